//! Matrices of determinant 1, as they accumulate in a reduction or along a cycle.

use crate::ring::{Entries, exact};
use crate::{BigInt, Error, Integer, Overflow, Result, Ring};

/// [[p,q],[r,s]], which sends f to f(px + qy, rx + sy). A product acts with its left factor first.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Substitution<W>(pub(crate) [[W; 2]; 2]);

impl<W: Ring> Substitution<W> {
    pub(crate) fn identity() -> Self {
        Substitution([[W::one(), W::zero()], [W::zero(), W::one()]])
    }

    /// [[0,−1],[1,t]]: a quarter turn, and then x ↦ x + ty.
    pub(crate) fn step(t: W) -> Result<Self, Overflow> {
        Ok(Substitution([[W::zero(), W::one().try_neg()?], [W::one(), t]]))
    }

    pub(crate) fn then(&self, other: &Self) -> Result<Self, Overflow> {
        let ([[a, b], [c, d]], [[p, q], [r, s]]) = (&self.0, &other.0);
        Ok(Substitution([
            [exact!(a * p + b * r)?, exact!(a * q + b * s)?],
            [exact!(c * p + d * r)?, exact!(c * q + d * s)?],
        ]))
    }

    pub(crate) fn inverse(&self) -> Result<Self, Overflow> {
        let [[p, q], [r, s]] = &self.0;
        Ok(Substitution([[s.clone(), q.try_neg()?], [r.try_neg()?, p.clone()]]))
    }
}

/// A long product, multiplied out as a balanced tree so that its cost is nearly linear.
#[derive(Default)]
pub(crate) struct Product {
    /// Partial products, each with fewer factors than the one before it.
    stack: Vec<Substitution<BigInt>>,
    count: u64,
}

impl Product {
    pub(crate) fn push(&mut self, mut factor: Substitution<BigInt>) -> Result<(), Overflow> {
        self.count += 1;
        let merged = self.stack.len() - self.count.trailing_zeros() as usize;
        for left in self.stack.drain(merged..).rev() {
            factor = left.then(&factor)?;
        }
        self.stack.push(factor);
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<Substitution<BigInt>, Overflow> {
        self.stack.iter().rev().try_fold(Substitution::identity(), |right, left| left.then(&right))
    }
}

/// The matrix in `BigInt`, if its determinant is 1.
pub(crate) fn with_determinant_one<Z: Integer, const N: usize>(
    matrix: &[[Z; N]; N],
) -> Result<[[BigInt; N]; N]> {
    let matrix = matrix.try_cast::<BigInt>()?;
    let det: BigInt = crate::det(&matrix)?;
    if det.is_one() {
        Ok(matrix)
    } else {
        Err(Error::domain("the determinant of the matrix", "1", det))
    }
}

/// The same, as a substitution.
pub(crate) fn expect_special<Z: Integer>(matrix: &[[Z; 2]; 2]) -> Result<Substitution<BigInt>> {
    with_determinant_one(matrix).map(Substitution)
}
