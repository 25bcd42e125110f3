//! The map φ of Lemma 4.1, and its fibres.

use std::collections::{BTreeMap, HashMap};
use std::ops::{ControlFlow, RangeBounds};

use super::embed::{embeddings, has_improper_automorphism};
use super::enumerate::{Shell, Which};
use super::job::Job;
use super::lll::Reduced;
use super::meter::{Control, Meter};
use super::search::closed;
use super::{Search, parallel};
use crate::binary::QuadraticForm;
use crate::{BigInt, Integer, Matrix, Result, Ring, det, restrict};

/// An SLₖ class of Gram matrices, and the size of its fibre under φ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GramClass<Z> {
    /// A reduced Gram matrix in the class. For k ≤ 2 it is the canonical one.
    pub gram: Matrix<Z>,
    /// The number of oriented primitive sublattices that map to it.
    pub count: u64,
}

/// Reduced Gram matrices whose classes are remembered. Forgetting them only costs time.
const REMEMBERED: usize = 1 << 16;

/// Sorts lattices into isometry classes.
#[derive(Default)]
struct Sorter {
    /// A lattice of each class, and how many sublattices are isometric to it.
    classes: Vec<(Reduced<BigInt>, u64)>,
    by_gram: HashMap<Matrix<BigInt>, usize>,
    /// By determinant, minimum and kissing number.
    by_invariants: HashMap<(BigInt, BigInt, u64), Vec<usize>>,
}

impl Sorter {
    fn add(&mut self, lattice: Reduced<BigInt>, meter: &Meter<'_>) -> Result<()> {
        let class = match self.by_gram.get(&lattice.gram) {
            Some(&class) => class,
            None => self.classify(lattice, meter)?,
        };
        self.classes[class].1 += 1;
        parallel::expect_tally(self.classes.len())
    }

    fn classify(&mut self, lattice: Reduced<BigInt>, meter: &Meter<'_>) -> Result<usize> {
        let (mut minimum, mut count) = (lattice.gram[0][0].clone(), 0);
        Shell {
            lattice: &lattice,
            norms: BigInt::one()..=minimum.clone(),
            which: Which::All,
            meter,
            units: None,
        }
        .for_each(&mut |_, norm| {
            if *norm < minimum {
                (minimum, count) = (norm.clone(), 0);
            }
            count += u64::from(*norm == minimum);
            Ok(())
        })?;
        let alike = self.by_invariants.entry((lattice.det().clone(), minimum, count)).or_default();
        let mut class = self.classes.len();
        for &other in alike.iter() {
            if !embeddings(&self.classes[other].0, &lattice, false, true, meter)?.0.is_zero() {
                class = other;
                break;
            }
        }
        if self.by_gram.len() < REMEMBERED {
            self.by_gram.insert(lattice.gram.clone(), class);
        }
        if class == self.classes.len() {
            alike.push(class);
            self.classes.push((lattice, 0));
        }
        Ok(class)
    }
}

/// The Gram matrix with the sign of the first vector changed.
fn mirrored(gram: &Matrix<BigInt>) -> Matrix<BigInt> {
    Matrix::from_fn(gram.row_count(), gram.row_count(), |i, j| {
        if (i == 0) != (j == 0) { -&gram[i][j] } else { gram[i][j].clone() }
    })
}

/// For k ≤ 2: the canonical matrix of the SLₖ class.
fn canonical(gram: &Matrix<BigInt>) -> Result<Matrix<BigInt>> {
    let [a, b, _, c] = gram.entries() else { return Ok(gram.clone()) };
    let QuadraticForm { a, b, c } = QuadraticForm::new(a.clone(), b << 1u8, c.clone()).reduce()?;
    Ok([[a, &b >> 1u8], [b >> 1u8, c]].into())
}

impl<Z: Integer> Search<'_, Z> {
    /// The SLₖ classes that φ reaches from the primitive sublattices of rank k ≥ 1 whose determinant
    /// is in the range. They are sorted by determinant, and then by Gram matrix.
    ///
    /// A sublattice has two orientations. They map to one class if it has an automorphism of
    /// determinant −1, and otherwise to two classes that are mirror images.
    ///
    /// ```
    /// // Gauss: the planes of Z³ with determinant 14 fall into two of the four classes of forms.
    /// let classes = algebra::lattice::Lattice::<i64>::named("Z3")?.search().classes(2, 14..=14)?;
    /// assert_eq!((&classes[0].gram.to_string()[..], classes[0].count), ("[[3,-1],[-1,5]]", 24));
    /// assert_eq!(classes.len(), 2);
    /// # Ok::<(), algebra::Error>(())
    /// ```
    pub fn classes(&self, k: usize, dets: impl RangeBounds<Z>) -> Result<Vec<GramClass<Z>>> {
        let counts = fibres(
            &Job::new(&self.lattice.core, Some(k), closed(dets)?)?,
            &self.control()?,
            &self.lattice.core.reduced.gram,
            k,
        )?;
        counts
            .into_iter()
            .map(|((_, gram), count)| Ok(GramClass { gram: gram.to()?, count }))
            .collect()
    }
}

fn fibres(
    job: &Job<'_>,
    control: &Control<'_>,
    ambient: &Matrix<BigInt>,
    k: usize,
) -> Result<BTreeMap<(BigInt, Matrix<BigInt>), u64>> {
    if k == 0 {
        return Err(crate::Error::domain("the rank of the sublattices to classify", "positive", k));
    }
    let (meter, mut sorter) = (control.meter(), Sorter::default());
    let mut counts: BTreeMap<(BigInt, Matrix<BigInt>), u64> = BTreeMap::new();
    let mut record = |gram: Matrix<BigInt>, count: u64| -> Result<()> {
        *counts.entry((det(&gram)?, gram)).or_default() += count;
        parallel::expect_tally(counts.len())
    };
    parallel::list(
        job,
        control,
        &|_, basis| Reduced::new(&restrict(ambient, &basis)?),
        &mut |lattice| {
            if k <= 2 {
                [mirrored(&lattice.gram), lattice.gram]
                    .iter()
                    .try_for_each(|gram| record(canonical(gram)?, 1))?;
            } else {
                sorter.add(lattice, &meter)?;
            }
            Ok(ControlFlow::Continue(()))
        },
    )?;
    for (lattice, count) in sorter.classes {
        let mirror = if has_improper_automorphism(&lattice, &meter)? {
            lattice.gram.clone()
        } else {
            mirrored(&lattice.gram)
        };
        record(lattice.gram, count).and(record(mirror, count))?;
    }
    Ok(counts)
}
