//! What the tests of several modules share.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::catalog::{Catalog, IecMotor};
use crate::design::limits::{self, Limit};
use crate::design::{
    Arrangement, Bearing, Belt, Design, Duty, Frame, Linear, Pulley, Role, Rotary, Service, Start, TakeUp,
    TensionChoice, Warming, Wheel,
};
use crate::geometry::{Point, Side};
use crate::jobs::Motor;
use crate::project::Project;
use crate::solver::{Drive, Solution, solve};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1200), failure_persistence: None, ..Config::default() }
}

/// One of the reference designs in `tests/cases`.
pub fn case(name: &str) -> Design {
    Design::open(format!("{}/tests/cases/{name}.ron", env!("CARGO_MANIFEST_DIR")).as_ref()).unwrap()
}

/// The catalogue with these products alone.
pub fn only(ids: &[&str]) -> Catalog {
    let mut catalog = Catalog::built_in().clone();
    catalog.products.retain(|product| ids.contains(&product.id.as_str()));
    catalog
}

impl Design {
    /// Makes a change to the project that this design is.
    pub(crate) fn change(&mut self, change: impl FnOnce(&mut Project)) {
        let mut project = Project::of(self);
        change(&mut project);
        *self = project.design();
    }
}

pub fn solved(design: &Design) -> Solution {
    solve(design, Catalog::built_in())
}

pub fn drive(design: &Design) -> Drive {
    solved(design).drive.unwrap()
}

#[track_caller]
pub fn assert_near(got: impl Into<Option<f64>>, want: f64, within: f64) {
    let got = got.into().expect("a value");
    assert!((got - want).abs() <= within, "{got} is not {want} ± {within}");
}

/// Mostly within `usual`, else at or beyond the ends of `limit`.
fn number(usual: std::ops::Range<f64>, limit: Limit) -> impl Strategy<Value = f64> {
    prop_oneof![
        150 => usual,
        20 => prop::sample::select(vec![limit.min, limit.max, limit.clamp(0.0)]),
        1 => prop::sample::select(vec![f64::NAN, f64::INFINITY, -1e300, 1e-300]),
    ]
}

/// Any design that a file can hold, sound or not.
pub fn any_design() -> impl Strategy<Value = Design> {
    use prop::option::of;
    let place = || number(-400.0..400.0, limits::COORDINATE);
    let wheel = prop_oneof![
        5 => number(10.0..90.0, limits::PULLEY_TEETH).prop_map(|teeth| Wheel::Toothed(teeth as u32)),
        1 => number(20.0..150.0, limits::DIAMETER).prop_map(Wheel::Flat),
    ];
    let wheels = prop::collection::vec(
        (wheel, place(), place(), prop::bool::weighted(0.15), of(number(5.0..60.0, limits::DIAMETER))),
        2..5,
    );
    let rotary =
        (prop::option::weighted(0.85, number(0.01..50.0, limits::POWER)), number(1.0..9000.0, limits::RPM))
            .prop_map(|(power_kw, speed_rpm)| Duty::Rotary(Rotary { power_kw, torque_nm: None, speed_rpm }));
    let linear = (
        number(1.0..200.0, limits::MASS),
        number(0.1..20.0, limits::ACCELERATION),
        number(0.1..9.0, limits::VELOCITY),
        number(-90.0..90.0, limits::INCLINE),
        of(number(9.0..900.0, limits::SPAN)),
        of(number(0.5..20.0, limits::GEAR_RATIO)),
        prop::option::weighted(0.3, number(500.0..3000.0, limits::SPAN)),
    )
        .prop_map(|(kg, rate, speed_m_s, incline_deg, travel_mm, gear_ratio, clamps)| {
            Duty::Linear(Linear {
                mass_kg: Some(kg),
                acceleration_m_s2: Some(rate),
                speed_m_s,
                incline_deg,
                travel_mm,
                gear_ratio,
                gear_efficiency: gear_ratio.map(|_| 0.9),
                counterweight_kg: gear_ratio.map(|ratio| 10.0 * ratio),
                arrangement: clamps.map_or(Arrangement::Loop, |clamp_distance_mm| Arrangement::MovingMotor {
                    clamp_distance_mm,
                }),
                ..Linear::default()
            })
        });
    let take_up = prop_oneof![
        Just(TakeUp::Fixed),
        (1..3_usize, number(0.0..360.0, limits::ANGLE))
            .prop_map(|(pulley, angle_deg)| TakeUp::Slide { pulley, angle_deg }),
        (1..3_usize, place(), place()).prop_map(|(pulley, x_mm, y_mm)| TakeUp::Pivot { pulley, x_mm, y_mm }),
    ];
    let torque = || of(number(1.0..200.0, limits::TORQUE));
    let service = (torque(), torque(), any::<[bool; 2]>()).prop_map(
        |(starting_torque_nm, braking_torque_nm, [brake_on_driven, reversing])| Service {
            starting_torque_nm,
            braking_torque_nm,
            brake_on_driven,
            start: reversing.then_some(Start::DirectOnLine),
            reversing,
            ..Service::default()
        },
    );
    let tension = prop_oneof![
        Just(TensionChoice::Maker),
        Just(TensionChoice::Taut),
        number(10.0..900.0, limits::FORCE).prop_map(TensionChoice::Force),
        number(10.0..900.0, limits::FORCE).prop_map(TensionChoice::Spring),
        Just(TensionChoice::Fit),
    ];
    let warming = (-30.0..10.0, 0.0..50.0).prop_map(|(least_k, range_k): (f64, f64)| {
        Warming::new(Frame::Aluminium, least_k, least_k + range_k)
    });
    let loads =
        (tension, prop::option::weighted(0.25, warming), service, of(number(0.01..50.0, limits::POWER)));
    let belt = (
        0..Catalog::built_in().products.len(),
        of(number(3.0..200.0, limits::WIDTH)),
        of(number(30.0..400.0, limits::BELT_TEETH)),
    );
    (
        wheels,
        prop_oneof![8 => rotary, 3 => linear, 1 => Just(Duty::Unknown)],
        of(take_up),
        belt,
        any::<bool>(),
        loads,
    )
        .prop_map(|(wheels, duty, take_up, belt, slot, (tension, warming, service, typed_kw))| {
            let pulley =
                |(i, (wheel, x, y, outside, bore_mm)): (usize, (Wheel, f64, f64, bool, Option<f64>))| {
                    let role = [Role::Driver, Role::Driven, Role::Idler, Role::Driven][i];
                    Pulley {
                        bore_mm,
                        iec_motor: Some(IecMotor::new(4.0, 4)).filter(|_| i == 0 && slot),
                        bearings: bore_mm
                            .iter()
                            .flat_map(|mm| [Bearing::sized(*mm, "6205"), Bearing::rated(-20.0, 9000.0)])
                            .take(i)
                            .collect(),
                        power_kw: typed_kw.filter(|_| i == 1),
                        ..Pulley::new(
                            role,
                            wheel,
                            if outside { Side::Outside } else { Side::Inside },
                            Point::new(x, y),
                        )
                    }
                };
            let product = Catalog::built_in().products[belt.0].id.clone();
            let design = Design {
                belt: Belt {
                    product,
                    width_mm: belt.1,
                    teeth: belt.2.map(|teeth| teeth as u32),
                    entered_rating: None,
                    stiffness_n: None,
                },
                pulleys: wheels.into_iter().enumerate().map(pulley).collect(),
                slot_mm: slot.then_some((-40.0, 20.0)),
                duty,
                warming,
                service,
                take_up,
                ..crate::design::examples::EXAMPLES[0].design()
            };
            Design { tension: design.possible_tension(tension), ..design }
        })
}

/// A motor of which only power and speed are known.
pub fn motor(power_kw: f64, speed_rpm: f64) -> Motor {
    let duty = Rotary { power_kw: Some(power_kw), torque_nm: None, speed_rpm };
    Motor { duty, shaft_mm: None, stated: None, start: None, starting_torque_nm: None }
}

/// One of the designs in `tests/fixtures`.
pub fn fixture(name: &str) -> Design {
    Design::open(format!("{}/tests/fixtures/{name}.ron", env!("CARGO_MANIFEST_DIR")).as_ref()).unwrap()
}
