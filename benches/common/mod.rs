//! The measurement of one process.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use wait4::Wait4;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

pub const LATCERT: &str = env!("CARGO_BIN_EXE_latcert");

#[derive(Clone, Copy)]
pub enum Outcome {
    Done { seconds: f64, megabytes: f64 },
    TimedOut,
    Failed,
}

pub fn median(values: &mut [f64]) -> f64 {
    values.sort_by(f64::total_cmp);
    (values[values.len() / 2] + values[(values.len() - 1) / 2]) / 2.0
}

/// Runs a program with its arguments once in `folder`. What it prints goes to the file `output` there.
pub fn measure(words: &[&str], input: Stdio, folder: &Path, limit: Duration) -> Result<Outcome> {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).current_dir(folder).stderr(Stdio::null());
    command.stdin(input).stdout(File::create(folder.join("output"))?);
    let start = Instant::now();
    let Ok(mut child) = command.spawn() else { return Ok(Outcome::Failed) };
    let (finished, waiting) = mpsc::channel::<()>();
    let id = child.id().to_string();
    thread::spawn(move || {
        if waiting.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) {
            let _ = Command::new("sh").args(["-c", "pkill -KILL -P $0; kill -KILL $0", &id]).status();
        }
    });
    let usage = child.wait4()?;
    let elapsed = start.elapsed();
    drop(finished);
    Ok(if elapsed >= limit {
        Outcome::TimedOut
    } else if usage.status.success() && folder.join("output").metadata()?.len() > 0 {
        Outcome::Done { seconds: elapsed.as_secs_f64(), megabytes: usage.rusage.maxrss as f64 / 1e6 }
    } else {
        Outcome::Failed
    })
}
