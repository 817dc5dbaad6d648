//! Belts that the designer defines.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::records::*;
use super::{Catalog, CordMaterial, Prices, Product, Rating, validate};

const ENTERED: &str = "Entered by the designer";

/// Whole in itself, so that a design can carry a copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnProduct {
    pub id: String,
    pub name: String,
    pub base: Base,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rating: Option<RatingTable>,
    /// In the place of `rating`, for a belt that is rated by the tooth.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tooth_force: Option<OwnToothForce>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnToothForce {
    pub unit: ToothForceUnit,
    /// `(rpm, force in that unit)`, ascending.
    pub rows: Vec<(f64, f64)>,
    pub max_teeth_in_mesh: u32,
    /// F_zul: `(width in mm, N)`, ascending. Empty: the base product's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub cord_n: Vec<(f64, f64)>,
    #[serde(default)]
    pub source: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Base {
    /// A built-in product, of which only the rating changes.
    Product(String),
    Dimensions(Dimensions),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Dimensions {
    pub pitch_mm: f64,
    pub tooth_height_mm: f64,
    pub belt_height_mm: f64,
    pub pitch_offset_mm: f64,
    pub mass_kg_m_per_mm: f64,
    pub widths_mm: Vec<f64>,
    pub min_teeth: u32,
    #[serde(default)]
    pub double_sided: bool,
    #[serde(default)]
    pub open_ended: bool,
    /// For the drawing. With none, the tooth has a general form.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tooth: Option<ToothForm>,
    /// For the effect of warming.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cord: Option<CordMaterial>,
}

impl OwnProduct {
    /// "GT2 6 mm" becomes "own-gt2-6-mm".
    pub fn id_for(name: &str) -> String {
        let name = name.to_lowercase();
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        std::iter::once("own").chain(words).collect::<Vec<_>>().join("-")
    }

    /// The first format that can hold it.
    pub fn least_format(&self) -> u32 {
        match &self.base {
            Base::Dimensions(Dimensions { cord: Some(_), .. }) => 3,
            _ if self.needs_format_2() => 2,
            _ => 1,
        }
    }

    fn needs_format_2(&self) -> bool {
        let new_base = match &self.base {
            Base::Product(id) => Catalog::built_in().product(id).is_some_and(|base| base.since_format > 1),
            Base::Dimensions(dimensions) => dimensions.tooth.is_some(),
        };
        new_base
            || self.tooth_force.is_some()
            || self.rating.as_ref().is_some_and(|table| table.unit.is_torque())
    }

    /// The product, or all that is wrong with it.
    pub fn resolve(&self, catalog: &Catalog) -> Result<Product, Vec<String>> {
        let built_in = |id: &str| catalog.product(id).filter(|product| product.own.is_none());
        if self.name.trim().is_empty() || self.name.chars().count() > 60 || self.id.trim().is_empty() {
            return Err(vec!["It needs an id, and a name of 1 to 60 characters.".into()]);
        }
        if built_in(&self.id).is_some() {
            return Err(vec![format!("The id “{}” belongs to a built-in product.", self.id)]);
        }
        let mut product = match &self.base {
            Base::Dimensions(dimensions) => dimensions.product(&self.name, catalog),
            Base::Product(id) => match built_in(id) {
                Some(base) => Product::clone(base),
                None => return Err(vec![format!("It is based on “{id}”, which is not a built-in product.")]),
            },
        };
        product.rating = self.rating_on(&product).map_err(|problem| vec![problem.to_owned()])?;
        if let Some(forces) = self.tooth_force.as_ref().filter(|forces| !forces.cord_n.is_empty()) {
            product.cord_n.clone_from(&forces.cord_n);
        }
        if matches!(self.base, Base::Product(_)) && !matches!(product.rating, Rating::Unrated) {
            let borrowed = format!(
                "The tension rule, and any force limit that was not entered, are taken from {}.",
                product.name
            );
            if let Rating::Table { note, .. } = &mut product.rating {
                *note = Some(borrowed);
            } else {
                product.record.assumed.push(borrowed);
            }
        }
        product.record.id = self.id.trim().to_lowercase();
        product.record.caveat = None;
        product.name = self.name.trim().into();
        product.own = Some(self.clone());
        let problems = validate::product(&product, catalog);
        if problems.is_empty() { Ok(product) } else { Err(problems) }
    }

    fn rating_on(&self, base: &Product) -> Result<Rating, &'static str> {
        match (self.rating.clone(), &self.tooth_force) {
            (Some(_), Some(_)) => Err("It may have a rating table or a tooth-force table, and not both."),
            (Some(table), None) if !table.wider.is_empty() || table.ratio_add_on.is_some() => {
                Err("Your own table must be for one width, and cannot have additional power for the ratio.")
            }
            (Some(mut table), None) => {
                if table.width_factors.is_empty() {
                    table.width_factors = inherited_width_factors(base, table.width_mm).unwrap_or_default();
                }
                Ok(Rating::Table { table: Arc::new(table), estimate: None, note: None })
            }
            (None, Some(forces)) => Ok(Rating::PerTooth {
                table: Arc::new(forces.table()),
                max_teeth_in_mesh: forces.max_teeth_in_mesh,
                estimate: None,
            }),
            (None, None) => Ok(Rating::Unrated),
        }
    }
}

impl OwnToothForce {
    fn table(&self) -> ToothForceTable {
        // The force falls with the speed, so the first row's errs low for anything slower.
        let at_rest = self.rows.first().filter(|row| row.0 > 0.0).map(|row| (0.0, row.1));
        let rows = at_rest.into_iter().chain(self.rows.iter().copied());
        ToothForceTable {
            id: String::new(),
            rows: rows.map(|(rpm, force)| (rpm, force / self.unit.width_mm())).collect(),
            printed_in: self.unit,
            source: if self.source.is_empty() { ENTERED.into() } else { self.source.clone() },
        }
    }
}

/// The base product's width factors, made 1 at the new table's width.
fn inherited_width_factors(base: &Product, width_mm: f64) -> Option<Vec<(f64, f64)>> {
    let table = base.power_table()?;
    let at_width = table.width_factor(width_mm)?.value;
    Some(table.width_factors.iter().map(|&(width, factor)| (width, factor / at_width)).collect())
}

impl Dimensions {
    /// Those of a product, to start from.
    pub fn of(product: &Product) -> Self {
        let (profile, widths_mm) = (&product.profile, product.widths_mm().collect::<Vec<_>>());
        let narrowest = widths_mm.first().copied().unwrap_or(1.0);
        Self {
            pitch_mm: profile.pitch_mm,
            tooth_height_mm: profile.tooth_height_mm,
            belt_height_mm: profile.belt_height_mm,
            pitch_offset_mm: profile.pitch_offset_mm,
            mass_kg_m_per_mm: product.mass_kg_m(narrowest) / narrowest,
            widths_mm,
            min_teeth: product.min_teeth,
            double_sided: profile.double_sided,
            open_ended: product.open_ended,
            tooth: Some(profile.tooth),
            cord: product.cord_material,
        }
    }

    fn product(&self, name: &str, catalog: &Catalog) -> Product {
        let (method, limits) = catalog.own_rules.clone();
        let profile = Profile {
            id: String::new(),
            name: name.trim().into(),
            family: method.maker.clone(),
            spoken: catalog.lacking_names(name),
            also_meant_by: Vec::new(),
            told_by_width_from: Vec::new(),
            sdp_si_code: None,
            leading_width_code_mm: catalog.leading_width_code_mm(name),
            pitch_mm: self.pitch_mm,
            tooth_height_mm: self.tooth_height_mm,
            belt_height_mm: self.belt_height_mm,
            pitch_offset_mm: self.pitch_offset_mm,
            double_sided: self.double_sided,
            mass_kg_m_per_mm: self.mass_kg_m_per_mm,
            mass_is_derived: false,
            tooth: self.tooth.unwrap_or(ToothForm::FlatTip { root_width_mm: 0.55 * self.pitch_mm }),
            pulleys: String::new(),
            length_factors: Bands::default(),
            length_factors_from_mm: None,
            fitting: None,
            length_tolerance: None,
            width_tolerances: None,
            assumed: self
                .tooth
                .is_none()
                .then(|| "The tooth shape in the drawing is schematic.".into())
                .into_iter()
                .collect(),
            source: ENTERED.into(),
        };
        let record = ProductRecord {
            id: String::new(),
            since_format: 1,
            range: "Own belts".into(),
            profile: String::new(),
            open_ended: self.open_ended,
            roll_mm: None,
            designation: if self.open_ended { "{width} mm" } else { "{length} × {width} mm" }.into(),
            length_code_mm: 1.0,
            width_code: (1.0, 0),
            widths: self.widths_mm.iter().map(|&width| (width, width.to_string())).collect(),
            lengths: None,
            lengths_borrowed: false,
            announced: false,
            on_request_under_mm: None,
            min_length: Bands::default(),
            rating: RatingRecord::Unrated,
            method: method.id.clone(),
            cords: Cords::Unknown,
            cord_material: self.cord,
            measuring_force_n: Vec::new(),
            min_teeth: self.min_teeth,
            min_teeth_back_bent: None,
            min_idler_teeth: None,
            min_inside_idler_mm: None,
            min_back_idler_mm: f64::from(self.min_teeth) * self.pitch_mm / std::f64::consts::PI,
            no_flat_inside_idler: false,
            min_span_widths: None,
            caveat: None,
            max_back_idler_rpm: None,
            clamp_teeth: None,
            max_speed_m_s: 80.0,
            mass_kg_m: Vec::new(),
            temperature_c: None,
            oil: OilResistance::NotStated,
            antistatic: Antistatic::NotStated,
            assumed: vec![
                "The maximum speed is assumed to be the same as for rubber belts.".into(),
                "The smallest idler is assumed to be as large as the smallest pulley.".into(),
            ],
            source: ENTERED.into(),
        };
        Product {
            record,
            name: String::new(),
            profile: Arc::new(profile),
            method,
            limits,
            pulleys: Arc::new(PulleyFamily { source: ENTERED.into(), ..PulleyFamily::default() }),
            tolerances: None,
            length_list: None,
            width_tolerances: None,
            tension_table: None,
            interchange: None,
            rating: Rating::Unrated,
            price: Prices::built_in().by_pitch(self.pitch_mm),
            force_limit_n: Vec::new(),
            working_tension_n: Vec::new(),
            cord_n: Vec::new(),
            own: None,
        }
    }
}
