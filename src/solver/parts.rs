//! The pulley and bush for each wheel, and what a workshop needs to make or mount them.

use std::sync::Arc;

use super::{Drive, Slip, WheelResult};
use crate::catalog::{Bush, Catalog, Hub, Product, PulleyFamily, Ramp, StockPulley, Supply, takes_width};
use crate::design::{Pulley, Wheel};

#[derive(Clone, Debug)]
pub struct Part {
    stock: Option<(Arc<PulleyFamily>, usize)>,
    pub bush: Option<Arc<Bush>>,
    /// Over the teeth, or of a flat wheel.
    pub outside_mm: f64,
    /// A pulley that is made to order is taken to have flanges.
    pub flanged: bool,
    /// No shaft is given, and for some shaft a hub of this size would hold the torque.
    pub(super) shaft_decides: bool,
}

fn bush_of<'a>(stock: &StockPulley, catalog: &'a Catalog) -> Option<&'a Arc<Bush>> {
    match &stock.hub {
        Hub::Taper(id) => catalog.bush(id),
        Hub::Pilot { .. } => None,
    }
}

/// The least and greatest bore of a hub, as far as they are printed.
fn bore_range(stock: &StockPulley, bush: Option<&Bush>) -> (Option<f64>, Option<f64>) {
    match (&stock.hub, bush.map(Bush::bore_range_mm)) {
        (Hub::Pilot { pilot_mm, max_mm }, _) => (*pilot_mm, *max_mm),
        (Hub::Taper(_), range) => range.unzip(),
    }
}

fn takes_bore(stock: &StockPulley, bush: Option<&Bush>, bore_mm: f64) -> bool {
    let (least, most) = bore_range(stock, bush);
    let within =
        least.is_none_or(|least| bore_mm >= least - 1e-9) && most.is_none_or(|most| bore_mm <= most + 1e-9);
    within || bush.is_some_and(|bush| bush.has_bore(bore_mm))
}

impl Part {
    /// A hub that fits the shaft and holds `hold_nm` comes first; then a taper bush; then stock.
    pub(super) fn choose(
        pulley: &Pulley,
        product: &Product,
        catalog: &Catalog,
        width_mm: f64,
        hold_nm: f64,
    ) -> Self {
        let teeth = match pulley.wheel {
            Wheel::Flat(outside_mm) => {
                return Self { stock: None, bush: None, outside_mm, flanged: false, shaft_decides: false };
            }
            Wheel::Toothed(teeth) => teeth,
        };
        let candidates = product.stock_places(width_mm, teeth).map(|at| (at, &product.pulleys.stock[at]));
        let may_hold = |(_, stock): (usize, &StockPulley)| {
            bush_of(stock, catalog).is_none_or(|bush| Slip::of(bush, pulley).most_nm >= hold_nm)
        };
        let best = candidates.clone().min_by_key(|(_, stock)| {
            let misfits = pulley.bore_mm.map(|bore| {
                let bush = bush_of(stock, catalog).map(Arc::as_ref);
                let slips = bush.is_some_and(|bush| Slip::of(bush, pulley).least_nm < hold_nm);
                (!takes_bore(stock, bush, bore), slips, bush.is_some_and(|bush| !bush.has_bore(bore)))
            });
            (misfits, matches!(stock.hub, Hub::Pilot { .. }), stock.supply != Supply::Stock)
        });
        match best {
            Some((at, stock)) => Self {
                stock: Some((product.pulleys.clone(), at)),
                bush: bush_of(stock, catalog).cloned(),
                outside_mm: stock.outside_mm,
                flanged: stock.flanged,
                shaft_decides: pulley.bore_mm.is_none() && candidates.clone().any(may_hold),
            },
            None => {
                let outside_mm = product.outside_diameter_mm(teeth);
                Self { stock: None, bush: None, outside_mm, flanged: true, shaft_decides: false }
            }
        }
    }

    /// `None` for a flat wheel and for a pulley that is made to order.
    pub fn stock(&self) -> Option<&StockPulley> {
        self.stock.as_ref().map(|(family, at)| &family.stock[*at])
    }

    pub fn flange_mm(&self) -> Option<f64> {
        self.stock()?.flange_mm
    }

    pub fn bore_range_mm(&self) -> (Option<f64>, Option<f64>) {
        self.stock().map_or((None, None), |stock| bore_range(stock, self.bush.as_deref()))
    }

    pub(super) fn takes_bore(&self, bore_mm: f64) -> bool {
        self.stock().is_none_or(|stock| takes_bore(stock, self.bush.as_deref(), bore_mm))
    }

    pub fn mass_kg(&self) -> Option<f64> {
        Some(self.stock()?.weight_kg? + self.bush.as_ref().map_or(0.0, |bush| bush.weight_kg))
    }
}

/// Rubber manual 5.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Balancing {
    /// A cast pulley comes balanced in one plane, and one machined all over needs none.
    NotNeeded,
    TwoPlanes,
}

pub(super) fn balancing(wheel: &WheelResult, drive: &Drive) -> Balancing {
    let face_mm = wheel.part.stock().map_or(drive.width_mm, |stock| stock.face_mm);
    let speed = drive.load.speed_m_s;
    let wide = wheel.pitch_diameter_mm < 4.0 * face_mm;
    if speed > 30.0 || (speed > 20.0 && wide) { Balancing::TwoPlanes } else { Balancing::NotNeeded }
}

/// What the drawing of a made-to-order pulley must state. `None`: the manuals print no figure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Machining {
    pub outside_plus_mm: Option<f64>,
    pub pitch_mm: Option<f64>,
    pub pitch_90_mm: Option<f64>,
    pub axial_run_out_mm: Option<f64>,
    pub radial_run_out_mm: Option<f64>,
    /// Between flanges, and without them.
    pub face_mm: Option<(f64, f64)>,
    pub balancing: Balancing,
}

pub fn machining(wheel: &WheelResult, drive: &Drive) -> Machining {
    let (tables, outside) = (drive.product.tolerances.as_deref(), wheel.part.outside_mm);
    let outside_plus_mm = tables.and_then(|tables| tables.outside.at(outside));
    let mut faces = drive.product.pulleys.face_widths.iter();
    Machining {
        outside_plus_mm,
        pitch_mm: tables.and_then(|tables| tables.pitch.at(outside)),
        pitch_90_mm: tables.and_then(|tables| tables.pitch_90.at(outside)),
        axial_run_out_mm: tables.and_then(|tables| Ramp::at(&tables.axial_run_out, outside)),
        radial_run_out_mm: tables.and_then(|tables| {
            let cap = outside_plus_mm.filter(|_| tables.radial_capped).unwrap_or(f64::INFINITY);
            Some(Ramp::at(&tables.radial_run_out, outside)?.min(cap))
        }),
        face_mm: faces.find(|face| takes_width(face.0, drive.width_mm)).map(|face| (face.1, face.2)),
        balancing: balancing(wheel, drive),
    }
}

/// How far the shafts may be from parallel, ± degrees (rubber manual 6.2).
pub fn permitted_misalignment_deg(width_mm: f64) -> f64 {
    [(25.0, 1.0), (50.0, 0.5), (100.0, 0.25)]
        .into_iter()
        .find(|band| width_mm <= band.0)
        .map_or(0.15, |band| band.1)
}
