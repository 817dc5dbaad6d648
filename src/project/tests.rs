use std::path::Path;

use proptest::prelude::*;

use super::*;
use crate::design::{self, Design, Pulley, Role, TakeUp, Wheel, examples, pasted_pulleys};
use crate::geometry::{Point, Side};
use crate::testing::{any_design, case, seeded};
use crate::units::Style;

fn designs_in(folder: &Path) -> Vec<Design> {
    let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths
        .flat_map(
            |path| if path.is_dir() { designs_in(&path) } else { Design::open(&path).into_iter().collect() },
        )
        .collect()
}

fn keeping(design: &Design, others: &[&Design]) -> Design {
    let kept = |other: &&Design| {
        let design = Design {
            title: Default::default(),
            underlay: None,
            alternatives: Vec::new(),
            ..Design::clone(other)
        };
        design::Alternative { name: "Kept".into(), design }
    };
    Design { alternatives: others.iter().map(kept).collect(), ..design.clone() }
}

#[test]
fn every_stored_design_comes_back_from_its_project() {
    let mut designs = designs_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests"));
    designs.extend(examples::EXAMPLES.map(|example| example.design()));
    designs.extend(examples::Template::ALL.map(examples::Template::design));
    assert!(designs.len() > 70 && designs.iter().any(|design| !design.alternatives.is_empty()));
    for design in &designs {
        assert_eq!(&Project::of(design).design(), design);
    }
    for pair in designs.windows(2) {
        let design = keeping(&pair[0], &[&pair[1], &pair[0]]);
        assert_eq!(Project::of(&design).design(), design);
    }
}

/// A design, and the same with some of what a drive or a machine may differ in.
fn with_a_variant() -> impl Strategy<Value = (Design, Design)> {
    (any_design(), any_design(), prop::array::uniform8(any::<bool>())).prop_map(|(design, other, takes)| {
        let mut variant = design.clone();
        let last = variant.pulleys.last_mut().unwrap();
        (last.floating, last.locked) = (takes[0], takes[1] && takes[2]);
        last.x_mm += if takes[2] { 0.0 } else { 25.0 };
        if takes[3] {
            (variant.take_up, variant.slot_mm) = (other.take_up, other.slot_mm);
        }
        if takes[4] {
            variant
                .pulleys
                .insert(1, Pulley { placed: takes[5], ..Pulley::idler(Wheel::Flat(60.0), Side::Outside) });
        }
        variant.belt = other.belt;
        variant.measure_on_span = takes[6].then_some(2);
        variant.pulleys.rotate_left(usize::from(takes[7]));
        (design, variant)
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_generated_design_comes_back_from_its_project((design, variant) in with_a_variant()) {
        let formatted = |design: Design| Design { format: design::FORMAT, ..design };
        let (design, variant) = (formatted(design), formatted(variant));
        for whole in [keeping(&design, &[&variant, &design]), keeping(&variant, &[&design])] {
            // A design that is not valid need only be harmless.
            let composed = Project::of(&whole).design();
            prop_assert!(whole.validate().is_err() || composed == whole, "{composed:#?}");
        }
    }
}

#[test]
fn an_alternative_with_other_centres_on_the_same_line_shares_the_machine() {
    let (design, mut longer) = (case("knitting-machine"), case("knitting-machine"));
    (longer.belt.teeth, longer.pulleys[1].x_mm) = (Some(160), 455.0);
    let mut project = Project::of(&keeping(&design, &[&longer]));
    assert_eq!((project.has_own_machine(0), project.difference_of(0)), (false, None));
    project.machine.service.oil = true;
    assert!(project.design_of_alternative(0).service.oil);
}

#[test]
fn an_alternative_for_another_machine_keeps_that_and_says_how_it_differs() {
    let design = case("serpentine");
    let shaft = design.driven();
    let difference = |change: &dyn Fn(&mut Design)| {
        let mut other = design.clone();
        change(&mut other);
        let project = Project::of(&keeping(&design, &[&other]));
        assert!(project.has_own_machine(0));
        project.difference_of(0)
    };
    assert_eq!(difference(&|other| other.service.oil = true), Some(Difference::Duty));
    assert_eq!(
        difference(&|other| other.pulleys[shaft].y_mm += 5.0),
        Some(Difference::Place { wheel: shaft })
    );
    assert_eq!(
        difference(&|other| other.pulleys[shaft].side = Side::Inside),
        Some(Difference::Turns { wheel: shaft })
    );
    assert_eq!(difference(&|other| other.pulleys.push(Pulley::driven(30))), Some(Difference::Shafts));
    assert_eq!(difference(&|other| other.pulleys[shaft].name = "Renamed".into()), None);
}

#[test]
fn a_shaft_on_its_arc_is_in_place_whatever_the_idlers() {
    let mut pair = case("knitting-machine");
    pair.take_up = Some(TakeUp::Pivot { pulley: 2, x_mm: 400.0, y_mm: -250.0 });
    pair.pulleys[1].move_to(Point::new(400.0, 0.0));
    let mut with_idler = pair.clone();
    with_idler.pulleys.push(Pulley::idler(Wheel::Flat(90.0), Side::Outside));
    let mut difference_at = |x, y| {
        pair.pulleys[1].move_to(Point::new(x, y));
        Project::of(&keeping(&with_idler, &[&pair])).difference_of(0)
    };
    // 70, 240 and 250 make a right triangle.
    assert_eq!(difference_at(470.0, -10.0), None);
    assert_eq!(difference_at(470.0, 0.0), Some(Difference::Place { wheel: 1 }));
}

#[test]
fn a_shafts_pivot_that_only_an_alternative_uses_is_the_machines() {
    let pivot = Some(TakeUp::Pivot { pulley: 1, x_mm: 0.0, y_mm: -250.0 });
    let pair = Design { take_up: pivot, ..case("knitting-machine") };
    let mut project = Project::of(&keeping(&pair, &[&pair]));
    let idler = project.insert_wheel(0, &Pulley::idler(Wheel::Flat(90.0), Side::Outside));
    let mut reopened = Project::of(&project.design());
    assert!(!reopened.has_own_machine(0));
    reopened.remove_wheel(idler);
    assert_eq!(reopened.present_design(), pair);
}

#[test]
fn the_take_up_stays_with_its_wheel() {
    let mut project = Project::of(&case("serpentine"));
    let moving = |project: &Project| {
        let design = project.present_design();
        design.moving_wheel().map(|wheel| design.pulleys[wheel].wheel)
    };
    project.insert_wheel(0, &Pulley::driven(30));
    assert_eq!(moving(&project), Some(Wheel::Toothed(48)));
    project.reverse_order();
    project.remove_wheel(2);
    assert_eq!(moving(&project), Some(Wheel::Toothed(48)));
    project.remove_wheel(1);
    assert_eq!(project.present_design().typed_guide(), None);
}

#[test]
fn a_shafts_data_and_take_up_follow_it_through_a_paste() {
    let mut present = case("knitting-machine");
    (present.pulleys[1].name, present.pulleys[1].max_load_n) = ("Pump".into(), Some(800.0));
    present.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 });
    // By its place, by its role, by its name, and in a layout that is shifted whole.
    for (rows, pump) in [
        ("0;0;32\n150;230;32\n415;0;80", 2),
        ("0;0;32\n150;230;32;idler\n500;50;80", 2),
        ("0;0;32\n150;230;32\n500;50;80;pump", 2),
        ("415;0\n830;0", 1),
    ] {
        let mut design = present.clone();
        let wheels = pasted_pulleys(rows, &present.pulleys, Style::default()).unwrap();
        design.change(|project| project.replace_wheels(&wheels));
        let limited = design.pulleys.iter().position(|pulley| pulley.max_load_n.is_some());
        // A new idler takes up instead.
        let moving = design.first(Role::Idler).unwrap_or(pump);
        assert_eq!((limited, design.moving_wheel()), (Some(pump), Some(moving)), "{rows}");
        assert_eq!(design.wanted_rpm_of(pump, &design.target), Some(1830.0), "{rows}");
    }
}

#[test]
fn the_span_to_measure_on_follows_its_two_wheels() {
    let after = |edit: fn(&mut Project)| {
        let mut project = Project::of(&Design { measure_on_span: Some(2), ..case("serpentine") });
        edit(&mut project);
        project.present_design().measure_on_span
    };
    assert_eq!(after(|project| _ = project.insert_wheel(0, &Pulley::driven(30))), Some(3));
    assert_eq!(after(|project| _ = project.insert_wheel(1, &Pulley::driven(30))), None);
    assert_eq!(after(|project| project.remove_wheel(3)), Some(2));
    assert_eq!(after(|project| project.remove_wheel(2)), None);
    assert_eq!(after(Project::reverse_order), Some(3));
}
