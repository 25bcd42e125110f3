//! The signed machine integers.

use super::traits::Sealed;
use super::{BigInt, Euclidean, Integer, Kind, Ring};
use crate::Overflow;

macro_rules! primitive {
    ($($type:ty: $multiply:expr;)*) => {$(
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

            #[inline(always)]
            fn bytes(values: &[Self]) -> &[u8] {
                pulp::bytemuck::cast_slice(values)
            }

            #[inline(always)]
            fn bytes_mut(values: &mut [Self]) -> &mut [u8] {
                pulp::bytemuck::cast_slice_mut(values)
            }
        }

        impl Euclidean for $type {
            // Processors divide small unsigned numbers fastest, so the signs are kept out of it. For
            // x < 0, the complement −x − 1 has the complementary quotient and remainder.
            #[inline(always)]
            fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
                let (sign, size) = (self >> (Self::BITS - 1), divisor.unsigned_abs());
                let (q, r) = divide((self ^ sign) as u128, size as u128)?;
                let remainder = (r as Self ^ sign).wrapping_add(size.cast_signed() & sign);
                let flip = divisor >> (Self::BITS - 1);
                Ok(((q as Self ^ sign ^ flip).checked_sub(flip).ok_or(Overflow)?, remainder))
            }

            #[inline(always)]
            fn try_div_exact(&self, divisor: &Self) -> Result<Self, Overflow> {
                if *divisor == 1 { Ok(*self) } else { Ok(self.try_div_rem(divisor)?.0) }
            }

            #[inline(always)]
            fn unit_part(&self) -> Self {
                self >> (Self::BITS - 1) | 1
            }

            #[inline]
            fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
                self.try_bezout(other).map(|(g, [lambda, mu], _)| (g, lambda, mu))
            }

            #[inline(always)]
            fn try_bezout(&self, other: &Self) -> Result<(Self, [Self; 2], [Self; 2]), Overflow> {
                // The cofactors of a non-zero remainder are at most half the operands. Those of
                // the remainder 0 are the quotients up to sign, which come out right if they wrap.
                let (mut a, mut b) = (self.unsigned_abs(), other.unsigned_abs());
                let (mut old, mut new): ([Self; 2], [Self; 2]) = ([self.unit_part(), 0], [0, other.unit_part()]);
                let mut sign: Self = self.unit_part() * other.unit_part();
                while b != 0 {
                    let q = (a / b).cast_signed();
                    (a, b, sign) = (b, a % b, -sign);
                    (old, new) = (new, [old[0].wrapping_sub(q.wrapping_mul(new[0])), old[1].wrapping_sub(q.wrapping_mul(new[1]))]);
                }
                let quotients = [new[1].wrapping_mul(sign), new[0].wrapping_mul(-sign)];
                Ok((Self::try_from(a).map_err(|_| Overflow)?, old, quotients))
            }

            /// One division evens out the sizes, and the binary algorithm does the rest.
            #[inline]
            fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
                let (x, y) = (self.unsigned_abs(), other.unsigned_abs());
                let (mut a, mut b) = match x.max(y).checked_rem(x.min(y)) {
                    None => (x | y, 0),
                    Some(remainder) => (x.min(y), remainder),
                };
                if b != 0 {
                    let twos = (a | b).trailing_zeros();
                    (a, b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
                    while a != b {
                        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
                    }
                    a <<= twos;
                }
                Self::try_from(a).map_err(|_| Overflow)
            }
        }

        impl Sealed for $type {}
        impl Integer for $type {}
    )*};
}

primitive! {
    i8: i8::checked_mul;
    i16: i16::checked_mul;
    i32: i32::checked_mul;
    i64: i64::checked_mul;
    isize: isize::checked_mul;
    i128: multiply_double_words;
}

#[inline(always)]
fn multiply_double_words(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a) * i128::from(b)),
        _ => a.checked_mul(b),
    }
}

#[inline(always)]
fn divide(a: u128, b: u128) -> Result<(u128, u128), Overflow> {
    match (u64::try_from(a), u64::try_from(b)) {
        (_, Ok(0)) => Err(Overflow),
        (Ok(a), Ok(b)) => Ok(((a / b).into(), (a % b).into())),
        _ => Ok((a / b, a % b)),
    }
}
