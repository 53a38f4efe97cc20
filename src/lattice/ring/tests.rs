//! The finite check behind "Both minima" in docs/proofs.md, and the scalar recurrences of Forrester and
//! Zhang (2018) against the steps on vectors.

use dashu_int::IBig;
use dashu_ratio::RBig;
use malachite_nz::integer::Integer;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{Algebra, Hermitian};
use crate::certificate::{Matrix, Ring};
use crate::lattice::exact::{Decisions, Threshold};
use crate::linalg::{Digits, from_matrix, to_dashu};

fn fraction(numerator: i64, denominator: i64) -> RBig {
    RBig::from(numerator) / IBig::from(denominator)
}

/// Numbers here are (x, y) for x + y√-d, with no use of the product's tables.
#[test]
fn both_minima_follow_from_the_cell() {
    let mut checked = 0;
    for (ring, d) in
        [(Ring::Gaussian, 1), (Ring::Sqrt2, 2), (Ring::Eisenstein, 3), (Ring::Sqrt7, 7), (Ring::Sqrt11, 11)]
    {
        let norm = |(x, y): &(RBig, RBig)| x.sqr() + y.sqr() * IBig::from(d);
        let element = |a: i64, b: i64| {
            if d < 3 { (a.into(), b.into()) } else { (fraction(2 * a + b, 2), fraction(b, 2)) }
        };
        let elements: Vec<(RBig, RBig)> =
            (-6..=6).flat_map(|a| (-6..=6).map(move |b| element(a, b))).collect();
        let corners = if d < 3 { vec![(1, 2 * d)] } else { vec![(1, d - 1), (0, d + 1)] };
        let signed = |(x, y): (i64, i64)| {
            [(x, y), (-x, y), (x, -y), (-x, -y)].map(|(x, y)| (fraction(x, 2), fraction(y, 4 * d)))
        };
        let vertices: Vec<_> = corners.into_iter().flat_map(signed).collect();
        for vertex in &vertices {
            // A vertex is as near to 0 as to two other elements or more, and nearer to none.
            let distances = || elements.iter().map(|q| norm(&(&vertex.0 - &q.0, &vertex.1 - &q.1)));
            assert!(
                distances().all(|distance| distance >= ring.covering()) && norm(vertex) == ring.covering()
            );
            assert!(distances().filter(|distance| *distance == ring.covering()).count() >= 3);
        }
        // |n|² is under 6 and |X| under 1, so each m with |m + Xn| < 1 is among the elements.
        for n in elements
            .iter()
            .filter(|n| norm(n) > RBig::ONE && norm(n) * (RBig::ONE - ring.covering()) < RBig::ONE)
        {
            for (m, x) in elements.iter().flat_map(|m| vertices.iter().map(move |x| (m, x))) {
                let sum =
                    (&m.0 + &x.0 * &n.0 - &x.1 * &n.1 * IBig::from(d), &m.1 + &x.0 * &n.1 + &x.1 * &n.0);
                assert!(norm(&sum) + norm(n) * (RBig::ONE - norm(x)) >= RBig::ONE, "{ring} {m:?} {n:?}");
            }
            checked += 1;
        }
    }
    // Norms 2 and 3 for √-2, 2 for √-7, and 3, 4 and 5 for √-11. The Hurwitz ring has none between 1 and 2.
    assert_eq!((checked, Ring::Hurwitz.covering()), (6 + 4 + 10, fraction(1, 2)));
}

type Quaternion = [RBig; 4];

fn times([a, b, c, d]: &Quaternion, [e, f, g, h]: &Quaternion) -> Quaternion {
    [
        a * e - b * f - c * g - d * h,
        a * f + b * e + c * h - d * g,
        a * g - b * h + c * e + d * f,
        a * h + b * g - c * f + d * e,
    ]
}

fn inverse(x: &Quaternion) -> Quaternion {
    let norm = x.iter().fold(RBig::ZERO, |sum, part| sum + part.sqr());
    [0, 1, 2, 3].map(|a| &x[a] / &norm * IBig::from(if a == 0 { 1 } else { -1 }))
}

/// A real vector (x, y) is x + iy, and a complex one (w, z) is w + jz. With Q = q_(l-1)⁻¹ q_l, a step takes Q to
/// Q⁻¹ less the element that is nearest to its real or complex part: formulas (3.20) and (4.18).
#[test]
fn the_scalar_recurrences_follow_the_vectors_step_for_step() {
    let (mut rng, half) = (ChaCha8Rng::seed_from_u64(1), Threshold::new(&"1/2".parse().unwrap()));
    for ring in [Ring::Integers, Ring::Gaussian].repeat(20) {
        let (algebra, degree) = (Algebra::new(ring), ring.degree());
        let mut entry = || rng.random_range(-1_000_000..1_000_000i64);
        let (long, offset): (Vec<i64>, Vec<i64>) = (0..2 * degree).map(|_| (entry() << 20, entry())).unzip();
        let other =
            long.iter().zip(offset).map(|(long, offset)| long / 1_000_003 * 618_034 + offset % 100).collect();
        let basis = Matrix::from_rows([long, other]).unwrap();
        let real = Digits::from_integers(&from_matrix(&algebra.real(&basis, false)), 2 * degree);
        let mut vectors = Hermitian::new(&algebra, &real.gram().to_integers());
        let ratio = |vectors: &Hermitian| {
            let rows = Digits::from_integers(&vectors.transform(), 2 * degree).times(&real).to_integers();
            let scalar = |row: &[Integer]| {
                let part = |a: usize| row.get(a).map_or(RBig::ZERO, |x| to_dashu(x).into());
                [part(0), part(1), part(2), -part(3)]
            };
            times(&inverse(&scalar(&rows[0])), &scalar(&rows[degree]))
        };
        let mut scalar = ratio(&vectors);
        for _ in 0..12 {
            scalar = inverse(&scalar);
            scalar[..degree]
                .iter_mut()
                .for_each(|part| *part -= RBig::from((&*part + fraction(1, 2)).floor()));
            vectors.swap(1);
            (0..2).for_each(|k| vectors.size_reduce(k, &half));
            assert_eq!(ratio(&vectors), scalar, "{basis:?}");
        }
    }
}
