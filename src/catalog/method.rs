//! A maker's rules, as the records of `catalog/methods.ron` and `catalog/limits.ron`.
//!
//! The service factor is not among them: it belongs to the job, so that makers compare fairly.

use serde::Deserialize;

use super::records::Bands;

/// How one maker rates, tensions and marks one kind of belt.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Method {
    pub id: String,
    pub maker: String,
    /// `maker` names no firm.
    #[serde(default)]
    pub is_for_any_maker: bool,
    pub rating: RatingRule,
    pub tension: TensionRule,
    pub deflection: DeflectionRule,
    /// The id of the [`Limits`] that its drives are held to.
    pub limits: String,
    /// Words, in capitals, that a marking may hold beside the product's own name and size.
    #[serde(default)]
    pub marking_words: Vec<String>,
    /// Those of them that name another belt, which only runs on the same pulleys.
    #[serde(default)]
    pub foreign_words: Vec<String>,
}

/// What turns a table's figure into the power that a drive can transmit.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RatingRule {
    /// c1 as `(teeth in mesh, factor)`, ascending. Fewer teeth than the first carry nothing.
    pub mesh_factors: Vec<(u32, f64)>,
    /// Where a product's force limit caps its table.
    #[serde(default)]
    pub force_limit_holds: Option<SlowAndLarge>,
    /// The maker wants at least this service factor, whatever the job.
    #[serde(default)]
    pub least_service_factor: Option<f64>,
    /// For a belt that is rated by the tooth, a starting or braking force stays out of the service factor. It
    /// is held against the teeth's strength: a start at rest, and a stop at the running speed.
    #[serde(default)]
    pub checks_peaks_alone: bool,
    pub source: String,
}

/// The small pulley's speeds and sizes at which a force limit is printed to hold.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SlowAndLarge {
    pub up_to_rpm: f64,
    pub from_teeth: u32,
}

/// The maker's figure T is `share` · F, and at least the belt's least tension. A belt is tensioned to
/// `new` · T, and once it is run in to `run_in` · T.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TensionRule {
    pub share: f64,
    /// `(c2, share)`: another share, for a service factor under that one.
    #[serde(default)]
    pub share_under: Option<(f64, f64)>,
    /// F counts with the service factor.
    #[serde(default)]
    pub by_design_force: bool,
    /// T also holds m·S², with m from the belt's tension table.
    #[serde(default)]
    pub adds_centrifugal_force: bool,
    pub run_in: f64,
    pub new: f64,
    /// How far a measured tension may stray either way, as a part of T, where the maker says.
    #[serde(default)]
    pub band: Option<f64>,
    /// The maker gives no rule, and this one is borrowed.
    #[serde(default)]
    pub assumed: bool,
    pub source: String,
}

/// The tension is checked by pressing a span in by its length over `span_parts`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DeflectionRule {
    pub span_parts: f64,
    /// The test force counts the belt's stretch, with Y from its tension table.
    #[serde(default)]
    pub counts_stretch: bool,
}

/// What a maker asks of a drive's layout and parts, whatever the belt's size.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub id: String,
    /// Of one stage, up or down.
    pub max_ratio: f64,
    pub cast_iron_m_s: f64,
    /// A flat idler on the teeth must be larger than a pulley of this many teeth.
    pub flat_idler_over_teeth: u32,
    /// Over this many small pulleys' diameters apart, both pulleys need flanges.
    pub flanges_over_diameters: f64,
    pub usual_centres: UsualCentres,
    pub balancing: BalancingRule,
    /// The take-up's travel x for tensioning, as a part of the centre distance.
    pub tensioning_travel: f64,
    /// The travel y for fitting a belt on pulleys without flanges, by centre distance.
    pub unflanged_fitting_mm: Bands,
    /// How far the shafts may be from parallel, ± degrees, by the belt's width.
    pub misalignment_deg: Bands,
    pub source: String,
}

/// From `least` times the sum of both diameters plus `clearance_mm`, to `most` times that sum.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UsualCentres {
    pub least: f64,
    pub clearance_mm: f64,
    pub most: f64,
}

/// When a pulley needs balancing in two planes.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BalancingRule {
    pub over_m_s: f64,
    /// For a wide pulley: one whose diameter is under `wide_under_faces` times its face.
    pub wide_over_m_s: f64,
    pub wide_under_faces: f64,
    /// The balance grades G, in two planes and for a cast pulley in one.
    pub grades: (f64, f64),
}

impl RatingRule {
    /// c1
    pub fn mesh_factor(&self, teeth_in_mesh: u32) -> f64 {
        self.mesh_factors.iter().rfind(|step| teeth_in_mesh >= step.0).map_or(0.0, |step| step.1)
    }

    /// The fewest teeth in mesh that carry any load.
    pub fn least_mesh(&self) -> u32 {
        self.mesh_factors.first().map_or(1, |step| step.0)
    }

    /// The teeth in mesh from which the full rating holds.
    pub fn full_mesh(&self) -> u32 {
        self.mesh_factors.last().map_or(1, |step| step.0)
    }
}

impl UsualCentres {
    pub fn range_mm(self, sum_of_diameters_mm: f64) -> (f64, f64) {
        (self.least * sum_of_diameters_mm + self.clearance_mm, self.most * sum_of_diameters_mm)
    }
}
