//! The k-adjoint Â of (4.2) and the pairing (4.1), for n and k known at run time.

use super::coordinates::dual;
use super::shape::{Shape, binomial};
use super::wedge::{add_wedge, suits_laplace, through_kernel};
use crate::matrix::{Divide, Series, adjugate};
use crate::ring::{dot, exactly, over_ring};
use crate::{Matrix, Overflow, Result, Ring, Rows};

/// The k-adjoint Â of (4.2): the matrix of the k×k minors of a square matrix, over any ring.
///
/// On integers it takes O(min(k, n−k)) operations for each entry, beyond one elimination.
///
/// # Errors
/// [`NotSquare`](crate::Error::NotSquare);
/// [`DegreeTooLarge`](crate::Error::DegreeTooLarge); [`Limit`](crate::Error::Limit) past
/// [`MATRIX_ENTRIES`](crate::limits::MATRIX_ENTRIES); [`Overflow`](crate::Error::Overflow).
///
/// ```
/// let a_hat = algebra::adjoint(&[[2, -1, 0], [-1, 2, -1], [0, -1, 2]], 2)?;
/// assert_eq!(a_hat, [[3, -2, 1], [-2, 4, -2], [1, -2, 3]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn adjoint<R: Ring>(a: &(impl Rows<R> + ?Sized), k: usize) -> Result<Matrix<R>> {
    let a: &Matrix<R> = &*a.as_matrix()?;
    let shape = Shape::new(a.order()?, k)?;
    Matrix::<R>::expect_size(shape.len, shape.len)?;
    if suits_laplace(shape) {
        over_ring!(R, |a| minors(shape, a))
    } else if const { R::KIND.is_integer() } {
        exactly!(R, |a| minors_by_duality(shape, a))
    } else {
        let deformed = minors_by_duality(shape, &Series::deform(a)?)?;
        Matrix::new(
            shape.len,
            shape.len,
            deformed.entries().iter().map(Series::at_one).collect::<Result<_, _>>()?,
        )
    }
}

/// Each row of Â is a wedge of rows of A, and those with a common beginning share its wedge.
fn minors<R: Ring>(shape: Shape, a: &Matrix<R>) -> Result<Matrix<R>> {
    let mut a_hat: Matrix<R> = Matrix::zeros(0, shape.len)?;
    let mut levels: Vec<Vec<R>> =
        (1..=shape.k).map(|j| vec![R::zero(); binomial(shape.n, j)]).collect();
    extend_rows(a, 0, (0, &[R::one()]), &mut levels, &mut a_hat)?;
    Ok(a_hat)
}

fn extend_rows<R: Ring>(
    a: &Matrix<R>,
    start: usize,
    (j, w): (usize, &[R]),
    levels: &mut [Vec<R>],
    a_hat: &mut Matrix<R>,
) -> Result<(), Overflow> {
    let Some((next, higher)) = levels.split_first_mut() else {
        a_hat.push_row(w);
        return Ok(());
    };
    for i in start..a.row_count() - higher.len() {
        next.fill(R::zero());
        add_wedge(next, j % 2 == 1, &a[i], w, j + 1)?;
        extend_rows(a, i + 1, (j + 1, next), higher, a_hat)?;
    }
    Ok(())
}

/// Jacobi's identity: a minor of A is the complementary minor of the cofactors, up to its sign
/// and a factor (det A)ⁿ⁻ᵏ⁻¹. Gives the cofactors and that factor, unless A is singular or k = n.
fn cofactors<R: Divide>(shape: Shape, a: &Matrix<R>) -> Result<Option<(Matrix<R>, R)>> {
    let Some((det, adjugate)) = (if shape.k < shape.n { adjugate(a)? } else { None }) else {
        return Ok(None);
    };
    let surplus = (shape.k + 1..shape.n).try_fold(R::one(), |power, _| power.try_mul(&det))?;
    Ok(Some((adjugate.transpose(), surplus)))
}

fn row_of_minors<R: Divide>(shape: Shape, a: &Matrix<R>, position: usize) -> Result<Vec<R>> {
    let rows = shape.unrank(position);
    Ok(through_kernel(shape, &Matrix::from_rows(rows.iter().map(|&i| &a[i]))?)?)
}

fn minors_by_duality<R: Divide>(shape: Shape, a: &Matrix<R>) -> Result<Matrix<R>> {
    let Some((cofactors, surplus)) = cofactors(shape, a)? else {
        return Matrix::from_rows(
            (0..shape.len).map(|i| row_of_minors(shape, a, i)).collect::<Result<Vec<_>>>()?,
        );
    };
    let complementary = minors(shape.dual(), &cofactors)?;
    let mut a_hat: Matrix<R> = Matrix::zeros(shape.len, shape.len)?;
    shape.dual().for_each(|i, _, odd| {
        dual(shape.dual(), &complementary[i], odd, &mut a_hat[shape.len - 1 - i])
    })?;
    for entry in a_hat.entries_mut() {
        *entry = entry.divide(&surplus)?;
    }
    Ok(a_hat)
}

/// xᵀÂy, in memory proportional to the coordinates.
pub(super) fn pairing<R: Ring>(shape: Shape, a: &Matrix<R>, x: &[R], y: &[R]) -> Result<R> {
    if suits_laplace(shape) {
        over_ring!(R, |a, x, y| pair_by_horner(shape, a, x, y))
    } else if const { R::KIND.is_integer() } {
        exactly!(R, |a, x, y| pair_by_duality(shape, a, x, y))
    } else {
        let constants = |values: &[R]| -> Vec<Series<R>> {
            values.iter().map(|value| Series::constant(value, shape.n + 1)).collect()
        };
        Ok(pair_by_duality(shape, &Series::deform(a)?, &constants(x), &constants(y))?.at_one()?)
    }
}

fn pair_by_horner<R: Ring>(shape: Shape, a: &Matrix<R>, x: &[R], y: &[R]) -> Result<R, Overflow> {
    let mut levels: Vec<Vec<R>> =
        (0..=shape.k).map(|j| vec![R::zero(); binomial(shape.n, j)]).collect();
    image(a, 0, x, &mut levels)?;
    dot(&levels[shape.k], y)
}

/// Leaves Σ x(I)·(wedge of the rows I of A) in the last level, with I drawn from `start` on. The
/// terms that begin with row i are aᵢ ∧ (a sum of the same kind).
fn image<R: Ring>(
    a: &Matrix<R>,
    start: usize,
    mut x: &[R],
    levels: &mut [Vec<R>],
) -> Result<(), Overflow> {
    let j = levels.len() - 1;
    let (lower, sum) = levels.split_at_mut(j);
    sum[0].fill(if j == 0 { x[0].clone() } else { R::zero() });
    for i in (start..=a.row_count() - j).filter(|_| j > 0) {
        let block: &[R];
        (block, x) = x.split_at(binomial(a.row_count() - 1 - i, j - 1));
        if !block.iter().all(R::is_zero) {
            image(a, i + 1, block, lower)?;
            add_wedge(&mut sum[0], false, &a[i], &lower[j - 1], j)?;
        }
    }
    Ok(())
}

fn pair_by_duality<R: Divide>(shape: Shape, a: &Matrix<R>, x: &[R], y: &[R]) -> Result<R> {
    let Some((cofactors, surplus)) = cofactors(shape, a)? else {
        let mut sum = R::zero();
        for (i, factor) in x.iter().enumerate().filter(|(_, factor)| !factor.is_zero()) {
            sum.accumulate(false, factor, &dot(&row_of_minors(shape, a, i)?, y)?)?;
        }
        return Ok(sum);
    };
    let (mut x_dual, mut y_dual) = (x.to_vec(), y.to_vec());
    dual(shape, x, false, &mut x_dual)?;
    dual(shape, y, false, &mut y_dual)?;
    Ok(pair_by_horner(shape.dual(), &cofactors, &x_dual, &y_dual)?.divide(&surplus)?)
}
