//! The determinant, and the restriction XᵀAX of a form.

use super::{Divide, Echelon, Matrix, Rows, add_multiple};
use crate::error::expect_count;
use crate::ring::{exactly, over_ring};
use crate::{Overflow, Result, Ring};

/// The determinant, over any ring. That of the empty matrix is 1.
///
/// It takes O(n³) operations on integers no larger than a product of two minors, and O(n⁴)
/// operations in any other ring.
///
/// # Errors
/// [`NotSquare`](crate::Error::NotSquare); [`Overflow`](crate::Error::Overflow).
///
/// ```
/// assert_eq!(algebra::det(&[[9, 8, 7], [6, 5, 4], [3, 2, 1]]), Ok(0));
/// assert_eq!(algebra::det(&[[127i8, 126], [126, 125]]), Ok(-1));
/// ```
pub fn det<R: Ring>(a: &(impl Rows<R> + ?Sized)) -> Result<R> {
    let a: &Matrix<R> = &*a.as_matrix()?;
    a.order()?;
    if const { R::KIND.is_integer() } {
        exactly!(R, |a| determinant(a))
    } else {
        without_division(a)
    }
}

pub(crate) fn determinant<R: Divide>(a: &Matrix<R>) -> Result<R, Overflow> {
    let echelon = Echelon::new(a.clone())?;
    if echelon.pivots.len() < a.row_count() {
        return Ok(R::zero());
    }
    echelon.scale.negated_if(echelon.swapped)
}

/// Bird's algorithm: n − 1 times, multiply A by the upper triangle of the last product, with each
/// diagonal entry replaced by minus the sum of those below it.
fn without_division<R: Ring>(a: &Matrix<R>) -> Result<R> {
    let n = a.row_count();
    let mut x = a.clone();
    for _ in 1..n {
        let mut next: Matrix<R> = Matrix::zeros(n, n)?;
        let mut trace = R::zero();
        for i in (0..n).rev() {
            add_multiple(&mut next[i], true, &trace, &a[i])?;
            for j in i + 1..n {
                add_multiple(&mut next[i], false, &x[i][j], &a[j])?;
            }
            trace = trace.try_add(&x[i][i])?;
        }
        x = next;
    }
    Ok(x.entries().first().map_or(Ok(R::one()), |corner| corner.negated_if(n.is_multiple_of(2)))?)
}

/// XᵀAX, where the columns of X are the rows of `vectors`: entry (i, j) is vᵢᵀ·A·vⱼ.
///
/// It takes O(kn²) ring operations.
///
/// # Errors
/// [`NotSquare`](crate::Error::NotSquare); [`Mismatch`](crate::Error::Mismatch) unless the vectors
/// have the order of `a` as their length; [`Overflow`](crate::Error::Overflow).
///
/// ```
/// let gram = algebra::restrict(&[[2, -1], [-1, 2]], &[[1, 1], [1, -1]])?;
/// assert_eq!(gram, [[2, 0], [0, 6]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn restrict<R: Ring>(
    a: &(impl Rows<R> + ?Sized),
    vectors: &(impl Rows<R> + ?Sized),
) -> Result<Matrix<R>> {
    let (a, x): (&Matrix<R>, &Matrix<R>) = (&*a.as_matrix()?, &*vectors.as_matrix()?);
    let n = a.order()?;
    if x.row_count() == 0 {
        return Matrix::zeros(0, 0);
    }
    expect_count("length of the vectors", n, x.column_count())?;
    over_ring!(R, |a, x| restricted(a, x))
}

pub(crate) fn restricted<R: Ring>(a: &Matrix<R>, vectors: &Matrix<R>) -> Result<Matrix<R>> {
    vectors.times(a)?.times(&vectors.transpose())
}
