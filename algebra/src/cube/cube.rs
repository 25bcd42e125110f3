//! The 2×2×2 cube.

use std::array::from_fn;
use std::fmt::{self, Display};

use super::law::{Law, composition, imprimitivity};
use super::{Form, Substitution, equivalence};
use crate::binary::{Composition, QuadraticForm, cube_of, expect_special, faces, reduced};
use crate::matrix::List;
use crate::ring::{Entries, Work};
use crate::{BigInt, Integer, Matrix, Result, Ring};

/// The cube `[x1,x2,x3,x4,y1,y2,y3,y4]`, whose front face is x and whose back face is y: (3.8).
///
/// It is projective when its three forms are primitive, and their classes then sum to 0.
///
/// ```
/// use algebra::binary::{Composition, QuadraticForm};
/// use algebra::cube::Cube;
///
/// let (f, g) = (QuadraticForm::new(2, 1, 6), QuadraticForm::new(3, 1, 4));
/// let [q1, q2, q3] = Cube::from_forms(&f, &g)?.forms()?;
/// assert_eq!((q2, q3), (f, g));
/// assert_eq!(q1.inverse()?, f.compose(&g)?);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cube<Z>(pub [Z; 8]);

composition!(Cube);

/// The places of the entries of Mᵢ and Nᵢ, row by row: (3.8) and (3.9).
const SLICINGS: [[[usize; 4]; 2]; 3] =
    [[[0, 1, 2, 3], [4, 5, 6, 7]], [[0, 2, 4, 6], [1, 3, 5, 7]], [[0, 4, 1, 5], [2, 6, 3, 7]]];

impl<Z: Integer> Cube<Z> {
    /// A cube with Q₂ = `q2` and Q₃ = `q3`: (3.15), or the preimage of (3.12) if a₂ or a₃ is 0. The
    /// forms need not be primitive.
    ///
    /// # Errors
    /// [`UnequalDiscriminants`](crate::Error::UnequalDiscriminants).
    pub fn from_forms(q2: &QuadraticForm<Z>, q3: &QuadraticForm<Z>) -> Result<Self> {
        Cube::of(&q2.to()?, &q3.to()?)?.to()
    }

    /// The pairs of matrices `[M1,N1]`, `[M2,N2]` and `[M3,N3]` of (3.8) and (3.9).
    pub fn slicings(&self) -> [[[[Z; 2]; 2]; 2]; 3] {
        from_fn(|axis| self.slicing(axis).map(|[a, b, c, d]| [[a, b], [c, d]]))
    }

    pub(super) fn slicing(&self, axis: usize) -> [[Z; 4]; 2] {
        SLICINGS[axis].map(|face| face.map(|place| self.0[place].clone()))
    }

    /// The three forms Qᵢ = −det(Mᵢx − Nᵢy).
    pub fn forms(&self) -> Result<[QuadraticForm<Z>; 3]> {
        let cube = self.big()?;
        Ok([cube.form(0)?, cube.form(1)?, cube.form(2)?].try_cast::<Z>()?)
    }

    /// The action of SL₂³, under which Qᵢ is [transformed](QuadraticForm::transform) by matrix i:
    /// `[[p,q],[r,s]]` sends (Mᵢ, Nᵢ) to (pMᵢ − rNᵢ, sNᵢ − qMᵢ).
    ///
    /// # Errors
    /// [`Domain`](crate::Error::Domain) unless each determinant is 1.
    ///
    /// ```
    /// # use algebra::cube::Cube;
    /// let cube = Cube([1, 0, 0, -2, 0, -3, -2, 1]);
    /// let (one, turn) = ([[1, 0], [0, 1]], [[0, -1], [1, 0]]);
    /// assert_eq!(cube.transform(&[turn, one, one])?, Cube([0, 3, 2, -1, 1, 0, 0, -2]));
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn transform(&self, matrices: &[[[Z; 2]; 2]; 3]) -> Result<Self> {
        (0..3)
            .try_fold(self.big()?, |cube, axis| {
                expect_special(&matrices[axis]).map(|matrix| cube.under(axis, &matrix))
            })?
            .to()
    }

    /// Three matrices that [`transform`](Self::transform) this cube into `other`, or `None` if
    /// there are none. The cubes need not be projective.
    ///
    /// It costs two [equivalences](QuadraticForm::equivalence) of forms. If Q₂ and Q₃ have a common
    /// content, it may then search the orbit of their automorphs.
    ///
    /// # Errors
    /// [`CycleTooLong`](crate::Error::CycleTooLong); [`Limit`](crate::Error::Limit) past
    /// [`CUBE_ORBIT`](crate::limits::CUBE_ORBIT).
    ///
    /// ```
    /// # use algebra::cube::Cube;
    /// let cube = Cube([1, 0, 0, -2, 0, -3, -2, 1]);
    /// let other = cube.transform(&[[[2, 1], [1, 1]]; 3])?;
    /// assert_eq!(cube.transform(&cube.equivalence(&other)?.unwrap())?, other);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn equivalence(&self, other: &Self) -> Result<Option<[[[Z; 2]; 2]; 3]>> {
        Ok(equivalence::witness(&self.big()?, &other.big()?)?
            .map(|matrices| matrices.map(|matrix| matrix.0))
            .try_cast::<Z>()?)
    }
}

impl Cube<BigInt> {
    pub(super) fn of(q2: &Form, q3: &Form) -> Result<Self> {
        Ok(Self::with_slicing(0, &cube_of(q2, q3)?.into()))
    }

    /// The cube of two forms, with Q₁ reduced. Its entries are small if theirs are.
    pub(super) fn small(q2: &Form, q3: &Form) -> Result<Self> {
        let (cube, mut matrix) = (Self::of(q2, q3)?, Substitution::identity());
        reduced(&cube.form(0)?, Some(&mut matrix))?;
        Ok(cube.under(0, &matrix))
    }

    /// The cube whose faces on this axis are the two rows.
    pub(super) fn with_slicing(axis: usize, faces: &Matrix<BigInt>) -> Self {
        let mut cube = Cube(from_fn(|_| BigInt::zero()));
        for (&place, entry) in SLICINGS[axis].as_flattened().iter().zip(faces.entries()) {
            cube.0[place] = entry.clone();
        }
        cube
    }

    pub(super) fn form(&self, axis: usize) -> Result<Form> {
        Ok(faces(&self.slicing(axis))?)
    }

    pub(super) fn under(mut self, axis: usize, matrix: &Substitution) -> Self {
        let ([[p, q], [r, s]], [front, back]) = (&matrix.0, SLICINGS[axis]);
        for (m, n) in front.into_iter().zip(back) {
            (self.0[m], self.0[n]) =
                (p * &self.0[m] - r * &self.0[n], s * &self.0[n] - q * &self.0[m]);
        }
        self
    }
}

impl Law for Cube<BigInt> {
    const NAME: &'static str = "cube";

    fn disc(&self) -> Result<BigInt> {
        Ok(self.form(0)?.disc()?)
    }

    // Q₁ is a composite of the other two.
    fn obstruction(&self) -> Result<Option<String>> {
        Ok(imprimitivity("form Q2 =", &self.form(1)?)?
            .or(imprimitivity("form Q3 =", &self.form(2)?)?))
    }

    fn principal(d: &BigInt) -> Result<Self> {
        let (odd, last) = (d.modulo(&4.into())?, d.ceiling_over(&4.into())?);
        let (zero, one) = (BigInt::zero, BigInt::one);
        Ok(Cube([zero(), one(), one(), odd.clone(), one(), odd.clone(), odd, last]))
    }

    fn opposite(&self) -> Result<Self> {
        Ok(Cube(from_fn(|place| {
            if place.count_ones() % 2 == 1 { -&self.0[place] } else { self.0[place].clone() }
        })))
    }

    /// Section 3.3.
    fn composite(&self, other: &Self) -> Result<Self> {
        Self::small(
            &self.form(1)?.compose(&other.form(1)?)?,
            &self.form(2)?.compose(&other.form(2)?)?,
        )
    }

    fn same_class(&self, other: &Self) -> Result<bool> {
        if self.obstruction()?.is_some() {
            return Ok(equivalence::witness(self, other)?.is_some());
        }
        Ok(self.form(1)?.is_equivalent(&other.form(1)?)?
            && self.form(2)?.is_equivalent(&other.form(2)?)?)
    }
}

/// Writes `[x1,x2,x3,x4,y1,y2,y3,y4]`.
impl<Z: Display> Display for Cube<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(&self.0).fmt(f)
    }
}
