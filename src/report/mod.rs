//! A solution as labelled rows and as pages, shared by window, terminal and PDF. No formula is here.

pub mod alternatives;
pub mod barriers;
mod blocks;
mod calculation;
pub mod cases;
mod chart;
pub mod column;
pub mod comparison;
pub mod figures;
mod installation;
pub mod job;
mod key;
mod options;
mod page;
mod parts;
pub mod real_tension;
mod rows;
pub mod shafts;
pub mod shortlist;
mod sizing;
mod tension;
pub mod text;
mod verdict;
mod wheels;
pub mod workshop;

pub use blocks::*;
pub use calculation::{report, step_lines};
pub use key::{frequency_range, key_figures};
pub use options::{Options, today};
pub use page::{Document, Paper, Section};
pub use parts::{belt_supply, parts_list};
pub use rows::{Block, NONE, Row};
pub use sizing::{Chart, motor, stiffness, stiffness_chart, torque_chart};
pub use tension::tensioning;
pub use verdict::{headline, severity_ink, verdict_line};
pub use wheels::{machining, part_name, wheel, wheel_title};
