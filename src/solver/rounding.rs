//! The allowance for rounding in a comparison with a limit.

/// So that a value which equals its limit on paper does so in binary too.
pub(super) const ROUNDING: f64 = 1e-9;
