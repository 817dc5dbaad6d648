//! The cost index: what a drive's belt and wheels cost. It has no unit, and is only shown against another drive's.

use crate::catalog::Prices;
use crate::geometry::Circle;
use crate::solver::Drive;

/// Of wheels with these pitch circles, for a belt of this width.
pub fn of_wheels(circles: &[Circle], width_mm: f64) -> f64 {
    circles.iter().map(|circle| Prices::built_in().of_wheel(2.0 * circle.radius, width_mm)).sum()
}

/// `None` where no belt fits.
pub fn of_drive(drive: &Drive) -> Option<f64> {
    Some(
        of_wheels(&drive.layout.circles, drive.width_mm)
            + drive.product.price.of(drive.width_mm, drive.length_mm()?),
    )
}
