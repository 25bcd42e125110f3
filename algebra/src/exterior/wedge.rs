//! The wedge map, for n and k known at run time.

use super::shape::{Shape, binomial, is_odd, others};
use crate::matrix::{Divide, Echelon, Series, add_multiple};
use crate::ring::{exactly, over_ring};
use crate::{Matrix, Overflow, Result, Ring};

/// The maximal minors of a k×n matrix of this shape.
pub(super) fn wedge<R: Ring>(shape: Shape, x: &Matrix<R>) -> Result<Vec<R>> {
    if suits_laplace(shape) {
        over_ring!(R, |x| laplace(shape.n, x, |_| Ok(())))
    } else if const { R::KIND.is_integer() } {
        exactly!(R, |x| through_kernel(shape, x))
    } else {
        let minors = through_kernel(shape, &Series::deform(x)?)?;
        Ok(minors.iter().map(Series::at_one).collect::<Result<_, _>>()?)
    }
}

/// Whether Laplace expansion, which passes through ∧ʲ for every j ≤ k, costs little more than the
/// answer. Its steps are far cheaper than those of elimination, which divide.
pub(super) fn suits_laplace(Shape { n, k, len }: Shape) -> bool {
    if 2 * k <= n + 1 {
        return true;
    }
    let terms = || -> usize { (2..=k).map(|j| j * binomial(n, j)).sum() };
    n <= 26 && terms() <= 32 * k * k * n + 4 * k * len
}

/// Wedges the rows in from the last, and lets `adjust` at each product of two or more.
fn laplace<R: Ring>(
    n: usize,
    x: &Matrix<R>,
    adjust: impl Fn(&mut [R]) -> Result<(), Overflow>,
) -> Result<Vec<R>, Overflow> {
    let mut rows = x.rows().rev();
    let mut minors: Vec<R> = rows.next().map_or_else(|| vec![R::one()], <[R]>::to_vec);
    for (j, row) in (2..).zip(rows) {
        let mut next: Vec<R> = vec![R::zero(); binomial(n, j)];
        add_wedge(&mut next, false, row, &minors, j)?;
        adjust(&mut next)?;
        minors = next;
    }
    Ok(minors)
}

/// `sum ± v ∧ w` in place, where the sum has degree j ≥ 1.
///
/// In lexicographic order an element is e₀ ∧ head + tail, with both parts free of e₀. So
/// v ∧ w = e₀ ∧ (v₀·tail − v′ ∧ head) + v′ ∧ tail, and no table of indices is needed.
pub(super) fn add_wedge<R: Ring>(
    mut sum: &mut [R],
    subtract: bool,
    mut v: &[R],
    mut w: &[R],
    j: usize,
) -> Result<(), Overflow> {
    if j == 1 {
        return add_multiple(sum, subtract, &w[0], v);
    }
    while let (true, [first, rest @ ..]) = (v.len() >= j, v) {
        let (head, tail) = w.split_at(binomial(rest.len(), j - 2));
        let (sum_head, sum_tail) = sum.split_at_mut(tail.len());
        add_multiple(sum_head, subtract, first, tail)?;
        add_wedge(sum_head, !subtract, rest, head, j - 1)?;
        (sum, v, w) = (sum_tail, rest, tail);
    }
    Ok(())
}

/// For k near n: the wedge is dual to that of the n − k vectors that span the kernel.
pub(super) fn through_kernel<R: Divide>(shape: Shape, x: &Matrix<R>) -> Result<Vec<R>, Overflow> {
    let Echelon { matrix, pivots, scale, swapped } = Echelon::reduced(x.clone())?;
    let mut y: Vec<R> = vec![R::zero(); shape.len];
    if pivots.len() < shape.k {
        return Ok(y);
    }
    let free: Vec<usize> = others(&pivots, shape.n).collect();
    let mut kernel: Matrix<R> = Matrix::from_fn(free.len(), shape.n, |_, _| R::zero());
    for (row, &column) in free.iter().enumerate() {
        kernel[row][column] = scale.clone();
        for (i, &pivot) in pivots.iter().enumerate() {
            kernel[row][pivot] = matrix[i][column].try_neg()?;
        }
    }
    // By Sylvester's identity, each further vector brings in one surplus factor of `scale`.
    let shrink = |minors: &mut [R]| {
        minors
            .iter_mut()
            .try_for_each(|minor| minor.divide(&scale).map(|quotient| *minor = quotient))
    };
    let dual =
        if free.is_empty() { vec![scale.clone()] } else { laplace(shape.n, &kernel, shrink)? };
    let negate = swapped ^ is_odd(&pivots);
    shape.for_each(|position, _, odd| {
        dual[shape.len - 1 - position].negated_if(odd ^ negate).map(|minor| y[position] = minor)
    })?;
    Ok(y)
}
