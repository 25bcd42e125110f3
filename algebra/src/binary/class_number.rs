//! Bounds on the class number of a negative discriminant that lie within a factor 2 of each other.

use std::f64::consts::PI;

use malachite::base::num::factorization::traits::Primes;

use super::enumerate::{Residue, is_primitive_at, lift, reduced_forms};
use crate::ring::Work;

/// The most bits of |D| for which the bounds are proven, since counting is then fast enough.
const PROVEN_BITS: u64 = 32;

pub(super) struct Bounds {
    /// At least h, and less than 2h.
    pub(super) upper: u64,
    /// These two only steer a search.
    pub(super) estimate: f64,
    pub(super) relative_error: f64,
    pub(super) is_proven: bool,
}

impl Bounds {
    pub(super) fn exactly(h: u64) -> Self {
        Bounds { upper: h, estimate: h as f64, relative_error: 0.0, is_proven: true }
    }

    pub(super) fn of(d: i128) -> Self {
        if d.bits() <= PROVEN_BITS { by_counting(d as i64) } else { by_euler_product(d) }
    }
}

/// Every primitive [a,b,c] with −a < b ≤ a is reduced if 4a² < |D|, and none is if 3a² > |D|. Their
/// number for each a is multiplicative, so a sieve finds it.
fn by_counting(d: i64) -> Bounds {
    let (all, some) = (((-d - 1) / 4).isqrt() as usize, (-d / 3).isqrt() as usize);
    let mut counts: Vec<u16> = vec![1; some + 1];
    for p in usize::primes_less_than_or_equal_to(&some) {
        let character = i128::from(d).character(p as u64);
        if character != 0 {
            let mut a = p;
            while let Some(count) = counts.get_mut(a) {
                *count *= (1 + character) as u16;
                a += p;
            }
            continue;
        }
        let (mut q, mut roots): (usize, Vec<u32>) = (1, vec![0]);
        while q * p <= some {
            roots = lift(d, p as i64, q as i64, &roots);
            q *= p;
            let count = roots.iter().filter(|&&x| is_primitive_at(d, q as i64, x)).count() as u16;
            (1..=some / q)
                .filter(|rest| !rest.is_multiple_of(p))
                .for_each(|rest| counts[rest * q] *= count);
        }
    }
    let up_to =
        |bound: usize| -> u64 { counts[1..=bound].iter().map(|&count| u64::from(count)).sum() };
    let (lower, upper) = (up_to(all), up_to(some));
    if upper >= 2 * lower {
        return Bounds::exactly(reduced_forms(d).len() as u64);
    }
    // The fundamental domain has area π/3, and its part above height 1 has area 1.
    Bounds { upper, estimate: lower as f64 * PI / 3.0, relative_error: 0.01, is_proven: true }
}

/// The class number formula h = √|D|/π · L(1, χ) · Π(1 − χ(p)/p), over the primes of the conductor.
///
/// Under GRH for the zeta function of Q(√D), Belabas and Friedman (Computing the residue of the
/// Dedekind zeta function, arXiv:1305.0035, Theorem 1) bound the error in log L(1, χ) of a smoothed
/// sum over the prime powers below X.
fn by_euler_product(d: i128) -> Bounds {
    // Their bound grows with the discriminant of the field, which is at most |D|.
    let log_d = (-d as f64).ln();
    let error_at = |x: f64| -> f64 {
        let theorem = 2.324 * log_d / (x.sqrt() * (3.0 * x).ln())
            * ((1.0 + 3.88 / (x / 9.0).ln()) * (1.0 + 2.0 / log_d.sqrt()).powi(2)
                + 4.26 / (x.sqrt() * log_d));
        // Primes of the conductor above X go unseen. The last term is for rounding.
        theorem + log_d / (x.ln() * (x - 1.0)) + 1e-6
    };
    // A longer sum shortens the search that follows it.
    let mut x = (6.0 * (log_d / 5.0).exp()).max(2000.0);
    while error_at(x) > 0.34 {
        x *= 1.1;
    }

    let (mut field, mut conductor_factor) = (d, 1.0);
    let mut sums: [(f64, f64); 2] = [(x, 0.0), (x / 9.0, 0.0)];
    let weights = sums.map(|(x, _)| x.sqrt() * x.ln());
    for p in u64::primes_less_than_or_equal_to(&(x as u64)) {
        let (mut character, square, before) = (field.character(p), i128::from(p * p), field);
        while character == 0 && field % square == 0 && (field / square).rem_euclid(4) < 2 {
            field /= square;
            character = field.character(p);
        }
        if field != before {
            conductor_factor *= 1.0 - f64::from(character) / p as f64;
        }
        // The prime ideals above p, less the prime itself, leave χ(p)ᵐ times the term of pᵐ.
        let (mut power, mut sign, mut m) = (p as f64, f64::from(character), 1.0);
        while power < x {
            let tail = (p as f64).ln() / power.sqrt();
            for ((bound, sum), weight) in sums.iter_mut().zip(weights) {
                if power < *bound {
                    *sum += sign * (weight / (m * power) - tail);
                }
            }
            (power, sign, m) = (power * p as f64, sign * f64::from(character), m + 1.0);
        }
    }
    let log_l = 3.0 * (sums[0].1 - sums[1].1) / (2.0 * x.sqrt() * (3.0 * x).ln());
    let estimate = (-d as f64).sqrt() / PI * log_l.exp() * conductor_factor;
    // e^(2·0.34) < 2.
    Bounds {
        upper: (estimate * error_at(x).exp()) as u64,
        estimate,
        relative_error: 3.0 / (x.sqrt() * x.ln()),
        is_proven: false,
    }
}
