//! The search itself.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::candidates::{Candidates, Scratch};
use super::found::Found;
use super::job::{Judgement, choice_of, job, judge};
use super::miss::{self, Miss};
use super::needs::Costs;
use super::threads::share_out;
use crate::catalog::{Catalog, Product};
use crate::design::Design;
use crate::project::{Choice, Project};
use crate::solver::Trial;

/// The search ends here, which bounds its memory.
pub const MAX_DRIVES: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct Comparison {
    /// The machine, and the drive that it had.
    asked: Project,
    /// The design searched for, with its target filled in from the present drive.
    pub job: Design,
    pub drives: Vec<Found>,
    pub costs: Costs,
    /// False where the search was cancelled or reached [`MAX_DRIVES`].
    pub complete: bool,
    /// Why there is no drive, where there is none.
    pub miss: Option<Miss>,
}

impl Comparison {
    /// One of the drives, as a choice for the machine.
    pub fn choice(&self, found: &Found) -> Choice {
        choice_of(&found.applied_to(&self.job), &self.asked, &found.product)
    }
}

/// What the candidates of one product, or of several, came to.
#[derive(Default)]
struct Harvest {
    drives: Vec<Found>,
    costs: Costs,
    is_cut_short: bool,
}

impl Harvest {
    fn of(product: &Arc<Product>, candidates: &Candidates, scratch: &mut Scratch) -> Self {
        let (mut drives, mut costs) = (Vec::new(), Costs::default());
        let flow = candidates.each_of(product, scratch, |design, Trial { drive, findings }| {
            match judge(drive, findings) {
                Judgement::MeetsTheJob => drives.extend(Found::new(design, &design.target, drive, findings)),
                Judgement::MissesNeeds => costs.count(findings),
                Judgement::Unfit => {}
            }
            if drives.len() < MAX_DRIVES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        Self { drives, costs, is_cut_short: flow.is_break() }
    }

    /// Takes in the next product's, up to [`MAX_DRIVES`].
    fn add(&mut self, next: Self) -> ControlFlow<()> {
        self.drives.extend(next.drives.into_iter().take(MAX_DRIVES - self.drives.len()));
        self.costs.add(next.costs);
        self.is_cut_short = next.is_cut_short || self.drives.len() == MAX_DRIVES;
        if self.is_cut_short { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

/// Every drive for the project's machine. The present drive gives the route, and whatever the target leaves open.
pub fn search(project: &Project, catalog: &Catalog, cancel: &AtomicBool) -> Comparison {
    let (asked, job) = (project.without_alternatives(), job(&project.present_design(), catalog));
    if let Some(miss) = Miss::before_searching(&job) {
        return Comparison {
            asked,
            job,
            drives: Vec::new(),
            costs: Costs::default(),
            complete: true,
            miss: Some(miss),
        };
    }
    let candidates = &Candidates::new(&job, catalog, cancel);
    let worker = || {
        let mut scratch = candidates.scratch();
        move |product: &&Arc<Product>| Harvest::of(product, candidates, &mut scratch)
    };
    // A usual job finds about ten drives for each product.
    let mut all = Harvest { drives: Vec::with_capacity(12 * catalog.products.len()), ..Harvest::default() };
    share_out(&candidates.products(), worker, |next| all.add(next));
    let Harvest { drives, costs, is_cut_short } = all;
    let miss = (drives.is_empty() && !is_cut_short).then(|| miss::nearest(&job, costs, catalog, cancel));
    Comparison { asked, job, drives, costs, complete: !is_cut_short, miss }
}
