//! A project with its solution.

use std::sync::Arc;

use crate::catalog::Catalog;
use crate::design::{Design, Stage};
use crate::project::Project;
use crate::solver::{BearingLoad, Drive, Solution, SolvedStage, solve};

/// A valid project, and the design and the solution of the belt that is worked on.
pub struct Solved {
    pub project: Project,
    /// Of two stages it is the shown one, with the loads that it meets.
    pub design: Design,
    pub solution: Solution,
    staged: Option<Box<Staged>>,
}

struct Staged {
    whole: Solution,
    shown: Stage,
    entered: Design,
}

impl Solved {
    /// The solution has no drive where the project is not valid.
    pub(super) fn of(project: Project) -> Self {
        let design = project.design();
        let solution = solve(&design, Catalog::built_in());
        let Some((shown, stages)) = project.shown_stage().zip(solution.stages.as_ref()) else {
            return Self { solution, project, design, staged: None };
        };
        let (own, entered) = (stages.get(shown), project.present_design());
        // Fields show the layshaft as it is entered, wherever the other belt moves it.
        let mut design = Design { slot_mm: entered.slot_mm, ..own.design.clone() };
        design.pulleys[own.layshaft()].move_to(entered.pulleys[own.layshaft()].position());
        Self {
            project,
            design,
            solution: own.solution.clone(),
            staged: Some(Box::new(Staged { whole: solution, shown, entered })),
        }
    }

    /// `None` for a design that is not valid.
    pub fn new(design: Design) -> Option<Arc<Self>> {
        let solved = Self::of(Project::of(&design));
        solved.solution.drive.is_some().then(|| Arc::new(solved))
    }

    pub fn drive(&self) -> &Drive {
        self.solution.drive.as_ref().expect("only valid designs are kept")
    }

    /// With both stages. Its design is what the file holds.
    pub fn whole(&self) -> &Solution {
        self.staged.as_ref().map_or(&self.solution, |staged| &staged.whole)
    }

    /// The shown belt as the designer entered it, with the duty and the target of the whole drive.
    pub fn entered(&self) -> &Design {
        self.staged.as_ref().map_or(&self.design, |staged| &staged.entered)
    }

    pub fn stage(&self) -> Stage {
        self.staged.as_ref().map_or(Stage::First, |staged| staged.shown)
    }

    pub fn other_stage(&self) -> Option<SolvedStage<'_>> {
        Some(self.whole().stages.as_ref()?.get(self.stage().other()))
    }

    pub fn is_layshaft(&self, wheel: usize) -> bool {
        self.staged.is_some() && wheel == self.stage().layshaft_in(&self.design)
    }

    pub fn bearing_loads(&self, wheel: usize) -> Vec<BearingLoad> {
        match self.whole().stages.as_ref().filter(|_| self.is_layshaft(wheel)) {
            Some(stages) => stages.layshaft.iter().flat_map(|layshaft| layshaft.bearings.clone()).collect(),
            None => BearingLoad::each(&self.design, self.drive(), wheel),
        }
    }

    /// The shown belt by itself, as a search for that belt reads it.
    pub fn belt_alone(&self) -> Project {
        let Some(mut job) = self.staged.as_ref().and_then(|staged| staged.whole.job_of(staged.shown)) else {
            return self.project.without_alternatives();
        };
        (job.pulleys, job.slot_mm) = (self.design.pulleys.clone(), self.design.slot_mm);
        self.project.stage_alone(&job)
    }
}
