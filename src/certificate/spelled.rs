//! The entries of a matrix as text. For long numbers that is much of a job's time, so rows go in parallel.

use std::fmt::Write;

use dashu_base::BitTest;
use rayon::prelude::*;

use super::Matrix;

/// Rows are spelled in batches of about this many bits, and by one thread below a hundredth of it.
const BATCH_BITS: usize = 1 << 24;

pub(crate) struct SpelledRow {
    text: String,
    ends: Vec<usize>,
}

impl SpelledRow {
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        let mut start = 0;
        self.ends.iter().map(move |&end| &self.text[std::mem::replace(&mut start, end)..end])
    }
}

impl Matrix {
    fn spelled_row(&self, i: usize) -> SpelledRow {
        let mut text = String::with_capacity(8 * self.columns());
        let end = |(j, numerator)| {
            match i128::try_from(numerator).ok().filter(|_| self.is_integral()) {
                Some(small) if small == i128::from(small as i64) => {
                    text += itoa::Buffer::new().format(small as i64)
                }
                Some(small) => text += itoa::Buffer::new().format(small),
                None => write!(text, "{}", self.entry(i, j)).expect("a string takes any text"),
            }
            text.len()
        };
        let ends = self.numerators()[i].iter().enumerate().map(end).collect();
        SpelledRow { text, ends }
    }

    pub(crate) fn spelled_rows(&self) -> impl Iterator<Item = SpelledRow> {
        let mut next = 0;
        let batch = move || {
            let (start, mut bits) = (next, 0);
            while next < self.rows() && (bits < BATCH_BITS || next - start < rayon::current_num_threads()) {
                bits += self.numerators()[next].iter().map(|entry| entry.bit_len() + 32).sum::<usize>();
                next += 1;
            }
            let spell = |i| self.spelled_row(i);
            (start < next).then(|| -> Vec<_> {
                if bits < BATCH_BITS / 100 {
                    (start..next).map(spell).collect()
                } else {
                    (start..next).into_par_iter().map(spell).collect()
                }
            })
        };
        std::iter::from_fn(batch).flatten()
    }
}
