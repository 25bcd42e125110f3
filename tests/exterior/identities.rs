//! Identities that tie the operations to each other.

use algebra::{
    BigInt, Error, Matrix, Multivector, Ring, Shape, adjoint, complement, det, hermite_form,
    restrict, transition,
};

use crate::backends::canonical;
use crate::common::*;

fn sign(exponent: usize) -> BigInt {
    big(if exponent.is_multiple_of(2) { 1 } else { -1 })
}

fn stack(x: &Matrix<BigInt>, y: &Matrix<BigInt>) -> Matrix<BigInt> {
    Matrix::from_rows(x.rows().chain(y.rows())).unwrap()
}

#[test]
fn sparse_and_imprimitive_systems_invert_canonically() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let n = rng.usize(1..8);
        let k = rng.usize(1..=n.min(5));
        let x = sized_matrix(rng, k, n, 3)
            .map(|entry| if rng.bool() { entry * big(rng.i128(1..4)) } else { big(0) });
        let y = Multivector::wedge(&x).unwrap();
        let preimage = y.invert().unwrap();
        assert_eq!(preimage, canonical(&x, y.coordinates()), "{x}");
        assert_eq!(Multivector::wedge(&preimage).unwrap(), y);
    }
}

#[test]
fn the_few_relations_checked_agree_with_all_of_them() {
    let rng = &mut Rng::with_seed(2);
    let mut refused = 0;
    for (n, k) in [(4, 2), (5, 2), (5, 3), (6, 2), (6, 3), (6, 4), (7, 3), (7, 4)] {
        let relations: Vec<_> = Shape::new(n, k).unwrap().relations().collect();
        for _ in 0..150 {
            let x = sized_matrix(rng, k, n, 1)
                .map(|entry| if rng.bool() { entry.clone() } else { big(0) });
            let mut y = naive_wedge(&x);
            for _ in 0..rng.u8(..3) {
                let place = rng.usize(..y.len());
                y[place] += big(1);
            }
            let holds = relations.iter().all(|relation| relation.evaluate(&y).unwrap() == 0);
            let element = Multivector::new(n, k, y.clone()).unwrap();
            assert_eq!(element.is_decomposable(), Ok(holds));
            match element.invert() {
                Ok(x) => assert_eq!(naive_wedge(&x), y),
                Err(Error::NotDecomposable { relation, value }) => {
                    assert!(!holds && value != "0" && relations.contains(&relation));
                    assert_eq!(relation.evaluate(&y).unwrap().to_string(), value);
                    refused += 1;
                }
                Err(error) => panic!("{error}"),
            }
        }
    }
    assert!(refused > 200);
}

#[test]
fn relations_are_listed_once() {
    for (n, k, count) in
        [(3, 2, 0), (4, 2, 1), (7, 2, 35), (7, 5, 35), (6, 3, 45), (5, 0, 0), (5, 5, 0)]
    {
        assert_eq!(Shape::new(n, k).unwrap().relations().count(), count, "({n},{k})");
    }
}

#[test]
fn products_duals_and_complements() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..400 {
        let n = rng.usize(2..8);
        let k = rng.usize(1..n);
        let j = rng.usize(1..=n - k);
        let (x, z, w) =
            (sized_matrix(rng, k, n, 2), sized_matrix(rng, j, n, 2), sized_matrix(rng, k, n, 2));
        let [wedge_x, wedge_z, wedge_w] = [&x, &z, &w].map(|x| Multivector::wedge(x).unwrap());
        assert_eq!(wedge_x.product(&wedge_z), Multivector::wedge(&stack(&x, &z)));
        let dot = det(&x.product(&w.transpose()).unwrap()).unwrap();
        assert_eq!(wedge_x.dot(&wedge_w).unwrap(), dot);
        assert_eq!(wedge_x.product(&wedge_w.hodge_star().unwrap()).unwrap().coordinates(), [dot]);
        let dual = wedge_x.dual().unwrap();
        assert_eq!(dual.dual(), wedge_x.scale(&sign(n * (n + 1) / 2)));
        assert_eq!(complement(&x), dual.invert());
    }
}

#[test]
fn correction_the_signs_in_2_2() {
    let rng = &mut Rng::with_seed(4);
    for (n, k) in (2..8).flat_map(|n| (1..n).map(move |k| (n, k))) {
        let (x, y) = (sized_matrix(rng, k, n, 5), sized_matrix(rng, n - k, n, 5));
        let (wedge_x, wedge_y) = (Multivector::wedge(&x).unwrap(), Multivector::wedge(&y).unwrap());
        let pairing = wedge_x.dot(&wedge_y.dual().unwrap()).unwrap();
        assert_eq!(pairing, sign(n * (n + 1) / 2 - k * (k + 1) / 2) * det(&stack(&x, &y)).unwrap());
        assert_eq!(pairing, sign(n * (n + 1) / 2) * wedge_x.dual().unwrap().dot(&wedge_y).unwrap());
    }
}

#[test]
fn the_norm_is_the_determinant_of_the_restriction() {
    let rng = &mut Rng::with_seed(5);
    for (n, k) in [(5, 2), (9, 4), (12, 10), (18, 16), (18, 17), (18, 18), (30, 28)] {
        for corank in 0..if n < 30 { 4 } else { 1 } {
            let mut a = sized_matrix(rng, n, n, 3);
            (0..corank).for_each(|i| a[2 * i % n].fill(big(0)));
            let (x, z) = (sized_matrix(rng, k, n, 3), sized_matrix(rng, k, n, 3));
            let (wedge_x, wedge_z) =
                (Multivector::wedge(&x).unwrap(), Multivector::wedge(&z).unwrap());
            assert_eq!(wedge_x.norm(&a), det(&restrict(&a, &x).unwrap()));
            let mixed = det(&x.product(&a).unwrap().product(&z.transpose()).unwrap()).unwrap();
            assert_eq!(wedge_x.pairing(&a, &wedge_z).unwrap(), mixed);
            if n < 30 {
                let image = Matrix::from_rows([wedge_x.coordinates()])
                    .unwrap()
                    .product(&adjoint(&a, k).unwrap())
                    .unwrap();
                assert_eq!(
                    image[0],
                    *Multivector::wedge(&x.product(&a).unwrap()).unwrap().coordinates()
                );
            }
            assert_eq!(Multivector::wedge(&wedge_x.invert().unwrap()).unwrap(), wedge_x);
        }
    }
}

#[test]
fn minors_near_the_top_degree_match_determinants() {
    let x = sized_matrix(&mut Rng::with_seed(6), 28, 30, 2);
    let y = Multivector::wedge(&x).unwrap();
    for (columns, minor) in y.shape().subsets().zip(y.coordinates()).step_by(29) {
        let square = Matrix::from_rows(
            x.rows().map(|row| columns.iter().map(|&j| row[j].clone()).collect::<Vec<_>>()),
        );
        assert_eq!(det(&square.unwrap()).unwrap(), *minor);
    }
}

#[test]
fn preimages_are_the_sublattices_of_that_index() {
    let systems: [&[[i64; 4]]; 4] = [
        &[[0, -6, 4, 2]],
        &[[1, 0, 2, 3], [0, -12, 24, 36]],
        &[[2, 0, 0, 2], [0, 1, 0, 5], [0, 0, 6, 0]],
        &[[1, 2, 3, 4], [0, 1, 1, 1]],
    ];
    for (x, total) in systems.into_iter().zip([1, 28, 35 * 13, 1]) {
        let y = Multivector::wedge(x).unwrap();
        let all: Vec<Matrix<i64>> = y.preimages().unwrap().map(Result::unwrap).collect();
        assert_eq!((all.len(), y.preimages().unwrap().total()), (total, total.into()));
        assert_eq!(all[0], y.invert().unwrap());
        assert!(all.iter().all(|x| Multivector::wedge(x).unwrap() == y));
        assert_eq!(
            all.iter()
                .map(|x| hermite_form(x).unwrap())
                .collect::<std::collections::HashSet<_>>()
                .len(),
            total
        );
    }
    assert!(matches!(
        Multivector::<i64>::zero(Shape::new(3, 2).unwrap()).preimages(),
        Err(Error::Domain { .. })
    ));
    assert!(matches!(
        Multivector::new(2, 2, vec![1i64 << 50]).unwrap().preimages(),
        Err(Error::Limit { .. })
    ));
}

#[test]
fn lemma_3_4_for_every_k() {
    let rng = &mut Rng::with_seed(7);
    for (n, k) in (1..7).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let from = Matrix::from_rows(unimodular(rng, n, 20, 2).rows().take(k)).unwrap();
        let h = sized_matrix(rng, k, k, 4);
        let to = h.transpose().product(&from).unwrap();
        assert_eq!(transition(&from, &to).unwrap(), h);
        assert_eq!(
            Multivector::wedge(&to),
            Multivector::wedge(&from).unwrap().scale(&det(&h).unwrap())
        );
    }
}

#[test]
fn shapes_list_and_reorder_their_subsets() {
    for (n, k) in (0..9).flat_map(|n| (0..=n).map(move |k| (n, k))) {
        let (shape, subsets) = (Shape::new(n, k).unwrap(), naive_subsets(n, k));
        assert_eq!(shape.subsets().collect::<Vec<_>>(), subsets);
        assert!(subsets.iter().enumerate().all(|(i, subset)| shape.position(subset) == Some(i)));
        let masks: Vec<i64> =
            subsets.iter().map(|subset| subset.iter().map(|i| 1 << i).sum()).collect();
        let element = Multivector::new(n, k, masks).unwrap();
        assert!(element.to_colex().is_sorted());
        assert_eq!(Multivector::from_colex(shape, &element.to_colex()), Ok(element));
        assert_eq!(Shape::infer(k, subsets.len()).ok(), (k > 0).then_some(shape));
    }
    assert_eq!(Shape::new(4, 2).unwrap().position(&[2, 2]), None);
    assert_eq!(Shape::infer(2, 5), Err(Error::NoDimension { k: 2, len: 5 }));
    assert!(matches!(Shape::new(200, 100), Err(Error::Limit { .. })));
    assert!(matches!(Shape::infer(usize::MAX, 3), Err(Error::Limit { .. })));
    assert!(matches!(adjoint(&Matrix::<i64>::identity(20).unwrap(), 10), Err(Error::Limit { .. })));
}

#[test]
fn high_dimensions_cost_what_their_answers_do() {
    let n = 300;
    let y = Multivector::new(n, n - 1, (0..n as i64).map(|i| 6 * i + 12).collect()).unwrap();
    assert_eq!(Multivector::wedge(&y.invert().unwrap()).unwrap(), y);
    let v = Multivector::new(50_000, 1, vec![1; 50_000]).unwrap();
    assert_eq!(v.hodge_star().unwrap().product(&v).unwrap().coordinates(), [-50_000]);
    assert!(!v.dual().unwrap().coordinates()[0].is_zero());
}
