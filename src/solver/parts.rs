//! The pulley and bush for each wheel.

use std::sync::Arc;

use super::slip::Slip;
use crate::catalog::{Bush, Catalog, Hub, Product, PulleyFamily, StockPulley, Supply};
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

    /// Over its flanges, if it has any.
    pub fn rim_mm(&self) -> f64 {
        self.flange_mm().unwrap_or(self.outside_mm)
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
