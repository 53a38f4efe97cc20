//! Decides whether a basis is LLL-reduced: on enclosures where they settle it, otherwise exactly.

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::estimate::{Estimates, estimate};
use crate::enclosure::Interval;
use crate::verify::minors::{Minors, NotPositive};

/// A quantity that reducedness constrains. Rows count from 0 among the nonzero rows.
#[derive(Clone, Copy)]
pub(super) enum Quantity {
    /// |μ_ij|, for j < i.
    Mu(usize, usize),
    /// r_i / r_(i-1) + μ_(i,i-1)², for i > 0.
    Lovasz(usize),
}

/// The Gram–Schmidt data of a Gram matrix that has been proved positive definite.
pub(super) struct Orthogonalization<'a> {
    estimates: Option<Estimates>,
    minors: Minors<'a>,
    rank: usize,
}

impl<'a> Orthogonalization<'a> {
    pub fn new(gram: &'a [Vec<IBig>], orthogonalizer: Option<&[Vec<IBig>]>) -> Result<Self, NotPositive> {
        let estimates = orthogonalizer.and_then(|x| estimate(gram, x));
        let mut minors = Minors::new(gram);
        if estimates.is_none() {
            // Sylvester's criterion.
            minors.leading(gram.len())?;
        }
        Ok(Self { estimates, minors, rank: gram.len() })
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
        match (&self.estimates, quantity) {
            (None, _) => Interval::EVERYTHING,
            (Some(estimates), Quantity::Mu(i, j)) => estimates.mu[i][j].abs(),
            (Some(estimates), Quantity::Lovasz(i)) => estimates.lovasz[i - 1],
        }
    }

    /// The value as a numerator and a positive denominator.
    pub fn exact(&mut self, quantity: Quantity) -> Result<(IBig, IBig), NotPositive> {
        let minors = &mut self.minors;
        Ok(match quantity {
            Quantity::Mu(i, j) => (minors.lambda(i, j)?.abs(), minors.leading(j + 1)?),
            // r_i / r_(i-1) = d(i+1) d(i-1) / d(i)², and μ_(i,i-1) = λ(i, i-1) / d(i).
            Quantity::Lovasz(i) => {
                let numerator =
                    minors.leading(i + 1)? * minors.leading(i - 1)? + minors.lambda(i, i - 1)?.sqr();
                (numerator, minors.leading(i)?.sqr().into())
            }
        })
    }

    /// The first quantity that breaks |μ_ij| <= η or the Lovász condition for δ, if any does.
    pub fn violation(&mut self, delta: &RBig, eta: &RBig) -> Result<Option<Quantity>, NotPositive> {
        let (delta_enclosure, eta_enclosure) = (Interval::rational(delta), Interval::rational(eta));
        for quantity in self.quantities() {
            let enclosure = self.enclosure(quantity);
            let holds = match quantity {
                Quantity::Mu(..) if enclosure.surely_at_most(eta_enclosure) => true,
                Quantity::Lovasz(_) if delta_enclosure.surely_at_most(enclosure) => true,
                Quantity::Mu(..) if enclosure.lower() > eta_enclosure.upper() => false,
                Quantity::Lovasz(_) if enclosure.upper() < delta_enclosure.lower() => false,
                Quantity::Mu(..) => {
                    let (numerator, denominator) = self.exact(quantity)?;
                    numerator * eta.denominator() <= eta.numerator() * denominator
                }
                Quantity::Lovasz(_) => {
                    let (numerator, denominator) = self.exact(quantity)?;
                    delta.numerator() * denominator <= numerator * delta.denominator()
                }
            };
            if !holds {
                return Ok(Some(quantity));
            }
        }
        Ok(None)
    }
}
