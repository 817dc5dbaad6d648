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
use super::{Observer, Pick};
use crate::catalog::{Catalog, Product};
use crate::design::{Design, TensionChoice};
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
    /// The first recommendation's index among the drives, and its choice.
    lead: Option<(usize, Choice)>,
}

impl Comparison {
    /// One of the drives, as a choice for the machine.
    pub fn choice(&self, found: &Found) -> Choice {
        match self.lead_choice(found) {
            Some(choice) => choice.clone(),
            None => choice_of(&found.applied_to(&self.job), &self.asked, &found.product),
        }
    }

    /// How that choice tensions its belt.
    pub fn tension(&self, found: &Found) -> TensionChoice {
        self.lead_choice(found).map_or(self.job.tension, |choice| choice.tension)
    }

    fn lead_choice(&self, found: &Found) -> Option<&Choice> {
        self.lead
            .as_ref()
            .filter(|(index, _)| self.drives[*index].is_same_drive(found))
            .map(|(_, choice)| choice)
    }

    /// The same drives with the first recommendation among them. That may have a tensioner, sizes or a tension which this
    /// search does not try.
    pub fn with_lead(&self, first: &Pick) -> Self {
        let mut drives = self.drives.clone();
        drives.retain(|drive| !drive.is_same_drive(&first.found));
        drives.push(first.found.clone());
        index_costs(&mut drives, Some(&first.found));
        let lead = Some((drives.len() - 1, first.choice.clone()));
        Self { asked: self.asked.clone(), job: self.job.clone(), drives, miss: None, lead, ..*self }
    }

    pub fn lead(&self) -> Option<usize> {
        self.lead.as_ref().map(|(index, _)| *index)
    }
}

/// Shows each drive's cost against the first recommendation's, or else against that of the best drive here.
fn index_costs(drives: &mut [Found], first: Option<&Found>) {
    let first_cost =
        first.or_else(|| drives.iter().min_by_key(|drive| drive.merit())).map_or(1.0, |first| first.cost);
    drives.iter_mut().for_each(|drive| drive.cost_index = drive.cost / first_cost);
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
    search_observed(project, catalog, cancel, &mut |_, _| {})
}

/// [`search`], whose result so far is the number of drives and the best of them.
pub fn search_observed(
    project: &Project,
    catalog: &Catalog,
    cancel: &AtomicBool,
    observer: &mut Observer<(usize, Option<Found>)>,
) -> Comparison {
    let (asked, job) = (project.without_alternatives(), job(&project.present_design(), catalog));
    if let Some(miss) = Miss::before_searching(&job) {
        return Comparison {
            asked,
            job,
            drives: Vec::new(),
            costs: Costs::default(),
            complete: true,
            miss: Some(miss),
            lead: None,
        };
    }
    let candidates = &Candidates::new(&job, catalog, cancel);
    let worker = || {
        let mut scratch = candidates.scratch();
        move |product: &&Arc<Product>| Harvest::of(product, candidates, &mut scratch)
    };
    // A usual job finds about ten drives for each product.
    let mut all = Harvest { drives: Vec::with_capacity(12 * catalog.products.len()), ..Harvest::default() };
    let (products, mut done) = (candidates.products(), 0);
    share_out(&products, worker, |next| {
        let flow = all.add(next);
        done += 1;
        let so_far = || (all.drives.len(), all.drives.iter().min_by_key(|drive| drive.merit()).cloned());
        observer(done as f32 / products.len() as f32, &so_far);
        flow
    });
    let Harvest { mut drives, costs, is_cut_short } = all;
    index_costs(&mut drives, None);
    let miss = (drives.is_empty() && !is_cut_short).then(|| miss::nearest(&job, costs, catalog, cancel));
    Comparison { asked, job, drives, costs, complete: !is_cut_short, miss, lead: None }
}
