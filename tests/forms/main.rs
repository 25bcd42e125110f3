//! Binary quadratic forms, class groups, cubes and the further composition laws.

#[path = "../common/mod.rs"]
mod common;

mod arithmetic;
mod cubes;
mod laws;
mod reduction;
mod structure;

use algebra::BigInt;
use algebra::binary::{Composition, QuadraticForm};
use common::*;

type Form = QuadraticForm<BigInt>;

fn form(a: i128, b: i128, c: i128) -> Form {
    QuadraticForm::new(big(a), big(b), big(c))
}

fn form_of(coefficients: &[BigInt]) -> Form {
    <[BigInt; 3]>::try_from(coefficients.to_vec()).unwrap().into()
}

fn special<const N: usize>(rng: &mut Rng, bits: u64) -> [[BigInt; N]; N] {
    array(&unimodular(rng, N, 4 * N, bits))
}

/// Every form whose coefficients are at most this large.
fn small_forms(bound: i128) -> impl Iterator<Item = Form> {
    (-bound..=bound).flat_map(move |a| {
        (-bound..=bound).flat_map(move |b| (-bound..=bound).map(move |c| form(a, b, c)))
    })
}

/// Two primitive forms of one discriminant, of either sign, with about this many bits.
fn random_pair(rng: &mut Rng, bits: u64) -> (Form, Form) {
    loop {
        let cube = algebra::cube::Cube(std::array::from_fn(|_| entry(rng, bits.div_ceil(4))));
        if let (true, [_, f, g]) = (cube.is_projective(), cube.forms().unwrap()) {
            return (f, g);
        }
    }
}
