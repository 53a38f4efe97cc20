//! The fast path: LLL steered by doubles. Every change of basis is exact and unimodular, but nothing
//! here knows that its result is reduced. The checker decides that.

mod blocked;
mod descent;
mod finish;
mod form;
mod gram_schmidt;
mod leaf;
mod size_reduce;
mod step;

pub(crate) use finish::Goal;
pub(super) use gram_schmidt::GramSchmidt;

use super::generators::{Generators, Indefinite};
use super::progress::Observer;
use crate::linalg::Digits;

pub(crate) fn tune(name: &str, default: f64) -> f64 {
    static V: std::sync::OnceLock<Vec<(String, f64)>> = std::sync::OnceLock::new();
    let v = V.get_or_init(|| {
        std::env::vars()
            .filter_map(|(k, v)| Some((k.strip_prefix("T_")?.to_owned(), v.parse().ok()?)))
            .collect()
    });
    v.iter().find(|(k, _)| k == name).map_or(default, |(_, v)| *v)
}

/// Floating point has stopped making progress. The generators are still valid.
struct Stall;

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
    Ok(prepared.and_then(|()| finish::precisely(generators, goal, observer)).ok())
}

/// Makes vectors independent and nearly reduced.
fn prepare(vectors: &mut Generators, goal: Goal, observer: Observer) -> Result<(), Stall> {
    let within_reach = |vectors: &Generators| {
        vectors.householder().filter(|data| step::fall(data.profile()) <= gram_schmidt::MAX_LOSS)
    };
    vectors.set_zeros_aside();
    let mut data = within_reach(vectors);
    if data.is_none() && vectors.count() > 0 {
        let (transform, image) = descent::descend(vectors.matrix(), observer)?;
        vectors.replace(&transform, image);
        vectors.set_zeros_aside();
        data = vectors.householder();
    }
    if let Some(data) = data {
        finish::roughly(vectors, data, goal, observer);
    }
    Ok(())
}

/// An integer matrix that nearly orthogonalizes a basis, if doubles can find one.
pub(super) fn orthogonalizer(gram: &Digits) -> Option<Digits> {
    gram_schmidt::refined(gram, true).map(|refined| refined.orthogonalizer())
}
