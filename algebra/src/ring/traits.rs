//! `Ring` and its refinements.

use std::fmt::{Debug, Display};

use super::{BigInt, exact};
use crate::Overflow;

/// What the exactness mechanism may assume about a ring.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// Not known to be the integers: its own arithmetic is all there is.
    Abstract,
    /// An interval of the integers, held in this many bits.
    Bounded(u32),
    /// All the integers.
    Unbounded,
}

impl Kind {
    pub(crate) const fn is_integer(self) -> bool {
        !matches!(self, Kind::Abstract)
    }

    pub(crate) const fn is_bounded(self) -> bool {
        matches!(self, Kind::Bounded(_))
    }

    pub(crate) const fn is_within(self, bits: u32) -> bool {
        matches!(self, Kind::Bounded(own) if own <= bits)
    }
}

/// A commutative ring with 1. The wedge, the dual, the adjoint and the norm need nothing more.
///
/// The signed primitives and [`BigInt`] implement it, and so do `num_bigint::BigInt` and
/// `rug::Integer` behind the features of those names. A type of your own that has the num-traits
/// operators joins through [`impl_ring!`](crate::impl_ring), and another crate's integer type
/// through [`Adapter`](crate::Adapter). Or write the five required methods:
///
/// ```
/// use algebra::{Overflow, Ring, det};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Bit(bool);
///
/// impl Ring for Bit {
///     fn zero() -> Self { Bit(false) }
///     fn one() -> Self { Bit(true) }
///     fn try_add(&self, other: &Self) -> Result<Self, Overflow> { Ok(Bit(self.0 ^ other.0)) }
///     fn try_sub(&self, other: &Self) -> Result<Self, Overflow> { self.try_add(other) }
///     fn try_mul(&self, other: &Self) -> Result<Self, Overflow> { Ok(Bit(self.0 & other.0)) }
/// }
///
/// assert_eq!(det(&[[Bit(true), Bit(true)], [Bit(true), Bit(false)]])?, Bit(true));
/// # Ok::<(), algebra::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a ring that `algebra` can compute in",
    label = "not a `Ring`",
    note = "use a signed integer such as `i64`, or `algebra::BigInt`: unsigned types have no negatives, and floats are not exact",
    note = "wrap another crate's integer type in `algebra::Adapter`, or call `algebra::impl_ring!` on a type of your own"
)]
pub trait Ring: Clone + PartialEq + Debug {
    /// The additive identity.
    fn zero() -> Self;

    /// The multiplicative identity.
    fn one() -> Self;

    /// The sum, or [`Overflow`] if the type cannot hold it.
    fn try_add(&self, other: &Self) -> Result<Self, Overflow>;

    /// The difference, or [`Overflow`] if the type cannot hold it.
    fn try_sub(&self, other: &Self) -> Result<Self, Overflow>;

    /// The product, or [`Overflow`] if the type cannot hold it.
    fn try_mul(&self, other: &Self) -> Result<Self, Overflow>;

    /// The negative, or [`Overflow`] if the type cannot hold it.
    #[inline]
    fn try_neg(&self) -> Result<Self, Overflow> {
        Self::zero().try_sub(self)
    }

    /// Whether this is 0.
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::zero()
    }

    /// Whether this is 1.
    #[inline]
    fn is_one(&self) -> bool {
        *self == Self::one()
    }

    /// The image of an integer in the ring, or [`Overflow`] if the type cannot hold it.
    fn from_integer(value: i128) -> Result<Self, Overflow> {
        let unit = if value < 0 { Self::one().try_neg()? } else { Self::one() };
        let magnitude = value.unsigned_abs();
        let mut image = Self::zero();
        for bit in (0..u128::BITS - magnitude.leading_zeros()).rev() {
            image = image.try_add(&image)?;
            if magnitude >> bit & 1 == 1 {
                image = image.try_add(&unit)?;
            }
        }
        Ok(image)
    }

    // The rest is the library's own machinery, and no part of the interface.

    #[doc(hidden)]
    const KIND: Kind = Kind::Abstract;

    /// `self += a·b`, or `self -= a·b` if `subtract`.
    #[doc(hidden)]
    #[inline(always)]
    fn accumulate(&mut self, subtract: bool, a: &Self, b: &Self) -> Result<(), Overflow> {
        let product = a.try_mul(b)?;
        *self = if subtract { self.try_sub(&product) } else { self.try_add(&product) }?;
        Ok(())
    }

    /// The negative if `negate`, and a copy otherwise.
    #[doc(hidden)]
    #[inline]
    fn negated_if(&self, negate: bool) -> Result<Self, Overflow> {
        if negate { self.try_neg() } else { Ok(self.clone()) }
    }

    /// Lets `exact!` take a value and a reference alike.
    #[doc(hidden)]
    #[inline(always)]
    fn operand(&self) -> &Self {
        self
    }

    #[doc(hidden)]
    fn as_i128(&self) -> Option<i128> {
        None
    }

    #[doc(hidden)]
    fn as_big(&self) -> Option<BigInt> {
        None
    }

    #[doc(hidden)]
    fn from_big(_: &BigInt) -> Result<Self, Overflow> {
        Err(Overflow)
    }

    /// Whether this is an integer in −2ᵇ..2ᵇ, for b ≤ 62.
    #[doc(hidden)]
    #[inline(always)]
    fn has_bits(&self, b: u32) -> bool {
        self.as_i128().is_some_and(|value| (-1 << b..1 << b).contains(&value))
    }

    /// The memory of a slice of machine integers. For any other type it is empty.
    #[doc(hidden)]
    fn bytes(_: &[Self]) -> &[u8] {
        &[]
    }

    #[doc(hidden)]
    fn bytes_mut(_: &mut [Self]) -> &mut [u8] {
        &mut []
    }

    /// The value, for one that `has_bits` has admitted.
    #[doc(hidden)]
    #[inline(always)]
    fn low_word(&self) -> i64 {
        self.as_i128().unwrap_or(0) as i64
    }
}

/// A Euclidean domain. Inversion, the Hermite form and kernels need nothing more.
///
/// Results are canonical as far as [`try_div_rem`](Self::try_div_rem) and [`unit_part`](Self::unit_part)
/// make remainders and associates so.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a Euclidean ring",
    note = "this operation divides with remainder: implement `algebra::Euclidean` for `{Self}`"
)]
pub trait Euclidean: Ring {
    /// (q, r) with `self` = q·`divisor` + r, and r smaller than the divisor. For the integers,
    /// 0 ≤ r < |`divisor`|.
    ///
    /// The library never divides by 0, and its own types answer that with [`Overflow`].
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow>;

    /// The unit u for which `self`/u is the preferred associate: the sign of an integer, the
    /// leading coefficient of a polynomial over a field. It is 1 for 0.
    fn unit_part(&self) -> Self;

    /// (g, λ, μ) with g = λ·`self` + μ·`other` the preferred greatest common divisor.
    fn try_extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Overflow> {
        let mut old = (self.clone(), Self::one(), Self::zero());
        let mut new = (other.clone(), Self::zero(), Self::one());
        while !new.0.is_zero() {
            let (q, r) = old.0.try_div_rem(&new.0)?;
            let next = (r, exact!(old.1 - q * new.1)?, exact!(old.2 - q * new.2)?);
            old = std::mem::replace(&mut new, next);
        }
        let unit = old.0.unit_part();
        Ok((exact!(old.0 / unit)?, exact!(old.1 / unit)?, exact!(old.2 / unit)?))
    }

    /// The preferred greatest common divisor.
    fn try_gcd(&self, other: &Self) -> Result<Self, Overflow> {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let remainder = a.try_div_rem(&b)?.1;
            a = std::mem::replace(&mut b, remainder);
        }
        exact!(a / a.unit_part())
    }

    /// For a and b that are not both 0: g, the cofactors [λ, μ], and the quotients [a/g, b/g].
    #[doc(hidden)]
    #[inline]
    fn try_bezout(&self, other: &Self) -> Result<(Self, [Self; 2], [Self; 2]), Overflow> {
        let (g, lambda, mu) = self.try_extended_gcd(other)?;
        let quotients = [exact!(self / g)?, exact!(other / g)?];
        Ok((g, [lambda, mu], quotients))
    }

    /// The quotient by a divisor that is known to divide.
    #[doc(hidden)]
    #[inline]
    fn try_div_exact(&self, divisor: &Self) -> Result<Self, Overflow> {
        Ok(self.try_div_rem(divisor)?.0)
    }
}

/// The ordered integers, or an interval of them. Forms, cubes and lattices need these.
///
/// On every such type an operation returns the exact answer if it fits, and otherwise
/// [`Error::Overflow`](crate::Error::Overflow). The trait is sealed: a further type joins through
/// [`Adapter`](crate::Adapter).
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer type that `algebra` can compute in",
    note = "use a signed integer such as `i64`, or `algebra::BigInt`, or wrap another crate's integer type in `algebra::Adapter`"
)]
pub trait Integer: Euclidean + Ord + Display + Sealed {
    /// The same integer as a [`BigInt`].
    fn to_big(&self) -> BigInt {
        self.as_big().expect("every `Integer` overrides `as_big`")
    }

    /// The same integer in another type, or [`Overflow`] if it does not fit there.
    ///
    /// ```
    /// use algebra::{BigInt, Integer, Overflow};
    ///
    /// assert_eq!(BigInt::from(200).to::<i16>(), Ok(200));
    /// assert_eq!(BigInt::from(200).to::<i8>(), Err(Overflow));
    /// ```
    fn to<Z: Integer>(&self) -> Result<Z, Overflow> {
        super::Entries::try_cast::<Z>(self)
    }
}

pub trait Sealed {}

/// Implements [`Ring`] for a type of your own that has num-traits' `Zero` and `One`, and `Sub`.
///
/// Its operators must be exact: they may not wrap or panic. A generic type names its parameters
/// first, as in `impl_ring!([const M: u64] Residue<M>)`. `examples/own_ring.rs` shows it at work.
#[macro_export]
macro_rules! impl_ring {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> $crate::Ring for $type {
            fn zero() -> Self {
                $crate::__private::Zero::zero()
            }
            fn one() -> Self {
                $crate::__private::One::one()
            }
            fn try_add(&self, other: &Self) -> ::core::result::Result<Self, $crate::Overflow> {
                ::core::result::Result::Ok(self.clone() + other.clone())
            }
            fn try_sub(&self, other: &Self) -> ::core::result::Result<Self, $crate::Overflow> {
                ::core::result::Result::Ok(self.clone() - other.clone())
            }
            fn try_mul(&self, other: &Self) -> ::core::result::Result<Self, $crate::Overflow> {
                ::core::result::Result::Ok(self.clone() * other.clone())
            }
        }
    };
    ($type:ty) => {
        $crate::impl_ring!([] $type);
    };
}
