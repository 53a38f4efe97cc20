//! Puts a failure of reducedness into words, with the parameters that the basis does meet.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::reduced::{Orthogonalization, Quantity};
use crate::certificate::{LllClaim, Number};
use crate::verify::minors::NotPositive;
use crate::verify::{Condition, Rejection};

/// The parameters that a basis meets are given to this many decimals.
const MET_DECIMALS: usize = 4;

/// The quantity to `decimals` places, rounded up or down.
fn rounded(
    data: &mut Orthogonalization,
    quantity: Quantity,
    decimals: usize,
    up: bool,
) -> Result<RBig, NotPositive> {
    let unit = UBig::from(10u8).pow(decimals);
    let round = |value: RBig| {
        let scaled = value * &unit;
        RBig::from_parts(if up { scaled.ceil() } else { scaled.floor() }, unit.clone())
    };
    // Rounding is monotone, so ends that round alike settle it.
    let enclosure = data.enclosure(quantity);
    if let (Ok(lower), Ok(upper)) = (RBig::try_from(enclosure.lower()), RBig::try_from(enclosure.upper())) {
        let (lower, upper) = (round(lower), round(upper));
        if lower == upper {
            return Ok(lower);
        }
    }
    Ok(round(data.exact(quantity)?.canonicalize()))
}

/// The largest δ <= 1 and the least η >= 1/2, to [`MET_DECIMALS`] places, that the basis meets.
fn parameters_met(data: &mut Orthogonalization) -> Result<(Number, Number), NotPositive> {
    let (mut delta, mut eta) = (RBig::ONE, RBig::ONE / IBig::from(2));
    for quantity in data.quantities() {
        match quantity {
            Quantity::Mu(..) if data.enclosure(quantity).upper() <= 0.5 => {}
            Quantity::Mu(..) => eta = eta.max(rounded(data, quantity, MET_DECIMALS, true)?),
            Quantity::Lovasz(_) if data.enclosure(quantity).lower() >= 1.0 => {}
            Quantity::Lovasz(_) => delta = delta.min(rounded(data, quantity, MET_DECIMALS, false)?),
        }
    }
    Ok((Number(delta), Number(eta)))
}

/// The rejection for a violated quantity. `zeros` is the number of zero rows above the basis.
pub(super) fn violation(
    claim: &LllClaim,
    zeros: usize,
    data: &mut Orthogonalization,
    quantity: Quantity,
) -> Result<Rejection, NotPositive> {
    // The value is rounded toward the bound that it breaks, to as many places as keep it beyond.
    let (bound, too_small) = match quantity {
        Quantity::Mu(..) => (&claim.eta, false),
        Quantity::Lovasz(_) => (&claim.delta, true),
    };
    let mut value = String::from(if too_small { "is just under" } else { "is just over" });
    for decimals in [6, 12, 30] {
        let shown = Number(rounded(data, quantity, decimals, too_small)?);
        if shown != *bound && (shown < *bound) == too_small {
            let (side, relation) = if too_small { ("most", "under") } else { ("least", "over") };
            value = format!("is at {side} {}, {relation}", shown.brief());
            break;
        }
    }
    let (delta, eta) = parameters_met(data)?;
    let pair = format!("delta = {} and eta = {}", delta.brief(), eta.brief());
    let met = match super::check_parameters(claim.ring, &delta, &eta) {
        Ok(()) => format!("the basis does meet {pair}"),
        Err(_) => format!("the basis meets only {pair}, which is outside the range of LLL parameters"),
    };
    let bound = bound.brief();
    Ok(match quantity {
        Quantity::Mu(i, j) => {
            let (i, j) = (zeros + i + 1, zeros + j + 1);
            let size = if claim.ring.is_integers() {
                format!("|mu({i},{j})|")
            } else {
                format!("the gauge of mu({i},{j})")
            };
            Rejection::at(Condition::SizeReduction, i, format!("{size} {value} eta = {bound}; {met}"))
        }
        Quantity::Lovasz(i) => {
            let (i, j) = (zeros + i + 1, zeros + i);
            let detail = format!("|b*{i}|^2 / |b*{j}|^2 + mu({i},{j})^2 {value} delta = {bound}; {met}");
            Rejection::at(Condition::Lovasz, i, detail)
        }
    })
}
