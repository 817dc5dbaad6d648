//! Choosing among many belts: by profile first, shown as a tooth section, and then by maker and grade.

mod dialog;
mod maker;
pub mod section;
mod tree;

use std::sync::Arc;

pub use dialog::{Offer, ProfileDialog};
pub use maker::{MakerFilter, maker_menu};
pub use tree::tree;

use crate::catalog::{Catalog, Product, Profile};

/// The profiles of one kind of tooth.
struct Family<'a> {
    name: &'a str,
    profiles: Vec<&'a Arc<Profile>>,
}

/// Belts of one profile may differ in section, as a rubber and a polyurethane 8M do.
fn share_tile(a: &Profile, b: &Profile) -> bool {
    (&a.family, &a.name) == (&b.family, &b.name)
}

fn families<'a>(products: &[&'a Arc<Product>]) -> Vec<Family<'a>> {
    let mut families: Vec<Family> = Vec::new();
    for profile in products.iter().map(|product| &product.profile) {
        match families.iter_mut().find(|family| family.name == profile.family) {
            Some(family) if family.profiles.iter().any(|other| share_tile(other, profile)) => {}
            Some(family) => family.profiles.push(profile),
            None => families.push(Family { name: &profile.family, profiles: vec![profile] }),
        }
    }
    for family in &mut families {
        family
            .profiles
            .sort_by(|a, b| a.double_sided.cmp(&b.double_sided).then(a.pitch_mm.total_cmp(&b.pitch_mm)));
    }
    families
}

/// Those of `offered` that have this profile, maker by maker.
fn grades<'a>(profile: &Profile, offered: &[&'a Arc<Product>], catalog: &Catalog) -> Vec<&'a Arc<Product>> {
    let makers = catalog.makers();
    let mut products: Vec<&Arc<Product>> =
        offered.iter().copied().filter(|product| share_tile(&product.profile, profile)).collect();
    products.sort_by_key(|product| makers.iter().position(|maker| *maker == product.maker()));
    products
}
