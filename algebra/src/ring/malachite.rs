//! `malachite::Integer`, which is [`BigInt`].

use malachite::base::num::arithmetic::traits::{
    AddMulAssign, CeilingDivMod, DivExact, DivMod, ExtendedGcd, Gcd, SubMulAssign,
};
use malachite::base::num::basic::traits::{NegativeOne, One, Zero};

use super::traits::Sealed;
use super::{BigInt, Euclidean, Integer, Kind, Ring};
use crate::Overflow;

impl Ring for BigInt {
    const KIND: Kind = Kind::Unbounded;

    #[inline]
    fn zero() -> Self {
        BigInt::ZERO
    }

    #[inline]
    fn one() -> Self {
        BigInt::ONE
    }

    #[inline]
    fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self + other)
    }

    #[inline]
    fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self - other)
    }

    #[inline]
    fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self * other)
    }

    #[inline]
    fn try_neg(&self) -> Result<Self, Overflow> {
        Ok(-self)
    }

    #[inline]
    fn from_integer(value: i128) -> Result<Self, Overflow> {
        Ok(i64::try_from(value).map_or_else(|_| BigInt::from(value), BigInt::from))
    }

    #[inline]
    fn accumulate(&mut self, subtract: bool, a: &Self, b: &Self) -> Result<(), Overflow> {
        if subtract {
            self.sub_mul_assign(a, b)
        } else {
            self.add_mul_assign(a, b)
        }
        Ok(())
    }

    #[inline]
    fn as_i128(&self) -> Option<i128> {
        match *self.unsigned_abs_ref().as_limbs_asc() {
            [] => Some(0),
            [limb] if *self < BigInt::ZERO => Some(-i128::from(limb)),
            [limb] => Some(i128::from(limb)),
            _ => i128::try_from(self).ok(),
        }
    }

    fn as_big(&self) -> Option<BigInt> {
        Some(self.clone())
    }

    fn from_big(value: &BigInt) -> Result<Self, Overflow> {
        Ok(value.clone())
    }
}

impl Euclidean for BigInt {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
        match divisor.cmp(&BigInt::ZERO) {
            std::cmp::Ordering::Greater => Ok(self.div_mod(divisor)),
            std::cmp::Ordering::Less => Ok(self.ceiling_div_mod(divisor)),
            std::cmp::Ordering::Equal => Err(Overflow),
        }
    }

    fn try_div_exact(&self, divisor: &Self) -> Result<Self, Overflow> {
        if divisor.is_zero() { Err(Overflow) } else { Ok(self.div_exact(divisor)) }
    }

    fn unit_part(&self) -> Self {
        if *self < BigInt::ZERO { BigInt::NEGATIVE_ONE } else { BigInt::ONE }
    }

    fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
        let (gcd, lambda, mu) = self.extended_gcd(other);
        Ok((gcd.into(), lambda, mu))
    }

    fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self.unsigned_abs_ref().gcd(other.unsigned_abs_ref()).into())
    }
}

impl Sealed for BigInt {}
impl Integer for BigInt {}

/// The integer with this sign and these 64-bit digits, least significant first.
pub(crate) fn from_digits(negative: bool, digits: impl Iterator<Item = u64>) -> BigInt {
    use malachite::base::num::conversion::traits::PowerOf2Digits;
    let magnitude = malachite::Natural::from_power_of_2_digits_asc(64, digits);
    BigInt::from_sign_and_abs(!negative, magnitude.expect("a u64 is a 64-bit digit"))
}

/// The 64-bit digits of the absolute value, least significant first.
pub(crate) fn to_digits(value: &BigInt) -> Vec<u64> {
    use malachite::base::num::conversion::traits::PowerOf2Digits;
    value.unsigned_abs_ref().to_power_of_2_digits_asc(64)
}
