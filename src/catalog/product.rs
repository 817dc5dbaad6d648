//! A belt product with its references resolved, and what follows from its figures.

use std::f64::consts::PI;
use std::ops::{Deref, Range};
use std::sync::Arc;

use super::records::*;
use super::{BeltPrice, Interchange, Limits, Method, OwnProduct, by_width, interpolate};

/// 19.1 and 19.05 are one width.
const WIDTH_MATCH_MM: f64 = 0.06;

pub fn same_width(a: f64, b: f64) -> bool {
    (a - b).abs() <= WIDTH_MATCH_MM
}

/// Whether `room_mm` is wide enough for a belt of `width_mm`.
pub fn takes_width(room_mm: f64, width_mm: f64) -> bool {
    room_mm + WIDTH_MATCH_MM >= width_mm
}

fn same_bore(a: f64, b: f64) -> bool {
    (a - b).abs() < 0.03
}

#[derive(Clone, Debug)]
pub struct Product {
    pub record: ProductRecord,
    pub name: String,
    pub profile: Arc<Profile>,
    pub method: Arc<Method>,
    pub limits: Arc<Limits>,
    pub pulleys: Arc<PulleyFamily>,
    pub tolerances: Option<Arc<PulleyTolerances>>,
    pub length_list: Option<Arc<LengthList>>,
    pub width_tolerances: Option<Arc<WidthTolerances>>,
    pub tension_table: Option<Arc<TensionTable>>,
    pub interchange: Option<Arc<Interchange>>,
    pub rating: Rating,
    pub price: BeltPrice,
    /// F_N perm by width, for slow drives on large pulleys.
    pub force_limit_n: Vec<(f64, f64)>,
    /// The most that the belt may pull at any speed, by width.
    pub working_tension_n: Vec<(f64, f64)>,
    /// F_zul by width.
    pub cord_n: Vec<(f64, f64)>,
    /// The designer's definition, where the product is theirs.
    pub own: Option<OwnProduct>,
}

impl Deref for Product {
    type Target = ProductRecord;

    fn deref(&self) -> &ProductRecord {
        &self.record
    }
}

#[derive(Clone, Debug)]
pub enum Rating {
    Unrated,
    Table { table: Arc<RatingTable>, estimate: Option<Estimate>, note: Option<String> },
    PerTooth { table: Arc<ToothForceTable>, max_teeth_in_mesh: u32, estimate: Option<String> },
}

impl Product {
    pub fn pitch_mm(&self) -> f64 {
        self.profile.pitch_mm
    }

    pub fn length_mm(&self, teeth: u32) -> f64 {
        f64::from(teeth) * self.pitch_mm()
    }

    /// d_w = z · t / π
    pub fn pitch_diameter_mm(&self, teeth: u32) -> f64 {
        self.length_mm(teeth) / PI
    }

    pub fn widths_mm(&self) -> impl DoubleEndedIterator<Item = f64> {
        self.widths.iter().map(|width| width.0)
    }

    pub fn standard_width(&self, width_mm: f64) -> Option<&(f64, String)> {
        self.widths.iter().find(|width| same_width(width.0, width_mm))
    }

    /// The length as it is printed on the belt: millimetres, or tenths or hundredths of an inch.
    pub fn length_code(&self, teeth: u32) -> String {
        match self.listed_entry(teeth) {
            Some((_, code, _)) => code.clone(),
            None if self.length_code_mm == 1.0 => {
                format!("{}", (self.length_mm(teeth) * 100.0).round() / 100.0)
            }
            None => format!("{:.0}", self.length_mm(teeth) / self.length_code_mm),
        }
    }

    /// The size as it is ordered: "1200 8M 30", "240 L 050".
    pub fn size(&self, teeth: Option<u32>, width_mm: f64) -> String {
        let length = teeth.map_or("?".into(), |teeth| self.length_code(teeth));
        let (unit_mm, digits) = self.width_code;
        let width = match self.standard_width(width_mm) {
            Some((_, code)) => code.clone(),
            None if unit_mm == 1.0 => format!("{}", (width_mm * 100.0).round() / 100.0),
            // Inch codes drop the half: 3/8 in is 037.
            None => format!("{:0digits$}", (width_mm / unit_mm + 0.25) as u32),
        };
        self.designation.replace("{length}", &length).replace("{width}", &width)
    }

    /// "OMEGA High Power 1200 8M 30"
    pub fn belt_name(&self, teeth: Option<u32>, width_mm: f64) -> String {
        format!(
            "{} {}",
            if self.is_own_make() { &self.name } else { &self.range },
            self.size(teeth, width_mm)
        )
    }

    /// [`Self::belt_name`], but an own belt that was started from a product must not be ordered as that one.
    pub fn order_name(&self, teeth: Option<u32>, width_mm: f64) -> String {
        match self.belt_name(teeth, width_mm) {
            name if self.is_sized_as_another() => format!("{}, sized as {name}", self.name),
            name => name,
        }
    }

    /// How far it is from the plain belt of its profile: a step for each word that its range's name adds, and
    /// two for a second row of teeth.
    pub fn grade(&self) -> u32 {
        self.range.bytes().filter(|&byte| byte == b' ').count() as u32
            + 2 * u32::from(self.profile.double_sided)
    }

    /// An own belt is nobody's but the designer's, whichever product it started from.
    pub fn maker(&self) -> &str {
        if self.own.is_some() { &super::Catalog::built_in().own_rules.0.maker } else { &self.method.maker }
    }

    /// The firm to order it from. An own belt has none, and nor has one that many firms make alike.
    pub fn named_maker(&self) -> Option<&str> {
        Some(self.maker()).filter(|_| self.own.is_none() && !self.method.is_for_any_maker)
    }

    pub fn is_welded(&self) -> bool {
        matches!(self.cords, Cords::Steel { joint_holds: Some(_), .. })
    }

    /// Defined by the designer's dimensions, and not merely a maker's belt with their own table.
    pub fn is_own_make(&self) -> bool {
        self.own.as_ref().is_some_and(|own| matches!(own.base, super::Base::Dimensions(_)))
    }

    /// An own belt that was started from a product. It has that one's sizes, but its stock is not known.
    pub fn is_sized_as_another(&self) -> bool {
        self.own.is_some() && !self.is_own_make()
    }

    pub fn mass_kg_m(&self, width_mm: f64) -> f64 {
        match &self.record.mass_kg_m[..] {
            [] => self.profile.mass_kg_m_per_mm * width_mm,
            printed => by_width(printed, width_mm),
        }
    }

    /// In N for each tooth and mm of width, where the belt is rated so.
    pub fn tooth_force_at_rest(&self) -> Option<f64> {
        let Rating::PerTooth { table, .. } = &self.rating else { return None };
        table.rows.first().map(|row| row.1)
    }

    /// The fastest that an idler may turn, where the maker says.
    pub fn most_idler_rpm(&self, is_on_back: bool) -> Option<f64> {
        match &self.rating {
            _ if is_on_back => self.max_back_idler_rpm,
            Rating::PerTooth { table, .. } => table.rows.last().map(|row| row.0),
            _ => None,
        }
    }

    /// The narrowest series of stock pulleys that takes this belt width.
    fn series(&self, width_mm: f64) -> Option<&Series> {
        self.pulleys.series.iter().find(|series| takes_width(series.width_mm, width_mm))
    }

    /// The stock pulleys of one size for this belt width, as places in the family's stock.
    pub fn stock_places(&self, width_mm: f64, teeth: u32) -> Range<usize> {
        let sizes = self.series(width_mm).map_or(&[][..], |series| &series.sizes);
        sizes.binary_search_by_key(&teeth, |size| size.0).map_or(0..0, |at| sizes[at].1.clone())
    }

    /// Over the teeth of a pulley that is made to order.
    pub fn outside_diameter_mm(&self, teeth: u32) -> f64 {
        let printed = self.pulleys.enlarged_mm.iter().find(|size| size.0 == teeth);
        printed.map_or(self.pitch_diameter_mm(teeth) - 2.0 * self.profile.pitch_offset_mm, |size| size.1)
    }

    /// The tooth counts to choose pulleys from: the stock ones, or with none the rating table's, the
    /// listed or the usual ones.
    pub fn pulley_teeth(&self, width_mm: f64) -> Vec<u32> {
        let family = &self.pulleys;
        match (self.series(width_mm), self.power_table()) {
            (Some(series), _) => series.sizes.iter().map(|size| size.0).collect(),
            (None, Some(table)) if family.stock.is_empty() => table.for_width(width_mm).teeth.clone(),
            (None, _) => {
                let sizes = family.listed_teeth.iter().chain(&family.usual_teeth);
                sizes.copied().filter(|&teeth| teeth >= self.min_teeth).collect()
            }
        }
    }

    /// Whether the maker lists a pulley of this size for this belt width, of which the hub is unknown.
    pub fn is_listed_size(&self, width_mm: f64, teeth: u32) -> bool {
        // The wider belts' tables leave out the sizes that are not made so wide.
        let by_width = self.power_table().filter(|table| !table.wider.is_empty());
        self.pulleys.listed_teeth.contains(&teeth)
            && by_width.is_none_or(|table| table.for_width(width_mm).teeth.contains(&teeth))
    }

    /// The fewest teeth of a pulley, in a drive that does or does not bend the belt backwards too.
    pub fn least_teeth(&self, back_bent: bool) -> u32 {
        self.min_teeth_back_bent.filter(|_| back_bent).unwrap_or(self.min_teeth)
    }

    /// The same for a toothed idler.
    pub fn least_idler_teeth(&self, back_bent: bool) -> u32 {
        self.min_idler_teeth.unwrap_or_else(|| self.least_teeth(back_bent))
    }

    /// `(plus, minus)` in mm, where the maker prints them.
    pub fn width_tolerance_mm(&self, width_mm: f64, length_mm: f64) -> Option<(f64, f64)> {
        let (_, bands) = self.width_tolerances.as_ref()?.rows.iter().find(|row| width_mm <= row.0 + 1e-9)?;
        // A tolerance that goes by the length is printed for endless belts.
        if self.open_ended && bands.len() > 1 {
            return None;
        }
        bands.iter().find(|band| length_mm <= band.0 + 1e-9)?.1
    }

    /// Why the rating is an estimate, if it is one.
    pub fn estimate_rule(&self) -> Option<&str> {
        match &self.rating {
            Rating::Table { estimate, .. } => estimate.as_ref().map(|estimate| estimate.rule.as_str()),
            Rating::PerTooth { estimate, .. } => estimate.as_deref(),
            Rating::Unrated => None,
        }
    }

    /// The table by speed and teeth; where each width has one, the narrowest belt's, which holds the others.
    pub fn power_table(&self) -> Option<&RatingTable> {
        match &self.rating {
            Rating::Table { table, .. } => Some(table),
            _ => None,
        }
    }
}

impl Profile {
    /// From the pitch line to the tips of the teeth.
    pub fn tooth_side_mm(&self) -> f64 {
        self.pitch_offset_mm + self.tooth_height_mm
    }

    /// From the pitch line to the back, or to the tips of the second row of teeth.
    pub fn back_side_mm(&self) -> f64 {
        if self.double_sided { self.tooth_side_mm() } else { self.belt_height_mm - self.tooth_side_mm() }
    }

    /// ± mm of belt length. A centre distance that strays by x changes the length by 2x.
    pub fn length_tolerance_mm(&self, length_mm: f64) -> Option<f64> {
        Some(match self.length_tolerance.as_ref()? {
            LengthTolerance::PerMetre(mm) => mm * length_mm / 1000.0,
            LengthTolerance::Centres { bands, add_mm, per_mm } => {
                let (longest, last) = bands.0.last()?;
                2.0 * bands.at(length_mm).unwrap_or(last + add_mm * ((length_mm - longest) / per_mm).ceil())
            }
        })
    }
}

impl PulleyFamily {
    pub(super) fn index(&mut self) {
        self.stock.sort_by(|a, b| a.width_mm.total_cmp(&b.width_mm).then(a.teeth.cmp(&b.teeth)));
        let mut end = 0;
        for pulleys in self.stock.chunk_by(|a, b| a.width_mm == b.width_mm) {
            let sizes = pulleys.chunk_by(|a, b| a.teeth == b.teeth).map(|size| {
                end += size.len();
                (size[0].teeth, end - size.len()..end)
            });
            self.series.push(Series { width_mm: pulleys[0].width_mm, sizes: sizes.collect() });
        }
    }
}

impl Bush {
    pub fn bore_range_mm(&self) -> (f64, f64) {
        (self.bores_mm.first().copied().unwrap_or(0.0), self.bores_mm.last().copied().unwrap_or(0.0))
    }

    pub fn has_bore(&self, bore_mm: f64) -> bool {
        let inch = self.bores_in.iter().map(|inches| inches * crate::units::MM_PER_INCH);
        self.bores_mm.iter().copied().chain(inch).any(|listed| same_bore(listed, bore_mm))
    }

    pub fn shallow_keyway(&self, bore_mm: f64) -> Option<ShallowKeyway> {
        self.shallow_keyways.iter().find(|keyway| same_bore(keyway.bore_mm, bore_mm)).copied()
    }

    /// The torque at which the bush slips on a shaft with no key, within the printed bores.
    pub fn unkeyed_slip_nm(&self, bore_mm: f64) -> Option<f64> {
        interpolate(&self.slip_nm, bore_mm)
    }
}

impl Ramp {
    pub fn at(ramps: &[Self], diameter_mm: f64) -> Option<f64> {
        let ramp = ramps.iter().rfind(|ramp| diameter_mm > ramp.over_mm)?;
        Some(ramp.base_mm + ramp.per_mm * (diameter_mm - ramp.over_mm))
    }
}

impl Supply {
    pub fn words(self) -> &'static str {
        match self {
            Self::Stock => "in stock",
            Self::Order => "not in stock",
            Self::Listed => "listed",
            Self::Doubtful => "ask the maker",
        }
    }
}

impl Material {
    pub fn words(self) -> &'static str {
        match self {
            Self::Aluminium => "aluminium",
            Self::Steel => "steel",
            Self::CastIron => "cast iron",
        }
    }
}

impl OilResistance {
    pub fn words(self) -> &'static str {
        match self {
            Self::Good => "good",
            Self::Limited => "limited",
            Self::No => "none",
            Self::NotStated => "not stated",
        }
    }
}

impl Antistatic {
    pub fn words(self) -> &'static str {
        match self {
            Self::Yes => "to ISO 9563",
            Self::OnRequest => "certified on request",
            Self::No => "no",
            Self::NotStated => "not stated",
        }
    }
}
