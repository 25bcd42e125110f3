//! What the five laws share. Each is written once, on `BigInt`, and serves every integer type.

use std::fmt::Display;

use malachite::base::num::logic::traits::BitAccess;

use super::Form;
use crate::binary::{expect_discriminant, expect_equal};
use crate::ring::Work;
use crate::{BigInt, Error, Integer, Result, Ring};

/// The operations below may assume projective operands of one discriminant, which is not 0.
pub(super) trait Law: Sized + Display {
    const NAME: &'static str;

    fn disc(&self) -> Result<BigInt>;

    /// Why it is not projective.
    fn obstruction(&self) -> Result<Option<String>>;

    fn principal(d: &BigInt) -> Result<Self>;

    fn opposite(&self) -> Result<Self>;

    fn composite(&self, other: &Self) -> Result<Self>;

    /// This one may assume nothing.
    fn same_class(&self, other: &Self) -> Result<bool>;

    /// The discriminant, if the operand belongs to a group.
    fn admit(&self) -> Result<BigInt> {
        let d = nonzero(&self.disc()?)?;
        self.obstruction()?.map_or(Ok(d), |reason| {
            Err(Error::NotProjective { what: format!("the {} {self}", Self::NAME), reason })
        })
    }
}

pub(super) fn nonzero(d: &impl Integer) -> Result<BigInt> {
    if d.is_zero() {
        Err(Error::domain("the discriminant, in Bhargava's composition laws,", "non-zero", 0))
    } else {
        expect_discriminant(d)
    }
}

pub(super) fn imprimitivity(name: &str, form: &Form) -> Result<Option<String>> {
    let content = form.content()?;
    Ok((!content.is_one()).then(|| format!("its {name} {form} has content {content}")))
}

pub(super) fn compose<L: Law>(x: &L, y: &L) -> Result<L> {
    expect_equal(&x.disc()?, &y.disc()?)?;
    x.admit().and(y.admit())?;
    x.composite(y)
}

pub(super) fn pow<L: Law>(x: &L, exponent: &BigInt) -> Result<L> {
    let mut power = L::principal(&x.admit()?)?;
    for bit in (0..exponent.bits()).rev() {
        power = power.composite(&power)?;
        if exponent.unsigned_abs_ref().get_bit(bit) {
            power = power.composite(x)?;
        }
    }
    if exponent.is_negative() { power.opposite() } else { Ok(power) }
}

/// Implements `Composition` and `to` for a tuple struct whose `BigInt` instance is a [`Law`].
macro_rules! composition {
    ($type:ident) => {
        impl<Z: Integer> $type<Z> {
            /// The same over another integer type.
            pub fn to<W: Integer>(&self) -> Result<$type<W>> {
                Ok($type($crate::ring::Entries::try_cast::<W>(&self.0)?))
            }

            fn big(&self) -> Result<$type<BigInt>> {
                self.to()
            }
        }

        impl<Z: Integer> $crate::binary::Sealed for $type<Z> {}

        impl<Z: Integer> $crate::binary::Composition for $type<Z> {
            type Scalar = Z;

            fn discriminant(&self) -> Result<Z> {
                Ok(self.big()?.disc()?.to()?)
            }

            fn is_projective(&self) -> bool {
                self.big().and_then(|x| x.obstruction()) == Ok(None)
            }

            fn identity(discriminant: &impl Integer) -> Result<Self> {
                $type::principal(&super::law::nonzero(discriminant)?)?.to()
            }

            fn inverse(&self) -> Result<Self> {
                let x = self.big()?;
                x.admit().and_then(|_| x.opposite())?.to()
            }

            fn compose(&self, other: &Self) -> Result<Self> {
                super::law::compose(&self.big()?, &other.big()?)?.to()
            }

            fn pow(&self, exponent: &impl Integer) -> Result<Self> {
                super::law::pow(&self.big()?, &exponent.to_big())?.to()
            }

            fn is_equivalent(&self, other: &Self) -> Result<bool> {
                self.big()?.same_class(&other.big()?)
            }
        }
    };
}

pub(super) use composition;
