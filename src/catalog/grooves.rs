//! The figures that a pulley's grooves and a belt's teeth are constructed from (`catalog/grooves.ron`).

use std::sync::LazyLock;

use serde::Deserialize;

use super::{Product, Profile, ron_options};

/// All that is known of one tooth form.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ToothFamily {
    /// The ids of the families of pulleys that have it.
    pulleys: Vec<String>,
    pub groove: Groove,
    /// The belt's tooth, described as a groove that it would fill in a straight rack.
    #[serde(default)]
    pub belt_tooth: Option<GrooveShape>,
    /// Over the outside diameter: the nominal height where one is printed, and else the least.
    #[serde(default)]
    flange_height_mm: Option<f64>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Groove {
    Known {
        basis: GrooveBasis,
        source: String,
        /// `(the fewest teeth that it is for, shape)`, ascending.
        sizes: Vec<(u32, GrooveShape)>,
        /// The source ends here, and larger pulleys take its last shape.
        #[serde(default)]
        most_teeth: Option<u32>,
        /// On a smaller pulley, the entering tooth rubs on the flank.
        #[serde(default)]
        rubs_under_teeth: Option<u32>,
    },
    /// `maker` makes such pulleys.
    Unknown { maker: String },
}

/// How sure a groove's figures are. No standard was seen at first hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum GrooveBasis {
    /// From copies of a standard, checked against another copy or a maker's models.
    Standard,
    /// From one copy of a standard.
    Unconfirmed,
    Measured,
    Approximate,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GrooveShape {
    /// From the outside diameter to the middle of the floor.
    pub depth_mm: f64,
    pub form: GrooveForm,
    /// The radius between flank and outside diameter.
    pub tip_mm: f64,
}

/// The floor and the flank. Every figure that ends in `_mm` and is not a width or a distance is a radius.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum GrooveForm {
    /// HTD: a flat floor, an arc, and a straight flank.
    Round { half_floor_mm: f64, radius_mm: f64, lean_deg: f64 },
    /// Inch, T and AT.
    Straight { width: GrooveWidth, lean_deg: f64, corner_mm: f64 },
    /// STD: each flank is an arc about a point of the pitch circle, half of `width_mm` beyond the middle. The floor
    /// bulges with `floor_mm`, or else follows the root circle.
    Arched {
        width_mm: f64,
        flank_mm: f64,
        corner_mm: f64,
        #[serde(default)]
        floor_mm: Option<f64>,
    },
    /// GT: the flank's centre lies `across_mm` beyond the middle.
    TwoArcs {
        floor_mm: f64,
        flank_mm: f64,
        across_mm: f64,
        /// The figures are the belt tooth's, and the groove needs play for it to enter.
        #[serde(default)]
        is_widened: bool,
    },
}

/// Between sharp corners, in mm.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub enum GrooveWidth {
    AtFloor(f64),
    AtOutside(f64),
}

impl ToothFamily {
    pub fn built_in() -> &'static [Self] {
        static BUILT_IN: LazyLock<Vec<ToothFamily>> = LazyLock::new(|| {
            ron_options()
                .from_str(include_str!("../../catalog/grooves.ron"))
                .expect("the tests load the grooves")
        });
        &BUILT_IN
    }

    /// `None` for an own belt that keeps no product's dimensions.
    pub fn of(profile: &Profile) -> Option<&'static Self> {
        Self::built_in().iter().find(|family| family.pulleys.contains(&profile.pulleys))
    }

    /// A pulley with fewer teeth than any size is for takes the first.
    pub fn groove_shape(&self, teeth: u32) -> Option<GrooveShape> {
        let Groove::Known { sizes, .. } = &self.groove else { return None };
        sizes.iter().rfind(|size| size.0 <= teeth).or(sizes.first()).map(|size| size.1)
    }
}

impl Product {
    /// Where the groove is not known, the belt's tooth stands for it.
    pub fn groove_depth_mm(&self, teeth: u32) -> f64 {
        let shape = ToothFamily::of(&self.profile).and_then(|family| family.groove_shape(teeth));
        shape.map_or(self.profile.tooth_height_mm, |shape| shape.depth_mm)
    }

    /// Where none is printed, a flange is as high as the tooth and the pitch-line offset together (ISO 13050).
    pub fn flange_height_mm(&self) -> f64 {
        let printed = ToothFamily::of(&self.profile).and_then(|family| family.flange_height_mm);
        printed.unwrap_or(self.profile.tooth_side_mm())
    }
}
