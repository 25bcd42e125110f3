//! Listing reduced forms, from the roots of the principal polynomial modulo each a.
//!
//! With δ = D mod 2 and b = 2x + δ, there is a form [a,b,c] exactly when a divides
//! x² + δx + (δ − D)/4. The roots modulo a prime power lift from those below, and the Chinese
//! remainder theorem gives the rest.

use malachite::base::num::arithmetic::traits::{CoprimeWith, KroneckerSymbol, ModInverse, ModSqrt};

use super::QuadraticForm;
use crate::error::within_limit;
use crate::ring::Work;
use crate::{BigInt, Result, Ring, limits};

/// A discriminant, as seen modulo primes.
pub(super) trait Residue {
    fn residue(&self, modulus: u64) -> u64;

    /// The Kronecker symbol (D/p) at a prime.
    #[inline]
    fn character(&self, p: u64) -> i8 {
        if p == 2 { self.residue(8).kronecker_symbol(2) } else { jacobi(self.residue(p), p) }
    }

    /// The b in 0..=p with b² ≡ D mod 4p, for a prime p.
    fn square_root_for(&self, p: u64) -> Option<u64> {
        if p == 2 {
            return (0..=2).find(|b| b * b == self.residue(8));
        }
        self.residue(p).mod_sqrt(p).map(|b| if b % 2 == self.residue(2) { b } else { p - b })
    }
}

/// The Jacobi symbol (a/n), for an odd n. It has no branch but the loop's, because proving a
/// class number takes one for each prime up to √|D|.
#[inline]
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    // The sign is bit 1. That bit of n ^ n/2 is set when (2/n) = −1.
    let mut sign: u64 = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        sign ^=
            u64::from(twos) << 1 & (n ^ n >> 1) ^ std::hint::select_unpredictable(a < n, a & n, 0);
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    if n == 1 { 1 - (sign & 2) as i8 } else { 0 }
}

impl Residue for BigInt {
    fn residue(&self, modulus: u64) -> u64 {
        self.modulo(&modulus.into()).map_or(0, |residue| residue.low_word() as u64)
    }
}

impl Residue for i128 {
    #[inline]
    fn residue(&self, modulus: u64) -> u64 {
        self.modulo(&modulus.into()).map_or(0, |residue| residue as u64)
    }
}

pub(super) fn within_reach(d: &BigInt) -> Result<i64> {
    within_limit(
        "the number of bits of a discriminant whose reduced forms are listed",
        d.bits().into(),
        limits::ENUMERATION_BITS,
    )?;
    Ok(d.low_word())
}

/// The least prime factor of each number up to the bound.
fn least_factors(bound: usize) -> Vec<u32> {
    let mut least: Vec<u32> = (0..=bound as u32).collect();
    for p in (2..=bound.isqrt()).rev() {
        (p * p..=bound).step_by(p).for_each(|multiple| least[multiple] = p as u32);
    }
    least
}

/// The form [a, 2x + δ, c], if there is one.
fn form_at(d: i64, a: i64, x: i64) -> Option<QuadraticForm<i64>> {
    let b = 2 * x + d.rem_euclid(2);
    ((b * b - d) % (4 * a) == 0).then(|| QuadraticForm::new(a, b, (b * b - d) / (4 * a)))
}

/// The roots modulo p·q, from those modulo q, a power of p.
pub(super) fn lift(d: i64, p: i64, q: i64, roots: &[u32]) -> Vec<u32> {
    let lifts = roots.iter().flat_map(|&x| (0..p).map(move |t| i64::from(x) + t * q));
    lifts.filter(|&x| form_at(d, p * q, x).is_some()).map(|x| x as u32).collect()
}

/// Whether the root x modulo a gives a primitive form.
pub(super) fn is_primitive_at(d: i64, a: i64, x: u32) -> bool {
    form_at(d, a, x.into()).is_some_and(|form| form.is_primitive())
}

/// Calls `visit` with each primitive [a,b,c] that has 0 < a ≤ bound and 0 ≤ b < 2a.
fn for_each_form(d: i64, bound: usize, mut visit: impl FnMut(QuadraticForm<i64>)) {
    // The roots modulo a are `roots[ends[a - 1]..ends[a]]`.
    let (mut roots, mut ends): (Vec<u32>, Vec<usize>) = (vec![0], vec![0, 1]);
    for (a, p) in least_factors(bound).into_iter().map(|p| p as usize).enumerate().skip(2) {
        let q = std::iter::successors(Some(p), |q| Some(q * p))
            .take_while(|&q| a.is_multiple_of(q))
            .last()
            .unwrap_or(p);
        let (rest, of) = (a / q, |a: usize| ends[a - 1]..ends[a]);
        if a == p && p > 2 {
            let b = i128::from(d).square_root_for(p as u64).map(|b| b as usize);
            let both = b
                .into_iter()
                .flat_map(|b| [b, 2 * p - b].into_iter().take(if b % p == 0 { 1 } else { 2 }));
            roots.extend(both.map(|b| (b / 2) as u32));
        } else if rest == 1 {
            roots.extend(lift(d, p as i64, (q / p) as i64, &roots[of(q / p)]));
        } else if !of(q).is_empty() && !of(rest).is_empty() {
            let inverse = (rest % q).mod_inverse(q).unwrap_or(0) as u64;
            for (i, j) in of(q).flat_map(|i| of(rest).map(move |j| (i, j))) {
                let gap = (roots[i] as usize + a - roots[j] as usize) as u64;
                roots.push(roots[j] + (gap * inverse % q as u64) as u32 * rest as u32);
            }
        }
        ends.push(roots.len());
    }
    for a in 1..=bound {
        let forms =
            roots[ends[a - 1]..ends[a]].iter().filter_map(|&x| form_at(d, a as i64, x.into()));
        forms.filter(QuadraticForm::is_primitive).for_each(&mut visit);
    }
}

/// The primitive reduced forms of a discriminant other than 0, sorted.
pub(super) fn reduced_forms(d: i64) -> Vec<QuadraticForm<i64>> {
    let mut forms: Vec<QuadraticForm<i64>> = Vec::new();
    let root = d.abs().isqrt();
    if root * root == d {
        return (0..root)
            .filter(|&a| (a as u64).coprime_with(root as u64))
            .map(|a| QuadraticForm::new(a, root, 0))
            .collect();
    }
    for_each_form(
        d,
        if d < 0 { (-d / 3).isqrt() } else { root } as usize,
        |QuadraticForm { a, b, .. }| {
            let top = if d < 0 { a } else { root };
            let b = top - (top - b).rem_euclid(2 * a);
            let c = (b * b - d) / (4 * a);
            if d < 0 && (a < c || a == c && b >= 0) {
                forms.push(QuadraticForm::new(a, b, c));
            } else if d > 0 && 2 * a - b <= root {
                forms.extend([QuadraticForm::new(a, b, c), QuadraticForm::new(-a, b, -c)]);
            }
        },
    );
    forms.sort_unstable();
    forms
}
