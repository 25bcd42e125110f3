//! The Gram matrices of the named lattices.

use super::gram::expect_dimension;
use crate::matrix::{hermite_basis, restricted};
use crate::{Error, Matrix, Result};

pub(super) fn gram(name: &str) -> Result<Matrix<i64>> {
    let upper = name.to_ascii_uppercase();
    let (family, digits) =
        upper.split_at(upper.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let n: Option<usize> = (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX));
    match (family, n) {
        ("Z", Some(n)) => expect_dimension(n).and_then(|()| Matrix::identity(n)),
        ("A", Some(n)) => cartan(n, |j| j.checked_sub(1)),
        ("D", Some(n @ 2..)) => cartan(n, |j| j.checked_sub(if j == n - 1 { 2 } else { 1 })),
        ("E", Some(n @ 6..=8)) => {
            let mut gram =
                cartan(n, |j| j.checked_sub(if j == 2 { 2 } else { 1 }).filter(|_| j != 1))?;
            (gram[1][3], gram[3][1]) = (-1, -1);
            Ok(gram)
        }
        ("K", Some(12)) => coxeter_todd(),
        ("BW", Some(16)) => barnes_wall(),
        ("LEECH", None) => leech(),
        _ => Err(Error::domain(
            "the name of a lattice",
            "Zn, An, Dn, E6, E7, E8, K12, BW16 or Leech",
            name,
        )),
    }
}

/// Of the diagram in which each node is joined to at most one earlier node.
fn cartan(n: usize, earlier: impl Fn(usize) -> Option<usize>) -> Result<Matrix<i64>> {
    expect_dimension(n)?;
    Ok(Matrix::from_fn(n, n, |i, j| {
        if i == j { 2 } else { -i64::from(earlier(i.max(j)) == Some(i.min(j))) }
    }))
}

/// The Gram matrix, under `form` divided by `scale`, of the Hermite basis of these generators.
fn spanned(
    generators: impl Iterator<Item = Vec<i64>>,
    form: &Matrix<i64>,
    scale: i64,
) -> Result<Matrix<i64>> {
    Ok(restricted(form, &hermite_basis(Matrix::from_rows(generators)?)?)?
        .map(|entry| entry / scale))
}

/// Construction B: the vectors that are a codeword modulo 2, and whose sum is divisible by 4. The
/// weight of each word is.
fn construction_b(n: usize, words: impl Iterator<Item = u32>) -> impl Iterator<Item = Vec<i64>> {
    let even =
        (0..n).map(move |i| (0..n).map(|j| 2 * (i64::from(j == 0) + i64::from(j == i))).collect());
    words.map(move |word| (0..n).map(|j| i64::from(word >> j & 1)).collect()).chain(even)
}

/// From the Reed–Muller code of the affine functions on four bits.
fn barnes_wall() -> Result<Matrix<i64>> {
    spanned(
        construction_b(16, [0xffff, 0xff00, 0xf0f0, 0xcccc, 0xaaaa].into_iter()),
        &Matrix::identity(16)?,
        2,
    )
}

/// From the Golay code: the shifts of x¹¹ + x⁹ + x⁷ + x⁶ + x⁵ + x + 1, with a parity bit.
fn leech() -> Result<Matrix<i64>> {
    let even = construction_b(24, (0..12).map(|shift| 0b1010_1110_0011 << shift | 1 << 23));
    let odd: Vec<i64> = (0..24).map(|j| if j == 0 { -3 } else { 1 }).collect();
    spanned(
        even.map(|x| x.iter().map(|entry| 2 * entry).collect()).chain([odd]),
        &Matrix::identity(24)?,
        8,
    )
}

/// The vectors of six Eisenstein integers a + bω that are congruent to each other modulo
/// θ = 1 + 2ω, and whose sum is divisible by 3.
fn coxeter_todd() -> Result<Matrix<i64>> {
    let multiple = |[a, b]: [i64; 2], pattern: &dyn Fn(usize) -> i64| -> [[i64; 2]; 6] {
        std::array::from_fn(|j| [a * pattern(j), b * pattern(j)])
    };
    let differences = (1..6).map(|i| multiple([1, 2], &|j| i64::from(j == 0) - i64::from(j == i)));
    let generators =
        differences.chain([multiple([3, 0], &|j| i64::from(j == 0)), multiple([1, 0], &|_| 1)]);
    let with_omega = generators.flat_map(|x| [x.concat(), x.map(|[a, b]| [-b, a - b]).concat()]);
    spanned(with_omega, &cartan(12, |j| (j % 2 == 1).then(|| j - 1))?, 3)
}
