//! Progressive BKZ on the fast path. Every change of basis is exact, but nothing here is proved.

pub(super) mod pruned;
mod tour;

use super::error::LllError;
use super::fast::{Block, Segment};
use super::generators::Generators;
use super::lll::Lll;
use super::progress::Progress;
use crate::linalg::{Dense, Digits};

/// Tours between two fresh starts from the exact basis.
const TOURS: usize = 4;

/// The block sizes on the way to `size`.
pub(super) fn sizes(size: usize) -> impl Iterator<Item = usize> {
    [10, 16].into_iter().chain((22..).step_by(2)).take_while(move |&own| own < size).chain([size])
}

/// The sum of the logarithms of the leading minors, which falls as the profile flattens.
fn potential(segments: &[Segment]) -> f64 {
    let norms: Vec<f64> = segments.iter().flat_map(Segment::norms).collect();
    norms.iter().rev().zip(1..).map(|(norm, k)| norm * f64::from(k)).sum()
}

/// Runs a few tours on a reduced basis. Returns nothing if they leave it as it is.
fn tours(segments: Vec<Segment>, size: usize, work: &mut u64) -> Option<Digits> {
    let n = segments.iter().map(|segment| segment.r.len()).sum();
    let (mut transform, mut first) = (Dense::identity(n), 0);
    for Segment { mu, r, .. } in segments {
        let (mut block, count) = (Block::new(mu.clone(), r.clone()), r.len());
        for _ in 0..if size > 30 { 1 } else { TOURS } {
            if !(tour::tour(&mut block, size, work)
                && block.size_reduce()
                && block.complete
                && block.drift(&mu) < 1e-4)
            {
                break;
            }
        }
        transform.view_mut().submatrix_mut(first, first, count, count).copy_from(block.transform.view());
        first += count;
    }
    (transform != Dense::identity(n)).then(|| Digits::rounded(&transform))
}

impl Lll {
    /// Tours of one block size on a reduced basis, until `rounds` of them are done or `patience` in a row have not
    /// flattened the profile. Returns their cost in nodes. The basis is left nearly reduced.
    pub(super) fn strengthen(
        &self,
        basis: &mut Generators,
        size: usize,
        (rounds, patience): (usize, usize),
    ) -> Result<u64, LllError> {
        let (mut work, mut lowest, mut idle) = (0, f64::INFINITY, 0);
        for round in 1..=rounds {
            self.report(Progress::block(size, round));
            let Some(segments) = basis.segments() else { break };
            let (potential, has_gaps) = (potential(&segments), segments.len() > 1);
            (lowest, idle) = if potential < lowest - 1e-3 { (potential, 0) } else { (lowest, idle + 1) };
            let Some(step) = (idle < patience).then(|| tours(segments, size, &mut work)).flatten() else {
                break;
            };
            basis.apply(&step);
            if has_gaps {
                self.improve(basis)?;
            }
        }
        Ok(work)
    }

    /// The whole of progressive BKZ on a reduced basis.
    pub(super) fn progress_to(&self, basis: &mut Generators, size: usize) -> Result<(), LllError> {
        let size = size.min(basis.count());
        for own in sizes(size).filter(|&own| own > 2) {
            self.strengthen(
                basis,
                own,
                if own < size {
                    (2, 1)
                } else if size > 30 {
                    (16, 3)
                } else {
                    (400, 24)
                },
            )?;
        }
        Ok(())
    }
}
