use super::*;
use crate::design::examples::Template;
use crate::design::{Duty, TensionChoice};
use crate::solver::Verdict;

impl Window {
    fn verdict(&self) -> Verdict {
        self.app().state.solved.solution.verdict()
    }

    fn draws(&self, text: &str) -> bool {
        self.app().canvas.texts().any(|drawn| drawn == text)
    }
}

#[test]
fn a_new_design_has_no_load_until_one_is_typed_in_any_order() {
    let mut window = Window::with(Template::TwoPulleys.design()).unfolding("Tensioning");
    assert!(window.shows("No load is entered") && window.shows("Minimum tension (assumed): 150 N"));
    window.enter("Power", "4");
    assert!(window.shows("Enter the speed too") && window.design().duty == Duty::Unknown);
    window.enter("Driver speed", "1450");
    assert_eq!((window.verdict(), window.design().duty), (Verdict::Pass, case("back-idler").duty));
    window.fill("Power", " ");
    window.press(Modifiers::NONE, Key::Enter);
    assert!(window.verdict() == Verdict::Unrated && window.shows("The teeth can carry"));
}

#[test]
fn a_chosen_case_shows_its_forces_and_the_cure_makes_it_taut() {
    let mut window = Window::with(case("hard-start")).unfolding("Tensioning").unfolding("Load cases");
    window.click("Case Starting, governs: 2400, 1200, 2400; goes slack");
    assert!(
        window.draws("2400 N, tight")
            && window.draws("0 N, goes slack")
            && window.draws("2400 N on the shaft")
    );
    window.click("Raise the tension to 1320 N");
    assert!(window.draws("2520 N, tight") && window.draws("120 N, slack side"));
    assert!(window.shows("Tension gauge: run in 1320 N, minimum (assumed) 150 N, required 1200 N"));
}

/// 71.046 Hz on this span stand for 80 N.
#[test]
fn a_typed_frequency_sets_the_one_tension() {
    let mut window = Window::with(case("no-load")).unfolding("Tensioning");
    window.enter("or frequency", "71.046");
    let TensionChoice::Force(force_n) = window.design().tension else { panic!("it is typed") };
    assert_near(force_n, 80.0, 0.01);
    assert!(window.shows("Frequency, run in: 71.05 Hz"));
    window.enter("Measured", "76.2");
    assert!(window.shows("✓ Correct"));
}

#[test]
fn a_share_may_be_typed_as_a_power() {
    let mut window = Window::with(case("serpentine"));
    window.ctrl(Key::T);
    window.enter("Share of wheel 2", "800 W");
    assert_near(window.drive().turning[1].power_kw, 0.8, 1e-12);
    window.enter("Share of wheel 2", "3");
    assert_near(window.drive().turning[1].power_kw, 1.0, 1e-12);
}

#[test]
fn a_further_duty_is_added_named_and_removed() {
    let mut window = Window::with(case("hard-start-taut")).unfolding("Load cases");
    window.click("Starting, braking, further duties");
    window.click("Add a further duty");
    window.enter("Name of further duty 1", "Inching");
    window.enter("Speed", "200");
    assert!(window.verdict() == Verdict::Fail && window.shows("Case Inching, governs"));
    window.click("Remove further duty 1");
    assert_eq!(window.design(), case("hard-start-taut"));
}
