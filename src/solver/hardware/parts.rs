//! The pulley and bush for each wheel.

use std::sync::Arc;

use super::envelope::HUB_OVER_BORE;
use super::slip::Slip;
use crate::catalog::{Bush, Catalog, Hub, Material, Product, Profile, PulleyFamily, StockPulley, Supply};
use crate::design::{Flanges, Pulley, Role, Wheel};

/// An idler passes no torque, so we assume that it may be bored to this part of its root diameter.
const SEAT_OVER_ROOT: f64 = 0.8;

#[derive(Clone, Debug)]
pub struct Part {
    pub origin: Origin,
    pub bush: Option<Arc<Bush>>,
    /// Over the teeth, or of a flat wheel.
    pub outside_mm: f64,
    /// Under the teeth.
    pub root_mm: f64,
    /// A pulley of which the catalogue knows no more than the size is taken to have both.
    pub flanges: Flanges,
    /// Over the flanges, where they are printed or the designer asks for them.
    flange_mm: Option<f64>,
    /// No shaft is given, and for some shaft a hub of this size would hold the torque.
    pub(in crate::solver) shaft_decides: bool,
}

#[derive(Clone, Debug)]
pub enum Origin {
    /// A place in the family's stock.
    Stock(Arc<PulleyFamily>, usize),
    /// The maker lists the size, but its hub is not known.
    Listed,
    MadeToOrder,
    /// The listed pulleys of this size are cast, and the belt is too fast for that.
    MadeInSteel,
    Flat,
}

/// What a part is chosen for.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Use {
    pub width_mm: f64,
    pub hold_nm: f64,
    pub speed_m_s: f64,
}

/// The bores that a hub takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bores {
    pub least_mm: Option<f64>,
    pub most_mm: f64,
    /// No largest bore is printed.
    pub assumed: bool,
}

impl Bores {
    /// The bore of these that is nearest to the others, where no bore suits both.
    pub fn nearest_unless_shared(self, other: Self) -> Option<f64> {
        let too_large = self.least_mm.filter(|&mm| mm > other.most_mm);
        too_large.or(other.least_mm.filter(|&mm| mm > self.most_mm).map(|_| self.most_mm))
    }
}

fn bush_of<'a>(stock: &StockPulley, catalog: &'a Catalog) -> Option<&'a Arc<Bush>> {
    match &stock.hub {
        Hub::Taper(id) => catalog.bush(id),
        Hub::Pilot { .. } => None,
    }
}

impl StockPulley {
    /// An idler is bored for its bearings, so it cannot have a taper bush, and its hub must leave room for its axle.
    fn serves(&self, pulley: &Pulley, root_mm: f64) -> bool {
        let takes_axle =
            || pulley.bore_mm.is_none_or(|axle_mm| axle_mm <= Bores::of(self, None, root_mm).most_mm);
        let is_pilot_bored = matches!(self.hub, Hub::Pilot { .. });
        (pulley.role != Role::Idler || (is_pilot_bored && takes_axle())) && self.is_made_as_asked(pulley)
    }

    fn is_made_as_asked(&self, pulley: &Pulley) -> bool {
        let has_the_hub = match (&self.hub, pulley.asked_bush()) {
            (Hub::Taper(ours), Some(asked)) => ours == asked,
            (Hub::Taper(_), None) => pulley.hub.is_none(),
            (Hub::Pilot { .. }, asked) => asked.is_none(),
        };
        has_the_hub
            && !pulley.has_own_dimensions()
            && pulley.flanges.is_none_or(|flanges| flanges == self.flanges())
    }

    fn flanges(&self) -> Flanges {
        if self.flanged { Flanges::Both } else { Flanges::Neither }
    }
}

impl Bores {
    fn of(stock: &StockPulley, bush: Option<&Bush>, root_mm: f64) -> Self {
        match (&stock.hub, bush.map(Bush::bore_range_mm)) {
            (&Hub::Pilot { pilot_mm, max_mm: Some(most_mm), .. }, _) => {
                Self { least_mm: pilot_mm, most_mm, assumed: false }
            }
            // A hub may be wider than the teeth's roots, which then bound the bore.
            (&Hub::Pilot { pilot_mm, hub_mm, .. }, _) => {
                Self { least_mm: pilot_mm, ..Self::assumed(hub_mm.unwrap_or(root_mm), root_mm) }
            }
            (Hub::Taper(_), Some((least_mm, most_mm))) => {
                Self { least_mm: Some(least_mm), most_mm, assumed: false }
            }
            (Hub::Taper(_), None) => Self::assumed(root_mm, root_mm),
        }
    }

    fn assumed(hub_mm: f64, root_mm: f64) -> Self {
        Self { least_mm: None, most_mm: (hub_mm / HUB_OVER_BORE).min(root_mm), assumed: true }
    }

    fn take(self, bore_mm: f64, bush: Option<&Bush>) -> bool {
        let within =
            self.least_mm.is_none_or(|least| bore_mm >= least - 1e-9) && bore_mm <= self.most_mm + 1e-9;
        within || bush.is_some_and(|bush| bush.has_bore(bore_mm))
    }
}

/// The best that can be hoped of the pulleys of one size, whatever their load.
#[derive(Clone, Copy, Debug)]
pub struct BestHub {
    /// `None`: a pulley must be made to order, or none takes the shaft.
    pub supply: Option<Supply>,
    /// Some hub is printed to take the shaft.
    pub confirms_bore: bool,
    pub least_kg: Option<f64>,
    pub may_be_flanged: bool,
    /// The largest shaft that any of them takes.
    pub most_bore_mm: f64,
}

impl BestHub {
    pub fn of(product: &Product, catalog: &Catalog, width_mm: f64, teeth: u32, pulley: &Pulley) -> Self {
        let bore_mm = pulley.bore_mm.filter(|_| pulley.role != Role::Idler);
        let sizes = &product.pulleys.stock[product.stock_places(width_mm, teeth)];
        let is_listed = sizes.is_empty() && product.is_listed_size(width_mm, teeth);
        let root_mm = product.outside_diameter_mm(teeth) - 2.0 * product.profile.tooth_height_mm;
        let mut best = Self {
            supply: is_listed.then_some(Supply::Listed),
            confirms_bore: bore_mm.is_none(),
            least_kg: None,
            may_be_flanged: true,
            most_bore_mm: Bores::assumed(root_mm, root_mm).most_mm,
        };
        let most_bore_mm =
            |stock| Bores::of(stock, bush_of(stock, catalog).map(Arc::as_ref), root_mm).most_mm;
        best.most_bore_mm = sizes.iter().map(most_bore_mm).reduce(f64::max).unwrap_or(best.most_bore_mm);
        for stock in sizes {
            let bush = bush_of(stock, catalog).map(Arc::as_ref);
            let root_mm = stock.outside_mm - 2.0 * product.profile.tooth_height_mm;
            if !stock.serves(pulley, root_mm) {
                continue;
            }
            let bores = Bores::of(stock, bush, root_mm);
            if let Some(bore) = bore_mm {
                if !bores.take(bore, bush) {
                    continue;
                }
                best.confirms_bore |= !bores.assumed && bush.is_none_or(|bush| bush.has_bore(bore));
            }
            best.supply = best.supply.filter(|&supply| supply == Supply::Stock).or(Some(stock.supply));
            let kg = stock.weight_kg.map(|kg| kg + bush.map_or(0.0, |bush| bush.weight_kg));
            best.least_kg = best.least_kg.into_iter().chain(kg).reduce(f64::min);
        }
        // A cast pulley may give way to one that is made to order, with flanges.
        let is_bare = |stock: &StockPulley| !stock.flanged && stock.material != Some(Material::CastIron);
        best.may_be_flanged = best.supply.is_none() || sizes.is_empty() || !sizes.iter().all(is_bare);
        best
    }
}

impl Part {
    /// A hub that fits the shaft and holds the torque comes first; then a taper bush; then stock.
    pub(in crate::solver) fn choose(
        pulley: &Pulley,
        product: &Product,
        catalog: &Catalog,
        used: Use,
    ) -> Self {
        let teeth = match pulley.wheel {
            Wheel::Flat(diameter) => {
                return Self::unlisted(Origin::Flat, pulley, product, catalog, [diameter; 2]);
            }
            Wheel::Toothed(teeth) => teeth,
        };
        let root_of = |outside_mm: f64| outside_mm - 2.0 * product.profile.tooth_height_mm;
        let listed = product.stock_places(used.width_mm, teeth);
        let may_be_cast = used.speed_m_s <= product.limits.cast_iron_m_s;
        let candidates = (listed.clone().map(|at| (at, &product.pulleys.stock[at])))
            .filter(|(_, stock)| stock.serves(pulley, root_of(stock.outside_mm)));
        let is_any_listed = candidates.clone().next().is_some();
        let candidates =
            candidates.filter(|(_, stock)| may_be_cast || stock.material != Some(Material::CastIron));
        let best = candidates.clone().min_by_key(|(_, stock)| {
            let misfits = pulley.bore_mm.map(|bore| {
                let bush = bush_of(stock, catalog).map(Arc::as_ref);
                let slips = bush.is_some_and(|bush| Slip::of(bush, pulley).least_nm < used.hold_nm);
                let takes = Bores::of(stock, bush, root_of(stock.outside_mm)).take(bore, bush);
                (!takes, slips, bush.is_some_and(|bush| !bush.has_bore(bore)))
            });
            (misfits, matches!(stock.hub, Hub::Pilot { .. }), stock.supply != Supply::Stock)
        });
        let Some((at, stock)) = best else {
            let origin = if is_any_listed {
                Origin::MadeInSteel
            } else if listed.is_empty()
                && product.is_listed_size(used.width_mm, teeth)
                && !pulley.has_own_dimensions()
            {
                Origin::Listed
            } else {
                Origin::MadeToOrder
            };
            let outside_mm = product.outside_diameter_mm(teeth);
            return Self::unlisted(origin, pulley, product, catalog, [outside_mm, root_of(outside_mm)]);
        };
        let may_hold = |(_, stock): (usize, &StockPulley)| {
            bush_of(stock, catalog).is_none_or(|bush| Slip::of(bush, pulley).most_nm >= used.hold_nm)
        };
        Self {
            origin: Origin::Stock(product.pulleys.clone(), at),
            bush: bush_of(stock, catalog).cloned(),
            outside_mm: stock.outside_mm,
            root_mm: root_of(stock.outside_mm),
            flanges: stock.flanges(),
            flange_mm: stock.flange_mm,
            shaft_decides: pulley.bore_mm.is_none() && candidates.clone().any(may_hold),
        }
    }

    /// A wheel of which no catalogue gives more than its diameters, outside and at the roots.
    fn unlisted(
        origin: Origin,
        pulley: &Pulley,
        product: &Product,
        catalog: &Catalog,
        [outside_mm, root_mm]: [f64; 2],
    ) -> Self {
        let is_flat = matches!(origin, Origin::Flat);
        let flanges = pulley.flanges.unwrap_or(if is_flat { Flanges::Neither } else { Flanges::Both });
        let bush = pulley.asked_bush().and_then(|size| catalog.bush(size)).cloned();
        let shaft_decides = bush.is_some() && pulley.bore_mm.is_none();
        let part = Self { origin, bush, outside_mm, root_mm, flanges, flange_mm: None, shaft_decides };
        let is_asked_for = pulley.flanges.is_some() && part.is_flanged();
        Self { flange_mm: is_asked_for.then(|| part.flange_or_made_mm(product)), ..part }
    }

    pub fn is_flanged(&self) -> bool {
        self.flanges != Flanges::Neither
    }

    /// Over the flanges: as printed, or else as they would be made, to the next half millimetre.
    pub fn flange_or_made_mm(&self, product: &Product) -> f64 {
        let is_flat = matches!(self.origin, Origin::Flat);
        let height_mm = || if is_flat { product.profile.belt_height_mm } else { product.flange_height_mm() };
        self.flange_mm.unwrap_or_else(|| (2.0 * (self.outside_mm + 2.0 * height_mm())).ceil() / 2.0)
    }

    pub fn stock(&self) -> Option<&StockPulley> {
        match &self.origin {
            Origin::Stock(family, at) => Some(&family.stock[*at]),
            _ => None,
        }
    }

    pub fn is_made_to_order(&self) -> bool {
        matches!(self.origin, Origin::MadeToOrder | Origin::MadeInSteel)
    }

    /// `None` for a wheel that is not listed.
    pub fn supply(&self) -> Option<Supply> {
        self.stock()
            .map(|stock| stock.supply)
            .or(matches!(self.origin, Origin::Listed).then_some(Supply::Listed))
    }

    pub fn flange_mm(&self) -> Option<f64> {
        self.flange_mm
    }

    /// Over its flanges, if it has any.
    pub fn rim_mm(&self) -> f64 {
        self.flange_mm().unwrap_or(self.outside_mm)
    }

    /// The same, with flanges of unknown size taken to stand as high as the belt is thick.
    pub fn likely_rim_mm(&self, profile: &Profile) -> f64 {
        let assumed_mm = if self.is_flanged() { 2.0 * profile.belt_height_mm } else { 0.0 };
        self.flange_mm().unwrap_or(self.outside_mm + assumed_mm)
    }

    pub fn bores(&self) -> Bores {
        let of_stock = |stock| Bores::of(stock, self.bush.as_deref(), self.root_mm);
        let of_bush = |(least_mm, most_mm)| Bores { least_mm: Some(least_mm), most_mm, assumed: false };
        let known =
            self.stock().map(of_stock).or_else(|| self.bush.as_deref().map(Bush::bore_range_mm).map(of_bush));
        known.unwrap_or(Bores::assumed(self.root_mm, self.root_mm))
    }

    /// The largest bearing that an idler can be bored for.
    pub fn bearing_seat_mm(&self) -> f64 {
        SEAT_OVER_ROOT * self.root_mm
    }

    pub fn takes_bore(&self, bore_mm: f64) -> bool {
        self.bores().take(bore_mm, self.bush.as_deref())
    }

    pub fn mass_kg(&self) -> Option<f64> {
        Some(self.stock()?.weight_kg? + self.bush.as_ref().map_or(0.0, |bush| bush.weight_kg))
    }
}
