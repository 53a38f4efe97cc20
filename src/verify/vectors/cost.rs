//! The expected size of an enumeration, by the Gaussian heuristic. It schedules and refuses work, and
//! decides no claim.

use std::f64::consts::TAU;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::IBig;

use crate::verify::VerifyError;

/// The logarithm of the size of an integer.
pub(crate) fn log2(value: &IBig) -> f64 {
    let dropped = value.bit_len().saturating_sub(60);
    (value.unsigned_abs() >> dropped).to_f64().value().log2() + dropped as f64
}

/// For d from 1 on, the volume of the unit ball of dimension d over that of dimension d - 1.
pub(crate) fn ball_ratios() -> impl Iterator<Item = f64> {
    // Two neighbouring ratios have the product 2π/d.
    std::iter::successors(Some((1.0, 2.0)), |&(d, ratio)| Some((d + 1.0, TAU / (d + 1.0) / ratio)))
        .map(|(_, ratio)| ratio)
}

/// The nodes within a squared radius, for the given squared Gram–Schmidt norms. All three are logarithms,
/// except the result. If the radius `shrinks` to that of the best vector, the nearest plane bounds what is left
/// of it at each level.
pub(crate) fn expected_nodes(norms: &[f64], radius: f64, shrinks: bool) -> f64 {
    let mut highest = f64::NEG_INFINITY;
    let width = |(k, &norm): (usize, &f64)| {
        highest = highest.max(norm);
        let left = if shrinks { radius.min(highest + ((k + 1) as f64 / 4.0).log2()) } else { radius };
        // A level that is much too long for the radius still has the node that leads to the answer.
        ((left - norm) / 2.0).clamp(-1.0, 1000.0).exp2()
    };
    let widths: Vec<f64> = norms.iter().enumerate().map(width).collect();
    let mut nodes = 1.0;
    let level = |(width, ratio): (&f64, f64)| {
        nodes *= width * ratio;
        nodes + 1.0
    };
    widths.iter().rev().zip(ball_ratios()).map(level).sum()
}

/// Refuses work that is past the limit.
pub(crate) fn check_nodes(nodes: f64, max_nodes: f64, verb: &str) -> Result<(), VerifyError> {
    if nodes <= max_nodes {
        return Ok(());
    }
    let amount = if nodes.is_finite() { format!("about {nodes:.0e}") } else { "over 1e308".into() };
    Err(VerifyError::Undecided(format!(
        "the enumeration {verb} {amount} nodes, past the limit of {max_nodes:e}; --max-nodes raises it"
    )))
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    #[test]
    fn the_estimate_adds_the_volumes_of_the_levels() {
        assert_eq!([log2(&(-8).into()), log2(&(IBig::ONE << 200))], [3.0, 200.0]);
        let is_near =
            |found: f64, volumes: [f64; 3]| (found - 3.0 - volumes.iter().sum::<f64>()).abs() < 1e-9;
        // The radius is 8, and the lengths are 1, 2 and 4.
        assert!(is_near(
            expected_nodes(&[0.0, 2.0, 4.0], 6.0, false),
            [4.0, PI * 8.0, PI * 64.0 * 4.0 / 3.0]
        ));
        // The nearest plane leaves √(k + 1) / 2 of the longest length so far.
        let (second, third) = (0.5f64.sqrt(), 0.75f64.sqrt());
        let volumes = [2.0 * third, PI * third * second, PI * third * second * 0.5 * 4.0 / 3.0];
        assert!(is_near(expected_nodes(&[2.0, 4.0, 6.0], 60.0, true), volumes));
        assert_eq!(expected_nodes(&[20.0], 0.0, false), 2.0);
    }
}
