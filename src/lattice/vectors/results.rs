//! What an enumeration has proved.

use crate::certificate::{BallClaim, Body, BoundClaim, List, Matrix, Number, Row, Whole};
use crate::proof::{Proof, proved};

/// A shortest or a closest vector, with its proof.
#[derive(Clone, Debug)]
pub struct Nearest {
    pub(super) proof: Proof,
}

/// The vectors in a ball, with their proof.
#[derive(Clone, Debug)]
pub struct Ball {
    pub(super) proof: Proof,
}

/// A lower bound on a minimum or on a distance, with its proof.
#[derive(Clone, Debug)]
pub struct Bound {
    pub(super) proof: Proof,
}

proved!(Nearest);
proved!(Ball, Ball(BallClaim));
proved!(Bound, Bound(BoundClaim));

pub(super) fn counted(Whole(count): &Whole) -> u64 {
    count.try_into().expect("the vectors were counted one by one")
}

impl Nearest {
    fn parts(&self) -> (&Row, &Number, Option<&Whole>, Option<&List>) {
        match &self.proof.certificate.0 {
            Body::Svp(claim, _) => {
                (&claim.vector, &claim.norm_squared, claim.count.as_ref(), claim.vectors.as_ref())
            }
            Body::Cvp(claim, _) => {
                (&claim.vector, &claim.distance_squared, claim.count.as_ref(), claim.vectors.as_ref())
            }
            _ => unreachable!("it was made from such a claim"),
        }
    }

    /// The vector, as one row. Among vectors that tie, the choice may differ between processors.
    pub fn vector(&self) -> &Matrix {
        &self.parts().0.0
    }

    /// Its squared distance from the target, or without one its squared norm.
    pub fn distance_squared(&self) -> &Number {
        self.parts().1
    }

    /// How many vectors tie, with both signs, if they were counted.
    pub fn count(&self) -> Option<u64> {
        self.parts().2.map(counted)
    }

    /// Those vectors, if they were listed, in the order of [`Ball::vectors`].
    pub fn vectors(&self) -> Option<&Matrix> {
        self.parts().3.map(|list| &list.0)
    }
}

impl Ball {
    /// The number of vectors, with both signs.
    pub fn count(&self) -> u64 {
        counted(&self.claim().count)
    }

    /// The vectors, if they were listed: by distance, and then from the lexicographically greatest down. Without a
    /// target, only those whose first nonzero entry is positive.
    pub fn vectors(&self) -> Option<&Matrix> {
        self.claim().vectors.as_ref().map(|list| &list.0)
    }

    /// For [`Detail::Ranks`](super::Detail::Ranks), rows of a squared distance, a rank, and the number of vectors with both.
    pub fn ranks(&self) -> Option<&Matrix> {
        self.claim().ranks.as_ref().map(|ranks| &ranks.classes.0)
    }
}

impl Bound {
    /// The square of the bound.
    pub fn squared(&self) -> &Number {
        &self.claim().bound_squared
    }
}
