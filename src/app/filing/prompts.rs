//! The questions that filing asks.

use std::path::PathBuf;

use egui::{Context, Ui};

use super::chooser::{Answer, Question};
use super::{Filing, Next, Purpose};
use crate::app::background::Background;
use crate::app::layout::{ask, buttons, dialog};
use crate::app::state::State;
use crate::app::{field, theme};
use crate::drawing::Ink;

pub enum Prompt {
    Unsaved(Next),
    /// The window is to close while the start page holds entries that are in no design.
    UnusedForm,
    /// The desktop's dialog is open.
    Desktop(Purpose),
    Typing {
        purpose: Purpose,
        title: &'static str,
        text: String,
    },
    Replace(Purpose, PathBuf),
    ChangedOnDisk(Purpose, PathBuf),
}

impl Prompt {
    pub fn typing(purpose: Purpose, question: &Question) -> Self {
        let start = if question.saving {
            question.suggestion.clone()
        } else {
            question.suggestion.with_file_name("")
        };
        Self::Typing { purpose, title: question.title, text: start.to_string_lossy().into() }
    }
}

/// As a shell would take it: without quotes, and with `~` for the home folder.
fn typed_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches('"');
    text.strip_prefix("~/").zip(std::env::home_dir()).map_or(text.into(), |(rest, home)| home.join(rest))
}

impl Filing {
    pub fn show(&mut self, ctx: &Context, state: &mut State) {
        if let Some((title, text)) = self.messages.last() {
            if ask(ctx, title, text, &["OK"]).is_some() {
                self.messages.pop();
            }
        } else if let Some(prompt) = self.prompt.take() {
            self.prompt(ctx, prompt, state);
        } else if !self.orphans.is_empty() {
            self.offer_recovery(ctx, state);
        }
    }

    fn prompt(&mut self, ctx: &Context, prompt: Prompt, state: &mut State) {
        match prompt {
            Prompt::Unsaved(next) => {
                match ask(
                    ctx,
                    "Save your changes?",
                    &format!("{} has changes that are not saved.", self.name()),
                    &["Save", "Discard", "Cancel"],
                ) {
                    Some(0) => self.save(ctx, Some(next), state),
                    Some(1) => self.go_on(ctx, next, state),
                    Some(_) => {}
                    None => self.prompt = Some(Prompt::Unsaved(next)),
                }
            }
            Prompt::UnusedForm => {
                let text = "You have filled in a form on the Start tab, and have not made a design from it.";
                match ask(ctx, "Keep your form?", text, &["Keep for next time", "Discard", "Cancel"]) {
                    Some(0) => self.quit(ctx, state),
                    Some(1) => {
                        self.unused_forms = None;
                        self.quit(ctx, state);
                    }
                    Some(_) => {}
                    None => self.prompt = Some(Prompt::UnusedForm),
                }
            }
            Prompt::Desktop(purpose) => {
                let pressed = ask(
                    ctx,
                    "Choose a file",
                    "The desktop's file dialog is open.",
                    &["Type a path instead", "Cancel"],
                );
                match (Background::finish(&mut self.choosing), pressed) {
                    (Some(Answer::Chosen(path)), _) => self.use_path(ctx, purpose, path, true, state),
                    (Some(Answer::NoDialog), _) | (_, Some(0)) => self.choose(ctx, purpose, true, state),
                    (Some(Answer::Cancelled), _) | (_, Some(_)) => self.choosing = None,
                    (None, None) => self.prompt = Some(Prompt::Desktop(purpose)),
                }
            }
            Prompt::Typing { purpose, title, mut text } => {
                let mut pressed = None;
                let open = dialog(ctx, title, 560.0, |ui| pressed = path_field(ui, &mut text));
                match pressed.or((!open).then_some(1)) {
                    Some(0) => self.use_path(ctx, purpose, typed_path(&text), false, state),
                    Some(_) => {}
                    None => self.prompt = Some(Prompt::Typing { purpose, title, text }),
                }
            }
            Prompt::Replace(purpose, path) => {
                match ask(
                    ctx,
                    "Replace the file?",
                    &format!("{} exists already.", path.display()),
                    &["Choose another name", "Replace", "Cancel"],
                ) {
                    Some(0) => self.choose(ctx, purpose, false, state),
                    Some(1) => self.carry_out(ctx, purpose, &path, state),
                    Some(_) => {}
                    None => self.prompt = Some(Prompt::Replace(purpose, path)),
                }
            }
            Prompt::ChangedOnDisk(purpose, path) => {
                let text = format!(
                    "{} was changed by another program or window. If you save over it, those changes are lost.",
                    path.display()
                );
                match ask(
                    ctx,
                    "The file has changed on disk",
                    &text,
                    &["Save under another name", "Overwrite", "Cancel"],
                ) {
                    Some(0) => self.choose(ctx, purpose, false, state),
                    Some(1) => self.carry_out(ctx, purpose, &path, state),
                    Some(_) => {}
                    None => self.prompt = Some(Prompt::ChangedOnDisk(purpose, path)),
                }
            }
        }
    }

    fn offer_recovery(&mut self, ctx: &Context, state: &mut State) {
        let Some(orphan) = self.orphans.pop() else { return };
        let name =
            orphan.origin.as_ref().map_or("an untitled design".into(), |path| path.display().to_string());
        let time = orphan.written.and_then(|time| jiff::Zoned::try_from(time).ok());
        let when =
            time.map_or(String::new(), |time| time.strftime(", last changed %Y-%m-%d at %H:%M").to_string());
        let more = if self.orphans.is_empty() {
            ""
        } else {
            "\nThere are more recovery copies. They will be offered at the next start."
        };
        let changes = orphan.design.as_ref().map(|_| format!("unsaved changes to {name}"));
        let form = orphan.forms.as_ref().map(|_| "a filled form on the Start tab".to_owned());
        let work = changes.into_iter().chain(form).collect::<Vec<_>>().join(" and ");
        // A form alone was most often kept on purpose.
        let (title, text) = match orphan.design {
            Some(_) => ("Restore unsaved work?", format!("Pitchline was closed with {work}{when}.{more}")),
            None => ("Continue with your form?", format!("Pitchline has kept {work}{when}.{more}")),
        };
        match ask(ctx, title, &text, &["Restore", "Discard it", "Ask next time"]) {
            Some(0) => {
                self.orphans.clear();
                self.restore(ctx, orphan, state);
            }
            Some(1) => orphan.discard(),
            Some(_) => {}
            None => self.orphans.push(orphan),
        }
    }
}

/// 0 once a file's path is confirmed, 1 for Cancel.
fn path_field(ui: &mut Ui, text: &mut String) -> Option<usize> {
    ui.label("Type the file's path.");
    let editor = egui::TextEdit::singleline(text)
        .char_limit(4000)
        .desired_width(f32::INFINITY)
        .margin(egui::vec2(4.0, 3.0));
    let response = ui.add(editor).accessible_name("Path");
    let entered = response.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
    if ui.memory(|memory| memory.focused()).is_none() && !ui.input(|input| input.pointer.any_down()) {
        response.request_focus();
        field::select_all(ui, response.id, text);
    }
    let path = typed_path(text);
    let problem = match path.parent().filter(|folder| !folder.as_os_str().is_empty()) {
        _ if path.file_name().is_none() || path.is_dir() => "It must end in a file's name.".into(),
        Some(folder) if !folder.is_dir() => format!("There is no folder {}.", folder.display()),
        _ => String::new(),
    };
    theme::remark(ui, Ink::Caution, &problem);
    buttons(ui, &["OK", "Cancel"])
        .or(entered.then_some(0))
        .filter(|&pressed| pressed == 1 || problem.is_empty())
}
