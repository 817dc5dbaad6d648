//! What the designer typed stays.

use super::jobs::with_three_shafts;
use super::*;
use crate::design::{Pulley, Role as WheelRole, TakeUp};
use crate::editing::{Edit, NewWheel};
use crate::solver::Finding;

impl Window {
    pub(super) fn apply(&mut self, edit: Edit) {
        self.app_mut().state.apply(edit);
        self.settle();
    }

    pub(super) fn set_slot(&mut self, slot_mm: (f64, f64)) {
        let take_up = self.design().take_up;
        self.app_mut().state.project.set_take_up(take_up, Some(slot_mm));
        self.settle();
    }

    fn entered(&self) -> Vec<Point> {
        let design = self.design();
        design.shafts().map(|wheel| design.pulleys[wheel].position()).collect()
    }
}

#[test]
fn a_new_idler_takes_up_and_no_shaft_moves() {
    let mut window = Window::with(crate::design::examples::Template::ThreeShafts.design());
    let shafts =
        |design: Design| design.loaded().map(|wheel| design.pulleys[wheel].position()).collect::<Vec<_>>();
    let before = shafts(window.design());
    window.press(Modifiers::NONE, Key::B);
    let design = window.design();
    assert_eq!(design.pulleys[design.moving_wheel().unwrap()].role, WheelRole::Idler);
    assert!(
        design.loaded().map(|wheel| window.drive().layout.circles[wheel].centre).eq(before.iter().copied())
    );
    assert_eq!(shafts(design), before);
}

#[test]
fn deleting_the_tensioner_moves_no_shaft() {
    let mut window = with_three_shafts();
    let tensioner = window.design().moving_wheel().unwrap();
    window.click("Table");
    window.click(&format!("Select wheel {}", tensioner + 1));
    window.harness.key_press(Key::Delete);
    window.settle();
    let places: Vec<_> = window.drive().layout.circles.iter().map(|c| (c.centre.x, c.centre.y)).collect();
    assert_eq!(places, [(0.0, 0.0), (300.0, 120.0), (450.0, -80.0)]);
    assert!(window.shows("nothing tensions the belt") && window.shows("✖ Fails"));
}

#[test]
fn a_typed_centre_distance_leaves_the_slide_and_the_slot() {
    let mut design = case("knitting-machine");
    design.pulleys[1].y_mm = 60.0;
    design.take_up = Some(TakeUp::Slide { pulley: 2, angle_deg: 0.0 });
    let mut window = Window::with(design);
    window.enter("Centre distance", "500");
    // A right triangle of 500 and 60 mm.
    let place = window.design().pulleys[1].position();
    assert!(place.distance(Point::new(496.387, 60.0)) < 1e-3, "{place}");
    window.set_slot((-40.0, 15.0));
    window.enter("Centre distance", "600");
    assert_eq!(
        (window.design().pulleys[1].position(), window.design().slot_mm),
        (place, Some((-40.0, 15.0)))
    );
    assert!(window.shows("outside its slot"));
    window.enter("Centre distance", "50");
    assert!(window.shows("cannot reach that distance"));
}

/// The next belt is 208 mm longer, which is more than a roller on the back can take up.
#[test]
fn a_new_idler_takes_up_even_where_it_reaches_no_listed_belt() {
    let pulleys = [Pulley::driver(36), Pulley::driven(90).at(640.31, 0.0)];
    let builder = Design::builder("delta-chain-8mdc").width_mm(21.0).belt_teeth(224).pulleys(pulleys);
    let mut window = Window::with(builder.build().unwrap());
    window.press(Modifiers::NONE, Key::B);
    assert!(window.shows("No listed belt fits within the travel"));
    assert_near(window.drive().layout.centre_mm(), 640.31, 1e-9);
}

#[test]
fn a_typed_place_outlasts_every_choice_of_a_belt() {
    let pivot = TakeUp::Pivot { pulley: 2, x_mm: 400.0, y_mm: -250.0 };
    for take_up in [None, Some(TakeUp::Slide { pulley: 1, angle_deg: 20.0 }), Some(pivot)] {
        let mut window = Window::with(Design { take_up, ..case("knitting-machine") });
        let typed = window.entered();
        window.apply(Edit::BeltTeeth(160));
        // For 36 and 56 teeth of 8 mm, by the manual's closed form.
        assert_near(window.drive().layout.centre_mm(), 455.29, 0.005);
        assert_eq!(window.entered(), typed);
        // The tab opens on the recommendations.
        for page in ["Compare tab", "All drives"] {
            window.click(page);
            let before = window.design();
            window.harness.get_all_by_label_contains("Use ").nth(1).unwrap().click();
            window.settle();
            assert!(window.design() != before && window.entered() == typed, "{page}, {take_up:?}");
            assert_near(window.drive().layout.centre_mm(), 425.0, 25.0);
        }
    }
}

#[test]
fn a_place_that_was_worked_out_follows_the_belt_until_one_is_typed() {
    let mut window = Window::with(crate::design::examples::Template::TwoPulleys.design());
    window.apply(Edit::BeltTeeth(160));
    assert_near(window.entered()[1].x, 455.29, 0.005);
    window.click("Table");
    window.enter("x of wheel 2", "450");
    window.apply(Edit::BeltTeeth(150));
    assert!(window.entered()[1].x == 450.0 && window.shows("is at x 415.22 mm"));
    window.click("Use this position");
    assert_near(window.entered()[1].x, 415.22, 0.005);
}

#[test]
fn the_centre_distance_moves_the_shaft_that_takes_up() {
    let slide = TakeUp::Slide { pulley: 1, angle_deg: 0.0 };
    let mut window = Window::with(Design { take_up: Some(slide), ..case("knitting-machine") });
    window.enter("Centre distance", "455");
    assert_eq!(window.entered(), [Point::new(-40.0, 0.0), Point::new(415.0, 0.0)]);
}

#[test]
fn dragging_the_centre_dimension_leaves_a_shaft_on_its_arc() {
    let pivot = TakeUp::Pivot { pulley: 2, x_mm: 415.0, y_mm: -250.0 };
    let mut window = Window::with(Design { take_up: Some(pivot), ..case("knitting-machine") });
    let below = -74.0 - 28.0 * window.app().canvas.camera.unwrap().dot_mm();
    window.drag((300.0, below), (340.0, below));
    assert_near(window.drive().layout.centre_mm(), 455.29, 0.005);
    assert_near(window.entered()[1].distance(Point::new(415.0, -250.0)), 250.0, 1e-6);
}

#[test]
fn a_typed_input_that_cannot_stay_is_named() {
    let pivot = Some(TakeUp::Pivot { pulley: 2, x_mm: 415.0, y_mm: -250.0 });
    let tension = crate::design::TensionChoice::Force(900.0);
    let mut window = Window::with(Design { take_up: pivot, tension, ..case("knitting-machine") });
    window.apply(Edit::ToggleLock(1));
    assert!(window.design().take_up == pivot && window.shows("still tensions"));
    let rows = crate::design::pasted_pulleys("0;0;36;driver\n415;0;56", &[], Default::default());
    window.app_mut().state.edit_target(|target| target.centre_mm = None);
    window.settle();
    window.apply(Edit::Pulleys(rows.unwrap()));
    assert!(window.shows("pivot was removed"));
    window.click("Compare tab");
    window.click_first("Use ");
    assert!(window.shows("The tension that you entered belonged to the old belt"));
}

#[test]
fn a_drive_that_brings_another_place_says_so() {
    let mut window = Window::with(case("knitting-machine"));
    window.apply(Edit::Keep("Near".into(), Box::new(window.app().state.project.choice.clone())));
    window.apply(Edit::Move(1, Point::new(455.0, 0.0)));
    window.apply(Edit::SwitchTo(0));
    assert!(window.shows("is at x 415 mm, y 0 mm. Before, it was at x 455 mm, y 0 mm"));
}

#[test]
fn a_guide_that_is_typed_for_a_recommended_tensioner_outlasts_the_next_recommendation() {
    let mut window = with_three_shafts().unfolding("Take-up");
    window.enter("Slot from", "-95");
    window.choose("Kind", "Pivot");
    let typed = window.design();
    assert!(matches!((typed.take_up, typed.slot_mm), (Some(TakeUp::Pivot { .. }), Some((-95.0, _)))));
    window.click("Compare tab");
    window.harness.get_all_by_label_contains("Use ").nth(1).unwrap().click();
    window.settle();
    let used = window.design();
    assert!(used != typed && (used.take_up, used.slot_mm) == (typed.take_up, typed.slot_mm));
}

#[test]
fn the_wanted_speed_stays_with_its_shaft_when_another_comes_before_it() {
    let mut window = Window::with(case("knitting-machine"));
    window.apply(Edit::Add(NewWheel::Driven, Some(Point::new(200.0, 160.0))));
    let design = window.design();
    assert_eq!([1, 2].map(|wheel| design.wanted_rpm_of(wheel, &design.target)), [None, Some(1830.0)]);
    assert!(window.shows("no longer checked") && !window.shows("outside the wanted"));
    window.apply(Edit::Resize(2, crate::design::Wheel::Toothed(40)));
    let findings = &window.app().state.solved.solution.findings;
    let is_missed =
        |finding: &Finding| matches!(finding, Finding::TargetSpeed { wheel: 2, wanted: 1830.0, .. });
    assert!(findings.iter().any(is_missed), "{findings:?}");
    window.apply(Edit::Remove(1));
    assert_eq!(window.design().target.speed_rpm, Some(1830.0));
}

#[test]
fn a_flip_leads_the_belt_to_a_typed_place_and_moves_any_other() {
    // The upper span runs at y 91.7 mm, so the middle pulley, of radius 30.6 mm, meets it from either side.
    let shafts = [Pulley::driver(72), Pulley::driven(24).at(400.0, 100.0), Pulley::driven(72).at(800.0, 0.0)];
    let design = Design::builder("omega-d8m").pulleys(shafts).take_up(TakeUp::Fixed);
    let mut window = Window::with(design.build().unwrap());
    let typed = window.entered();
    window.apply(Edit::FlipSide(1));
    assert!(window.entered() == typed && window.drive().layout.fit.is_ok());
    window.apply(Edit::FlipSide(1));
    window.apply(Edit::Move(1, Point::new(400.0, 300.0)));
    window.apply(Edit::FlipSide(1));
    assert!(window.entered()[1] == Point::new(400.0, 300.0) && window.shows("Move the wheel, or undo"));

    let mut window = Window::with(case("knitting-machine"));
    window.apply(Edit::Add(NewWheel::InsideIdler, None));
    window.apply(Edit::FlipSide(window.design().moving_wheel().unwrap()));
    assert!(window.design().bends_backwards() && window.drive().layout.fit.is_ok());
}

#[test]
fn pasted_wheels_are_the_same_machine_in_any_order_and_a_new_idler_takes_up() {
    let pivot = Some(TakeUp::Pivot { pulley: 1, x_mm: 0.0, y_mm: -250.0 });
    let mut window = Window::with(Design { take_up: pivot, ..case("knitting-machine") });
    window.apply(Edit::Keep("First".into(), Box::new(window.app().state.project.choice.clone())));
    let paste = |window: &mut Window, rows| {
        let wheels = crate::design::pasted_pulleys(rows, &window.design().pulleys, Default::default());
        window.apply(Edit::Pulleys(wheels.unwrap()));
        window.design()
    };
    let swapped = paste(&mut window, "415;0\n0;0");
    assert_eq!((swapped.driver(), window.app().state.project.difference_of(0)), (1, None));
    assert_eq!(paste(&mut window, "0;0\n200;120;36;idler\n415;0").moving_wheel(), Some(1));
    assert_near(window.drive().layout.centre_mm(), 415.0, 1e-9);
}

#[test]
fn a_change_of_role_tells_of_the_speed_that_goes_with_it() {
    let mut window = with_three_shafts();
    window.apply(Edit::Role(window.design().driven(), WheelRole::Idler));
    assert!(window.shows("belonged to its old role"));
}
