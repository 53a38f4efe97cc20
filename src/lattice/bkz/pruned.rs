//! Enumeration in doubles that may be pruned, and so may miss the best vector.

use crate::linalg::Dense;
use crate::verify::vectors::cost::ball_ratios;

/// Blocks up to this size are searched in full.
const UNPRUNED: usize = 24;
const ROUNDER: f64 = (3u64 << 51) as f64;

/// The squared radius of a ball that is expected to hold one vector, for the logarithms of the squared
/// Gram–Schmidt norms, and as such a logarithm.
pub(in crate::lattice) fn gaussian_heuristic(norms: &[f64]) -> f64 {
    norms.iter().zip(ball_ratios()).map(|(norm, ratio)| norm - 2.0 * ratio.log2()).sum::<f64>()
        / norms.len() as f64
}

/// One search on Gram–Schmidt data.
pub(in crate::lattice) struct Search<'a> {
    pub mu: &'a Dense,
    pub r: &'a [f64],
    /// The coordinates of a target on the Gram–Schmidt vectors.
    pub target: Option<&'a [f64]>,
    /// The share of the squared radius that the first level may use. The share rises to 1 along a line.
    pub slack: f64,
    pub max_nodes: u64,
}

#[derive(Clone, Copy, Default)]
struct Level {
    x: f64,
    centre: f64,
    step: f64,
    above: f64,
    bound: f64,
    moved: usize,
}

impl Search<'_> {
    /// The best coefficients within a squared radius, if any are found, and the number of nodes.
    pub fn run(&self, radius: f64) -> (Option<Vec<f64>>, u64) {
        let (n, r) = (self.r.len(), self.r);
        let share =
            |i: usize| if n <= UNPRUNED { 1.0 } else { (self.slack + (n - i) as f64 / n as f64).min(1.0) };
        let columns = Dense::from_fn(n, n, |i, j| self.mu[(j, i)]);
        let mut sums = Dense::from_fn(n, n + 1, |i, _| self.target.map_or(0.0, |target| -target[i]));
        let mut levels: Vec<Level> =
            (0..n).map(|i| Level { bound: radius * share(i), moved: n - 1, ..Level::default() }).collect();
        let start = |level: &mut Level, centre: f64, above: f64| {
            level.x = (centre + ROUNDER) - ROUNDER;
            (level.centre, level.above, level.step) = (centre, above, 1f64.copysign(centre - level.x));
        };
        // Without a target, one of each pair ±v is enough.
        let advance = |level: &mut Level| {
            if level.above == 0.0 && self.target.is_none() {
                level.x += 1.0;
            } else {
                level.x += level.step;
                level.step = -level.step - 1f64.copysign(level.step);
            }
        };
        let (mut i, mut nodes, mut best) = (n - 1, 0, None);
        start(&mut levels[i], -sums[(i, n)], 0.0);
        while nodes < self.max_nodes {
            let level = &mut levels[i];
            let total = level.above + (level.x - level.centre).powi(2) * r[i];
            if total < level.bound {
                nodes += 1;
            } else {
                i += 1;
                let Some(level) = levels.get_mut(i) else { break };
                advance(level);
                continue;
            }
            if i == 0 {
                if total > 0.0 || self.target.is_some() {
                    best = Some(levels.iter().map(|level| level.x).collect());
                    levels
                        .iter_mut()
                        .enumerate()
                        .for_each(|(i, level)| level.bound = total * share(i) * (1.0 - 1e-12));
                }
                advance(&mut levels[0]);
                continue;
            }
            let moved = std::mem::replace(&mut level.moved, i);
            let row = &mut sums.row_mut(i - 1)[i..moved + 2];
            let mut sum = row[moved + 1 - i];
            for ((entry, mu), level) in
                row.iter_mut().zip(&columns.row(i - 1)[i..]).zip(&levels[i..moved + 1]).rev()
            {
                sum += mu * level.x;
                *entry = sum;
            }
            i -= 1;
            levels[i].moved = levels[i].moved.max(moved);
            start(&mut levels[i], -sum, total);
        }
        (best, nodes)
    }
}
