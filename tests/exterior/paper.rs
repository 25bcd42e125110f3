//! The paper's examples, its corrections, and inputs that have tripped other systems.

use algebra::{
    Error, ExteriorPower, Matrix, Multivector, Shape, complement, det, hermite_form, restrict,
    saturate, transition,
};

use crate::{Cross, Hyperplane, Plane};

#[test]
fn correction_the_example_of_the_introduction() {
    let (first, second) = ([[1, 2, 2], [1, 0, 4]], [[0, 1, -1], [2, 0, 8]]);
    assert_eq!(Cross::wedge(&first), Ok(Cross([-2, 2, 8])));
    assert_eq!(Cross::wedge(&second), Ok(Cross([-2, 2, 8])));
    assert_eq!(transition(&first, &second), Err(Error::NotInSpan { index: 0 }));
}

#[test]
fn the_codimension_is_one_only_for_planes_in_four_space() {
    for (n, k) in (1..12).flat_map(|n| (1..=n).map(move |k| (n, k))) {
        let d = Shape::new(n, k).unwrap().codimension();
        assert_eq!((d == 0, d == 1), (k == 1 || k + 1 >= n, (n, k) == (4, 2)));
    }
}

#[test]
fn correction_section_2_2_takes_the_kernel_of_the_dual() {
    let y = Hyperplane([-6, 10, 30, 4]);
    let x = y.invert().unwrap();
    assert_eq!(Hyperplane::wedge(&x).unwrap(), y);
    let product = |v: [i64; 4]| Matrix::from(x).product(&Matrix::from([v]).transpose()).unwrap();
    assert_eq!(product(y.dual().unwrap()), [[0]; 3]);
    assert_ne!(product(y.0), [[0]; 3]);
    let w = [[0, 4, 6]];
    assert_eq!(
        Multivector::wedge(&complement(&w).unwrap()),
        Multivector::wedge(&w).unwrap().dual()
    );
}

#[test]
fn correction_theorem_3_2_needs_no_particular_coordinate() {
    for position in 0..6 {
        let mut y = Plane([0; 6]);
        y.0[position] = -7;
        assert_eq!(Plane::wedge(&y.invert().unwrap()), Ok(y));
    }
    assert_eq!(Plane([0; 6]).invert(), Ok([[0; 4]; 2]));
}

#[test]
fn correction_lemma_3_4_pairs_with_a_whole_wedge() {
    // L picks out the one coordinate that is 1, which is the last of six.
    let ([a, b], [e, f]) = ([[2, 4, 1, 0], [6, 10, 0, 1]], [[22, 38, 2, 3], [14, 24, 1, 2]]);
    let l = |u: [i64; 4], v: [i64; 4]| Plane::wedge(&[u, v]).unwrap().0[5];
    assert_eq!(transition(&[a, b], &[e, f]).unwrap(), [[l(e, b), l(f, b)], [l(a, e), l(a, f)]]);
}

#[test]
fn correction_equivalent_forms_need_not_come_from_equivalent_systems() {
    let identity = [[1, 0], [0, 1]];
    assert_eq!(restrict(&identity, &[[1, 0]]), restrict(&identity, &[[0, 1]]));
    assert_eq!(transition(&[[1, 0]], &[[0, 1]]), Err(Error::NotInSpan { index: 0 }));
}

#[test]
fn inputs_that_tripped_other_systems() {
    assert_eq!(hermite_form(&[[5, 8, 12], [0, 0, 1]]).unwrap(), [[5, 8, 0], [0, 0, 1]]);
    assert_eq!(saturate(&[[0, 0], [0, 0]]).unwrap().row_count(), 0);
    assert_eq!(det(&[[9, 8, 7], [6, 5, 4], [3, 2, 1]]), Ok(0));
    assert_eq!(Multivector::wedge(&[[1; 10]; 11]), Err(Error::DegreeTooLarge { n: 10, k: 11 }));
    assert_eq!(
        Plane([2, 3, 4, 5, 6, 7]).invert().unwrap_err().to_string(),
        "not decomposable: the Plücker relation Y[1,2]*Y[3,4] - Y[1,3]*Y[2,4] + Y[1,4]*Y[2,3] has the value 16, not 0"
    );
}
