//! What the solver gives. A value that does not exist is `None`, never a stand-in.

use std::sync::Arc;

use super::{Basis, Finding, Layout, Load, Part, Phase, Severity, Working};
use crate::catalog::{Listing, NoRating, Product, Reading};
use crate::design::Design;
use crate::geometry::{Point, Vec2};

/// The results, findings and working for one design.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// `None` only where the inputs are invalid.
    pub(crate) drive: Option<Drive>,
    /// Errors first.
    pub(crate) findings: Vec<Finding>,
    pub(crate) working: Working,
}

/// Whether a drive may be built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is rated and has no error.
    Pass,
    /// It has an error.
    Fail,
    /// It has no error, but no table says what the belt can carry.
    Unrated,
}

impl Solution {
    /// Whether the drive may be built.
    pub fn verdict(&self) -> Verdict {
        match &self.drive {
            _ if self.count(Severity::Error) > 0 => Verdict::Fail,
            Some(drive) if drive.rating.transmissible_kw.is_some() => Verdict::Pass,
            _ => Verdict::Unrated,
        }
    }

    pub(crate) fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity() == severity).count()
    }
}

#[derive(Clone, Debug)]
pub struct Drive {
    pub product: Arc<Product>,
    pub width_mm: f64,
    pub layout: Layout,
    pub load: Load,
    pub factors: Factors,
    pub rating: Rated,
    pub cord: Option<Cord>,
    pub tension: Tension,
    pub allowance: Allowance,
    pub wheels: Vec<WheelResult>,
    /// Empty where there is no path.
    pub spans: Vec<SpanResult>,
    pub linear: Option<LinearResult>,
}

impl Drive {
    pub fn length_mm(&self) -> Option<f64> {
        self.layout.belt_teeth.map(|teeth| self.product.length_mm(teeth))
    }

    pub fn listing(&self) -> Listing {
        self.product.listing(self.layout.belt_teeth.unwrap_or(0))
    }

    /// "1200 8M 30"
    pub fn size(&self) -> String {
        self.product.size(self.layout.belt_teeth, self.width_mm)
    }

    pub fn belt_name(&self) -> String {
        self.product.belt_name(self.layout.belt_teeth, self.width_mm)
    }

    /// Where a wheel ends up. The take-up has no such place where there is no path.
    pub fn position(&self, wheel: usize) -> Option<Point> {
        let moves = self.layout.take_up.is_some_and(|take_up| take_up.circle == wheel);
        (self.layout.path.is_some() || !moves).then(|| self.layout.circles[wheel].centre)
    }

    /// Enters the take-up's solved position in the design. Its slot stays where it is in the machine.
    pub fn settle(&self, design: &mut Design) {
        let (Some(take_up), travel) = (self.layout.take_up, self.layout.travel_mm) else { return };
        design.pulleys[take_up.circle].move_to(self.layout.circles[take_up.circle].centre);
        let moved = |mm: f64| crate::design::limits::COORDINATE.clamp(mm - travel);
        design.slot_mm = design.slot_mm.map(|(least, most)| (moved(least), moved(most)));
    }

    /// [`Self::settle`], unless a slot ties the entered position to the machine.
    pub fn settle_if_free(&self, design: &mut Design) {
        if design.slot_mm.is_none() {
            self.settle(design);
        }
    }

    /// The greatest load on any shaft, new or running.
    pub fn peak_shaft_load_n(&self) -> Option<f64> {
        self.wheels.iter().filter_map(|wheel| wheel.shaft_load).map(|load| load.peak_n()).reduce(f64::max)
    }

    /// Belt, pulleys and bushes, where the catalogue gives them all. Flat idlers are not counted.
    pub fn mass_kg(&self) -> Option<f64> {
        let parts: Option<f64> =
            self.wheels.iter().filter(|wheel| wheel.teeth.is_some()).map(|wheel| wheel.part.mass_kg()).sum();
        Some(parts? + self.tension.mass_kg_m * self.length_mm()? / 1000.0)
    }

    pub fn has_carriage_on(&self, span: usize) -> bool {
        self.linear.is_some() && self.longest_span() == Some(span)
    }

    /// The longest span: the one to measure the tension on, and a linear drive's carriage.
    pub fn longest_span(&self) -> Option<usize> {
        self.layout.longest_span()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Factors {
    pub c0: f64,
    pub c3: f64,
    pub c6: f64,
    pub c2: f64,
    pub governed_by: Governs,
    /// The greater of the starting and braking torque over the nominal one; 0 where neither is given.
    pub peak: f64,
}

/// Where c2 comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Governs {
    Sum,
    StartingTorque,
    BrakingTorque,
    /// The designer set it; the rules would give `by_rules`.
    Entered {
        by_rules: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rated {
    pub basis: Basis,
    /// The smallest loaded pulley, which is rated for the whole power.
    pub pulley: usize,
    /// Why the basis is `None`.
    pub missing: Option<NoRating>,
    pub reading: Option<Reading>,
    /// P_N at the table's width.
    pub table_kw: Option<f64>,
    pub width_factor: Option<f64>,
    pub width_extrapolated: bool,
    /// P_N is the one typed for this operating point.
    pub typed: bool,
    pub c1: Option<f64>,
    pub c7: Option<f64>,
    pub transmissible_kw: Option<f64>,
    pub design_kw: f64,
    pub actual_service_factor: Option<f64>,
}

/// The pull on a polyurethane belt's cords.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cord {
    pub force_n: f64,
    pub permitted_n: f64,
}

/// F_T, the static force in every span.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tension {
    pub new_n: f64,
    pub used_n: f64,
    /// The force that deflects a span by a fiftieth of its length.
    pub test_force_new_n: f64,
    pub test_force_used_n: f64,
    pub mass_kg_m: f64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Allowance {
    /// The take-up's travel outwards from the nominal position, and inwards to fit the belt.
    pub tensioning_mm: Option<f64>,
    pub fitting_mm: Option<f64>,
    /// The fitting travel is that of the next larger metric pitch.
    pub assumed: bool,
    /// Those two positions, as the take-up's travel from the position entered.
    pub tensioned_at: Option<f64>,
    pub fitting_at: Option<f64>,
    /// `(the length that fitting needs freed, the length that the take-up can free)`, where it cannot.
    pub fitting_short_mm: Option<(f64, f64)>,
    /// The take-up cannot lengthen the path enough to tension the belt.
    pub tensioning_short: bool,
}

#[derive(Clone, Debug)]
pub struct WheelResult {
    pub teeth: Option<u32>,
    pub pitch_diameter_mm: f64,
    pub speed_rpm: f64,
    /// The driver's speed over this wheel's.
    pub ratio: f64,
    pub power_kw: f64,
    pub torque_nm: f64,
    pub wrap_deg: Option<f64>,
    pub teeth_in_mesh: Option<u32>,
    pub shaft_load: Option<ShaftLoad>,
    pub part: Part,
}

/// The belt's pull on a shaft.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShaftLoad {
    pub new_n: f64,
    pub used_n: f64,
    /// The static load's direction, as a unit vector.
    pub direction: Vec2,
    /// In N. A linear drive has none: it changes along the travel.
    pub running: Option<Vec2>,
}

impl ShaftLoad {
    pub fn running_n(&self) -> Option<f64> {
        self.running.map(crate::geometry::norm)
    }

    /// `None` also for an idler in a span that goes slack, since it carries nothing.
    pub fn running_deg(&self) -> Option<f64> {
        self.running.filter(|&sum| sum != Vec2::ZERO).map(direction_deg)
    }

    pub fn peak_n(&self) -> f64 {
        self.new_n.max(self.running_n().unwrap_or(0.0))
    }
}

/// The angle of a load from +x, from 0 to 360°.
pub fn direction_deg(load: Vec2) -> f64 {
    (load.atan2().to_degrees() + 360.0 + 1e-9) % 360.0
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SpanResult {
    pub length_mm: f64,
    pub frequency_new_hz: f64,
    pub frequency_used_hz: f64,
    pub deflection_mm: f64,
    /// With the spans' mean held at F_T, which makes it negative where the span goes slack.
    pub running_force_n: Option<f64>,
    /// What the span really carries: `running_force_n`, raised in every span until none pushes.
    pub running_pull_n: Option<f64>,
    pub strand: Option<Strand>,
}

/// How hard a span of a rotary drive pulls, beside the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strand {
    Tight,
    Between,
    Slack,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LinearResult {
    pub phase: Phase,
    pub design_force_n: f64,
    pub permissible_force_n: Option<f64>,
    pub travel_per_turn_mm: f64,
    /// The free length to pluck, where there is a path.
    pub measuring: Option<SpanResult>,
}
