//! `latcert lll` and `bkz`, and the options that other commands share with them.

use std::path::{Path, PathBuf};

use latcert::{Lll, Method, Number, Reduction};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::lattice::Source;
use super::matrices::{MatrixOutput, RingChoice};
use super::{parse_count, progress, terminal};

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

#[derive(clap::Args)]
pub struct BkzArguments {
    #[command(flatten)]
    source: Source,
    /// The block size
    #[arg(short, long, value_name = "SIZE", value_parser = parse_count::<usize>)]
    block_size: usize,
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
            &|out| self.output.layout.write(reduction.output(), proof.0.ring(), out),
            (reduction.transform(), proof.0.ring()),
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
        lll.reduce(&input::matrix(file, Vectors::new(options.output.layout.columns), *ring)?)
    };
    options.deliver(&reduction?)
}

pub fn bkz(BkzArguments { source, block_size, options }: &BkzArguments) -> Result<(), Failure> {
    let lll = options.prepare(source.path().as_slice())?.block_size(*block_size);
    let lattice = source.read(options.output.layout.columns)?;
    let reduction =
        if lattice.is_gram() { lll.reduce_gram(lattice.matrix()) } else { lll.reduce(lattice.matrix()) }?;
    options.deliver(&reduction)?;
    if let Some(factor) = (!terminal::is_quiet()).then(|| reduction.root_hermite_factor()).flatten() {
        terminal::say(
            "note",
            &format!(
                "the root Hermite factor is about {factor:.5}; that the blocks are reduced is not proved"
            ),
        );
    }
    Ok(())
}
