//! Operations on slices of coordinates, which the run-time and the derived types share. None
//! allocates unless an intermediate value overflows.

use smallvec::{SmallVec, smallvec};

use super::shape::{Shape, binomial, is_triangle_odd};
use crate::matrix::add_multiple;
use crate::ring::{self, gcd_of, over_ring};
use crate::{Euclidean, Overflow, Result, Ring};

/// Replaces each entry of `target` by `combine` of it and the matching entry of `other`.
pub(super) fn zip_with<R: Ring>(
    target: &mut [R],
    other: &[R],
    combine: impl Fn(&R, &R) -> Result<R, Overflow>,
) -> Result<()> {
    Ok(target.iter_mut().zip(other).try_for_each(|(x, y)| combine(x, y).map(|value| *x = value))?)
}

pub(super) fn dot<R: Ring>(x: &[R], y: &[R]) -> Result<R> {
    ring::dot(x, y).or_else(|Overflow| over_ring!(R, |x, y| ring::dot(x, y)))
}

pub(super) fn content<R: Euclidean>(y: &[R]) -> Result<R> {
    gcd_of(y).or_else(|Overflow| over_ring!(R, |y| gcd_of(y)))
}

pub(super) fn is_primitive<R: Euclidean>(y: &[R]) -> bool {
    content(y).is_ok_and(|content| content.is_one())
}

/// Whether the Hodge star of degree k is minus the paper's dual.
pub(super) const fn star_is_opposite(k: usize) -> bool {
    is_triangle_odd(k)
}

/// Writes the paper's dual of y, or its negative.
pub(super) fn dual<R: Ring>(shape: Shape, y: &[R], negate: bool, dual: &mut [R]) -> Result<()> {
    Ok(shape.for_each(|position, _, odd| {
        y[position].negated_if(odd ^ negate).map(|entry| dual[shape.len - 1 - position] = entry)
    })?)
}

/// Calls `copy` with the lexicographic and the colexicographic position of each coordinate.
pub(super) fn reorder(shape: Shape, mut copy: impl FnMut(usize, usize)) {
    let Ok(()) = shape.for_each(|position, colex, _| -> Result<(), std::convert::Infallible> {
        copy(position, colex);
        Ok(())
    });
}

/// Writes x ∧ y over the zeros in `product`, where x has degree j and y has degree k.
pub(super) fn product<R: Ring>(
    n: usize,
    (j, x): (usize, &[R]),
    (k, y): (usize, &[R]),
    product: &mut [R],
) -> Result<()> {
    if add_product(n, (j, x), (k, y), product).is_err() {
        let exact: Vec<R> = over_ring!(R, |x, y| {
            let mut sum = vec![Ring::zero(); product.len()];
            add_product(n, (j, x), (k, y), &mut sum).map(|()| sum)
        })?;
        product.clone_from_slice(&exact);
    }
    Ok(())
}

/// Splits each factor into e₀ ∧ head + tail, until one of them is a scalar.
fn add_product<R: Ring>(
    n: usize,
    x: (usize, &[R]),
    y: (usize, &[R]),
    sum: &mut [R],
) -> Result<(), Overflow> {
    type Factor<'a, R> = (usize, &'a [R]);
    type Task<'a, R> = (usize, Factor<'a, R>, Factor<'a, R>, usize, bool);
    let mut tasks: SmallVec<[Task<'_, R>; 130]> = smallvec![(n, x, y, 0, false)];
    while let Some((n, (j, x), (k, y), start, subtract)) = tasks.pop() {
        if j == 0 || k == 0 {
            let (scalar, other) = if j == 0 { (&x[0], y) } else { (&y[0], x) };
            add_multiple(&mut sum[start..], subtract, scalar, other)?;
            continue;
        }
        let (x_head, x_tail) = x.split_at(binomial(n - 1, j - 1));
        let (y_head, y_tail) = y.split_at(binomial(n - 1, k - 1));
        if j + k < n {
            tasks.push((
                n - 1,
                (j, x_tail),
                (k, y_tail),
                start + binomial(n - 1, j + k - 1),
                subtract,
            ));
        }
        tasks.push((n - 1, (j - 1, x_head), (k, y_tail), start, subtract));
        tasks.push((n - 1, (j, x_tail), (k - 1, y_head), start, subtract ^ (j % 2 == 1)));
    }
    Ok(())
}
