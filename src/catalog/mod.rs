//! Products, ratings, pulleys and bushes, from the files in `catalog/`.

mod bearings;
mod grooves;
pub mod import;
mod interchange;
mod keyways;
mod lengths;
mod marking;
mod materials;
mod method;
mod motors;
mod noise;
mod old_drives;
mod own;
mod prices;
mod product;
mod rating;
mod records;
#[cfg(test)]
mod tests;
mod tooth;
mod validate;
#[cfg(feature = "workbooks")]
pub mod workbook;

use std::sync::{Arc, LazyLock};

pub use bearings::{BearingSize, Bearings};
pub use grooves::{Groove, GrooveBasis, GrooveForm, GrooveShape, GrooveWidth, ToothFamily};
pub use interchange::Interchange;
pub use keyways::{Keyway, is_inch_shaft};
pub use lengths::Listing;
pub use marking::{Designation, Guess, LackingBelt, Marking, OtherCode, Understood, Unreadable};
pub use materials::{CordMaterial, Expansions};
pub use method::{Limits, Method};
pub use motors::{FlangeMotor, IecMotor, MotorSeries, MotorSize, MotorStandard, Motors, RadialLimit};
pub use noise::NoiseMark;
pub use old_drives::{OldDrive, OldDrives};
pub use own::{Base, Dimensions, OwnProduct, OwnToothForce};
pub use prices::{BeltPrice, Prices};
pub use product::{Product, Rating, same_width, takes_width};
pub use rating::{Lookup, NoRating, Reading, WidthFactor, by_width, force_at_width, interpolate};
pub use records::*;
use serde::de::DeserializeOwned;

const OWN_METHOD: &str = "own";

/// The belts and parts that a drive can be made of.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Catalog {
    pub(crate) products: Vec<Arc<Product>>,
    pub(crate) bushes: Vec<Arc<Bush>>,
    lacking: Vec<Arc<LackingProfiles>>,
    /// The rules for a belt that the designer defines by its dimensions.
    own_rules: (Arc<Method>, Arc<Limits>),
}

/// How all our RON is read: optional fields need no `Some`.
pub fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME)
}

/// The records before their references are resolved.
struct Records {
    products: Vec<ProductRecord>,
    methods: Vec<Arc<Method>>,
    limits: Vec<Arc<Limits>>,
    profiles: Vec<Arc<Profile>>,
    lacking: Vec<Arc<LackingProfiles>>,
    width_tolerances: Vec<Arc<WidthTolerances>>,
    ratings: Vec<Arc<RatingTable>>,
    tooth_forces: Vec<Arc<ToothForceTable>>,
    tension_tables: Vec<Arc<TensionTable>>,
    lengths: Vec<Arc<LengthList>>,
    families: Vec<Arc<PulleyFamily>>,
    tolerances: Vec<Arc<PulleyTolerances>>,
    bushes: Vec<Arc<Bush>>,
    interchange: Vec<Arc<Interchange>>,
}

impl Records {
    fn embedded() -> Result<Self, String> {
        fn read<T: DeserializeOwned>(name: &str, text: &str) -> Result<Vec<T>, String> {
            ron_options().from_str(text).map_err(|error| format!("{name}: {error}"))
        }
        macro_rules! file {
            ($name:literal) => {
                read($name, include_str!(concat!("../../catalog/", $name)))?
            };
        }
        let mut families: Vec<PulleyFamily> = file!("pulleys.ron");
        families.iter_mut().for_each(PulleyFamily::index);
        let mut ratings: Vec<RatingTable> = file!("ratings.ron");
        ratings.iter_mut().for_each(RatingTable::share_source);
        Ok(Self {
            products: file!("products.ron"),
            methods: file!("methods.ron"),
            limits: file!("limits.ron"),
            profiles: file!("profiles.ron"),
            lacking: file!("lacking-profiles.ron"),
            width_tolerances: file!("width-tolerances.ron"),
            ratings: ratings.into_iter().map(Arc::new).collect(),
            tooth_forces: file!("tooth-forces.ron"),
            tension_tables: file!("tension-tables.ron"),
            lengths: file!("lengths.ron"),
            families: families.into_iter().map(Arc::new).collect(),
            tolerances: file!("tolerances.ron"),
            bushes: file!("bushes.ron"),
            interchange: file!("interchange.ron"),
        })
    }

    fn resolve(&self) -> Result<Catalog, String> {
        let products = self.products.iter().map(|record| {
            self.product(record)
                .map(Arc::new)
                .map_err(|id| format!("{} refers to an unknown {id}", record.id))
        });
        Ok(Catalog {
            products: products.collect::<Result<_, _>>()?,
            bushes: self.bushes.clone(),
            lacking: self.lacking.clone(),
            own_rules: self.rules(OWN_METHOD)?,
        })
    }

    /// A method with its limits, or the id that is unknown.
    fn rules(&self, id: &str) -> Result<(Arc<Method>, Arc<Limits>), String> {
        let method = self.methods.iter().find(|method| method.id == id).ok_or(id)?;
        let limits = self.limits.iter().find(|limits| limits.id == method.limits).ok_or(&method.limits)?;
        Ok((method.clone(), limits.clone()))
    }

    fn product(&self, record: &ProductRecord) -> Result<Product, String> {
        macro_rules! find {
            ($list:ident, $id:expr) => {
                self.$list.iter().find(|item| item.id == *$id).cloned().ok_or_else(|| $id.clone())
            };
        }
        let profile = find!(profiles, &record.profile)?;
        let (method, limits) = self.rules(&record.method)?;
        let pulleys = find!(families, &profile.pulleys)?;
        let prices = Prices::built_in();
        let (mut force_limit_n, mut working_tension_n, mut cord_n) = Default::default();
        let rating = match record.rating.clone() {
            RatingRecord::Unrated => Rating::Unrated,
            RatingRecord::Table { table, estimate, force_limit, working_tension_n: working, note } => {
                (force_limit_n, working_tension_n) = (force_limit, working);
                Rating::Table { table: find!(ratings, &table)?, estimate, note }
            }
            RatingRecord::PerTooth { table, max_teeth_in_mesh, cord_n: cords, estimate } => {
                cord_n = cords;
                Rating::PerTooth { table: find!(tooth_forces, &table)?, max_teeth_in_mesh, estimate }
            }
        };
        Ok(Product {
            name: format!("{} {}", record.range, profile.name),
            length_list: record.lengths.as_ref().map(|id| find!(lengths, id)).transpose()?,
            tolerances: pulleys.tolerances.as_ref().map(|id| find!(tolerances, id)).transpose()?,
            width_tolerances: profile
                .width_tolerances
                .as_ref()
                .map(|id| find!(width_tolerances, id))
                .transpose()?,
            tension_table: match &record.cords {
                Cords::Tabled { table, .. } => Some(find!(tension_tables, table)?),
                Cords::Steel { .. } | Cords::Unknown => None,
            },
            interchange: self.interchange.iter().find(|stated| stated.products.contains(&record.id)).cloned(),
            price: prices.of_product(&record.id).unwrap_or_else(|| prices.by_pitch(profile.pitch_mm)),
            record: record.clone(),
            profile,
            method,
            limits,
            pulleys,
            rating,
            force_limit_n,
            working_tension_n,
            cord_n,
            own: None,
        })
    }
}

impl Catalog {
    /// The catalogue that is embedded in the program.
    pub fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Catalog> = LazyLock::new(|| {
            Records::embedded().and_then(|records| records.resolve()).expect("the tests load the catalogue")
        });
        &BUILT_IN
    }

    /// The built-in catalogue with further records, each given as the text of its file's list.
    #[cfg(test)]
    pub(crate) fn with_records(products: &str, methods: &str, limits: &str) -> Self {
        fn read<T: DeserializeOwned>(text: &str) -> Vec<T> {
            ron_options().from_str(text).unwrap()
        }
        let mut records = Records::embedded().unwrap();
        records.products.extend(read(products));
        records.methods.extend(read(methods));
        records.limits.extend(read(limits));
        records.resolve().unwrap()
    }

    /// Letter case and surrounding space do not matter.
    pub(crate) fn product(&self, id: &str) -> Option<&Arc<Product>> {
        self.products.iter().find(|product| product.id.eq_ignore_ascii_case(id.trim()))
    }

    pub(crate) fn bush(&self, id: &str) -> Option<&Arc<Bush>> {
        // The ids are a few digits, which are quicker to compare one by one. A search does so for every drive.
        self.bushes.iter().find(|bush| bush.id.bytes().eq(id.bytes()))
    }

    /// Every maker that has a product here, in the catalogue's order.
    pub(crate) fn makers(&self) -> Vec<&str> {
        let mut makers = Vec::new();
        for product in &self.products {
            if !makers.contains(&product.maker()) {
                makers.push(product.maker());
            }
        }
        makers
    }

    /// The products that an unknown id means as a marking or as a part of their ids; else the most alike.
    pub(crate) fn nearest_ids(&self, id: &str) -> Vec<&str> {
        let typed: String = id.chars().take(60).collect::<String>().to_lowercase();
        let mut ids: Vec<&str> = self.products.iter().map(|product| product.id.as_str()).collect();
        let marked = self.designations(&typed);
        let mut meant: Vec<&str> =
            marked.iter().filter_map(|found| Some(self.product(&found.product.id)?.id.as_str())).collect();
        for id in &ids {
            let has_its_words =
                typed.split(['-', ' ', '_']).all(|word| id.split('-').any(|part| part == word));
            // "polychain"
            let is_run_together =
                typed.len() > 5 && id.replace('-', "").starts_with(&typed.replace(['-', ' ', '_'], ""));
            if (has_its_words || is_run_together) && !meant.contains(id) {
                meant.push(id);
            }
        }
        if !meant.is_empty() {
            meant.truncate(5);
            return meant;
        }
        ids.sort_by_cached_key(|id| strsim::damerau_levenshtein(&typed, id));
        ids.retain(|id| 2 * strsim::damerau_levenshtein(&typed, id) < id.len().max(typed.len()));
        ids.truncate(3);
        ids
    }

    /// This catalogue and the designer's valid products; of two with one id, the later holds.
    pub(crate) fn with_own<'a>(&self, own: impl IntoIterator<Item = &'a OwnProduct>) -> Self {
        let mut catalog = self.clone();
        for product in own.into_iter().filter_map(|own| own.resolve(self).ok()) {
            catalog.products.retain(|other| other.id != product.id);
            catalog.products.push(Arc::new(product));
        }
        catalog
    }
}
