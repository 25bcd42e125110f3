//! The signed machine integers.

use super::traits::Sealed;
use super::{BigInt, Euclidean, Integer, Kind, Ring};
use crate::Overflow;

macro_rules! primitive {
    ($($type:ty: $multiply:expr, $divide:expr;)*) => {$(
        impl Ring for $type {
            const KIND: Kind = Kind::Bounded(<$type>::BITS);

            #[inline(always)]
            fn zero() -> Self {
                num_traits::Zero::zero()
            }

            #[inline(always)]
            fn one() -> Self {
                num_traits::One::one()
            }

            #[inline(always)]
            fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_add(*other).ok_or(Overflow)
            }

            #[inline(always)]
            fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
                self.checked_sub(*other).ok_or(Overflow)
            }

            #[inline(always)]
            fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
                $multiply(*self, *other).ok_or(Overflow)
            }

            #[inline(always)]
            fn from_integer(value: i128) -> Result<Self, Overflow> {
                num_traits::FromPrimitive::from_i128(value).ok_or(Overflow)
            }

            #[inline(always)]
            fn as_i128(&self) -> Option<i128> {
                Some(*self as i128)
            }

            fn as_big(&self) -> Option<BigInt> {
                Some(BigInt::from(*self))
            }

            fn from_big(value: &BigInt) -> Result<Self, Overflow> {
                Self::try_from(value).map_err(|_| Overflow)
            }

            #[inline(always)]
            fn has_bits(&self, b: u32) -> bool {
                b >= Self::BITS - 1 || self.wrapping_add(1 << b).cast_unsigned() >> (b + 1) == 0
            }
        }

        impl Euclidean for $type {
            #[inline(always)]
            fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
                let quotient: Self = $divide(*self, *divisor).ok_or(Overflow)?;
                let remainder = self.wrapping_sub(quotient.wrapping_mul(*divisor));
                let step = (remainder >> (Self::BITS - 1)) & (divisor >> (Self::BITS - 1) | 1);
                Ok((quotient - step, remainder.wrapping_add(step.wrapping_mul(*divisor))))
            }

            #[inline(always)]
            fn try_div_exact(&self, divisor: &Self) -> Result<Self, Overflow> {
                if *divisor == 1 { Ok(*self) } else { $divide(*self, *divisor).ok_or(Overflow) }
            }

            #[inline(always)]
            fn unit(&self) -> Self {
                if *self < 0 { -1 } else { 1 }
            }

            #[inline]
            fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
                // The cofactors of a non-zero remainder are at most half the operands, so only
                // the last pair, which is discarded, can wrap.
                let (mut a, mut b) = (self.unsigned_abs(), other.unsigned_abs());
                let (mut old, mut new): ([Self; 2], [Self; 2]) = ([self.unit(), 0], [0, other.unit()]);
                while b != 0 {
                    let q = (a / b).cast_signed();
                    (a, b) = (b, a % b);
                    (old, new) = (new, [0, 1].map(|i| old[i].wrapping_sub(q.wrapping_mul(new[i]))));
                }
                Ok((Self::try_from(a).map_err(|_| Overflow)?, old[0], old[1]))
            }

            #[inline]
            fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
                let (mut a, mut b) = (self.unsigned_abs(), other.unsigned_abs());
                while b != 0 {
                    (a, b) = (b, a % b);
                }
                Self::try_from(a).map_err(|_| Overflow)
            }
        }

        impl Sealed for $type {}
        impl Integer for $type {}
    )*};
}

primitive! {
    i8: i8::checked_mul, i8::checked_div;
    i16: i16::checked_mul, i16::checked_div;
    i32: i32::checked_mul, i32::checked_div;
    i64: i64::checked_mul, i64::checked_div;
    isize: isize::checked_mul, isize::checked_div;
    i128: multiply_double_words, divide_double_words;
}

#[inline(always)]
fn multiply_double_words(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

#[inline(always)]
fn divide_double_words(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) if a != i64::MIN => a.checked_div(b).map(i128::from),
        _ => a.checked_div(b),
    }
}
