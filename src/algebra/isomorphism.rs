//! From a maximal order of a split algebra to an element of rank one, and from that to matrices (Lelkes 2011).

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use malachite_nz::integer::Integer;

use super::order::Order;
use crate::certificate::{Algebra, Matrix, Number, Stack};
use crate::linalg::{Echelon, from_matrix, longest, to_matrix, word_primes};
use crate::random::Source;
use crate::{Detail, Enumeration, Lattice, Lll, RequestError};

/// An upper bound on the square of the Bergé–Martinet constant: its known values, and then Blichfeldt's on Hermite's.
fn berge_martinet_squared(n: usize) -> f64 {
    let gamma: f64 = (1 + n % 2..=n + 2).rev().step_by(2).map(|k| k as f64 / 2.0).product();
    let gamma = gamma * if n % 2 == 1 { std::f64::consts::PI.sqrt() / 2.0 } else { 1.0 };
    let known = [1.0, 4.0 / 3.0, 1.5, 2.0, 2.0, 8.0 / 3.0, 3.0, 4.0];
    known.get(n - 1).copied().unwrap_or((std::f64::consts::FRAC_2_PI * gamma.powf(2.0 / n as f64)).powi(2))
}

impl Order {
    /// A row whose multiplication has rank n. That is seen modulo a prime; the checker has the last word.
    pub(super) fn of_rank_one(&self, elements: &Matrix) -> Option<Vec<Integer>> {
        let p = word_primes().next().expect("there is one");
        from_matrix(elements).into_iter().find(|x| Echelon::of(&self.table.left(x), p).rows.len() == self.n)
    }

    /// Looks among `elements`, and then among their combinations within the Bergé–Martinet bound. Their `images` are scaled by 2^bits.
    pub(super) fn search(
        &self,
        elements: &Matrix,
        images: &Matrix,
        bits: usize,
    ) -> Result<Option<Vec<Integer>>, RequestError> {
        if let Some(element) = self.of_rank_one(elements) {
            return Ok(Some(element));
        }
        let images = Matrix::from_parts(images.numerators().to_vec(), UBig::ONE << bits);
        let gram = images.times(&images.transpose());
        // All shortest vectors have rank one. The margin is for rounding.
        let bound =
            RBig::from_parts(IBig::from((berge_martinet_squared(self.n) * 1e6) as u64), 1_000_000u32.into());
        let radius = Number(bound.min(gram.entry(0, 0).0) * IBig::from(1001) / IBig::from(1000));
        let ball = Enumeration::new().detail(Detail::List).within(&Lattice::from_gram(gram), &radius)?;
        Ok(ball
            .vectors()
            .filter(|list| list.rows() > 0)
            .and_then(|list| self.of_rank_one(&list.times(elements))))
    }

    /// An element of rank one, of an order of discriminant ±1.
    pub fn rank_one(&self) -> Result<Vec<Integer>, RequestError> {
        if self.n == 1 {
            return Ok(self.units().swap_remove(0));
        }
        let mut source = Source::new(0, 1);
        for bits in (0..7)
            .map(|doubling| (2 * longest(self.table.0.iter().flatten().flatten()) as usize + 128) << doubling)
        {
            let Some(images) = self.embedding(bits, &mut source) else { continue };
            let reduced = Lll::new().reduce(&to_matrix(&images, &UBig::ONE))?;
            if let Some(element) = self.of_rank_one(reduced.transform()) {
                return Ok(element);
            }
            // The transform magnifies the rounding errors.
            if longest(from_matrix(reduced.transform()).iter().flatten()) as usize + 64 > bits {
                continue;
            }
            let stronger = Lll::new().block_size(24).reduce(reduced.output())?;
            if let Some(element) =
                self.search(&stronger.transform().times(reduced.transform()), stronger.output(), bits)?
            {
                return Ok(element);
            }
        }
        Err(RequestError::Undecided("no element of rank one was found".into()))
    }
}

/// The matrices of the e_i on a left ideal with this basis, one above the other.
fn action(algebra: &Algebra, ideal: &Matrix) -> Matrix {
    let (m, n, rows) = (algebra.dimension(), ideal.rows(), from_matrix(ideal));
    let form = word_primes()
        .map(|p| Echelon::of(&rows, p))
        .find(|form| form.rows.len() == n)
        .expect("it is a basis");
    let chosen = |j: usize| form.rows.iter().map(|(pivot, _)| IBig::from(*pivot == j)).collect();
    let select = Matrix::from_parts((0..m).map(chosen).collect(), UBig::ONE);
    // Row (i, j) holds the coordinates of e_i·e_j, under a projection onto the ideal.
    let projected = algebra.0.all.times(&select.times(&ideal.times(&select).inverse()));
    let row = |k: usize| (0..m).map(|j| projected.numerators()[k / n * m + j][k % n].clone()).collect();
    Matrix::from_parts((0..m * n).map(row).collect(), projected.denominator().clone())
        .times(&ideal.transpose())
}

/// The action on O·w, which takes O onto M_n(Z). The basis of O·w is the one that makes the matrices small.
pub(super) fn images(algebra: &Algebra, order: &Order, element: &[Integer]) -> Result<Stack, RequestError> {
    let m = algebra.dimension();
    let generated = Lll::new().reduce(&to_matrix(&order.table.right(element), &UBig::ONE))?;
    let ideal = generated.output().block(m - order.n..m, 0..m).times(&order.basis);
    let first = action(algebra, &ideal);
    let change = Lll::new().reduce_gram(&first.transpose().times(&first))?;
    Ok(Stack { count: m, all: action(algebra, &change.transform().times(&ideal)) })
}
