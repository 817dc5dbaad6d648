//! A belt length that is tried.

/// A belt that is worth solving, and the part by which it takes the drive from the place wished.
pub struct Length {
    pub teeth: u32,
    pub off: f64,
    /// For a pair of pulleys.
    pub centre_mm: Option<f64>,
}
