//! Factors of integers: by greatest common divisors, by malachite within a word, and by elliptic curves beyond.

use malachite_base::num::arithmetic::traits::{DivExact, Mod, Pow, Square};
use malachite_base::num::basic::traits::One;
use malachite_base::num::factorization::traits::{ExpressAsPower, Factor, Primes};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::residues::inverse;
use crate::linalg::gcd;

/// The bounds of the first stage, each with its curves at up to 256 bits. The last finds most factors of 20 digits.
const EFFORT: [(u64, u64); 3] = [(300, 8), (2000, 30), (11_000, 120)];

/// What is left of a number without the primes of another.
pub(super) fn without(mut number: Integer, other: &Integer) -> Integer {
    let mut common = gcd(&number, other);
    while common != 1 {
        number = number.div_exact(&common);
        common = gcd(&number, &common.square());
    }
    number
}

/// Pairwise coprime numbers over 1, none a power, with the same primes as these positive ones. They keep apart what those do.
pub(super) fn coprime_base(mut pending: Vec<Integer>) -> Vec<Integer> {
    let mut base: Vec<Integer> = Vec::new();
    while let Some(number) = pending.pop() {
        match base.iter().position(|other| gcd(other, &number) != 1) {
            _ if number == 1 => {}
            None => base.push(number),
            Some(at) => {
                let other = base.swap_remove(at);
                let common = gcd(&other, &number);
                pending.extend([other.div_exact(&common), number.div_exact(&common), common]);
            }
        }
    }
    let root = |number: Integer| {
        let root =
            |number: &Integer| number.unsigned_abs_ref().express_as_power().map(|(root, _)| root.into());
        std::iter::successors(Some(number), root).last().expect("it starts with one")
    };
    base.into_iter().map(root).collect()
}

/// A point (X : Z) of a curve in the form of Montgomery (1987).
type Point = [Integer; 2];

struct Montgomery<'a> {
    n: &'a Integer,
    /// (A + 2)/4.
    a: Integer,
}

impl Montgomery<'_> {
    fn twice(&self, [x, z]: &Point) -> Point {
        let (sum, difference) = ((x + z).square() % self.n, (x - z).square() % self.n);
        let cross = &sum - &difference;
        [sum * &difference % self.n, (&cross * &self.a % self.n + difference) * cross % self.n]
    }

    fn sum(&self, [x1, z1]: &Point, [x2, z2]: &Point, [x, z]: &Point) -> Point {
        let (u, v) = ((x1 - z1) * (x2 + z2) % self.n, (x1 + z1) * (x2 - z2) % self.n);
        [(&u + &v).square() * z % self.n, (u - v).square() * x % self.n]
    }

    fn times(&self, k: u64, point: &Point) -> Point {
        let ladder = (0..k.ilog2()).rev().fold([point.clone(), self.twice(point)], |[low, high], place| {
            let middle = self.sum(&low, &high, point);
            if k >> place & 1 == 1 { [middle, self.twice(&high)] } else { [self.twice(&low), middle] }
        });
        let [low, _] = ladder;
        low
    }
}

/// A divisor of n, most often 1, from Suyama's curve of this number (Lenstra 1987).
fn try_curve(n: &Integer, sigma: u64, bound: u64) -> Integer {
    let (u, v) = (Integer::from(sigma * sigma - 5), Integer::from(4 * sigma));
    let below = ((&u).pow(3) * &v) << 4u32;
    let Some(unit) = inverse(&below, n) else { return gcd(&below, n) };
    let curve = Montgomery { n, a: ((&v - &u).pow(3) * (&u * Integer::from(3) + &v) * unit).mod_op(n) };
    // Small factors would all turn up by the end, so each step has its own greatest common divisor.
    let mut point = [u.pow(3), v.pow(3)];
    for p in u64::primes_less_than(&bound) {
        point = curve.times(p.pow(bound.ilog(p)), &point);
        let common = gcd(&point[1], n);
        if common != 1 {
            return common;
        }
    }
    // One more prime 210·k ± j up to 50 times the bound.
    let near: Vec<Point> = (1..105)
        .filter(|j| [2, 3, 5, 7].iter().all(|p| j % p != 0))
        .map(|j| curve.times(j, &point))
        .collect();
    let stride = curve.times(210, &point);
    let (mut far, mut next, mut product) = (stride.clone(), curve.twice(&stride), Integer::ONE);
    for _ in 0..bound * 50 / 210 {
        product = near.iter().fold(product, |product, [x, z]| product * (x * &far[1] - z * &far[0]) % n);
        if gcd(&product, n) != 1 {
            break;
        }
        let after = curve.sum(&next, &stride, &far);
        far = std::mem::replace(&mut next, after);
    }
    gcd(&product, n)
}

/// A proper factor of a composite number, within that many levels of effort.
pub(super) fn find_factor_within(n: &Integer, levels: usize) -> Option<Integer> {
    if let Ok(word) = u64::try_from(n) {
        return word.factor().into_iter().map(|(p, _)| p.into()).find(|p| p != n);
    }
    // Longer numbers get fewer curves, so that the time stays about the same.
    let cost = (n.significant_bits() as f64 / 256.0).max(1.0).powf(1.6);
    EFFORT.iter().take(levels).find_map(|&(bound, curves)| {
        let all = (0..(curves as f64 / cost) as u64).into_par_iter();
        all.map(|k| try_curve(n, bound + k, bound)).find_first(|factor| *factor != 1 && factor != n)
    })
}

pub(super) fn find_factor(n: &Integer) -> Option<Integer> {
    find_factor_within(n, EFFORT.len())
}
