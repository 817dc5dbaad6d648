//! The products that give the same drives, set together.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::brief::{Brief, Plan};
use crate::catalog::{Catalog, Listing, Product, Profile, same_width};
use crate::design::Design;
use crate::search::job::products;
use crate::search::merit::{Drawbacks, Score, Sourcing, has_unused_teeth};
use crate::search::{Filter, StatedNeed};
use crate::solver::bounds::{least_tension_n, rates_by_ratio};
use crate::solver::{Basis, Placement, try_out};

/// The grades of one profile at one width, on one list of pulleys.
pub struct Branch<'a> {
    /// Among all branches.
    pub index: usize,
    pub width_mm: f64,
    /// The lowest bound first. Never empty.
    pub grades: Vec<Grade<'a>>,
    /// Some grade's rating depends on the drive's ratio.
    pub rates_by_ratio: bool,
}

#[derive(Clone, Copy)]
pub struct Grade<'a> {
    pub product: &'a Arc<Product>,
    /// No drive with this product has fewer.
    pub drawbacks: Drawbacks,
    /// The least tension at the branch's width.
    pub least_n: f64,
}

impl<'a> Grade<'a> {
    fn of(product: &'a Arc<Product>, brief: &Brief) -> Self {
        // Short belts may be on request, so the longest of a kind is the easiest to get.
        let easiest = product.length_list.iter().flat_map(|list| list.longest_of_each_supply());
        let beyond_list = product.any_teeth().map_or(product.listing_as(0, None), |_| Listing::MadeToLength);
        let mut belt = Sourcing::of_belt(product, beyond_list);
        for &(teeth, supply) in easiest {
            belt = belt.min(Sourcing::of_belt(product, product.listing_as(teeth, Some(supply))));
            if belt == Sourcing::Stock || product.lengths_borrowed {
                break;
            }
        }
        let pulleys = match &*product.pulleys {
            family if !family.stock.is_empty() => Sourcing::Stock,
            family if !family.listed_teeth.is_empty() => Sourcing::Listed,
            _ => Sourcing::Special,
        };
        // A tensioner may yet run on the belt's back.
        let unused_teeth = brief.plan != Plan::AddTensioner && has_unused_teeth(&brief.job, product);
        let own_groove = product.pulleys.own_groove;
        let drawbacks = Drawbacks { own_groove, basis: Basis::of(product), unused_teeth, ..Drawbacks::NONE };
        Self { product, drawbacks: drawbacks.with_part(belt).with_part(pulleys), least_n: 0.0 }
    }

    /// Whether two of one profile take the same pulleys at every width.
    fn is_like(&self, other: &Self) -> bool {
        let (a, b) = (self.product, other.product);
        let has_own_sizes = |product: &Product| product.own.is_some();
        (a.min_teeth, a.open_ended) == (b.min_teeth, b.open_ended)
            && !has_own_sizes(a)
            && !has_own_sizes(b)
            && (!a.pulleys.stock.is_empty()
                || a.power_table().map(|table| &table.teeth) == b.power_table().map(|table| &table.teeth))
    }
}

impl<'a> Branch<'a> {
    pub fn all(brief: &'a Brief, catalog: &'a Catalog, filter: &Filter) -> Vec<Self> {
        let job = &brief.job;
        let mut kinds: Vec<Vec<Grade>> = Vec::new();
        let mut kinds_by_profile: FxHashMap<*const Profile, Vec<usize>> = FxHashMap::default();
        let mut products: Vec<_> =
            products(job, catalog).filter(|product| filter.takes_product(product)).collect();
        if job.needs_teeth_on_both_sides() && products.iter().any(|product| product.profile.double_sided) {
            products.retain(|product| product.profile.double_sided);
        }
        // If none suits, all are tried, so that the search can tell why they fail.
        if products.iter().any(|product| suits_surroundings(job, product, catalog)) {
            products.retain(|product| suits_surroundings(job, product, catalog));
        }
        for product in products {
            let grade = Grade::of(product, brief);
            let of_profile = kinds_by_profile.entry(Arc::as_ptr(&grade.product.profile)).or_default();
            match of_profile.iter().find(|&&kind| kinds[kind][0].is_like(&grade)) {
                Some(&kind) => kinds[kind].push(grade),
                None => {
                    of_profile.push(kinds.len());
                    kinds.push(vec![grade]);
                }
            }
        }
        let mut branches: Vec<Self> = Vec::new();
        let takes_width = |&width_mm: &f64| {
            job.target.takes_width(width_mm)
                && filter.given_width_mm().is_none_or(|mm| same_width(mm, width_mm))
        };
        for mut kind in kinds {
            // The cheapest for a metre of belt comes first, and of equals the plainest.
            kind.sort_by_key(|grade| {
                (grade.drawbacks, Score::of(grade.product.price.of(1.0, 1000.0)), grade.product.grade())
            });
            let (first, rates_by_ratio) =
                (branches.len(), kind.iter().any(|grade| rates_by_ratio(grade.product)));
            for &grade in &kind {
                for width_mm in grade.product.widths_mm().filter(takes_width) {
                    let grade = Grade { least_n: least_tension_n(grade.product, width_mm), ..grade };
                    match branches[first..].iter_mut().find(|branch| branch.width_mm == width_mm) {
                        Some(branch) => branch.grades.push(grade),
                        None => {
                            let grades = Vec::with_capacity(kind.len());
                            let branch = Self { index: branches.len(), width_mm, grades, rates_by_ratio };
                            branches.push_mut(branch).grades.push(grade)
                        }
                    }
                }
            }
        }
        branches
    }

    /// It stands for all in what they share: section and pulleys.
    pub fn product(&self) -> &'a Arc<Product> {
        self.grades[0].product
    }

    pub fn drawbacks(&self) -> Drawbacks {
        self.grades[0].drawbacks
    }
}

/// Whether a product can stand the job's temperature and oil, and is antistatic if it must be.
fn suits_surroundings(job: &Design, product: &Arc<Product>, catalog: &Catalog) -> bool {
    let service = &job.service;
    if service.ambient_c.is_none() && !service.oil && !service.antistatic {
        return true;
    }
    let findings = try_out(job, product, catalog, Placement::AsEntered).findings;
    let mut missed = findings.iter().filter_map(StatedNeed::missed_in);
    !missed.any(|need| matches!(need, StatedNeed::Temperature | StatedNeed::Oil | StatedNeed::Antistatic))
}
