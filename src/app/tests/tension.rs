//! Fixed centres, warming and springs in the window.

use super::*;
use crate::design::{Frame, TensionChoice, Warming};

#[test]
fn fixed_centres_lead_with_the_fit_and_a_take_up_ends_that() {
    let mut window = Window::with(case("warm-frame")).unfolding("Take-up");
    window.choose("Kind", "Fixed centres");
    assert_eq!(window.design().tension, TensionChoice::Fit);
    assert!(window.shows("Tension from the fit") && window.shows("Bore the holes"));
    assert!(!window.shows("Tension the belt to this frequency"));
    window.choose("Kind", "Slide");
    assert!(
        window.design().tension == TensionChoice::Taut && window.shows("Tension the belt to this frequency")
    );
}

#[test]
fn a_spring_begins_with_the_force_needed_and_outlasts_fixed_centres() {
    let design = case("warm-frame").to_builder().warming(None).draft();
    let mut window = Window::with(design).unfolding("Take-up");
    window.click("A spring pushes it");
    // 2 · (F / 2 + F / 7) is 739 N.
    assert_eq!(window.design().tension, TensionChoice::Spring(740.0));
    window.choose("Kind", "Fixed centres");
    assert_eq!(window.design().tension, TensionChoice::Fit);
    window.choose("Kind", "Slide");
    assert_eq!(window.design().tension, TensionChoice::Spring(740.0));
}

#[test]
fn a_warming_is_entered_and_shown_on_the_gauge() {
    let design = case("warm-frame").to_builder().warming(None).draft();
    let mut window = Window::with(design).unfolding("Warming");
    window.choose("Frame", "Aluminium");
    window.enter("Coldest", "-15");
    window.enter("Hottest", "72 °F");
    let Some(Warming { frame: Frame::Aluminium, least_k, most_k, .. }) = window.design().warming else {
        panic!()
    };
    assert!(least_k == -15.0 && (most_k - 40.0).abs() < 1e-9);
    assert!(window.shows("hot 722 N"));
}

#[test]
fn the_take_up_comes_back_as_it_was_after_fixed_centres() {
    let mut window = Window::with(crate::testing::fixture("format-3/made")).unfolding("Take-up");
    window.enter("Slot to", "30");
    let before = window.design();
    window.choose("Kind", "Fixed centres");
    window.choose("Kind", "Slide");
    assert_eq!((window.design().take_up, window.design().slot_mm), (before.take_up, before.slot_mm));
}
