//! What a program sees of a solution, a search and the catalogue: plain, typed values.
//!
//! The command line's JSON is these types written out, so their field names are promised twice over.
//! Values are metric, and `None` where a drive has none.

mod from_solution;
mod offers;
mod products;
mod recommendations;
mod results;
mod sizing;
mod stages;

pub use offers::{Offer, Offers, compare};
pub use products::{LengthInfo, LengthSupply, ProductInfo, StockPulleyInfo};
pub use recommendations::{Recommendation, Recommendations, recommend, recommend_two_stages};
pub use results::*;
pub use sizing::{MotorResults, StiffnessResults};
pub use stages::{LayshaftResults, OverallResults};
