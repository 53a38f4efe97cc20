//! Chains of elliptic curves that prove a number prime, by complex multiplication (Atkin and Morain 1993).

use std::sync::LazyLock;

use malachite_base::num::arithmetic::traits::{
    CheckedSqrt, FloorSqrt, KroneckerSymbol, Mod, ModSqrt, Pow, Square,
};
use malachite_base::num::factorization::traits::Primes;
use malachite_base::num::logic::traits::{BitIterable, SignificantBits};
use malachite_nz::integer::Integer;

use super::factor::{find_factor_within, without};
use super::residues::inverse;
use crate::certificate::{Curve, Limit, Whole};
use crate::linalg::{is_probable_prime, to_dashu};
use crate::verify::primality::SMALL_BITS;

/// Each fundamental discriminant -d of class number 1 or 2, with its Hilbert class polynomial less the leading 1.
#[rustfmt::skip]
const CLASS_POLYNOMIALS: [(u32, &[i128]); 27] = [
    (3, &[0]), (4, &[-1728]), (7, &[3375]), (8, &[-8000]), (11, &[32768]), (19, &[884736]), (43, &[884736000]),
    (67, &[147197952000]), (163, &[262537412640768000]),
    (15, &[191025, -121287375]), (20, &[-1264000, -681472000]), (24, &[-4834944, 14670139392]),
    (35, &[117964800, -134217728000]), (40, &[-425692800, 9103145472000]), (51, &[5541101568, 6262062317568]),
    (52, &[-6896880000, -567663552000000]), (88, &[-6294842640000, 15798135578688000000]),
    (91, &[10359073013760, -3845689020776448]), (115, &[427864611225600, 130231327260672000]),
    (123, &[1354146840576000, 148809594175488000000]), (148, &[-39660183801072000, -7898242515936467904000000]),
    (187, &[4545336381788160000, -3845689020776448000000]),
    (232, &[-604729957849891344000, 14871070713157137145512000000000]),
    (235, &[823177419449425920000, 11946621170462723407872000]),
    (267, &[19683091854079488000000, 531429662672621376897024000000]),
    (403, &[2452811389229331391979520000, -108844203402491055833088000000]),
    (427, &[15611455512523783919812608000, 155041756222618916546936832000000]),
];

/// The numbers that one proof may try.
const BUDGET: usize = 300;

static PRIMORIAL: LazyLock<Integer> =
    LazyLock::new(|| u64::primes_less_than(&(1 << 17)).map(Integer::from).product());

fn square_root(value: &Integer, n: &Integer) -> Option<Integer> {
    let value = value.mod_op(n);
    (value == 0 || (&value).kronecker_symbol(n) == 1).then_some(())?;
    value.unsigned_abs_ref().mod_sqrt(n.unsigned_abs_ref()).map(Integer::from)
}

/// The traces of Frobenius, up to sign, from 4n = t² + d·v² by Cornacchia's method.
fn traces(d: u32, n: &Integer) -> Option<Vec<Integer>> {
    let (size, four_n) = (Integer::from(d), n << 2u32);
    let root = square_root(&-&size, n)?;
    let is_same_parity = (&root - &size) % Integer::from(2) == 0;
    let (mut before, mut t, bound) =
        (n << 1u32, if is_same_parity { root } else { n - root }, (&four_n).floor_sqrt());
    while t > bound {
        (before, t) = (t.clone(), before % t);
    }
    let rest = four_n - (&t).square();
    let v = (&rest % &size == 0).then(|| (rest / size).checked_sqrt())??;
    let triple = &v * Integer::from(3);
    Some(match d {
        3 => vec![(&t + &triple) >> 1u32, (&t - triple) >> 1u32, t],
        4 => vec![t, v << 1u32],
        _ => vec![t],
    })
}

type Point = (Integer, Integer);

/// k·P, or nothing if the point at infinity turns up.
fn multiple(k: &Integer, point: &Point, a: &Integer, n: &Integer) -> Option<Point> {
    let add = |(x1, y1): &Point, (x2, y2): &Point| {
        let (rise, run) =
            if x1 == x2 { (x1.square() * Integer::from(3) + a, y1 + y2) } else { (y2 - y1, x2 - x1) };
        let slope = rise * inverse(&run, n)? % n;
        let x = ((&slope).square() - x1 - x2).mod_op(n);
        Some((x.clone(), (slope * (x1 - x) - y1).mod_op(n)))
    };
    k.unsigned_abs_ref().bits().rev().skip(1).try_fold(point.clone(), |sum, bit| {
        let twice = add(&sum, &sum)?;
        if bit { add(&twice, point) } else { Some(twice) }
    })
}

/// A point of order q on the twist that has `count` points, of a curve whose invariant is a root of the polynomial.
fn curve(polynomial: &[i128], count: &Integer, q: &Integer, n: &Integer) -> Option<Curve> {
    let linear = Integer::from(polynomial[0]);
    let j = match polynomial.get(1) {
        None => -linear,
        Some(&last) => {
            (square_root(&((&linear).square() - (Integer::from(last) << 2u32)), n)? - linear)
                * inverse(&2.into(), n)?
        }
    };
    (1..200).map(Integer::from).find_map(|x| {
        let (a, b) = match polynomial {
            [0] => (0.into(), &x + Integer::from(1)),
            [-1728] => (x.clone(), 0.into()),
            _ => inverse(&(Integer::from(1728) - &j), n)
                .map(|unit| unit * &j)
                .map(|k| (&k * Integer::from(3), k << 1u32))?,
        };
        // The twist by f = x³ + a·x + b has the point (x·f, f²).
        let f = ((&x).pow(3) + &a * &x + b).mod_op(n);
        let (a, start) = ((a * (&f).square()).mod_op(n), (x * &f % n, f.square() % n));
        let (x, y) = multiple(&(count / q), &start, &a, n)?;
        let before = multiple(&(q - Integer::from(1)), &(x.clone(), y.clone()), &a, n)?;
        let [n, a, x, y, q] = (before == (x.clone(), n - &y))
            .then_some([n, &a, &x, &y, q])?
            .map(|value| Whole(to_dashu(value)));
        Some(Curve { n, a, x, y, q })
    })
}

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

/// The curves that prove a probable prime. A small one needs none.
pub(super) fn prove(p: &Integer) -> Option<Vec<Curve>> {
    Limit::ProvedPrimeBits.check(p.significant_bits()).ok()?;
    descend(p, &mut { BUDGET })
}
