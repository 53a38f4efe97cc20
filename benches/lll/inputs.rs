//! The lattices of the benchmark.

use std::process::Command;

use latcert::{Matrix, Number, read_matrix};
use num_bigint::{BigInt, BigUint};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::common::Result;

#[derive(Clone, Copy)]
pub enum Recipe<'a> {
    /// The arguments of fplll's generator.
    Latticegen(&'a str),
    /// Factoring a modulus of `bits` bits when all but `unknown` bits of one factor are known.
    Coppersmith { bits: usize, unknown: usize, multiplicity: usize, dimension: usize },
    /// A lattice over the Gaussian integers. With a modulus of `bits` bits it is q-ary, and otherwise a knapsack.
    Gaussian { rank: usize, bits: usize, modular: bool },
}

/// The inputs that are run if none is named.
pub const USUAL: usize = 11;

pub const INPUTS: [(&str, Recipe); 22] = [
    ("r40", Recipe::Latticegen("r 40 400")),
    ("r100", Recipe::Latticegen("r 100 1000")),
    ("r60", Recipe::Latticegen("r 60 10000")),
    ("gm100", Recipe::Latticegen("q 100 1 1000 p")),
    ("q128", Recipe::Latticegen("q 128 64 20 p")),
    ("q256", Recipe::Latticegen("q 256 128 20 p")),
    ("u100", Recipe::Latticegen("u 100 100")),
    ("u200", Recipe::Latticegen("u 200 10")),
    ("ntru", Recipe::Latticegen("n 64 30 b")),
    ("t60", Recipe::Latticegen("t 60 1.1")),
    ("cop30", Recipe::Coppersmith { bits: 512, unknown: 120, multiplicity: 14, dimension: 30 }),
    ("q512", Recipe::Latticegen("q 512 256 20 p")),
    ("r100-long", Recipe::Latticegen("r 100 10000")),
    ("gm200-short", Recipe::Latticegen("q 200 1 200 p")),
    ("gm200", Recipe::Latticegen("q 200 1 2000 p")),
    ("cop60-short", Recipe::Coppersmith { bits: 204, unknown: 48, multiplicity: 29, dimension: 60 }),
    ("cop60", Recipe::Coppersmith { bits: 2048, unknown: 480, multiplicity: 29, dimension: 60 }),
    ("rank2", Recipe::Latticegen("q 2 1 1000000 b")),
    ("iq32", Recipe::Gaussian { rank: 32, bits: 20, modular: true }),
    ("iq64", Recipe::Gaussian { rank: 64, bits: 20, modular: true }),
    ("ir32", Recipe::Gaussian { rank: 32, bits: 320, modular: false }),
    ("ir64", Recipe::Gaussian { rank: 64, bits: 640, modular: false }),
];

impl<'a> Recipe<'a> {
    /// One of [`INPUTS`], `cop BITS UNKNOWN MULTIPLICITY DIMENSION`, or the arguments of latticegen.
    pub fn named(name: &'a str) -> Self {
        let numbers: Vec<usize> = name.split(' ').filter_map(|word| word.parse().ok()).collect();
        match (INPUTS.iter().find(|(known, _)| *known == name), &numbers[..]) {
            (Some(&(_, recipe)), _) => recipe,
            (_, &[bits, unknown, multiplicity, dimension]) if name.starts_with("cop ") => {
                Self::Coppersmith { bits, unknown, multiplicity, dimension }
            }
            _ => Self::Latticegen(name),
        }
    }

    /// The lattice over Z. For a Gaussian one it has the rows b and b·i for each row b.
    pub fn make(self, seed: u64) -> Result<Matrix> {
        match self {
            Self::Latticegen(arguments) => {
                let mut command = Command::new("latticegen");
                command.args(["-randseed", &seed.to_string()]).args(arguments.split(' '));
                let output = command.output().map_err(|error| format!("latticegen: {error}"))?;
                Ok(read_matrix(&output.stdout)?.matrix)
            }
            Self::Gaussian { rank, bits, modular } => gaussian(seed, rank, bits, modular),
            Self::Coppersmith { bits, unknown, multiplicity, dimension } => {
                coppersmith(seed, bits, unknown, multiplicity, dimension)
            }
        }
    }
}

fn gaussian(seed: u64, rank: usize, bits: usize, modular: bool) -> Result<Matrix> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut random = || (0..bits).fold(BigInt::ZERO, |high, _| high * 2 + rng.random_range(0..2u8));
    let mut rows = Vec::new();
    for i in 0..rank {
        let entry = |j: usize| match modular {
            true if i >= rank / 2 => [BigInt::from(i == j) * ((BigInt::from(1) << bits) - 3), BigInt::ZERO],
            _ if j == rank || (modular && j >= rank / 2) => [random(), random()],
            _ => [BigInt::from(i == j), BigInt::ZERO],
        };
        let row: Vec<[BigInt; 2]> = (0..rank + usize::from(!modular)).map(entry).collect();
        let turned = row.iter().map(|[re, im]| [-im, re.clone()]).collect();
        for row in [row, turned] {
            rows.push(
                row.iter()
                    .flatten()
                    .map(|x| x.to_string().parse::<Number>())
                    .collect::<std::result::Result<Vec<_>, _>>()?,
            );
        }
    }
    Ok(Matrix::from_rows(rows)?)
}

/// With f(x) = x + (the known part of p), the rows are the coefficients of N^(m-i)·f^i for i < m and of
/// x^(i-m)·f^m after that, with x scaled by 2^unknown. Whether the factors are prime does not matter.
fn coppersmith(seed: u64, bits: usize, unknown: usize, m: usize, dimension: usize) -> Result<Matrix> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    let mut factor = || {
        let middle = (3..bits / 2).fold(BigUint::from(3u8), |high, _| high * 2u8 + rng.random_range(0..2u8));
        middle * 2u8 + 1u8
    };
    let (p, q) = (factor(), factor());
    let (modulus, known) = (&p * q, p >> unknown << unknown);
    let mut polynomial = vec![BigUint::ZERO; dimension];
    polynomial[0] = 1u8.into();
    let mut rows = Vec::new();
    for i in 0..dimension {
        let power = modulus.pow(m.saturating_sub(i) as u32);
        let entry = |j: usize| ((&polynomial[j] * &power) << (unknown * j)).to_string().parse::<Number>();
        rows.push((0..dimension).map(entry).collect::<std::result::Result<Vec<_>, _>>()?);
        let constant = if i < m { known.clone() } else { BigUint::ZERO };
        let times = |j: usize| &polynomial[j] * &constant + polynomial[..j].last().unwrap_or(&BigUint::ZERO);
        polynomial = (0..dimension).map(times).collect();
    }
    Ok(Matrix::from_rows(rows)?)
}
