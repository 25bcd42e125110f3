//! Planes, from a list of short vectors.
//!
//! A plane has one reduced basis v, w, if ties are broken by the coordinates. Where the candidates
//! for w are few enough to list, the products of v with all of them cost far less, in 16-bit
//! lanes, than an enumeration in the projection away from v.

use std::ops::Range;

use super::descent::{Descent, Found, Report};
use super::enumerate::{Shell, Which};
use super::least::precedes;
use super::scan::{Block, LANES, scan};
use crate::ring::Work;
use crate::{Error, Euclidean, Result};

/// The most coordinates in a list. It takes four bytes for each.
const CAPACITY: usize = 1 << 24;

/// The vectors in a part of the list.
const PART: usize = 16 * LANES;

/// Below this dimension projections are cheap, and lists long.
const LEAST_DIMENSION: usize = 5;

/// A linear function that nearly always tells two vectors apart, and so orders them cheaply.
fn key(x: &[i64]) -> i64 {
    x.iter()
        .zip(1u64..)
        .map(|(&x, j)| x * (j.pow(3).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 26) as i64)
        .sum()
}

/// Primitive vectors, sorted by norm, then by |`key`|, and then by coordinates.
pub(super) struct ShortVectors {
    n: usize,
    /// The Gram matrix modulo 2¹⁶. No product exceeds a norm, so that is enough.
    gram: Vec<i16>,
    coordinates: Vec<i16>,
    keys: Vec<i64>,
    /// The coordinates modulo 2.
    parities: Vec<u128>,
    /// Each `LANES` vectors, with coordinate j of all of them side by side.
    blocks: Vec<Block>,
    /// Each norm, and where its vectors end.
    shells: Vec<(i64, usize)>,
}

/// The norm of a vector, its key, and where its coordinates start.
type Entry = (i64, i64, usize);

impl ShortVectors {
    /// The list for planes whose minimum is at most the bound, unless it is too long or too wide.
    pub(super) fn new<W: Work>(search: &Descent<'_, W>, bound: &W) -> Result<Option<Self>> {
        let (lattice, n) = (search.lattice, search.lattice.dimension());
        if n < LEAST_DIMENSION
            || !search.dets.end().has_bits(30)
            || !lattice.gram.entries().iter().all(|entry| entry.has_bits(30))
        {
            return Ok(None);
        }
        // A projection costs more as the dimension grows, so a longer list is then worth scanning.
        let capacity = CAPACITY.min(n << (11 + n.min(20) / 2));
        let mut vectors: Vec<Entry> = Vec::new();
        let (mut found, mut fits): (Vec<i16>, bool) = (Vec::new(), true);
        let mut collect = |low: i64, high: i64, vectors: &mut Vec<Entry>| -> Result<bool> {
            let shell = Shell {
                lattice,
                norms: low.into()..=high.into(),
                which: Which::Primitive,
                meter: search.meter,
                units: None,
            };
            let outcome = shell.for_each(&mut |x, norm| {
                found.extend(x.iter().map(|&x| x as i16));
                fits = found.len() <= capacity && x.iter().all(|x| x.abs() < 1 << 15);
                vectors.push((norm.low_word(), if fits { key(x) } else { 0 }, found.len() - n));
                if fits { Ok(()) } else { Err(Error::Cancelled) }
            });
            if fits { outcome.map(|()| true) } else { Ok(false) }
        };
        // First the candidates for v, whose norms then bound those of w.
        let bound = bound.low_word();
        if !collect(search.minimum.low_word(), bound, &mut vectors)? {
            return Ok(None);
        }
        let most = vectors
            .iter()
            .map(|&(norm, ..)| (search.dets.end().low_word() + norm * norm / 4) / norm)
            .fold(bound, i64::max);
        if most >= 1 << 15 || !collect(bound + 1, most, &mut vectors)? {
            return Ok(None);
        }
        vectors.sort_unstable_by_key(|&(norm, key, start)| (norm, key.abs(), start));
        let coordinates: Vec<i16> =
            vectors.iter().flat_map(|&(.., start)| &found[start..start + n]).copied().collect();
        drop(found);
        let transposed = |group: &[i16], j: usize| -> Block {
            std::array::from_fn(|lane| group.get(lane * n + j).copied().unwrap_or(0))
        };
        let blocks = coordinates
            .chunks(LANES * n)
            .flat_map(|group| (0..n).map(move |j| transposed(group, j)))
            .collect();
        let ends = (1..=vectors.len())
            .filter(|&end| vectors.get(end).is_none_or(|next| next.0 != vectors[end - 1].0));
        let parities = coordinates
            .chunks(n)
            .map(|x| x.iter().fold(0, |bits, &x| bits << 1 | (x & 1) as u128))
            .collect();
        let gram = lattice.gram.entries().iter().map(|entry| entry.low_word() as i16).collect();
        Ok(Some(ShortVectors {
            n,
            gram,
            coordinates,
            keys: vectors.iter().map(|&(_, key, _)| key).collect(),
            parities,
            blocks,
            shells: ends.map(|end| (vectors[end - 1].0, end)).collect(),
        }))
    }

    fn vector(&self, i: usize) -> &[i16] {
        &self.coordinates[i * self.n..][..self.n]
    }

    pub(super) fn planes<W: Work>(
        &self,
        search: &Descent<'_, W>,
        bound: &W,
        report: Report<'_, W>,
    ) -> Result<()> {
        let shells =
            &self.shells[..self.shells.partition_point(|&(norm, _)| norm <= bound.low_word())];
        let (mut start, count) = (0, shells.last().map_or(0, |&(_, end)| end));
        let remaining = |i: usize| -> f64 { ((self.keys.len() - i) as f64).powi(2) };
        // The vectors of a unit go over each part of a long list while that is in the cache.
        let unit = (count / 256).clamp(1, 32);
        for (shell, &(_, end)) in shells.iter().enumerate() {
            for first in (std::mem::replace(&mut start, end)..end).step_by(unit) {
                let fraction =
                    || (remaining(0) - remaining(first)) / (remaining(0) - remaining(count));
                if search.claim.map_or(Ok(true), |claim| claim(&fraction))? {
                    self.planes_through(shell, first..end.min(first + unit), search, report)?;
                }
            }
        }
        Ok(())
    }

    /// The planes whose v is one of these vectors, which lie in one shell.
    fn planes_through<W: Work>(
        &self,
        shell: usize,
        unit: Range<usize>,
        search: &Descent<'_, W>,
        report: Report<'_, W>,
    ) -> Result<()> {
        let (low, high) = (search.dets.start().low_word(), search.dets.end().low_word());
        let (n, a, mut start) = (self.n, self.shells[shell].0, unit.start);
        let product = |row: &[i16], v: &[i16]| -> i16 {
            row.iter().zip(v).fold(0, |sum, (&g, &x)| g.wrapping_mul(x).wrapping_add(sum))
        };
        let images: Vec<i16> = unit
            .clone()
            .flat_map(|i| self.gram.chunks(n).map(move |row| product(row, self.vector(i))))
            .collect();
        let (mut basis, mut hits): (Vec<W>, Vec<(u32, i16)>) = (vec![W::zero(); 2 * n], Vec::new());
        let widen = |target: &mut [W], i: usize| {
            target
                .iter_mut()
                .zip(self.vector(i))
                .for_each(|(entry, &x)| *entry = i64::from(x).into())
        };
        for &(c, end) in
            self.shells[shell..].iter().take_while(|&&(c, _)| a * c - a * a / 4 <= high)
        {
            // The determinant ac − b² is in range, and |2b| ≤ a.
            let (least, most) = (
                (a * c - high).ceiling_sqrt()?,
                if a * c < low { -1 } else { (a * c - low).isqrt().min(a / 2) },
            );
            let start = std::mem::replace(&mut start, end);
            for part in (start / PART..end.div_ceil(PART)).filter(|_| least <= most) {
                for (i, image) in unit.clone().zip(images.chunks(n)) {
                    let places = (part * PART).max(start).max(i + 1)..end.min((part + 1) * PART);
                    search.meter.spend(places.len() as u64 / 16)?;
                    scan(&self.blocks, image, places, least as u16..=most as u16, &mut hits);
                    widen(&mut basis[..n], i);
                    for &(j, b) in &hits {
                        let (j, b) = (j as usize, i64::from(b));
                        if !(2 * b.abs() == a && self.has_earlier_twin(i, j, b.signum())?)
                            && self.is_primitive(i, j, a * c - b * b)?
                        {
                            widen(&mut basis[n..], j);
                            report(Found {
                                det: &(a * c - b * b).into(),
                                minimum: &a.into(),
                                basis: &basis,
                            })?;
                        }
                    }
                }
            }
        }
        Ok(())
    }

    /// Whether w − sign·v, which is as long as w, comes before it. They are vectors i and j.
    #[inline]
    fn has_earlier_twin(&self, i: usize, j: usize, sign: i64) -> Result<bool> {
        let (twin, own) = ((self.keys[j] - sign * self.keys[i]).abs(), self.keys[j].abs());
        if twin != own {
            return Ok(twin < own);
        }
        let [v, w] = [i, j].map(|place| self.vector(place).iter().rev().map(|&x| i64::from(x)));
        Ok(precedes(w.clone().zip(v).map(|(w, v)| w - sign * v), w)?)
    }
    /// Whether the 2×2 minors of vectors i and j are coprime. The square of their gcd divides the
    /// determinant, and 2 divides them all only if the vectors are congruent modulo 2.
    #[inline]
    fn is_primitive(&self, i: usize, j: usize, det: i64) -> Result<bool> {
        let (v, w, mut gcd) = (self.vector(i), self.vector(j), det >> det.trailing_zeros());
        if gcd < 9 || self.parities[i] == self.parities[j] {
            return Ok(self.parities[i] != self.parities[j]);
        }
        for s in (0..self.n).filter(|&s| v[s] != 0) {
            for t in 0..self.n {
                gcd = gcd.try_gcd(
                    &(i64::from(v[s]) * i64::from(w[t]) - i64::from(v[t]) * i64::from(w[s])),
                )?;
                if gcd == 1 {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }
}
