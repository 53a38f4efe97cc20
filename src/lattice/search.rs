//! The way from an input to a proved LLL reduction: the fast path, the exact method on what that leaves, the check.

use dashu_int::UBig;

use super::error::LllError;
use super::exact::{self, Negative, Symmetric, Threshold};
use super::fast::{self, Goal};
use super::generators::Generators;
use super::lll::{Lll, Method};
use super::progress::Progress;
use super::reduction::Reduction;
use super::ring::{Algebra, Hermitian};
use super::witness::witness;
use crate::certificate::{Limit, LllClaim, Matrix};
use crate::linalg::{Digits, from_matrix, to_matrix};

/// The ring and the matrix that a real lattice was made from, if it was.
type Origin<'a> = Option<(&'a Algebra, &'a Matrix)>;

impl Lll {
    pub(super) fn check_gram(&self, gram: &Matrix) -> Result<(), LllError> {
        if gram.rows() * self.ring.degree() != gram.columns() {
            return Err(LllError::NotSquare {
                rows: gram.rows(),
                columns: gram.columns() / self.ring.degree(),
            });
        }
        if self.ring.is_integers()
            && let Some((i, j)) = gram.asymmetry()
        {
            let values = Box::new([gram.entry(i, j), gram.entry(j, i)]);
            return Err(LllError::NotSymmetric { row: i + 1, column: j + 1, values });
        }
        Ok(())
    }

    pub(super) fn reduce_any(&self, input: &Matrix, gram: bool) -> Result<Reduction, LllError> {
        self.check_parameters()?;
        self.check_block_size(input.rows().min(input.columns()))?;
        if self.ring.is_integers() {
            return self.search(input, gram, None).map(|(_, reduction)| reduction);
        }
        let (algebra, degree) = (Algebra::new(self.ring), self.ring.degree());
        if !input.columns().is_multiple_of(degree) {
            return Err(LllError::Parameters(format!(
                "each entry over the ring {} has {degree} coordinates",
                self.ring
            )));
        }
        Limit::Dimension.check((input.rows() * degree) as u64)?;
        let real = algebra.real(input, gram);
        if let Some((i, j)) = gram.then(|| real.asymmetry()).flatten() {
            return Err(LllError::NotHermitian { row: i / degree + 1, column: j / degree + 1 });
        }
        match self.search(&real, gram, Some((&algebra, input))) {
            Err(LllError::Indefinite { order }) => {
                Err(LllError::Indefinite { order: order.div_ceil(degree) })
            }
            result => result.map(|(_, reduction)| reduction),
        }
    }

    /// Over a ring, `input` is the real lattice of the matrix in `origin`.
    pub(super) fn search(
        &self,
        input: &Matrix,
        gram: bool,
        origin: Origin,
    ) -> Result<(Generators, Reduction), LllError> {
        let algebra = origin.map(|(algebra, _)| algebra);
        let mut generators;
        if self.method == Method::Exact {
            generators = Generators::new(Digits::from_integers(&from_matrix(input), input.columns()), gram);
        } else {
            let mut orthogonalizer;
            (generators, orthogonalizer) = self.by_batches(input, gram, algebra)?;
            if self.block_size > 2 {
                if orthogonalizer.is_none() {
                    self.finish_exactly(&mut generators, None)?;
                }
                self.progress_to(&mut generators, self.block_size)?;
                orthogonalizer = fast::reduce(&mut generators, self.goal(None), &*self.observer)?;
            }
            if orthogonalizer.is_some() {
                match self.prove(self.claim(input, &generators), orthogonalizer, origin) {
                    Err(LllError::Rejected(_)) => {
                        self.report(Progress::handing_over("the result just misses delta or eta"))
                    }
                    result => return result.map(|reduction| (generators, reduction)),
                }
            }
        }
        self.finish_exactly(&mut generators, algebra)?;
        match self.prove(self.claim(input, &generators), None, origin) {
            Err(LllError::Rejected(rejection)) => Err(LllError::Internal(rejection.to_string())),
            result => result.map(|reduction| (generators, reduction)),
        }
    }

    fn goal<'a>(&self, algebra: Option<&'a Algebra>) -> Goal<'a> {
        let mut goal = Goal::new(self.delta.to_f64(), self.chosen_eta().to_f64());
        goal.algebra = algebra;
        goal
    }

    /// The fast path. Many more vectors than columns go in a batch at a time, which keeps the dimension low.
    fn by_batches(
        &self,
        input: &Matrix,
        gram: bool,
        algebra: Option<&Algebra>,
    ) -> Result<(Generators, Option<Digits>), LllError> {
        let (rows, columns, degree) = (from_matrix(input), input.columns(), self.ring.degree());
        let (first, rest) = rows.split_at(if gram {
            rows.len()
        } else {
            rows.len().min((2 * columns + 16).next_multiple_of(degree))
        });
        let mut generators = Generators::new(Digits::from_integers(first, columns), gram);
        let mut orthogonalizer = fast::reduce(&mut generators, self.goal(algebra), &*self.observer)?;
        for batch in rest.chunks((columns + 16).next_multiple_of(degree)) {
            generators.extend(Digits::from_integers(batch, columns));
            orthogonalizer = fast::reduce(&mut generators, self.goal(algebra), &*self.observer)?;
        }
        Ok((generators, orthogonalizer))
    }

    /// A reduced basis over Z, without a proof.
    pub(super) fn basis(&self, input: &Matrix, gram: bool) -> Result<Generators, LllError> {
        match self.by_batches(input, gram, None)? {
            (generators, Some(_)) => Ok(generators),
            (mut generators, None) => self.finish_exactly(&mut generators, None).map(|()| generators),
        }
    }

    /// Reduces generators over Z without a proof.
    pub(super) fn improve(&self, generators: &mut Generators) -> Result<(), LllError> {
        match fast::reduce(generators, self.goal(None), &*self.observer)? {
            Some(_) => Ok(()),
            None => self.finish_exactly(generators, None),
        }
    }

    fn finish_exactly(&self, generators: &mut Generators, algebra: Option<&Algebra>) -> Result<(), LllError> {
        let (delta, eta) = (Threshold::new(&self.delta), Threshold::new(&self.chosen_eta()));
        let gram = generators.gram().to_integers();
        let step = match algebra {
            None => exact::reduce(Symmetric::new(gram), &delta, &eta, &*self.observer),
            Some(algebra) => exact::reduce(Hermitian::new(algebra, &gram), &delta, &eta, &*self.observer),
        };
        match step {
            Ok(step) => generators.apply(&Digits::from_integers(&step, step.len())),
            Err(Negative(combination)) => {
                generators.check_norm(combination)?;
                return Err(LllError::Internal("a norm is not as negative as it seemed".into()));
            }
        }
        generators.set_zeros_aside();
        Ok(())
    }

    pub(super) fn claim(&self, input: &Matrix, generators: &Generators) -> LllClaim {
        let (output, transform) = rayon::join(
            || to_matrix(&generators.output(), input.denominator()),
            || to_matrix(&generators.transform(), &UBig::ONE),
        );
        let (delta, eta) = (self.delta.clone(), self.chosen_eta());
        LllClaim {
            ring: self.ring,
            delta,
            eta,
            gram: generators.is_gram(),
            input: input.clone(),
            output,
            transform,
        }
    }

    pub(super) fn prove(
        &self,
        mut claim: LllClaim,
        orthogonalizer: Option<Digits>,
        origin: Origin,
    ) -> Result<Reduction, LllError> {
        (self.observer)(Progress::CHECKING);
        let witness = witness(&claim, orthogonalizer);
        if let Some((algebra, input)) = origin {
            (claim.output, claim.transform) =
                algebra.gathered(input, claim.gram, (&claim.output, &claim.transform));
            claim.input = input.clone();
        }
        Reduction::checked(claim, witness)
    }
}
