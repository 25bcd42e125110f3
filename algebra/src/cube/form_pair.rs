//! Pairs of binary quadratic forms.

use std::fmt::{self, Display};

use super::Cube;
use super::law::{Law, composition, imprimitivity};
use crate::binary::{Composition, QuadraticForm, expect_special};
use crate::matrix::List;
use crate::ring::Entries;
use crate::{BigInt, Error, Integer, Result};

/// A pair of forms `[a,2b,c]` and `[d,2e,f]`: the doubly symmetric cube `[a,b,b,c,d,e,e,f]`.
///
/// As in Bhargava's law, the middle coefficients are even, and every operation refuses an odd one
/// with [`Error::Domain`]. The class of a projective pair is that of the cube's Q₂ = Q₃.
///
/// ```
/// use algebra::binary::{Composition, QuadraticForm};
/// use algebra::cube::FormPair;
///
/// let pair = FormPair::from_form(&QuadraticForm::new(2, 1, 3))?;
/// assert_eq!(pair.compose(&pair)?.form()?, QuadraticForm::new(2, -1, 3));
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FormPair<Z>(pub [QuadraticForm<Z>; 2]);

composition!(FormPair);

impl<Z: Integer> FormPair<Z> {
    /// The doubly symmetric cube.
    pub fn to_cube(&self) -> Result<Cube<Z>> {
        let [front, back] = self.big()?.0.map(|QuadraticForm { a, b, c }| {
            let half = &b >> 1u8;
            if &half << 1u8 == b {
                Ok([a, half.clone(), half, c])
            } else {
                Err(Error::domain("the middle coefficient of a form in a pair", "even", b))
            }
        });
        Cube::with_slicing(0, &[front?, back?].into()).to()
    }

    /// The pair of a cube whose front and back faces are symmetric, or [`Error::Domain`].
    pub fn from_cube(cube: &Cube<Z>) -> Result<Self> {
        if cube.0[1] != cube.0[2] || cube.0[5] != cube.0[6] {
            return Err(Error::domain(
                "the cube of a pair of forms",
                "symmetric in its front and back faces",
                cube,
            ));
        }
        FormPair(
            cube.to::<BigInt>()?.slicing(0).map(|[a, b, _, c]| QuadraticForm::new(a, b << 1u8, c)),
        )
        .to()
    }

    /// The form that gives the class of the pair: Q₂ of its cube.
    pub fn form(&self) -> Result<QuadraticForm<Z>> {
        self.big()?.to_cube()?.form(1)?.to()
    }

    /// A pair with this [`form`](Self::form).
    pub fn from_form(form: &QuadraticForm<Z>) -> Result<Self> {
        let form = form.to()?;
        FormPair::from_cube(&Cube::small(&form, &form)?)?.to()
    }

    /// The action of SL₂ × SL₂. The first matrix mixes the two forms, as it does the faces in
    /// [`Cube::transform`]. The second [transforms](QuadraticForm::transform) each of them.
    ///
    /// # Errors
    /// [`Error::Domain`] unless both determinants are 1.
    ///
    /// ```
    /// # use algebra::cube::FormPair;
    /// let pair = FormPair([[1, 0, 0].into(), [0, 0, 1].into()]);
    /// let sheared = pair.transform(&[[1, 0], [0, 1]], &[[1, 1], [0, 1]])?;
    /// assert_eq!(sheared.to_string(), "[[1,2,1],[0,0,1]]");
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn transform(&self, on_pair: &[[Z; 2]; 2], on_variables: &[[Z; 2]; 2]) -> Result<Self> {
        let FormPair([f, g]) =
            FormPair::from_cube(&self.big()?.to_cube()?.under(0, &expect_special(on_pair)?))?;
        let matrix = expect_special(on_variables)?.0;
        Ok(FormPair([f.under(&matrix)?, g.under(&matrix)?].try_cast::<Z>()?))
    }
}

impl Law for FormPair<BigInt> {
    const NAME: &'static str = "pair";

    fn disc(&self) -> Result<BigInt> {
        self.to_cube()?.disc()
    }

    fn obstruction(&self) -> Result<Option<String>> {
        imprimitivity("form", &self.form()?)
    }

    fn principal(d: &BigInt) -> Result<Self> {
        Self::from_cube(&Cube::principal(d)?)
    }

    fn opposite(&self) -> Result<Self> {
        Self::from_cube(&self.to_cube()?.opposite()?)
    }

    fn composite(&self, other: &Self) -> Result<Self> {
        Self::from_form(&self.form()?.compose(&other.form()?)?)
    }

    fn same_class(&self, other: &Self) -> Result<bool> {
        self.admit().and(other.admit())?;
        self.form()?.is_equivalent(&other.form()?)
    }
}

/// Writes `[[a,2b,c],[d,2e,f]]`.
impl<Z: Display> Display for FormPair<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(&self.0).fmt(f)
    }
}
