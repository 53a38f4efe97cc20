//! `latcert lll`, and the options that `certify` shares with it.

use std::io::Write;
use std::path::{Path, PathBuf};

use latcert::{Format, Lll, Matrix, Method, Number, Reduction, write_matrix};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::output::{Content, Destinations, format_parser};
use super::progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix, in any format; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The matrix is a Gram matrix, and so is the result
    #[arg(long)]
    gram: bool,
    /// How to search; the result is proved either way
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodName,
    #[command(flatten)]
    options: Options,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodName {
    /// Floating point steers, and the exact method finishes what it leaves
    Auto,
    /// Textbook LLL with exact decisions: slow, and the same on every machine
    Exact,
}

#[derive(clap::Args)]
pub struct Options {
    /// The Lovasz parameter, over 1/4 and at most 1
    #[arg(short, long, default_value = "0.99", allow_negative_numbers = true)]
    delta: Number,
    /// The bound on Gram-Schmidt coefficients, from 1/2 to under sqrt(delta)
    #[arg(short, long, default_value = "0.51", allow_negative_numbers = true)]
    eta: Number,
    /// Vectors are columns, as in PARI, in what is read and in what is printed
    #[arg(long)]
    pub columns: bool,
    #[command(flatten)]
    destinations: Destinations,
    /// Write the transform to this file
    #[arg(short = 'u', long, value_name = "FILE")]
    transform: Option<PathBuf>,
    /// The format of the matrices that are written
    #[arg(long, value_name = "FORMAT", default_value = "fplll", value_parser = format_parser(), ignore_case = true)]
    to: Format,
}

impl Options {
    /// The settings for the library, once it is known that the output can be written.
    pub fn prepare(&self, inputs: &[&Path]) -> Result<Lll, Failure> {
        self.destinations.check(inputs, self.transform.as_deref())?;
        if self.to == Format::Npy && self.destinations.reach_a_terminal(self.transform.as_deref()) {
            return Err(Failure::bad_input(
                "npy is binary and is not shown on a terminal; name a file with -o",
            ));
        }
        Ok(Lll::new().delta(self.delta.clone()).eta(self.eta.clone()).on_progress(progress::show))
    }

    pub fn deliver(&self, reduction: &Reduction) -> Result<(), Failure> {
        let write = |matrix: &Matrix, out: &mut dyn Write| {
            if self.columns {
                write_matrix(&matrix.transpose(), self.to, out)
            } else {
                write_matrix(matrix, self.to, out)
            }
        };
        let transform: Content = &|out| write(reduction.transform(), out);
        self.destinations.deliver(
            (reduction.certificate(), reduction.statement()),
            &|out| write(reduction.output(), out),
            self.transform.as_deref().map(|path| (path, transform)),
        )
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { file, gram, method, options } = arguments;
    let lll = options.prepare(&[file])?.method(match method {
        MethodName::Auto => Method::Auto,
        MethodName::Exact => Method::Exact,
    });
    let reduction = if *gram {
        lll.reduce_gram(&input::matrix(file, Vectors::Gram)?)
    } else {
        lll.reduce(&input::matrix(file, Vectors::new(options.columns))?)
    };
    options.deliver(&reduction?)
}
