//! The rules for the kinds `gauss`, `spectrum`, `constant` and `density`. Each rejected case is an
//! accepted certificate with one field changed.

use latcert::{Certificate, Condition, Number, VerifyError};
use serde_json::{Value, json};

use crate::oracle::{Random, identity, q};
use crate::rules::{check, committed, matrix, pair, strings, with};

fn changed(certificate: &Value, place: &str, value: Value) -> Value {
    let mut certificate = certificate.clone();
    *certificate.pointer_mut(place).unwrap_or_else(|| panic!("{place}")) = value;
    certificate
}

/// The verdict on each change, after the certificate itself has been accepted.
#[track_caller]
fn verdicts<const N: usize>(certificate: &Value, changes: [(&str, Value); N]) -> String {
    check(certificate).unwrap();
    let verdict = |(place, value): (&str, Value)| {
        let (kind, error) = match check(&changed(certificate, place, value)).expect_err(place) {
            VerifyError::Rejected(rejection) => ("rejected", rejection.to_string()),
            VerifyError::Limit(limit) => ("limit", limit.to_string()),
            error => ("refused", error.to_string()),
        };
        format!("{place}: {kind}: {error}\n")
    };
    changes.map(verdict).concat()
}

fn envelope(kind: &str, claim: Value) -> Value {
    crate::rules::certificate(kind, claim, json!({}))
}

#[test]
fn gauss_rules() {
    let as_it_stands = |gram: bool, rows: Value, minima: [&str; 2]| {
        let claim = json!({"gram": gram, "input": rows, "output": rows, "transform": [["1", "0"], ["0", "1"]], "minima_squared": minima});
        envelope("gauss", claim)
    };
    let basis = as_it_stands(false, json!([["1", "0"], ["1/2", "1"]]), ["1", "5/4"]);
    let mut text = verdicts(
        &basis,
        [
            ("/claim/input", json!([["1", "0"]])),
            ("/claim/output", json!([["1", "0", "0"], ["1/2", "1", "0"]])),
            ("/claim/transform/1/0", json!("1")),
            ("/claim/transform/1/0", json!("1/2")),
            ("/claim/minima_squared/0", json!("5/4")),
            ("/claim/minima_squared/1", json!("5")),
            ("/claim/gram", json!(true)),
        ],
    );
    // Here the input changes with the output, so that the product still holds.
    let form = |a, b, c| as_it_stands(true, json!([[a, b], [b, c]]), [a, c]);
    assert!(check(&form("2", "-1", "2")).is_ok());
    let doubled = changed(
        &as_it_stands(false, json!([["2", "0"], ["0", "2"]]), ["4", "4"]),
        "/claim/input/0/0",
        json!("1"),
    );
    let sublattice = changed(&doubled, "/claim/transform/0/0", json!("2"));
    for certificate in [form("2", "-1.001", "2"), form("2", "-1", "1.999"), form("0", "0", "2"), sublattice] {
        text += &format!("{}\n", check(&certificate).unwrap_err());
    }
    insta::assert_snapshot!(text);
}

#[test]
fn ring_rules() {
    // Over the Eisenstein ring, (1 + w)/3 is a vertex of the cell.
    let claim = |x: &str, y: &str, minimum: &str| {
        let (rows, unit) = (
            json!([["1", "0", "0", "0"], [x, y, "1", "0"]]),
            json!([["1", "0", "0", "0"], ["0", "0", "1", "0"]]),
        );
        envelope(
            "gauss",
            json!({"ring": "eisenstein", "gram": false, "input": rows, "output": rows, "transform": unit, "minima_squared": ["1", minimum]}),
        )
    };
    let vertex = claim("1/3", "1/3", "4/3");
    let hurwitz = json!({"ring": "hurwitz", "delta": "3/4", "eta": "1/2", "gram": false,
        "input": [["0", "1", "0", "0"]], "transform": [["0", "0", "1", "0"]], "output": [["-1", "-1", "-1", "2"]]});
    let form = json!({"ring": "gaussian", "delta": "3/4", "eta": "1/2", "gram": true,
        "input": [["2", "0"]], "transform": [["0", "1"]], "output": [["2", "0"]]});
    let doubled = changed(&envelope("lll", form.clone()), "/claim/output/0/0", json!("4"));
    let text = verdicts(
        &vertex,
        [
            ("/claim/ring", json!("sqrt-7")),
            ("/claim/ring", json!("hurwitz")),
            ("/claim/transform/1/1", json!("1/2")),
            ("/claim/transform/1/1", json!("1")),
        ],
    ) + &verdicts(
        &envelope("lll", hurwitz),
        [
            // i·j = k, and j·i = -k.
            ("/claim/output/0", json!(["1", "1", "1", "-2"])),
            ("/claim/delta", json!("1/2")),
            ("/claim/eta", json!("0.62")),
        ],
    ) + &verdicts(&envelope("lll", form), [("/claim/input/0/1", json!("1"))]);
    let others = [claim("1/3", "0.34", "1"), changed(&doubled, "/claim/transform/0/0", json!("1"))]
        .map(|false_claim| format!("{}\n", check(&false_claim).unwrap_err()));
    insta::assert_snapshot!(text + &others.concat());
}

#[test]
fn rows_over_a_ring_are_counted_as_such() {
    // Over the Gaussian integers, with the inner product of the last two rows and the norm of the last.
    let form = |inner: &str, last: &str| {
        let rows = matrix(&format!(
            "0 0 0 0 0 0 0 0; 0 0 4 0 0 0 0 0; 0 0 0 0 4 0 {inner} 0; 0 0 0 0 {inner} 0 {last} 0"
        ));
        let unit = matrix("1 0 0 0 0 0 0 0; 0 0 1 0 0 0 0 0; 0 0 0 0 1 0 0 0; 0 0 0 0 0 0 1 0");
        envelope(
            "lll",
            json!({"ring": "gaussian", "delta": "3/4", "eta": "1/2", "gram": true, "input": rows, "output": rows, "transform": unit}),
        )
    };
    let hinted = with(&form("2", "3"), "witness/orthogonalizer", strings(&identity(6)));
    for (bad, condition) in [
        (form("2", "1"), Condition::Independence),
        (form("2.1", "3"), Condition::SizeReduction),
        (form("2", "2.9"), Condition::Lovasz),
    ] {
        assert!(pair(&hinted, &bad, condition).contains("at row 4"));
    }
    assert!(check(&form("2.1", "3")).unwrap_err().to_string().contains("mu(4,3)"));
    let (rows, unit) = (matrix("2 0 0 1; 0 -1 3 0"), matrix("1 0 0 0; 0 0 1 0"));
    let claim = json!({"ring": "gaussian", "gram": true, "input": rows, "output": rows, "transform": unit, "minima_squared": ["2", "3"]});
    check(&envelope("gauss", claim)).unwrap();
}

#[test]
fn volume_rules() {
    let text =
        verdicts(
            &committed("volumes/real-3-operator"),
            [
                ("/claim/parameters/field", json!("octonion")),
                ("/claim/parameters/radius", json!("2.51")),
                ("/claim/closed_form", json!("Pi")),
                ("/claim/value/upper", json!("9912")),
            ],
        ) + &verdicts(
            &committed("volumes/quaternion-10-frobenius"),
            [("/claim/parameters/n", json!("65")), ("/claim/parameters/radius", json!("3"))],
        ) + &verdicts(&committed("volumes/hurwitz-mass"), [("/claim/parameters/ring", json!("gaussian"))]);
    insta::assert_snapshot!(text);
}

#[test]
fn spectrum_rules() {
    let (bands, next, trace) =
        (committed("spectrum/s4-3"), committed("spectrum/s1.5-3"), committed("spectrum/s1.1-3"));
    let vectors = |certificate: &Value, chosen: &[usize]| {
        chosen.iter().map(|&n| certificate["witness"]["vectors"][n].clone()).collect::<Value>()
    };
    let values = &bands["claim"]["values"];
    let text = verdicts(
        &bands,
        [
            ("/claim/s", json!("1")),
            ("/claim/s", json!("4.000001")),
            ("/claim/s", json!("101")),
            ("/claim/values", json!([])),
            ("/claim/values", json!([values[0], values[2], values[1]])),
            ("/claim/values/2/upper", json!("0.0285664")),
            ("/claim/values/2/lower", json!("0.0285665")),
            ("/witness", json!({})),
            ("/witness/order", json!("2")),
            ("/witness/order", json!("3201")),
            ("/witness/vectors", vectors(&bands, &[0, 1])),
            ("/witness/vectors", vectors(&bands, &[0, 1, 0])),
            ("/witness/vectors/1", json!([])),
            ("/witness/vectors/0/3", json!("0")),
        ],
    ) + &verdicts(&next, [("/witness/vectors", vectors(&next, &[0, 1, 2]))])
        + &verdicts(
            &trace,
            [
                ("/witness/vectors", vectors(&trace, &[0, 1, 1])),
                ("/witness/vectors", vectors(&trace, &[0, 2, 1])),
            ],
        )
        + &verdicts(
            &committed("spectrum/s4-collatz-wielandt"),
            [
                ("/claim/values/0/lower", json!("0.19946")),
                ("/witness/polynomial", json!([])),
                ("/witness/polynomial", json!(["1", "2"])),
                ("/witness/polynomial/0", json!("9".repeat(2000))),
            ],
        );
    insta::assert_snapshot!(text);
}

/// The vectors are true ones, of the first and the third eigenvalue. Only the trace shows that one was skipped.
#[test]
fn the_third_eigenvalue_does_not_pass_for_the_second() {
    let mut certificate = committed("spectrum/s1.1-3");
    for list in ["/claim/values", "/witness/vectors"] {
        certificate.pointer_mut(list).unwrap().as_array_mut().unwrap().remove(1);
    }
    assert!(check(&certificate).unwrap_err().to_string().contains("eigenvalue 2 is not separated"));
}

#[test]
fn constant_rules() {
    let claim = json!({"name": "zeta", "parameters": {"s": "3"}, "closed_form": "zeta(3)", "value": {"lower": "1.202056903", "upper": "1.202056904"}});
    let exact = json!({"name": "root", "parameters": {"x": "1/9", "n": "2"}, "value": {"lower": "1/3", "upper": "1/3"}});
    let close = json!({"name": "zeta", "parameters": {"s": "21"}, "value": {"lower": "1", "upper": "2"}});
    let text = verdicts(
        &envelope("constant", claim),
        [
            ("/kind", json!("density")),
            ("/claim/name", json!("log")),
            ("/claim/parameters", json!({})),
            ("/claim/parameters/s", json!("1")),
            ("/claim/parameters/s", json!("1e7")),
            ("/claim/closed_form", json!("zeta(5)")),
            ("/claim/value/lower", json!("1.20205690316")),
            ("/claim/value/upper", json!("1.20205690315")),
            ("/witness", json!({"order": "5"})),
        ],
    ) + &verdicts(
        &envelope("constant", exact),
        [("/claim/value/upper", json!("0.33333333333333333333"))],
    ) + &verdicts(
        &envelope("constant", close),
        [("/claim/parameters/s", json!("100000")), ("/claim/value/upper", json!("2".repeat(20_000)))],
    ) + &verdicts(
        &committed("constants/variance"),
        [("/witness/vectors", json!([["1"]])), ("/witness/vectors/1/2", json!("0"))],
    ) + &verdicts(&committed("constants/centred-mean"), [("/witness/polynomial/2", json!("0"))])
        + &verdicts(
            &committed("constants/limit-density"),
            [("/claim/parameters/y", json!("1/5")), ("/claim/parameters/y", json!("1/2"))],
        );
    insta::assert_snapshot!(text);
}

#[test]
fn an_enclosure_has_exactly_its_two_fields() {
    let text = committed("constants/mean").to_string();
    let is_read = |text: &str| Certificate::from_json(text.as_bytes()).is_ok();
    assert!(is_read(&text));
    for (from, to) in [
        ("\"lower\"", "\"low\""),
        ("\"lower\"", "\"lower\":\"0\",\"lower\""),
        ("\"lower\"", "\"mid\":\"0\",\"lower\""),
    ] {
        assert!(!is_read(&text.replace(from, to)), "{to}");
    }
}

/// However poor the witness, the checker's enclosure must hold the true value. So of the two claims that
/// leave out only the true enclosure, neither may pass, while a loose one often does.
#[test]
fn no_witness_proves_a_claim_that_misses_the_value() {
    let names = [
        "spectrum/s4-3",
        "spectrum/s1.5-3",
        "spectrum/s1.1-3",
        "spectrum/s4-collatz-wielandt",
        "constants/variance",
        "constants/centred-mean",
        "constants/tail-constant",
        "constants/gamma",
        "constants/limit-density",
        "constants/trace-3",
    ];
    let mut loose = 0;
    for mut random in Random::cases(150) {
        let mut certificate = committed(random.pick(&names));
        let (order, cut) = (4 + random.below(30), random.below(3) * 15);
        let mut damage = |list: &mut Value| {
            let list = list.as_array_mut().unwrap();
            list.truncate(order - random.below(3));
            // Dropping the last digits of each entry rounds the vector.
            let cut = cut.min(list[0].as_str().unwrap().len().saturating_sub(4));
            for entry in list {
                let digits = entry.as_str().unwrap();
                let kept = &digits[..digits.len().saturating_sub(cut)];
                *entry = json!(if kept.ends_with(|c: char| c.is_ascii_digit()) { kept } else { "0" });
            }
        };
        let witness = &mut certificate["witness"];
        if let Some(vectors) = witness.get_mut("vectors") {
            vectors.as_array_mut().unwrap().iter_mut().for_each(&mut damage);
            witness["order"] = json!(order.to_string());
        } else {
            damage(&mut witness["polynomial"]);
        }
        let whole = json!({"lower": "-100", "upper": "100"});
        let count = certificate["claim"]["values"].as_array().map(Vec::len);
        let place = count.map_or("/claim/value".into(), |count| {
            format!("/claim/values/{}", count - 1 - random.below(count.min(2)))
        });
        let truth = certificate.pointer(&place).unwrap().clone();
        if let Some(count) = count {
            certificate["claim"]["values"] = json!(vec![&whole; count]);
        }
        loose += usize::from(check(&changed(&certificate, &place, whole)).is_ok());
        let end =
            |name: &str| q(&truth[name].as_str().unwrap().parse::<Number>().unwrap().to_string()).to_string();
        for claimed in
            [json!({"lower": "-100", "upper": end("lower")}), json!({"lower": end("upper"), "upper": "100"})]
        {
            let verdict = check(&changed(&certificate, &place, claimed));
            assert!(
                matches!(&verdict, Err(VerifyError::Rejected(why)) if [Condition::Value, Condition::Evidence].contains(&why.condition())),
                "{certificate}: {verdict:?}"
            );
        }
    }
    assert!(loose > 50, "{loose}");
}
