//! The rules of the kinds `svp`, `cvp`, `ball`, `bound` and `invariants`.

use latcert::Condition::*;
use latcert::{Certificate, Verifier, VerifyError};
use serde_json::{Value, json};

use crate::rules::{certificate, changed, check, matrix, pair, vector, with};

/// The lattice of (2, 0) and (1, 3), whose shortest vectors have the squared norms 4, 10 and 10.
fn about(kind: &str, claim: Value, witness: Value) -> Value {
    let base = certificate(kind, claim, witness);
    let base = with(&with(&base, "claim/gram", false), "claim/input", matrix("2 0; 3 3"));
    with(
        &base,
        if kind == "invariants" { "witness/basis/transform" } else { "witness/transform" },
        matrix("1 0; -1 1"),
    )
}

fn svp(entries: &str, coefficients: &str, norm: &str) -> Value {
    about(
        "svp",
        json!({"vector": vector(entries), "norm_squared": norm}),
        json!({"coefficients": vector(coefficients)}),
    )
}

fn cvp(entries: &str, coefficients: &str, distance: &str) -> Value {
    let claim = json!({"target": vector("1 1/2"), "vector": vector(entries), "distance_squared": distance});
    about("cvp", claim, json!({"coefficients": vector(coefficients)}))
}

#[test]
fn nearest_rules() {
    let (shortest, closest) = (svp("2 0", "1 0", "4"), cvp("2 0", "1 0", "5/4"));
    let counted = with(&with(&shortest, "claim/count", "2"), "claim/vectors", matrix("-2 0"));
    let tied = with(&with(&closest, "claim/count", "2"), "claim/vectors", matrix("2 0; 0 0"));
    let form = with(&with(&svp("1 0", "1 0", "4"), "claim/gram", true), "claim/input", matrix("4 6; 6 18"));
    let messages = [
        pair(&shortest, &svp("1 3", "-1 1", "10"), Nearest),
        pair(&shortest, &svp("2000 0", "1000 0", "4000000"), Nearest),
        pair(&shortest, &svp("0 0", "0 0", "0"), Value),
        pair(&shortest, &svp("1 0", "1 0", "1"), Membership),
        changed(&shortest, "claim/norm_squared", "3", Value),
        changed(&shortest, "witness/transform/1/1", "2", Unimodular),
        changed(&shortest, "claim/input/1", vector("4 0"), Independence),
        changed(&counted, "claim/count", "4", Value),
        changed(&counted, "claim/vectors/0/1", "1", Value),
        changed(&counted, "claim/vectors", matrix("2 0; -2 0"), Value),
        changed(&form, "claim/input/1/0", "5", Symmetry),
        changed(&form, "claim/input", matrix("4 6"), Shape),
        changed(&form, "claim/input/1/1", "8", Independence),
        changed(&form, "claim/input/1/1", "11", Nearest),
        pair(&closest, &cvp("1 3", "-1 1", "25/4"), Nearest),
        changed(&closest, "claim/target", vector("1"), Shape),
        changed(&closest, "claim/distance_squared", "1", Value),
        changed(&tied, "claim/count", "1", Value),
        changed(&tied, "claim/vectors/0/0", "-2", Value),
        pair(
            &with(&closest, "witness/origin", vector("1e9 0")),
            &with(&closest, "witness/origin", vector("1e30 0")),
            Evidence,
        ),
    ];
    insta::assert_snapshot!(messages.join("\n"));
    for (path, value) in [
        ("coefficients", vector("1/2 0")),
        ("coefficients", vector("1")),
        ("origin", vector("0 0")),
        ("transform", matrix("1")),
    ] {
        assert!(
            matches!(
                check(&with(&shortest, &format!("witness/{path}"), value)),
                Err(VerifyError::Witness(_))
            ),
            "{path}"
        );
    }
}

#[test]
fn ball_and_bound_rules() {
    let ranks = json!({"columns": "1", "classes": matrix("4 1 2; 10 1 4")});
    let ball = about(
        "ball",
        json!({"radius_squared": "10", "count": "6", "vectors": matrix("1 3; 2 0; -1 3"), "ranks": ranks}),
        json!({}),
    );
    let bound = about("bound", json!({"bound_squared": "4"}), json!({}));
    let distance = with(&with(&bound, "claim/target", vector("1 1/2")), "claim/bound_squared", "5/4");
    let messages = [
        changed(&ball, "claim/radius_squared", "9.999999999999999999999", Value),
        changed(&ball, "claim/radius_squared", "-1", Parameters),
        changed(&ball, "claim/vectors/2", vector("-1 -3"), Value),
        changed(&ball, "claim/ranks/classes/1/1", "2", Value),
        changed(&ball, "claim/ranks/columns", "3", Parameters),
        changed(&bound, "claim/bound_squared", "4.0001", Evidence),
        changed(&distance, "claim/bound_squared", "1.2501", Evidence),
        changed(&distance, "claim/target/0", "2", Evidence),
    ];
    insta::assert_snapshot!(messages.join("\n"));
    assert!(matches!(check(&with(&ball, "claim/radius_squared", "1e30")), Err(VerifyError::Undecided(_))));
    let read = Certificate::from_json(ball.to_string().as_bytes()).unwrap();
    assert!(matches!(Verifier::new().max_nodes(20.0).verify(&read), Err(VerifyError::Undecided(_))));
}

#[test]
fn invariants_rules() {
    let unit = json!({"transform": matrix("1 0; 0 1")});
    let claim = json!({"gram_determinant": "36", "minima_squared": ["4", "10"], "kissing_number": "2",
        "dual_minimum_squared": "1/9", "hermite_power": "4/9", "berge_martinet_squared": "4/9"});
    let witness = json!({"vectors": matrix("1 0; 0 1"), "flags": [unit], "dual_gram": matrix("5/18 -1/18; -1/18 1/9"), "dual_basis": unit});
    let all = about("invariants", claim, witness);
    let minima = |norms: &str, vectors| {
        with(&with(&all, "claim/minima_squared", vector(norms)), "witness/vectors", matrix(vectors))
    };
    let messages = [
        changed(&all, "claim/gram_determinant", "6", Value),
        changed(&all, "claim/minima_squared", vector("4"), Shape),
        pair(&all, &minima("10 4", "0 1; 1 0"), Shape),
        changed(&all, "claim/minima_squared/1", "9", Evidence),
        pair(&all, &minima("4 4", "1 0; -1 0"), Evidence),
        pair(&all, &minima("4 18", "1 0; 1 1"), Evidence),
        pair(&all, &minima("10 18", "0 1; 1 1"), Nearest),
        changed(&all, "claim/kissing_number", "4", Value),
        changed(&all, "witness/dual_gram/1/1", "1/8", Evidence),
        changed(&all, "claim/dual_minimum_squared", "5/18", Value),
        changed(&all, "claim/dual_minimum_squared", "1/10", Value),
        changed(&all, "claim/hermite_power", "2/3", Value),
        changed(&all, "claim/berge_martinet_squared", "2/3", Value),
    ];
    insta::assert_snapshot!(messages.join("\n"));
    assert!(matches!(check(&with(&all, "witness/flags", json!([]))), Err(VerifyError::Witness(_))));
}

#[test]
fn a_bound_comes_from_the_second_nearest_plane_on_either_side() {
    // The planes are y = 2k, and the target is 0.6 from one and 1.4 from the next.
    for y in ["0.6", "-0.6", "14.6", "13.4", "-13.4"] {
        let claim = json!({"gram": false, "input": matrix("1000 0; 0 2"), "target": vector(&format!("250 {y}")), "bound_squared": "1.96"});
        let good = certificate("bound", claim, json!({"transform": matrix("1 0; 0 1")}));
        assert!(check(&good).unwrap().contains("from the target"));
        changed(&good, "claim/bound_squared", "1.9601", Evidence);
    }
}

#[test]
fn fractions_in_a_form_and_in_a_target() {
    // The lattice of (1/2, 0) and (0, 1/2).
    let claim = |gram: bool, input, target, closest| {
        let claim = json!({"gram": gram, "input": matrix(input), "target": vector(target), "vector": vector(closest), "distance_squared": "1/36"});
        certificate("cvp", claim, json!({"transform": matrix("1 0; 0 1"), "coefficients": vector("1 0")}))
    };
    for good in [claim(false, "1/2 0; 0 1/2", "2/3 0", "1/2 0"), claim(true, "1/4 0; 0 1/4", "4/3 0", "1 0")]
    {
        changed(&good, "claim/distance_squared", "1/9", Value);
        assert!(check(&with(&good, "claim/count", "1")).unwrap().ends_with("such vectors is 1"));
    }
}

#[test]
fn edge_cases_of_a_ball() {
    let point = about("ball", json!({"radius_squared": "0", "count": "0"}), json!({}));
    changed(&point, "claim/radius_squared", "-1e-9", Parameters);
    assert!(matches!(
        check(&with(&point, "witness/coefficients", vector("1 0"))),
        Err(VerifyError::Witness(_))
    ));
    let claim = json!({"radius_squared": "4", "count": "2", "vectors": matrix("2 0"), "ranks": {"columns": "2", "classes": matrix("4 1 2")}});
    let ranked = about("ball", claim, json!({}));
    changed(&ranked, "claim/ranks/columns", "0", Parameters);
    let empty = json!({"gram": false, "input": [[]], "radius_squared": "0", "count": "0", "vectors": [], "ranks": {"columns": "1", "classes": []}});
    changed(
        &certificate("ball", empty, json!({"transform": [["1"]]})),
        "claim/ranks/columns",
        "0",
        Parameters,
    );
}
