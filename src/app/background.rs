//! Work on another thread, so that the window never waits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::time::{Duration, Instant};

/// Dropping it cancels the work.
pub struct Background<T> {
    receiver: Receiver<T>,
    cancel: Arc<AtomicBool>,
}

impl<T: Send + 'static> Background<T> {
    /// The window repaints when `work` is done.
    pub fn start(ctx: &egui::Context, work: impl FnOnce(&AtomicBool) -> T + Send + 'static) -> Self {
        let ((sender, receiver), cancel) = (channel(), Arc::new(AtomicBool::new(false)));
        let (ctx, cancelled) = (ctx.clone(), cancel.clone());
        std::thread::spawn(move || {
            if sender.send(work(&cancelled)).is_ok() {
                ctx.request_repaint();
            }
        });
        Self { receiver, cancel }
    }

    /// The result of the work in `slot` once it has ended, which empties the slot.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        let result = slot.as_ref()?.receiver.try_recv();
        if !matches!(result, Err(TryRecvError::Empty)) {
            *slot = None;
        }
        result.ok()
    }
}

impl<T> Drop for Background<T> {
    fn drop(&mut self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

/// Work that takes less than this shows no progress, and other work shows it this often.
const REPORT_EVERY: Duration = Duration::from_millis(250);

/// What a search that lasts has told of itself: the part that is done, and its result so far.
pub struct Progress<T> {
    receiver: Receiver<(f32, T)>,
    pub part: Option<f32>,
}

impl<T: Send> Progress<T> {
    /// Also gives the observer for the search's own thread.
    pub fn new(ctx: &egui::Context) -> (Self, impl FnMut(f32, &dyn Fn() -> T) + Send + use<T>) {
        let ((sender, receiver), ctx, mut last) = (channel(), ctx.clone(), Instant::now());
        let observer = move |part: f32, so_far: &dyn Fn() -> T| {
            if last.elapsed() >= REPORT_EVERY && sender.send((part, so_far())).is_ok() {
                last = Instant::now();
                ctx.request_repaint();
            }
        };
        (Self { receiver, part: None }, observer)
    }

    /// The newest result so far, if one has come since the last call.
    pub fn news(&mut self) -> Option<T> {
        let (part, so_far) = self.receiver.try_iter().last()?;
        self.part = Some(self.part.map_or(part, |before| before.max(part)));
        Some(so_far)
    }
}

/// Nothing is shown until the search has told how far it is.
pub fn progress_bar(ui: &mut egui::Ui, part: Option<f32>, words: &str) {
    // Always one child, so that the ids of what follows stay.
    ui.push_id("progress", |ui| {
        part.map(|part| ui.add(egui::ProgressBar::new(part).text(words).corner_radius(3)))
    });
}
