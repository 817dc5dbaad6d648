//! A wheel as a part to be made. Screen, PDF, DXF, STEP and STL all take its shape from here.
//!
//! A wheel stands about its own axis at the origin. The first groove and the keyway point along +y, the belt's middle is
//! at z = 0, and the hub points along +z.

mod belt_tooth;
mod groove;
mod part;
mod solid;
#[cfg(test)]
mod tests;

pub use belt_tooth::belt_tooth;
pub use groove::Toothing;
pub use part::{GrooveOrigin, Refusal, WheelPart};
pub use solid::{Face, Facing, Form, ScrewHole, Tier, bore_outline};
