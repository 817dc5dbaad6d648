//! The travel that a take-up needs for fitting and tensioning, and the belts that a slot allows.

use super::working::RUBBER_MANUAL;
use super::{Allowance, Drive, Layout, Placement, Topic, WheelResult, Working, circles, rough_length};
use crate::catalog::Product;
use crate::design::Design;
use crate::geometry::{Motion, Path, norm, unit};

/// Idlers that leave half the spans' total within this many centre distances do not change a.
const IDLER_DETOUR: f64 = 1.25;

impl Layout {
    /// x and y of the manuals, for two pulleys that move straight apart. For any other take-up, the
    /// travel that changes the path by twice as much.
    pub(super) fn allowance(
        &self,
        design: &Design,
        product: &Product,
        wheels: &[WheelResult],
        work: &mut Working,
    ) -> Allowance {
        let (Some(path), Some(a), false) = (&self.path, self.centre_mm, product.open_ended) else {
            return Allowance::default();
        };
        // The belt stretches by its length, for which one centre distance does not stand where there are
        // several driven pulleys, or where idlers lead it far round.
        let half_mm = path.spans.iter().map(|span| span.length).sum::<f64>() / 2.0;
        let several = design.linear().is_none() && design.has_several_driven();
        let by_spans = half_mm > a * if several { 1.0 } else { IDLER_DETOUR };
        let a = if by_spans { half_mm } else { a };
        let x = work.formula(Topic::Tensioning, 0.004 * a, "0.004 · {a}", &[a]);
        work.cite(if by_spans {
            "a is half the spans' total, since no one centre distance stands for this belt."
        } else {
            "For two pulleys that move straight apart."
        });
        // A linear belt passes the flanges of its return pulleys too, although they carry no power.
        let counts = |i: usize| design.is_loaded(i) || design.linear().is_some();
        let flanged = (0..wheels.len()).filter(|&i| counts(i) && wheels[i].part.flanged).count();
        let fitting = product.profile.fitting;
        let y = match flanged {
            0 => UNFLANGED_FITTING.into_iter().find(|band| a <= band.0).map(|band| band.1),
            1 => fitting.map(|fitting| fitting.one_flanged_mm),
            _ => fitting.map(|fitting| fitting.both_flanged_mm),
        };
        let assumed = flanged > 0 && fitting.is_some_and(|fitting| fitting.assumed);
        if let Some(y) = y {
            let how = if assumed { "Assumed, from the next larger metric pitch. " } else { "" };
            work.lookup(
                Topic::Fitting,
                y,
                format_args!("{how}Pulleys with flanges: {flanged}; {RUBBER_MANUAL}, 2.3"),
            );
        }
        let mut allowance =
            Allowance { tensioning_mm: Some(x), fitting_mm: y, assumed, ..Allowance::default() };
        let Some(take_up) = &self.take_up else { return allowance };
        // Of the belt that the wheel could free, as much as it does before the slack end of its slot.
        let within_slot = |freed_mm: f64, allowance: &Allowance| {
            let at_end = design.slot_mm.zip(allowance.tensioned_at).and_then(|((least, most), tight)| {
                let mut circles = self.circles.clone();
                circles[take_up.circle].centre =
                    take_up.position(if tight > self.travel_mm { least } else { most });
                Path::trace(&circles).ok()
            });
            at_end.map_or(freed_mm, |slack| freed_mm.min(path.length - slack.length).max(0.0))
        };

        if let (Motion::Slide(direction), [a, b]) = (take_up.motion, &self.circles[..]) {
            let outwards =
                direction.dot(unit(b.centre - a.centre)) * if take_up.circle == 1 { 1.0 } else { -1.0 };
            if outwards.abs() > 1.0 - 1e-9 {
                allowance.tensioned_at = Some(self.travel_mm + outwards * x);
                allowance.fitting_at = y.map(|y| self.travel_mm - outwards * y);
                let clear = norm(b.centre - a.centre)
                    - wheels
                        .iter()
                        .map(|wheel| wheel.part.flange_mm().unwrap_or(wheel.part.outside_mm))
                        .sum::<f64>()
                        / 2.0;
                allowance.fitting_short_mm = y
                    .filter(|&y| y > clear)
                    .map(|y| (2.0 * y, within_slot(2.0 * clear.max(0.0), &allowance)));
                return allowance;
            }
        }
        let mut travel = |topic, change: f64| {
            let at = take_up.follow(&self.circles, self.travel_mm, path.length + change)?;
            let source = format_args!(
                "The take-up's travel that changes the path by twice that, {:.2} mm.",
                change.abs()
            );
            Ok::<_, f64>((at, work.lookup(topic, (at - self.travel_mm).abs(), source)))
        };
        (allowance.tensioned_at, allowance.tensioning_mm) = travel(Topic::Tensioning, 2.0 * x).ok().unzip();
        allowance.tensioning_short = allowance.tensioned_at.is_none();
        if let Some(y) = y {
            let fitting = travel(Topic::Fitting, -2.0 * y);
            (allowance.fitting_at, allowance.fitting_mm) = fitting.ok().unzip();
            allowance.fitting_short_mm =
                fitting.err().map(|shortest| (2.0 * y, within_slot(path.length - shortest, &allowance)));
        }
        allowance
    }
}

/// y for pulleys without flanges, by centre distance.
const UNFLANGED_FITTING: [(f64, f64); 5] =
    [(1000.0, 1.8), (1780.0, 2.8), (2540.0, 3.3), (3300.0, 4.1), (4600.0, 5.3)];

/// A belt that the take-up can reach and tension within its slot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SlotFit {
    pub teeth: u32,
    /// From the position entered.
    pub travel_mm: f64,
    /// The slot also reaches the position at which the belt slips over the flanges.
    pub room_to_fit: bool,
}

pub fn belts_in_slot(design: &Design, drive: &Drive) -> Vec<SlotFit> {
    let (Some((least, most)), product) = (design.slot_mm, &drive.product) else { return Vec::new() };
    let within =
        |travel: Option<f64>| travel.is_some_and(|travel| (least - 1e-9..=most + 1e-9).contains(&travel));
    let entered = circles(design, product);
    let entered_mm = rough_length(&entered);
    // The path changes by at most twice the travel.
    let reach_mm = 2.0 * least.abs().max(most.abs());
    let mut trial = design.clone();
    let mut belts = product.belts_around(entered_mm, 100);
    belts.retain(|&teeth| (product.length_mm(teeth) - entered_mm).abs() <= reach_mm);
    let fit = |teeth: u32| {
        trial.belt.teeth = Some(teeth);
        let layout =
            Layout::new(&trial, product, Placement::TakenUp, &mut Vec::new(), &mut Working::skipped());
        let allowance = layout.allowance(&trial, product, &drive.wheels, &mut Working::skipped());
        let room_to_fit = within(allowance.fitting_at) && allowance.fitting_short_mm.is_none();
        (within(Some(layout.travel_mm)) && within(allowance.tensioned_at)).then_some(SlotFit {
            teeth,
            travel_mm: layout.travel_mm,
            room_to_fit,
        })
    };
    belts.into_iter().filter_map(fit).collect()
}
