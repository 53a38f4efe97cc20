//! `latcert lll`, and the options that `certify` shares with it.

use std::path::{Path, PathBuf};

use latcert::{Lll, Method, Number, Reduction};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::matrices::{MatrixOutput, RingChoice};
use super::progress;

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix, in any format; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The matrix is a Gram matrix, and so is the result
    #[arg(long)]
    gram: bool,
    #[command(flatten)]
    ring: RingChoice,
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
pub struct Parameters {
    /// The Lovasz parameter, over 1/4 and at most 1
    #[arg(short, long, default_value = "0.99", allow_negative_numbers = true)]
    delta: Number,
    /// The bound on Gram-Schmidt coefficients, from 1/2 to under sqrt(delta) [default: 0.51]
    #[arg(short, long, allow_negative_numbers = true)]
    eta: Option<Number>,
}

impl Parameters {
    pub fn lll(&self) -> Lll {
        self.eta.iter().cloned().fold(Lll::new().delta(self.delta.clone()), Lll::eta)
    }
}

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    parameters: Parameters,
    #[command(flatten)]
    pub output: MatrixOutput,
}

impl Options {
    /// The settings for the library, once it is known that the output can be written.
    pub fn prepare(&self, inputs: &[&Path]) -> Result<Lll, Failure> {
        self.output.check(inputs)?;
        Ok(self.parameters.lll().on_progress(progress::show))
    }

    pub fn deliver(&self, reduction: &Reduction) -> Result<(), Failure> {
        let proof = (reduction.certificate(), reduction.statement());
        self.output.deliver(
            proof,
            &|out| self.output.write(reduction.output(), proof.0.ring(), out),
            reduction.transform(),
        )
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { file, gram, ring: RingChoice { ring }, method, options } = arguments;
    let lll = options.prepare(&[file])?.ring(*ring).method(match method {
        MethodName::Auto => Method::Auto,
        MethodName::Exact => Method::Exact,
    });
    let reduction = if *gram {
        lll.reduce_gram(&input::matrix(file, Vectors::Gram, *ring)?)
    } else {
        lll.reduce(&input::matrix(file, Vectors::new(options.output.columns), *ring)?)
    };
    options.deliver(&reduction?)
}
