//! Cycles of reduced forms, and equivalence.

use super::reduce::{Kind, kind, reduced};
use super::{Product, QuadraticForm, Substitution};
use crate::ring::{Work, exactly};
use crate::{BigInt, Error, Result, Ring, limits};

type Form = QuadraticForm<BigInt>;

/// The share of a limit that a discriminant with this square root gets.
fn allowance<W: Work>(limit: u64, root: &W) -> u64 {
    limit / root.bits().div_ceil(32)
}

pub(super) fn forms<W: Work>(f: &QuadraticForm<W>) -> Result<Vec<QuadraticForm<W>>> {
    let (kind, mut form) = (kind(f)?, reduced(f, None)?);
    let mut cycle: Vec<QuadraticForm<W>> = vec![form.clone()];
    for _ in 1..length(&kind, &form, limits::CYCLE_FORMS)? {
        kind.step(&mut form)?;
        cycle.push(form.clone());
    }
    Ok(cycle)
}

fn length<W: Work>(kind: &Kind<W>, start: &QuadraticForm<W>, limit: u64) -> Result<u64> {
    let Kind::Indefinite(root) = kind else { return Ok(1) };
    let (mut form, limit) = (start.clone(), allowance(limit, root));
    for steps in 1..=limit {
        kind.step(&mut form)?;
        if form == *start {
            return Ok(steps);
        }
    }
    Err(Error::CycleTooLong { form: start.to_string(), limit })
}

/// If the reduced forms are equivalent, the steps from one to the other, and whether they start at g.
fn distance<W: Work>(f: &QuadraticForm<W>, g: &QuadraticForm<W>) -> Result<Option<(u64, bool)>> {
    if f == g {
        return Ok(Some((0, false)));
    }
    let kind = kind(f)?;
    let Kind::Indefinite(root) = &kind else { return Ok(None) };
    if f.disc()? != g.disc()? || f.content()? != g.content()? {
        return Ok(None);
    }
    let (mut after_f, mut after_g, limit) =
        (f.clone(), g.clone(), allowance(limits::CYCLE_STEPS, root));
    for steps in 1..=limit {
        kind.step(&mut after_f)?;
        kind.step(&mut after_g)?;
        if after_f == *g || after_g == *f {
            return Ok(Some((steps, after_f != *g)));
        } else if after_f == *f {
            return Ok(None);
        }
    }
    Err(Error::CycleTooLong { form: f.to_string(), limit })
}

pub(super) fn is_equivalent(f: &Form, g: &Form) -> Result<bool> {
    exactly!(BigInt, |f, g| distance(&reduced(f, None)?, &reduced(g, None)?)
        .map(|found| found.is_some()))
}

/// Moves a reduced indefinite form one place along its cycle, and returns the matrix that does so.
pub(crate) fn step(form: &mut Form) -> Result<Substitution<BigInt>> {
    Ok(Substitution::step(kind(form)?.step(form)?)?)
}

/// The product of this many steps from a reduced form.
fn walk(start: &Form, steps: u64) -> Result<Substitution<BigInt>> {
    let (kind, mut form, mut product) = (kind(start)?, start.clone(), Product::default());
    for _ in 0..steps {
        product.push(Substitution::step(kind.step(&mut form)?)?)?;
    }
    Ok(product.finish()?)
}

pub(super) fn witness(f: &Form, g: &Form) -> Result<Option<Substitution<BigInt>>> {
    let (mut from_f, mut from_g) = (Substitution::identity(), Substitution::identity());
    let (f, g) = (&reduced(f, Some(&mut from_f))?, &reduced(g, Some(&mut from_g))?);
    let Some((steps, backwards)) = exactly!(BigInt, |f, g| distance(f, g))? else {
        return Ok(None);
    };
    let between = if backwards { walk(g, steps)?.inverse()? } else { walk(f, steps)? };
    Ok(Some(from_f.then(&between)?.then(&from_g.inverse()?)?))
}

/// Matrices that, with −1, generate the stabiliser of a reduced form in SL₂(Z).
pub(crate) fn automorphs(f: &Form) -> Result<Vec<Substitution<BigInt>>> {
    if let Kind::Indefinite(_) = kind(f)? {
        let steps = exactly!(BigInt, |f| length(&kind(f)?, f, limits::CYCLE_STEPS))?;
        return Ok(vec![walk(f, steps)?]);
    }
    // The rotations of order 4 and 6, and the shear that fixes x².
    let candidates = [
        Substitution::step(BigInt::zero())?,
        Substitution::step(BigInt::one())?,
        Substitution([[1, 0], [1, 1]].map(|row| row.map(BigInt::from))),
    ];
    Ok(candidates.into_iter().filter(|matrix| f.under(&matrix.0).as_ref() == Ok(f)).collect())
}
