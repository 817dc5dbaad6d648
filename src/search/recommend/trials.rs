//! The best belt for one set of pulleys: first what can be told without the solver, and then with it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::branch::{Branch, Grade};
use super::brief::{Brief, Plan};
use super::length::Length;
use super::strengths::{Needs, Strengths, weakest};
use super::tensioner::Site;
use crate::catalog::{Catalog, Listing, Product};
use crate::design::{Design, Duty, Target, limits};
use crate::geometry::{Fault, two_circle_centres};
use crate::search::candidates::{belts_within, path_lengths};
use crate::search::job::{Judgement, judge, set_centres, wanted_centre_mm};
use crate::search::merit::{Drawbacks, Score, Sourcing};
use crate::search::{Filter, Found, StatedNeed};
use crate::solver::bounds::{BestHub, Need, is_sure_to_be_oversized, sure_warnings, usual_centres_mm};
use crate::solver::{self, Code, Finding, Placement, Severity, Trial};

#[derive(Clone)]
pub struct Solved {
    pub sizing: usize,
    pub found: Found,
    pub design: Design,
    /// F_U
    pub force_n: f64,
}

/// No drive on a set of pulleys is better than this.
#[derive(Clone, Copy)]
pub struct LowerBound {
    pub drawbacks: Drawbacks,
    /// Those that the pulleys bring, whatever the belt.
    of_pulleys: Drawbacks,
    /// As in [`StrengthBound`].
    first_grade: u16,
}

/// The first of a branch's grades that may be strong enough on a set of pulleys.
#[derive(Clone, Copy)]
pub struct StrengthBound {
    first_grade: usize,
    /// About how much stronger it is than needed.
    pub reserve: f64,
}

impl Length {
    /// `drawbacks` with those that this length brings, given the usual range of a pair's centres.
    fn with_its_drawbacks(
        &self,
        drawbacks: Drawbacks,
        product: &Product,
        (least, most): (f64, f64),
    ) -> Drawbacks {
        let sourcing = drawbacks.sourcing.max(Sourcing::of_belt(product, product.listing(self.teeth)));
        let is_unusual = self.centre_mm.is_some_and(|mm| !(least..=most).contains(&mm));
        Drawbacks { sourcing, ..if is_unusual { with_unusual_centres(drawbacks) } else { drawbacks } }
    }
}

pub struct Trials<'a> {
    /// The job, with the wheels that are being tried.
    pub design: Design,
    brief: &'a Brief,
    catalog: &'a Catalog,
    filter: &'a Filter,
    needs: Needs,
    strengths: Strengths<'a>,
    /// By branch, wheel and teeth.
    hubs: FxHashMap<(usize, usize, u32), BestHub>,
    /// For each kind of fault: how many drives had it, and the first of them.
    faults: Vec<(Code, usize, (Design, Finding))>,
    has_had_site: bool,
}

fn with_belt(of_pulleys: Drawbacks, grade: &Grade) -> Drawbacks {
    Drawbacks {
        basis: grade.drawbacks.basis,
        sourcing: of_pulleys.sourcing.max(grade.drawbacks.sourcing),
        unused_teeth: grade.drawbacks.unused_teeth,
        ..of_pulleys
    }
}

fn with_unusual_centres(drawbacks: Drawbacks) -> Drawbacks {
    // The pulleys' own warnings may count this one already.
    Drawbacks { warnings: drawbacks.warnings.max(1), ..drawbacks }
}

impl<'a> Trials<'a> {
    pub fn new(brief: &'a Brief, catalog: &'a Catalog, filter: &'a Filter) -> Self {
        Self {
            design: brief.job.clone(),
            brief,
            catalog,
            filter,
            needs: Needs::default(),
            strengths: Strengths::default(),
            hubs: FxHashMap::default(),
            faults: Vec::new(),
            has_had_site: false,
        }
    }

    fn radii(&self, product: &Product) -> [f64; 2] {
        [0, 1].map(|wheel| {
            product.pitch_diameter_mm(self.design.pulleys[wheel].wheel.teeth().unwrap_or(1)) / 2.0
        })
    }

    /// Of the present pair, a little wide for the rounding.
    fn usual_centres_mm(&self, product: &Product) -> (f64, f64) {
        let (least, most) = usual_centres_mm(product, self.radii(product));
        (least - 1e-3, most + 1e-3)
    }

    /// The least part by which the present pair must be off the centres wished, to draw no warning for its own.
    fn off_to_usual_centres(&self, product: &Product) -> f64 {
        let wanted_mm = wanted_centre_mm(&self.design.target).filter(|_| self.brief.plan == Plan::Pair);
        let (least, most) = self.usual_centres_mm(product);
        wanted_mm.map_or(0.0, |wanted_mm| wanted_mm.max(least).min(most) / wanted_mm - 1.0)
    }

    /// Of one of the present wheels, unless it is flat.
    pub fn hub(&mut self, branch_index: usize, branch: &Branch, wheel: usize) -> Option<BestHub> {
        let pulley = &self.design.pulleys[wheel];
        let teeth = pulley.wheel.teeth()?;
        let best = || BestHub::of(branch.product(), self.catalog, branch.width_mm, teeth, pulley.bore_mm);
        Some(*self.hubs.entry((branch_index, wheel, teeth)).or_insert_with(best))
    }

    fn hubs(&mut self, branch_index: usize, branch: &Branch) -> impl Iterator<Item = BestHub> {
        (0..self.design.pulleys.len()).filter_map(move |wheel| self.hub(branch_index, branch, wheel))
    }

    /// Of the present pulleys, where it is known.
    pub fn least_kg(&mut self, branch_index: usize, branch: &Branch) -> Option<f64> {
        self.hubs(branch_index, branch).map(|hub| hub.least_kg).sum()
    }

    /// `None` where no belt of the branch can pass on the present wheels.
    pub fn strength_bound(&mut self, branch_index: usize, branch: &Branch<'a>) -> Option<StrengthBound> {
        let needs = self.needs.of(&self.design, branch.product());
        let (first_grade, strength) = self.strengths.each_strong(needs, branch_index, branch).next()?;
        // An axis is about as strong as its belt is wide and coarse.
        let reserve =
            strength.map_or(branch.width_mm * branch.product().pitch_mm(), |strength| strength.reserve());
        Some(StrengthBound { first_grade, reserve })
    }

    /// Of the present wheels.
    pub fn lower_bound(
        &mut self,
        branch_index: usize,
        branch: &Branch,
        StrengthBound { first_grade, .. }: StrengthBound,
    ) -> LowerBound {
        let (product, width_mm) = (branch.product(), branch.width_mm);
        let mut of_pulleys =
            Drawbacks { warnings: sure_warnings(&self.design, product, width_mm) as u8, ..Drawbacks::NONE };
        if let Some((least, most)) = self.design.target.centre_mm.filter(|_| self.brief.plan == Plan::Pair) {
            let usual = self.usual_centres_mm(product);
            of_pulleys.warnings += u8::from(most < usual.0 || least > usual.1);
        }
        let (is_pair, mut may_be_flanged) = (self.brief.plan == Plan::Pair, false);
        for hub in self.hubs(branch_index, branch) {
            of_pulleys.sourcing = of_pulleys.sourcing.max(Sourcing::of_pulley(hub.supply));
            of_pulleys.unconfirmed_bore |= !hub.confirms_bore;
            may_be_flanged |= hub.may_be_flanged;
        }
        of_pulleys.warnings += u8::from(is_pair && !may_be_flanged);
        of_pulleys.is_oversized = branch.grades[first_grade..]
            .iter()
            .all(|grade| is_sure_to_be_oversized(&self.design, grade.product, width_mm));
        let drawbacks = with_belt(of_pulleys, &branch.grades[first_grade]);
        LowerBound { drawbacks, of_pulleys, first_grade: first_grade.try_into().unwrap_or(u16::MAX) }
    }

    /// The best standings that each grade could have on the present wheels, of which `score` is the pulleys'.
    pub fn bounds_by_belt(
        &mut self,
        branch_index: usize,
        branch: &Branch<'a>,
        lower_bound: LowerBound,
        score: Score,
    ) -> impl Iterator<Item = (Drawbacks, Score)> {
        let off = self.off_to_usual_centres(branch.product());
        let needs = self.needs.of(&self.design, branch.product());
        self.strengths.each_strong(needs, branch_index, branch).flat_map(move |(index, strength)| {
            let grade = &branch.grades[index];
            let score =
                score.with_grade(grade.steps).with_surplus(strength.map(|strength| strength.multiple()));
            let drawbacks = with_belt(lower_bound.of_pulleys, grade);
            [(drawbacks, score.with_length(off)), (with_unusual_centres(drawbacks), score)]
        })
    }

    /// The grade and length with the fewest drawbacks on the present wheels, and of those the least score.
    /// Only drives with fewer drawbacks than `ceiling` are of use.
    pub fn best_belt(
        &mut self,
        sizing: usize,
        branch: &Branch,
        lower_bound: LowerBound,
        score: Score,
        upper_bound: Option<Drawbacks>,
    ) -> Option<Solved> {
        let (plan, width_mm) = (self.brief.plan, branch.width_mm);
        self.design.belt.width_mm = Some(width_mm);
        let site = if plan == Plan::AddTensioner {
            Some(self.site(branch.grades[usize::from(lower_bound.first_grade)].product)?)
        } else {
            None
        };
        let needs = self.needs.of(&self.design, branch.product()).to_vec();
        let mut best: Option<Solved> = None;
        let may_beat = |best: &Option<Solved>, with_its_drawbacks: (Drawbacks, Score)| {
            upper_bound.is_none_or(|upper_bound| with_its_drawbacks.0 < upper_bound)
                && best
                    .as_ref()
                    .is_none_or(|best| with_its_drawbacks < (best.found.drawbacks, best.found.score))
        };
        for grade in &branch.grades[lower_bound.first_grade.into()..] {
            let (product, drawbacks, score) =
                (grade.product, with_belt(lower_bound.of_pulleys, grade), score.with_grade(grade.steps));
            let strength = may_beat(&best, (drawbacks, score)).then(|| weakest(&needs, product, width_mm));
            let Some(strength) = strength.flatten() else { continue };
            let score = score.with_surplus(strength.map(|strength| strength.multiple()));
            if !may_beat(&best, (drawbacks, score)) {
                continue;
            }
            let usual_mm = self.usual_centres_mm(product);
            let may_be_unusual = may_beat(&best, (with_unusual_centres(drawbacks), score));
            let within_mm = if may_be_unusual { (0.0, f64::INFINITY) } else { usual_mm };
            let mut lengths =
                site.as_ref().map_or_else(|| self.lengths(product, within_mm), |site| site.lengths(product));
            lengths.retain(|length| {
                limits::BELT_TEETH.holds(length.teeth.into())
                    && strength.is_none_or(|strength| strength.may_carry_on(length.teeth))
            });
            let mut bounds_by_belt: Vec<_> = (lengths
                .iter()
                .map(|length| (score.with_length(length.off), length)))
            .filter(|&(score, _)| may_beat(&best, (drawbacks, score)))
            .map(|(score, length)| (length.with_its_drawbacks(drawbacks, product, usual_mm), score, length))
            .collect();
            bounds_by_belt.sort_by_key(|with_its_drawbacks| (with_its_drawbacks.0, with_its_drawbacks.1));
            for (drawbacks, score, length) in bounds_by_belt {
                if !may_beat(&best, (drawbacks, score)) {
                    break;
                }
                self.design.belt.teeth = Some(length.teeth).filter(|_| !product.open_ended);
                length.centre_mm.into_iter().for_each(|centre_mm| set_centres(&mut self.design, centre_mm));
                for index in 0..site.as_ref().map_or(1, Site::place_count) {
                    let with_its_drawbacks = Drawbacks {
                        off_slack_span: site.as_ref().is_some_and(|site| !site.is_slackest(index)),
                        ..drawbacks
                    };
                    let score = score.with_roller(site.as_ref().is_some_and(|site| site.has_roller(index)));
                    let design = match &site {
                        _ if !may_beat(&best, (with_its_drawbacks, score)) => continue,
                        Some(site) => site.tensioned(index, &self.design, product, self.catalog),
                        None => Some(self.design.clone()),
                    };
                    let solved = design.and_then(|design| self.solve(sizing, design, product));
                    best =
                        solved.filter(|new| may_beat(&best, (new.found.drawbacks, new.found.score))).or(best);
                }
            }
        }
        best.map(|best| if site.is_some() { self.in_best_grade(best, branch) } else { best })
    }

    /// A tensioner is tried with few of each grade's lengths, so one grade's may suit another better.
    fn in_best_grade(&self, mut solved: Solved, branch: &Branch) -> Solved {
        let standing = |found: &Found| (found.drawbacks, found.score);
        let best = self.other_grades(&solved, branch).into_iter().min_by_key(standing);
        if let Some(better) = best.filter(|best| standing(best) < standing(&solved.found)) {
            solved.design.set_product(&better.product);
            solved.found = better;
        }
        solved
    }

    /// `within_mm` narrows the target's centres for a pair.
    fn lengths(&self, product: &Product, within_mm: (f64, f64)) -> Vec<Length> {
        let target = &self.design.target;
        if self.brief.plan == Plan::Pair {
            let radii = self.radii(product);
            let length = |teeth: u32| {
                let centre_mm = two_circle_centres(radii[0], radii[1], product.length_mm(teeth))
                    .filter(|&mm| target.takes_centres(mm))?;
                let off = wanted_centre_mm(target).map_or(0.0, |wanted_mm| centre_mm / wanted_mm - 1.0);
                Some(Length { teeth, off, centre_mm: Some(centre_mm) })
            };
            let centre_mm =
                target.centre_mm.map(|(least, most)| (least.max(within_mm.0), most.min(within_mm.1)));
            if centre_mm.is_some_and(|(least, most)| least > most) {
                return Vec::new();
            }
            let [least, _, most] = path_lengths(radii, &Target { centre_mm, ..*target });
            let belts = belts_within([least, path_lengths(radii, target)[1], most], product, false);
            return belts.into_iter().filter_map(length).collect();
        }
        let Some(path) = solver::sketch(&self.design, &solver::circles(&self.design, product)) else {
            return Vec::new();
        };
        let off = |teeth| if product.open_ended { 0.0 } else { product.length_mm(teeth) / path.length - 1.0 };
        crate::search::layouts::belts_near(product, path.length)
            .into_iter()
            .map(|teeth| Length { teeth, off: off(teeth), centre_mm: None })
            .collect()
    }

    /// Where a tensioner may go, unless the shafts have a fault that none can mend.
    fn site(&mut self, product: &Arc<Product>) -> Option<Site> {
        self.design.belt.teeth = None;
        let Trial { drive, findings } =
            solver::try_out(&self.design, product, self.catalog, Placement::AsEntered);
        let is_lasting = |finding: &&Finding| {
            matches!(
                finding,
                Finding::Reversed
                    | Finding::Collision { .. }
                    | Finding::Bore { .. }
                    | Finding::BoreThroughTeeth { .. }
                    | Finding::NoWall { .. }
                    | Finding::TargetCentres { .. }
            ) || matches!(finding, Finding::NoPath(fault) if !matches!(fault, Fault::Through { .. }))
        };
        if let Some(fault) = findings.iter().find(is_lasting) {
            if !self.has_had_site {
                self.count(fault, &self.design.clone(), product);
            }
            return None;
        }
        // Pulleys that find room on the shafts show that others' want of it is not the cause.
        if !std::mem::replace(&mut self.has_had_site, true) {
            self.faults.clear();
        }
        Site::new(&self.design, &drive, self.catalog)
    }

    fn solve(&mut self, sizing: usize, mut design: Design, product: &Arc<Product>) -> Option<Solved> {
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
        Some(Solved { sizing, found, design, force_n: drive.load()?.force_n })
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
        let needs = match &design.duty {
            Duty::Rotary(duty) => Need::each(design, duty, &found.product),
            _ => Vec::new(),
        };
        let same_drive = |product: &Arc<Product>| {
            let is_made =
                product.listing(found.belt_teeth) != Listing::Unlisted || product.listed().is_empty();
            let is_other = is_made && product.id != found.product.id;
            let strength = is_other.then(|| weakest(&needs, product, found.width_mm))??;
            if strength.is_some_and(|strength| !strength.may_carry_on(found.belt_teeth)) {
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
        others.sort_by_key(|other| other.product.grade());
        others
    }
}
