//! The Gauss algorithm against the paper's map on complex fractions, and its experiments and figures.

use latcert::{Complex, Figure, Gauss, GaussAlgorithm, Limit, Matrix, RequestError, StepCounts};
use num_traits::{Signed, Zero};

use crate::oracle::{self, Q, Random, integer, number, product, q, to_matrix, to_rows, transpose};
use crate::run::Folder;

const ALGORITHMS: [GaussAlgorithm; 2] = [GaussAlgorithm::Standard, GaussAlgorithm::Centred];

/// The quotients of x + iy, and where it leaves the disc. Nothing is returned for a point outside it.
fn by_definition(algorithm: GaussAlgorithm, mut x: Q, mut y: Q) -> (Vec<Q>, Complex) {
    let centred = algorithm == GaussAlgorithm::Centred;
    let mut quotients = Vec::new();
    while &x / (&x * &x + &y * &y) >= integer(1 + u8::from(centred)) {
        let norm = &x * &x + &y * &y;
        (x, y) = (x / &norm, -y / norm);
        let m = if centred { (&x - q("1/2")).ceil() } else { x.floor() };
        x -= &m;
        if x.is_negative() {
            (x, y) = (-x, -y);
        }
        quotients.push(m);
    }
    (quotients, Complex { re: number(&x), im: number(&y) })
}

#[test]
fn the_steps_are_those_of_the_complex_map() {
    for mut random in Random::cases(200) {
        let x = integer(random.below(500) as u64 + 1) / integer(1000);
        let y = integer(random.below(9) as u64 + 1) / integer(10).pow(1 + random.below(8) as i32);
        let basis = Complex { re: number(&x), im: number(&y) }.basis().unwrap();
        for algorithm in ALGORITHMS {
            let mut gauss = Gauss::new(&basis).unwrap();
            assert_eq!(gauss.translate(algorithm).quotient, 0.into());
            let quotients: Vec<Q> = std::iter::from_fn(|| gauss.step(algorithm))
                .map(|step| q(&step.quotient.to_string()))
                .collect();
            assert_eq!(
                (quotients, Complex::ratio(&gauss.current()).unwrap()),
                by_definition(algorithm, x.clone(), y.clone())
            );
            assert_eq!(
                gauss.reduce().unwrap().output(),
                Gauss::new(&basis).unwrap().reduce().unwrap().output()
            );
        }
    }
}

#[test]
fn both_minima_are_those_that_a_search_finds() {
    for mut random in Random::cases(150) {
        let columns = 2 + random.below(2);
        let small = oracle::from_fn(2, columns, |_, _| integer(random.below(7) as i64 - 3) / integer(2));
        let gram = product(&small, &transpose(&small));
        if oracle::determinant(&gram).is_zero() {
            assert!(matches!(Gauss::new(&to_matrix(&small)), Err(RequestError::Invalid(_))));
            continue;
        }
        let norm = |(x, y): (i64, i64)| {
            &gram[0][0] * integer(x * x) + &gram[0][1] * integer(2 * x * y) + &gram[1][1] * integer(y * y)
        };
        let vectors =
            || (-8..=8).flat_map(|x| (0..=8).map(move |y| (x, y))).filter(|&vector| vector != (0, 0));
        let first = vectors().min_by_key(|&vector| norm(vector)).unwrap();
        let second = vectors().filter(|(x, y)| x * first.1 != y * first.0).map(norm).min().unwrap();
        let expected = [number(&norm(first)), number(&second)];
        for gauss in [Gauss::new(&to_matrix(&small)), Gauss::from_gram(&to_matrix(&gram))] {
            assert_eq!(*gauss.unwrap().reduce().unwrap().minima_squared(), expected, "{small:?}");
        }
    }
}

/// The hexagonal lattice has the most ties. In a long basis it goes through the fast path.
#[test]
fn the_fast_path_ends_at_the_same_basis_as_the_steps() {
    let mut rows = to_rows(&Matrix::from_rows([[1, -1, 0], [0, 1, -1]]).unwrap());
    let mut random = Random::cases(1).next().unwrap();
    for _ in 0..150 {
        let m = random.integer(40);
        rows = vec![rows[1].clone(), rows[0].iter().zip(&rows[1]).map(|(a, b)| a + b * &m).collect()];
    }
    for gauss in
        [Gauss::new(&to_matrix(&rows)), Gauss::from_gram(&to_matrix(&product(&rows, &transpose(&rows))))]
    {
        let (at_once, mut stepwise) = (gauss.clone().unwrap().reduce().unwrap(), gauss.unwrap());
        stepwise.translate(GaussAlgorithm::Centred);
        while stepwise.step(GaussAlgorithm::Centred).is_some() {}
        assert_eq!(*at_once.minima_squared(), [2.into(), 2.into()]);
        assert_eq!(at_once.transform(), stepwise.reduce().unwrap().transform());
    }
}

#[test]
fn complex_numbers_are_read_as_people_type_them() {
    for (text, expected) in [
        ("0.5+0.25i", "1/2+1/4i"),
        ("-1/2 - 1/3*I", "-1/2-1/3i"),
        ("(1+2j)", "1+2i"),
        ("i", "0+1i"),
        ("-i", "0-1i"),
        ("1e-1+1e+1i", "1/10+10i"),
        ("\u{2212}2.5e-1i", "0-1/4i"),
        ("3", "3+0i"),
        ("2i/3 + 1/2", "1/2+2/3i"),
        ("3+I*2", "3+2i"),
    ] {
        assert_eq!(text.parse::<Complex>().unwrap().to_string(), expected);
    }
    for text in ["", "1+", "1+2", "1 2i", "1++2i", "ii", "1+2+3i", "1/0i", "(1+2i"] {
        assert!(text.parse::<Complex>().is_err(), "{text}");
    }
}

#[test]
fn the_grid_counts_are_those_of_the_complex_map() {
    for (algorithm, n) in ALGORITHMS.into_iter().flat_map(|algorithm| [4, 13, 30].map(|n| (algorithm, n))) {
        let mut expected = vec![0; 6];
        for (a, b) in (0..=n).flat_map(|a| (-n..=n).map(move |b| (a, b))).filter(|&(_, b)| b != 0) {
            expected[by_definition(algorithm, integer(a) / integer(n), integer(b) / integer(n)).0.len()] += 1;
        }
        expected[0] = 0;
        expected.truncate(expected.iter().rposition(|&count| count > 0).unwrap() + 1);
        assert_eq!(StepCounts::on_grid(algorithm, n as u64).unwrap().counts(), expected, "{algorithm:?} {n}");
    }
    // L = k needs N >= 2·Fib_k·Fib_(k+1).
    let longest = |n| StepCounts::on_grid(GaussAlgorithm::Standard, n).unwrap().counts().len() - 1;
    assert_eq!([79, 80, 207, 208].map(longest), [4, 5, 5, 6]);
    assert_eq!(StepCounts::on_grid(GaussAlgorithm::Standard, 100_001), Err(Limit::Grid.into()));
}

#[test]
fn sampled_means_are_near_the_published_ones() {
    for (algorithm, published) in ALGORITHMS.into_iter().zip(["135113/100000", "108922/100000"]) {
        let counts = StepCounts::sampled(algorithm, 400_000, 1).unwrap();
        // The standard error is under 0.001.
        assert!(
            (q(&counts.mean().to_string()) - q(published)).abs() < q("4/1000") && counts.total() == 400_000
        );
    }
}

#[test]
fn the_figures_of_the_manual_are_current() {
    let basis = latcert::read_matrix(include_bytes!("../../examples/plane.txt")).unwrap().matrix;
    let lattice = Figure::lattice(&Gauss::new(&basis).unwrap().reduce().unwrap());
    let figures =
        [lattice, Figure::fundamental_discs(4), Figure::limit_density(), Figure::spectrum(&4.into(), 20)];
    for (name, figure) in ["lattice", "discs", "density", "spectrum"].into_iter().zip(figures) {
        let committed =
            std::fs::read_to_string(format!("{}/docs/figures/{name}.svg", env!("CARGO_MANIFEST_DIR")))
                .unwrap();
        assert!(figure.unwrap().to_string().lines().eq(committed.lines()), "{name}");
    }
}

#[test]
fn commands() {
    let folder = Folder::with(&[
        ("basis", "[[31 59][37 70]]"),
        ("form", "2 3\n3 6"),
        ("dependent", "1 2\n2 4"),
        ("three", "1\n2\n3"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "gauss basis --trace -c gauss.json",
        "verify gauss.json --input basis",
        "gauss form --gram --json",
        "gauss -z -2.618+0.001i --algorithm centred --steps",
        "gauss -z 0.5",
        "gauss dependent",
        "gauss three",
        "gauss basis --gram",
        "spectrum --s 2 --count 3 --digits 10 -q",
        "spectrum --s 1",
        "spectrum --count 2 --method collatz-wielandt",
        "spectrum --digits 1e4",
        "spectrum --s 1e1000001",
        "constant --list",
        "constant exp -1/2 --digits 10 --json -q",
        "constant Tail_Constant --digits 10 -q",
        "constant zeta 5000 --digits 3",
        "constant pi --digits 0",
        "density --list",
        "density limit y=1/4 1/4 --digits 10 -q",
        "simulate gauss --samples 1e5 --seed 1",
        "simulate gauss --grid 12 --algorithm centred",
        "simulate gauss --grid 1",
        "plot lattice basis -o basis",
    ]));
    for arguments in [
        "simulate gauss --samples 2e5 --seed 7",
        "spectrum --count 6 --json",
        "constant catalan --digits 3000 --json",
        "plot discs",
    ] {
        let [one, three] =
            [1, 3].map(|threads| folder.latcert(&format!("{arguments} --threads {threads}"), ""));
        assert!(one.status == 0 && one.out == three.out, "{arguments}");
    }
}
