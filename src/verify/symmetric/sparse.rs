//! Sparse square matrices of small integers, for root data.

use std::collections::BTreeMap;

/// The nonzero entries, by row and then by column.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Sparse(BTreeMap<(usize, usize), i64>);

impl FromIterator<(usize, usize, i64)> for Sparse {
    /// Entries in one place are added.
    fn from_iter<I: IntoIterator<Item = (usize, usize, i64)>>(entries: I) -> Self {
        let mut sum = BTreeMap::new();
        entries.into_iter().for_each(|(i, j, value)| *sum.entry((i, j)).or_insert(0) += value);
        sum.retain(|_, value| *value != 0);
        Self(sum)
    }
}

impl Sparse {
    pub fn identity(order: usize) -> Self {
        (0..order).map(|i| (i, i, 1)).collect()
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (usize, usize, i64)> + Clone {
        self.0.iter().map(|(&(i, j), &value)| (i, j, value))
    }

    pub fn at(&self, i: usize, j: usize) -> i64 {
        self.0.get(&(i, j)).copied().unwrap_or(0)
    }

    /// The matrix times a fraction. The result must be integral.
    pub fn scaled(&self, numerator: i64, denominator: i64) -> Self {
        assert!(self.0.values().all(|value| value * numerator % denominator == 0), "the table is integral");
        self.entries().map(|(i, j, value)| (i, j, value * numerator / denominator)).collect()
    }

    pub fn times(&self, other: &Self) -> Self {
        let row = |(i, k, a): (usize, usize, i64)| {
            other.0.range((k, 0)..(k + 1, 0)).map(move |(&(_, j), b)| (i, j, a * b))
        };
        self.entries().flat_map(row).collect()
    }

    pub fn bracket(&self, other: &Self) -> Self {
        self.times(other).entries().chain(other.times(self).scaled(-1, 1).entries()).collect()
    }

    /// X^k / k! for k from 1 on, as long as that is not zero.
    pub fn divided_powers(&self) -> Vec<Self> {
        let next = |(power, k): &(Self, i64)| Some((power.times(self).scaled(1, k + 1), k + 1));
        std::iter::successors(Some((self.clone(), 1)), next)
            .map(|(power, _)| power)
            .take_while(|power| !power.0.is_empty())
            .collect()
    }

    pub fn exp(&self, order: usize) -> Self {
        Self::identity(order).entries().chain(self.divided_powers().iter().flat_map(Self::entries)).collect()
    }
}
