//! The options of a search, and the searches that list and count.

use std::ops::{Bound, ControlFlow, RangeBounds, RangeInclusive};
use std::sync::atomic::AtomicBool;

use super::job::Job;
use super::meter::{Control, Options};
use super::{Lattice, Sublattice, parallel};
use crate::ring::Work;
use crate::{BigInt, Error, Integer, Matrix, Result, Ring, hermite_form, limits};

/// A search in a [`Lattice`]: set its options, and then ask any number of questions.
///
/// Every answer is exact and complete. Time grows exponentially with the dimension, and with the
/// number of short vectors under the bound. Memory does not grow with the number of results: it is
/// a few matrices for each thread, and for planes a list of at most 100 MB.
///
/// # Errors
/// Any question can fail with [`Error::Cancelled`] or [`Error::BudgetExhausted`]; with
/// [`Error::Limit`] past [`limits::SEARCH_COORDINATE`], [`limits::SEARCH_TALLY`] or
/// [`limits::THREADS`]; with [`Error::DegreeTooLarge`] for k > n; with [`Error::Domain`] for an
/// impossible option or a range with no upper end; and with [`Error::Overflow`] if an answer does
/// not fit `Z`.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let d4 = algebra::lattice::Lattice::<i64>::named("D4")?;
/// let search = d4.search().threads(2).budget(1_000_000);
/// assert_eq!(search.tally_sublattices(2, ..=4)?, [(3, 16), (4, 18)]);
/// search.sublattices(2, 3..=3, |plane| {
///     assert_eq!(plane.plucker().and_then(|y| y.norm(d4.gram())), Ok(3));
///     ControlFlow::Continue(())
/// })?;
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use]
pub struct Search<'a, Z> {
    pub(super) lattice: &'a Lattice<Z>,
    options: Options<'a>,
}

impl<Z> std::fmt::Debug for Search<'_, Z> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Options { threads, shard, budget, .. } = self.options;
        f.debug_struct("Search")
            .field("threads", &threads)
            .field("shard", &shard)
            .field("budget", &budget)
            .finish_non_exhaustive()
    }
}

pub(super) fn closed<Z: Integer>(range: impl RangeBounds<Z>) -> Result<RangeInclusive<BigInt>> {
    let end = |bound: Bound<&Z>, inwards: i8| match bound {
        Bound::Included(end) => Some(end.to_big()),
        Bound::Excluded(end) => Some(end.to_big() + BigInt::from(inwards)),
        Bound::Unbounded => None,
    };
    let high = end(range.end_bound(), -1)
        .ok_or_else(|| Error::domain("the range of a search", "bounded above", "unbounded"))?;
    Ok(end(range.start_bound(), 1).unwrap_or_default()..=high)
}

/// ±x, with its first entry that is not 0 positive.
pub(super) fn with_positive_lead(x: Matrix<BigInt>) -> Matrix<BigInt> {
    let negate = x.entries().iter().find(|entry| !entry.is_zero()).is_some_and(Work::is_negative);
    if negate { x.map(|entry| -entry) } else { x }
}

impl<'a, Z: Integer> Search<'a, Z> {
    pub(super) fn new(lattice: &'a Lattice<Z>) -> Self {
        Search {
            lattice,
            options: Options {
                threads: 1,
                shard: (0, 1),
                budget: u64::MAX,
                cancel: None,
                progress: None,
            },
        }
    }

    /// Uses this many threads. Neither the answers nor their order depend on it. Embeddings and
    /// isometries always use one.
    pub fn threads(mut self, count: usize) -> Self {
        self.options.threads = count;
        self
    }

    /// Does only part `index`, counted from 0, of `count` disjoint parts of a listing, a count, a
    /// tally or [`classes`](Self::classes). The other questions refuse it. The parts depend on the
    /// Gram matrix and the release, and not on the machine or the threads.
    pub fn shard(mut self, index: u64, count: u64) -> Self {
        self.options.shard = (index, count);
        self
    }

    /// Gives up each question after about this many steps, over all threads. A step is a node of an
    /// enumeration, or as much other work: some tens of nanoseconds.
    pub fn budget(mut self, steps: u64) -> Self {
        self.options.budget = steps;
        self
    }

    /// Gives up soon after the flag is set.
    pub fn cancel_on(mut self, flag: &'a AtomicBool) -> Self {
        self.options.cancel = Some(flag);
        self
    }

    /// Reports a rough fraction of the current pass over the lattice, often and from any thread.
    pub fn progress(mut self, report: &'a (dyn Fn(f64) + Sync)) -> Self {
        self.options.progress = Some(report);
        self
    }

    pub(super) fn control(&self) -> Result<Control<'a>> {
        let Options { threads, shard: (index, count), .. } = self.options;
        if threads == 0 {
            return Err(Error::domain("the number of threads", "positive", threads));
        } else if index >= count {
            return Err(Error::domain(
                "the index of a shard",
                "below the number of shards",
                format!("{index} of {count}"),
            ));
        }
        crate::error::within_limit("the number of threads", threads as u128, limits::THREADS)
            .map(|()| Control::new(self.options))
    }

    /// For a question that cannot be split.
    pub(super) fn whole_control(&self) -> Result<Control<'a>> {
        let (_, count) = self.options.shard;
        if count > 1 {
            Err(Error::domain("the number of shards", "1 unless the search lists or counts", count))
        } else {
            self.control()
        }
    }

    /// The sublattice with this Hermite basis.
    pub(super) fn sublattice(&self, det: &BigInt, basis: &Matrix<BigInt>) -> Result<Sublattice<Z>> {
        Ok(Sublattice { ambient: self.lattice.gram.clone(), basis: basis.to()?, det: det.to()? })
    }

    /// Visits one of ±x for each vector x ≠ 0 whose norm xᵀAx is in the range, with that norm,
    /// until the visitor breaks. Its first coordinate that is not 0 is positive.
    ///
    /// ```
    /// # use algebra::lattice::Lattice;
    /// let a2 = Lattice::<i64>::named("A2")?;
    /// let mut roots = Vec::new();
    /// a2.search().vectors(..=2, |x, _| {
    ///     roots.push(x.to_vec());
    ///     std::ops::ControlFlow::Continue(())
    /// })?;
    /// roots.sort();
    /// assert_eq!(roots, [[0, 1], [1, 0], [1, 1]]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn vectors(
        &self,
        norms: impl RangeBounds<Z>,
        mut visit: impl FnMut(&[Z], &Z) -> ControlFlow<()>,
    ) -> Result<()> {
        let core = &*self.lattice.core;
        let prepare = |norm: BigInt, x: Matrix<BigInt>| {
            Ok((norm, with_positive_lead(x.product(&core.reduced.basis)?)))
        };
        parallel::list(
            &Job::new(core, None, closed(norms)?)?,
            &self.control()?,
            &prepare,
            &mut |(norm, x)| Ok(visit(&x.to()?[0], &norm.to()?)),
        )
    }

    /// The number of vectors x ≠ 0 whose norm is in the range, x and −x both.
    pub fn count_vectors(&self, norms: impl RangeBounds<Z>) -> Result<u64> {
        Ok(2 * self.total(None, closed(norms)?)?)
    }

    /// Each norm in the range that occurs, increasing, with its number of vectors, x and −x both.
    ///
    /// ```
    /// # use algebra::lattice::Lattice;
    /// let a2 = Lattice::<i64>::named("A2")?;
    /// assert_eq!(a2.search().tally_vectors(..=8)?, [(2, 6), (6, 6), (8, 6)]);
    /// assert_eq!(a2.search().count_vectors(..=8)?, 18);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn tally_vectors(&self, norms: impl RangeBounds<Z>) -> Result<Vec<(Z, u64)>> {
        Ok(self
            .tally(None, closed(norms)?)?
            .into_iter()
            .map(|(norm, pairs)| (norm, 2 * pairs))
            .collect())
    }

    /// Lemma 4.1: visits each primitive sublattice of rank k whose determinant is in the range,
    /// once, until the visitor breaks.
    pub fn sublattices(
        &self,
        k: usize,
        dets: impl RangeBounds<Z>,
        mut visit: impl FnMut(Sublattice<Z>) -> ControlFlow<()>,
    ) -> Result<()> {
        let core = &*self.lattice.core;
        let prepare = |det: BigInt, x: Matrix<BigInt>| {
            Ok((det, hermite_form(&x.product(&core.reduced.basis)?)?))
        };
        parallel::list(
            &Job::new(core, Some(k), closed(dets)?)?,
            &self.control()?,
            &prepare,
            &mut |(det, x)| Ok(visit(self.sublattice(&det, &x)?)),
        )
    }

    /// The number of those sublattices. None of them is stored.
    ///
    /// ```
    /// # use algebra::lattice::Lattice;
    /// let a2 = Lattice::<i64>::named("A2")?;
    /// assert_eq!(a2.search().count_sublattices(1, ..=8)?, 6);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn count_sublattices(&self, k: usize, dets: impl RangeBounds<Z>) -> Result<u64> {
        self.total(Some(k), closed(dets)?)
    }

    /// Each determinant in the range that occurs, increasing, with its number of sublattices.
    pub fn tally_sublattices(&self, k: usize, dets: impl RangeBounds<Z>) -> Result<Vec<(Z, u64)>> {
        self.tally(Some(k), closed(dets)?)
    }

    fn total(&self, k: Option<usize>, dets: RangeInclusive<BigInt>) -> Result<u64> {
        Ok(parallel::tally(&Job::new(&self.lattice.core, k, dets)?, &self.control()?, false)?
            .values()
            .sum())
    }

    fn tally(&self, k: Option<usize>, dets: RangeInclusive<BigInt>) -> Result<Vec<(Z, u64)>> {
        let counts =
            parallel::tally(&Job::new(&self.lattice.core, k, dets)?, &self.control()?, true)?;
        counts.into_iter().map(|(det, count)| Ok((det.to()?, count))).collect()
    }
}
