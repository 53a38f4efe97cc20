//! The search's integers, and their way to and from the checker's, limb by limb.

use dashu_base::Sign;
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::{AddMulAssign, Gcd};
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::conversion::traits::{
    PowerOf2Digits, SciMantissaAndExponent, VecFromOtherTypeSlice,
};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_nz::platform::Limb;
use rayon::prelude::*;

use crate::certificate::Matrix;

/// An integer matrix as a list of rows of one length.
pub(crate) type IntegerRows = Vec<Vec<Integer>>;

pub(crate) fn from_dashu(value: &IBig) -> Integer {
    if let Ok(small) = i64::try_from(value) {
        return small.into();
    }
    let (sign, words) = value.as_sign_words();
    let size = Natural::from_owned_limbs_asc(Limb::vec_from_other_type_slice(words));
    Integer::from_sign_and_abs(sign == Sign::Positive, size)
}

pub(crate) fn to_dashu(value: &Integer) -> IBig {
    if let Ok(small) = i64::try_from(value) {
        return small.into();
    }
    if let Ok(small) = i128::try_from(value) {
        return small.into();
    }
    let words = value.unsigned_abs_ref().to_power_of_2_digits_asc(dashu_int::Word::BITS.into());
    IBig::from_sign_words(if *value < 0 { Sign::Negative } else { Sign::Positive }, &words)
}

/// The matrix times its common denominator.
pub(crate) fn from_matrix(matrix: &Matrix) -> IntegerRows {
    by_rows(matrix.rows(), matrix.columns(), |i| matrix.numerators()[i].iter().map(from_dashu).collect())
}

/// The matrix `rows / denominator`.
pub(crate) fn to_matrix(rows: &[Vec<Integer>], denominator: &UBig) -> Matrix {
    let row = |i: usize| rows[i].iter().map(to_dashu).collect();
    Matrix::from_parts(by_rows(rows.len(), rows.first().map_or(0, Vec::len), row), denominator.clone())
}

/// The lines of a matrix, each of this many entries, on all threads if that pays.
pub(super) fn by_rows<T: Send>(
    count: usize,
    length: usize,
    line: impl Fn(usize) -> T + Sync + Send,
) -> Vec<T> {
    if count * length < 800 {
        (0..count).map(line).collect()
    } else {
        (0..count).into_par_iter().map(line).collect()
    }
}

pub(crate) fn map_entries(rows: &[Vec<Integer>], map: impl Fn(&Integer) -> Integer) -> IntegerRows {
    rows.iter().map(|row| row.iter().map(&map).collect()).collect()
}

/// The logarithm of the size of an integer that is not zero.
pub(crate) fn log2(value: &Integer) -> f64 {
    let (mantissa, exponent): (f64, u64) = value.unsigned_abs_ref().sci_mantissa_and_exponent();
    mantissa.log2() + exponent as f64
}

/// The numerator and the denominator.
pub(crate) fn parts(value: &RBig) -> (Integer, Integer) {
    (from_dashu(value.numerator()), from_dashu(value.denominator().as_ibig()))
}

pub(crate) fn identity_rows(order: usize) -> IntegerRows {
    (0..order).map(|i| (0..order).map(|j| Integer::from(i == j)).collect()).collect()
}

pub(crate) fn gcd(a: &Integer, b: &Integer) -> Integer {
    a.unsigned_abs_ref().gcd(b.unsigned_abs_ref()).into()
}

pub(crate) fn dot<'a>(left: impl IntoIterator<Item = &'a Integer>, right: &[Integer]) -> Integer {
    left.into_iter().zip(right).fold(Integer::ZERO, |mut sum, (a, b)| {
        sum.add_mul_assign(a, b);
        sum
    })
}

/// The bits of the largest entry.
pub(crate) fn longest<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> u64 {
    entries.into_iter().map(SignificantBits::significant_bits).max().unwrap_or(0)
}
