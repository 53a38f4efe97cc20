//! The diagonal of a uniform Hermite form of bounded determinant, from uniform integers alone.
//! docs/random.md has the proof.

use dashu_int::UBig;

use super::source::Source;

/// A positive integer a with probability proportional to a^-s, for s >= 2.
fn zipf(source: &mut Source, s: usize) -> UBig {
    loop {
        // e has a probability proportional to 2^(e(1-s)), so each of the 2^e candidates to 2^(-es).
        let e = (0..).take_while(|_| source.all_zero(s - 1)).count();
        let least = UBig::ONE << e;
        let candidate = &least + source.bits(e);
        if e == 0 || (0..s).all(|_| source.below(&candidate) < least) {
            return candidate;
        }
    }
}

/// About n rounds are expected.
pub(super) fn uniform(source: &mut Source, n: usize, max_det: &UBig) -> Vec<UBig> {
    loop {
        let mut diagonal: Vec<UBig> = (2..=n).rev().map(|s| zipf(source, s)).collect();
        let leading: UBig = diagonal.iter().product();
        let last = source.below(max_det) / &leading + 1u8;
        let determinant = leading * &last;
        if determinant <= *max_det && (1..n).all(|_| source.below(max_det) < determinant) {
            diagonal.push(last);
            return diagonal;
        }
    }
}
