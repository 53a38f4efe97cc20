//! `latcert gauss`.

use std::io::{self, Write};
use std::path::PathBuf;

use latcert::{Complex, Gauss, GaussAlgorithm, GaussStep, Matrix, MinimalBasis, Ring};

use super::failure::Failure;
use super::input::{self, Vectors};
use super::matrices::{MatrixOutput, RingChoice, one_line};
use super::output::Content;
use super::progress;

/// The lattice of rank 2, which `plot lattice` takes too.
#[derive(clap::Args)]
pub struct Source {
    /// Two vectors, in any format; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// The matrix is a Gram matrix
    #[arg(long)]
    gram: bool,
    /// Take the basis (1, z) for a complex number, such as 0.3+0.01i, in place of a file
    #[arg(short, long, conflicts_with_all = ["file", "gram", "columns"], allow_hyphen_values = true, value_parser = parse_complex)]
    z: Option<Complex>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum AlgorithmName {
    /// Subtract the floor of Re(1/z), while z is in the disc of diameter [0, 1]
    Standard,
    /// Subtract the nearest integer, while z is in the disc of diameter [0, 1/2]
    #[value(alias = "centered")]
    Centred,
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    source: Source,
    #[command(flatten)]
    ring: RingChoice,
    /// The algorithm whose steps are shown; the result is the same
    #[arg(long, value_enum, default_value = "standard")]
    algorithm: AlgorithmName,
    /// Print the number of steps and the continued fraction before the result, as comments
    #[arg(long, conflicts_with_all = ["json", "to"])]
    steps: bool,
    /// Print the basis after each step too
    #[arg(long, conflicts_with_all = ["json", "to"])]
    trace: bool,
    #[command(flatten)]
    output: MatrixOutput,
}

fn parse_complex(text: &str) -> Result<Complex, String> {
    text.parse().map_err(|error| format!("{error}; a complex number is written as 0.3+0.01i or 1/2-1/3i"))
}

impl From<AlgorithmName> for GaussAlgorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::Standard => Self::Standard,
            AlgorithmName::Centred => Self::Centred,
        }
    }
}

impl Source {
    pub fn file(&self) -> &std::path::Path {
        &self.file
    }

    fn matrix(&self, columns: bool, ring: Ring) -> Result<Matrix, Failure> {
        input::matrix(&self.file, Vectors::of(self.gram, columns), ring)
    }

    pub fn read(&self, columns: bool) -> Result<Gauss, Failure> {
        Ok(match &self.z {
            Some(z) if z.im == 0.into() => {
                return Err(Failure::bad_input("z is real, so 1 and z are no basis of a lattice of rank 2"));
            }
            Some(z) => Gauss::new(&z.basis()?)?,
            None if self.gram => Gauss::from_gram(&self.matrix(columns, Ring::Integers)?)?,
            None => Gauss::new(&self.matrix(columns, Ring::Integers)?)?,
        })
    }
}

impl Arguments {
    /// A basis on one line, as the number z if the input was one.
    fn line(&self, basis: &Matrix) -> String {
        self.source
            .z
            .as_ref()
            .and_then(|_| Complex::ratio(basis))
            .map_or_else(|| one_line(basis), |z| z.to_string())
    }

    /// Runs the algorithm and writes its steps. In the continued fraction, a minus sign before a quotient
    /// stands for a numerator of -1 over it.
    fn write_steps(&self, mut gauss: Gauss, minimal: &Matrix, out: &mut dyn Write) -> io::Result<()> {
        let algorithm = self.algorithm.into();
        let mut out = io::BufWriter::new(out);
        let mut steps: Vec<GaussStep> = Vec::new();
        let mut next = Some(gauss.translate(algorithm));
        while let Some(step) = next {
            if self.trace {
                let label = if steps.is_empty() { "start".into() } else { format!("step {}", steps.len()) };
                let sign = if step.negated { ", negated" } else { "" };
                writeln!(out, "# {label}: m = {}{sign}: {}", step.quotient, self.line(&gauss.current()))?;
            }
            steps.push(step);
            next = gauss.step(algorithm);
        }
        if self.trace {
            writeln!(out, "# final step: {}", self.line(minimal))?;
        }
        writeln!(out, "# steps: {}", steps.len() - 1)?;
        write!(out, "# continued fraction: [{}", steps[0].quotient)?;
        for (k, pair) in steps.windows(2).enumerate() {
            write!(
                out,
                "{} {}{}",
                if k == 0 { ';' } else { ',' },
                if pair[0].negated { "-" } else { "" },
                pair[1].quotient
            )?;
        }
        writeln!(out, "]")?;
        out.flush()
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let Arguments { source, ring: RingChoice { ring }, output, .. } = arguments;
    let shows_steps = arguments.steps || arguments.trace;
    output.check(&[source.file()])?;
    let (start, minimal) = if *ring == Ring::Integers {
        let gauss = source.read(output.layout.columns)?;
        progress::show("reducing");
        (shows_steps.then(|| gauss.clone()), gauss.reduce()?)
    } else if shows_steps || source.z.is_some() {
        return Err(Failure::bad_input("-z, --steps and --trace are for lattices over the integers"));
    } else {
        let matrix = source.matrix(output.layout.columns, *ring)?;
        progress::show("reducing");
        (None, MinimalBasis::over(*ring, &matrix, source.gram)?)
    };
    let result: Content = &|out| {
        start.iter().try_for_each(|start| arguments.write_steps(start.clone(), minimal.output(), out))?;
        if source.z.is_some() {
            writeln!(out, "{}", arguments.line(minimal.output()))
        } else {
            output.layout.write(minimal.output(), *ring, out)
        }
    };
    output.deliver((minimal.certificate(), minimal.statement()), result, (minimal.transform(), *ring))
}
