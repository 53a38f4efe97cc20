//! Products of digits against plain sums of integers.

use malachite_nz::integer::Integer;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{DIGIT_BITS, Digits};
use crate::linalg::{IntegerRows, unimodular_inverse};

fn plain_product(left: &IntegerRows, right: &IntegerRows) -> IntegerRows {
    let entry = |row: &[Integer], j: usize| row.iter().zip(right).map(|(a, other)| a * &other[j]).sum();
    left.iter().map(|row| (0..right[0].len()).map(|j| entry(row, j)).collect()).collect()
}

fn digits(rows: &IntegerRows) -> Digits {
    Digits::from_integers(rows, rows[0].len())
}

fn random(rng: &mut ChaCha8Rng, rows: usize, columns: usize, words: usize) -> IntegerRows {
    let shifts: Vec<u64> = (0..columns).map(|_| [0, 0, 50][rng.random_range(0..3)]).collect();
    let mut entry = |shift: u64| {
        let limbs = (0..rng.random_range(words / 2..=words)).map(|_| rng.random()).collect();
        Integer::from_owned_twos_complement_limbs_asc(limbs) << shift
    };
    (0..rows).map(|_| shifts.iter().map(|&shift| entry(shift)).collect()).collect()
}

#[test]
fn each_way_to_multiply_is_exact() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for (rows, inner, columns, words, by_spectra) in [
        (1, 1, 1, 2, false),
        (7, 40, 3, 2, false),
        (2, 9000, 2, 1, false),
        (2, 2, 3, 60, false),
        (5, 9, 7, 200, true),
    ] {
        let (left, right) = (random(&mut rng, rows, inner, words), random(&mut rng, inner, columns, words));
        assert_eq!(digits(&left).times_by_spectra(&digits(&right)).is_some(), by_spectra);
        assert!(
            digits(&left).times(&digits(&right)).to_integers() == plain_product(&left, &right),
            "{inner}"
        );
    }
}

/// Equal digits of the largest size make the sums, and the errors of the transforms, as large as can be.
#[test]
fn the_largest_sums_are_exact() {
    let repeated = |digit: i64, bits: i64, count: usize| {
        (0..count).fold(Integer::from(0), |sum, _| (sum << bits) + Integer::from(digit))
    };
    for (inner, entry) in [(9000, repeated(1 << 20, DIGIT_BITS, 3)), (50, repeated((1 << 13) - 1, 14, 6990))]
    {
        let (left, right) =
            (digits(&vec![vec![entry.clone(); inner]]), digits(&vec![vec![entry.clone()]; inner]));
        assert_eq!(left.times_by_spectra(&right).is_some(), inner == 50);
        assert!(left.times(&right).to_integers() == [[&entry * &entry * Integer::from(inner)]], "{inner}");
    }
}

#[test]
fn only_a_unimodular_matrix_has_an_inverse() {
    let matrix = |rows: [[i64; 2]; 2]| rows.map(|row| row.map(Integer::from).to_vec()).to_vec();
    let (a, b, c) = (1_134_903_170, 1_836_311_903, 2_971_215_073);
    let inverse = unimodular_inverse(&digits(&matrix([[c, b], [b, a]])), 100).unwrap();
    assert_eq!(inverse.to_integers(), matrix([[a, -b], [-b, c]]));
    assert!(unimodular_inverse(&digits(&matrix([[3, 0], [0, 1]])), 100).is_none());
    assert!(unimodular_inverse(&digits(&matrix([[2, 0], [0, 1]])), 100).is_none());
}
