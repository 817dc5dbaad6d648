//! Pitchline designs timing-belt drives.
//!
//! ```
//! use pitchline::{Catalog, Design, Verdict, solve};
//!
//! let design = Design::from_ron(r#"(
//!     format: 1,
//!     belt: (product: "omega-8m"),
//!     duty: Rotary(power_kw: 4, speed_rpm: 1450),
//!     pulleys: [
//!         (role: Driver, wheel: Toothed(36), x_mm: 0, y_mm: 0),
//!         (role: Driven, wheel: Toothed(56), x_mm: 415, y_mm: 0),
//!     ],
//! )"#)?;
//! let solution = solve(&design, Catalog::built_in());
//! assert_eq!(solution.verdict(), Verdict::Pass);
//! assert!(pitchline::to_json(&design, &solution).contains(r#""teeth":150"#));
//! # Ok::<(), pitchline::LoadError>(())
//! ```

// Much of the core serves only the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

#[cfg(feature = "gui")]
mod app;
mod catalog;
mod cli;
mod design;
mod drawing;
mod export;
mod files;
mod font;
#[cfg(feature = "fuzz")]
#[doc(hidden)]
pub mod fuzz;
mod geometry;
mod report;
mod search;
mod solver;
#[cfg(test)]
mod testing;
mod units;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub use app::bench;
#[cfg(feature = "gui")]
pub use app::run_window;
pub use catalog::Catalog;
pub use cli::run_cli;
pub use design::{Design, LoadError};
pub use solver::{Solution, Verdict, solve};

/// The solution of `design` as one line of JSON, with the fields of `pitchline-cli solve --json`.
pub fn to_json(design: &Design, solution: &Solution) -> String {
    export::json::solution(design, solution).to_string()
}
