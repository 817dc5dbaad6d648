//! What is typed on the start page is not lost.

use super::jobs::FAN;
use super::*;

fn filled() -> Window {
    let mut window = Window::at_first_start();
    window.fill_all(&FAN[..3]);
    window
}

fn text_in(window: &Window, field: &'static str) -> String {
    window.field(field).value().unwrap()
}

#[test]
fn quitting_asks_about_a_filled_form_and_can_keep_it() {
    let mut window = filled();
    window.ctrl(Key::Q);
    window.click("Cancel");
    assert!(!window.app().may_close);
    window.ctrl(Key::Q);
    window.click("Keep for next time");
    assert!(window.app().may_close);
    let home = window.home.clone();
    drop(window);

    let mut window = Window::in_home(home.clone());
    assert!(window.shows("Continue with your form?"));
    window.click("Restore");
    assert_eq!(text_in(&window, "Motor speed"), "1450");
    window.ctrl(Key::Q);
    window.click("Discard");
    drop(window);
    assert!(!Window::in_home(home).shows("Restore"));
}

#[test]
fn a_form_and_a_design_both_outlast_a_crash() {
    let mut window = Window::new();
    window.enter("Power", "7");
    window.click("Start tab");
    window.click("Check an existing drive");
    window.fill("Marking", "HTD 800-5M-15");
    let home = window.home.clone();
    drop(window);

    let mut window = Window::in_home(home);
    assert!(window.shows("an untitled design and a filled form"));
    window.click("Restore");
    assert_eq!(text_in(&window, "Marking"), "HTD 800-5M-15");
    assert_near(window.drive().load().unwrap().power_kw, 7.0, 0.0);
}

#[test]
fn only_a_form_that_is_in_no_design_is_asked_about() {
    let mut window = filled();
    window.click("Clear the form");
    window.click_first("Switch units: ");
    assert!(window.app().start.unused_forms().is_none());
    window.click_first("Switch units: ");

    window.click("Check an existing drive");
    window.fill("Marking", "800-5M");
    window.click("Size a new drive");
    window.fill_all(&FAN);
    window.click_first("Use ");
    assert!(window.app().start.unused_forms().is_some(), "the marking is in no design");
    window.click("Start tab");
    window.click("Check an existing drive");
    window.click("Clear the form");
    window.ctrl(Key::Q);
    window.click("Discard");
    assert!(window.app().may_close);
}

#[test]
fn a_stored_form_of_format_1_opens_whole() {
    let home = tempfile::tempdir().unwrap();
    let copy = home.path().join("recovery/window-a");
    std::fs::create_dir(copy.parent().unwrap()).unwrap();
    std::fs::write(copy.with_extension("lock"), "").unwrap();
    std::fs::write(copy.with_extension("form"), include_str!("../../../tests/fixtures/form-1/start.form"))
        .unwrap();
    let mut window = Window::in_home(home.into());
    window.click("Restore");
    assert_eq!([text_in(&window, "Power"), text_in(&window, "Centre distance")], ["5.5", "500 to 600"]);
    assert!(window.harness.query_by_value("IEC, 4 poles, about 1450 rpm").is_some());
    window.click("Check an existing drive");
    assert_eq!(text_in(&window, "Driven, teeth"), "72");
    window.click("Lay out shafts or an axis");
    assert_eq!(text_in(&window, "Moving mass"), "12");
    window.click("Fixed shafts");
    assert_eq!(text_in(&window, "Shaft B, y"), "-80");
}
