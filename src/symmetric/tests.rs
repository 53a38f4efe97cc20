//! The steps of the driver in exact rationals, against fresh factorizations.

use dashu_ratio::RBig;

use super::driver::Driver;
use super::reduce::State;
use super::roots::Letter;
use super::roots_of;
use super::scalar::Scalar;
use crate::Group;
use crate::linalg::{from_matrix, to_matrix};
use crate::verify::symmetric::check_compatible;

#[test]
fn each_update_equals_a_fresh_factorization_and_lowers_the_potential() {
    let matrix_groups = [("sl", 4), ("sp", 2), ("sp", 6), ("so", 3), ("so", 4), ("so", 7), ("so", 8)];
    let others =
        ["g2", "A1", "A3", "B2", "B3", "C3", "D4", "G2", "F4", "E6", "E7", "E8"].map(|name| (name, 0));
    for (name, order) in matrix_groups.into_iter().chain(others) {
        let group: Group = name.parse().unwrap();
        let roots = roots_of(group, group.order().unwrap_or(order)).unwrap();
        let (order, delta) = (roots.table.order, "9/10".parse().unwrap());
        let start = group.random_forms(order, if order < 100 { 60 } else { 0 }, 1).unwrap().next().unwrap();
        let (mut form, mut steps) = (from_matrix(&start), 0);
        let fresh = |form: &mut Vec<_>, letters: &[Letter]| {
            for element in letters.iter().map(|letter| roots.letter(letter)) {
                element.after(form);
                element.transposed().before(form);
            }
            State::new(&roots, &to_matrix(form, start.denominator())).flag().unwrap()
        };
        let mut flag = fresh(&mut form, &[]);
        while steps < 400 / order {
            let letters = flag.size_reduce(&roots);
            flag = fresh(&mut form, &letters);
            assert!(flag.size_reduce(&roots).is_empty(), "{name}: the order of the roots is wrong");
            let Some(simple) = flag.failing(&roots, &delta) else { break };
            let (mut driver, before) = (Driver::<RBig>::new(&roots, &flag), flag.potential(&roots));
            let rho = driver.rho(simple).bounds().0;
            driver.reflect(simple);
            flag = fresh(&mut form, &[Letter::Reflection(simple)]);
            let expected = Driver::<RBig>::new(&roots, &flag);
            assert!(driver.n == expected.n && driver.falls == expected.falls, "{name}");
            assert!(rho < 0.9 && (flag.potential(&roots) - before - 2.0 * rho.log2()).abs() < 1e-6, "{name}");
            steps += 1;
        }
        assert!(steps > 0, "{name}");
        check_compatible(&roots.table, &to_matrix(&form, start.denominator())).unwrap();
    }
}
