//! A project with its solution.

use std::sync::Arc;

use crate::catalog::Catalog;
use crate::design::Design;
use crate::project::Project;
use crate::solver::{Drive, Solution, solve};

/// A valid project, its design, and the solution of its present drive.
pub struct Solved {
    pub project: Project,
    pub design: Design,
    pub solution: Solution,
}

impl Solved {
    /// The solution has no drive where the project is not valid.
    pub(super) fn of(project: Project) -> Self {
        let design = project.design();
        Self { solution: solve(&design, Catalog::built_in()), project, design }
    }

    /// `None` for a design that is not valid.
    pub fn new(design: Design) -> Option<Arc<Self>> {
        let solved = Self::of(Project::of(&design));
        solved.solution.drive.is_some().then(|| Arc::new(solved))
    }

    pub fn drive(&self) -> &Drive {
        self.solution.drive.as_ref().expect("only valid designs are kept")
    }
}
