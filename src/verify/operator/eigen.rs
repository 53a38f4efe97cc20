//! Eigenvalues of K from approximate eigenvectors: isolate each, then narrow it by Kato and Temple.

use dashu_ratio::RBig;
use rayon::prelude::*;

use super::laguerre::{Functional, ROUGH, Space};
use super::{insufficient, malformed};
use crate::enclosure::Ball;
use crate::verify::VerifyError;

/// The positive eigenvalues μ_0 >= μ_2 >= ... and the negative ones μ_1 <= μ_3 <= ... satisfy
/// b_n <= |μ_n| <= B·b_n, with b_n = φ^(-s-2n) and B = (1 + √5/(s - 1)) / (1 - φ⁻⁴).
pub(crate) struct Bands {
    first: Ball,
    /// φ⁻².
    ratio: Ball,
    width: Ball,
}

impl Bands {
    pub fn new(s: &RBig) -> Self {
        let root = Ball::new(5, ROUGH).sqrt();
        let inverse = (&root - 1) / 2;
        let width = (root.scaled_by(&(RBig::ONE / (s - RBig::ONE))) + 1) / (-inverse.pow(4) + 1);
        Self { first: inverse.power(s), ratio: inverse.square(), width }
    }

    pub fn lower(&self, n: usize) -> Ball {
        &self.first * self.ratio.pow(n as u64)
    }

    /// It also bounds every eigenvalue but the n of largest modulus, since only μ_0 to μ_(n-1) can exceed it.
    pub fn upper(&self, n: usize) -> Ball {
        self.lower(n) * &self.width
    }

    /// A bound on the sum of the k-th powers of the moduli of all eigenvalues but the first n.
    pub(super) fn rest(&self, n: usize, k: u64) -> Ball {
        self.upper(n).pow(k) / (-self.ratio.pow(k) + 1)
    }

    /// Whether the bands of one sign are well apart. Just above s = 1.461, where they part, the windows
    /// would be too narrow to be of use.
    fn isolate(&self) -> bool {
        (self.upper(2) * 100).is_below(&(self.lower(0) * 99))
    }
}

/// Whether the check of k eigenvalues needs no more than k vectors.
#[cfg(feature = "search")]
pub(crate) fn is_ordered_by_bands(s: &RBig) -> bool {
    let bands = Bands::new(s);
    !bands.isolate() || bands.upper(1).is_below(&bands.lower(0))
}

/// What follows from one vector x, scaled to the unit vector v.
struct Pair {
    /// The inner products of v with the l_i.
    products: Vec<Ball>,
    /// θ = <K_N v, v>, which is within the truncation of <Kv, v>.
    theta: Ball,
    /// A bound ρ on the norm of Kv - θv.
    residual: Ball,
}

impl Pair {
    fn new(space: &Space, x: &[Ball]) -> Self {
        let y = space.products(x);
        let (mut image, square) = (space.image(&y), Ball::dot(x.iter().zip(&y)).if_positive());
        let (theta, norm) = (Ball::dot(image.iter().zip(&y)) / &square, square.sqrt());
        image.iter_mut().zip(x).for_each(|(image, x)| *image = &*image - &theta * x);
        let residual = (space.norm_bound(&image) / norm.with_precision(ROUGH) + &space.truncation).upper();
        let scale = Ball::new(1, space.precision()) / norm;
        Self { products: y.iter().map(|product| product * &scale).collect(), theta, residual }
    }
}

/// A positive lower bound on two numbers, or the whole line.
fn least_positive(a: Ball, b: Ball) -> Ball {
    let (a, b) = (a.if_positive().lower(), b.if_positive().lower());
    // Their harmonic sum is under both.
    (&a * &b / (&a + &b)).with_precision(ROUGH).if_positive()
}

/// For each vector, the distance from θ to the ends of a window that holds μ_n and no other spectrum.
/// That window is from B·b_(n+2) to φ⁴·b_n, on the side of the sign of μ_n.
fn gaps_by_bands(bands: &Bands, pairs: &[Pair]) -> Vec<Ball> {
    let gap = |(n, pair): (usize, &Pair)| {
        let size = &pair.theta * if n % 2 == 0 { 1 } else { -1 };
        least_positive(&size - bands.upper(n + 2), bands.lower(n) / bands.ratio.square() - &size)
    };
    pairs.iter().enumerate().map(gap).collect()
}

/// The same from the trace. Each interval θ ± ρ holds an eigenvalue. If these are apart in modulus, the
/// squares of all other eigenvalues add up to at most Tr K² less the squares of their least moduli.
fn gaps_by_trace(space: &Space, pairs: &[Pair]) -> Result<Vec<Ball>, VerifyError> {
    let mut moduli: Vec<Ball> = pairs.iter().map(|pair| pair.theta.abs().widened(&pair.residual)).collect();
    let found: Vec<Ball> = moduli.iter().map(Ball::lower).collect();
    let others = (space.trace_of_square() - Ball::dot(found.iter().zip(&found))).upper().sqrt();
    moduli.push(others);
    if let Some(n) = (0..pairs.len()).find(|&n| !moduli[n + 1].is_below(&moduli[n])) {
        return Err(insufficient(format!("eigenvalue {} is not separated from the later ones", n + 1)));
    }
    let gap = |(n, pair): (usize, &Pair)| {
        let below = pair.theta.abs() - &moduli[n + 1];
        // Nothing lies above the first, so any distance will do.
        let above = if n == 0 { pair.theta.abs() } else { &moduli[n - 1] - pair.theta.abs() };
        least_positive(below, above)
    };
    Ok(pairs.iter().enumerate().map(gap).collect())
}

pub(super) struct Eigenpairs {
    /// The eigenvalues of largest modulus, in strictly decreasing order of it. Each is simple.
    pub values: Vec<Ball>,
    /// A unit eigenvector of the first.
    pub dominant: Functional,
}

impl Eigenpairs {
    /// `vectors` has `count` members, or one more to show where the next eigenvalue is.
    pub fn new(space: &Space, vectors: &[Vec<Ball>], count: usize) -> Result<Self, VerifyError> {
        if !(count..=count + 1).contains(&vectors.len()) {
            return Err(malformed(&format!("there must be {count} or {} vectors", count + 1)));
        }
        let mut pairs: Vec<Pair> = vectors.par_iter().map(|x| Pair::new(space, x)).collect();
        let bands = Bands::new(&space.s);
        let gaps =
            if bands.isolate() { gaps_by_bands(&bands, &pairs) } else { gaps_by_trace(space, &pairs)? };
        // <Kv, v> is at least this far from the ends of its window.
        let gaps: Vec<Ball> = gaps.into_iter().map(|gap| (gap - &space.truncation).if_positive()).collect();
        if let Some(n) = gaps.iter().position(Ball::is_unknown) {
            return Err(insufficient(format!(
                "vector {0} is not near an eigenvector of eigenvalue {0}",
                n + 1
            )));
        }
        // Kato–Temple: the eigenvalue is within ρ² / gap of <Kv, v>.
        let value = |(pair, gap): (&Pair, &Ball)| {
            pair.theta.widened(&(pair.residual.square() / gap + &space.truncation))
        };
        let mut values: Vec<Ball> = pairs.iter().zip(&gaps).map(value).collect();
        if bands.isolate() {
            // These are μ_0 to μ_count. Within one sign the moduli fall, so no later one is larger than
            // both of the last two.
            values.push(bands.upper(count));
            if let Some(n) = (0..count).find(|&n| !values[n + 1].abs().is_below(&values[n].abs())) {
                return Err(insufficient(format!("eigenvalue {} is not separated from the next", n + 1)));
            }
        }
        values.truncate(count);
        // The sine of the angle between v and the eigenvector is at most ρ / gap, and their distance
        // at most √2 times that.
        let Pair { products, residual, .. } = pairs.swap_remove(0);
        let dominant = Functional { products, norm: Ball::new(1, ROUGH), error: residual * 2 / &gaps[0] };
        Ok(Self { values, dominant })
    }
}
