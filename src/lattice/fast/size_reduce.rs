//! Two ways to size-reduce a unit lower triangular matrix μ of doubles. Each returns a unit lower
//! triangular integer matrix S, which is unimodular whatever rounding errors went into it.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_upper_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, MatRef, Par};

use crate::linalg::{Dense, both, multiply_into, vectorized};

/// Seysen's reduction treats blocks of this size as a whole.
const SEYSEN_BASE: usize = 16;
/// From this size on, the two halves of a block go to two threads.
const PARALLEL_ROWS: usize = 56;

/// Seysen's reduction multiplies multiples together, which squares their rounding errors. Coefficients
/// over this are reduced in the classical way beforehand.
const SEYSEN_MU: f64 = 4096.0;

/// The S for which no coefficient of S·μ exceeds `bound`, which is just over 1/2: Babai's nearest
/// plane, row by row.
pub(super) fn classical(mu: &Dense, bound: f64) -> Dense {
    let mut transform = Dense::identity(mu.rows());
    vectorized(
        #[inline(always)]
        || {
            for i in 1..mu.rows() {
                let mut row = mu.row(i)[..i].to_vec();
                for j in (0..i).rev() {
                    if row[j].abs() > bound {
                        let multiple = row[j].round_ties_even();
                        row[..j]
                            .iter_mut()
                            .zip(mu.row(j))
                            .for_each(|(entry, source)| *entry -= multiple * source);
                        transform[(i, j)] = -multiple;
                    }
                }
            }
        },
    );
    transform
}

/// Replaces μ by S·μ, reduced by halves after Seysen (1993). The inverse of a classically reduced μ
/// grows exponentially with the dimension; this one stays small, and rounding errors with it.
pub(super) fn seysen(mu: &mut Dense) -> Dense {
    let first = (mu.off_diagonal() > SEYSEN_MU).then(|| classical(mu, 0.5));
    if let Some(first) = &first {
        *mu = Dense::product(first.view(), mu.view());
    }
    let mut transform = Dense::identity(mu.rows());
    by_halves(mu.view_mut(), transform.view_mut());
    match first {
        Some(first) => Dense::product(transform.view(), first.view()),
        None => transform,
    }
}

fn by_halves(mut mu: MatMut<f64>, mut transform: MatMut<f64>) {
    let n = mu.nrows();
    if n <= SEYSEN_BASE {
        let block = Dense::lower(n, |i, j| mu[(i, j)]);
        if block.max_abs(0..n) > 1.0 {
            transform.copy_from(classical(&block, 0.5).view());
            multiply_into(mu.rb_mut(), transform.rb(), block.view());
        }
        return;
    }
    let half = n.div_ceil(2).next_multiple_of(SEYSEN_BASE / 2);
    let (mut top, _, corner, mut bottom) = mu.split_at_mut(half, half);
    let (mut top_transform, _, corner_transform, mut bottom_transform) = transform.split_at_mut(half, half);
    both(
        n >= PARALLEL_ROWS,
        || by_halves(top.rb_mut(), top_transform.rb_mut()),
        || by_halves(bottom.rb_mut(), bottom_transform.rb_mut()),
    );
    let mut rows = Dense::product(bottom_transform.rb(), corner.rb());
    by_upper_rows(rows.view_mut(), [corner, corner_transform], [top.rb(), top_transform.rb()]);
}

/// Fills the corners of μ and of the transform from the lower rows, given the upper blocks of both. The rows,
/// written in the upper ones and rounded, give the multiples to subtract.
fn by_upper_rows(
    mut multiples: MatMut<f64>,
    [mut corner, mut corner_transform]: [MatMut<f64>; 2],
    tops: [MatRef<f64>; 2],
) {
    let ([top, top_transform], count) = (tops, multiples.nrows());
    if count >= PARALLEL_ROWS / 2 + SEYSEN_BASE {
        let [(a, b), (c, d), (e, f)] = [multiples.rb_mut(), corner.rb_mut(), corner_transform.rb_mut()]
            .map(|part| part.split_at_row_mut(count / 2));
        rayon::join(|| by_upper_rows(a, [c, e], tops), || by_upper_rows(b, [d, f], tops));
        return;
    }
    corner.copy_from(multiples.rb());
    solve_unit_upper_triangular_in_place(top.rb().transpose(), multiples.rb_mut().transpose_mut(), Par::Seq);
    vectorized(
        #[inline(always)]
        || {
            for i in 0..count {
                let row =
                    multiples.rb_mut().row_mut(i).try_as_row_major_mut().expect("it is part of a Dense");
                row.as_slice_mut().iter_mut().for_each(|entry| *entry = -entry.round_ties_even());
            }
        },
    );
    matmul(corner, Accum::Add, multiples.rb(), top, 1.0, Par::Seq);
    multiply_into(corner_transform, multiples.rb(), top_transform);
}
