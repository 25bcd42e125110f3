//! What is particular to cubes, cubics and the maps between the laws.

use std::collections::HashSet;

use algebra::binary::{Composition, QuadraticForm};
use algebra::cube::{AlternatingPair, BinaryCubic, Cube, Trivector};
use algebra::{BigInt, det};

use crate::common::*;
use crate::laws::cubics;
use crate::{Form, special};

fn random_cube(rng: &mut Rng, bits: u64) -> Cube<BigInt> {
    Cube(std::array::from_fn(|_| entry(rng, bits)))
}

#[test]
fn the_three_forms_sum_to_zero() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..1000 {
        let cube = random_cube(rng, 1 + round % 5);
        let (forms, matrices) = (cube.forms().unwrap(), std::array::from_fn(|_| special(rng, 2)));
        let moved = cube.transform(&matrices).unwrap().forms().unwrap();
        for (i, [m, n]) in cube.slicings().into_iter().enumerate() {
            let pencil = [0, 1].map(|r| [0, 1].map(|c| &m[r][c] * big(3) - &n[r][c] * big(7)));
            assert_eq!(forms[i].evaluate(&big(3), &big(7)).unwrap(), -det(&pencil).unwrap());
            assert_eq!(
                (forms[i].discriminant(), forms[i].transform(&matrices[i]).unwrap()),
                (cube.discriminant(), moved[i].clone())
            );
        }
        assert_eq!(cube.is_projective(), forms.iter().all(Form::is_primitive));
        if cube.is_projective() {
            let sum = forms[0].compose(&forms[1]).unwrap().compose(&forms[2]).unwrap();
            assert!(
                sum.is_equivalent(&Form::identity(&cube.discriminant().unwrap()).unwrap()).unwrap()
            );
        }
    }
}

#[test]
fn the_maps_from_cubes_keep_the_invariants() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let cube = random_cube(rng, 2);
        let (pair, trivector) = (
            AlternatingPair::from_cube(&cube),
            Trivector::from_cube(&cube).transform(&special(rng, 1)).unwrap(),
        );
        assert_eq!(pair.form().unwrap(), cube.forms().unwrap()[0]);
        assert_eq!(trivector.discriminant(), cube.discriminant());
        if cube.discriminant().unwrap() != 0 {
            assert_eq!(
                [pair.is_projective(), trivector.is_projective()],
                [cube.is_projective(); 2],
                "{cube}"
            );
        }
    }
}

#[test]
fn equivalence_of_any_cubes_has_a_witness() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..1500 {
        // Scaling a face makes the cube far from projective.
        let (mut cube, factor) = (random_cube(rng, 1), big(rng.i128(0..6)));
        cube.0[..[0, 4, 6][round % 3]].iter_mut().for_each(|entry| *entry *= &factor);
        let other = cube.transform(&std::array::from_fn(|_| special(rng, 2))).unwrap();
        assert_eq!(cube.transform(&cube.equivalence(&other).unwrap().unwrap()).unwrap(), other);
    }
    // The same Q₂ and Q₃, from different sublattices of one plane.
    let (left, right) = (Cube([0, 3, 3, 0, 1, 0, 0, -2]), Cube([0, 1, 1, 0, 3, 0, 0, -6]));
    assert_eq!(left.forms().unwrap()[1..], right.forms().unwrap()[1..]);
    assert_eq!((left.equivalence(&right), left.is_equivalent(&right)), (Ok(None), Ok(false)));
}

#[test]
fn a_chain_of_ten_thousand_does_not_swell() {
    for cube in [
        Cube([3i32, -2, 5, 1, 4, 7, -1, 6]),
        Cube([1, 0, 0, 20, 0, -7, 23, 1]),
        Cube([1, 0, 0, -20, 0, 7, 23, 1]),
    ] {
        let bound = cube.discriminant().unwrap().abs();
        let mut x = cube;
        for _ in 0..10_000 {
            x = x.compose(&cube).unwrap();
            assert!(x.0.iter().all(|entry| entry.abs() <= bound));
        }
        assert!(x.is_equivalent(&cube.pow(&10_001).unwrap()).unwrap());
    }
}

#[test]
fn correction_the_group_of_cubics_sees_the_units() {
    for (d, order) in [(-4, 1), (-3, 3), (-23, 3), (5, 3), (8, 3), (229, 9), (49, 3)] {
        let classes: HashSet<_> = cubics(d, 17)
            .into_iter()
            .chain(BinaryCubic::identity(&d))
            .map(|cubic| cubic.reduce().unwrap())
            .collect();
        assert_eq!(classes.len(), order, "{d}");
        assert!(
            classes.iter().all(|x| classes
                .iter()
                .map(|y| x.compose(y).unwrap())
                .collect::<HashSet<_>>()
                == classes)
        );
        for (x, y) in classes.iter().zip(classes.iter().cycle().skip(1)) {
            let hessian = x.hessian().unwrap().compose(&y.hessian().unwrap()).unwrap();
            assert!(x.compose(y).unwrap().hessian().unwrap().is_equivalent(&hessian).unwrap());
        }
    }
    assert_eq!(
        (BinaryCubic::identity(&8), BinaryCubic::identity(&5)),
        (Ok(BinaryCubic([0, 1, 0, 2])), Ok(BinaryCubic([0, 1, 1, 2])))
    );
}

#[test]
fn equivalence_of_any_cubics_has_a_witness() {
    let rng = &mut Rng::with_seed(4);
    let value = |BinaryCubic([a, b, c, d]): &BinaryCubic<BigInt>, x: &BigInt, y: &BigInt| {
        a * x * x * x + big(3) * x * y * (b * x + c * y) + d * y * y * y
    };
    for round in 0..3000 {
        let cubic = BinaryCubic(std::array::from_fn(|_| entry(rng, [0, 1, 2, 40][round % 4])));
        let matrix = special(rng, 3);
        let other = cubic.transform(&matrix).unwrap();
        assert_eq!(
            value(&other, &big(1), &big(2)),
            value(
                &cubic,
                &(&matrix[0][0] + big(2) * &matrix[0][1]),
                &(&matrix[1][0] + big(2) * &matrix[1][1])
            )
        );
        assert_eq!(other.hessian(), cubic.hessian().unwrap().transform(&matrix));
        assert_eq!(
            cubic.equivalence(&other).unwrap().map(|matrix| cubic.transform(&matrix).unwrap()),
            Some(other),
            "{cubic}"
        );
    }
    assert_eq!(BinaryCubic([1, 1, 2, 3]).hessian(), Ok(QuadraticForm::new(-1, -1, 1)));
}
