//! An element of ∧ᵏRⁿ whose shape is known only at run time.

use std::fmt::{self, Display};

use super::relation::violation;
use super::{Preimages, Shape, adjoint, coordinates, invert, wedge};
use crate::error::expect_count;
use crate::matrix::List;
use crate::ring::{Entries, over_ring};
use crate::{Euclidean, Integer, Matrix, Result, Ring, Rows};

/// An element of ∧ᵏRⁿ, for n and k known at run time. It has the operations of
/// [`ExteriorPower`](crate::ExteriorPower) and [`Form`](crate::Form), with the same results.
///
/// Unless it says otherwise, an operation takes O(1) ring operations for each coordinate. It fails
/// with [`Mismatch`](crate::Error::Mismatch) if the shapes of its operands do not agree, and with
/// [`Overflow`](crate::Error::Overflow) if the answer does not fit `R`.
///
/// ```
/// use algebra::Multivector;
///
/// let y = Multivector::wedge(&[[1, 0, 2, 3], [0, 1, 4, 5]])?;
/// assert_eq!(y.coordinates(), [1, 4, 5, -2, -3, -2]);
/// assert_eq!(y.scale(&3)?.content()?, 3);
/// assert_eq!(y.product(&y.hodge_star()?)?.coordinates(), [y.dot(&y)?]);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Multivector<R> {
    shape: Shape,
    coordinates: Vec<R>,
}

impl<R> Multivector<R> {
    /// The element of ∧ᵏRⁿ with these coordinates, in lexicographic order.
    ///
    /// # Errors
    /// Those of [`Shape::new`]; [`Mismatch`](crate::Error::Mismatch) unless there are C(n,k).
    pub fn new(n: usize, k: usize, coordinates: Vec<R>) -> Result<Self> {
        let shape = Shape::new(n, k)?;
        expect_count("coordinates", shape.len, coordinates.len())?;
        Ok(Multivector { shape, coordinates })
    }

    /// The element of degree k with these coordinates, whose number gives n.
    ///
    /// # Errors
    /// Those of [`Shape::infer`].
    pub fn infer(k: usize, coordinates: Vec<R>) -> Result<Self> {
        Ok(Multivector { shape: Shape::infer(k, coordinates.len())?, coordinates })
    }

    pub(crate) fn with_shape(shape: Shape, coordinates: Vec<R>) -> Self {
        Multivector { shape, coordinates }
    }

    /// Its n and k.
    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The coordinates, in lexicographic order.
    pub fn coordinates(&self) -> &[R] {
        &self.coordinates
    }

    /// The coordinates, by value.
    pub fn into_coordinates(self) -> Vec<R> {
        self.coordinates
    }

    pub(super) fn expect_shape(&self, shape: Shape) -> Result<()> {
        expect_count("dimension n", shape.n, self.shape.n)?;
        expect_count("degree k", shape.k, self.shape.k)
    }
}

impl<R: Ring> Multivector<R> {
    /// The zero of this shape.
    pub fn zero(shape: Shape) -> Self {
        Multivector { shape, coordinates: vec![R::zero(); shape.len] }
    }

    /// The wedge map (1.1): the maximal minors of k vectors of length n, over any ring.
    ///
    /// On integers it takes O(min(k, n−k)) operations for each coordinate, and O(k²n) more.
    ///
    /// # Errors
    /// Those of [`Shape::new`]; [`Ragged`](crate::Error::Ragged); [`Overflow`](crate::Error::Overflow).
    ///
    /// ```
    /// # use algebra::Multivector;
    /// assert_eq!(Multivector::wedge(&[[1, 2, 2], [1, 0, 4]])?.coordinates(), [-2, 2, 8]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn wedge(vectors: &(impl Rows<R> + ?Sized)) -> Result<Self> {
        let x: &Matrix<R> = &*vectors.as_matrix()?;
        let shape = Shape::new(x.column_count(), x.row_count())?;
        Ok(Multivector { shape, coordinates: wedge::wedge(shape, x)? })
    }

    /// Whether every coordinate is 0.
    pub fn is_zero(&self) -> bool {
        self.coordinates.iter().all(R::is_zero)
    }

    /// The sum.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(1, vec![1, 2, 3])?;
    /// assert_eq!(y.try_add(&y)?, y.scale(&2)?);
    /// assert!(y.try_sub(&y)?.is_zero());
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn try_add(&self, other: &Self) -> Result<Self> {
        self.zip_with(other, R::try_add)
    }

    /// The difference.
    pub fn try_sub(&self, other: &Self) -> Result<Self> {
        self.zip_with(other, R::try_sub)
    }

    /// The multiple by a scalar.
    pub fn scale(&self, factor: &R) -> Result<Self> {
        self.zip_with(self, |entry, _| entry.try_mul(factor))
    }

    fn zip_with(
        &self,
        other: &Self,
        combine: impl Fn(&R, &R) -> Result<R, crate::Overflow>,
    ) -> Result<Self> {
        other.expect_shape(self.shape)?;
        let mut result = self.clone();
        coordinates::zip_with(&mut result.coordinates, &other.coordinates, combine)?;
        Ok(result)
    }

    /// The product ∧ʲ × ∧ᵏ → ∧ʲ⁺ᵏ, in C(j+k, j) operations for each coordinate of the result.
    ///
    /// # Errors
    /// Those of [`Shape::new`] for degree j + k, beside the usual two.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(1, vec![1, 2, 3])?;
    /// assert_eq!(y.product(&Multivector::infer(1, vec![0, 0, 1])?)?.coordinates(), [0, 1, 2]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn product(&self, other: &Self) -> Result<Self> {
        let (n, j, k) = (self.shape.n, self.shape.k, other.shape.k);
        expect_count("dimension n", n, other.shape.n)?;
        let mut product = Self::zero(Shape::new(n, j + k)?);
        coordinates::product(
            n,
            (j, &self.coordinates),
            (k, &other.coordinates),
            &mut product.coordinates,
        )?;
        Ok(product)
    }

    /// The pairing (2.1): Σ X(I)·Y(I), which is det(XᵀY) on wedges.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(1, vec![1, 2, 3])?;
    /// assert_eq!(y.dot(&y)?, 14);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn dot(&self, other: &Self) -> Result<R> {
        other.expect_shape(self.shape)?;
        coordinates::dot(&self.coordinates, &other.coordinates)
    }

    /// The paper's dual Ŷ, of degree n − k: Ŷ(I) = (−1)^‖J‖·Y(J), where J is the complement of I.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(1, vec![1, 2, 3])?;
    /// assert_eq!(y.dual()?.coordinates(), [-3, 2, -1]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn dual(&self) -> Result<Self> {
        self.signed_dual(false)
    }

    /// The Hodge star, with X ∧ ⋆Y = ⟨X,Y⟩·e₁∧…∧eₙ. It is (−1)^(k(k+1)/2) times the dual.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(1, vec![1, 2, 3])?;
    /// assert_eq!(y.hodge_star()?.coordinates(), [3, -2, 1]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn hodge_star(&self) -> Result<Self> {
        self.signed_dual(coordinates::star_is_opposite(self.shape.k))
    }

    fn signed_dual(&self, negate: bool) -> Result<Self> {
        let mut dual = Self::zero(self.shape.dual());
        coordinates::dual(self.shape, &self.coordinates, negate, &mut dual.coordinates)?;
        Ok(dual)
    }

    /// The coordinates in colexicographic order: 12, 13, 23, 14, 24, 34.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(2, vec![12, 13, 14, 23, 24, 34])?;
    /// assert_eq!(y.to_colex(), [12, 13, 23, 14, 24, 34]);
    /// assert_eq!(Multivector::from_colex(y.shape(), &y.to_colex())?, y);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn to_colex(&self) -> Vec<R> {
        let mut reordered = self.coordinates.clone();
        coordinates::reorder(self.shape, |lex, colex| {
            reordered[colex] = self.coordinates[lex].clone()
        });
        reordered
    }

    /// The element with these coordinates in colexicographic order.
    pub fn from_colex(shape: Shape, colex: &[R]) -> Result<Self> {
        let mut element = Self::new(shape.n, shape.k, colex.to_vec())?;
        coordinates::reorder(shape, |lex, position| {
            element.coordinates[lex] = colex[position].clone()
        });
        Ok(element)
    }

    /// The pairing (4.1): xᵀÂy, where x is `self`. On wedges it is det(XᵀAY).
    ///
    /// It does not build Â, and needs memory for a few elements only.
    ///
    /// It takes fewer than k·C(n,k)² ring operations, and far fewer for large shapes.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// let y = Multivector::infer(1, vec![1, 2, 3])?;
    /// assert_eq!(y.pairing(&[[0, 0, 5], [0, 0, 0], [0, 0, 0]], &y)?, 15);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn pairing(&self, a: &(impl Rows<R> + ?Sized), other: &Self) -> Result<R> {
        let a: &Matrix<R> = &*a.as_matrix()?;
        expect_count("order of the matrix", self.shape.n, a.order()?)?;
        other.expect_shape(self.shape)?;
        adjoint::pairing(self.shape, a, &self.coordinates, &other.coordinates)
    }

    /// The norm (4.4): yᵀÂy, which is the [`pairing`](Self::pairing) of y with itself.
    ///
    /// ```
    /// let (a, x) = ([[2, -1, 0], [-1, 2, -1], [0, -1, 2]], [[1, 0, 0], [0, 1, 1]]);
    /// let norm = algebra::Multivector::wedge(&x)?.norm(&a)?;
    /// assert_eq!(norm, algebra::det(&algebra::restrict(&a, &x)?)?);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn norm(&self, a: &(impl Rows<R> + ?Sized)) -> Result<R> {
        self.pairing(a, self)
    }
}

impl<R: Euclidean> Multivector<R> {
    /// The gcd of the coordinates.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// assert_eq!(Multivector::infer(2, vec![-4, 6, 10])?.content()?, 2);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn content(&self) -> Result<R> {
        coordinates::content(&self.coordinates)
    }

    /// Whether the content is 1.
    pub fn is_primitive(&self) -> bool {
        coordinates::is_primitive(&self.coordinates)
    }

    /// Whether it satisfies the Plücker relations. It evaluates d(n,k) of them.
    ///
    /// ```
    /// # use algebra::Multivector;
    /// assert!(!Multivector::infer(2, vec![1, 0, 0, 0, 0, 1])?.is_decomposable()?);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn is_decomposable(&self) -> Result<bool> {
        let y: &[R] = &self.coordinates;
        over_ring!(R, |y| violation(self.shape, y, |_, _| ()).map(|found| found.is_none()))
    }

    /// The canonical preimage under the wedge map.
    ///
    /// With g the content, signed like the first coordinate that is not 0, it is the Hermite form
    /// of the lattice whose wedge is Y/g, with its first vector multiplied by g. The preimage of 0
    /// is k zero vectors. It costs d(n,k) relations and a few extended gcds for each vector.
    ///
    /// # Errors
    /// [`NotDecomposable`](crate::Error::NotDecomposable), with a relation that fails;
    /// [`Domain`](crate::Error::Domain) for a scalar (k = 0) other than 1;
    /// [`Limit`](crate::Error::Limit); [`Overflow`](crate::Error::Overflow).
    ///
    /// ```
    /// let y = algebra::Multivector::infer(2, vec![1, 4, 5, -2, -3, -2])?;
    /// assert_eq!(y.invert()?, [[1, 0, 2, 3], [0, 1, 4, 5]]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn invert(&self) -> Result<Matrix<R>> {
        let y: &[R] = &self.coordinates;
        over_ring!(R, |y| invert::invert(self.shape, y))
    }
}

impl<Z: Integer> Multivector<Z> {
    /// One preimage from each SLₖ class.
    ///
    /// # Errors
    /// Those of [`invert`](Self::invert); [`Domain`](crate::Error::Domain) for 0;
    /// [`Limit`](crate::Error::Limit) past [`PREIMAGE_CONTENT`](crate::limits::PREIMAGE_CONTENT).
    pub fn preimages(&self) -> Result<Preimages<Z>> {
        Preimages::new(self.shape, &self.coordinates)
    }

    /// The same element over another integer type.
    pub fn to<W: Integer>(&self) -> Result<Multivector<W>> {
        Ok(Multivector { shape: self.shape, coordinates: self.coordinates.try_cast::<W>()? })
    }
}

/// Writes n, k and the coordinates, as `Multivector(4,2,[1,4,5,-2,-3,-2])`.
impl<R: Display> Display for Multivector<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Multivector({},{},{})", self.shape.n, self.shape.k, List(&self.coordinates))
    }
}
