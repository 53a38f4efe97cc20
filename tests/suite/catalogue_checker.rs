//! The checker alone on named numbers: their values, their domains, their closed forms and their limits.

use latcert::{Condition, Limit, Number, VerifyError};
use num_traits::Signed;

use crate::oracle::{Q, q};
use crate::rules::{check, named, pair, with};

fn exact(text: &str) -> Q {
    q(&text.parse::<Number>().unwrap().to_string())
}

/// Each value passes, and one that is off in the twelfth digit does not. Returns how many needed no witness.
fn check_values(data: &str, step: usize) -> usize {
    let lines = data.lines().filter(|line| !line.starts_with('#') && !line.starts_with("spectrum"));
    let is_checked = |line: &&str| {
        let (words, text) = line.rsplit_once(' ').unwrap();
        if text.ends_with("e77273") {
            // Rationals of this length are slow in the oracle. The value is 9.09603160115...e77332.
            check(&named(words, "9.096031601e77332", "9.096031602e77332")).unwrap();
            return true;
        }
        let value = exact(text);
        if !text.contains(['.', 'e']) {
            let beside = (value + q("1/1000000000000")).to_string();
            pair(&named(words, text, text), &named(words, &beside, &beside), Condition::Value);
            return true;
        }
        let short = |times: i32| {
            let end = &value + value.abs() * q("1/1000000000000") * Q::from_integer(times.into());
            let size = (end.numer().bits() as i32 - end.denom().bits() as i32) * 301 / 1000 - 16;
            format!("{}e{size}", (end / q("10").pow(size)).round())
        };
        let good = named(words, &short(-1), &short(1));
        if let Err(VerifyError::Witness(_)) = check(&good) {
            return false;
        }
        pair(&good, &with(&good, "claim/value/upper", short(-1)), Condition::Value);
        true
    };
    lines.step_by(step).filter(is_checked).count()
}

#[test]
fn reference_values_are_accepted_and_their_neighbours_are_not() {
    let counts = [
        check_values(include_str!("../data/catalogue.txt"), 1),
        check_values(include_str!("../data/sublattices.txt"), 2),
        check_values(include_str!("../data/functions.txt"), 2),
        check_values(include_str!("../data/volumes.txt"), 2),
    ];
    assert_eq!(counts, [69, 31, 28, 82]);
}

#[test]
fn each_domain_ends_where_the_manual_says() {
    // The name, and the parameters just inside and just outside.
    let edges = [
        ("constant log", "1e-9", "0"),
        ("constant zeta", "1.001", "1"),
        ("constant dirichlet-l", "1 -1", "0.999 -1"),
        ("constant dirichlet-l", "2 -8", "2 -12"),
        ("constant dirichlet-l", "2 -3", "2 -3/2"),
        ("constant root", "2 1", "2 0"),
        ("constant root", "2 3", "2 5/2"),
        ("constant gamma-function", "1", "0"),
        ("constant gamma-function", "-1/2", "-1"),
        ("constant gamma-function", "3/2", "4/3"),
        ("constant polylog", "2 1", "1 1"),
        ("constant polylog", "1 -1", "1 -1.001"),
        ("density eigenfunction", "1 2", "1.001 2"),
        ("density dynamic", "0 1/5 2/5", "0 1/5 0.401"),
        ("constant sublattices", "2 1", "2 1/2"),
        ("constant diagonal-probability", "3 5 3 2", "3 5 4 2"),
        ("constant diagonal-limit", "3 2 1", "3 3 1"),
        ("constant unit-diagonal", "3 3", "4 3"),
        ("constant hu-step-bound", "2 1/100", "2 0"),
        ("constant rank-factor", "3 3", "4 3"),
        ("volume leading-constant", "real 2 operator", "real 1 operator"),
        ("constant covolume", "eisenstein 2", "eisenstein 3"),
        ("constant counting-constant", "gaussian 3", "hurwitz 3"),
        ("constant small-length-coefficient", "gaussian 2", "gaussian 3"),
        ("constant hyperbolic-covolume", "sqrt-2", "integers"),
        ("constant lattice-sum", "hurwitz 4.001", "hurwitz 4"),
        ("density second-minimum", "sqrt-7 2", "hurwitz 2"),
        ("density angle", "gaussian 0 1/4 0", "gaussian 0 1/4 1/4"),
        ("density angle", "hurwitz 0 0 0 1/4", "hurwitz 0 0 0 0"),
        ("density angle-modulus", "gaussian 1/4", "eisenstein 1/4"),
    ];
    let reason = |(name, inside, outside)| {
        let [inside, outside] = [inside, outside].map(|rest| named(&format!("{name} {rest}"), "-1e9", "1e9"));
        format!("{name}: {}\n", pair(&inside, &outside, Condition::Parameters))
    };
    insta::assert_snapshot!(edges.map(reason).concat());
}

/// Certificates hold these texts, so they cannot change.
#[test]
fn closed_forms() {
    let form = |words: &str| {
        let wrong = with(&named(words, "0", "0"), "claim/closed_form", "0");
        format!("{}\n", check(&wrong).unwrap_err()).replace("the claimed value is wrong: ", "")
    };
    let rings = ["integers", "gaussian", "sqrt-7", "hurwitz"];
    let of_rings = [
        "covolume _",
        "reduced-domain-mass _",
        "lattice-sum _ 7",
        "counting-constant _",
        "small-length-coefficient _",
    ]
    .map(|words| rings.map(|ring| form(&format!("constant {}", words.replace('_', ring)))).concat());
    let others = [
        "constant hyperbolic-covolume sqrt-2",
        "constant small-length-coefficient integers 3",
        "constant hurwitz-zeta 3 1/2",
        "constant variance",
        "volume leading-constant quaternion 3 operator",
        "volume volume real 2 frobenius 3",
    ];
    insta::assert_snapshot!(of_rings.concat() + &others.map(form).concat());
}

fn limit(words: &str, digits: usize) -> Option<Limit> {
    match check(&named(words, "-2", &format!("-1.{}", "1".repeat(digits)))).unwrap_err() {
        VerifyError::Limit(limit) => Some(limit),
        VerifyError::Rejected(_) => None,
        error => panic!("{words}: {error}"),
    }
}

#[test]
fn each_formula_has_its_limit_on_digits() {
    for (words, expected) in [
        ("constant zeta 3", None),
        ("constant polylog 2 1/1000", None),
        ("constant pi", None),
        ("constant zeta 5", Some(Limit::ZetaDigits)),
        ("constant polylog 2 0.95", Some(Limit::ZetaDigits)),
        ("constant diagonal-product-slope 2", Some(Limit::ZetaDigits)),
        ("constant hu-overflow 2 2", Some(Limit::SumDigits)),
        ("constant unit-diagonal 2 2", Some(Limit::ProductDigits)),
        ("constant probability 1", Some(Limit::OperatorDigits)),
        ("density first-minimum hurwitz 1", Some(Limit::IntegralDigits)),
        ("density first-minimum gaussian 1", Some(Limit::ZetaDigits)),
        ("constant reduced-domain-mass hurwitz integral", Some(Limit::IntegralDigits)),
        ("constant reduced-domain-mass hurwitz siegel", Some(Limit::ZetaDigits)),
        ("constant reduced-domain-mass gaussian integral", Some(Limit::ZetaDigits)),
        ("volume volume real 2 operator 2", Some(Limit::VolumeDigits)),
    ] {
        assert_eq!(limit(words, 11_000), expected, "{words}");
    }
    // A claim may have 800 digits more than can be asked for.
    let around = [2_790, 2_810].map(|digits| limit("constant blichfeldt 2", digits));
    assert_eq!(around, [None, Some(Limit::ProductDigits)]);
}

#[test]
fn large_parameters_are_refused_before_the_work() {
    for (within, past, expected) in [
        ("constant arctan 1e7", "constant exp 1e7", Limit::Argument),
        ("constant power 9 1e6", "constant power 11 1e6", Limit::Magnitude),
        ("constant log 1e9000", "constant log 1e10000", Limit::Parameter),
        ("density eigenfunction 0 100", "density eigenfunction 0 101", Limit::Weight),
        ("volume volume real 64 operator 1", "volume volume real 65 operator 1", Limit::Rank),
        ("constant rank-factor 300 300", "constant rank-factor 300 301", Limit::EnumerationRank),
        ("constant sublattices 500000 2", "constant sublattices 500001 2", Limit::CountBits),
        ("constant hu-step-bound 2 1e-300", "constant hu-step-bound 2 1e-303", Limit::SumDigits),
        ("constant hu-distance 1 5e6", "constant hu-distance 2 2500001", Limit::Sieve),
        ("constant sampler-acceptance 1 2.5e12", "constant sampler-acceptance 1 2.6e12", Limit::CountWork),
        ("constant hu-distance 2711 1", "constant hu-distance 2712 1", Limit::CountWork),
        ("constant probability 3", "constant probability 10000", Limit::Iterations),
    ] {
        assert_eq!([within, past].map(|words| limit(words, 1)), [None, Some(expected)], "{past}");
    }
}

#[test]
fn formulas_that_would_take_hours_are_refused() {
    for (words, digits) in [
        ("constant zeta 4/3", 10_000),
        ("constant dirichlet-l 2 -999983", 100),
        ("constant lattice-sum gaussian 10/3", 10_000),
        ("constant covolume gaussian 64", 10_000),
        ("constant polylog 1e6 0.95", 10_000),
        (&format!("constant polylog 2 0.8{}", "9".repeat(4000)), 20_000),
        ("volume volume quaternion 64 frobenius 8.01", 5),
        ("volume volume real 10 frobenius 3.2", 2_000),
    ] {
        assert_eq!(limit(words, digits), Some(Limit::Work), "{words:.40}");
    }
}

/// ζ(s) is over 1 by about 2^-s. The precision rises to 512 bits more than the ends have, and no further.
#[test]
fn precision_rises_a_few_times_and_then_gives_up() {
    let verdicts = [400, 700].map(|s| check(&named(&format!("constant zeta {}", s + 1), "1", "2")));
    assert!(matches!(verdicts, [Ok(_), Err(VerifyError::Undecided(_))]), "{verdicts:?}");
}

#[test]
fn statements_name_long_intervals_briefly() {
    let third = |digits: usize, last: char| format!("0.{}{last}", "3".repeat(digits));
    let long = format!("1/{}", "3".repeat(70));
    let claims = [
        named("constant root 1/9 2", "1/3", "1/3"),
        named("constant root 1/9 2", &third(58, '3'), &third(58, '4')),
        named("constant root 1/9 2", &third(62, '3'), &third(62, '4')),
        named("constant root 1/9 2", "0", &third(62, '4')),
        named(&format!("constant root {long} 1"), &long, &long),
        named("constant root 1/9 2", "0.4", "0.5"),
        named("constant exp 100", "1", "2"),
        named("constant exp -100", "1", "2"),
    ];
    insta::assert_snapshot!(
        claims.map(|claim| check(&claim).unwrap_or_else(|error| error.to_string()) + "\n").concat()
    );
}

#[test]
fn a_number_that_needs_no_witness_takes_none() {
    let witness = serde_json::json!({"order": "1", "vectors": [["1"]]});
    for words in ["constant trace 2", "density dynamic 0 1/2 0", "density eigenfunction 1 2"] {
        let good = named(words, "-9", "9");
        check(&good).unwrap();
        assert!(
            matches!(check(&with(&good, "witness", witness.clone())), Err(VerifyError::Witness(_))),
            "{words}"
        );
    }
}
