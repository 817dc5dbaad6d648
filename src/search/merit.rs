//! What makes one passing drive a better answer than another: fewer drawbacks, and then a lower score.

use super::job::wanted_centre_mm;
use crate::catalog::{Listing, Product, Supply};
use crate::design::{Design, DutyKind, Pulley, Target};
use crate::geometry::{Circle, Side, Vec2, unit};
use crate::solver::{self, Basis, Drive, Finding, Severity, Strand};

/// A speed that is 1 % off counts as much as this many per cent of size.
const SPEED_WEIGHT: f64 = 5.0;
/// A plainer grade is likely to cost less, so each step of grade counts as this part of size.
const GRADE_WEIGHT: f64 = 0.1;

/// A plain roller must be made or bought elsewhere, which counts as this part of size.
const ROLLER_WEIGHT: f64 = 0.25;

/// A span that rings with a shaft only at its running force counts as this part of size. That force changes with the load and
/// the tension, and many drives have such a span, so it is no reason to take a far larger one.
const RINGING_WEIGHT: f64 = 0.25;

/// A belt that could carry more than this many times the power is larger or dearer than the job calls for.
const AMPLE_MULTIPLE: f64 = 4.0;
/// Each per cent of strength beyond that counts as this many per cent of size.
const SURPLUS_WEIGHT: f64 = 0.5;

/// Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Drawbacks {
    /// This warning outweighs the others, since it can cost a motor its bearings.
    pub is_oversized: bool,
    pub warnings: u8,
    /// A tensioner was placed, and found no room on the slackest span.
    pub off_slack_span: bool,
    pub basis: Basis,
    pub sourcing: Sourcing,
    /// A shaft's diameter is not printed for its hub.
    pub unconfirmed_bore: bool,
    /// The take-up cannot slacken the belt enough to slip it over the flanges.
    pub hard_to_fit: bool,
    /// The belt is double-sided, and need not be.
    pub unused_teeth: bool,
}

/// How the part that is hardest to get is to be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sourcing {
    Stock,
    Listed,
    Special,
}

impl Sourcing {
    pub fn of_belt(product: &Product, listing: Listing) -> Self {
        match listing {
            Listing::Stock | Listing::CutToLength if product.is_sized_as_another() => Self::Listed,
            Listing::Stock | Listing::CutToLength => Self::Stock,
            Listing::Order | Listing::Listed | Listing::MadeToLength => Self::Listed,
            _ => Self::Special,
        }
    }

    pub fn of_pulley(supply: Option<Supply>) -> Self {
        supply
            .map_or(Self::Special, |supply| if supply == Supply::Stock { Self::Stock } else { Self::Listed })
    }
}

impl Drawbacks {
    pub const NONE: Self = Self {
        is_oversized: false,
        warnings: 0,
        off_slack_span: false,
        basis: Basis::Published,
        sourcing: Sourcing::Stock,
        unconfirmed_bore: false,
        hard_to_fit: false,
        unused_teeth: false,
    };

    /// The least that is worse by a warning.
    pub(super) fn with_one_more_warning(self) -> Self {
        Self { is_oversized: self.is_oversized, warnings: self.warnings.saturating_add(1), ..Self::NONE }
    }

    pub fn of(design: &Design, drive: &Drive, findings: &[Finding]) -> Self {
        let counts =
            |finding: &&Finding| finding.severity() == Severity::Warning && !rings_under_load(finding);
        let warnings = findings.iter().filter(counts).count();
        let pulleys = drive.wheels.iter().filter(|wheel| wheel.teeth.is_some());
        let sourcings = pulleys.map(|wheel| Sourcing::of_pulley(wheel.part.supply()));
        let placed = design.pulleys.iter().position(|pulley| pulley.placed);
        let doubts_bore = |finding: &Finding| {
            matches!(
                finding,
                Finding::UnlistedBore { .. } | Finding::BoreUnchecked { .. } | Finding::ThinHub { .. }
            )
        };
        Self {
            warnings: warnings.try_into().unwrap_or(u8::MAX),
            basis: drive.basis(),
            sourcing: sourcings.fold(Sourcing::of_belt(&drive.product, drive.listing()), Ord::max),
            unconfirmed_bore: findings.iter().any(doubts_bore),
            hard_to_fit: findings.iter().any(|finding| matches!(finding, Finding::FittingShort { .. })),
            unused_teeth: has_unused_teeth(design, &drive.product),
            is_oversized: findings.iter().any(|finding| matches!(finding, Finding::Oversized { .. })),
            off_slack_span: placed
                .zip(drive.steady_case())
                .is_some_and(|(idler, case)| case.strand(idler) != Strand::Slack),
        }
    }
}

fn rings_under_load(finding: &Finding) -> bool {
    matches!(finding, Finding::Resonance { under_load: true, .. })
}

pub(super) fn has_placed_roller(design: &Design) -> bool {
    design.pulleys.iter().any(|pulley| pulley.placed && pulley.wheel.teeth().is_none())
}

/// Of the shaft that is furthest off the speed wanted, as a part of that speed.
pub(super) fn speed_error(design: &Design, target: &Target, drive: &Drive) -> Option<f64> {
    let errors = (drive.turning.iter().enumerate())
        .filter_map(|(wheel, turning)| Some(turning.speed_rpm / design.wanted_rpm_of(wheel, target)? - 1.0));
    errors.max_by(|a, b| a.abs().total_cmp(&b.abs()))
}

/// Whether a belt has teeth on its back that meet no pulley.
pub(super) fn has_unused_teeth(design: &Design, product: &Product) -> bool {
    let meets_the_back = |pulley: &Pulley| pulley.side == Side::Outside && pulley.wheel.teeth().is_some();
    product.profile.double_sided && !design.pulleys.iter().any(meets_the_back)
}

/// The box round the circles, along the line of centres, times the belt's width.
pub fn space_dm3(design: &Design, circles: &[Circle], width_mm: f64) -> f64 {
    let along = unit(circles[design.driven()].centre - circles[design.driver()].centre);
    // Rounded to 1 mm³, so that drives of one size tie.
    (area_mm2(circles.iter(), along) * width_mm).round() / 1e6
}

fn area_mm2<'a>(circles: impl Iterator<Item = &'a Circle> + Clone, along: Vec2) -> f64 {
    let reach =
        |way: Vec2| circles.clone().map(|c| c.centre.to_vec2().dot(way) + c.radius).fold(f64::MIN, f64::max);
    (reach(along) + reach(-along)) * (reach(along.turn_90()) + reach(-along.turn_90()))
}

/// The box round a pair of pulleys at these centres.
pub(super) fn pair_area_mm2([a, b]: [f64; 2], centre_mm: f64) -> f64 {
    (centre_mm + a + b) * 2.0 * a.max(b)
}

/// The box round a design's wheels as they are entered, without a tensioner that was placed.
pub(super) fn entered_area_mm2(design: &Design, product: &Product) -> f64 {
    let circles = solver::circles(design, product);
    let along = unit(circles[design.driven()].centre - circles[design.driver()].centre);
    area_mm2(circles.iter().zip(&design.pulleys).filter(|pair| !pair.1.placed).map(|pair| pair.0), along)
}

/// The logarithm, in millionths, of a drive's space times the pull in its belt, with weights for what is not
/// as wished. Small pulleys save space and load the shafts, and this product balances the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(pub(super) i32);

impl Score {
    /// What the pulleys and the width alone give. `speed_error` is the worst shaft's, as a part of its speed.
    pub(super) fn of_pulleys(kind: DutyKind, space_mm3: f64, driver_mm: f64, speed_error: f64) -> Self {
        // An axis's pull is its carriage's, whatever the pulley.
        let pull = if kind == DutyKind::Rotary { driver_mm.recip() } else { 1.0 };
        Self::of_amount(space_mm3 * pull).plus(SPEED_WEIGHT * speed_error)
    }

    pub(super) fn of_amount(amount: f64) -> Self {
        Self(0).plus(amount.ln())
    }

    fn plus(self, weight: f64) -> Self {
        Self(self.0.saturating_add((1e6 * weight) as i32))
    }

    pub(super) fn with_grade(self, grade: u32) -> Self {
        self.plus(GRADE_WEIGHT * f64::from(grade))
    }

    /// `multiple` is the belt's rating over the power.
    pub(super) fn with_surplus(self, multiple: Option<f64>) -> Self {
        let surplus = multiple.filter(|&multiple| multiple > AMPLE_MULTIPLE);
        surplus.map_or(self, |multiple| self.plus(SURPLUS_WEIGHT * (multiple / AMPLE_MULTIPLE).ln()))
    }

    pub(super) fn with_roller(self, has_roller: bool) -> Self {
        self.plus(if has_roller { ROLLER_WEIGHT } else { 0.0 })
    }

    /// `off` is the part by which the belt's length takes the drive from the place wished.
    pub(super) fn with_length(self, off: f64) -> Self {
        self.plus(off.abs())
    }

    pub(super) fn of(design: &Design, target: &Target, drive: &Drive, findings: &[Finding]) -> Self {
        let (product, circles) = (&drive.product, &drive.layout.circles);
        let (area_mm2, off) =
            match wanted_centre_mm(target).zip(drive.layout.centre_mm()).filter(|_| design.is_pair()) {
                Some((wanted_mm, centre_mm)) => (
                    pair_area_mm2([circles[0].radius, circles[1].radius], wanted_mm),
                    centre_mm / wanted_mm - 1.0,
                ),
                None => (entered_area_mm2(design, product), length_off(design, product, drive.length_mm())),
            };
        let error = speed_error(design, target, drive).map_or(0.0, f64::abs);
        let driver_mm = drive.wheels[design.driver()].pitch_diameter_mm;
        Self::of_pulleys(design.duty.kind(), area_mm2 * drive.width_mm, driver_mm, error)
            .with_grade(product.grade())
            .with_surplus(solver::bounds::multiple_of(drive))
            .with_length(off)
            .with_roller(has_placed_roller(design))
            .plus(if findings.iter().any(rings_under_load) { RINGING_WEIGHT } else { 0.0 })
    }
}

/// By what part a belt differs from the path round the wheels as entered, without a tensioner that was placed.
fn length_off(design: &Design, product: &Product, belt_mm: Option<f64>) -> f64 {
    let mut placed = design.pulleys.iter().map(|pulley| pulley.placed);
    let mut circles = solver::circles(design, product);
    circles.retain(|_| placed.next() == Some(false));
    let path = Some(circles)
        .filter(|circles| circles.len() > 1)
        .and_then(|circles| solver::sketch(design, &circles));
    path.zip(belt_mm)
        .filter(|_| !product.open_ended)
        .map_or(0.0, |(path, belt_mm)| belt_mm / path.length - 1.0)
}
