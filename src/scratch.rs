//! Temporary files and folders that an interrupted run does not leave behind.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, Once, PoisonError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

static IN_USE: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
static MAY_CATCH_SIGNALS: AtomicBool = AtomicBool::new(false);
/// The signal that asks the process to end, or zero.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// A file or folder that is removed when this is dropped, or when the process is interrupted.
pub(crate) struct Scratch(PathBuf);

impl Scratch {
    /// A private folder among the system's temporary files.
    pub fn folder() -> io::Result<Scratch> {
        watch_signals();
        let mut in_use = in_use();
        let path = tempfile::Builder::new().prefix("sheet2yaml").tempdir()?.keep();
        in_use.push(path.clone());
        Ok(Scratch(path))
    }

    /// A hidden file in `folder`. It is made like any other, since a temporary file is private to its owner.
    pub fn file_in(folder: &Path) -> io::Result<(Scratch, File)> {
        watch_signals();
        let mut in_use = in_use();
        let made =
            tempfile::Builder::new().prefix(".sheet2yaml").make_in(folder, |path| File::create_new(path));
        let (file, path) = made?.keep()?;
        in_use.push(path.clone());
        Ok((Scratch(path), file))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let mut in_use = in_use();
        remove(&self.0);
        in_use.retain(|path| *path != self.0);
    }
}

/// From now on Ctrl-C and a request to terminate remove all scratch files before they end the process.
/// Only the command line calls it: a library leaves signals to its caller.
pub(crate) fn clean_up_on_interrupt() {
    MAY_CATCH_SIGNALS.store(true, Ordering::SeqCst);
}

/// Most runs make no scratch file, and are spared the thread.
fn watch_signals() {
    static STARTED: Once = Once::new();
    if MAY_CATCH_SIGNALS.load(Ordering::SeqCst) {
        STARTED.call_once(start_watcher);
    }
}

fn start_watcher() {
    const POLL: Duration = Duration::from_millis(20);
    let watcher = thread::Builder::new().spawn(|| {
        loop {
            thread::sleep(POLL);
            end_if_interrupted();
        }
    });
    if watcher.is_ok() {
        for signal in ending_signals() {
            // Without a handler the signal ends the process as it always does.
            let _ = signal_hook::flag::register_usize(signal, Arc::clone(&SIGNAL), signal as usize);
        }
    }
}

/// A closed terminal counts only where it can be told that the process does not run under `nohup`.
fn ending_signals() -> Vec<i32> {
    const SIGHUP: i32 = 1;
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored =
        status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let hears_hang_up = ignored.is_some_and(|mask| mask & (1 << (SIGHUP - 1)) == 0);
    [SIGINT, SIGTERM].into_iter().chain(hears_hang_up.then_some(SIGHUP)).collect()
}

pub(crate) fn end_if_interrupted() {
    drop(in_use());
}

/// After a signal it does not return, so nothing is made or written on the strength of a killed child.
fn in_use() -> MutexGuard<'static, Vec<PathBuf>> {
    let in_use = IN_USE.lock().unwrap_or_else(PoisonError::into_inner);
    let signal = SIGNAL.load(Ordering::SeqCst) as i32;
    if signal != 0 {
        in_use.iter().for_each(|path| remove(path));
        let _ = signal_hook::low_level::emulate_default_handler(signal);
        std::process::exit(128 + signal);
    }
    in_use
}

fn remove(path: &Path) {
    // Another thread may add a file while the folder is emptied.
    const ATTEMPTS: usize = 5;
    for _ in 0..ATTEMPTS {
        if fs::remove_file(path).is_ok() || !path.exists() || fs::remove_dir_all(path).is_ok() {
            return;
        }
    }
}
