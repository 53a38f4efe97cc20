//! Random forms that are exactly compatible, and far from reduced.

use dashu_int::IBig;
use dashu_ratio::RBig;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;

use super::compose::compose;
use super::roots::{Letter, Roots, monomial};
use crate::RequestError;
use crate::certificate::{Group, Limit, Matrix, Shape};
use crate::linalg::{from_matrix, to_matrix};
use crate::random::Source;
use crate::verify::symmetric::cartan::Algebra;

/// A form with small coordinates, moved by random generators until a numerator has this many bits.
fn random(roots: &Roots, bits: u64, source: &mut Source) -> Matrix {
    let table = &roots.table;
    let mut pick = |choices: &[(i64, i64)]| choices[(source.word() % choices.len() as u64) as usize];
    // Entries are polynomials in the coordinates. In the adjoint representation only high roots keep their degree low.
    let zeros = if table.algebra.is_some() { table.roots.len() * 3 / 4 } else { 0 };
    let coordinate = |root: usize| {
        let (above, below) = pick(if root < zeros { &[(0, 1)] } else { &[(0, 1), (1, 2), (1, 3), (-1, 3)] });
        RBig::from_parts_signed(above.into(), IBig::from(below))
    };
    let coordinates: Vec<RBig> = (0..table.roots.len()).map(coordinate).collect();
    let choices: &[_] =
        if table.algebra.is_some() { &[(1, 1), (1, 1), (2, 1)] } else { &[(1, 1), (2, 1), (2, 3), (3, 2)] };
    let mut heights: Vec<(Integer, Integer)> =
        (0..roots.free).map(|_| pick(choices)).map(|(above, below)| (above.into(), below.into())).collect();
    if table.group.0 == Shape::Linear {
        heights[table.order - 1] = monomial(&heights, &vec![-1; table.order - 1]);
    }
    let start = compose(roots, coordinates, &heights);

    let (mut form, rank) = (from_matrix(&start), table.simple.len());
    let mut letters = std::iter::repeat_with(|| source.word()).map(|word| {
        let simple = (word >> 2) as usize % (1 << 30) % rank;
        [
            Letter::Root(table.simple[simple].root, [1, -1, 2, -2][word as usize % 4].into()),
            Letter::Reflection(simple),
        ]
    });
    for round in 0.. {
        if rank == 0
            || (round > 0 && form.iter().enumerate().any(|(i, row)| row[i].significant_bits() >= bits))
        {
            break;
        }
        for element in letters.by_ref().take(rank).flatten().map(|letter| roots.letter(&letter)) {
            element.after(&mut form);
            element.transposed().before(&mut form);
        }
    }
    to_matrix(&form, start.denominator())
}

impl Group {
    /// The order of its matrices, unless the input sets that.
    pub fn order(self) -> Option<usize> {
        match self.0 {
            Shape::Octonions => Some(8),
            Shape::Adjoint(letter, rank) => Some(Algebra::dimension(letter, rank)),
            _ => None,
        }
    }

    /// Endless forms of the symmetric space that are far from reduced. Over their common denominator, the longest entry has
    /// at least this many bits. A seed gives the same ones on every machine and in every release.
    ///
    /// # Errors
    /// If the group has no matrices of this order, or they would be past a [`Limit`].
    pub fn random_forms(
        self,
        order: usize,
        bits: usize,
        seed: u64,
    ) -> Result<impl Iterator<Item = Matrix> + Send + use<>, RequestError> {
        let roots = super::roots_of(self, order)?;
        Limit::FormBits.check((bits as u64).saturating_mul(order as u64))?;
        Ok((0..).map(move |index| random(&roots, bits as u64, &mut Source::new(seed, index))))
    }
}
