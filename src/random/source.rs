//! Uniform integers from a seed. What a seed gives is fixed for all releases, so nothing here may change
//! the words that it takes. docs/random.md describes them.

use dashu_base::BitTest;
use dashu_int::UBig;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::linalg::{from_dashu, is_probable_prime};

pub(crate) struct Source(ChaCha8Rng);

impl Source {
    /// ChaCha8, with the seed as the first eight bytes of its key.
    pub fn new(seed: u64, stream: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut rng = ChaCha8Rng::from_seed(key);
        rng.set_stream(stream);
        Self(rng)
    }

    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Under 2^count: the low bits of as many words as it takes, the least significant first.
    pub fn bits(&mut self, count: usize) -> UBig {
        let mut value = match count {
            0 => return UBig::ZERO,
            1..=64 => self.word().into(),
            _ => UBig::from_le_bytes(
                &(0..count.div_ceil(64)).flat_map(|_| self.word().to_le_bytes()).collect::<Vec<_>>(),
            ),
        };
        value.clear_high_bits(count);
        value
    }

    /// Whether `count` random bits are all zero. It stops at the first word that shows otherwise.
    pub fn all_zero(&mut self, count: usize) -> bool {
        (0..count).step_by(64).all(|done| self.bits((count - done).min(64)).is_zero())
    }

    /// Under a positive bound, by rejection.
    pub fn below(&mut self, bound: &UBig) -> UBig {
        let count = (bound - 1u8).bit_len();
        loop {
            let value = self.bits(count);
            if value < *bound {
                return value;
            }
        }
    }

    /// A uniform prime of exactly this many bits, at least two.
    pub fn prime(&mut self, count: usize) -> UBig {
        loop {
            let value = (UBig::ONE << (count - 1)) + self.bits(count - 1);
            if is_probable_prime(from_dashu(value.as_ibig()).unsigned_abs_ref()) {
                return value;
            }
        }
    }
}
