//! Shares a list of tasks out among the processor's cores.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, PoisonError};
use std::thread;

/// A usual search takes a few milliseconds, so more threads would cost more to start than they save.
const MOST_THREADS: usize = 4;

/// Asking the system reads several files.
static CORES: LazyLock<usize> = LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));

/// Hands the results of the first tasks to `gather`, in their order. Each thread makes one `worker`, and takes the
/// next task until `gather` breaks.
pub(super) fn share_out<T: Sync, R: Send, W: FnMut(&T) -> R>(
    tasks: &[T],
    worker: impl Fn() -> W + Sync,
    gather: impl FnMut(R) -> ControlFlow<()> + Send,
) {
    let next = AtomicUsize::new(0);
    let queue = Mutex::new(Queue { due: 0, early: BTreeMap::new(), gather, flow: ControlFlow::Continue(()) });
    let work = || {
        let mut worker = worker();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(task) = tasks.get(index) else { break };
            let result = worker(task);
            if queue.lock().unwrap_or_else(PoisonError::into_inner).add(index, result).is_break() {
                break;
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..CORES.min(MOST_THREADS).min(tasks.len()) {
            // Where the system refuses a thread, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}

/// Holds each result back until those before it have been gathered.
struct Queue<R, G> {
    due: usize,
    early: BTreeMap<usize, R>,
    gather: G,
    /// What `gather` last said.
    flow: ControlFlow<()>,
}

impl<R, G: FnMut(R) -> ControlFlow<()>> Queue<R, G> {
    fn add(&mut self, index: usize, result: R) -> ControlFlow<()> {
        self.early.insert(index, result);
        while self.flow.is_continue()
            && let Some(result) = self.early.remove(&self.due)
        {
            self.flow = (self.gather)(result);
            self.due += 1;
        }
        self.flow
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_and_an_early_end_leaves_no_gap() {
        let tasks: Vec<usize> = (0..5000).collect();
        for wanted in [3000, 5000] {
            let mut all = Vec::new();
            let gather = |result| {
                all.push(result);
                if all.len() < wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            };
            share_out(&tasks, || |task: &usize| 2 * task, gather);
            assert_eq!(all, (0..2 * wanted).step_by(2).collect::<Vec<_>>());
        }
    }
}
