//! The needs that a designer states, and how many drives each one costs a search.

use crate::solver::Finding;

/// Something stated about the job that a drive must meet to be offered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum StatedNeed {
    /// The ambient temperature.
    Temperature,
    /// The belt meets oil.
    Oil,
    /// The belt must be antistatic.
    Antistatic,
    /// The torque of an axis's motor.
    MotorTorque,
    /// A shaft's diameter.
    Shaft,
    /// The most that a shaft may carry.
    LoadLimit,
    /// The most that the belt may give under the load.
    Deflection,
    /// The least natural frequency.
    Frequency,
    /// The least life of the bearings.
    BearingLife,
    /// The clearance to the obstacles and the enclosure.
    Clearance,
}

impl StatedNeed {
    pub(crate) const ALL: [Self; 10] = [
        Self::Temperature,
        Self::Oil,
        Self::Antistatic,
        Self::MotorTorque,
        Self::Shaft,
        Self::LoadLimit,
        Self::Deflection,
        Self::Frequency,
        Self::BearingLife,
        Self::Clearance,
    ];

    pub(crate) fn missed_in(finding: &Finding) -> Option<Self> {
        Some(match finding {
            Finding::Temperature { .. } | Finding::TemperatureUnknown { .. } => Self::Temperature,
            Finding::HitsObstacle { .. } => Self::Clearance,
            Finding::Oil => Self::Oil,
            Finding::Antistatic => Self::Antistatic,
            Finding::WeakMotor { .. } => Self::MotorTorque,
            Finding::Bore { .. }
            | Finding::BoreThroughTeeth { .. }
            | Finding::ThinHub { .. }
            | Finding::NoWall { .. } => Self::Shaft,
            Finding::TargetShaftLoad { .. } => Self::LoadLimit,
            Finding::TargetDeflection { .. } => Self::Deflection,
            Finding::TargetFrequency { .. } => Self::Frequency,
            Finding::BearingLife { is_target: true, .. } => Self::BearingLife,
            _ => return None,
        })
    }
}

/// For each need, the drives that miss it and have no fault but missed needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Costs([usize; StatedNeed::ALL.len()]);

impl Costs {
    pub(super) fn count(&mut self, findings: &[Finding]) {
        for need in StatedNeed::ALL {
            self.0[need as usize] +=
                usize::from(findings.iter().any(|finding| StatedNeed::missed_in(finding) == Some(need)));
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(ours, theirs)| *ours += theirs);
    }

    /// The needs that cost anything.
    pub fn each(self) -> impl Iterator<Item = (StatedNeed, usize)> {
        StatedNeed::ALL.into_iter().zip(self.0).filter(|&(_, drives)| drives > 0)
    }
}
