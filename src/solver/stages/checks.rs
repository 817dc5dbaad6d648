//! The rules that two stages are held to together.

use std::sync::Arc;

use super::{SolvedStage, Stages};
use crate::design::{Design, Footprint, Role, SAME_AXIS_MM, Stage};
use crate::solver::checks::{misfitting_bearings, overloaded_bearings};
use crate::solver::clearance::{Clearance, DrivePart};
use crate::solver::findings::code::Code;
use crate::solver::findings::severity::Severity;
use crate::solver::findings::{BearingMisfit, Finding};
use crate::solver::solution::Solution;

/// A shaft of unknown diameter is taken to be this thick, which is little more than its centre line.
const THINNEST_SHAFT_MM: f64 = 1.0;

#[derive(Clone, Debug, PartialEq)]
pub enum StageFinding {
    /// `design` is the stage's own, with its loads.
    InStage { stage: Stage, design: Arc<Design>, finding: Finding },
    /// Of the layshaft's load or bearings.
    OnLayshaft(Finding),
    /// A part of one stage comes too near a shaft of the other, whose wheel has this role.
    HitsShaft { part: DrivePart, role: Role, name: String, gap_mm: f64, required_mm: f64 },
    /// Tensioning this stage moves the layshaft, and the other stage cannot make up for that.
    TakeUpsClash(Stage),
    /// A wheel of the first stage and one of the second, along their shafts.
    WheelsCollide { wheels: [usize; 2], by_mm: f64 },
    /// The layshaft's only bearing must take the moment of two pulls.
    OneBearing,
    /// No diameter is entered, and none suits both pulleys. These are their largest and their smallest bore.
    Stepped { thin_mm: f64, thick_mm: f64 },
    /// The input and the output are on one axis, and this stage is tensioned by moving one of them.
    LeavesAxis(Stage),
}

impl From<StageFinding> for Finding {
    fn from(finding: StageFinding) -> Self {
        Self::Stages(Box::new(finding))
    }
}

impl StageFinding {
    pub(in crate::solver) fn class(&self) -> (Severity, Code) {
        match self {
            Self::InStage { finding, .. } | Self::OnLayshaft(finding) => (finding.severity(), finding.code()),
            Self::HitsShaft { .. } => (Severity::Error, Code::HitsShaft),
            Self::TakeUpsClash(_) => (Severity::Error, Code::StageTakeUp),
            Self::WheelsCollide { .. } => (Severity::Error, Code::Collision),
            Self::OneBearing => (Severity::Warning, Code::BearingFit),
            Self::Stepped { .. } => (Severity::Warning, Code::SteppedLayshaft),
            Self::LeavesAxis(_) => (Severity::Warning, Code::StageTakeUp),
        }
    }
}

/// Gives each stage the findings that mark its own parts, and takes away those that only the sum of both belts can settle.
pub(super) fn each_stage(solutions: &mut [Solution; 2]) {
    for stage in Stage::BOTH {
        let own = SolvedStage::of(stage, solutions);
        let (hits, layshaft) = (hits(own, SolvedStage::of(stage.other(), solutions)), own.layshaft());
        let findings = &mut solutions[stage as usize].findings;
        findings.retain(
            |finding| !matches!(finding, Finding::TargetShaftLoad { wheel, .. } if *wheel == layshaft),
        );
        findings.splice(0..0, hits);
    }
}

/// A shaft passes through both planes, unless it is in line with a shaft of this stage. An idler's axle ends at its wheel.
fn hits(own: SolvedStage, other: SolvedStage) -> Vec<Finding> {
    let required_mm = own.design.required_clearance_mm();
    let is_in_line = |wheel: usize| {
        own.design.shafts().any(|ours| own.centre(ours).distance(other.centre(wheel)) <= SAME_AXIS_MM)
    };
    let hit = |wheel: usize| {
        let (pulley, at) = (&other.design.pulleys[wheel], other.drive.layout.position(wheel)?);
        let shaft = Footprint::Circle {
            x_mm: at.x,
            y_mm: at.y,
            diameter_mm: pulley.bore_mm.unwrap_or(THINNEST_SHAFT_MM),
        };
        let Clearance { part, gap, .. } =
            Clearance::to_shape(&shaft, own.design, own.drive, required_mm.max(1e-9))?;
        Some(
            StageFinding::HitsShaft {
                part,
                role: pulley.role,
                name: pulley.name.clone(),
                gap_mm: gap.mm,
                required_mm,
            }
            .into(),
        )
    };
    other
        .design
        .shafts()
        .filter(|&wheel| wheel != other.layshaft() && !is_in_line(wheel))
        .filter_map(hit)
        .collect()
}

pub(super) fn whole(design: &Design, stages: &Stages) -> Vec<Finding> {
    let on_layshaft = layshaft(design, stages).into_iter().map(StageFinding::OnLayshaft);
    let bearings = &design.pulleys[design.driven()].bearings;
    let joint = collision(stages)
        .into_iter()
        .chain(on_layshaft)
        .chain((bearings.len() == 1).then_some(StageFinding::OneBearing));
    let moves_its_end = |each: &SolvedStage| {
        each.design.moving_wheel() == Some(each.end()) && stages.whole.centre_mm <= SAME_AXIS_MM
    };
    let leaves_axis =
        stages.both().into_iter().find(moves_its_end).map(|each| StageFinding::LeavesAxis(each.stage));
    joint
        .chain(step(stages))
        .chain(leaves_axis)
        .map(Finding::from)
        .chain(missed_targets(design, stages))
        .collect()
}

fn step(stages: &Stages) -> Option<StageFinding> {
    let [first, second] = stages.both();
    let [a, b] = [first, second].map(|each| each.drive.wheels[each.layshaft()].part.bores());
    let [ours, theirs] = [a.nearest_unless_shared(b)?, b.nearest_unless_shared(a)?];
    first.design.pulleys[first.layshaft()]
        .bore_mm
        .is_none()
        .then_some(StageFinding::Stepped { thin_mm: ours.min(theirs), thick_mm: ours.max(theirs) })
}

/// The deepest, of wheels that overlap both in the drawing and along their shafts.
fn collision(stages: &Stages) -> Option<StageFinding> {
    let [first, second] = stages.both();
    let pairs =
        first.reaches_mm().enumerate().flat_map(|a| second.reaches_mm().enumerate().map(move |b| (a, b)));
    let overlaps = pairs.filter_map(|((a, ours), (b, theirs))| {
        let reach_mm = first.drive.rim_radius_mm(a) + second.drive.rim_radius_mm(b);
        let ((from, to), (their_from, their_to)) = (ours, theirs);
        let by_mm = (to - their_from - stages.plane_mm).min(their_to + stages.plane_mm - from);
        (first.centre(a).distance(second.centre(b)) < reach_mm && by_mm > 1e-6).then_some(([a, b], by_mm))
    });
    overlaps
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map(|(wheels, by_mm)| StageFinding::WheelsCollide { wheels, by_mm })
}

fn layshaft(design: &Design, stages: &Stages) -> Vec<Finding> {
    let (wheel, [first, second]) = (design.driven(), stages.both());
    let mut findings = misfitting_bearings(design, first.drive, wheel);
    findings.retain(|finding| !matches!(finding, Finding::BearingAlone { .. }));
    let (pulley, half_face_mm) = (&design.pulleys[wheel], second.drive.flat_face_mm() / 2.0);
    for (bearing, entered) in pulley.bearings.iter().enumerate() {
        let half_width_mm = entered.listed().map_or(0.0, |size| size.least_width_mm() / 2.0);
        if (entered.at_mm - stages.plane_mm).abs() < half_face_mm + half_width_mm {
            findings.push(Finding::BearingMisplaced { wheel, bearing, misfit: BearingMisfit::InPulley });
        }
    }
    let Some(layshaft) = &stages.layshaft else { return findings };
    findings.extend(overloaded_bearings(design, wheel, &layshaft.bearings));
    let limits = [(pulley.max_load_n, true), (design.target.max_shaft_load_n, false)];
    findings.extend(limits.into_iter().find_map(|(most_n, is_own_limit)| {
        let most_n = most_n.filter(|&most_n| layshaft.peak_n > most_n)?;
        Some(Finding::TargetShaftLoad { wheel, load_n: layshaft.peak_n, most_n, case: None, is_own_limit })
    }));
    findings
}

fn missed_targets(design: &Design, stages: &Stages) -> Vec<Finding> {
    if stages.both().iter().any(|each| each.drive.layout.fit.is_err()) {
        return Vec::new();
    }
    let (target, super::WholeDrive { centre_mm, deflection_mm, frequency_hz, .. }) =
        (&design.target, stages.whole);
    // Coordinates are typed to a hundredth or so.
    let is_in_range =
        |(least, most): (f64, f64)| (least - SAME_AXIS_MM..=most + SAME_AXIS_MM).contains(&centre_mm);
    let missed = [
        target
            .centre_mm
            .filter(|&range| !is_in_range(range))
            .map(|range| Finding::TargetCentres { centre_mm, range }),
        (target.max_deflection_mm.filter(|&most_mm| deflection_mm.is_none_or(|mm| mm > most_mm)))
            .map(|most_mm| Finding::TargetDeflection { deflection_mm, most_mm }),
        (target.min_frequency_hz.filter(|&least_hz| frequency_hz.is_none_or(|hz| hz < least_hz)))
            .map(|least_hz| Finding::TargetFrequency { frequency_hz, least_hz }),
    ];
    missed.into_iter().flatten().collect()
}
