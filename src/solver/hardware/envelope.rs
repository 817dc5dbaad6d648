//! A wheel's shape along its shaft, as far as the catalogue tells it. No result depends on it.

use crate::catalog::Hub;
use crate::geometry::Outline;
use crate::solver::Drive;

/// No catalogue here prints a flange's thickness, so it is drawn this thick at most.
const FLANGE_MM: f64 = 2.0;
/// Nor a bush's outside diameter, which is drawn as this many times its largest bore.
const BUSH_OVER_BORE: f64 = 1.4;

/// A cylinder on the shaft. Places along the shaft count from the belt's middle, towards the hub.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Drum {
    pub diameter_mm: f64,
    pub from_mm: f64,
    pub to_mm: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Envelope {
    /// Over the teeth, and as wide as the face.
    pub rim: Drum,
    /// They lie within the face.
    pub flanges: Vec<Drum>,
    /// From end to end of the wheel, where it is longer than the face.
    pub hub: Option<Drum>,
    pub bush: Option<Drum>,
    /// Only where the shaft is given.
    pub bore_mm: Option<f64>,
    /// The face is the least that the belt needs, and not a listed pulley's; or the hub's length is assumed.
    pub is_schematic: bool,
}

impl Drum {
    pub fn length_mm(self) -> f64 {
        self.to_mm - self.from_mm
    }
}

impl Envelope {
    pub fn of(drive: &Drive, wheel: usize, bore_mm: Option<f64>) -> Self {
        let (part, profile) = (&drive.wheels[wheel].part, &drive.product.profile);
        let stock = part.stock();
        let inner_mm = match drive.wheels[wheel].teeth {
            Some(_) => drive.least_faces_mm().map_or(drive.width_mm, |faces| faces.0),
            None => drive.flat_face_mm(),
        };
        let half_mm = stock
            .map_or(inner_mm / 2.0 + if part.flanged { FLANGE_MM } else { 0.0 }, |stock| stock.face_mm / 2.0);
        let rim = Drum { diameter_mm: part.outside_mm, from_mm: -half_mm, to_mm: half_mm };

        let thickness_mm = ((2.0 * half_mm - drive.width_mm) / 3.0).clamp(0.2, FLANGE_MM);
        let diameter_mm = part.likely_rim_mm(profile);
        let flange = |from_mm: f64| Drum { diameter_mm, from_mm, to_mm: from_mm + thickness_mm };
        let flanges =
            [-half_mm, half_mm - thickness_mm].map(flange).into_iter().filter(|_| part.flanged).collect();

        let body = stock.and_then(|stock| stock.body);
        let piloted_mm = stock.and_then(|stock| match stock.hub {
            Hub::Pilot { hub_mm, .. } => hub_mm,
            Hub::Taper(_) => None,
        });
        let is_centred = body.is_some_and(|body| body.centred);
        let hub = body.filter(|body| body.length_mm > rim.length_mm()).and_then(|body| {
            let from_mm = if is_centred { -body.length_mm / 2.0 } else { -half_mm };
            Some(Drum { diameter_mm: body.hub_mm.or(piloted_mm)?, from_mm, to_mm: from_mm + body.length_mm })
        });
        let bush = part.bush.as_ref().map(|bush| {
            let outer = hub.unwrap_or(rim);
            let diameter_mm =
                (BUSH_OVER_BORE * bush.bore_range_mm().1).min(0.95 * outer.diameter_mm.min(part.root_mm));
            let seat_mm = body.and_then(|body| body.seat_mm).unwrap_or(bush.length_mm);
            let to_mm = if is_centred { outer.to_mm.min(seat_mm / 2.0) } else { outer.to_mm };
            Drum { diameter_mm, from_mm: (to_mm - seat_mm).max(outer.from_mm), to_mm }
        });
        Self {
            rim,
            flanges,
            hub,
            bush,
            bore_mm,
            is_schematic: stock.is_none() || body.is_some_and(|body| body.assumed),
        }
    }

    /// The wheel as drums that follow each other along the shaft, no two neighbours of one diameter.
    pub fn steps(&self) -> Vec<Drum> {
        let drums = match self.flanges[..] {
            [near, far] => vec![near, Drum { from_mm: near.to_mm, to_mm: far.from_mm, ..self.rim }, far],
            _ => vec![self.rim],
        };
        let [near, far] = self.hub_ends();
        let mut steps: Vec<Drum> = near.into_iter().chain(drums).chain(far).collect();
        steps.dedup_by(|next, step| {
            let is_alike = (next.diameter_mm - step.diameter_mm).abs() < 1e-3;
            step.to_mm = if is_alike { next.to_mm } else { step.to_mm };
            is_alike
        });
        steps
    }

    /// The bore, unless it would cut the wheel or its hub away.
    pub fn held_bore_mm(&self) -> Option<f64> {
        self.bore_mm.filter(|&bore_mm| self.steps().iter().all(|step| bore_mm < step.diameter_mm - 1e-3))
    }

    /// What of the hub stands out on either side of the face.
    pub fn hub_ends(&self) -> [Option<Drum>; 2] {
        let near = self.hub.map(|hub| Drum { to_mm: self.rim.from_mm, ..hub });
        let far = self.hub.map(|hub| Drum { from_mm: self.rim.to_mm, ..hub });
        [near, far].map(|end| end.filter(|end| end.length_mm() > 0.0))
    }

    /// From where to where the wheel reaches along its shaft.
    pub fn ends_mm(&self) -> (f64, f64) {
        let longest = self.hub.unwrap_or(self.rim);
        (longest.from_mm, longest.to_mm)
    }
}

impl Drive {
    /// The belt's body without its teeth, as two offsets from the pitch line towards the back.
    pub fn belt_faces_mm(&self) -> [f64; 2] {
        let profile = &self.product.profile;
        [
            -profile.pitch_offset_mm,
            if profile.double_sided { profile.pitch_offset_mm } else { profile.back_side_mm() },
        ]
    }

    /// The edges of that body. `None` where the belt has no path.
    pub fn belt_outlines(&self) -> Option<Vec<Outline>> {
        Outline::of_belt(self.layout.path()?, &self.layout.circles, self.belt_faces_mm())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::{Design, Pulley};
    use crate::testing::solved;

    /// Where the hub's ends and the bush lie on the driven pulley.
    fn places(product: &str, width_mm: f64, teeth: u32) -> [(f64, f64); 2] {
        let pulleys = [Pulley::driver(36), Pulley::driven(teeth).at(900.0, 0.0)];
        let design = Design::builder(product).width_mm(width_mm).pulleys(pulleys).build().unwrap();
        let envelope = Envelope::of(&solved(&design).drive.unwrap(), 1, None);
        let (steps, bush) = (envelope.steps(), envelope.bush.unwrap());
        [(steps[0].from_mm, steps[steps.len() - 1].to_mm), (bush.from_mm, bush.to_mm)]
    }

    #[test]
    fn hubs_and_seats_lie_where_the_printed_offsets_put_them() {
        // TB 216-14M-55: b1 70, B and N 89, V 9.5.
        assert_eq!(places("omega-hp-14m", 55.0, 216), [(-35.0 - 9.5, 35.0 + 9.5); 2]);
        // TB 44-8M-20: b1 28, B and N 32, V 4.
        assert_eq!(places("omega-hp-8m", 20.0, 44), [(-14.0, 14.0 + 4.0); 2]);
        // TB 32-14M-85: b1 and B 102, N 45, Z 28.5.
        assert_eq!(places("omega-hp-14m", 85.0, 32), [(-51.0, 51.0), (-51.0 + 28.5, 51.0 - 28.5)]);
        // 8MDC 12 TB 90: b1 20, and bush 2012 is 32 long.
        assert_eq!(places("delta-chain-8mdc", 12.0, 90), [(-10.0, 22.0); 2]);
        // TB 22-8M-20: b1 and B 28, N 22, Z 6.
        assert_eq!(places("omega-hp-8m", 20.0, 22), [(-14.0, 14.0), (-14.0 + 6.0, 14.0)]);
    }
}
