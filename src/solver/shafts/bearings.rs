//! The load on each bearing of a shaft, and its rating life.

use crate::catalog::Bearings;
use crate::design::{Bearing, Design};
use crate::solver::drive::Drive;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// A shorter life draws a warning, unless the target names another. This is our own rule.
pub const USUAL_LIFE_H: f64 = 20_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BearingLoad {
    /// In the first duty.
    pub load_n: f64,
    /// Under the shaft's peak load.
    pub peak_n: f64,
    /// L10h over all duties. `None` where no speed is known, and infinite where the bearing carries nothing.
    pub life_h: Option<f64>,
}

/// One duty, as a shaft meets it.
#[derive(Clone, Copy)]
pub(in crate::solver) struct Spell {
    shaft_load_n: f64,
    rpm: f64,
    /// Its part of the running time.
    share: f64,
}

impl Spell {
    /// L10h of a ball bearing that carries `part` of the shaft's load.
    fn life_h(self, rating_n: f64, part: f64) -> f64 {
        (rating_n / (part * self.shaft_load_n)).powi(3) * 1e6 / (60.0 * self.rpm)
    }

    /// The duties that take any time. What the typed shares leave goes to the hardest of the duties that have none. With no
    /// share typed, the hardest duty thus holds throughout.
    pub fn each(
        design: &Design,
        drive: &Drive,
        wheel: usize,
        load_in_duty_n: impl Fn(usize) -> Option<f64>,
    ) -> Vec<Self> {
        let (mut typed, mut hardest) = (Vec::new(), None::<Spell>);
        for (duty, rated) in drive.ratings.duties.iter().enumerate() {
            let Some(shaft_load_n) = load_in_duty_n(duty) else { continue };
            let spell = Spell {
                shaft_load_n,
                rpm: rated.running.driver_rpm / drive.train.links[wheel].ratio,
                share: 0.0,
            };
            match duty.checked_sub(1).and_then(|further| design.further_duties[further].time_pct) {
                Some(pct) => typed.push(Spell { share: pct / 100.0, ..spell }),
                None if hardest.is_none_or(|other| spell.life_h(1.0, 1.0) < other.life_h(1.0, 1.0)) => {
                    hardest = Some(spell)
                }
                None => {}
            }
        }
        let rest = 1.0 - typed.iter().map(|spell| spell.share).sum::<f64>();
        let all = hardest.map(|spell| Spell { share: rest, ..spell }).into_iter().chain(typed);
        all.filter(|spell| spell.share > 1e-12).collect()
    }
}

fn spells(design: &Design, drive: &Drive, wheel: usize) -> Vec<Spell> {
    Spell::each(design, drive, wheel, |duty| drive.load_in_duty_n(wheel, duty))
}

fn life_over_h(spells: &[Spell], rating_n: f64, part: f64) -> Option<f64> {
    let wear = spells.iter().map(|spell| spell.share / spell.life_h(rating_n, part));
    wear.reduce(|sum, wear| sum + wear).map(f64::recip)
}

/// The life of a ball bearing that carries `part` of a shaft's load.
pub(super) fn life_h(design: &Design, drive: &Drive, wheel: usize, rating_n: f64, part: f64) -> Option<f64> {
    life_over_h(&spells(design, drive, wheel), rating_n, part)
}

/// The same for an entered bearing, with its working.
pub(in crate::solver) fn explained_life_h(
    bearing: &Bearing,
    [wheel, index]: [usize; 2],
    spells: &[Spell],
    part: f64,
    work: &mut Working,
) -> Option<f64> {
    let rating_n = bearing.dynamic_n()?;
    let life_h = life_over_h(spells, rating_n, part);
    if work.is_recorded() {
        let source = bearing.listed().map(|size| Bearings::built_in().source_of(size));
        work.lookup(
            Topic::BearingRating(wheel, index),
            rating_n,
            source.unwrap_or("Entered by the designer."),
        );
        if let Some(life_h) = life_h.filter(|life_h| life_h.is_finite()) {
            explain_life(Topic::BearingLife(wheel, index), life_h, spells, rating_n, part, work);
        }
    }
    life_h
}

impl BearingLoad {
    /// One for each of the wheel's bearings; none where the belt has no tension.
    pub fn each(design: &Design, drive: &Drive, wheel: usize) -> Vec<Self> {
        Self::explained(design, drive, wheel, &mut Working::skipped())
    }

    pub(super) fn explained(design: &Design, drive: &Drive, wheel: usize, work: &mut Working) -> Vec<Self> {
        let count = design.pulleys[wheel].bearings.len();
        (0..count).filter_map(|index| Self::new(design, drive, wheel, index, work)).collect()
    }

    fn new(design: &Design, drive: &Drive, wheel: usize, index: usize, work: &mut Working) -> Option<Self> {
        let bearings = &design.pulleys[wheel].bearings;
        let (running_n, peak_n) = (drive.load_in_duty_n(wheel, 0)?, drive.shaft_loads[wheel].peak_n());
        let lever = Lever::of(bearings, index);
        let load_n = lever.carried_n(Topic::BearingLoad(wheel, index), running_n, work);
        let peak_n = lever.carried_n(Topic::BearingPeak(wheel, index), peak_n, work);
        let life_h = explained_life_h(
            &bearings[index],
            [wheel, index],
            &spells(design, drive, wheel),
            lever.part(),
            work,
        );
        Some(Self { load_n, peak_n, life_h })
    }
}

/// How a shaft shares its load out to one of its bearings (Gates 17195, p. 184).
#[derive(Clone, Copy)]
enum Lever {
    Alone,
    OneOfTwo { belt_to_other_mm: f64, apart_mm: f64 },
}

impl Lever {
    fn of(bearings: &[Bearing], index: usize) -> Self {
        match bearings {
            [a, b] => Self::OneOfTwo {
                belt_to_other_mm: bearings[1 - index].at_mm.abs(),
                apart_mm: (b.at_mm - a.at_mm).abs(),
            },
            _ => Self::Alone,
        }
    }

    fn part(self) -> f64 {
        match self {
            Self::Alone => 1.0,
            Self::OneOfTwo { belt_to_other_mm, apart_mm } => belt_to_other_mm / apart_mm,
        }
    }

    fn carried_n(self, topic: Topic, shaft_n: f64, work: &mut Working) -> f64 {
        let Self::OneOfTwo { belt_to_other_mm, apart_mm } = self else {
            return work.lookup(topic, shaft_n, "A single bearing carries the whole shaft load.");
        };
        let load_n = work.formula(
            topic,
            shaft_n * self.part(),
            "{F_A} · {b} / {l}",
            &[shaft_n, belt_to_other_mm, apart_mm],
        );
        work.cite(
            "b is from the belt's middle to the other bearing, and l between the two; Gates 17195, p. 184",
        );
        load_n
    }
}

fn explain_life(topic: Topic, life_h: f64, spells: &[Spell], rating_n: f64, part: f64, work: &mut Working) {
    if let [only] = spells {
        let values = [rating_n, part * only.shaft_load_n, only.rpm];
        work.formula(topic, life_h, "({C} / {P})³ · 1000000 / (60 · {n})", &values);
        return work
            .cite("Nine of ten ball bearings reach this life. P and n are those of the hardest duty.");
    }
    work.formula(topic, life_h, "1 / {Σ(q/L)}", &[life_h.recip()]);
    let told = |spell: &Spell| format!("{:.0} h for {:.4}", spell.life_h(rating_n, part), spell.share);
    let each: Vec<String> = spells.iter().map(told).collect();
    work.cite(format_args!(
        "L is the life in one duty, and q that duty's share of the time: {}.",
        each.join("; ")
    ));
}
