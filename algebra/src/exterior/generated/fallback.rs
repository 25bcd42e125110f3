//! The run-time path, for the inputs that a derived kernel does not admit.
//!
//! Every integer type goes through `BigInt`. The functions on that are not generic, so they are
//! compiled here, once, and not in each crate that derives a type.

use crate::exterior::{
    Shape, SquareMatrix, adjoint as adjoints, invert as inversion, wedge as wedges,
};
use crate::ring::Entries;
use crate::{BigInt, Matrix, Result, Ring};

pub(super) fn wedge<R: Ring>(shape: Shape, x: &Matrix<R>) -> Result<Vec<R>> {
    #[inline(never)]
    fn big(shape: Shape, x: &Matrix<BigInt>) -> Result<Vec<BigInt>> {
        wedges::wedge(shape, x)
    }
    if const { R::KIND.is_integer() } {
        Ok(big(shape, &x.try_cast::<BigInt>()?)?.try_cast::<R>()?)
    } else {
        wedges::wedge(shape, x)
    }
}

/// For integers only.
pub(super) fn invert<R: Ring>(shape: Shape, y: &[R]) -> Result<Matrix<R>> {
    #[inline(never)]
    fn big(shape: Shape, y: &[BigInt]) -> Result<Matrix<BigInt>> {
        inversion::invert(shape, y)
    }
    Ok(big(shape, &y.try_cast::<BigInt>()?)?.try_cast::<R>()?)
}

/// A constant matrix need not fit the integer type in which its form is evaluated.
fn widened<R: Ring, A: SquareMatrix<R, N>, const N: usize>(a: &A) -> Result<Matrix<BigInt>> {
    Ok(match A::CONSTANT {
        Some(constant) => constant.try_cast::<BigInt>()?.into(),
        None => a.as_array()?.as_ref().try_cast::<BigInt>()?.into(),
    })
}

pub(super) fn adjoint<R: Ring, A: SquareMatrix<R, N>, const N: usize>(
    a: &A,
    k: usize,
) -> Result<Matrix<R>> {
    #[inline(never)]
    fn big(a: &Matrix<BigInt>, k: usize) -> Result<Matrix<BigInt>> {
        adjoints::adjoint(a, k)
    }
    if const { R::KIND.is_integer() } {
        Ok(big(&widened(a)?, k)?.try_cast::<R>()?)
    } else {
        adjoints::adjoint(&*a.as_array()?, k)
    }
}

pub(super) fn pairing<R: Ring, A: SquareMatrix<R, N>, const N: usize>(
    shape: Shape,
    a: &A,
    x: &[R],
    y: &[R],
) -> Result<R> {
    #[inline(never)]
    fn big(shape: Shape, a: &Matrix<BigInt>, x: &[BigInt], y: &[BigInt]) -> Result<BigInt> {
        adjoints::pairing(shape, a, x, y)
    }
    if const { R::KIND.is_integer() } {
        Ok(big(shape, &widened(a)?, &x.try_cast::<BigInt>()?, &y.try_cast::<BigInt>()?)?
            .try_cast::<R>()?)
    } else {
        adjoints::pairing(shape, &a.as_array()?.into_owned().into(), x, y)
    }
}
