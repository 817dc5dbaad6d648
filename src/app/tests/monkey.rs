use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::*;

/// `PITCHLINE_MONKEY_SEED` tries another run.
#[test]
fn random_clicks_drags_and_keys_can_all_be_undone() {
    let seed = std::env::var("PITCHLINE_MONKEY_SEED").map_or(1, |seed| seed.parse().unwrap());
    let mut random = TestRng::from_seed(RngAlgorithm::XorShift, &[seed, 7].repeat(8));
    let mut below = move |count: usize| random.next_u32() as usize % count;
    let mut window = Window::with(case("back-idler"));
    let start = window.design();
    let keys = [
        Key::Tab,
        Key::Tab,
        Key::Enter,
        Key::Space,
        Key::Escape,
        Key::ArrowUp,
        Key::ArrowLeft,
        Key::Delete,
        Key::PageUp,
        Key::PageDown,
        Key::I,
        Key::B,
        Key::N,
        Key::S,
        Key::L,
        Key::F,
        Key::Plus,
    ];
    let texts = ["0", "7", "36", "-1", "1e9", "250,5", "1/0", "2 in", "1200 8M 30", "é"];
    let mut designs = std::collections::HashSet::new();
    for _ in 0..2000 {
        // The menu bar is left out: New and Open end the history on purpose.
        let mut anywhere = || egui::pos2(below(1280) as f32, 44.0 + below(660) as f32);
        let (mut from, to) = (anywhere(), anywhere());
        let circles = &window.drive().layout.circles;
        if let Some(camera) = window.app().canvas.camera.filter(|_| below(4) == 0) {
            from = camera
                .project(circles[below(circles.len())].centre)
                .clamp(egui::pos2(0.0, 44.0), egui::pos2(1280.0, 720.0));
        }
        let press =
            |pos, button, pressed| Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE };
        let key = |key, modifiers| {
            [true, false]
                .map(|pressed| Event::Key { key, physical_key: None, pressed, repeat: false, modifiers })
                .to_vec()
        };
        let frames = match below(20) {
            0..=7 => {
                let button = if below(8) == 0 { PointerButton::Secondary } else { PointerButton::Primary };
                vec![
                    vec![Event::PointerMoved(from), press(from, button, true)],
                    vec![press(from, button, false)],
                ]
            }
            8..=10 => {
                let (to, button) = (from.lerp(to, 0.2), PointerButton::Primary);
                vec![
                    vec![Event::PointerMoved(from), press(from, button, true)],
                    vec![Event::PointerMoved(to)],
                    vec![press(to, button, false)],
                ]
            }
            11..=15 => vec![key(keys[below(keys.len())], Modifiers::NONE)],
            16..=17 => vec![vec![Event::Text(texts[below(texts.len())].into())]],
            _ => vec![key(
                [
                    Key::Z,
                    Key::Y,
                    Key::T,
                    Key::D,
                    Key::Num1,
                    Key::Num1,
                    Key::Num1,
                    Key::Num1,
                    Key::Num2,
                    Key::Num3,
                    Key::Num4,
                ][below(11)],
                Modifiers::COMMAND,
            )],
        };
        for events in frames {
            window.harness.input_mut().events = events;
            window.harness.step();
        }
        // Dialogs are closed unanswered, so that nothing is written outside the test's folder; and Tab
        // does not get as far as the menus.
        let ctx = window.harness.ctx.clone();
        if let Some(id) = ctx
            .memory(|memory| memory.focused())
            .filter(|&id| ctx.read_response(id).is_some_and(|r| r.rect.top() < 36.0))
        {
            ctx.memory_mut(|memory| memory.surrender_focus(id));
        }
        while window.app().filing.is_asking() {
            window.harness.key_press(Key::Escape);
            window.harness.step();
        }
        (window.app_mut().catalogue.editor, window.app_mut().pasted) = (None, None);
        designs.insert(window.design().to_ron());
    }
    assert!(designs.len() > 30, "only {} designs were met", designs.len());
    window.ctrl(Key::Num1);
    for _ in 0..4000 {
        if !window.app().state.history.can_undo(&window.app().state.project) {
            break;
        }
        window.harness.input_mut().events = vec![Event::Key {
            key: Key::Z,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::COMMAND,
        }];
        window.harness.step();
    }
    assert_eq!(window.design(), start);
}
