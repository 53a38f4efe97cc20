//! The way to a maximal order. The discriminant is factored only as far as the steps need.

use malachite_base::num::arithmetic::traits::DivisibleBy;
use malachite_base::num::factorization::traits::Primes;
use malachite_nz::integer::Integer;

use super::factor::{coprime_base, find_factor, without};
use super::local::Step;
use super::order::Order;
use super::primality::prove;
use super::residues::Factor;
use crate::RequestError;
use crate::certificate::{Curve, Place, Ramification, Whole};
use crate::linalg::{gcd, is_probable_prime, to_dashu};
use crate::random::Source;

/// Primes at which the order is maximal and the algebra ramifies, with the proofs that they are prime.
#[derive(Default)]
pub(super) struct Ramified {
    pub primes: Vec<Ramification>,
    pub curves: Vec<Curve>,
}

/// Makes the order maximal, or with `one_suffices` stops at a ramified prime.
pub(super) fn maximize(
    order: &mut Order,
    hints: &[Integer],
    one_suffices: bool,
) -> Result<Ramified, RequestError> {
    let small =
        u64::primes_less_than(&1000).map(Integer::from).filter(|p| (&order.discriminant).divisible_by(p));
    let mut pending: Vec<Integer> = small.collect();
    let rest = pending.iter().fold(order.discriminant.clone(), without);
    pending.extend(coprime_base(hints.iter().map(|hint| gcd(hint, &rest)).chain([rest.clone()]).collect()));

    let (mut source, mut found) = (Source::new(0, 0), Vec::new());
    let (mut stuck, mut failure): (Vec<Integer>, _) = (Vec::new(), None);
    while !one_suffices || found.is_empty() {
        pending.sort_by(|a, b| b.cmp(a));
        let Some(modulus) = pending.pop() else {
            let Some(cofactor) = stuck.pop() else { break };
            match find_factor(&cofactor) {
                Some(factor) => pending.extend(coprime_base(vec![factor, cofactor])),
                None => {
                    failure = Some(format!(
                        "the cofactor {cofactor} of the discriminant resists factoring; --primes takes its factors"
                    ))
                }
            }
            continue;
        };
        let common = gcd(&modulus, &order.discriminant);
        if common != modulus {
            pending.extend(coprime_base(vec![common]));
            continue;
        }
        match order.step(&modulus, is_probable_prime(modulus.unsigned_abs_ref()), &mut source) {
            Err(Factor(factor)) => pending.extend(coprime_base(vec![factor, modulus])),
            Ok(Step::Enlarged) => pending.push(modulus),
            Ok(Step::Stuck) => stuck.push(modulus),
            Ok(Step::Maximal(index)) => match prove(&modulus) {
                Ok(curves) => found.push((modulus, index, curves)),
                Err(reason) => {
                    failure = Some(format!("the algebra seems to ramify at {modulus}, but {reason}"))
                }
            },
        }
    }
    if let Some(reason) = failure.filter(|_| !one_suffices || found.is_empty()) {
        return Err(RequestError::Undecided(reason));
    }
    found.sort_by(|a, b| a.0.cmp(&b.0));
    let mut ramified = Ramified::default();
    for (p, index, curves) in found {
        ramified
            .primes
            .push(Ramification { place: Place::Prime(Whole(to_dashu(&p))), index: Whole(index.into()) });
        ramified.curves.extend(curves);
    }
    Ok(ramified)
}
