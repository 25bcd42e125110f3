//! The trait that Gauss's law shares with Bhargava's five.

use super::group::principal;
use super::{ClassGroup, QuadraticForm, ReducedForm, cycle};
use crate::ring::{Work, exactly};
use crate::{BigInt, Error, Integer, Result};

/// A composition law: the classes of projective objects of one discriminant form an abelian group.
///
/// [`QuadraticForm`] has Gauss's law, and each type in [`cube`](crate::cube) one of Bhargava's.
/// Results are small representatives, so a long chain does not swell. Each operation costs a few
/// gcds and reductions, and fails with [`Error::Overflow`] only if its result does not fit.
///
/// # Errors
/// [`Error::NotProjective`], or for a form [`Error::Imprimitive`], if an operand is not in the
/// group; [`Error::UnequalDiscriminants`]; and [`Error::Domain`] for D = 0 in Bhargava's laws.
///
/// ```
/// use algebra::binary::{Composition, QuadraticForm};
/// use algebra::cube::BinaryCubic;
///
/// fn has_order_dividing_three<L: Composition>(x: &L) -> algebra::Result<bool> {
///     x.pow(&3)?.is_equivalent(&L::identity(&x.discriminant()?)?)
/// }
///
/// assert!(!has_order_dividing_three(&QuadraticForm::new(2, 1, 6))?);
/// assert!(has_order_dividing_three(&BinaryCubic([-1, -1, 1, 4]))?);
/// # Ok::<(), algebra::Error>(())
/// ```
pub trait Composition: Sized + Sealed {
    /// The type of the entries.
    type Scalar: Integer;

    /// The discriminant.
    fn discriminant(&self) -> Result<Self::Scalar>;

    /// Whether the object is projective. For a form, that is primitive.
    fn is_projective(&self) -> bool;

    /// The identity at this discriminant, or [`Error::NotADiscriminant`].
    fn identity(discriminant: &impl Integer) -> Result<Self>;

    /// A representative of the inverse class.
    fn inverse(&self) -> Result<Self>;

    /// A representative of the composite class. For forms it is reduced.
    fn compose(&self, other: &Self) -> Result<Self>;

    /// A representative of any integer power of the class, in O(log |e|) compositions.
    fn pow(&self, exponent: &impl Integer) -> Result<Self>;

    /// Whether the two lie in one class. Forms, cubes and cubics need not be projective for this.
    ///
    /// # Errors
    /// [`Error::CycleTooLong`] for a large positive discriminant.
    fn is_equivalent(&self, other: &Self) -> Result<bool>;
}

pub trait Sealed {}

pub(crate) fn expect_discriminant(d: &impl Integer) -> Result<BigInt> {
    let value = d.to_big();
    if value.modulo(&4.into())? < 2 { Ok(value) } else { Err(Error::NotADiscriminant { value }) }
}

pub(crate) fn expect_equal<Z: Integer>(left: &Z, right: &Z) -> Result<()> {
    if left == right {
        Ok(())
    } else {
        Err(Error::UnequalDiscriminants { left: left.to_big(), right: right.to_big() })
    }
}

/// The class group holds positive definite forms, so a negative one enters twisted.
fn enter<W: Work>(group: &ClassGroup, d: &W, f: &QuadraticForm<W>) -> Result<(ReducedForm, bool)> {
    super::gauss::expect_primitive(f)?;
    let twisted = f.a.is_negative() && d.is_negative();
    Ok((group.reduce(&f.twisted_if(twisted)?)?, twisted))
}

fn leave<Z: Integer>((f, twisted): (ReducedForm, bool)) -> Result<QuadraticForm<Z>> {
    if twisted { f.to_form::<BigInt>()?.twisted_if(true)?.reduce()?.to() } else { f.to_form() }
}

fn compose<W: Work>(f: &QuadraticForm<W>, g: &QuadraticForm<W>) -> Result<(ReducedForm, bool)> {
    let d = f.disc()?;
    expect_equal(&d, &g.disc()?)?;
    let group = ClassGroup::unchecked(&d);
    let ((mut f, f_twisted), (g, g_twisted)) = (enter(&group, &d, f)?, enter(&group, &d, g)?);
    f.multiply(Some(&g));
    Ok((f, f_twisted ^ g_twisted))
}

fn pow<W: Work>(f: &QuadraticForm<W>, exponent: &BigInt) -> Result<(ReducedForm, bool)> {
    let d = f.disc()?;
    let (f, twisted) = enter(&ClassGroup::unchecked(&d), &d, f)?;
    Ok((f.pow(exponent), twisted && exponent.modulo(&2.into())? == 1))
}

impl<Z: Integer> Sealed for QuadraticForm<Z> {}

/// Every primitive form takes part, of any discriminant. Definite forms carry their signs: the
/// composite of two negative ones is positive.
impl<Z: Integer> Composition for QuadraticForm<Z> {
    type Scalar = Z;

    fn discriminant(&self) -> Result<Z> {
        let f = self;
        exactly!(Z, |f| f.disc())
    }

    fn is_projective(&self) -> bool {
        self.is_primitive()
    }

    fn identity(discriminant: &impl Integer) -> Result<Self> {
        principal(&expect_discriminant(discriminant)?)?.to()
    }

    fn inverse(&self) -> Result<Self> {
        self.pow(&-1)
    }

    fn compose(&self, other: &Self) -> Result<Self> {
        let f = self;
        leave(exactly!(Z, |f, other| compose(f, other))?)
    }

    fn pow(&self, exponent: &impl Integer) -> Result<Self> {
        let (f, exponent) = (self, exponent.to_big());
        leave(exactly!(Z, |f| pow(f, &exponent))?)
    }

    fn is_equivalent(&self, other: &Self) -> Result<bool> {
        cycle::is_equivalent(&self.to()?, &other.to()?)
    }
}
