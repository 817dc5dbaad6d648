//! The figures of the whole drive, from the input shaft to the output shaft.

use super::SolvedStage;
use crate::design::{Design, Stage};
use crate::solver::axis::motor::rotating_kg_m2;
use crate::solver::tension::stiffness::Stiffness;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

#[derive(Clone, Copy, Debug)]
pub struct WholeDrive {
    pub ratio: f64,
    /// From the input shaft to the output shaft.
    pub centre_mm: f64,
    /// Of the output under the load, with the motor held. The shafts' own twist is left out.
    pub wind_up_deg: Option<f64>,
    /// The same at the output pulley's pitch line.
    pub deflection_mm: Option<f64>,
    /// The lowest natural frequency. Dunkerley's sum never gives too high a figure.
    pub frequency_hz: Option<f64>,
    /// Of all that the motor turns. Wheels whose inertia is not typed are estimated.
    pub inertia_kg_m2: Option<f64>,
}

impl WholeDrive {
    pub(super) fn new(whole: &Design, both @ [first, second]: [SolvedStage; 2], work: &mut Working) -> Self {
        let (i1, i2) = (first.ratio(), second.ratio());
        let ratio = work.formula(Topic::WholeRatio, i1 * i2, "{i_1} · {i_2}", &[i1, i2]);
        let [ours, theirs] =
            both.map(|each| Stiffness::of(each.design, each.drive).and_then(|stiffness| stiffness.spring));
        let springs = ours.zip(theirs);
        let wind_up_deg = springs
            .and_then(|(a, b)| a.wind_up_deg.zip(b.wind_up_deg))
            .map(|(a, b)| work.formula(Topic::WholeWindUp, a / i2 + b, "{φ_1} / {i_2} + {φ_2}", &[a, i2, b]));
        Self {
            ratio,
            centre_mm: first.centre(first.end()).distance(second.centre(second.end())),
            wind_up_deg,
            deflection_mm: wind_up_deg
                .map(|deg| deg.to_radians() * second.drive.layout.circles[second.end()].radius),
            frequency_hz: springs
                .and_then(|(a, b)| Some(a.frequency_hz?.recip().hypot(b.frequency_hz?.recip()).recip())),
            inertia_kg_m2: inertia_kg_m2(whole, both, work),
        }
    }
}

fn inertia_kg_m2(whole: &Design, [first, second]: [SolvedStage; 2], work: &mut Working) -> Option<f64> {
    let at_driver = |each: SolvedStage| {
        let (mut design, driver) = (whole.entered_stage(each.stage), each.design.driver());
        // What is typed for the input includes the motor. What is typed for the layshaft includes both of its pulleys.
        let typed = &mut design.pulleys[driver].inertia_kg_m2;
        *typed = typed.filter(|_| each.stage == Stage::Second).map(|_| 0.0);
        rotating_kg_m2(
            &design,
            each.drive,
            each.drive.layout.circles[driver].radius / 1000.0,
            &mut Working::skipped(),
        )
    };
    let (j1, j2, i1) = (at_driver(first)?, at_driver(second)?, first.ratio());
    let inertia =
        work.formula(Topic::InertiaAtMotor, j1 + j2 / (i1 * i1), "{J_1} + {J_2} / {i_1}²", &[j1, j2, i1]);
    work.cite("J_1 and J_2 are each stage's belt and wheels, at its driver. A wheel with no typed inertia is a solid disc.");
    Some(inertia)
}
