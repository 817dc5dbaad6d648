//! A drive with two belts. Each stage is solved as an ordinary drive, and the rest of the solver knows nothing of stages.

mod checks;
mod layshaft;
mod loads;
mod whole;

use std::sync::Arc;

pub use checks::StageFinding;
pub use layshaft::Layshaft;
pub use loads::loaded_stages;
pub use whole::WholeDrive;

use super::drive::Drive;
use super::findings::Finding;
use super::hardware::envelope::Envelope;
use super::layout::Placement;
use super::solution::{Solution, solve_placed, try_out};
use super::working::Working;
use crate::catalog::Catalog;
use crate::design::{Design, Problem, SAME_AXIS_MM, Stage, limits};
use crate::geometry::{Guide, Point};

/// Between the two stages' wheels, along the shafts, where the planes are not typed. This is our own rule.
const PLANES_GAP_MM: f64 = 5.0;

#[derive(Clone, Debug)]
pub struct Stages {
    /// Each with its drive, and with the layshaft where it comes to stand.
    solutions: [Solution; 2],
    /// From the first belt's middle to the second's.
    pub plane_mm: f64,
    /// The stage whose tensioning changes the other belt's length, so that it comes first.
    pub tensioned_first: Option<Stage>,
    /// `None` where a belt has no path or no tension.
    pub layshaft: Option<Layshaft>,
    pub whole: WholeDrive,
}

/// One stage's design and drive.
#[derive(Clone, Copy)]
pub struct SolvedStage<'a> {
    pub stage: Stage,
    pub design: &'a Design,
    pub drive: &'a Drive,
    pub solution: &'a Solution,
}

impl<'a> SolvedStage<'a> {
    fn of(stage: Stage, solutions: &'a [Solution; 2]) -> Self {
        let solution = &solutions[stage as usize];
        Self {
            stage,
            design: &solution.design,
            drive: solution.drive.as_ref().expect("both stages were valid"),
            solution,
        }
    }

    pub fn layshaft(self) -> usize {
        self.stage.layshaft_in(self.design)
    }

    /// The wheel on the input or the output shaft.
    pub fn end(self) -> usize {
        self.stage.end_in(self.design)
    }

    pub fn centre(self, wheel: usize) -> Point {
        self.drive.layout.circles[wheel].centre
    }

    /// The driver's speed over the first driven pulley's.
    pub fn ratio(self) -> f64 {
        self.drive.train.links[self.design.driven()].ratio
    }

    /// From where to where each wheel reaches along its shaft.
    fn reaches_mm(self) -> impl Iterator<Item = (f64, f64)> {
        (0..self.design.pulleys.len())
            .map(move |wheel| Envelope::of(self.design, self.drive, wheel).ends_mm())
    }
}

impl Stages {
    pub fn get(&self, stage: Stage) -> SolvedStage<'_> {
        SolvedStage::of(stage, &self.solutions)
    }

    pub fn both(&self) -> [SolvedStage<'_>; 2] {
        Stage::BOTH.map(|stage| self.get(stage))
    }

    /// Where a stage's belt has its middle, along the shafts.
    pub fn plane_of_mm(&self, stage: Stage) -> f64 {
        if stage == Stage::Second { self.plane_mm } else { 0.0 }
    }

    /// One stage's design, with the target that keeps the `whole` drive within its own while the other stage stays.
    pub fn job_of(&self, stage: Stage, whole: &Design) -> Design {
        let (own, last) = (self.get(stage), self.get(Stage::Second));
        let mut job = own.design.clone();
        if stage == Stage::First {
            let output_rpm = last.design.wanted_rpm(&last.design.target);
            job.target.speed_rpm = output_rpm.map(|rpm| limits::RPM.clamp(rpm * last.ratio()));
        }
        // A change of this stage's centres changes those of the whole by no more.
        let moves_an_end = self.both().iter().any(|each| each.design.moving_wheel() == Some(each.end()));
        let spare_mm = whole
            .target
            .centre_mm
            .map(|(least, most)| (self.whole.centre_mm - least).min(most - self.whole.centre_mm));
        if let Some((centre_mm, spare_mm)) =
            own.drive.layout.centre_mm().zip(spare_mm).filter(|(_, mm)| moves_an_end && *mm >= 0.0)
        {
            job.target.centre_mm = Some(
                [centre_mm - spare_mm, centre_mm + spare_mm].map(|mm| limits::DISTANCE.clamp(mm)).into(),
            );
        }
        job
    }

    /// The stage with the least reserve. One that is not rated has none.
    pub fn weaker(&self) -> SolvedStage<'_> {
        let reserve = |each: SolvedStage| {
            Some(each.drive.actual_service_factor()? / each.drive.governing()?.factors.c2)
        };
        let [first, second] = self.both();
        if reserve(second) < reserve(first) { second } else { first }
    }
}

/// What tensioning one stage does to the other.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    /// The layshaft stays.
    Nothing,
    /// The layshaft swings about the other stage's only other shaft.
    KeepsCentres,
    ChangesLength,
}

impl Effect {
    fn of(stage: Stage, designs: &[Design; 2]) -> Self {
        let (own, other) = (&designs[stage as usize], &designs[stage.other() as usize]);
        let is_far_shaft = |pivot: Point| {
            other.pulleys.len() == 2 && pivot.distance(other.end_of(stage.other())) <= SAME_AXIS_MM
        };
        let moves_far_shaft = other.moving_wheel() == Some(stage.other().end_in(other));
        match own.typed_guide() {
            _ if own.moving_wheel() != Some(stage.layshaft_in(own)) => Self::Nothing,
            Some(Guide::Pivot(pivot)) if is_far_shaft(pivot) && !moves_far_shaft => Self::KeepsCentres,
            _ => Self::ChangesLength,
        }
    }
}

/// `whole` is valid, and has a next stage.
pub(super) fn solve(whole: &Design, catalog: &Catalog, placement: Placement) -> Result<Solution, Problem> {
    let mut designs = loaded_stages(whole, catalog)?;
    let effects = Stage::BOTH.map(|stage| Effect::of(stage, &designs));
    let with_effect =
        |effect| Stage::BOTH.into_iter().filter(move |&stage| effects[stage as usize] == effect);
    let tensioned_first = with_effect(Effect::ChangesLength).next();
    let clash = tensioned_first.filter(|first| {
        let other = first.other() as usize;
        effects[other] == Effect::ChangesLength || designs[other].moving_wheel().is_none()
    });
    for stage in tensioned_first.into_iter().chain(with_effect(Effect::KeepsCentres)) {
        move_layshaft(stage, &mut designs, catalog, placement)?;
    }
    let mut solutions = designs.map(|design| solve_placed(&design, catalog, placement));
    if let Some(invalid) = solutions.iter().find(|solution| solution.drive.is_none()) {
        return Ok(Solution { design: whole.clone(), ..invalid.clone() });
    }
    checks::each_stage(&mut solutions);

    let (both, mut working) =
        (Stage::BOTH.map(|stage| SolvedStage::of(stage, &solutions)), Working::recorded());
    let plane_mm = whole.plane_mm().unwrap_or_else(|| nearest_plane_mm(both));
    let (whole_drive, layshaft) =
        (WholeDrive::new(whole, both, &mut working), Layshaft::new(whole, both, plane_mm, &mut working));
    let stages = Stages { solutions, plane_mm, tensioned_first, layshaft, whole: whole_drive };
    let mut findings: Vec<Finding> =
        clash.map(|stage| StageFinding::TakeUpsClash(stage).into()).into_iter().collect();
    for SolvedStage { stage, solution, .. } in stages.both() {
        let design = Arc::new(solution.design.clone());
        let of_stage = |finding: &Finding| StageFinding::InStage {
            stage,
            design: design.clone(),
            finding: finding.clone(),
        };
        findings.extend(solution.findings.iter().map(of_stage).map(Finding::from));
    }
    findings.extend(checks::whole(whole, &stages));
    findings.sort_by_key(Finding::severity);
    let drive = Some(stages.get(Stage::First).drive.clone());
    Ok(Solution { design: whole.clone(), drive, findings, working, stages: Some(Box::new(stages)) })
}

/// Enters the layshaft in the other stage at the place where this stage's belt puts it.
fn move_layshaft(
    stage: Stage,
    designs: &mut [Design; 2],
    catalog: &Catalog,
    placement: Placement,
) -> Result<(), Problem> {
    let layout = |design: &Design| {
        design
            .product(catalog)
            .map(|product| try_out(design, &product, catalog, placement).drive.hardware.layout)
    };
    let (own, other) = (&designs[stage as usize], &designs[stage.other() as usize]);
    let Some(place) = layout(own)?.position(stage.layshaft_in(own)) else { return Ok(()) };
    let wheel = stage.other().layshaft_in(other);
    // A slot in an arm swings with the layshaft, and is counted from where that now stands in it.
    let slid = (other.slot_mm.is_some()
        && other.moving_wheel() == Some(wheel)
        && matches!(own.typed_guide(), Some(Guide::Pivot(_))))
    .then(|| layout(other))
    .transpose()?;
    let other = &mut designs[stage.other() as usize];
    slid.into_iter().for_each(|layout| layout.settle(other));
    other.pulleys[wheel].move_to(place);
    Ok(())
}

fn nearest_plane_mm([first, second]: [SolvedStage; 2]) -> f64 {
    let far_mm = first.reaches_mm().map(|(_, to_mm)| to_mm).fold(0.0, f64::max);
    let near_mm = second.reaches_mm().map(|(from_mm, _)| from_mm).fold(0.0, f64::min);
    (far_mm - near_mm + PLANES_GAP_MM).ceil()
}
