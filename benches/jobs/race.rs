//! One job of ours beside the same job of a peer.

use std::path::Path;
use std::process::Stdio;
use std::time::Duration;

use crate::common::{LATCERT, Outcome, Result, measure, median};

const LIMIT: Duration = Duration::from_secs(120);
/// A program runs five times, unless it has used up these seconds before.
const SECONDS: f64 = 8.0;

/// How a peer runs in the folder.
pub enum Peer<'a> {
    /// Its time is that of the whole process.
    Process(&'a [&'a str]),
    /// It prints the seconds that the job took by its own clock, which leaves out starting and reading.
    Clocked(&'a [&'a str]),
    None,
}

/// The medians of the seconds, and our peak memory.
pub struct Race {
    pub ours: f64,
    pub megabytes: f64,
    /// The peer's, or why there are none.
    theirs: std::result::Result<f64, &'static str>,
}

/// Runs the command once with arguments that are separated by spaces, and keeps its output as a file.
pub fn prepare(arguments: &str, name: &str, folder: &Path) -> Result<()> {
    ours(arguments, folder)?;
    Ok(std::fs::rename(folder.join("output"), folder.join(name))?)
}

/// The seconds and the megabytes of one run of the command.
pub fn ours(arguments: &str, folder: &Path) -> Result<(f64, f64)> {
    let words: Vec<&str> = [LATCERT].into_iter().chain(arguments.split(' ')).collect();
    match measure(&words, Stdio::null(), folder, 3 * LIMIT)? {
        Outcome::Done { seconds, megabytes } => Ok((seconds, megabytes)),
        _ => Err(format!("latcert {arguments} failed").into()),
    }
}

impl Race {
    /// The two take turns, so that a slow spell of the machine falls on both.
    pub fn run(arguments: &str, peer: &Peer, folder: &Path) -> Result<Self> {
        let (mut times, mut others, mut megabytes, mut absent) = (Vec::new(), Vec::new(), 0f64, None);
        for _ in 0..5 {
            if times.iter().sum::<f64>() < SECONDS {
                let (seconds, peak) = ours(arguments, folder)?;
                times.push(seconds);
                megabytes = megabytes.max(peak);
            }
            if let (Peer::Process(words) | Peer::Clocked(words), None) = (peer, absent)
                && others.iter().sum::<f64>() < SECONDS
            {
                match (measure(words, Stdio::null(), folder, LIMIT)?, peer) {
                    (Outcome::Done { .. }, Peer::Clocked(_)) => {
                        others.push(std::fs::read_to_string(folder.join("output"))?.trim().parse()?)
                    }
                    (Outcome::Done { seconds, .. }, _) => others.push(seconds),
                    (Outcome::TimedOut, _) => absent = Some("over 120"),
                    (Outcome::Failed, _) => absent = Some("missing from PATH, or fails"),
                }
            }
        }
        let theirs = if others.is_empty() { Err(absent.unwrap_or("-")) } else { Ok(median(&mut others)) };
        Ok(Self { ours: median(&mut times), megabytes, theirs })
    }

    /// The cells of a table: our seconds, the peer's, the ratio, and our megabytes.
    pub fn cells(&self) -> String {
        let beside = self.theirs.map_or_else(
            |reason| format!("{reason} | -"),
            |theirs| format!("{theirs:.3} | {:.3}", self.ours / theirs),
        );
        format!("{:.3} | {beside} | {:.0}", self.ours, self.megabytes)
    }
}
