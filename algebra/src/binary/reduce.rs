//! Reduction, for every kind of discriminant.

use super::{QuadraticForm, Substitution};
use crate::Overflow;
use crate::ring::{Work, exact};

pub(super) enum Kind<W> {
    Definite,
    /// With ⌊√D⌋.
    Indefinite(W),
    /// With √D, which may be 0.
    Square(W),
}

pub(super) fn kind<W: Work>(f: &QuadraticForm<W>) -> Result<Kind<W>, Overflow> {
    let d = f.disc()?;
    if d.is_negative() {
        return Ok(Kind::Definite);
    }
    let root = d.floor_sqrt();
    Ok(if exact!(root * root)? == d { Kind::Square(root) } else { Kind::Indefinite(root) })
}

pub(super) fn is_reduced<W: Work>(f: &QuadraticForm<W>) -> Result<bool, Overflow> {
    kind(f)?.accepts(f)
}

impl<W: Work> Kind<W> {
    fn accepts(&self, QuadraticForm { a, b, c }: &QuadraticForm<W>) -> Result<bool, Overflow> {
        let size = a.try_abs()?;
        Ok(match self {
            Kind::Definite => {
                let (b, c) = (b.negated_if(a.is_negative())?, c.try_abs()?);
                size.try_neg()? < b && b <= size && (size < c || size == c && !b.is_negative())
            }
            Kind::Indefinite(root) => {
                b <= root && exact!(2 * size - b)? <= *root && *root < exact!(2 * size + b)?
            }
            Kind::Square(root) => {
                b == root && c.is_zero() && (root.is_zero() || !a.is_negative() && a < root)
            }
        })
    }

    /// Applies x ↦ x + ty, with the t that brings b into its range, and returns t.
    pub(super) fn normalize(&self, f: &mut QuadraticForm<W>) -> Result<W, Overflow> {
        let (negative, size) = (f.a.is_negative(), f.a.try_abs()?);
        let top = match self {
            Kind::Indefinite(root) => root.max(&size).clone(),
            _ if negative => exact!(size - 1)?,
            _ => size.clone(),
        };
        let t = exact!(top - f.b)?.floor_over(&exact!(size + size)?)?.negated_if(negative)?;
        let mean = exact!(f.b + f.a * t)?;
        (f.b, f.c) = (exact!(mean + mean - f.b)?, exact!(f.c + t * mean)?);
        Ok(t)
    }

    /// Applies [`Substitution::step`], and returns its t. On a reduced indefinite form this gives
    /// the next in the cycle.
    pub(super) fn step(&self, f: &mut QuadraticForm<W>) -> Result<W, Overflow> {
        std::mem::swap(&mut f.a, &mut f.c);
        f.b = f.b.try_neg()?;
        self.normalize(f)
    }
}

/// The reduced form. The steps are multiplied onto `matrix`, if there is one.
pub(crate) fn reduced<W: Work>(
    f: &QuadraticForm<W>,
    mut matrix: Option<&mut Substitution<W>>,
) -> Result<QuadraticForm<W>, Overflow> {
    let (kind, mut f) = (kind(f)?, f.clone());
    let mut record = |step: Substitution<W>| -> Result<(), Overflow> {
        matrix
            .as_deref_mut()
            .map_or(Ok(()), |matrix| matrix.then(&step).map(|product| *matrix = product))
    };
    if kind.accepts(&f)? {
        return Ok(f);
    }
    if let Kind::Square(root) = &kind {
        let step = to_isotropic(&f, root)?;
        f = f.under(&step.0)?;
        return record(step).map(|()| f);
    }
    record(Substitution([[W::one(), kind.normalize(&mut f)?], [W::zero(), W::one()]]))?;
    while !kind.accepts(&f)? {
        record(Substitution::step(kind.step(&mut f)?)?)?;
    }
    Ok(f)
}

/// For D = n²: takes as second vector the zero of f that makes b = n, and then reduces a modulo n.
fn to_isotropic<W: Work>(f: &QuadraticForm<W>, n: &W) -> Result<Substitution<W>, Overflow> {
    let (q, s) = if f.a.is_zero() && f.b == *n {
        (exact!(-2 * f.c)?, exact!(f.b + n)?)
    } else {
        (exact!(n - f.b)?, exact!(2 * f.a)?)
    };
    let (g, p, minus_r) = s.try_extended_gcd(&q)?;
    let basis = Substitution([[p, exact!(q / g)?], [minus_r.try_neg()?, exact!(s / g)?]]);
    let t = if n.is_zero() { W::zero() } else { f.under(&basis.0)?.a.floor_over(n)?.try_neg()? };
    basis.then(&Substitution([[W::one(), W::zero()], [t, W::one()]]))
}
