//! Every drive that can be ordered for a duty. The search only proposes; the solver judges each.

mod arrange;
mod candidates;
pub mod charts;
mod cures;
#[cfg(any(test, feature = "bench"))]
pub mod enumeration;
mod layouts;
mod miss;
#[cfg(test)]
mod tests;

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use arrange::{Arrangement, Filter, Rank};
use candidates::Candidates;
pub use candidates::serves;
pub use cures::{Cure, cures};
pub use miss::Miss;

use crate::catalog::{Catalog, Listing, Product, Supply};
use crate::design::{Design, Target, Wheel};
use crate::geometry::{Side, norm, unit};
use crate::solver::{Basis, Drive, Finding, Severity, Solution, Verdict, solve};

/// The search ends here, which bounds its memory.
pub const MAX_DRIVES: usize = 1_000_000;

/// With no centre range in the target, the present centres ± this. Shafts that are fixed stay.
pub fn usual_centre_tolerance_pct(design: &Design) -> f64 {
    if design.moving_wheel().is_some() { 10.0 } else { 0.0 }
}

#[derive(Clone, Debug)]
pub struct Comparison {
    /// The design searched for, with its target filled in from the present drive.
    pub job: Design,
    pub drives: Vec<Found>,
    /// False where the search was cancelled or reached [`MAX_DRIVES`].
    pub complete: bool,
    /// Why there is no drive, where there is none.
    pub miss: Option<Miss>,
}

#[derive(Clone, Debug)]
pub struct Found {
    pub product: Arc<Product>,
    pub width_mm: f64,
    /// The driver and the first driven pulley.
    pub pulley_teeth: [u32; 2],
    /// Every wheel, where the layout was kept; empty for a plain pair of pulleys.
    wheels: Vec<Wheel>,
    pub belt_teeth: u32,
    pub centre_mm: f64,
    /// The take-up's, from where it stands now, in a layout or a slot that was kept.
    pub travel_mm: f64,
    pub speed_error_pct: Option<f64>,
    pub service_factor: f64,
    pub shaft_load_n: f64,
    pub mass_kg: Option<f64>,
    /// The box round the pitch circles, times the belt's width.
    pub volume_dm3: f64,
    pub listing: Listing,
    /// `None` where a pulley is made to order.
    pub pulley_supply: Option<Supply>,
    pub warnings: u32,
    pub basis: Basis,
}

pub fn search(design: &Design, catalog: &Catalog, cancel: &AtomicBool) -> Comparison {
    let job = job(design, catalog);
    // A usual job finds about ten drives for each product.
    let mut drives = Vec::with_capacity(12 * catalog.products.len());
    let flow = Candidates::new(&job, catalog, cancel).each(|trial, solution| {
        if meets_the_job(solution) {
            drives.extend(Found::new(trial, &job.target, solution));
        }
        if drives.len() < MAX_DRIVES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    let miss = (drives.is_empty() && flow.is_continue()).then(|| miss::nearest(&job, catalog, cancel));
    Comparison { job, drives, complete: flow.is_continue(), miss }
}

/// The design with the present speed and centres as its target, where it states none.
fn job(design: &Design, catalog: &Catalog) -> Design {
    let mut job = design.clone();
    job.belt.entered_rating = None;
    if let Some(drive) = solve(design, catalog).drive.filter(|drive| drive.linear.is_none()) {
        let circles = &drive.layout.circles;
        let centre_mm = norm(circles[design.driven()].centre - circles[design.driver()].centre);
        let margin = centre_mm * usual_centre_tolerance_pct(design) / 100.0;
        job.target.speed_rpm.get_or_insert(drive.wheels[design.driven()].speed_rpm);
        job.target.centre_mm.get_or_insert((centre_mm - margin, centre_mm + margin));
        drive.settle(&mut job);
    }
    job
}

fn meets_the_job(solution: &Solution) -> bool {
    let keeps_layout = solution.drive.as_ref().is_some_and(|drive| drive.wheels.len() > 2);
    let misses = |finding: &Finding| match finding {
        Finding::TakeUpMoved { .. } => keeps_layout,
        Finding::SlotTooShort { for_fitting, .. } => !for_fitting,
        _ => finding.misses_target(),
    };
    solution.verdict() == Verdict::Pass && !solution.findings.iter().any(misses)
}

/// Two pulleys and nothing else, whose centres the search may change.
fn is_pair(design: &Design) -> bool {
    design.pulleys.len() == 2 && design.linear().is_none()
}

/// Moves the free pulley of a pair along the line of centres. One in a slot is left to the solver,
/// which holds it to that slot.
fn set_centres(design: &mut Design, centre_mm: f64) {
    if design.slot_mm.is_some() && design.moving_wheel().is_some() {
        return;
    }
    let unlocked = || design.pulleys.iter().rposition(|pulley| !pulley.locked);
    let moved = design.moving_wheel().or_else(unlocked).unwrap_or(1);
    let from = design.pulleys[usize::from(moved == 0)].position();
    let direction = unit(design.pulleys[moved].position() - from);
    design.pulleys[moved].move_to(from + direction * centre_mm);
}

fn set_teeth(design: &mut Design, teeth: [u32; 2]) {
    for (wheel, teeth) in [design.driver(), design.driven()].into_iter().zip(teeth) {
        design.pulleys[wheel].wheel = Wheel::Toothed(teeth);
    }
}

/// The size nearest `wanted` teeth, and the part by which it is off.
fn nearest_size(sizes: &[u32], wanted: f64) -> Option<(u32, f64)> {
    sizes
        .iter()
        .map(|&teeth| (teeth, (f64::from(teeth) / wanted - 1.0).abs()))
        .min_by(|a, b| a.1.total_cmp(&b.1))
}

fn free_pair(design: &mut Design) {
    design.pulleys.iter_mut().for_each(|pulley| pulley.side = Side::Inside);
}

fn volume_dm3(design: &Design, drive: &Drive) -> f64 {
    let circles = &drive.layout.circles;
    let along = unit(circles[design.driven()].centre - circles[design.driver()].centre);
    let extent = |axis: crate::geometry::Vec2| {
        let reach = |sign: f64| {
            circles.iter().map(|c| sign * c.centre.to_vec2().dot(axis) + c.radius).fold(f64::MIN, f64::max)
        };
        reach(1.0) + reach(-1.0)
    };
    // Rounded to 1 mm³, so that drives of one size tie.
    (extent(along) * extent(along.turn_90()) * drive.width_mm).round() / 1e6
}

impl Found {
    pub fn new(design: &Design, target: &Target, solution: &Solution) -> Option<Self> {
        let drive = solution.drive.as_ref()?;
        let (driver, driven) = (&drive.wheels[design.driver()], &drive.wheels[design.driven()]);
        let mut supplies =
            drive.wheels.iter().filter(|wheel| wheel.teeth.is_some()).map(|wheel| wheel.part.stock());
        Some(Self {
            product: drive.product.clone(),
            width_mm: drive.width_mm,
            pulley_teeth: [driver.teeth?, driven.teeth.unwrap_or(0)],
            wheels: if is_pair(design) {
                Vec::new()
            } else {
                design.pulleys.iter().map(|p| p.wheel).collect()
            },
            belt_teeth: drive.layout.belt_teeth?,
            centre_mm: drive.layout.centre_mm?,
            travel_mm: drive.layout.travel_mm,
            speed_error_pct: (target.speed_rpm.filter(|_| drive.linear.is_none()))
                .map(|wanted| 100.0 * (driven.speed_rpm / wanted - 1.0)),
            service_factor: drive.rating.actual_service_factor?,
            shaft_load_n: drive.peak_shaft_load_n()?,
            mass_kg: drive.mass_kg(),
            volume_dm3: volume_dm3(design, drive),
            listing: drive.listing(),
            pulley_supply: supplies.try_fold(Supply::Stock, |worst, stock| {
                stock.map(|stock| if stock.supply == Supply::Stock { worst } else { stock.supply })
            }),
            warnings: solution.count(Severity::Warning) as u32,
            basis: drive.rating.basis,
        })
    }

    pub fn size(&self) -> String {
        self.product.size(Some(self.belt_teeth), self.width_mm)
    }

    pub fn belt_name(&self) -> String {
        self.product.belt_name(Some(self.belt_teeth), self.width_mm)
    }

    pub fn is_ex_stock(&self) -> bool {
        matches!(self.listing, Listing::Stock | Listing::CutToLength)
            && self.pulley_supply == Some(Supply::Stock)
    }

    pub fn supply_words(&self) -> &'static str {
        match (self.listing, self.pulley_supply) {
            _ if self.is_ex_stock() => "ex stock",
            (Listing::Unlisted, None) => "special parts",
            (Listing::Unlisted, _) => "special belt",
            (_, None) => "special pulleys",
            (Listing::Borrowed, _) => "ask the maker",
            _ => "not ex stock",
        }
    }

    pub fn is_same_drive(&self, other: &Self) -> bool {
        let key = |drive: &Self| (drive.width_mm, drive.pulley_teeth, drive.belt_teeth);
        self.product.id == other.product.id && key(self) == key(other)
    }

    /// `design`, which must be the one searched for, with this drive in place of its own.
    pub fn applied_to(&self, design: &Design) -> Design {
        let mut design = design.clone();
        design.set_product(&self.product);
        design.belt.entered_rating = None;
        design.belt.width_mm = Some(self.width_mm);
        design.belt.teeth = Some(self.belt_teeth).filter(|_| !self.product.open_ended);
        if self.wheels.is_empty() {
            set_teeth(&mut design, self.pulley_teeth);
            free_pair(&mut design);
            set_centres(&mut design, self.centre_mm);
        }
        design.pulleys.iter_mut().zip(&self.wheels).for_each(|(pulley, wheel)| pulley.wheel = *wheel);
        design
    }
}
