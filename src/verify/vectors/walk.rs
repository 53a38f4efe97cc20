//! The walk through one subtree in doubles, with a radius that is widened by a bound on all rounding errors.
//! It may visit too many vectors, never too few. docs/enumeration-proofs.md has the proof.

use dashu_int::IBig;

use super::frame::{Frame, Node};
use crate::enclosure::Interval;

/// The walk gives up before it descends from a coefficient over this.
const MAX_COEFFICIENT: f64 = (1 << 20) as f64;
/// Adding and subtracting this rounds a double under 2^51 to the nearest integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// It gives up after this many nodes too. They may all be in the margin for errors, which the exact tree does not have.
const MAX_NODES: u64 = 1 << 21;
/// Weights are cut off here, which keeps that margin small.
const MAX_WEIGHT: f64 = 4096.0;

/// A double v within 2^-47·(1 + |v|) of the quotient.
fn approximate(numerator: &IBig, denominator: &IBig) -> Option<f64> {
    let enclosure = Interval::ratio(numerator, denominator);
    let (value, width) = (enclosure.lower(), enclosure.upper() - enclosure.lower());
    (value.is_finite() && width * (1u64 << 48) as f64 <= 1.0 + value.abs()).then_some(value)
}

/// The coefficients μ of a frame, as far as doubles hold them.
pub(super) struct Coefficients {
    /// Entry (i, j) is μ_ji for j > i.
    columns: Vec<Vec<f64>>,
    /// Entry k bounds the coefficients of the first k vectors. It is infinite if one has no double.
    largest: Vec<f64>,
}

#[derive(Clone, Default)]
struct Level {
    x: f64,
    centre: f64,
    /// What takes x to the next nearest integer.
    step: f64,
    /// At most r_i over the budget.
    weight: f64,
    /// The sum of the terms of the levels above.
    above: f64,
    /// The highest level that has moved since the sums of the level below were made.
    moved: usize,
}

impl Level {
    fn start(&mut self, centre: f64, above: f64) {
        self.x = (centre + ROUNDER) - ROUNDER;
        (self.centre, self.above, self.step) = (centre, above, 1f64.copysign(centre - self.x));
    }

    fn advance(&mut self) {
        self.x += self.step;
        self.step = -self.step - 1f64.copysign(self.step);
    }
}

/// What a computed sum of terms is compared with in place of 1, if doubles serve. `farthest` bounds the starts of the
/// levels, and `largest` the coefficients μ.
fn widened_bound(levels: &[Level], farthest: f64, largest: f64) -> Option<f64> {
    let k = levels.len();
    // With T = `size`, a centre errs by 2^-47·T through its data and by (k + 2)·2^-52·T through rounding.
    let size = 1.0 + farthest + k as f64 * (1.0 + largest) * MAX_COEFFICIENT;
    let error = (k + 66) as f64 * f64::EPSILON * size;
    // By the triangle inequality these errors lengthen a vector by at most error·√(Σ weights). The last factor
    // covers the k + 4 roundings in a sum of terms, and those here.
    let reach = 1.0 + error * levels.iter().map(|level| level.weight).sum::<f64>().sqrt();
    let bound = reach * reach * (1.0 + 1e-9);
    let is_moderate = levels[k - 1].weight < MAX_WEIGHT && levels.iter().all(|level| level.weight > 1e-10);
    (size < 1e12 && bound < 1.1 && is_moderate).then_some(bound)
}

impl Coefficients {
    pub fn new(frame: &Frame) -> Self {
        let n = frame.rank();
        let (mut columns, mut largest) = (vec![vec![0.0; n]; n], vec![0f64; n + 1]);
        for j in 0..n {
            largest[j + 1] = largest[j];
            for (i, column) in columns[..j].iter_mut().enumerate() {
                column[j] = approximate(&frame.lambda[j][i], &frame.leading[i + 1]).unwrap_or(f64::INFINITY);
                largest[j + 1] = largest[j + 1].max(column[j].abs());
            }
        }
        Self { columns, largest }
    }

    /// Calls `visit` on every vector of the node whose levels under it add up to at most `budget` / d(level), and
    /// counts the nodes. Returns nothing if it gives up; what was visited then counts for nothing.
    pub fn walk(
        &self,
        (frame, node, budget): (&Frame, &Node, &IBig),
        mut visit: impl FnMut(&[i64]),
        nodes: &mut u64,
    ) -> Option<()> {
        let (k, d) = (node.level(), &frame.leading);
        let mut levels = vec![Level { moved: k - 1, ..Level::default() }; k];
        // Entry (i, j) is the start of level i plus the terms μ_li·x_l for l >= j.
        let mut sums = vec![vec![0.0; k + 1]; k];
        for i in 0..k {
            sums[i][k] = approximate(&node.sums[i], &d[i + 1])?;
            levels[i].weight =
                Interval::ratio(&(&d[i + 1] * &d[k]), &(&d[i] * budget)).lower().min(MAX_WEIGHT);
        }
        let farthest = sums.iter().fold(0.0, |most, row| row[k].abs().max(most));
        let bound = widened_bound(&levels, farthest, self.largest[k])?;

        let (mut i, mut x) = (k - 1, node.x.clone());
        levels[i].start(-sums[i][k], 0.0);
        loop {
            let level = &mut levels[i];
            let offset = level.x - level.centre;
            let total = level.above + offset * offset * level.weight;
            if total > bound {
                i += 1;
                let Some(level) = levels.get_mut(i) else { return Some(()) };
                level.advance();
                continue;
            }
            *nodes += 1;
            if *nodes > MAX_NODES {
                return None;
            }
            if i == 0 {
                x.iter_mut().zip(&levels).for_each(|(x, level)| *x = level.x as i64);
                visit(&x);
                levels[0].advance();
                continue;
            }
            if level.x.abs() > MAX_COEFFICIENT {
                return None;
            }
            let moved = std::mem::replace(&mut level.moved, i);
            let row = &mut sums[i - 1][i..moved + 2];
            let mut sum = row[moved + 1 - i];
            for ((entry, mu), level) in
                row.iter_mut().zip(&self.columns[i - 1][i..]).zip(&levels[i..moved + 1]).rev()
            {
                sum += mu * level.x;
                *entry = sum;
            }
            i -= 1;
            levels[i].moved = levels[i].moved.max(moved);
            levels[i].start(-sum, total);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_margin_is_that_of_the_proof() {
        let bound = |weights: [f64; 3], farthest, largest| {
            widened_bound(&weights.map(|weight| Level { weight, ..Level::default() }), farthest, largest)
        };
        // PARI gives (1 + 69·2^-52·(1 + 10^6 + 3·5·2^20)·√2500)²·(1 + 10^-9) - 1.
        assert!((bound([1600.0, 800.0, 100.0], 1e6, 4.0).unwrap() - 1.0 - 2.563124517516e-5).abs() < 1e-15);
        for (weights, farthest, serves) in [
            ([1e-9, 1e-9, 1e-9], 9.9e11, true),
            ([1e-9, 1e-9, 1e-9], 1e12 - 3145729.0, false),
            ([1e-10, 1.0, 1.0], 0.0, false),
            ([MAX_WEIGHT, 1.0, 1.0], 0.0, true),
            ([1.0, 1.0, MAX_WEIGHT], 0.0, false),
            ([4.0, 4.0, 4.0], 9e11, true),
            ([4.0, 4.0, 4.0], 9.5e11, false),
        ] {
            assert_eq!(bound(weights, farthest, 0.0).is_some(), serves, "{weights:?} {farthest}");
        }
    }

    /// The bound on the error of a centre takes the coefficients above it to be at most 2^20.
    #[test]
    fn the_walk_gives_up_at_a_large_coefficient() {
        let is_walked = |y: i64| {
            let gram = [[1, 0, 0], [0, 1, y], [0, y, y * y]].map(|row| row.map(IBig::from).to_vec());
            let frame = Frame::new(gram.into()).unwrap();
            Coefficients::new(&frame).walk((&frame, &frame.root(2), &IBig::ONE), |_| (), &mut 0).is_some()
        };
        assert_eq!([(1 << 20) - 1, 1 << 21].map(is_walked), [true, false]);
    }

    #[test]
    fn coefficients_are_bounded_or_have_no_double() {
        let gram = |inner: IBig| {
            let rows = [
                [4.into(), inner.clone(), 0.into()],
                [inner.clone(), &inner * &inner, 0.into()],
                [0; 3].map(IBig::from),
            ];
            Coefficients::new(&Frame::new(rows.map(Vec::from).into()).unwrap()).largest
        };
        assert!(matches!(gram((-10).into())[..], [0.0, 0.0, size] if (size - 2.5).abs() < 1e-14));
        assert_eq!(gram(IBig::ONE << 1100)[2], f64::INFINITY);
        // So small a quotient is known only to be under 2^-847, which is near enough.
        assert!(approximate(&IBig::ONE, &(IBig::ONE << 1000)).is_some_and(|value| value.abs() < 1e-200));
    }
}
