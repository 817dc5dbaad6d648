//! What is bought and built: the belt on its path, the pulleys and bushes, and the take-up's travel.

use std::sync::Arc;

use super::allowance::{Allowance, allowance};
use super::factors::Factors;
use super::layout::Layout;
use super::load::{Load, Turning};
use super::parts::Part;
use super::slip::hub_factor;
use super::topic::Topic;
use super::working::Working;
use crate::catalog::{Catalog, Listing, Product};
use crate::design::{Design, Pulley};

/// A valid design, and what it is to be built of.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub design: &'a Design,
    pub product: &'a Arc<Product>,
    pub catalog: &'a Catalog,
}

/// All that the choice of parts needs to know of the loads.
pub(super) struct Demand {
    /// The torque that each wheel's hub must hold.
    pub hold_nm: Vec<f64>,
    pub top_speed_m_s: f64,
}

#[derive(Clone, Debug)]
pub struct Hardware {
    pub product: Arc<Product>,
    pub width_mm: f64,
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

impl Demand {
    pub fn of(design: &Design, load: &Load, factors: &Factors, wheels: &[Turning]) -> Self {
        let factor = hub_factor(&design.service, factors.peak);
        Self {
            hold_nm: wheels.iter().map(|wheel| wheel.torque_nm * factor).collect(),
            top_speed_m_s: load.speed_m_s,
        }
    }
}

impl Hardware {
    pub(super) fn fit(job: Job, layout: Layout, width_mm: f64, demand: &Demand, work: &mut Working) -> Self {
        let Job { design, product, catalog } = job;
        let fitted = |(wheel, pulley): (usize, &Pulley)| FittedWheel {
            teeth: pulley.wheel.teeth(),
            pitch_diameter_mm: 2.0 * layout.circles[wheel].radius,
            part: Part::choose(pulley, product, catalog, width_mm, demand.hold_nm[wheel]),
            hold_nm: demand.hold_nm[wheel],
        };
        let wheels: Vec<FittedWheel> = design.pulleys.iter().enumerate().map(fitted).collect();
        let allowance = allowance(design, product, &layout, &|wheel| &wheels[wheel].part, work);
        let top_speed_m_s = demand.top_speed_m_s;
        let hardware = Self { product: product.clone(), width_mm, layout, wheels, allowance, top_speed_m_s };
        if work.is_recorded() {
            hardware.explain_mesh(work);
        }
        hardware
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

    /// The longest span: the one to measure the tension on, and a linear drive's carriage.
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

    /// Belt, pulleys and bushes, where the catalogue gives them all. Flat idlers are not counted.
    pub fn mass_kg(&self) -> Option<f64> {
        let parts: Option<f64> =
            self.wheels.iter().filter(|wheel| wheel.teeth.is_some()).map(|wheel| wheel.part.mass_kg()).sum();
        Some(parts? + self.product.mass_kg_m(self.width_mm) * self.length_mm()? / 1000.0)
    }
}
