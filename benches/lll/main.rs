//! Times the `latcert` command beside the peers on PATH, and prints Markdown tables.
//! docs/performance.md has the method and the results.

#[path = "../common/mod.rs"]
mod common;
mod inputs;
mod programs;

use std::path::Path;
use std::time::Duration;

use clap::Parser;
use latcert::Matrix;

use common::{Outcome, Result, median};
use inputs::{INPUTS, Recipe};
use programs::{PEERS, Program, REDUCE, REDUCE_GAUSSIAN, VERIFY};

/// Each program runs this often on an input, unless it has used up the seconds before.
const RUNS: usize = 9;
const SECONDS: f64 = 10.0;

#[derive(Parser)]
struct Arguments {
    /// The inputs to run [default: all]
    #[arg(value_parser = INPUTS.map(|(name, _)| name))]
    inputs: Vec<String>,
    /// The peers to run [default: all that are found]
    #[arg(long, value_delimiter = ',', value_parser = PEERS.map(|peer| peer.name))]
    peers: Vec<String>,
    /// Seconds after which a run is ended
    #[arg(long, default_value = "80")]
    limit: u64,
    /// The seed of the inputs
    #[arg(long, default_value = "1")]
    seed: u64,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// The median time and the largest memory of each program. The programs take turns, so that a slow
/// spell of the machine falls on all of them.
fn compare(programs: &[&Program], matrix: &Matrix, folder: &Path, limit: Duration) -> Result<Vec<Outcome>> {
    let mut times = vec![Vec::new(); programs.len()];
    let mut outcomes = vec![Outcome::Done { seconds: 0.0, megabytes: 0.0 }; programs.len()];
    for _ in 0..RUNS {
        for ((program, times), outcome) in programs.iter().zip(&mut times).zip(&mut outcomes) {
            let Outcome::Done { megabytes: peak, .. } = *outcome else { continue };
            if times.iter().sum::<f64>() > SECONDS {
                continue;
            }
            *outcome = program.run(matrix, folder, limit)?;
            if let Outcome::Done { seconds, megabytes } = outcome {
                times.push(*seconds);
                *seconds = median(times);
                *megabytes = megabytes.max(peak);
            }
        }
    }
    Ok(outcomes)
}

fn time_cell(outcome: Outcome, ours: Option<f64>, limit: u64) -> String {
    match (outcome, ours) {
        (Outcome::Done { seconds, .. }, None) => format!("{seconds:.3}"),
        (Outcome::Done { seconds, .. }, Some(ours)) => format!("{seconds:.3} ({:.2})", ours / seconds),
        (Outcome::TimedOut, _) => format!("over {limit}"),
        (Outcome::Failed, _) => "fails".into(),
    }
}

fn memory_cell(outcome: Outcome) -> String {
    if let Outcome::Done { megabytes, .. } = outcome { format!("{megabytes:.0}") } else { "-".into() }
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let is_chosen =
        |names: &[String], name: &str| names.is_empty() || names.iter().any(|chosen| chosen == name);
    let (folder, limit) = (tempfile::tempdir()?, Duration::from_secs(arguments.limit));
    let mut programs = vec![&REDUCE, &VERIFY];
    let probe = Matrix::from_rows([[1, 0], [7, 2]])?;
    for peer in PEERS.iter().filter(|peer| is_chosen(&arguments.peers, peer.name)) {
        match peer.run(&probe, folder.path(), limit)? {
            Outcome::Done { .. } => programs.push(peer),
            _ => println!("{} is missing from PATH, or does not run.", peer.name),
        }
    }
    let names: String = programs.iter().map(|program| format!(" {} |", program.name)).collect();
    let header = format!("| Input |{names}\n|---|{}", "--:|".repeat(programs.len()));
    println!("\nSeconds, and in brackets the time of latcert over that of the peer:\n\n{header}");
    let mut memory = String::new();
    for (name, recipe) in INPUTS.into_iter().filter(|(name, _)| is_chosen(&arguments.inputs, name)) {
        let matrix = match recipe.make(arguments.seed) {
            Ok(matrix) => matrix,
            Err(error) => {
                println!("| {name} | not made: {error} |");
                continue;
            }
        };
        programs[0] = if matches!(recipe, Recipe::Gaussian { .. }) { &REDUCE_GAUSSIAN } else { &REDUCE };
        let outcomes = compare(&programs, &matrix, folder.path(), limit)?;
        let [Outcome::Done { seconds, .. }, Outcome::Done { .. }, ..] = outcomes[..] else {
            return Err(format!("latcert did not prove {name}").into());
        };
        let time = |(i, &outcome)| time_cell(outcome, (i >= 2).then_some(seconds), arguments.limit);
        println!("| {name} | {} |", outcomes.iter().enumerate().map(time).collect::<Vec<_>>().join(" | "));
        memory += &format!(
            "| {name} | {} |\n",
            outcomes.into_iter().map(memory_cell).collect::<Vec<_>>().join(" | ")
        );
    }
    print!("\nPeak resident memory in MB:\n\n{header}\n{memory}");
    Ok(())
}
