//! The findings about the belt's tension, in words.

use super::loads::Teller;
use crate::design::{Design, TensionChoice};
use crate::solver::{Band, Excess, Settable, Shortfall, TensionFinding, When};
use crate::units::{Quantity, Style};

impl When {
    /// It follows a tension: "211 N when the frame is cold".
    pub fn clause(self, design: &Design) -> &'static str {
        match self {
            Self::AsSet => "",
            Self::NominalFit => " on these fixed centres",
            Self::Cold => " when the frame is cold",
            Self::Hot => " when the frame is hot",
            Self::UnderLoad => " (the mean of all spans under load)",
            Self::LoosestFit if design.warming.is_some() => " with the loosest fit at the worst temperature",
            Self::TightestFit if design.warming.is_some() => {
                " with the tightest fit at the worst temperature"
            }
            Self::LoosestFit => " with the loosest fit that the tolerances allow",
            Self::TightestFit => " with the tightest fit that the tolerances allow",
        }
    }
}

impl Teller<'_> {
    /// What follows "goes slack".
    pub fn shortfall(self, shortfall: Shortfall) -> String {
        let Shortfall {
            case,
            needed_n,
            centrifugal_n,
            used_n,
            when,
            is_beyond_belt,
            is_beyond_motor,
            jumps_under_n,
        } = shortfall;
        // Without it, the span forces that are shown would seem to contradict this.
        let centrifugal = if centrifugal_n > 0.0 && used_n > needed_n - centrifugal_n {
            format!(", of which {} is centrifugal force", self.newtons(centrifugal_n))
        } else {
            String::new()
        };
        let jumps = jumps_under_n.map_or(String::new(), |least_n| {
            format!(" Below {} the belt will jump teeth in normal running.", self.newtons(least_n))
        });
        let cure = if is_beyond_belt {
            " That would be above this belt's maximum tension, so also use a wider or stronger belt."
        } else if is_beyond_motor && case.is_peak() {
            " That tension would overload the motor's shaft. Start or brake more softly, or use larger pulleys."
        } else if is_beyond_motor {
            " That tension would overload the motor's shaft. Use larger pulleys, or give the pulley its own bearings."
        } else {
            " Under Tensioning, choose “Never slack”."
        };
        format!(
            "{}. To prevent this, a tension of {} is required{centrifugal}. The tension is {}{}.{jumps}{}",
            self.in_case(case),
            self.newtons(needed_n),
            self.newtons(used_n),
            when.clause(self.design),
            self.own_cure(when, cure)
        )
    }

    /// With warming or on fixed centres, one finding gives the advice for all limits together.
    fn own_cure(self, when: When, cure: &str) -> &str {
        if when == When::AsSet { cure } else { "" }
    }

    /// For two forces that differ, but are shown with the same digits.
    fn just(self, force_n: f64, limit_n: f64) -> &'static str {
        if self.newtons(force_n) == self.newtons(limit_n) { "just " } else { "" }
    }

    pub fn tension_low(self, used_n: f64, least_n: f64, assumed: bool, when: When) -> String {
        let has_spring = matches!(self.design.tension, TensionChoice::Spring(_));
        format!(
            "The tension of {}{} is {}below this belt's minimum tension of {}{}, so its teeth may jump.{}",
            self.newtons(used_n),
            when.clause(self.design),
            self.just(used_n, least_n),
            self.newtons(least_n),
            if assumed { " (assumed)" } else { "" },
            self.own_cure(when, if has_spring { " Use a stronger spring." } else { " Raise it." })
        )
    }

    pub fn tension_high(self, used_n: f64, most_n: f64, cause: Excess) -> String {
        let (when, cure) = match (cause, self.design.tension) {
            (Excess::State(when @ When::UnderLoad), _) => {
                (when.clause(self.design), " Lock the take-up, or use a wider belt.")
            }
            (Excess::State(when @ When::NominalFit), choice) if choice != TensionChoice::Fit => {
                (when.clause(self.design), " Move a shaft, or add a tensioner.")
            }
            (Excess::State(when), _) => (when.clause(self.design), ""),
            (Excess::Typed, TensionChoice::Spring(_)) => ("", " Use a weaker spring."),
            (Excess::Typed, _) => ("", " Lower it."),
            (Excess::Load, TensionChoice::Maker) => {
                ("", " Do not use this tension. The load needs a stronger belt.")
            }
            (Excess::Load, _) => {
                ("", " To prevent slack under this load, the drive needs a wider or stronger belt.")
            }
        };
        format!(
            "The tension of {}{when} is {}above this belt's maximum tension of {}.{cure}",
            self.newtons(used_n),
            self.just(used_n, most_n),
            self.newtons(most_n)
        )
    }

    pub fn tension_finding(self, finding: TensionFinding) -> String {
        let newtons = |force_n| self.newtons(force_n);
        let at_least = |force_n| self.style.show_at_least(Quantity::Force, force_n);
        match finding {
            TensionFinding::Fit { nominal_n, band, goes_slack, over_most_n, better_centre_mm } => {
                self.fit(nominal_n, band, goes_slack, over_most_n, better_centre_mm)
            }
            TensionFinding::FitTooSlack { nominal_n, needed_n } => format!(
                "On fixed centres the tension cannot be adjusted. This centre distance gives only {}, \
                 but the load requires {}. Move a shaft, or add a tensioner.",
                newtons(nominal_n),
                newtons(needed_n)
            ),
            TensionFinding::Warming { cold_n, hot_n, settable } => format!(
                "The tension is {} when the frame is cold and {} when it is hot. {}",
                newtons(cold_n),
                newtons(hot_n),
                settable.advice(self.style)
            ),
            TensionFinding::StiffnessUnknown { is_fit } => format!(
                "This belt's stiffness EA is not known, so {} cannot be given. Enter EA from the belt's data sheet.",
                if is_fit { "its tension on fixed centres and the shaft loads" } else { "its tension when cold and hot" }
            ),
            TensionFinding::CordUnknown => {
                "This belt's cord material is not known, so its tension when cold and hot cannot be given. Choose the \
                 cord in your own belt's data."
                    .into()
            }
            TensionFinding::SpringYields { case, force_n, needed_n } => format!(
                "The belt pushes the spring back and jumps its teeth{}. The spring gives {}, and the drive requires {}. \
                 Lock the take-up, or use a stronger spring.",
                self.in_case(case),
                newtons(force_n),
                at_least(needed_n)
            ),
            TensionFinding::SpringWeak { case, span_n, wanted_n, needed_n } => format!(
                "The spring leaves only {} in the slack span{}. Gates requires {}, which is 1/7 of the \
                 transmitted force. Use a spring of at least {}.",
                newtons(span_n),
                self.in_case(case),
                newtons(wanted_n),
                at_least(needed_n)
            ),
            TensionFinding::LiveSpring => {
                "Gates and SDP/SI allow a spring tensioner only on light drives. On other drives, lock \
                 the take-up. A locked take-up needs a different force: remove the spring from the \
                 design to see it.".into()
            }
        }
    }

    fn fit(
        self,
        nominal_n: f64,
        band: Band,
        goes_slack: bool,
        over_most_n: Option<f64>,
        better_centre_mm: Option<f64>,
    ) -> String {
        let range = match (goes_slack, over_most_n.map(|most_n| self.newtons(most_n))) {
            (true, Some(most)) => {
                format!(" That ranges from slack to above the maximum of {most}.")
            }
            (_, Some(most)) => format!(" That can be above the maximum of {most}."),
            (true, None) => " The belt can be too slack.".into(),
            (false, None) => String::new(),
        };
        let cure = match better_centre_mm {
            Some(mm) => format!(
                " Bore the holes {} apart. Only a tensioner removes the spread.",
                self.style.show(Quantity::Length, mm)
            ),
            None if range.is_empty() => " For a drive without a take-up, ask the belt's maker.".into(),
            None => " Add a tensioner.".into(),
        };
        format!(
            "These fixed centres give a tension of {}. With the tolerances{} it is between {} and {}.{range}{cure}",
            self.newtons(nominal_n),
            if self.design.warming.is_some() { " and the warming" } else { "" },
            self.newtons(band.lowest.n),
            self.newtons(band.highest.n)
        )
    }
}

impl Settable {
    pub fn advice(self, style: Style) -> String {
        let newtons = |force_n| style.show(Quantity::Force, force_n);
        match self {
            Self::Between { from_n, to_n: Some(to_n) } => format!(
                "A run-in tension between {} and {} is good at both temperatures.",
                style.show_at_least(Quantity::Force, from_n),
                style.show_at_most(Quantity::Force, to_n)
            ),
            Self::Between { from_n, to_n: None } => format!(
                "Set a run-in tension of at least {}. With no rating, the maximum is not known.",
                style.show_at_least(Quantity::Force, from_n)
            ),
            Self::Nothing { change_n, room_n } => format!(
                "No tension is correct at both temperatures. The tension changes by {}, but its minimum \
                 and maximum are only {} apart. Use a spring, or a belt with another cord material.",
                newtons(change_n),
                newtons(room_n)
            ),
            Self::BeltTooWeak => "The load needs a wider or stronger belt at any temperature.".into(),
        }
    }
}
