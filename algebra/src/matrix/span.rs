//! Questions about the module that some vectors span, all answered by a Hermite form.

use super::{Matrix, Rows, add_multiple, hermite_basis, hermite_transform};
use crate::error::expect_count;
use crate::ring::over_ring;
use crate::{Error, Euclidean, Overflow, Result, Ring};

/// The basis, in Hermite form, of the vectors that are orthogonal to all the given ones.
///
/// It costs one Hermite form with transform.
///
/// # Errors
/// [`Error::Limit`]; [`Error::Overflow`].
///
/// ```
/// assert_eq!(algebra::kernel(&[[1, 2, 3]])?, [[1, 1, -1], [0, 3, -2]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn kernel<R: Euclidean>(vectors: &(impl Rows<R> + ?Sized)) -> Result<Matrix<R>> {
    let x: &Matrix<R> = &*vectors.as_matrix()?;
    over_ring!(R, |x| kernel_basis(x))
}

pub(crate) fn kernel_basis<R: Euclidean>(x: &Matrix<R>) -> Result<Matrix<R>> {
    let (h, u) = hermite_transform(&x.transpose())?;
    Ok(u.block(rank(&h)..u.row_count(), 0..u.column_count()))
}

/// The number of non-zero rows of an echelon form.
fn rank<R: Ring>(h: &Matrix<R>) -> usize {
    h.rows().take_while(|row| !row.iter().all(R::is_zero)).count()
}

/// The basis, in Hermite form, of the vectors with a non-zero multiple in the span of the given ones.
///
/// It costs three Hermite forms of the size of the input.
///
/// # Errors
/// [`Error::Overflow`].
///
/// ```
/// assert_eq!(algebra::saturate(&[[1, 1, 0], [1, -1, 0]])?, [[1, 0, 0], [0, 1, 0]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn saturate<R: Euclidean>(vectors: &(impl Rows<R> + ?Sized)) -> Result<Matrix<R>> {
    let x: &Matrix<R> = &*vectors.as_matrix()?;
    over_ring!(R, |x| saturation(x))
}

/// Written in a basis of the module that they span, the columns of X span everything.
fn saturation<R: Euclidean>(x: &Matrix<R>) -> Result<Matrix<R>> {
    let columns = hermite_basis(x.clone())?.transpose();
    let rewritten = coordinates_in(&hermite_basis(columns.clone())?, &columns)?;
    Ok(hermite_basis(rewritten.transpose())?)
}

/// The gcd of the maximal minors, without computing them: 0 if the vectors are dependent.
pub(crate) fn content_of_system<R: Euclidean>(x: &Matrix<R>) -> Result<R, Overflow> {
    let h = hermite_basis(x.transpose())?;
    if h.row_count() < x.row_count() {
        return Ok(R::zero());
    }
    (0..h.row_count()).try_fold(R::one(), |product, i| product.try_mul(&h[i][i]))
}

/// An invertible n×n matrix whose first rows are the given primitive system.
///
/// It costs two Hermite forms with transform.
///
/// # Errors
/// [`Error::Dependent`] or [`Error::Imprimitive`] if there is none; [`Error::Limit`];
/// [`Error::Overflow`].
///
/// ```
/// let basis = algebra::extend_to_basis(&[[6i64, 10, 15]])?;
/// assert_eq!(basis[0], [6, 10, 15]);
/// assert_eq!(algebra::det(&basis)?.abs(), 1);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn extend_to_basis<R: Euclidean>(vectors: &(impl Rows<R> + ?Sized)) -> Result<Matrix<R>> {
    let x: &Matrix<R> = &*vectors.as_matrix()?;
    over_ring!(R, |x| extension(x))
}

fn extension<R: Euclidean>(x: &Matrix<R>) -> Result<Matrix<R>> {
    let (h, u) = hermite_transform(&x.transpose())?;
    expect_independent(x, &h)?;
    if !(0..x.row_count()).all(|i| h[i][i].is_one()) {
        let content = format!("{:?}", content_of_system(x)?);
        return Err(Error::Imprimitive { what: "the system of vectors".into(), content });
    }
    // U·Xᵀ is the first k columns of I, so Xᵀ is the first k columns of U⁻¹.
    Ok(hermite_transform(&u)?.1.transpose())
}

fn expect_independent<R: Ring>(x: &Matrix<R>, echelon: &Matrix<R>) -> Result<()> {
    let (count, rank) = (x.row_count(), rank(echelon));
    if rank < count { Err(Error::Dependent { count, rank }) } else { Ok(()) }
}

/// The matrix H of Lemma 3.4, with `to[j]` = Σᵢ `from[i]`·Hᵢⱼ. Then ∧`to` = det H · ∧`from`.
///
/// The lemma promises H when `from` is primitive and the wedges are proportional; this returns it
/// whenever it exists. It costs one Hermite form with transform, and no wedge.
///
/// # Errors
/// [`Error::Mismatch`] if the systems differ in size; [`Error::Dependent`] if `from` is;
/// [`Error::NotInSpan`] if there is no such H; [`Error::Overflow`].
///
/// ```
/// let h = algebra::transition(&[[1, 0, 2], [0, 1, 4]], &[[1, 1, 6], [0, 2, 8]])?;
/// assert_eq!(h, [[1, 0], [1, 2]]);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn transition<R: Euclidean>(
    from: &(impl Rows<R> + ?Sized),
    to: &(impl Rows<R> + ?Sized),
) -> Result<Matrix<R>> {
    let (from, to): (&Matrix<R>, &Matrix<R>) = (&*from.as_matrix()?, &*to.as_matrix()?);
    expect_count("vectors in the target", from.row_count(), to.row_count())?;
    expect_count("length of the target's vectors", from.column_count(), to.column_count())?;
    Ok(over_ring!(R, |from, to| combination(from, to))?.transpose())
}

/// The matrix C with C·`from` = `to`.
pub(crate) fn combination<R: Euclidean>(from: &Matrix<R>, to: &Matrix<R>) -> Result<Matrix<R>> {
    let (h, u) = hermite_transform(from)?;
    expect_independent(from, &h)?;
    coordinates_in(&h, to)?.times(&u)
}

/// The coordinates of each vector in a basis that is in echelon form.
pub(crate) fn coordinates_in<R: Euclidean>(
    basis: &Matrix<R>,
    vectors: &Matrix<R>,
) -> Result<Matrix<R>> {
    let mut coordinates: Matrix<R> = Matrix::zeros(vectors.row_count(), basis.row_count())?;
    for (index, vector) in vectors.rows().enumerate() {
        let mut rest: Vec<R> = vector.to_vec();
        for (i, row) in basis.rows().enumerate() {
            if let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) {
                let q = rest[pivot].try_div_rem(&row[pivot])?.0;
                add_multiple(&mut rest, true, &q, row)?;
                coordinates[index][i] = q;
            }
        }
        if !rest.iter().all(R::is_zero) {
            return Err(Error::NotInSpan { index });
        }
    }
    Ok(coordinates)
}
