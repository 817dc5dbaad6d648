use std::fs;

use super::*;
use crate::app::store::Theme;

fn changed() -> Window {
    let mut window = Window::new();
    window.enter("Power", "20");
    window
}

impl Window {
    fn ask_for_new_design(&mut self) {
        self.ctrl(Key::N);
        ["Lay out shafts or an axis", "Two pulleys"].into_iter().for_each(|label| self.click(label));
    }
}

fn saved(window: &mut Window, name: &str) -> std::path::PathBuf {
    window.ctrl(Key::S);
    window.enter_path(&window.home.path().join(name));
    window.home.path().join(name).with_extension("ron")
}

#[test]
fn a_save_holds_what_is_still_being_typed_and_opens_next_time() {
    let mut window = Window::new();
    window.fill("Power", "12,");
    // The last digit and the shortcut arrive in one frame.
    let save = Event::Key {
        key: Key::S,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    };
    window.harness.input_mut().events = vec![Event::Text("5".into()), save];
    window.settle();
    let path = window.home.path().join("drive.ron");
    window.enter_path(&path.with_extension(""));
    assert_near(crate::testing::drive(&Design::open(&path).unwrap()).load().unwrap().power_kw, 12.5, 0.0);
    assert!(window.shows("drive.ron, saved"));
    let next = Window::in_home(window.home.clone());
    assert_eq!(next.design(), window.design());
    assert!(!next.shows("Restore"));

    window.ctrl(Key::E);
    window.click("OK");
    assert!(
        fs::read(path.with_file_name("Circular knitting machine Main drive.pdf"))
            .unwrap()
            .starts_with(b"%PDF")
    );
    window.ctrl(Key::E);
    window.click("OK");
    assert!(window.shows("exists already"));
}

#[test]
fn new_open_and_close_ask_about_unsaved_changes() {
    let mut window = changed();
    let design = window.design();
    for key in [Key::O, Key::Q] {
        window.ctrl(key);
        assert!(window.shows("has changes that are not saved"));
        window.click("Cancel");
        assert_eq!(window.design(), design);
    }
    window.ask_for_new_design();
    window.click("Discard");
    assert_eq!(window.design(), crate::design::examples::Template::TwoPulleys.design());
}

/// A minimised window runs only its logic, with no frame laid out.
#[test]
fn closing_a_minimised_window_is_held_back() {
    let mut window = changed();
    let mut input = egui::RawInput::default();
    let viewport = input.viewports.entry(egui::ViewportId::ROOT).or_default();
    (viewport.minimized, viewport.events) = (Some(true), vec![egui::ViewportEvent::Close]);
    let ctx = window.harness.ctx.clone();
    let output = ctx.run_logic(&input, |ctx| window.app_mut().guard_closing(ctx));
    let commands = &output.viewport_commands[&egui::ViewportId::ROOT];
    assert!(
        commands.contains(&egui::ViewportCommand::CancelClose)
            && commands.contains(&egui::ViewportCommand::Minimized(false))
    );
    window.settle();
    assert!(window.shows("has changes that are not saved"));
}

#[test]
fn a_failed_save_says_so_and_keeps_the_work() {
    let mut window = changed();
    window.ask_for_new_design();
    window.click("Save");
    window.enter_path(&window.home.path().join("absent/drive.ron"));
    assert!(window.shows("There is no folder"));
    let locked = window.home.path().join("locked.ron");
    fs::write(&locked, "old").unwrap();
    let mut permissions = fs::metadata(&locked).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&locked, permissions).unwrap();
    window.enter_path(&locked);
    window.click("Replace");
    assert!(window.shows("read-only") && fs::read(&locked).unwrap() == b"old");
    window.click("OK");
    assert_near(window.drive().load().unwrap().power_kw, 20.0, 0.0);
}

#[test]
fn a_file_changed_on_disk_is_not_overwritten_unasked() {
    let mut window = changed();
    let path = saved(&mut window, "drive");
    fs::write(&path, "a colleague's").unwrap();
    window.ctrl(Key::S);
    window.click("Cancel");
    assert_eq!(fs::read_to_string(&path).unwrap(), "a colleague's");
    window.ctrl(Key::S);
    window.click("Overwrite");
    assert_eq!(Design::open(&path).unwrap(), window.design());
}

#[test]
fn each_window_keeps_a_recovery_copy_that_is_offered_once_it_is_gone() {
    let first = changed();
    let home = first.home.clone();
    let mut second = Window::in_home(home.clone());
    assert!(!second.shows("Restore"), "the first window is still there");
    second.click("Knitting machine");
    second.enter("Power", "7");
    drop((first, second));

    let restored = || {
        let mut window = Window::in_home(home.clone());
        window.click("Restore");
        assert!(window.shows("Untitled, not saved"));
        window
    };
    let windows = [restored(), restored()];
    let mut powers = windows.each_ref().map(|window| window.drive().load().unwrap().power_kw);
    powers.sort_by(f64::total_cmp);
    assert_eq!(powers, [7.0, 20.0]);
    for mut window in windows {
        window.ctrl(Key::Q);
        window.click("Discard");
    }
    assert!(!Window::in_home(home).shows("Restore"));
}

#[test]
fn restored_work_asks_before_saving_only_if_its_file_has_changed() {
    for touched in [false, true] {
        let mut window = changed();
        let (path, home) = (saved(&mut window, "drive"), window.home.clone());
        window.enter("Power", "7");
        drop(window);
        if touched {
            fs::write(&path, case("paper-machine").to_ron()).unwrap();
        }
        let mut window = Window::in_home(home);
        window.click("Restore");
        window.ctrl(Key::S);
        assert_eq!(window.shows("Overwrite"), touched);
        assert_eq!(Design::open(&path).unwrap() == window.design(), !touched);
    }
}

#[test]
fn damaged_stored_files_do_not_stop_the_start_and_are_not_lost() {
    let home = tempfile::tempdir().unwrap();
    for name in ["settings.ron", "own-catalogue.ron"] {
        fs::write(home.path().join(name), b"(format: 1, \xff").unwrap();
    }
    let mut window = Window::in_home(home.into());
    assert!(window.shows("own-catalogue.ron was skipped"));
    window.click("OK");
    window.click_first("Switch units: ");
    assert_eq!(fs::read(window.home.path().join("settings.ron.unreadable-1")).unwrap(), b"(format: 1, \xff");
    assert_eq!(Window::in_home(window.home.clone()).app().state.style(), window.app().state.style());
}

#[test]
fn the_stored_files_of_format_1_open_whole() {
    let store = Store { folder: concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/format-1").into() };
    let mut problems = Vec::new();
    let (settings, own) = (store.settings(&mut problems), store.own_products(&mut problems));
    assert_eq!(problems, Vec::<String>::new());
    assert_eq!(
        (settings.theme, settings.zoom, settings.window.unwrap().size),
        (Theme::Dark, 1.25, (1400.0, 900.0))
    );
    assert_eq!(own.iter().map(|own| own.name.as_str()).collect::<Vec<_>>(), ["GT2", "Tested 8M"]);
    assert_eq!(own[1].rating.as_ref().unwrap().rows[1], (3000.0, vec![20.0, 30.0]));
}

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl egui::DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn a_dropped_file_opens_and_a_bad_one_leaves_the_design() {
    let mut window = Window::new();
    for (name, product) in
        [("tests/cases/paper-machine.ron", "delta-chain-8mdc"), ("Cargo.toml", "delta-chain-8mdc")]
    {
        window
            .harness
            .input_mut()
            .dropped_files
            .push(std::sync::Arc::new(Dropped(Path::new(env!("CARGO_MANIFEST_DIR")).join(name))));
        window.settle();
        assert_eq!(window.drive().product.id, product);
    }
    assert!(window.shows("not a Pitchline file"));
}
