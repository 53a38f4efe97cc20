//! Reduction over the rings, against Gram–Schmidt on quaternions of fractions.

use latcert::{
    Format, Lll, LllError, Matrix, Method, MinimalBasis, Ring, read_matrix_over, write_matrix_over,
};
use num_traits::{One, Zero};

use crate::oracle::{Q, Random, Rows, from_fn, integer, number, q, to_matrix, to_rows};
use crate::run::Folder;

/// Each ring with the d of its field, and its squared covering radius.
const RINGS: [(Ring, i64, &str); 6] = [
    (Ring::Gaussian, 1, "1/2"),
    (Ring::Sqrt2, 2, "3/4"),
    (Ring::Eisenstein, 3, "1/3"),
    (Ring::Sqrt7, 7, "4/7"),
    (Ring::Sqrt11, 11, "9/11"),
    (Ring::Hurwitz, 1, "1/2"),
];

/// Quaternions on 1, i, j and k, with i² = -d and j² = -1.
#[derive(Clone, Copy)]
struct Field(Ring, i64);
type Scalar = [Q; 4];

impl Field {
    fn entries(self, row: &[Q]) -> Vec<Scalar> {
        let entry = |x: &[Q]| match (x, self.1 >= 3) {
            ([a, b], false) => [a.clone(), b.clone(), Q::zero(), Q::zero()],
            ([a, b], true) => [a + b / integer(2), b / integer(2), Q::zero(), Q::zero()],
            _ => [0, 1, 2, 3].map(|a| if a < 3 { &x[a] + &x[3] / integer(2) } else { &x[3] / integer(2) }),
        };
        row.chunks(self.0.degree()).map(entry).collect()
    }

    fn matrix(self, matrix: &Matrix) -> Vec<Vec<Scalar>> {
        to_rows(matrix).iter().map(|row| self.entries(row)).collect()
    }

    fn times(self, [a, b, c, d]: &Scalar, [e, f, g, h]: &Scalar) -> Scalar {
        [
            a * e - b * f * integer(self.1) - c * g - d * h,
            a * f + b * e + c * h - d * g,
            a * g - b * h + c * e + d * f,
            a * h + b * g - c * f + d * e,
        ]
    }

    fn inner(self, u: &[Scalar], v: &[Scalar]) -> Scalar {
        let terms: Vec<Scalar> =
            u.iter().zip(v).map(|([a, b, c, d], v)| self.times(&[a.clone(), -b, -c, -d], v)).collect();
        [0, 1, 2, 3].map(|a| terms.iter().map(|term| &term[a]).sum())
    }

    fn norm(self, u: &[Scalar]) -> Q {
        self.inner(u, u)[0].clone()
    }

    /// u + sign·v·m.
    fn plus(self, u: &[Scalar], sign: i64, v: &[Scalar], m: &Scalar) -> Vec<Scalar> {
        u.iter()
            .zip(v)
            .map(|(u, v)| (u, self.times(v, m)))
            .map(|(u, v)| [0, 1, 2, 3].map(|a| &u[a] + &v[a] * integer(sign)))
            .collect()
    }

    /// The elements with coordinates up to `most`, other than zero.
    fn small(self, most: i64) -> Vec<Scalar> {
        let side = 2 * most + 1;
        let all = (0..side.pow(self.0.degree() as u32)).map(|k| {
            (0..self.0.degree() as u32).map(|a| integer(k / side.pow(a) % side - most)).collect::<Vec<_>>()
        });
        all.filter(|x| !x.iter().all(Q::is_zero)).map(|x| self.entries(&x).remove(0)).collect()
    }

    /// The largest δ and the least η that independent rows meet.
    fn parameters(self, rows: &[Vec<Scalar>]) -> (Q, Q) {
        let near: Vec<Scalar> = self
            .small(2)
            .into_iter()
            .filter(|x| {
                self.norm(std::slice::from_ref(x)) <= integer(if self.0 == Ring::Hurwitz { 1 } else { 3 })
            })
            .collect();
        let (mut delta, mut eta, mut stars) = (Q::one(), q("1/2"), Vec::<Vec<Scalar>>::new());
        for row in rows {
            let (mut star, mut last) = (row.clone(), Q::zero());
            for before in &stars {
                let mu = [self.inner(before, row).map(|x| x / self.norm(before))];
                (star, last) = (self.plus(&star, -1, before, &mu[0]), self.norm(&mu));
                eta = near.chunks(1).map(|x| &self.inner(x, &mu)[0] / self.norm(x)).fold(eta, Q::max);
            }
            delta = stars
                .last()
                .map_or(delta.clone(), |before| delta.min(self.norm(&star) / self.norm(before) + last));
            stars.push(star);
        }
        (delta, eta)
    }

    /// The coordinates of the matrix of the <b_i, b_j>.
    fn gram(self, rows: &[Vec<Scalar>]) -> Rows {
        let coordinates = |[a, b, c, d]: Scalar| match self.0 {
            Ring::Hurwitz => vec![a - &d, b - &d, c - &d, d * integer(2)],
            _ if self.1 >= 3 => vec![a - &b, b * integer(2)],
            _ => vec![a, b],
        };
        rows.iter().map(|u| rows.iter().flat_map(|v| coordinates(self.inner(u, v))).collect()).collect()
    }

    fn product(self, input: &[Vec<Scalar>], transform: &Matrix) -> Vec<Vec<Scalar>> {
        let zero = self.plus(&input[0], -1, &input[0], &[1, 0, 0, 0].map(integer));
        self.matrix(transform)
            .iter()
            .map(|row| input.iter().zip(row).fold(zero.clone(), |sum, (v, m)| self.plus(&sum, 1, v, m)))
            .collect()
    }
}

#[test]
fn results_are_reduced_and_are_the_input_times_the_transform_on_the_right() {
    for mut random in Random::cases(60) {
        let (ring, d, covering) = random.pick(&RINGS);
        let (field, rows, columns, bits) =
            (Field(ring, d), 1 + random.below(4), 1 + random.below(3), random.pick(&[2, 8, 40]));
        let input =
            to_matrix(&from_fn(rows, columns * ring.degree(), |_, _| random.integer(bits) / integer(3)));
        let (delta, eta) = random.pick(&[
            (q("99/100"), q("51/100")),
            (q("1"), q("1/2")),
            (q(covering) + q("1/1000"), q("1/2")),
        ]);
        let lll = Lll::new()
            .ring(ring)
            .delta(number(&delta))
            .eta(number(&eta))
            .method(random.pick(&[Method::Auto, Method::Exact]));
        let (vectors, by_vectors) = (field.matrix(&input), lll.reduce(&input).unwrap());
        let by_gram = lll.reduce_gram(&to_matrix(&field.gram(&vectors))).unwrap();
        assert!(
            field.product(&vectors, by_vectors.transform()) == field.matrix(by_vectors.output()),
            "{input:?}"
        );
        assert_eq!(field.gram(&field.product(&vectors, by_gram.transform())), to_rows(by_gram.output()));
        for reduction in [by_vectors, by_gram] {
            let met =
                field.parameters(&field.product(&vectors, reduction.transform())[rows - reduction.rank()..]);
            assert!(met.0 >= delta && met.1 <= eta, "{ring} {input:?}");
        }
    }
}

/// A basis passes as it stands for exactly the δ and η that it meets.
#[test]
fn the_checker_is_sharp_on_every_ring() {
    let mut seen = 0;
    for mut random in Random::cases(40) {
        let (ring, d, covering) = random.pick(&RINGS);
        let input = to_matrix(&from_fn(5, 5 * ring.degree(), |_, _| random.integer(12)));
        let reduction = Lll::new().ring(ring).delta("0.9".parse().unwrap()).reduce(&input).unwrap();
        // A slight shear takes some coefficients just out of the cell, and leaves the witness of use.
        let mut rows = to_rows(reduction.output());
        let first = rows[0].clone();
        rows[1..]
            .iter_mut()
            .for_each(|row| row.iter_mut().zip(&first).for_each(|(x, first)| *x += first / integer(20)));
        let (delta, eta) = Field(ring, d).parameters(&Field(ring, d).matrix(&to_matrix(&rows)));
        if &eta * &eta * integer(4) * q(covering) >= delta {
            continue;
        }
        let mut json = Vec::new();
        reduction.certificate().write_json(&mut json).unwrap();
        let mut certificate: serde_json::Value = serde_json::from_slice(&json).unwrap();
        let strings = |rows: &Rows| {
            rows.iter().map(|row| row.iter().map(Q::to_string).collect::<Vec<_>>()).collect::<Vec<_>>()
        };
        let unit = from_fn(5, 5 * ring.degree(), |i, j| integer(u8::from(j == i * ring.degree())));
        for (field, matrix) in [("input", &rows), ("output", &rows), ("transform", &unit)] {
            certificate["claim"][field] = strings(matrix).into();
        }
        let mut passes = |delta: &Q, eta: &Q| {
            (certificate["claim"]["delta"], certificate["claim"]["eta"]) =
                (delta.to_string().into(), eta.to_string().into());
            latcert::verify(&latcert::Certificate::from_json(certificate.to_string().as_bytes()).unwrap())
                .is_ok()
        };
        assert!(passes(&delta, &eta) && !passes(&q(covering), &eta));
        for excess in [q("1/1000"), q("1/2").pow(200)] {
            assert!(
                !passes(&(&delta + &excess), &eta) && !passes(&delta, &(&eta - &excess)),
                "{ring} {input:?}"
            );
        }
        seen += usize::from(delta < Q::one() && eta > q("1/2"));
    }
    assert!(seen >= 3, "{seen}");
}

#[test]
fn both_minima_are_those_that_a_search_finds() {
    for mut random in Random::cases(30) {
        let (ring, d, _) = random.pick(&RINGS);
        let (field, input) =
            (Field(ring, d), to_matrix(&from_fn(2, 2 * ring.degree(), |_, _| random.integer(4))));
        let minimal = MinimalBasis::over(ring, &input, false).unwrap();
        let [u, v] = &field.matrix(minimal.output())[..] else { panic!() };
        let small = field.small(if ring == Ring::Hurwitz { 1 } else { 2 });
        assert_eq!(*minimal.minima_squared(), [number(&field.norm(u)), number(&field.norm(v))]);
        for n in small.iter().step_by(if ring == Ring::Hurwitz { 13 } else { 1 }) {
            let multiple = field.plus(&field.plus(v, -1, v, &[1, 0, 0, 0].map(integer)), 1, v, n);
            assert!(
                small.iter().all(|m| field.norm(&field.plus(&multiple, 1, u, m)) >= field.norm(v)),
                "{ring} {input:?}"
            );
        }
    }
}

#[test]
fn long_entries_and_dependent_rows_stay_on_the_fast_path() {
    let mut random = Random::cases(1).next().unwrap();
    for (ring, ..) in RINGS {
        let degree = ring.degree();
        let knapsack = from_fn(8, 9 * degree, |i, j| {
            if j < degree { random.integer(300) } else { integer(u8::from(j == (i + 1) * degree)) }
        });
        let lll =
            Lll::new().ring(ring).on_progress(|progress| assert!(!progress.to_string().contains("exactly")));
        assert_eq!(lll.reduce(&to_matrix(&knapsack)).unwrap().rank(), 8);
        assert_eq!(
            lll.reduce(&to_matrix(&from_fn(20, 2 * degree, |_, _| random.integer(60)))).unwrap().rank(),
            2
        );
    }
}

fn read(text: &str, ring: Ring) -> Matrix {
    read_matrix_over(text.as_bytes(), ring).unwrap_or_else(|error| panic!("{text}: {error}")).matrix
}

#[test]
fn a_form_that_is_not_semidefinite_is_refused() {
    for (text, method) in ["[[2 2+i][2-i 2]]", "[[0 i][-i 5]]"]
        .into_iter()
        .flat_map(|text| [(text, Method::Auto), (text, Method::Exact)])
    {
        let error = Lll::new()
            .ring(Ring::Hurwitz)
            .method(method)
            .reduce_gram(&read(text, Ring::Hurwitz))
            .unwrap_err();
        assert!(matches!(error, LllError::Indefinite { order: 2, .. }), "{error}");
    }
}

#[test]
fn entries_are_read_as_people_and_programs_write_them() {
    let expected = Matrix::from_rows([[3, -2, 0, 1], [1, 2, -5, 0]]).unwrap();
    for text in [
        "[[3-2i i]\n[1+2i -5]]",
        "[3 - 2*I, I; 1 + 2*I, -5]",
        "[[(3-2j), 1j], [(1+2j), (-5+0j)]]",
        "[[ 3. -2.j  0. +1.j]\n [ 1. +2.j -5. +0.j]]",
        "array([[ 3.-2.j,  0.+1.j],\n       [ 1.+2.j, -5.+0.j]])",
        " (3.0e+00-2.0e+00j)  (0.0e+00+1.0e+00j)\n (1.0e+00+2.0e+00j)  (-5.0e+00+0.0e+00j)",
        "a,b\n3\u{2212}2i,i\n2i+1,-5",
        "{{3 - 2 I, I}, {1 + 2 I, -5}}",
        "3 -2i\ti\n1 +2i\t-5",
    ] {
        assert_eq!(read(text, Ring::Gaussian), expected, "{text}");
    }
    assert_eq!(
        read_matrix_over(include_bytes!("../data/complex128.npy"), Ring::Gaussian).unwrap().matrix,
        expected
    );
    assert_eq!(
        read("1/2+1/2i+1/2j+1/2k k", Ring::Hurwitz),
        Matrix::from_rows([[0, 0, 0, 1, -1, -1, -1, 2]]).unwrap()
    );
    assert_eq!(read("[[0.5i -0.5j]]", Ring::Hurwitz).columns(), 8);
    assert!(read_matrix_over(b"(1,2) (3,4)\n(5,6) (7,8)", Ring::Gaussian).is_err());
    let mut python = Vec::new();
    write_matrix_over(&read("1/2+i/3 -i", Ring::Gaussian), Ring::Gaussian, Format::Numpy, &mut python)
        .unwrap();
    assert_eq!(python, b"array([[1/2+1j/3, -1j]])\n");
    assert_eq!(read("2+w -w", Ring::Sqrt7), Matrix::from_rows([[2, 1, 0, -1]]).unwrap());
    for mut random in Random::cases(60) {
        let (ring, ..) = random.pick(&RINGS);
        let (rows, columns) = (1 + random.below(2), (1 + random.below(2)) * ring.degree());
        let matrix = to_matrix(&from_fn(rows, columns, |_, _| random.integer(2) / integer(2)));
        for format in [
            Format::Fplll,
            Format::Pari,
            Format::Sage,
            Format::Json,
            Format::Numpy,
            Format::Plain,
            Format::Csv,
            Format::Flint,
        ] {
            let mut text = Vec::new();
            write_matrix_over(&matrix, ring, format, &mut text).unwrap();
            assert_eq!(read(str::from_utf8(&text).unwrap(), ring), matrix, "{}", text.escape_ascii());
        }
    }
}

#[test]
fn commands() {
    let folder = Folder::with(&[
        ("complex", include_str!("../../examples/gaussian.txt")),
        ("quaternion", include_str!("../../examples/hurwitz.txt")),
        ("form", "[[2 3+w][4-w 9]]"),
        ("unhermitian", "[[2 i][i 2]]"),
        ("ragged", "1+i 2\n3"),
        ("dependent", "1 i\ni -1"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "lll complex --ring gaussian --method exact -c lll.json --to pari -u transform",
        "verify lll.json --input complex",
        "gauss quaternion --ring hurwitz",
        "gauss form --gram --ring -7 --json -q",
        "lll complex",
        "lll complex --ring sqrt-2",
        "lll quaternion --ring gaussian",
        "lll complex --ring gaussian -d 1/2",
        "lll complex --ring gaussian -e 0.71",
        "lll unhermitian --gram --ring gaussian",
        "lll ragged --ring gaussian",
        "gauss dependent --ring gaussian",
    ]));
}
