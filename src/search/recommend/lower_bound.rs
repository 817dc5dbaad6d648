//! The best that a set of wheels could give, as far as that can be told without the solver.

use rustc_hash::FxHashMap;

use super::branch::{Branch, Grade};
use super::brief::{Brief, Plan};
use super::length::radii;
use super::sizing::Sizing;
use super::strengths::{Strengths, StrongGrade};
use crate::catalog::{Catalog, Product};
use crate::design::Design;
use crate::search::merit::{Drawbacks, GROSS_SURPLUS, Risks, Sourcing};
use crate::search::spared_motor::MotorStrain;
use crate::solver::bounds::{BestHub, DriverForces, Strength, sure_warnings, usual_centres_mm};

/// A tensioner, or a maker's own minimum, may raise the service factor by up to this factor.
const FACTOR_MAY_RISE: f64 = 1.4;

/// No drive with one grade of belt on one set of wheels is better than this.
#[derive(Clone, Copy)]
pub struct LowerBound<'a> {
    pub grade: Grade<'a>,
    /// An axis has none that is known beforehand.
    pub strength: Option<Strength<'a>>,
    pub drawbacks: Drawbacks,
    pub cost: f64,
    pub peak_load_n: f64,
}

pub struct Bounds<'a> {
    brief: &'a Brief,
    catalog: &'a Catalog,
    strengths: Strengths<'a>,
    /// By branch, wheel and teeth.
    hubs: FxHashMap<(usize, usize, u32), BestHub>,
}

/// The centres at which a pair draws no warning for them, a little wide for the rounding.
pub fn usual_centres(design: &Design, product: &Product) -> std::ops::RangeInclusive<f64> {
    let (least, most) = usual_centres_mm(product, radii(design, product));
    least - 1e-3..=most + 1e-3
}

/// In each method, `design` is the job with a sizing's wheels on it.
impl<'a> Bounds<'a> {
    pub fn new(brief: &'a Brief, catalog: &'a Catalog) -> Self {
        Self { brief, catalog, strengths: Strengths::default(), hubs: FxHashMap::default() }
    }

    /// `None` for a flat wheel.
    fn hub(&mut self, design: &Design, branch: &Branch, wheel: usize) -> Option<BestHub> {
        let pulley = &design.pulleys[wheel];
        let teeth = pulley.wheel.teeth()?;
        let best = || BestHub::of(branch.product(), self.catalog, branch.width_mm, teeth, pulley);
        Some(*self.hubs.entry((branch.index, wheel, teeth)).or_insert_with(best))
    }

    fn hubs(&mut self, design: &Design, branch: &Branch) -> impl Iterator<Item = BestHub> {
        (0..design.pulleys.len()).filter_map(move |wheel| self.hub(design, branch, wheel))
    }

    /// Of the pulleys, where it is known.
    pub fn least_kg(&mut self, design: &Design, branch: &Branch) -> Option<f64> {
        self.hubs(design, branch).map(|hub| hub.least_kg).sum()
    }

    /// About how much stronger than needed the first grade is that is strong enough.
    pub fn reserve(&mut self, design: &Design, branch: &Branch<'a>) -> Option<f64> {
        let first = *self.strengths.strong_grades(design, branch).first()?;
        // An axis is about as strong as its belt is wide and coarse.
        Some(
            first
                .weakest
                .map_or(branch.width_mm * branch.product().pitch_mm(), |strength| strength.reserve()),
        )
    }

    /// One for each grade that may be strong enough.
    pub fn each(&mut self, design: &Design, branch: &Branch<'a>, sizing: &Sizing) -> Vec<LowerBound<'a>> {
        let grades = self.strengths.strong_grades(design, branch);
        if grades.is_empty() {
            return Vec::new();
        }
        let (brief, of_pulleys) = (self.brief, self.of_pulleys(design, branch));
        let pair_centre_mm =
            design.target.centre_mm.filter(|_| brief.plan == Plan::Pair).map(|(least, _)| least);
        let forces = DriverForces::of(design, branch.product(), pair_centre_mm);
        let most_bore_mm = self.hub(design, branch, design.driver()).map_or(f64::MAX, |hub| hub.most_bore_mm);
        let bound = |StrongGrade { index, weakest }: StrongGrade<'a>| {
            let (grade, tension) = (branch.grades[index], brief.least_tension());
            let Grade { product, least_n, drawbacks: of_belt } = grade;
            let strain = forces.zip(brief.motor_limit).map(|(forces, limit)| MotorStrain {
                load_n: forces.lasting_load_n(product, least_n, tension),
                limit,
                misses_shaft: limit.is_shaft_over(most_bore_mm),
            });
            let is_oversized = forces.is_some_and(|forces| forces.is_sure_to_be_oversized(design, least_n));
            let has_surplus = |strength: Strength| strength.surplus() > FACTOR_MAY_RISE * GROSS_SURPLUS;
            let drawbacks = Drawbacks {
                risks: Risks { is_oversized, ..of_pulleys.risks }.with_strain(strain),
                is_special: of_belt.is_special || of_pulleys.is_special,
                gross_surplus: forces.is_some() && weakest.is_some_and(has_surplus),
                lacks_stock: of_belt.lacks_stock || of_pulleys.lacks_stock,
                unconfirmed_bore: of_pulleys.unconfirmed_bore,
                cautions: of_pulleys.cautions,
                ..of_belt
            };
            LowerBound {
                grade,
                strength: weakest,
                drawbacks,
                cost: sizing.cost(product, branch.width_mm, sizing.shortest_mm),
                peak_load_n: forces.map_or(0.0, |forces| forces.peak_load_n(product, least_n, tension)),
            }
        };
        grades.into_iter().map(bound).collect()
    }

    /// The drawbacks that the pulleys bring, whatever the belt.
    fn of_pulleys(&mut self, design: &Design, branch: &Branch) -> Drawbacks {
        let (product, is_pair) = (branch.product(), self.brief.plan == Plan::Pair);
        let (mut drawbacks, mut may_be_flanged) = (Drawbacks::NONE, false);
        for hub in self.hubs(design, branch) {
            drawbacks = drawbacks.with_part(Sourcing::of_pulley(hub.supply));
            drawbacks.unconfirmed_bore |= !hub.confirms_bore;
            may_be_flanged |= hub.may_be_flanged;
        }
        let has_unusual_centres = design.target.centre_mm.filter(|_| is_pair).is_some_and(|(least, most)| {
            let usual = usual_centres(design, product);
            most < *usual.start() || least > *usual.end()
        });
        drawbacks.risks.warnings =
            sure_warnings(design, product, branch.width_mm) as u8 + u8::from(is_pair && !may_be_flanged);
        drawbacks.cautions = u8::from(has_unusual_centres);
        drawbacks
    }
}
