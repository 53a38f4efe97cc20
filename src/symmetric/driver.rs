//! The algorithm of Romano and Thorne on the factorization alone, for as long as its numbers can decide.

use super::flag::Flag;
use super::roots::{Element, Letter, Roots, identity};
use super::scalar::{Scalar, Small};
use crate::certificate::Number;
use crate::linalg::{Dense, Digits, from_dashu};

/// A pass ends once an entry of its transform is over this. Rounding errors grow about like the square.
const GROWTH: f64 = (1 << 21) as f64;
/// It ends too after a reflection with a smaller ρ, which magnifies them as much.
const STEEP: f64 = 1e-7;

/// Only simple roots decide a reflection. In a sweep the others may have coordinates up to this, which shortens the word.
const LAZY: f64 = 2.0;

/// Which failing roots are taken.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// The first, and then the whole size reduction.
    First,
    /// Each in turn before the next size reduction.
    Sweep,
}

/// A change of basis.
pub(super) struct Pass {
    pub transform: Digits,
    /// Its letters, for a Cartan type.
    pub word: Vec<Letter>,
    pub reflections: u64,
}

/// The reflection in a simple root.
struct Mirror<'a, S> {
    s: Element<S>,
    inverse: Element<S>,
    /// s again, for the transform.
    small: Element<Small>,
    /// The power of ρ that it puts into each 1/A.
    powers: &'a [i64],
}

pub(super) struct Driver<'a, S> {
    roots: &'a Roots,
    pub n: Vec<Vec<S>>,
    /// 1/A of each simple root.
    pub falls: Vec<S>,
    transform: Vec<Vec<Small>>,
    word: Vec<Letter>,
    reflections: u64,
    mirrors: Vec<Mirror<'a, S>>,
}

impl<'a, S: Scalar> Driver<'a, S> {
    pub fn new(roots: &'a Roots, flag: &Flag) -> Self {
        let mirror = |simple: usize| {
            let (s, inverse, powers) = roots.reflection(simple);
            Mirror { s, inverse, small: roots.reflection(simple).0, powers }
        };
        Self {
            roots,
            n: roots.with_coordinates(flag.coordinates(roots)),
            falls: flag.falls(roots).map(|(above, below)| S::ratio(&above, &below)).collect(),
            transform: identity(roots.table.order),
            word: Vec::new(),
            reflections: 0,
            mirrors: (0..roots.table.simple.len()).map(mirror).collect(),
        }
    }

    fn record(&mut self, letter: impl FnOnce() -> Letter) {
        self.word.extend(self.roots.table.algebra.is_some().then(letter));
    }

    /// Acts if |t| is over `half`. Returns nothing if the multiple is not certain.
    fn size_reduce(&mut self, root: usize, half: f64, order: Order) -> Option<()> {
        let (low, high) = self.roots.coordinate(&self.n, root).bounds();
        if -half <= low && high <= half {
            return Some(());
        }
        let nearest = low.round();
        if !(nearest.abs() < 1e12 && (order == Order::Sweep || (nearest - 0.5 < low && high < nearest + 0.5)))
        {
            return None;
        }
        let m = -nearest as i64;
        self.roots.unipotent(root, &S::of(m)).after(&mut self.n);
        self.roots.unipotent(root, &Small(m as f64)).after(&mut self.transform);
        self.record(|| Letter::Root(root, m.into()));
        Some(())
    }

    pub fn rho(&self, simple: usize) -> S {
        let (t, mut rho) = (
            self.roots.coordinate(&self.n, self.roots.table.simple[simple].root),
            self.falls[simple].clone(),
        );
        rho.add_product(&t, &t);
        rho
    }

    /// n <- u(-t/ρ)·s⁻¹·u(-t)·n·s, and D times ρ to the power of the coroot.
    pub fn reflect(&mut self, simple: usize) {
        let (root, rho) = (self.roots.table.simple[simple].root, self.rho(simple));
        let (back, Mirror { s, inverse, small, powers }) =
            (self.roots.coordinate(&self.n, root).times(&S::of(-1)), &self.mirrors[simple]);
        self.roots.unipotent(root, &back).before(&mut self.n);
        inverse.before(&mut self.n);
        s.after(&mut self.n);
        self.roots.unipotent(root, &back.over(&rho)).before(&mut self.n);
        for (i, row) in self.n.iter_mut().enumerate() {
            row[..i].fill(S::of(0));
            row[i] = S::of(1);
        }
        for (fall, &power) in self.falls.iter_mut().zip(*powers) {
            (0..power.abs()).for_each(|_| *fall = if power > 0 { fall.times(&rho) } else { fall.over(&rho) });
        }
        small.after(&mut self.transform);
        self.record(|| Letter::Reflection(simple));
        self.reflections += 1;
    }

    /// Returns nothing if the form is reduced, or the numbers cannot go on.
    fn round(&mut self, delta: (f64, f64), order: Order) -> Option<()> {
        let (loose, tight) = if order == Order::Sweep { (LAZY, 0.5 + 1e-9) } else { (0.5, 0.5) };
        (0..self.roots.table.roots.len()).try_for_each(|root| self.size_reduce(root, loose, order))?;
        let before = self.reflections;
        for simple in 0..self.falls.len() {
            self.size_reduce(self.roots.table.simple[simple].root, tight, order)?;
            let (low, high) = self.rho(simple).bounds();
            if low >= delta.1 {
                continue;
            }
            (high < delta.0).then(|| self.reflect(simple))?;
            (low > STEEP).then_some(())?;
            if order == Order::First {
                break;
            }
        }
        (self.reflections > before).then_some(())
    }

    /// Returns nothing if it makes no reflection.
    pub fn run(mut self, delta: &Number, order: Order) -> Option<Pass> {
        let (low, high) =
            S::ratio(&from_dashu(delta.0.numerator()), &from_dashu(delta.0.denominator().as_ibig())).bounds();
        // A sweep aims a little higher, so that its errors leave nothing to do, but not so high that it could cycle.
        let delta =
            if order == Order::Sweep { [(high + 1e-4).min(1.0 - 1e-6); 2].into() } else { (low, high) };
        let n = self.n.len();
        let dense = |rows: &[Vec<Small>]| Dense::from_fn(n, n, |i, j| rows[i][j].0);
        let mut kept = None;
        loop {
            let goes_on = self.round(delta, order).is_some();
            let transform = dense(&self.transform);
            let largest = transform.max_abs(0..n);
            if largest.is_finite() {
                kept = Some((transform, self.word.len(), self.reflections));
            }
            if !(goes_on && largest < GROWTH) {
                let (transform, letters, reflections) = kept.filter(|kept| kept.2 > 0)?;
                self.word.truncate(letters);
                return Some(Pass { transform: Digits::rounded(&transform), word: self.word, reflections });
            }
        }
    }
}
