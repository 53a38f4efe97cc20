//! `latcert random`, and the choice of a measure and a seed, which experiments share with it.

use std::hash::{BuildHasher, RandomState};

use latcert::{Format, InvariantMeasure, Norm, Number, Ring, write_matrix_over};

use super::failure::Failure;
use super::matrices::format_parser;
use super::output::Report;
use super::{parse_count, terminal};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum NormName {
    /// The largest singular value
    Operator,
    /// The root of the sum of the squares of the entries
    Frobenius,
}

impl NormName {
    pub fn norm(self) -> (Norm, &'static str) {
        match self {
            Self::Operator => (Norm::Operator, "operator"),
            Self::Frobenius => (Norm::Frobenius, "frobenius"),
        }
    }
}

/// The seed that was given, or a fresh one.
pub fn seed(given: Option<u64>) -> u64 {
    given.unwrap_or_else(|| RandomState::new().hash_one(0))
}

#[derive(clap::Args)]
pub struct Measure {
    /// The scalars: integers, gaussian, sqrt-2, eisenstein, sqrt-7, sqrt-11 or hurwitz
    #[arg(long, allow_hyphen_values = true)]
    pub ring: Ring,
    /// Draw bases of at most this norm [default: reduced bases, whose lattices are exactly random]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub radius: Option<Number>,
    /// The norm that the radius bounds
    #[arg(long, value_enum, default_value = "operator", requires = "radius")]
    pub norm: NormName,
    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    pub seed: Option<u64>,
}

impl Measure {
    pub fn get(&self) -> Result<InvariantMeasure, Failure> {
        Ok(match &self.radius {
            Some(radius) => InvariantMeasure::bounded(self.ring, self.norm.norm().0, radius)?,
            None => InvariantMeasure::reduced(self.ring),
        })
    }

    /// A fresh seed is printed on standard error, also with --quiet: it could not be had again.
    pub fn announced_seed(&self) -> u64 {
        let seed = seed(self.seed);
        if self.seed.is_none() {
            terminal::error("seed", &seed.to_string());
        }
        seed
    }
}

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    measure: Measure,
    /// The number of bases
    #[arg(long, default_value = "1", value_name = "K", value_parser = parse_count::<usize>)]
    count: usize,
    /// The format of the matrices
    #[arg(long, value_name = "FORMAT", default_value = "fplll", value_parser = format_parser(), ignore_case = true)]
    to: Format,
    #[command(flatten)]
    report: Report,
}

pub fn run(Arguments { measure, count, to, report }: &Arguments) -> Result<(), Failure> {
    report.check(&[])?;
    let (bases, seed) = (measure.get()?, measure.announced_seed());
    report.stream(&|out| {
        bases
            .bases(seed)
            .take(*count)
            .try_for_each(|basis| write_matrix_over(&basis, measure.ring, *to, &mut *out))
    })
}
