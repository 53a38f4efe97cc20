//! Exact Gram–Schmidt data as minors of the Gram matrix, computed only as far as they are asked for.

use dashu_int::IBig;

/// The row at which a leading minor of the Gram matrix is not positive.
#[derive(Debug)]
pub(super) struct NotPositive(pub usize);

/// With d(j) the leading minor of order j, the squared Gram–Schmidt norms are r_j = d(j+1) / d(j),
/// and λ(i, j) = μ_ij · d(j+1) is an integer minor too. In particular λ(j, j) = d(j+1).
pub(super) struct Minors<'a> {
    gram: &'a [Vec<IBig>],
    /// A prefix of each row of λ.
    lambda: Vec<Vec<IBig>>,
    /// d(0) = 1, d(1), and so on. All are positive, and row j of λ is whole if d(j+1) is here.
    leading: Vec<IBig>,
}

impl<'a> Minors<'a> {
    pub fn new(gram: &'a [Vec<IBig>]) -> Self {
        Self { gram, lambda: vec![Vec::new(); gram.len()], leading: vec![IBig::ONE] }
    }

    /// d(order), once it and those before it have been found positive.
    pub fn leading(&mut self, order: usize) -> Result<IBig, NotPositive> {
        for j in self.leading.len() - 1..order {
            let minor = self.extend(j, j);
            if minor <= IBig::ZERO {
                return Err(NotPositive(j));
            }
            self.leading.push(minor);
        }
        Ok(self.leading[order].clone())
    }

    /// λ(i, j) for j < i.
    pub fn lambda(&mut self, i: usize, j: usize) -> Result<IBig, NotPositive> {
        self.leading(j + 1)?;
        Ok(self.extend(i, j))
    }

    /// d(0) to d(order), and all of λ. There is one more row, whose own minor need not be positive.
    pub fn into_table(mut self, order: usize) -> Result<(Vec<IBig>, Vec<Vec<IBig>>), NotPositive> {
        self.leading(order)?;
        self.extend(order, order);
        Ok((self.leading, self.lambda))
    }

    /// Fills row i of λ up to column `last`. Step k turns a bordered minor of order k + 1 into
    /// the next by Sylvester's identity, so each division is exact.
    fn extend(&mut self, i: usize, last: usize) -> IBig {
        for j in self.lambda[i].len()..=last {
            let mut minor = self.gram[i][j].clone();
            for k in 0..j {
                let product = &self.lambda[i][k] * &self.lambda[j][k];
                minor = (minor * &self.leading[k + 1] - product) / &self.leading[k];
            }
            self.lambda[i].push(minor);
        }
        self.lambda[i][last].clone()
    }
}
