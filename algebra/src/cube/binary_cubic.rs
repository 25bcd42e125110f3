//! Binary cubic forms.
//!
//! A cubic C has a Hessian H and a cubic covariant G, with G² − D·C² = 4H³. So (G + C√D)/2 is
//! λ·L³, for a linear factor L of H. Composition multiplies these, and so it keeps the unit λ that
//! the cube of C forgets.

use std::array::from_fn;
use std::fmt::{self, Display};

use super::law::{Law, composition, imprimitivity};
use super::{Cube, Form, Substitution};
use crate::binary::{self, QuadraticForm, automorphs, expect_special, reduced, step};
use crate::matrix::{List, hermite_transform};
use crate::ring::{Entries, Work};
use crate::{BigInt, Error, Euclidean, Integer, Matrix, Result, Ring};

/// The form a₀x³ + 3a₁x²y + 3a₂xy² + a₃y³, written `[a0,a1,a2,a3]`.
///
/// Its discriminant is that of its [Hessian](Self::hessian), and it is projective when that is
/// primitive. The group has order 3·h₃(D) for D = −3 and for D > 0 that is no square, and order
/// h₃(D) otherwise, where h₃ counts the classes of forms whose cube is 1.
///
/// ```
/// use algebra::binary::Composition;
/// use algebra::cube::BinaryCubic;
///
/// // The class number at D = 5 is 1, but the unit gives this cubic the order 3.
/// let (c, one) = (BinaryCubic([1, 1, 2, 3]), BinaryCubic::identity(&5)?);
/// assert!(!c.is_equivalent(&one)?);
/// let matrix = c.pow(&3)?.equivalence(&one)?.unwrap();
/// assert_eq!(c.pow(&3)?.transform(&matrix)?, one);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BinaryCubic<Z>(pub [Z; 4]);

composition!(BinaryCubic);

impl<Z: Integer> BinaryCubic<Z> {
    /// The triply symmetric cube `[a0,a1,a1,a2,a1,a2,a2,a3]`.
    pub fn to_cube(&self) -> Cube<Z> {
        Cube(from_fn(|place| self.0[place.count_ones() as usize].clone()))
    }

    /// The cubic of a triply symmetric cube, or [`Error::Domain`].
    pub fn from_cube(cube: &Cube<Z>) -> Result<Self> {
        let cubic = BinaryCubic([0, 1, 3, 7].map(|place| cube.0[place].clone()));
        if cubic.to_cube() == *cube {
            Ok(cubic)
        } else {
            Err(Error::domain("the cube of a binary cubic", "triply symmetric", cube))
        }
    }

    /// The Hessian `[a1² − a0·a2, a1·a2 − a0·a3, a2² − a1·a3]`.
    ///
    /// ```
    /// # use algebra::cube::BinaryCubic;
    /// let cubic = BinaryCubic([1, 1, 2, 3]);
    /// assert_eq!(cubic.hessian()?, [-1, -1, 1].into());
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn hessian(&self) -> Result<QuadraticForm<Z>> {
        self.big()?.quadratic()?.to()
    }

    /// C(px + qy, rx + sy), for `[[p,q],[r,s]]` of determinant 1, or [`Error::Domain`].
    pub fn transform(&self, matrix: &[[Z; 2]; 2]) -> Result<Self> {
        self.big()?.under(&expect_special(matrix)?).to()
    }

    /// The canonical cubic of the class, whose Hessian is reduced. Any cubic has one.
    ///
    /// It costs a reduction of the Hessian, and as many steps again.
    ///
    /// ```
    /// # use algebra::cube::BinaryCubic;
    /// let cubic = BinaryCubic([1, 1, 2, 3]);
    /// assert_eq!(cubic.transform(&[[5, 2], [7, 3]])?.reduce()?, cubic.reduce()?);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn reduce(&self) -> Result<Self> {
        self.big()?.canonical()?.0.to()
    }

    /// A matrix of determinant 1 that sends this cubic to `other`, or `None` if there is none. It
    /// costs two reductions, and walks no cycle. The cubics need not be projective.
    pub fn equivalence(&self, other: &Self) -> Result<Option<[[Z; 2]; 2]>> {
        let ((left, there), (right, back)) = (self.big()?.canonical()?, other.big()?.canonical()?);
        Ok(if left == right {
            Some(there.then(&back.inverse()?)?.0.try_cast::<Z>()?)
        } else {
            None
        })
    }
}

/// Coefficient i of the cubic that a symmetric trilinear form gives on the basis e, f.
fn restriction(form: impl Fn([usize; 3]) -> BigInt, basis: [&[BigInt]; 2], i: usize) -> BigInt {
    let ([u, v, w], n) = (from_fn(|slot| basis[usize::from(slot < i)]), basis[0].len());
    let indices = (0..n * n * n).map(|t| [t % n, t / n % n, t / n / n]);
    indices.map(|[i, j, k]| form([i, j, k]) * &u[i] * &v[j] * &w[k]).sum()
}

fn matrix(entries: [[i8; 2]; 2]) -> Substitution {
    binary::Substitution(entries.map(|row| row.map(BigInt::from)))
}

impl BinaryCubic<BigInt> {
    fn quadratic(&self) -> Result<Form> {
        Ok(self.to_cube().form(0)?.opposite()?)
    }

    fn covariant(&self) -> Result<Self> {
        let ([a0, a1, a2, a3], QuadraticForm { a, b, c }) = (&self.0, self.quadratic()?);
        let (a, c) = (a << 1u8, c << 1u8);
        Ok(BinaryCubic([
            &a * a1 - &b * a0,
            &a * a2 - &b * a1,
            &b * a2 - &c * a1,
            &b * a3 - &c * a2,
        ]))
    }

    fn under(&self, matrix: &Substitution) -> Self {
        let columns: [[BigInt; 2]; 2] = from_fn(|j| from_fn(|i| matrix.0[i][j].clone()));
        BinaryCubic(from_fn(|i| {
            restriction(
                |indices| self.0[indices.iter().sum::<usize>()].clone(),
                [&columns[0], &columns[1]],
                i,
            )
        }))
    }

    /// The canonical cubic of the class, and a matrix that leads to it.
    fn canonical(&self) -> Result<(Self, Substitution)> {
        let mut path = Substitution::identity();
        let hessian = reduced(&self.quadratic()?, Some(&mut path))?;
        let (d, cubic) = (hessian.disc()?, self.under(&path));
        // What is left of the stabiliser of the Hessian is cyclic, of order 2, 4 or 6.
        let mut rotation = matrix([[-1, 0], [0, -1]]);
        if d.is_negative() {
            rotation = automorphs(&hessian)?.pop().unwrap_or(rotation);
        } else if d.is_zero() {
            path = path.then(&cubic.align_repeated_root()?)?;
        } else if d.floor_sqrt().try_pow(2)? != d {
            path = path.then(&cubic.balance(hessian)?)?;
        }
        let mut best = (self.under(&path), path.clone());
        for _ in 1..6 {
            path = path.then(&rotation)?;
            let turned = self.under(&path);
            if turned > best.0 {
                best = (turned, path.clone());
            }
        }
        Ok(best)
    }

    /// For an indefinite Hessian. C·G at (1,0) has the sign of |λL³| − |λ′L′³|, and each step along
    /// the cycle raises the ratio of the two. Goes to the first place where that sign is not negative.
    fn balance(&self, mut hessian: Form) -> Result<Substitution> {
        let is_past = |cubic: &Self| -> Result<bool> {
            Ok(!(&cubic.0[0] * &cubic.covariant()?.0[0]).is_negative())
        };
        let (mut path, mut cubic, swap) =
            (Substitution::identity(), self.clone(), matrix([[0, 1], [1, 0]]));
        // The cycle of the reversed form runs backwards.
        let mut reversed = hessian.under(&swap.0)?;
        while is_past(&cubic)? {
            let back = swap.then(&step(&mut reversed)?)?.then(&swap)?;
            (cubic, path, hessian) =
                (cubic.under(&back), path.then(&back)?, reversed.under(&swap.0)?);
        }
        while !is_past(&cubic)? {
            let forward = step(&mut hessian)?;
            (cubic, path) = (cubic.under(&forward), path.then(&forward)?);
        }
        Ok(path)
    }

    /// For D = 0 and a reduced Hessian. Brings the cubic to x²(a₀x + 3a₁y), with a₀/a₁ in 0..3.
    fn align_repeated_root(&self) -> Result<Substitution> {
        let [a0, a1, a2, a3] = &self.0;
        if self.quadratic()?.a.is_zero() {
            // The cubic is a multiple of (αx + βy)³, and one of these is proportional to (α, β).
            let (alpha, beta) = if a0.is_zero() { (a2, a3) } else { (a0, a1) };
            let (g, p, r) = alpha.try_extended_gcd(beta)?;
            return Ok(if g.is_zero() {
                Substitution::identity()
            } else {
                binary::Substitution([[p, -beta / &g], [r, alpha / &g]])
            });
        }
        let shift =
            -a0.negated_if(a1.is_negative())?.floor_over(&(a1.try_abs()? * BigInt::from(3)))?;
        Ok(binary::Substitution([[BigInt::one(), BigInt::zero()], [shift, BigInt::one()]]))
    }
}

impl Law for BinaryCubic<BigInt> {
    const NAME: &'static str = "cubic";

    fn disc(&self) -> Result<BigInt> {
        self.to_cube().disc()
    }

    fn obstruction(&self) -> Result<Option<String>> {
        imprimitivity("Hessian", &self.quadratic()?)
    }

    fn principal(d: &BigInt) -> Result<Self> {
        Self::from_cube(&Cube::principal(d)?)
    }

    fn opposite(&self) -> Result<Self> {
        Self::from_cube(&self.to_cube().opposite()?)
    }

    /// (C⊗G′ + G⊗C′)/2 factors through Gauss's bilinear map, so a right inverse of that map gives it.
    fn composite(&self, other: &Self) -> Result<Self> {
        let ((c, _), (c2, _)) = (self.canonical()?, other.canonical()?);
        let (g, g2) = (c.covariant()?, c2.covariant()?);
        let (_, inverse) = hermite_transform(
            &Matrix::from(c.quadratic()?.bilinear_map(&c2.quadratic()?)?).transpose(),
        )?;
        let product = |indices: [usize; 3]| -> BigInt {
            let (i, j): (usize, usize) =
                (indices.iter().map(|t| t / 2).sum(), indices.iter().map(|t| t % 2).sum());
            &c.0[i] * &g2.0[j] + &g.0[i] * &c2.0[j]
        };
        Ok(BinaryCubic(from_fn(|i| restriction(product, [&inverse[0], &inverse[1]], i) >> 1u8))
            .canonical()?
            .0)
    }

    fn same_class(&self, other: &Self) -> Result<bool> {
        Ok(self.canonical()?.0 == other.canonical()?.0)
    }
}

/// Writes `[a0,a1,a2,a3]`.
impl<Z: Display> Display for BinaryCubic<Z> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        List(&self.0).fmt(f)
    }
}
