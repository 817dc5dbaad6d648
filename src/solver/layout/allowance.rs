//! The travel that a take-up needs for fitting and tensioning.

use super::{Fit, Layout};
use crate::catalog::Product;
use crate::design::Design;
use crate::geometry::{Circle, Guide, Path, Track, norm, unit};
use crate::solver::hardware::parts::Part;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// Idlers that leave half the spans' total within this many centre distances do not change a.
const IDLER_DETOUR: f64 = 1.25;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Allowance {
    /// The take-up's travel outwards from the nominal position, and inwards to fit the belt.
    pub tensioning_mm: Option<f64>,
    pub fitting_mm: Option<f64>,
    /// The fitting travel is that of the next larger metric pitch.
    pub assumed: bool,
    /// Those two positions, as the take-up's travel from the position entered.
    pub tensioned_at: Option<f64>,
    pub fitting_at: Option<f64>,
    /// `(the length that fitting needs freed, the length that the take-up can free)`, where it cannot.
    pub fitting_short_mm: Option<(f64, f64)>,
    /// The take-up cannot lengthen the path enough to tension the belt.
    pub tensioning_short: bool,
    /// By how much it can lengthen the path, where its slot or its way ends before the travel for tensioning does.
    pub most_gain_mm: Option<f64>,
}

/// x and y of the manuals, which hold for two pulleys that move straight apart.
#[derive(Clone, Copy)]
struct Printed {
    x: f64,
    y: Option<f64>,
    assumed: bool,
}

/// For any other take-up than that, the travel is what changes the path by twice x and y.
pub(in crate::solver) fn allowance<'a>(
    design: &Design,
    product: &Product,
    layout: &Layout,
    part: &impl Fn(usize) -> &'a Part,
    work: &mut Working,
) -> Allowance {
    let Some(fit) = layout.fit.as_ref().ok().filter(|_| !product.open_ended) else {
        return Allowance::default();
    };
    let flanged =
        (0..design.pulleys.len()).filter(|&wheel| design.is_main_wheel(wheel) && part(wheel).is_flanged());
    let printed = Printed::new(design, product, fit, flanged.count(), work);
    let Some(track) = &layout.take_up else { return printed.allowance() };
    let take_up = Mover { track, circles: &layout.circles, fit, slot_mm: design.slot_mm };
    let allowance = match take_up.straight_apart() {
        Some(outwards) => take_up.straight(printed, outwards, (part(0).rim_mm() + part(1).rim_mm()) / 2.0),
        None => take_up.converted(printed, work),
    };
    Allowance {
        most_gain_mm: take_up.gain_within_slot(allowance.tensioned_at).or(allowance.most_gain_mm),
        ..allowance
    }
}

impl Printed {
    fn new(design: &Design, product: &Product, fit: &Fit, flanged: usize, work: &mut Working) -> Self {
        // The belt stretches by its length, for which one centre distance does not stand where there are
        // several driven pulleys, or where idlers lead it far round.
        let half_mm = fit.path.spans.iter().map(|span| span.length).sum::<f64>() / 2.0;
        let by_spans = half_mm > fit.centre_mm * if design.loaded().count() > 2 { 1.0 } else { IDLER_DETOUR };
        let (a, limits) = (if by_spans { half_mm } else { fit.centre_mm }, &product.limits);
        let x = work.formula(
            Topic::Tensioning,
            limits.tensioning_travel * a,
            "{k} · {a}",
            &[limits.tensioning_travel, a],
        );
        work.cite(if by_spans {
            "a is half the total length of the spans, because this belt has no single centre distance."
        } else {
            "For two pulleys that move straight apart."
        });
        let fitting = product.profile.fitting;
        let y = match flanged {
            0 => limits.unflanged_fitting_mm.at(a),
            1 => fitting.map(|fitting| fitting.one_flanged_mm),
            _ => fitting.map(|fitting| fitting.both_flanged_mm),
        };
        let assumed = flanged > 0 && fitting.is_some_and(|fitting| fitting.assumed);
        if let Some(y) = y {
            let how = if assumed { "Assumed, from the next larger metric pitch. " } else { "" };
            work.lookup(
                Topic::Fitting,
                y,
                format_args!("{how}Pulleys with flanges: {flanged}; {}", limits.source),
            );
        }
        Self { x, y, assumed }
    }

    fn allowance(self) -> Allowance {
        Allowance {
            tensioning_mm: Some(self.x),
            fitting_mm: self.y,
            assumed: self.assumed,
            ..Allowance::default()
        }
    }
}

/// A take-up in its nominal position.
struct Mover<'a> {
    track: &'a Track,
    circles: &'a [Circle],
    fit: &'a Fit,
    slot_mm: Option<(f64, f64)>,
}

impl Mover<'_> {
    /// Where two pulleys move straight apart: the sign of the travel that parts them.
    fn straight_apart(&self) -> Option<f64> {
        let (Guide::Slide(direction), [a, b]) = (self.track.guide, self.circles) else { return None };
        let outwards =
            direction.dot(unit(b.centre - a.centre)) * if self.track.circle == 1 { 1.0 } else { -1.0 };
        (outwards.abs() > 1.0 - 1e-9).then_some(outwards)
    }

    /// The two rims meet at centres of `touching_mm`.
    fn straight(&self, printed: Printed, outwards: f64, touching_mm: f64) -> Allowance {
        let tensioned_at = Some(self.fit.travel_mm + outwards * printed.x);
        let clear_mm = norm(self.circles[1].centre - self.circles[0].centre) - touching_mm;
        let shortfall = |y: f64| (2.0 * y, self.freed_within_slot(2.0 * clear_mm.max(0.0), tensioned_at));
        Allowance {
            tensioned_at,
            fitting_at: printed.y.map(|y| self.fit.travel_mm - outwards * y),
            fitting_short_mm: printed.y.filter(|&y| y > clear_mm).map(shortfall),
            ..printed.allowance()
        }
    }

    fn converted(&self, printed: Printed, work: &mut Working) -> Allowance {
        let mut allowance = printed.allowance();
        let tensioning = self.travel(Topic::Tensioning, 2.0 * printed.x, work);
        (allowance.tensioned_at, allowance.tensioning_mm) = tensioning.ok().unzip();
        allowance.tensioning_short = tensioning.is_err();
        allowance.most_gain_mm = tensioning.err().map(|longest_mm| longest_mm - self.fit.path.length);
        if let Some(y) = printed.y {
            let fitting = self.travel(Topic::Fitting, -2.0 * y, work);
            (allowance.fitting_at, allowance.fitting_mm) = fitting.ok().unzip();
            let freed = |shortest_mm: f64| {
                self.freed_within_slot(self.fit.path.length - shortest_mm, allowance.tensioned_at)
            };
            allowance.fitting_short_mm = fitting.err().map(|shortest_mm| (2.0 * y, freed(shortest_mm)));
        }
        allowance
    }

    /// The position at which the path has changed by `change_mm`, and the way there. The error is the
    /// path's length where the take-up gets no further.
    fn travel(&self, topic: Topic, change_mm: f64, work: &mut Working) -> Result<(f64, f64), f64> {
        let at = self.track.follow(self.circles, self.fit.travel_mm, self.fit.path.length + change_mm)?;
        let source = format_args!(
            "The take-up's travel that changes the path by twice that, {:.2} mm.",
            change_mm.abs()
        );
        Ok((at, work.lookup(topic, (at - self.fit.travel_mm).abs(), source)))
    }

    fn path_at(&self, travel_mm: f64) -> Option<Path> {
        let mut circles = self.circles.to_vec();
        circles[self.track.circle].centre = self.track.position(travel_mm);
        Path::trace(&circles).ok()
    }

    /// How much the path grows up to the tight end of the slot, where that comes before `tensioned_at`.
    fn gain_within_slot(&self, tensioned_at: Option<f64>) -> Option<f64> {
        let ((least, most), tight) = self.slot_mm.zip(tensioned_at)?;
        let end = Some(tight.max(least).min(most)).filter(|&end| end != tight)?;
        Some(self.path_at(end)?.length - self.fit.path.length)
    }

    /// Of the belt that the wheel could free, as much as it does before the slack end of its slot.
    fn freed_within_slot(&self, freed_mm: f64, tensioned_at: Option<f64>) -> f64 {
        let at_end = (self.slot_mm.zip(tensioned_at)).and_then(|((least, most), tight)| {
            self.path_at(if tight > self.fit.travel_mm { least } else { most })
        });
        at_end.map_or(freed_mm, |slack| freed_mm.min(self.fit.path.length - slack.length).max(0.0))
    }
}
