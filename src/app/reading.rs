//! What a field's text means, or in a sentence why it means nothing.

use crate::design::limits::{self, Limit};
use crate::jobs::near;
use crate::units::{Quantity, Style, parse, parse_range, parse_ratio};

fn within(value: f64, limit: Limit, style: Style) -> Result<f64, String> {
    let Limit { quantity, min, max } = limit;
    match value {
        _ if limit.holds(value) => Ok(value),
        _ if value <= 0.0 && min > 0.0 => Err("It must be more than 0.".into()),
        _ => Err(format!(
            "It must be from {} to {}.",
            style.editable(quantity, min),
            style.brief(quantity, max)
        )),
    }
}

pub fn read_within(text: &str, limit: Limit, style: Style) -> Result<f64, String> {
    within(parse(text, limit.quantity, style).map_err(|error| error.to_string())?, limit, style)
}

/// A speed, or the ratio of the driver's to it.
pub fn read_output_speed(text: &str, driver_rpm: Option<f64>, style: Style) -> Result<f64, String> {
    let Some(ratio) = parse_ratio(text, style) else { return read_within(text, limits::RPM, style) };
    let ratio = ratio.map_err(|error| error.to_string())?;
    within(driver_rpm.ok_or("A ratio needs the driver's speed.")? / ratio, limits::RPM, style)
}

/// A range, or one distance to be near.
pub fn read_centres(text: &str, style: Style) -> Result<(f64, f64), String> {
    read_centres_near(text, near, style)
}

/// [`read_centres`], where `near` gives the range that one distance stands for.
pub fn read_centres_near(
    text: &str,
    near: fn(f64) -> (f64, f64),
    style: Style,
) -> Result<(f64, f64), String> {
    match parse_range(text, Quantity::Length, style).map_err(|error| error.to_string())? {
        (least, Some(most)) => {
            Ok((within(least, limits::DISTANCE, style)?, within(most, limits::SPAN, style)?))
        }
        // The two shafts are then on one axis.
        (0.0, None) => Ok((0.0, 0.0)),
        (centre_mm, None) => within(centre_mm, limits::SPAN, style).map(near),
    }
}
