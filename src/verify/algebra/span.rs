//! Subspaces modulo a prime.

use dashu_base::{ExtendedGcd, RemEuclid};
use dashu_int::IBig;
use rayon::prelude::*;

/// A subspace, by its reduced echelon form.
#[derive(Clone)]
pub(super) struct Span<'a> {
    p: &'a IBig,
    /// Each row with the column of its leading 1.
    pub rows: Vec<(usize, Vec<IBig>)>,
}

pub(super) fn modulo(vector: Vec<IBig>, modulus: &IBig) -> Vec<IBig> {
    vector.into_iter().map(|entry| entry.rem_euclid(modulus).into()).collect()
}

fn subtract(target: &mut [IBig], j: usize, source: &[IBig]) {
    let factor = target[j].clone();
    if !factor.is_zero() {
        target.iter_mut().zip(source).skip(j).for_each(|(entry, source)| *entry -= &factor * source);
    }
}

impl<'a> Span<'a> {
    pub fn new(p: &'a IBig, vectors: impl IntoIterator<Item = Vec<IBig>>) -> Self {
        let mut span = Self { p, rows: Vec::new() };
        vectors.into_iter().for_each(|vector| _ = span.insert(vector));
        span
    }

    /// The vector less the integer combination of the rows that clears their leading columns.
    pub fn rest(&self, mut vector: Vec<IBig>) -> Vec<IBig> {
        self.rows.iter().for_each(|(j, row)| subtract(&mut vector, *j, row));
        vector
    }

    /// The class of a vector modulo the subspace. It is a linear function.
    pub fn class(&self, vector: Vec<IBig>) -> Vec<IBig> {
        modulo(self.rest(modulo(vector, self.p)), self.p)
    }

    /// Returns whether the subspace has grown.
    pub fn insert(&mut self, vector: Vec<IBig>) -> bool {
        let class = self.class(vector);
        let Some(j) = class.iter().position(|entry| !entry.is_zero()) else { return false };
        let (_, inverse, _) = (&class[j]).gcd_ext(self.p);
        let row = modulo(class.iter().map(|entry| entry * &inverse).collect(), self.p);
        for (_, other) in self.rows.iter_mut().filter(|(_, other)| !other[j].is_zero()) {
            subtract(other, j, &row);
            *other = modulo(std::mem::take(other), self.p);
        }
        self.rows.push((j, row));
        true
    }

    /// The kernel of a linear map on the subspace.
    pub fn kernel(&self, map: impl Fn(&[IBig]) -> Vec<IBig> + Sync) -> Self {
        let images: Vec<Vec<IBig>> = self.rows.par_iter().map(|(_, row)| map(row)).collect();
        let width = images.first().map_or(0, Vec::len);
        let graph = images.into_iter().zip(&self.rows).map(|(image, (_, row))| [image, row.clone()].concat());
        let rows = Self::new(self.p, graph).rows.into_iter();
        let rows = rows.filter_map(|(j, row)| Some((j.checked_sub(width)?, row[width..].to_vec())));
        Self { p: self.p, rows: rows.collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_are_in_reduced_echelon_form() {
        // Modulo 7, 5·(3, 1, 2) = (1, 5, 3) and 4·(0, 2, 1) = (0, 1, 4).
        let (p, row) = (IBig::from(7), |entries: [i8; 3]| entries.map(IBig::from).to_vec());
        let span = Span::new(&p, [row([3, 1, 2]), row([0, 2, 1]), row([3, 3, 3])]);
        assert_eq!(span.rows, [(0, row([1, 0, 4])), (1, row([0, 1, 4]))]);
    }
}
