//! The root data of a group, rebuilt from its name. docs/symmetric.md defines the bases, the roots and their pivots.

use super::cartan::Algebra;
use super::sparse::Sparse;
use crate::certificate::{Group, Limit, Shape};
use crate::verify::{Condition, Rejection, VerifyError};

/// A positive root.
pub(crate) struct Root {
    /// X^k / k! for k from 1 on. u(t) is the identity plus these times t^k.
    pub powers: Vec<Sparse>,
    pub pivot: (usize, usize),
    /// X at the pivot.
    pub entry: i64,
}

pub(crate) struct Simple {
    /// Its place among the roots.
    pub root: usize,
    /// The opposite root vector Y.
    pub opposite: Sparse,
}

pub(crate) struct Table {
    pub group: Group,
    pub order: usize,
    /// The base point H₀.
    pub base: Sparse,
    /// The bilinear form S of a matrix group that has one.
    pub form: Option<Sparse>,
    /// Each comes after every root below it.
    pub roots: Vec<Root>,
    pub simple: Vec<Simple>,
    pub algebra: Option<Algebra>,
}

impl Root {
    fn new(x: &Sparse, pivot: (usize, usize)) -> Self {
        Self { powers: x.divided_powers(), pivot, entry: x.at(pivot.0, pivot.1) }
    }
}

/// The root vectors of G2 in the octonions, counted from 1, each with its pivot first.
const G2: [&[(usize, usize, i64)]; 6] = [
    &[(1, 2, 1), (3, 4, 1), (3, 5, -1), (4, 6, 1), (5, 6, -1), (7, 8, -1)],
    &[(2, 3, 1), (6, 7, -1)],
    &[(1, 3, 1), (2, 4, -1), (2, 5, 1), (4, 7, -1), (5, 7, 1), (6, 8, -1)],
    &[(1, 4, 1), (1, 5, -1), (2, 6, -1), (3, 7, 1), (4, 8, 1), (5, 8, -1)],
    &[(1, 6, 1), (3, 8, -1)],
    &[(1, 7, 1), (2, 8, -1)],
];

/// The root of a classical group with the pivot (i, j), if there is one.
fn classical(shape: Shape, order: usize, (i, j): (usize, usize)) -> Option<Root> {
    let (half, mirror) = (order / 2, |k: usize| order - 1 - k);
    let x = match shape {
        Shape::Linear => vec![(i, j, 1)],
        Shape::Symplectic if j == mirror(i) => vec![(i, j, 1)],
        _ if j >= mirror(i) => return None,
        Shape::Symplectic if j >= half => vec![(i, j, 1), (mirror(j), mirror(i), 1)],
        _ if j == mirror(j) => vec![(i, j, 2), (j, mirror(i), -1)],
        _ => vec![(i, j, 1), (mirror(j), mirror(i), -1)],
    };
    Some(Root::new(&x.into_iter().collect(), (i, j)))
}

impl Table {
    /// The table for matrices of this order.
    pub fn new(group: Group, order: usize) -> Result<Self, VerifyError> {
        let (fits, wanted) = match group.0 {
            Shape::Linear => (order >= 1, "at least 1".into()),
            Shape::Symplectic => (order >= 2 && order.is_multiple_of(2), "even and positive".into()),
            Shape::Orthogonal => (order >= 3, "at least 3".into()),
            Shape::Octonions => {
                (order == 8, "8 (G2 with a capital is the adjoint representation, of order 14)".into())
            }
            Shape::Adjoint('G', _) => {
                (order == 14, "14 (g2 in lower case acts on the octonions, with order 8)".into())
            }
            Shape::Adjoint(letter, rank) => {
                (order == Algebra::dimension(letter, rank), Algebra::dimension(letter, rank).to_string())
            }
        };
        if !fits {
            return Err(Rejection::new(
                Condition::Shape,
                format!("for {group} the order of the matrix must be {wanted}, not {order}"),
            )
            .into());
        }
        Limit::GroupOrder.check(order as u64)?;
        Ok(match group.0 {
            Shape::Adjoint(letter, rank) => Self::adjoint(group, Algebra::new(letter, rank)),
            _ => Self::of_matrices(group, order),
        })
    }

    fn of_matrices(group: Group, order: usize) -> Self {
        let (shape, half) = (group.0, order / 2);
        let weight = |i: usize| if shape == Shape::Orthogonal && 2 * i + 1 == order { 2 } else { 1 };
        let sign = |i: usize| if shape == Shape::Symplectic && i >= half { -1 } else { 1 };
        let roots: Vec<Root> = if shape == Shape::Octonions {
            G2.map(|x| {
                Root::new(
                    &x.iter().map(|&(i, j, value)| (i - 1, j - 1, value)).collect(),
                    (x[0].0 - 1, x[0].1 - 1),
                )
            })
            .into()
        } else {
            (0..order)
                .flat_map(|j| (0..j).rev().filter_map(move |i| classical(shape, order, (i, j))))
                .collect()
        };
        let is_even_fork =
            |pivot| shape == Shape::Orthogonal && order.is_multiple_of(2) && pivot == (half - 2, half);
        let simple = roots
            .iter()
            .enumerate()
            .filter(|(_, root)| root.pivot.1 == root.pivot.0 + 1 || is_even_fork(root.pivot));
        // Y = H₀⁻¹·Xᵀ·H₀.
        let opposite = |root: &Root| {
            root.powers[0].entries().map(|(i, j, value)| (j, i, value * weight(i) / weight(j))).collect()
        };
        Self {
            simple: simple.map(|(place, root)| Simple { root: place, opposite: opposite(root) }).collect(),
            base: (0..order).map(|i| (i, i, weight(i))).collect(),
            form: (shape != Shape::Linear)
                .then(|| (0..order).map(|i| (i, order - 1 - i, sign(i) * weight(i))).collect()),
            group,
            order,
            roots,
            algebra: None,
        }
    }

    fn adjoint(group: Group, algebra: Algebra) -> Self {
        let root = |x: &Sparse| {
            let joins_roots = |&(i, j, _): &(usize, usize, i64)| {
                !algebra.cartan_block().contains(&i) && !algebra.cartan_block().contains(&j)
            };
            let (i, j, _) =
                x.entries().find(joins_roots).or(x.entries().next()).expect("a root vector is not zero");
            Root::new(x, (i, j))
        };
        Self {
            group,
            order: algebra.order(),
            base: algebra.base(),
            form: None,
            roots: algebra.raising.iter().map(root).collect(),
            simple: (0..algebra.rank())
                .map(|root| Simple { root, opposite: algebra.lowering[root].clone() })
                .collect(),
            algebra: Some(algebra),
        }
    }

    /// s = exp(X)·exp(-Y)·exp(X) of a simple root, or for the sign -1 its inverse.
    pub fn reflection(&self, simple: &Simple, sign: i64) -> Sparse {
        let outer = self.roots[simple.root].powers[0].scaled(sign, 1).exp(self.order);
        outer.times(&simple.opposite.scaled(-sign, 1).exp(self.order)).times(&outer)
    }

    /// The group for a reader.
    pub fn name(&self) -> String {
        match self.group.0 {
            Shape::Linear => format!("SL_{}", self.order),
            Shape::Symplectic => format!("Sp_{}", self.order),
            Shape::Orthogonal => format!("SO_{}", self.order),
            Shape::Octonions => "G2".into(),
            Shape::Adjoint(..) => format!("the adjoint group {}", self.group),
        }
    }
}
