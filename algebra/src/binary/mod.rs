//! Binary quadratic forms, Gauss composition and class groups: section 3.2 of the paper.
//!
//! [`QuadraticForm`] is any form over any integer type. For more than a few compositions at one
//! discriminant, take its [`ClassGroup`], and compute with [`ReducedForm`].
//!
//! Nothing here runs in constant time.
//!
//! ```
//! use algebra::binary::{ClassGroup, Composition, QuadraticForm};
//!
//! let f = QuadraticForm::new(2, 1, 3);
//! assert_eq!(f.compose(&f)?, QuadraticForm::new(2, -1, 3));
//! assert_eq!(ClassGroup::new(&-23)?.structure()?.invariants(), [3]);
//! # Ok::<(), algebra::Error>(())
//! ```

mod arithmetic;
mod class_number;
mod composition;
mod cycle;
mod enumerate;
mod form;
mod gauss;
mod group;
mod nucomp;
mod reduce;
mod reduced_form;
mod structure;
mod substitution;
mod sylow;

pub use self::composition::Composition;
pub use self::form::QuadraticForm;
pub use self::group::ClassGroup;
pub use self::reduced_form::ReducedForm;
pub use self::structure::Structure;

pub(crate) use self::composition::{Sealed, expect_discriminant, expect_equal};
pub(crate) use self::cycle::{automorphs, step};
pub(crate) use self::gauss::{cube_of, faces};
pub(crate) use self::reduce::reduced;
pub(crate) use self::substitution::{Product, Substitution, expect_special, with_determinant_one};
