//! Messages. File names and quoted input reach a terminal only as plain text.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use super::failure::Failure;
use super::progress;

static QUIET: AtomicBool = AtomicBool::new(false);

pub fn start(quiet: bool) {
    QUIET.store(quiet, Ordering::Relaxed);
}

pub fn is_quiet() -> bool {
    QUIET.load(Ordering::Relaxed)
}

/// The text with control characters, and those that reorder a line, spelled out.
pub fn plain(text: &str) -> String {
    let is_active =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if is_active(c) { c.escape_default().to_string() } else { c.into() }).collect()
}

/// A line on standard error. If that fails, there is nowhere left to say so.
pub fn error(label: &str, message: &str) {
    progress::end();
    let _ = io::stderr().write_all(format!("{label}: {}\n", plain(message)).as_bytes());
}

/// A line on standard error, unless `--quiet` was given.
pub fn say(label: &str, message: &str) {
    if !is_quiet() {
        error(label, message);
    }
}

/// Writes to standard output. A reader that has stopped listening is no failure.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    write(&mut out).and_then(|()| out.flush()).or_else(unless_closed)
}

pub fn unless_closed(error: io::Error) -> Result<(), Failure> {
    if error.kind() == io::ErrorKind::BrokenPipe {
        Ok(())
    } else {
        Err(Failure::bad_input(error).of("standard output"))
    }
}
