//! Works on many files at once, and hands the results over in order.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};

use super::outcome::{Failure, Outcome};

/// As much as the main thread has, so that a file is read alike alone and in a batch.
const STACK_BYTES: usize = 8 << 20;

/// Turns a panic into a message.
pub(super) fn contained<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text =
            payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        format!("internal error, please report it: {}", text.unwrap_or("no message"))
    })
}

/// Calls `work` for each item in parallel, and `finish` with each result in the items' order.
/// A panic in `work` becomes that item's error.
///
/// The threads are our own: in a work-stealing pool a thread that waits for its file's pages takes up
/// further files, and memory grows with them.
pub(super) fn run<I: Sync, T: Send>(
    items: &[I],
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&I) -> Result<T, String> + Sync,
    mut finish: impl FnMut(&I, Result<T, String>) -> Outcome<ControlFlow<()>>,
) -> Outcome<()> {
    let attempt = |item: &I| contained(|| work(item)).flatten();
    if let [item] = items {
        return finish(item, attempt(item)).map(drop);
    }
    let jobs = jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let next = AtomicUsize::new(0);
    let progress = progress_bar(items.len());
    let outcome = thread::scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(jobs.min(items.len()) * 8);
        for _ in 0..jobs.min(items.len()) {
            let (sender, next, attempt) = (sender.clone(), &next, &attempt);
            let worker = move || loop {
                let index = next.fetch_add(1, Ordering::Relaxed);
                if items.get(index).is_none_or(|item| sender.send((index, attempt(item))).is_err()) {
                    break;
                }
            };
            let started = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, worker);
            started.map_err(|error| Failure(format!("cannot start a thread, try fewer --jobs: {error}")))?;
        }
        drop(sender);
        let mut waiting = BTreeMap::new();
        let mut due = 0;
        for (index, result) in receiver {
            progress.inc(1);
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&due) {
                if progress.suspend(|| finish(&items[due], result))?.is_break() {
                    return Ok(());
                }
                due += 1;
            }
        }
        Ok(())
    });
    progress.finish_and_clear();
    outcome
}

/// It is drawn only if standard error is a terminal.
fn progress_bar(files: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} files, {eta} left");
    ProgressBar::new(files as u64).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn results_keep_their_order_and_a_panic_costs_one_item() {
        // The first item cannot end before the last has started.
        let first_and_last = Barrier::new(2);
        let work = |item: &u32| {
            if [0, 3].contains(item) {
                first_and_last.wait();
            }
            assert!(*item != 1, "a broken file");
            Ok(item * 10)
        };
        let mut results = Vec::new();
        let finish = |_: &u32, result| {
            results.push(result);
            Ok(ControlFlow::Continue(()))
        };
        run(&[0, 1, 2, 3], NonZeroUsize::new(2), work, finish).unwrap();
        let panicked = Err("internal error, please report it: a broken file".to_owned());
        assert_eq!(results, [Ok(0), panicked, Ok(20), Ok(30)]);
    }
}
