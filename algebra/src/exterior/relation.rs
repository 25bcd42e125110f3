//! The quadratic Plücker relations.

use std::fmt::{self, Display};

use super::shape::{Shape, Subset, advance, others};
use crate::error::expect_count;
use crate::matrix::List;
use crate::ring::{exact, over_ring};
use crate::{Error, Overflow, Result, Ring};

/// A quadratic relation Σ ±Y(A ∪ b)·Y(B ∖ b) = 0 that every wedge of k vectors satisfies. Here A
/// has k − 1 indices, B has k + 1, and b runs through B ∖ A. The first term has the sign +.
///
/// ```
/// let relation = algebra::Shape::new(4, 2)?.relations().next().unwrap();
/// assert_eq!(relation.to_string(), "Y[1,2]*Y[3,4] - Y[1,3]*Y[2,4] + Y[1,4]*Y[2,3]");
/// assert_eq!(relation.evaluate(&[2, 3, 4, 5, 6, 7])?, 16);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    shape: Shape,
    terms: Vec<(i8, usize, usize)>,
}

impl Relation {
    fn new(shape: Shape, a: &[usize], b: &[usize]) -> Self {
        let mut terms: Vec<(bool, usize, usize)> =
            terms(shape, a, b).map(|(negative, i, j)| (negative, i.min(j), i.max(j))).collect();
        terms.sort_unstable_by_key(|term| term.1);
        let signed = |&(negative, i, j): &(bool, usize, usize)| {
            (if negative == terms[0].0 { 1 } else { -1 }, i, j)
        };
        Relation { shape, terms: terms.iter().map(signed).collect() }
    }

    /// The sign of each term, and the positions of its two coordinates.
    pub fn terms(&self) -> &[(i8, usize, usize)] {
        &self.terms
    }

    /// The value of the relation at these coordinates.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if they are not of its shape; [`Error::Overflow`].
    pub fn evaluate<R: Ring>(&self, coordinates: &[R]) -> Result<R> {
        expect_count("coordinates", self.shape.len, coordinates.len())?;
        let factors =
            |&(_, i, j): &(i8, usize, usize)| [coordinates[i].clone(), coordinates[j].clone()];
        let pairs: &Vec<[R; 2]> = &self.terms.iter().map(factors).collect();
        over_ring!(R, |pairs| sum(self.terms.iter().zip(pairs).map(|(term, [x, y])| (
            term.0 < 0,
            x,
            y
        ))))
    }

    /// The error for coordinates that violate it.
    fn violated_by<R: Ring>(self, y: &[R]) -> Error {
        match sum(self.terms.iter().map(|&(sign, i, j)| (sign < 0, &y[i], &y[j]))) {
            Ok(value) => {
                Error::NotDecomposable { relation: Box::new(self), value: format!("{value:?}") }
            }
            Err(Overflow) => Error::Overflow,
        }
    }
}

/// Writes the indices from 1, as the paper does.
impl Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let label = |position: usize| -> Subset {
            self.shape.unrank(position).iter().map(|i| i + 1).collect()
        };
        for (t, &(sign, i, j)) in self.terms.iter().enumerate() {
            let operator = if t == 0 {
                ""
            } else if sign < 0 {
                " - "
            } else {
                " + "
            };
            write!(f, "{operator}Y{}*Y{}", List(&label(i)), List(&label(j)))?;
        }
        Ok(())
    }
}

impl Shape {
    /// Every Plücker relation that is not identically 0, once. For k = 2 these are (3.1).
    pub fn relations(self) -> impl Iterator<Item = Relation> {
        let exist = self.codimension() > 0;
        // Only n and k matter in listing subsets.
        let lists =
            exist.then(|| (Shape { k: self.k - 1, ..self }, Shape { k: self.k + 1, ..self }));
        lists.into_iter().flat_map(move |(lower, upper)| {
            lower.subsets().flat_map(move |a| {
                upper.subsets().filter_map(move |b| {
                    // A relation of three terms arises from four pairs (A, B).
                    let is_first = match *difference(&b, &a).collect::<Subset>() {
                        [] | [_] | [_, _] => false,
                        [least, _, _] => difference(&a, &b).all(|i| i < least),
                        _ => true,
                    };
                    is_first.then(|| Relation::new(self, &a, &b))
                })
            })
        })
    }
}

fn difference<'a>(a: &'a [usize], b: &'a [usize]) -> impl Iterator<Item = usize> + 'a {
    a.iter().copied().filter(|i| b.binary_search(i).is_err())
}

fn terms<'a>(
    shape: Shape,
    a: &'a [usize],
    b: &'a [usize],
) -> impl Iterator<Item = (bool, usize, usize)> + 'a {
    b.iter().enumerate().filter_map(move |(t, &i)| {
        let s = a.binary_search(&i).err()?;
        let joined = a[..s].iter().chain([&i]).chain(&a[s..]);
        let left = b[..t].iter().chain(&b[t + 1..]);
        Some(((s + t) % 2 == 1, shape.rank(joined.copied()), shape.rank(left.copied())))
    })
}

fn sum<'a, R: Ring + 'a>(terms: impl Iterator<Item = (bool, &'a R, &'a R)>) -> Result<R, Overflow> {
    let mut sum = R::zero();
    for (negative, x, y) in terms {
        sum.accumulate(negative, x, y)?;
    }
    Ok(sum)
}

/// Fails with [`Error::NotDecomposable`] unless y, over a domain, satisfies every relation.
#[inline]
pub(super) fn expect_decomposable<R: Ring>(shape: Shape, y: &[R]) -> Result<()> {
    violation(shape, y, |a, b| Relation::new(shape, a, b).violated_by(y))?.map_or(Ok(()), Err)
}

/// Reports the sets A and B of a relation that y violates, if there is one.
///
/// With Y(I) ≠ 0, there are d(n,k) relations that each fix one coordinate Y(J) in terms of those
/// that share more indices with I. Over a domain they imply the rest.
#[inline]
pub(super) fn violation<R: Ring, T>(
    shape: Shape,
    y: &[R],
    report: impl FnOnce(&[usize], &[usize]) -> T,
) -> Result<Option<T>, Overflow> {
    let Some(first) = y.iter().position(|entry| !entry.is_zero()) else { return Ok(None) };
    if shape.codimension() == 0 {
        Ok(None)
    } else if shape.k == 2 {
        Ok(violation_of_planes(shape, y, first)?.map(|[a, b @ ..]| report(&[a], &b)))
    } else if 2 * shape.k <= shape.n {
        Ok(violation_at(shape, first, |position| &y[position])?.map(|(a, b)| report(&a, &b)))
    } else {
        // The relations of the dual shape are the same, on the complements.
        let last = shape.len - 1;
        let found = violation_at(shape.dual(), last - first, |position| &y[last - position])?;
        let complement = |subset: &[usize]| -> Subset { others(subset, shape.n).collect() };
        Ok(found.map(|(a, b)| report(&complement(&b), &complement(&a))))
    }
}

/// The relations (3.2), about the first coordinate X(p,q) that is not 0.
#[inline]
fn violation_of_planes<R: Ring>(
    shape: Shape,
    y: &[R],
    first: usize,
) -> Result<Option<[usize; 4]>, Overflow> {
    let (p, q) = pair_at(shape.n, first);
    let x = |i: usize, j: usize| -> &R { &y[pair_position(shape.n, i, j)] };
    // Every coordinate with an index before p is 0, and so is every term of its relations.
    for k in (p + 1..shape.n).filter(|&k| k != q) {
        for l in (k + 1..shape.n).filter(|&l| l != q) {
            let [b, c, d] = if q < k {
                [q, k, l]
            } else if q < l {
                [k, q, l]
            } else {
                [k, l, q]
            };
            if !exact!(x(p, b) * x(c, d) - x(p, c) * x(b, d) + x(p, d) * x(b, c))?.is_zero() {
                return Ok(Some([p, b, c, d]));
            }
        }
    }
    Ok(None)
}

/// The position of the pair i < j.
#[inline]
pub(super) fn pair_position(n: usize, i: usize, j: usize) -> usize {
    i * (2 * n - i - 1) / 2 + j - i - 1
}

/// The pair at a position.
#[inline]
pub(super) fn pair_at(n: usize, position: usize) -> (usize, usize) {
    let (mut i, mut j) = (0, position + 1);
    while j >= n {
        i += 1;
        j -= n - i - 1;
    }
    (i, j)
}

fn violation_at<'a, R: Ring + 'a>(
    shape: Shape,
    pivot: usize,
    y: impl Fn(usize) -> &'a R,
) -> Result<Option<(Subset, Subset)>, Overflow> {
    let pivot = shape.unrank(pivot);
    let mut subset: Subset = (0..shape.k).collect();
    loop {
        let outside: Subset = difference(&subset, &pivot).collect();
        if let [.., _, moved] = *outside {
            let a: Subset = difference(&subset, &[moved]).collect();
            let mut b = pivot.clone();
            b.insert(pivot.partition_point(|&i| i < moved), moved);
            if !sum(terms(shape, &a, &b).map(|(negative, i, j)| (negative, y(i), y(j))))?.is_zero()
            {
                return Ok(Some((a, b)));
            }
        }
        if !advance(&mut subset, shape.n) {
            return Ok(None);
        }
    }
}
