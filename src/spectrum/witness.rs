//! The witness for each claim, sized to prove about `bits` bits of it.

use dashu_base::EstimatedLog2;
use dashu_ratio::RBig;
use malachite_base::num::arithmetic::traits::{Pow, ShrRound};
use malachite_base::rounding_modes::RoundingMode::Down;
use malachite_nz::integer::Integer;

use super::fixed::{Vector, fixed};
use super::lanczos::{eigenvectors, fall};
use super::operator::Operator;
use super::polynomial;
use super::solve::solve;
use crate::certificate::{Limit, OperatorWitness, Whole};
use crate::enclosure::{Ball, ComplexBall};
use crate::linalg::{longest, to_dashu};
use crate::verify::operator::{is_ordered_by_bands, order_for, segment};
use crate::verify::quantity::{Quantity, Witnessed};

type Found = Result<OperatorWitness, Limit>;

/// The entries without their low bits, and without the zeros at the end.
fn written(vector: Vector, dropped: u64) -> Vec<Whole> {
    let mut entries: Vec<Whole> =
        vector.into_iter().map(|entry| Whole(to_dashu(&entry.shr_round(dropped, Down).0))).collect();
    entries.truncate(entries.iter().rposition(|entry| !entry.0.is_zero()).map_or(0, |last| last + 1));
    entries
}

/// The order for the check, which is refused before any search if it is past the limit.
fn checked_order(s: &RBig, bits: usize) -> Result<usize, Limit> {
    let order = order_for(s, bits);
    Limit::Order.check(order as u64).map(|()| order)
}

fn with_vectors(order: usize, mut vectors: Vec<Vec<Whole>>) -> OperatorWitness {
    vectors.iter_mut().for_each(|vector| vector.truncate(order));
    OperatorWitness { order: Some(Whole(order.into())), vectors: Some(vectors), polynomial: None }
}

/// `count` vectors of the given accuracy, and with `next` a rough one after them.
fn eigenpairs(s: &RBig, (count, next): (usize, bool), bits: usize, accuracy: usize) -> Found {
    Limit::Eigenvalues.check(count as u64)?;
    let total = count + usize::from(next);
    let order = checked_order(s, bits + 2 * fall(total))?;
    // The argument by the trace needs every residual to be small beside the square of the last eigenvalue.
    let least = if s * RBig::from(2) < 3.into() { 2 * fall(total) + 16 } else { 16 };
    let (operator, mut vectors) = eigenvectors(s, total, accuracy.max(least));
    vectors.resize(total, Vec::new());
    let pole = (-(s - RBig::ONE).log2_est()).max(0.0) as usize;
    let write = |(n, vector): (usize, Vector)| {
        let kept = if n < count { accuracy.max(least) } else { least } + fall(n) + 3 * pole + 12;
        let dropped = longest(&vector).saturating_sub(kept as u64);
        written(operator.unscaled(vector), dropped)
    };
    Ok(with_vectors(order, vectors.into_iter().enumerate().map(write).collect()))
}

/// By Kato and Temple, half the bits in a vector prove all those of its eigenvalue.
pub(crate) fn for_eigenvalues(s: &RBig, count: usize, bits: usize) -> Found {
    eigenpairs(s, (count, !is_ordered_by_bands(s)), bits, bits / 2 + 4)
}

pub(crate) fn for_eigenvector(s: &RBig, count: usize, bits: usize) -> Found {
    eigenpairs(s, (count, !is_ordered_by_bands(s)), bits + 8, bits + 8)
}

/// The Taylor coefficients of the dominant eigenfunction fall like j^s / 3^j, and its values like φ^-s.
pub(crate) fn for_dominant_polynomial(s: &RBig, bits: usize) -> Found {
    let size = s.to_f64().value();
    let bits = bits + size as usize + 24;
    let growth = (size * (bits as f64).log2()) as usize;
    let terms = (bits + growth) * 1000 / 1584 + 8;
    checked_order(s, bits).and(Limit::Order.check(terms as u64))?;
    let (operator, mut vectors) = eigenvectors(s, 1, bits + growth / 2 + 16);
    let x = operator.unscaled(vectors.pop().unwrap_or_default());
    let p = polynomial::of_eigenvector(s, &x, terms, operator.bits);
    let dropped = longest(&p).saturating_sub(bits as u64);
    Ok(OperatorWitness { polynomial: Some(written(p, dropped)), ..OperatorWitness::default() })
}

/// (I - K)⁻¹ of the kernel of the diameter and of that of 0, for s = 4.
fn solutions(bits: usize) -> Found {
    let order = checked_order(&4.into(), bits + 8)?;
    let operator = Operator::new(&4.into(), bits + 24);
    // The operator is scaled by (9/4)⁴ / (1 + q²)⁴.
    let (above, below) = (Integer::from(89).pow(4), Integer::from(144).pow(4));
    let apply = |x: &[Integer]| {
        operator.image(&operator.products(x, 0)).into_iter().map(|entry| entry * &above / &below).collect()
    };
    let [zero, one] = [0, 1].map(|end| ComplexBall::real(Ball::new(end, operator.bits as usize + 32)));
    let solution = |end: &ComplexBall| {
        let kernel = segment([&zero, end], operator.order());
        let target = kernel
            .iter()
            .zip(&operator.scales)
            .map(|(entry, scale)| fixed(entry, (operator.bits - scale) as i64));
        written(operator.unscaled(solve(apply, target.collect(), operator.bits)), 32)
    };
    Ok(with_vectors(order, vec![solution(&one), solution(&zero)]))
}

pub(crate) fn for_quantity(quantity: &Quantity, bits: usize) -> Found {
    let Some(witnessed) = quantity.witnessed() else { return Ok(OperatorWitness::default()) };
    let parameter = |wanted: &str| {
        quantity.parameters().find(|(name, _)| *name == wanted).map(|(_, value)| value.clone())
    };
    let s = parameter("s").unwrap_or(4.into());
    let k = parameter("k").and_then(|k| usize::try_from(k.numerator()).ok()).unwrap_or(1);
    // A k-th power has k times the relative error.
    let for_power = bits + k.ilog2() as usize + 4;
    match witnessed {
        Witnessed::Eigenvalue => for_eigenvalues(&s, 1, bits),
        Witnessed::Wirsing => for_eigenvalues(&2.into(), 2, bits),
        Witnessed::Eigenvector => for_eigenvector(&s, 1, bits),
        // Each step gains 1.39 bits on the second eigenvalue. Until that is enough, the checker iterates.
        Witnessed::Iterate if (k - 1) * 139 / 100 < bits + 4 => Ok(OperatorWitness::default()),
        Witnessed::Iterate => for_eigenvector(&s, 2, for_power),
        Witnessed::Trace => eigenpairs(&s, (bits * 100 / (138 * k) + 3, true), for_power, for_power / 2 + 4),
        Witnessed::Solutions => solutions(bits),
        Witnessed::Polynomial => {
            let p = polynomial::centred(bits as u64 + 48);
            Ok(OperatorWitness { polynomial: Some(written(p, 24)), ..OperatorWitness::default() })
        }
    }
}
