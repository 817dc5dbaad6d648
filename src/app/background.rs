//! Work on another thread, so that the window never waits.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, TryRecvError, channel};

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
