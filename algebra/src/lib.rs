#![doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
//!
//! ## Where to look
//!
//! | For | See |
//! |---|---|
//! | ∧ᵏRⁿ with n and k constant | [`trait@ExteriorPower`], [`Form`], [`trait@Gram`] |
//! | ∧ᵏRⁿ with n and k known at run time | [`Multivector`], [`adjoint`], [`complement`] |
//! | Matrices | [`det`], [`hermite_form`], [`kernel`], [`saturate`], [`transition`] |
//! | Your own ring or integer type | [`Ring`], [`Euclidean`], [`Adapter`] |
//! | Forms, cubes, lattices, notations | [`binary`], [`cube`], [`lattice`], [`text`] |

extern crate self as algebra;

pub mod binary;
pub mod cube;
mod error;
mod exterior;
pub mod lattice;
pub mod limits;
mod matrix;
mod ring;
pub mod text;

pub use algebra_derive::{ExteriorPower, Gram};

pub use self::error::{Error, Overflow, Result};
pub use self::exterior::{
    ConstantForm, ExteriorPower, Form, Gram, Multivector, Preimages, Relation, Shape, SquareMatrix,
    adjoint, complement,
};
pub use self::matrix::{
    Matrix, Rows, det, extend_to_basis, hermite_form, hermite_form_with_transform, kernel,
    restrict, saturate, transition,
};
pub use self::ring::{Adapter, BigInt, Euclidean, Integer, NumInteger, Ring};

/// What the macros name. It is no part of the interface.
#[doc(hidden)]
pub mod __private {
    pub use num_traits::{One, Zero};

    pub use crate::exterior::export::*;
}
