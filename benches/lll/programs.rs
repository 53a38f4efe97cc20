//! The programs that are compared, and the measurement of one run.

use std::fs::File;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use latcert::{Format, Matrix, write_matrix};
use wait4::Wait4;

use crate::Result;

pub struct Program {
    pub name: &'static str,
    command: &'static [&'static str],
    /// The format of the matrix on standard input, and the text around it.
    input: (&'static str, Format, &'static str),
}

const LATCERT: &str = env!("CARGO_BIN_EXE_latcert");
const BRACKETS: (&str, Format, &str) = ("", Format::Fplll, "");
const FLINT: &str = "import flint, json, sys; print(flint.fmpz_mat(json.load(sys.stdin)).lll().tolist())";

pub const REDUCE: Program =
    Program { name: "latcert", command: &[LATCERT, "lll", "-c", "certificate.json"], input: BRACKETS };
pub const VERIFY: Program =
    Program { name: "verify", command: &[LATCERT, "verify", "certificate.json"], input: BRACKETS };

/// Each only reduces, with its default parameters.
pub const PEERS: [Program; 5] = [
    Program { name: "fplll", command: &["fplll"], input: BRACKETS },
    Program {
        name: "FLINT",
        command: &["python3", "-X", "int_max_str_digits=0", "-c", FLINT],
        input: ("", Format::Json, ""),
    },
    Program {
        name: "PARI",
        command: &["gp", "-q", "-f", "-s", "2G", "-D", "recover=0"],
        input: ("{M = ", Format::Pari, "~}; print(qflll(M, 3))\n"),
    },
    Program { name: "flatter", command: &["flatter"], input: BRACKETS },
    Program { name: "BLASter", command: &["blaster"], input: BRACKETS },
];

#[derive(Clone, Copy)]
pub enum Outcome {
    Done { seconds: f64, megabytes: f64 },
    TimedOut,
    Failed,
}

impl Program {
    /// Runs the whole process once in `folder`. Its output goes to a file.
    pub fn run(&self, matrix: &Matrix, folder: &Path, limit: Duration) -> Result<Outcome> {
        let (before, format, after) = self.input;
        let mut text = before.as_bytes().to_vec();
        write_matrix(matrix, format, &mut text)?;
        text.extend(after.as_bytes());
        std::fs::write(folder.join("input"), text)?;
        let mut command = Command::new(self.command[0]);
        command.args(&self.command[1..]).current_dir(folder).stderr(Stdio::null());
        command.stdin(File::open(folder.join("input"))?).stdout(File::create(folder.join("output"))?);

        let start = Instant::now();
        let Ok(mut child) = command.spawn() else { return Ok(Outcome::Failed) };
        let (finished, waiting) = mpsc::channel::<()>();
        let id = child.id().to_string();
        thread::spawn(move || {
            if waiting.recv_timeout(limit) == Err(RecvTimeoutError::Timeout) {
                let _ = Command::new("sh").args(["-c", "kill -KILL $0", &id]).status();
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
}
