//! Theorem 3.3: the cube of two forms, and their composite.

use super::{QuadraticForm, expect_equal};
use crate::exterior::invert_array;
use crate::ring::{Work, exact, exactly, gcd_of};
use crate::{Error, Integer, Overflow, Result, Ring};

/// The front and back faces x and y of a cube with the given Q₂ and Q₃.
pub(crate) fn cube_of<W: Work>(
    q2: &QuadraticForm<W>,
    q3: &QuadraticForm<W>,
) -> Result<[[W; 4]; 2]> {
    expect_equal(&q2.disc()?, &q3.disc()?)?;
    let (QuadraticForm { a: a2, b: b2, c: c2 }, QuadraticForm { a: a3, b: b3, c: c3 }) = (q2, q3);
    let (sum, difference) = (exact!((b2 + b3) / 2)?, exact!((b2 - b3) / 2)?);
    if a2.is_zero() || a3.is_zero() {
        // (3.12)
        return invert_array(&[
            exact!(-a3)?,
            exact!(-a2)?,
            sum,
            difference,
            exact!(-c2)?,
            exact!(-c3)?,
        ]);
    }
    // (3.13). Any x₂ that is congruent modulo y₂ serves, and we take the least that is not negative.
    let (g, _, lambda) = a3.try_extended_gcd(&exact!(-a2)?)?;
    let (x1, factor, lambda3) = g.try_extended_gcd(&sum)?;
    let x2 = exact!(factor * lambda * difference - lambda3 * c2)?.modulo(&exact!(a3 / x1)?)?;
    // (3.15)
    let x3 = exact!((a2 * x2 + difference * x1) / a3)?;
    let x4 = exact!((c2 * x1 + sum * x2) / -a3)?;
    let y = [W::zero(), exact!(-a3 / x1)?, exact!(-a2 / x1)?, exact!(sum / x1)?];
    Ok([[x1, x2, x3, x4], y])
}

/// −det(Mx − Ny), for two opposite faces of a cube: (3.10).
pub(crate) fn faces<W: Ring>(
    [[x1, x2, x3, x4], [y1, y2, y3, y4]]: &[[W; 4]; 2],
) -> Result<QuadraticForm<W>, Overflow> {
    let b = exact!(x1 * y4 - x2 * y3 - x3 * y2 + x4 * y1)?;
    Ok(QuadraticForm::new(exact!(x2 * x3 - x1 * x4)?, b, exact!(y2 * y3 - y1 * y4)?))
}

pub(super) fn expect_primitive<W: Work>(f: &QuadraticForm<W>) -> Result<()> {
    let content = gcd_of(&<[W; 3]>::from(f.clone()))?;
    if content.is_one() {
        Ok(())
    } else {
        Err(Error::Imprimitive { what: format!("the form {f}"), content: content.to_string() })
    }
}

fn cube_of_primitive<W: Work>(f: &QuadraticForm<W>, g: &QuadraticForm<W>) -> Result<[[W; 4]; 2]> {
    let cube = cube_of(f, g)?;
    expect_primitive(f).and(expect_primitive(g)).map(|()| cube)
}

/// (3.14): Q₁ with its outer coefficients exchanged.
pub(super) fn composite<W: Work>(
    f: &QuadraticForm<W>,
    g: &QuadraticForm<W>,
) -> Result<QuadraticForm<W>> {
    let QuadraticForm { a, b, c } = faces(&cube_of_primitive(f, g)?)?;
    Ok(QuadraticForm::new(c, b, a))
}

fn bilinear_map<W: Work>(f: &QuadraticForm<W>, g: &QuadraticForm<W>) -> Result<[[W; 4]; 2]> {
    let signed =
        |[v1, v2, v3, v4]: [W; 4]| -> Result<[W; 4]> { Ok([v1, v3.try_neg()?, v2.try_neg()?, v4]) };
    let [x, y] = cube_of_primitive(f, g)?;
    Ok([signed(x)?, signed(y)?])
}

impl<Z: Integer> QuadraticForm<Z> {
    /// The composite (3.14) of Theorem 3.3, with Q₂ = `self` and Q₃ = `other`, not reduced.
    ///
    /// Of the values of x₂ that the theorem allows, it takes the least that is not negative. Where
    /// a₂ or a₃ is 0, the canonical preimage of (3.12) gives the cube. It costs one extended gcd.
    ///
    /// # Errors
    /// [`Error::UnequalDiscriminants`]; [`Error::Imprimitive`]; [`Error::Overflow`].
    ///
    /// ```
    /// # use algebra::binary::QuadraticForm;
    /// let f = QuadraticForm::new(2, 1, 3);
    /// assert_eq!(f.compose_raw(&f)?, QuadraticForm::new(4, 5, 3));
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn compose_raw(&self, other: &Self) -> Result<Self> {
        let f = self;
        exactly!(Z, |f, other| composite(f, other))
    }

    /// Gauss's bilinear map: the coefficients of X and of Y on xz, xw, yz, yw, with
    /// F(x,y)·G(z,w) = H(X,Y) for the H of [`compose_raw`](Self::compose_raw), whose errors it has.
    ///
    /// ```
    /// use algebra::binary::QuadraticForm;
    ///
    /// let (f, g) = (QuadraticForm::new(2, 1, 3), QuadraticForm::new(3, 1, 2));
    /// let (x, y, z, w) = (5, -7, 11, 4);
    /// let [big_x, big_y] = f.bilinear_map(&g)?.map(|m| m[0] * x * z + m[1] * x * w + m[2] * y * z + m[3] * y * w);
    /// assert_eq!(f.evaluate(&x, &y)? * g.evaluate(&z, &w)?, f.compose_raw(&g)?.evaluate(&big_x, &big_y)?);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn bilinear_map(&self, other: &Self) -> Result<[[Z; 4]; 2]> {
        let f = self;
        exactly!(Z, |f, other| bilinear_map(f, other))
    }
}
