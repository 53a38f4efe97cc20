//! The fast path: LLL steered by doubles. Every change of basis is exact and unimodular, but nothing
//! here knows that its result is reduced. The checker decides that.

mod blocked;
mod descent;
mod finish;
mod form;
mod gram_schmidt;
mod leaf;
mod ring;
mod segment;
mod size_reduce;
mod step;
mod watch;

pub(super) use blocked::Block;
pub(crate) use finish::Goal;
pub(super) use gram_schmidt::GramSchmidt;
pub(super) use leaf::SIZE as LEAF_SIZE;
pub(super) use segment::Segment;

use super::generators::{Generators, Indefinite};
use super::progress::{Observer, Progress};
use crate::linalg::Digits;

/// Floating point has stopped making progress. The generators are still valid.
enum Stall {
    Blind,
    Idle,
    Endless,
}

impl Stall {
    fn reason(&self) -> &'static str {
        match self {
            Self::Blind => "doubles do not give the Gram-Schmidt data",
            Self::Idle => "passes have stopped lowering the potential",
            Self::Endless => "the rank is not settled within its bound",
        }
    }
}

/// Bits to keep below the shortest of n reduced vectors. Their Gram–Schmidt norms fall by about
/// 0.06 bits a row on average; this allows twice that.
pub(super) fn guard_bits(n: usize) -> i64 {
    44 + n as i64 / 8
}

/// Reduces the generators and sets their zero rows aside. Returns the orthogonalizer of the result
/// if that looks reduced.
pub(super) fn reduce(
    generators: &mut Generators,
    goal: Goal,
    observer: Observer,
) -> Result<Option<Digits>, Indefinite> {
    let prepared = if generators.is_gram() {
        form::prepare(generators, goal, observer)?
    } else {
        prepare(generators, goal, observer)
    };
    let finished = prepared.and_then(|()| finish::precisely(generators, goal, observer));
    Ok(finished.inspect_err(|stall| observer(Progress::handing_over(stall.reason()))).ok())
}

/// Makes vectors independent and nearly reduced.
fn prepare(vectors: &mut Generators, goal: Goal, observer: Observer) -> Result<(), Stall> {
    vectors.set_zeros_aside();
    let direct = vectors.householder().filter(GramSchmidt::is_within_reach);
    if vectors.count() == 0 || direct.is_some_and(|data| finish::roughly(vectors, data, goal, observer)) {
        return Ok(());
    }
    let (transform, image) = descent::descend(vectors.matrix(), goal.algebra, observer)?;
    vectors.replace(&transform, image);
    vectors.set_zeros_aside();
    // In a very high dimension, even a reduced basis is beyond Householder's method.
    if let Some(data) = vectors.householder() {
        finish::roughly(vectors, data, goal, observer);
    }
    Ok(())
}

/// An integer matrix that nearly orthogonalizes a basis, if doubles can find one.
pub(crate) fn orthogonalizer(gram: &Digits) -> Option<Digits> {
    gram_schmidt::refined(gram, true).map(|refined| refined.orthogonalizer())
}
