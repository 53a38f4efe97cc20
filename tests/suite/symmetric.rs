//! Reduction with symmetries.

use latcert::{Group, Matrix, Symmetric, SymmetricReduction, read_matrix};
use num_traits::Signed;
use serde_json::Value;

use crate::oracle::{self, Random, Rows, integer, product, q, to_matrix, to_rows, transpose};
use crate::run::Folder;
use crate::vectors::reverify;

const G2: &str = include_str!("../../examples/g2.txt");
const SELF_ADJOINT: &str = include_str!("../../examples/self-adjoint.txt");

fn read(text: &str) -> Matrix {
    read_matrix(text.as_bytes()).unwrap().matrix
}

fn printed(example: &str, name: &str) -> Matrix {
    let examples: Value = serde_json::from_str(include_str!("../data/symmetric/examples.json")).unwrap();
    read(&examples[example][name].to_string().replace('"', ""))
}

fn as_in_the_paper(group: &str) -> Symmetric {
    Symmetric::new(group.parse().unwrap()).delta("9/10".parse().unwrap())
}

#[test]
fn the_worked_examples_give_the_printed_gamma() {
    let reduction = as_in_the_paper("so").reduce_self_adjoint(&read(SELF_ADJOINT)).unwrap();
    assert_eq!((reduction.gamma(), reduction.reflections()), (&printed("so8", "gamma"), 6));
    assert_eq!(*reduction.output(), printed("so8", "T_reduced"));
    let rounded = printed("so8", "H_T_printed_not_positive_definite");
    assert!(as_in_the_paper("so").reduce(&rounded).is_err());
    assert_eq!(as_in_the_paper("so").project(true).reduce(&rounded).unwrap().gamma(), reduction.gamma());

    let projected = as_in_the_paper("g2").project(true).reduce(&read(G2)).unwrap();
    assert_eq!((projected.gamma(), projected.reflections()), (&printed("g2", "gamma"), 12));
    assert!((q("4/1000")..q("5/1000")).contains(&q(&projected.distance().unwrap().to_string())));
    let direct = as_in_the_paper("g2").reduce(&printed("g2", "H_projected")).unwrap();
    assert_eq!((direct.output(), direct.distance()), (projected.output(), None));
    let exact = as_in_the_paper("g2").reduce(&printed("g2", "H_exact")).unwrap();
    assert_eq!(*exact.output(), printed("g2", "H_exact_reduced"));
}

#[test]
fn the_samples_take_the_known_number_of_reflections() {
    for (group, text, reflections) in [
        ("sp", include_str!("../data/symmetric/sp4.gram"), 14),
        ("so", include_str!("../data/symmetric/so8.gram"), 53),
        ("g2", include_str!("../data/symmetric/g2.gram"), 8),
    ] {
        assert_eq!(as_in_the_paper(group).reduce(&read(text)).unwrap().reflections(), reflections);
    }
}

#[test]
fn random_forms_of_every_type_are_reduced() {
    let sized = [("sl", 1), ("sl", 5), ("sl", 14), ("sp", 2), ("sp", 14), ("so", 3), ("so", 4), ("so", 13)];
    let others = "g2 A1 A2 A4 B2 B4 C2 C3 D3 D4 D5 G2 F4 E6 E7 E8".split(' ').map(|name| (name, 0));
    for ((name, order), seed) in sized.into_iter().chain(others).zip(1..) {
        let group: Group = name.parse().unwrap();
        let order = group.order().unwrap_or(order);
        let bits = if order < 20 { 150 } else { 20 };
        for form in group.random_forms(order, bits, seed).unwrap().take(if order < 20 { 3 } else { 1 }) {
            let reduction = Symmetric::new(group).reduce(&form).unwrap();
            assert!(order == 1 || reduction.reflections() > 0, "{name}");
            if order > 20 {
                continue;
            }
            reverify(reduction.certificate());
            let (gamma, output) = (to_rows(reduction.gamma()), to_rows(reduction.output()));
            assert_eq!(product(&product(&transpose(&gamma), &to_rows(&form)), &gamma), output);
            assert_eq!(oracle::determinant(&gamma), integer(1));
            let (delta, eta) = oracle::quality(&output).unwrap();
            assert!(name != "sl" || (delta >= q("99/100") && eta <= q("1/2")), "{output:?}");
        }
    }
}

/// The real and the imaginary part.
fn parts(matrix: &Matrix) -> [Rows; 2] {
    [0, 1]
        .map(|k| to_rows(matrix).iter().map(|row| row.iter().skip(k).step_by(2).cloned().collect()).collect())
}

#[test]
fn period_matrices_are_moved_by_gamma_and_reduced() {
    for mut random in Random::cases(12) {
        let g = 1 + random.below(4);
        let (square, basis) = (random.matrix(g, g, 12), random.unimodular(g, 6).0);
        let x = oracle::from_fn(g, g, |i, j| (&square[i][j] + &square[j][i]) / integer(97));
        let (y, scale) =
            (oracle::gram(&basis), q(random.pick(&["1", "1/1000", "1/1000000000000000000000000000000"])));
        let entry = |i: usize, j: usize| [x[i][j / 2].clone(), &y[i][j / 2] * &scale][j % 2].clone();
        let input = to_matrix(&oracle::from_fn(g, 2 * g, entry));
        let reduction = Symmetric::new("sp".parse().unwrap()).reduce_period(&input).unwrap();
        reverify(reduction.certificate());

        // γ·(τ; I) = (τ'; I)·(Cτ + D), with a complex matrix written as the real one (X, Y; -Y, X).
        let ([x, y], [new_x, new_y], gamma) =
            (parts(&input), parts(reduction.output()), to_rows(reduction.gamma()));
        let real = product(&gamma, &[x, oracle::identity(g)].concat());
        let imaginary = product(&gamma, &[y, oracle::from_fn(g, g, |_, _| integer(0))].concat());
        let moved = oracle::from_fn(2 * g, 2 * g, |i, j| [&real, &imaginary][j / g][i][j % g].clone());
        let turned = oracle::from_fn(g, 2 * g, |i, j| {
            if j < g { -&moved[g + i][g + j] } else { moved[g + i][j - g].clone() }
        });
        let sides = oracle::from_fn(g, 2 * g, |i, j| [&new_x, &new_y][j / g][i][j % g].clone());
        assert_eq!(product(&sides, &[&moved[g..], &turned].concat()), moved[..g]);

        assert!(new_x.iter().flatten().all(|entry| entry.abs() <= q("1/2")));
        assert!(new_x[0][0].pow(2) + new_y[0][0].pow(2) >= q("99/100"));
        assert!(oracle::quality(&new_y).unwrap().0 >= q("99/100"));
    }
}

#[test]
fn self_adjoint_matrices_are_conjugated() {
    for mut random in Random::cases(10) {
        let n = 3 + random.below(4);
        let square = random.matrix(n, n, 12);
        let weight = |i: usize| integer(if 2 * i + 1 == n { 2 } else { 1 });
        let t = oracle::from_fn(n, n, |i, j| (&square[n - 1 - i][j] + &square[j][n - 1 - i]) / weight(i));
        let reduction: SymmetricReduction =
            as_in_the_paper("so").reduce_self_adjoint(&to_matrix(&t)).unwrap();
        reverify(reduction.certificate());
        let gamma = to_rows(reduction.gamma());
        assert_eq!(product(&t, &gamma), product(&gamma, &to_rows(reduction.output())));
    }
}

#[test]
fn commands() {
    let folder = Folder::with(&[
        ("g2", G2),
        ("t", SELF_ADJOINT),
        ("tau", include_str!("../../examples/period.txt")),
        ("plane", "[[5 7][7 10]]"),
        ("near", "[[5 7][7 10.01]]"),
        ("negative", "[[-1 0][0 -1]]"),
        ("wide", "[[1 0 0][0 1 0]]"),
        ("identity", "[[1 0 0][0 1 0][0 0 1]]"),
        ("below", "[[1-2i]]"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "symmetric plane --group sp -c c.json",
        "verify c.json --input plane",
        "symmetric plane --group sl --json",
        "symmetric near --group sp",
        "symmetric near --group sp --project",
        "symmetric g2 --group g2",
        "symmetric t --self-adjoint -d 9/10",
        "symmetric tau --period",
        "symmetric below --period",
        "symmetric identity --self-adjoint",
        "symmetric g2 --self-adjoint",
        "symmetric negative --group sp",
        "symmetric wide --group sl",
        "symmetric identity --group sp",
        "symmetric plane --group E8",
        "symmetric plane --group E9",
        "symmetric plane --group sp -d 1",
        "random --group sp --n 4 --bits 12 --seed 1",
        "random --group so --n 3 --bits 12 --seed 2",
        "random --group A1 --bits 12 --seed 3",
        "random --group A30 --seed 3",
    ]));
}
