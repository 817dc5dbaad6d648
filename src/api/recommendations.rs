//! The best few drives for a job.

use std::sync::atomic::AtomicBool;

use serde::{Serialize, Serializer};

use super::Offer;
use crate::catalog::Catalog;
use crate::design::Design;
use crate::project::Project;
use crate::search::{self, Filter, Pick, Reason, Shortlist};
use crate::units::Style;

/// Up to five drives that differ from each other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recommendations {
    pub(crate) shortlist: Shortlist,
}

/// One of the drives that are recommended.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Recommendation {
    /// Its figures. With two stages it names the first belt and its pulleys, and the other figures are those of the whole.
    #[serde(flatten)]
    pub offer: Offer,
    /// Each of two stages. Empty for a drive with one.
    pub stages: Vec<Offer>,
    /// What it is offered for.
    pub why: Reason,
    /// The greatest starting torque that its belt and bushes can take. `None` with no load.
    pub greatest_start_nm: Option<f64>,
    /// The ids of other products that give the same drive, the plainest first.
    pub also_as: Vec<String>,
    /// Of every wheel in `design`; 0 for a flat one.
    pub all_teeth: Vec<u32>,
    /// The design that was asked about, with this drive in it. JSON gives the text of its file.
    #[serde(serialize_with = "as_file")]
    pub design: Design,
}

fn as_file<S: Serializer>(design: &Design, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&design.to_ron())
}

/// Finds the best drives for `design`'s duty and target. Of more than two wheels the shafts stay, and a
/// tensioner is added where nothing takes up. Two stages are offered where the design has them, where the ratio is over 10,
/// and where one stage gives no sound drive.
pub fn recommend(design: &Design, catalog: &Catalog) -> Recommendations {
    recommend_with(design, catalog, &Filter::default())
}

/// [`recommend`], but every drive has two stages.
pub fn recommend_two_stages(design: &Design, catalog: &Catalog) -> Recommendations {
    recommend_with(design, catalog, &Filter { two_stages: true, ..Filter::default() })
}

fn recommend_with(design: &Design, catalog: &Catalog, filter: &Filter) -> Recommendations {
    let catalog = catalog.with_own(design.own_products());
    Recommendations {
        shortlist: search::recommend(&Project::of(design), &catalog, filter, &AtomicBool::new(false)),
    }
}

impl Recommendations {
    /// The best first.
    pub fn drives(&self) -> impl Iterator<Item = Recommendation> {
        self.shortlist.picks.iter().flatten().map(Recommendation::of)
    }

    /// Why there is no drive, in words for the user.
    pub fn reason(&self) -> Option<String> {
        self.shortlist.picks.as_ref().err().map(|why| why.words(Style::default()))
    }
}

impl Recommendation {
    fn of(pick: &Pick) -> Self {
        Self {
            // It has no place in any comparison.
            offer: Offer::of(&pick.found, usize::MAX),
            why: pick.why,
            stages: pick
                .stages
                .iter()
                .flat_map(|both| both.iter())
                .map(|each| Offer::of(each, usize::MAX))
                .collect(),
            greatest_start_nm: pick.greatest_start_nm,
            also_as: pick.also_as.iter().map(|other| other.product.id.clone()).collect(),
            all_teeth: pick.design.pulleys.iter().map(|pulley| pulley.wheel.teeth().unwrap_or(0)).collect(),
            design: pick.design.clone(),
        }
    }
}
