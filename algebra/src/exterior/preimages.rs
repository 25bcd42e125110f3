//! Every SLₖ class of preimages.

use malachite::base::num::factorization::traits::Factor;

use super::invert::invert;
use super::shape::Shape;
use crate::ring::{Work, exact, exactly, gcd_of};
use crate::{BigInt, Error, Integer, Matrix, Result, Ring, limits};

/// One system of vectors for each SLₖ class of preimages, the canonical preimage first.
///
/// There is one class for each sublattice of index g in Zᵏ, where g is the content. An item is
/// [`Error::Overflow`] if that system does not fit the type.
///
/// ```
/// let y = algebra::Multivector::new(3, 2, vec![-2, 2, 8])?;
/// assert_eq!(y.preimages()?.total(), 3);
/// for x in y.preimages()? {
///     assert_eq!(algebra::Multivector::wedge(&x?)?, y);
/// }
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Preimages<Z> {
    /// A basis of the saturation, with the sign of the wedge.
    basis: Matrix<BigInt>,
    factors: Vec<(u64, u8)>,
    /// The divisors of the content, increasing.
    divisors: Vec<u64>,
    /// The Hermite form of the next sublattice.
    next: Option<Matrix<u64>>,
    integer: std::marker::PhantomData<fn() -> Z>,
}

impl<Z: Integer> Preimages<Z> {
    pub(super) fn new(shape: Shape, y: &[Z]) -> Result<Self> {
        let mut basis: Matrix<BigInt> = exactly!(BigInt, |y| invert(shape, y))?;
        let content: BigInt = exactly!(BigInt, |y| gcd_of(y))?;
        if content.is_zero() {
            return Err(Error::domain(
                "a wedge whose preimages are listed",
                "non-zero, as 0 has infinitely many classes",
                0,
            ));
        }
        let mut index: u64 = 1;
        if shape.k >= 2 {
            index = u64::try_from(&content)
                .ok()
                .filter(|&g| g <= limits::PREIMAGE_CONTENT)
                .ok_or_else(|| Error::limit("the content", &content, limits::PREIMAGE_CONTENT))?;
            for entry in &mut basis[0] {
                *entry = exact!(entry / content)?;
            }
        }
        let factors: Vec<(u64, u8)> = index.factor().into_iter().collect();
        let mut divisors: Vec<u64> = vec![1];
        for &(p, e) in &factors {
            divisors = divisors
                .iter()
                .flat_map(|d| (0..=u32::from(e)).map(move |i| d * p.pow(i)))
                .collect();
        }
        divisors.sort_unstable();
        let first =
            Matrix::from_fn(
                shape.k,
                shape.k,
                |i, j| if i + j == 0 { index } else { u64::from(i == j) },
            );
        Ok(Preimages {
            basis,
            factors,
            divisors,
            next: Some(first),
            integer: std::marker::PhantomData,
        })
    }

    /// The number of classes, counting those already yielded.
    pub fn total(&self) -> BigInt {
        let k = self.basis.row_count();
        let less_one = |p: u64, exponent: usize| -> BigInt {
            BigInt::from(p).try_pow(exponent).unwrap_or_default() - BigInt::one()
        };
        let mut total = BigInt::one();
        for &(p, e) in &self.factors {
            // The Gaussian binomial coefficient [e + k − 1, e] at p.
            for i in 1..=usize::from(e) {
                total = total * less_one(p, k - 1 + i) / less_one(p, i);
            }
        }
        total
    }

    /// Counts through the entries above the pivots, and then through the diagonals.
    fn successor(&self, mut h: Matrix<u64>) -> Option<Matrix<u64>> {
        let k = h.row_count();
        for (i, j) in (1..k).flat_map(|j| (0..j).map(move |i| (i, j))) {
            h[i][j] = (h[i][j] + 1) % h[j][j];
            if h[i][j] > 0 {
                return Some(h);
            }
        }
        for j in 1..k {
            let shared = h[0][0] * h[j][j];
            let larger = self.divisors.iter().find(|&&d| d > h[j][j] && shared.is_multiple_of(d));
            h[j][j] = larger.copied().unwrap_or(1);
            h[0][0] = shared / h[j][j];
            if larger.is_some() {
                return Some(h);
            }
        }
        None
    }
}

impl<Z: Integer> Iterator for Preimages<Z> {
    type Item = Result<Matrix<Z>>;

    fn next(&mut self) -> Option<Self::Item> {
        let h = self.next.take()?;
        let system = h.map(|&entry| BigInt::from(entry)).times(&self.basis);
        self.next = self.successor(h);
        Some(system.and_then(|system| system.to()))
    }
}
