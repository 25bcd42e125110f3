//! Derived types stay off the heap on machine words.

use algebra::{ExteriorPower, Form};

use crate::common::*;
use crate::{Eight4, Eight7, Hyperplane, Line, Plane, Six3};

fn check<P, const N: usize, const K: usize>(bits: u64)
where
    P: ExteriorPower<K, Scalar = i64, Vector = [i64; N]> + Form<[[i64; N]; N]>,
{
    let rng = &mut Rng::with_seed(1);
    let x: [[i64; N]; K] = array(&sized_matrix(rng, K, N, bits).to().unwrap());
    let a: [[i64; N]; N] = array(&sized_matrix(rng, N, N, 1).to().unwrap());
    let mut wedges: Vec<P> = (0..9).map(|_| P::zero()).collect();
    let heap = allocation_counter::measure(|| {
        let y = P::wedge(&x).unwrap();
        assert!(
            y.invert().is_ok()
                && y.is_decomposable().unwrap()
                && y.dual().is_ok()
                && y.content().is_ok()
        );
        assert!(P::adjoint(&a).is_ok() && y.norm(&a).is_ok() && y.dot(&y).is_ok());
        assert!(!P::from_colex(&y.to_colex()).is_zero());
        P::wedge_slice(&[x; 9], &mut wedges).unwrap();
    });
    assert_eq!(heap.count_total, 0);
}

#[test]
fn derived_operations_do_not_allocate() {
    check::<Plane<i64>, 4, 2>(13);
    check::<Hyperplane<i64>, 4, 3>(8);
    check::<Six3<i64>, 6, 3>(8);
    check::<Eight4<i64>, 8, 4>(6);
    check::<Eight7<i64>, 8, 7>(3);
    let product = || {
        assert_eq!(
            Line([1, 0, 0, 0]).product(&Plane([0, 0, 0, 1, 2, 3])),
            Ok(Hyperplane([1, 2, 3, 0]))
        )
    };
    assert_eq!(allocation_counter::measure(product).count_total, 0);
    assert!(
        allocation_counter::measure(|| drop(std::hint::black_box(Plane([1; 6]).to_multivector())))
            .count_total
            > 0
    );
}
