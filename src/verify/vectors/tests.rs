//! What only a search sees of the checker's enumeration.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

use super::frame::Frame;
use super::*;
use crate::certificate::Matrix;

fn witness(order: usize) -> BasisWitness {
    BasisWitness { transform: Matrix::identity(order), inverse: None, origin: None, coefficients: None }
}

fn setting<'a>(verifier: &'a Verifier, gram: &'a Matrix) -> Setting<'a> {
    Setting::new(verifier, Question { gram: true, input: gram, target: None }, &witness(gram.rows())).unwrap()
}

#[test]
fn a_remembered_census_serves_only_its_own_question() {
    let has_run = Arc::new(AtomicBool::new(false));
    let flag = has_run.clone();
    let observed = Verifier::new().on_progress(move |_, _| flag.store(true, Ordering::Relaxed));
    let (fresh, remembering) = (Verifier::new(), Verifier { memory: Some(Arc::default()), ..observed });
    let [first, second] = [[[4, 1], [1, 6]], [[4, 1], [1, 4]]].map(|rows| Matrix::from_rows(rows).unwrap());
    for (gram, nearest, listed, radius, is_new) in [
        (&first, true, false, 3, true),
        (&first, true, false, 5, true),
        (&first, true, false, 4, false),
        (&first, true, false, 9, false),
        (&first, true, false, 2, false),
        (&second, true, false, 4, true),
        (&first, false, false, 4, true),
        (&first, false, false, 8, true),
        (&first, false, false, 8, false),
        (&first, false, true, 8, true),
    ] {
        let [kept, again] = [&remembering, &fresh].map(|verifier| {
            let setting = setting(verifier, gram);
            let census =
                setting.census(setting.question.goal(nearest, listed), &radius.into(), &|_| ()).unwrap();
            (census.radius, census.count, census.kept)
        });
        let has_run = has_run.swap(false, Ordering::Relaxed);
        assert_eq!(kept, again, "{nearest} {listed} {radius}");
        // Under the minimum, an enumeration ends before its first report.
        assert!(radius < 4 || has_run == is_new, "{nearest} {listed} {radius}");
    }
}

#[test]
fn without_a_list_the_greatest_nearest_vector_is_kept_and_each_gain_is_told() {
    // The basis vectors have the squared norm 5, and ±(1, -1) has 2.
    let (verifier, told) = (Verifier::new(), Mutex::new(Vec::new()));
    let [skewed, square] =
        [[[5, 4], [4, 5]], [[2, -1], [-1, 2]]].map(|rows| Matrix::from_rows(rows).unwrap());
    let kept = [&skewed, &square].map(|gram| {
        let setting = setting(&verifier, gram);
        setting
            .census(setting.question.goal(true, false), &9.into(), &|x| told.lock().unwrap().push(x.to_vec()))
            .unwrap()
            .kept
    });
    assert_eq!(
        (kept, told.into_inner().unwrap()),
        ([vec![vec![-1, 1]], vec![vec![1, 1]]], vec![vec![-1, 1]])
    );
    let setting = setting(&verifier, &skewed);
    let ball = setting.census(setting.question.goal(false, false), &8.into(), &|_| ()).unwrap();
    assert_eq!((ball.count, ball.kept), (4, vec![vec![1, 0]]));
}

#[test]
fn a_list_is_not_kept_past_its_bound() {
    let (verifier, gram) = (Verifier::new(), Matrix::from_rows([[2, -1], [-1, 2]]).unwrap());
    for nearest in [false, true] {
        let fits = |most| {
            setting(&verifier, &gram).census(
                Goal { outside: Some(0), nearest, listed: Some(most) },
                &2.into(),
                &|_| (),
            )
        };
        assert_eq!(fits(3).unwrap().kept.len(), 3);
        assert!(matches!(fits(2), Err(VerifyError::Limit(Limit::Listed))));
    }
    // The two basis vectors tie before the shorter one is found.
    let gram = Matrix::from_rows([[5, 0, 4], [0, 5, 0], [4, 0, 5]]).unwrap();
    let goal = Goal { outside: Some(0), nearest: true, listed: Some(1) };
    assert_eq!(setting(&verifier, &gram).census(goal, &5.into(), &|_| ()).unwrap().kept, [[-1, 0, 1]]);
}

#[test]
fn a_list_starts_each_vector_with_a_positive_entry() {
    let (gram, vectors) = (Matrix::identity(2), Matrix::from_rows([[0, -2], [-1, 1], [1, 1]]).unwrap());
    let ordered = in_order(&Question { gram: true, input: &gram, target: None }, &vectors);
    assert_eq!(ordered, Matrix::from_rows([[1, 1], [1, -1], [0, 2]]).unwrap());
}

#[test]
fn a_norm_past_two_words_is_exact() {
    let frame = Frame::new(vec![vec![IBig::ONE << 62, IBig::ZERO], vec![IBig::ZERO; 2]]).unwrap();
    assert_eq!([3, 1 << 40].map(|x| frame.norm(&[x])), [IBig::from(9) << 62, IBig::ONE << 142]);
}
