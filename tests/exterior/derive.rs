//! What only derived types have: tables, constants, slices, and large shapes.

use algebra::{
    BigInt, ConstantForm, Error, ExteriorPower, Form, Gram, Integer, Matrix, Multivector, adjoint,
};

use crate::common::*;
use crate::{Cross, Eight4, Hyperplane, Line, Plane, Six3, Thirty28, Twelve6, Volume};

#[derive(Gram)]
#[gram([[2, -1, 0, 0], [-1, 2, -1, -1], [0, -1, 2, 0], [0, -1, 0, 2]])]
struct D4;

#[derive(Gram)]
#[gram([[1000, 999, 0], [1001, 1000, 0], [0, 0, 0]], crate = algebra)]
struct Lopsided;

#[test]
fn the_compiler_works_out_a_constant_adjoint() {
    const PLANES: [[i64; 6]; 6] = <Plane<i64> as ConstantForm<D4>>::ADJOINT;
    const DETERMINANT: i64 = <Volume<i8> as ConstantForm<D4>>::ADJOINT[0][0];
    let a = Matrix::from(D4::MATRIX);
    assert_eq!((Matrix::from(PLANES), DETERMINANT), (naive_adjoint(&a, 2), 4));
    assert_eq!(Matrix::from(<Hyperplane<i64> as ConstantForm<D4>>::ADJOINT), naive_adjoint(&a, 3));
    assert_eq!(<Line<i64> as ConstantForm<D4>>::ADJOINT, D4::MATRIX);
    assert_eq!(Plane::<i64>::adjoint(&D4), Ok(PLANES));
    let rng = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let [x, y] = array::<i128, 2, 6>(&matrix::<i128>(rng, 2, 6, 2).to().unwrap()).map(Plane);
        assert_eq!(
            x.pairing(&D4, &y),
            x.to_multivector().pairing(&a.to().unwrap(), &y.to_multivector())
        );
    }
}

#[test]
fn a_constant_matrix_need_not_fit_the_ring() {
    assert_eq!(Cross::<i8>::adjoint(&Lopsided), Ok([[1, 0, 0], [0; 3], [0; 3]]));
    assert_eq!(Cross([11i8, 5, 5]).norm(&Lopsided), Ok(121));
    assert_eq!(Cross([12i8, 5, 5]).norm(&Lopsided), Err(Error::Overflow));
}

#[test]
fn tables_match_the_shape() {
    assert!(Six3::<i64>::SUBSETS.iter().map(Vec::from).eq(Six3::<i64>::SHAPE.subsets()));
    assert_eq!(Plane::<i64>::SIGNS, [-1, 1, -1, -1, 1, -1]);
    assert_eq!(Plane([12, 13, 14, 23, 24, 34]).to_colex(), [12, 13, 23, 14, 24, 34]);
    assert_eq!(Plane::from_colex(&[12, 13, 23, 14, 24, 34]), Plane([12, 13, 14, 23, 24, 34]));
    assert!(Plane::<i8>::zero().is_zero());
    assert!(matches!(
        Plane::from_multivector(&Line([1, 2, 3, 4]).to_multivector()),
        Err(Error::Mismatch { .. })
    ));
    assert!(matches!(Plane::adjoint(&Matrix::from([[1]])), Err(Error::Mismatch { .. })));
}

#[test]
fn other_ways_to_write_the_struct() {
    const LEN: usize = 3;
    #[derive(ExteriorPower)]
    #[exterior(k = 2, n = 3)]
    struct Named {
        minors: [i64; LEN],
    }
    #[derive(Debug, PartialEq, ExteriorPower)]
    #[exterior(n = 3, k = 0)]
    struct Scalar<T: Clone>([T; 1]);
    assert_eq!(Named::wedge(&[[1, 2, 2], [1, 0, 4]]).unwrap().minors, [-2, 2, 8]);
    assert_eq!(Scalar::<i8>::wedge(&[]), Ok(Scalar([1])));
    assert_eq!(Scalar([3]).norm(&[[5; 3]; 3]), Ok(9));
    assert!(Scalar([1]).invert().is_ok() && Scalar([2]).invert().is_err());
}

#[test]
fn large_shapes() {
    let rng = &mut Rng::with_seed(2);
    for bits in [3, 10, 18, 30] {
        let x = sized_matrix(rng, 6, 12, bits);
        let y = Twelve6::wedge(&array(&x)).unwrap();
        assert_eq!(y.to_multivector(), Multivector::wedge(&x).unwrap());
        assert_eq!(Twelve6::wedge(&y.invert().unwrap()).unwrap(), y);
    }
    let a = sized_matrix(rng, 12, 12, 1).to::<i64>().unwrap();
    assert_eq!(Twelve6::adjoint(&a), adjoint(&a, 6));
    let y = Twelve6::wedge(&array(&a)).unwrap();
    assert_eq!(y.norm(&a), y.to_multivector().norm(&a));
    let y = Thirty28::<BigInt>::wedge(&array(&sized_matrix(rng, 28, 30, 3))).unwrap();
    assert_eq!(Thirty28::wedge(&y.invert().unwrap()).unwrap(), y);
}

fn check_slices<Z: Integer, P, const N: usize, const K: usize>()
where
    P: ExteriorPower<K, Scalar = Z, Vector = [Z; N]> + Clone + PartialEq + std::fmt::Debug,
{
    let rng = &mut Rng::with_seed(3);
    for bits in 0..=width::<Z>().min(66 / K as u64) {
        let system = |_| {
            let bits = if rng.u8(..30) == 0 { bits } else { bits.saturating_sub(1) };
            array(&sized_matrix(rng, K, N, bits).to().unwrap())
        };
        let systems: Vec<[[Z; N]; K]> = (0..43).map(system).collect();
        let mut wedges = vec![P::zero(); systems.len()];
        let found = P::wedge_slice(&systems, &mut wedges).map(|()| wedges);
        assert_eq!(found, systems.iter().map(P::wedge).collect());
    }
    assert!(matches!(P::wedge_slice(&[], &mut [P::zero()]), Err(Error::Mismatch { .. })));
}

#[test]
fn slices_agree_with_single_wedges() {
    fn shapes<Z: Integer>() {
        check_slices::<Z, Line<Z>, 4, 1>();
        check_slices::<Z, Cross<Z>, 3, 2>();
        check_slices::<Z, Plane<Z>, 4, 2>();
        check_slices::<Z, Volume<Z>, 4, 4>();
        check_slices::<Z, Six3<Z>, 6, 3>();
        check_slices::<Z, Eight4<Z>, 8, 4>();
    }
    shapes::<i32>();
    shapes::<i64>();
    shapes::<i128>();
}
