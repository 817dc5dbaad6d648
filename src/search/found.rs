//! One drive that the search found, in as few bytes as the comparison needs.

use std::sync::Arc;

use super::job::{set_centres, set_teeth};
use super::merit::{self, Drawbacks, Score};
use crate::catalog::{Listing, Product, Supply};
use crate::design::{Design, Target, Wheel};
use crate::solver::{Basis, Drive, Finding, Severity, Stiffness};

#[derive(Clone, Debug)]
pub struct Found {
    pub product: Arc<Product>,
    pub width_mm: f64,
    /// The driver and the first driven pulley.
    pub pulley_teeth: [u32; 2],
    /// Every wheel, where the layout was kept; empty for a plain pair of pulleys.
    pub wheels: Vec<Wheel>,
    pub belt_teeth: u32,
    pub centre_mm: f64,
    /// The take-up's, from where it stands now, in a layout or a slot that was kept.
    pub travel_mm: f64,
    /// Of the shaft that is furthest off.
    pub speed_error_pct: Option<f64>,
    pub service_factor: f64,
    pub needed_factor: f64,
    pub shaft_load_n: f64,
    pub mass_kg: Option<f64>,
    /// The box round the pitch circles, times the belt's width.
    pub volume_dm3: f64,
    pub listing: Listing,
    /// `None` where a pulley is made to order.
    pub pulley_supply: Option<Supply>,
    pub warnings: u32,
    pub drawbacks: Drawbacks,
    pub needs_roller: bool,
    pub score: Score,
    pub basis: Basis,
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
        let mut supplies =
            drive.wheels.iter().filter(|wheel| wheel.teeth.is_some()).map(|wheel| wheel.part.supply());
        Some(Self {
            product: drive.product.clone(),
            width_mm: drive.width_mm,
            pulley_teeth: [design.driver_teeth(), drive.wheels[driven].teeth.unwrap_or(0)],
            wheels: if design.is_pair() {
                Vec::new()
            } else {
                design.pulleys.iter().map(|p| p.wheel).collect()
            },
            belt_teeth: fit.belt_teeth,
            centre_mm: fit.centre_mm,
            travel_mm: fit.travel_mm,
            speed_error_pct: merit::speed_error(design, target, drive).map(|error| 100.0 * error),
            service_factor: rated.actual_service_factor?,
            needed_factor: governing.factors.c2,
            shaft_load_n: drive.peak_shaft_load_n()?,
            mass_kg: drive.mass_kg(),
            volume_dm3: merit::space_dm3(design, &drive.layout.circles, drive.width_mm),
            listing: drive.listing(),
            pulley_supply: supplies.try_fold(Supply::Stock, |worst, supply| {
                supply.map(
                    |supply| if supply == Supply::Stock || worst == Supply::Order { worst } else { supply },
                )
            }),
            warnings: findings.iter().filter(|finding| finding.severity() == Severity::Warning).count()
                as u32,
            basis: rated.basis,
            drawbacks: Drawbacks::of(design, drive, findings),
            needs_roller: merit::has_placed_roller(design),
            score: Score::of(design, target, drive, findings),
            deflection_mm: spring.and_then(|spring| spring.deflection_mm),
            frequency_hz: spring.and_then(|spring| spring.frequency_hz),
            stiffness_basis: stiffness.map_or(Basis::None, |stiffness| stiffness.basis),
        })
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
