//! The solver's and the search's results in words. Nothing reads these words back.

mod barriers;
mod basis;
mod cases;
mod findings;
mod labels;
mod loads;
mod making;
pub mod marking;
mod replacement;
mod search;
mod shafts;
mod stages;
mod tension;

pub use basis::{basis_sentence, without_editors_notes};
pub use cases::duty_name;
pub use shafts::{life_value, start_words};
