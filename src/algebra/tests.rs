//! The steps that whole inputs rarely reach.

use dashu_int::UBig;

use super::{Splitter, validated};
use crate::linalg::to_matrix;
use crate::random::Source;
use crate::{Algebra, Matrix};

#[test]
fn enumeration_finds_rank_one_where_no_basis_vector_has_it() {
    for n in [2, 3] {
        let algebra = Algebra::scrambled(n, 4, 1).unwrap();
        let (order, ..) = Splitter::new().enlarged(&algebra, &validated(&algebra).unwrap(), false).unwrap();
        let images = to_matrix(&order.embedding(300, &mut Source::new(1, 0)).unwrap(), &UBig::ONE);
        // A product of two triangular matrices with ones on their diagonals.
        let lower =
            Matrix::from_rows((0..n * n).map(|i| (0..n * n).map(move |j| (i + 1).saturating_sub(j) as i64)))
                .unwrap();
        let elements = lower.times(&lower.transpose());
        assert_eq!(order.of_rank_one(&elements), None);
        let element = order.search(&elements, &elements.times(&images), 300).unwrap().unwrap();
        // w·w = trd(w)·w holds at rank one, and for no other element of M_2 or M_3 whose trace is not zero.
        let trace = crate::linalg::dot(&element, &order.traces());
        assert_eq!(
            order.table.times(&element, &element),
            element.iter().map(|x| x * &trace).collect::<Vec<_>>()
        );
        assert!(element.iter().any(|x| *x != 0));
    }
}
