//! Many inner products of vectors with long entries, by transforms modulo two primes. Each entry is transformed
//! once, however many products it takes part in. The proof is in docs/proofs.md.

use std::sync::LazyLock;

use dashu_base::BitTest;
use dashu_int::IBig;
use rayon::prelude::*;

use super::limbs;
use super::modular::{self, Factor, inverse, multiply, power, reduced};

const LIMB_BYTES: usize = 6;
/// The primes are below 2^59, so 2^10 products of residues add up to less than 2^128.
const PRIME_BITS: usize = 58;
const MAX_LENGTH: usize = 1 << 10;
/// A sum of this many products of two limbs is below 2^115 in size, which is under half the product of the primes.
const MAX_TERMS: usize = 1 << 19;
/// The transforms of the right factor take at most this many words.
const MAX_WORDS: usize = 1 << 26;

static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| modular::primes(PRIME_BITS).take(2).collect());

/// Polynomials modulo p and x^size - 1, for a power of two `size` that divides p - 1.
struct Transform {
    p: u64,
    size: usize,
    /// Node k of a binary tree splits x^(2m) - c² into x^m - c and x^m + c, for the nodes 2k and 2k + 1.
    /// These are its c and 1/c. Each level starts with node 0, where c = 1.
    roots: Vec<[Factor; 2]>,
}

/// The residues of the entries from `start` on: `width` of them for each coefficient, or for each root.
struct Table {
    start: usize,
    width: usize,
    values: Vec<u64>,
}

impl Transform {
    fn new(p: u64, size: usize) -> Self {
        let mut roots = vec![[1, 1]];
        while roots.len() < size / 2 {
            // 3 is not a square, so this has the order 4·roots.len().
            let root = power(3, (p - 1) / (4 * roots.len() as u64), p);
            let both = [root, inverse(root, p)];
            roots.extend(roots.clone().iter().map(|known| [0, 1].map(|i| multiply(known[i], both[i], p))));
        }
        Self { p, size, roots: roots.into_iter().map(|both| both.map(|c| Factor::new(c, p))).collect() }
    }

    fn forward(&self, values: &mut [u64], width: usize, node: usize) {
        if values.len() > width {
            let ((low, high), [c, _], p) = (values.split_at_mut(values.len() / 2), self.roots[node], self.p);
            for (a, b) in low.iter_mut().zip(high.iter_mut()) {
                let product = c.times(*b, p);
                (*a, *b) = (reduced(*a + product, p), reduced(*a + p - product, p));
            }
            self.forward(low, width, 2 * node);
            self.forward(high, width, 2 * node + 1);
        }
    }

    /// The inverse of `forward`, times `size`.
    fn backward(&self, values: &mut [u64], width: usize, node: usize) {
        if values.len() > width {
            let ((low, high), [_, c], p) = (values.split_at_mut(values.len() / 2), self.roots[node], self.p);
            self.backward(low, width, 2 * node);
            self.backward(high, width, 2 * node + 1);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (reduced(*a + *b, p), c.times(*a + p - *b, p));
            }
        }
    }

    fn table(&self, entries: &[&IBig]) -> Table {
        let end = entries.iter().rposition(|entry| !entry.is_zero()).map_or(0, |last| last + 1);
        let start = entries[..end].iter().position(|entry| !entry.is_zero()).unwrap_or(0);
        let (width, mut values) = (end - start, vec![0; (end - start) * self.size]);
        for (at, entry) in entries[start..end].iter().enumerate() {
            let put = |k, limb| values[k * width + at] = reduced(self.p.wrapping_add_signed(limb), self.p);
            limbs::cut::<LIMB_BYTES>(entry, put);
        }
        self.forward(&mut values, width, 0);
        Table { start, width, values }
    }

    /// For each coefficient, its residue in each of the inner products, times `size`.
    fn products<'a>(&self, left: &Table, right: impl ExactSizeIterator<Item = &'a Table>) -> Vec<u64> {
        let count = right.len();
        let mut values = vec![0; self.size * count];
        for (j, right) in right.enumerate() {
            let start = left.start.max(right.start);
            let length = (left.start + left.width).min(right.start + right.width).saturating_sub(start);
            for root in (0..self.size).filter(|_| length > 0) {
                let [a, b] = [left, right]
                    .map(|table| &table.values[root * table.width + start - table.start..][..length]);
                values[root * count + j] = modular::dot(a, b, self.p);
            }
        }
        self.backward(&mut values, count, 0);
        values
    }
}

type Vectors<'a> = [&'a [&'a IBig]];

/// The extra bit covers dashu's count for negative powers of two.
fn limb_count(entry: &IBig) -> usize {
    (entry.bit_len() + 1).div_ceil(8 * LIMB_BYTES)
}

/// The size of the transforms, if the bounds above hold.
fn size(left: &Vectors, right: &Vectors, length: usize) -> Option<usize> {
    let [a, b] =
        [left, right].map(|side| side.iter().copied().flatten().map(|entry| limb_count(entry)).max());
    // With room for every coefficient of a product, x^size - 1 takes nothing away.
    let size = (a? + b? - 1).next_power_of_two();
    let fits = length <= MAX_LENGTH && length * a.min(b)? <= MAX_TERMS;
    (fits && 2 * size * length * right.len() <= MAX_WORDS).then_some(size)
}

/// Whether transforms should beat products of single entries. Both costs are rough nanoseconds.
fn pays(left: &Vectors, right: &Vectors, length: usize, size: usize) -> bool {
    let weight = |side: &Vectors, k: usize| -> f64 {
        side.iter()
            .filter_map(|vector| vector.get(k))
            .map(|entry| (entry.bit_len() as f64 / 64.0).powf(0.8))
            .sum()
    };
    let direct: f64 = (0..length).map(|k| 2.5 * weight(left, k) * weight(right, k)).sum();
    let (entries, products) = ((left.len() + right.len()) * length, left.len() * right.len());
    ((size * ((entries + products) * (size.ilog2() as usize + 8) * 3 / 2 + products * (length + 20))) as f64)
        < direct
}

/// Row i holds the inner products of `left[i]` with the first `count(i)` of `right`. Nothing if another way is
/// quicker, or the entries are too long.
pub(super) fn products(
    left: &Vectors,
    right: &Vectors,
    count: impl Fn(usize) -> usize + Sync,
) -> Option<Vec<Vec<IBig>>> {
    let length = left.iter().chain(right).map(|vector| vector.len()).max()?;
    let size = size(left, right, length).filter(|&size| pays(left, right, length, size))?;
    Some(convolve(left, right, size, &count))
}

fn convolve(
    left: &Vectors,
    right: &Vectors,
    size: usize,
    count: &(dyn Fn(usize) -> usize + Sync),
) -> Vec<Vec<IBig>> {
    let (p, q) = (PRIMES[0], PRIMES[1]);
    let transforms = [p, q].map(|p| Transform::new(p, size));
    let tables = |vector: &&[&IBig]| transforms.each_ref().map(|transform| transform.table(vector));
    let known: Vec<[Table; 2]> = right.par_iter().map(tables).collect();
    let [by_p, by_q] = [p, q].map(|p| Factor::new(inverse(size as u64, p), p));
    let (lift, modulus) = (Factor::new(inverse(p, q), q), i128::from(p) * i128::from(q));
    // The Chinese remainder theorem, for p < q, with the result nearest to zero.
    let coefficient = |a: u64, b: u64| {
        let (a, b) = (by_p.times(a, p), by_q.times(b, q));
        let value = i128::from(a) + i128::from(p) * i128::from(lift.times(b + q - a, q));
        if value > modulus / 2 { value - modulus } else { value }
    };
    let row = |i: usize| {
        let fresh = (!std::ptr::eq(left, right)).then(|| tables(&left[i]));
        let (own, count) = (fresh.as_ref().unwrap_or_else(|| &known[i]), count(i));
        let [a, b] =
            [0, 1].map(|k| transforms[k].products(&own[k], known[..count].iter().map(|both| &both[k])));
        let entry = |j: usize| {
            limbs::join::<LIMB_BYTES>((0..size).map(|k| coefficient(a[k * count + j], b[k * count + j])))
        };
        (0..count).map(entry).collect()
    };
    (0..left.len()).into_par_iter().with_max_len(1).map(row).collect()
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn assert_exact(left: &[IBig], right: &[IBig]) {
        let expected: IBig = left.iter().zip(right).map(|(a, b)| a * b).sum();
        let (left, right): (Vec<_>, Vec<_>) = (left.iter().collect(), right.iter().collect());
        let size = size(&[&left], &[&right], left.len().max(right.len())).unwrap();
        assert_eq!(convolve(&[&left], &[&right, &right], size, &|_| 2), [[expected.clone(), expected]]);
    }

    #[test]
    fn products_equal_the_plain_sum_at_limb_boundaries() {
        let mut rng = ChaCha8Rng::seed_from_u64(5);
        for _ in 0..300 {
            let mut vector = || {
                let (length, top) = (rng.random_range(1..7), [0, 1, 2, 8, 9, 33][rng.random_range(0..6)]);
                let mut entry = || {
                    let shift =
                        (8 * LIMB_BYTES * rng.random_range(0..=top)).saturating_sub(rng.random_range(0..3));
                    let divisor = [1, 1, 1_000_003][rng.random_range(0..3)];
                    ((IBig::ONE << shift) / divisor + rng.random_range(-1..=1)) * rng.random_range(-1..=1)
                };
                (0..length).map(|_| entry()).collect::<Vec<IBig>>()
            };
            assert_exact(&vector(), &vector());
        }
    }

    #[test]
    fn the_largest_sum_is_exact_and_a_larger_one_is_declined() {
        let largest = (IBig::ONE << (8 * LIMB_BYTES * MAX_TERMS / MAX_LENGTH - 1)) - 1u8;
        assert_exact(&vec![largest.clone(); MAX_LENGTH], &vec![-&largest; MAX_LENGTH]);
        let larger = largest + 1u8;
        assert_eq!(size(&[&[&larger]], &[&[&larger]], MAX_LENGTH), None);
        assert_eq!(size(&[&[&IBig::ONE]], &[&[&IBig::ONE]], MAX_LENGTH + 1), None);
    }
}
