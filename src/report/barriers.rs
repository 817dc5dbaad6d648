//! The obstacles and the enclosure, with the clearance to each.

use super::rows::Block;
use crate::design::{Barrier, Design, Footprint};
use crate::solver::{Clearance, Drive};
use crate::units::Quantity::Length;
use crate::units::Style;

/// Only so many of the nearest are listed.
const MOST_LISTED: usize = 12;

impl Footprint {
    /// "circle ⌀20 at 228 / 59.4"
    pub(crate) fn words(&self, style: Style) -> String {
        let mm = |mm: f64| style.brief_value(Length, mm);
        let shape = match self {
            &Self::Circle { diameter_mm, .. } => format!("circle ⌀{}", mm(diameter_mm)),
            &Self::Rectangle { width_mm, height_mm, .. } => {
                format!("rectangle {} × {}", mm(width_mm), mm(height_mm))
            }
            Self::Polygon(polygon) => format!("polygon with {} corners", polygon.corners().len()),
        };
        format!("{shape} at x {}, y {}", mm(self.centre().x), mm(self.centre().y))
    }
}

impl Barrier {
    /// As a heading, with the mark that the drawing gives it.
    pub(crate) fn title(self) -> String {
        match self {
            Self::Obstacle(index) => format!("Obstacle {0} (O{0})", index + 1),
            Self::Enclosure => "Enclosure".into(),
        }
    }
}

/// `None` for a design with no barrier.
pub fn block(design: &Design, drive: &Drive, style: Style) -> Option<Block> {
    design.has_barriers().then_some(())?;
    let mut block = Block::new("Clearances", style);
    block.nominal("Required clearance", "", Length, design.required_clearance_mm());
    let mut all = Clearance::each_under(design, drive, f64::INFINITY);
    all.retain(|_| drive.layout.path().is_some());
    all.sort_by(|a, b| a.gap.mm.total_cmp(&b.gap.mm));
    for Clearance { barrier, part, gap } in all.iter().take(MOST_LISTED) {
        let shape = design.footprint(*barrier)?.words(style);
        let label = format!("{}: {shape}. Nearest: {}", barrier.title(), part.words(design));
        match gap.mm > 0.0 {
            true => block.value(&label, "", Length, gap.mm),
            false => block.words(label, "none"),
        };
    }
    block.notes.extend(
        (all.len() > MOST_LISTED)
            .then(|| format!("{} other obstacles are further away.", all.len() - MOST_LISTED)),
    );
    block.notes.push("The belt, the wheels with their flanges and the take-up's travel are checked. Hubs and brackets are not.".into());
    Some(block)
}
