//! The catalogue's counts of sublattices, and its laws of random Hermite forms.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::domain::Domain::*;
use super::entry::{Entry, Parameter, formula, rational, small, sum};
use super::{Table, refused};
use crate::certificate::Limit;
use crate::enclosure::diagonal::{
    distance, overflow, product_asymptote, quantile, zeta_product, zipf_distribution,
};
use crate::enclosure::sublattices::{diagonal_sum, of_index, up_to};
use crate::enclosure::{Ball, zeta};
use crate::verify::VerifyError;

const N: Parameter = ("n", From(1), None);
const SEVERAL: Parameter = ("n", From(2), None);
const BOUND: Parameter = ("m", Index, None);
const PLACE: Parameter = ("i", From(1), None);
const ENTRY: Parameter = ("b", Index, None);
const BACK: Parameter = ("j", From(1), None);

fn word(value: &RBig) -> u64 {
    value.numerator().try_into().expect("it is within the limits")
}

fn total(a: &[RBig]) -> IBig {
    up_to(small(&a[0]), word(&a[1]))
}

fn sublattices(a: &[RBig]) -> Result<RBig, VerifyError> {
    let index = a[1].numerator().clone().into_parts().1;
    Ok(of_index(small(&a[0]), &index).ok_or(Limit::Cofactor)?.into())
}

/// D = a_1···a_(n-1) raises the exponent of each of its factors by one.
fn product_mean(a: &[RBig]) -> RBig {
    let exponents: Vec<usize> = (1..small(&a[0])).chain([small(&a[0]) - 1]).collect();
    RBig::from(diagonal_sum(&exponents, word(&a[1]))) / total(a)
}

fn entry_probability(a: &[RBig]) -> RBig {
    let (own, b) = (small(&a[2]) - 1, a[3].numerator());
    if a[3] > a[1] {
        return RBig::ZERO;
    }
    let others: Vec<usize> = (0..small(&a[0])).filter(|&e| e != own).collect();
    RBig::from(diagonal_sum(&others, word(&a[1]) / word(&a[3])) * b.pow(own)) / total(a)
}

/// The least t with P(a <= t + 1) >= p.
fn step_bound(s: usize, p: &RBig) -> Result<RBig, VerifyError> {
    let precision = 2 * p.denominator().bit_len() + 128;
    let reaches = |j: &UBig| {
        let margin = zipf_distribution(s, j, precision) - Ball::rational(p, precision);
        margin.abs().is_positive().then(|| margin.is_positive())
    };
    let least =
        quantile(reaches).ok_or(VerifyError::Undecided("the probability is too close to p".into()))?;
    Ok((least - 1u8).into())
}

#[rustfmt::skip]
static CATALOGUE: &[Entry] = &[
    rational("sublattices", &[N, ("index", Index, None)], "The number of sublattices of Z^n of this index", sublattices),
    rational("sublattices-up-to", &[N, BOUND], "The number of those of index at most m", |a| Ok(total(a).into())),
    formula("sublattice-constant", &[N], "The limit of that number over m^n", "prod(s = 2, {n}, zeta(s))/{n}",
        |a, bits| zeta_product(2, Some(small(&a[0])), bits) / small(&a[0])),
    rational("diagonal-probability", &[N, BOUND, PLACE, ENTRY], "Pr[a_i = b] for a uniform Hermite form of determinant at most m",
        |a| Ok(entry_probability(a))),
    formula("diagonal-limit", &[SEVERAL, PLACE, ENTRY], "Its limit as m grows, for i < n", "{b}^({i} - {n} - 1)/zeta({n} + 1 - {i})",
        |a, bits| { let s = &a[0] + RBig::ONE - &a[1]; Ball::new(1, bits) / Ball::rational(&a[2], bits).pow(word(&s)) / zeta(&s, bits) }),
    rational("diagonal-product-mean", &[N, BOUND], "E[D] for D = a_1 ... a_(n-1)", |a| Ok(product_mean(a))),
    formula("diagonal-product-slope", &[SEVERAL], "The limit of E[D] / log m", "1/zeta({n})",
        |a, bits| Ball::new(1, bits) / zeta(&a[0], bits)),
    formula("diagonal-product-asymptote", &[SEVERAL, BOUND], "E[D] up to a term that vanishes as m grows",
        "(log({m}) + 2*Euler - 1/{n} + sum(k = 2, {n} - 1, zeta'(k)/zeta(k)))/zeta({n})",
        |a, bits| product_asymptote(small(&a[0]), &a[1], bits)),
    formula("unit-diagonal", &[("s", From(2), None), SEVERAL], "1/(zeta(s) ... zeta(n)), the limit of Pr[a_1 = ... = a_(n+1-s) = 1]",
        "1/prod(k = {s}, {n}, zeta(k))", |a, bits| Ball::new(1, bits) / zeta_product(small(&a[0]), Some(small(&a[1])), bits)),
    formula("unit-diagonal-limit", &[("s", From(2), None)], "Its limit as n grows", "1/prodinf(k = {s}, zeta(k))",
        |a, bits| Ball::new(1, bits) / zeta_product(small(&a[0]), None, bits)),
    formula("hu-step-probability", &[BACK, ("t", From(0), None)], "Pr[T(n-j) <= t] for the additions T of Algorithm 1 of Hu et al.",
        "1 - zetahurwitz({j} + 1, {t} + 2)/zeta({j} + 1)",
        |a, bits| zipf_distribution(small(&a[0]) + 1, &(small(&a[1]) + 1).into(), bits)),
    rational("hu-step-bound", &[BACK, ("p", UnitInterval, Some("999/1000"))], "The least t for which that is at least p",
        |a| step_bound(small(&a[0]) + 1, &a[1])),
    sum("hu-overflow", &[SEVERAL, BOUND], "The probability that Algorithm 1 draws a D over m, and starts again",
        |a, bits| overflow(small(&a[0]), small(&a[1]), bits)),
    sum("hu-distance", &[N, BOUND], "Its total variation distance from the uniform law",
        |a, bits| distance(small(&a[0]), small(&a[1]), bits)),
    sum("sampler-acceptance", &[N, BOUND], "The probability that a round of the exact sampler succeeds",
        |a, bits| Ball::new(total(a), bits) / Ball::rational(&a[1], bits).pow(word(&a[0])) / zeta_product(2, Some(small(&a[0])), bits)),
];

pub(super) static TABLE: Table = Table { entries: CATALOGUE, admit, exact, digit_limit };

/// Refuses arguments that do not go together, or ask for too much work.
fn admit(name: &str, a: &[RBig]) -> Result<(), VerifyError> {
    let fail = |reason: &str| Err(refused(reason.into()));
    let size = |value: &RBig| u64::try_from(value.numerator()).unwrap_or(u64::MAX);
    let bits = |value: &RBig| value.numerator().bit_len() as u64;
    match name {
        "diagonal-probability" if a[2] > a[0] => return fail("i must be at most n"),
        "diagonal-limit" if a[1] >= a[0] => return fail("i must be under n"),
        "unit-diagonal" if a[0] > a[1] => return fail("s must be at most n"),
        "hu-step-bound" if a[1].is_int() => return fail("p must be over 0 and under 1"),
        "hu-step-bound" => Limit::SumDigits.check(a[1].denominator().bit_len() as u64 * 3 / 10)?,
        "sublattices" => Limit::CountBits.check(size(&a[0]) * bits(&a[1]))?,
        "sublattices-up-to"
        | "diagonal-probability"
        | "diagonal-product-mean"
        | "sampler-acceptance"
        | "hu-overflow"
        | "hu-distance" => {
            if name.starts_with("hu") {
                Limit::Sieve.check(size(&a[0]).saturating_mul(size(&a[1])))?;
            }
            // The power sums take n³·√m steps on words, and the passes n²·m^(3/4) of more cost.
            let (n, root) = (size(&a[0]), size(&a[1]).isqrt());
            Limit::CountWork.check((n * n).saturating_mul(root).saturating_mul(n + 10 * root.isqrt()))?;
        }
        _ => {}
    }
    Ok(())
}

fn exact(name: &str, a: &[RBig]) -> Option<RBig> {
    match name {
        "sublattice-constant" | "sampler-acceptance" if a[0].is_one() => Some(RBig::ONE),
        "hu-distance" if a[0].is_one() || a[1].is_one() => Some(RBig::ZERO),
        _ => None,
    }
}

fn digit_limit(name: &str, _: &[RBig]) -> Limit {
    match name {
        "diagonal-limit" | "diagonal-product-slope" | "hu-step-probability" => Limit::ZetaDigits,
        "diagonal-product-asymptote" | "hu-overflow" | "hu-distance" => Limit::SumDigits,
        _ => Limit::ProductDigits,
    }
}
