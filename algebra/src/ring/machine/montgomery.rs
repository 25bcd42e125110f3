//! Arithmetic modulo an odd word, with no division: Montgomery's product, and the binary gcd.

use std::hint::select_unpredictable as select;

use num_traits::{PrimInt, WrappingMul, WrappingNeg, WrappingSub};

/// `u64` or `u128`. Below, R is 2^`BITS`.
pub(super) trait Unsigned:
    PrimInt + WrappingMul + WrappingSub + WrappingNeg + Into<u128>
{
    const BITS: u32;

    fn truncate(value: u128) -> Self;

    /// The low and the high half of the product.
    fn mul_wide(self, other: Self) -> (Self, Self);
}

macro_rules! unsigned {
    ($($type:ty),*) => {$(
        impl Unsigned for $type {
            const BITS: u32 = <$type>::BITS;

            #[inline(always)]
            fn truncate(value: u128) -> Self {
                value as Self
            }

            #[inline(always)]
            fn mul_wide(self, other: Self) -> (Self, Self) {
                self.carrying_mul(other, 0)
            }
        }
    )*};
}

unsigned!(u64, u128);

/// The inverse of an odd n modulo 2⁶⁴. 3n xor 2 is right to five bits, and each step doubles them.
#[inline(always)]
pub(super) fn word_inverse(n: u64) -> u64 {
    let mut inverse = n.wrapping_mul(3) ^ 2;
    let mut error = 1u64.wrapping_sub(n.wrapping_mul(inverse));
    for _ in 0..4 {
        inverse = inverse.wrapping_mul(error.wrapping_add(1));
        error = error.wrapping_mul(error);
    }
    inverse
}

/// An odd n, with its inverse modulo R.
#[derive(Clone, Copy)]
pub(super) struct Modulus<U> {
    pub(super) n: U,
    pub(super) inverse: U,
}

impl<U: Unsigned> Modulus<U> {
    /// (low + high·R)/R modulo n. The result is below n if `high` is.
    #[inline(always)]
    fn reduce(self, (low, high): (U, U)) -> U {
        let surplus = low.wrapping_mul(&self.inverse).mul_wide(self.n).1;
        high.wrapping_sub(&surplus).wrapping_sub(&select(
            high < surplus,
            self.n.wrapping_neg(),
            U::zero(),
        ))
    }

    /// xy/R modulo n, in 0..n.
    #[inline(always)]
    pub(super) fn product(self, x: U, y: U) -> U {
        let product = self.reduce(x.mul_wide(y));
        if product < self.n { product } else { product % self.n }
    }

    /// R² modulo n, by squaring 2R.
    pub(super) fn square_of_radix(self) -> U {
        let radix = self.n.wrapping_neg() % self.n;
        let twice = if radix < self.n - radix { radix + radix } else { radix - (self.n - radix) };
        (0..U::BITS.ilog2()).fold(twice, |power, _| self.reduce(power.mul_wide(power)))
    }

    /// (g, λR, negative) with g = gcd(x, n) and ±λx ≡ g mod n.
    ///
    /// Throughout, x·`of_u` ≡ ±u·2ᵏ and x·`of_v` ≡ ∓v·2ᵏ. Also u·`of_v` + v·`of_u` = n, so nothing
    /// overflows, and `of_u` < 2ᵏ. The factor 2ᵏ goes out at the end, all at once.
    #[inline(always)]
    pub(super) fn gcd(self, x: U) -> (U, U, bool) {
        if x.is_zero() {
            return (self.n, x, false);
        }
        let mut k = x.trailing_zeros();
        let (mut u, mut v, mut of_u, mut of_v) = (self.n, x >> k as usize, U::zero(), U::one());
        let mut swaps: u32 = 0;
        while u != v {
            let (difference, swap) = (u.wrapping_sub(&v), u < v);
            let zeros = difference.trailing_zeros() as usize;
            (of_u, of_v) = (of_u + of_v, select(swap, of_u, of_v) << zeros);
            (u, v) = (select(swap, v.wrapping_sub(&u), difference) >> zeros, select(swap, u, v));
            swaps += u32::from(swap);
            k += zeros as u32;
        }
        let shifted = of_u << ((2 * U::BITS - k) % U::BITS) as usize;
        let lambda = match k.checked_sub(U::BITS) {
            None | Some(0) => shifted,
            Some(excess) => self.reduce((shifted, of_u >> excess as usize)),
        };
        (u, lambda, swaps.is_multiple_of(2))
    }
}
