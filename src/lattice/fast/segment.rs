//! Accurate Gram–Schmidt data of a nearly reduced basis, cut at the gaps in its profile.

use super::gram_schmidt::refined;
use super::step::compression;
use crate::lattice::generators::Generators;
use crate::linalg::Dense;

/// The projected lattice of some neighbouring rows. No short vector mixes rows from both sides of a gap.
pub(in crate::lattice) struct Segment {
    pub mu: Dense,
    /// The squared Gram–Schmidt norms, over 4^scale.
    pub r: Vec<f64>,
    pub scale: i64,
}

impl Segment {
    /// The logarithms of the squared Gram–Schmidt norms.
    pub fn norms(&self) -> impl Iterator<Item = f64> {
        self.r.iter().map(|r| r.log2() + 2.0 * self.scale as f64)
    }
}

impl Generators {
    /// Nothing if there are no rows, or doubles cannot get hold of them.
    pub(in crate::lattice) fn segments(&self) -> Option<Vec<Segment>> {
        let quick = (self.count() > 0).then(|| self.householder().filter(|data| data.loss < 20.0))?;
        let data = quick.or_else(|| Some(refined(&self.gram(), true)?.data))?;
        let scales = compression(&data.profile());
        let (mu, mut first) = (data.mu_at(&scales), 0);
        let segment = |same: &[i64]| {
            let rows = first..first + same.len();
            first = rows.end;
            Segment {
                mu: mu.block(rows.clone()),
                r: rows.map(|i| data.r_at(i, same[0])).collect(),
                scale: same[0],
            }
        };
        Some(scales.chunk_by(i64::eq).map(segment).collect())
    }
}
