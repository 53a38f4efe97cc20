//! The polynomials that witness the dominant eigenvalue and the centred mean.

use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExactAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::fixed::{Vector, fixed};
use super::solve::solve;
use crate::enclosure::hurwitz;
use crate::linalg::{dot, parts};

/// The first Taylor coefficients in y = 2z - 1 of a positive multiple of ±Σ x_n e_n(z). Here
/// e_n = v^n (1 + qz)^-s, where v = 16(1 - 4y) / (5(21 + 5y)) and 1 + qz is a multiple of 1 + 5y/21.
pub(super) fn of_eigenvector(s: &RBig, x: &[Integer], terms: usize, bits: u64) -> Vector {
    let mut sum = vec![Integer::ZERO; terms];
    for coefficient in x.iter().rev() {
        let (mut old, mut new) = (Integer::ZERO, Integer::ZERO);
        for entry in &mut sum {
            new = (((&*entry - (old << 2u32)) << 4u32) - new * Integer::from(25)) / Integer::from(105);
            old = std::mem::replace(entry, new.clone());
        }
        sum[0] += coefficient;
    }
    let (top, bottom) = parts(s);
    let mut factor = vec![Integer::from(if sum[0] < 0 { -1 } else { 1 }) << bits];
    for j in 1..terms {
        let rising = &top + &bottom * Integer::from(j - 1);
        factor.push(&factor[j - 1] * rising * Integer::from(-5) / (&bottom * Integer::from(21 * j)));
    }
    (0..terms).into_par_iter().map(|j| dot(factor[..=j].iter().rev(), &sum) >> bits).collect()
}

/// A multiple of (I - J)⁻¹ 1 in y = 4z - 1. Its nearest singularity is at y = -9.
pub(super) fn centred(bits: u64) -> Vector {
    let terms = bits as usize / 3 + 16;
    // Expanding in z magnifies rounding errors by 2^terms.
    let working = bits + 9 * terms as u64 / 8 + 32;
    let zetas = |quarters: u8| {
        let values = hurwitz(
            &4.into(),
            &RBig::from_parts(quarters.into(), 4u8.into()),
            2 * terms,
            working as usize + 2 * terms,
        );
        values.iter().zip(0..).map(|(zeta, k)| fixed(zeta, working as i64 + 2 * k)).collect::<Vector>()
    };
    let (plus, minus) = (zetas(9), zetas(11));
    let by_parity: [Vector; 2] = [1, -1].map(|sign| {
        plus.iter().zip(&minus).map(|(plus, minus)| minus + plus * Integer::from(sign)).collect()
    });
    let apply = |p: &[Integer]| {
        // The coefficients of (4z)^l. Each adds C(l + i + 3, i) 16^-i times a zeta value to that of y^i.
        let mut expanded = p.to_vec();
        for i in 1..terms {
            for j in (i..terms).rev() {
                let (before, rest) = expanded.split_at_mut(j);
                before[j - 1] -= &rest[0];
            }
        }
        let zeros = || vec![Integer::ZERO; terms];
        let add = |mut sums: Vector, (l, mut multiple): (usize, Integer)| {
            for (i, sum) in sums.iter_mut().enumerate() {
                sum.add_mul_assign(&multiple, &by_parity[i % 2][l + i]);
                multiple *= Integer::from(l + i + 4);
                multiple.div_exact_assign(Integer::from(i + 1));
            }
            sums
        };
        let both = |left: Vector, right: Vector| left.into_iter().zip(right).map(|(a, b)| a + b).collect();
        let sums = expanded.into_par_iter().enumerate().fold(zeros, add).reduce(zeros, both);
        sums.into_iter().zip(0..).map(|(sum, i): (Integer, u64)| sum >> (working + 4 * i)).collect()
    };
    let mut one = vec![Integer::ZERO; terms];
    one[0] = Integer::ONE;
    solve(apply, one, bits)
}
