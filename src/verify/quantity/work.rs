//! The expected steps of the formulas that can take hours within the other limits. A step is about a nanosecond.
//! This refuses work, and decides no claim.

use dashu_base::{BitTest, EstimatedLog2};
use dashu_ratio::RBig;

use super::entry::small;
use crate::certificate::Ring;
use crate::enclosure::{has_fast_polylog, has_fast_zeta};

fn real(value: &RBig) -> f64 {
    value.to_f64().value()
}

/// One product of two balls.
fn product(bits: f64) -> f64 {
    150.0 + 2.0 * (bits / 64.0).powf(1.6)
}

/// One value of Hurwitz's function. A term takes a power, a square root, or a logarithm.
fn hurwitz(s: &RBig, bits: f64) -> f64 {
    let products = if *s.denominator() <= 2u8.into() { 4.0 } else { 300.0 };
    bits.min((bits / real(s)).exp2() + 8.0) * products * product(bits)
}

fn polylog(n: f64, x: &RBig, bits: f64) -> f64 {
    if x.is_int() {
        return 2.0 * hurwitz(&RBig::from(n as u64), bits);
    }
    if !has_fast_polylog(x) {
        // The first term is raised, as it also stands for the memory of n zeta values.
        return (100.0 * n + n.min(bits / 8.0) * bits / 30.0) * product(bits);
    }
    let terms = (bits / -f64::from(x.log2_est())).min((bits / n).exp2());
    let share = (x.denominator().bit_len() as f64 + n * terms.log2()) / bits;
    10.0 * terms * share.min(1.0) * product(bits)
}

/// A ball of the Frobenius norm, in the notation of docs/volume-proofs.md.
fn frobenius_volume(degree: f64, n: f64, radius: &RBig, bits: f64) -> f64 {
    let log = n * (2.0 * real(radius).min(1e300).ln() - n.ln()).max(1e-12);
    // Each term about the threshold gains this many bits. Each residue gains log2(1/z), and they cancel.
    let (gain, exponent) = (-(-(-log).exp_m1()).log2(), degree * n * n / 4.0);
    if log * (n + 2.0) < 3.0 {
        return n * ((bits + exponent) / gain).powi(2) / 2.0 * product(bits);
    }
    let bits = bits + 3.0 * exponent * gain;
    (bits / log + degree * n) * n * n * (1000.0 + bits / 2.0)
}

pub(super) fn expected(name: &str, a: &[RBig], precision: usize) -> f64 {
    let bits = precision as f64 + 48.0;
    match (name, a) {
        ("zeta", [s]) if has_fast_zeta(s) => 0.0,
        ("zeta" | "hurwitz-zeta", [s, ..]) => hurwitz(s, bits),
        ("dirichlet-l" | "dedekind-zeta", [s, d]) if !s.is_one() => -2.0 * real(d) * hurwitz(s, bits),
        ("lattice-sum", [ring, exponent]) if ring.is_zero() => hurwitz(exponent, bits),
        ("lattice-sum", [_, exponent]) => 4.0 * hurwitz(&(exponent / RBig::from(2)), bits),
        ("covolume" | "counting-constant", [_, n, ..]) => 2.0 * real(n) * hurwitz(&2.into(), bits),
        ("polylog", [n, x]) => polylog(real(n), x, bits),
        ("diagonal-product-asymptote", _) => 600.0 * bits * product(2.0 * bits),
        // This stands for the memory of a few balls for each determinant.
        ("hu-overflow" | "hu-distance", [_, m]) => 150.0 * real(m) * bits,
        // Up to 1, the first minimum takes no integral.
        ("first-minimum" | "first-minimum-cdf", [ring, t])
            if Ring::ALL[small(ring)] == Ring::Hurwitz && *t > RBig::ONE =>
        {
            10.0 * bits * bits * product(bits)
        }
        ("volume", [field, n, norm, radius]) if norm.is_one() => {
            frobenius_volume(f64::from(1 << small(field)), real(n), radius, bits)
        }
        _ => 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An estimate that rises would refuse certificates that pass now.
    #[test]
    fn estimates_stay_as_they_are() {
        let line = |(name, arguments, precision): (&str, &str, usize)| {
            let a: Vec<RBig> = arguments.split(' ').map(|word| word.parse().unwrap()).collect();
            format!("{name} {arguments}: {:.3e}\n", expected(name, &a, precision))
        };
        let requests = [
            ("zeta", "3", 3000),
            ("zeta", "5/2", 3000),
            ("hurwitz-zeta", "1000/3 1", 3000),
            ("dirichlet-l", "1 -103", 3000),
            ("dedekind-zeta", "2 -103", 3000),
            ("lattice-sum", "1 9/2", 3000),
            ("covolume", "1 64", 3000),
            ("polylog", "100 19/20", 3000),
            ("polylog", "1000 19/20", 3000),
            ("polylog", "4 1/3", 3000),
            ("polylog", "500 1/2", 3000),
            ("lattice-sum", "0 5/2", 3000),
            ("polylog", "2 -1", 3000),
            ("diagonal-product-asymptote", "3 10", 3000),
            ("hu-distance", "2 1000", 3000),
            ("first-minimum", "6 11/10", 3000),
            ("first-minimum", "6 1", 3000),
            ("first-minimum", "1 11/10", 3000),
            ("volume", "2 6 1 63/25", 300),
            ("volume", "2 6 1 13/5", 300),
            ("volume", "2 6 0 3", 300),
        ];
        insta::assert_snapshot!(requests.map(line).concat(), @r"
        zeta 3: 0.000e0
        zeta 5/2: 1.362e7
        hurwitz-zeta 1000/3 1: 1.923e8
        dirichlet-l 1 -103: 0.000e0
        dedekind-zeta 2 -103: 2.806e9
        lattice-sum 1 9/2: 4.087e9
        covolume 1 64: 1.744e9
        polylog 100 19/20: 2.252e7
        polylog 1000 19/20: 1.550e8
        polylog 4 1/3: 3.217e5
        polylog 500 1/2: 7.643e5
        lattice-sum 0 5/2: 1.362e7
        polylog 2 -1: 2.724e7
        diagonal-product-asymptote 3 10: 5.637e9
        hu-distance 2 1000: 4.572e8
        first-minimum 6 11/10: 1.038e11
        first-minimum 6 1: 0.000e0
        first-minimum 1 11/10: 0.000e0
        volume 2 6 1 63/25: 2.478e7
        volume 2 6 1 13/5: 2.898e7
        volume 2 6 0 3: 0.000e0
        ");
    }
}
