//! Inputs that defeat doubles, with answers computed by PARI/GP 2.15.2 and FLINT.

use latcert::{Lll, LllError, Matrix, Method};
use num_traits::Zero;

use crate::oracle::{self, Q, integer, q, to_rows};
use crate::reduction::confirmed;

fn read(name: &str) -> Matrix {
    let path = format!("{}/tests/data/hard/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    latcert::read_matrix(&std::fs::read(path).unwrap()).unwrap().matrix
}

const TRIANGULAR_MINIMUM: &str = "19775372985887632711264172718581081454149632703387154133468135819781591089527403880910909864445086638343909248138132887368278502379415083541632647751105381370211764671966318100005581025985690014016284390746988259129904122861492889082361650246211522573457331264801148337056314955156945357418223354518989245472379188787415194162960400030541395509657702484134762899718925827";

#[test]
fn rank_determinant_and_minimum_are_the_known_ones() {
    let two = |exponent: i32| integer(2).pow(exponent);
    let a = &to_rows(&read("2x2-beyond-double-range"))[1][0] / integer(11);
    let triangular = to_rows(&read("shuffled-triangular-wide-scales"));
    let pivots: Q =
        triangular.iter().map(|row| row.iter().rfind(|entry| !entry.is_zero()).unwrap()).product();
    let cases = [
        ("empty", 0, q("1"), None),
        ("dependent-zero-duplicate-rows", 4, q("2394809"), Some((q("29"), 2))),
        ("2x2-beyond-double-range", 2, q("25") * &a * &a, Some((q("25"), 2))),
        ("shuffled-triangular-wide-scales", 8, &pivots * &pivots, Some((q(TRIANGULAR_MINIMUM), 2))),
        ("mu-just-over-half", 2, two(324), Some((two(162), 2))),
        ("svp-near-tie", 3, two(600) + q("3") * two(400) + two(200), Some((two(200), 2))),
        ("gram-e8-huge-entries", 8, q("1"), Some((q("2"), 240))),
        ("gram-semidefinite", 4, q("5"), Some((q("2"), 20))),
    ];
    for (name, rank, determinant, minimum) in cases {
        let is_gram = name.starts_with("gram");
        for (method, eta) in [(Method::Auto, "51/100"), (Method::Auto, "1/2"), (Method::Exact, "1/2")] {
            let reduction = confirmed(&to_rows(&read(name)), is_gram, ("99/100", eta), method);
            let gram = oracle::nonzero_gram(&to_rows(reduction.output()), is_gram);
            assert_eq!((reduction.rank(), oracle::determinant(&gram)), (rank, determinant.clone()), "{name}");
            assert_eq!(oracle::minimum(&gram), minimum, "{name}");
        }
    }
}

#[test]
fn mu_just_over_a_half_meets_only_the_looser_eta() {
    let basis = read("mu-just-over-half");
    Lll::new().certify(&basis, &basis).unwrap();
    let error = Lll::new().eta("1/2".parse().unwrap()).certify(&basis, &basis).unwrap_err();
    assert!(error.to_string().starts_with("size reduction fails at row 2"), "{error}");
}

#[test]
fn the_indefinite_form_is_refused_at_its_third_minor() {
    for method in [Method::Auto, Method::Exact] {
        let error = Lll::new().method(method).reduce_gram(&read("gram-indefinite")).unwrap_err();
        assert!(matches!(error, LllError::Indefinite { order: 3, .. }), "{error}");
    }
}
