//! The vectors whose norm lies in a range: the enumeration of Fincke and Pohst.
//!
//! Floating point chooses the candidates for every coordinate but the last, which is solved for in
//! integers. No vector is lost. Coordinates are below 2³¹ and each μ is at most 1/2 and known to
//! 2⁻⁵⁰, so a centre, a sum of n products, is off by less than n(n + 4)·2⁻²². Every distance to a
//! centre is shortened by more than that. The other errors are relative, of a few hundred times
//! 2⁻⁵⁰ at most, and the radius is enlarged by 2⁻⁴⁰. Where those margins may be most of what
//! is left of the bound, and that is still much, it is worked out exactly.

use std::ops::RangeInclusive;

use super::lll::Reduced;
use super::meter::{Claim, Meter};
use crate::ring::{Work, exact, gcd_of};
use crate::{BigInt, Error, Euclidean, Matrix, Overflow, Result, Ring, det, limits, restrict};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Which {
    /// One of ±x, with its last non-zero coordinate positive. They come in increasing order, by
    /// the coordinates from the last.
    All,
    /// The primitive ones among those.
    Primitive,
    /// One of ±x, with the largest last coordinates first. That meets an exact norm soonest.
    Greedy,
    /// Those whose last coordinate is 1.
    Affine,
}

pub(super) struct Shell<'a, W> {
    pub(super) lattice: &'a Reduced<W>,
    pub(super) norms: RangeInclusive<W>,
    pub(super) which: Which,
    pub(super) meter: &'a Meter<'a>,
    /// A unit is a choice of the coordinates from this one up. For 0, it is a vector found.
    pub(super) units: Option<(usize, Claim<'a>)>,
}

type Visit<'a, W> = &'a mut dyn FnMut(&[i64], &W) -> Result<()>;

#[derive(Clone, Default)]
struct Level {
    /// The norm of the Gram–Schmidt vector as a share of the bound, and its reciprocal.
    weight: f64,
    room: f64,
    /// The share of the bound that the later coordinates leave.
    left: f64,
    /// What was left when that was last worked out exactly.
    known: f64,
    centre: f64,
    first: i64,
    last: i64,
    /// The last coordinate that has changed since the centre was computed.
    stale: usize,
}

const SLACK: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;

fn too_far(coordinate: impl ToString) -> Error {
    Error::limit(
        "a coordinate of a vector that the search must visit",
        coordinate,
        limits::SEARCH_COORDINATE,
    )
}

/// ⌊y⌋, or 1 more if y is within 2⁻²⁰ of that, for |y| < 2³¹.
#[inline(always)]
fn floor(y: f64) -> i64 {
    const OFFSET: i64 = 1 << 32;
    (y + OFFSET as f64) as i64 - OFFSET
}

impl<W: Work> Shell<'_, W> {
    /// What is left of the bound, as a fraction, once the coordinates from i on have their share.
    fn remainder(&self, x: &[i64], i: usize) -> Result<(BigInt, BigInt)> {
        let (n, d) = (x.len(), &self.lattice.minors[i]);
        // The first i basis vectors, and that part of x.
        let vectors = Matrix::from_fn(i + 1, n, |row, j| {
            BigInt::from(if row == i && j >= i { x[j] } else { (row == j && j < i).into() })
        });
        let minor: BigInt = det(&restrict(&self.lattice.gram.map(W::to_big), &vectors)?)?;
        Ok((self.norms.end().to_big() * d - minor, d.clone()))
    }

    /// The part of the bound that the levels share, as a fraction. In the affine case the last
    /// vector has had its own.
    fn bound(&self) -> (BigInt, BigInt) {
        let (n, d, bound) =
            (self.lattice.dimension(), &self.lattice.minors, self.norms.end().to_big());
        if self.which == Which::Affine {
            (bound * &d[n - 1] - &d[n], d[n - 1].clone())
        } else {
            (bound, BigInt::one())
        }
    }

    #[cold]
    fn refine(&self, level: &mut Level, x: &[i64], i: usize) -> Result<()> {
        let ((top, bottom), (left, scale)) = (self.bound(), self.remainder(x, i + 1)?);
        let share = (left.max(BigInt::zero()) * bottom).ratio(&(top.max(BigInt::one()) * scale));
        // The last term outweighs what `ratio` loses on the tiniest and the hugest quotients.
        level.left = share * SLACK + 0.5f64.powi(300);
        level.known = level.left;
        Ok(())
    }

    fn levels(&self) -> Option<Vec<Level>> {
        let (n, d, (top, bottom)) = (self.lattice.dimension(), &self.lattice.minors, self.bound());
        if top.is_negative() || self.norms.is_empty() {
            return None;
        }
        let top = top.max(BigInt::one());
        let level = |i: usize| -> Level {
            let (norm, bound) = (&d[i + 1] * &bottom, &d[i] * &top);
            Level {
                weight: norm.ratio(&bound),
                room: bound.ratio(&norm),
                left: SLACK,
                known: 1.0,
                stale: n - 1,
                ..Level::default()
            }
        };
        Some((0..n).map(level).collect())
    }

    /// Calls `visit` with the coordinates and the norm of each vector.
    pub(super) fn for_each(&self, visit: Visit<'_, W>) -> Result<()> {
        let Some(mut levels) = self.levels() else { return Ok(()) };
        let (n, affine) = (levels.len(), self.which == Which::Affine);
        let margin = ((n + 4) * (n + 1)) as f64 * 0.5f64.powi(22);
        let mut last = LastCoordinate::new(&self.lattice.gram)?;
        // Entry j of row i is minus the sum of μ(t,i)·x[t] over t ≥ j.
        let (mut x, mut centres): (Vec<i64>, Matrix<f64>) =
            (vec![0; n], Matrix::from_fn(n, n + 1, |_, _| 0.0));
        // x is 0 from this coordinate on.
        let (mut i, mut zeros) = (n - 1, n);
        if affine {
            (x[n - 1], i) = (1, n - 2);
        }
        let top = i;
        let split = self.units.map_or(usize::MAX, |(split, _)| split);
        loop {
            self.meter.spend(1)?;
            let (sums, mu, stale) = (&mut centres[i], &self.lattice.mu[i], levels[i].stale);
            for j in (i + 1..stale + 1).rev() {
                sums[j] = sums[j + 1] - mu[j] * x[j] as f64;
            }
            let below = if i == 0 { &mut last.stale } else { &mut levels[i - 1].stale };
            *below = stale.max(*below);
            let level = &mut levels[i];
            (level.centre, level.stale) = (sums[i + 1], (i + 1).min(n - 1));
            if level.left * level.room > 4096.0 && level.left < level.known / 1024.0 && i > 0 {
                self.refine(level, &x, i)?;
            }
            let radius = (level.left * level.room).sqrt() + margin;
            let is_near = level.centre.abs() + radius < limits::SEARCH_COORDINATE as f64;
            if !is_near && i > 0 {
                return Err(too_far(format!("about {:.0e}", level.centre.abs() + radius)));
            }
            (level.first, level.last) = if is_near {
                (-floor(radius - level.centre), floor(radius + level.centre))
            } else {
                (0, 0)
            };
            let leading = zeros == i + 1 && !affine;
            if leading {
                *(if self.which == Which::Greedy { &mut level.last } else { &mut level.first }) = 0;
            }
            if i == 0 && level.first <= level.last {
                self.complete(&mut x, leading, &mut last, &levels, visit)?;
            }
            if i > 0 {
                x[i] = levels[i].first - 1;
            } else {
                i = 1;
            }
            // The next value at the lowest level that has one.
            loop {
                if i > top {
                    return Ok(());
                }
                x[i] += 1;
                if x[i] > levels[i].last {
                    i += 1;
                } else if i != split || self.claim(&x, &levels, i)? {
                    break;
                }
            }
            if zeros <= i + 1 {
                zeros = if x[i] == 0 { i } else { i + 1 };
            }
            let distance = ((x[i] as f64 - levels[i].centre).abs() - margin).max(0.0);
            levels[i - 1].left = (levels[i].left - distance * distance * levels[i].weight).max(0.0);
            levels[i - 1].known = levels[i].known;
            i -= 1;
        }
    }

    fn claim(&self, x: &[i64], levels: &[Level], from: usize) -> Result<bool> {
        let within = |fraction: f64, (x, level): (&i64, &Level)| -> f64 {
            ((x - level.first) as f64 + fraction) / (level.last - level.first + 1) as f64
        };
        self.units.map_or(Ok(true), |(_, claim)| {
            claim(&|| x.iter().zip(levels).skip(from.max(1)).fold(0.0, within))
        })
    }

    /// Visits each vector that has these later coordinates, which are all 0 if `leading`.
    fn complete(
        &self,
        x: &mut [i64],
        leading: bool,
        last: &mut LastCoordinate<'_, W>,
        levels: &[Level],
        visit: Visit<'_, W>,
    ) -> Result<()> {
        last.refresh(x)?;
        let common: i64 = if self.which == Which::Primitive { gcd_of(&x[1..])? } else { 1 };
        for (mut first, mut end) in last.solve(&self.norms)?.into_iter().flatten() {
            if leading {
                first = first.max(W::one());
                end = if common == 0 { end.min(W::one()) } else { end };
            }
            if first > end {
                continue;
            }
            let near = |value: &W| -> Result<i64> {
                if value.bits() < 32 { Ok(value.low_word()) } else { Err(too_far(value)) }
            };
            for value in near(&first)?..=near(&end)? {
                self.meter.spend(1)?;
                x[0] = value;
                let is_wanted = common == 1 || value.try_gcd(&common)? == 1;
                if is_wanted && (!matches!(self.units, Some((0, _))) || self.claim(x, levels, 0)?) {
                    visit(x, &last.norm(value)?)?;
                }
            }
        }
        Ok(())
    }
}

/// The norm as an exact polynomial in x₀, kept up to date only where it is needed.
struct LastCoordinate<'a, W> {
    gram: &'a Matrix<W>,
    /// Row j: the products of the earlier basis vectors with the part of x from j on.
    products: Matrix<W>,
    /// The norms of those parts.
    norms: Vec<W>,
    stale: usize,
}

impl<'a, W: Work> LastCoordinate<'a, W> {
    fn new(gram: &'a Matrix<W>) -> Result<Self> {
        let n = gram.row_count();
        Ok(LastCoordinate {
            gram,
            products: Matrix::zeros(n + 1, n)?,
            norms: vec![W::zero(); n + 1],
            stale: n - 1,
        })
    }

    fn refresh(&mut self, x: &[i64]) -> Result<(), Overflow> {
        for j in (1..=std::mem::take(&mut self.stale)).rev() {
            let (value, (row, later)) = (W::from(x[j]), self.products.row_pair(j, j + 1));
            self.norms[j] =
                exact!(self.norms[j + 1] + value * (2 * later[j] + self.gram[j][j] * value))?;
            for ((sum, later), entry) in row[..j].iter_mut().zip(later).zip(&self.gram[j]) {
                *sum = exact!(later + entry * value)?;
            }
        }
        Ok(())
    }

    fn norm(&self, value: i64) -> Result<W, Overflow> {
        let value = W::from(value);
        exact!(self.norms[1] + value * (2 * self.products[1][0] + self.gram[0][0] * value))
    }

    /// The intervals of x₀ with a norm N in the range. With y = a·x₀ + h, y² = a·(N − rest) + h².
    fn solve(&self, range: &RangeInclusive<W>) -> Result<[Option<(W, W)>; 2], Overflow> {
        let (a, h) = (&self.gram[0][0], &self.products[1][0]);
        let square =
            |norm: &W| -> Result<W, Overflow> { exact!(a * (norm - self.norms[1]) + h * h) };
        let outer = square(range.end())?;
        if outer.is_negative() {
            return Ok([None, None]);
        }
        let (inner, outer) = (square(range.start())?.ceiling_sqrt()?, outer.floor_sqrt());
        let between = |low: &W, high: &W| -> Result<Option<(W, W)>, Overflow> {
            Ok(Some((exact!(low - h)?.ceiling_over(a)?, exact!(high - h)?.floor_over(a)?)))
        };
        Ok(if inner > outer {
            [None, None]
        } else if inner.is_zero() {
            [between(&outer.try_neg()?, &outer)?, None]
        } else {
            [between(&outer.try_neg()?, &inner.try_neg()?)?, between(&inner, &outer)?]
        })
    }
}
