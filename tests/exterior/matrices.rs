//! Hermite forms, kernels and saturations, against their definitions and against PARI.

use algebra::{
    BigInt, Error, Matrix, Multivector, det, extend_to_basis, hermite_form,
    hermite_form_with_transform, kernel, saturate, transition,
};

use crate::common::*;

fn is_hermite(h: &Matrix<BigInt>) -> bool {
    let pivots: Vec<usize> =
        h.rows().filter_map(|row| row.iter().position(|entry| *entry != 0)).collect();
    let is_reduced = |(i, &p): (usize, &usize)| {
        h[i][p] > 0 && (0..i).all(|above| h[above][p] >= 0 && h[above][p] < h[i][p])
    };
    pivots.len() == h.row_count()
        && pivots.is_sorted_by(|a, b| a < b)
        && pivots.iter().enumerate().all(is_reduced)
}

#[test]
fn results_meet_their_definitions() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..400 {
        let (m, n, inner, bits) = (
            rng.usize(1..7),
            rng.usize(1..7),
            rng.usize(1..7),
            *rng.choice(&[1, 3, 20, 70]).unwrap(),
        );
        let x = sized_matrix(rng, m, inner, 2).product(&sized_matrix(rng, inner, n, bits)).unwrap();
        let (h, (padded, u)) =
            (hermite_form(&x).unwrap(), hermite_form_with_transform(&x).unwrap());
        let rank = h.row_count();
        assert!(is_hermite(&h) && h.rows().eq(padded.rows().take(rank)));
        assert_eq!(u.product(&x).unwrap(), padded);
        assert_eq!(*det(&u).unwrap().unsigned_abs_ref(), 1);

        let (null, saturated) = (kernel(&x).unwrap(), saturate(&x).unwrap());
        assert_eq!((null.row_count(), saturated.row_count()), (n - rank, rank));
        assert!(x.product(&null.transpose()).unwrap().entries().iter().all(|entry| *entry == 0));
        assert_eq!(kernel(&null).unwrap(), saturated);
        for basis in [&null, &saturated] {
            assert!(is_hermite(basis) && Multivector::wedge(basis).unwrap().is_primitive());
            let extended = extend_to_basis(basis).unwrap();
            assert!(basis.rows().eq(extended.rows().take(basis.row_count())));
            assert_eq!(*det(&extended).unwrap().unsigned_abs_ref(), 1);
        }
    }
}

#[test]
fn agreement_with_pari() {
    for row in vectors(include_str!("../vectors/hermite.txt")) {
        let [m, n] = [0, 1].map(|i| usize::try_from(&row[i]).unwrap());
        let (x, h) = row[2..].split_at(m * n);
        assert_eq!(hermite_form(&Matrix::new(m, n, x.to_vec()).unwrap()).unwrap().entries(), h);
    }
}

#[test]
fn errors_name_their_cause() {
    let message = |error: Error| error.to_string();
    assert_eq!(
        det(&vec![vec![1, 2], vec![3]]).map_err(message),
        Err("row 2 has length 1, but the first row has length 2".into())
    );
    assert_eq!(
        det(&[[1, 2]]).map_err(message),
        Err("the matrix must be square, but is 1×2".into())
    );
    assert_eq!(
        extend_to_basis(&[[2, 4]]).map_err(message),
        Err("the system of vectors is not primitive: its content is 2".into())
    );
    assert_eq!(
        transition(&[[1, 2], [2, 4]], &[[1, 2], [1, 2]]),
        Err(Error::Dependent { count: 2, rank: 1 })
    );
    assert!(matches!(Matrix::<i64>::identity(1 << 20), Err(Error::Limit { .. })));
}
