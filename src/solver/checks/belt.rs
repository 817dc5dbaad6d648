//! Whether the belt suits its speed and surroundings, and can be had.

use super::checker::Checker;
use crate::catalog::{Antistatic, OilResistance};
use crate::design::Suitability;
use crate::solver::findings::Finding;
use crate::solver::rounding::ROUNDING;

/// A belt with no known range is taken to keep its rating between these temperatures. This is our own rule.
const ANY_BELT_C: (f64, f64) = (-20.0, 60.0);

fn temperature(ambient: f64, range: Option<(f64, f64)>) -> Option<Finding> {
    let is_outside = |&(least, most): &(f64, f64)| ambient < least - ROUNDING || ambient > most + ROUNDING;
    match range {
        Some(range) => is_outside(&range).then_some(Finding::Temperature { ambient, range }),
        None => Some(Finding::TemperatureUnknown { ambient, beyond: Some(ANY_BELT_C).filter(is_outside) }),
    }
}

impl Checker<'_> {
    pub(super) fn belt(&mut self) {
        let (drive, service, product) = (self.drive, &self.design.service, &self.drive.product);
        let (speed, limit) = (drive.top_speed_m_s, product.max_speed_m_s);
        self.flag(speed > limit + ROUNDING, Finding::BeltSpeed { speed, limit });
        let misuse = if product.open_ended { Finding::OpenEnded } else { Finding::Endless };
        self.flag(self.design.suitability(product) == Suitability::Unusable, misuse);
        self.temperatures();
        self.findings.extend(product.caveat.clone().map(Finding::Caveat));
        self.flag(service.oil && product.oil != OilResistance::Good, Finding::Oil);
        self.flag(service.antistatic && product.antistatic != Antistatic::Yes, Finding::Antistatic);
        self.flag(product.standard_width(drive.width_mm).is_none(), Finding::UnlistedWidth);
        let Some(length_mm) = drive.length_mm() else { return };
        if let Some(least_mm) = product.min_length.at(drive.width_mm) {
            self.flag(length_mm < least_mm, Finding::TooShort { length_mm, least_mm });
        }
        if let Some(roll_mm) = product.roll_mm {
            self.flag(length_mm > roll_mm, Finding::OverRoll { length_mm, roll_mm });
        }
        let listing = drive.listing();
        self.flag(!listing.is_regular(), Finding::Supply(listing));
    }

    /// The belt is as warm as its surroundings, and as the frame. Only the temperature furthest out is reported.
    fn temperatures(&mut self) {
        let (ambient_c, range) = (self.design.service.ambient_c, self.drive.product.temperature_c);
        let (least, most) = range.unwrap_or(ANY_BELT_C);
        let excess = |celsius: &f64| (least - celsius).max(celsius - most);
        let of_frame = self.design.warming.into_iter().flat_map(|warming| warming.ends_c());
        let worst = of_frame
            .filter(|celsius| excess(celsius) > ROUNDING)
            .chain(ambient_c)
            .max_by(|a, b| excess(a).total_cmp(&excess(b)));
        self.findings.extend(worst.and_then(|celsius| temperature(celsius, range)));
    }

    pub(super) fn short_span(&mut self) {
        let drive = self.drive;
        let Some((widths, path)) = drive.product.min_span_widths.zip(drive.layout.path()) else { return };
        let shortest =
            path.spans.iter().map(|span| span.length).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((span, length_mm)) = shortest {
            let least_mm = widths * drive.width_mm;
            self.flag(length_mm < least_mm, Finding::ShortSpan { span, length_mm, least_mm });
        }
    }
}
