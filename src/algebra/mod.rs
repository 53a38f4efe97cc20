//! Maximal orders, and the splitting of matrix algebras. Not trusted: every result goes through the checker.

mod constructors;
mod curves;
mod embedding;
mod factor;
mod isomorphism;
mod local;
mod maximal;
mod order;
mod primality;
mod residues;
#[cfg(test)]
mod tests;

use dashu_int::UBig;
use malachite_base::num::arithmetic::traits::Abs;
use malachite_nz::integer::Integer;

use crate::certificate::{
    Algebra, Body, Matrix, Number, OrderClaim, OrderWitness, Place, Ramification, Row, SplitClaim,
    SplitWitness, Whole,
};
use crate::linalg::{Echelon, IntegerRows, from_dashu, to_matrix, word_primes};
use crate::proof::{Proof, proved};
use crate::verify::algebra::simple::{Defect, Simple, check_central_simple};
use crate::{Hermite, RequestError};
use maximal::{Ramified, maximize};
use order::{Order, Table};

/// Decides with a proof whether a central simple algebra over Q is M_n(Q), and finds maximal orders.
///
/// ```
/// use latcert::{Algebra, Splitter};
///
/// let verdict = Splitter::new().split(&Algebra::quaternion(&(-1).into(), &7.into())?)?;
/// assert_eq!(verdict.ramification().and_then(|place| place.prime()), Some(2.into()));
/// let verdict = Splitter::new().split(&Algebra::quaternion(&(-1).into(), &5.into())?)?;
/// assert_eq!(verdict.images().map(|images| images[1].rows()), Some(2));
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Splitter {
    primes: Vec<Number>,
}

/// An isomorphism with M_n(Q), or a place that shows that there is none, with its proof.
#[derive(Clone, Debug)]
pub struct Splitting {
    proof: Proof,
}

/// A maximal order and all places that ramify, with their proof.
#[derive(Clone, Debug)]
pub struct MaximalOrder {
    proof: Proof,
}

proved!(Splitting, Split(SplitClaim));
proved!(MaximalOrder, Order(OrderClaim));

/// Whether u·e_j = e_j = e_j·u has a solution, as far as two primes show. Only the words of an error depend on it.
fn has_unit(algebra: &Algebra) -> bool {
    let (m, Table(table)) = (algebra.dimension(), Table::of(algebra));
    let equation = |row: usize| {
        let (is_left, j, k) = (row < m * m, row / m % m, row % m);
        let unknowns = (0..m).map(|i| if is_left { &table[i][j][k] } else { &table[j][i][k] }).cloned();
        unknowns.chain([Integer::from(j == k)]).collect()
    };
    let equations: IntegerRows = (0..2 * m * m).map(equation).collect();
    word_primes().take(2).any(|p| Echelon::of(&equations, p).rows.iter().all(|(pivot, _)| *pivot < m))
}

fn validated(algebra: &Algebra) -> Result<Simple, RequestError> {
    check_central_simple(algebra).map_err(|defect| match defect {
        Defect::Degenerate if !has_unit(algebra) => RequestError::Invalid("the algebra has no unit".into()),
        defect => RequestError::Invalid(defect.to_string()),
    })
}

/// The u with trd(u·y) = trd(y) for all y.
fn unit(algebra: &Algebra, simple: &Simple) -> Matrix {
    let traces = to_matrix(&[Table::of(algebra).traces()], &(algebra.0.all.denominator() * simple.n));
    simple.form.solve(&traces.transpose()).transpose()
}

fn real_place() -> Ramification {
    Ramification { place: Place::Real, index: Whole(2.into()) }
}

/// The basis in Hermite form.
fn normal_basis(order: &Order) -> Result<Matrix, RequestError> {
    let form = Hermite::new(&Matrix::from_parts(order.basis.numerators().to_vec(), UBig::ONE))?;
    Ok(Matrix::from_parts(form.output().numerators().to_vec(), order.basis.denominator().clone()))
}

impl Splitter {
    /// The settings with no hints.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets primes, or other factors, that may divide the discriminant. A wrong one does no harm.
    pub fn primes(self, primes: impl IntoIterator<Item: Into<Number>>) -> Self {
        Self { primes: primes.into_iter().map(Into::into).collect() }
    }

    fn enlarged(
        &self,
        algebra: &Algebra,
        simple: &Simple,
        one_suffices: bool,
    ) -> Result<(Order, Row, Ramified), RequestError> {
        let unit = unit(algebra, simple);
        let hints: Vec<Integer> =
            self.primes.iter().map(|hint| from_dashu(hint.0.numerator()).abs()).collect();
        let mut order = Order::first(algebra, simple, &unit);
        let ramified = maximize(&mut order, &hints, one_suffices)?;
        Ok((order, Row(unit), ramified))
    }

    /// Finds an isomorphism with M_n(Q), or a place at which the algebra ramifies.
    ///
    /// # Errors
    /// [`RequestError::Invalid`] if the algebra is not associative, has no unit or is not central simple.
    /// [`RequestError::Undecided`] if a factor of the discriminant resists factoring or a proof of primality.
    pub fn split(&self, algebra: &Algebra) -> Result<Splitting, RequestError> {
        let (simple, structure_constants) = (validated(algebra)?, algebra.clone());
        let mut claim = SplitClaim {
            structure_constants,
            split: false,
            images: None,
            element: None,
            ramification: Some(real_place()),
        };
        let mut witness = SplitWitness::default();
        if simple.splits_over_reals {
            let (order, unit, Ramified { mut primes, curves }) = self.enlarged(algebra, &simple, true)?;
            claim.ramification = primes.pop();
            claim.split = claim.ramification.is_none();
            if claim.split {
                let element = order.rank_one()?;
                claim.images = Some(isomorphism::images(algebra, &order, &element)?);
                claim.element = Some(Row(to_matrix(&[element], &UBig::ONE).times(&order.basis)));
            } else {
                witness = SplitWitness { order: Some(normal_basis(&order)?), unit: Some(unit), curves };
            }
        }
        Ok(Splitting { proof: Proof::checked(Body::Split(Box::new(claim), witness))? })
    }

    /// Finds a maximal order.
    ///
    /// # Errors
    /// As [`split`](Self::split), which needs less of the factorization.
    pub fn maximal_order(&self, algebra: &Algebra) -> Result<MaximalOrder, RequestError> {
        let simple = validated(algebra)?;
        let (order, unit, Ramified { primes, curves }) = self.enlarged(algebra, &simple, false)?;
        let ramification = (!simple.splits_over_reals).then(real_place).into_iter().chain(primes).collect();
        let (basis, discriminant) = (normal_basis(&order)?, Number(simple.discriminant(&order.basis)));
        let claim = OrderClaim { structure_constants: algebra.clone(), basis, discriminant, ramification };
        Ok(MaximalOrder { proof: Proof::checked(Body::Order(claim, OrderWitness { unit, curves }))? })
    }
}

impl Splitting {
    /// If the algebra is split, the n × n matrix of each basis element. They may differ between processors.
    pub fn images(&self) -> Option<Vec<Matrix>> {
        self.claim().images.as_ref().map(|images| (0..images.count).map(|i| images.get(i)).collect())
    }

    /// If it is split, the coordinates of an element of rank one, as one row.
    pub fn rank_one(&self) -> Option<&Matrix> {
        self.claim().element.as_ref().map(|row| &row.0)
    }

    /// If it is not split, one place at which it ramifies.
    pub fn ramification(&self) -> Option<&Ramification> {
        self.claim().ramification.as_ref()
    }
}

impl MaximalOrder {
    /// The basis, as rows in Hermite form.
    pub fn basis(&self) -> &Matrix {
        &self.claim().basis
    }

    /// The determinant of the reduced traces of the products of the basis.
    pub fn discriminant(&self) -> &Number {
        &self.claim().discriminant
    }

    /// The real place if it ramifies, and then each prime that does, in rising order.
    pub fn ramification(&self) -> &[Ramification] {
        &self.claim().ramification
    }
}
