//! Arguments and exit codes. Each command parses, calls the library, and prints.

#[cfg(feature = "search")]
mod certify;
mod failure;
mod input;
#[cfg(feature = "search")]
mod lll;
#[cfg(feature = "search")]
mod output;
mod progress;
#[cfg(feature = "search")]
mod staged;
mod stop;
mod terminal;
mod verify;

use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, Subcommand};

use failure::{Failure, Status};

/// Lattice computations that come with a proof
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 proved, 1 claim rejected, 2 bad input or usage, 3 undecided or past a limit."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", help_heading = "Running")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Give up after this time, such as 30, 2.5s, 10m or 1h
    #[arg(long, global = true, value_name = "TIME", value_parser = stop::parse_duration, help_heading = "Running")]
    timeout: Option<Duration>,
    /// Print no progress, notes or statements; only results and errors
    #[arg(short, long, global = true, help_heading = "Running")]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Reduce a lattice by LLL and prove the result
    #[cfg(feature = "search")]
    Lll(lll::Arguments),
    /// Prove another tool's LLL result
    #[cfg(feature = "search")]
    Certify(certify::Arguments),
    /// Check certificates and print what they prove
    Verify(verify::Arguments),
}

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    terminal::start(arguments.quiet);
    let outcome = prepare(&arguments).and_then(|()| match arguments.command {
        #[cfg(feature = "search")]
        Command::Lll(arguments) => lll::run(&arguments),
        #[cfg(feature = "search")]
        Command::Certify(arguments) => certify::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
    });
    progress::end();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.print();
            ExitCode::from(failure.status as u8)
        }
    }
}

fn prepare(arguments: &Arguments) -> Result<(), Failure> {
    let unavailable =
        |error: &dyn std::fmt::Display| Failure::new(Status::Undecided, format!("cannot start: {error}"));
    // With the main thread in the pool, short parallel steps do not wait for a thread to wake.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from));
    pool.use_current_thread().build_global().map_err(|error| unavailable(&error))?;
    stop::watch(arguments.timeout).map_err(|error| unavailable(&error))
}
