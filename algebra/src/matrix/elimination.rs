//! Bareiss's fraction-free elimination.

use super::Matrix;
use crate::ring::exact;
use crate::{Euclidean, Overflow, Result, Ring};

/// A ring that can divide by the pivots that elimination meets in it.
pub(crate) trait Divide: Ring {
    /// The quotient by a divisor that is known to divide.
    fn divide(&self, divisor: &Self) -> Result<Self, Overflow>;
}

impl<R: Euclidean> Divide for R {
    #[inline]
    fn divide(&self, divisor: &Self) -> Result<Self, Overflow> {
        self.try_div_exact(divisor)
    }
}

/// A row echelon form, all of whose entries are minors of the original matrix.
pub(crate) struct Echelon<R> {
    pub(crate) matrix: Matrix<R>,
    /// The column of each row's pivot.
    pub(crate) pivots: Vec<usize>,
    /// The last pivot. At full rank it is the minor on the pivot columns, negated if `swapped`.
    pub(crate) scale: R,
    /// Whether the rows underwent an odd permutation.
    pub(crate) swapped: bool,
}

impl<R: Divide> Echelon<R> {
    /// Clears the entries below each pivot.
    pub(crate) fn new(mut matrix: Matrix<R>) -> Result<Self, Overflow> {
        let (mut pivots, mut scale, mut swapped) = (Vec::new(), R::one(), false);
        let rows = matrix.row_count();
        for column in 0..matrix.column_count() {
            let top = pivots.len();
            let Some(found) = (top..rows).find(|&i| !matrix[i][column].is_zero()) else { continue };
            matrix.swap_rows(top, found);
            swapped ^= found != top;
            let pivot = matrix[top][column].clone();
            for i in top + 1..rows {
                let (row, source) = matrix.row_pair(i, top);
                let factor = std::mem::replace(&mut row[column], R::zero());
                for (entry, source) in row.iter_mut().zip(source).skip(column + 1) {
                    if !(entry.is_zero() && source.is_zero()) {
                        *entry = exact!(pivot * entry - factor * source)?.divide(&scale)?;
                    }
                }
            }
            pivots.push(column);
            scale = pivot;
        }
        Ok(Echelon { matrix, pivots, scale, swapped })
    }

    /// Then substitutes back. The columns without a pivot become those of the reduced echelon
    /// form, times `scale`.
    pub(crate) fn reduced(matrix: Matrix<R>) -> Result<Self, Overflow> {
        let mut echelon = Self::new(matrix)?;
        let Echelon { matrix, pivots, scale, .. } = &mut echelon;
        for column in
            (0..matrix.column_count()).filter(|column| pivots.binary_search(column).is_err())
        {
            for (i, &pivot) in pivots.iter().enumerate().rev() {
                let mut sum = exact!(scale * matrix[i][column])?;
                for (j, &later) in pivots.iter().enumerate().skip(i + 1) {
                    sum.accumulate(true, &matrix[i][later], &matrix[j][column])?;
                }
                matrix[i][column] = sum.divide(&matrix[i][pivot])?;
            }
        }
        Ok(echelon)
    }
}

/// det A and the adjugate det A · A⁻¹ of a square matrix, or `None` if it is singular.
pub(crate) fn adjugate<R: Divide>(a: &Matrix<R>) -> Result<Option<(R, Matrix<R>)>> {
    let n = a.row_count();
    let echelon = Echelon::reduced(a.beside_identity()?)?;
    if echelon.pivots.last().is_some_and(|&column| column >= n) {
        return Ok(None);
    }
    let mut adjugate = echelon.matrix.block(0..n, n..2 * n);
    for entry in adjugate.entries_mut() {
        *entry = entry.negated_if(echelon.swapped)?;
    }
    Ok(Some((echelon.scale.negated_if(echelon.swapped)?, adjugate)))
}
