//! Pairs of quaternary alternating forms.

use std::fmt::{self, Display};

use super::law::{Law, composition, imprimitivity};
use super::{Cube, Form};
use crate::binary::{Composition, QuadraticForm, expect_special, with_determinant_one};
use crate::matrix::{List, content_of_system};

use crate::{BigInt, Integer, Matrix, Result, Ring, adjoint};

/// Two alternating forms M and N on Z⁴, each given by its entries 12, 13, 14, 23, 24, 34.
///
/// The pair is projective when its [`form`](Self::form) is primitive, and M and N are a primitive
/// system. Its class is then that of the form.
///
/// ```
/// use algebra::binary::{Composition, QuadraticForm};
/// use algebra::cube::AlternatingPair;
///
/// let pair = AlternatingPair::from_form(&QuadraticForm::new(2, 1, 3))?;
/// assert_eq!(pair.compose(&pair)?.form()?, QuadraticForm::new(2, -1, 3));
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AlternatingPair<Z>(pub [[Z; 6]; 2]);

composition!(AlternatingPair);

impl<Z: Integer> AlternatingPair<Z> {
    /// The pair whose upper right 2×2 blocks are the front and back faces. Its form is the cube's Q₁.
    pub fn from_cube(cube: &Cube<Z>) -> Self {
        AlternatingPair(cube.slicing(0).map(|[a, b, c, d]| [Z::zero(), a, b, c, d, Z::zero()]))
    }

    /// The Pfaffian of Mx − Ny.
    pub fn form(&self) -> Result<QuadraticForm<Z>> {
        let [m, n] = &self.big()?.0;
        let polar = |u: &[BigInt; 6], v: &[BigInt; 6]| -> BigInt {
            &u[0] * &v[5] - &u[1] * &v[4] + &u[2] * &v[3]
        };
        QuadraticForm::new(polar(m, m), -polar(m, n) - polar(n, m), polar(n, n)).to()
    }

    /// A pair with this [`form`](Self::form), projective if the form is primitive.
    pub fn from_form(form: &QuadraticForm<Z>) -> Result<Self> {
        let form: Form = form.to()?;
        // The second axis of this cube has the form, and becomes the first.
        let cube = Cube::of(&form, &Form::identity(&form.disc()?)?)?;
        AlternatingPair::from_cube(&Cube::with_slicing(0, &cube.slicing(1).into())).to()
    }

    /// The action of SL₂ × SL₄. The first matrix mixes M and N, as it does the faces in
    /// [`Cube::transform`]. The second, h, sends each to hᵀMh.
    ///
    /// # Errors
    /// [`Domain`](crate::Error::Domain) unless both determinants are 1.
    ///
    /// ```
    /// # use algebra::cube::AlternatingPair;
    /// let pair = AlternatingPair([[1, 0, 0, 0, 0, 2], [0, 1, 0, 0, 3, 0]]);
    /// let (g, h) = ([[1, 1], [0, 1]], [[1, 2, 3, 4], [0, 1, 5, 6], [0, 0, 1, 7], [0, 0, 0, 1]]);
    /// assert_eq!(pair.transform(&g, &h)?.form()?, pair.form()?.transform(&g)?);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn transform(&self, on_pair: &[[Z; 2]; 2], on_variables: &[[Z; 4]; 4]) -> Result<Self> {
        let [[p, q], [r, s]] = expect_special(on_pair)?.0;
        let pair = Matrix::from([[p, -r], [-q, s]])
            .times(&self.big()?.0.into())?
            .times(&adjoint(&with_determinant_one(on_variables)?, 2)?)?;
        AlternatingPair(std::array::from_fn(|i| std::array::from_fn(|j| pair[i][j].clone()))).to()
    }
}

impl Law for AlternatingPair<BigInt> {
    const NAME: &'static str = "alternating pair";

    fn disc(&self) -> Result<BigInt> {
        Ok(self.form()?.disc()?)
    }

    fn obstruction(&self) -> Result<Option<String>> {
        let content = content_of_system(&self.0.clone().into())?;
        let of_system = (!content.is_one())
            .then(|| format!("the wedge of its two members has content {content}"));
        Ok(imprimitivity("Pfaffian form", &self.form()?)?.or(of_system))
    }

    fn principal(d: &BigInt) -> Result<Self> {
        Ok(Self::from_cube(&Cube::principal(d)?))
    }

    fn opposite(&self) -> Result<Self> {
        let [m, n] = self.0.clone();
        Ok(AlternatingPair([m, n.map(|entry| -entry)]))
    }

    fn composite(&self, other: &Self) -> Result<Self> {
        Self::from_form(&self.form()?.compose(&other.form()?)?)
    }

    fn same_class(&self, other: &Self) -> Result<bool> {
        self.admit().and(other.admit())?;
        self.form()?.is_equivalent(&other.form()?)
    }
}

/// Writes two lists of six entries.
impl<Z: Display> Display for AlternatingPair<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(&[List(&self.0[0]), List(&self.0[1])]).fmt(f)
    }
}
