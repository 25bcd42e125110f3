//! The search, against Lemma 4.1 taken literally.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use algebra::binary::ClassGroup;
use algebra::lattice::Lattice;
use algebra::{BigInt, Matrix, Multivector, adjoint, det, hermite_form};

use crate::common::*;
use crate::{listed, naive_vectors, named, product, random_lattice, skewed};

fn short_vectors(lattice: &Lattice<i64>, bound: i64) -> Vec<Vec<i64>> {
    let mut found = Vec::new();
    let keep = |x: &[i64], norm: &i64| {
        assert_eq!(product(lattice, x, x), *norm);
        found.push(x.to_vec());
        ControlFlow::Continue(())
    };
    lattice.search().vectors(..=bound, keep).unwrap();
    found.sort();
    found
}

#[test]
fn short_vectors_are_those_in_the_box() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..200 {
        let lattice = random_lattice(rng, 1 + round % 4, 3);
        let bound = rng.i64(0..40).max(lattice.gram()[0][0]);
        let positive: Vec<Vec<i64>> =
            naive_vectors(&lattice, bound).into_iter().filter(|x| *x > vec![0; x.len()]).collect();
        assert_eq!(short_vectors(&lattice, bound), positive);
        let exactly =
            2 * positive.iter().filter(|x| product(&lattice, x, x) == bound).count() as u64;
        assert_eq!(
            lattice
                .search()
                .tally_vectors(bound..=bound)
                .unwrap()
                .iter()
                .map(|pair| pair.1)
                .sum::<u64>(),
            exactly
        );
    }
}

#[test]
fn lemma_4_1_taken_literally() {
    let rng = &mut Rng::with_seed(2);
    let shapes = (1..=6).flat_map(|n| (1..=n).map(move |k| (n, k))).chain([(8, 2), (8, 6), (9, 2)]);
    let mut total = 0;
    for (n, k) in shapes.flat_map(|shape| [shape; 4]) {
        let lattice = random_lattice(rng, n, if n < 6 { 2 } else { 1 });
        let least = *lattice.search().densest(k).unwrap().det();
        let bound = if n < 6 { 4 * least } else { 2 * least };
        let compound = Lattice::new(&adjoint(lattice.gram(), k).unwrap()).unwrap();
        let candidates =
            short_vectors(&compound, bound).into_iter().map(|y| Multivector::new(n, k, y).unwrap());
        let expected: Vec<_> =
            candidates.filter(|y| y.is_primitive() && y.is_decomposable().unwrap()).collect();

        let found = listed(&lattice.search(), k, 1..=bound);
        let mut wedges: Vec<_> =
            found.iter().map(|sublattice| sublattice.plucker().unwrap()).collect();
        wedges.sort();
        assert_eq!(wedges, expected, "{} at k = {k}", lattice.gram());
        assert_eq!(found.iter().map(|sublattice| *sublattice.det()).min(), Some(least));
        for sublattice in &found {
            assert_eq!(det(&sublattice.gram().unwrap()).as_ref(), Ok(sublattice.det()));
            assert_eq!(sublattice.plucker().unwrap().invert().as_ref(), Ok(sublattice.basis()));
        }
        let last = *found[found.len() - 1].det();
        assert_eq!(
            lattice.search().count_sublattices(k, last..=last),
            Ok(found.iter().filter(|other| *other.det() == last).count() as u64)
        );
        total += found.len();
    }
    assert!(total > 1000);
}

#[test]
fn duality() {
    let rng = &mut Rng::with_seed(3);
    for (n, k) in [(4, 2), (4, 2), (5, 2), (6, 3), (6, 3), (8, 4)] {
        let lattice =
            Lattice::new(&random_lattice(rng, n, 1).gram().to::<i128>().unwrap()).unwrap();
        let (bound, scale) = (
            3 * lattice.search().densest(k).unwrap().det(),
            lattice.det().unwrap().pow((n - k - 1) as u32),
        );
        let scaled: Vec<_> = lattice
            .search()
            .tally_sublattices(k, ..=bound)
            .unwrap()
            .into_iter()
            .map(|(m, count)| (m * scale, count))
            .collect();
        assert_eq!(
            lattice.scaled_dual().unwrap().search().tally_sublattices(n - k, ..=bound * scale),
            Ok(scaled)
        );
    }
}

#[test]
fn a_basis_with_a_hundred_digits_gives_the_same_sublattices() {
    let (e8, rng) = (named("E8"), &mut Rng::with_seed(4));
    let (lattice, basis) = skewed(&e8, rng, 120, 16);
    assert!(lattice.gram()[0][0].to_string().len() > 100);
    let expected: BTreeSet<Matrix<BigInt>> =
        listed(&e8.search(), 2, 3..=3).iter().map(|plane| plane.basis().to().unwrap()).collect();
    let found = listed(&lattice.search(), 2, big(3)..=big(3));
    assert_eq!(
        found
            .iter()
            .map(|plane| hermite_form(&plane.basis().product(&basis).unwrap()).unwrap())
            .collect::<BTreeSet<_>>(),
        expected
    );
}

/// Each scale makes the search start again in wider integers at a different place.
#[test]
fn scaled_lattices_overflow_at_every_stage() {
    let d5 = named("D5");
    let expected: Vec<Matrix<BigInt>> =
        listed(&d5.search(), 2, 1..=12).iter().map(|plane| plane.basis().to().unwrap()).collect();
    for bits in (8..70u32).step_by(3).chain([1500]) {
        // The 1 keeps the content from being divided out, and is too small to reorder anything.
        let mut gram = d5.gram().map(|&entry| BigInt::from(entry) << bits);
        gram[0][0] += big(1);
        let found = listed(
            &Lattice::new(&gram).unwrap().search().threads(1 + bits as usize % 2),
            2,
            big(1)..=big(13) << (2 * bits),
        );
        assert_eq!(found.len(), expected.len());
        assert!(found.iter().all(|plane| expected.contains(plane.basis())));
    }
}

#[test]
fn a_lopsided_lattice_is_no_harder() {
    let huge = parse(&format!("1{}", "0".repeat(100)));
    let mut gram = Matrix::<BigInt>::identity(6).unwrap();
    (2..6).for_each(|i| gram[i][i] = huge.clone());
    assert_eq!(*Lattice::new(&gram).unwrap().search().densest(3).unwrap().det(), huge);
}

#[test]
fn many_least_vectors_do_not_multiply_the_work() {
    assert_eq!(named("Z14").search().budget(20_000_000).count_sublattices(7, ..=1), Ok(3432));
}

/// Near the surface of a large sphere, what is left of the bound is worked out exactly.
#[test]
fn sums_of_three_squares_with_a_large_norm() {
    let m = 9_000_029;
    assert_eq!(
        named("Z3").search().count_vectors(m..=m),
        Ok(12 * ClassGroup::new(&(-4 * m)).unwrap().structure().unwrap().order())
    );
}

#[test]
fn gauss_on_three_squares() {
    let z3 = named("Z3");
    let h = |d: i64| ClassGroup::new(&d).unwrap().structure().unwrap().order();
    for m in (4..300i64).filter(|m| (2..18).all(|p| m % (p * p) != 0)) {
        let expected = match m % 8 {
            7 => 0,
            3 => 24 * h(-m),
            _ => 12 * h(-4 * m),
        };
        let classes = z3.search().classes(2, m..=m).unwrap();
        assert_eq!(classes.iter().map(|class| class.count).sum::<u64>(), expected);
        assert_eq!(2 * z3.search().count_sublattices(2, m..=m).unwrap(), expected);
        // They fill one genus evenly.
        assert!(
            classes
                .iter()
                .all(|class| class.count == classes[0].count && det(&class.gram) == Ok(m))
        );
    }
}

#[test]
fn fibres_count_the_embeddings_of_their_class() {
    let rng = &mut Rng::with_seed(5);
    let (generic, mut mirror_pairs) = (random_lattice(rng, 5, 9), 0);
    let least = *generic.search().densest(4).unwrap().det();
    let cases = [
        (named("E6"), 3, 8),
        (named("D5"), 4, 12),
        (named("Z9"), 8, 3),
        (generic, 4, 3 * least),
        (random_lattice(rng, 4, 2), 3, 150),
    ];
    for (lattice, k, bound) in cases {
        let classes = lattice.search().threads(2).classes(k, ..=bound).unwrap();
        assert_eq!(
            classes.iter().map(|class| class.count).sum::<u64>(),
            2 * lattice.search().count_sublattices(k, ..=bound).unwrap()
        );
        let forms: Vec<_> =
            classes.iter().map(|class| Lattice::new(&class.gram).unwrap()).collect();
        for (class, form) in classes.iter().zip(&forms) {
            let twins = forms
                .iter()
                .filter(|other| form.search().isometry(other).unwrap().is_some())
                .count() as u64;
            let (embeddings, automorphisms) = (
                lattice.search().count_primitive_embeddings(form).unwrap(),
                form.search().count_embeddings(form).unwrap(),
            );
            assert_eq!(BigInt::from(class.count * twins) * automorphisms, embeddings * big(2));
            mirror_pairs += twins - 1;
        }
    }
    assert!(mirror_pairs > 0);
}
