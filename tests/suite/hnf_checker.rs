//! The rules of the kind `hnf`, and of exact constants.

use latcert::Condition::*;
use latcert::VerifyError;
use serde_json::{Value, json};

use crate::rules::{certificate, changed, check, matrix, pair, with};

fn claim(input: &str, transform: &str, output: &str) -> Value {
    certificate(
        "hnf",
        json!({"input": matrix(input), "output": matrix(output), "transform": matrix(transform)}),
        json!({}),
    )
}

#[test]
fn hnf_rules() {
    let same = |text| claim(text, "1 0; 0 1", text);
    let moved = claim("2 7; 4 4", "1 0; 2 -1", "2 7; 0 10");
    let scaled = |matrix| claim("1 0; 0 1", matrix, matrix);
    let relation = |transform| claim("2; 4", transform, "2; 0");
    let inverse = json!({"inverse": matrix("1 -1; -2 3")});
    let messages = [
        pair(&same("2 0; 0 3"), &same("2 0; 0 3/2"), Parameters),
        changed(&moved, "claim/output", matrix("2 7"), Shape),
        changed(&moved, "claim/output/1/1", "11", Product),
        pair(&scaled("1 0; 0 1"), &scaled("1 0; 0 2"), Unimodular),
        pair(&claim("2", "1", "2"), &claim("2", "1/2", "1"), Unimodular),
        pair(&relation("1 0; 2 -1"), &relation("1 0; 4 -2"), Unimodular),
        pair(
            &with(&claim("1; -2", "3 1; 2 1", "1; 0"), "witness", inverse.clone()),
            &with(&claim("1; -2", "3 1; 4 2", "1; 0"), "witness", inverse),
            Unimodular,
        ),
        // Two unit columns in one row.
        pair(&claim("0; 0", "1 1; 0 1", "0; 0"), &claim("0; 0", "1 1; 0 0", "0; 0"), Unimodular),
        pair(&same("0 1; 0 0"), &same("0 0; 0 1"), NormalForm),
        pair(&same("2 0; 0 1"), &same("2 0; 1 1"), NormalForm),
        pair(&same("2 0; 0 1"), &same("2 0; 0 -1"), NormalForm),
        pair(&same("2 4; 0 5"), &same("2 5; 0 5"), NormalForm),
        pair(&same("2 0; 0 5"), &same("2 -1; 0 5"), NormalForm),
    ];
    insta::assert_snapshot!(messages.join("\n"));
    check(&same("2 -9 0; 0 0 5")).unwrap();
    assert!(matches!(check(&with(&moved, "witness/inverse", matrix("1 0 0"))), Err(VerifyError::Witness(_))));
}

#[test]
fn exact_constant_rules() {
    let exactly = |value: &str| json!({"lower": value, "upper": value});
    let named = |name, parameters, value| {
        certificate(
            "constant",
            json!({"name": name, "parameters": parameters, "value": exactly(value)}),
            json!({}),
        )
    };
    let count = named("sublattices", json!({"n": "2", "index": "12"}), "28");
    let bound = named("hu-step-bound", json!({"j": "1", "p": "0.999"}), "607");
    let share = named("diagonal-probability", json!({"n": "2", "m": "2", "i": "2", "b": "2"}), "1/2");
    insta::assert_snapshot!(
        [
            changed(&count, "claim/value", exactly("29"), Value),
            changed(&count, "claim/parameters/index", "0", Parameters),
            changed(&bound, "claim/value", exactly("606"), Value),
            changed(&bound, "claim/parameters/p", "1", Parameters),
            changed(&share, "claim/parameters/i", "1", Value),
            changed(&share, "claim/parameters/i", "3", Parameters),
        ]
        .join("\n")
    );
}
