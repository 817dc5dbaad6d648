//! Asking the desktop for a file's name.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crate::app::background::Background;

#[derive(Clone, Debug)]
pub struct Question {
    pub title: &'static str,
    pub saving: bool,
    /// The kind of file, and its endings.
    pub filter: (&'static str, Vec<&'static str>),
    pub suggestion: PathBuf,
}

pub enum Answer {
    Chosen(PathBuf),
    Cancelled,
    NoDialog,
}

pub trait Chooser {
    /// `None` where it is known that there is no dialog.
    fn ask(&self, ctx: &egui::Context, question: &Question) -> Option<Background<Answer>>;
}

pub struct Desktop {
    /// A dialog without one can fall behind the window.
    pub parent: Option<std::sync::Arc<winit::window::Window>>,
}

/// rfd reports a missing dialog as Cancel. Nobody cancels this quickly.
const TOO_QUICK: Duration = Duration::from_millis(700);

/// Linux's dialogs take each ending as a pattern that minds its case, and would hide PUMP.RON. The plain endings stay
/// first, since a dialog may add the first to a typed name.
fn in_any_case(endings: &[&str]) -> Vec<String> {
    let pattern =
        |ending: &&str| ending.chars().map(|c| format!("[{c}{}]", c.to_ascii_uppercase())).collect();
    let patterns = endings.iter().map(pattern).filter(|_| !cfg!(any(windows, target_os = "macos")));
    endings.iter().map(|&ending| ending.to_owned()).chain(patterns).collect()
}

impl Chooser for Desktop {
    fn ask(&self, ctx: &egui::Context, question: &Question) -> Option<Background<Answer>> {
        let mut dialog = rfd::AsyncFileDialog::new()
            .set_title(question.title)
            .add_filter(question.filter.0, &in_any_case(&question.filter.1));
        if let Some(parent) = &self.parent {
            dialog = dialog.set_parent(parent);
        }
        if let Some(folder) = question.suggestion.parent() {
            dialog = dialog.set_directory(folder);
            // zenity opens on the recent files, unless it is given the folder as a file's name.
            if cfg!(target_os = "linux") && !question.saving {
                dialog = dialog.set_file_name(folder.join("").to_string_lossy());
            }
        }
        // macOS wants the dialog made on the window's thread; only the waiting is done on another.
        let pending: std::pin::Pin<Box<dyn Future<Output = Option<rfd::FileHandle>> + Send>> =
            if question.saving {
                Box::pin(
                    dialog
                        .set_file_name(question.suggestion.file_name().unwrap_or_default().to_string_lossy())
                        .save_file(),
                )
            } else {
                Box::pin(dialog.pick_file())
            };
        let asked = Instant::now();
        Some(Background::start(ctx, move |_| match pollster::block_on(pending) {
            Some(file) => Answer::Chosen(file.path().into()),
            None if asked.elapsed() < TOO_QUICK => Answer::NoDialog,
            None => Answer::Cancelled,
        }))
    }
}

/// Every path is typed.
#[cfg(any(test, feature = "bench"))]
pub struct NoDesktop;

#[cfg(any(test, feature = "bench"))]
impl Chooser for NoDesktop {
    fn ask(&self, _: &egui::Context, _: &Question) -> Option<Background<Answer>> {
        None
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    #[test]
    fn an_ending_may_be_in_capitals() {
        assert_eq!(super::in_any_case(&["ron", "stp"]), ["ron", "stp", "[rR][oO][nN]", "[sS][tT][pP]"]);
    }
}
