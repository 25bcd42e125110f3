//! NUCOMP and NUDUPL: Theorem 3.3, with the cube shortened before the composite is read off.
//!
//! The cube's vectors x and y span a plane with the Plücker vector (3.12), and any basis of that
//! plane gives an equivalent composite. Half of Euclid's algorithm on (x₂, y₂) finds a basis with
//! entries near ⁴√|D|, whose composite is all but reduced. Only the first two columns go through
//! it: the Plücker relations give the other two.

use crate::ring::machine::{Machine, Step};

pub(super) type Coefficients<M> = [<M as Machine>::Int; 3];

/// The reduced composite of two primitive forms, or the square of the first. Their discriminant D
/// is not a square. `root` is ⌊√D⌋, or `None` for positive definite forms.
#[inline(always)]
pub(super) fn compose<M: Machine>(
    m: &mut M,
    q3: Coefficients<M>,
    q2: Option<Coefficients<M>>,
    root: Option<M::Int>,
) -> Step<Coefficients<M>> {
    // Passing from [a,b,c] to [−a,b,−c] in one factor does the same to the composite.
    let q3 = with_odd_lead(m, q3)?;
    let twisted = root.is_some() && M::is_negative(q3[0]);
    let (a3, b3) = (M::negate_if(twisted, q3[0])?, q3[1]);
    let [a2, b2, c2] = q2.unwrap_or(q3);
    let (x14, x23) = if q2.is_some() {
        (m.mean(b2, b3)?, m.mean(b2, M::negate_if(true, b3)?)?)
    } else {
        (b2, M::ZERO)
    };
    let modulus = M::odd(a3);

    // (3.13), with the sign of x₂ reversed: x₁ = gcd(a₃, a₂, X₁₄), and y₂ = a₃/x₁.
    let (g, k) = if q2.is_some() {
        let (g, lambda) = m.gcd(a2, modulus)?;
        (g, m.times(lambda, x23, modulus)?)
    } else {
        let (g, lambda) = m.gcd(b2, modulus)?;
        (g, m.times(lambda, c2, modulus)?)
    };
    let [x1, x2, y2] = if M::is_one(g) {
        [g, k, a3]
    } else {
        let (x1, k) =
            if q2.is_some() { second_gcd(m, [g, k], [x14, c2], modulus)? } else { (g, k) };
        let [y2, _] = m.div_rem(a3, x1)?;
        [x1, m.div_rem(k, y2)?[1], y2]
    };

    // The composite takes the value Q₂(v₂, v₁)/a₃ at a vector v of the plane. This balances its terms.
    let bits = (2 * M::bits(a3) + M::bits(c2)).saturating_sub(M::bits(a2) + 1) / 4;
    let [[x1, x2], [y1, y2]] = m.shorten(x1, x2, y2, bits)?;

    // v₃·a₃ = v₁·X₂₃ + v₂·a₂ and v₄·a₃ = −v₁·c₂ − v₂·X₁₄, for v = x and for v = y.
    let (minus_a2, minus_c2) = (M::negate_if(true, a2)?, M::negate_if(true, c2)?);
    let (x3, y3) = if q2.is_some() {
        (
            m.det_over([[x1, x2], [minus_a2, x23]], modulus)?,
            m.det_over([[y1, y2], [minus_a2, x23]], modulus)?,
        )
    } else {
        (M::negate_if(twisted, x2)?, M::negate_if(twisted, y2)?)
    };
    let (x4, y4) = (
        m.det_over([[x1, x2], [x14, minus_c2]], modulus)?,
        m.det_over([[y1, y2], [x14, minus_c2]], modulus)?,
    );

    // (3.10), reversed as in (3.14). X₁₄ − X₂₃ = b₃ saves two of the products in b.
    let (a, c) = (m.det([[y2, y1], [y4, y3]])?, m.det([[x2, x1], [x4, x3]])?);
    let half = m.det([[x1, x2], [y3, y4]])?;
    let b = m.sub(half, b3)?;
    let composite = [M::negate_if(twisted, a)?, m.add(half, b)?, M::negate_if(twisted, c)?];
    match root {
        None => reduce_definite(m, composite),
        Some(root) => reduce_indefinite(m, composite, root),
    }
}

/// The reduced inverse of a reduced form.
pub(super) fn inverse<M: Machine>(
    [a, b, c]: Coefficients<M>,
    definite: bool,
) -> Step<Coefficients<M>> {
    let is_ambiguous = M::compare(a, b).is_eq() || M::compare(a, c).is_eq();
    Ok(if definite { [a, M::negate_if(!is_ambiguous, b)?, c] } else { [c, b, a] })
}

/// An equivalent form whose first coefficient is odd, so that the gcds can be binary and the
/// divisions 2-adic.
#[inline(always)]
fn with_odd_lead<M: Machine>(m: &mut M, [a, b, c]: Coefficients<M>) -> Step<Coefficients<M>> {
    let swap = !M::is_odd(a);
    let (a, b, c) = (M::select(swap, c, a), M::negate_if(swap, b)?, M::select(swap, a, c));
    if M::is_odd(a) {
        return Ok([a, b, c]);
    }
    let b_plus_c = m.add(b, c)?;
    Ok([m.add(a, b_plus_c)?, m.add(b_plus_c, c)?, c])
}

/// With g = gcd(a₂, a₃) > 1: x₁ = μ·X₁₄ + ν·g, and ν·k + μ·c₂ takes the place of k.
#[inline(always)]
fn second_gcd<M: Machine>(
    m: &mut M,
    [g, k]: [M::Int; 2],
    [x14, c2]: [M::Int; 2],
    modulus: M::Odd,
) -> Step<(M::Int, M::Int)> {
    let [_, remainder] = m.div_rem(x14, g)?;
    if M::is_zero(remainder) {
        return Ok((g, k));
    }
    let divisor = M::odd(g);
    let (x1, mu) = m.gcd(remainder, divisor)?;
    let mu = m.times(mu, M::ONE, divisor)?;
    let minus_nu = m.det_over([[mu, x1], [M::ONE, x14]], divisor)?;
    Ok((x1, m.det_mod([[mu, minus_nu], [k, c2]], modulus)?))
}

/// Moves b by a multiple of 2a into the interval of that length which ends at `top`.
#[inline(always)]
fn normalize<M: Machine>(
    m: &mut M,
    [a, b, c]: Coefficients<M>,
    top: M::Int,
) -> Step<Coefficients<M>> {
    let size = M::negate_if(M::is_negative(a), a)?;
    let (gap, period) = (m.sub(top, b)?, m.add(size, size)?);
    let [t, remainder] = m.div_rem(gap, period)?;
    let moved = m.sub(top, remainder)?;
    let mean = m.mean(b, moved)?;
    let rise = m.mul(M::negate_if(M::is_negative(a), t)?, mean)?;
    Ok([a, moved, m.add(c, rise)?])
}

#[inline(always)]
fn reduce_definite<M: Machine>(
    m: &mut M,
    [mut a, mut b, mut c]: Coefficients<M>,
) -> Step<Coefficients<M>> {
    loop {
        let swap = M::compare(c, a).is_lt();
        (a, b, c) = (M::select(swap, c, a), M::negate_if(swap, b)?, M::select(swap, a, c));
        let order = M::compare(b, a);
        if order.is_le() {
            let on_boundary = order.is_eq() | M::compare(a, c).is_eq();
            return Ok([a, M::negate_if(on_boundary & M::is_negative(b), b)?, c]);
        }
        [a, b, c] = normalize(m, [a, b, c], a)?;
    }
}

#[inline(always)]
fn reduce_indefinite<M: Machine>(
    m: &mut M,
    [mut a, mut b, mut c]: Coefficients<M>,
    root: M::Int,
) -> Step<Coefficients<M>> {
    let mut swap = M::compare(c, a).is_lt();
    loop {
        (a, b, c) = (M::select(swap, c, a), M::negate_if(swap, b)?, M::select(swap, a, c));
        let size = M::negate_if(M::is_negative(a), a)?;
        [a, b, c] = normalize(m, [a, b, c], M::select(M::compare(a, root).is_gt(), size, root))?;
        // Now √D − 2|a| < b < √D if |a| < √D, and 2|a| − b < √D is all that remains.
        let twice = m.add(size, size)?;
        let excess = m.sub(twice, b)?;
        if M::compare(a, root).is_le()
            && (M::is_negative(excess) || M::compare(excess, root).is_le())
        {
            return Ok([a, b, c]);
        }
        swap = true;
    }
}
