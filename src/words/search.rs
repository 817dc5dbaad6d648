//! Why a search found nothing, and what a cure would change, in words.

use crate::design::Design;
use crate::search::{Change, Costs, Cure, Miss, Obstacle, SideEffect, StatedNeed};
use crate::units::{Quantity, Style};

impl Miss {
    pub fn words(&self, style: Style) -> String {
        let limit = match self.obstacle {
            Obstacle::NoLoad => {
                return "Drives are compared for a load: give the power and the speed.".into();
            }
            Obstacle::SmoothWheel => {
                return "No drive can pass while a smooth wheel is driven, since friction is not rated."
                    .into();
            }
            _ if self.excluded == 0 => {
                return "No drive fits: no rated pulleys and listed belt come near this speed and these \
                        centres."
                    .into();
            }
            Obstacle::Strength => "the belts' strength",
            Obstacle::Diameter => "the largest diameter",
            Obstacle::Width => "the largest width",
            Obstacle::Need(need) => need.words(),
            Obstacle::Centres => "the centre range",
            Obstacle::Speed => "the speed tolerance",
            Obstacle::Other => "a rule of the solver's",
        };
        let mut words = format!(
            "No drive fits. The limit that excludes most is {limit}: it shuts out {}.",
            self.excluded
        );
        if let Some((found, design, findings)) = &self.nearest {
            let ([z1, z2], centres) = (found.pulley_teeth, style.show(Quantity::Length, found.centre_mm));
            words +=
                &format!(" The nearest miss is {} on {z1} and {z2} teeth at {centres}.", found.belt_name());
            words.extend(
                findings.iter().take(2).map(|finding| format!(" {}", finding.message(design, style))),
            );
        }
        words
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
            Self::Deflection => "the limit of deflection",
            Self::Frequency => "the least natural frequency",
        }
    }
}

impl Costs {
    /// A sentence to follow another: " Left out: 12 for the oil." Empty where no need cost a drive.
    pub fn words(self) -> String {
        let parts: Vec<String> =
            self.each().map(|(need, drives)| format!("{drives} for {}", need.words())).collect();
        if parts.is_empty() { String::new() } else { format!(" Left out: {}.", parts.join(", ")) }
    }
}

impl Cure {
    pub fn label(&self, style: Style) -> String {
        self.change.words(&self.design, style)
    }
}

impl Change {
    fn words(&self, design: &Design, style: Style) -> String {
        let (mm, name) =
            (|value: &f64| style.brief(Quantity::Length, *value), |wheel: &usize| design.wheel_name(*wheel));
        match self {
            Self::ReverseOrder => "Reverse the order of the wheels".into(),
            Self::Taut { used_n } => format!("Taut in every case: {}", style.show(Quantity::Force, *used_n)),
            Self::BeltLength { teeth, length_mm } => format!("Belt of {} ({teeth} teeth)", mm(length_mm)),
            Self::IdlerDiameter { wheel, diameter_mm } => {
                format!("Enlarge {} to {}", name(wheel), mm(diameter_mm))
            }
            Self::IdlerTeeth { wheel, teeth } => format!("Give {} {teeth} teeth", name(wheel)),
            Self::FlatIdler { wheel } => format!("Make {} flat", name(wheel)),
            Self::MoveShaft { wheel, by_mm } => format!("Move {} by {}", name(wheel), mm(by_mm)),
            Self::Width { width_mm } => format!("Wider belt: {}", mm(width_mm)),
            Self::Pulleys { teeth } => {
                let sizes: Vec<String> = teeth.iter().map(u32::to_string).collect();
                format!("Larger pulleys: {} teeth", sizes.join(" and "))
            }
            Self::Grade { name, width_mm } => format!("Other grade: {name}, {}", mm(width_mm)),
        }
    }
}

impl SideEffect {
    pub fn words(self, style: Style) -> String {
        match self {
            Self::OtherBelt { length_mm } => format!("belt of {}", style.brief(Quantity::Length, length_mm)),
            Self::MissesTarget => "misses the target".into(),
            Self::NotExStock => "not ex stock".into(),
            Self::Estimated => "rating estimated".into(),
            Self::Warning(code) => format!("warning: {}", code.as_str().replace('-', " ")),
            Self::Error(code) => format!("error: {}", code.as_str().replace('-', " ")),
            Self::OtherPulleys => "needs other pulleys".into(),
        }
    }
}
