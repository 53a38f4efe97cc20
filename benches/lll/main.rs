//! Times the `latcert` command beside the peers on PATH, and prints Markdown tables.
//! docs/performance.md has the method and the results.

#[path = "../common/mod.rs"]
mod common;
mod hand_overs;
mod inputs;
mod programs;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Parser;
use latcert::{Format, Matrix, write_matrix};

use common::{Outcome, Result, median};
use inputs::{INPUTS, Recipe, USUAL};
use programs::{ONE_THREAD, PEERS, Program, REDUCE, REDUCE_GAUSSIAN, VERIFY};

/// Each program runs this often on an input, unless it has used up the seconds before.
const RUNS: usize = 9;
const SECONDS: f64 = 4.0;

#[derive(Parser)]
struct Arguments {
    /// Inputs by name, or as "cop BITS UNKNOWN MULTIPLICITY DIMENSION", or as the arguments of latticegen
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
    /// Also time latcert on one thread
    #[arg(long)]
    one_thread: bool,
    /// Time nothing, but count how often the exact method has to finish
    #[arg(long)]
    hand_overs: bool,
    /// Time nothing, but write the inputs to this folder
    #[arg(long, value_name = "FOLDER")]
    write: Option<PathBuf>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

/// The median time and the largest memory of each program. The programs take turns, so that a slow
/// spell of the machine falls on all of them.
fn compare(programs: &[&Program], matrix: &Matrix, folder: &Path, limit: Duration) -> Result<Vec<Outcome>> {
    let settings = programs
        .iter()
        .enumerate()
        .flat_map(|(i, program)| program.settings.iter().map(move |&setting| (i, setting)));
    let mut trials: Vec<_> = settings
        .map(|setting| (setting, Vec::new(), Outcome::Done { seconds: 0.0, megabytes: 0.0 }))
        .collect();
    for _ in 0..RUNS {
        for ((i, setting), times, outcome) in &mut trials {
            let Outcome::Done { megabytes: peak, .. } = *outcome else { continue };
            if times.iter().sum::<f64>() > SECONDS {
                continue;
            }
            *outcome = programs[*i].run(matrix, setting, folder, limit)?;
            if let Outcome::Done { seconds, megabytes } = outcome {
                times.push(*seconds);
                *seconds = median(times);
                *megabytes = megabytes.max(peak);
            }
        }
    }
    let seconds = |outcome: &Outcome| {
        if let Outcome::Done { seconds, .. } = outcome { *seconds } else { f64::INFINITY }
    };
    let best = |i: usize| {
        let own = trials.iter().filter(|trial| trial.0.0 == i).map(|trial| trial.2);
        own.min_by(|a, b| seconds(a).total_cmp(&seconds(b))).unwrap_or(Outcome::Failed)
    };
    Ok((0..programs.len()).map(best).collect())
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
    if arguments.hand_overs {
        return hand_overs::run();
    }
    let mut inputs: Vec<&str> = arguments.inputs.iter().map(String::as_str).collect();
    if inputs.is_empty() {
        inputs.extend(INPUTS[..USUAL].iter().map(|(name, _)| name));
    }
    if let Some(folder) = &arguments.write {
        return inputs.into_iter().try_for_each(|name| {
            Ok(write_matrix(
                &Recipe::named(name).make(arguments.seed)?,
                Format::Fplll,
                File::create(folder.join(name))?,
            )?)
        });
    }
    let is_chosen =
        |peer: &&Program| arguments.peers.is_empty() || arguments.peers.iter().any(|name| name == peer.name);
    let (folder, limit) = (tempfile::tempdir()?, Duration::from_secs(arguments.limit));
    let mut programs = vec![&REDUCE, &VERIFY];
    programs.extend(arguments.one_thread.then_some(&ONE_THREAD));
    let probe = Matrix::from_rows([[1, 0], [7, 2]])?;
    for peer in PEERS.iter().filter(is_chosen) {
        match peer.run(&probe, peer.settings[0], folder.path(), limit)? {
            Outcome::Done { .. } => programs.push(peer),
            _ => println!("{} is missing from PATH, or does not run.", peer.name),
        }
    }
    let names: String = programs.iter().map(|program| format!(" {} |", program.name)).collect();
    let header = format!("| Input |{names}\n|---|{}", "--:|".repeat(programs.len()));
    println!("\nSeconds, and in brackets the time of latcert over that of the peer:\n\n{header}");
    let mut memory = String::new();
    for name in inputs {
        let recipe = Recipe::named(name);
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
        let size = folder.path().join("certificate.json").metadata()?.len() as f64 / 1e6;
        let cells = outcomes.into_iter().map(memory_cell).collect::<Vec<_>>().join(" | ");
        memory += &format!("| {name} | {cells} | {size:.1} |\n");
    }
    let header = header.replacen('\n', " certificate |\n", 1);
    print!("\nPeak resident memory, and the size of the certificate, in MB:\n\n{header}--:|\n{memory}");
    Ok(())
}
