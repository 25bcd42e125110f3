//! Truncated power series, which let elimination run in a ring without division.
//!
//! The minors of order k of X are the values at t = 1 of those of E + t·(X − E), where E has ones
//! on its diagonal. Every pivot of that matrix is 1 + O(t), so it is invertible in R⟦t⟧, and the
//! minors are polynomials of degree at most k. This is Strassen's avoidance of divisions.

use super::{Divide, Matrix, add_multiple};
use crate::{Overflow, Ring};

/// The first `precision` coefficients of a series, without trailing zeros.
#[derive(Clone, Debug)]
pub(crate) struct Series<R> {
    terms: Vec<R>,
    precision: usize,
}

impl<R: Ring> Series<R> {
    fn new(mut terms: Vec<R>, precision: usize) -> Self {
        terms.truncate(precision);
        while terms.last().is_some_and(R::is_zero) {
            terms.pop();
        }
        Series { terms, precision }
    }

    /// E + t·(X − E), precise enough for the minors that use every row.
    pub(crate) fn deform(x: &Matrix<R>) -> Result<Matrix<Self>, Overflow> {
        let precision = x.row_count() + 1;
        let mut deformed = x.map(|entry| Self::new(vec![R::zero(), entry.clone()], precision));
        for i in 0..x.row_count() {
            deformed[i][i] = Self::new(vec![R::one(), x[i][i].try_sub(&R::one())?], precision);
        }
        Ok(deformed)
    }

    pub(crate) fn constant(value: &R, precision: usize) -> Self {
        Self::new(vec![value.clone()], precision)
    }

    /// The value at t = 1.
    pub(crate) fn at_one(&self) -> Result<R, Overflow> {
        self.terms.iter().try_fold(R::zero(), |sum, term| sum.try_add(term))
    }

    fn padded(&self, len: usize) -> Vec<R> {
        let mut terms = self.terms.clone();
        terms.resize(len, R::zero());
        terms
    }

    fn combine(&self, subtract: bool, other: &Self) -> Result<Self, Overflow> {
        let mut terms = self.padded(self.terms.len().max(other.terms.len()));
        add_multiple(&mut terms, subtract, &R::one(), &other.terms)?;
        Ok(Self::new(terms, self.precision.min(other.precision)))
    }
}

impl<R: Ring> PartialEq for Series<R> {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}

impl<R: Ring> Ring for Series<R> {
    fn zero() -> Self {
        Self::new(Vec::new(), usize::MAX)
    }

    fn one() -> Self {
        Self::new(vec![R::one()], usize::MAX)
    }

    fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
        self.combine(false, other)
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
        self.combine(true, other)
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
        let precision = self.precision.min(other.precision);
        let mut terms = vec![R::zero(); precision.min(self.terms.len() + other.terms.len())];
        for (i, term) in self.terms.iter().enumerate().take(precision) {
            add_multiple(&mut terms[i..], false, term, &other.terms)?;
        }
        Ok(Self::new(terms, precision))
    }
}

impl<R: Ring> Divide for Series<R> {
    /// Long division by a series whose constant term is 1.
    fn divide(&self, divisor: &Self) -> Result<Self, Overflow> {
        let Some(tail @ [_, ..]) = divisor.terms.get(1..) else { return Ok(self.clone()) };
        let precision = self.precision.min(divisor.precision);
        let mut terms = self.padded(precision);
        for i in 0..precision {
            let (known, rest) = terms.split_at_mut(i + 1);
            add_multiple(rest, true, &known[i], tail)?;
        }
        Ok(Self::new(terms, precision))
    }
}
