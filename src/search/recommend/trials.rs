//! Solves the belts on one set of pulleys, as far as they could beat the incumbent.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::branch::Branch;
use super::brief::Brief;
use super::incumbent::{Incumbent, Standing};
use super::length::{Length, lengths};
use super::lower_bound::{LowerBound, usual_centres};
use super::reason::Reason;
use super::sizing::Sizing;
use super::survey::{Survey, is_lasting_fault};
use crate::catalog::{Catalog, Listing, Product};
use crate::design::{Design, TensionChoice, limits};
use crate::search::job::{Judgement, judge, set_centres};
use crate::search::merit::{Score, Sourcing};
use crate::search::{Filter, Found, StatedNeed};
use crate::solver::{self, Code, Finding, Placement, Severity, Trial};

/// Placing a tensioner and checking its slot runs the solver about so often.
const RUNS_TO_PLACE: usize = 4;

#[derive(Clone)]
pub struct Solved {
    pub sizing: usize,
    pub found: Found,
    pub design: Design,
}

/// One set of pulleys, with all that is known of it before its belts are solved.
pub struct Candidates<'a> {
    pub index: usize,
    pub sizing: Sizing,
    pub bounds: &'a [LowerBound<'a>],
    /// Where a tensioner is to be added.
    pub survey: Option<&'a Survey>,
    /// The sizing's own, for the incumbent's reason.
    pub measure: Score,
}

/// One belt, and one place for any tensioner.
struct Candidate<'a> {
    bound: Standing,
    product: &'a Arc<Product>,
    length: Length,
    place: usize,
}

pub struct Trials<'a> {
    /// The job, with the wheels and the width that are being tried.
    pub design: Design,
    /// How often the solver has run.
    pub runs: usize,
    brief: &'a Brief,
    catalog: &'a Catalog,
    filter: &'a Filter,
    /// For each kind of fault: how many drives had it, and the first of them.
    faults: Vec<(Code, usize, (Design, Finding))>,
    has_had_site: bool,
}

impl LowerBound<'_> {
    /// For one reason. `measure` is the sizing's own.
    pub fn standing(&self, why: Reason, measure: Score, survey: Option<&Survey>) -> Standing {
        let load_n = self.peak_load_n.max(survey.map_or(0.0, |survey| survey.peak_load_n));
        let surveyed = survey.and_then(|survey| survey.at_each_place(self.drawbacks).min());
        Standing {
            measure: if why == Reason::LeastShaftLoad { measure.max(Score::of(load_n)) } else { measure },
            drawbacks: surveyed.unwrap_or(self.drawbacks),
            cost: Score::of(self.cost),
        }
    }
}

impl<'a> Trials<'a> {
    pub fn new(brief: &'a Brief, catalog: &'a Catalog, filter: &'a Filter) -> Self {
        Self {
            design: brief.job.clone(),
            runs: 0,
            brief,
            catalog,
            filter,
            faults: Vec::new(),
            has_had_site: false,
        }
    }

    /// Enters each drive on the present wheels that could beat the incumbent, the most promising first.
    pub fn try_belts(&mut self, all: &Candidates, incumbent: &mut Incumbent) {
        let mut candidates = Vec::new();
        for bound in all.bounds {
            let standing = bound.standing(incumbent.why, all.measure, all.survey);
            if incumbent.may_be_beaten_by(standing) {
                self.add_candidates(all, bound, standing, &mut candidates);
            }
        }
        candidates.retain(|candidate| incumbent.may_be_beaten_by(candidate.bound));
        candidates.sort_by_key(|candidate| candidate.bound);
        // By length and place. A tensioner stands alike for every grade.
        let mut tensioned: FxHashMap<(u32, usize), Option<Design>> = FxHashMap::default();
        for Candidate { bound, product, length, place } in candidates {
            if !incumbent.may_be_beaten_by(bound) {
                break;
            }
            self.design.belt.teeth = Some(length.teeth).filter(|_| !product.open_ended);
            length.centre_mm.into_iter().for_each(|centre_mm| set_centres(&mut self.design, centre_mm));
            let design = match all.survey {
                Some(survey) => (tensioned.entry((length.teeth, place)))
                    .or_insert_with(|| {
                        self.runs += RUNS_TO_PLACE;
                        survey.site.tensioned(place, &self.design, product, self.catalog)
                    })
                    .clone(),
                None => Some(self.design.clone()),
            };
            let Some(solved) = design.and_then(|design| self.solve(all.index, design, product)) else {
                continue;
            };
            // Other belts and places change the shaft load little, and no bound can tell which of them has the least.
            if incumbent.enter(solved, all.measure)
                && all.survey.is_some()
                && incumbent.why == Reason::LeastShaftLoad
            {
                break;
            }
        }
    }

    /// Those of one grade, whose best is `standing`.
    fn add_candidates<'b>(
        &self,
        all: &Candidates,
        bound: &LowerBound<'b>,
        standing: Standing,
        candidates: &mut Vec<Candidate<'b>>,
    ) {
        let (product, width_mm) = (bound.grade.product, self.design.belt.width_mm.unwrap_or_default());
        let given = self.filter.belt.as_ref().and_then(|belt| belt.teeth);
        let mut lengths = match all.survey {
            Some(survey) => survey.site.lengths(product),
            None => lengths(self.brief, &self.design, product, given),
        };
        lengths.retain(|length| {
            limits::BELT_TEETH.holds(length.teeth.into())
                && bound.strength.is_none_or(|strength| strength.may_carry_on(length.teeth))
        });
        for length in lengths {
            let mut drawbacks =
                bound.drawbacks.with_part(Sourcing::of_belt(product, product.listing(length.teeth)));
            if length.centre_mm.is_some_and(|mm| !usual_centres(&self.design, product).contains(&mm)) {
                drawbacks.cautions = 1;
            }
            let cost = Score::of(all.sizing.cost(product, width_mm, product.length_mm(length.teeth)));
            let candidate = |(place, drawbacks)| Candidate {
                bound: Standing { drawbacks, cost, ..standing },
                product,
                length,
                place,
            };
            match all.survey {
                Some(survey) => candidates.extend(survey.at_each_place(drawbacks).enumerate().map(candidate)),
                None => candidates.push(candidate((0, drawbacks))),
            }
        }
    }

    /// Of the present wheels. `None` where they have a fault that no tensioner can mend.
    pub fn survey(&mut self, product: &Arc<Product>) -> Option<Survey> {
        self.design.belt.teeth = None;
        self.runs += 1;
        let trial = solver::try_out(&self.design, product, self.catalog, Placement::AsEntered);
        if let Some(fault) = trial.findings.iter().find(|finding| is_lasting_fault(finding)) {
            if !self.has_had_site {
                self.count(fault, &self.design.clone(), product);
            }
            return None;
        }
        // If any set of pulleys fits, the faults of those that do not are not reported as the reason.
        if !std::mem::replace(&mut self.has_had_site, true) {
            self.faults.clear();
        }
        let survey = Survey::new(&self.design, &trial, self.catalog)?;
        self.runs += survey.site.runs;
        Some(survey)
    }

    fn solve(&mut self, sizing: usize, design: Design, product: &Arc<Product>) -> Option<Solved> {
        let solved = self.solve_as_tensioned(sizing, design, product)?;
        if solved.found.drawbacks.risks.motor_overload == 0 || !self.brief.may_ease_tension() {
            return Some(solved);
        }
        let eased = Design { tension: TensionChoice::Maker, ..solved.design.clone() };
        let eased = self.solve_as_tensioned(sizing, eased, product);
        Some(eased.filter(|eased| eased.found.drawbacks < solved.found.drawbacks).unwrap_or(solved))
    }

    fn solve_as_tensioned(
        &mut self,
        sizing: usize,
        mut design: Design,
        product: &Arc<Product>,
    ) -> Option<Solved> {
        self.runs += 1;
        let Trial { drive, findings } = solver::try_out(&design, product, self.catalog, Placement::TakenUp);
        if judge(&drive, &findings) != Judgement::MeetsTheJob {
            let is_fault = |finding: &&Finding| {
                finding.severity() == Severity::Error
                    || finding.misses_target()
                    || StatedNeed::missed_in(finding).is_some()
            };
            // An overload often follows from another fault, such as too few teeth in mesh.
            let cause = findings.iter().filter(is_fault).min_by_key(|fault| fault.code() == Code::Overloaded);
            cause.into_iter().for_each(|fault| self.count(fault, &design, product));
            return None;
        }
        let found = Found::new(&design, &design.target, &drive, &findings)
            .filter(|found| self.filter.takes(found))?;
        design.set_product(product);
        Some(Solved { sizing, found, design })
    }

    fn count(&mut self, fault: &Finding, design: &Design, product: &Arc<Product>) {
        match self.faults.iter_mut().find(|known| known.0 == fault.code()) {
            Some(known) => known.1 += 1,
            None => {
                let mut design = design.clone();
                design.set_product(product);
                self.faults.push((fault.code(), 1, (design, fault.clone())));
            }
        }
    }

    pub fn commonest_fault(&self) -> Option<(Design, Finding)> {
        self.faults.iter().max_by_key(|fault| fault.1).map(|fault| fault.2.clone())
    }

    /// The branch's other products that are made in this length and pass with no more warnings.
    pub fn other_grades(&self, Solved { found, design, .. }: &Solved, branch: &Branch) -> Vec<Found> {
        let same_drive = |product: &Arc<Product>| {
            let is_made =
                product.listing(found.belt_teeth) != Listing::Unlisted || product.listed().is_empty();
            if !is_made || product.id == found.product.id {
                return None;
            }
            let Trial { drive, findings } =
                solver::try_out(design, product, self.catalog, Placement::TakenUp);
            let other = Found::new(design, &design.target, &drive, &findings)?;
            let passes =
                judge(&drive, &findings) == Judgement::MeetsTheJob && other.warnings <= found.warnings;
            (passes && self.filter.takes(&other)).then_some(other)
        };
        let mut others: Vec<Found> =
            branch.grades.iter().filter_map(|grade| same_drive(grade.product)).collect();
        others.sort_by_key(|other| (other.product.grade(), Score::of(other.cost)));
        others
    }
}
