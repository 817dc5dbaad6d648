//! The page that makes one wheel.

use super::*;
use crate::testing::fixture;

fn making(design: Design, wheel: usize) -> Window {
    let mut window = Window::with(design);
    window.app_mut().state.selected = Some(wheel);
    window.settle();
    window.click("Make this pulley");
    window
}

#[test]
fn a_hub_that_is_too_thin_is_refused_until_it_is_undone() {
    let mut window = making(fixture("format-3/made"), 0);
    assert!(window.shows("Groove basis: standard"));
    window.enter("Hub diameter", "40");
    assert!(window.shows("It must be at least 43 mm") && !window.shows("Groove basis"));
    window.ctrl(Key::Z);
    assert_eq!(window.design().pulleys[0].hub.unwrap().diameter_mm, Some(56.0));
}

#[test]
fn a_typed_face_leaves_stock_and_the_standard_part_returns_to_it() {
    let mut window = making(case("knitting-machine"), 0);
    let before = window.design();
    window.enter("Face width", "33");
    assert!(window.drive().wheels[0].part.stock().is_none() && window.shows("Made to order"));
    window.click("Use the standard part");
    assert_eq!(window.design(), before);
}

#[test]
fn the_exported_file_has_the_clearance_and_the_design_does_not() {
    let mut window = making(fixture("format-3/made"), 0);
    let (before, path) = (window.design(), window.home.path().join("wheel.stl"));
    window.enter("Clearance", "0.08");
    window.click("Mesh for printing as STL…");
    window.enter_path(&path);
    assert!(String::from_utf8_lossy(&std::fs::read(path).unwrap()[..80]).contains("clearance 0.08"));
    assert_eq!(window.design(), before);
}
