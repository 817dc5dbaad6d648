use super::*;
use crate::design::{Role as Part, TakeUp, Wheel};
use crate::geometry::Side;

/// For 36 and 56 teeth of 8 mm, by the manual's closed form, which is exact to 0.001 mm here.
fn centres_for(belt_teeth: u32) -> f64 {
    let k = f64::from(belt_teeth) * 2.0 - 92.0;
    k + (k * k - 50.9296_f64.powi(2) / 8.0).sqrt()
}

#[test]
fn dragging_a_pulley_gives_a_new_belt_and_one_undo_takes_it_back() {
    let mut window = Window::new();
    let before = window.design();
    window.drag((415.0, 10.0), (335.0, 11.0));
    assert_eq!(window.drive().size(), "1040 8M 30");
    assert_near(window.drive().layout.centre_mm(), centres_for(130), 0.002);
    assert_near(window.design().pulleys[1].y_mm, 0.0, 0.0);
    assert!(window.shows("1 × Optibelt OMEGA High Power 1040 8M 30"));
    window.ctrl(Key::Z);
    assert_eq!(window.design(), before);
    assert_near(window.drive().layout.centre_mm(), 415.22, 0.005);
    window.ctrl(Key::Y);
    assert_eq!(window.drive().layout.belt_teeth(), Some(130));
}

#[test]
fn backspace_deletes_the_selected_wheel() {
    let mut window = Window::with(case("back-idler"));
    window.app_mut().state.selected = Some(1);
    window.press(Modifiers::NONE, Key::Backspace);
    assert_eq!(window.design().pulleys.len(), 2);
}

#[test]
fn the_driver_and_the_centre_dimension_can_be_dragged() {
    let mut window = Window::new();
    window.drag((0.0, 0.0), (80.0, 0.0));
    assert_near(window.design().pulleys[0].x_mm, 415.0 - centres_for(130), 0.01);
    assert_near(window.drive().layout.circles[1].centre.x, 415.0, 0.01);

    let mut window = Window::new();
    let below = -74.0 - 28.0 * window.app().canvas.camera.unwrap().dot_mm();
    window.drag((300.0, below), (220.0, below - 40.0));
    assert_near(window.design().pulleys[1].x_mm, centres_for(130), 0.002);
    assert_near(window.design().pulleys[1].y_mm, 0.0, 0.0);
}

#[test]
fn a_new_idler_takes_another_span_where_the_slack_one_has_no_room() {
    let design = Design::from_ron(
        r#"(format: 2, belt: (product: "omega-8m", width_mm: 20), duty: Rotary(power_kw: 1, speed_rpm: 1450),
            pulleys: [
                (role: Driver, wheel: Toothed(36), x_mm: 0, y_mm: 0),
                (role: Idler, wheel: Flat(85), side: Outside, x_mm: 130, y_mm: 17),
                (role: Driven, wheel: Toothed(64), x_mm: 450, y_mm: 35),
            ])"#,
    );
    let mut window = Window::with(design.unwrap());
    window.app_mut().state.apply(crate::editing::Edit::Add(crate::editing::NewWheel::InsideIdler, None));
    window.settle();
    assert!(window.drive().layout.fit.is_ok() && window.design().pulleys[2].side == Side::Inside);
    assert_eq!(window.design().pulleys[2].role, Part::Idler);
}

#[test]
fn an_idler_is_pulled_out_of_a_span_and_snaps_to_a_listed_belt() {
    let mut window = Window::new();
    let end = window.hold((200.0, 58.0), (200.0, 172.0));
    while !window.app().canvas.shows_guides() {
        std::thread::sleep(std::time::Duration::from_millis(5));
        window.harness.step();
    }
    // Still held: the wheel stands on a guide, so the take-up has nothing to do.
    assert_near(window.drive().layout.travel_mm(), 0.0, 1e-6);
    window.button(end, false);
    window.settle();
    let (design, drive) = (window.design(), window.drive());
    assert_eq!((design.pulleys[1].role, design.pulleys[1].side), (Part::Idler, Side::Inside));
    let teeth = drive.layout.belt_teeth().unwrap();
    assert!(teeth > 150 && drive.product.listed().iter().any(|entry| entry.0 == teeth));
    assert_near(drive.layout.path().unwrap().length, f64::from(teeth) * 8.0, 1e-6);
    // The idler takes up now, and the shaft stands where it is entered.
    assert_near(drive.layout.centre_mm(), 415.0, 1e-9);
    window.ctrl(Key::Z);
    assert_eq!(window.design().pulleys.len(), 2);

    window.drag((200.0, 58.0), (200.0, 5.0));
    assert!(
        matches!(window.design().pulleys[1].wheel, Wheel::Flat(_))
            && window.design().pulleys[1].side == Side::Outside
    );
}

#[test]
fn an_impossible_layout_stays_on_screen_and_dragging_back_recovers_it() {
    let mut window = Window::with(case("back-idler"));
    window.drag((400.0, 0.0), (40.0, -60.0));
    assert!(window.shows("✖ Fails") && window.shows("overlap"));
    let at = window.design().pulleys[2].position();
    window.drag((at.x + 30.0, at.y - 30.0), (430.0, -30.0));
    assert!(window.shows("✓ Passes"));
    assert_eq!(window.design().pulleys[1].side, Side::Outside);
}

#[test]
fn escape_cancels_a_drag_and_the_view_holds_still_during_one() {
    let mut window = Window::new();
    let (design, camera) = (window.design(), window.app().canvas.camera);
    let end = window.hold((415.0, 0.0), (540.0, 200.0));
    assert_eq!(window.app().canvas.camera, camera);
    window.harness.key_press(Key::Escape);
    window.harness.step();
    window.button(end, false);
    window.settle();
    assert_eq!(window.design(), design);
}

#[test]
fn the_pivot_and_the_carriage_follow_the_pointer() {
    let mut window = Window::with(case("pivot-idler"));
    window.drag((100.0, -20.0), (90.0, 10.0));
    let Some(TakeUp::Pivot { x_mm, y_mm, .. }) = window.design().take_up else { panic!("no pivot") };
    assert!(Point::new(x_mm, y_mm).distance(Point::new(90.0, 10.0)) < 1.0);

    // The axis is drawn at its incline of 30°, with the carriage at the middle of the upper span.
    let mut window = Window::with(case("linear-axis"));
    let drawn = |x: f64| crate::geometry::rotate((x, 60.0).into(), 30_f64.to_radians()).into();
    window.drag(drawn(1300.0), drawn(1300.0 + 525.0));
    assert_near(window.app().state.carriage, 0.75, 0.01);
}

#[test]
fn the_drawing_works_from_the_keyboard() {
    let mut window = Window::new();
    window.press(Modifiers::NONE, Key::PageUp);
    assert_near(window.drive().layout.centre_mm(), centres_for(152), 0.002);
    window.ctrl(Key::D);
    window.enter("Typed centre distance", "335");
    assert_eq!(window.drive().layout.belt_teeth(), Some(130));
    window.press(Modifiers::NONE, Key::N);
    window.press(Modifiers::SHIFT, Key::ArrowUp);
    assert_eq!(window.design().pulleys[0].position(), Point::new(0.0, 10.0));
    for (key, count) in [(Key::B, 3), (Key::S, 3), (Key::Delete, 2), (Key::I, 3)] {
        window.press(Modifiers::NONE, key);
        assert!(window.design().pulleys.len() == count && window.drive().layout.fit.is_ok(), "{key:?}");
    }
    window.press(Modifiers::NONE, Key::L);
    let (locked, at) = (window.design(), window.design().pulleys[1].position());
    window.drag((at.x, at.y), (at.x, at.y + 40.0));
    assert_eq!(window.design(), locked);
}

#[test]
fn pasted_rows_replace_the_wheels() {
    let mut window = Window::new();
    window.harness.event(Event::Paste("0\t0\t36\n200\t120\t30\tidler\n400\t0\t56\n".into()));
    window.settle();
    window.click("Replace the wheels");
    assert_eq!(window.design().pulleys[1].wheel, Wheel::Toothed(30));
    assert!(window.drive().layout.fit.is_ok());
}

#[test]
fn an_idle_window_asks_for_no_repaint() {
    let mut window = Window::new();
    window.field("Power").focus();
    for key in [Key::Num1, Key::Num2, Key::Num3, Key::Num4] {
        window.settle();
        window.harness.run_steps(3);
        let delay = window.harness.output().viewport_output[&egui::ViewportId::ROOT].repaint_delay;
        assert_eq!(delay, std::time::Duration::MAX, "{:?}", window.harness.ctx.repaint_causes());
        window.ctrl(key);
    }
}

#[test]
fn sections_out_of_sight_rest_during_a_drag_and_are_back_after_it() {
    let mut window = Window::new();
    assert!(window.shows("Pulley 2 results"));
    let end = window.hold((415.0, 10.0), (335.0, 11.0));
    assert!(window.shows("Parts to order") && !window.shows("Pulley 2 results"));
    window.button(end, false);
    window.settle();
    assert!(window.shows("Pulley 2 results"));
}
