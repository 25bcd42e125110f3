//! The elements of a class group, and their arithmetic.

use std::fmt::{self, Debug, Display};

use malachite::base::num::logic::traits::BitAccess;

use super::arithmetic::Stored;
use super::{ClassGroup, Composition, QuadraticForm, expect_equal, gauss, structure};
use crate::ring::{Work, without_entries};
use crate::{BigInt, Integer, Result};

/// A primitive reduced form, held in the fastest way that its [`ClassGroup`] knows.
///
/// `==` compares coefficients. That compares classes too, except when D is positive and no square:
/// then a class has a cycle of reduced forms, an operation returns one of them, and
/// [`is_equivalent`](Self::is_equivalent) is the test.
///
/// A composition is NUCOMP, and a square NUDUPL, at a cost quadratic in the length of D. The
/// `_assign` methods reuse their storage, so that a long chain allocates nothing. **None of this
/// runs in constant time**: do not use it on secret exponents where timing can be observed.
///
/// ```
/// let f = algebra::binary::ClassGroup::new(&(1 - (1i128 << 100)))?.prime_form(2)?;
/// let mut g = f.clone();
/// for _ in 0..20 {
///     g.square_assign();
/// }
/// assert_eq!(g.compose(&f.inverse())?, f.pow(&((1 << 20) - 1)));
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct ReducedForm {
    pub(super) group: ClassGroup,
    pub(super) coefficients: Stored,
}

without_entries!(ReducedForm);

impl ReducedForm {
    /// The group that it lies in.
    pub fn group(&self) -> &ClassGroup {
        &self.group
    }

    /// The form over an integer type, or [`Overflow`](crate::Error::Overflow).
    pub fn to_form<Z: Integer>(&self) -> Result<QuadraticForm<Z>> {
        Ok(self.coefficients.to::<Z>()?.into())
    }

    /// The composite.
    ///
    /// # Errors
    /// [`UnequalDiscriminants`](crate::Error::UnequalDiscriminants).
    #[inline]
    pub fn compose(&self, other: &Self) -> Result<Self> {
        let mut composite = self.clone();
        composite.compose_assign(other).map(|()| composite)
    }

    /// Becomes the [composite](Self::compose), or stays as it is on an error.
    #[inline]
    pub fn compose_assign(&mut self, other: &Self) -> Result<()> {
        if self.group != other.group {
            return expect_equal(&self.group.discriminant(), &other.group.discriminant());
        }
        self.multiply(Some(other));
        Ok(())
    }

    /// The square.
    #[inline]
    #[must_use]
    pub fn square(&self) -> Self {
        let mut square = self.clone();
        square.square_assign();
        square
    }

    /// Becomes its square.
    #[inline]
    pub fn square_assign(&mut self) {
        self.multiply(None);
    }

    /// By an element of the same group, or by itself.
    #[inline]
    pub(super) fn multiply(&mut self, other: Option<&Self>) {
        if self.group.d.is_square() {
            *self = self.rebuilt(|f| gauss::composite(f, &other.unwrap_or(self).to_form()?));
        } else {
            self.coefficients.compose(other.map(|other| &other.coefficients), &self.group.d);
        }
    }

    #[cold]
    fn rebuilt(
        &self,
        change: impl FnOnce(&QuadraticForm<BigInt>) -> Result<QuadraticForm<BigInt>>,
    ) -> Self {
        self.to_form()
            .and_then(|form| self.group.reduce(&change(&form)?))
            .expect("the group is closed, and `BigInt` does not overflow")
    }

    /// The inverse, which costs no more than a copy for D < 0.
    #[must_use]
    pub fn inverse(&self) -> Self {
        match self.coefficients.inverse(&self.group.d) {
            Some(coefficients) => ReducedForm { group: self.group.clone(), coefficients },
            None => self.rebuilt(|f| Ok(f.opposite()?)),
        }
    }

    /// Any integer power, with signed windows: one square for each bit of the exponent, and one
    /// composition for every few.
    #[must_use]
    pub fn pow(&self, exponent: &impl Integer) -> Self {
        self.power(&exponent.to_big())
    }

    fn power(&self, exponent: &BigInt) -> Self {
        // Each threshold is where a table of twice the size starts to save compositions.
        let width = 2 + [24, 40, 120, 336, 896, 2304]
            .iter()
            .filter(|&&bits| exponent.bits() > bits)
            .count() as u64;
        let mut odd_powers: Vec<Self> =
            vec![if exponent.is_negative() { self.inverse() } else { self.clone() }];
        if width > 2 {
            let square = odd_powers[0].square();
            for i in 1..1 << (width - 2) {
                odd_powers.push(odd_powers[i - 1].clone());
                odd_powers[i].multiply(Some(&square));
            }
        }
        let inverses: Vec<Self> = odd_powers.iter().map(Self::inverse).collect();
        let factor = |digit: i16| -> &Self {
            &(if digit < 0 { &inverses } else { &odd_powers })
                [usize::from(digit.unsigned_abs() / 2)]
        };
        let mut digits =
            signed_digits(exponent, width).into_iter().rev().skip_while(|&digit| digit == 0);
        let Some(mut power) = digits.next().map(factor).cloned() else {
            return self.group.identity();
        };
        for digit in digits {
            power.square_assign();
            if digit != 0 {
                power.multiply(Some(factor(digit)));
            }
        }
        power
    }

    /// Whether the two lie in one class.
    ///
    /// # Errors
    /// [`CycleTooLong`](crate::Error::CycleTooLong) for a large positive discriminant.
    pub fn is_equivalent(&self, other: &Self) -> Result<bool> {
        Ok(self == other || self.to_form::<BigInt>()?.is_equivalent(&other.to_form()?)?)
    }

    /// The order of the class. It is always proven, and has the cost and the limits of
    /// [`ClassGroup::structure`].
    ///
    /// ```
    /// assert_eq!(algebra::binary::ClassGroup::new(&-3299)?.prime_form(3)?.order()?, 9);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn order(&self) -> Result<u64> {
        structure::order(self)
    }
}

/// The binary digits of |e| from the lowest, each 0 or odd and below 2^(`width` − 1) in size.
fn signed_digits(e: &BigInt, width: u64) -> Vec<i16> {
    let bit = |i: u64| -> i16 { e.unsigned_abs_ref().get_bit(i).into() };
    let mut digits: Vec<i16> = vec![0; e.bits() as usize + 1];
    let (mut i, mut carry): (u64, i16) = (0, 0);
    while i <= e.bits() {
        if bit(i) == carry {
            i += 1;
            continue;
        }
        let window = (0..width).map(|j| bit(i + j) << j).sum::<i16>() + carry;
        carry = window >> (width - 1);
        digits[i as usize] = window - (carry << width);
        i += width;
    }
    digits
}

/// Writes `[a,b,c]`.
impl Display for ReducedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.to_form::<BigInt>().map_err(|_| fmt::Error)?, f)
    }
}

impl Debug for ReducedForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
