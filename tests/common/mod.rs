//! Helpers for every suite: seeded inputs, naive twins, and the list of backends.
#![allow(dead_code)]

use std::fmt::Debug;

use algebra::{BigInt, Error, Integer, Matrix, Result, Ring};
pub use fastrand::Rng;

pub type I256 = algebra::Adapter<bnum::types::I256>;

/// Runs each generic function on every backend.
#[macro_export]
macro_rules! on_every_backend {
    ($($test:ident),* $(,)?) => {
        $crate::on_every_backend!(@ [$($test),*] on_i8: i8, on_i16: i16, on_i32: i32, on_i64: i64, on_i128: i128,
            on_isize: isize, on_malachite: algebra::BigInt, on_bnum: $crate::common::I256);
        #[cfg(feature = "num-bigint")]
        $crate::on_every_backend!(@ [$($test),*] on_num_bigint: num_bigint::BigInt);
        #[cfg(feature = "rug")]
        $crate::on_every_backend!(@ [$($test),*] on_rug: rug::Integer);
    };
    (@ $tests:tt $($module:ident: $type:ty),*) => {
        $($crate::on_every_backend!(@@ $module, $type, $tests);)*
    };
    (@@ $module:ident, $type:ty, [$($test:ident),*]) => {
        mod $module {
            $(#[test] fn $test() { super::$test::<$type>() })*
        }
    };
}

pub fn big(value: i128) -> BigInt {
    value.into()
}

pub fn parse(text: &str) -> BigInt {
    text.parse().unwrap()
}

pub fn random_big(rng: &mut Rng, bits: u64) -> BigInt {
    let words = bits.div_ceil(64);
    let magnitude = (0..words).fold(big(0), |sum, _| (sum << 64u32) + BigInt::from(rng.u64(..)))
        >> (64 * words - bits);
    if rng.bool() { magnitude } else { -magnitude }
}

/// The bits of the type's largest value, or 200.
pub fn width<Z: Integer>() -> u64 {
    (1..=256u64).find(|&b| (big(1) << b).to::<Z>().is_err()).unwrap_or(200)
}

/// A value of at most this many bits. It is often 0, or next to ±2^bits.
pub fn entry(rng: &mut Rng, bits: u64) -> BigInt {
    match rng.u8(..8) {
        0 => big(0),
        1 => -(big(1) << bits),
        2 => (big(1) << bits) - big(1),
        _ => random_big(rng, bits),
    }
}

/// A matrix that fits `Z`. Its entries are tiny, or make products of `degree` of them land near a
/// word boundary, or fill the type.
pub fn matrix<Z: Integer>(
    rng: &mut Rng,
    rows: usize,
    columns: usize,
    degree: usize,
) -> Matrix<BigInt> {
    let boundary = *rng.choice(&[7, 15, 31, 51, 63, 127, width::<Z>()]).unwrap();
    let bits = match rng.u8(..4) {
        0 => rng.u64(1..3),
        1 => width::<Z>(),
        _ => (boundary / degree.max(1) as u64 + 1).saturating_sub(rng.u64(..4)),
    };
    let mut x = sized_matrix(rng, rows, columns, bits.min(width::<Z>()));
    // Nearly equal rows have large intermediates and a small wedge.
    if rows > 1 && columns > 0 && rng.u8(..4) == 0 {
        let copy = x[0].to_vec();
        x[1].clone_from_slice(&copy);
        x[1][rng.usize(..columns)] ^= big(1);
    }
    x
}

pub fn sized_matrix(rng: &mut Rng, rows: usize, columns: usize, bits: u64) -> Matrix<BigInt> {
    Matrix::new(rows, columns, (0..rows * columns).map(|_| entry(rng, bits)).collect()).unwrap()
}

/// A matrix of determinant 1, made of this many elementary steps.
pub fn unimodular(rng: &mut Rng, n: usize, steps: usize, bits: u64) -> Matrix<BigInt> {
    let mut u = Matrix::<BigInt>::identity(n).unwrap();
    for _ in 0..steps {
        let (i, j, q) = (rng.usize(..n), rng.usize(..n), random_big(rng, bits));
        for column in (0..n).filter(|_| i != j) {
            let term = &q * &u[j][column];
            u[i][column] += term;
        }
    }
    u
}

pub fn array<R: Clone, const M: usize, const N: usize>(x: &Matrix<R>) -> [[R; N]; M] {
    std::array::from_fn(|i| std::array::from_fn(|j| x[i][j].clone()))
}

/// Expansion along the first row.
pub fn naive_minor<R: Ring>(a: &Matrix<R>, rows: &[usize], columns: &[usize]) -> R {
    let Some((&top, below)) = rows.split_first() else { return R::one() };
    (0..columns.len()).fold(R::zero(), |sum, t| {
        let rest = [&columns[..t], &columns[t + 1..]].concat();
        let term = a[top][columns[t]].try_mul(&naive_minor(a, below, &rest)).unwrap();
        if t % 2 == 0 { sum.try_add(&term) } else { sum.try_sub(&term) }.unwrap()
    })
}

pub fn naive_subsets(n: usize, k: usize) -> Vec<Vec<usize>> {
    let masks = (0u32..1 << n).filter(|mask| mask.count_ones() as usize == k);
    let mut subsets: Vec<Vec<usize>> =
        masks.map(|mask| (0..n).filter(|i| mask >> i & 1 == 1).collect()).collect();
    subsets.sort();
    subsets
}

pub fn naive_wedge<R: Ring>(x: &Matrix<R>) -> Vec<R> {
    let rows: Vec<usize> = (0..x.row_count()).collect();
    naive_subsets(x.column_count(), rows.len())
        .iter()
        .map(|columns| naive_minor(x, &rows, columns))
        .collect()
}

pub fn naive_adjoint<R: Ring>(a: &Matrix<R>, k: usize) -> Matrix<R> {
    let subsets = naive_subsets(a.row_count(), k);
    Matrix::from_rows(
        subsets.iter().map(|i| subsets.iter().map(|j| naive_minor(a, i, j)).collect::<Vec<_>>()),
    )
    .unwrap()
}

pub fn narrow<Z: Integer>(values: &[BigInt]) -> Result<Vec<Z>> {
    Ok(values.iter().map(Integer::to).collect::<Result<_, _>>()?)
}

/// The exactness promise: the exact entries if they all fit, and otherwise `Overflow`.
#[track_caller]
pub fn assert_exact<Z: Integer>(found: Result<Vec<Z>>, exact: &[BigInt], input: impl Debug) {
    assert_eq!(found, narrow(exact).map_err(|_| Error::Overflow), "on {input:?}");
}

/// The rows of a file in `tests/vectors`, each a list of integers.
pub fn vectors(text: &str) -> Vec<Vec<BigInt>> {
    let rows: Vec<Vec<BigInt>> =
        text.lines().map(|line| line.split(' ').map(parse).collect()).collect();
    assert!(!rows.is_empty());
    rows
}
