//! `num_bigint::BigInt`.

use num_bigint::{BigInt as Num, BigUint, Sign};
use num_traits::{Euclid, ToPrimitive};

use super::malachite::{from_digits, to_digits};
use super::traits::Sealed;
use super::{BigInt, Entries, Euclidean, Integer, Kind, Ring};
use crate::Overflow;

impl Ring for Num {
    const KIND: Kind = Kind::Unbounded;

    fn zero() -> Self {
        num_traits::Zero::zero()
    }

    fn one() -> Self {
        num_traits::One::one()
    }

    fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self + other)
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self - other)
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self * other)
    }

    fn is_one(&self) -> bool {
        num_traits::One::is_one(self)
    }

    fn from_integer(value: i128) -> Result<Self, Overflow> {
        Ok(value.into())
    }

    fn accumulate(&mut self, subtract: bool, a: &Self, b: &Self) -> Result<(), Overflow> {
        if subtract {
            *self -= a * b
        } else {
            *self += a * b
        }
        Ok(())
    }

    fn as_i128(&self) -> Option<i128> {
        self.to_i128()
    }

    fn as_big(&self) -> Option<BigInt> {
        Some(from_digits(self.sign() == Sign::Minus, self.iter_u64_digits()))
    }

    fn from_big(value: &BigInt) -> Result<Self, Overflow> {
        let halves = to_digits(value).into_iter().flat_map(|d| [d as u32, (d >> 32) as u32]);
        let sign = if *value < 0 { Sign::Minus } else { Sign::Plus };
        Ok(Num::from_biguint(sign, BigUint::new(halves.collect())))
    }
}

// Both gcds go through malachite: num-bigint's own take one division per step.
impl Euclidean for Num {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
        if divisor.is_zero() { Err(Overflow) } else { Ok(self.div_rem_euclid(divisor)) }
    }

    fn unit_part(&self) -> Self {
        Num::from(if self.sign() == Sign::Minus { -1 } else { 1 })
    }

    fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
        let result: [BigInt; 3] = self.to_big().try_extended_gcd(&other.to_big())?.into();
        Ok(result.try_cast::<Self>()?.into())
    }

    fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
        self.to_big().try_gcd(&other.to_big())?.to()
    }
}

impl Sealed for Num {}
impl Integer for Num {}
