//! Period matrices: the Siegel half-space is the symmetric space of Sp.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::reduce::State;
use super::{Symmetric, SymmetricReduction, projection, refusal, roots_of, symmetrized};
use crate::certificate::{Body, Matrix, Shape};
use crate::verify::exact::distance;
use crate::verify::symmetric::sparse::Sparse;
use crate::{Lll, LllError, Method, RequestError};

/// The matrix with these four square blocks.
fn blocks([[a, b], [c, d]]: [[&Matrix; 2]; 2]) -> Matrix {
    let g = a.rows();
    let common: UBig = [a, b, c, d].iter().map(|block| block.denominator()).product();
    let row = |block: &Matrix, i: usize| {
        let factor = &common / block.denominator();
        block.numerators()[i].iter().map(|entry| entry * &factor).collect::<Vec<_>>()
    };
    let rows = [[a, b], [c, d]].into_iter().flat_map(|pair| (0..g).map(move |i| (pair, i)));
    Matrix::from_parts(
        rows.map(|([left, right], i)| [row(left, i), row(right, i)].concat()).collect(),
        common.clone(),
    )
}

/// X + iY in the coordinates of the Gaussian integers.
fn complex(x: &Matrix, y: &Matrix) -> Matrix {
    let row = |(re, im): (&Vec<IBig>, &Vec<IBig>)| {
        re.iter().zip(im).flat_map(|(re, im)| [re * y.denominator(), im * x.denominator()]).collect()
    };
    Matrix::from_parts(
        x.numerators().iter().zip(y.numerators()).map(row).collect(),
        x.denominator() * y.denominator(),
    )
}

impl Symmetric {
    /// Reduces a symmetric τ = X + iY with a positive definite Y, in [the coordinates](crate::Ring) of the Gaussian
    /// integers. The group must be `sp`.
    ///
    /// The output is (Aτ + B)(Cτ + D)⁻¹ for γ = (A, B; C, D). It has |X_ij| ≤ 1/2, an LLL-reduced Y, and |τ₁₁|² ≥ δ.
    ///
    /// # Errors
    /// If τ is not such a matrix, and as [`reduce`](Self::reduce). Projecting takes the mean of τ and its transpose.
    pub fn reduce_period(&self, tau: &Matrix) -> Result<SymmetricReduction, RequestError> {
        let (g, eta) = (tau.rows(), self.checked_eta()?);
        let invalid = |reason: String| Err(RequestError::Invalid(reason));
        if self.group.0 != Shape::Symplectic {
            return invalid("a period matrix belongs to the group sp".into());
        }
        if g == 0 || tau.columns() != 2 * g {
            return invalid(format!(
                "a period matrix must be square and not empty, but this one is {g} x {}",
                tau.columns() / 2
            ));
        }
        let [x, y] = tau.complex_parts().map(|part| symmetrized(&part));
        let input = complex(&x, &y);
        if input != *tau && !self.project {
            let [re, im] = tau.complex_parts().map(|part| distance(&part, &part.transpose()));
            let (gap, (i, j)) = re.max(im);
            let gap = gap.rounded(3, true).brief();
            return invalid(format!(
                "tau^T = tau fails by about {gap}, in row {}, column {}; --project takes the mean of the two",
                i + 1,
                j + 1
            ));
        }
        let roots = roots_of(self.group, 2 * g)?;
        match Lll::new().reduce_gram(&y) {
            Ok(reduction) if reduction.rank() == g => {}
            Ok(_) | Err(LllError::Indefinite { .. }) => {
                return invalid("the imaginary part is not positive definite".into());
            }
            Err(error) => return Err(error.into()),
        }

        // H = P·(Y⁻¹, Y⁻¹X; XY⁻¹, Y + XY⁻¹X)·P, where P reverses the first g coordinates.
        let turn =
            (0..2 * g).map(|i| (i, if i < g { g - 1 - i } else { i }, 1)).collect::<Sparse>().dense(2 * g);
        let (turned, inverse) = (|matrix: &Matrix| turn.times(matrix).times(&turn), y.inverse());
        let corner = inverse.times(&x);
        let mut state = State::new(
            &roots,
            &turned(&blocks([[&inverse, &corner], [&corner.transpose(), &y.plus(1, &x.times(&corner))]])),
        );
        state.reduce(&self.delta)?;
        let (form, moved) = (turned(&state.form()), turned(&state.gamma()).transpose());
        let y = form.block(0..g, 0..g).inverse();
        let x = y.times(&form.block(0..g, g..2 * g));
        let [a, b, c, d] = [(g, g), (g, 0), (0, g), (0, 0)].map(|(i, j)| moved.block(i..i + g, j..j + g));

        // Y meets the Lovász condition, so this only size-reduces it, which keeps τ₁₁. Then the rounded X is taken away.
        let reduced =
            Lll::new().delta(self.delta.clone()).eta(super::half()).method(Method::Exact).reduce_gram(&y)?;
        let (u, zero) = (reduced.transform(), Matrix::identity(g).plus(-1, &Matrix::identity(g)));
        let (x, back) = (u.times(&x).times(&u.transpose()), u.inverse().transpose());
        let nearest = |i: usize, j: usize| {
            if x.entry(i, j).0.sqr() <= RBig::ONE / IBig::from(4) {
                IBig::ZERO
            } else {
                x.entry(i, j).0.round()
            }
        };
        let shift =
            Matrix::from_parts((0..g).map(|i| (0..g).map(|j| -nearest(i, j)).collect()).collect(), UBig::ONE);
        let gamma = blocks([[u, &shift.times(&back)], [&zero, &back]]).times(&blocks([[&a, &b], [&c, &d]]));
        let output = complex(&x.plus(1, &shift), reduced.output());
        let claim = self.claim(eta, projection(tau, &input), [input, output, gamma])?;
        SymmetricReduction::checked(Body::Period(claim), state.reflections).map_err(refusal)
    }
}
