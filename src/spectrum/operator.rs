//! The matrix diag(w)·R of the Laguerre form, scaled so that its leading entries are about 1.

use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::{AddMulAssign, SubMulAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::fixed::{Vector, fixed};
use crate::enclosure::{Ball, hurwitz};
use crate::linalg::{dot, parts};
use crate::verify::operator::order_for;

/// Neighbouring entries share one scale in groups of this many, over which the weights fall by 32 bits.
const GROUP: usize = 24;

/// The bits that an entry can do without, because weight i is so small.
fn spared(i: usize) -> u64 {
    32 * (i / GROUP) as u64
}

/// The basis is that of the l_n times 2^scales[n], whose norms are all alike.
pub(super) struct Operator {
    pub bits: u64,
    pub scales: Vec<u64>,
    /// w_n / (1 + q²)^s, in that basis.
    pub weights: Vector,
    /// (9/4)^s R_ij is `columns[j][i - j]`, less the bits that i and j spare, for j <= i and i + j under the order.
    columns: Vec<Vector>,
}

impl Operator {
    pub fn new(s: &RBig, bits: usize) -> Self {
        let order = order_for(s, bits);
        let bits = (order as u64 * 1356).div_ceil(1000) + 16;
        let (top, bottom) = parts(s);
        let plus_s = |n: usize| &bottom * Integer::from(n) + &top;
        let times = |n: usize| &bottom * Integer::from(n);

        // h_n = (s)_n / n!, and then w_n.
        let (mut scales, mut weights) = (Vec::new(), Vec::new());
        let (mut h, mut weight) = (Integer::ONE << 32u32, Integer::ONE << (bits + 32));
        for n in 0..order {
            scales.push((h.significant_bits() - 33) / 2);
            weights.push(&weight >> (2 * scales[n] + 32));
            h = h * plus_s(n) / times(n + 1);
            weight = weight * plus_s(n) * Integer::from(-25) / times(64 * (n + 1));
        }

        let working = order as u64 * 11 / 4 + 2 * scales[order - 1] + 96;
        let a = RBig::from_parts(9.into(), 4u8.into());
        let mut factor = Ball::rational(&a, working as usize).power(s);
        let term = |zeta: Ball| {
            let term = fixed(&(zeta * &factor), working as i64);
            factor = &factor * -89 / 40;
            term
        };
        let mut current: Vector = hurwitz(s, &a, order, working as usize).into_iter().map(term).collect();
        for i in 1..order {
            for k in (i..order).rev() {
                let (before, rest) = current.split_at_mut(k);
                rest[0] += &before[k - 1];
            }
        }
        let (mut before, mut columns): (Vector, _) = (Vec::new(), Vec::new());
        for j in 0..order.div_ceil(2) {
            let next = |i: usize| {
                let mut sum = &current[i + 1 - j] * plus_s(i);
                sum.add_mul_assign(&current[i - 1 - j], times(i));
                sum.sub_mul_assign(&current[i - j], times(2 * (i - j)));
                sum.sub_mul_assign(before.get(i + 1 - j).unwrap_or(&Integer::ZERO), times(j));
                sum / plus_s(j)
            };
            let next: Vector = (j + 1..order - j - 1).into_par_iter().with_min_len(64).map(next).collect();
            let kept = |(entry, i): (&Integer, usize)| {
                entry >> (working - bits + spared(i) + spared(j) - scales[i] - scales[j])
            };
            columns.push(current.iter().zip(j..).map(kept).collect());
            before = std::mem::replace(&mut current, next);
        }
        Self { bits, scales, weights, columns }
    }

    pub fn order(&self) -> usize {
        self.weights.len()
    }

    /// R·x, which is accurate, but for its last `rough` bits, if the entries of x fall about as the weights do.
    pub fn products(&self, x: &[Integer], rough: u64) -> Vector {
        let order = self.order() - rough as usize * 1000 / 1356;
        let x: Vector = x.iter().map(|entry| entry >> rough).collect();
        let product = |i: usize| {
            let group = |(x, start): (&[Integer], usize)| {
                let row = (start..start + x.len()).map(|j| &self.columns[i.min(j)][i.abs_diff(j)]);
                dot(row, x) << spared(start)
            };
            let sum: Integer =
                x[..order.saturating_sub(i)].chunks(GROUP).zip((0..).step_by(GROUP)).map(group).sum();
            (sum << rough) >> (self.bits - spared(i))
        };
        (0..self.order()).into_par_iter().with_min_len(16).map(product).collect()
    }

    /// The image of a vector with these products.
    pub fn image(&self, products: &[Integer]) -> Vector {
        products.iter().zip(&self.weights).map(|(product, weight)| (product * weight) >> self.bits).collect()
    }

    /// The coefficients of the l_n themselves.
    pub fn unscaled(&self, x: Vector) -> Vector {
        x.into_iter().zip(&self.scales).map(|(entry, &scale)| entry << scale).collect()
    }
}
