//! Ending at once, on a timeout or a signal, and leaving no half-written file.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fs, io, process, thread};

use super::failure::{Failure, Status};
use super::{progress, terminal};

static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The files to delete on a stop. While this is held, the process is not stopped.
pub fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Whether `--timeout` was given.
static IS_TIMED: AtomicBool = AtomicBool::new(false);
/// The best result so far, which is not proved.
static LEFT: Mutex<Option<String>> = Mutex::new(None);

pub fn is_timed() -> bool {
    IS_TIMED.load(Ordering::Relaxed)
}

/// Sets what is printed if the work is given up.
#[cfg(feature = "search")]
pub fn leave(result: Option<String>) {
    *LEFT.lock().unwrap_or_else(PoisonError::into_inner) = result;
}

pub fn print_what_is_left() {
    if let Some(result) = LEFT.lock().unwrap_or_else(PoisonError::into_inner).take() {
        terminal::error("unproved", &result);
    }
}

fn end(last_words: impl FnOnce() -> i32) -> ! {
    let files = unfinished();
    for file in files.iter() {
        // It is gone already if it has been put in place.
        let _ = fs::remove_file(file);
    }
    progress::end();
    process::exit(last_words())
}

fn stop(reason: &str, status: i32) -> ! {
    end(|| {
        print_what_is_left();
        terminal::error("error", reason);
        status
    })
}

/// Ends without waiting for other threads, which may be waiting for input or be deep in a job.
pub fn now(failure: Option<Failure>) -> ! {
    end(|| failure.inspect(Failure::print).map_or(0, |failure| failure.status as i32))
}

/// Starts the threads that wait for the timeout and for signals.
pub fn watch(timeout: Option<Duration>) -> io::Result<()> {
    if let Some(timeout) = timeout {
        IS_TIMED.store(true, Ordering::Relaxed);
        thread::Builder::new().spawn(move || {
            thread::sleep(timeout);
            stop(&format!("gave up after {timeout:?}, the time set by --timeout"), Status::Undecided as i32)
        })?;
    }
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGINT, SIGTERM};
        let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
        thread::Builder::new().spawn(move || {
            if let Some(signal) = signals.forever().next() {
                stop("interrupted", 128 + signal);
            }
        })?;
    }
    Ok(())
}

pub fn parse_duration(text: &str) -> Result<Duration, String> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)];
    let seconds =
        units.iter().find_map(|(unit, size)| Some(text.strip_suffix(unit)?.parse::<f64>().ok()? * size));
    let duration = seconds
        .filter(|&seconds| seconds > 0.0)
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.ok_or_else(|| "expected a positive time, such as 30, 2.5s, 10m or 1h".into())
}
