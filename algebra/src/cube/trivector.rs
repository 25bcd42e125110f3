//! Senary alternating 3-forms.

use std::array::from_fn;
use std::fmt::{self, Display};

use super::Cube;

use super::law::{Law, composition};
use crate::binary::with_determinant_one;
use crate::matrix::List;
use crate::ring::{Work, gcd_of};
use crate::{BigInt, Integer, Matrix, Multivector, Result, Ring, Shape, adjoint};

/// An element of ∧³Z⁶, by its 20 coordinates in lexicographic order.
///
/// **The group is trivial**: at each discriminant the projective trivectors, those in the SL₆
/// orbit of a projective cube, form one class. So every composite is the identity.
///
/// ```
/// use algebra::binary::Composition;
/// use algebra::cube::{Cube, Trivector};
///
/// let t = Trivector::from_cube(&Cube([1, 0, 0, 3, 0, -2, -1, 1]));
/// assert_eq!(t.discriminant()?, 25);
/// assert_eq!(t.compose(&t)?, Trivector::identity(&25)?);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Trivector<Z>(pub [Z; 20]);

composition!(Trivector);

const SHAPE: Shape = Shape::of(6, 3);

impl<Z: Integer> Trivector<Z> {
    /// The image of a cube, whose three axes become the pairs of basis vectors 12, 34 and 56.
    pub fn from_cube(cube: &Cube<Z>) -> Self {
        let mut coordinates: [Z; 20] = from_fn(|_| Z::zero());
        for (place, entry) in cube.0.iter().enumerate() {
            coordinates[SHAPE.rank([place / 4, 2 + place % 2, 4 + place / 2 % 2].into_iter())] =
                entry.clone();
        }
        Trivector(coordinates)
    }

    /// The same element, with the operations of the exterior algebra.
    pub fn to_multivector(&self) -> Multivector<Z> {
        Multivector::with_shape(SHAPE, self.0.to_vec())
    }

    /// The form T(hu, hv, hw), for h of determinant 1, or [`Domain`](crate::Error::Domain).
    ///
    /// ```
    /// use algebra::{binary::Composition, cube::Trivector};
    ///
    /// let h = std::array::from_fn(|i| std::array::from_fn(|j| i64::from(i <= j)));
    /// assert_eq!(Trivector::identity(&5)?.transform(&h)?.discriminant()?, 5);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn transform(&self, matrix: &[[Z; 6]; 6]) -> Result<Self> {
        let image =
            Matrix::from([self.big()?.0]).times(&adjoint(&with_determinant_one(matrix)?, 3)?)?;
        Trivector(from_fn(|i| image[0][i].clone())).to()
    }
}

impl Trivector<BigInt> {
    /// The matrix K of v ↦ ⋆(T(v,·,·) ∧ T). It has K² = D, and makes Z⁶ a module over the quadratic
    /// ring of discriminant D.
    fn operator(&self) -> Result<Matrix<BigInt>> {
        let mut contractions: Matrix<BigInt> = Matrix::zeros(6, 15)?;
        for (subset, entry) in SHAPE.subsets().zip(&self.0) {
            for (t, &i) in subset.iter().enumerate() {
                contractions[i][Shape::of(6, 2).rank(subset.iter().copied().filter(|&j| j != i))] =
                    entry.negated_if(t == 1)?;
            }
        }
        let image = |row: &[BigInt]| {
            Ok(Multivector::new(6, 2, row.to_vec())?
                .product(&self.to_multivector())?
                .hodge_star()?
                .into_coordinates())
        };
        Matrix::from_rows(contractions.rows().map(image).collect::<Result<Vec<_>>>()?)
    }
}

impl Law for Trivector<BigInt> {
    const NAME: &'static str = "trivector";

    fn disc(&self) -> Result<BigInt> {
        let k = self.operator()?;
        Ok(k.times(&k)?[0][0].clone())
    }

    /// The module is locally free of rank 3 when its ring's generator, less its double eigenvalue,
    /// keeps rank 3 modulo each prime of D.
    fn obstruction(&self) -> Result<Option<String>> {
        let (k, d) = (self.operator()?, self.disc()?);
        let minors = |matrix: &Matrix<BigInt>| -> Result<BigInt> {
            Ok(gcd_of(adjoint(matrix, 3)?.entries())?)
        };
        let (content, quarter) = (minors(&k)?, &d >> 2u8);
        let odd_part = &content >> content.trailing_zeros().unwrap_or(0);
        let at_two =
            Matrix::from_fn(6, 6, |i, j| (&k[i][j] >> 1u8) - &quarter * BigInt::from(i == j));
        let is_even = |value: &BigInt| -> Result<bool> { Ok(value.modulo(&2.into())?.is_zero()) };
        let modulus = if odd_part.is_one() && is_even(&d)? && is_even(&minors(&at_two)?)? {
            2.into()
        } else {
            odd_part
        };
        Ok((!modulus.is_one()).then(|| format!("its module is not locally free modulo {modulus}")))
    }

    fn principal(d: &BigInt) -> Result<Self> {
        Ok(Self::from_cube(&Cube::principal(d)?))
    }

    fn opposite(&self) -> Result<Self> {
        Self::principal(&self.disc()?)
    }

    fn composite(&self, _: &Self) -> Result<Self> {
        Self::principal(&self.disc()?)
    }

    fn same_class(&self, other: &Self) -> Result<bool> {
        Ok(self.admit()? == other.admit()?)
    }
}

/// Writes the 20 coordinates.
impl<Z: Display> Display for Trivector<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(&self.0).fmt(f)
    }
}
