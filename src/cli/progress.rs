//! One line on a terminal that shows how a long run is going.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, Once, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::terminal;

/// The phrase to show, and the width of the line that is on the screen.
static LINE: Mutex<(Option<String>, usize)> = Mutex::new((None, 0));

/// Shows a phrase and the time on one line, from half a second after the first call on.
pub fn show(phrase: impl Display) {
    static TICKER: Once = Once::new();
    static ON_TERMINAL: OnceLock<bool> = OnceLock::new();
    if terminal::is_quiet() || !*ON_TERMINAL.get_or_init(|| io::stderr().is_terminal()) {
        return;
    }
    LINE.lock().unwrap_or_else(PoisonError::into_inner).0 = Some(terminal::plain(&phrase.to_string()));
    // Progress is a courtesy: without a thread for it, the work goes on.
    TICKER.call_once(|| drop(thread::Builder::new().spawn(tick)));
}

fn tick() {
    let start = Instant::now();
    loop {
        thread::sleep(Duration::from_millis(500));
        if let (Some(phrase), width) = &mut *LINE.lock().unwrap_or_else(PoisonError::into_inner) {
            let line = format!("{:>4} s  {phrase:.50}", start.elapsed().as_secs());
            *width = line.chars().count().max(*width);
            let _ = write!(io::stderr(), "\r{line:0$}", *width);
        }
    }
}

pub fn end() {
    let mut line = LINE.lock().unwrap_or_else(PoisonError::into_inner);
    let (_, width) = std::mem::take(&mut *line);
    if width > 0 {
        let _ = write!(io::stderr(), "\r{:width$}\r", "");
    }
}
