//! Each rule of the kinds `symmetric`, `period` and `covariant`.

use latcert::{Condition, VerifyError};
use serde_json::{Value, json};

use crate::oracle::{Q, product, q};
use crate::rules::{certificate, changed, check, matrix, pair, strings, with};

fn diagonal(entries: &str) -> Value {
    let n = entries.split(' ').count();
    let row = |(i, entry)| (0..n).map(|j| if i == j { entry } else { "0" }).collect::<Value>();
    entries.split(' ').enumerate().map(row).collect()
}

fn identity(order: usize) -> Value {
    diagonal(&vec!["1"; order].join(" "))
}

fn claim(group: &str, input: &Value, gamma: &Value, output: &Value) -> Value {
    json!({"group": group, "delta": "9/10", "eta": "1/2", "input": input, "gamma": gamma, "output": output})
}

/// The claim that a form is reduced as it stands.
fn standing(group: &str, form: &Value) -> Value {
    let gamma = identity(form.as_array().unwrap().len());
    certificate("symmetric", claim(group, form, &gamma, form), json!({}))
}

#[test]
fn rules_of_every_group() {
    let moved = claim("sp", &matrix("1 3; 3 10"), &matrix("1 -3; 0 1"), &identity(2));
    let good = certificate("symmetric", moved, json!({}));
    changed(&good, "claim/delta", "1", Condition::Parameters);
    changed(&good, "claim/eta", "0.49", Condition::Parameters);
    changed(&good, "claim/group", "g2", Condition::Shape);
    changed(&good, "claim/output", identity(3), Condition::Shape);
    changed(&good, "claim/input/0/1", "4", Condition::Symmetry);
    changed(&good, "claim/input/1/1", "11", Condition::Product);
    changed(&good, "claim/gamma/0/1", "-5/2", Condition::Group);
    changed(&good, "claim/gamma/1/1", "-1", Condition::Group);
    let near = with(&good, "claim/projection", json!({"original": matrix("1 3; 3 10.5"), "distance": "1/2"}));
    changed(&near, "claim/projection/distance", "0.49", Condition::Value);
    changed(&near, "claim/projection/original", identity(3), Condition::Shape);

    let form = |text| standing("sp", &matrix(text));
    pair(&form("1 0; 0 1"), &form("1 0; 0 2"), Condition::Compatibility);
    assert!(pair(&form("1 0; 0 1"), &form("-1 0; 0 -1"), Condition::Independence).contains("at row 1"));
    pair(&form("1 0; 0 1"), &form("1 1; 1 2"), Condition::SizeReduction);
    pair(&form("1 1/2; 1/2 5/4"), &form("1 3/5; 3/5 34/25"), Condition::SizeReduction);
    let steep = with(&form("10/9 0; 0 9/10"), "claim/delta", "0.81");
    changed(&steep, "claim/delta", "0.8101", Condition::Lovasz);
    changed(&standing("sl", &identity(2)), "claim/gamma/0/0", "-1", Condition::Group);
    changed(&standing("sl", &identity(2)), "claim/gamma/0/0", "2", Condition::Group);
    // This is 1 modulo the prime that tells the sign of a determinant.
    changed(&standing("sl", &identity(1)), "claim/gamma/0/0", "36028810440736770", Condition::Group);
}

/// Reducedness looks at the leading rows only. In order 1 there are none.
#[test]
fn a_form_has_to_be_definite_to_its_last_row() {
    let hinted = |form| with(&standing("sl", &diagonal(form)), "witness/orthogonalizer", identity(1));
    pair(&hinted("1"), &hinted("-1"), Condition::Independence);
}

#[test]
fn an_isometry_of_determinant_minus_one_is_not_in_so() {
    let exchange = matrix("1 0 0 0; 0 0 1 0; 0 1 0 0; 0 0 0 1");
    assert!(changed(&standing("so", &identity(4)), "claim/gamma", exchange, Condition::Group).contains("-1"));
    changed(&standing("so", &diagonal("1 2 1")), "claim/gamma/1/1", "-1", Condition::Group);
}

#[test]
fn g2_is_smaller_than_so() {
    let signs = with(&standing("so", &identity(8)), "claim/gamma", diagonal("-1 1 1 1 1 1 1 -1"));
    assert!(changed(&signs, "claim/group", "g2", Condition::Group).contains("octonions"));
    check(&with(&standing("g2", &identity(8)), "claim/gamma", diagonal("-1 -1 1 1 1 1 -1 -1"))).unwrap();
    let stretched = standing("so", &diagonal("1/2 1 1 1 1 1 1 2"));
    changed(&stretched, "claim/group", "g2", Condition::Compatibility);
}

#[test]
fn a_cartan_type_needs_its_word() {
    let of = |form| with(&standing("A1", &diagonal(form)), "witness/word", matrix("1 2; 1 -2"));
    pair(&of("1/2 2 2"), &of("1/2 2 3"), Condition::Compatibility);
    changed(&of("1 2 1"), "witness/word/1/1", "-1", Condition::Evidence);
    let long = with(&of("1 2 1"), "witness/word", matrix("1 1e30; 1 -3e30; 1 2e30"));
    changed(&long, "witness/word/2/1", "3e30", Condition::Evidence);
    for (path, value) in
        [("witness/word/0/0", json!("2")), ("witness/word/0/1", json!("1/2")), ("witness", json!({}))]
    {
        assert!(matches!(check(&with(&of("1 2 1"), path, value)), Err(VerifyError::Witness(_))));
    }
}

#[test]
fn rules_of_period_matrices() {
    // -1/(i/2) = 2i.
    let inverted = claim("sp", &matrix("0 1/2"), &matrix("0 -1; 1 0"), &matrix("0 2"));
    let good = certificate("period", inverted, json!({}));
    changed(&good, "claim/group", "so", Condition::Parameters);
    changed(&good, "claim/gamma", identity(4), Condition::Shape);
    changed(&good, "claim/gamma/0/1", "1", Condition::Group);
    changed(&good, "claim/input/0/1", "-1/2", Condition::Independence);
    changed(&good, "claim/output/0/1", "3", Condition::Product);
    changed(&good, "claim/output/0/0", "1/4", Condition::Product);
    let point = |text: &str| {
        let gamma = identity(2 * text.split(';').count());
        certificate("period", claim("sp", &matrix(text), &gamma, &matrix(text)), json!({}))
    };
    let reason = pair(&point("1/2 1"), &point("0.51 1"), Condition::SizeReduction);
    assert!(reason.contains("row 1") && reason.contains("column 1"), "{reason}");
    pair(&point("0.3 0.9"), &point("0.3 0.89"), Condition::Lovasz);
    pair(&point("0 2 0 0; 0 0 0 2"), &point("0 2 0 0; 0 0 0 1"), Condition::Lovasz);
    changed(&point("0 2 0 0; 0 0 0 2"), "claim/input/0/2", "1/4", Condition::Symmetry);
}

#[test]
fn rules_of_covariants() {
    // The eigenvalues are 2, 5 and 0, and the covariant is the base point.
    let t = matrix("1 0 1; 0 5 0; 1 0 1");
    let of = |t: &Value| {
        let witness = json!({"eigenvalues": matrix("2 0; 5 0; 0 0")});
        certificate("covariant", claim("so", t, &identity(3), t), witness)
    };
    let good = of(&t);
    changed(&good, "claim/group", "sl", Condition::Parameters);
    changed(&good, "claim/input/0/1", "1", Condition::Compatibility);
    changed(&good, "claim/gamma/1/1", "-1", Condition::Group);
    changed(&good, "claim/output/1/1", "4", Condition::Product);
    changed(&good, "witness/eigenvalues/1/0", "2", Condition::Evidence);
    // Its conjugates by diag(2, 1, 1/2), and by u(1).
    pair(&good, &of(&matrix("1 0 1/4; 0 5 0; 4 0 1")), Condition::Lovasz);
    pair(&good, &of(&matrix("0 -10 10; 1 7 -5; 1 2 0")), Condition::SizeReduction);
    // The conjugate by diag(9/10, 1, 10/9)·u(t) has the coordinate t. No enclosure decides a tie.
    let rows = |rows: [[Q; 3]; 3]| rows.map(Vec::from).to_vec();
    let u = |t: Q| rows([[q("1"), &t * q("2"), -&t * &t], [q("0"), q("1"), -t], [q("0"), q("0"), q("1")]]);
    let stretched = rows([["1", "0", "100/81"], ["0", "5", "0"], ["81/100", "0", "1"]].map(|row| row.map(q)));
    let at = |t: &str| of(&strings(&product(&product(&u(-q(t)), &stretched), &u(q(t)))));
    pair(&at("49/100"), &at("51/100"), Condition::SizeReduction);
    pair(&at("49/100"), &at("1/2"), Condition::Evidence);
}
