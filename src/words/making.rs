//! Why a part cannot be made, and how sure its groove is, in words.

use crate::catalog::GrooveBasis;
use crate::making::{GrooveOrigin, Refusal};
use crate::solver::PartFault;
use crate::units::{Quantity, Style};

impl PartFault {
    pub fn words(&self, style: Style) -> String {
        let mm = |mm: &f64| style.brief(Quantity::Length, *mm);
        match self {
            Self::NarrowFace { face_mm, belt_mm, usual_mm } => {
                format!(
                    "Its face of {} is too narrow for a belt of {}. Make it {} wide.",
                    mm(face_mm),
                    mm(belt_mm),
                    mm(usual_mm)
                )
            }
            Self::UnknownKey { most_mm } => format!(
                "Keyways are known only for shafts up to {}. Choose a shaft with no key, and add the keyway yourself.",
                mm(most_mm)
            ),
            Self::BushBore { size, shaft_mm, smallest } => format!(
                "Taper bush {size} is not made for a shaft of {}. {}",
                mm(shaft_mm),
                smallest.as_ref().map_or("Use a plain bore.".into(), |smallest| format!(
                    "The smallest bush for that shaft is {smallest}."
                ))
            ),
            Self::Bore { bore_mm, is_keyed, most_mm, fits_without_key } => {
                let keyless = if *fits_without_key { " This shaft fits if it has no key." } else { "" };
                let keyway = if *is_keyed { " with its keyway" } else { "" };
                let cure = most_mm.as_ref().map_or("Use a larger wheel.".into(), |most_mm| {
                    format!("The largest shaft that fits is {}.", mm(most_mm))
                });
                format!(
                    "A bore of {}{keyway} leaves too little metal under the rim. {cure}{keyless}",
                    mm(bore_mm)
                )
            }
            Self::Bearing { outside_mm, most_mm } => format!(
                "The bearing seat of {} leaves too little metal under the rim. The largest seat that fits is {}.",
                mm(outside_mm),
                mm(most_mm)
            ),
            Self::Bush { size, largest } => {
                let cure = largest.as_ref().map_or("No taper bush fits this wheel.".into(), |largest| {
                    format!("The largest bush that fits is {largest}.")
                });
                format!("The screws of taper bush {size} leave too little metal under the rim. {cure}")
            }
            Self::ThinHub { diameter_mm, least_mm, for_screws } => format!(
                "The hub's diameter of {} is too small for {}. It must be at least {}.",
                mm(diameter_mm),
                if *for_screws { "the set screws" } else { "the bore" },
                mm(least_mm)
            ),
            Self::ShortHub { length_mm, least_mm, for_screws } => format!(
                "The hub's length of {} is too short for {}. It must be at least {}.",
                mm(length_mm),
                if *for_screws { "the set screws" } else { "the taper bush" },
                mm(least_mm)
            ),
            Self::ThinShaftForScrews { least_mm } => {
                format!("Set screws need a shaft of at least {}.", mm(least_mm))
            }
        }
    }
}

impl Refusal {
    pub fn words(&self, style: Style) -> String {
        match self {
            Self::UnknownGroove { profile, maker } => format!(
                "The groove shape for {profile} is not known, so Pitchline cannot export this pulley. {}",
                maker.map_or("Ask the belt's maker for the pulley.".into(), |maker| format!(
                    "{maker} makes such pulleys."
                ))
            ),
            Self::TooFewTeeth { profile, least } => {
                format!("The groove for {profile} is known only for {least} teeth or more.")
            }
            Self::Clearance { most_mm } => format!(
                "With this clearance, no tooth is left between the grooves. The maximum is {}.",
                style.brief(Quantity::Give, *most_mm)
            ),
            Self::Fault(fault) => fault.words(style),
        }
    }
}

impl GrooveBasis {
    pub fn words(self) -> &'static str {
        match self {
            Self::Standard => "standard (secondary source)",
            Self::Unconfirmed => "unconfirmed",
            Self::Measured => "measured",
            Self::Approximate => "approximate",
        }
    }
}

impl GrooveOrigin {
    /// What every file says of its groove, a sentence each.
    pub fn sentences(self, style: Style) -> Vec<String> {
        let source = self.source;
        let origin = match self.basis {
            GrooveBasis::Standard => format!("The groove follows secondary sources for {source}."),
            GrooveBasis::Unconfirmed => format!("The groove follows one secondary source for {source}."),
            GrooveBasis::Measured => format!("It was measured on {source}."),
            GrooveBasis::Approximate => format!("{source}."),
        };
        let clearance = style.brief(Quantity::Give, self.clearance_mm);
        let all = [
            Some(format!("Groove basis: {}. {origin}", self.basis.words())),
            self.extended_from
                .map(|teeth| format!("The source ends at {teeth} teeth, so the groove for that size is used.")),
            self.rubs.then(|| {
                "On a pulley this small, the belt tooth rubs on the straight flank as it enters the groove.".into()
            }),
            (self.clearance_mm > 0.0).then(|| format!("Each flank has {clearance} of extra clearance.")),
            Some("Try the belt on a first part before you make more.".into()),
        ];
        all.into_iter().flatten().collect()
    }
}
