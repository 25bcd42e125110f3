//! What the few shortest vectors say of a lattice: its reflections, and an invariant.

use super::enumerate::{Shell, Which};
use super::lll::Reduced;
use super::meter::Meter;
use crate::matrix::add_multiple;
use crate::ring::{Work, dot, exact, gcd_of};
use crate::{Error, Result};

/// A root r, and the functional x ↦ 2(r,x)/(r,r), which is integral.
pub(super) type Root<W> = (Vec<W>, Vec<W>);

/// The primitive vectors up to a norm, in the order of [`Which::All`], unless they are many. Z128
/// has 2¹⁴ up to norm 2.
fn few_vectors<W: Work>(
    lattice: &Reduced<W>,
    bound: &W,
    meter: &Meter<'_>,
) -> Result<Option<Vec<Vec<W>>>> {
    let (mut vectors, most): (Vec<Vec<W>>, usize) =
        (Vec::new(), 256.max(4 * lattice.dimension().pow(2)));
    let outcome = Shell {
        lattice,
        norms: W::one()..=bound.clone(),
        which: Which::Primitive,
        meter,
        units: None,
    }
    .for_each(&mut |x, _| {
        vectors.push(x.iter().map(|&x| x.into()).collect());
        crate::error::within_limit(
            "the number of short vectors",
            vectors.len() as u128,
            most as u64,
        )
    });
    match outcome {
        Err(Error::Limit { .. }) => Ok(None),
        outcome => outcome.map(|()| Some(vectors)),
    }
}

/// The norms at which roots are likely, increasing: once and twice the content, and the norm of
/// each basis vector.
fn landmarks<W: Work>(lattice: &Reduced<W>) -> Result<Vec<W>> {
    let mut norms: Vec<W> = Vec::new();
    for norm in (0..lattice.dimension())
        .map(|i| lattice.gram[i][i].clone())
        .chain([gcd_of(lattice.gram.entries())?])
    {
        norms.extend([exact!(2 * norm)?, norm]);
    }
    norms.sort();
    norms.dedup();
    Ok(norms)
}

/// A base of the roots up to the largest of those norms that has few vectors.
pub(super) fn simple_roots<W: Work>(
    lattice: &Reduced<W>,
    meter: &Meter<'_>,
) -> Result<Vec<Root<W>>> {
    let (mut vectors, mut roots): (Vec<Vec<W>>, Vec<Root<W>>) = (Vec::new(), Vec::new());
    for bound in landmarks(lattice)? {
        let Some(more) = few_vectors(lattice, &bound, meter)? else { break };
        vectors = more;
    }
    // In increasing order, a positive root is simple unless it is acute to an earlier simple one.
    for x in vectors {
        if roots.iter().try_fold(true, |all, (_, coroot)| {
            Ok::<_, Error>(all && !dot(coroot, &x)?.is_positive())
        })? {
            let image: Vec<W> =
                lattice.gram.rows().map(|row| dot(row, &x)).collect::<Result<_, _>>()?;
            let norm = dot(&image, &x)?;
            if exact!(2 * gcd_of(&image)?)?.modulo(&norm)?.is_zero() {
                roots.push((
                    x,
                    image.iter().map(|entry| exact!(2 * entry / norm)).collect::<Result<_, _>>()?,
                ));
            }
        }
    }
    Ok(roots)
}

/// Reflects x until it is acute or orthogonal to each of these simple roots.
pub(super) fn make_dominant<W: Work>(
    x: &mut [W],
    roots: &[&Root<W>],
    meter: &Meter<'_>,
) -> Result<()> {
    let mut settled: usize = 0;
    for (root, coroot) in roots.iter().cycle() {
        meter.spend(1)?;
        let product = dot(coroot, x)?;
        settled = if product.is_negative() {
            add_multiple(x, true, &product, root).map(|()| 1)?
        } else {
            settled + 1
        };
        if settled == roots.len() {
            break;
        }
    }
    Ok(())
}

/// Whether counting a few short vectors shows that two lattices of one dimension are not isometric.
pub(super) fn differ_in_short_vectors<W: Work>(
    left: &Reduced<W>,
    right: &Reduced<W>,
    meter: &Meter<'_>,
) -> Result<bool> {
    let mut bounds = [landmarks(left)?, landmarks(right)?].concat();
    bounds.sort();
    for bound in bounds {
        match (few_vectors(left, &bound, meter)?, few_vectors(right, &bound, meter)?) {
            (Some(left), Some(right)) if left.len() == right.len() => {}
            (Some(_), Some(_)) => return Ok(true),
            _ => break,
        }
    }
    Ok(false)
}
