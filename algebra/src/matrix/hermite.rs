//! The row Hermite normal form.
//!
//! Rows enter one at a time, and the rows so far are kept in Hermite form, as Kannan and Bachem
//! do. Every entry is then bounded in terms of the minors of the input, and nothing explodes.

use super::{Matrix, Rows};
use crate::ring::{exact, over_ring};
use crate::{Euclidean, Overflow, Result};

/// The basis in row Hermite form of the module that the rows span: echelon, with positive pivots,
/// and entries in `0..pivot` above each. It has no zero rows.
///
/// It takes O(mn·rank) ring operations, on integers about the size of the minors.
///
/// # Errors
/// [`Overflow`](crate::Error::Overflow).
///
/// ```
/// assert_eq!(algebra::hermite_form(&[[5, 8, 12], [0, 0, 1]])?, [[5, 8, 0], [0, 0, 1]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn hermite_form<R: Euclidean>(vectors: &(impl Rows<R> + ?Sized)) -> Result<Matrix<R>> {
    let x: &Matrix<R> = &*vectors.as_matrix()?;
    over_ring!(R, |x| hermite_basis(x.clone()))
}

/// (H, U) with U invertible and U·X = H, where H is the [`hermite_form`] followed by zero rows.
///
/// U is canonical too: [H | U] is the Hermite form of [X | I], and costs what that does.
///
/// # Errors
/// [`Limit`](crate::Error::Limit); [`Overflow`](crate::Error::Overflow).
///
/// ```
/// let (h, u) = algebra::hermite_form_with_transform(&[[4], [6]])?;
/// assert_eq!(h, [[2], [0]]);
/// assert_eq!(u, [[2, -1], [3, -2]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn hermite_form_with_transform<R: Euclidean>(
    vectors: &(impl Rows<R> + ?Sized),
) -> Result<(Matrix<R>, Matrix<R>)> {
    let x: &Matrix<R> = &*vectors.as_matrix()?;
    over_ring!(R, |x| hermite_transform(x))
}

pub(crate) fn hermite_transform<R: Euclidean>(x: &Matrix<R>) -> Result<(Matrix<R>, Matrix<R>)> {
    let (m, n) = (x.row_count(), x.column_count());
    // From the last row up, a new row's pivot in the identity lies left of all the earlier ones.
    let mut both = x.beside_identity()?;
    (0..m / 2).for_each(|i| both.swap_rows(i, m - 1 - i));
    let both = hermite_basis(both)?;
    Ok((both.block(0..m, 0..n), both.block(0..m, n..n + m)))
}

pub(crate) fn hermite_basis<R: Euclidean>(mut x: Matrix<R>) -> Result<Matrix<R>, Overflow> {
    let mut pivots: Vec<usize> = Vec::new();
    for next in 0..x.row_count() {
        x.swap_rows(pivots.len(), next);
        if let Some(changed) = absorb(&mut x, &mut pivots)? {
            reduce_above_pivots(&mut x, &pivots, changed)?;
        }
    }
    x.truncate(pivots.len());
    Ok(x)
}

/// Brings the row that follows the basis into echelon form with it. Returns the first row of the
/// basis that changed.
fn absorb<R: Euclidean>(
    x: &mut Matrix<R>,
    pivots: &mut Vec<usize>,
) -> Result<Option<usize>, Overflow> {
    let new = pivots.len();
    let mut changed: Option<usize> = None;
    for column in 0..x.column_count() {
        if x[new][column].is_zero() {
            continue;
        }
        match pivots.binary_search(&column) {
            Ok(i) => {
                let (q, remainder) = x[new][column].try_div_rem(&x[i][column])?;
                x.subtract_row(new, &q, i)?;
                if !remainder.is_zero() {
                    let (upper, lower) = x.row_pair(i, new);
                    merge(&mut upper[column..], &mut lower[column..])?;
                    changed.get_or_insert(i);
                }
            }
            Err(i) => {
                let unit = x[new][column].unit_part();
                if !unit.is_one() {
                    x.scale_row(new, &exact!(1 / unit)?)?;
                }
                (i..new).rev().for_each(|j| x.swap_rows(j, j + 1));
                pivots.insert(i, column);
                return Ok(changed.or(Some(i)));
            }
        }
    }
    Ok(changed)
}

/// The unimodular step that leaves the gcd of the two leading entries above, and 0 below.
fn merge<R: Euclidean>(upper: &mut [R], lower: &mut [R]) -> Result<(), Overflow> {
    let (g, [lambda, mu], [a, b]) = upper[0].try_bezout(&lower[0])?;
    (upper[0], lower[0]) = (g, R::zero());
    for (u, l) in upper.iter_mut().zip(lower).skip(1) {
        let (mut top, mut bottom) = (exact!(lambda * u)?, exact!(a * l)?);
        top.accumulate(false, &mu, l)?;
        bottom.accumulate(true, &b, u)?;
        (*u, *l) = (top, bottom);
    }
    Ok(())
}

/// Reduces the entries above the pivots of the rows from `changed` on.
fn reduce_above_pivots<R: Euclidean>(
    x: &mut Matrix<R>,
    pivots: &[usize],
    changed: usize,
) -> Result<(), Overflow> {
    for i in (0..pivots.len()).rev() {
        for (j, &column) in pivots.iter().enumerate().skip(changed.max(i + 1)) {
            if !x[i][column].is_zero() {
                let (row, source) = x.row_pair(i, j);
                let (q, remainder) = row[column].try_div_rem(&source[column])?;
                row[column] = remainder;
                super::add_multiple(&mut row[column + 1..], true, &q, &source[column + 1..])?;
            }
        }
    }
    Ok(())
}
