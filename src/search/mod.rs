//! Every drive that can be ordered for a duty. The search only proposes; the solver judges each.

mod arrange;
mod candidates;
pub mod charts;
mod comparison;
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
#[cfg(test)]
mod tests;
mod threads;

pub use arrange::{Arrangement, Filter, Rank};
pub use comparison::{Comparison, search};
pub use cures::{Change, Cure, SideEffect, cures};
pub use found::{Availability, Found};
pub use job::{NEAR_PCT, is_compared, usual_centre_tolerance_pct};
pub use merit::{Drawbacks, Sourcing};
pub use miss::{Miss, Obstacle};
pub use needs::{Costs, StatedNeed};
pub use recommend::{NoDrive, Pick, Reason, Shortlist, recommend, with_new_tensioner};
