//! Obstacles, the enclosure, and the direction of a shaft.

use std::f64::consts::PI;

use crate::design::{Design, Footprint, TakeUp};
use crate::geometry::Point;
use crate::solver::{Clearance, Code, DrivePart};
use crate::testing::{assert_near, case, drive, solved};

/// Of 36 teeth of 8M. The belt's back is 5.4 − 3.2 − 0.686 mm beyond it, and its teeth 3.2 + 0.686 mm within.
const PITCH_RADIUS: f64 = 144.0 / PI;
const FLANGE_RADIUS: f64 = 98.5 / 2.0;

/// Two such pulleys at x = 0 and 456.
fn with(obstacle: Footprint) -> Design {
    Design { obstacles: vec![obstacle], ..case("obstacle-in-a-span") }
}

fn post(x_mm: f64, y_mm: f64) -> Footprint {
    Footprint::Circle { x_mm, y_mm, diameter_mm: 20.0 }
}

fn least(design: &Design) -> (f64, DrivePart) {
    Clearance::least(design, &drive(design)).map(|least| (least.gap.mm, least.part)).unwrap()
}

fn has(design: &Design, code: Code) -> bool {
    solved(design).findings.iter().any(|finding| finding.code() == code)
}

#[test]
fn the_gap_is_measured_to_the_back_the_teeth_and_the_flanges() {
    let square = Footprint::rectangle(Point::new(200.0, -20.0), Point::new(240.0, 30.0));
    for (obstacle, gap_mm, part) in [
        (post(228.0, 59.4), 49.4 - PITCH_RADIUS - 1.514, DrivePart::Span(0)),
        (square, PITCH_RADIUS - 3.886 - 30.0, DrivePart::Span(0)),
        (post(-60.0, -80.0), 90.0 - FLANGE_RADIUS, DrivePart::Wheel(0)),
    ] {
        let design = with(obstacle);
        assert_near(least(&design).0, gap_mm, 1e-6);
        assert_eq!((least(&design).1, has(&design, Code::HitsObstacle)), (part, gap_mm < 5.0));
    }
}

#[test]
fn a_drive_wholly_within_an_obstacle_or_outside_its_enclosure_fails() {
    let round = |x: f64| Footprint::rectangle(Point::new(x - 900.0, -900.0), Point::new(x + 900.0, 900.0));
    let circle = |x_mm| Footprint::Circle { x_mm, y_mm: 0.0, diameter_mm: 2000.0 };
    for (shape, holds_the_drive) in
        [(round(0.0), true), (round(5000.0), false), (circle(0.0), true), (circle(5000.0), false)]
    {
        assert_eq!(has(&with(shape.clone()), Code::HitsObstacle), holds_the_drive);
        let enclosed = Design { obstacles: Vec::new(), enclosure: Some(shape), ..case("obstacle-in-a-span") };
        assert_eq!(has(&enclosed, Code::HitsObstacle), !holds_the_drive);
    }
}

#[test]
fn the_take_up_keeps_clear_over_its_whole_slot() {
    let mut design = with(post(456.0 + FLANGE_RADIUS + 40.0, 0.0));
    design.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 });
    for (slot_to_mm, hits) in [(24.9, false), (25.1, true)] {
        design.slot_mm = Some((-40.0, slot_to_mm));
        assert_near(least(&design).0, 30.0 - slot_to_mm, 1e-6);
        assert_eq!((least(&design).1, has(&design, Code::HitsObstacle)), (DrivePart::Travel(1), hits));
    }
    // With no slot, it must still go back far enough to fit the belt.
    assert!(has(&with(post(456.0 - FLANGE_RADIUS - 25.0, 0.0)), Code::HitsObstacle));
}

#[test]
fn a_negative_speed_asks_for_the_other_direction() {
    let mut design = case("obstacle-inside-the-loop");
    for (rpm, is_wrong) in [(1450.0, false), (-1450.0, true)] {
        design.pulleys[1].wanted_rpm = Some(rpm);
        assert_eq!((has(&design, Code::WrongDirection), has(&design, Code::TargetSpeed)), (is_wrong, false));
    }
}

#[test]
fn shapes_beyond_the_limits_are_refused_by_name() {
    let polygon = |corners: Vec<(f64, f64)>| Footprint::Polygon(corners.into());
    let ring = |count: u32| {
        polygon((0..count).map(|corner| (f64::from(corner), f64::from(corner * corner) / 1e3)).collect())
    };
    for (obstacles, cause) in [
        (
            vec![post(0.0, 900.0), polygon(vec![(0.0, 0.0), (9.0, 9.0), (9.0, 0.0), (0.0, 9.0)])],
            "obstacle 2: the polygon crosses",
        ),
        (vec![polygon(vec![(0.0, 0.0), (5.0, 0.0), (9.0, 0.0)])], "crosses or touches"),
        (vec![polygon(vec![(0.0, 0.0), (5.0, 0.0), (0.0, 0.0)])], "three different corners"),
        (vec![post(0.0, 900.0); 201], "200 obstacles"),
        (vec![ring(1000), ring(1001)], "2000 corners"),
        (vec![post(f64::NAN, 0.0)], "obstacle 1: x_mm"),
    ] {
        let error =
            Design::from_ron(&Design { obstacles, ..case("obstacle-in-a-span") }.to_ron()).unwrap_err();
        assert!(error.message.contains(cause) && error.line.is_some(), "{error}");
    }
    assert!(
        Design { obstacles: vec![ring(1000), ring(1000)], ..case("obstacle-in-a-span") }.validate().is_ok()
    );
}

#[test]
fn a_wall_through_both_spans_is_hit_twice_and_at_rest() {
    let design = with(Footprint::rectangle(Point::new(200.0, -90.0), Point::new(210.0, 90.0)));
    let (drive, hits) = (drive(&design), Clearance::each_under(&design, &drive(&design), 5.0));
    let parts: Vec<_> =
        hits.iter().chain(&hits[0].others_under(&design, &drive, 5.0)).map(|hit| hit.part).collect();
    assert!(parts.len() == 2 && parts.contains(&DrivePart::Span(0)) && parts.contains(&DrivePart::Span(1)));
}
