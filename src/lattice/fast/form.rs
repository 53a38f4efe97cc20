//! Gram matrices on the fast path: G + ε·I is factored in fixed point, and the rows of the factor are
//! reduced like any other vectors.

use malachite_base::num::arithmetic::traits::PowerOf2;
use malachite_nz::integer::Integer;

use super::{Goal, Stall, guard_bits};
use crate::lattice::generators::{Generators, Indefinite};
use crate::lattice::progress::Observer;
use crate::linalg::{Approximation, Coordinates, Digits};

/// Makes the generators of a form independent and nearly reduced, or proves the form indefinite.
pub(super) fn prepare(
    form: &mut Generators,
    goal: Goal,
    observer: Observer,
) -> Result<Result<(), Stall>, Indefinite> {
    let size_of = |form: &Generators| {
        Approximation::of(form.matrix()).row_exponents().into_iter().max().unwrap_or(0).max(0) / 2 + 1
    };
    let guard = guard_bits(form.count());
    // ε is 4^-depth. By Cramer's rule no relation needs it smaller than this.
    let deepest = 4 * (form.count() as i64 + 1) * (size_of(form) + guard);
    let mut depth = 2 * guard;
    form.set_zeros_aside();
    while depth <= deepest {
        let n = form.count();
        // The vectors are scaled until √ε is 2^margin. They then have fewer than 2·margin - guard
        // bits, which bounds the error of the factorization far below ε.
        let margin = size_of(form) + depth + guard;
        let shift = Integer::power_of_2(2 * margin as u64);
        let coordinates = Coordinates::new(&form.matrix().to_integers(), depth + margin, &shift);
        if coordinates.order() < n {
            return refute(form, &coordinates, 2 * margin as u64).map(Err);
        }
        let factor = coordinates.factor((margin - guard) as u64);
        let mut vectors = Generators::new(Digits::from_integers(&factor, n), false);
        let prepared = super::prepare(&mut vectors, goal, observer);
        let transform = vectors.into_transform();
        form.apply(&transform);
        // A row is final if it is zero, or if ε adds next to nothing to its norm.
        let (gram, zero) = (Approximation::of(form.matrix()), form.matrix().zero_rows());
        let added = Approximation::of(&transform).row_exponents();
        let is_final = |i: usize| {
            zero[i] || (gram.is_positive(i, i) && added[i] - depth + guard < gram.exponent(i, i) / 2)
        };
        let finished = (0..n).all(is_final);
        form.set_zeros_aside();
        if finished || prepared.is_err() {
            return Ok(prepared);
        }
        depth *= 2;
    }
    Ok(Err(Stall::Endless))
}

/// The row at which the factorization stopped, multiplied by 2^bits and reduced by those before it,
/// should have a negative norm. That is tested exactly.
fn refute(form: &Generators, coordinates: &Coordinates, bits: u64) -> Result<Stall, Indefinite> {
    let mut combination = coordinates.nearest_plane(coordinates.order(), bits);
    combination.push(-Integer::power_of_2(bits));
    combination.resize(form.count(), Integer::from(0));
    form.check_norm(combination).map(|()| Stall::Blind)
}
