//! What both belts do to the layshaft and its bearings.

use super::SolvedStage;
use crate::design::{Bearing, Design};
use crate::geometry::{Vec2, norm};
use crate::solver::loads::cases::{CaseKind, Event};
use crate::solver::shafts::bearings::{BearingLoad, Spell, explained_life_h};
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

#[derive(Clone, Debug)]
pub struct Layshaft {
    /// At rest, with run-in belts.
    pub load_n: f64,
    /// The greatest: at rest with new belts, or in any load case.
    pub peak_n: f64,
    pub bearings: Vec<BearingLoad>,
}

/// Both belts' pulls at one moment.
#[derive(Clone, Copy)]
struct Pulls {
    /// The index of the duty, in steady running.
    duty: Option<usize>,
    each: [Vec2; 2],
}

impl Pulls {
    /// `parts` are those of each pull that count.
    fn sum_n(self, parts: [f64; 2]) -> f64 {
        norm(self.each[0] * parts[0] + self.each[1] * parts[1])
    }

    fn explained_n(self, topic: Topic, parts: [f64; 2], work: &mut Working) -> f64 {
        let [a, b] = [0, 1].map(|stage| self.each[stage] * parts[stage]);
        let values = [norm(a), norm(b), norm(a), norm(b), a.cross(b).atan2(a.dot(b)).abs().to_degrees()];
        work.formula(topic, norm(a + b), "√({F_1}² + {F_2}² + 2 · {F_1} · {F_2} · cos({γ}°))", &values)
    }
}

const WHOLE_PULLS: [f64; 2] = [1.0; 2];

/// Whether two cases of different stages happen together. A start's load may be shared in either way in each.
fn coincide(a: CaseKind, b: CaseKind) -> bool {
    let (CaseKind::Rotary { event: a, reversed: ours }, CaseKind::Rotary { event: b, reversed: theirs }) =
        (a, b)
    else {
        return false;
    };
    ours == theirs
        && (a == b
            || matches!(
                (a, b),
                (Event::Starting(_), Event::Starting(_)) | (Event::Braking(_), Event::Braking(_))
            ))
}

fn in_each_case([first, second]: [SolvedStage; 2]) -> Option<Vec<Pulls>> {
    let (ours, theirs) = (first.drive.layout.path()?, second.drive.layout.path()?);
    let pairs =
        first.drive.cases.iter().flat_map(|a| {
            second.drive.cases.iter().filter(|b| coincide(a.kind, b.kind)).map(move |b| (a, b))
        });
    let pulls = pairs.map(|(a, b)| Pulls {
        duty: if let CaseKind::Rotary { event: Event::Running(duty), .. } = a.kind {
            Some(duty)
        } else {
            None
        },
        each: [a.shaft_load(ours, first.layshaft()), b.shaft_load(theirs, second.layshaft())],
    });
    Some(pulls.collect())
}

/// The part of each belt's pull that a bearing carries, by the lever rule. It is negative where the bearing is lifted.
fn parts(bearings: &[Bearing], index: usize, plane_mm: f64) -> [f64; 2] {
    let [_, _] = bearings else { return WHOLE_PULLS };
    let (own_mm, other_mm) = (bearings[index].at_mm, bearings[1 - index].at_mm);
    [0.0, plane_mm].map(|belt_mm| (other_mm - belt_mm) / (other_mm - own_mm))
}

fn greatest(all: impl Iterator<Item = Pulls>, parts: [f64; 2]) -> Option<Pulls> {
    all.max_by(|a, b| a.sum_n(parts).total_cmp(&b.sum_n(parts)))
}

impl Layshaft {
    pub(super) fn new(
        whole: &Design,
        both @ [first, second]: [SolvedStage; 2],
        plane_mm: f64,
        work: &mut Working,
    ) -> Option<Self> {
        let loads = [
            first.drive.shaft_loads.get(first.layshaft())?,
            second.drive.shaft_loads.get(second.layshaft())?,
        ];
        let run_in = Pulls { duty: None, each: loads.map(|load| load.direction * load.used_n) };
        let new = Pulls { duty: None, each: loads.map(|load| load.direction * load.new_n) };
        let cases = in_each_case(both)?;
        let peak = |parts| greatest(cases.iter().copied().chain([new, run_in]), parts).unwrap_or(new);
        let running = |duty, parts| {
            greatest(cases.iter().copied().filter(|pulls| pulls.duty == Some(duty)), parts).unwrap_or(run_in)
        };

        let load_n = run_in.explained_n(Topic::LayshaftLoad, WHOLE_PULLS, work);
        work.cite("F_1 and F_2 are the two belts' shaft loads, and γ is the angle between them.");
        let peak_n = peak(WHOLE_PULLS).explained_n(Topic::LayshaftPeak, WHOLE_PULLS, work);
        let (wheel, bearings) = (first.layshaft(), &whole.pulleys[first.layshaft()].bearings);
        let bearing = |index: usize| {
            let parts = parts(bearings, index, plane_mm);
            let load_n = running(0, parts).explained_n(Topic::BearingLoad(wheel, index), parts, work);
            work.cite("F_1 and F_2 are this bearing's parts of the two belts' loads, by the lever rule.");
            let peak_n = peak(parts).explained_n(Topic::BearingPeak(wheel, index), parts, work);
            let spells =
                Spell::each(whole, first.drive, wheel, |duty| Some(running(duty, parts).sum_n(parts)));
            BearingLoad {
                load_n,
                peak_n,
                life_h: explained_life_h(&bearings[index], [wheel, index], &spells, 1.0, work),
            }
        };
        Some(Self { load_n, peak_n, bearings: (0..bearings.len()).map(bearing).collect() })
    }
}
