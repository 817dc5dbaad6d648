//! A frame that warms grows more than most cords do, and so stretches the belt.

use super::Tensioning;
use super::stiffness::ea_n;
use crate::catalog::Expansions;
use crate::design::{Design, TensionChoice};
use crate::solver::hardware::Hardware;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// What the ends of the range of temperature add to the tension.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WarmingEffect {
    pub cold_gain_n: f64,
    pub hot_gain_n: f64,
}

/// The run-in tension to set, so that the belt is within its limits both cold and hot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Settable {
    /// With no rating, the upper end is not known.
    Between { from_n: f64, to_n: Option<f64> },
    /// Warming changes the tension by more than its limits are apart.
    Nothing { change_n: f64, room_n: f64 },
    /// The load needs more than the most tension, whatever the temperature.
    BeltTooWeak,
}

/// α_frame − α_cord, in 10⁻⁶/K.
pub(super) fn relative_expansion(design: &Design, hardware: &Hardware) -> Option<f64> {
    Some(design.warming?.frame.expansion() - hardware.product.cord_material?.expansion())
}

impl WarmingEffect {
    pub(super) fn of(design: &Design, hardware: &Hardware, work: &mut Working) -> Option<Self> {
        let warming = design.warming?;
        if matches!(design.tension, TensionChoice::Spring(_)) {
            return Some(Self { cold_gain_n: 0.0, hot_gain_n: 0.0 });
        }
        let (cord, (ea_n, _)) =
            (hardware.product.cord_material?, ea_n(design, hardware, &mut Working::skipped())?);
        let [of_frame, of_cord] = [warming.frame.expansion(), cord.expansion()];
        let mut gain_n = |topic, kelvin: f64| {
            let gain_n = work.formula(
                topic,
                ea_n * (of_frame - of_cord) * kelvin / 1e6,
                "{EA} · ({α_frame} − {α_cord}) · {ΔT} / 1000000",
                &[ea_n, of_frame, of_cord, kelvin],
            );
            let source = &Expansions::built_in().source;
            work.cite(format_args!("Pitchline's own rule, for a {} cord. {source}", cord.words()));
            gain_n
        };
        Some(Self {
            cold_gain_n: gain_n(Topic::ColdGain, warming.least_k),
            hot_gain_n: gain_n(Topic::HotGain, warming.most_k),
        })
    }

    /// The least gain and the greatest. The machine also starts at the temperature of tensioning, where it is nil.
    pub(super) fn range_n(self) -> (f64, f64) {
        (self.cold_gain_n.min(self.hot_gain_n).min(0.0), self.cold_gain_n.max(self.hot_gain_n).max(0.0))
    }
}

impl Tensioning {
    /// `None` where warming changes nothing, or nobody sets the tension.
    pub fn settable(&self) -> Option<Settable> {
        let (least_gain_n, most_gain_n) = Some(self.gains_n()).filter(|&gains| gains != (0.0, 0.0))?;
        if self.fit.is_some() {
            return None;
        }
        let floor_n = self.floor_n();
        Some(match (self.most_n, self.good_when_fitted_n()) {
            (Some(most_n), _) if floor_n > most_n => Settable::BeltTooWeak,
            (Some(most_n), (from_n, Some(to_n))) if from_n > to_n => {
                Settable::Nothing { change_n: most_gain_n - least_gain_n, room_n: most_n - floor_n }
            }
            (_, (from_n, to_n)) => Settable::Between { from_n, to_n },
        })
    }
}
