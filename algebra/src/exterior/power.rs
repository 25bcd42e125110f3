//! The trait of exterior powers with a constant shape.

use super::{Multivector, Preimages, Shape, coordinates};
use crate::error::expect_count;
use crate::{Euclidean, Integer, Matrix, Result, Ring};

/// `[R; N]`, for any N.
pub trait Array<R>: Clone + AsRef<[R]> + AsMut<[R]> {
    fn from_fn(entry: impl FnMut(usize) -> R) -> Self;
}

impl<R: Clone, const N: usize> Array<R> for [R; N] {
    #[inline(always)]
    fn from_fn(entry: impl FnMut(usize) -> R) -> Self {
        std::array::from_fn(entry)
    }
}

/// An element of ∧ᴷRⁿ, where n and K are constants. Derive it: see
/// [`derive@ExteriorPower`](crate::ExteriorPower).
///
/// Each method gives what the method of the same name on [`Multivector`] gives, at no greater
/// cost, and fails with [`Overflow`](crate::Error::Overflow) only if the answer does not fit. On
/// machine words the derived ones do not allocate, except to hold an error or to widen past 128 bits.
///
/// ```
/// use algebra::ExteriorPower;
///
/// #[derive(Debug, PartialEq, ExteriorPower)]
/// #[exterior(n = 4, k = 2)]
/// struct Plane<R>([R; 6]);
///
/// let y = Plane::wedge(&[[1, 0, 2, 3], [0, 1, 4, 5]])?;
/// assert_eq!(y, Plane([1, 4, 5, -2, -3, -2]));
/// assert_eq!(y.invert()?, [[1, 0, 2, 3], [0, 1, 4, 5]]);
/// assert_eq!(y.dual()?, [2, -3, 2, -5, 4, -1]);
/// assert_eq!(Plane::<i64>::SUBSETS[3], [1, 2]);
/// # Ok::<(), algebra::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    note = "put `#[derive(ExteriorPower)]` and `#[exterior(n = …, k = …)]` on the struct"
)]
pub trait ExteriorPower<const K: usize>: Sized {
    /// The ring R.
    type Scalar: Ring;
    /// `[R; n]`.
    type Vector: Array<Self::Scalar>;
    /// `[R; C(n,K)]`.
    type Coordinates: Array<Self::Scalar>;

    /// The dimension n.
    const N: usize;
    /// n and K as a value, which gives the codimension and the Plücker relations.
    const SHAPE: Shape = Shape::of(Self::N, K);
    /// The indices of each coordinate, counted from 0.
    const SUBSETS: &'static [[usize; K]];
    /// The sign (−1)^‖I‖ of each coordinate in the dual.
    const SIGNS: &'static [i8];

    /// The element with these coordinates, in lexicographic order.
    fn from_coordinates(coordinates: Self::Coordinates) -> Self;

    /// The coordinates, in lexicographic order.
    fn coordinates(&self) -> &Self::Coordinates;

    /// The zero element.
    fn zero() -> Self {
        Self::from_coordinates(zeros())
    }

    /// Whether every coordinate is 0.
    fn is_zero(&self) -> bool {
        slice(self).iter().all(Ring::is_zero)
    }

    /// The wedge map (1.1).
    fn wedge(vectors: &[Self::Vector; K]) -> Result<Self> {
        let x = Matrix::from_fn(K, Self::N, |i, j| vectors[i].as_ref()[j].clone());
        Self::from_multivector(&Multivector::wedge(&x)?)
    }

    /// The wedge of each system, written to the same place in `wedges`.
    ///
    /// Derived types over `i32` and `i64` take several systems at a time with AVX2, where the
    /// processor has it and the entries are small. The results are the same either way.
    ///
    /// # Errors
    /// [`Mismatch`](crate::Error::Mismatch) if the slices differ in length;
    /// [`Overflow`](crate::Error::Overflow), which leaves the later places as they were.
    ///
    /// ```
    /// use algebra::ExteriorPower;
    ///
    /// #[derive(Clone, ExteriorPower)]
    /// #[exterior(n = 3, k = 2)]
    /// struct Cross([i32; 3]);
    ///
    /// let mut wedges = vec![Cross::zero(); 100];
    /// Cross::wedge_slice(&[[[1, 2, 2], [1, 0, 4]]; 100], &mut wedges)?;
    /// assert_eq!(wedges[99].0, [-2, 2, 8]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    fn wedge_slice(systems: &[[Self::Vector; K]], wedges: &mut [Self]) -> Result<()> {
        expect_count("places for the wedges", systems.len(), wedges.len())?;
        systems.iter().zip(wedges).try_for_each(|(x, y)| Self::wedge(x).map(|wedge| *y = wedge))
    }

    /// The canonical preimage: see [`Multivector::invert`].
    ///
    /// # Errors
    /// [`NotDecomposable`](crate::Error::NotDecomposable); [`Overflow`](crate::Error::Overflow).
    fn invert(&self) -> Result<[Self::Vector; K]>
    where
        Self::Scalar: Euclidean,
    {
        let x = self.to_multivector().invert()?;
        Ok(std::array::from_fn(|i| Array::from_fn(|j| x[i][j].clone())))
    }

    /// One preimage from each SLₖ class: see [`Multivector::preimages`].
    fn preimages(&self) -> Result<Preimages<Self::Scalar>>
    where
        Self::Scalar: Integer,
    {
        Preimages::new(Self::SHAPE, slice(self))
    }

    /// Whether it satisfies the Plücker relations.
    fn is_decomposable(&self) -> Result<bool>
    where
        Self::Scalar: Euclidean,
    {
        self.to_multivector().is_decomposable()
    }

    /// The coordinates of the paper's dual Ŷ, which has degree n − K.
    #[inline]
    fn dual(&self) -> Result<Self::Coordinates> {
        signed_dual(self, false)
    }

    /// The coordinates of the Hodge star, which has degree n − K.
    #[inline]
    fn hodge_star(&self) -> Result<Self::Coordinates> {
        signed_dual(self, coordinates::star_is_opposite(K))
    }

    /// The product ∧ᴷ × ∧ᴶ → ∧ᴸ. The program does not compile unless L = K + J and n agrees.
    fn product<P, const J: usize, const L: usize, Q>(&self, other: &Q) -> Result<P>
    where
        P: ExteriorPower<L, Scalar = Self::Scalar, Vector = Self::Vector>,
        Q: ExteriorPower<J, Scalar = Self::Scalar, Vector = Self::Vector>,
    {
        const { assert!(L == K + J, "the degree of a product is the sum of the degrees of its factors") };
        let mut product: P::Coordinates = zeros();
        coordinates::product(Self::N, (K, slice(self)), (J, slice(other)), product.as_mut())?;
        Ok(P::from_coordinates(product))
    }

    /// The sum.
    fn try_add(&self, other: &Self) -> Result<Self> {
        zip_with(self, other, Ring::try_add)
    }

    /// The difference.
    fn try_sub(&self, other: &Self) -> Result<Self> {
        zip_with(self, other, Ring::try_sub)
    }

    /// The multiple by a scalar.
    fn scale(&self, factor: &Self::Scalar) -> Result<Self> {
        zip_with(self, self, |entry, _| entry.try_mul(factor))
    }

    /// The pairing (2.1).
    fn dot(&self, other: &Self) -> Result<Self::Scalar> {
        coordinates::dot(slice(self), slice(other))
    }

    /// The gcd of the coordinates.
    fn content(&self) -> Result<Self::Scalar>
    where
        Self::Scalar: Euclidean,
    {
        coordinates::content(slice(self))
    }

    /// Whether the content is 1.
    fn is_primitive(&self) -> bool
    where
        Self::Scalar: Euclidean,
    {
        coordinates::is_primitive(slice(self))
    }

    /// The coordinates in colexicographic order.
    fn to_colex(&self) -> Self::Coordinates {
        let mut reordered = self.coordinates().clone();
        coordinates::reorder(Self::SHAPE, |lex, colex| {
            reordered.as_mut()[colex] = slice(self)[lex].clone()
        });
        reordered
    }

    /// The element with these coordinates in colexicographic order.
    fn from_colex(colex: &Self::Coordinates) -> Self {
        let mut reordered = colex.clone();
        coordinates::reorder(Self::SHAPE, |lex, position| {
            reordered.as_mut()[lex] = colex.as_ref()[position].clone()
        });
        Self::from_coordinates(reordered)
    }

    /// The same element, with its shape known at run time.
    fn to_multivector(&self) -> Multivector<Self::Scalar> {
        Multivector::with_shape(Self::SHAPE, slice(self).to_vec())
    }

    /// The same element, with its shape constant.
    ///
    /// # Errors
    /// [`Mismatch`](crate::Error::Mismatch) if the shapes differ.
    fn from_multivector(element: &Multivector<Self::Scalar>) -> Result<Self> {
        element.expect_shape(Self::SHAPE)?;
        Ok(Self::from_coordinates(Array::from_fn(|i| element.coordinates()[i].clone())))
    }
}

#[inline(always)]
fn zeros<R: Ring, A: Array<R>>() -> A {
    A::from_fn(|_| R::zero())
}

#[inline(always)]
fn slice<P: ExteriorPower<K>, const K: usize>(element: &P) -> &[P::Scalar] {
    element.coordinates().as_ref()
}

#[inline]
fn zip_with<P: ExteriorPower<K>, const K: usize>(
    x: &P,
    y: &P,
    combine: impl Fn(&P::Scalar, &P::Scalar) -> Result<P::Scalar, crate::Overflow>,
) -> Result<P> {
    let mut result = x.coordinates().clone();
    coordinates::zip_with(result.as_mut(), slice(y), combine)?;
    Ok(P::from_coordinates(result))
}

#[inline]
fn signed_dual<P: ExteriorPower<K>, const K: usize>(y: &P, negate: bool) -> Result<P::Coordinates> {
    let mut dual: P::Coordinates = zeros();
    for ((target, entry), sign) in dual.as_mut().iter_mut().rev().zip(slice(y)).zip(P::SIGNS) {
        *target = entry.negated_if((*sign < 0) ^ negate)?;
    }
    Ok(dual)
}
