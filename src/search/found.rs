//! One drive that the search found, in as few bytes as the comparison needs.

use std::sync::Arc;

use super::job::{set_centres, set_teeth};
use super::merit::{self, Drawbacks, Score};
use super::spared_motor::MotorStrain;
use super::{cost, space};
use crate::catalog::{Listing, Product, Supply};
use crate::design::{Design, Target, Wheel};
use crate::solver::{Basis, Drive, Finding, FitTension, Severity, Solution, Stiffness};

#[derive(Clone, Debug)]
pub struct Found {
    pub product: Arc<Product>,
    pub width_mm: f64,
    /// The driver and the first driven pulley.
    pub pulley_teeth: [u32; 2],
    pub outside_mm: [f64; 2],
    /// Every wheel, where the layout was kept; empty for a plain pair of pulleys.
    pub wheels: Vec<Wheel>,
    pub belt_teeth: u32,
    pub centre_mm: f64,
    /// In the duty that governs.
    pub driver_rpm: f64,
    /// The take-up's, from where it stands now, in a layout or a slot that was kept.
    pub travel_mm: f64,
    /// Of the shaft that is furthest off.
    pub speed_error_pct: Option<f64>,
    /// `None` with no load, as is the shaft load.
    pub service_factor: Option<f64>,
    pub needed_factor: f64,
    /// What the teeth can carry, after the service factor.
    pub permissible_kw: f64,
    pub shaft_load_n: Option<f64>,
    pub motor_strain: Option<MotorStrain>,
    /// On fixed centres, the tension that the fit gives.
    pub fit: Option<FitTension>,
    /// It has no unit, and means something only against another drive's.
    pub cost: f64,
    /// The cost over that of the first drive of its list.
    pub cost_index: f64,
    pub mass_kg: Option<f64>,
    /// The box round the pitch circles, times the belt's width.
    pub volume_dm3: f64,
    pub listing: Listing,
    /// `None` where a pulley is made to order.
    pub pulley_supply: Option<Supply>,
    pub warnings: u32,
    pub drawbacks: Drawbacks,
    pub needs_roller: bool,
    pub basis: Basis,
    pub stiffness_n_mm: Option<f64>,
    pub deflection_mm: Option<f64>,
    pub frequency_hz: Option<f64>,
    /// Of the EA behind those two.
    pub stiffness_basis: Basis,
}

/// How a drive's parts are to be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
#[non_exhaustive]
pub enum Availability {
    /// Belt and pulleys are all ex stock.
    #[serde(rename = "ex stock")]
    ExStock,
    /// All are listed, and the lists do not say what is in stock.
    #[serde(rename = "listed")]
    Listed,
    /// All are listed, and some not ex stock.
    #[serde(rename = "not ex stock")]
    NotExStock,
    /// The maker must confirm that the belt is made.
    #[serde(rename = "ask the maker")]
    AskTheMaker,
    /// The belt's length is not listed.
    #[serde(rename = "special belt")]
    SpecialBelt,
    /// A pulley is made to order.
    #[serde(rename = "special pulleys")]
    SpecialPulleys,
    /// Both belt and pulleys are special.
    #[serde(rename = "special parts")]
    SpecialParts,
    /// The maker has announced the belt, and may not sell it yet.
    #[serde(rename = "announced")]
    Announced,
}

impl Found {
    pub fn new(design: &Design, target: &Target, drive: &Drive, findings: &[Finding]) -> Option<Self> {
        let (fit, driven) = (drive.layout.fit.as_ref().ok()?, design.driven());
        let governing = drive.governing()?;
        let rated = governing.rating;
        let stiffness = Stiffness::of(design, drive);
        let spring = stiffness.and_then(|stiffness| stiffness.spring);
        let motor_strain = MotorStrain::of(design, drive);
        let mut supplies =
            drive.wheels.iter().filter(|wheel| wheel.teeth.is_some()).map(|wheel| wheel.part.supply());
        Some(Self {
            product: drive.product.clone(),
            width_mm: drive.width_mm,
            pulley_teeth: [design.driver_teeth(), drive.wheels[driven].teeth.unwrap_or(0)],
            outside_mm: [design.driver(), driven].map(|wheel| drive.wheels[wheel].part.outside_mm),
            wheels: if design.is_pair() {
                Vec::new()
            } else {
                design.pulleys.iter().map(|p| p.wheel).collect()
            },
            belt_teeth: fit.belt_teeth,
            centre_mm: fit.centre_mm,
            driver_rpm: governing.running.driver_rpm,
            travel_mm: fit.travel_mm,
            speed_error_pct: merit::speed_error(design, target, drive).map(|error| 100.0 * error),
            service_factor: rated.actual_service_factor,
            permissible_kw: rated.permissible_kw?,
            needed_factor: governing.factors.c2,
            shaft_load_n: drive.peak_shaft_load_n(),
            motor_strain,
            fit: drive.tensioning.fit,
            cost: cost::of_drive(drive)?,
            cost_index: 1.0,
            mass_kg: drive.mass_kg(),
            volume_dm3: space::space_dm3(design, &drive.layout.circles, drive.width_mm),
            listing: drive.listing(),
            pulley_supply: supplies.try_fold(Supply::Stock, |worst, supply| {
                supply.map(
                    |supply| if supply == Supply::Stock || worst == Supply::Order { worst } else { supply },
                )
            }),
            warnings: findings.iter().filter(|finding| finding.severity() == Severity::Warning).count()
                as u32,
            basis: rated.basis,
            drawbacks: Drawbacks::of(design, drive, findings, motor_strain),
            needs_roller: merit::has_placed_roller(design),
            stiffness_n_mm: spring.map(|spring| spring.n_per_mm),
            deflection_mm: spring.and_then(|spring| spring.deflection_mm),
            frequency_hz: spring.and_then(|spring| spring.frequency_hz),
            stiffness_basis: stiffness.map_or(Basis::None, |stiffness| stiffness.basis),
        })
    }

    /// A solution's drive, with one stage or two.
    pub fn of_solution(solution: &Solution) -> Option<Self> {
        match solution.stages {
            Some(_) => Some(Self::of_stages(solution)?.0),
            None => Self::new(
                &solution.design,
                &solution.design.target,
                solution.drive.as_ref()?,
                &solution.findings,
            ),
        }
    }

    /// The whole drive, and each of its stages. The whole has the first stage's parts. Its figures are sums, or else those of
    /// the worse stage.
    pub fn of_stages(solution: &Solution) -> Option<(Self, [Self; 2])> {
        let stages = solution.stages.as_ref()?;
        let [first, second] = stages.both().map(|each| Self::of_solution(each.solution));
        let both = [first?, second?];
        let ([first, second], weaker) = (&both, &both[stages.weaker().stage as usize]);
        let scarcer = if second.availability() > first.availability() { second } else { first };
        let loads = [
            first.shaft_load_n,
            second.shaft_load_n,
            stages.layshaft.as_ref().map(|layshaft| layshaft.peak_n),
        ];
        let whole = Self {
            centre_mm: stages.whole.centre_mm,
            speed_error_pct: second.speed_error_pct,
            service_factor: weaker.service_factor,
            needed_factor: weaker.needed_factor,
            permissible_kw: first.permissible_kw.min(second.permissible_kw),
            shaft_load_n: loads.into_iter().flatten().reduce(f64::max),
            cost: first.cost + second.cost,
            mass_kg: first.mass_kg.zip(second.mass_kg).map(|(a, b)| a + b),
            volume_dm3: first.volume_dm3 + second.volume_dm3,
            listing: scarcer.listing,
            pulley_supply: scarcer.pulley_supply,
            warnings: solution
                .findings
                .iter()
                .filter(|finding| finding.severity() == Severity::Warning)
                .count() as u32,
            drawbacks: first
                .drawbacks
                .and(second.drawbacks)
                .with_findings(solution.findings.iter().filter(|finding| !finding.is_of_one_stage()), None),
            needs_roller: first.needs_roller || second.needs_roller,
            basis: first.basis.max(second.basis),
            stiffness_n_mm: None,
            deflection_mm: stages.whole.deflection_mm,
            frequency_hz: stages.whole.frequency_hz,
            stiffness_basis: first.stiffness_basis.max(second.stiffness_basis),
            ..first.clone()
        };
        Some((whole, both))
    }

    pub fn size(&self) -> String {
        self.product.size(Some(self.belt_teeth), self.width_mm)
    }

    pub fn belt_name(&self) -> String {
        self.product.belt_name(Some(self.belt_teeth), self.width_mm)
    }

    pub fn order_name(&self) -> String {
        self.product.order_name(Some(self.belt_teeth), self.width_mm)
    }

    pub fn is_ex_stock(&self) -> bool {
        matches!(self.listing, Listing::Stock | Listing::CutToLength)
            && self.pulley_supply == Some(Supply::Stock)
            && !self.product.is_sized_as_another()
    }

    /// "Optibelt OMEGA 1200 8M 30"
    pub fn name_with_maker(&self) -> String {
        self.product.named_maker().map_or(self.order_name(), |maker| format!("{maker} {}", self.order_name()))
    }

    /// Drives are recommended in this order.
    pub fn merit(&self) -> (Drawbacks, Score) {
        (self.drawbacks, Score::of(self.cost))
    }

    /// Whether it is cheaper, and no worse in any other figure that a card shows.
    pub fn beats(&self, other: &Self) -> bool {
        let is_no_more =
            |ours: Option<f64>, theirs: Option<f64>| ours.zip(theirs).is_none_or(|(a, b)| a <= b);
        self.cost < other.cost
            && self.volume_dm3 <= other.volume_dm3
            && is_no_more(self.shaft_load_n, other.shaft_load_n)
            && is_no_more(self.mass_kg, other.mass_kg)
            && self.strength() >= other.strength()
    }

    /// The service factor, or with no load the power that it can carry.
    pub fn strength(&self) -> f64 {
        self.service_factor.unwrap_or(self.permissible_kw)
    }

    /// No catalogue here lists a flat wheel.
    pub fn has_roller(&self) -> bool {
        self.wheels.iter().any(|wheel| wheel.teeth().is_none())
    }

    pub fn availability(&self) -> Availability {
        match (self.listing, self.pulley_supply) {
            _ if self.is_ex_stock() => Availability::ExStock,
            (Listing::Unlisted, None) => Availability::SpecialParts,
            (Listing::Unlisted, _) => Availability::SpecialBelt,
            (_, None) => Availability::SpecialPulleys,
            _ if self.product.is_sized_as_another() => Availability::AskTheMaker,
            (Listing::Announced, _) => Availability::Announced,
            (Listing::Borrowed | Listing::Doubtful | Listing::OnRequest, _) => Availability::AskTheMaker,
            (Listing::Order, _) | (_, Some(Supply::Order)) => Availability::NotExStock,
            _ => Availability::Listed,
        }
    }

    /// Equal for drives that differ only in the belt's grade.
    pub fn hardware(&self) -> (&str, u64, [u32; 2], u32) {
        (&self.product.pulleys.id, self.width_mm.to_bits(), self.pulley_teeth, self.belt_teeth)
    }

    pub fn is_same_drive(&self, other: &Self) -> bool {
        self.product.id == other.product.id
            && self.hardware() == other.hardware()
            && self.wheels == other.wheels
    }

    /// `design`, which must be the one searched for, with this drive in place of its own.
    pub fn applied_to(&self, design: &Design) -> Design {
        let mut design = design.clone();
        design.set_product(&self.product);
        (design.belt.entered_rating, design.belt.stiffness_n) = (None, None);
        design.belt.width_mm = Some(self.width_mm);
        design.belt.teeth = Some(self.belt_teeth).filter(|_| !self.product.open_ended);
        if self.wheels.is_empty() {
            set_teeth(&mut design, self.pulley_teeth);
            set_centres(&mut design, self.centre_mm);
        }
        design.pulleys.iter_mut().zip(&self.wheels).for_each(|(pulley, wheel)| pulley.wheel = *wheel);
        design
    }
}
