//! The exact state of a reduction. Doubles steer it a long way, intervals decide where they can, and minors the rest.

use dashu_int::UBig;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::driver::{Driver, Order, Pass};
use super::flag::Flag;
use super::roots::{Letter, Roots, identity};
use crate::RequestError;
use crate::certificate::{Matrix, Number};
use crate::lattice::Hardware;
use crate::linalg::{Digits, IntegerRows, from_dashu, to_matrix};

/// Up to this order and this potential, every step is the one that the rule of the first failing root takes.
const BY_THE_RULE: (usize, f64) = (8, 400.0);

pub(super) struct State<'a> {
    roots: &'a Roots,
    /// γᵀ·H·γ times the denominator of H.
    form: Digits,
    denominator: UBig,
    gamma: Digits,
    pub word: Vec<Letter>,
    pub reflections: u64,
}

impl Pass {
    fn of(roots: &Roots, word: Vec<Letter>) -> Self {
        let (mut rows, order) = (identity::<Integer>(roots.table.order), roots.table.order);
        let elements: Vec<_> = word.iter().map(|letter| roots.letter(letter)).collect();
        rows.par_chunks_mut(32).for_each(|rows| elements.iter().for_each(|element| element.after(rows)));
        let reflections = word.iter().filter(|letter| matches!(letter, Letter::Reflection(_))).count() as u64;
        Self {
            transform: Digits::from_integers(&rows, order),
            word: if roots.table.algebra.is_some() { word } else { Vec::new() },
            reflections,
        }
    }

    /// The letters of a size reduction, and then a pass of the driver.
    fn joined(roots: &Roots, letters: Vec<Letter>, later: Option<Self>) -> Option<Self> {
        match ((!letters.is_empty()).then(|| Self::of(roots, letters)), later) {
            (Some(first), Some(later)) => Some(Self {
                transform: first.transform.times(&later.transform),
                word: [first.word, later.word].concat(),
                reflections: later.reflections,
            }),
            (first, later) => first.or(later),
        }
    }

    fn moved(&self, form: &Digits) -> Digits {
        let transposed = self.transform.transpose();
        transposed.times(&transposed.times(form).transpose())
    }
}

impl<'a> State<'a> {
    pub fn new(roots: &'a Roots, form: &Matrix) -> Self {
        let (denominator, gamma) = (form.denominator().clone(), Digits::identity(form.rows()));
        Self { roots, form: form.digits(), denominator, gamma, word: Vec::new(), reflections: 0 }
    }

    pub fn form(&self) -> Matrix {
        to_matrix(&self.form.to_integers(), &self.denominator)
    }

    pub fn digits(&self) -> &Digits {
        &self.form
    }

    pub fn gamma(&self) -> Matrix {
        to_matrix(&self.gamma.to_integers(), &UBig::ONE)
    }

    fn columns(&self, form: &Digits) -> IntegerRows {
        form.select_rows(&Vec::from_iter(0..self.roots.free)).transpose().to_integers()
    }

    /// Fails with the order of a leading block that is not positive definite.
    pub fn flag(&self) -> Result<Flag, usize> {
        Flag::exact(self.roots, &self.columns(&self.form), &from_dashu(self.denominator.as_ibig()))
    }

    fn accept(&mut self, pass: Pass, form: Digits) {
        (self.form, self.gamma) = (form, self.gamma.times(&pass.transform));
        self.word.extend(pass.word);
        self.reflections += pass.reflections;
    }

    /// Passes in doubles, for as long as they lower the potential.
    fn steer(&mut self, delta: &Number) -> Option<()> {
        let (roots, denominator, mut scale) = (self.roots, from_dashu(self.denominator.as_ibig()), 64);
        let mut flag = Flag::approximate(roots, &self.columns(&self.form), &denominator, &mut scale)?;
        if roots.table.order <= BY_THE_RULE.0
            && self.reflections == 0
            && flag.potential(roots) <= BY_THE_RULE.1
        {
            return None;
        }
        loop {
            let letters = flag.size_reduce(roots);
            let Some(pass) = Driver::<f64>::new(roots, &flag).run(delta, Order::Sweep) else {
                // Exact minors are shorter for a form that is size-reduced.
                return Pass::joined(roots, letters, None).map(|pass| self.apply(pass));
            };
            let pass = Pass::joined(roots, letters, Some(pass))?;
            let form = pass.moved(&self.form);
            let next = Flag::approximate(roots, &self.columns(&form), &denominator, &mut scale);
            let Some(next) = next.filter(|next| next.potential(roots) < flag.potential(roots) - 1e-7) else {
                return Some(());
            };
            self.accept(pass, form);
            flag = next;
        }
    }

    fn apply(&mut self, pass: Pass) {
        let form = pass.moved(&self.form);
        self.accept(pass, form);
    }

    /// Reduces a form that is compatible with the group, or very nearly so.
    pub fn reduce(&mut self, delta: &Number) -> Result<(), RequestError> {
        let (roots, mut steers) = (self.roots, true);
        loop {
            steers = steers && self.steer(delta).is_some();
            let mut flag = self.flag().map_err(|_| super::indefinite())?;
            let mut letters = flag.size_reduce(roots);
            let failing = flag.failing(roots, delta);
            let pass = failing.and_then(|_| Driver::<Hardware>::new(roots, &flag).run(delta, Order::First));
            letters.extend(failing.filter(|_| pass.is_none()).map(Letter::Reflection));
            Pass::joined(roots, letters, pass).into_iter().for_each(|pass| self.apply(pass));
            if failing.is_none() {
                return Ok(());
            }
        }
    }
}
