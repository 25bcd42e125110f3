//! Â in constant evaluation, from the derive's tables.

use crate::exterior::shape::{advance, binomial};

/// Â, for [`ConstantForm`](crate::ConstantForm).
pub const fn adjoint<const N: usize, const K: usize, const LEN: usize>(
    a: &[[i64; N]; N],
    tables: &[&[u8]],
) -> [[i64; LEN]; LEN] {
    assert!(
        tables.len() + 1 == K,
        "this shape has no constant adjoint: call `Form::adjoint` at run time"
    );
    let mut a_hat: [[i64; LEN]; LEN] = [[0; LEN]; LEN];
    assert!(
        fill::<N, K>(a, tables, a_hat.as_flattened_mut()),
        "the constant adjoint outgrows i64: call `Form::adjoint` with a wider type"
    );
    a_hat
}

/// The most coordinates for which the norm reads a constant Â.
pub(super) const SMALL: usize = 70;

/// The rows of Â one after the other, if the matrix is constant and they are few.
pub(super) const fn small_adjoint<const N: usize, const K: usize>(
    a: &Option<[[i64; N]; N]>,
    tables: &[&[u8]],
) -> Option<[i64; SMALL * SMALL]> {
    let mut a_hat: [i64; SMALL * SMALL] = [0; SMALL * SMALL];
    match a {
        Some(a)
            if tables.len() + 1 == K
                && binomial(N, K) <= SMALL
                && fill::<N, K>(a, tables, &mut a_hat) =>
        {
            Some(a_hat)
        }
        _ => None,
    }
}

/// Writes the wedge of each K rows, redoing only the degrees whose rows changed.
const fn fill<const N: usize, const K: usize>(
    a: &[[i64; N]; N],
    tables: &[&[u8]],
    a_hat: &mut [i64],
) -> bool {
    // No shape with steps passes through more than C(14,7) minors.
    let mut levels: [[i128; 4096]; K] = [[0; 4096]; K];
    let (mut rows, mut done, mut written) = ([0; K], [usize::MAX; K], 0);
    let mut j = 0;
    while j < K {
        rows[j] = j;
        j += 1;
    }
    loop {
        j = 0;
        while rows[j] == done[j] {
            j += 1;
        }
        while j < K {
            let (v, count, mut m) = (&a[rows[j]], binomial(N, j + 1), 0);
            while m < count {
                let minor = if j == 0 {
                    Some(v[m] as i128)
                } else {
                    expand(tables[j - 1], m, j + 1, &levels[j - 1], v)
                };
                let Some(minor) = minor else { return false };
                levels[j][m] = minor;
                if j == K - 1 {
                    if minor != minor as i64 as i128 {
                        return false;
                    }
                    a_hat[written] = minor as i64;
                    written += 1;
                }
                m += 1;
            }
            j += 1;
        }
        done = rows;
        if !advance(&mut rows, N) {
            return true;
        }
    }
}

/// Minor m of w ∧ v, which has this degree.
const fn expand(table: &[u8], m: usize, degree: usize, w: &[i128], v: &[i64]) -> Option<i128> {
    let (mut sum, mut t): (i128, usize) = (0, 0);
    while t < degree {
        let at = 4 * (m * degree + t);
        let factor = v[table[at + 3] as usize] as i128;
        if factor != 0 {
            let minor = w[table[at] as usize + 256 * table[at + 1] as usize];
            let Some(term) = minor.checked_mul(if t % 2 == 0 { factor } else { -factor }) else {
                return None;
            };
            let Some(next) = sum.checked_add(term) else { return None };
            sum = next;
        }
        t += 1;
    }
    Some(sum)
}
