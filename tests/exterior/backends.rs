//! The exactness promise on every backend, derived and at run time, against naive twins.

use algebra::{
    BigInt, Error, ExteriorPower, Form, Integer, Matrix, Multivector, Ring, adjoint, det,
    hermite_form, restrict, saturate,
};

use crate::common::*;
use crate::{Cross, Eight4, Eight7, Hyperplane, Line, Plane, Six3, Volume, on_every_backend};

on_every_backend!(run_time_path, derived_path, sums_and_duals, matrix_operations, conversions);

/// The definition of the canonical preimage, from a system that has this wedge.
pub fn canonical(x: &Matrix<BigInt>, y: &[BigInt]) -> Matrix<BigInt> {
    let Some(first) = y.iter().position(|entry| *entry != 0) else { return x.map(|_| big(0)) };
    let mut basis = saturate(x).unwrap();
    let content = &y[first] / &naive_wedge(&basis)[first];
    basis[0].iter_mut().for_each(|entry| *entry *= &content);
    basis
}

fn naive_pairing(a_hat: &Matrix<BigInt>, x: &[BigInt], y: &[BigInt]) -> BigInt {
    (0..x.len()).flat_map(|i| (0..y.len()).map(move |j| &x[i] * &a_hat[i][j] * &y[j])).sum()
}

fn entries<Z: Clone>(matrix: Matrix<Z>) -> Vec<Z> {
    matrix.entries().to_vec()
}

fn run_time_path<Z: Integer>() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..400 {
        let n = rng.usize(1..7);
        let k = rng.usize(1..=n);
        let x = matrix::<Z>(rng, k, n, k);
        let y = naive_wedge(&x);
        assert_exact(
            Multivector::<Z>::wedge(&x.to().unwrap()).map(Multivector::into_coordinates),
            &y,
            &x,
        );
        if let Ok(coordinates) = narrow::<Z>(&y) {
            let element = Multivector::new(n, k, coordinates).unwrap();
            assert_exact(element.invert().map(entries), canonical(&x, &y).entries(), &y);
            assert_eq!(element.is_decomposable(), Ok(true));
        }
        if round % 4 == 0 {
            let (a, uv) = (matrix::<Z>(rng, n, n, k), matrix::<Z>(rng, 2, y.len(), 8));
            let (a_hat, narrowed) = (naive_adjoint(&a, k), a.to::<Z>().unwrap());
            assert_exact(adjoint(&narrowed, k).map(entries), a_hat.entries(), &a);
            let [u, v] =
                [0, 1].map(|i| Multivector::new(n, k, narrow::<Z>(&uv[i]).unwrap()).unwrap());
            assert_exact(
                u.pairing(&narrowed, &v).map(|p| vec![p]),
                &[naive_pairing(&a_hat, &uv[0], &uv[1])],
                (&a, &uv),
            );
        }
    }
}

fn check_derived<Z, P, const N: usize, const K: usize, const LEN: usize>(rounds: usize)
where
    Z: Integer,
    P: ExteriorPower<K, Scalar = Z, Vector = [Z; N], Coordinates = [Z; LEN]>
        + Form<[[Z; N]; N], Value = Z, Adjoint = [[Z; LEN]; LEN]>,
{
    let rng = &mut Rng::with_seed(2);
    let element = |y: &[BigInt]| narrow::<Z>(y).map(|y| P::from_coordinates(y.try_into().unwrap()));
    for round in 0..rounds {
        let x = matrix::<Z>(rng, K, N, K);
        let y = if K < 7 {
            naive_wedge(&x)
        } else {
            Multivector::wedge(&x).unwrap().into_coordinates()
        };
        assert_exact(P::wedge(&array(&x.to().unwrap())).map(|y| y.coordinates().to_vec()), &y, &x);
        if let Ok(p) = element(&y) {
            let expected = Multivector::new(N, K, y.clone()).unwrap().invert().unwrap();
            assert_exact(p.invert().map(|x| x.concat()), expected.entries(), &y);
            assert_eq!(p.is_decomposable(), Ok(true));
        }
        if round % 4 == 0 {
            let (a, uv) = (matrix::<Z>(rng, N, N, K), matrix::<Z>(rng, 2, LEN, 8));
            let (a_hat, narrowed) = (adjoint(&a, K).unwrap(), array(&a.to::<Z>().unwrap()));
            assert_exact(P::adjoint(&narrowed).map(|a| a.concat()), a_hat.entries(), &a);
            let (u, v) = (element(&uv[0]).unwrap(), element(&uv[1]).unwrap());
            assert_exact(
                u.pairing(&narrowed, &v).map(|p| vec![p]),
                &[naive_pairing(&a_hat, &uv[0], &uv[1])],
                (&a, &uv),
            );
            assert_eq!(u.invert().map(Matrix::from), u.to_multivector().invert());
            assert_eq!(
                u.dual().map(Vec::from),
                u.to_multivector().dual().map(Multivector::into_coordinates)
            );
            assert_eq!(
                u.hodge_star().map(Vec::from),
                u.to_multivector().hodge_star().map(Multivector::into_coordinates)
            );
        }
    }
}

fn derived_path<Z: Integer>() {
    check_derived::<Z, Line<Z>, 4, 1, 4>(40);
    check_derived::<Z, Cross<Z>, 3, 2, 3>(200);
    check_derived::<Z, Plane<Z>, 4, 2, 6>(400);
    check_derived::<Z, Hyperplane<Z>, 4, 3, 4>(400);
    check_derived::<Z, Volume<Z>, 4, 4, 1>(100);
    check_derived::<Z, Six3<Z>, 6, 3, 20>(100);
    check_derived::<Z, Eight4<Z>, 8, 4, 70>(24);
    check_derived::<Z, Eight7<Z>, 8, 7, 8>(40);
}

fn sums_and_duals<Z: Integer>() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..300 {
        let xy = matrix::<Z>(rng, 2, 6, 2);
        let (x, y) = (&xy[0], &xy[1]);
        let [p, q] = array::<Z, 2, 6>(&xy.to().unwrap()).map(Plane);
        let pointwise = |f: fn(&BigInt, &BigInt) -> BigInt| {
            x.iter().zip(y).map(|(x, y)| f(x, y)).collect::<Vec<_>>()
        };
        assert_exact(p.try_add(&q).map(|s| s.0.to_vec()), &pointwise(|x, y| x + y), &xy);
        assert_exact(p.try_sub(&q).map(|s| s.0.to_vec()), &pointwise(|x, y| x - y), &xy);
        assert_exact(
            p.scale(&q.0[0]).map(|s| s.0.to_vec()),
            &x.iter().map(|x| x * &y[0]).collect::<Vec<_>>(),
            &xy,
        );
        assert_exact(p.dot(&q).map(|s| vec![s]), &[pointwise(|x, y| x * y).into_iter().sum()], &xy);
        assert_exact(
            p.dual().map(Vec::from),
            &[-&x[5], x[4].clone(), -&x[3], -&x[2], x[1].clone(), -&x[0]],
            &xy,
        );
        let product = &x[0] * &y[5] - &x[1] * &y[4] + &x[2] * &y[3] + &x[3] * &y[2] - &x[4] * &y[1]
            + &x[5] * &y[0];
        assert_exact(p.product(&q).map(|v: Volume<Z>| v.0.to_vec()), &[product], &xy);
        let content = x.iter().fold(big(0), |g, x| algebra::Euclidean::try_gcd(&g, x).unwrap());
        assert_eq!(p.is_primitive(), content == 1);
        assert_exact(p.content().map(|c| vec![c]), &[content], &xy);
    }
}

fn matrix_operations<Z: Integer>() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..100 {
        let n = rng.usize(1..5);
        let (a, x) = (matrix::<Z>(rng, n, n, n), matrix::<Z>(rng, 2, n, 3));
        let (narrow_a, narrow_x) = (a.to::<Z>().unwrap(), x.to::<Z>().unwrap());
        assert_exact(det(&narrow_a).map(|d| vec![d]), &naive_wedge(&a), &a);
        assert_exact(hermite_form(&narrow_x).map(entries), hermite_form(&x).unwrap().entries(), &x);
        let gram: Vec<BigInt> = (0..4).map(|t| naive_pairing(&a, &x[t / 2], &x[t % 2])).collect();
        assert_exact(restrict(&narrow_a, &narrow_x).map(entries), &gram, (&a, &x));
    }
}

fn conversions<Z: Integer>() {
    let top = big(1) << width::<Z>();
    let rng = &mut Rng::with_seed(5);
    for _ in 0..300 {
        let bits = rng.u64(..=width::<Z>());
        let (a, b) = (entry(rng, width::<Z>()), entry(rng, bits));
        let (x, y) = (a.to::<Z>().unwrap(), b.to::<Z>().unwrap());
        assert_eq!((x.to_big(), x.to_string()), (a.clone(), a.to_string()));
        if let Ok((g, lambda, mu)) = x.try_extended_gcd(&y) {
            assert_eq!(lambda.to_big() * &a + mu.to_big() * &b, g.to_big());
            assert_eq!(Ok(g), x.try_gcd(&y));
        } else {
            assert!(a == -&top || b == -&top);
        }
        match x.try_div_rem(&y) {
            Ok((q, r)) => assert!(
                q.to_big() * &b + r.to_big() == a
                    && r >= Z::zero()
                    && r.to_big() < *b.unsigned_abs_ref()
            ),
            Err(_) => assert!(b == 0 || (a == -&top && b == -1)),
        }
    }
}

#[test]
fn all_of_i8_in_the_cross_product() {
    // The other entries make every minor depend on both of the two that are exhausted.
    for (a, b) in (i8::MIN..=i8::MAX).flat_map(|a| (i8::MIN..=i8::MAX).map(move |b| (a, b))) {
        let (p, q) = (i32::from(a), i32::from(b));
        let exact = [p * p - q * q, -p - q, -q - p];
        let expected = exact
            .iter()
            .map(|&y| i8::try_from(y).map_err(|_| Error::Overflow))
            .collect::<Result<Vec<_>, _>>();
        assert_eq!(Cross::wedge(&[[a, b, 1], [b, a, -1]]).map(|y| y.0.to_vec()), expected);
    }
}

#[test]
fn all_of_i8_in_two_coordinates_of_an_inversion() {
    for (a, b) in (i8::MIN..=i8::MAX).flat_map(|a| (i8::MIN..=i8::MAX).map(move |b| (a, b))) {
        let y = [a, b, -128].map(i64::from);
        let x = Cross(y).invert().unwrap();
        assert_eq!(Cross::wedge(&x), Ok(Cross(y)));
        assert_eq!(Cross([a, b, -128]).invert().map(Matrix::from), Matrix::from(x).to::<i8>());
    }
}

#[test]
fn all_of_i8_in_the_euclidean_operations() {
    use algebra::Euclidean;
    for (a, b) in (i8::MIN..=i8::MAX).flat_map(|a| (i8::MIN..=i8::MAX).map(move |b| (a, b))) {
        let (p, q) = (i32::from(a), i32::from(b));
        assert_eq!(a.try_div_rem(&b).ok(), a.checked_div_euclid(b).zip(a.checked_rem_euclid(b)));
        let gcd = (1..=128)
            .rev()
            .find(|d| p % d == 0 && q % d == 0)
            .filter(|_| (p, q) != (0, 0))
            .unwrap_or(0);
        let found = a
            .try_extended_gcd(&b)
            .map(|(g, l, m)| (i32::from(g), i32::from(l) * p + i32::from(m) * q));
        assert_eq!(found.ok(), (gcd < 128).then_some((gcd, gcd)));
        assert_eq!(a.try_mul(&b).ok(), i8::try_from(p * q).ok());
    }
}

/// Rows of a Hadamard matrix, scaled to the edge of each bound, give the largest minors there are.
#[test]
fn hadamard_matrices_at_every_size() {
    let signs = [[1, 1, 1, 1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]];
    for bits in 0..63 {
        let x = signs
            .map(|row| row.map(|s: i64| if s < 0 { -1i64 << bits } else { (1i64 << bits) - 1 }));
        let exact = naive_wedge(&Matrix::from(x).to::<BigInt>().unwrap());
        assert_exact(Volume::wedge(&x).map(|y| y.0.to_vec()), &exact, bits);
        assert_exact(
            Volume::wedge(&x.map(|row| row.map(i128::from))).map(|y| y.0.to_vec()),
            &exact,
            bits,
        );
        if let Ok(x) = Matrix::from(x).to::<i32>() {
            assert_exact(Volume::wedge(&array(&x)).map(|y| y.0.to_vec()), &exact, bits);
        }
    }
}
