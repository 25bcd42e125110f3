//! The form that a matrix induces on an exterior power with a constant shape.

use std::borrow::Cow;

use crate::error::expect_count;
use crate::{Matrix, Result, Ring};

/// The form that a matrix of type `A` induces on an exterior power: section 4 of the paper.
///
/// [`derive@ExteriorPower`](crate::ExteriorPower) implements it for every `A` that is [`SquareMatrix`].
/// The matrix need not be symmetric. Each method fails with [`Overflow`](crate::Error::Overflow)
/// if the answer does not fit, and with [`Mismatch`](crate::Error::Mismatch) for a [`Matrix`] of
/// the wrong order.
///
/// ```
/// use algebra::{ExteriorPower, Form, det, restrict};
///
/// #[derive(ExteriorPower)]
/// #[exterior(n = 3, k = 2)]
/// struct Plane<R>([R; 3]);
///
/// let (a, x) = ([[2, -1, 0], [-1, 2, -1], [0, -1, 2]], [[1, 0, 0], [0, 1, 1]]);
/// assert_eq!(Plane::adjoint(&a)?, [[3, -2, 1], [-2, 4, -2], [1, -2, 3]]);
/// assert_eq!(Plane::wedge(&x)?.norm(&a)?, det(&restrict(&a, &x)?)?);
/// # Ok::<(), algebra::Error>(())
/// ```
pub trait Form<A> {
    /// The ring in which the form takes its values.
    type Value;
    /// `[[R; C]; C]` for C = C(n,k) ≤ 70. Beyond that an array would strain the stack, and this is
    /// [`Matrix<R>`].
    type Adjoint;

    /// The k-adjoint Â of (4.2), in O(k) operations for each entry.
    fn adjoint(a: &A) -> Result<Self::Adjoint>;

    /// The pairing (4.1): xᵀÂy, where x is `self`. It does not build Â at run time.
    fn pairing(&self, a: &A, other: &Self) -> Result<Self::Value>;

    /// The norm (4.4): yᵀÂy.
    #[inline]
    fn norm(&self, a: &A) -> Result<Self::Value> {
        self.pairing(a, self)
    }
}

/// A type that stands for a constant N×N matrix. Derive it: see [`derive@Gram`](crate::Gram).
pub trait Gram<const N: usize> {
    /// The matrix.
    const MATRIX: [[i64; N]; N];
}

/// The adjoint of a constant matrix, worked out by the compiler.
///
/// [`derive@ExteriorPower`](crate::ExteriorPower) implements it for every [`Gram`] type of the
/// right order. A program that uses `ADJOINT` does not compile if an entry outgrows `i64`.
///
/// ```
/// use algebra::{ConstantForm, ExteriorPower, Form, Gram};
///
/// #[derive(Gram)]
/// #[gram([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])]
/// struct A3;
///
/// #[derive(ExteriorPower)]
/// #[exterior(n = 3, k = 2)]
/// struct Plane<R>([R; 3]);
///
/// const A_HAT: [[i64; 3]; 3] = <Plane<i64> as ConstantForm<A3>>::ADJOINT;
/// assert_eq!(A_HAT[1], [-2, 4, -2]);
/// assert_eq!(Plane([0, 1, 0]).norm(&A3)?, 4);
/// # Ok::<(), algebra::Error>(())
/// ```
pub trait ConstantForm<G>: Form<G> {
    /// `[[i64; C]; C]` for C = C(n,k).
    type Table;
    /// Â.
    const ADJOINT: Self::Table;
}

/// What [`Form`] takes as an N×N matrix over `R`: `[[R; N]; N]`, a [`Matrix<R>`], or a [`Gram`] type.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a {N}×{N} matrix over `{R}`",
    note = "use `[[{R}; {N}]; {N}]`, an `algebra::Matrix`, or a type of that order with `#[derive(Gram)]`"
)]
pub trait SquareMatrix<R: Ring, const N: usize>: Sealed<N> {
    #[doc(hidden)]
    const CONSTANT: Option<[[i64; N]; N]> = None;

    #[doc(hidden)]
    fn as_array(&self) -> Result<Cow<'_, [[R; N]; N]>>;
}

pub trait Sealed<const N: usize> {}

impl<R, const N: usize> Sealed<N> for [[R; N]; N] {}
impl<R, const N: usize> Sealed<N> for Matrix<R> {}
impl<G: Gram<N>, const N: usize> Sealed<N> for G {}

impl<R: Ring, const N: usize> SquareMatrix<R, N> for [[R; N]; N] {
    #[inline(always)]
    fn as_array(&self) -> Result<Cow<'_, [[R; N]; N]>> {
        Ok(Cow::Borrowed(self))
    }
}

impl<R: Ring, const N: usize> SquareMatrix<R, N> for Matrix<R> {
    fn as_array(&self) -> Result<Cow<'_, [[R; N]; N]>> {
        expect_count("order of the matrix", N, self.order()?)?;
        Ok(Cow::Owned(std::array::from_fn(|i| std::array::from_fn(|j| self[i][j].clone()))))
    }
}

impl<R: Ring, G: Gram<N>, const N: usize> SquareMatrix<R, N> for G {
    const CONSTANT: Option<[[i64; N]; N]> = Some(G::MATRIX);

    fn as_array(&self) -> Result<Cow<'_, [[R; N]; N]>> {
        Ok(Cow::Owned(crate::ring::Entries::try_cast::<R>(&G::MATRIX)?))
    }
}
