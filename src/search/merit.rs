//! What makes one passing drive a better answer than another: fewer drawbacks, and then a lower cost.

use super::spared_motor::MotorStrain;
use crate::catalog::{Listing, Product, Supply};
use crate::design::{Design, Pulley, Target};
use crate::geometry::Side;
use crate::solver::bounds::surplus_of;
use crate::solver::{Basis, Code, Drive, Finding, Severity, Strand};

/// A belt that is more than this many times as strong as needed has a gross surplus.
pub(super) const GROSS_SURPLUS: f64 = 4.0;

/// What may harm the machine. Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Risks {
    /// [`MotorStrain::tenths_over`], for a motor that the design names.
    pub motor_overload: u8,
    /// On fixed centres: the tenths of the fit's spread that lie outside the tension's limits.
    pub fit_outside: u8,
    /// This warning outweighs the others, since it can cost a motor its bearings.
    pub is_oversized: bool,
    /// How many kinds of [warning that counts](counts_as_warning) it draws.
    pub warnings: u8,
    /// [`MotorStrain::tenths_over`], for a motor that is assumed.
    pub usual_motor_overload: u8,
    /// The motor's pulley cannot be bored for that motor's shaft.
    pub misses_usual_shaft: bool,
}

/// Less is better, and an earlier field outweighs all later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Drawbacks {
    pub risks: Risks,
    /// The belt runs only in its maker's own pulleys.
    pub own_groove: bool,
    /// A tensioner was placed, and found no room on the slackest span.
    pub off_slack_span: bool,
    pub basis: Basis,
    /// A part is made to order.
    pub is_special: bool,
    pub gross_surplus: bool,
    /// How many kinds of [caution](is_caution) it draws.
    pub cautions: u8,
    /// The belt is double-sided, and need not be.
    pub unused_teeth: bool,
    /// A part is not known to be in stock.
    pub lacks_stock: bool,
    /// A shaft's diameter is not printed for its hub.
    pub unconfirmed_bore: bool,
    /// The take-up cannot slacken the belt enough to slip it over the flanges.
    pub hard_to_fit: bool,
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

impl Risks {
    pub(super) fn with_strain(self, strain: Option<MotorStrain>) -> Self {
        match strain {
            Some(strain) if strain.limit.assumed => Self {
                usual_motor_overload: strain.tenths_over(),
                misses_usual_shaft: strain.misses_shaft,
                ..self
            },
            Some(strain) => Self { motor_overload: strain.tenths_over(), ..self },
            None => self,
        }
    }
}

impl Drawbacks {
    pub const NONE: Self = Self {
        risks: Risks {
            motor_overload: 0,
            fit_outside: 0,
            is_oversized: false,
            warnings: 0,
            usual_motor_overload: 0,
            misses_usual_shaft: false,
        },
        own_groove: false,
        off_slack_span: false,
        basis: Basis::Published,
        is_special: false,
        gross_surplus: false,
        cautions: 0,
        lacks_stock: false,
        unconfirmed_bore: false,
        hard_to_fit: false,
        unused_teeth: false,
    };

    /// Without those that only make the drive harder to get or to fit.
    pub(super) fn serious(self) -> Self {
        Self { lacks_stock: false, unconfirmed_bore: false, hard_to_fit: false, ..self }
    }

    /// With one more part, which is to be had in this way.
    pub(super) fn with_part(self, sourcing: Sourcing) -> Self {
        Self {
            is_special: self.is_special || sourcing == Sourcing::Special,
            lacks_stock: self.lacks_stock || sourcing != Sourcing::Stock,
            ..self
        }
    }

    /// With at least the risks and cautions of these findings and this load on the motor.
    pub(super) fn with_findings<'a>(
        self,
        findings: impl Iterator<Item = &'a Finding> + Clone,
        strain: Option<MotorStrain>,
    ) -> Self {
        let kinds = |counts: fn(&Finding) -> bool| {
            count_kinds(findings.clone().filter(move |finding| counts(finding)).map(Finding::code))
        };
        let is_oversized = findings.clone().any(|finding| matches!(finding, Finding::Oversized { .. }));
        let risks = Risks { is_oversized, warnings: kinds(counts_as_warning), ..Risks::default() }
            .with_strain(strain);
        self.at_least(Self { risks, cautions: kinds(is_caution), ..Self::NONE })
    }

    /// Those of two stages together.
    pub(super) fn and(self, other: Self) -> Self {
        Self {
            own_groove: self.own_groove || other.own_groove,
            basis: self.basis.max(other.basis),
            is_special: self.is_special || other.is_special,
            gross_surplus: self.gross_surplus || other.gross_surplus,
            unused_teeth: self.unused_teeth || other.unused_teeth,
            lacks_stock: self.lacks_stock || other.lacks_stock,
            unconfirmed_bore: self.unconfirmed_bore || other.unconfirmed_bore,
            hard_to_fit: self.hard_to_fit || other.hard_to_fit,
            ..self.at_least(other)
        }
    }

    /// With at least the other's risks, cautions and place of the tensioner.
    pub(super) fn at_least(self, other: Self) -> Self {
        let (ours, theirs) = (self.risks, other.risks);
        let risks = Risks {
            motor_overload: ours.motor_overload.max(theirs.motor_overload),
            fit_outside: ours.fit_outside.max(theirs.fit_outside),
            is_oversized: ours.is_oversized || theirs.is_oversized,
            warnings: ours.warnings.max(theirs.warnings),
            usual_motor_overload: ours.usual_motor_overload.max(theirs.usual_motor_overload),
            misses_usual_shaft: ours.misses_usual_shaft || theirs.misses_usual_shaft,
        };
        let off_slack_span = self.off_slack_span || other.off_slack_span;
        Self { risks, cautions: self.cautions.max(other.cautions), off_slack_span, ..self }
    }

    pub fn of(design: &Design, drive: &Drive, findings: &[Finding], strain: Option<MotorStrain>) -> Self {
        let has = |is_it: fn(&Finding) -> bool| findings.iter().any(is_it);
        let placed = design.proposed_tensioner();
        let fit_outside =
            drive.tensioning.fit_outside_limits().map_or(0, |part| (10.0 * part - 1e-9).ceil() as u8);
        let drawbacks = Self {
            risks: Risks { fit_outside, ..Risks::default() },
            own_groove: drive.product.pulleys.own_groove,
            off_slack_span: placed
                .zip(drive.steady_case())
                .is_some_and(|(idler, case)| case.strand(idler) != Strand::Slack),
            basis: drive.basis(),
            gross_surplus: surplus_of(drive).is_some_and(|surplus| surplus > GROSS_SURPLUS),
            unconfirmed_bore: has(|finding| {
                matches!(
                    finding,
                    Finding::UnlistedBore { .. } | Finding::BoreUnchecked { .. } | Finding::ThinHub { .. }
                )
            }),
            hard_to_fit: has(|finding| matches!(finding, Finding::FittingShort { .. })),
            unused_teeth: has_unused_teeth(design, &drive.product),
            ..Self::NONE
        };
        let drawbacks = drawbacks.with_findings(findings.iter(), strain);
        let pulleys = drive.wheels.iter().filter(|wheel| wheel.teeth.is_some());
        let sourcings = pulleys.map(|wheel| Sourcing::of_pulley(wheel.part.supply()));
        sourcings.chain([Sourcing::of_belt(&drive.product, drive.listing())]).fold(drawbacks, Self::with_part)
    }
}

/// A warning that every drive for the machine would draw tells nothing about this one. Some others have fields of their
/// own among the drawbacks.
fn counts_as_warning(finding: &Finding) -> bool {
    let has_own_field =
        is_caution(finding) || matches!(finding, Finding::MotorBearing { .. } | Finding::Oversized { .. });
    finding.severity() == Severity::Warning && !finding.is_the_machines_own() && !has_own_field
}

fn count_kinds(codes: impl Iterator<Item = Code> + Clone) -> u8 {
    let firsts = codes
        .clone()
        .enumerate()
        .filter(|&(index, code)| !codes.clone().take(index).any(|seen| seen == code));
    firsts.count().try_into().unwrap_or(u8::MAX)
}

/// A warning that many sound drives draw, and that is no reason to have parts made: a span that may ring, centres outside
/// the usual range, or a far pulley that wants flanges.
fn is_caution(finding: &Finding) -> bool {
    matches!(
        finding,
        Finding::Resonance { .. } | Finding::UnusualCentres { .. } | Finding::LongWithoutFlanges { .. }
    )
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

/// An amount of which less is better, in a form that sorts: its logarithm, in millionths.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(i32);

impl Score {
    pub(super) const LEAST: Self = Self(i32::MIN);

    pub(super) fn of(amount: f64) -> Self {
        Self((1e6 * amount.ln()) as i32)
    }
}
