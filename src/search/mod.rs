//! Every drive that can be ordered for a duty. The search only proposes; the solver judges each.

mod arrange;
mod candidates;
pub mod charts;
mod comparison;
mod cost;
mod cures;
#[cfg(any(test, feature = "bench"))]
pub mod enumeration;
mod found;
mod job;
mod layouts;
mod merit;
mod miss;
mod needs;
mod recommend;
mod route;
mod space;
mod spared_motor;
#[cfg(test)]
mod tests;
mod threads;

pub use arrange::{Arrangement, Filter, GivenBelt, Rank};
pub use comparison::{Comparison, search, search_observed};
pub use cures::{Change, Cure, SideEffect, cures};
pub use found::{Availability, Found};
pub use job::{NEAR_PCT, is_compared, usual_centre_tolerance_pct};
pub use merit::Drawbacks;
pub use miss::{Miss, Obstacle};
pub use needs::{Costs, StatedNeed};
pub use recommend::{
    Attempt, NoDrive, Pick, Reason, Shortlist, recommend, recommend_observed, with_new_tensioner,
};
pub use route::Culprit;
#[cfg(feature = "bench")]
pub use route::generated;
pub use spared_motor::{MotorStrain, usual_motor};

/// Is told, as a search goes on, the part of it that is done. It may then ask for the result so far.
pub type Observer<'a, T> = dyn FnMut(f32, &dyn Fn() -> T) + Send + 'a;
