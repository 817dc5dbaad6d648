use std::f64::consts::{PI, TAU};

use proptest::prelude::*;

use super::*;
use crate::testing::seeded;

fn circle(x: f64, y: f64, radius: f64, side: Side) -> Circle {
    Circle { centre: Point::new(x, y), radius, side }
}

fn pair(centres: f64) -> Vec<Circle> {
    vec![circle(0.0, 0.0, 40.0, Side::Inside), circle(centres, 0.0, 40.0, Side::Inside)]
}

fn with_idler(idler: Circle) -> Vec<Circle> {
    let mut circles = pair(400.0);
    circles.insert(1, idler);
    circles
}

/// Three to eight circles spread clockwise round a ring, some pressed in from outside, that make a belt.
pub fn layouts() -> impl Strategy<Value = Vec<Circle>> {
    prop::collection::vec((-0.2..0.2, 300.0..500.0, 30.0..70.0, prop::bool::weighted(0.25)), 3..=8)
        .prop_map(|wheels| {
            let step = TAU / wheels.len() as f64;
            let place = |(i, &(jitter, reach, radius, outside)): (usize, &(f64, f64, f64, bool))| {
                let outside = outside && i % 2 == 1;
                let at =
                    Vec2::from_angle(-step * (i as f64 + jitter)) * reach * if outside { 0.5 } else { 1.0 };
                circle(at.x, at.y, radius, if outside { Side::Outside } else { Side::Inside })
            };
            wheels.iter().enumerate().map(place).collect::<Vec<_>>()
        })
        .prop_filter("no belt", |circles| Path::trace(circles).is_ok())
}

#[test]
fn equal_circles_give_the_closed_form() {
    let path = Path::trace(&pair(400.0)).unwrap();
    assert!((path.length - (800.0 + TAU * 40.0)).abs() < 1e-9);
    assert!(path.wraps.iter().all(|wrap| (wrap - PI).abs() < 1e-9));
}

#[test]
fn each_impossible_layout_names_its_culprit() {
    let fault = |circles: &[Circle]| Path::trace(circles).unwrap_err();
    assert_eq!(fault(&pair(79.0)), Fault::Overlap(0, 1));
    assert_eq!(fault(&pair(0.0)), Fault::Overlap(0, 1));
    assert_eq!(fault(&with_idler(circle(200.0, 100.0, 20.0, Side::Outside))), Fault::Misses(1));
    assert_eq!(fault(&with_idler(circle(200.0, 0.0, 20.0, Side::Inside))), Fault::Misses(1));
    assert_eq!(
        fault(&with_idler(circle(200.0, -30.0, 20.0, Side::Outside))),
        Fault::Through { span: 2, circle: 1 }
    );
    assert!(matches!(fault(&with_idler(circle(200.0, -120.0, 20.0, Side::Outside))), Fault::SpansCross(..)));
}

#[test]
fn an_idler_entered_clear_of_the_belt_is_brought_onto_it() {
    let circles = with_idler(circle(200.0, 150.0, 20.0, Side::Outside));
    let take_up = Track::along_bisector(&circles, 1);
    let at = take_up.position(take_up.fit(&circles, 1060.0).unwrap());
    assert!((at.x - 200.0).abs() < 1e-9 && at.y < 60.0);
    assert_eq!(take_up.fit(&circles, 1040.0), None, "shorter than the belt without the idler");
}

#[test]
fn following_stops_where_the_idler_lifts_off() {
    let circles = with_idler(circle(200.0, 20.0, 20.0, Side::Outside));
    let shortest = Track::along_bisector(&circles, 1).follow(&circles, 0.0, 1000.0).unwrap_err();
    let free = 800.0 + TAU * 40.0;
    assert!(shortest >= free && shortest < free + 3.0);
}

#[test]
fn contours_of_a_cone_are_circles() {
    let grid = Grid::sample(Rect::new(-10.0, -10.0, 10.0, 10.0), 41, 41, |p| norm(p.to_vec2()));
    let ring = &grid.contours(&[7.2], |value| Some(*value))[0];
    assert!(ring.iter().flatten().all(|p| (norm(p.to_vec2()) - 7.2).abs() < 0.01));
    assert!((ring.iter().map(|[a, b]| a.distance(*b)).sum::<f64>() - TAU * 7.2).abs() < 0.05);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn length_to_centre_to_length_returns(a in 3.0..300.0, b in 3.0..300.0, gap in 0.01..4000.0, entered in 0.0..5000.0) {
        let centres: f64 = a + b + gap;
        let tilt = f64::asin((b - a) / centres);
        let length = 2.0 * centres * tilt.cos() + a * (PI - 2.0 * tilt) + b * (PI + 2.0 * tilt);
        let mut circles = [circle(0.0, 0.0, a, Side::Inside), circle(entered, 0.0, b, Side::Inside)];
        let take_up = Track::along_bisector(&circles, 1);
        circles[1].centre = take_up.position(take_up.fit(&circles, length).unwrap());
        prop_assert!((circles[1].centre.x - centres).abs() < 1e-6);
        prop_assert!((Path::trace(&circles).unwrap().length - length).abs() < 1e-6);
        prop_assert!((two_circle_centres(a, b, length).unwrap() - centres).abs() < 1e-6);
    }

    #[test]
    fn spans_are_tangent_and_wraps_close_the_loop(circles in layouts()) {
        let path = Path::trace(&circles).unwrap();
        let mut turn = 0.0;
        for (i, circle) in circles.iter().enumerate() {
            let (arriving, leaving) = path.spans_at(i);
            for (span, point) in [(arriving, arriving.end), (leaving, leaving.start)] {
                prop_assert!((point.distance(circle.centre) - circle.radius).abs() < 1e-9);
                prop_assert!((point - circle.centre).dot(span.end - span.start).abs() < 1e-6);
            }
            let swept = rotate(arriving.end - circle.centre, -circle.side.sign() * path.wraps[i]);
            prop_assert!((circle.centre + swept).distance(leaving.start) < 1e-6);
            turn += circle.side.sign() * path.wraps[i];
        }
        prop_assert!((turn - TAU).abs() < 1e-9);
    }

    /// A position that is known to fit is found again, or one that is nearer.
    #[test]
    fn the_take_up_finds_the_nearest_fit(circles in layouts(), angle in 0.0..TAU, travel in -80.0..80.0_f64, swings: bool) {
        let (direction, fitting) = (Vec2::from_angle(angle), circles[1].centre);
        let guide = if swings { Guide::Pivot(fitting + direction * 120.0) } else { Guide::Slide(direction) };
        let length = Path::trace(&circles).unwrap().length;
        let origin = Track { circle: 1, origin: fitting, guide }.position(travel);
        let take_up = Track { circle: 1, origin, guide };
        let mut moved = circles.clone();
        moved[1].centre = origin;
        let found = take_up.fit(&moved, length).unwrap();
        moved[1].centre = take_up.position(found);
        prop_assert!((Path::trace(&moved).unwrap().length - length).abs() < 1e-6);
        prop_assert!(found.abs() <= travel.abs() + 1e-3);
    }
}

/// A chord strays 0.15 from a circle of radius 100 where it spans 6.3°, so some 58 go round it.
#[test]
fn a_contour_is_joined_into_one_line_of_few_points() {
    let grid = Grid::sample(Rect::new(-130.0, -130.0, 131.0, 131.0), 90, 90, |at| at.to_vec2().hypot());
    let lines = joined(&grid.contours(&[100.0], |&radius| Some(radius))[0], 0.15);
    let [line] = &lines[..] else { panic!("{} lines", lines.len()) };
    assert!((55..90).contains(&line.len()) && line[0].distance(line[line.len() - 1]) < 1e-6);
    for ends in line.windows(2) {
        assert!((ends[0].midpoint(ends[1]).to_vec2().hypot() - 100.0).abs() < 0.2);
    }
}
