//! A tour of BKZ on Gram–Schmidt data in doubles.

use super::pruned::{Search, gaussian_heuristic};
use crate::lattice::fast::{Block, LEAF_SIZE};
use crate::linalg::Dense;

/// A vector is inserted if it shortens a squared Gram–Schmidt norm by this factor. It is LLL's δ too.
const DELTA: f64 = 0.99;
/// An insertion takes about as long as this many nodes.
const INSERTION: u64 = 6000;

/// The change of basis that makes the combination x of the rows from `first` on the row `first`.
fn insertion(block: &Block, first: usize, x: &[f64]) -> Option<Block> {
    let n = block.r.len();
    let (mut x, mut transform, mut inverse) = (x.to_vec(), Dense::identity(n), Dense::identity(n));
    // Euclid's algorithm on neighbouring coefficients. `inverse` holds the columns of the inverse as rows.
    for i in (first + 1..first + x.len()).rev() {
        while x[i - first] != 0.0 {
            let (before, own) = (x[i - first - 1], x[i - first]);
            let multiple = (before / own).round();
            (x[i - first - 1], x[i - first]) = (own, before - multiple * own);
            for j in 0..n {
                (transform[(i - 1, j)], transform[(i, j)]) =
                    (transform[(i, j)] + multiple * transform[(i - 1, j)], transform[(i - 1, j)]);
                (inverse[(i - 1, j)], inverse[(i, j)]) =
                    (inverse[(i, j)], inverse[(i - 1, j)] - multiple * inverse[(i, j)]);
            }
        }
    }
    let lengths: Vec<f64> = block.r.iter().map(|r| r.sqrt()).collect();
    let vectors = Dense::lower(n, |i, j| block.mu[(i, j)] * lengths[j]);
    let factor = Dense::product(transform.view(), vectors.view()).into_lower_factor()?;
    let mu = Dense::lower(n, |i, j| if i == j { 1.0 } else { factor[(i, j)] / factor[(j, j)] });
    // The new μ is transform·μ·rotation.
    let back = Dense::product(inverse.view().transpose(), mu.view());
    let rotation = Dense::product(block.mu.lower_inverse().view(), back.view());
    let complete = transform.max_abs(0..n) < 1e9 && rotation.is_finite();
    complete.then(|| Block {
        r: (0..n).map(|j| factor[(j, j)].powi(2)).collect(),
        mu,
        transform,
        rotation,
        complete,
    })
}

/// Improves each row in turn within the next `size` rows, and adds its cost in nodes to `work`. Returns whether
/// anything changed. It ends early, with the block incomplete, if the doubles run out of bits.
pub(super) fn tour(block: &mut Block, size: usize, work: &mut u64) -> bool {
    let (n, mut changed) = (block.r.len(), false);
    for k in 0..n.saturating_sub(1) {
        let end = n.min(k + size);
        let r = &block.r[k..end];
        let mut radius = DELTA * r[0];
        if r.len() > 30 {
            radius =
                radius.min(1.1 * gaussian_heuristic(&r.iter().map(|r| r.log2()).collect::<Vec<_>>()).exp2());
        }
        let (found, nodes) =
            Search { mu: &block.mu.block(k..end), r, target: None, slack: 0.1, max_nodes: 1 << 32 }
                .run(radius);
        *work += nodes + INSERTION / 20;
        let Some(x) = found else { continue };
        // LLL on a full leaf costs little more than on the block, and lets the vector move further.
        let window = k.saturating_sub(LEAF_SIZE.saturating_sub(size + 1).min(4))..n.min(end + 1);
        let mut part = Block::new(block.mu.block(window.clone()), block.r[window.clone()].to_vec());
        let inserted =
            insertion(&part, k - window.start, &x).is_some_and(|step| part.absorb_one(0..window.len(), step));
        block.complete = inserted
            && part.reduce_between(&[], DELTA, 50)
            && block.absorb_one(window.clone(), part)
            && (block.mu.max_abs(window) < 1e3 || block.size_reduce());
        *work += INSERTION;
        changed = true;
        if !block.complete {
            break;
        }
    }
    changed
}
