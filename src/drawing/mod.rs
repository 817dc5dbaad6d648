//! A solution as one display list, which screen, picking, PDF, SVG and DXF all read.
//!
//! Coordinates are mm, y up. Line widths, dashes and lettering are sized in dots: a point of the
//! screen, or [`PAPER_DOT_MM`] of a page.

mod annotate;
mod backdrop;
mod barriers;
mod bearings;
mod belt;
mod compose;
mod ink;
mod labels;
mod linear;
mod list;
mod loads;
mod moving_motor;
pub mod part;
mod scene;
mod side;
mod stages;
mod take_up;
mod tensioning;
#[cfg(test)]
mod tests;
mod wheel;

pub use annotate::dimensioned_extent;
pub use backdrop::{grid, round_step, scale_bar};
pub use barriers::{barriers_extent, footprint};
pub use compose::{draw, draw_beside};
pub use ink::{Dash, Ink, Pen};
pub use labels::{RING_DOTS, TEXT_DOTS};
pub use linear::{carriage_track, tilt};
pub use list::{Dimension, Drawing, Item, Layer, Owner, PAPER_DOT_MM, Shape};
pub use moving_motor::ride;
pub use scene::{Detail, View, wheel_discs, whole_extent};
pub use side::{SideScene, Sight};
