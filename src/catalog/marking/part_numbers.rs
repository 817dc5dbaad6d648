//! Sellers' part numbers that hold a belt's size.

use crate::catalog::Catalog;

impl Catalog {
    /// SDP/SI's "A 6R25M100090" in words. After "A 6" come a letter for the material, two digits for the profile, an M,
    /// a D for teeth on both sides, the teeth, and the width in tenths of a millimetre.
    pub(super) fn sdp_si_number_spelt(&self, text: &str) -> Option<String> {
        let plain: String = text.to_uppercase().chars().filter(char::is_ascii_alphanumeric).collect();
        let number = ["SDPSI", "SDP", ""].iter().find_map(|seller| plain.strip_prefix(seller))?;
        let number = number.strip_prefix('A').unwrap_or(number).strip_prefix('6')?;
        let (code, size) = number.strip_prefix(char::is_alphabetic)?.split_once('M')?;
        let mut profiles = self.products.iter().map(|product| &product.profile);
        let profile = profiles.find(|profile| profile.sdp_si_code.as_deref() == Some(code))?;
        let (sides, size) = match size.strip_prefix('D') {
            Some(size) if size.len() == 6 => ("TP ", size),
            _ => ("", size),
        };
        let (teeth, tenths) = size.split_at_checked(3).filter(|(_, tenths)| tenths.len() == 3)?;
        // From 1000 teeth on, a letter counts the hundreds: B09 is 1109.
        let hundreds = teeth.chars().next()?.to_digit(36)?;
        let teeth = 100 * hundreds + teeth[1..].parse::<u32>().ok()?;
        let width_mm = f64::from(tenths.parse::<u32>().ok()?) / 10.0;
        Some(format!("{sides}{} {teeth} teeth {width_mm} mm wide", profile.name))
    }
}
