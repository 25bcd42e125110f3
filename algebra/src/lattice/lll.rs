//! LLL reduction of a Gram matrix in integers alone, after de Weger.

use crate::ring::{Entries, Work, exact, exactly, gcd_of};
use crate::{BigInt, Error, Matrix, Overflow, Result, Ring};

/// A reduced basis, with what enumeration needs to know of it.
#[derive(Clone, Debug)]
pub(super) struct Reduced<W> {
    pub(super) gram: Matrix<W>,
    /// The reduced basis in terms of the given one.
    pub(super) basis: Matrix<W>,
    /// The leading principal minors d₀ = 1, …, dₙ. Gram–Schmidt vector i has the norm dᵢ₊₁/dᵢ.
    pub(super) minors: Vec<BigInt>,
    /// Row i has the coefficients μ(j,i) of that vector in the later basis vectors.
    pub(super) mu: Matrix<f64>,
}

impl<R: Ring> Entries for Reduced<R> {
    type With<W: Ring> = Reduced<W>;

    fn convert<W: Ring>(&self, fits: &mut bool) -> Reduced<W> {
        Reduced {
            gram: self.gram.convert(fits),
            basis: self.basis.convert(fits),
            minors: self.minors.clone(),
            mu: self.mu.clone(),
        }
    }
}

impl<W: Work> Reduced<W> {
    /// Reduces a positive definite matrix, with δ = 99/100.
    pub(super) fn new(gram: &Matrix<W>) -> Result<Self> {
        Self::with_movable(gram, gram.row_count())
    }

    /// The vectors after the first `movable` are only shortened by those before them.
    pub(super) fn with_movable(gram: &Matrix<W>, movable: usize) -> Result<Self> {
        // The minors outgrow a word long before the result does.
        exactly!(W, |gram| Lll::new(gram)?.run(movable, 0))
    }

    /// Goes on with some deep insertions, which give a search a shorter basis to start from.
    pub(super) fn thoroughly(gram: &Matrix<W>) -> Result<Self> {
        let (first, n) = (Self::new(gram)?, gram.row_count());
        let gram = &first.gram;
        let second: Self = exactly!(W, |gram| Lll::new(gram)?.run(n, (1 << 22) / n.pow(3)))?;
        Ok(Reduced { basis: second.basis.product(&first.basis)?, ..second })
    }

    /// The gcd of all the norms: 2 for E8.
    pub(super) fn norm_divisor(&self) -> Result<W, Overflow> {
        (0..self.dimension()).try_fold(exact!(2 * gcd_of(self.gram.entries())?)?, |gcd, i| {
            gcd.try_gcd(&self.gram[i][i])
        })
    }

    pub(super) fn dimension(&self) -> usize {
        self.gram.row_count()
    }

    pub(super) fn det(&self) -> &BigInt {
        &self.minors[self.dimension()]
    }
}

struct Lll<W> {
    gram: Matrix<W>,
    basis: Matrix<W>,
    d: Vec<W>,
    /// λ(i,j) = dⱼ₊₁·μ(i,j), for the rows i < `d.len()` − 1.
    lambda: Matrix<W>,
}

/// Fails at the first leading principal minor that is not positive.
pub(super) fn expect_definite<W: Work>(gram: &Matrix<W>) -> Result<()> {
    let mut state = Lll::new(gram)?;
    (0..gram.row_count()).try_for_each(|_| state.orthogonalize_next())
}

impl<W: Work> Lll<W> {
    fn new(gram: &Matrix<W>) -> Result<Self> {
        let n = gram.row_count();
        Ok(Lll {
            gram: gram.clone(),
            basis: Matrix::identity(n)?,
            d: vec![W::one()],
            lambda: Matrix::zeros(n, n)?,
        })
    }

    fn orthogonalize_next(&mut self) -> Result<()> {
        let k = self.d.len() - 1;
        for j in 0..=k {
            let mut u = self.gram[k][j].clone();
            for i in 0..j {
                u = exact!(
                    (self.d[i + 1] * u - self.lambda[k][i] * self.lambda[j][i]) / self.d[i]
                )?;
            }
            self.lambda[k][j] = u;
        }
        self.d.push(self.lambda[k][k].clone());
        if self.d[k + 1].is_positive() {
            Ok(())
        } else {
            Err(Error::NotPositiveDefinite { order: k + 1, minor: self.d[k + 1].to_big() })
        }
    }

    fn run(mut self, movable: usize, mut insertions: usize) -> Result<Reduced<W>> {
        let (n, mut k) = (self.gram.row_count(), 0);
        while k < n {
            if k + 1 == self.d.len() {
                self.orthogonalize_next()?;
            }
            if k > 0 {
                self.shorten(k, k - 1)?;
                if k < movable
                    && self.is_shorter(&self.moved_minor(k, k - 1, &self.d[k + 1])?, k - 1)?
                {
                    self.swap(k)?;
                    k -= 1;
                    continue;
                }
                (0..k - 1).rev().try_for_each(|j| self.shorten(k, j))?;
                if insertions > 0
                    && let Some(place) = self.deepest_place(k)?
                {
                    (place + 1..=k).rev().try_for_each(|j| self.swap(j))?;
                    (k, insertions) = (place, insertions - 1);
                    continue;
                }
            }
            k += 1;
        }
        let mu = Matrix::from_fn(n, n, |i, j| {
            if i < j { self.lambda[j][i].ratio(&self.d[i + 1]) } else { 0.0 }
        });
        Ok(Reduced {
            gram: self.gram,
            basis: self.basis,
            minors: self.d.iter().map(W::to_big).collect(),
            mu,
        })
    }

    /// Brings |μ(k,j)| down to 1/2.
    fn shorten(&mut self, k: usize, j: usize) -> Result<(), Overflow> {
        if exact!(2 * self.lambda[k][j])?.try_abs()? <= self.d[j + 1] {
            return Ok(());
        }
        let q = self.lambda[k][j].nearest_over(&self.d[j + 1])?;
        self.lambda[j][j] = self.d[j + 1].clone();
        let (row, source) = self.lambda.row_pair(k, j);
        crate::matrix::add_multiple(&mut row[..=j], true, &q, source)?;
        self.basis.subtract_row(k, &q, j)?;
        subtract_in_gram(&mut self.gram, k, &q, j)
    }

    /// What dᵢ₊₁ would be with vector k at place i, given what dᵢ₊₂ would be with it at i + 1.
    fn moved_minor(&self, k: usize, i: usize, above: &W) -> Result<W, Overflow> {
        exact!((self.d[i] * above + self.lambda[k][i] * self.lambda[k][i]) / self.d[i + 1])
    }

    /// Whether that is enough of a gain: Lovász's condition.
    fn is_shorter(&self, minor: &W, i: usize) -> Result<bool, Overflow> {
        Ok(exact!(100 * minor)? < exact!(99 * self.d[i + 1])?)
    }

    /// The first place where vector k would be shorter than the one that is there.
    fn deepest_place(&self, k: usize) -> Result<Option<usize>, Overflow> {
        let (mut minor, mut place) = (self.d[k + 1].clone(), None);
        for i in (0..k).rev() {
            minor = self.moved_minor(k, i, &minor)?;
            place = if self.is_shorter(&minor, i)? { Some(i) } else { place };
        }
        Ok(place)
    }

    /// Exchanges vectors k − 1 and k.
    fn swap(&mut self, k: usize) -> Result<(), Overflow> {
        let swapped = self.moved_minor(k, k - 1, &self.d[k + 1])?;
        self.basis.swap_rows(k - 1, k);
        swap_in_gram(&mut self.gram, k - 1, k);
        let (upper, lower) = self.lambda.row_pair(k - 1, k);
        upper[..k - 1].swap_with_slice(&mut lower[..k - 1]);
        let (d, lambda) = (&self.d, lower[k - 1].clone());
        for i in k + 1..d.len() - 1 {
            let row = &mut self.lambda[i];
            let moved = exact!((d[k + 1] * row[k - 1] - lambda * row[k]) / d[k])?;
            row[k - 1] = exact!((d[k - 1] * row[k] + lambda * row[k - 1]) / d[k])?;
            row[k] = moved;
        }
        self.d[k] = swapped;
        Ok(())
    }
}

/// The Gram matrix after vector i loses q times vector j.
pub(super) fn subtract_in_gram<W: Ring>(
    gram: &mut Matrix<W>,
    i: usize,
    q: &W,
    j: usize,
) -> Result<(), Overflow> {
    gram.subtract_row(i, q, j)?;
    gram[i][i] = exact!(gram[i][i] - q * gram[i][j])?;
    (0..gram.row_count()).for_each(|t| gram[t][i] = gram[i][t].clone());
    Ok(())
}

fn swap_in_gram<W>(gram: &mut Matrix<W>, i: usize, j: usize) {
    gram.swap_rows(i, j);
    (0..gram.row_count()).for_each(|t| gram[t].swap(i, j));
}
