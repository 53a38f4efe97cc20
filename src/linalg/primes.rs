//! Probable primes. No claim rests on them.

use malachite_base::num::arithmetic::traits::{DivisibleBy, ModPow, ModSquare};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::{IsPrime, Primes};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::natural::Natural;

/// Exact under 2^64, and beyond that the test of Miller and Rabin to the first 24 prime bases.
pub(crate) fn is_probable_prime(n: &Natural) -> bool {
    if let Ok(small) = u64::try_from(n) {
        return small.is_prime();
    }
    if u64::primes_less_than(&(16 * n.significant_bits())).any(|p| n.divisible_by(Natural::from(p))) {
        return false;
    }
    let before = n - Natural::ONE;
    let twos = before.trailing_zeros().expect("it is not zero");
    u64::primes_less_than(&90).all(|base| {
        let first = Natural::from(base).mod_pow(&before >> twos, n);
        first == 1u32
            || std::iter::successors(Some(first), |x| Some(x.mod_square(n)))
                .take(twos as usize)
                .any(|x| x == before)
    })
}
