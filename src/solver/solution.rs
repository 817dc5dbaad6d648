//! The way into the solver, and what comes out of it.

use std::sync::Arc;

use super::axis::motor::Motor;
use super::drive::Drive;
use super::findings::Finding;
use super::findings::severity::Severity;
use super::hardware::Inputs;
use super::layout::{Layout, Placement};
use super::stages::{self, Stages};
use super::tension::push::TakeUpForce;
use super::tension::stiffness::Stiffness;
use super::working::Working;
use super::{axis, checks, rotary, shafts};
use crate::catalog::{Catalog, Product};
use crate::design::{Design, Duty, Problem, Stage};

/// The results, findings and working for one design.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    pub(crate) design: Design,
    /// `None` only where the inputs are invalid. Of two stages, it is the first.
    pub(crate) drive: Option<Drive>,
    /// Errors first. Of two stages, they are those of both.
    pub(crate) findings: Vec<Finding>,
    /// Of two stages, it has only what they have in common.
    pub(crate) working: Working,
    pub(crate) stages: Option<Box<Stages>>,
}

/// A valid design's drive and findings, without the working.
#[derive(Clone, Debug)]
pub struct Trial {
    pub drive: Drive,
    /// Errors first.
    pub findings: Vec<Finding>,
}

/// Whether a drive may be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// It is rated and has no error: the machine as entered will work.
    Pass,
    /// It has an error.
    Fail,
    /// It has no error, but no load is given, or nothing says what the belt can carry.
    Unrated,
}

impl Verdict {
    pub(crate) fn of(drive: &Drive, findings: &[Finding]) -> Self {
        if findings.iter().any(|finding| finding.severity() == Severity::Error) {
            Self::Fail
        } else if drive.is_rated() && !findings.iter().any(Finding::voids_rating) {
            Self::Pass
        } else {
            Self::Unrated
        }
    }
}

impl Solution {
    /// Whether the drive may be built.
    pub fn verdict(&self) -> Verdict {
        let own = self.drive.as_ref().map_or(Verdict::Fail, |drive| Verdict::of(drive, &self.findings));
        let mut of_stages =
            self.stages.iter().flat_map(|stages| stages.both()).map(|each| each.solution.verdict());
        if own == Verdict::Pass && of_stages.any(|verdict| verdict != own) { Verdict::Unrated } else { own }
    }

    /// One stage as an ordinary drive, whose design has the loads that this stage meets. A design with one belt is its own
    /// first stage.
    pub fn stage(&self, stage: Stage) -> Option<&Self> {
        match &self.stages {
            Some(stages) => Some(stages.get(stage).solution),
            None => (stage == Stage::First).then_some(self),
        }
    }

    /// The design that other belts for one stage are sought for.
    pub(crate) fn job_of(&self, stage: Stage) -> Option<Design> {
        match &self.stages {
            Some(stages) => Some(stages.job_of(stage, &self.design)),
            None => (stage == Stage::First).then(|| self.design.clone()),
        }
    }

    /// Each belt's solution and drive.
    pub(crate) fn each_belt(&self) -> impl Iterator<Item = (Stage, &Self, &Drive)> + Clone {
        Stage::BOTH.into_iter().filter_map(|stage| {
            let solution = self.stage(stage)?;
            Some((stage, solution, solution.drive.as_ref()?))
        })
    }

    /// The belt, or both belts, as they are ordered.
    pub(crate) fn order_name(&self) -> String {
        self.each_belt().map(|(_, _, drive)| drive.order_name()).collect::<Vec<_>>().join(" + ")
    }

    fn invalid(design: &Design, problem: Problem) -> Self {
        let findings = vec![Finding::Invalid(Box::new(problem))];
        Self { design: design.clone(), drive: None, findings, working: Working::recorded(), stages: None }
    }

    /// The design that was solved.
    pub fn design(&self) -> &Design {
        &self.design
    }
}

impl Trial {
    pub fn verdict(&self) -> Verdict {
        Verdict::of(&self.drive, &self.findings)
    }
}

/// Solves a drive. It is pure, and gives a solution for any design: what is wrong is in the findings.
pub fn solve(design: &Design, catalog: &Catalog) -> Solution {
    solve_placed(design, catalog, Placement::TakenUp)
}

pub fn solve_placed(design: &Design, catalog: &Catalog, placement: Placement) -> Solution {
    let solved = design.validate().and_then(|()| {
        if design.has_stages() {
            return stages::solve(design, catalog, placement);
        }
        let (product, mut working) = (design.product(catalog)?, Working::recorded());
        let Trial { drive, findings } =
            run(Inputs { design, product: &product, catalog }, placement, &mut working);
        Ok(Solution { design: design.clone(), drive: Some(drive), findings, working, stages: None })
    });
    solved.unwrap_or_else(|problem| Solution::invalid(design, problem))
}

/// The quick [`solve`] for a valid design, with `product` in place of the one that it names.
pub fn try_out(design: &Design, product: &Arc<Product>, catalog: &Catalog, placement: Placement) -> Trial {
    run(Inputs { design, product, catalog }, placement, &mut Working::skipped())
}

fn run(inputs: Inputs, placement: Placement, work: &mut Working) -> Trial {
    let Inputs { design, product, .. } = inputs;
    let mut findings = Vec::new();
    let layout = Layout::new(design, product, placement, &mut findings, work);
    let entered_mm = design.belt.width_mm.map(|mm| product.standard_width(mm).map_or(mm, |width| width.0));
    let width_mm = entered_mm.or_else(|| narrowest_sound_width(inputs, &layout));
    if width_mm.is_none() && product.widths_mm().nth(1).is_some() {
        findings.push(Finding::WidestShown);
    }
    at_width(inputs, layout, width_mm.or(product.widths_mm().next_back()).unwrap_or(1.0), findings, work)
}

/// The first standard width with no fault that another width might mend; else the first that is strong enough.
fn narrowest_sound_width(inputs: Inputs, layout: &Layout) -> Option<f64> {
    let mut strong_enough = None;
    for width_mm in inputs.product.widths_mm() {
        let findings =
            at_width(inputs, layout.clone(), width_mm, Vec::new(), &mut Working::skipped()).findings;
        if !findings.iter().any(Finding::depends_on_width) {
            return Some(width_mm);
        }
        if !findings.iter().any(Finding::is_overload) {
            strong_enough = strong_enough.or(Some(width_mm));
        }
    }
    strong_enough
}

/// Here, and nowhere else in the solver, a duty is told to be rotary or linear.
fn at_width(
    inputs: Inputs,
    layout: Layout,
    width_mm: f64,
    mut findings: Vec<Finding>,
    work: &mut Working,
) -> Trial {
    let drive = match &inputs.design.duty {
        Duty::Unknown => rotary::drive(inputs, None, layout, width_mm, work),
        Duty::Rotary(duty) => rotary::drive(inputs, Some(duty), layout, width_mm, work),
        Duty::Linear(duty) => axis::drive(inputs, duty, layout, width_mm, work),
    };
    // These follow from the drive, and are worked out again by whoever needs them.
    if work.is_recorded() {
        drive.explain_plucks(work);
        shafts::explain(inputs.design, &drive, work);
        Stiffness::explained(inputs.design, &drive, work);
        TakeUpForce::explained(inputs.design, &drive, work);
        if let Some(spring) = drive.tensioning.spring {
            spring.explained_travel_mm(inputs.design, &drive, work);
        }
        drive.explained_mesh_hz(work);
        if let Some(axis) = drive.axis() {
            Motor::explained(inputs.design, &drive, axis, work);
        }
    }
    checks::all(inputs.design, &drive, &mut findings);
    findings.sort_by_key(Finding::severity);
    Trial { drive, findings }
}
