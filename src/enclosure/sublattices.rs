//! Exact counts of the sublattices of Z^n, which are the Hermite forms with positive diagonals a_1..a_n.
//! Such a diagonal belongs to Π a_j^(j-1) forms.

use dashu_int::{IBig, UBig};
use rayon::prelude::*;

/// Trial division goes this far, so it factors every number whose last cofactor is under the square of that.
const TRIAL_DIVISORS: u64 = 10_000_000;

/// The number of sublattices of this index, by the product of Gruber (1997), if the index can be factored.
pub(crate) fn of_index(n: usize, index: &UBig) -> Option<UBig> {
    let (mut rest, mut count) = (index.clone(), UBig::ONE);
    // Of index p^r there are as many as the Gaussian binomial coefficient (n - 1 + r over r) in p.
    let local = |p: &UBig, r: usize| {
        let (few, many) = (r.min(n - 1), r.max(n - 1));
        (1..=few).fold(UBig::ONE, |count, j| count * (p.pow(many + j) - 1u8) / (p.pow(j) - 1u8))
    };
    for p in 2..=TRIAL_DIVISORS {
        if rest < UBig::from(p * p) {
            return Some(if rest.is_one() { count } else { count * local(&rest, 1) });
        }
        if (&rest % p) == 0 {
            let r = rest.remove(&p.into()).expect("neither is zero or one");
            count *= local(&p.into(), r);
        }
    }
    rest.is_one().then_some(count)
}

/// For each k up to `bound`, the number of sublattices of index k. Entry 0 is zero.
pub(crate) fn by_index(n: usize, bound: usize) -> Vec<UBig> {
    let mut counts: Vec<UBig> = (0..=bound).map(|k| (k == 1).into()).collect();
    // Each pass multiplies the Dirichlet series by ζ(s - j). Going down, it reads only entries of the last.
    for j in 0..n {
        let powers: Vec<UBig> = (0..=bound).map(|x| UBig::from(x).pow(j)).collect();
        for k in (1..=bound / 2).rev() {
            let count = counts[k].clone();
            (2..=bound / k).for_each(|x| counts[k * x] += &count * &powers[x]);
        }
    }
    counts
}

/// The sums of x^e over x from 1 to v, for each e up to `last`, from (v+1)^(e+1) - 1 = Σ_i C(e+1, i)·S_i.
fn power_sums(v: u64, last: usize) -> Vec<UBig> {
    let (mut sums, mut binomials, mut power) = (Vec::<UBig>::new(), vec![UBig::ONE], UBig::ONE);
    for e in 0..=last {
        binomials.push(UBig::ONE);
        (1..=e).rev().for_each(|i| binomials[i] = &binomials[i] + &binomials[i - 1]);
        power *= v + 1;
        let lower: UBig = sums.iter().zip(&binomials).map(|(sum, binomial)| sum * binomial).sum();
        sums.push((&power - 1u8 - lower) / (e + 1));
    }
    sums
}

/// The sum of Π a_j^(exponents[j]) over the positive integers a_j with a product of at most `bound`.
///
/// With F the sum for the first exponents, the next gives Σ_x x^e·F(⌊v/x⌋). Only the 2√bound values
/// ⌊bound/x⌋ occur for v, and the x with one quotient are taken together.
pub(crate) fn diagonal_sum(exponents: &[usize], bound: u64) -> IBig {
    if bound == 0 {
        return IBig::ZERO;
    }
    let root = bound.isqrt();
    let large = (1..=root).rev().map(|x| bound / x).filter(|&v| v > root);
    let values: Vec<u64> = (0..=root).chain(large).collect();
    let place = |v: u64| if v <= root { v as usize } else { values.len() - (bound / v) as usize };
    let last = exponents.iter().copied().max().unwrap_or(0);
    let powers: Vec<Vec<UBig>> = values.par_iter().map(|&v| power_sums(v, last)).collect();
    let mut sums: Vec<UBig> = values.iter().map(|&v| (v > 0).into()).collect();
    for &e in exponents {
        let next = |&v: &u64| {
            let (mut done, mut sum) = (0, UBig::ZERO);
            while done < v {
                let quotient = v / (done + 1);
                let end = v / quotient;
                sum += (&powers[place(end)][e] - &powers[place(done)][e]) * &sums[place(quotient)];
                done = end;
            }
            sum
        };
        sums = values.par_iter().map(next).collect();
    }
    sums.swap_remove(values.len() - 1).into()
}

/// The number of sublattices of index at most `bound`.
pub(crate) fn up_to(n: usize, bound: u64) -> IBig {
    diagonal_sum(&Vec::from_iter(0..n), bound)
}
