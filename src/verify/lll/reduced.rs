//! Decides whether a basis is LLL-reduced: on enclosures where they settle it, otherwise exactly.

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use dashu_ratio::{RBig, Relaxed};

use super::estimate::{Estimates, estimate};
use crate::certificate::Ring;
use crate::enclosure::Interval;
use crate::verify::minors::{Minors, NotPositive};

/// A quantity that reducedness constrains. Rows count from 0 among the nonzero rows.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    /// The least η with μ_ij in 2η times the cell of the ring, for j < i. Over Z it is |μ_ij|.
    Mu(usize, usize),
    /// r_i / r_(i-1) + |μ_(i,i-1)|², for i > 0.
    Lovasz(usize),
}

/// The Gram–Schmidt data of a Gram matrix that has been proved positive definite.
///
/// Over a ring of degree β, the matrix is that of the b_i·e_a. Real row βi has the norm r_i, and its
/// coefficients on the β rows from βj on are the orthogonal coordinates of μ_ij.
pub(super) struct Orthogonalization<'a> {
    ring: Ring,
    faces: Vec<Vec<Interval>>,
    metric: Vec<Interval>,
    estimates: Option<Estimates>,
    minors: Minors<'a>,
    rank: usize,
}

impl<'a> Orthogonalization<'a> {
    pub fn new(
        ring: Ring,
        gram: &'a [Vec<IBig>],
        orthogonalizer: Option<&[Vec<IBig>]>,
    ) -> Result<Self, NotPositive> {
        let estimates = orthogonalizer.and_then(|x| estimate(gram, x));
        let mut minors = Minors::new(gram);
        if estimates.is_none() {
            // Sylvester's criterion.
            minors.leading(gram.len())?;
        }
        let enclosed = |weights: &Vec<RBig>| weights.iter().map(Interval::rational).collect();
        let (faces, metric) = (ring.faces().iter().map(enclosed).collect(), enclosed(&ring.metric()));
        Ok(Self { ring, faces, metric, estimates, minors, rank: gram.len() / ring.degree() })
    }

    /// Whether the enclosures show the determinant of the Gram matrix to be under (2·Π factors)².
    pub fn volume_is_under_twice(&self, factors: &[&IBig]) -> bool {
        let Some(estimates) = &self.estimates else { return false };
        // The determinant is the product of the r_j. Each number is rounded to its leading bits,
        // up on the left and down on the right, as (head, shift) with the value head·2^shift.
        let rounded = |value: &IBig, up: u8| {
            let shift = value.bit_len().saturating_sub(64);
            ((value.abs() >> shift) + if shift > 0 { up } else { 0 }, shift)
        };
        let product = |all: Vec<(IBig, usize)>| {
            all.into_iter().fold((IBig::ONE, 0), |(a, low), (b, shift)| (a * b, low + shift))
        };
        let left = product(estimates.r_at_most.iter().map(|(above, _)| rounded(above, 1)).collect());
        let below = estimates.r_at_most.iter().map(|(_, below)| below).chain(factors.repeat(2));
        let right = product(below.map(|value| rounded(value, 0)).collect());
        let common = left.1.min(right.1);
        left.0 << (left.1 - common) < right.0 << (right.1 + 2 - common)
    }

    /// All quantities, row by row.
    pub fn quantities(&self) -> impl Iterator<Item = Quantity> + use<> {
        (1..self.rank).flat_map(|i| (0..i).map(move |j| Quantity::Mu(i, j)).chain([Quantity::Lovasz(i)]))
    }

    pub fn enclosure(&self, quantity: Quantity) -> Interval {
        let Some(Estimates { mu, rise, .. }) = &self.estimates else { return Interval::EVERYTHING };
        let degree = self.ring.degree();
        let weighted = |weights: &[Interval], (i, j): (usize, usize), size: fn(Interval) -> Interval| {
            let terms =
                weights.iter().zip(&mu[i * degree][j * degree..]).map(|(&weight, &y)| weight * size(y));
            terms.reduce(|sum, term| sum + term).expect("there is a coordinate")
        };
        match quantity {
            Quantity::Mu(i, j) if degree == 1 => mu[i][j].abs(),
            Quantity::Mu(i, j) => self
                .faces
                .iter()
                .fold(Interval::ZERO, |most, face| most.max(weighted(face, (i, j), Interval::abs))),
            // The real row before has the norm κ·r_(i-1).
            Quantity::Lovasz(i) => {
                rise[i * degree - 1] * self.metric[degree - 1]
                    + weighted(&self.metric, (i, i - 1), Interval::square)
            }
        }
    }

    pub fn exact(&mut self, quantity: Quantity) -> Result<Relaxed, NotPositive> {
        let (degree, metric, minors) = (self.ring.degree(), self.ring.metric(), &mut self.minors);
        let (i, j) = match quantity {
            Quantity::Mu(i, j) => (i * degree, j * degree),
            Quantity::Lovasz(i) => (i * degree, (i - 1) * degree),
        };
        let size =
            |j: usize| Ok(Relaxed::from_parts_signed(minors.lambda(i, j)?.abs(), minors.leading(j + 1)?));
        let sizes = (j..j + degree).map(size).collect::<Result<Vec<_>, _>>()?;
        let weighted = |weights: &[RBig], power: isize| {
            weights
                .iter()
                .zip(&sizes)
                .fold(Relaxed::ZERO, |sum, (weight, y)| sum + weight.as_relaxed() * y.pow(power))
        };
        Ok(match quantity {
            Quantity::Mu(..) => {
                self.ring.faces().iter().map(|face| weighted(face, 1)).max().expect("a cell has a face")
            }
            // The norm of a real row is d(i+1) / d(i).
            Quantity::Lovasz(_) => {
                let (above, below) = (
                    minors.leading(i + 1)? * minors.leading(j)?,
                    minors.leading(i)? * minors.leading(j + 1)?,
                );
                Relaxed::from_parts_signed(above, below) + weighted(&metric, 2)
            }
        })
    }

    /// The first quantity that breaks size reduction for η or the Lovász condition for δ, if any does.
    pub fn violation(&mut self, delta: &RBig, eta: &RBig) -> Result<Option<Quantity>, NotPositive> {
        let (delta_enclosure, eta_enclosure) = (Interval::rational(delta), Interval::rational(eta));
        for quantity in self.quantities() {
            let enclosure = self.enclosure(quantity);
            let holds = match quantity {
                Quantity::Mu(..) if enclosure.surely_at_most(eta_enclosure) => true,
                Quantity::Lovasz(_) if delta_enclosure.surely_at_most(enclosure) => true,
                Quantity::Mu(..) if enclosure.lower() > eta_enclosure.upper() => false,
                Quantity::Lovasz(_) if enclosure.upper() < delta_enclosure.lower() => false,
                Quantity::Mu(..) => self.exact(quantity)? <= *eta.as_relaxed(),
                Quantity::Lovasz(_) => *delta.as_relaxed() <= self.exact(quantity)?,
            };
            if !holds {
                return Ok(Some(quantity));
            }
        }
        Ok(None)
    }
}
