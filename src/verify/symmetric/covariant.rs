//! The check of a `covariant` certificate: the reduction covariant of a self-adjoint matrix (Thorne 2024), on balls.

use dashu_base::BitTest;
use dashu_int::IBig;
use rayon::prelude::*;

use super::membership::check_member;
use super::table::Table;
use super::{check_size, parameters, table_of};
use crate::certificate::{CovariantWitness, Limit, Matrix, Shape, SymmetricClaim};
use crate::enclosure::{Ball, ComplexBall};
use crate::verify::change::check_equal;
use crate::verify::exact::{distance, times};
use crate::verify::{Condition, Rejection, Statement, VerifyError, product};

/// The characteristic polynomial f of an integer matrix M, and S·adj(λ - M), both from the highest power of λ down.
pub(crate) struct Resolvent {
    pub polynomial: Vec<IBig>,
    adjugate: Vec<Vec<Vec<IBig>>>,
}

pub(crate) fn horner<'a>(coefficients: impl IntoIterator<Item = &'a IBig>, z: &ComplexBall) -> ComplexBall {
    let zero = ComplexBall::real(Ball::new(0, z.re.precision()));
    coefficients.into_iter().fold(zero, |sum, coefficient| {
        let product = sum.times(z);
        ComplexBall { re: product.re + coefficient, im: product.im }
    })
}

pub(crate) fn check_self_adjoint(table: &Table, t: &Matrix) -> Result<(), String> {
    let left = times(&table.form.as_ref().expect("the group has a form").dense(table.order), t);
    let (gap, (i, j)) = distance(&left, &left.transpose());
    if gap.0.is_zero() {
        return Ok(());
    }
    Err(format!("T^T S = S T fails by {}, in row {}, column {}", gap.brief(), i + 1, j + 1))
}

impl Resolvent {
    /// For M = T times its denominator, which has the same covariant. By Faddeev and LeVerrier: the coefficients of
    /// the adjugate follow B <- M·B + c·I, where c = -trace(M·B)/k is the next one of f.
    pub fn new(table: &Table, t: &Matrix) -> Self {
        let (n, form) = (table.order, table.form.as_ref().expect("the group has a form"));
        let (rows, mut b) = (product::rows(t.numerators()), Matrix::identity(n).numerators().to_vec());
        let (mut polynomial, mut adjugate) = (vec![IBig::ONE], Vec::new());
        for k in 1..=n {
            adjugate.push(
                form.entries()
                    .map(|(_, j, value)| b[j].iter().map(|entry| entry * value).collect())
                    .collect(),
            );
            b = product::products(&rows, &product::columns(&b));
            polynomial.push(-(0..n).map(|i| &b[i][i]).sum::<IBig>() / k);
            (0..n).for_each(|i| b[i][i] += &polynomial[k]);
        }
        Self { polynomial, adjugate }
    }

    pub fn derivative(&self) -> Vec<IBig> {
        self.polynomial
            .iter()
            .zip((1..self.polynomial.len()).rev())
            .map(|(coefficient, k)| coefficient * k)
            .collect()
    }

    /// Squares around the points that hold one root each. As f'/f = Σ 1/(z - λ), some root is within n·|f/f'| of z.
    fn roots(&self, points: &[ComplexBall]) -> Option<Vec<ComplexBall>> {
        let derivative = self.derivative();
        let square = |z: &ComplexBall| {
            let value = horner(&self.polynomial, z);
            let radius =
                (value.re.abs() + value.im.abs()) * points.len() / horner(&derivative, z).norm().sqrt();
            ComplexBall { re: z.re.widened(&radius), im: z.im.widened(&radius) }
        };
        let roots: Vec<ComplexBall> = points.par_iter().map(square).collect();
        let are_apart = |a: &ComplexBall, b: &ComplexBall| {
            (&a.re - &b.re).abs().is_positive() || (&a.im - &b.im).abs().is_positive()
        };
        roots.iter().enumerate().all(|(i, a)| roots[..i].iter().all(|b| are_apart(a, b))).then_some(roots)
    }

    /// Encloses the covariant, given n points near the eigenvalues of M. Returns nothing if they do not isolate those.
    ///
    /// At an eigenvalue, B = S·adj(λ - M) is symmetric of rank one. With any column b of it whose diagonal entry β is not
    /// zero, that eigenvalue adds Re(conj(b)·bᵀ) / (|β|·|f'(λ)|).
    pub fn covariant(&self, points: &[ComplexBall]) -> Option<Vec<Vec<Ball>>> {
        let (n, derivative) = (points.len(), self.derivative());
        let column = |root: &ComplexBall| {
            let entry = |i: usize, j: usize| horner(self.adjugate.iter().map(|matrix| &matrix[i][j]), root);
            let diagonal = (0..n).map(|k| (k, entry(k, k).norm()));
            let (k, norm) = diagonal
                .max_by_key(|(_, norm)| (norm.is_positive(), norm.top()))
                .expect("the order is positive");
            let scale = (norm * horner(&derivative, root).norm()).sqrt().sqrt();
            (0..n).map(|i| entry(i, k)).map(|b| [b.re / &scale, b.im / &scale]).collect()
        };
        let columns: Vec<Vec<[Ball; 2]>> = self.roots(points)?.par_iter().map(column).collect();
        let entry = |i: usize, j: usize| {
            Ball::dot(columns.iter().flat_map(|b| [(&b[i][0], &b[j][0]), (&b[i][1], &b[j][1])]))
        };
        Some((0..n).into_par_iter().map(|i| (0..n).map(|j| entry(i, j)).collect()).collect())
    }
}

/// Succeeds if every form in the balls is reduced.
fn check_reduced(
    table: &Table,
    claim: &SymmetricClaim,
    mut h: Vec<Vec<Ball>>,
    precision: usize,
) -> Result<(), Rejection> {
    // Elimination leaves D_i·n[i, j] in row i.
    for i in 0..table.order / 2 {
        let (done, rest) = h.split_at_mut(i + 1);
        for (k, row) in (i + 1..).zip(rest) {
            let factor = &done[i][k] / &done[i][i];
            row.iter_mut()
                .zip(&done[i])
                .skip(k)
                .for_each(|(entry, source)| *entry = &*entry - &factor * source);
        }
    }
    let at_most = |small: &Ball, large: &Ball, condition: Condition, what: String| match () {
        () if small.is_below(large) => Ok(()),
        () if large.is_below(small) => {
            Err(Rejection::new(condition, format!("{what} does not hold for the covariant")))
        }
        () => Err(Rejection::new(Condition::Evidence, format!("the enclosures do not decide {what}"))),
    };
    let [delta, eta] = [&claim.delta, &claim.eta].map(|value| Ball::rational(&value.0, precision));
    let coordinate = |root: usize| {
        let (i, j) = table.roots[root].pivot;
        &h[i][j] / &h[i][i] / table.roots[root].entry as i32
    };
    for (place, root) in table.roots.iter().enumerate() {
        let what = format!("|t| <= eta at the pivot ({}, {})", root.pivot.0 + 1, root.pivot.1 + 1);
        at_most(&coordinate(place).abs(), &eta, Condition::SizeReduction, what)?;
    }
    table.simple.iter().zip(1..).try_for_each(|(simple, number)| {
        let (i, j) = table.roots[simple.root].pivot;
        let rho = &h[j][j] / table.base.at(j, j) as i32 / &h[i][i] + coordinate(simple.root).square();
        at_most(&delta, &rho, Condition::Lovasz, format!("rho >= delta at simple root {number}"))
    })
}

pub(in crate::verify) fn check(
    claim: &SymmetricClaim,
    CovariantWitness { eigenvalues }: &CovariantWitness,
) -> Result<Statement, VerifyError> {
    if claim.group.0 != Shape::Orthogonal || claim.projection.is_some() {
        return Err(
            Rejection::new(Condition::Parameters, "the group must be so, with no projection".into()).into()
        );
    }
    let (table, SymmetricClaim { input, output, gamma, .. }) = (table_of(claim)?, claim);
    Limit::CovariantOrder.check(table.order as u64)?;
    check_size("eigenvalues", eigenvalues, (table.order, 2))
        .map_err(|rejection| VerifyError::Witness(rejection.to_string()))?;
    check_self_adjoint(&table, input).map_err(|detail| Rejection::new(Condition::Compatibility, detail))?;
    check_member(&table, gamma, None)?;
    check_equal(&times(gamma, output), &times(input, gamma), crate::Ring::Integers)?;

    let written = eigenvalues
        .numerators()
        .iter()
        .flatten()
        .map(BitTest::bit_len)
        .fold(eigenvalues.denominator().bit_len(), usize::max);
    Limit::CovariantBits.check(written as u64)?;
    let precision = written + 128;
    let part =
        |i: usize, j: usize| Ball::rational(&(eigenvalues.entry(i, j).0 * output.denominator()), precision);
    let points: Vec<ComplexBall> =
        (0..table.order).map(|i| ComplexBall { re: part(i, 0), im: part(i, 1) }).collect();
    let not_isolated =
        Rejection::new(Condition::Evidence, "it does not show that the eigenvalues are distinct".into());
    check_reduced(
        &table,
        claim,
        Resolvent::new(&table, output).covariant(&points).ok_or(not_isolated)?,
        precision,
    )?;
    Ok(Statement(format!(
        "the output is gamma^-1 T gamma for the self-adjoint input T and gamma in {}(Z), its eigenvalues are distinct, and its \
         reduction covariant is reduced ({})",
        table.name(),
        parameters(claim)
    )))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_square_has_the_radius_of_the_proof_and_no_root_is_counted_twice() {
        let resolvent = Resolvent { polynomial: [1, 0, 1].map(IBig::from).into(), adjugate: Vec::new() };
        let point = |re: i32, im: i32| ComplexBall { re: Ball::new(re, 64) / 10, im: Ball::new(im, 64) / 10 };
        // At z = 0.1 + 1.1i, z² + 1 is -0.2 + 0.22i, so the radius is 2·0.42 / |2z| = 0.38025.
        let roots = resolvent.roots(&[point(1, 11), point(0, -10)]).unwrap();
        assert_eq!((roots[0].re.radius() * 10_000).to_fixed(0), 3802.into());
        assert!(resolvent.roots(&[point(0, 10), point(0, 10)]).is_none());
    }
}
