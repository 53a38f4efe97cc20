//! Fourier transforms of many polynomials at once, one in each lane of the vector registers.
//!
//! A complex polynomial modulo x^N - i is taken to its remainders along a tree of factors x^m - c. The data stay
//! in the order of [`Digits`](super::Digits), with the rows side by side, and so need no transposition.

use std::array;
use std::f64::consts::FRAC_PI_2;

use crate::linalg::vectorized;

pub(super) const LANES: usize = 4;

type Lanes = [f64; LANES];
type Complex = (f64, f64);

/// Splits the remainder modulo x^(2·half) - c², which starts at `start`, into those modulo x^half ∓ c.
struct Split {
    start: usize,
    half: usize,
    c: Complex,
}

pub(super) struct Fourier {
    pub size: usize,
    /// The first step has an odd number of factors x^m - c. These are the powers of each c.
    powers: Vec<Vec<Complex>>,
    /// Depth first, which keeps most of them in cache.
    splits: Vec<Split>,
}

#[inline(always)]
fn times((re, im): (Lanes, Lanes), (cos, sin): Complex) -> (Lanes, Lanes) {
    (array::from_fn(|l| re[l] * cos - im[l] * sin), array::from_fn(|l| re[l] * sin + im[l] * cos))
}

#[inline(always)]
fn plus(a: Lanes, sign: f64, b: Lanes) -> Lanes {
    array::from_fn(|l| a[l] + sign * b[l])
}

impl Fourier {
    /// With N at least `least`.
    pub fn new(least: usize) -> Self {
        let sizes = [1, 3, 5].map(|odd| (odd * least.div_ceil(odd).next_power_of_two(), odd));
        let (size, odd) = sizes.into_iter().min().unwrap_or((1, 1));
        // Angles are whole multiples of a quarter turn over N.
        let root = |angle: usize| {
            let (sin, cos) = (FRAC_PI_2 * (angle % size) as f64 / size as f64).sin_cos();
            [(cos, sin), (-sin, cos), (-cos, -sin), (sin, -cos)][angle / size % 4]
        };
        let (length, mut splits) = (size / odd, Vec::with_capacity(size));
        let mut pending: Vec<_> = (0..odd).map(|k| (k * length, length, length * (4 * k + 1))).collect();
        let powers = pending.iter().map(|&(.., angle)| (0..odd).map(|j| root(angle * j)).collect()).collect();
        while let Some((start, length, angle)) = pending.pop() {
            let half = length / 2;
            if half > 0 {
                splits.push(Split { start, half, c: root(angle / 2) });
                pending.extend([(start + half, half, angle / 2 + 2 * size), (start, half, angle / 2)]);
            }
        }
        Self { size, powers, splits }
    }

    /// Each part holds N coefficients of `width` polynomials, a multiple of [`LANES`]. The way back leaves a factor N.
    pub fn transform<const BACK: bool>(&self, re: &mut [f64], im: &mut [f64], width: usize) {
        let width = width / LANES;
        let (re, im) =
            (&mut re.as_chunks_mut().0[..self.size * width], &mut im.as_chunks_mut().0[..self.size * width]);
        vectorized(
            #[inline(always)]
            || {
                if BACK {
                    for split in self.splits.iter().rev() {
                        split.apply::<BACK>(re, im, width);
                    }
                }
                match self.powers.len() {
                    3 => self.mix::<3, BACK>(re, im),
                    5 => self.mix::<5, BACK>(re, im),
                    _ => {}
                }
                if !BACK {
                    for split in &self.splits {
                        split.apply::<BACK>(re, im, width);
                    }
                }
            },
        );
    }

    #[inline(always)]
    fn mix<const ODD: usize, const BACK: bool>(&self, re: &mut [Lanes], im: &mut [Lanes]) {
        let weight = |k: usize, j: usize| {
            if BACK { (self.powers[j][k].0, -self.powers[j][k].1) } else { self.powers[k][j] }
        };
        let weights: [[Complex; ODD]; ODD] = array::from_fn(|k| array::from_fn(|j| weight(k, j)));
        let length = re.len() / ODD;
        for at in 0..length {
            let old: [_; ODD] = array::from_fn(|j| (re[j * length + at], im[j * length + at]));
            for (k, weights) in weights.iter().enumerate() {
                let mut sum = times(old[0], weights[0]);
                for j in 1..ODD {
                    let term = times(old[j], weights[j]);
                    sum = (plus(sum.0, 1.0, term.0), plus(sum.1, 1.0, term.1));
                }
                (re[k * length + at], im[k * length + at]) = sum;
            }
        }
    }
}

impl Split {
    #[inline(always)]
    fn apply<const BACK: bool>(&self, re: &mut [Lanes], im: &mut [Lanes], width: usize) {
        let (start, half) = (self.start * width, self.half * width);
        let (low_re, high_re) = re[start..][..2 * half].split_at_mut(half);
        let (low_im, high_im) = im[start..][..2 * half].split_at_mut(half);
        for ((a_re, a_im), (b_re, b_im)) in low_re.iter_mut().zip(low_im).zip(high_re.iter_mut().zip(high_im))
        {
            let (a, b) = ((*a_re, *a_im), if BACK { (*b_re, *b_im) } else { times((*b_re, *b_im), self.c) });
            let difference = (plus(a.0, -1.0, b.0), plus(a.1, -1.0, b.1));
            (*a_re, *a_im) = (plus(a.0, 1.0, b.0), plus(a.1, 1.0, b.1));
            (*b_re, *b_im) = if BACK { times(difference, (self.c.0, -self.c.1)) } else { difference };
        }
    }
}
