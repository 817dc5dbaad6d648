//! Belts that the designer defines.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Catalog, Product, Rating, records::*, validate};

/// Whole in itself, so that a design can carry a copy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnProduct {
    pub id: String,
    pub name: String,
    pub base: Base,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rating: Option<RatingTable>,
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
}

impl OwnProduct {
    /// "GT2 6 mm" becomes "own-gt2-6-mm".
    pub fn id_for(name: &str) -> String {
        let name = name.to_lowercase();
        let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        std::iter::once("own").chain(words).collect::<Vec<_>>().join("-")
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
                None => return Err(vec![format!("It is based on “{id}”, which is no built-in product.")]),
            },
        };
        product.rating = match self.rating.clone() {
            Some(mut table) => {
                if table.width_factors.is_empty() {
                    table.width_factors =
                        inherited_width_factors(&product, table.width_mm).unwrap_or_default();
                }
                Rating::Table { table: Arc::new(table), estimate: None, note: None }
            }
            None => Rating::Unrated,
        };
        product.record.id = self.id.trim().to_lowercase();
        product.name = self.name.trim().into();
        product.own = Some(self.clone());
        let problems = validate::product(&product, catalog);
        if problems.is_empty() { Ok(product) } else { Err(problems) }
    }
}

/// The base product's width factors, made 1 at the new table's width.
fn inherited_width_factors(base: &Product, width_mm: f64) -> Option<Vec<(f64, f64)>> {
    let table = base.power_table()?;
    let at_width = table.width_factor(width_mm)?.value;
    Some(table.width_factors.iter().map(|&(width, factor)| (width, factor / at_width)).collect())
}

impl Dimensions {
    fn product(&self, name: &str, catalog: &Catalog) -> Product {
        let (method, limits) = catalog.own_rules.clone();
        const SOURCE: &str = "Entered by the designer";
        let profile = Profile {
            id: String::new(),
            name: name.trim().into(),
            leading_width_code_mm: None,
            pitch_mm: self.pitch_mm,
            tooth_height_mm: self.tooth_height_mm,
            belt_height_mm: self.belt_height_mm,
            pitch_offset_mm: self.pitch_offset_mm,
            double_sided: self.double_sided,
            mass_kg_m_per_mm: self.mass_kg_m_per_mm,
            tooth: ToothForm::FlatTip { root_width_mm: 0.55 * self.pitch_mm },
            pulleys: String::new(),
            length_factors: Bands::default(),
            fitting: None,
            length_tolerance: None,
            assumed: vec!["The tooth is drawn in a general form.".into()],
            source: SOURCE.into(),
        };
        let record = ProductRecord {
            id: String::new(),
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
            min_length: Bands::default(),
            rating: RatingRecord::Table {
                table: String::new(),
                estimate: None,
                force_limit: vec![],
                note: None,
            },
            method: method.id.clone(),
            min_teeth: self.min_teeth,
            min_back_idler_mm: f64::from(self.min_teeth) * self.pitch_mm / std::f64::consts::PI,
            no_flat_inside_idler: false,
            min_span_widths: None,
            clamp_teeth: None,
            max_speed_m_s: 80.0,
            mass_kg_m: Vec::new(),
            temperature_c: None,
            oil: OilResistance::NotStated,
            antistatic: Antistatic::NotStated,
            assumed: vec![
                "The speed limit is assumed to be that of rubber belts.".into(),
                "The smallest idler is assumed to be as large as the smallest pulley.".into(),
            ],
            source: SOURCE.into(),
        };
        Product {
            record,
            name: String::new(),
            profile: Arc::new(profile),
            method,
            limits,
            pulleys: Arc::new(PulleyFamily { source: SOURCE.into(), ..PulleyFamily::default() }),
            tolerances: None,
            length_list: None,
            rating: Rating::Unrated,
            force_limit_n: Vec::new(),
            cord_n: Vec::new(),
            own: None,
        }
    }
}
