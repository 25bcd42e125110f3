//! Whether a vector is the least of a sublattice: by norm, and then in the order of enumeration.

use super::enumerate::{Shell, Which};
use super::lll::Reduced;
use super::meter::Meter;
use crate::matrix::{add_multiple, restricted};
use crate::ring::{Work, dot, exact};
use crate::{Error, Matrix, Overflow, Result};

/// Whether ±u comes before v in the order of [`Which::All`]. Both are given from the last coordinate.
#[inline]
pub(super) fn precedes<T: Work>(
    u: impl Iterator<Item = T>,
    v: impl Iterator<Item = T>,
) -> Result<bool, Overflow> {
    let mut negative: Option<bool> = None;
    for (u, v) in u.zip(v) {
        negative = negative.or((!u.is_zero()).then(|| u.is_negative()));
        let u = u.negated_if(negative == Some(true))?;
        if u != v {
            return Ok(u < v);
        }
    }
    Ok(false)
}

/// A vector v that is meant to be the least.
pub(super) struct Least<'a, W> {
    gram: &'a Matrix<W>,
    v: Vec<W>,
    /// A·v.
    image: Vec<W>,
    norm: W,
}

impl<'a, W: Work> Least<'a, W> {
    pub(super) fn new(gram: &'a Matrix<W>, v: &[W]) -> Result<Self, Overflow> {
        let image: Vec<W> = gram.rows().map(|row| dot(row, v)).collect::<Result<_, _>>()?;
        Ok(Least { gram, v: v.to_vec(), norm: dot(&image, v)?, image })
    }

    fn yields_to(&self, u: &[W], norm: &W) -> Result<bool, Overflow> {
        Ok(*norm < self.norm
            || *norm == self.norm
                && precedes(u.iter().rev().cloned(), self.v.iter().rev().cloned())?)
    }

    /// Whether v is the least vector of the plane that it spans with w. Shortens w by v.
    pub(super) fn stays_least_with(&self, w: &mut [W]) -> Result<bool, Overflow> {
        let product = dot(&self.image, w)?;
        let q = product.nearest_over(&self.norm)?;
        add_multiple(w, true, &q, &self.v)?;
        let mut norm = W::zero();
        for (row, entry) in self.gram.rows().zip(&*w).filter(|(_, entry)| !entry.is_zero()) {
            norm.accumulate(false, entry, &dot(row, w)?)?;
        }
        // At a tie in the rounding, w + v is as short as w.
        if norm == self.norm && exact!(2 * product + self.norm)? == exact!(2 * q * self.norm)? {
            let twin: Vec<W> =
                w.iter().zip(&self.v).map(|(w, v)| w.try_add(v)).collect::<Result<_, _>>()?;
            return Ok(!self.yields_to(&twin, &norm)? && !self.yields_to(w, &norm)?);
        }
        Ok(!self.yields_to(w, &norm)?)
    }

    /// Whether v is the least vector of the lattice with this basis.
    pub(super) fn is_least_in(&self, basis: &Matrix<W>, meter: &Meter<'_>) -> Result<bool> {
        let lattice = &Reduced::new(&restricted(self.gram, basis)?)?;
        let (vectors, mut u, mut is_least) = (lattice.basis.times(basis)?, self.v.clone(), true);
        let shell = Shell {
            lattice,
            norms: W::one()..=self.norm.clone(),
            which: Which::Primitive,
            meter,
            units: None,
        };
        let outcome = shell.for_each(&mut |x, norm| {
            u.fill(W::zero());
            vectors.add_combination(x.iter().map(|&x| W::from(x)), &mut u)?;
            is_least = !self.yields_to(&u, norm)?;
            if is_least { Ok(()) } else { Err(Error::Cancelled) }
        });
        if is_least { outcome.map(|()| true) } else { Ok(false) }
    }
}
