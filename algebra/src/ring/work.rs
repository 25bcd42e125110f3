//! The three integer types in which algorithms run, and small helpers for any ring.

use std::hash::Hash;

use malachite::base::num::arithmetic::traits::FloorSqrt;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;

use super::{BigInt, Euclidean, Integer, Ring, exact};
use crate::Overflow;

/// A type that [`exactly!`](super::exactly) computes in.
pub(crate) trait Work: Integer + Hash + From<i64> + Send + Sync + 'static {
    /// ⌊√self⌋, of a value that is not negative.
    fn floor_sqrt(&self) -> Self;

    /// The number of bits of the absolute value.
    fn bits(&self) -> u64;

    /// `self`/`divisor` with a relative error under 2⁻⁵⁰, or an absolute one under 2⁻⁴⁰⁰. A
    /// quotient above 2⁴⁰⁰ may come back smaller, though still above 2⁴⁰⁰.
    fn ratio(&self, divisor: &Self) -> f64;

    #[inline]
    fn is_negative(&self) -> bool {
        *self < Self::zero()
    }

    #[inline]
    fn is_positive(&self) -> bool {
        *self > Self::zero()
    }

    #[inline]
    fn try_abs(&self) -> Result<Self, Overflow> {
        self.negated_if(self.is_negative())
    }

    /// ⌊self/divisor⌋, for a positive divisor.
    #[inline]
    fn floor_over(&self, divisor: &Self) -> Result<Self, Overflow> {
        Ok(self.try_div_rem(divisor)?.0)
    }

    /// ⌈self/divisor⌉, for a positive divisor.
    #[inline]
    fn ceiling_over(&self, divisor: &Self) -> Result<Self, Overflow> {
        self.try_neg()?.floor_over(divisor)?.try_neg()
    }

    /// The integer nearest to self/divisor, for a positive divisor. Halves go up.
    #[inline]
    fn nearest_over(&self, divisor: &Self) -> Result<Self, Overflow> {
        exact!(2 * self + divisor)?.floor_over(&exact!(2 * divisor)?)
    }

    /// The remainder in 0..|modulus|.
    #[inline]
    fn modulo(&self, modulus: &Self) -> Result<Self, Overflow> {
        Ok(self.try_div_rem(modulus)?.1)
    }

    /// ⌈√self⌉, or 0 for a value that is not positive.
    fn ceiling_sqrt(&self) -> Result<Self, Overflow> {
        if !self.is_positive() {
            return Ok(Self::zero());
        }
        exact!(exact!(self - 1)?.floor_sqrt() + 1)
    }

    fn try_pow(&self, exponent: usize) -> Result<Self, Overflow> {
        (0..exponent).try_fold(Self::one(), |power, _| power.try_mul(self))
    }
}

macro_rules! work_in_words {
    ($($type:ty),*) => {$(
        impl Work for $type {
            #[inline]
            fn floor_sqrt(&self) -> Self {
                self.isqrt()
            }

            #[inline]
            fn bits(&self) -> u64 {
                u64::from(Self::BITS - self.unsigned_abs().leading_zeros())
            }

            #[inline]
            fn ratio(&self, divisor: &Self) -> f64 {
                *self as f64 / *divisor as f64
            }
        }
    )*};
}

work_in_words!(i64, i128);

impl Work for BigInt {
    fn floor_sqrt(&self) -> Self {
        FloorSqrt::floor_sqrt(self)
    }

    fn bits(&self) -> u64 {
        self.significant_bits()
    }

    fn ratio(&self, divisor: &Self) -> f64 {
        let leading = |value: &BigInt| -> (f64, i64) {
            let shift = value.bits().saturating_sub(128);
            (f64::rounding_from(&(value >> shift), RoundingMode::Nearest).0, shift as i64)
        };
        let ((top, up), (bottom, down)) = (leading(self), leading(divisor));
        top / bottom * 2f64.powi((up - down).clamp(-600, 600) as i32)
    }
}

/// Σ xᵢ·yᵢ.
#[inline]
pub(crate) fn dot<R: Ring>(x: &[R], y: &[R]) -> Result<R, Overflow> {
    let mut sum = R::zero();
    for (x, y) in x.iter().zip(y) {
        sum.accumulate(false, x, y)?;
    }
    Ok(sum)
}

/// The preferred greatest common divisor of all the values: 0 if there are none.
pub(crate) fn gcd_of<R: Euclidean>(values: &[R]) -> Result<R, Overflow> {
    gcd_with(&R::zero(), values)
}

/// The greatest common divisor of `start` and all the values.
#[inline]
pub(crate) fn gcd_with<R: Euclidean>(start: &R, values: &[R]) -> Result<R, Overflow> {
    let mut gcd = start.clone();
    for value in values {
        if gcd.is_one() {
            break;
        }
        gcd = value.try_gcd(&gcd)?;
    }
    Ok(gcd)
}

/// Runs a kernel with AVX2, FMA, BMI2 and LZCNT if the processor has them. Only the code that is
/// inlined into the kernel gets them.
#[inline(always)]
pub(crate) fn tuned<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return vectorized(simd, kernel);
    }
    kernel()
}

/// The bound makes the closure a plain `FnOnce`. Any other would be called through a shim, which
/// a large kernel is not inlined past.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(crate) fn vectorized<T>(simd: pulp::x86::V3, kernel: impl FnOnce() -> T) -> T {
    simd.vectorize(kernel)
}
