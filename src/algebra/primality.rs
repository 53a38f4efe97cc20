//! Chains of elliptic curves that prove a number prime (Atkin and Morain 1993).

use std::sync::LazyLock;

use malachite_base::num::arithmetic::traits::{FloorSqrt, KroneckerSymbol, Square};
use malachite_base::num::factorization::traits::Primes;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;

use super::curves::{CLASS_POLYNOMIALS, curve, traces};
use super::factor::{find_factor_within, without};
use crate::certificate::{Curve, Limit};
use crate::linalg::is_probable_prime;
use crate::verify::primality::SMALL_BITS;

/// The numbers that one proof may try.
const BUDGET: usize = 300;

static PRIMORIAL: LazyLock<Integer> =
    LazyLock::new(|| u64::primes_less_than(&(1 << 17)).map(Integer::from).product());

fn descend(n: &Integer, budget: &mut usize) -> Option<Vec<Curve>> {
    if n.significant_bits() <= SMALL_BITS as u64 {
        return Some(Vec::new());
    }
    *budget = budget.checked_sub(1)?;
    let mut candidates = Vec::new();
    for (d, polynomial) in CLASS_POLYNOMIALS {
        for t in traces(d, n).into_iter().flatten().flat_map(|t| [-&t, t]) {
            let count = n + Integer::from(1) - t;
            candidates.push((without(count.clone(), &PRIMORIAL), count, polynomial));
        }
    }
    // Where n stays prime in the field, the curve is supersingular.
    let is_inert = |(d, _): &&(u32, &str)| (-Integer::from(*d)).kronecker_symbol(n) == -1;
    if let Some((_, polynomial)) = CLASS_POLYNOMIALS[..9].iter().find(is_inert) {
        candidates.push((without(n + Integer::from(1), &PRIMORIAL), n + Integer::from(1), polynomial));
    }
    let least = (n.floor_sqrt().floor_sqrt() + Integer::from(2)).square();
    // Each round takes a factor from the counts that are still composite.
    for round in 0..5 {
        candidates.retain(|(q, ..)| *q > least);
        candidates.sort();
        let (prime, composite): (Vec<_>, _) =
            candidates.into_iter().partition(|(q, ..)| is_probable_prime(q.unsigned_abs_ref()));
        for (q, count, polynomial) in prime.iter().filter(|(q, ..)| q < n) {
            if let Some(mut chain) = descend(q, budget) {
                chain.insert(0, curve(polynomial, count, q, n)?);
                return Some(chain);
            }
        }
        candidates = composite;
        for (q, ..) in candidates.iter_mut().filter(|_| round < 4 && *budget > 0) {
            if let Some(factor) = find_factor_within(q, 1 + round / 2) {
                *q = (&*q / &factor).max(factor);
            }
        }
    }
    None
}

/// The curves that prove a probable prime, or why there are none. A small one needs none.
pub(super) fn prove(p: &Integer) -> Result<Vec<Curve>, String> {
    Limit::ProvedPrimeBits.check(p.significant_bits()).map_err(|limit| format!("that is {limit}"))?;
    descend(p, &mut { BUDGET }).ok_or_else(|| "no proof was found that this is prime".into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linalg::to_dashu;
    use crate::verify::primality::check_prime;

    /// Each polynomial has to give a curve with the count that its discriminant promises.
    #[test]
    fn every_discriminant_proves_a_prime() {
        for (d, polynomial) in CLASS_POLYNOMIALS {
            let primes =
                (1u64 << 41..).map(Integer::from).filter(|n| is_probable_prime(n.unsigned_abs_ref()));
            let mut suitable = primes.filter_map(|n| {
                let count = &n + Integer::from(1) - &traces(d, &n)?[0];
                let q = without(count.clone(), &210.into());
                (q.significant_bits() <= SMALL_BITS as u64
                    && q > 1 << 22
                    && is_probable_prime(q.unsigned_abs_ref()))
                .then_some((count, q, n))
            });
            let (count, q, n) = suitable.next().unwrap();
            check_prime(&to_dashu(&n), &[curve(polynomial, &count, &q, &n).unwrap()]).unwrap();
        }
    }
}
