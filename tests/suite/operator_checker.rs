//! The error bounds for the operator. With a short witness they are all of an enclosure's width, so the snapshot
//! shows a change to any of their terms.

use latcert::Number;
use num_traits::{Signed, ToPrimitive};
use serde_json::{Value, json};

use crate::oracle::q;
use crate::rules::{certificate, check, committed, named, vector, with};

/// The first vectors of a committed witness, cut to an order.
fn cut(name: &str, count: usize, order: usize) -> Value {
    let witness = &committed(name)["witness"];
    let short = |list: &Value| list.as_array().unwrap().iter().take(order).cloned().collect::<Value>();
    match witness["vectors"].as_array() {
        Some(all) => {
            json!({"order": order.to_string(), "vectors": all[..count].iter().map(short).collect::<Value>()})
        }
        None => json!({"polynomial": short(&witness["polynomial"])}),
    }
}

/// The enclosure that a false claim is answered with. It has to hold the true value.
fn enclosure(false_claim: &Value, truth: f64) -> String {
    let reason = check(false_claim).unwrap_err().to_string();
    let Some((_, ends)) = reason.split_once(" is in [") else { return reason };
    let (lower, upper) = ends.split_once(']').unwrap().0.split_once(", ").unwrap();
    let [lower, upper] = [lower, upper].map(|end| q(&end.parse::<Number>().unwrap().to_string()));
    let [centre, radius] =
        [&upper + &lower, (upper - lower).abs()].map(|twice| twice.to_f64().unwrap() / 2.0);
    assert!((centre - truth).abs() <= radius + 1e-11, "{reason}");
    format!("{centre:.9} ± {radius:.5e}")
}

fn eigenvalue(s: &str, rank: usize, witness: Value, truth: f64) -> String {
    let mut values = vec![json!({"lower": "-99", "upper": "99"}); rank];
    values[rank - 1] = json!({"lower": "99", "upper": "99"});
    let claim = certificate("spectrum", json!({"s": s, "values": values}), witness);
    format!("eigenvalue {rank} for s = {s}: {}\n", enclosure(&claim, truth))
}

/// The true value, from the data files.
fn reference(words: &str) -> f64 {
    let data = [include_str!("../data/operator.txt"), include_str!("../data/functions.txt")].concat();
    let value = data.lines().find_map(|line| line.strip_prefix(words)?.strip_prefix(' ')?.parse().ok());
    value.unwrap_or_else(|| panic!("{words}"))
}

#[test]
fn widths_of_eigenvalues() {
    let mut text = String::new();
    for (s, name, count, order) in [
        ("4", "s4-3", 3, 10),
        ("4", "s4-3", 3, 20),
        ("3/2", "s1.5-3", 4, 12),
        ("3/2", "s1.5-3", 4, 20),
        ("11/10", "s1.1-3", 3, 14),
        ("11/10", "s1.1-3", 3, 20),
    ] {
        for rank in 1..=3 {
            let truth = reference(&format!("spectrum eigenvalue {s} {rank}"));
            text += &eigenvalue(s, rank, cut(&format!("spectrum/{name}"), count.min(rank + 1), order), truth);
        }
    }
    let dominant = reference("spectrum eigenvalue 4 1");
    for order in [6, 12] {
        text += &eigenvalue("4", 1, cut("spectrum/s4-collatz-wielandt", 0, order), dominant);
    }
    for polynomial in ["1", "9 -7 4", "40 -32 19 -10 5", "1 0 -1"] {
        text += &eigenvalue("4", 1, json!({"polynomial": vector(polynomial)}), dominant);
    }
    insta::assert_snapshot!(text);
}

#[test]
fn widths_of_statistics() {
    let (first, both) = (|order| cut("spectrum/s4-3", 1, order), |order| cut("spectrum/s4-3", 2, order));
    let cases = [
        ("constant probability 1", json!({})),
        ("constant probability 6", json!({})),
        ("constant probability 3", both(10)),
        ("constant probability 6", both(20)),
        ("constant trace 1", json!({})),
        ("constant trace 2", json!({})),
        ("constant trace 3", cut("constants/trace-3", 4, 16)),
        ("constant gamma", first(8)),
        ("constant tail-constant", first(12)),
        ("constant density-normalisation", first(12)),
        ("density limit 1/2 0", first(12)),
        ("density eigenfunction 1", first(12)),
        ("constant variance", cut("constants/variance", 2, 8)),
        ("constant variance", cut("constants/variance", 2, 16)),
        ("constant centred-mean", cut("constants/centred-mean", 0, 3)),
        ("constant centred-mean", json!({"polynomial": vector("30 -1")})),
    ];
    let line = |(words, witness): (&str, Value)| {
        format!(
            "{words}: {}\n",
            enclosure(&with(&named(words, "9", "9"), "witness", witness), reference(words))
        )
    };
    let wirsing = with(
        &named("constant gauss-kuzmin-wirsing", "9", "9"),
        "witness",
        cut("gauss-operator/spectrum-2", 2, 12),
    );
    insta::assert_snapshot!(
        cases.map(line).concat() + &enclosure(&wirsing, -reference("spectrum eigenvalue 2 2"))
    );
}

#[test]
fn the_least_order_is_one() {
    let claim = json!({"s": "4", "values": [{"lower": "0", "upper": "1"}]});
    let is_malformed = |order: &str| {
        let verdict =
            check(&certificate("spectrum", claim.clone(), json!({"order": order, "vectors": [[]]})));
        matches!(verdict, Err(latcert::VerifyError::Witness(_)))
    };
    assert_eq!(["1", "0"].map(is_malformed), [false, true]);
}

/// Here the bands overlap, though not by much. The vectors for s = 3/2 are near enough.
#[test]
fn just_under_the_parting_of_the_bands_the_trace_isolates() {
    let claim = json!({"s": "1.45", "values": [{"lower": "2", "upper": "3"}]});
    check(&certificate("spectrum", claim, cut("spectrum/s1.5-3", 1, 20))).unwrap();
}

#[test]
fn long_coefficients_count_as_terms() {
    let claim = |digits: usize| {
        with(
            &named("constant centred-mean", "0", "9"),
            "witness",
            json!({"polynomial": ["9".repeat(digits)]}),
        )
    };
    check(&claim(20)).unwrap();
    assert_eq!(check(&claim(2000)), Err(latcert::Limit::Order.into()));
}
