//! Planes, from a list of short vectors.
//!
//! A plane has one reduced basis v, w, if ties are broken by the coordinates. Where the candidates
//! for w are few enough to list, the products of v with all of them cost far less, in 16-bit
//! lanes, than an enumeration in the projection away from v.

use super::descent::{Descent, Found, Report};
use super::enumerate::{Shell, Which, precedes};
use crate::ring::{Work, tuned};
use crate::{Error, Euclidean, Result};

const LANES: usize = 32;

/// The most coordinates in a list. It takes four bytes for each.
const CAPACITY: usize = 1 << 24;

/// Below this dimension projections are cheap, and lists long.
const LEAST_DIMENSION: usize = 8;

/// Primitive vectors, sorted by norm and then by coordinates.
pub(super) struct ShortVectors {
    n: usize,
    /// The Gram matrix modulo 2¹⁶. No product exceeds a norm, so that is enough.
    gram: Vec<i16>,
    coordinates: Vec<i16>,
    /// Each `LANES` vectors, with coordinate j of all of them side by side.
    blocks: Vec<[i16; LANES]>,
    /// Each norm, and where its vectors end.
    shells: Vec<(i64, usize)>,
}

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
        let mut vectors: Vec<(i64, usize)> = Vec::new();
        let (mut found, mut fits): (Vec<i16>, bool) = (Vec::new(), true);
        let mut collect = |low: i64, high: i64, vectors: &mut Vec<(i64, usize)>| -> Result<bool> {
            let shell = Shell {
                lattice,
                norms: low.into()..=high.into(),
                which: Which::Primitive,
                meter: search.meter,
                units: None,
            };
            let outcome = shell.for_each(&mut |x, norm| {
                vectors.push((norm.low_word(), found.len()));
                found.extend(x.iter().map(|&x| x as i16));
                fits = found.len() <= capacity && x.iter().all(|x| x.abs() < 1 << 15);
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
            .map(|&(norm, _)| (search.dets.end().low_word() + norm * norm / 4) / norm)
            .fold(bound, i64::max);
        if most >= 1 << 15 || !collect(bound + 1, most, &mut vectors)? {
            return Ok(None);
        }
        vectors.sort_unstable();
        let coordinates: Vec<i16> =
            vectors.iter().flat_map(|&(_, start)| &found[start..start + n]).copied().collect();
        drop(found);
        let transposed = |group: &[i16], j: usize| -> [i16; LANES] {
            std::array::from_fn(|lane| group.get(lane * n + j).copied().unwrap_or(0))
        };
        let blocks = coordinates
            .chunks(LANES * n)
            .flat_map(|group| (0..n).map(move |j| transposed(group, j)))
            .collect();
        let ends = (1..=vectors.len())
            .filter(|&end| vectors.get(end).is_none_or(|next| next.0 != vectors[end - 1].0));
        let gram = lattice.gram.entries().iter().map(|entry| entry.low_word() as i16).collect();
        Ok(Some(ShortVectors {
            n,
            gram,
            coordinates,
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
        let (low, high) = (search.dets.start().low_word(), search.dets.end().low_word());
        let shells =
            &self.shells[..self.shells.partition_point(|&(norm, _)| norm <= bound.low_word())];
        let (mut basis, mut hits): (Vec<W>, Vec<(u32, i16)>) =
            (vec![W::zero(); 2 * self.n], Vec::new());
        let (mut shell, count) = (0, shells.last().map_or(0, |&(_, end)| end));
        for i in 0..count {
            shell += usize::from(i == shells[shell].1);
            let remaining =
                |i: usize| -> f64 { ((self.coordinates.len() / self.n - i) as f64).powi(2) };
            if let Some(claim) = search.claim
                && !claim(&|| (remaining(0) - remaining(i)) / (remaining(0) - remaining(count)))?
            {
                continue;
            }
            let (v, a, mut start) = (self.vector(i), shells[shell].0, i + 1);
            let image: Vec<i16> = self
                .gram
                .chunks(self.n)
                .map(|row| {
                    row.iter().zip(v).fold(0, |sum, (&g, &x)| g.wrapping_mul(x).wrapping_add(sum))
                })
                .collect();
            basis.iter_mut().zip(v).for_each(|(entry, &x)| *entry = i64::from(x).into());
            for &(c, end) in
                self.shells[shell..].iter().take_while(|&&(c, _)| a * c - a * a / 4 <= high)
            {
                // The determinant ac − b² is in range, and |2b| ≤ a.
                let (least, most) = (
                    (a * c - high).ceiling_sqrt()?,
                    if a * c < low { -1 } else { (a * c - low).isqrt().min(a / 2) },
                );
                let places = std::mem::replace(&mut start, end)..end;
                if least > most {
                    continue;
                }
                search.meter.spend(places.len() as u64 / 16)?;
                self.scan(&image, places, least as u16, most as u16, &mut hits);
                for &(j, b) in &hits {
                    let (w, b) = (self.vector(j as usize), i64::from(b));
                    let third = v
                        .iter()
                        .zip(w)
                        .rev()
                        .map(|(&v, &w)| i64::from(w) - b.signum() * i64::from(v));
                    if !(2 * b.abs() == a
                        && precedes(third, w.iter().rev().map(|&w| i64::from(w)))?)
                        && is_primitive(v, w, a * c - b * b)?
                    {
                        basis[self.n..]
                            .iter_mut()
                            .zip(w)
                            .for_each(|(entry, &x)| *entry = i64::from(x).into());
                        report(Found {
                            det: &(a * c - b * b).into(),
                            minimum: &a.into(),
                            basis: &basis,
                        })?;
                    }
                }
            }
        }
        Ok(())
    }

    /// Lists the places whose vectors have a product b with `image` with `least` ≤ |b| ≤ `most`.
    #[inline(never)]
    fn scan(
        &self,
        image: &[i16],
        places: std::ops::Range<usize>,
        least: u16,
        most: u16,
        hits: &mut Vec<(u32, i16)>,
    ) {
        hits.clear();
        tuned(
            #[inline(always)]
            || {
                for block in places.start / LANES..places.end.div_ceil(LANES) {
                    let mut products: [i16; LANES] = [0; LANES];
                    for (column, &factor) in self.blocks[block * self.n..].iter().zip(image) {
                        for (product, &x) in products.iter_mut().zip(column) {
                            *product = product.wrapping_add(x.wrapping_mul(factor));
                        }
                    }
                    let mut mask: u32 = 0;
                    for (lane, product) in products.iter().enumerate() {
                        mask |=
                            u32::from(product.unsigned_abs().wrapping_sub(least) <= most - least)
                                << lane;
                    }
                    while mask != 0 {
                        let lane = mask.trailing_zeros() as usize;
                        if places.contains(&(block * LANES + lane)) {
                            hits.push(((block * LANES + lane) as u32, products[lane]));
                        }
                        mask &= mask - 1;
                    }
                }
            },
        );
    }
}

/// Whether the 2×2 minors are coprime. Their gcd divides the determinant.
#[inline]
fn is_primitive(v: &[i16], w: &[i16], det: i64) -> Result<bool> {
    let mut gcd = det;
    for i in (0..v.len()).rev().filter(|&i| v[i] != 0) {
        for j in 0..v.len() {
            let minor = i64::from(v[i]) * i64::from(w[j]) - i64::from(v[j]) * i64::from(w[i]);
            if minor.abs() == 1 {
                return Ok(true);
            } else if minor != 0 {
                gcd = gcd.try_gcd(&minor)?;
            }
            if gcd == 1 {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
