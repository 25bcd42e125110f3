//! The lattice type.

use std::sync::{Arc, OnceLock};

use super::lll::{Reduced, expect_definite};
use super::{Search, named};
use crate::error::within_limit;
use crate::matrix::adjugate;
use crate::ring::{Entries, exactly, gcd_of};
use crate::{BigInt, Error, Gram, Integer, Matrix, Result, Rows, limits};

/// Zⁿ with a symmetric positive definite Gram matrix A. Vectors are coordinates in its basis.
///
/// Making one costs an exact LLL reduction, which every search then shares. So the basis may be as
/// skewed as you like.
///
/// ```
/// let lattice = algebra::lattice::Lattice::from_basis(&[[1, -1, 0], [100, -99, -1]])?;
/// let (gram, basis) = lattice.lll()?;
/// assert_eq!((gram[0][0], gram[1][1], lattice.det()?), (2, 2, 3));
/// assert_eq!(algebra::restrict(lattice.gram(), &basis)?, gram);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Lattice<Z> {
    pub(super) gram: Arc<Matrix<Z>>,
    pub(super) core: Arc<Core>,
}

/// What the searches need, whatever the integer type.
#[derive(Debug)]
pub(super) struct Core {
    pub(super) reduced: Reduced<BigInt>,
    dual: OnceLock<Result<(Reduced<BigInt>, BigInt)>>,
}

impl Core {
    pub(super) fn new(gram: &Matrix<BigInt>) -> Result<Self> {
        let n = gram.order()?;
        expect_dimension(n)?;
        if let Some((row, column)) = (0..n)
            .flat_map(|i| (i..n).map(move |j| (i, j)))
            .find(|&(i, j)| gram[i][j] != gram[j][i])
        {
            return Err(Error::NotSymmetric {
                row,
                column,
                upper: gram[row][column].clone(),
                lower: gram[column][row].clone(),
            });
        }
        // The minor that reduction stumbles on belongs to a basis that the caller has never seen.
        let reduced =
            Reduced::thoroughly(gram).or_else(|error| expect_definite(gram).and(Err(error)))?;
        Ok(Core { reduced, dual: OnceLock::new() })
    }

    /// The adjugate of the reduced Gram matrix, divided by its content, and that content.
    pub(super) fn dual(&self) -> Result<&(Reduced<BigInt>, BigInt)> {
        let reduce = || -> Result<(Reduced<BigInt>, BigInt)> {
            let adjugate = definite_adjugate(&self.reduced.gram)?;
            let content = gcd_of(adjugate.entries())?;
            Ok((Reduced::thoroughly(&adjugate.map(|entry| entry / &content))?, content))
        };
        self.dual.get_or_init(reduce).as_ref().map_err(Error::clone)
    }
}

fn definite_adjugate(gram: &Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let found: Option<(BigInt, Matrix<BigInt>)> = exactly!(BigInt, |gram| adjugate(gram))?;
    Ok(found.expect("a positive definite matrix is invertible").1)
}

pub(super) fn expect_dimension(n: usize) -> Result<()> {
    if n == 0 {
        return Err(Error::domain("the dimension of a lattice", "positive", n));
    }
    within_limit("the dimension of the lattice", n as u128, limits::LATTICE_DIMENSION)
}

impl<Z: Integer> Lattice<Z> {
    /// The lattice with this Gram matrix.
    ///
    /// # Errors
    /// [`Error::NotSquare`]; [`Error::NotSymmetric`];
    /// [`Error::NotPositiveDefinite`]; [`Error::Domain`] if it is empty; [`Error::Limit`] past
    /// [`limits::LATTICE_DIMENSION`].
    pub fn new(gram: &(impl Rows<Z> + ?Sized)) -> Result<Self> {
        let gram = gram.as_matrix()?.into_owned();
        Ok(Lattice { core: Arc::new(Core::new(&gram.to()?)?), gram: Arc::new(gram) })
    }

    /// The lattice that these vectors span in Euclidean space, with them as its basis.
    ///
    /// # Errors
    /// [`Error::Dependent`]; [`Error::Overflow`] if the Gram matrix does not fit; those of
    /// [`new`](Self::new) on the dimension.
    pub fn from_basis(vectors: &(impl Rows<Z> + ?Sized)) -> Result<Self> {
        let x: &Matrix<Z> = &*vectors.as_matrix()?;
        expect_dimension(x.row_count())?;
        Self::new(&x.product(&x.transpose())?).map_err(|error| {
            match (&error, crate::hermite_form(&x.map(Z::to_big))) {
                (Error::NotPositiveDefinite { .. }, Ok(h)) => {
                    Error::Dependent { count: x.row_count(), rank: h.row_count() }
                }
                _ => error,
            }
        })
    }

    /// The lattice of a [`Gram`] type, with the errors of [`new`](Self::new).
    pub fn from_constant<G: Gram<N>, const N: usize>(_: &G) -> Result<Self> {
        Self::new(&G::MATRIX.try_cast::<Z>()?)
    }

    /// `Z`n, `A`n, `D`n (n ≥ 2), `E6`, `E7`, `E8`, `K12`, `BW16` or `Leech`, in either case.
    ///
    /// A root lattice has its Cartan matrix, numbered as Bourbaki does. The last three have
    /// minimum 4, and the Hermite basis of their construction from a code.
    ///
    /// # Errors
    /// [`Error::Domain`] for any other name; [`Error::Limit`].
    pub fn named(name: &str) -> Result<Self> {
        Self::new(&named::gram(name)?.to::<Z>()?)
    }

    /// The dimension n.
    pub fn dimension(&self) -> usize {
        self.gram.row_count()
    }

    /// The Gram matrix A.
    pub fn gram(&self) -> &Matrix<Z> {
        &self.gram
    }

    /// det A, or [`Error::Overflow`].
    pub fn det(&self) -> Result<Z> {
        Ok(self.core.reduced.det().to()?)
    }

    /// The Gram matrix of a basis that is LLL-reduced with δ = 99/100, and that basis; or
    /// [`Error::Overflow`]. No floating point takes part.
    pub fn lll(&self) -> Result<(Matrix<Z>, Matrix<Z>)> {
        Ok((self.core.reduced.gram.to()?, self.core.reduced.basis.to()?))
    }

    /// The dual lattice, scaled to be integral: its Gram matrix in the dual basis is det A · A⁻¹.
    /// It fails only with [`Error::Overflow`].
    ///
    /// It costs an inversion and a reduction.
    ///
    /// ```
    /// # use algebra::lattice::Lattice;
    /// let a2 = Lattice::<i64>::named("A2")?;
    /// assert_eq!(*a2.scaled_dual()?.gram(), [[2, 1], [1, 2]]);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn scaled_dual(&self) -> Result<Self> {
        Self::new(&definite_adjugate(&self.gram.to()?)?.to::<Z>()?)
    }

    /// A search in this lattice, on one thread and without a budget.
    pub fn search(&self) -> Search<'_, Z> {
        Search::new(self)
    }
}
