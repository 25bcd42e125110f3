//! The exterior powers ∧ᵏRⁿ: wedge, dual, inversion and adjoint.

mod adjoint;
mod coordinates;
mod form;
#[allow(missing_docs)]
mod generated;
mod invert;
mod multivector;
mod power;
mod preimages;
mod relation;
mod shape;
mod wedge;

pub use self::adjoint::adjoint;
pub use self::form::{ConstantForm, Form, Gram, SquareMatrix};
pub use self::invert::complement;
pub use self::multivector::Multivector;
pub use self::power::ExteriorPower;
pub use self::preimages::Preimages;
pub use self::relation::Relation;
pub use self::shape::Shape;

pub(crate) use self::generated::export;
pub(crate) use self::invert::invert_array;
