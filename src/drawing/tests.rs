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
        let size = extent(solution.drive.as_ref().unwrap(), 0.0).width();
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
        .filter(|item| item.fill == Some(Ink::Belt) && matches!(item.shape, Shape::Convexes { .. }));
    assert_eq!(teeth.flat_map(|item| item.shape.rings()).count(), 2 * 185);
}

#[test]
fn picking_finds_wheels_before_spans() {
    let design = case("knitting-machine");
    let drawing = draw(&design, &solved(&design), View::new(1.0, Style::default()));
    assert_eq!(drawing.pick(Point::new(415.0, 70.0)), Some(Owner::Wheel(1)));
    assert_eq!(drawing.pick(Point::new(200.0, -58.0)), Some(Owner::Span(1)));
    assert_eq!(drawing.pick(Point::new(200.0, 0.0)), None);
}
