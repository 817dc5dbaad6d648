//! What is bought and built: the belt on its path, the pulleys and bushes, and the take-up's travel.

pub(super) mod blank;
pub(super) mod envelope;
pub(super) mod fault;
pub(super) mod machining;
pub(super) mod parts;
pub(super) mod set_screws;
pub(super) mod slip;

use std::sync::Arc;

use parts::{Part, Use};
use slip::bush_safety;

use crate::catalog::{Catalog, Listing, Product, same_width, takes_width};
use crate::design::{Design, Pulley, Role};
use crate::solver::layout::Layout;
use crate::solver::layout::allowance::{Allowance, allowance};
use crate::solver::loads::inertia::InertiaShares;
use crate::solver::loads::train::Train;
use crate::solver::loads::{Peaks, Running};
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// A valid design, and what it is to be built of.
#[derive(Clone, Copy)]
pub(super) struct Inputs<'a> {
    pub design: &'a Design,
    pub product: &'a Arc<Product>,
    pub catalog: &'a Catalog,
}

/// All that the choice of parts needs to know of the loads.
pub(super) struct Demand<'a> {
    pub train: &'a Train,
    pub runnings: &'a [Running],
    pub peaks: Peaks,
    pub inertia: Option<&'a InertiaShares>,
}

#[derive(Clone, Debug)]
pub struct Hardware {
    pub product: Arc<Product>,
    pub width_mm: f64,
    pub mass_kg_m: f64,
    pub layout: Layout,
    pub wheels: Vec<FittedWheel>,
    pub allowance: Allowance,
    /// The belt speed that the parts are chosen for.
    pub top_speed_m_s: f64,
}

#[derive(Clone, Debug)]
pub struct FittedWheel {
    pub teeth: Option<u32>,
    pub pitch_diameter_mm: f64,
    pub part: Part,
    /// The torque that its hub is chosen for.
    pub hold_nm: f64,
}

impl Demand<'_> {
    /// The force at its rim that a wheel's hub must hold: the steady one with the hub's safety factor, or a peak.
    fn hold_n(&self, design: &Design, wheel: usize) -> f64 {
        let share = self.train.links[wheel].share;
        let steady_n = self
            .runnings
            .iter()
            .filter_map(|running| running.load)
            .map(|load| load.force_n)
            .fold(0.0, f64::max);
        let braking_part = match self.peaks.braked {
            Some(braked) if braked == wheel => 1.0,
            Some(_) if design.pulleys[wheel].role != Role::Driver => 0.0,
            _ => share,
        };
        let [starting_n, braking_n] =
            [self.peaks.starting_n, self.peaks.braking_n].map(Option::unwrap_or_default);
        let by_inertia_n = self.inertia.map_or(0.0, |shares| {
            shares.on_wheel(wheel) * starting_n.max(self.peaks.braking_at_driver_n().unwrap_or(0.0))
        });
        (share * starting_n.max(steady_n * bush_safety(&design.service)))
            .max(braking_part * braking_n)
            .max(by_inertia_n)
    }
}

impl Hardware {
    pub(super) fn fit(
        inputs: Inputs,
        layout: Layout,
        width_mm: f64,
        demand: &Demand,
        work: &mut Working,
    ) -> Self {
        let Inputs { design, product, catalog } = inputs;
        let top_speed_m_s = demand.runnings.iter().map(|running| running.speed_m_s).fold(0.0, f64::max);
        let fitted = |(wheel, pulley): (usize, &Pulley)| {
            let radius_mm = layout.circles[wheel].radius;
            let hold_nm = demand.hold_n(design, wheel) * radius_mm / 1000.0;
            let part =
                Part::choose(pulley, product, catalog, Use { width_mm, hold_nm, speed_m_s: top_speed_m_s });
            FittedWheel { teeth: pulley.wheel.teeth(), pitch_diameter_mm: 2.0 * radius_mm, part, hold_nm }
        };
        let wheels: Vec<FittedWheel> = design.pulleys.iter().enumerate().map(fitted).collect();
        let allowance = allowance(design, product, &layout, &|wheel| &wheels[wheel].part, work);
        let source = format_args!("For {width_mm} mm; {}", product.profile.source);
        let mass_kg_m = work.lookup(Topic::BeltMass, product.mass_kg_m(width_mm), source);
        let hardware =
            Self { product: product.clone(), width_mm, mass_kg_m, layout, wheels, allowance, top_speed_m_s };
        if work.is_recorded() {
            hardware.explain_outsides(work);
            hardware.explain_mesh(work);
        }
        hardware
    }

    fn explain_outsides(&self, work: &mut Working) {
        for (index, wheel) in self.wheels.iter().enumerate().filter(|(_, wheel)| wheel.teeth.is_some()) {
            let (topic, outside_mm) = (Topic::OutsideDiameter(index), wheel.part.outside_mm);
            let values = [wheel.pitch_diameter_mm, self.product.profile.pitch_offset_mm];
            if wheel.part.stock().is_none() && (values[0] - 2.0 * values[1] - outside_mm).abs() < 1e-9 {
                work.formula(topic, outside_mm, "{d_w} − 2 · {u}", &values);
            } else {
                work.lookup(topic, outside_mm, "From the catalogue, for this pulley size.");
            }
        }
    }

    fn explain_mesh(&self, work: &mut Working) {
        let Ok(fit) = &self.layout.fit else { return };
        for (wheel, teeth) in self.wheels.iter().enumerate().filter_map(|(i, wheel)| Some((i, wheel.teeth?)))
        {
            let (in_mesh, values) = (fit.teeth_in_mesh(wheel, teeth), [teeth.into(), fit.wrap_deg(wheel)]);
            work.formula(Topic::TeethInMesh(wheel), in_mesh.into(), "{z} · {β} / 360, rounded down", &values);
        }
    }

    pub fn wrap_deg(&self, wheel: usize) -> Option<f64> {
        self.layout.fit.as_ref().ok().map(|fit| fit.wrap_deg(wheel))
    }

    pub fn teeth_in_mesh(&self, wheel: usize) -> Option<u32> {
        Some(self.layout.fit.as_ref().ok()?.teeth_in_mesh(wheel, self.wheels[wheel].teeth?))
    }

    /// The least width of a pulley's rim between flanges, and without them, where that is printed. A belt of another
    /// width gets the same allowances as the next wider one, or else as the widest.
    pub fn least_faces_mm(&self) -> Option<(f64, f64)> {
        let faces = &self.product.pulleys.face_widths;
        let &(for_mm, flanged_mm, bare_mm) =
            faces.iter().find(|face| takes_width(face.0, self.width_mm)).or(faces.last())?;
        let wider_mm = if same_width(for_mm, self.width_mm) { 0.0 } else { self.width_mm - for_mm };
        Some((flanged_mm + wider_mm, bare_mm + wider_mm))
    }

    /// A flat wheel must be as wide as every toothed one (rubber manual 6.1).
    pub fn flat_face_mm(&self) -> f64 {
        let special_mm = self.least_faces_mm().map_or(self.width_mm, |faces| faces.0);
        let toothed = self.wheels.iter().filter(|wheel| wheel.teeth.is_some());
        toothed
            .map(|wheel| wheel.part.stock().map_or(special_mm, |stock| stock.face_mm))
            .fold(self.width_mm, f64::max)
    }

    pub fn longest_span(&self) -> Option<usize> {
        self.layout.fit.as_ref().ok().map(|fit| fit.longest_span())
    }

    pub fn length_mm(&self) -> Option<f64> {
        self.layout.belt_teeth().map(|teeth| self.product.length_mm(teeth))
    }

    pub fn listing(&self) -> Listing {
        self.product.listing(self.layout.belt_teeth().unwrap_or(0))
    }

    /// "1200 8M 30"
    pub fn size(&self) -> String {
        self.product.size(self.layout.belt_teeth(), self.width_mm)
    }

    pub fn belt_name(&self) -> String {
        self.product.belt_name(self.layout.belt_teeth(), self.width_mm)
    }

    pub fn order_name(&self) -> String {
        self.product.order_name(self.layout.belt_teeth(), self.width_mm)
    }

    /// Belt, pulleys and bushes, where the catalogue gives them all. Flat idlers are not counted.
    pub fn mass_kg(&self) -> Option<f64> {
        let parts: Option<f64> =
            self.wheels.iter().filter(|wheel| wheel.teeth.is_some()).map(|wheel| wheel.part.mass_kg()).sum();
        Some(parts? + self.mass_kg_m * self.length_mm()? / 1000.0)
    }
}
