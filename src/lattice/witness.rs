//! The hints that make an LLL certificate quick to check.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::fast;
use crate::certificate::{LllClaim, LllWitness, Matrix};
use crate::linalg::{Digits, from_matrix, to_matrix, unimodular_inverse};

/// Up to this order, and this many bits in an entry, a check without hints takes no time.
const SMALL: (usize, usize) = (8, 256);
/// The checker multiplies in limbs, and takes determinants modulo primes, of about this many bits.
const LIMB_BITS: usize = 55;

fn row_bits(row: &[IBig]) -> usize {
    row.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

fn bits(matrix: &Matrix) -> usize {
    matrix.numerators().iter().map(|row| row_bits(row)).max().unwrap_or(0)
}

/// The witness for a claim. `orthogonalizer` is that of the output, if it is known already.
pub(super) fn witness(claim: &LllClaim, orthogonalizer: Option<Digits>) -> LllWitness {
    let (orthogonalizer, inverse) =
        rayon::join(|| self::orthogonalizer(claim, orthogonalizer), || inverse(claim));
    let matrix = |digits: Digits| to_matrix(&digits.to_integers(), &UBig::ONE);
    LllWitness { orthogonalizer: orthogonalizer.map(matrix), inverse: inverse.map(matrix) }
}

fn orthogonalizer(claim: &LllClaim, known: Option<Digits>) -> Option<Digits> {
    let zeros = claim.output.leading_zero_rows();
    let rank = claim.output.rows() - zeros;
    if rank <= 1 || (rank <= SMALL.0 && bits(&claim.output) <= SMALL.1) {
        return None;
    }
    known.or_else(|| {
        let rows = Digits::from_integers(&from_matrix(&claim.output)[zeros..], claim.output.columns());
        let nonzero: Vec<usize> = (zeros..zeros + rank).collect();
        fast::orthogonalizer(&if claim.gram { rows.transpose().select_rows(&nonzero) } else { rows.gram() })
    })
}

/// The inverse of the transform, where multiplying by it is cheaper than determinants modulo primes.
fn inverse(claim: &LllClaim) -> Option<Digits> {
    let order = claim.transform.rows();
    // For a triangular input the checker compares volumes instead.
    let triangular = claim.ring.is_integers()
        && !claim.gram
        && claim.input.columns() == order
        && claim.input.pivots().next().is_some();
    if order <= 2 * SMALL.0 || triangular {
        return None;
    }
    // Hadamard's bound sets the number of primes. Each takes a third of a product of single limbs, and about
    // three multiplications for each limb of each entry.
    let spread = order.ilog2() as usize / 2 + 1;
    let hadamard: usize = claim.transform.numerators().iter().map(|row| row_bits(row) + spread).sum();
    let affordable = hadamard / 3 / (bits(&claim.transform) / LIMB_BITS + 1) + 3 * hadamard / order;
    // The inverse takes the output to the input, so it has at least about this many bits.
    let expected = bits(&claim.input).saturating_sub(bits(&claim.output)) / if claim.gram { 2 } else { 1 };
    if expected > affordable {
        return None;
    }
    unimodular_inverse(&Digits::from_integers(&from_matrix(&claim.transform), order), affordable as i64)
}
