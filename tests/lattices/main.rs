//! Lattices, their sublattices, and embeddings.

#[path = "../common/mod.rs"]
mod common;

mod control;
mod embeddings;
mod named;
mod sublattices;

use std::ops::{ControlFlow, RangeInclusive};

use algebra::lattice::{Lattice, Search, Sublattice};
use algebra::{BigInt, Integer, Matrix, restrict};
use common::*;

fn named(name: &str) -> Lattice<i64> {
    Lattice::named(name).unwrap()
}

fn random_lattice(rng: &mut Rng, n: usize, size: i64) -> Lattice<i64> {
    loop {
        if let Ok(lattice) = Lattice::from_basis(
            &Matrix::new(n, n + 1, (0..n * (n + 1)).map(|_| rng.i64(-size..=size)).collect())
                .unwrap(),
        ) {
            return lattice;
        }
    }
}

/// The same lattice in another basis, and that basis.
fn skewed(
    lattice: &Lattice<i64>,
    rng: &mut Rng,
    steps: usize,
    bits: u64,
) -> (Lattice<BigInt>, Matrix<BigInt>) {
    let basis = unimodular(rng, lattice.dimension(), steps, bits);
    (Lattice::new(&restrict(&lattice.gram().to().unwrap(), &basis).unwrap()).unwrap(), basis)
}

fn listed<Z: Integer>(
    search: &Search<'_, Z>,
    k: usize,
    dets: RangeInclusive<Z>,
) -> Vec<Sublattice<Z>> {
    let mut all = Vec::new();
    let keep = |found| {
        all.push(found);
        ControlFlow::Continue(())
    };
    search.sublattices(k, dets, keep).unwrap();
    all
}

/// Every x with xᵀAx ≤ bound, from the box in which they must lie.
fn naive_vectors(lattice: &Lattice<i64>, bound: i64) -> Vec<Vec<i64>> {
    let (inverse, det) = (lattice.scaled_dual().unwrap(), lattice.det().unwrap());
    let mut vectors = vec![vec![]];
    for i in 0..lattice.dimension() {
        let reach = (bound * inverse.gram()[i][i] / det).isqrt();
        vectors = vectors
            .iter()
            .flat_map(|x| (-reach..=reach).map(move |t| [&x[..], &[t]].concat()))
            .collect();
    }
    vectors.retain(|x| (1..=bound).contains(&product(lattice, x, x)));
    vectors
}

fn product(lattice: &Lattice<i64>, x: &[i64], y: &[i64]) -> i64 {
    lattice
        .gram()
        .rows()
        .zip(x)
        .map(|(row, x)| x * row.iter().zip(y).map(|(a, y)| a * y).sum::<i64>())
        .sum()
}
