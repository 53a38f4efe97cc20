//! Exact Gram–Schmidt data of a basis and a target, and the exact nodes of the tree of their vectors.
//! docs/enumeration-proofs.md has the notation.

use dashu_base::DivEuclid;
use dashu_int::IBig;
use dashu_ratio::RBig;

use super::cost::log2;
use crate::verify::minors::{Minors, NotPositive};

pub(crate) struct Frame {
    /// The integer Gram matrix of the n basis vectors and the target, which may be zero.
    pub(super) gram: Vec<Vec<IBig>>,
    /// The same, if every entry is a word.
    words: Option<Vec<Vec<i64>>>,
    /// d(0) to d(n).
    pub(super) leading: Vec<IBig>,
    /// λ(i, j) for j < i, and for the target d(n) times its squared distance from the span too.
    pub(super) lambda: Vec<Vec<IBig>>,
    /// log2 r_j, roughly.
    pub(super) norms: Vec<f64>,
}

/// The vectors with given coefficients from some level on.
#[derive(Clone)]
pub(super) struct Node {
    /// Zero under the level.
    pub x: Vec<i64>,
    /// For each i under the level, d(i+1) times the coordinate on b*_i of x·B - t.
    pub sums: Vec<IBig>,
    /// d(level) times the squared norm of the part of x·B - t that is orthogonal to the vectors under the level.
    pub part: IBig,
}

impl Node {
    pub fn level(&self) -> usize {
        self.sums.len()
    }
}

impl Frame {
    pub(super) fn new(gram: Vec<Vec<IBig>>) -> Result<Self, NotPositive> {
        let n = gram.len() - 1;
        let (leading, lambda) = Minors::new(&gram).into_table(n)?;
        let words = gram.iter().map(|row| row.iter().map(|entry| entry.try_into().ok()).collect()).collect();
        let norms = leading.windows(2).map(|pair| log2(&pair[1]) - log2(&pair[0])).collect();
        Ok(Self { gram, words, leading, lambda, norms })
    }

    pub fn rank(&self) -> usize {
        self.norms.len()
    }

    /// The squared norm of x·B - t.
    pub fn norm(&self, x: &[i64]) -> IBig {
        let n = x.len();
        match &self.words {
            // With at most 2^9 rows, the sum is under 2^(63 + 2·20 + 2·9 + 2).
            Some(gram) if n < 1 << 9 && x.iter().all(|x| x.unsigned_abs() < 1 << 20) => {
                let row = |i: usize, own: i128| {
                    let inner: i128 =
                        gram[i][..i].iter().zip(x).map(|(&g, &x)| i128::from(g) * i128::from(x)).sum();
                    own * (2 * inner + own * i128::from(gram[i][i]))
                };
                let used = (0..n).filter(|&i| x[i] != 0);
                (used.map(|i| row(i, x[i].into())).sum::<i128>() + row(n, -1)).into()
            }
            _ => {
                let all = || x.iter().chain(&[-1]);
                let inner = |row: &Vec<IBig>| row.iter().zip(all()).map(|(g, x)| g * x).sum::<IBig>();
                self.gram.iter().zip(all()).filter(|(_, x)| **x != 0).map(|(row, x)| inner(row) * x).sum()
            }
        }
    }

    /// The node of all vectors, or with a lower level and no target, of those in the span of the vectors under it.
    pub(super) fn root(&self, level: usize) -> Node {
        let target = &self.lambda[self.rank()];
        Node {
            x: vec![0; self.rank()],
            sums: target[..level].iter().map(|entry| -entry).collect(),
            part: target[self.rank()].clone(),
        }
    }

    /// [`Node::part`] of the child with this coefficient. The division is exact: the result is a minor.
    fn part(&self, node: &Node, x: &IBig) -> IBig {
        let (k, d) = (node.level() - 1, &self.leading);
        let y = &d[k + 1] * x + &node.sums[k];
        (&d[k] * &node.part + &y * &y) / &d[k + 1]
    }

    pub(super) fn child(&self, node: &Node, x: i64) -> Node {
        let mut child = self.moved(node, &x.into());
        child.x[node.level() - 1] = x;
        child
    }

    /// The child, without a record of its coefficient.
    fn moved(&self, node: &Node, x: &IBig) -> Node {
        let k = node.level() - 1;
        let sums = node.sums[..k].iter().zip(&self.lambda[k]).map(|(sum, lambda)| sum + lambda * x).collect();
        Node { x: node.x.clone(), sums, part: self.part(node, x) }
    }

    /// The coefficient of the nearest child, and the direction of the second nearest.
    pub(super) fn nearest(&self, node: &Node) -> (IBig, i64) {
        let (sum, d) = (&node.sums[node.level() - 1], &self.leading[node.level()]);
        let x = (d - sum * 2u8).div_euclid(d * 2u8);
        let side = if d * &x + sum > IBig::ZERO { -1 } else { 1 };
        (x, side)
    }

    /// The squared distance of the vector of the nearest plane, and a lower bound on that of every other vector:
    /// it leaves that path at some level, for a child that is no nearer than the second.
    pub fn nearest_plane(&self) -> (IBig, Option<RBig>) {
        let (mut node, mut bounds) = (self.root(self.rank()), Vec::new());
        while node.level() > 0 {
            let (x, side) = self.nearest(&node);
            bounds.push(RBig::from_parts_signed(
                self.part(&node, &(&x + side)),
                self.leading[node.level() - 1].clone(),
            ));
            node = self.moved(&node, &x);
        }
        (node.part, bounds.into_iter().min())
    }
}
