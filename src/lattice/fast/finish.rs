//! From a basis within reach of doubles to one that meets δ and η.

use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::gram_schmidt::{GramSchmidt, refined};
use super::step::{fall, step};
use super::watch::Watch;
use super::{Stall, guard_bits, ring, size_reduce};
use crate::lattice::generators::Generators;
use crate::lattice::progress::{Observer, Progress};
use crate::lattice::ring::Algebra;
use crate::linalg::{Approximation, Coordinates, DIGIT_BITS, Digits};

/// Coefficients over this are reduced in fixed point, at once, and not some bits to a pass.
const LARGE_MU: f64 = (1u64 << 40) as f64;

/// The parameters as doubles, tightened so that rounding errors are unlikely to matter.
#[derive(Clone, Copy)]
pub(crate) struct Goal<'a> {
    /// The ring of the lattice, unless that is Z.
    pub algebra: Option<&'a Algebra>,
    /// A swap is due below this δ, and is then carried on to `aim`.
    due: f64,
    aim: f64,
    eta: f64,
}

impl Goal<'_> {
    pub fn new(delta: f64, eta: f64) -> Self {
        // Doubles cannot settle δ = 1 or η = 1/2. Stopping just short keeps ties from cycling.
        let due = (delta + 2e-6).min(1.0 - 2e-7);
        Self { algebra: None, due, aim: (delta + 1e-4).min(1.0 - 1e-7), eta: (eta - 2e-6).max(0.5 + 1e-9) }
    }
}

/// Reduces vectors as far as Householder's method can see, from their Gram–Schmidt data. Returns
/// false if it lost sight of them.
pub(super) fn roughly(basis: &mut Generators, mut data: GramSchmidt, goal: Goal, observer: Observer) -> bool {
    let mut watch = Watch::default();
    while let Some(step) = step(&data, goal.algebra, goal.due, goal.aim) {
        basis.apply(&step.transform);
        let Some(next) = basis.householder() else { return false };
        data = next;
        let Ok(pass) = watch.pass(&data) else { break };
        observer(Progress::pass(pass));
    }
    // Across a wide gap in the profile these coefficients are noise.
    let (mu, profile) = (data.mu_at(&vec![0; data.norms.len()]), data.profile());
    let rise = fall(profile.iter().map(|height| -height));
    if goal.algebra.is_none() && rise < 20.0 && mu.off_diagonal() > goal.eta && mu.off_diagonal() < LARGE_MU {
        basis.apply(&Digits::rounded(&size_reduce::classical(&mu, 0.5 + 1e-9)));
    }
    true
}

/// The Gram matrix of a nearly reduced basis, up to a factor, from the digits that matter. An error in the shortest
/// row is multiplied by up to the ratio of the lengths, and has to stay far below the Gram–Schmidt norms.
fn leading_gram(basis: &Generators) -> Digits {
    let (vectors, guard) = (basis.matrix(), guard_bits(basis.count()));
    if basis.is_gram() || vectors.positions().end * DIGIT_BITS < 4 * guard {
        return basis.gram();
    }
    let lengths = Approximation::of(vectors).row_exponents();
    let (shortest, longest) = (lengths.iter().min().unwrap_or(&0), lengths.iter().max().unwrap_or(&0));
    let floor = (2 * shortest - longest - 3 * guard).max(0) / DIGIT_BITS;
    vectors.window(floor..i64::MAX).shifted_columns(std::iter::repeat(-floor)).gram()
}

/// Reduces a basis on accurate Gram–Schmidt data. Returns the orthogonalizer of the result.
pub(super) fn precisely(basis: &mut Generators, goal: Goal, observer: Observer) -> Result<Digits, Stall> {
    let mut watch = Watch::default();
    loop {
        let gram = leading_gram(basis);
        let refined = refined(&gram, false).ok_or(Stall::Blind)?;
        let (data, largest) = (&refined.data, refined.data.mu.off_diagonal());
        observer(Progress::pass(watch.pass(data)?));
        let transform = if let Some(algebra) = goal.algebra {
            // A coefficient outside 2η times the cell is nearer to another element by at least 2η - 1.
            let swaps = ring::step(data, algebra, (goal.due, goal.aim), true).map(|step| step.transform);
            match swaps.or_else(|| ring::size_reduction(data, algebra, goal.eta - 0.5)) {
                Some(transform) => transform,
                None => return Ok(refined.orthogonalizer()),
            }
        } else if largest.is_nan() || largest > LARGE_MU {
            across_gaps(&gram)?
        } else if data.wants_swap(goal.due)
            && let Some(step) = step(data, goal.algebra, goal.due, goal.aim)
        {
            step.transform
        } else if largest > goal.eta {
            let transform = size_reduce::classical(&data.mu, 0.5 + 1e-9);
            transform.is_finite().then(|| Digits::rounded(&transform)).ok_or(Stall::Blind)?
        } else {
            return Ok(refined.orthogonalizer());
        };
        basis.apply(&transform);
    }
}

/// Size reduction of long vectors by much shorter ones.
fn across_gaps(gram: &Digits) -> Result<Digits, Stall> {
    let n = gram.rows();
    let approximation = Approximation::of(gram);
    let lengths = || (0..n).map(|i| approximation.exponent(i, i) / 2);
    let (shortest, longest) = (lengths().min().unwrap_or(0), lengths().max().unwrap_or(0));
    let coordinates = Coordinates::for_nearest_plane(&gram.to_integers(), shortest..longest, guard_bits(n));
    if coordinates.order() < n {
        return Err(Stall::Blind);
    }
    let row = |i: usize| {
        let mut row: Vec<Integer> = coordinates.nearest_plane(i, 0).into_iter().map(|x| -x).collect();
        row.push(Integer::ONE);
        row.resize(n, Integer::ZERO);
        row
    };
    Ok(Digits::from_integers(&(0..n).into_par_iter().map(row).collect::<Vec<_>>(), n))
}
