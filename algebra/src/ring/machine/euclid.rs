//! Euclid's algorithm on words, and Lehmer's on double words.

use std::hint::select_unpredictable as select;

/// A remainder, and a cofactor that undergoes the same steps.
pub(super) type Row = (u64, i64);

/// Takes steps on x ≥ y until y < `floor`, which is positive.
///
/// Two fifths of all quotients are 1. Each of those is taken with the division before it, by a
/// subtraction, which costs far less than a division of its own.
#[inline(always)]
pub(super) fn euclid((mut x, mut u): Row, (mut y, mut v): Row, floor: u64) -> (Row, Row) {
    while y >= floor {
        let (quotient, r) = (x / y, x % y);
        let w = u.wrapping_sub(v.wrapping_mul(quotient as i64));
        let again = y - r < r;
        (u, v) = (select(again, w, v), select(again, v.wrapping_sub(w), w));
        (x, y) = (select(again, r, y), select(again, y - r, r));
    }
    ((x, u), (y, v))
}

/// The steps (a, b) ↦ (pa − qb, sb − ra), with ps − qr = 1 and entries below 2⁶¹.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Steps {
    pub(super) p: u64,
    pub(super) q: u64,
    pub(super) r: u64,
    pub(super) s: u64,
}

#[derive(Clone, Copy)]
struct Combination {
    value: i128,
    of_a: i64,
    of_b: i64,
}

impl Combination {
    /// i·x + j·y, where i and j share a word, in which Euclid's steps treated them as one.
    #[inline(always)]
    fn of(x: Self, y: Self, packed: i64) -> Self {
        let i = i64::from(packed as i32);
        let j = (packed - i) >> 32;
        let value = x.value.wrapping_mul(i.into()).wrapping_add(y.value.wrapping_mul(j.into()));
        Combination { value, of_a: i * x.of_a + j * y.of_a, of_b: i * x.of_b + j * y.of_b }
    }
}

/// Steps that take some 60 bits off a, b < 2¹²⁷, or bring one of them below `floor` > 0. There are
/// none if the first quotient is past 2²⁹, or if a and b are too close to tell apart.
///
/// If `truncated`, a and b are the leading 127 bits of longer numbers, and the steps keep those
/// from going negative. A round stops at y < x/2²⁹, so its cofactors stay below 2³⁰ and its larger
/// remainder far above the error that they make. Only the smaller one can be overdrawn, and then
/// taking back one subtraction repairs it.
#[inline(always)]
pub(super) fn lehmer(a: u128, b: u128, floor: u128, truncated: bool) -> Option<Steps> {
    let mut x = Combination { value: a as i128, of_a: 1, of_b: 0 };
    let mut y = Combination { value: b as i128, of_a: 0, of_b: 1 };
    for _ in 0..2 {
        (x, y) = select(x.value < y.value, (y, x), (x, y));
        let shift = 64 - ((x.value >> 64) as u64).leading_zeros();
        let leading = |value: i128| -> u64 { (value >> (shift & 63)) as u64 };
        let floor = leading(x.value.min(floor as i128)).max((leading(x.value) >> 29) + 1);
        let ((_, upper), (_, lower)) =
            euclid((leading(x.value), 1), (leading(y.value), 1 << 32), floor);
        (x, y) = (Combination::of(x, y, upper), Combination::of(x, y, lower));
        let error = if truncated { -y.of_a.min(y.of_b) } else { 0 };
        if y.value < i128::from(error) {
            y = Combination {
                value: x.value + y.value,
                of_a: x.of_a + y.of_a,
                of_b: x.of_b + y.of_b,
            };
        }
    }
    (x, y) = select(x.of_a > 0, (x, y), (y, x));
    let steps = Steps { p: x.of_a as u64, q: -x.of_b as u64, r: -y.of_a as u64, s: y.of_b as u64 };
    (steps.q | steps.r != 0).then_some(steps)
}
