//! The root data against the tables of Bourbaki, and against the identities that they have to meet.

use super::cartan::Algebra;
use super::membership::check_member;
use super::sparse::Sparse;
use super::table::Table;
use super::*;
use crate::certificate::{List, Matrix};
use crate::verify::elimination::inertia;

#[test]
fn each_type_has_its_highest_root_and_its_dimension() {
    for (letter, highest, dimension) in [
        ('A', &[1][..], 3),
        ('A', &[1, 1, 1, 1], 24),
        ('B', &[1, 2, 2, 2], 36),
        ('C', &[2, 2, 2, 1], 36),
        ('D', &[1, 2, 2, 2, 1, 1], 66),
        ('E', &[1, 2, 2, 3, 2, 1], 78),
        ('F', &[2, 3, 4, 2], 52),
        ('G', &[3, 2], 14),
    ] {
        let (algebra, said) =
            (Algebra::new(letter, highest.len()), Algebra::dimension(letter, highest.len()));
        assert_eq!(
            (&algebra.positive.last().unwrap()[..], algebra.order(), said),
            (highest, dimension, dimension)
        );
    }
    assert_eq!([7, 8].map(|rank| Algebra::dimension('E', rank)), [133, 248]);
}

fn table(name: &str, order: usize) -> Table {
    Table::new(name.parse().unwrap(), order).unwrap()
}

const GROUPS: [(&str, usize, usize); 13] = [
    ("sl", 4, 6),
    ("sp", 2, 1),
    ("sp", 6, 9),
    ("so", 3, 1),
    ("so", 7, 9),
    ("so", 8, 12),
    ("g2", 8, 6),
    ("A1", 3, 1),
    ("A3", 15, 6),
    ("B3", 21, 9),
    ("C3", 21, 9),
    ("D4", 28, 12),
    ("G2", 14, 6),
];

#[test]
fn brackets_of_basis_vectors_meet_the_identity_of_jacobi() {
    for (letter, rank) in [('A', 3), ('B', 2), ('C', 3), ('D', 4), ('G', 2)] {
        let algebra = Algebra::new(letter, rank);
        let adjoint = algebra.adjoint_matrices();
        for (a, b) in (0..adjoint.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let column = adjoint[a].entries().filter(|entry| entry.1 == b);
            let of_bracket: Sparse = column
                .flat_map(|(k, _, c)| adjoint[k].entries().map(move |(i, j, v)| (i, j, c * v)))
                .collect();
            assert_eq!(of_bracket, adjoint[a].bracket(&adjoint[b]), "{letter}{rank} {a} {b}");
        }
        // Iterated brackets of the two generators span the algebra.
        let generators = algebra.generators(&adjoint).map(|x| -> Sparse {
            adjoint
                .iter()
                .zip(x)
                .flat_map(|(ad, c)| ad.entries().map(move |(i, j, v)| (i, j, c * v)))
                .collect()
        });
        let mut span: Vec<Vec<IBig>> = Vec::new();
        let mut open: Vec<Vec<IBig>> =
            algebra.generators(&adjoint).map(|x| x.into_iter().map(IBig::from).collect()).into();
        while let Some(x) = open.pop() {
            if crate::verify::elimination::rank([&span[..], std::slice::from_ref(&x)].concat()) > span.len() {
                open.extend(generators.iter().map(|ad| {
                    let mut image = vec![IBig::ZERO; x.len()];
                    ad.entries().for_each(|(i, j, value)| image[i] += &x[j] * value);
                    image
                }));
                span.push(x);
            }
        }
        assert_eq!(span.len(), algebra.order(), "{letter}{rank}");
    }
}

/// u(1) of a root moves the base point to a compatible form with the coordinate 1 at its pivot.
#[test]
fn root_elements_are_in_the_group_and_move_their_own_coordinate() {
    for (name, order, count) in GROUPS {
        let table = table(name, order);
        let base = table.base.dense(order);
        assert_eq!((table.roots.len(), inertia(base.numerators().to_vec()).unwrap().1), (count, 0), "{name}");
        for (root, number) in table.roots.iter().zip(1..) {
            let u = root.powers[0].exp(order).dense(order);
            let word = table.algebra.as_ref().map(|_| List(Matrix::from_rows([[number, 1]]).unwrap()));
            check_member(&table, &u, word.as_ref()).unwrap();
            let (h, (i, j)) = (times(&times(&u.transpose(), &base), &u), root.pivot);
            check_compatible(&table, &h).unwrap();
            let mut minors = Minors::new(h.numerators());
            assert_eq!(
                minors.lambda(j, i).unwrap(),
                minors.leading(i + 1).unwrap() * root.entry,
                "{name} {number}"
            );
        }
    }
}

#[test]
fn reflections_fix_the_base_point() {
    for (name, order, _) in GROUPS {
        let table = table(name, order);
        let base = table.base.dense(order);
        for simple in &table.simple {
            let [s, back] = [1, -1].map(|sign| table.reflection(simple, sign));
            assert!(s.times(&back) == Sparse::identity(order) && s != Sparse::identity(order), "{name}");
            assert_eq!(times(&times(&s.dense(order).transpose(), &base), &s.dense(order)), base, "{name}");
        }
    }
}

/// The simple pivots of docs/symmetric.md, counted from 1.
#[test]
fn matrix_groups_have_the_simple_pivots_of_the_manual() {
    for (name, order, expected) in [
        ("sl", 4, &[(1, 2), (2, 3), (3, 4)][..]),
        ("sp", 6, &[(1, 2), (2, 3), (3, 4)]),
        ("so", 7, &[(1, 2), (2, 3), (3, 4)]),
        ("so", 10, &[(1, 2), (2, 3), (3, 4), (4, 5), (4, 6)]),
        ("g2", 8, &[(1, 2), (2, 3)]),
    ] {
        let table = table(name, order);
        let pivots = table.simple.iter().map(|simple| table.roots[simple.root].pivot);
        assert_eq!(pivots.map(|(i, j)| (i + 1, j + 1)).collect::<Vec<_>>(), expected, "{name}");
    }
}

#[test]
fn each_group_takes_only_its_orders() {
    for (name, fits, misses) in
        [("sl", 1, 0), ("sp", 2, 0), ("sp", 4, 3), ("so", 3, 2), ("g2", 8, 14), ("G2", 14, 8), ("A2", 8, 9)]
    {
        assert_eq!(
            [fits, misses].map(|order| Table::new(name.parse().unwrap(), order).is_ok()),
            [true, false],
            "{name}"
        );
    }
}

/// The basis of A2 is that of α + β, β, α, z_1, z_2, -α, -β and -α - β.
#[test]
fn a_pivot_of_a_cartan_type_joins_two_roots() {
    assert_eq!(
        table("A2", 8).roots.iter().map(|root| root.pivot).collect::<Vec<_>>(),
        [(0, 1), (0, 2), (1, 5)]
    );
}

#[test]
fn one_generator_takes_the_other_apart() {
    for (letter, rank) in [
        ('A', 2),
        ('A', 3),
        ('A', 5),
        ('B', 3),
        ('C', 3),
        ('F', 4),
        ('B', 2),
        ('C', 4),
        ('D', 4),
        ('D', 5),
        ('E', 6),
        ('G', 2),
    ] {
        let algebra = Algebra::new(letter, rank);
        let (adjoint, block) = (algebra.adjoint_matrices(), algebra.cartan_block());
        assert!(adjoint.iter().all(|ad| *ad != Sparse::default()));
        let [sum, h] = algebra.generators(&adjoint);
        let used: Vec<usize> = (0..sum.len()).filter(|&k| sum[k] != 0).collect();
        assert!(
            used.iter().copied().eq((block.start - rank..block.end + rank).filter(|k| !block.contains(k)))
        );
        let eigenvalue = |&k: &usize| h.iter().zip(&adjoint).map(|(c, ad)| c * ad.at(k, k)).sum::<i64>();
        assert_eq!(used.iter().map(eigenvalue).collect::<std::collections::BTreeSet<_>>().len(), 2 * rank);
    }
}
