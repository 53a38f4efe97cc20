//! Tests with other programs and their data. They run only with `--ignored`.

use std::fs;

use crate::oracle::{Rows, gram, product, to_rows, transpose};
use crate::run::Folder;

const FRACTIONS: &str = "[[1/2 -3 7][100000000000000000000001 5 -2/3]]";

/// Runs a program that has to succeed, and returns what it printed.
#[track_caller]
fn printed(folder: &Folder, program: &str, arguments: &str, input: &str) -> String {
    let outcome = folder.run(program, arguments, input);
    assert_eq!(outcome.status, 0, "{program} {arguments}: {outcome}");
    outcome.out
}

fn latcert(folder: &Folder, arguments: &str, input: &str) -> String {
    printed(folder, crate::run::LATCERT, arguments, input)
}

#[test]
#[ignore = "needs fplll and latticegen"]
fn fplll_reads_our_result_and_we_certify_its_own() {
    let folder = Folder::with(&[]);
    let generated = ["r 30 300", "q 40 20 20 p", "u 1 10"]
        .map(|shape| printed(&folder, "latticegen", &format!("-randseed 1 {shape}"), ""));
    for input in generated.iter().map(String::as_str).chain(["[[6 0][0 0][10 0][1 7]]"]) {
        fs::write(folder.path("input"), input).unwrap();
        let ours = latcert(&folder, "lll input -c ours.json", "");
        latcert(&folder, "verify ours.json --input input", "");
        // With weaker parameters fplll has nothing to change.
        let echoed = printed(&folder, "fplll", "-d 0.9 -e 0.6", &ours);
        let matrix = |text: &str| latcert::read_matrix(text.as_bytes()).unwrap().matrix;
        assert_eq!(matrix(&echoed), matrix(&ours));
        // fplll promises a little less than it is asked for.
        latcert(&folder, "certify input - -d 0.98 -e 0.52", &printed(&folder, "fplll", "", input));
    }
}

#[test]
#[ignore = "needs gp"]
fn pari_reads_our_result_and_we_certify_its_own() {
    let folder = Folder::with(&[]);
    for input in [FRACTIONS, "[[6 0][0 0][10 0][1 7]]", "[[3 4]]", "[[3][5]]", "[[5]]"] {
        fs::write(folder.path("input"), input).unwrap();
        latcert(&folder, "lll input --columns --to pari -o output -u transform", "");
        let matrix = input.replace("][", ";").replace(' ', ",").replace("[[", "Mat([").replace("]]", "])");
        let script = format!(
            "M = {matrix}; T = read(\"transform\"); print([type(T), M * T == read(\"output\"), abs(matdet(T))])"
        );
        assert_eq!(printed(&folder, "gp", "-q -f", &script), "[\"t_MAT\", 1, 1]\n");
        for shown in ["print(M * qflll(M, 1))", "M * qflll(M, 1)"] {
            let script =
                format!("M = {matrix}; d = denominator(M); M *= d; {}", shown.replace("M * q", "M / d * q"));
            latcert(&folder, "certify input - --columns -d 0.98", &printed(&folder, "gp", "-q -f", &script));
        }
    }
}

#[test]
#[ignore = "needs fplll"]
fn fplll_reads_our_result_of_random() {
    let folder = Folder::with(&[]);
    latcert(&folder, "random --n 100 --max-det 2^1000 --seed 1 -o input", "");
    latcert(&folder, "certify input - -d 0.74 -e 0.52", &printed(&folder, "fplll", "-d 0.75 input", ""));
}

#[test]
#[ignore = "needs gp"]
fn pari_reads_our_result_of_hnf_and_of_closed_forms() {
    let folder = Folder::with(&[("reversed", "[7, 2, 9, 16; 4, 4, 8, 12; 6, 1, 7, 3]")]);
    latcert(&folder, "hnf reversed --columns --to pari -o form", "");
    let script = "J = matrix(3, 3, i, j, i + j == 4); print(mathnf(J * read(\"reversed\")) == J * read(\"form\")[, 1..3] * J)";
    assert_eq!(printed(&folder, "gp", "-q -f", script), "1\n");
    for words in [
        "sublattice-constant 7",
        "diagonal-limit 5 2 3",
        "diagonal-product-slope 3",
        "diagonal-product-asymptote 2 100",
        "diagonal-product-asymptote 300 2^80",
        "unit-diagonal 10 11",
        "unit-diagonal-limit 3",
        "hu-step-probability 1 607",
    ] {
        let json: serde_json::Value =
            serde_json::from_str(&latcert(&folder, &format!("constant {words} --json"), "")).unwrap();
        let [form, lower, upper] = [
            &json["claim"]["closed_form"],
            &json["claim"]["value"]["lower"],
            &json["claim"]["value"]["upper"],
        ]
        .map(|text| text.as_str().unwrap());
        let script = format!("default(realprecision, 60)\nx = {form}; print({lower} < x && x < {upper})");
        assert_eq!(printed(&folder, "gp", "-q -f", &script), "1\n", "{words}");
    }
}

#[test]
#[ignore = "needs LATCERT_FPLLL_LATTICES, the folder tests/lattices of fplll's source"]
fn the_test_lattices_of_fplll_reduce_and_verify() {
    let folder = Folder::with(&[]);
    let mut count = 0;
    for entry in fs::read_dir(std::env::var("LATCERT_FPLLL_LATTICES").unwrap()).unwrap() {
        let (path, name) =
            entry.map(|entry| (entry.path(), entry.file_name().into_string().unwrap())).unwrap();
        if name.ends_with(".md") {
            continue;
        }
        fs::write(folder.path("input"), fs::read(path).unwrap()).unwrap();
        let gram = if name.starts_with("grammatrix") && !name.ends_with("_out") { "--gram" } else { "" };
        for eta in ["0.51", "1/2"] {
            latcert(&folder, &format!("lll input {gram} -e {eta} -c certificate.json"), "");
            latcert(&folder, "verify certificate.json --input input", "");
        }
        count += 1;
    }
    assert!(count >= 30, "{count}");
}

#[test]
#[ignore = "needs LATCERT_FPLLL_LATTICES, the folder tests/lattices of fplll's source"]
fn the_test_lattices_of_fplll_have_its_vectors() {
    let (folder, source) = (Folder::with(&[]), std::env::var("LATCERT_FPLLL_LATTICES").unwrap());
    for entry in fs::read_dir(source).unwrap().map(Result::unwrap) {
        fs::copy(entry.path(), folder.path(entry.file_name().to_str().unwrap())).unwrap();
    }
    let rows = |text: &str| to_rows(&latcert::read_matrix(text.as_bytes()).unwrap().matrix);
    let file = |name: &str| rows(&fs::read_to_string(folder.path(name)).unwrap());
    let proved = |arguments: &str| {
        let result = latcert(&folder, &format!("{arguments} -c certificate.json"), "");
        latcert(&folder, "verify certificate.json", "");
        rows(&result)
    };
    assert_eq!(gram(&proved("svp example_svp_in")), gram(&file("example_svp_out")));
    for case in ["", "2", "3", "4", "5"] {
        let closest = proved(&format!("cvp example_cvp_in_lattice{case} -t example_cvp_in_target{case}"));
        assert_eq!(closest, file(&format!("example_cvp_out{case}")));
    }
    // These answers are coefficients, the last on the dual basis.
    latcert(&folder, "lattice example_dsvp_in --dual -o dual", "");
    assert_eq!(gram(&proved("svp dual")), gram(&product(&file("example_dsvp_out"), &file("dual"))));
    for name in ["grammatrix_dimension4", "grammatrix_dimension7"] {
        let norm = |x: &Rows| product(&product(x, &file(name)), &transpose(x));
        assert_eq!(norm(&proved(&format!("svp {name} --gram"))), norm(&file(&format!("{name}_out"))));
    }
    assert_eq!(proved("svp example_list_cvp_in_lattice --count"), rows("196560"));
}
