//! A wheel's outside shape along its shaft: as the catalogue prints it, or as it would be made.

use super::set_screws::SetScrews;
use crate::catalog::{Hub, Keyway, StockPulley};
use crate::design::{Design, Flanges, Role};
use crate::geometry::Outline;
use crate::solver::Drive;

/// No catalogue here prints a stock flange's thickness, so it is taken to be within this range.
const STOCK_FLANGE_MM: (f64, f64) = (0.2, 2.0);
/// A hub is at least this many times its bore across.
pub(super) const HUB_OVER_BORE: f64 = 1.6;
/// With no shaft given, a hub is this part of the root diameter across, within these limits.
const HUB_OF_ROOT: f64 = 0.6;
const HUB_WITHOUT_SHAFT_MM: (f64, f64) = (10.0, 100.0);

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
    /// The near one and the far one. They lie within the rim's width.
    pub flanges: [Option<Drum>; 2],
    /// From end to end of the wheel, where it is longer than the face.
    pub hub: Option<Drum>,
    /// The seat of a taper bush, at its large diameter. That end is the far one.
    pub bush: Option<Drum>,
    /// Only where the shaft is given.
    pub bore_mm: Option<f64>,
    /// It is no listed pulley, or the hub's length is assumed.
    pub is_schematic: bool,
}

impl Drum {
    pub fn length_mm(self) -> f64 {
        self.to_mm - self.from_mm
    }
}

impl Design {
    /// That of the wheel's shaft, if it has a key.
    pub(crate) fn keyway(&self, wheel: usize) -> Option<Keyway> {
        let pulley = &self.pulleys[wheel];
        Keyway::for_shaft(pulley.bore_mm.filter(|_| self.is_loaded(wheel) && !pulley.keyless)?)
    }
}

impl Envelope {
    pub fn of(design: &Design, drive: &Drive, wheel: usize) -> Self {
        let part = &drive.wheels[wheel].part;
        let (rim, thickness_mm) = match part.stock() {
            Some(stock) => stock_rim(stock, drive),
            None => made_rim(design, drive, wheel),
        };
        let diameter_mm = part.flange_or_made_mm(&drive.product);
        let flange = |from_mm: f64| Drum { diameter_mm, from_mm, to_mm: from_mm + thickness_mm };
        let [has_near, has_far] = part.flanges.sides();
        let body = part.stock().and_then(|stock| stock.body);
        let hub = match part.stock() {
            Some(stock) => stock_hub(stock, rim),
            None => made_hub(design, drive, wheel, rim),
        };
        let bush = part.bush.as_ref().map(|bush| {
            let outer = hub.unwrap_or(rim);
            let seat_mm = body.and_then(|body| body.seat_mm).unwrap_or(bush.length_mm);
            let is_centred = body.is_some_and(|body| body.centred);
            let to_mm = if is_centred { outer.to_mm.min(seat_mm / 2.0) } else { outer.to_mm };
            Drum { diameter_mm: bush.seat.large_mm, from_mm: (to_mm - seat_mm).max(outer.from_mm), to_mm }
        });
        Self {
            rim,
            flanges: [
                has_near.then(|| flange(rim.from_mm)),
                has_far.then(|| flange(rim.to_mm - thickness_mm)),
            ],
            hub,
            bush,
            bore_mm: design.pulleys[wheel].bore_mm,
            is_schematic: part.stock().is_none() || body.is_some_and(|body| body.assumed),
        }
    }

    /// The part of the rim that the belt can run on.
    pub fn face(&self) -> Drum {
        let [near, far] = self.flanges;
        Drum {
            from_mm: near.map_or(self.rim.from_mm, |flange| flange.to_mm),
            to_mm: far.map_or(self.rim.to_mm, |flange| flange.from_mm),
            ..self.rim
        }
    }

    /// The wheel as drums that follow each other along the shaft, no two neighbours of one diameter.
    pub fn steps(&self) -> Vec<Drum> {
        let ([near_hub, far_hub], [near, far]) = (self.hub_ends(), self.flanges);
        let mut steps: Vec<Drum> =
            [near_hub, near, Some(self.face()), far, far_hub].into_iter().flatten().collect();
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

/// The rim, and the thickness of a flange.
fn stock_rim(stock: &StockPulley, drive: &Drive) -> (Drum, f64) {
    let (half_mm, (thinnest_mm, thickest_mm)) = (stock.face_mm / 2.0, STOCK_FLANGE_MM);
    let rim = Drum { diameter_mm: stock.outside_mm, from_mm: -half_mm, to_mm: half_mm };
    (rim, ((stock.face_mm - stock.width_mm.max(drive.width_mm)) / 3.0).clamp(thinnest_mm, thickest_mm))
}

/// As [`stock_rim`]. The flange's thickness is by our own rule.
fn made_rim(design: &Design, drive: &Drive, wheel: usize) -> (Drum, f64) {
    let fitted = &drive.wheels[wheel];
    let [has_near, has_far] = fitted.part.flanges.sides();
    let half_mm = design.pulleys[wheel].face_mm.unwrap_or(drive.usual_face_mm(wheel)) / 2.0;
    let thickness_mm = ((drive.product.pitch_mm() / 2.0).round() / 2.0).clamp(1.0, 4.0);
    let end_mm = |has_flange: bool| half_mm + if has_flange { thickness_mm } else { 0.0 };
    (
        Drum { diameter_mm: fitted.part.outside_mm, from_mm: -end_mm(has_near), to_mm: end_mm(has_far) },
        thickness_mm,
    )
}

fn stock_hub(stock: &StockPulley, rim: Drum) -> Option<Drum> {
    let body = stock.body.filter(|body| body.length_mm > rim.length_mm())?;
    let piloted_mm = if let Hub::Pilot { hub_mm, .. } = stock.hub { hub_mm } else { None };
    let from_mm = if body.centred { -body.length_mm / 2.0 } else { rim.from_mm };
    Some(Drum { diameter_mm: body.hub_mm.or(piloted_mm)?, from_mm, to_mm: from_mm + body.length_mm })
}

/// What is not typed leaves room for the bush, or for the key and a set screw.
fn made_hub(design: &Design, drive: &Drive, wheel: usize, rim: Drum) -> Option<Drum> {
    let (pulley, part) = (&design.pulleys[wheel], &drive.wheels[wheel].part);
    let typed = pulley.hub.unwrap_or_default();
    let (usual_diameter_mm, usual_length_mm) = match (&part.bush, pulley.bore_mm) {
        (Some(bush), _) => (bush.seat.least_hub_mm.ceil(), (bush.length_mm - rim.length_mm()).ceil()),
        (None, Some(shaft_mm)) => {
            let keyway = design.keyway(wheel);
            let thread_mm = SetScrews::for_shaft(shaft_mm, keyway, 1).thread_mm;
            let reach_mm = keyway.map_or(shaft_mm / 2.0, Keyway::reach_mm);
            let diameter_mm = (HUB_OVER_BORE * shaft_mm).max(2.0 * (reach_mm + thread_mm));
            (diameter_mm.ceil(), (2.0 * thread_mm).max(shaft_mm - rim.length_mm()).ceil())
        }
        (None, None) => {
            let diameter_mm =
                (HUB_OF_ROOT * part.root_mm).clamp(HUB_WITHOUT_SHAFT_MM.0, HUB_WITHOUT_SHAFT_MM.1).round();
            (diameter_mm, (diameter_mm / 3.0).max(6.0).round())
        }
    };
    let length_mm = typed.length_mm.unwrap_or(usual_length_mm);
    let has_hub =
        length_mm > 0.0 && (pulley.role != Role::Idler || typed.diameter_mm.or(typed.length_mm).is_some());
    has_hub.then(|| Drum {
        diameter_mm: typed.diameter_mm.unwrap_or(usual_diameter_mm),
        to_mm: rim.to_mm + length_mm,
        ..rim
    })
}

impl Drive {
    /// The face that a wheel is made with. Where the maker prints none, it is by our own rule.
    pub fn usual_face_mm(&self, wheel: usize) -> f64 {
        let (fitted, width_mm) = (&self.wheels[wheel], self.width_mm);
        let play_mm = (0.1 * width_mm).clamp(1.0, 5.0).round();
        let (flanged_mm, bare_mm) =
            self.least_faces_mm().unwrap_or((width_mm + play_mm, width_mm + 3.0 * play_mm));
        let least_mm = if fitted.part.flanges == Flanges::Both { flanged_mm } else { bare_mm };
        if fitted.teeth.is_some() { least_mm } else { self.flat_face_mm().max(least_mm) }
    }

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
        let envelope = Envelope::of(&design, &solved(&design).drive.unwrap(), 1);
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
