//! A binary quadratic form, and what can be asked of one alone.

use std::fmt::{self, Display};

use super::{Substitution, cycle, reduce};
use crate::ring::{Entries, exact, exactly, gcd_of};
use crate::{BigInt, Integer, Overflow, Result, Ring};

/// The form ax² + bxy + cy², written `[a,b,c]`.
///
/// Every form is welcome: definite of either sign, indefinite, of square or zero discriminant,
/// primitive or not. An operation fails with [`Overflow`](crate::Error::Overflow) only if its own
/// result does not fit `Z`: the discriminant need not fit. It takes a few products or gcds, unless it
/// says otherwise. Composition, the inverse and the
/// discriminant come from [`Composition`](super::Composition).
///
/// ```
/// use algebra::binary::QuadraticForm;
///
/// let f = QuadraticForm::new(33, 47, 17);
/// let (reduced, matrix) = f.reduce_with_transform()?;
/// assert_eq!(reduced, QuadraticForm::new(3, 1, 3));
/// assert_eq!(f.transform(&matrix)?, reduced);
/// assert_eq!(f.evaluate(&matrix[0][0], &matrix[1][0])?, 3);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct QuadraticForm<Z> {
    /// The coefficient of x².
    pub a: Z,
    /// The coefficient of xy.
    pub b: Z,
    /// The coefficient of y².
    pub c: Z,
}

impl<Z> QuadraticForm<Z> {
    /// The form `[a,b,c]`.
    pub const fn new(a: Z, b: Z, c: Z) -> Self {
        QuadraticForm { a, b, c }
    }
}

impl<Z: Integer> QuadraticForm<Z> {
    /// The value at (x, y).
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// let f = QuadraticForm::new(2, 1, 3);
    /// assert_eq!(f.evaluate(&1, &-1)?, 4);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn evaluate(&self, x: &Z, y: &Z) -> Result<Z> {
        let f = self;
        exactly!(Z, |f, x, y| f.value_at(x, y))
    }

    /// gcd(a, b, c).
    pub fn content(&self) -> Result<Z> {
        let coefficients: &[Z; 3] = &self.clone().into();
        exactly!(Z, |coefficients| gcd_of(coefficients))
    }

    /// Whether the content is 1.
    pub fn is_primitive(&self) -> bool {
        self.content().is_ok_and(|content| content.is_one())
    }

    /// f(px + qy, rx + sy), for any matrix `[[p,q],[r,s]]`.
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// let f = QuadraticForm::new(2, 1, 3);
    /// assert_eq!(f.transform(&[[1, 1], [0, 1]])?, QuadraticForm::new(2, 5, 6));
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn transform(&self, matrix: &[[Z; 2]; 2]) -> Result<Self> {
        let f = self;
        exactly!(Z, |f, matrix| f.under(matrix))
    }

    /// Whether the form is reduced.
    ///
    /// | Discriminant | Reduced means | In each class |
    /// |---|---|---|
    /// | D < 0, a > 0 | −a < b ≤ a ≤ c, and b ≥ 0 if a = c | one |
    /// | D < 0, a < 0 | `[-a,-b,-c]` is reduced | one |
    /// | D > 0, no square | \|√D − 2\|a\|\| < b < √D | one [cycle](Self::cycle) |
    /// | D = n² > 0 | `[a,n,0]` with 0 ≤ a < n | one |
    /// | D = 0 | `[a,0,0]` | one |
    pub fn is_reduced(&self) -> bool {
        let f = self;
        exactly!(Z, |f| reduce::is_reduced(f)) == Ok(true)
    }

    /// A [reduced](Self::is_reduced) form that is properly equivalent to this one: itself, if it
    /// is reduced. The cost is quadratic in the length of the coefficients.
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// assert_eq!(QuadraticForm::new(2, 5, 6).reduce()?, QuadraticForm::new(2, 1, 3));
    /// assert_eq!(QuadraticForm::new(4, 4, 1).reduce()?, QuadraticForm::new(1, 0, 0));
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn reduce(&self) -> Result<Self> {
        let f = self;
        exactly!(Z, |f| reduce::reduced(f, None))
    }

    /// The [`reduce`](Self::reduce)d form, and a matrix of determinant 1 that sends this one to it.
    pub fn reduce_with_transform(&self) -> Result<(Self, [[Z; 2]; 2])> {
        let f = self;
        exactly!(Z, |f| {
            let mut matrix = Substitution::identity();
            reduce::reduced(f, Some(&mut matrix)).map(|reduced| (reduced, matrix.0))
        })
    }

    /// Every reduced form in the class, from the [`reduce`](Self::reduce)d one on. There is only
    /// that one unless D is positive and no square. Then there are O(√D·log D).
    ///
    /// # Errors
    /// [`CycleTooLong`](crate::Error::CycleTooLong) past [`CYCLE_FORMS`](crate::limits::CYCLE_FORMS).
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// assert_eq!(QuadraticForm::new(1, 1, -1).cycle()?, [[1, 1, -1].into(), [-1, 1, 1].into()]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn cycle(&self) -> Result<Vec<Self>> {
        let f = self;
        exactly!(Z, |f| cycle::forms(f))
    }

    /// A matrix of determinant 1 that sends this form to `other`, or `None` if there is none.
    ///
    /// It costs two reductions, and for indefinite forms a walk along the cycle. The matrix can
    /// then have O(√D·log D) digits: [`is_equivalent`](super::Composition::is_equivalent) does without it.
    ///
    /// # Errors
    /// [`CycleTooLong`](crate::Error::CycleTooLong) past [`CYCLE_STEPS`](crate::limits::CYCLE_STEPS).
    ///
    /// ```
    /// use algebra::binary::QuadraticForm;
    ///
    /// let (f, g) = (QuadraticForm::new(3, 4, -2), QuadraticForm::new(-2, 4, 3));
    /// assert_eq!(f.transform(&f.equivalence(&g)?.unwrap())?, g);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn equivalence(&self, other: &Self) -> Result<Option<[[Z; 2]; 2]>> {
        Ok(cycle::witness(&self.to()?, &other.to()?)?.map(|matrix| matrix.0).try_cast::<Z>()?)
    }

    /// As [`equivalence`](Self::equivalence), with a matrix of determinant −1.
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// let f = QuadraticForm::new(2, 1, 3);
    /// assert!(f.improper_equivalence(&QuadraticForm::new(2, -1, 3))?.is_some());
    /// assert_eq!(f.improper_equivalence(&f)?, None);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn improper_equivalence(&self, other: &Self) -> Result<Option<[[Z; 2]; 2]>> {
        let QuadraticForm::<BigInt> { a, b, c } = self.to()?;
        let witness = cycle::witness(&QuadraticForm::new(c, b, a), &other.to()?)?;
        Ok(witness.map(|Substitution([upper, lower])| [lower, upper]).try_cast::<Z>()?)
    }

    /// The same form over another integer type.
    pub fn to<W: Integer>(&self) -> Result<QuadraticForm<W>> {
        Ok(self.try_cast::<W>()?)
    }
}

/// The formulas, in the ring's own arithmetic.
impl<W: Ring> QuadraticForm<W> {
    pub(crate) fn disc(&self) -> Result<W, Overflow> {
        exact!(self.b * self.b - 4 * self.a * self.c)
    }

    fn value_at(&self, x: &W, y: &W) -> Result<W, Overflow> {
        exact!((self.a * x + self.b * y) * x + self.c * y * y)
    }

    pub(crate) fn under(&self, [[p, q], [r, s]]: &[[W; 2]; 2]) -> Result<Self, Overflow> {
        let b = exact!(2 * (self.a * p * q + self.c * r * s) + self.b * (p * s + q * r))?;
        Ok(QuadraticForm { a: self.value_at(p, r)?, b, c: self.value_at(q, s)? })
    }

    /// [a,−b,c], which lies in the inverse class.
    pub(crate) fn opposite(&self) -> Result<Self, Overflow> {
        Ok(QuadraticForm { b: self.b.try_neg()?, ..self.clone() })
    }

    /// [−a,b,−c] if `twist`: the composite with a form that represents −1.
    pub(super) fn twisted_if(&self, twist: bool) -> Result<Self, Overflow> {
        Ok(QuadraticForm::new(self.a.negated_if(twist)?, self.b.clone(), self.c.negated_if(twist)?))
    }
}

impl<Z> From<[Z; 3]> for QuadraticForm<Z> {
    fn from([a, b, c]: [Z; 3]) -> Self {
        QuadraticForm { a, b, c }
    }
}

impl<Z> From<QuadraticForm<Z>> for [Z; 3] {
    fn from(form: QuadraticForm<Z>) -> Self {
        [form.a, form.b, form.c]
    }
}

/// Writes `[a,b,c]`.
impl<Z: Display> Display for QuadraticForm<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{},{}]", self.a, self.b, self.c)
    }
}

impl<R: Ring> Entries for QuadraticForm<R> {
    type With<W: Ring> = QuadraticForm<W>;

    #[inline]
    fn convert<W: Ring>(&self, fits: &mut bool) -> QuadraticForm<W> {
        [&self.a, &self.b, &self.c].map(|coefficient| coefficient.convert::<W>(fits)).into()
    }
}
