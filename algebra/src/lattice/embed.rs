//! Systems X with XᵀAX = G.
//!
//! The vectors are chosen one at a time. The next has given products with the earlier ones, so it
//! lies in a coset of their orthogonal complement, where an enumeration finds it. The reflections
//! in the roots that are orthogonal to the earlier ones permute its candidates, and only the
//! dominant one of each orbit is pursued. That settles at once that E6 lies in no Zⁿ.

use std::collections::HashMap;
use std::ops::ControlFlow;

use super::enumerate::{Shell, Which};
use super::lll::Reduced;
use super::meter::Meter;
use super::search::with_positive_lead;
use super::{Lattice, Search};
use crate::matrix::{add_multiple, coordinates_in, hermite_transform, kernel_basis, restricted};
use crate::ring::{Work, dot, exact, exactly, gcd_of};
use crate::{BigInt, Error, Integer, Matrix, Result, Ring, det};

/// Orbits whose counts are remembered, for each vector. Forgetting them only costs time.
const REMEMBERED: usize = 1 << 14;

/// A root r, and the functional x ↦ 2(r,x)/(r,r).
type Root<W> = (Vec<W>, Vec<W>);

struct Embedding<'a, W> {
    lattice: &'a Reduced<W>,
    target: &'a Matrix<W>,
    primitive: bool,
    meter: &'a Meter<'a>,
}

impl<W: Work> Embedding<'_, W> {
    /// A base of the vectors of norm 1 and 2, on the scale at which the Gram matrix is primitive.
    fn simple_roots(&self) -> Result<Vec<Root<W>>> {
        let (gram, mut roots): (_, Vec<Root<W>>) = (&self.lattice.gram, Vec::new());
        let norms = W::one()..=exact!(2 * gcd_of(gram.entries())?)?;
        // In increasing order, a positive root is simple unless it is acute to an earlier simple one.
        Shell { lattice: self.lattice, norms, which: Which::All, meter: self.meter, units: None }
            .for_each(&mut |x, norm| {
            let root: Vec<W> = x.iter().map(|&x| x.into()).collect();
            if roots.iter().try_fold(true, |all, (_, coroot)| {
                dot(coroot, &root).map(|product| all && !product.is_positive())
            })? {
                let coroot = gram
                    .rows()
                    .map(|row| exact!(2 * dot(row, &root)? / norm))
                    .collect::<Result<_, _>>()?;
                roots.push((root, coroot));
            }
            Ok(())
        })?;
        Ok(roots)
    }

    /// Visits each vector that can follow the chosen ones. A first vector comes with one sign only.
    fn candidates(
        &self,
        chosen: &Matrix<W>,
        visit: &mut dyn FnMut(Vec<W>) -> Result<ControlFlow<()>>,
    ) -> Result<ControlFlow<()>> {
        let (j, n) = (chosen.row_count(), self.lattice.dimension());
        self.meter.spend((n * n * n) as u64)?;
        let (gram, products) = (&self.lattice.gram, &Matrix::from_rows([&self.target[j][..j]])?);
        let Some((lattice, basis)) =
            exactly!(W, |gram, chosen, products| coset(gram, chosen, products))?
        else {
            return Ok(ControlFlow::Continue(()));
        };
        // The system stays primitive when these functionals have no common factor on the vector.
        let quotient: Option<Matrix<W>> =
            if self.primitive { Some(exactly!(W, |chosen| kernel_basis(chosen))?) } else { None };
        let (norm, which) = (
            &self.target[j][j],
            if basis.row_count() == n - j { Which::Greedy } else { Which::Affine },
        );
        let mut flow = ControlFlow::Continue(());
        let outcome = Shell {
            lattice: &lattice,
            norms: norm.clone()..=norm.clone(),
            which,
            meter: self.meter,
            units: None,
        }
        .for_each(&mut |x, _| {
            let mut vector: Vec<W> = vec![W::zero(); n];
            x.iter().zip(basis.rows()).try_for_each(|(&factor, row)| {
                add_multiple(&mut vector, false, &factor.into(), row)
            })?;
            let values = quotient.as_ref().map(|functionals| {
                functionals.rows().map(|row| dot(row, &vector)).collect::<Result<Vec<W>, _>>()
            });
            if values.map_or(Ok(W::one()), |values| gcd_of(&values?))?.is_one() {
                let negative = (which == Which::Greedy && j > 0)
                    .then(|| vector.iter().map(W::try_neg).collect::<Result<Vec<W>, _>>());
                flow = visit(vector)?;
                if let (ControlFlow::Continue(()), Some(negative)) = (flow, negative) {
                    flow = visit(negative?)?;
                }
            }
            if flow.is_break() { Err(Error::Cancelled) } else { Ok(()) }
        });
        if flow.is_break() { Ok(flow) } else { outcome.map(|()| flow) }
    }

    /// The number of ways to complete the system, up to sign if it is empty. If `first`, it stops
    /// at the first way, and leaves that in `chosen`.
    fn complete(&self, chosen: &mut Matrix<W>, roots: &[&Root<W>], first: bool) -> Result<BigInt> {
        let (j, mut total) = (chosen.row_count(), BigInt::zero());
        if j == self.target.row_count() {
            return Ok(BigInt::one());
        }
        let is_last = j + 1 == self.target.row_count();
        let mut known: HashMap<Vec<W>, BigInt> = HashMap::new();
        let _ = self.candidates(&chosen.clone(), &mut |mut x| {
            if !is_last {
                self.make_dominant(&mut x, roots)?;
            }
            if let Some(ways) = known.get(&x) {
                total += ways;
                return Ok(ControlFlow::Continue(()));
            }
            // The stabiliser of a dominant vector is generated by the simple roots orthogonal to it.
            let fixing: Vec<&Root<W>> = roots
                .iter()
                .copied()
                .filter(|(_, coroot)| !is_last && dot(coroot, &x) == Ok(W::zero()))
                .collect();
            chosen.push_row(&x);
            let ways = self.complete(chosen, &fixing, first)?;
            total += &ways;
            if first && !ways.is_zero() {
                return Ok(ControlFlow::Break(()));
            }
            chosen.truncate(j);
            if !is_last && !roots.is_empty() && known.len() < REMEMBERED {
                known.insert(x, ways);
            }
            Ok(ControlFlow::Continue(()))
        })?;
        Ok(total)
    }

    fn make_dominant(&self, x: &mut [W], roots: &[&Root<W>]) -> Result<()> {
        let mut settled: usize = 0;
        for (root, coroot) in roots.iter().cycle() {
            self.meter.spend(1)?;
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

    /// The number of embeddings, or one of them if `first`.
    fn solve(&self, first: bool) -> Result<(BigInt, Matrix<W>)> {
        let (mut chosen, roots) =
            (Matrix::zeros(0, self.lattice.dimension())?, self.simple_roots()?);
        let pairs = self.complete(&mut chosen, &roots.iter().collect::<Vec<_>>(), first)?;
        Ok((pairs << 1u8, chosen))
    }

    /// Whether the lattice, which is also the target, has an automorphism of determinant −1.
    ///
    /// If those that fix the first j + 1 basis vectors all have determinant 1, then one
    /// automorphism for each image of vector j decides it for those that fix the first j.
    fn has_improper_automorphism(&self) -> Result<bool> {
        let n = self.lattice.dimension();
        if n % 2 == 1 || !self.simple_roots()?.is_empty() {
            return Ok(true);
        }
        for j in (0..n).rev() {
            let fixed: Matrix<W> = Matrix::identity(n)?.block(0..j, 0..n);
            let flow = self.candidates(&fixed, &mut |x| {
                let mut chosen = fixed.clone();
                chosen.push_row(&x);
                let is_improper =
                    !self.complete(&mut chosen, &[], true)?.is_zero() && !det(&chosen)?.is_one();
                Ok(if is_improper { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })?;
            if flow.is_break() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// A reduced basis of the complement of the chosen vectors, and then a vector that has these
/// products with them, unless they are all 0. Each is given in the lattice's basis too.
fn coset<W: Work>(
    gram: &Matrix<W>,
    chosen: &Matrix<W>,
    products: &Matrix<W>,
) -> Result<Option<(Reduced<W>, Matrix<W>)>> {
    let (j, n) = (chosen.row_count(), gram.row_count());
    let (h, u) = hermite_transform(&chosen.times(gram)?.transpose())?;
    let mut basis = u.block(j..n, 0..n);
    match coordinates_in(&h.block(0..j, 0..j), products) {
        Err(Error::NotInSpan { .. }) => return Ok(None),
        _ if products[0].iter().all(W::is_zero) => {}
        solution => basis.push_row(&solution?.times(&u.block(0..j, 0..n))?[0]),
    }
    let lattice = Reduced::with_movable(&restricted(gram, &basis)?, n - j)?;
    let basis = lattice.basis.times(&basis)?;
    Ok(Some((lattice, basis)))
}

/// The number of embeddings of one reduced lattice in another; or, if `first`, whether there is
/// one, and that one in the reduced bases.
pub(super) fn embeddings(
    lattice: &Reduced<BigInt>,
    target: &Reduced<BigInt>,
    primitive: bool,
    first: bool,
    meter: &Meter<'_>,
) -> Result<(BigInt, Matrix<BigInt>)> {
    let (n, k) = (lattice.dimension(), target.dimension());
    let index = (target.det() / lattice.det()).floor_sqrt();
    if k > n
        || k == n
            && (&index * &index * lattice.det() != *target.det() || primitive && !index.is_one())
    {
        return Ok((BigInt::zero(), Matrix::zeros(0, n)?));
    }
    let (target, mut count) = (&target.gram, BigInt::zero());
    let system =
        exactly!(BigInt, |lattice, target| Embedding { lattice, target, primitive, meter }
            .solve(first)
            .map(|(found, system)| {
                count = found;
                system
            }))?;
    Ok((count, system))
}

pub(super) fn has_improper_automorphism(
    lattice: &Reduced<BigInt>,
    meter: &Meter<'_>,
) -> Result<bool> {
    exactly!(BigInt, |lattice| Embedding {
        lattice,
        target: &lattice.gram,
        primitive: false,
        meter
    }
    .has_improper_automorphism())
}

impl<Z: Integer> Search<'_, Z> {
    fn find(&self, target: &Lattice<Z>, primitive: bool) -> Result<Option<Matrix<Z>>> {
        let (lattice, target) = (&self.lattice.core.reduced, &target.core.reduced);
        let (count, system) =
            embeddings(lattice, target, primitive, true, &self.whole_control()?.meter())?;
        if count.is_zero() {
            return Ok(None);
        }
        let (_, inverse) = hermite_transform(&target.basis)?;
        with_positive_lead(inverse.times(&system)?.times(&lattice.basis)?).to().map(Some)
    }

    fn count(&self, target: &Lattice<Z>, primitive: bool) -> Result<BigInt> {
        Ok(embeddings(
            &self.lattice.core.reduced,
            &target.core.reduced,
            primitive,
            false,
            &self.whole_control()?.meter(),
        )?
        .0)
    }

    /// Vectors X with XᵀAX = G, the Gram matrix of `target`; or `None`, which is certain.
    ///
    /// ```
    /// use algebra::lattice::Lattice;
    ///
    /// let (z4, eight) = (Lattice::named("Z4")?, Lattice::new(&[[8]])?);
    /// let x = z4.search().embedding(&eight)?.unwrap();
    /// assert_eq!(algebra::restrict(z4.gram(), &x)?, [[8]]);
    /// assert_eq!(z4.search().count_embeddings(&eight)?, 24);
    /// assert_eq!(z4.search().primitive_embedding(&eight)?, None);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn embedding(&self, target: &Lattice<Z>) -> Result<Option<Matrix<Z>>> {
        self.find(target, false)
    }

    /// An [`embedding`](Self::embedding) that is a primitive system.
    pub fn primitive_embedding(&self, target: &Lattice<Z>) -> Result<Option<Matrix<Z>>> {
        self.find(target, true)
    }

    /// The number of X with XᵀAX = G. For the lattice itself, that is the order of its group.
    pub fn count_embeddings(&self, target: &Lattice<Z>) -> Result<BigInt> {
        self.count(target, false)
    }

    /// The number of those that are primitive systems.
    pub fn count_primitive_embeddings(&self, target: &Lattice<Z>) -> Result<BigInt> {
        self.count(target, true)
    }

    /// A basis of this lattice that has the Gram matrix of `other`, or `None` if they are not
    /// isometric. Its determinant may be −1.
    pub fn isometry(&self, other: &Lattice<Z>) -> Result<Option<Matrix<Z>>> {
        if self.lattice.dimension() == other.dimension() {
            self.find(other, true)
        } else {
            Ok(None)
        }
    }
}
