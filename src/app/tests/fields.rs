use super::*;
use crate::design::examples::Template;
use crate::solver::Basis;

#[test]
fn a_field_takes_units_and_refuses_doubt_in_place() {
    let mut window = Window::new();
    window.enter("Power", "15 hp");
    assert_near(window.drive().load().unwrap().power_kw, 11.1855, 1e-4);
    let before = window.design();
    for (text, reason) in [
        ("1,450", "could mean 1450 or 1.450"),
        ("-5", "more than 0. The results still use 2850"),
        ("fast", "not a number"),
    ] {
        window.enter("Driver speed", text);
        assert!(window.shows(reason), "{text}");
        assert_eq!(window.design(), before);
    }
    window.press(Modifiers::NONE, Key::Escape);
    assert!(!window.shows("not a number"));
    window.fill("Driver speed", "900");
    window.press(Modifiers::NONE, Key::Escape);
    assert_eq!((window.design(), window.field("Driver speed").value().unwrap()), (before, "2850".into()));
    window.field("Driver speed").focus();
    window.settle();
    window.press(Modifiers::NONE, Key::ArrowUp);
    assert_near(window.drive().duty().unwrap().running.driver_rpm, 2851.0, 0.0);
}

#[test]
fn switching_units_and_tabbing_through_changes_nothing() {
    let mut design = case("knitting-machine");
    design.pulleys[1].x_mm = 415.123_456_789;
    let mut window = Window::with(design.clone());
    window.ctrl(Key::T);
    window.click_first("Switch units: ");
    assert_eq!(window.field("Power").value().unwrap(), "30.844");
    for _ in 0..90 {
        window.harness.key_press(Key::Tab);
        window.harness.step();
    }
    window.settle();
    assert_eq!(window.design(), design);
}

#[test]
fn a_list_is_worked_from_the_keyboard_and_hands_the_focus_back() {
    let mut window = Window::new();
    window.harness.get_by_role_and_label(Role::ComboBox, "Driven machine").focus();
    window.settle();
    for key in [Key::Space, Key::ArrowDown, Key::Enter] {
        window.press(Modifiers::NONE, key);
    }
    assert_eq!(window.design().service.load, crate::design::LoadClass::Heavy);
    assert!(window.harness.get_by_role_and_label(Role::ComboBox, "Driven machine").is_focused());
}

#[test]
fn a_marking_sets_the_belt() {
    let mut window = Window::new();
    window.enter("Belt marking", "HTD 1040-8M-50");
    assert_eq!(window.drive().belt_name(), "OMEGA 1040 8M 50");
    window.enter("Belt marking", "480 H 300");
    assert_eq!((window.drive().product.id.as_str(), window.drive().layout.belt_teeth()), ("zr-h", Some(96)));
}

#[test]
fn a_cure_is_one_click_and_a_typed_rating_counts() {
    let mut window = Window::new();
    window.enter("Width", "20");
    assert!(window.shows("✖ Fails"));
    window.click("Wider belt: 30 mm");
    assert!(window.shows("✓ Passes"));

    let mut window = Window::with(case("beyond-the-table"));
    window.enter("Rated power", "4");
    assert_eq!(window.drive().governing().unwrap().rating.basis, Basis::Entered);
    assert_near(window.drive().governing().unwrap().rating.transmissible_kw, 4.0 * 0.9, 1e-9);
}

/// (80 / 94.32)² is 28.1 % under 1.
#[test]
fn a_measured_frequency_gives_advice_and_a_result_its_working() {
    let mut window = Window::new().unfolding("Tensioning");
    window.enter("Measured", "80");
    assert!(window.shows("Tighten: the force is 28.1 % too low") && window.shows("Measured tension: 765 N"));
    window.harness.get_by_label("Static belt tension, run in: 925 N").hover();
    window.harness.run_steps(8);
    assert!(window.shows("0.55 · 1681.29"));
}

#[test]
fn the_duty_can_be_made_linear_and_rotary_again() {
    let mut window = Window::new();
    window.click("Linear");
    window.click("Linear drive");
    assert!(
        window.drive().axis().is_some()
            && window.drive().product.open_ended
            && window.shows("Hardest phase of the move")
    );
    window.click("Rotary");
    assert_eq!(
        (window.design().duty, window.design().belt),
        (case("knitting-machine").duty, case("knitting-machine").belt)
    );
}

#[test]
fn a_belt_named_by_its_marking_stays_when_a_pulley_changes() {
    let mut window = Window::new();
    window.enter("Belt marking", "1120 8M 30");
    window.enter("2 Driven, teeth", "80");
    assert_eq!(window.drive().layout.belt_teeth(), Some(140));
}

#[test]
fn a_measured_frequency_belongs_to_its_span() {
    let mut window = Window::new().unfolding("Tensioning");
    window.enter("Measured", "94");
    assert!(window.shows("✓ Correct"));
    window.enter("Power", "20");
    assert!(window.shows("Slacken"));
    window.enter("Belt teeth", "140");
    assert!(!window.shows("Measured tension"));
}

#[test]
fn an_unlisted_belt_survives_a_look_at_linear_motion() {
    let mut window = Window::new();
    window.enter("Belt teeth", "151");
    ["Linear", "Rotary"].into_iter().for_each(|label| window.click(label));
    assert_eq!(window.drive().layout.belt_teeth(), Some(151));
}

#[test]
fn an_axis_can_get_a_moving_motor_whose_carriage_and_wheels_can_be_dragged() {
    let mut window = Window::with(Template::LinearAxis.design());
    window.choose("Arrangement", "Moving motor");
    assert!(window.design().has_moving_motor() && window.shows("Passes"));
    // The base lies under the belt, and the travel is 700 mm.
    let under_mm = window.drive().layout.circles[0].radius + 30.0;
    window.drag((0.0, -under_mm), (600.0, -under_mm));
    let driver = window.design().pulleys[1].position();
    window.drag((350.0, driver.y), (350.0, driver.y + 100.0));
    let moved = window.design().pulleys[1].position() - driver;
    assert!(moved.x.abs() < 3.0 && (moved.y - 100.0).abs() < 3.0, "{moved:?}");
    window.choose("Arrangement", "Loop");
    assert_eq!(window.design().pulleys, Template::LinearAxis.design().pulleys);
}
