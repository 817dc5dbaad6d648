//! Jobs that are cut from random layouts which the solver passes, so that each is known to have a route.

use std::f64::consts::TAU;

use fastrand::Rng;

use crate::catalog::Catalog;
use crate::design::{Design, Footprint, Pulley, Role, TakeUp, TensionChoice, Wheel};
use crate::geometry::{Path, Point, Polygon, Side, Vec2, bounds_of};
use crate::solver::{Clearance, Code, Drive, Verdict, circles, solve};

const DRIVER_RPM: f64 = 1450.0;
/// An obstacle is kept only if it stands this near to the layout.
const NEAR_MM: f64 = 30.0;

/// A job with so many shafts, the motor's included, and so many obstacles. Its shafts are in a random order, and about every
/// third has an enclosure.
pub fn job(seed: u64, shafts: usize, obstacles: usize) -> Design {
    let mut random = Rng::with_seed(seed);
    let idlers = random.usize(1..=3).max(shafts / 3);
    let mut layout = std::iter::repeat_with(|| layout(shafts, idlers, &mut random))
        .flatten()
        .next()
        .expect("it repeats without end");
    let area = bounds_of(layout.pulleys.iter().map(Pulley::position));
    while layout.obstacles.len() < obstacles {
        let at =
            Point::new(area.x0 + area.width() * random.f64(), area.y0 + area.height() * random.f64()).round();
        let alone = Design { obstacles: vec![obstacle(at, &mut random)], ..layout.clone() };
        if passing(&alone)
            .and_then(|drive| Clearance::least(&alone, &drive))
            .is_some_and(|least| least.gap.mm < NEAR_MM)
        {
            layout.obstacles.extend(alone.obstacles);
        }
    }
    if random.u8(..3) == 0 {
        let within = |steps: u8| {
            let walls = area.inflate(15.0 * f64::from(steps), 15.0 * f64::from(steps));
            Design {
                enclosure: Some(Footprint::rectangle(walls.origin(), Point::new(walls.x1, walls.y1))),
                ..layout.clone()
            }
        };
        layout = (3..40).map(within).find(|design| passing(design).is_some()).unwrap_or(layout.clone());
    }
    cut(&layout, &mut random)
}

fn passing(design: &Design) -> Option<Drive> {
    let solution = solve(design, Catalog::built_in());
    let has_wrap = solution.findings.iter().all(|finding| finding.code() != Code::SmallWrap);
    (has_wrap && solution.verdict() == Verdict::Pass).then_some(solution.drive?)
}

/// Wheels round a middle, of which those on the belt's back stand further in. One idler takes up.
fn layout(shafts: usize, idlers: usize, random: &mut Rng) -> Option<Design> {
    let (mut roles, count) =
        ([vec![Role::Driven; shafts - 1], vec![Role::Idler; idlers]].concat(), shafts + idlers);
    random.shuffle(&mut roles);
    let size_mm = 150.0 + 45.0 * count as f64;
    let wheel = |(index, role): (usize, Role)| {
        let side = Side::Inside.flipped_if(random.u8(..10) < if role == Role::Idler { 7 } else { 3 });
        let way = Vec2::from_angle(-TAU * (index as f64 + 0.8 * random.f64()) / count as f64);
        let out = if side == Side::Inside { 0.45 + 0.55 * random.f64() } else { 0.1 + 0.5 * random.f64() };
        let size = match role {
            Role::Idler if side == Side::Outside => Wheel::Flat(85.0),
            Role::Idler => Wheel::Toothed(28),
            _ => Wheel::Toothed([28, 32, 36, 40, 48, 56][random.usize(..6)]),
        };
        Pulley::new(role, size, side, (way * out * size_mm).round().to_point())
    };
    let pulleys: Vec<Pulley> = [Role::Driver].into_iter().chain(roles).enumerate().map(wheel).collect();
    let is_on_back = |pulley: &Pulley| pulley.side == Side::Outside && pulley.role != Role::Idler;
    let product = if pulleys.iter().any(is_on_back) { "omega-d8m" } else { "omega-8m" };
    let builder = Design::builder(product).width_mm(30.0).power_kw(0.5 + 2.5 * random.f64(), DRIVER_RPM);
    let mut design = builder.tension(TensionChoice::Taut).pulleys(pulleys).draft();
    Path::trace(&circles(&design, Catalog::built_in().product(product)?)).ok()?;
    let drive = passing(&design).filter(|drive| drive.listing().is_regular())?;
    drive.layout.settle(&mut design);
    design.belt.teeth = drive.layout.belt_teeth();
    passing(&design).map(|_| design)
}

fn obstacle(at: Point, random: &mut Rng) -> Footprint {
    let mut reach = || Vec2::new(10.0 + 60.0 * random.f64(), 10.0 + 60.0 * random.f64()).round();
    let (first, second) = (reach(), reach());
    match random.u8(..3) {
        0 => Footprint::circle(at, at + Vec2::new(first.x, 0.0)),
        1 => Footprint::rectangle(at - first, at + first),
        _ => Footprint::Polygon(Polygon::new(vec![at + first, at + second.turn_90(), at - second])),
    }
}

/// The shafts alone, with their speeds and directions, and with nothing of the drive.
fn cut(layout: &Design, random: &mut Rng) -> Design {
    let shaft = |wheel: usize| {
        let (pulley, sign) =
            (&layout.pulleys[wheel], if layout.turns_against_driver(wheel) { -1.0 } else { 1.0 });
        let wanted_rpm =
            layout.toothed_rpm(wheel).filter(|_| pulley.role == Role::Driven).map(|rpm| sign * rpm);
        Pulley { wanted_rpm, ..Pulley::new(pulley.role, Wheel::Toothed(24), Side::Inside, pulley.position()) }
    };
    let mut pulleys: Vec<Pulley> = layout.shafts().map(shaft).collect();
    random.shuffle(&mut pulleys[1..]);
    let belt = Design::builder("omega-5m").draft().belt;
    Design { pulleys, belt, take_up: Some(TakeUp::Fixed), tension: TensionChoice::Maker, ..layout.clone() }
}
