//! The records of `catalog/*.ron`, exactly as they are stored. Each file is a list of one of them.
//!
//! A `source` names a publication and a place in it, in words that users read.

use serde::{Deserialize, Serialize};

use super::CordMaterial;

/// A tooth profile with its cross-section (`profiles.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    pub id: String,
    /// As printed on a belt: "8M", "D8M", "XL".
    pub name: String,
    /// The kind of tooth, as the trade calls it: "HTD", "AT".
    pub family: String,
    /// Other names that markings use. The words of one name may stand apart: "GT3 1200-8M-30".
    #[serde(default)]
    pub spoken: Vec<String>,
    /// Names that more often mean another profile: "GT3" is a generation of belts, and the 3 mm pitch.
    #[serde(default)]
    pub also_meant_by: Vec<String>,
    /// Other profiles' names that it is marked with too, so that only its widths tell it from those.
    #[serde(default)]
    pub told_by_width_from: Vec<String>,
    /// The two digits that stand for it in SDP/SI's part numbers: 25 in "A 6R25M100090".
    #[serde(default)]
    pub sdp_si_code: Option<String>,
    /// Millimetres in one unit of a width that stands first in a marking: 0.1 for "300 S8M 1200".
    #[serde(default)]
    pub leading_width_code_mm: Option<f64>,
    pub pitch_mm: f64,
    pub tooth_height_mm: f64,
    /// Overall height; over both rows of teeth on a double-sided belt.
    pub belt_height_mm: f64,
    /// u: from a pulley's outside diameter to the pitch line.
    pub pitch_offset_mm: f64,
    #[serde(default)]
    pub double_sided: bool,
    pub mass_kg_m_per_mm: f64,
    /// No mass is printed, so a tension that is set by frequency is less sure.
    #[serde(default)]
    pub mass_is_derived: bool,
    pub tooth: ToothForm,
    /// The id of the [`PulleyFamily`] that it runs on.
    pub pulleys: String,
    /// c7 by pitch length. Empty: 1.0.
    #[serde(default)]
    pub length_factors: Bands,
    /// The shortest belt that they are printed for.
    #[serde(default)]
    pub length_factors_from_mm: Option<f64>,
    #[serde(default)]
    pub fitting: Option<Fitting>,
    #[serde(default)]
    pub length_tolerance: Option<LengthTolerance>,
    /// The id of its [`WidthTolerances`].
    #[serde(default)]
    pub width_tolerances: Option<String>,
    /// Whatever above is derived or assumed, a sentence each.
    #[serde(default)]
    pub assumed: Vec<String>,
    pub source: String,
}

/// Profiles of one kind that markings name and the catalogue lacks (`lacking-profiles.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LackingProfiles {
    /// With `{pitch}` for each of `pitches_mm`; the first is the proper name.
    pub names: Vec<String>,
    pub pitches_mm: Vec<f64>,
    /// As in [`Profile`].
    #[serde(default)]
    pub leading_width_code_mm: Option<f64>,
    #[serde(default)]
    pub double_sided: bool,
}

/// A belt tooth, for drawing only.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub enum ToothForm {
    Round {
        root_width_mm: f64,
    },
    /// A rounded tooth with a flat tip.
    FlatTip {
        root_width_mm: f64,
    },
    /// `angle_deg` is the angle between the two flanks.
    Trapezoid {
        root_width_mm: f64,
        angle_deg: f64,
    },
}

/// A stepped table: `(upper bound, value)`, ascending, each bound included. `inf` ends an open one.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(transparent)]
pub struct Bands(pub Vec<(f64, f64)>);

impl Bands {
    pub fn at(&self, x: f64) -> Option<f64> {
        self.0.iter().find(|band| x <= band.0 + 1e-9).map(|band| band.1)
    }
}

/// The travel y that lets a belt pass over flanges.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fitting {
    pub one_flanged_mm: f64,
    pub both_flanged_mm: f64,
    /// Taken from the next larger metric pitch.
    #[serde(default)]
    pub assumed: bool,
}

/// How far a belt's length may stray.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum LengthTolerance {
    /// ± mm of centre distance by pitch length; beyond the bands `add_mm` for each `per_mm` begun.
    Centres { bands: Bands, add_mm: f64, per_mm: f64 },
    /// ± mm of length per metre.
    PerMetre(f64),
}

/// How far a belt's width may stray (`width-tolerances.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WidthTolerances {
    pub id: String,
    /// By the widest belt that a row holds for, ascending.
    pub rows: Vec<(f64, Vec<WidthBand>)>,
    pub source: String,
}

/// The longest belt that it holds for, and `(plus, minus)` where they are printed, all in mm.
pub type WidthBand = (f64, Option<(f64, f64)>);

/// P_N, or the rated torque, by speed and teeth of the small pulley (`ratings.ron`).
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct RatingTable {
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub id: String,
    pub width_mm: f64,
    pub unit: TableUnit,
    pub teeth: Vec<u32>,
    /// `(rpm, one cell for each of teeth)`. A blank cell, which has no rating, is 0.
    pub rows: Vec<(f64, Vec<f64>)>,
    /// `(width in mm, factor)`, ascending.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub width_factors: Vec<(f64, f64)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ratio_add_on: Option<RatioAddOn>,
    /// Where each width has a table with its own columns and blanks: those of the wider belts, ascending.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub wider: Vec<RatingTable>,
    /// What differs from the print, a sentence each.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub corrections: Vec<String>,
    #[serde(default)]
    pub source: String,
}

/// The power that a speed-down drive carries beyond its table's, in that table's unit.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct RatioAddOn {
    /// The lowest ratio of each column, ascending.
    pub from_ratios: Vec<f64>,
    /// `(rpm, one cell for each of from_ratios)`, at the speeds of the table.
    pub rows: Vec<(f64, Vec<f64>)>,
}

/// What a rating table's cells are: a power, or a torque at the small pulley.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub enum TableUnit {
    Watt,
    #[default]
    Kilowatt,
    Horsepower,
    NewtonMetre,
    NewtonCentimetre,
    PoundInch,
}

/// A tooth's force for each mm, or each cm, of width.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub enum ToothForceUnit {
    #[default]
    NewtonPerMm,
    NewtonPerCm,
}

/// F_N spez, the force that one tooth in mesh carries per mm of width (`tooth-forces.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToothForceTable {
    pub id: String,
    /// `(rpm, N/mm)`, ascending from 0 rpm, whatever the unit of the print.
    pub rows: Vec<(f64, f64)>,
    #[serde(default)]
    pub printed_in: ToothForceUnit,
    pub source: String,
}

/// The lengths that a maker lists (`lengths.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct LengthList {
    pub id: String,
    /// `(teeth, length code as printed, supply)`, ascending.
    pub lengths: Vec<(u32, String, Supply)>,
    /// From the first to the second, any whole number of teeth is made too.
    #[serde(default)]
    pub any_teeth: Option<(u32, u32)>,
    #[serde(default)]
    pub corrections: Vec<String>,
    pub source: String,
    /// Worked out when first asked for.
    #[serde(skip)]
    pub(super) longest: std::sync::OnceLock<Vec<(u32, Supply)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Supply {
    Stock,
    /// Listed, but not ex stock.
    Order,
    /// In a list that has no stock marks.
    Listed,
    /// Listed, but perhaps only in a special form, such as double-sided.
    Doubtful,
}

/// A belt that can be ordered (`products.ron`). It refers to the other records by id.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ProductRecord {
    pub id: String,
    /// The first format of the design file whose programs know this product.
    #[serde(default = "first_format")]
    pub since_format: u32,
    /// "OMEGA High Power". The product's name is this and the profile's name.
    pub range: String,
    pub profile: String,
    /// Sold by the metre for linear drives.
    #[serde(default)]
    pub open_ended: bool,
    #[serde(default)]
    pub roll_mm: Option<f64>,
    /// The size as ordered, with `{length}` and `{width}` for the codes: "{length} 8M {width}".
    pub designation: String,
    /// Millimetres in one unit of the length code: 1, or 2.54 for tenths of an inch.
    pub length_code_mm: f64,
    /// `(mm in one unit of the width code, digits it is padded to)`: (1, 0), or (0.254, 3).
    pub width_code: (f64, usize),
    /// The standard widths, `(mm, code as printed)`, ascending.
    pub widths: Vec<(f64, String)>,
    #[serde(default)]
    pub lengths: Option<String>,
    /// `lengths` is the next lower grade's list: ask the maker.
    #[serde(default)]
    pub lengths_borrowed: bool,
    /// The maker has announced it, and does not sell it yet.
    #[serde(default)]
    pub announced: bool,
    /// A shorter belt is made only on request.
    #[serde(default)]
    pub on_request_under_mm: Option<f64>,
    /// `(width in mm, shortest belt in mm)`, ascending; a width takes the first entry not under it.
    #[serde(default)]
    pub min_length: Bands,
    pub rating: RatingRecord,
    /// The id of its maker's `Method`.
    pub method: String,
    pub cords: Cords,
    /// `None` only for an own belt.
    pub cord_material: Option<CordMaterial>,
    /// `(width in mm, N)`: the force between two pulleys at which the maker measures the belt's length.
    #[serde(default)]
    pub measuring_force_n: Vec<(f64, f64)>,
    pub min_teeth: u32,
    /// The fewest teeth of a pulley where the belt is also bent backwards, if that needs more.
    #[serde(default)]
    pub min_teeth_back_bent: Option<u32>,
    /// The fewest teeth of an idler, where the maker allows fewer than on a loaded pulley.
    #[serde(default)]
    pub min_idler_teeth: Option<u32>,
    /// The smallest flat idler on the teeth, where the maker prints one for this belt.
    #[serde(default)]
    pub min_inside_idler_mm: Option<f64>,
    /// The smallest flat idler on the belt's back.
    pub min_back_idler_mm: f64,
    /// The maker advises against any flat idler on the teeth.
    #[serde(default)]
    pub no_flat_inside_idler: bool,
    /// The shortest span, in belt widths.
    #[serde(default)]
    pub min_span_widths: Option<f64>,
    /// What a buyer must know before relying on the rating. It is shown wherever the belt is offered.
    #[serde(default)]
    pub caveat: Option<String>,
    #[serde(default)]
    pub max_back_idler_rpm: Option<f64>,
    /// The fewest teeth that a clamping plate must hold.
    #[serde(default)]
    pub clamp_teeth: Option<u32>,
    pub max_speed_m_s: f64,
    /// `(width in mm, kg/m)` where the maker prints it by width; else the profile's figure holds.
    #[serde(default)]
    pub mass_kg_m: Vec<(f64, f64)>,
    #[serde(default)]
    pub temperature_c: Option<(f64, f64)>,
    pub oil: OilResistance,
    pub antistatic: Antistatic,
    /// Whatever above is derived or assumed, a sentence each.
    #[serde(default)]
    pub assumed: Vec<String>,
    pub source: String,
}

fn first_format() -> u32 {
    1
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum RatingRecord {
    /// No table was found.
    Unrated,
    Table {
        table: String,
        /// Present where the product has no table of its own.
        #[serde(default)]
        estimate: Option<Estimate>,
        /// F_N perm, where the method says that it holds: `(width in mm, N)`, ascending.
        #[serde(default)]
        force_limit: Vec<(f64, f64)>,
        /// The most that the belt may pull, at any speed: `(width in mm, N)`, ascending.
        #[serde(default)]
        working_tension_n: Vec<(f64, f64)>,
        /// Why this table holds for this product, where that is not plain.
        #[serde(default)]
        note: Option<String>,
    },
    PerTooth {
        table: String,
        max_teeth_in_mesh: u32,
        /// F_zul: `(width in mm, N)`, ascending.
        cord_n: Vec<(f64, f64)>,
        /// Where the forces are another belt's: whose, and why.
        #[serde(default)]
        estimate: Option<String>,
    },
}

/// What a belt's least tension and its stiffness follow from.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Cords {
    /// The id of a [`TensionTable`], which is `borrowed` where it was printed for another belt.
    Tabled {
        table: String,
        #[serde(default)]
        borrowed: bool,
    },
    /// Both follow from the permitted cord force.
    Steel {
        /// EA as `(width in mm, N)`, ascending, where the maker prints it.
        #[serde(default)]
        ea_n: Vec<(f64, f64)>,
        /// The part of the cords' strength that a welded joint leaves.
        #[serde(default)]
        joint_holds: Option<f64>,
    },
    Unknown,
}

/// Figures by `(width in mm, value)`, ascending, in the units of the print (`tension-tables.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TensionTable {
    pub id: String,
    /// The belt that it is printed for.
    pub belt: String,
    /// The least static force in a span.
    pub least_lbf: Vec<(f64, f64)>,
    /// m of the tension formula, in lbf per (1000 ft/min)².
    pub mass_constant: Vec<(f64, f64)>,
    /// Y of the deflection formula.
    pub y_lbf: Vec<(f64, f64)>,
    /// EA for each mm of width, derived as 2048 · Y.
    pub ea_n_per_mm: f64,
    pub source: String,
}

/// Another product's table times `factor`, for the reason in `rule`.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Estimate {
    pub factor: f64,
    pub rule: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum OilResistance {
    Good,
    Limited,
    No,
    NotStated,
}

/// Electrical conductivity to ISO 9563.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Antistatic {
    Yes,
    OnRequest,
    No,
    NotStated,
}

/// The pulleys of one tooth form (`pulleys.ron`).
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PulleyFamily {
    pub id: String,
    /// Of the listed pulleys and their bushes.
    #[serde(default)]
    pub maker: String,
    /// Only one maker's belts run in these grooves, and those belts run in no others.
    #[serde(default)]
    pub own_groove: bool,
    /// The id of its [`PulleyTolerances`].
    #[serde(default)]
    pub tolerances: Option<String>,
    /// `(belt width, smallest face between flanges, smallest face without flanges)` in mm.
    #[serde(default)]
    pub face_widths: Vec<(f64, f64, f64)>,
    /// `(teeth, outside diameter in mm)` where the maker's diameter table exceeds d_w − 2u.
    #[serde(default)]
    pub enlarged_mm: Vec<(u32, f64)>,
    /// The sizes that the maker lists with nothing about their hubs, ascending.
    #[serde(default)]
    pub listed_teeth: Vec<u32>,
    /// The sizes to offer, made to order, for a belt width that has no stock pulleys, ascending.
    #[serde(default)]
    pub usual_teeth: Vec<u32>,
    /// Empty where all are made to order.
    #[serde(default)]
    pub stock: Vec<StockPulley>,
    /// Made on loading, when `stock` is sorted by width and teeth: one for each width.
    #[serde(skip)]
    pub series: Vec<Series>,
    #[serde(default)]
    pub corrections: Vec<String>,
    pub source: String,
}

/// The stock pulleys for one belt width.
#[derive(Clone, Debug)]
pub struct Series {
    pub width_mm: f64,
    /// Each tooth count, ascending, with the places of its pulleys in the family's stock.
    pub sizes: Vec<(u32, std::ops::Range<usize>)>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StockPulley {
    /// The designation as printed.
    pub part: String,
    pub teeth: u32,
    /// The belt width that it is made for.
    pub width_mm: f64,
    /// The narrowest belt that it is also listed for.
    #[serde(default)]
    pub from_width_mm: Option<f64>,
    /// The maker's design code.
    pub design: String,
    #[serde(default)]
    pub flanged: bool,
    #[serde(default)]
    pub material: Option<Material>,
    /// d_a as printed.
    pub outside_mm: f64,
    /// D_B.
    #[serde(default)]
    pub flange_mm: Option<f64>,
    /// b_1, the width of the toothed rim.
    pub face_mm: f64,
    #[serde(default)]
    pub body: Option<Body>,
    pub hub: Hub,
    /// Without the bush.
    #[serde(default)]
    pub weight_kg: Option<f64>,
    pub supply: Supply,
}

/// A pulley along its shaft, for drawing only.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Body {
    /// B. Where it is under the face, the hub lies within the rim.
    pub length_mm: f64,
    /// D, the hub's diameter.
    #[serde(default)]
    pub hub_mm: Option<f64>,
    /// N, the length of a taper bush's seat.
    #[serde(default)]
    pub seat_mm: Option<f64>,
    /// Hub and seat lie in the rim's middle, as the printed V or Z tells. Otherwise they are flush with one side.
    #[serde(default)]
    pub centred: bool,
    /// The lengths are not printed; docs/corrections.md says where they come from.
    #[serde(default)]
    pub assumed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Material {
    Aluminium,
    Steel,
    CastIron,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Hub {
    /// The id of a [`Bush`].
    Taper(String),
    Pilot {
        #[serde(default)]
        pilot_mm: Option<f64>,
        #[serde(default)]
        max_mm: Option<f64>,
        /// The hub's diameter, from which a largest bore is assumed where none is printed.
        #[serde(default)]
        hub_mm: Option<f64>,
    },
}

/// A taper bush (`bushes.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bush {
    pub id: String,
    pub seat: BushSeat,
    pub length_mm: f64,
    /// The metric bores, ascending.
    pub bores_mm: Vec<f64>,
    /// The inch bores, in inches, ascending.
    #[serde(default)]
    pub bores_in: Vec<f64>,
    #[serde(default)]
    pub shallow_keyways: Vec<ShallowKeyway>,
    pub tightening_nm: f64,
    /// Slip torque without a key: `(bore in mm, Nm)`, ascending.
    pub slip_nm: Vec<(f64, f64)>,
    pub slip_keyed_nm: f64,
    #[serde(default)]
    pub slip_keyed_assumed: bool,
    /// At the smallest bore.
    pub weight_kg: f64,
    #[serde(default)]
    pub corrections: Vec<String>,
    pub source: String,
}

/// The taper that a hub needs for a bush. Its screws lie half in the bush and half in the hub.
#[derive(Clone, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BushSeat {
    pub large_mm: f64,
    pub screw_circle_mm: f64,
    pub screws: u32,
    /// The thread, in inches.
    pub screw_in: String,
    pub screw_mm: f64,
    pub screw_length_mm: f64,
    /// The smallest hub that the maker advises in cast iron.
    pub least_hub_mm: f64,
}

/// A bore that leaves too little wall for a keyway of the standard depth.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ShallowKeyway {
    pub bore_mm: f64,
    /// `(width, depth)`, which are printed for the metric bores.
    #[serde(default)]
    pub size_mm: Option<(f64, f64)>,
}

/// Machining tolerances, by outside diameter (`tolerances.ron`).
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct PulleyTolerances {
    pub id: String,
    /// +mm, −0.
    pub outside: Bands,
    /// Between two neighbouring teeth.
    pub pitch: Bands,
    /// Summed over 90°.
    pub pitch_90: Bands,
    pub axial_run_out: Vec<Ramp>,
    pub radial_run_out: Vec<Ramp>,
    /// Radial run-out may not exceed the outside diameter's tolerance.
    #[serde(default)]
    pub radial_capped: bool,
    /// How far the teeth may be from parallel to the bore, in mm for each mm of face.
    pub parallelism_per_mm: f64,
    /// The taper, in mm for each mm of face. It may not exceed the outside diameter's tolerance.
    pub taper_per_mm: f64,
    #[serde(default)]
    pub assumed: Vec<String>,
    /// What is assumed only over an outside diameter.
    #[serde(default)]
    pub assumed_over: Vec<(f64, String)>,
    pub source: String,
}

/// For an outside diameter d over `over_mm`: `base_mm + per_mm · (d − over_mm)`. The last that
/// applies holds.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ramp {
    pub over_mm: f64,
    pub base_mm: f64,
    pub per_mm: f64,
}
