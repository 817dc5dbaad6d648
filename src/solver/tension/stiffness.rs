//! How far the belt springs, and where the drive rings. The belt's two sides are springs in parallel.

use std::f64::consts::TAU;

use crate::catalog::{Cords, by_width, force_at_width};
use crate::design::{Design, Role};
use crate::solver::axis::carriage::Carriage;
use crate::solver::drive::{AxisResult, Drive};
use crate::solver::hardware::Hardware;
use crate::solver::loads::cases::{Case, Way};
use crate::solver::rating::belt_power::Basis;
use crate::solver::working::Working;
use crate::solver::working::topic::Topic;

/// Steel cords stretch by 0.4 % under their permitted force.
const EA_OVER_CORD_FORCE: f64 = 250.0;

#[derive(Clone, Copy, Debug)]
pub struct Stiffness {
    /// The force that would stretch the belt to twice its length.
    pub ea_n: f64,
    pub basis: Basis,
    /// Where there is a path, and a carriage or a driven pulley.
    pub spring: Option<Spring>,
    /// Of the whole belt, by the run-in tension.
    pub stretch_mm: Option<f64>,
}

/// The belt between the held driver and the load.
#[derive(Clone, Copy, Debug)]
pub struct Spring {
    /// Along the belt; for an axis the least over the travel.
    pub n_per_mm: f64,
    /// One side goes slack under the load, or a spring holds it, and is not counted.
    pub is_one_sided: bool,
    /// Under F_U of the hardest duty, at the place or the driven pulley where it is greatest.
    pub deflection_mm: Option<f64>,
    /// Where the load's mass or inertia is given.
    pub frequency_hz: Option<f64>,
    /// At the first driven shaft of a rotary drive.
    pub torsional_nm_rad: Option<f64>,
    /// The greatest of any driven shaft.
    pub wind_up_deg: Option<f64>,
}

/// The lengths of belt that hold a load.
#[derive(Clone, Copy, Debug)]
enum Sides {
    Both([f64; 2]),
    TightOnly(f64),
}

impl Sides {
    /// With a spring on the belt that runs from wheel `first`, by way of the wheels that follow it, to wheel `last`,
    /// and back by way of the others. `sides_mm` are those two ways. `None` where the drive has no spring.
    fn with_spring(
        drive: &Drive,
        [first, last]: [usize; 2],
        ends_at_carriage: bool,
        sides_mm: [f64; 2],
    ) -> Option<Self> {
        let count = drive.wheels.len();
        let from_first = |wheel: usize| (wheel + count - first) % count;
        let (spring, last) = (from_first(drive.tensioning.spring?.push.wheel), from_first(last));
        Some(if spring == 0 || (spring == last && !ends_at_carriage) {
            // One side gains what the other loses.
            Self::Both([(sides_mm[0] + sides_mm[1]) / 2.0; 2])
        } else {
            Self::TightOnly(sides_mm[usize::from(spring <= last)])
        })
    }

    fn n_per_mm(self, ea_n: f64) -> f64 {
        match self {
            Self::Both([a, b]) => ea_n * (1.0 / a + 1.0 / b),
            Self::TightOnly(tight) => ea_n / tight,
        }
    }
}

impl Stiffness {
    /// `None` where nothing says what the belt's EA is.
    pub fn of(design: &Design, drive: &Drive) -> Option<Self> {
        Self::explained(design, drive, &mut Working::skipped())
    }

    pub(in crate::solver) fn explained(design: &Design, drive: &Drive, work: &mut Working) -> Option<Self> {
        let (ea_n, basis) = ea_n(design, drive, work)?;
        let spring = match drive.axis() {
            Some(axis) => at_carriage(design, drive, axis, ea_n, work),
            None => at_driven_shaft(design, drive, ea_n, work),
        };
        let free_mm = match drive.carriage() {
            Some(carriage) => Some(carriage.sides_mm(0.5).iter().sum()),
            None => drive.layout.path().map(|path| path.length),
        };
        let stretch_mm = drive.tensioning.tension().zip(free_mm).map(|(tension, free_mm)| {
            let values = [tension.used_n, free_mm, ea_n];
            work.formula(Topic::Stretch, tension.used_n * free_mm / ea_n, "{F_T} · {L} / {EA}", &values)
        });
        Some(Self { ea_n, basis, spring, stretch_mm })
    }

    /// An axis's stiffness as `[mm from the lower end of the travel, N/mm]`.
    pub fn along_travel(&self, design: &Design, drive: &Drive) -> Vec<[f64; 2]> {
        const STEPS: u32 = 100;
        let Some((axis, carriage)) = drive.axis().zip(drive.carriage()) else { return Vec::new() };
        let point = |step: u32| {
            let part = f64::from(step) / f64::from(STEPS);
            let fraction = (carriage.fraction_at(Way::Down) - part).abs();
            [part * carriage.travel_mm, holding(design, drive, axis, carriage, fraction).n_per_mm(self.ea_n)]
        };
        (0..=STEPS).map(point).collect()
    }
}

pub(super) fn ea_n(design: &Design, hardware: &Hardware, work: &mut Working) -> Option<(f64, Basis)> {
    let (product, width_mm) = (&hardware.product, hardware.width_mm);
    if let Some(typed_n) = design.belt.stiffness_n {
        return Some((work.lookup(Topic::Ea, typed_n, "Entered by the designer."), Basis::Entered));
    }
    match (&product.cords, &product.tension_table) {
        (Cords::Steel { ea_n, .. }, _) if !ea_n.is_empty() => {
            let source = format_args!("For {width_mm} mm; {}", product.source);
            let is_printed = product.standard_width(width_mm).is_some();
            let basis = if is_printed { Basis::Published } else { Basis::Estimated };
            Some((work.lookup(Topic::Ea, by_width(ea_n, width_mm), source), basis))
        }
        (Cords::Steel { joint_holds, .. }, _) => {
            let cords_n = force_at_width(&product.cord_n, width_mm).filter(|&force_n| force_n > 0.0)?
                / joint_holds.unwrap_or(1.0);
            let values = [EA_OVER_CORD_FORCE, cords_n];
            let ea_n = work.formula(Topic::Ea, EA_OVER_CORD_FORCE * cords_n, "{k} · {F_zul}", &values);
            work.cite(
                "Estimated: steel cords stretch by 0.4 % under the force permitted for a belt with no weld.",
            );
            Some((ea_n, Basis::Estimated))
        }
        (Cords::Tabled { .. }, Some(table)) => {
            let values = [table.ea_n_per_mm, width_mm];
            let ea_n = work.formula(Topic::Ea, table.ea_n_per_mm * width_mm, "{EA_1} · {b}", &values);
            work.cite(format_args!(
                "Estimated from the deflection constant of {}; {}",
                table.belt, table.source
            ));
            Some((ea_n, Basis::Estimated))
        }
        _ => None,
    }
}

impl Spring {
    fn new(sides: Sides, ea_n: f64, work: &mut Working) -> Self {
        let k = sides.n_per_mm(ea_n);
        match sides {
            Sides::Both([a, b]) => {
                work.formula(Topic::Stiffness, k, "{EA} · (1 / {L_a} + 1 / {L_b})", &[ea_n, a, b]);
                work.cite(
                    "L_a and L_b are the belt's lengths from the middle of the driver's wrap to the load.",
                );
            }
            Sides::TightOnly(tight) => {
                work.formula(Topic::Stiffness, k, "{EA} / {L_tight}", &[ea_n, tight]);
                work.cite("The other side goes slack or is held by a spring, and adds no stiffness.");
            }
        }
        Self {
            n_per_mm: k,
            is_one_sided: matches!(sides, Sides::TightOnly(_)),
            deflection_mm: None,
            frequency_hz: None,
            torsional_nm_rad: None,
            wind_up_deg: None,
        }
    }
}

/// A force on a load that is held by a tight and a slack side.
#[derive(Clone, Copy)]
struct Pull {
    force_n: f64,
    used_n: f64,
    ea_n: f64,
    tight_mm: f64,
    slack_mm: f64,
    /// What holds the load where the drive has a spring.
    with_spring: Option<Sides>,
}

impl Pull {
    /// Once the slack side carries nothing, the tight one alone stretches from the tension to the force.
    fn deflection_mm(self, work: &mut Working) -> f64 {
        let Self { force_n: f, used_n, ea_n, tight_mm, slack_mm, with_spring } = self;
        let k = with_spring.unwrap_or(Sides::Both([tight_mm, slack_mm])).n_per_mm(ea_n);
        match (f - used_n) * tight_mm / ea_n {
            alone_mm if alone_mm > f / k && with_spring.is_none() => {
                let template = "({F_U} − {F_T}) · {L_tight} / {EA}";
                work.formula(Topic::Springing, alone_mm, template, &[f, used_n, tight_mm, ea_n])
            }
            _ => work.formula(Topic::Springing, f / k, "{F_U} / {k}", &[f, k]),
        }
    }

    fn gives_more_than(self, other: Self) -> bool {
        let work = &mut Working::skipped();
        self.deflection_mm(work) > other.deflection_mm(work)
    }
}

/// The lowest tension that the belt has.
fn used_n(drive: &Drive) -> f64 {
    drive.tensioning.band.map_or(0.0, |band| band.lowest.n)
}

fn carriage_with_spring(design: &Design, drive: &Drive, carriage: &Carriage, fraction: f64) -> Option<Sides> {
    Sides::with_spring(drive, [design.driver(), carriage.span], true, carriage.sides_mm(fraction))
}

/// With several drivers, the first after the shaft stands for them all.
fn shaft_with_spring(design: &Design, drive: &Drive, wheel: usize, sides_mm: [f64; 2]) -> Option<Sides> {
    drive.tensioning.spring?;
    let driver = design.with_role(Role::Driver).find(|&driver| driver > wheel).unwrap_or(design.driver());
    Sides::with_spring(drive, [wheel, driver], false, sides_mm)
}

/// What holds the carriage at a place, under the move's greatest pull either way.
fn holding(design: &Design, drive: &Drive, axis: &AxisResult, carriage: &Carriage, fraction: f64) -> Sides {
    if let Some(sides) = carriage_with_spring(design, drive, carriage, fraction) {
        return sides;
    }
    let [a, b] = carriage.sides_mm(fraction);
    let used_n = used_n(drive);
    let alone = |&(way, force_n): &(Way, f64)| {
        let tight = if carriage.is_pulled_from_ahead(way) { a } else { b };
        (force_n * tight / (a + b) > used_n * (1.0 + 1e-9)).then_some(tight)
    };
    let pulls = [(Way::Up, axis.uphill_n), (Way::Down, axis.downhill_n)];
    pulls.iter().filter_map(alone).reduce(f64::max).map_or(Sides::Both([a, b]), Sides::TightOnly)
}

fn at_carriage(
    design: &Design,
    drive: &Drive,
    axis: &AxisResult,
    ea_n: f64,
    work: &mut Working,
) -> Option<Spring> {
    let carriage = axis.carriage.as_ref()?;
    // Two sides are softest where they are equal, and one alone where it is longest.
    let fractions = [carriage.fraction_with_equal_sides(), 0.0, 1.0];
    let softest = (fractions.into_iter().map(|fraction| holding(design, drive, axis, carriage, fraction)))
        .min_by(|a, b| a.n_per_mm(ea_n).total_cmp(&b.n_per_mm(ea_n)))?;
    let spring = Spring::new(softest, ea_n, work);
    let uphill = |fraction: f64| {
        let [a, b] = carriage.sides_mm(fraction);
        let [tight_mm, slack_mm] = if carriage.is_pulled_from_ahead(Way::Up) { [a, b] } else { [b, a] };
        let with_spring = carriage_with_spring(design, drive, carriage, fraction);
        Pull { force_n: axis.uphill_n, used_n: used_n(drive), ea_n, tight_mm, slack_mm, with_spring }
    };
    let worst = fractions
        .into_iter()
        .map(uphill)
        .reduce(|most, next| if next.gives_more_than(most) { next } else { most });
    let deflection_mm = worst.map(|pull| pull.deflection_mm(work));
    let wheels_kg = axis.dragged.filter(|dragged| dragged.is_heavy).map_or(0.0, |dragged| dragged.mass_kg);
    let frequency_hz = axis.duty.moved_kg().map(|m| m + wheels_kg).map(|m| {
        let (k, template) = (spring.n_per_mm, "√(1000 · {k} / {m}) / (2 · π)");
        work.formula(Topic::NaturalFrequency, (1000.0 * k / m).sqrt() / TAU, template, &[k, m])
    });
    Some(Spring { deflection_mm, frequency_hz, ..spring })
}

/// The belt from the middle of a wheel's wrap to that of the nearest driver, each way round.
fn to_drivers(design: &Design, drive: &Drive, wheel: usize) -> Option<[f64; 2]> {
    let (path, count) = (drive.layout.path()?, drive.wheels.len());
    // Indices stay under twice the count, which spares a search its divisions.
    let round = |index: usize| if index < count { index } else { index - count };
    let half_arc_mm = |wheel: usize| drive.layout.circles[wheel].radius * path.wraps[wheel] / 2.0;
    let reach_mm = |span: usize| half_arc_mm(span) + path.spans[span].length + half_arc_mm(round(span + 1));
    let is_driver = |steps: &usize| design.pulleys[round(wheel + steps)].role == Role::Driver;
    let (first, last) = ((1..count).find(is_driver)?, (1..count).rfind(is_driver)?);
    let ahead_mm = (0..first).map(|steps| reach_mm(round(wheel + steps))).sum();
    let behind_mm = (last..count).rev().map(|steps| reach_mm(round(wheel + steps))).sum();
    Some([ahead_mm, behind_mm])
}

/// A wheel's tight and slack side in each steady case.
fn in_steady_cases(
    drive: &Drive,
    wheel: usize,
    [ahead_mm, behind_mm]: [f64; 2],
) -> impl Iterator<Item = (&Case, [f64; 2])> {
    drive.cases.iter().filter(|case| case.kind.is_steady()).map(move |case| {
        let [before_n, after_n] = case.pulls_n(wheel);
        (case, if after_n > before_n { [ahead_mm, behind_mm] } else { [behind_mm, ahead_mm] })
    })
}

fn holding_shaft(design: &Design, drive: &Drive, wheel: usize) -> Option<Sides> {
    let sides_mm = to_drivers(design, drive, wheel)?;
    if let Some(sides) = shaft_with_spring(design, drive, wheel, sides_mm) {
        return Some(sides);
    }
    let slack = in_steady_cases(drive, wheel, sides_mm).filter(|(case, _)| case.has_unloaded_span());
    Some(
        slack
            .map(|(_, [tight_mm, _])| tight_mm)
            .reduce(f64::max)
            .map_or(Sides::Both(sides_mm), Sides::TightOnly),
    )
}

/// Each driven wheel in each duty, with all of the duty's force taken to act on that wheel.
fn pulls<'a>(design: &'a Design, drive: &'a Drive, ea_n: f64) -> impl Iterator<Item = (usize, Pull)> + 'a {
    let wheels =
        design.with_role(Role::Driven).filter_map(|wheel| Some((wheel, to_drivers(design, drive, wheel)?)));
    wheels.flat_map(move |(wheel, sides_mm)| {
        let with_spring = shaft_with_spring(design, drive, wheel, sides_mm);
        in_steady_cases(drive, wheel, sides_mm).map(move |(case, [tight_mm, slack_mm])| {
            // Where the case stays taut, so does this stand-in for it.
            let used_n = if case.has_unloaded_span() { used_n(drive) } else { case.force_n };
            (wheel, Pull { force_n: case.force_n, used_n, ea_n, tight_mm, slack_mm, with_spring })
        })
    })
}

fn at_driven_shaft(design: &Design, drive: &Drive, ea_n: f64, work: &mut Working) -> Option<Spring> {
    let wheel = design.first(Role::Driven)?;
    let spring = Spring::new(holding_shaft(design, drive, wheel)?, ea_n, work);
    let (k, r) = (spring.n_per_mm, drive.layout.circles[wheel].radius);
    let torsional = work.formula(Topic::TorsionalStiffness, k * r * r / 1000.0, "{k} · {r}² / 1000", &[k, r]);
    let radius_mm = |wheel: usize| drive.layout.circles[wheel].radius;
    let greatest = |per_mm: &dyn Fn(usize) -> f64| {
        let size =
            |&(wheel, pull): &(usize, Pull)| pull.deflection_mm(&mut Working::skipped()) * per_mm(wheel);
        pulls(design, drive, ea_n).max_by(|a, b| size(a).total_cmp(&size(b)))
    };
    let deflection_mm = greatest(&|_| 1.0).map(|(wheel, pull)| {
        let mm = pull.deflection_mm(work);
        work.cite(format_args!("At pulley {}.", wheel + 1));
        mm
    });
    let wind_up_deg = greatest(&|wheel| 1.0 / radius_mm(wheel)).map(|(wheel, pull)| {
        let (mm, r) = (pull.deflection_mm(&mut Working::skipped()), radius_mm(wheel));
        let deg = work.formula(Topic::WindUp, (mm / r).to_degrees(), "{δ} / {r} · 180 / π", &[mm, r]);
        work.cite(format_args!("At pulley {}.", wheel + 1));
        deg
    });

    // Dunkerley's sum is exact for one driven shaft, and never too high for several.
    let period_squared = |wheel: usize| {
        let r = drive.layout.circles[wheel].radius;
        let torsional = holding_shaft(design, drive, wheel)?.n_per_mm(ea_n) * r * r / 1000.0;
        Some(design.pulleys[wheel].inertia_kg_m2? / torsional)
    };
    let sum: Option<f64> = design.with_role(Role::Driven).map(period_squared).sum();
    let frequency_hz = sum.map(|sum| {
        let (inertia, template) = (sum * torsional, "√({k_t} / {J}) / (2 · π)");
        let hz =
            work.formula(Topic::NaturalFrequency, 1.0 / sum.sqrt() / TAU, template, &[torsional, inertia]);
        work.cite("J is the sum of each driven shaft's inertia times k_t over its own torsional stiffness.");
        hz
    });
    Some(Spring { deflection_mm, frequency_hz, torsional_nm_rad: Some(torsional), wind_up_deg, ..spring })
}
