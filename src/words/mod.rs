//! The solver's and the search's results in words. Nothing reads these words back.

mod basis;
mod findings;
mod labels;
mod search;

pub use basis::basis_sentence;
