//! The primitive sublattices of rank k, each once.
//!
//! A sublattice S has a least vector v, by norm and then by coordinates. Minkowski's theorem bounds
//! its norm. S/v is a primitive sublattice of rank k − 1 in the projection away from v, where the
//! same search finds it. S is reported from the branch of its own least vector, and from no other.
//! A branch ends as soon as one of its vectors comes before a v that was chosen above it.

use std::ops::RangeInclusive;
use std::sync::OnceLock;

use malachite::base::num::arithmetic::traits::FloorRoot;

use super::enumerate::{Shell, Which};
use super::least::Least;
use super::lll::{Reduced, subtract_in_gram};
use super::meter::{Claim, Meter};
use super::pairs::ShortVectors;

use crate::ring::{Work, exact, gcd_of};
use crate::{BigInt, Error, Integer, Matrix, Result};

/// A sublattice. Its basis, row after row in the reduced basis, starts with a shortest vector.
pub(super) struct Found<'a, W> {
    pub(super) det: &'a W,
    pub(super) minimum: &'a W,
    pub(super) basis: &'a [W],
}

pub(super) type Report<'a, W> = &'a mut dyn FnMut(Found<'_, W>) -> Result<()>;

/// The sublattices that are wanted, of rank at least 1 and below the dimension.
pub(super) struct Descent<'a, W> {
    pub(super) lattice: &'a Reduced<W>,
    pub(super) k: usize,
    pub(super) dets: RangeInclusive<W>,
    /// A lower bound on their minimum.
    pub(super) minimum: W,
    pub(super) meter: &'a Meter<'a>,
    pub(super) claim: Option<Claim<'a>>,
    /// Whether the levels above allow a sublattice to hold this vector.
    pub(super) allows: Option<Allows<'a, W>>,
}

type Allows<'a, W> = &'a dyn Fn(&[W]) -> Result<bool>;

/// γₖᵏ for Hermite's constant, as a fraction. Past k = 8 it is the bound γₖ ≤ 1 + k/4.
pub(super) fn hermite_power(k: usize) -> Result<(BigInt, BigInt)> {
    const KNOWN: [(u16, u16); 9] =
        [(1, 1), (1, 1), (4, 3), (2, 1), (4, 1), (8, 1), (64, 3), (64, 1), (256, 1)];
    Ok(KNOWN.get(k).map_or(
        (BigInt::from(4 + k).try_pow(k)?, BigInt::from(4).try_pow(k)?),
        |&(top, bottom)| (top.into(), bottom.into()),
    ))
}

/// A bound on the minimum of a sublattice of rank k with at most this determinant.
///
/// The product of its successive minima is at most γₖᵏ·det. The i-th of them is no less than the
/// first, nor than the least Gram–Schmidt norm of the whole lattice from place i on.
fn minimum_bound(minors: &[BigInt], k: usize, det: BigInt) -> Result<BigInt> {
    let (top, bottom) = hermite_power(k)?;
    let mut norms: Vec<BigInt> =
        minors.windows(2).map(|d| d[1].ceiling_over(&d[0])).collect::<Result<_, _>>()?;
    (1..norms.len()).rev().for_each(|i| norms[i - 1] = (&norms[i - 1]).min(&norms[i]).clone());
    let mut product = top * det / bottom;
    let mut bound = (&product).floor_root(k as u64);
    for i in (1..k).rev() {
        product /= &norms[i];
        bound = bound.min((&product).floor_root(i as u64));
    }
    Ok(bound)
}

/// The range of x for which x·top/bottom lies in the given one.
pub(super) fn rescaled<W: Work>(
    range: &RangeInclusive<W>,
    top: &W,
    bottom: &W,
) -> Result<RangeInclusive<W>> {
    Ok(exact!(range.start() * bottom)?.ceiling_over(top)?
        ..=exact!(range.end() * bottom)?.floor_over(top)?)
}

/// The vectors with these norms, as sublattices of rank 1.
pub(super) fn vectors<W: Work>(
    lattice: &Reduced<W>,
    norms: RangeInclusive<W>,
    which: Which,
    meter: &Meter<'_>,
    claim: Option<Claim<'_>>,
    report: Report<'_, W>,
) -> Result<()> {
    let n = lattice.dimension();
    // The top quarter of the tree is a small part of it, and yet has many branches.
    let units = claim.map(|claim| (n - 1 - n / 4, claim));
    let mut basis: Vec<W> = vec![W::zero(); n];
    Shell { lattice, norms, which, meter, units }.for_each(&mut |x, norm| {
        basis.iter_mut().zip(x).for_each(|(entry, &x)| *entry = x.into());
        report(Found { det: norm, minimum: norm, basis: &basis })
    })
}

impl<W: Work> Descent<'_, W> {
    /// `list` keeps the short vectors of the lattice for the other threads.
    pub(super) fn run(
        &self,
        list: &OnceLock<Result<Option<ShortVectors>>>,
        report: Report<'_, W>,
    ) -> Result<()> {
        let Descent { lattice, k, meter, claim, .. } = *self;
        if self.dets.is_empty() {
            return Ok(());
        } else if k == 1 {
            return vectors(
                lattice,
                self.dets.start().max(&self.minimum).clone()..=self.dets.end().clone(),
                Which::Primitive,
                meter,
                claim,
                report,
            );
        }
        let bound = minimum_bound(&lattice.minors, k, self.dets.end().to_big())?.to::<W>()?;
        if bound < self.minimum {
            return Ok(());
        }
        if k == 2
            && let Some(list) = list
                .get_or_init(|| ShortVectors::new(self, &bound))
                .as_ref()
                .map_err(Error::clone)?
        {
            return list.planes(self, &bound, report);
        }
        let shell = Shell {
            lattice,
            norms: self.minimum.clone()..=bound,
            which: Which::Primitive,
            meter,
            units: claim.map(|claim| (0, claim)),
        };
        shell.for_each(&mut |v, norm| self.through(v, norm, report))
    }

    /// The sublattices whose least vector is v.
    fn through(&self, v: &[i64], norm: &W, report: Report<'_, W>) -> Result<()> {
        let (n, k) = (v.len(), self.k);
        let mut basis: Matrix<W> = Matrix::from_fn(k, n, |_, j| v[j].into());
        if !self.allows.map_or(Ok(true), |allows| allows(&basis[0]))? {
            return Ok(());
        }
        self.meter.spend((n * n * n) as u64 / 4)?;
        let (lifts, projection) = project(&self.lattice.gram, v, norm)?;
        // The projection was scaled by norm/content, and det S = norm·det(S/v) before that.
        let content = gcd_of(projection.entries())?;
        let (top, bottom) = (content.try_pow(k - 1)?, norm.try_pow(k - 2)?);
        let dets = rescaled(&self.dets, &top, &bottom)?;
        if dets.is_empty() {
            return Ok(());
        }
        let mut scaled = projection;
        scaled
            .entries_mut()
            .iter_mut()
            .try_for_each(|entry| exact!(entry / content).map(|quotient| *entry = quotient))?;
        let lattice = &Reduced::new(&scaled)?;
        let lifts = lattice.basis.times(&lifts)?;
        let least = Least::new(&self.lattice.gram, &basis[0])?;
        let allows = |x: &[W]| -> Result<bool> {
            let mut w: Vec<W> = vec![W::zero(); n];
            lifts.add_combination(x, &mut w)?;
            Ok(least.stays_least_with(&mut w)?
                && self.allows.map_or(Ok(true), |allows| allows(&w))?)
        };
        // A projection shorter than this would lift to a vector shorter than v.
        let minimum = exact!(3 * norm * norm)?.ceiling_over(&exact!(4 * content)?)?;
        let quotient = Descent {
            lattice,
            k: k - 1,
            dets,
            minimum,
            meter: self.meter,
            claim: None,
            allows: Some(&allows),
        };
        quotient.run(&OnceLock::new(), &mut |found| {
            for (i, x) in found.basis.chunks(n - 1).enumerate() {
                // The searches for vectors and for planes have not asked.
                if k <= 3 && !allows(x)? {
                    return Ok(());
                }
                basis[i + 1].fill(W::zero());
                lifts.add_combination(x, &mut basis[i + 1])?;
            }
            if k == 2
                || exact!(found.minimum * content)? > exact!(norm * norm)?
                || least.is_least_in(&basis, self.meter)?
            {
                report(Found {
                    det: &exact!(found.det * top / bottom)?,
                    minimum: norm,
                    basis: basis.entries(),
                })?;
            }
            Ok(())
        })
    }
}

/// Vectors that complete the primitive v to a basis, and `norm` times the Gram matrix of their
/// projections. Euclid's algorithm on the coordinates of v leaves it as one of the basis vectors.
fn project<W: Work>(gram: &Matrix<W>, v: &[i64], norm: &W) -> Result<(Matrix<W>, Matrix<W>)> {
    let (n, mut v, mut gram) = (v.len(), v.to_vec(), gram.clone());
    let mut basis: Matrix<W> = Matrix::identity(n)?;
    let place = loop {
        let i = (0..n).filter(|&i| v[i] != 0).min_by_key(|&i| v[i].abs()).unwrap_or(0);
        for j in (0..n).filter(|&j| j != i) {
            let q = v[j] / v[i];
            if q != 0 {
                v[j] %= v[i];
                basis.subtract_row(i, &(-q).into(), j)?;
                subtract_in_gram(&mut gram, i, &(-q).into(), j)?;
            }
        }
        if v[i].abs() == 1 {
            break i;
        }
    };
    let other = |i: usize| -> usize { i + usize::from(i >= place) };
    let mut projection: Matrix<W> = Matrix::zeros(n - 1, n - 1)?;
    for (i, j) in (0..n - 1).flat_map(|i| (0..n - 1).map(move |j| (i, j))) {
        projection[i][j] = exact!(
            norm * gram[other(i)][other(j)] - gram[place][other(i)] * gram[place][other(j)]
        )?;
    }
    Ok((Matrix::from_fn(n - 1, n, |i, j| basis[other(i)][j].clone()), projection))
}
