//! Any other integer type that implements num-traits.

use std::fmt::{self, Debug, Display};
use std::ops::Shr;

use num_traits::{
    CheckedAdd, CheckedDiv, CheckedMul, CheckedSub, FromPrimitive, Signed, ToPrimitive,
};

use super::malachite::{from_digits, to_digits};
use super::traits::Sealed;
use super::{BigInt, Entries, Euclidean, Integer, Kind, Ring};
use crate::Overflow;

/// What [`Adapter`] asks of a type: to be a signed integer with num-traits' checked arithmetic.
/// Every such type implements this by itself. (`Shr` is there to keep fractions out.)
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a signed integer type with num-traits' checked arithmetic",
    note = "`Adapter` needs `Signed`, `CheckedAdd`, `CheckedSub`, `CheckedMul`, `CheckedDiv`, `FromPrimitive`, `ToPrimitive`, `Ord` and `Shr<usize>`"
)]
pub trait NumInteger:
    Clone
    + Ord
    + Display
    + Signed
    + FromPrimitive
    + ToPrimitive
    + Shr<usize, Output = Self>
    + CheckedAdd
    + CheckedSub
    + CheckedMul
    + CheckedDiv
{
}

#[diagnostic::do_not_recommend]
impl<T> NumInteger for T where
    T: Clone
        + Ord
        + Display
        + Signed
        + FromPrimitive
        + ToPrimitive
        + Shr<usize, Output = Self>
        + CheckedAdd
        + CheckedSub
        + CheckedMul
        + CheckedDiv
{
}

/// Makes another crate's integer type an [`Integer`], exactness promise included.
///
/// ```
/// use algebra::{Adapter, det};
///
/// type Z = Adapter<i16>; // or `Adapter<bnum::types::I256>`
///
/// let a: [[Z; 2]; 2] = [[1000, 999], [1001, 1000]].map(|row| row.map(Adapter));
/// assert_eq!(det(&a)?, Adapter(1));
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Adapter<T>(pub T);

impl<T> From<T> for Adapter<T> {
    fn from(value: T) -> Self {
        Adapter(value)
    }
}

impl<T: Display> Display for Adapter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

impl<T: Display> Debug for Adapter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.0, f)
    }
}

fn checked<T>(value: Option<T>) -> Result<Adapter<T>, Overflow> {
    value.map(Adapter).ok_or(Overflow)
}

impl<T: NumInteger> Ring for Adapter<T> {
    const KIND: Kind = Kind::Bounded(u32::MAX);

    fn zero() -> Self {
        Adapter(T::zero())
    }

    fn one() -> Self {
        Adapter(T::one())
    }

    fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
        checked(self.0.checked_add(&other.0))
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
        checked(self.0.checked_sub(&other.0))
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
        checked(self.0.checked_mul(&other.0))
    }

    // num-traits' default 128-bit conversions give up beyond 64 bits, so `None` proves nothing.
    fn from_integer(value: i128) -> Result<Self, Overflow> {
        checked(T::from_i128(value)).or_else(|_| Self::from_big(&value.into()))
    }

    fn as_i128(&self) -> Option<i128> {
        self.0.to_i128().or_else(|| self.as_big()?.as_i128())
    }

    fn as_big(&self) -> Option<BigInt> {
        if let Some(word) = self.0.to_i64() {
            return Some(word.into());
        }
        // Truncating division by 2³² leaves the digits of the absolute value, up to sign.
        let base = T::from_i64(1 << 32)?;
        let mut rest = self.0.clone();
        let mut halves: Vec<u64> = Vec::new();
        while !rest.is_zero() {
            halves.push((rest.clone() % base.clone()).to_i64()?.unsigned_abs());
            rest = rest.checked_div(&base)?;
        }
        let digits =
            halves.chunks(2).map(|pair| pair[0] | pair.get(1).map_or(0, |high| high << 32));
        Some(from_digits(self.0.is_negative(), digits))
    }

    fn from_big(value: &BigInt) -> Result<Self, Overflow> {
        let word = |value: i64| checked(T::from_i64(value));
        if let Ok(value) = i64::try_from(value) {
            return word(value);
        }
        // Horner's rule with digits of the value's own sign, which reaches `MIN` too.
        let sign: i64 = if *value < 0 { -1 } else { 1 };
        let mut sum = Self::zero();
        for half in to_digits(value).into_iter().rev().flat_map(|d| [d >> 32, d & 0xffff_ffff]) {
            sum = sum.try_mul(&word(1 << 32)?)?.try_add(&word(sign * half as i64)?)?;
        }
        Ok(sum)
    }
}

impl<T: NumInteger> Euclidean for Adapter<T> {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
        self.to_big().try_div_rem(&divisor.to_big())?.try_cast::<Self>()
    }

    fn unit_part(&self) -> Self {
        Adapter(if self.0.is_negative() { -T::one() } else { T::one() })
    }

    fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
        let (gcd, lambda, mu) = self.to_big().try_extended_gcd(&other.to_big())?;
        Ok((gcd.to()?, lambda.to()?, mu.to()?))
    }

    fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
        self.to_big().try_gcd(&other.to_big())?.to()
    }
}

impl<T: NumInteger> Sealed for Adapter<T> {}
impl<T: NumInteger> Integer for Adapter<T> {}
