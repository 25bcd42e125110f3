//! The densest sublattice, and Rankin's invariant.

use std::fmt::{self, Display};
use std::ops::ControlFlow;

use malachite::base::num::arithmetic::traits::CheckedRoot;

use super::descent::hermite_power;
use super::gram::Core;
use super::job::Job;
use super::meter::Control;
use super::{Search, Sublattice, parallel};
use crate::ring::Work;
use crate::{BigInt, Error, Euclidean, Integer, Matrix, Result, Ring, hermite_form};

/// The real number (`numerator`/`denominator`)^(1/`root`), in lowest terms and with the least root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rankin {
    /// The numerator under the root.
    pub numerator: BigInt,
    /// The denominator under the root.
    pub denominator: BigInt,
    /// The degree of the root: 1 for a rational number.
    pub root: usize,
}

/// Writes `3`, `3/2`, `2^(1/2)` or `(9/2)^(1/3)`.
impl Display for Rankin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Rankin { numerator, denominator, root } = self;
        match (denominator.is_one(), root) {
            (true, 1) => write!(f, "{numerator}"),
            (false, 1) => write!(f, "{numerator}/{denominator}"),
            (true, _) => write!(f, "{numerator}^(1/{root})"),
            (false, _) => write!(f, "({numerator}/{denominator})^(1/{root})"),
        }
    }
}

type Best = (BigInt, Matrix<BigInt>);

fn first_within(
    core: &Core,
    control: &Control<'_>,
    k: usize,
    bound: BigInt,
) -> Result<Option<Best>> {
    let mut first: Option<Best> = None;
    parallel::list(
        &Job::new(core, Some(k), BigInt::one()..=bound)?,
        control,
        &|det, basis| Ok((det, basis)),
        &mut |found| {
            first = Some(found);
            Ok(ControlFlow::Break(()))
        },
    )?;
    Ok(first)
}

/// The least determinant, and a basis in the reduced basis. The last search, which finds nothing
/// smaller, is the proof.
fn least(core: &Core, control: &Control<'_>, k: usize) -> Result<Best> {
    let n = core.reduced.dimension();
    let det = core.reduced.minors.get(k).ok_or(Error::DegreeTooLarge { n, k })?;
    let mut best: Best = (det.clone(), Matrix::identity(n)?.block(0..k, 0..n));
    if 1 < k && 2 * k <= n {
        // Hermite's bound is the cheapest to try, and the best lattices meet it.
        let (top, bottom) = hermite_power(k)?;
        let floor = (least(core, control, 1)?.0.try_pow(k)? * bottom).ceiling_over(&top)?;
        if best.0 == floor {
            return Ok(best);
        } else if let Some(found) = first_within(core, control, k, floor)? {
            return Ok(found);
        }
    }
    while let Some(better) = first_within(core, control, k, &best.0 - BigInt::one())? {
        best = better;
    }
    Ok(best)
}

impl<Z: Integer> Search<'_, Z> {
    /// A sublattice of rank k whose determinant is proven least. For k = 1 that is the minimum.
    ///
    /// The proof is a search for sublattices below that determinant.
    ///
    /// ```
    /// let e7 = algebra::lattice::Lattice::<i64>::named("E7")?;
    /// assert_eq!(*e7.search().densest(6)?.det(), 3);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn densest(&self, k: usize) -> Result<Sublattice<Z>> {
        let core = &*self.lattice.core;
        let (det, basis) = least(core, &self.whole_control()?, k)?;
        self.sublattice(&det, &hermite_form(&basis.product(&core.reduced.basis)?)?)
    }

    /// Rankin's invariant: the least determinant at rank k, divided by (det A)^(k/n).
    ///
    /// ```
    /// let d4 = algebra::lattice::Lattice::<i64>::named("D4")?;
    /// assert_eq!(d4.search().rankin(2)?.to_string(), "3/2");
    /// assert_eq!(d4.search().rankin(1)?.to_string(), "2^(1/2)");
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn rankin(&self, k: usize) -> Result<Rankin> {
        let (core, n) = (&*self.lattice.core, self.lattice.dimension());
        let (top, bottom) =
            (least(core, &self.whole_control()?, k)?.0.try_pow(n)?, core.reduced.det().try_pow(k)?);
        let common = top.try_gcd(&bottom)?;
        let (numerator, denominator) = (top / &common, bottom / common);
        let simplified = |degree: usize| -> Option<Rankin> {
            Some(Rankin {
                numerator: (&numerator).checked_root(degree as u64)?,
                denominator: (&denominator).checked_root(degree as u64)?,
                root: n / degree,
            })
        };
        let simplest =
            (2..=n).rev().filter(|&degree| n.is_multiple_of(degree)).find_map(simplified);
        Ok(simplest.unwrap_or(Rankin { numerator, denominator, root: n }))
    }
}
