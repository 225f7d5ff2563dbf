//! Runs a decoder that we did not write so that its panic or endless loop costs one file only.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Once, mpsc};
use std::time::Duration;

use crate::limits::Limit;
use crate::{Error, Result};

/// Room for deeply nested objects. Only what is used takes memory.
const STACK_SIZE: usize = 64 << 20;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Lets guarded work stop from inside a callback that cannot return an error.
pub(super) struct Watch {
    abandoned: Arc<AtomicBool>,
}

impl Watch {
    /// Ends the work if `condition` is an error or its time is up.
    pub fn require(&self, condition: Result<()>) {
        if let Err(error) = condition {
            panic::resume_unwind(Box::new(error));
        }
        if self.abandoned.load(Ordering::Relaxed) {
            panic::resume_unwind(Box::new(Error::Limit("time".into())));
        }
    }

    /// Runs one part of the work, such as a page. `None` if it panics.
    pub fn attempt<T>(&self, part: impl FnOnce() -> T) -> Result<Option<T>> {
        match panic::catch_unwind(AssertUnwindSafe(part)) {
            Ok(value) => Ok(Some(value)),
            Err(cause) => cause.downcast::<Error>().map_or(Ok(None), |error| Err(*error)),
        }
    }
}

/// Runs `work` on its own thread. A thread that overruns `seconds` cannot be killed: it is left
/// behind, and ends at its next `Watch::require` or with the process.
pub(super) fn run<T: Send + 'static>(
    kind: &str,
    seconds: Limit,
    work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
) -> Result<T> {
    silence_guarded_panics();
    let abandoned = Arc::new(AtomicBool::new(false));
    let watch = Watch { abandoned: Arc::clone(&abandoned) };
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(move || {
        IS_GUARDED.set(true);
        // Nobody listens once the time is up.
        let _ = sender.send(watch.attempt(|| work(&watch)));
    })?;
    let Ok(outcome) = receiver.recv_timeout(Duration::from_secs(seconds.most as u64)) else {
        abandoned.store(true, Ordering::Relaxed);
        return Err(seconds.error());
    };
    outcome?.unwrap_or_else(|| Err(Error::Unreadable(format!("the {kind} is broken"))))
}

fn silence_guarded_panics() {
    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_GUARDED.get() {
                report(info);
            }
        }));
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits;

    #[test]
    fn a_panic_becomes_an_error() {
        let outcome = run::<()>("PDF", limits::DECODING_TIME, |_| panic!("index out of bounds"));
        assert_eq!(outcome.unwrap_err().to_string(), "the PDF is broken");
    }

    #[test]
    fn an_endless_loop_is_given_up_and_then_stops() {
        let (alive, ended) = mpsc::channel::<()>();
        let mut seconds = limits::DECODING_TIME;
        seconds.most = 0;
        let outcome = run::<()>("PDF", seconds, move |watch| {
            let _alive = alive;
            loop {
                watch.require(Ok(()));
            }
        });
        assert!(outcome.unwrap_err().to_string().contains("decoding time"));
        assert_eq!(ended.recv_timeout(Duration::from_secs(60)), Err(mpsc::RecvTimeoutError::Disconnected));
    }
}
