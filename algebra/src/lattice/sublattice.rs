//! What a search for sublattices yields.

use std::sync::Arc;

use crate::{Integer, Matrix, Multivector, Result, restrict};

/// A primitive sublattice, without an orientation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sublattice<Z> {
    pub(super) ambient: Arc<Matrix<Z>>,
    pub(super) basis: Matrix<Z>,
    pub(super) det: Z,
}

impl<Z: Integer> Sublattice<Z> {
    /// Its basis in Hermite form, which is the canonical preimage of its Plücker vector.
    pub fn basis(&self) -> &Matrix<Z> {
        &self.basis
    }

    /// det(XᵀAX), which is the norm of its Plücker vector under Â.
    pub fn det(&self) -> &Z {
        &self.det
    }

    /// XᵀAX for that basis, or [`Overflow`](crate::Error::Overflow).
    pub fn gram(&self) -> Result<Matrix<Z>> {
        restrict(&*self.ambient, &self.basis)
    }

    /// The wedge of that basis, with the errors of [`Multivector::wedge`].
    pub fn plucker(&self) -> Result<Multivector<Z>> {
        Multivector::wedge(&self.basis)
    }
}
