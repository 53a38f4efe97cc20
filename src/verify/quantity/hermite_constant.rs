//! The catalogue's bounds on Hermite's constant γ_n, and what Lelkes (2011) derives from them.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::domain::Domain::*;
use super::entry::{Entry, Parameter, formula, rational, small, sum};
use super::{Table, refused};
use crate::certificate::Limit;
use crate::enclosure::{Ball, exact_power, fraction, gamma_of_half, pi};
use crate::verify::VerifyError;

/// γ_r^r for r from 1 to 8, as (numerator, denominator). That no lattice does better is quoted, not proved.
const QUOTED: [(u16, u16); 8] = [(1, 1), (4, 3), (2, 1), (4, 1), (8, 1), (64, 3), (64, 1), (256, 1)];
const N: Parameter = ("n", From(1), None);

fn blichfeldt(n: usize, bits: usize) -> Ball {
    gamma_of_half(n as i64 + 4, bits).power(&fraction(2, n)) * 2 / pi(bits)
}

/// The integer nearest to ((5/3) / ω_n)^(2/n), where ω_n = π^(n/2) / Γ(n/2 + 1).
fn conway_thompson(n: usize) -> Result<IBig, VerifyError> {
    let value =
        (gamma_of_half(n as i64 + 2, 192) * 5 / 3).power(&fraction(2, n)) / pi(192) + Ball::new(1, 192) / 2;
    let floor = value.lower().to_fixed(0);
    let is_settled = value.is_positive() && floor == value.upper().to_fixed(0);
    is_settled
        .then_some(floor)
        .ok_or(VerifyError::Undecided("the number is too close to half an odd integer".into()))
}

/// The least N with k(n)² > n for all n >= N.
///
/// Γ(x + 1) >= (x/e)^x gives k(n) >= n/(2πe) - 1/2. Where that is over √n, √n/(2πe) - 1/(2√n) is over 1, and it rises with n.
fn threshold() -> Result<RBig, VerifyError> {
    let slope = Ball::new(1, 64) / (pi(64) * 2 * Ball::new(1, 64).exp());
    let is_safe = |n: usize| Ball::new(n, 64).sqrt().is_below(&(&slope * n - Ball::new(1, 64) / 2));
    let mut n = (1..).find(|&n| is_safe(n)).expect("a line outgrows a root");
    while n > 1 && conway_thompson(n - 1)?.sqr() > (n - 1).into() {
        n -= 1;
    }
    Ok(n.into())
}

fn quoted(r: usize) -> Option<RBig> {
    QUOTED.get(r - 1).map(|&(numerator, denominator)| fraction(numerator, denominator.into()))
}

/// r/γ², with the quoted γ_r up to 8 and Blichfeldt's bound beyond.
fn rank_factor(r: usize, bits: usize) -> Ball {
    let square = quoted(r).map_or_else(
        || blichfeldt(r, bits).square(),
        |power| Ball::rational(&power, bits).power(&fraction(2, r)),
    );
    Ball::new(r, bits) / square
}

fn ranks(a: &[RBig]) -> impl Iterator<Item = usize> + use<> {
    small(&a[0])..=small(&a[1])
}

#[rustfmt::skip]
static CATALOGUE: &[Entry] = &[
    formula("blichfeldt", &[N], "Blichfeldt's upper bound on Hermite's constant", "2/Pi*gamma(2 + {n}/2)^(2/{n})",
        |a, bits| blichfeldt(small(&a[0]), bits)),
    sum("rank-factor", &[("from", From(1), Some("2")), ("to", From(1), Some("8"))],
        "The least r / gamma_r^2 over these r, with Blichfeldt's bound past r = 8",
        |a, bits| ranks(a).map(|r| rank_factor(r, bits)).reduce(|x, y| (&x + &y - (x - y).abs()) / 2).expect("there is a rank")),
    rational("conway-thompson", &[N], "k(n), a squared minimum that some unimodular lattice of rank n reaches",
        |a| conway_thompson(small(&a[0])).map(RBig::from)),
    rational("conway-thompson-threshold", &[], "The least N with k(n)^2 > n for all n from N on", |_| threshold()),
];

pub(super) static TABLE: Table =
    Table { entries: CATALOGUE, admit, exact, digit_limit: |_, _| Limit::ProductDigits };

fn admit(name: &str, a: &[RBig]) -> Result<(), VerifyError> {
    match name {
        "rank-factor" if a[0] > a[1] => Err(refused("from must be at most to".into())),
        "rank-factor" => Ok(Limit::EnumerationRank.check(small(&a[1]) as u64)?),
        _ => Ok(()),
    }
}

/// The least factor is rational if the least rational one is under all the others.
fn exact(name: &str, a: &[RBig]) -> Option<RBig> {
    let exactly = |r: usize| Some(RBig::from(r) / exact_power(&quoted(r)?, &fraction(2, r), 64)?);
    let least = (name == "rank-factor").then(|| ranks(a).filter_map(exactly).min())??;
    ranks(a)
        .all(|r| exactly(r).is_some() || Ball::rational(&least, 64).is_below(&rank_factor(r, 64)))
        .then_some(least)
}
