//! Matrices: determinant, Hermite form, kernel. A row is a vector throughout.

mod dense;
mod determinant;
mod elimination;
mod hermite;
mod series;
mod span;

pub use self::dense::{Matrix, Rows};
pub use self::determinant::{det, restrict};
pub use self::hermite::{hermite_form, hermite_form_with_transform};
pub use self::span::{extend_to_basis, kernel, saturate, transition};

pub(crate) use self::dense::{List, add_multiple};
pub(crate) use self::determinant::{determinant, restricted};
pub(crate) use self::elimination::{Divide, Echelon, adjugate};
pub(crate) use self::hermite::{hermite_basis, hermite_transform};
pub(crate) use self::series::Series;
pub(crate) use self::span::{combination, content_of_system, coordinates_in, kernel_basis};
