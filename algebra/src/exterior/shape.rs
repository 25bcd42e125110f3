//! The pair (n,k), and the k-subsets of 0..n that index the coordinates.

use smallvec::SmallVec;

use crate::error::within_limit;
use crate::{Error, Result, limits};

/// Increasing indices. Every shape that can be derived keeps them off the heap.
pub(super) type Subset = SmallVec<[usize; 64]>;

/// The dimension n and degree k of an exterior power ∧ᵏRⁿ.
///
/// Coordinates are indexed by the k-subsets of `0..n`, in lexicographic order.
///
/// ```
/// let shape = algebra::Shape::new(4, 2)?;
/// assert_eq!((shape.coordinate_count(), shape.codimension()), (6, 1));
/// assert_eq!(shape.subsets().nth(3), Some(vec![1, 2]));
/// assert_eq!(shape.position(&[1, 2]), Some(3));
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Shape {
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) len: usize,
}

impl Shape {
    /// The shape of ∧ᵏRⁿ.
    ///
    /// # Errors
    /// [`Error::DegreeTooLarge`] if k > n; [`Error::Limit`] past [`limits::COORDINATES`].
    pub fn new(n: usize, k: usize) -> Result<Self> {
        if k > n {
            return Err(Error::DegreeTooLarge { n, k });
        }
        within_limit("the dimension", n as u128, limits::COORDINATES)?;
        let mut count: u64 = 1;
        for i in 0..k.min(n - k) as u64 {
            count = count * (n as u64 - i) / (i + 1);
            if count > limits::COORDINATES {
                let found = format!("C({n},{k})");
                return Err(Error::limit("the number of coordinates", found, limits::COORDINATES));
            }
        }
        Ok(Shape { n, k, len: count as usize })
    }

    /// The shape of degree k that has this many coordinates.
    ///
    /// # Errors
    /// [`Error::NoDimension`] if there is none, or if k = 0, which leaves n open; [`Error::Limit`].
    pub fn infer(k: usize, coordinate_count: usize) -> Result<Self> {
        within_limit("the number of coordinates", coordinate_count as u128, limits::COORDINATES)?;
        within_limit("k", k as u128, limits::COORDINATES)?;
        let (mut n, mut count) = (k as u64, 1u64);
        while k > 0 && count < coordinate_count as u64 {
            n += 1;
            count = count * n / (n - k as u64);
        }
        if k == 0 || count != coordinate_count as u64 {
            return Err(Error::NoDimension { k, len: coordinate_count });
        }
        Shape::new(n as usize, k)
    }

    /// For a shape that is known to be within the limits.
    pub(crate) const fn of(n: usize, k: usize) -> Self {
        Shape { n, k, len: binomial(n, k) }
    }

    /// The dimension n.
    pub const fn n(self) -> usize {
        self.n
    }

    /// The degree k.
    pub const fn k(self) -> usize {
        self.k
    }

    /// C(n,k).
    pub const fn coordinate_count(self) -> usize {
        self.len
    }

    /// The paper's d(n,k) = C(n,k) − (kn − k² + 1): the codimension of the decomposable elements.
    pub const fn codimension(self) -> usize {
        self.len - (self.k * (self.n - self.k) + 1)
    }

    /// The shape (n, n−k).
    pub const fn dual(self) -> Self {
        Shape { k: self.n - self.k, ..self }
    }

    /// The index of each coordinate in turn.
    pub fn subsets(self) -> impl Iterator<Item = Vec<usize>> + Clone {
        std::iter::successors(Some((0..self.k).collect()), move |subset: &Vec<usize>| {
            let mut next = subset.clone();
            advance(&mut next, self.n).then_some(next)
        })
    }

    /// The position of a coordinate, or `None` unless the indices are k increasing ones below n.
    pub fn position(self, subset: &[usize]) -> Option<usize> {
        let valid = subset.len() == self.k
            && subset.is_sorted_by(|a, b| a < b)
            && subset.last().is_none_or(|&last| last < self.n);
        valid.then(|| self.rank(subset.iter().copied()))
    }

    /// The position of the last subset that begins with these indices.
    #[inline]
    pub(crate) fn rank(self, prefix: impl Iterator<Item = usize>) -> usize {
        let later: usize = prefix.enumerate().map(|(t, i)| self.later(t, i)).sum();
        self.len - 1 - later
    }

    /// How many subsets agree with a given one before place t, and exceed its index i there.
    #[inline]
    pub(super) const fn later(self, t: usize, i: usize) -> usize {
        binomial(self.n - 1 - i, self.k - t)
    }

    pub(super) fn unrank(self, position: usize) -> Subset {
        let (mut later, mut i) = (self.len - 1 - position, 0);
        let place = |t: usize| -> usize {
            while self.later(t, i) > later {
                i += 1;
            }
            later -= self.later(t, i);
            i += 1;
            i - 1
        };
        (0..self.k).map(place).collect()
    }

    /// Calls `visit` with each position, its colexicographic position, and whether the paper's
    /// ‖I‖ is odd there. Complements come in the reverse order, so the shorter subsets serve.
    pub(super) fn for_each<E>(
        self,
        mut visit: impl FnMut(usize, usize, bool) -> Result<(), E>,
    ) -> Result<(), E> {
        let k = self.k.min(self.n - self.k);
        let mut subset: Subset = (0..k).collect();
        for position in 0..self.len {
            let colex: usize = subset.iter().enumerate().map(|(t, &i)| binomial(i, t + 1)).sum();
            let odd = is_odd(&subset);
            if k == self.k {
                visit(position, colex, odd)?;
            } else {
                visit(
                    self.len - 1 - position,
                    self.len - 1 - colex,
                    odd ^ is_triangle_odd(self.n),
                )?;
            }
            advance(&mut subset, self.n);
        }
        Ok(())
    }
}

/// Whether the paper's ‖I‖, the sum of the indices counted from 1, is odd.
pub(super) fn is_odd(subset: &[usize]) -> bool {
    subset.iter().fold(false, |odd, i| odd ^ i.is_multiple_of(2))
}

/// Whether 1 + 2 + … + n is odd.
pub(super) const fn is_triangle_odd(n: usize) -> bool {
    matches!(n % 4, 1 | 2)
}

/// The indices below n that are not in the subset.
pub(super) fn others(subset: &[usize], n: usize) -> impl Iterator<Item = usize> {
    (0..n).filter(|i| subset.binary_search(i).is_err())
}

/// Steps to the next subset of `0..n`, unless this is the last.
pub(super) const fn advance(subset: &mut [usize], n: usize) -> bool {
    let k = subset.len();
    let mut t = k;
    while t > 0 && subset[t - 1] == n - k + t - 1 {
        t -= 1;
    }
    if t == 0 {
        return false;
    }
    subset[t - 1] += 1;
    while t < k {
        subset[t] = subset[t - 1] + 1;
        t += 1;
    }
    true
}

/// C(n,k), for a value that is at most the limit on coordinates.
#[inline]
pub(super) const fn binomial(n: usize, k: usize) -> usize {
    if k > n {
        return 0;
    }
    if n < PASCAL.len() {
        return PASCAL[n][k] as usize;
    }
    let (mut count, mut i) = (1u64, 0);
    while i < k && i < n - k {
        count = count * (n - i) as u64 / (i as u64 + 1);
        i += 1;
    }
    count as usize
}

static PASCAL: [[u32; 32]; 32] = {
    let mut triangle = [[0; 32]; 32];
    let mut cell = 0;
    while cell < 32 * 32 {
        let (n, k) = (cell / 32, cell % 32);
        if k == 0 {
            triangle[n][k] = 1;
        } else if n > 0 {
            triangle[n][k] = triangle[n - 1][k - 1] + triangle[n - 1][k];
        }
        cell += 1;
    }
    triangle
};
