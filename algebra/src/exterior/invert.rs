//! Inverting the wedge map. Every routine here finds the canonical preimage.

use super::relation::{expect_decomposable, pair_at, pair_position};
use super::shape::{Shape, Subset, is_odd, others};
use crate::matrix::{determinant, kernel_basis};
use crate::ring::{exact, gcd_with, over_ring};
use crate::{Error, Euclidean, Matrix, Overflow, Result, Ring, Rows};

/// The preimage for a shape known at run time, in the ring's own arithmetic.
pub(super) fn invert<R: Euclidean>(shape: Shape, y: &[R]) -> Result<Matrix<R>> {
    let mut x: Matrix<R> = Matrix::zeros(shape.k, shape.n)?;
    invert_into(shape, y, x.entries_mut(), &mut vec![R::zero(); shape.n])?;
    Ok(x)
}

/// The preimage for a constant shape, in the ring's own arithmetic.
#[inline]
pub(crate) fn invert_array<R: Euclidean, const N: usize, const K: usize>(
    y: &[R],
) -> Result<[[R; N]; K]> {
    let mut x: [[R; N]; K] = zeros();
    invert_into(const { Shape::of(N, K) }, y, x.as_flattened_mut(), &mut zeros::<R, N, 1>()[0])?;
    Ok(x)
}

#[inline(always)]
pub(super) fn zeros<R: Ring, const N: usize, const M: usize>() -> [[R; N]; M] {
    std::array::from_fn(|_| std::array::from_fn(|_| R::zero()))
}

/// Writes the k vectors over the zeros in `x`. `spare` is a further vector of zeros.
#[inline(always)]
pub(super) fn invert_into<R: Euclidean>(
    shape: Shape,
    y: &[R],
    x: &mut [R],
    spare: &mut [R],
) -> Result<()> {
    if shape.k == 0 {
        return expect_empty_wedge("a scalar that is the wedge of no vectors", &y[0]);
    }
    let Some(first) = y.iter().position(|entry| !entry.is_zero()) else { return Ok(()) };
    if shape.codimension() > 0 {
        expect_decomposable(shape, y)?;
    }
    match shape.k {
        1 => x.clone_from_slice(y),
        2 => invert_plane(shape.n, y, first, x)?,
        k if k + 1 == shape.n => invert_hyperplane(y, first, x, spare)?,
        _ => invert_by_contraction(shape, y, first, x, spare)?,
    }
    Ok(())
}

fn expect_empty_wedge<R: Euclidean>(what: &'static str, scalar: &R) -> Result<()> {
    if scalar.is_one() { Ok(()) } else { Err(Error::domain(what, "1", format!("{scalar:?}"))) }
}

/// Theorem 3.2, with the first coordinate X(p,q) that is not 0 in the place of X₁₂.
#[inline(always)]
fn invert_plane<R: Euclidean>(
    n: usize,
    coordinates: &[R],
    first: usize,
    system: &mut [R],
) -> Result<(), Overflow> {
    let (p, q) = pair_at(n, first);
    let at = |i: usize, j: usize| -> &R { &coordinates[pair_position(n, i, j)] };
    let (x, y) = system.split_at_mut(n);

    // (3.4), carrying the sum Σ λⱼ·X(q,j) of (3.5) along in place of the λⱼ.
    let (mut gcd, mut sum) = (preferred(at(p, q))?, R::zero());
    for j in q + 1..n {
        if !gcd.is_one() {
            let (smaller, lambda, mu) = gcd.try_extended_gcd(at(p, j))?;
            sum = exact!(lambda * sum + mu * at(q, j))?.try_div_rem(at(p, q))?.1;
            gcd = smaller;
        }
    }
    // The gcd takes the sign that makes the pivot of y positive, and so does the content g.
    let unit = exact!(at(p, q) / gcd)?.unit_part();
    x[p] = exact!(unit * gcd)?;
    let content = gcd_with(&gcd, coordinates)?;
    let g = exact!(content * exact!(x[p] / content)?.unit_part())?;
    for (j, entry) in y.iter_mut().enumerate().skip(q) {
        *entry = exact!(at(p, j) / x[p])?;
    }
    // (3.5), for the primitive part.
    x[q] = exact!(g * exact!(unit * sum / g)?.try_div_rem(&y[q])?.1)?;
    // (3.6)
    for (j, entry) in x.iter_mut().enumerate().take(q).skip(p + 1) {
        *entry = exact!(at(j, q) / y[q])?;
    }
    for j in q + 1..n {
        x[j] = exact!((x[q] * y[j] - at(q, j)) / y[q])?;
    }
    Ok(())
}

/// The preferred associate: for an integer, its absolute value.
#[inline]
fn preferred<R: Euclidean>(value: &R) -> Result<R, Overflow> {
    exact!(value * inverse_of(&value.unit_part())?)
}

/// Section 2.2: the kernel of the dual v of y, built from its last row up.
///
/// If `bezout`·v is the gcd g of the entries after vᵢ, and g′ = gcd(g, vᵢ), then row i is
/// (g/g′)·eᵢ − (vᵢ/g′)·`bezout`.
#[inline(always)]
fn invert_hyperplane<R: Euclidean>(
    y: &[R],
    first: usize,
    x: &mut [R],
    bezout: &mut [R],
) -> Result<(), Overflow> {
    let n = y.len();
    let last = n - 1 - first;
    for i in last..n - 1 {
        x[i * n + i + 1] = R::one();
    }
    let mut unit = y[first].unit_part();
    bezout[last] = inverse_of(&unit)?;
    let mut gcd = exact!(y[first] * bezout[last])?;
    // `bezout` is 0 before this column, and so is each further row after its pivot.
    let mut start = last;
    for i in (0..last).rev() {
        let mut minus_v = y[n - 1 - i].negated_if((last - i).is_multiple_of(2))?;
        let (row, below) = x[i * n..].split_at_mut(n);
        let below = |start: usize| (start..last).map(|j| (&below[(j - i - 1) * n..][..n], j));
        row[i] = R::one();
        let mut cofactors: Option<[R; 2]> = None;
        if !gcd.is_one() {
            let (smaller, pair, quotients) = gcd.try_bezout(&minus_v)?;
            ([row[i], minus_v], gcd) = (quotients, smaller);
            cofactors = (i > 0 && !row[i].is_one()).then_some(pair);
            // Outside the integers, a quotient of preferred associates need not be one.
            if !R::KIND.is_integer() {
                let correction = row[i].unit_part();
                (row[i], minus_v, unit) = (
                    exact!(row[i] / correction)?,
                    exact!(minus_v / correction)?,
                    exact!(unit * correction)?,
                );
            }
        }
        for j in start..last + 1 {
            row[j] = exact!(minus_v * bezout[j])?;
        }
        reduce(row, below(start))?;
        if let Some([mu, minus_lambda]) = cofactors {
            scale(&mut bezout[start..last + 1], &mu)?;
            reduce(bezout, below(start))?;
            (bezout[i], start) = (minus_lambda.try_neg()?, i);
        }
    }
    scale(&mut x[..n], &exact!(unit * gcd)?)
}

#[inline(always)]
fn inverse_of<R: Euclidean>(unit: &R) -> Result<R, Overflow> {
    if R::KIND.is_integer() { Ok(unit.clone()) } else { exact!(1 / unit) }
}

/// Theorem 3.2 for any k, from the last vector to the first.
///
/// The coordinates that begin with the first r pivots are the wedge of the remaining vectors,
/// times their own gcd. Contracting them with an extended gcd of the next such block gives the
/// next vector, up to those after it.
fn invert_by_contraction<R: Euclidean>(
    shape: Shape,
    y: &[R],
    first: usize,
    x: &mut [R],
    spare: &mut [R],
) -> Result<(), Overflow> {
    let (n, pivots) = (shape.n, shape.unrank(first));
    let (mut inner_gcd, mut inner_end) = (y[first].clone(), first + 1);
    for r in (0..shape.k).rev() {
        let end = shape.rank(pivots[..r].iter().copied()) + 1;
        let (p, pivot) = (
            pivots[r],
            preferred(&exact!(inner_gcd / gcd_with(&inner_gcd, &y[inner_end..end])?)?)?,
        );
        let gcd = exact!(inner_gcd / pivot)?;
        let (row, below) = x[r * n..].split_at_mut(n);
        for position in first..inner_end {
            let (smaller, lambda, mu) = row[p].try_extended_gcd(&exact!(y[position] / gcd)?)?;
            if smaller != row[p] {
                let mut rest = shape.unrank(position);
                rest.remove(r);
                contract(shape, y, &rest, r, p, spare)?;
                for (entry, contracted) in row.iter_mut().zip(&*spare).skip(p) {
                    *entry = exact!(lambda * entry + mu * (contracted / gcd))?;
                }
                reduce(row, below.chunks_exact(n).zip(pivots[r + 1..].iter().copied()))?;
            }
            if smaller == pivot {
                break;
            }
        }
        (inner_gcd, inner_end) = (gcd, end);
    }
    scale(&mut x[..n], &inner_gcd)
}

/// For each i from `start` on, the coordinate whose indices are `rest` with i put in place r.
fn contract<R: Euclidean>(
    shape: Shape,
    y: &[R],
    rest: &Subset,
    r: usize,
    start: usize,
    vector: &mut [R],
) -> Result<(), Overflow> {
    let mut later: usize =
        rest.iter().enumerate().map(|(t, &j)| shape.later(t + usize::from(t >= r), j)).sum();
    let mut place = r;
    for (i, entry) in vector.iter_mut().enumerate().skip(start) {
        if rest.get(place) == Some(&i) {
            later = later + shape.later(place, i) - shape.later(place + 1, i);
            place += 1;
            *entry = R::zero();
        } else {
            *entry = y[shape.len - 1 - later - shape.later(place, i)]
                .negated_if((place - r) % 2 == 1)?;
        }
    }
    Ok(())
}

/// Reduces a vector by rows of a Hermite form, each given with the column of its pivot.
#[inline(always)]
fn reduce<'a, R: Euclidean + 'a>(
    vector: &mut [R],
    rows: impl Iterator<Item = (&'a [R], usize)>,
) -> Result<(), Overflow> {
    for (row, pivot) in rows {
        if !vector[pivot].is_zero() {
            let (quotient, remainder) = vector[pivot].try_div_rem(&row[pivot])?;
            vector[pivot] = remainder;
            for (entry, source) in vector.iter_mut().zip(row).skip(pivot + 1) {
                entry.accumulate(true, &quotient, source)?;
            }
        }
    }
    Ok(())
}

#[inline(always)]
fn scale<R: Euclidean>(vector: &mut [R], factor: &R) -> Result<(), Overflow> {
    vector.iter_mut().try_for_each(|entry| exact!(entry * factor).map(|product| *entry = product))
}

/// Lemma 2.1: the canonical n − k vectors whose wedge is the paper's dual of that of the given k.
///
/// It costs a kernel and a determinant, and no wedge.
///
/// # Errors
/// [`Error::DegreeTooLarge`]; [`Error::Domain`] if k = n and the dual is not 1, the wedge of no
/// vectors; [`Error::Limit`]; [`Error::Overflow`].
///
/// ```
/// use algebra::{Multivector, complement};
///
/// let w = [[1, 2, 3]];
/// assert_eq!(Multivector::wedge(&complement(&w)?)?, Multivector::wedge(&w)?.dual()?);
/// # Ok::<(), algebra::Error>(())
/// ```
pub fn complement<R: Euclidean>(vectors: &(impl Rows<R> + ?Sized)) -> Result<Matrix<R>> {
    let x: &Matrix<R> = &*vectors.as_matrix()?;
    over_ring!(R, |x| scaled_kernel(x))
}

fn scaled_kernel<R: Euclidean>(x: &Matrix<R>) -> Result<Matrix<R>> {
    let (k, n) = (x.row_count(), x.column_count());
    if k > n {
        return Err(Error::DegreeTooLarge { n, k });
    }
    let mut kernel = kernel_basis(x)?;
    if kernel.row_count() > n - k && k < n {
        return Matrix::zeros(n - k, n);
    }
    // Compare the one coordinate that lies on the pivots of the kernel.
    let pivots: Vec<usize> = kernel
        .rows()
        .take(n - k)
        .filter_map(|row| row.iter().position(|entry| !entry.is_zero()))
        .collect();
    let columns: Vec<usize> = others(&pivots, n).collect();
    let minor = determinant(&Matrix::from_fn(k, k, |i, j| x[i][columns[j]].clone()))?;
    let mut factor = minor.negated_if(is_odd(&columns))?;
    if k == n {
        return expect_empty_wedge("for k = n the complement has no vectors, so the dual", &factor)
            .map(|()| kernel);
    }
    for (row, &pivot) in kernel.rows().zip(&pivots) {
        factor = exact!(factor / row[pivot])?;
    }
    scale(&mut kernel[0], &factor)?;
    Ok(kernel)
}
