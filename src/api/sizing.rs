//! The results that size the machine round the belt: its stiffness, and an axis's motor.

use serde::Serialize;

use crate::design::Design;
use crate::solver::{AxisResult, Basis, Drive, Motor, Stiffness};

/// The belt's own give, with the driver held. Backlash, pitch error and the frame's give are left out.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StiffnessResults {
    /// The force that would stretch the belt to twice its length.
    pub ea_n: Option<f64>,
    /// Of EA, and so of every figure here.
    pub basis: Basis,
    /// At the carriage, the least over its travel; or at the first driven pulley's pitch line.
    pub least_n_mm: Option<f64>,
    /// One side of the belt goes slack under the load, and is not counted.
    pub slack_side: bool,
    /// Under F_U of the hardest duty, at the place or the driven pulley where it is greatest.
    pub deflection_mm: Option<f64>,
    /// The lowest natural frequency, where the mass or each driven pulley's inertia is given.
    pub frequency_hz: Option<f64>,
    /// At the first driven shaft of a rotary drive.
    pub torsional_nm_rad: Option<f64>,
    /// The greatest of any driven shaft.
    pub wind_up_deg: Option<f64>,
    /// Of the whole belt, by the run-in tension.
    pub stretch_mm: Option<f64>,
}

/// At the motor's shaft, before any gearbox. All but the speed need the mass moved.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MotorResults {
    /// At the carriage's full speed.
    pub speed_rpm: f64,
    /// Of carriage, belt and wheels.
    pub load_inertia_kg_m2: Option<f64>,
    /// Some wheel's inertia is not given, and is estimated.
    pub inertia_estimated: bool,
    /// The load's inertia over the motor's, where that is given.
    pub inertia_ratio: Option<f64>,
    /// The greatest over the move.
    pub peak_torque_nm: Option<f64>,
    /// Over one move up and one back with their dwells, where the travel is given.
    pub rms_torque_nm: Option<f64>,
    /// With the load at rest.
    pub holding_torque_nm: Option<f64>,
}

impl StiffnessResults {
    pub(super) fn of(design: &Design, drive: &Drive) -> Self {
        let stiffness = Stiffness::of(design, drive);
        let spring = stiffness.and_then(|stiffness| stiffness.spring);
        Self {
            ea_n: stiffness.map(|stiffness| stiffness.ea_n),
            basis: stiffness.map_or(Basis::None, |stiffness| stiffness.basis),
            least_n_mm: spring.map(|spring| spring.n_per_mm),
            slack_side: spring.is_some_and(|spring| spring.is_one_sided),
            deflection_mm: spring.and_then(|spring| spring.deflection_mm),
            frequency_hz: spring.and_then(|spring| spring.frequency_hz),
            torsional_nm_rad: spring.and_then(|spring| spring.torsional_nm_rad),
            wind_up_deg: spring.and_then(|spring| spring.wind_up_deg),
            stretch_mm: stiffness.and_then(|stiffness| stiffness.stretch_mm),
        }
    }
}

impl MotorResults {
    pub(super) fn of(design: &Design, drive: &Drive, axis: &AxisResult) -> Self {
        let motor = Motor::of(design, drive, axis);
        let sizing = motor.sizing.as_ref();
        Self {
            speed_rpm: motor.speed_rpm,
            load_inertia_kg_m2: sizing.map(|sizing| sizing.load_inertia_kg_m2),
            inertia_estimated: sizing.is_some_and(|sizing| sizing.is_estimated),
            inertia_ratio: sizing.and_then(|sizing| sizing.inertia_ratio),
            peak_torque_nm: sizing.map(|sizing| sizing.peak_nm),
            rms_torque_nm: sizing.and_then(|sizing| sizing.rms_nm),
            holding_torque_nm: sizing.map(|sizing| sizing.holding_nm),
        }
    }
}
