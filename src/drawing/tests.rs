use super::*;
use crate::design::examples::{EXAMPLES, Template};
use crate::geometry::{Point, Rect};
use crate::testing::{assert_near, case, solved};
use crate::units::Style;

#[test]
fn a_span_is_said_to_go_slack_only_where_a_finding_says_so() {
    let mut design = case("gates-gt3");
    let strands = |design: &crate::design::Design| {
        let drive = solved(design).drive.unwrap();
        [0, 1].map(|span| drive.strand_words(span).unwrap())
    };
    assert_eq!(strands(&design), ["slack by the maker's rule", "tight"]);
    design.tension = crate::design::TensionChoice::Force(1.0);
    assert_eq!(strands(&design), ["goes slack", "tight"]);
}

#[test]
fn labels_never_collide_and_every_wheel_has_one() {
    for example in EXAMPLES.into_iter().chain(Template::ALL.map(Template::example)) {
        let design = example.design();
        let solution = solved(&design);
        let size = scene::extent(solution.drive.as_ref().unwrap(), 0.0).width();
        for dots_across in [250.0, 500.0, 1500.0] {
            let view = View {
                load_arrows: true,
                on_screen: true,
                ..View::new(size / dots_across, Style::default())
            };
            let drawing = draw(&design, &solution, view);
            let texts: Vec<(&String, Rect)> = (drawing.items.iter())
                .filter_map(|item| {
                    if let Shape::Text { text, .. } = &item.shape {
                        Some((text, item.shape.bounds()))
                    } else {
                        None
                    }
                })
                .collect();
            for (i, (text, area)) in texts.iter().enumerate() {
                assert!(texts[..i].iter().all(|other| !other.1.overlaps(*area)), "{}: {text}", example.name);
            }
            for wheel in 1..=design.pulleys.len() {
                let names_it = |text: &String| text.split(' ').next() == Some(&wheel.to_string());
                assert!(
                    texts.iter().any(|text| names_it(text.0)),
                    "{}: wheel {wheel} at {dots_across}",
                    example.name
                );
            }
        }
    }
}

#[test]
fn the_slides_handle_does_not_cover_a_springs_force() {
    let design = case("spring");
    for dot_mm in [0.4, 0.7, 1.0, 1.5] {
        let drawing =
            draw(&design, &solved(&design), View { on_screen: true, ..View::new(dot_mm, Style::default()) });
        let is_force =
            |shape: &Shape| matches!(shape, Shape::Text { text, .. } if text.starts_with("spring"));
        let force = drawing.items.iter().find(|item| is_force(&item.shape)).unwrap();
        let handle = drawing.items.iter().find(|item| item.owner == Some(Owner::SlideHandle)).unwrap();
        assert!(!force.shape.bounds().overlaps(handle.shape.bounds()), "{dot_mm}");
    }
}

#[test]
fn the_pitch_line_is_the_belt_and_every_tooth_is_drawn() {
    let design = case("serpentine");
    let drawing = draw(&design, &solved(&design), View::new(0.5, Style::default()));
    let length =
        drawing.items.iter().filter(|item| item.layer == Layer::PitchLine).map(|item| match item.shape {
            Shape::Line(from, to) => from.distance(to),
            Shape::Arc { radius, sweep, .. } => radius * sweep.abs(),
            _ => f64::NAN,
        });
    assert_near(length.sum::<f64>(), 1480.0, 1e-6);
    let teeth = drawing
        .items
        .iter()
        .filter(|item| item.fill == Some(Ink::Belt) && matches!(item.shape, Shape::Fans { .. }));
    assert_eq!(teeth.flat_map(|item| item.shape.rings()).count(), 2 * 185);
}

/// A band of thickness h whose middle lies d outside a closed pitch line of length L has the area h·(L + 2π·d).
#[test]
fn the_belts_triangles_cover_its_body() {
    let design = case("back-idler");
    let solution = solved(&design);
    let drive = solution.drive.as_ref().unwrap();
    let drawing = draw(&design, &solution, View::new(0.01, Style::default()));
    let area = drawing.items.iter().find_map(|item| match &item.shape {
        Shape::Region { region, .. } if item.fill == Some(Ink::Belt) => Some(region.triangles().area()),
        _ => None,
    });
    let [root, back] = drive.belt_faces_mm();
    assert_near(
        area,
        (back - root) * (drive.length_mm().unwrap() + std::f64::consts::PI * (root + back)),
        0.5,
    );
}

/// The screen fills these as a fan, which is right only if each can be seen whole from its first corner.
#[test]
fn every_profiles_teeth_can_be_filled_as_fans() {
    for product in &crate::catalog::Catalog::built_in().products {
        let mut design = case("knitting-machine");
        (design.belt.product, design.belt.teeth, design.belt.width_mm) = (product.id.clone(), None, None);
        let solution = solved(&design);
        for dots_a_pitch in [5.0, 12.0, 30.0, 80.0] {
            let window = solution.drive.as_ref().and_then(|drive| Some(drive.layout.path()?.spans[0].start));
            let window = window.map(|at| Rect::from_center_size(at, (30.0, 30.0)));
            let view = View {
                window,
                on_screen: true,
                ..View::new(product.pitch_mm() / dots_a_pitch, Style::default())
            };
            let shapes = draw(&design, &solution, view).items.into_iter().map(|item| item.shape);
            for ring in
                shapes.filter(|shape| !matches!(shape, Shape::Region { .. })).flat_map(|shape| shape.rings())
            {
                let turns = ring.windows(2).map(|side| (side[0] - ring[0]).cross(side[1] - ring[0]));
                assert!(
                    turns.clone().all(|turn| turn > -1e-9) || turns.clone().all(|turn| turn < 1e-9),
                    "{}",
                    product.id
                );
            }
        }
    }
}

#[test]
fn a_wheel_that_moves_keeps_its_region() {
    let rims = |x_mm: f64| {
        let mut design = case("knitting-machine");
        (design.pulleys[0].x_mm, design.belt.teeth) = (x_mm, None);
        let items = draw(&design, &solved(&design), View::new(0.5, Style::default())).items;
        let rims = items.into_iter().filter_map(|item| match item.shape {
            Shape::Region { region, .. } if item.layer == Layer::Teeth => Some(region),
            _ => None,
        });
        rims.collect::<Vec<_>>()
    };
    assert_eq!((rims(0.0).len(), rims(0.0)), (2, rims(-123.4)));
}

#[test]
fn picking_finds_wheels_before_spans() {
    let design = case("knitting-machine");
    let drawing = draw(&design, &solved(&design), View::new(1.0, Style::default()));
    assert_eq!(drawing.pick(Point::new(415.0, 70.0)), Some(Owner::Wheel(1)));
    assert_eq!(drawing.pick(Point::new(200.0, -58.0)), Some(Owner::Span(1)));
    assert_eq!(drawing.pick(Point::new(200.0, 0.0)), None);
}
