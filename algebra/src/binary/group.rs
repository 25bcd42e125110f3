//! The class group of one discriminant.

use malachite::base::num::factorization::traits::IsPrime;

use super::arithmetic::{Discriminant, Stored};
use super::enumerate::{self, Residue};
use super::gauss::expect_primitive;
use super::{QuadraticForm, ReducedForm, Structure, expect_discriminant, expect_equal, structure};
use crate::ring::{Work, exact};
use crate::{BigInt, Error, Integer, Result, Ring};

/// The group of classes of primitive forms of a discriminant D ≠ 0, fundamental or not.
///
/// For D < 0 the forms are positive definite. For D > 0 it is the narrow class group. The group
/// picks machine words, double words or limbs from D alone, whatever integer type D came in. Its
/// elements are [`ReducedForm`]s, which hold the arithmetic. A clone is cheap.
///
/// ```
/// use algebra::binary::{ClassGroup, QuadraticForm};
///
/// let group = ClassGroup::new(&-47)?;
/// let f = group.prime_form(2)?;
/// assert_eq!(f.square().to_form()?, QuadraticForm::new(3, -1, 4));
/// assert_eq!(f.pow(&5), group.identity());
/// assert_eq!(group.reduced_forms::<i64>()?.len(), 5);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ClassGroup {
    pub(super) d: Discriminant,
}

impl std::fmt::Debug for ClassGroup {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("ClassGroup").field(&self.discriminant()).finish()
    }
}

/// The reduced form of the principal class that represents 1, or for D = 1, xy.
pub(super) fn principal(d: &BigInt) -> Result<QuadraticForm<BigInt>> {
    let b = d.modulo(&2.into())?;
    QuadraticForm::new(BigInt::one(), b.clone(), exact!((b - d) / 4)?).reduce()
}

impl ClassGroup {
    /// The class group of this discriminant. It costs a square root at most.
    ///
    /// # Errors
    /// [`Error::NotADiscriminant`]; [`Error::Domain`] for 0.
    pub fn new(discriminant: &impl Integer) -> Result<Self> {
        if discriminant.is_zero() {
            return Err(Error::domain("the discriminant of a class group", "non-zero", 0));
        }
        Ok(Self::unchecked(&expect_discriminant(discriminant)?))
    }

    pub(super) fn unchecked<W: Work>(discriminant: &W) -> Self {
        ClassGroup { d: Discriminant::new(discriminant) }
    }

    /// The discriminant.
    pub fn discriminant(&self) -> BigInt {
        self.d.value()
    }

    /// The principal form.
    pub fn identity(&self) -> ReducedForm {
        principal(&self.discriminant())
            .and_then(|form| self.reduce(&form))
            .expect("`BigInt` does not overflow")
    }

    /// The reduction of a form, as an element of the group.
    ///
    /// # Errors
    /// [`Error::UnequalDiscriminants`]; [`Error::Imprimitive`]; [`Error::Domain`] for a negative
    /// definite form.
    ///
    /// It costs a gcd and a reduction.
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// let group = algebra::binary::ClassGroup::new(&-23)?;
    /// assert_eq!(group.element(&QuadraticForm::new(6, 1, 1))?, group.identity());
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn element<Z: Integer>(&self, form: &QuadraticForm<Z>) -> Result<ReducedForm> {
        let (form, d): (QuadraticForm<BigInt>, BigInt) = (form.to()?, self.discriminant());
        expect_equal(&d, &form.disc()?)?;
        expect_primitive(&form)?;
        if d.is_negative() && form.a.is_negative() {
            return Err(Error::domain(
                "a form in the class group of a negative discriminant",
                "positive definite",
                form,
            ));
        }
        self.reduce(&form)
    }

    /// For a form that is known to be in the group.
    pub(super) fn reduce<W: Work>(&self, form: &QuadraticForm<W>) -> Result<ReducedForm> {
        Ok(ReducedForm {
            group: self.clone(),
            coefficients: Stored::new(&self.d, &form.reduce()?.into())?,
        })
    }

    /// The reduction of the prime form `[p,b,c]` with 0 ≤ b ≤ p. It costs a square root modulo p.
    ///
    /// # Errors
    /// [`Error::Domain`] unless p is prime; [`Error::NoPrimeForm`] if p is inert or divides the
    /// conductor.
    ///
    /// ```
    /// let group = algebra::binary::ClassGroup::new(&-23)?;
    /// assert_eq!(group.prime_form(13)?.to_string(), "[2,-1,3]");
    /// assert!(group.prime_form(5).is_err());
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn prime_form(&self, p: u64) -> Result<ReducedForm> {
        if !p.is_prime() {
            return Err(Error::domain("the norm of a prime form", "prime", p));
        }
        let (d, a) = (self.discriminant(), BigInt::from(p));
        let form = d
            .square_root_for(p)
            .map(BigInt::from)
            .map(|b| QuadraticForm::new(a.clone(), b.clone(), (&b * &b - &d) / (a << 2u8)));
        match form {
            Some(form) if form.is_primitive() => self.reduce(&form),
            _ => Err(Error::NoPrimeForm { discriminant: d, prime: p }),
        }
    }

    /// All the primitive reduced forms, in increasing order. For D > 0, not a square, each class
    /// has a whole cycle of them. Time and memory are about √|D|.
    ///
    /// # Errors
    /// [`Error::Limit`] past [`ENUMERATION_BITS`](crate::limits::ENUMERATION_BITS); [`Error::Overflow`].
    ///
    /// ```
    /// let group = algebra::binary::ClassGroup::new(&-23)?;
    /// assert_eq!(group.reduced_forms()?, [[1, 1, 6], [2, -1, 3], [2, 1, 3]].map(Into::into));
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn reduced_forms<Z: Integer>(&self) -> Result<Vec<QuadraticForm<Z>>> {
        enumerate::reduced_forms(enumerate::within_reach(&self.discriminant())?)
            .iter()
            .map(QuadraticForm::to)
            .collect()
    }

    /// The class number, the invariants and their generators.
    ///
    /// For D < 0 it takes about |D|^(1/5) compositions, and for D > 0 about √D steps.
    /// [`Structure::is_proven`] says whether the result rests on GRH.
    ///
    /// # Errors
    /// [`Error::Limit`], at once, past [`STRUCTURE_BITS`](crate::limits::STRUCTURE_BITS) for D < 0
    /// and [`ENUMERATION_BITS`](crate::limits::ENUMERATION_BITS) for D > 0.
    ///
    /// ```
    /// let group = algebra::binary::ClassGroup::new(&-23)?;
    /// assert_eq!(group.structure()?.order(), 3);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn structure(&self) -> Result<Structure> {
        structure::of(self)
    }
}
