//! `latcert lll` and `bkz`, and the options that other commands share with them.

use std::path::{Path, PathBuf};

use latcert::{Lll, Matrix, Method, Number, Reduction};

use super::failure::Failure;
use super::input::Vectors;
use super::lattice::Source;
use super::matrices::{MatrixOutput, RingChoice};
use super::stream::Sink;
use super::{parse_count, progress, terminal};

#[derive(clap::Args)]
pub struct Arguments {
    /// The matrix, in any format, or a stream of matrices in brackets; - is standard input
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
        Ok(self.parameters.lll())
    }

    pub fn deliver(&self, reduction: &Reduction, sink: &mut Sink) -> Result<(), Failure> {
        let (layout, ring) = (&self.output.layout, reduction.certificate().ring());
        sink.deliver(
            (reduction.certificate(), reduction.statement()),
            &|out| layout.write(reduction.output(), ring, out),
            Some(&|out| layout.write(reduction.transform(), ring, out)),
        )
    }
}

fn reduce(lll: &Lll, (matrix, gram): (&Matrix, bool), sink: &Sink) -> Result<Reduction, Failure> {
    let shown = sink.is_alone().then(|| lll.clone().on_progress(progress::show));
    let lll = shown.as_ref().unwrap_or(lll);
    Ok(if gram { lll.reduce_gram(matrix) } else { lll.reduce(matrix) }?)
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { file, gram, ring: RingChoice { ring }, method, options } = arguments;
    let lll = options.prepare(&[file])?.ring(*ring).method(match method {
        MethodName::Auto => Method::Auto,
        MethodName::Exact => Method::Exact,
    });
    let vectors = Vectors::of(*gram, options.output.layout.columns);
    options.output.sink().fill(file, (vectors, *ring), |matrix, sink| {
        options.deliver(&reduce(&lll, (&matrix, *gram), sink)?, sink)
    })
}

pub fn bkz(BkzArguments { source, block_size, options }: &BkzArguments) -> Result<(), Failure> {
    let lll = options.prepare(source.path().as_slice())?.block_size(*block_size);
    source.for_each(options.output.layout.columns, options.output.sink(), |lattice, sink| {
        let reduction = reduce(&lll, (lattice.matrix(), lattice.is_gram()), sink)?;
        options.deliver(&reduction, sink)?;
        let is_told = sink.is_alone() && !terminal::is_quiet();
        if let Some(factor) = is_told.then(|| reduction.root_hermite_factor()).flatten() {
            terminal::say(
                "note",
                &format!(
                    "the root Hermite factor is about {factor:.5}; that the blocks are reduced is not proved"
                ),
            );
        }
        Ok(())
    })
}
