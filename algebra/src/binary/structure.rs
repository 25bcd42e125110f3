//! The structure of a class group.
//!
//! Generators are added to a subgroup H, whose structure is known exactly, until |H| exceeds half
//! of an upper bound on the class number. Since |H| divides that number, H is then the whole group.

use std::collections::{BTreeMap, HashMap};

use malachite::base::num::factorization::traits::{Factor, Primes};

use super::class_number::Bounds;
use super::reduce::{Kind, kind};
use super::sylow::Sylow;
use super::{ClassGroup, QuadraticForm, ReducedForm, enumerate};
use crate::error::within_limit;
use crate::ring::Work;
use crate::{Integer, Result, limits};

/// A class group as a product of cyclic groups.
///
/// ```
/// let structure = algebra::binary::ClassGroup::new(&-3299)?.structure()?;
/// assert_eq!((structure.order(), structure.invariants()), (27, &[9, 3][..]));
/// assert_eq!(structure.generators()[1].order()?, 3);
/// assert!(structure.is_proven());
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Structure {
    invariants: Vec<u64>,
    generators: Vec<ReducedForm>,
    is_proven: bool,
}

impl Structure {
    /// The class number.
    pub fn order(&self) -> u64 {
        self.invariants.iter().product()
    }

    /// The orders of the cyclic factors. Each is a multiple of the next, and none is 1.
    pub fn invariants(&self) -> &[u64] {
        &self.invariants
    }

    /// A generator of each cyclic factor.
    pub fn generators(&self) -> &[ReducedForm] {
        &self.generators
    }

    /// Whether the result is unconditional, as it is for D > −2³².
    ///
    /// Otherwise the generators still have these orders and are independent. That they generate
    /// the whole group rests on the Riemann hypothesis for the Dedekind zeta function of Q(√D), and
    /// on nothing else.
    pub fn is_proven(&self) -> bool {
        self.is_proven
    }
}

/// A class group with a way to tell its classes apart, and bounds on their number.
pub(super) struct Classes {
    pub(super) identity: ReducedForm,
    bounds: Bounds,
    /// For D > 0: every reduced form in order, each with the position of the first in its cycle.
    cycles: Vec<(QuadraticForm<i64>, usize)>,
}

impl Classes {
    fn new(group: &ClassGroup) -> Result<Self> {
        let (d, identity) = (group.discriminant(), group.identity());
        if d.is_negative() {
            within_limit(
                "the number of bits of a negative discriminant whose class group is asked for",
                d.bits().into(),
                limits::STRUCTURE_BITS,
            )?;
            return Ok(Classes { identity, bounds: Bounds::of(d.to()?), cycles: Vec::new() });
        }
        let mut cycles: Vec<_> = enumerate::reduced_forms(enumerate::within_reach(&d)?)
            .into_iter()
            .map(|form| (form, usize::MAX))
            .collect();
        let (kind, mut count) = (kind(&cycles[0].0)?, 0);
        for first in 0..cycles.len() {
            let (mut at, mut form) = (first, cycles[first].0);
            count += u64::from(cycles[first].1 == usize::MAX);
            while cycles[at].1 == usize::MAX {
                cycles[at].1 = first;
                if let Kind::Indefinite(_) = kind {
                    kind.step(&mut form)?;
                    at = cycles.partition_point(|(other, _)| *other < form);
                }
            }
        }
        Ok(Classes { identity, bounds: Bounds::exactly(count), cycles })
    }

    /// Equal for two forms exactly when their classes are.
    pub(super) fn key(&self, x: &ReducedForm) -> u128 {
        let [a, b, _] = x.coefficients.to::<i128>().expect("the discriminant is within the limits");
        match self.cycles.binary_search_by_key(&(a as i64, b as i64), |(form, _)| (form.a, form.b))
        {
            Ok(position) => self.cycles[position].1 as u128,
            Err(_) => (a as u128) << 64 | u128::from(b as u64),
        }
    }

    /// The e for which x has order pᵉ, and the last of x, xᵖ, … that is not the identity.
    pub(super) fn last_power(&self, x: &ReducedForm, p: u64) -> (u32, ReducedForm) {
        let (mut e, mut last, mut power) = (0, x.clone(), x.clone());
        while self.key(&power) != self.key(&self.identity) {
            let next = power.pow(&i128::from(p));
            (e, last, power) = (e + 1, power, next);
        }
        (e, last)
    }

    /// Forms that generate the group: for D < 0, all the prime forms.
    fn generators(&self) -> impl Iterator<Item = ReducedForm> {
        let group = self.identity.group();
        let firsts = self.cycles.iter().zip(0..).filter(|((_, first), position)| first == position);
        let primes = self.cycles.is_empty().then(u64::primes).into_iter().flatten();
        primes
            .filter_map(|p| group.prime_form(p).ok())
            .chain(firsts.filter_map(|((form, _), _)| group.element(form).ok()))
    }

    /// A multiple of the order of x, given a divisor of the class number. Giant steps go out both
    /// ways from the estimate of the other factor. They end without any hypothesis.
    fn multiple_of_order(&self, x: &ReducedForm, divisor: u64) -> u64 {
        let x = x.pow(&i128::from(divisor));
        let estimate = self.bounds.estimate / divisor as f64;
        let stride = (2.0 * estimate * self.bounds.relative_error).sqrt() as u64 + 1;
        let (mut table, mut power): (HashMap<u128, u64>, _) =
            (HashMap::with_capacity(stride as usize), self.identity.clone());
        for j in 0..stride {
            if table.insert(self.key(&power), j).is_some() {
                return divisor * j;
            }
            power.multiply(Some(&x));
        }
        let (centre, inverse) = (estimate.round() as u64 + stride / 2, power.inverse());
        let mut above = x.pow(&i128::from(centre));
        let mut below = above.clone();
        for distance in (0..).step_by(stride as usize) {
            for (giant, exponent) in
                [(&above, centre + distance), (&below, centre.saturating_sub(distance))]
            {
                if let Some(&j) = table.get(&self.key(giant)).filter(|&&j| j < exponent) {
                    return divisor * (exponent - j);
                }
            }
            above.multiply(Some(&power));
            below.multiply(Some(&inverse));
        }
        unreachable!("the steps upwards meet every exponent")
    }
}

/// Each prime p of a multiple of the order of x, with a generator of the p-part of ⟨x⟩.
fn primary_parts(
    x: &ReducedForm,
    multiple: u64,
) -> impl Iterator<Item = (u64, impl Fn() -> ReducedForm)> {
    multiple
        .factor()
        .into_iter()
        .map(move |(p, e)| (p, move || x.pow(&i128::from(multiple / p.pow(e.into())))))
}

pub(super) fn order(x: &ReducedForm) -> Result<u64> {
    let classes = Classes::new(x.group())?;
    Ok(primary_parts(x, classes.multiple_of_order(x, 1))
        .map(|(p, part)| p.pow(classes.last_power(&part(), p).0))
        .product())
}

pub(super) fn of(group: &ClassGroup) -> Result<Structure> {
    let classes = Classes::new(group)?;
    let mut parts: BTreeMap<u64, Sylow> = BTreeMap::new();
    let order =
        |parts: &BTreeMap<u64, Sylow>| -> u64 { parts.values().map(Sylow::order).product() };
    let has_room = |parts: &BTreeMap<u64, Sylow>, p: u64| -> bool {
        order(parts).saturating_mul(p) <= classes.bounds.upper
    };
    let mut generators = classes.generators();
    while has_room(&parts, 2)
        && let Some(x) = generators.next()
    {
        for (p, part) in primary_parts(&x, classes.multiple_of_order(&x, order(&parts))) {
            if has_room(&parts, p) {
                parts.entry(p).or_insert(Sylow { p, basis: Vec::new() }).insert(&classes, part());
            }
        }
    }
    let is_proven = classes.bounds.is_proven;
    let mut structure = Structure { invariants: Vec::new(), generators: Vec::new(), is_proven };
    for Sylow { p, mut basis } in parts.into_values() {
        basis.sort_by_key(|&(_, e)| std::cmp::Reverse(e));
        for (i, (x, e)) in basis.into_iter().enumerate() {
            if i == structure.invariants.len() {
                structure.invariants.push(p.pow(e));
                structure.generators.push(x);
            } else {
                structure.invariants[i] *= p.pow(e);
                structure.generators[i].multiply(Some(&x));
            }
        }
    }
    Ok(structure)
}
