//! Enumeration without pruning. The top of the tree is exact, and is shared among threads. Small subtrees are
//! walked in doubles, and each vector that comes up there is measured exactly.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use dashu_base::BitTest;
use dashu_int::IBig;
use rayon::prelude::*;

use super::cost::{check_nodes, expected_nodes, log2};
use super::frame::{Frame, Node};
use super::walk::Coefficients;
use crate::certificate::Limit;
use crate::verify::{Condition, Rejection, Verifier, VerifyError};

/// A subtree that is expected to have no more nodes is one task.
const TASK: f64 = 2e5;
/// Children that are handed out at a time.
const BATCH: usize = 16;
/// With short entries, an exact node takes about as long as this many in doubles, and is counted so.
const EXACT_NODE: u64 = 200;

/// An estimate can be far too high, so work is refused on it only after this many nodes.
const TRIAL: u64 = 1 << 22;

/// Which vectors are wanted.
#[derive(Clone, Copy)]
pub(crate) struct Goal {
    /// Without a target: the vectors outside the span of this many basis vectors, and one of each pair ±v.
    pub outside: Option<usize>,
    /// Only the nearest of those within the radius.
    pub nearest: bool,
    /// If all of them are to be kept, the number past which the enumeration gives up.
    pub listed: Option<u64>,
}

/// All wanted vectors within a squared radius. For the nearest ones, that is their squared distance.
#[derive(Clone)]
pub(crate) struct Census {
    pub radius: IBig,
    pub count: u64,
    /// Their coefficients in rising order, or only the greatest of those.
    pub kept: Vec<Vec<i64>>,
}

impl Census {
    fn empty(radius: IBig) -> Self {
        Self { radius, count: 0, kept: Vec::new() }
    }

    fn check_listed(&self, goal: Goal) -> Result<(), Limit> {
        if goal.listed.is_some_and(|most| self.count > most) { Err(Limit::Listed) } else { Ok(()) }
    }

    /// Counts vectors of one squared distance, or for a fixed radius, of at most that.
    fn add<'a>(&mut self, goal: Goal, norm: IBig, count: u64, vectors: impl IntoIterator<Item = &'a [i64]>) {
        if norm > self.radius {
            return;
        }
        if goal.nearest && norm < self.radius {
            *self = Self::empty(norm);
        }
        self.count += count;
        for x in vectors {
            match (&mut self.kept[..], goal.listed) {
                ([kept], None) if kept[..] < *x => kept.copy_from_slice(x),
                ([_], None) => {}
                (all, Some(most)) if all.len() as u64 >= most => {}
                _ => self.kept.push(x.to_vec()),
            }
        }
    }
}

struct Tree<'a> {
    frame: &'a Frame,
    coefficients: Coefficients,
    goal: Goal,
    census: Mutex<Census>,
    nodes: AtomicU64,
    expected: f64,
    /// The words of the longest numbers, whose arithmetic is counted as further nodes.
    words: u64,
    verifier: &'a Verifier,
    improved: &'a (dyn Fn(&[i64]) + Sync),
}

impl Tree<'_> {
    fn census(&self) -> MutexGuard<'_, Census> {
        self.census.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check_expected(&self) -> Result<(), VerifyError> {
        check_nodes(self.expected, self.verifier.max_nodes, "would take")
    }

    fn report(&self, nodes: u64) -> Result<(), VerifyError> {
        let nodes = self.nodes.fetch_add(nodes, Ordering::Relaxed) + nodes;
        (self.verifier.observer)(nodes, self.expected);
        if nodes > TRIAL {
            self.check_expected()?;
        }
        check_nodes(nodes as f64, self.verifier.max_nodes, "has taken")
    }

    fn record(&self, found: Census) -> Result<(), VerifyError> {
        let mut census = self.census();
        if found.radius < census.radius {
            (self.improved)(&found.kept[0]);
        }
        census.add(self.goal, found.radius, found.count, found.kept.iter().map(Vec::as_slice));
        // Ties that a nearer vector may yet replace are no reason to stop.
        match census.check_listed(self.goal) {
            Err(limit) if !self.goal.nearest => self.check_expected().and(Err(limit.into())),
            _ => Ok(()),
        }
    }

    /// d(level) times what is left of the squared radius.
    fn budget(&self, node: &Node, radius: &IBig) -> IBig {
        radius * &self.frame.leading[node.level()] - &node.part
    }

    fn explore(&self, node: &Node) -> Result<(), VerifyError> {
        self.report(EXACT_NODE + self.words * self.words.isqrt())?;
        let (frame, k) = (self.frame, node.level());
        let mut found = Census::empty(self.census().radius.clone());
        // One more keeps it positive, and loses nothing.
        let budget = self.budget(node, &found.radius) + 1u8;
        if budget <= IBig::ZERO {
            return Ok(());
        }
        if k == 0 {
            found.add(self.goal, node.part.clone(), 1, [&node.x[..]]);
            return self.record(found);
        }
        if expected_nodes(&frame.norms[..k], log2(&budget) - log2(&frame.leading[k]), false) <= TASK {
            let visit = |x: &[i64]| found.add(self.goal, frame.norm(x), 1, [x]);
            let mut nodes = 0;
            let walked = self.coefficients.walk((frame, node, &budget), visit, &mut nodes);
            self.report(nodes + found.count * (self.words / 16))?;
            if walked.is_some() {
                return self.record(found);
            }
        }
        let (first, side) = frame.nearest(node);
        let Some(first) = i64::try_from(first).ok().filter(|first| first.unsigned_abs() < 1 << 60) else {
            let detail =
                "a coefficient is past 2^60: the basis is far from reduced, or the origin from the target";
            return Err(Rejection::new(Condition::Evidence, detail.into()).into());
        };
        self.children(
            node,
            (0..).map(|step: i64| first + side * if step % 2 == 1 { step / 2 + 1 } else { -step / 2 }),
        )
    }

    /// Explores children that come in the order of their distance, until one is out of reach.
    fn children(&self, node: &Node, mut order: impl Iterator<Item = i64>) -> Result<(), VerifyError> {
        // The nearest child goes alone, as it is the one that can shrink the radius most.
        let mut size = if self.goal.nearest { 1 } else { BATCH };
        loop {
            let radius = self.census().radius.clone();
            let children = order.by_ref().take(size).map(|x| self.frame.child(node, x));
            let batch: Vec<Node> =
                children.take_while(|child| self.budget(child, &radius) >= IBig::ZERO).collect();
            match &batch[..] {
                [only] => self.explore(only)?,
                batch => batch.par_iter().try_for_each(|child| self.explore(child))?,
            }
            if batch.len() < size {
                return Ok(());
            }
            size = BATCH;
        }
    }
}

/// The census within a squared radius. `improved` is told of each vector that shrinks it.
pub(super) fn enumerate(
    verifier: &Verifier,
    (frame, goal): (&Frame, Goal),
    mut radius: IBig,
    improved: &(dyn Fn(&[i64]) + Sync),
) -> Result<Census, VerifyError> {
    let n = frame.rank();
    if goal.nearest {
        // Some wanted vector is this near, so the nearest ones are too.
        radius = match goal.outside {
            Some(floor) => (floor..n).fold(radius, |least, j| least.min(frame.gram[j][j].clone())),
            None => radius.min(frame.nearest_plane().0),
        };
    }
    let left =
        log2(&((&radius * &frame.leading[n] - frame.root(n).part).max(IBig::ONE))) - log2(&frame.leading[n]);
    let expected =
        expected_nodes(&frame.norms, left, goal.nearest) / if goal.outside.is_some() { 2.0 } else { 1.0 };
    let words = (radius.bit_len() + frame.leading[n].bit_len()) as u64 / 64;
    let (census, nodes) = (Mutex::new(Census::empty(radius)), AtomicU64::new(0));
    let tree = Tree {
        frame,
        coefficients: Coefficients::new(frame),
        goal,
        census,
        nodes,
        expected,
        words,
        verifier,
        improved,
    };
    match goal.outside {
        // The last nonzero coefficient is that of vector j, and is positive.
        Some(floor) => (floor..n).try_for_each(|j| tree.children(&frame.root(j + 1), 1..))?,
        None => tree.explore(&frame.root(n))?,
    }
    let mut census = tree.census.into_inner().unwrap_or_else(PoisonError::into_inner);
    census.check_listed(goal)?;
    census.kept.sort_unstable();
    Ok(census)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_census_counts_on_once_its_list_is_full() {
        let (mut census, goal) =
            (Census::empty(IBig::ONE), Goal { outside: None, nearest: false, listed: Some(2) });
        (0..9).for_each(|x| census.add(goal, IBig::ONE, 1, [&[x][..]]));
        assert_eq!((census.count, census.kept.len()), (9, 2));
    }
}
