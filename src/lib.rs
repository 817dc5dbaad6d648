//! Pitchline designs timing-belt drives.
//!
//! Make a [`Design`] with [`Design::builder`], or read one with [`Design::open`]. [`solve`] gives its
//! [`Results`] and findings, [`compare`] every other drive for the same job, and [`recommend`] the best few.
//! Units are mm, kW, N, Nm and rpm.
//!
//! ```
//! use pitchline::{Catalog, Design, Pulley, Verdict, solve};
//!
//! let design = Design::builder("omega-8m")
//!     .power_kw(4.0, 1450.0)
//!     .pulley(Pulley::driver(36))
//!     .pulley(Pulley::driven(56).at(415.0, 0.0))
//!     .build()?;
//! let solution = solve(&design, Catalog::built_in());
//! assert_eq!(solution.verdict(), Verdict::Pass);
//! let results = solution.results().expect("a design that was built can be calculated");
//! assert_eq!(results.belt.designation.as_deref(), Some("1200 8M 30"));
//! # Ok::<(), pitchline::LoadError>(())
//! ```
//!
//! `examples/sweep.rs` goes on from here, and sweeps the centre distance.

// Much of the core serves only the window.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "gui")]
mod app;
mod catalog;
mod cli;
mod design;
mod drawing;
mod editing;
mod export;
mod files;
mod font;
#[cfg(feature = "fuzz")]
#[doc(hidden)]
pub mod fuzz;
mod geometry;
#[cfg(feature = "dxf-import")]
mod import;
mod jobs;
mod making;
mod project;
mod report;
mod search;
mod solver;
#[cfg(test)]
mod testing;
mod units;
mod words;

pub use api::*;
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use app::bench;
#[cfg(feature = "gui")]
pub use app::run_window;
pub use catalog::{Catalog, FlangeMotor, IecMotor};
pub use cli::run_cli;
pub use design::{
    Arrangement, Bearing, Design, DesignBuilder, Flanges, Footprint, Frame, FurtherDuty, Hub, Linear,
    LoadClass, LoadError, PrimeMover, Pulley, Role, Rotation, Service, Stage, Start, TakeUp, Target,
    TensionChoice, Title, Warming, Wheel,
};
pub use geometry::{Polygon, Side};
pub use search::{Availability, Reason, StatedNeed};
pub use solver::{Basis, Code, Phase, Severity, Solution, Verdict, solve};

impl Solution {
    /// One line of JSON, with the fields of `pitchline-cli solve --json`.
    pub fn to_json(&self) -> String {
        export::json::solution(self).to_string()
    }
}

/// [`Solution::to_json`]. A solution knows its own design, so `_design` is not looked at.
pub fn to_json(_design: &Design, solution: &Solution) -> String {
    solution.to_json()
}
