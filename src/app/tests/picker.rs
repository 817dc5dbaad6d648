//! Choosing a belt by profile or marking, and the own belts that start from either.

use super::*;

impl Window {
    pub(super) fn choose(&mut self, menu: &'static str, entry: &str) {
        self.harness.get_by_role_and_label(Role::ComboBox, menu).click();
        self.settle();
        self.click(entry);
    }
}

#[test]
fn a_belt_is_chosen_by_profile_and_then_by_grade() {
    let mut window = Window::new();
    window.click_first("Product: ");
    assert!(window.shows("ALPHA FLEX 8M") && !window.shows("SYNCHROFLEX"));
    ["AT profile AT10", "SYNCHROFLEX GEN III AT10"].into_iter().for_each(|label| window.click(label));
    assert_eq!(window.drive().product.id, "synchroflex-gen3-at10");
    assert!(!window.shows("Choose a belt"));
}

#[test]
fn the_picker_is_worked_by_keys_alone() {
    let mut window = Window::with(case("knitting-machine"));
    let wheels = window.design().pulleys.len();
    window.harness.get_by_label_contains("Product: ").focus();
    window.settle();
    // I would add an idler to the drawing behind the dialog.
    for key in [Key::Enter, Key::I, Key::ArrowRight, Key::Enter, Key::Enter] {
        window.press(Modifiers::NONE, key);
    }
    assert_eq!((window.drive().product.id.as_str(), window.design().pulleys.len()), ("omega-14m", wheels));
    assert!(window.harness.get_by_label_contains("Product: ").is_focused());
}

#[test]
fn the_picker_and_the_catalogue_filter_by_maker() {
    let mut window = Window::new();
    window.click_first("Product: ");
    window.choose("Maker", "Gates");
    assert!(window.shows("Poly Chain profile 8MGT") && !window.shows("HTD profile"));
    ["Cancel", "Catalogue tab"].into_iter().for_each(|label| window.click(label));
    window.choose("Maker", "Elatech");
    window.click("T profile T5");
    assert!(window.shows("ELATECH M T5") && !window.shows("SYNCHROFLEX T5"));
}

#[test]
fn a_marking_offers_every_product_that_fits() {
    let mut window = Window::new();
    window.fill("Belt marking", "16 T5/455");
    assert!(window.shows("SYNCHROFLEX T5"));
    window.click("BRECOFLEX T5");
    assert_eq!(window.drive().belt_name(), "BRECOFLEX 16 T5/455");
}

#[test]
fn a_plain_marking_never_keeps_a_stronger_belt() {
    let mut window = Window::new();
    for (before, marking, id) in [
        ("OMEGA HP 2000 8M 30", "HTD 2000-8M-30", "omega-8m"),
        ("8MGT-2000-36", "2000-8MGT-12", "powergrip-gt3-8m"),
    ] {
        window.enter("Belt marking", before);
        window.enter("Belt marking", marking);
        assert_eq!(window.drive().product.id, id);
    }
    window.enter("Belt marking", "GT3 1800 6");
    assert!(window.shows("2 or 3 mm pitch") && !window.shows("gives no width"));
    window.enter("Belt marking", "HTD 1200-8M");
    assert!(window.shows("gives no width"));
}

#[test]
fn a_marking_of_the_same_length_leaves_the_entered_places() {
    let mut window = Window::new();
    window.enter("Belt marking", "8MGT-2000-36");
    window.enter("Centre distance", "800");
    let entered = window.design().pulleys[1].position();
    window.enter("Belt marking", "2000-8MGT-12");
    assert_eq!(window.design().pulleys[1].position(), entered);
}

#[test]
fn a_lacking_profile_leads_to_an_own_belt_of_that_size() {
    let mut window = Window::new();
    window.fill("Belt marking", "100 S2M 900");
    assert!(window.shows("The catalogue has no S2M belt"));
    window.press(Modifiers::NONE, Key::Enter);
    ["Belt to start from: No other belt", "HTD profile 2M", "OMEGA 2M"]
        .into_iter()
        .for_each(|label| window.click(label));
    window.click("Save belt");
    let drive = window.drive();
    assert_eq!((drive.product.name.as_str(), drive.length_mm(), drive.width_mm), ("S2M", Some(900.0), 10.0));
    window.enter("Belt marking", "60 S2M 600");
    assert_eq!((window.drive().length_mm(), window.drive().width_mm), (Some(600.0), 6.0));
    assert!(!window.shows("The design now uses"));
}

#[test]
fn an_own_belt_takes_a_tooth_force_table() {
    let mut window = Window::with(case("knitting-machine"));
    window.enter("Belt marking", "50 T10/1210");
    ["Catalogue tab", "Import a rating table for it…"].into_iter().for_each(|label| window.click(label));
    window.harness.event(Event::Paste("rpm\tN/cm\n0\t50\n5700\t20".into()));
    window.settle();
    window.enter("Teeth in mesh", "10");
    window.click("Save belt");
    // At 2850 rpm: 35 N/cm · 10 teeth · 5 cm, at 36 · 10 mm a turn.
    assert_near(window.drive().governing().unwrap().rating.transmissible_kw, 1750.0 * 17.1 / 1000.0, 1e-9);
    assert_eq!(window.drive().governing().unwrap().rating.basis.words(), "entered");
    window.click("Edit, or import its table…");
    assert!(window.shows("Read as one tooth's force at 2 speeds"));
}

#[test]
fn no_filter_hides_a_belt_that_was_just_saved() {
    let mut window = Window::new();
    window.enter("Belt marking", "50 T10/1210");
    window.click("Catalogue tab");
    window.choose("Maker", "Gates");
    assert!(!window.shows("T profile T10"));
    window.click("Import a rating table for it…");
    window.harness.event(Event::Paste("rpm\tN/cm\n0\t50\n5700\t20".into()));
    window.settle();
    window.enter("Teeth in mesh", "10");
    window.click("Save belt");
    assert!(window.shows("T profile T10"));
}

#[test]
fn a_workbook_is_loaded_into_the_dialog() {
    let mut window = Window::new();
    ["Catalogue tab", "Import a rating table for it…", "Load a file…"]
        .into_iter()
        .for_each(|label| window.click(label));
    window.enter_path(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/workbooks/rating.xlsx").as_ref());
    assert!(window.shows("Read as 2 speeds by 3 pulleys"));
}

#[test]
fn the_catalogue_shows_the_table_of_each_width_and_its_add_on() {
    let mut window = Window::new();
    window.enter("Belt marking", "14MGT-2380-20");
    ["Catalogue tab", "37 mm"].into_iter().for_each(|label| window.click(label));
    assert!(window.shows("Rated power for a width of 37 mm"));
    window.click("Additional power for the ratio");
    assert!(window.shows("4.48"));
}

#[test]
fn a_guessed_reading_is_taken_only_when_chosen() {
    let mut window = Window::new();
    let before = window.drive().belt_name();
    window.enter("Belt marking", "5mm pitch 455 16");
    assert!(window.shows("Choose the profile that you have") && window.drive().belt_name() == before);
    window.click("BRECOFLEX T5");
    assert_eq!(window.drive().belt_name(), "BRECOFLEX 16 T5/455");
}

#[test]
fn a_stand_in_is_called_so_until_the_belt_changes() {
    let mut window = Window::new();
    window.enter("Belt marking", "Megadyne 25 T10 1000");
    assert!(window.shows("is used instead of “MEGADYNE”"));
    window.enter("Belt marking", "1200-8M-30");
    assert!(!window.shows("is used instead of"));
}

#[test]
fn the_catalogue_lists_profiles_and_opens_one_to_its_grades() {
    let mut window = Window::new();
    window.click("Catalogue tab");
    assert!(!window.shows("OMEGA HP 3M"));
    window.harness.get_by_label("HTD profile 3M").scroll_to_me();
    window.settle();
    ["HTD profile 3M", "OMEGA HP 3M", "Use in the design"].into_iter().for_each(|label| window.click(label));
    assert_eq!(window.drive().product.id, "omega-hp-3m");
}
