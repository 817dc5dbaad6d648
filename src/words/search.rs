//! Why a search found nothing, and what a cure would change, in words.

use crate::design::{Design, Role};
use crate::search::{
    Availability, Change, Costs, Cure, Drawbacks, Found, Miss, NoDrive, Obstacle, Reason, SideEffect,
    StatedNeed,
};
use crate::solver::{Basis, Code, Finding};
use crate::units::{Quantity, Style};

impl Miss {
    pub fn words(&self, style: Style) -> String {
        let limit = match self.obstacle {
            Obstacle::NoSpeed => {
                return "Enter the driver's speed to search for drives. You can leave the power empty."
                    .into();
            }
            Obstacle::SmoothWheel => {
                return "No drive can pass while a flat wheel is driven, because friction is not checked."
                    .into();
            }
            _ if self.excluded == 0 => {
                return "No drive fits. No listed pulleys and belts give this speed and this centre distance."
                    .into();
            }
            Obstacle::Strength => "the strength of the belts. Allow larger pulleys or a wider belt",
            Obstacle::Diameter => "the maximum diameter. Allow larger pulleys",
            Obstacle::Width => "the maximum width. Allow a wider belt",
            Obstacle::Need(need) => need.words(),
            Obstacle::Centres => "the centre distance. Try a wider range",
            Obstacle::Speed => "the speed. Try a wider tolerance",
            Obstacle::Slot => "the length of the slot. Lengthen it",
            Obstacle::Other => "one of the checks",
        };
        let mut words = format!("No drive fits. Most drives fail because of {limit}.");
        if let Some((found, design, findings)) = &self.nearest {
            let ([z1, z2], centres) = (found.pulley_teeth, style.show(Quantity::Length, found.centre_mm));
            words += &format!(
                " The closest drive is {} on {z1} and {z2} teeth, with a centre distance of {centres}.",
                found.order_name()
            );
            words.extend(
                findings.iter().take(2).map(|finding| format!(" {}", finding.message(design, style))),
            );
        }
        words
    }
}

impl NoDrive {
    pub fn words(&self, style: Style) -> String {
        match self {
            Self::Miss(miss) => miss.words(style),
            Self::InSample(why) => format!(
                "{} There are very many sizes, so not all of them were tried. With a narrower speed \
                 tolerance, the search tries all.",
                why.words(style)
            ),
            Self::NoRoute(attempt) => {
                format!("No route was found. {}", attempt.culprit.words(&attempt.design))
            }
            Self::InStages(why) => match **why {
                Self::Speeds | Self::Strength | Self::Miss(_) => {
                    "No drive fits, even with two stages. Allow larger pulleys or \
                    a wider speed tolerance, or put the input and the output further apart."
                        .into()
                }
                _ => format!("Two stages were tried. {}", why.words(style)),
            },
            Self::LockedLayshaft => {
                "The layshaft is locked, and a recommendation would move it. Unlock it, or choose a belt \
                for each stage under “All drives”."
                    .into()
            }
            Self::NotForStages => {
                "Two stages are recommended for one input shaft and one output shaft that turn the same \
                way, at a known speed. “All drives” lists the belts for the stage that is shown."
                    .into()
            }
            Self::Filtered => "Some drives fit, but none of them matches the filters.".into(),
            Self::GivenBelt => {
                "No listed pulleys give this speed and this centre distance with this belt. Allow a \
                 wider speed tolerance or range of centres, lower the power, or leave out the belt's \
                 length."
                    .into()
            }
            Self::Speeds => {
                "No drive fits. No listed pulleys give every shaft its speed. Allow a wider speed \
                 tolerance or larger pulleys."
                    .into()
            }
            Self::Strength => {
                "No drive fits. No belt is strong enough on the listed pulleys that give these speeds. \
                 Allow a wider speed tolerance. Or start from a layout, and enter the teeth of pulleys \
                 that are made to order."
                    .into()
            }
            Self::NoRoom => {
                "No drive fits. No listed belt leaves space for a tensioner. Tension the belt by moving \
                 a shaft, or make more space."
                    .into()
            }
            Self::Powers(fault) => match &**fault {
                &(_, Finding::SharesMismatch { role: Role::Driven, typed_kw, power_kw })
                    if typed_kw > power_kw =>
                {
                    let [typed, given] = [typed_kw, power_kw].map(|kw| style.show(Quantity::Power, kw));
                    format!(
                        "The shafts' powers add up to {typed}, but the motor gives only {given}. Correct \
                        the powers or the motor."
                    )
                }
                (design, fault) => fault.message(design, style),
            },
            Self::Fault(fault) => {
                let (design, fault) = &**fault;
                format!("No drive fits. This is the most common fault: {}", fault.message(design, style))
            }
        }
    }
}

impl Reason {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Recommended => "recommended",
            Self::LeastShaftLoad => "lowest shaft load",
            Self::Smallest => "smallest",
            Self::Lightest => "lightest",
            Self::MostReserve => "highest service factor",
            Self::AnotherRoute => "another route",
            Self::OneStage => "one stage",
            Self::TwoStages => "two stages",
            Self::AnotherSplit => "other stage ratios",
            Self::AnotherProfile => "another profile",
        }
    }
}

impl Found {
    /// What speaks against it. Empty for a drive of stock parts with a published rating and no warning.
    pub fn drawback_words(&self) -> Vec<String> {
        let Drawbacks {
            risks,
            own_groove,
            basis,
            gross_surplus,
            lacks_stock,
            unconfirmed_bore,
            hard_to_fit,
            off_slack_span,
            unused_teeth,
            ..
        } = self.drawbacks;
        let warnings = self.warnings;
        let all = [
            (warnings > 0, format!("{warnings} warning{}", if warnings == 1 { "" } else { "s" })),
            (risks.usual_motor_overload > 0, "too much shaft load for a typical motor".into()),
            (risks.misses_usual_shaft, "the pulley is too small for a typical motor's shaft".into()),
            (risks.fit_outside > 0, "the tolerances can make the belt too slack or too tight".into()),
            (own_groove, "only the belt's maker supplies the pulleys".into()),
            (basis != Basis::Published, format!("rating {}", basis.words())),
            (gross_surplus, "much stronger than required".into()),
            (
                lacks_stock,
                match self.availability() {
                    Availability::Listed => "in the catalogue, but stock not known".into(),
                    other => other.words().into(),
                },
            ),
            (unconfirmed_bore, "confirm that the shaft fits the pulley".into()),
            (hard_to_fit, "little travel for fitting the belt".into()),
            (unused_teeth, "a double-sided belt is not required".into()),
            (off_slack_span, "the tensioner is not on the slackest span".into()),
            (self.needs_roller, "the roller is made to order, and its mass is not included".into()),
        ];
        all.into_iter().filter_map(|(applies, words)| applies.then_some(words)).collect()
    }
}

impl StatedNeed {
    pub(crate) fn words(self) -> &'static str {
        match self {
            Self::Temperature => "the ambient temperature",
            Self::Oil => "the oil",
            Self::Antistatic => "the need for an antistatic belt",
            Self::MotorTorque => "the motor's torque",
            Self::Shaft => "a shaft's diameter",
            Self::LoadLimit => "a shaft's load limit",
            Self::Deflection => "the maximum deflection",
            Self::Frequency => "the minimum natural frequency",
            Self::Clearance => "the clearance to the obstacles or the enclosure",
            Self::BearingLife => "the life of the bearings",
        }
    }
}

impl Costs {
    /// A sentence to follow another: " Left out: 12 for the oil." Empty where no need cost a drive.
    pub fn words(self) -> String {
        let parts: Vec<String> =
            self.each().map(|(need, drives)| format!("{drives} for {}", need.words())).collect();
        if parts.is_empty() {
            String::new()
        } else {
            format!(" Drives that were excluded: {}.", parts.join(", "))
        }
    }
}

impl Cure {
    pub fn label(&self, style: Style) -> String {
        self.change.words(&self.design, style)
    }
}

impl Change {
    fn words(&self, design: &Design, style: Style) -> String {
        let (mm, name) = (
            |value: &f64| style.brief(Quantity::Length, *value),
            |wheel: &usize| design.wheel_called(*wheel),
        );
        let newtons = |force_n: &f64| style.show(Quantity::Force, *force_n);
        match self {
            Self::ReverseOrder => "Reverse the order of the wheels".into(),
            Self::Taut { used_n } => format!("Raise the tension to {}", newtons(used_n)),
            Self::LockSpring { used_n } => format!("Lock the take-up at a tension of {}", newtons(used_n)),
            Self::Tension { used_n } => format!("Set the tension to {}", newtons(used_n)),
            Self::Spring { force_n } => format!("Use a spring of {}", newtons(force_n)),
            Self::UseFit { nominal_n } => {
                format!("Calculate with the fit's tension of {}", newtons(nominal_n))
            }
            Self::BoreAt { centre_mm, .. } => format!("Bore the holes {} apart", mm(centre_mm)),
            Self::BeltLength { teeth, length_mm } => format!("Belt of {} ({teeth} teeth)", mm(length_mm)),
            Self::IdlerDiameter { wheel, diameter_mm } => {
                format!("Enlarge {} to {}", name(wheel), mm(diameter_mm))
            }
            Self::IdlerTeeth { wheel, teeth } => format!("Give {} {teeth} teeth", name(wheel)),
            Self::FlatIdler { wheel } => format!("Make {} flat", name(wheel)),
            Self::MoveShaft { wheel, by_mm } => format!("Move {} by {}", name(wheel), mm(by_mm)),
            Self::LongerSlot { by_mm } => format!("Lengthen the slot by {}", mm(by_mm)),
            Self::NewTensioner { replaces: true } => "Find a new tensioner position".into(),
            Self::NewTensioner { replaces: false } => "Add a tensioner".into(),
            Self::Width { width_mm } => format!("Wider belt: {}", mm(width_mm)),
            Self::Pulleys { teeth } => {
                let sizes: Vec<String> = teeth.iter().map(u32::to_string).collect();
                format!("Larger pulleys: {} teeth", sizes.join(" and "))
            }
            Self::DoubleSided { name, width_mm } => format!("Double-sided belt: {name}, {}", mm(width_mm)),
            Self::Grade { name, width_mm } => format!("Other belt: {name}, {}", mm(width_mm)),
        }
    }
}

impl SideEffect {
    pub fn words(self, style: Style) -> String {
        match self {
            Self::OtherBelt { length_mm } => format!("belt of {}", style.brief(Quantity::Length, length_mm)),
            Self::WiderBelt { width_mm } => format!("{} wide", style.brief(Quantity::Length, width_mm)),
            Self::MissesTarget => "misses the target".into(),
            Self::NotExStock => "not in stock".into(),
            Self::OtherSpeed { wheel, rpm } => {
                format!("pulley {} at {}", wheel + 1, style.show(Quantity::Rpm, rpm))
            }
            Self::HardToFit => "too little travel to fit the belt".into(),
            Self::UnlistedBelt => "not a listed length".into(),
            Self::SpecialPulleys => "pulleys made to order".into(),
            Self::Estimated => "rating estimated".into(),
            Self::Warning(Code::Warming) => "the tension is out of its limits when cold or hot".into(),
            Self::Warning(code) => format!("warning: {}", code.as_str().replace('-', " ")),
            Self::Error(code) => format!("error: {}", code.as_str().replace('-', " ")),
            Self::OtherPulleys => "needs other pulleys".into(),
        }
    }
}
