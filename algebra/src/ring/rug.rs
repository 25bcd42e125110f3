//! `rug::Integer`, which is GMP.

use rug::integer::Order;
use rug::{Complete, Integer as Gmp};

use super::malachite::{from_digits, to_digits};
use super::traits::Sealed;
use super::{BigInt, Euclidean, Integer, Kind, Ring};
use crate::Overflow;

impl Ring for Gmp {
    const KIND: Kind = Kind::Unbounded;

    fn zero() -> Self {
        Gmp::new()
    }

    fn one() -> Self {
        Gmp::from(1)
    }

    fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
        Ok((self + other).complete())
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
        Ok((self - other).complete())
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
        Ok((self * other).complete())
    }

    fn is_one(&self) -> bool {
        *self == 1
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
        Some(from_digits(*self < 0, self.to_digits::<u64>(Order::Lsf).into_iter()))
    }

    fn from_big(value: &BigInt) -> Result<Self, Overflow> {
        let magnitude = Gmp::from_digits(&to_digits(value), Order::Lsf);
        Ok(if *value < 0 { -magnitude } else { magnitude })
    }
}

impl Euclidean for Gmp {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
        if *divisor == 0 { Err(Overflow) } else { Ok(self.div_rem_euc_ref(divisor).complete()) }
    }

    fn try_div_exact(&self, divisor: &Self) -> Result<Self, Overflow> {
        if *divisor == 0 { Err(Overflow) } else { Ok(self.div_exact_ref(divisor).complete()) }
    }

    fn unit_part(&self) -> Self {
        Gmp::from(if *self < 0 { -1 } else { 1 })
    }

    fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
        Ok(self.extended_gcd_ref(other).into())
    }

    fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
        Ok(self.gcd_ref(other).complete())
    }
}

impl Sealed for Gmp {}
impl Integer for Gmp {}
