//! The Hermite normal form.

mod basis;
mod triangular;

use dashu_int::{IBig, UBig};
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::generators::Generators;
use super::lll::Lll;
use crate::RequestError;
use crate::certificate::{Body, HnfClaim, HnfWitness, Matrix};
use crate::linalg::{
    Digits, Echelon, IntegerRows, from_matrix, to_dashu, to_matrix, unimodular_inverse, word_primes,
};
use crate::proof::{Proof, proved};
use crate::verify::VerifyError;
use crate::verify::hnf::{check_integral, core};
use basis::{hadamard_bits, of_basis};
pub(crate) use triangular::Triangular;

/// The Hermite normal form of an integer matrix, with its transform and its proof.
///
/// ```
/// use latcert::{Hermite, Matrix};
///
/// let form = Hermite::new(&Matrix::from_rows([[2, 7], [4, 4], [6, 1]])?)?;
/// assert_eq!(*form.output(), Matrix::from_rows([[2, 7], [0, 10], [0, 0]])?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Hermite {
    proof: Proof,
}

proved!(Hermite, Hnf(HnfClaim));

/// Rows of a transform that combine only some rows of the input.
struct Combinations {
    chosen: Vec<usize>,
    /// Those that give the nonzero rows of the form, and then relations.
    rows: IntegerRows,
    /// Each other row of the input, with its coefficients.
    others: Vec<(usize, Vec<Integer>)>,
}

/// The nonzero rows of the form, and the transform.
///
/// Dependent rows go through LLL, which keeps the relations short. It sees only as many of them as it
/// takes to generate the lattice, so the time is linear in the rest.
fn search(input: &[Vec<Integer>], width: usize) -> Result<(IntegerRows, Combinations), RequestError> {
    let failed = || RequestError::Undecided("the search found no basis".into());
    let mut chosen = Echelon::of(input, word_primes().next().expect("there is a prime")).independent;
    if chosen.len() == input.len() {
        let (form, transform) = of_basis(input).ok_or_else(failed)?;
        return Ok((form, Combinations { chosen, rows: transform.to_integers(), others: Vec::new() }));
    }
    let digits = |rows: &[usize]| {
        Digits::from_integers(&rows.iter().map(|&i| input[i].clone()).collect::<Vec<_>>(), width)
    };
    let mut generators = Generators::new(digits(&chosen), false);
    let mut rest: Vec<usize> = (0..input.len()).filter(|i| chosen.binary_search(i).is_err()).collect();
    let mut outside = rest.clone();
    loop {
        // With twice as many vectors as the rank, a relation is about as long as an entry.
        let step = outside.len().div_ceil(generators.count() + 8);
        let batch: Vec<usize> = outside.into_iter().rev().step_by(step).rev().collect();
        generators.extend(digits(&batch));
        rest.retain(|i| batch.binary_search(i).is_err());
        chosen.extend(batch);
        Lll::new().improve(&mut generators)?;
        let (form, step) = of_basis(&generators.matrix().to_integers()).ok_or_else(failed)?;
        let lattice = Triangular::new(&form);
        let coordinates: Vec<_> = rest.par_iter().map(|&i| lattice.coordinates(&input[i])).collect();
        outside =
            rest.iter().zip(&coordinates).filter(|(_, found)| found.is_none()).map(|(&i, _)| i).collect();
        if outside.is_empty() {
            generators.apply(&step);
            let mut rows = generators.transform();
            rows.rotate_left(generators.zeros());
            let coordinates: IntegerRows = coordinates.into_iter().flatten().collect();
            let others = Digits::from_integers(&coordinates, form.len())
                .times(&Digits::from_integers(&rows[..form.len()], chosen.len()));
            return Ok((
                form,
                Combinations { chosen, rows, others: rest.into_iter().zip(others.to_integers()).collect() },
            ));
        }
    }
}

impl Combinations {
    fn transform(&self) -> Matrix {
        let spread = |row: &Vec<Integer>| {
            let mut whole = vec![IBig::ZERO; self.chosen.len() + self.others.len()];
            self.chosen.iter().zip(row).for_each(|(&j, entry)| whole[j] = to_dashu(entry));
            whole
        };
        let relation = |(i, row): &(usize, Vec<Integer>)| {
            let mut whole = spread(row);
            whole[*i] = IBig::NEG_ONE;
            whole
        };
        let rows = self.rows.par_iter().map(spread).chain(self.others.par_iter().map(relation));
        Matrix::from_parts(rows.collect(), UBig::ONE)
    }
}

fn core_inverse(transform: &Matrix) -> Option<Matrix> {
    let core = from_matrix(&Matrix::from_parts(core(transform.numerators()), UBig::ONE));
    let inverse = unimodular_inverse(&Digits::from_integers(&core, core.len()), hadamard_bits(&core) as i64)?;
    Some(to_matrix(&inverse.to_integers(), &UBig::ONE)).filter(|inverse| inverse.check_written_size().is_ok())
}

impl Hermite {
    /// The form of the rows of a matrix of any shape and rank.
    ///
    /// # Errors
    /// If an entry is not an integer, or the result is past a [`Limit`](crate::Limit).
    pub fn new(input: &Matrix) -> Result<Self, RequestError> {
        check_integral(input).map_err(VerifyError::from)?;
        let (mut form, combinations) = search(&from_matrix(input), input.columns())?;
        let (transform, rank) = (combinations.transform(), form.len());
        drop(combinations);
        form.resize(input.rows(), vec![0.into(); input.columns()]);
        let claim = HnfClaim { input: input.clone(), output: to_matrix(&form, &UBig::ONE), transform };
        [&claim.output, &claim.transform].into_iter().try_for_each(Matrix::check_written_size)?;
        let inverse =
            (rank < input.rows() && input.rows() > 8).then(|| core_inverse(&claim.transform)).flatten();
        Ok(Self { proof: Proof::checked(Body::Hnf(claim, HnfWitness { inverse }))? })
    }

    /// The form, in the shape of the input. It is upper triangular with positive pivots, each entry above a
    /// pivot is from 0 to under it, and the zero rows come last.
    pub fn output(&self) -> &Matrix {
        &self.claim().output
    }

    /// A unimodular U with `U·input = output`. It is unique only if the rows are independent.
    pub fn transform(&self) -> &Matrix {
        &self.claim().transform
    }
}
