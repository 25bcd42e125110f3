//! Bhargava cubes and the four further composition laws: section 3.3 of the paper, with the
//! definitions of Bhargava's *Higher composition laws I*.
//!
//! | Type | Space | Group at D ≠ 0 |
//! |---|---|---|
//! | [`Cube`] | Z² ⊗ Z² ⊗ Z² | two copies of the group of forms |
//! | [`BinaryCubic`] | Sym³Z² | the 3-torsion of the class group, extended by the units modulo cubes |
//! | [`FormPair`] | Z² ⊗ Sym²Z² | the group of forms |
//! | [`AlternatingPair`] | Z² ⊗ ∧²Z⁴ | the group of forms |
//! | [`Trivector`] | ∧³Z⁶ | trivial |
//!
//! Each implements [`Composition`](crate::binary::Composition). For D < 0 "the group of forms"
//! has the negative definite classes too. An operation costs a few gcds and reductions of forms,
//! and fails with [`Overflow`](crate::Error::Overflow) only if its own result does not fit.

mod alternating_pair;
mod binary_cubic;
#[allow(clippy::module_inception)]
mod cube;
mod equivalence;
mod form_pair;
mod law;
mod trivector;

pub use self::alternating_pair::AlternatingPair;
pub use self::binary_cubic::BinaryCubic;
pub use self::cube::Cube;
pub use self::form_pair::FormPair;
pub use self::trivector::Trivector;

type Form = crate::binary::QuadraticForm<crate::BigInt>;
type Substitution = crate::binary::Substitution<crate::BigInt>;
