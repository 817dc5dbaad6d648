//! The rows that limit a drive's size.

use serde::{Deserialize, Serialize};

use super::sheet::{Empty, Sheet, Typed};
use crate::design::limits;
use crate::jobs::Room;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct RoomRows {
    diameter: Typed,
    width: Typed,
}

impl RoomRows {
    /// `any_diameter` says what holds where no diameter is typed.
    pub fn show(&mut self, sheet: &mut Sheet, any_diameter: &str) -> Room {
        let is_used = !self.diameter.is_empty() || !self.width.is_empty();
        sheet.fold("Limits for diameter and width", is_used, |sheet| Room {
            diameter_mm: sheet.number(
                "Max. diameter",
                &mut self.diameter,
                limits::SPAN,
                Empty::Means(any_diameter),
            ),
            width_mm: sheet.number("Max. belt width", &mut self.width, limits::SPAN, Empty::Means("any")),
        })
    }
}
