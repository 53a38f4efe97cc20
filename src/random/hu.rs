//! The diagonal by Algorithm 1 of Hu, You, Li, Hu and Wang (2021), with every comparison decided on enclosures.

use std::collections::HashMap;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::source::Source;
use crate::enclosure::Ball;
use crate::enclosure::diagonal::{quantile, zipf_distribution};

/// The first precision. Only thresholds at this one are kept, and only for entries up to [`KEPT`].
const BITS: usize = 64;
const KEPT: u16 = 256;

/// A uniform real number from 0 to 1, with as many bits as are asked for. It takes two words from the
/// source whatever happens later, so the result does not depend on how tight the enclosures are.
struct Real {
    head: u64,
    seed: u64,
}

impl Real {
    fn new(source: &mut Source) -> Self {
        Self { head: source.word(), seed: source.word() }
    }

    fn enclosure(&self, precision: usize) -> Ball {
        let (mut tail, words) = (Source::new(self.seed, u64::MAX), precision.div_ceil(64));
        let head = (1..words).fold(UBig::from(self.head), |high, _| (high << 64) + tail.word());
        let half = Ball::new(1, precision);
        Ball::new((head << 1) + 1u8, precision + 2).widened(&half).times_power_of_two(-64 * words as i64 - 1)
    }
}

#[derive(Default)]
pub(super) struct Algorithm1 {
    thresholds: HashMap<(usize, u16), Ball>,
}

impl Algorithm1 {
    /// Whether the paper's loop stops at j or before, which is when P(a <= j) >= y. A tie has probability zero.
    fn stops_by(&mut self, s: usize, j: &UBig, y: &Real) -> bool {
        let decide = |precision: usize| {
            let threshold = match u16::try_from(j).ok().filter(|&j| j <= KEPT && precision == BITS) {
                Some(small) => {
                    self.thresholds.entry((s, small)).or_insert_with(|| zipf_distribution(s, j, BITS)).clone()
                }
                None => zipf_distribution(s, j, precision),
            };
            let margin = threshold - y.enclosure(precision);
            margin.abs().is_positive().then(|| margin.is_positive())
        };
        (0..).map(|doublings| BITS << doublings).find_map(decide).expect("the precision has no end")
    }

    /// Where the loop stops, unless that is past `most`.
    fn entry(&mut self, s: usize, most: &UBig, y: &Real) -> Option<UBig> {
        quantile(|j| Some(j > most || self.stops_by(s, j, y))).filter(|j| j <= most)
    }

    /// It starts again whenever the entries before the last have a product over `max_det`.
    pub fn diagonal(&mut self, source: &mut Source, n: usize, max_det: &UBig) -> Vec<UBig> {
        loop {
            let mut room = max_det.clone();
            let entry = |s: usize| self.entry(s, &room, &Real::new(source)).inspect(|entry| room /= entry);
            if let Some(mut diagonal) = (2..=n).rev().map(entry).collect::<Option<Vec<_>>>() {
                diagonal.push(last_entry(n, &room, &Real::new(source)));
                return diagonal;
            }
        }
    }
}

/// The ceiling of room·y^(1/n).
fn last_entry(n: usize, room: &UBig, y: &Real) -> UBig {
    let decide = |spare: usize| {
        let value = (y.enclosure(room.bit_len() + spare).log() / n).exp() * room.as_ibig();
        let floor = value.lower().to_fixed(0);
        (value.is_positive() && floor == value.upper().to_fixed(0)).then(|| floor + IBig::ONE)
    };
    let entry = (0..).map(|doublings| 32 << doublings).find_map(decide).expect("the precision has no end");
    entry.into_parts().1
}
