//! A belt product with its references resolved, and what follows from its figures.

use std::f64::consts::PI;
use std::ops::{Deref, Range};
use std::sync::Arc;

use super::{Limits, Method, OwnProduct, interpolate, records::*};

/// 19.1 and 19.05 are one width.
const WIDTH_MATCH_MM: f64 = 0.06;

pub fn same_width(a: f64, b: f64) -> bool {
    (a - b).abs() <= WIDTH_MATCH_MM
}

/// Whether `room_mm` is wide enough for a belt of `width_mm`.
pub fn takes_width(room_mm: f64, width_mm: f64) -> bool {
    room_mm + WIDTH_MATCH_MM >= width_mm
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
    pub rating: Rating,
    /// F_N perm by width, for slow drives on large pulleys.
    pub force_limit_n: Vec<(f64, f64)>,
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
    PerTooth { table: Arc<ToothForceTable>, max_teeth_in_mesh: u32 },
}

/// How a belt of one length is to be had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Listing {
    Stock,
    Order,
    /// Listed only for the next lower grade.
    Borrowed,
    Unlisted,
    CutToLength,
}

impl Listing {
    pub fn words(self) -> &'static str {
        match self {
            Self::Stock => "ex stock",
            Self::Order => "not ex stock",
            Self::Borrowed => "ask the maker",
            Self::Unlisted => "not a listed length",
            Self::CutToLength => "cut to length",
        }
    }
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

    /// `(teeth, code, supply)`, ascending; empty where any tooth count may be ordered.
    pub fn listed(&self) -> &[(u32, String, Supply)] {
        self.length_list.as_ref().map_or(&[], |list| &list.lengths)
    }

    fn listed_entry(&self, teeth: u32) -> Option<&(u32, String, Supply)> {
        self.listed().binary_search_by_key(&teeth, |entry| entry.0).ok().map(|at| &self.listed()[at])
    }

    pub fn listing(&self, teeth: u32) -> Listing {
        match self.listed_entry(teeth) {
            _ if self.open_ended => Listing::CutToLength,
            None => Listing::Unlisted,
            Some(_) if self.lengths_borrowed => Listing::Borrowed,
            Some((_, _, Supply::Stock)) => Listing::Stock,
            Some((_, _, Supply::Order)) => Listing::Order,
        }
    }

    /// The tooth count nearest a path, whether listed or not.
    pub fn whole_teeth(&self, path_mm: f64) -> u32 {
        ((path_mm / self.pitch_mm()).round() as u32).max(1)
    }

    /// Up to `each_side` belts shorter than a path and as many that are not, ascending: the listed
    /// ones, or whole tooth counts where there is no list.
    pub fn belts_around(&self, path_mm: f64, each_side: usize) -> Vec<u32> {
        let listed = self.listed();
        if listed.is_empty() {
            let first_longer = ((path_mm / self.pitch_mm()).ceil() as u32).clamp(1, u32::MAX / 2);
            return (first_longer.saturating_sub(each_side as u32).max(1)..first_longer + each_side as u32)
                .collect();
        }
        let at = listed.partition_point(|entry| self.length_mm(entry.0) < path_mm);
        listed[at.saturating_sub(each_side)..(at + each_side).min(listed.len())].iter().map(|e| e.0).collect()
    }

    /// [`Self::belts_around`], the nearest first.
    pub fn nearest_belts(&self, path_mm: f64, each_side: usize) -> Vec<u32> {
        let mut belts = self.belts_around(path_mm, each_side);
        belts.sort_by(|&a, &b| {
            (self.length_mm(a) - path_mm).abs().total_cmp(&(self.length_mm(b) - path_mm).abs())
        });
        belts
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

    /// Defined by the designer's dimensions, and not merely a maker's belt with their own table.
    pub fn is_own_make(&self) -> bool {
        self.own.as_ref().is_some_and(|own| matches!(own.base, super::Base::Dimensions(_)))
    }

    pub fn mass_kg_m(&self, width_mm: f64) -> f64 {
        match interpolate(&self.record.mass_kg_m, width_mm) {
            Some(printed) => printed,
            None => self.profile.mass_kg_m_per_mm * width_mm,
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

    /// The tooth counts to choose pulleys from: the stock ones, or with none the rating table's.
    pub fn pulley_teeth(&self, width_mm: f64) -> Vec<u32> {
        match self.power_table() {
            Some(table) if self.pulleys.stock.is_empty() => table.teeth.clone(),
            _ => self
                .series(width_mm)
                .map_or(Vec::new(), |series| series.sizes.iter().map(|size| size.0).collect()),
        }
    }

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
        self.bores_mm.iter().copied().chain(inch).any(|listed| (listed - bore_mm).abs() < 0.03)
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
            Self::Stock => "ex stock",
            Self::Order => "not ex stock",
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
