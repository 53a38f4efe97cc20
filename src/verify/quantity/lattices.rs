//! The catalogue's volumes, and its constants and densities of random lattices over a ring.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Kind::{self, Constant, Density};
use super::domain::Domain::*;
use super::entry::{ClosedForm, Entry, Method, Parameter, small};
use super::{Table, refused};
use crate::certificate::{Limit, Ring};
use crate::enclosure::{Ball, Volume};

const RING: Parameter = ("ring", Word(&Ring::NAMES), None);
const FIELD: Parameter = ("field", Word(&["real", "complex", "quaternion"]), None);
const NORM: Parameter = ("norm", Word(&["operator", "frobenius"]), Some("operator"));
const RANK: Parameter = ("n", Rank, Some("2"));
const LENGTH: Parameter = ("t", Any, None);

fn ring(arguments: &[RBig]) -> Ring {
    Ring::ALL[small(&arguments[0])]
}

/// From a field, a rank and a norm.
fn volume(arguments: &[RBig]) -> Volume {
    Volume { degree: 1 << small(&arguments[0]), n: small(&arguments[1]), frobenius: arguments[2].is_one() }
}

/// From a ring, a rank and a norm.
fn group(arguments: &[RBig]) -> Volume {
    Volume { degree: ring(arguments).degree(), ..volume(arguments) }
}

fn cell_form(ring: Ring) -> String {
    format!("(sqrt({})/2)", ring.weight())
}

fn sum_form(ring: Ring, exponent: &RBig) -> String {
    let s = exponent / IBig::from(2);
    let ideals = match ring.degree() {
        1 => format!("zeta({exponent})"),
        2 => format!("zeta({s})*lfun(-{}, {s})", ring.weight()),
        _ => format!("(1 - 2^(1 - {s}))*zeta({s})*zeta({})", &s - RBig::ONE),
    };
    format!("{}*{ideals}", ring.units())
}

fn mass_form(ring: Ring) -> String {
    match ring.degree() {
        1 => "Pi/6".into(),
        2 => format!("{}*{1}^(3/2)*lfun(-{1}, 2)/96", ring.units(), ring.weight()),
        _ => "7*zeta(3)/80".into(),
    }
}

fn covolume_form(ring: Ring, n: usize) -> String {
    match ring {
        Ring::Integers => format!("prod(k = 2, {n}, zeta(k))"),
        Ring::Gaussian => format!("prod(k = 2, {n}, zeta(k)*lfun(-4, k))"),
        Ring::Hurwitz => "7*Pi^4*zeta(3)/138240".into(),
        _ => format!("2*Pi^2*{}/{}", mass_form(ring), ring.units()),
    }
}

const fn entry(
    (kind, name): (Kind, &'static str),
    parameters: &'static [Parameter],
    about: &'static str,
    closed_form: fn(&[RBig]) -> Option<String>,
    enclose: fn(&[RBig], usize) -> Ball,
) -> Entry {
    Entry {
        kind,
        name,
        parameters,
        about,
        closed_form: ClosedForm::Built(closed_form),
        method: Method::Formula(enclose),
    }
}

#[rustfmt::skip]
static CATALOGUE: &[Entry] = &[
    entry((Kind::Volume, "volume"), &[FIELD, RANK, NORM, ("radius", Positive, None)], "The volume of a ball of SL_n",
        |a| volume(a).closed_form(&a[3]), |a, bits| volume(a).enclose(&a[3], bits)),
    entry((Kind::Volume, "leading-constant"), &[FIELD, RANK, NORM], "The limit of that volume over R^(beta n (n - 1))",
        |a| Some(volume(a).leading_form()), |a, bits| volume(a).leading(bits)),

    entry((Constant, "covolume"), &[RING, RANK], "The covolume of SL_n of a ring",
        |a| Some(covolume_form(ring(a), small(&a[1]))), |a, bits| ring(a).covolume(small(&a[1]), bits)),
    entry((Constant, "hyperbolic-covolume"), &[RING], "Humbert's volume of hyperbolic space over PSL_2 of a quadratic ring",
        |a| Some(format!("4*{}/{}", mass_form(ring(a)), ring(a).units())), |a, bits| ring(a).mass(bits) * 4 / usize::from(ring(a).units())),
    entry((Constant, "reduced-domain-mass"), &[RING, ("method", Word(&["siegel", "integral"]), Some("siegel"))],
        "The mass V of the reduced bases, by Siegel's theorem or by integration",
        |a| Some(mass_form(ring(a))), |a, bits| if a[1].is_one() { ring(a).integrated_mass(bits) } else { ring(a).mass(bits) }),
    entry((Constant, "lattice-sum"), &[RING, ("exponent", OverOne, None)], "The sum of |q|^-exponent over the nonzero elements of a ring",
        |a| Some(sum_form(ring(a), &a[1])), |a, bits| ring(a).lattice_sum(&a[1], bits)),
    entry((Constant, "counting-constant"), &[RING, RANK, ("norm", NORM.1, Some("frobenius"))],
        "The number of matrices of SL_n of norm at most R, over R^(beta n (n - 1)), in the limit",
        |a| Some(format!("{}/({})", group(a).leading_form(), covolume_form(ring(a), small(&a[1])))),
        |a, bits| group(a).leading(bits) / ring(a).covolume(small(&a[1]), bits)),
    entry((Constant, "small-length-coefficient"), &[RING, ("n", From(2), Some("2"))],
        "The density of the first minimum t in rank n, over t^(beta n - 1), near 0",
        |a| Some(match small(&a[1]) {
            2 => format!("{}/({})", cell_form(ring(a)), mass_form(ring(a))),
            n => format!("Pi^({n}/2)/gamma({n}/2)/zeta({n})"),
        }),
        |a, bits| ring(a).small_length_coefficient(small(&a[1]), bits)),

    entry((Density, "first-minimum"), &[RING, LENGTH], "The density of the first minimum of a random lattice of rank 2",
        |_| None, |a, bits| ring(a).first_density(&a[1], bits)),
    entry((Density, "first-minimum-cdf"), &[RING, LENGTH], "Its distribution function",
        |_| None, |a, bits| ring(a).first_distribution(&a[1], bits)),
    entry((Density, "second-minimum"), &[RING, ("s", Moderate, None)], "The density of the second minimum, except over the Hurwitz ring",
        |_| None, |a, bits| ring(a).second_density(&a[1], bits)),
    entry((Density, "angle"), &[RING, ("x", Any, None), ("y", Any, Some("0")), ("u", Any, Some("0")), ("v", Any, Some("0"))],
        "The density of <b1, b2> / (|b1| |b2|) at x + yw, or at x + yi + uj + vk",
        |_| None, |a, bits| ring(a).angle_density(&ring(a).orthogonal(&a[1..]), bits)),
    entry((Density, "angle-modulus"), &[RING, ("xi", Any, None)], "The density of its modulus, over the Gaussian integers",
        |_| None, |a, bits| Ring::gaussian_modulus_density(&a[1], bits)),
];

pub(super) static TABLE: Table = Table {
    entries: CATALOGUE,
    admit: |name, a| refusal(name, a).map_or(Ok(()), |reason| Err(refused(reason.into()))),
    exact,
    digit_limit,
};

/// Why arguments that are each in their domain do not go together.
fn refusal(name: &str, a: &[RBig]) -> Option<&'static str> {
    Some(match name {
        "covolume" | "counting-constant"
            if a[1] > 2.into() && !matches!(ring(a), Ring::Integers | Ring::Gaussian) =>
        {
            "an n over 2 is for the integers and the Gaussian integers only"
        }
        "small-length-coefficient" if a[1] > 2.into() && !ring(a).is_integers() => {
            "an n over 2 is for the integers only"
        }
        "hyperbolic-covolume" if ring(a).degree() != 2 => "the ring must be a quadratic one",
        "lattice-sum" if a[1] <= ring(a).degree().into() => {
            "the exponent must be over the real dimension of the ring"
        }
        "second-minimum" if ring(a) == Ring::Hurwitz => "no formula is known here for the Hurwitz ring",
        "angle" if a[1 + ring(a).degree()..].iter().any(|part| !part.is_zero()) => {
            "the point has more coordinates than the ring"
        }
        "angle" if a[1..].iter().all(RBig::is_zero) => "the density is infinite at 0",
        "angle-modulus" if ring(a) != Ring::Gaussian => "the ring must be gaussian",
        _ => return None,
    })
}

/// The value, where it is known to be rational.
fn exact(name: &str, a: &[RBig]) -> Option<RBig> {
    let half = RBig::ONE / IBig::from(2);
    let value = match name {
        "volume" if volume(a).is_empty(&a[3]) => 0,
        "counting-constant" if ring(a).is_integers() && a[1] == 2.into() => 6,
        "first-minimum" | "first-minimum-cdf" | "angle-modulus" if a[1] <= RBig::ZERO => 0,
        "first-minimum" if ring(a).is_past_first(&a[1]) => 0,
        "first-minimum-cdf" if ring(a).is_past_first(&a[1]) => 1,
        "second-minimum" if a[1] <= RBig::ONE => 0,
        "angle" if ring(a).gauge(&ring(a).orthogonal(&a[1..])) >= half => 0,
        "angle-modulus" if a[1].sqr() >= half => 0,
        _ => return None,
    };
    Some(value.into())
}

/// The limit on digits. It is lowest where an integral has to be computed.
fn digit_limit(name: &str, a: &[RBig]) -> Limit {
    match name {
        "first-minimum" | "first-minimum-cdf" if ring(a) == Ring::Hurwitz => Limit::IntegralDigits,
        "reduced-domain-mass" if ring(a) == Ring::Hurwitz && a[1].is_one() => Limit::IntegralDigits,
        "volume" => Limit::VolumeDigits,
        _ => Limit::ZetaDigits,
    }
}
