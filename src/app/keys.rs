//! Key presses with just the modifiers that are asked for.
//!
//! egui ignores a further Alt or Shift. Alt+Backspace would then delete a wheel, and AltGr+Q, which types "@" on a
//! German keyboard and counts as Ctrl+Alt+Q under Windows, would quit.

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

fn is_press(event: &Event, shortcut: KeyboardShortcut) -> bool {
    let Event::Key { key, modifiers, pressed: true, .. } = *event else { return false };
    // Some keyboards need Shift to type a sign or a digit.
    let may_need_shift =
        matches!(key, Key::Plus | Key::Minus | Key::Num1 | Key::Num2 | Key::Num3 | Key::Num4);
    let held = Modifiers { shift: modifiers.shift && !may_need_shift, ..modifiers };
    key == shortcut.logical_key && held.matches_exact(shortcut.modifiers)
}

/// How often `key` was pressed by itself in this frame.
pub fn presses(ctx: &Context, key: Key) -> usize {
    let alone = KeyboardShortcut::new(Modifiers::NONE, key);
    ctx.input(|input| input.events.iter().filter(|event| is_press(event, alone)).count())
}

/// Whether `shortcut` was pressed in this frame. No control then sees it.
pub fn take(ctx: &Context, shortcut: KeyboardShortcut) -> bool {
    ctx.input_mut(|input| input.events.extract_if(.., |event| is_press(event, shortcut)).count() > 0)
}

/// Text of several lines that was pasted in this frame. No field then gets it.
pub fn take_pasted_rows(ctx: &Context) -> Option<String> {
    let is_rows = |event: &mut egui::Event| matches!(event, egui::Event::Paste(text) if text.trim().lines().count() > 1);
    ctx.input_mut(|input| match input.events.extract_if(.., is_rows).next()? {
        egui::Event::Paste(text) => Some(text),
        _ => None,
    })
}
