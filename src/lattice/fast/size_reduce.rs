//! Two ways to size-reduce a unit lower triangular matrix μ of doubles. Each returns a unit lower
//! triangular integer matrix S, which is unimodular whatever rounding errors went into it.

use faer::linalg::matmul::matmul;
use faer::linalg::triangular_solve::solve_unit_upper_triangular_in_place;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::{Accum, MatMut, Par};

use crate::linalg::{Dense, multiply_into, vectorized};

/// Seysen's reduction treats blocks of this size as a whole.
const SEYSEN_BASE: usize = 16;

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
    let (mut top, _, mut corner, mut bottom) = mu.split_at_mut(half, half);
    let (mut top_transform, _, corner_transform, mut bottom_transform) = transform.split_at_mut(half, half);
    by_halves(top.rb_mut(), top_transform.rb_mut());
    by_halves(bottom.rb_mut(), bottom_transform.rb_mut());

    // The lower rows, written in the upper ones and rounded, give the multiples to subtract.
    let mut multiples = Dense::product(bottom_transform.rb(), corner.rb());
    corner.copy_from(multiples.view());
    solve_unit_upper_triangular_in_place(
        top.rb().transpose(),
        multiples.view_mut().transpose_mut(),
        Par::Seq,
    );
    vectorized(
        #[inline(always)]
        || {
            for i in 0..n - half {
                multiples.row_mut(i).iter_mut().for_each(|entry| *entry = -entry.round_ties_even());
            }
        },
    );
    matmul(corner, Accum::Add, multiples.view(), top.rb(), 1.0, Par::Seq);
    multiply_into(corner_transform, multiples.view(), top_transform.rb());
}
