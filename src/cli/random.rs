//! `latcert random`, and the choice of a measure and a seed, which experiments share with it.

use std::cell::RefCell;
use std::hash::{BuildHasher, RandomState};

use latcert::{Algebra, Format, Group, InvariantMeasure, Matrix, Norm, Number, Ring, write_matrix_over};

use super::failure::Failure;
use super::family::Choice;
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

/// A fresh seed is printed on standard error, also with --quiet: it could not be had again.
pub fn announce(given: Option<u64>, seed: u64) -> u64 {
    if given.is_none() {
        terminal::error("seed", &seed.to_string());
    }
    seed
}

#[derive(clap::Args)]
pub struct Measure {
    /// Draw lattices of rank 2 over this ring: integers, gaussian, sqrt-2, eisenstein, sqrt-7, sqrt-11 or hurwitz
    #[arg(long, allow_hyphen_values = true)]
    pub ring: Ring,
    /// Draw bases of at most this norm [default: reduced bases, whose lattices are exactly random]
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    pub radius: Option<Number>,
    /// The norm that the radius bounds
    #[arg(long, value_enum, default_value = "operator", requires = "radius")]
    pub norm: NormName,
}

impl Measure {
    pub fn get(&self) -> Result<InvariantMeasure, Failure> {
        Ok(match &self.radius {
            Some(radius) => InvariantMeasure::bounded(self.ring, self.norm.norm().0, radius)?,
            None => InvariantMeasure::reduced(self.ring),
        })
    }
}

#[derive(clap::Args)]
#[command(mut_arg("ring", |ring| ring.required(false).conflicts_with("integer")))]
#[command(mut_arg("norm", |norm| norm.conflicts_with("integer")))]
#[command(mut_arg("radius", |radius| radius.requires("ring").conflicts_with("integer")))]
pub struct Arguments {
    #[command(flatten)]
    choice: Choice,
    #[command(flatten)]
    measure: Option<Measure>,
    /// Draw badly reduced forms for `symmetric`; takes --bits [default: 100], and for sl, sp and so --n [default: 8]
    #[arg(long, conflicts_with_all = ["ring", "radius", "norm", "max_det", "method", "family", "modulus", "k"])]
    group: Option<Group>,
    /// Draw the structure constants of M_N(Q) in a scrambled basis, for `split`; takes --bits [default: 4]
    #[arg(long, value_name = "N", value_parser = parse_count::<usize>)]
    #[arg(conflicts_with_all = ["ring", "radius", "norm", "max_det", "method", "family", "modulus", "k", "n", "group", "count", "to"])]
    algebra: Option<usize>,
    /// The seed [default: a fresh one, which is printed]
    #[arg(long)]
    seed: Option<u64>,
    /// The number of bases
    #[arg(long, default_value = "1", value_name = "K", value_parser = parse_count::<usize>)]
    count: usize,
    /// The format of the matrices
    #[arg(long, value_name = "FORMAT", default_value = "fplll", value_parser = format_parser(), ignore_case = true)]
    to: Format,
    #[command(flatten)]
    report: Report,
}

pub fn run(
    Arguments { choice, measure, group, algebra, seed: given, count, to, report }: &Arguments,
) -> Result<(), Failure> {
    report.check(&[])?;
    let seed = seed(*given);
    if let Some(n) = algebra {
        let algebra = Algebra::scrambled(*n, choice.bits.unwrap_or(4), seed)?;
        announce(*given, seed);
        return report.stream(&|out| algebra.write_json(out));
    }
    let (bases, ring): (Box<dyn Iterator<Item = Matrix>>, _) = match (measure, group) {
        (_, Some(group)) => {
            let order = choice.n.or(group.order()).unwrap_or(8);
            (Box::new(group.random_forms(order, choice.bits.unwrap_or(100), seed)?), Ring::Integers)
        }
        (Some(measure), _) => (Box::new(measure.get()?.bases(seed)), measure.ring),
        (None, None) => {
            let (family, n) = choice.get()?;
            (Box::new(family.bases(n, seed)?), Ring::Integers)
        }
    };
    announce(*given, seed);
    let bases = RefCell::new(bases.take(*count));
    report.stream(&|out| {
        // Standard output would take a system call for each line.
        let mut batch = Vec::new();
        for basis in &mut *bases.borrow_mut() {
            write_matrix_over(&basis, ring, *to, &mut batch)?;
            if batch.len() > 1 << 12 {
                out.write_all(&std::mem::take(&mut batch))?;
            }
        }
        out.write_all(&batch)
    })
}
