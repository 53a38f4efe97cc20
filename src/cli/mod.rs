//! Arguments and exit codes. Each command parses, calls the library, and prints.

#[cfg(feature = "search")]
mod awake;
#[cfg(feature = "search")]
mod certify;
#[cfg(feature = "search")]
mod count;
mod expected;
mod failure;
#[cfg(feature = "search")]
mod family;
#[cfg(feature = "search")]
mod gauss;
mod help;
#[cfg(feature = "search")]
mod hnf;
mod input;
#[cfg(feature = "search")]
mod invariants;
#[cfg(feature = "search")]
mod lattice;
mod limits;
#[cfg(feature = "search")]
mod lll;
#[cfg(feature = "search")]
mod matrices;
mod ordered;
#[cfg(feature = "search")]
mod output;
mod pieces;
#[cfg(feature = "search")]
mod plot;
mod progress;
#[cfg(feature = "search")]
mod random;
#[cfg(feature = "search")]
mod reproduce;
#[cfg(feature = "search")]
mod simulate;
#[cfg(feature = "search")]
mod split;
#[cfg(feature = "search")]
mod staged;
mod stop;
#[cfg(feature = "search")]
mod stream;
#[cfg(feature = "search")]
mod symmetric;
#[cfg(feature = "search")]
mod target;
mod terminal;
#[cfg(feature = "search")]
mod values;
#[cfg(feature = "search")]
mod vectors;
mod verify;

use std::error::Error;
use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Duration;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use failure::{Failure, Status};

/// Lattice computations that come with a proof
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 proved, 1 claim rejected, 2 bad input or usage, 3 undecided or past a limit."
)]
#[cfg_attr(not(feature = "search"), command(about = "Checks certificates. This build has no search."))]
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
    /// Raise the limit of this name, which its error message gives; may be repeated
    #[arg(long, global = true, value_name = "NAME=N", value_parser = limits::set, help_heading = "Running")]
    limit: Vec<()>,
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
    /// Reduce a basis of rank 2 to one that attains both minima
    #[cfg(feature = "search")]
    Gauss(gauss::Arguments),
    /// Reduce a lattice by BKZ, and prove that the result is LLL-reduced
    #[cfg(feature = "search")]
    Bkz(lll::BkzArguments),
    /// Find a shortest vector, or all within a radius, and prove it
    #[cfg(feature = "search")]
    Svp(vectors::Arguments),
    /// Find a vector that is closest to a target, and prove it
    #[cfg(feature = "search")]
    Cvp(vectors::CvpArguments),
    /// Prove a lower bound on the squared minimum, or on the squared distance from a target
    #[cfg(feature = "search")]
    Bound(vectors::BoundArguments),
    /// Prove the determinant, the minima, the kissing number and the Hermite invariants
    #[cfg(feature = "search")]
    Invariants(invariants::Arguments),
    /// Print a named lattice, a dual or a tensor product
    #[cfg(feature = "search")]
    Lattice(lattice::Arguments),
    /// Compute the Hermite normal form and prove it
    #[cfg(feature = "search")]
    Hnf(hnf::Arguments),
    /// Reduce a form, a period matrix or a self-adjoint matrix by a split group, and prove the result
    #[cfg(feature = "search")]
    Symmetric(symmetric::Arguments),
    /// Find an isomorphism of an algebra with M_n(Q), or prove that there is none
    #[cfg(feature = "search")]
    Split(split::Arguments),
    /// Prove eigenvalues of the transfer operator of continued fractions
    #[cfg(feature = "search")]
    Spectrum(values::SpectrumArguments),
    /// Prove the digits of a constant
    #[cfg(feature = "search")]
    Constant(values::Named),
    /// Prove the value of a density at a point
    #[cfg(feature = "search")]
    Density(values::DensityArguments),
    /// Prove the volume of a ball of SL_N
    #[cfg(feature = "search")]
    Volume(values::VolumeArguments),
    /// Count the sublattices of Z^n, or the matrices of SL_n of a ring with a bounded norm
    #[cfg(feature = "search")]
    Count(count::Arguments),
    /// Draw random lattices
    #[cfg(feature = "search")]
    Random(random::Arguments),
    /// Run an experiment beside the certified values
    #[cfg(feature = "search")]
    #[command(subcommand)]
    Simulate(simulate::Experiment),
    /// Draw a figure in SVG
    #[cfg(feature = "search")]
    Plot(plot::Arguments),
    /// Compare the numerical claims of five papers with certified values
    #[cfg(feature = "search")]
    Reproduce(reproduce::Arguments),
    /// Print a script that lets a shell complete commands and flags
    Completions(help::Arguments),
}

/// A whole number, which may be written as 1e6 or 2^10. One that is too large for its type is past every limit.
fn parse_count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let digits = latcert::Number::parse_power(text).map(|number| number.to_string()).unwrap_or_default();
    let is_whole = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    let count = is_whole.then(|| digits.parse().unwrap_or(u64::MAX));
    count.and_then(|count| T::try_from(count).ok()).ok_or_else(|| "expected a whole number".into())
}

/// clap takes -1/2 for a flag. With a minus sign from Unicode it is a value, which parameters accept.
fn words() -> impl Iterator<Item = OsString> {
    let mut in_parameters = false;
    std::env::args_os().map(move |word| {
        in_parameters |= word == "constant" || word == "density";
        let size = word.to_str().and_then(|word| word.strip_prefix('-'));
        let size =
            size.filter(|size| in_parameters && size.starts_with(|c: char| c.is_ascii_digit() || c == '.'));
        size.map_or_else(|| word.clone(), |size| format!("\u{2212}{size}").into())
    })
}

pub fn run() -> ExitCode {
    // The numbers in other arguments are read under these limits.
    limits::set_all(words());
    let matches = help::with_examples(Arguments::command()).try_get_matches_from(words());
    let arguments =
        matches.and_then(|matches| Arguments::from_arg_matches(&matches)).unwrap_or_else(|error| {
            if !error.source().is_some_and(|cause| cause.to_string().starts_with("past the limit")) {
                error.exit();
            }
            let _ = error.print();
            std::process::exit(Status::Undecided as i32)
        });
    // The parser has set them again, in an order of its own.
    limits::set_all(words());
    terminal::start(arguments.quiet);
    let outcome = prepare(&arguments).and_then(|()| match arguments.command {
        #[cfg(feature = "search")]
        Command::Lll(arguments) => lll::run(&arguments),
        #[cfg(feature = "search")]
        Command::Certify(arguments) => certify::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        #[cfg(feature = "search")]
        Command::Gauss(arguments) => gauss::run(&arguments),
        #[cfg(feature = "search")]
        Command::Bkz(arguments) => lll::bkz(&arguments),
        #[cfg(feature = "search")]
        Command::Svp(arguments) => vectors::run(&arguments, None),
        #[cfg(feature = "search")]
        Command::Cvp(arguments) => vectors::cvp(&arguments),
        #[cfg(feature = "search")]
        Command::Bound(arguments) => vectors::bound(&arguments),
        #[cfg(feature = "search")]
        Command::Invariants(arguments) => invariants::run(&arguments),
        #[cfg(feature = "search")]
        Command::Lattice(arguments) => lattice::run(&arguments),
        #[cfg(feature = "search")]
        Command::Hnf(arguments) => hnf::run(&arguments),
        #[cfg(feature = "search")]
        Command::Symmetric(arguments) => symmetric::run(&arguments),
        #[cfg(feature = "search")]
        Command::Split(arguments) => split::run(&arguments),
        #[cfg(feature = "search")]
        Command::Spectrum(arguments) => values::spectrum(&arguments),
        #[cfg(feature = "search")]
        Command::Constant(arguments) => values::constant(&arguments),
        #[cfg(feature = "search")]
        Command::Density(arguments) => values::density(&arguments),
        #[cfg(feature = "search")]
        Command::Volume(arguments) => values::volume(&arguments),
        #[cfg(feature = "search")]
        Command::Count(arguments) => count::run(&arguments),
        #[cfg(feature = "search")]
        Command::Random(arguments) => random::run(&arguments),
        #[cfg(feature = "search")]
        Command::Simulate(arguments) => simulate::run(&arguments),
        #[cfg(feature = "search")]
        Command::Plot(arguments) => plot::run(&arguments),
        #[cfg(feature = "search")]
        Command::Reproduce(arguments) => reproduce::run(&arguments),
        Command::Completions(arguments) => help::completions(&arguments, Arguments::command()),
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
    // Once glibc has taken back a block of this size, it keeps smaller ones for reuse. Otherwise each large
    // temporary matrix is mapped afresh, and page faults take a tenth of the time.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(30 << 20)));
    // With the main thread in the pool, short parallel steps do not wait for a thread to wake.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from));
    pool.use_current_thread().build_global().map_err(|error| unavailable(&error))?;
    stop::watch(arguments.timeout).map_err(|error| unavailable(&error))
}
