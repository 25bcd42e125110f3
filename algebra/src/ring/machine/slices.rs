//! Schoolbook arithmetic on natural numbers, as slices of words with the least significant first.

use std::cmp::Ordering;

use super::euclid::Steps;

#[inline(always)]
pub(super) fn trimmed(mut x: &[u64]) -> &[u64] {
    while let [rest @ .., 0] = x {
        x = rest;
    }
    x
}

/// Of a trimmed number.
#[inline(always)]
pub(super) fn bits(x: &[u64]) -> u64 {
    x.last().map_or(0, |top| 64 * x.len() as u64 - u64::from(top.leading_zeros()))
}

/// Of trimmed numbers.
#[inline(always)]
pub(super) fn compare(x: &[u64], y: &[u64]) -> Ordering {
    x.len().cmp(&y.len()).then_with(|| x.iter().rev().cmp(y.iter().rev()))
}

/// The 128 bits of x from this one up.
#[inline(always)]
pub(super) fn window(x: &[u64], from: u64) -> u128 {
    let word = |i: usize| -> u128 { word_at(x, from as usize / 64 + i).into() };
    let shifted =
        |i: usize| -> u128 { ((word(i) | word(i + 1) << 64) >> (from % 64)) as u64 as u128 };
    shifted(0) | shifted(1) << 64
}

/// Writes x + y, or x − y, modulo the length of `sum`.
#[inline(always)]
pub(super) fn add(sum: &mut [u64], x: &[u64], subtract: bool, y: &[u64]) {
    let (mask, mut carry) = (if subtract { u64::MAX } else { 0 }, subtract);
    for (i, word) in sum.iter_mut().enumerate() {
        (*word, carry) = word_at(x, i).carrying_add(word_at(y, i) ^ mask, carry);
    }
}

/// Reads x in two's complement, and leaves its absolute value. Returns whether it was negative.
#[inline(always)]
pub(super) fn take_sign(x: &mut [u64]) -> bool {
    let mask = x.last().map_or(0, |&top| (top as i64 >> 63) as u64);
    complement(x, mask);
    mask != 0
}

/// Negates x modulo its length, if the mask is all ones.
#[inline(always)]
fn complement(x: &mut [u64], mask: u64) {
    let mut carry = mask != 0;
    for word in x {
        (*word, carry) = (*word ^ mask).overflowing_add(carry.into());
    }
}

/// Shifts left by fewer than 64 bits, modulo the length.
#[inline(always)]
pub(super) fn shift_left(x: &mut [u64], count: u32) {
    let mut below: u64 = 0;
    for word in x {
        (*word, below) =
            (((u128::from(*word) << 64 | u128::from(below)) << (count % 64) >> 64) as u64, *word);
    }
}

/// Shifts right by fewer than 64 bits.
#[inline(always)]
pub(super) fn shift_right(x: &mut [u64], count: u32) {
    let mut above: u64 = 0;
    for word in x.iter_mut().rev() {
        (*word, above) =
            (((u128::from(above) << 64 | u128::from(*word)) >> (count % 64)) as u64, *word);
    }
}

/// sum += factor·x, as far as both reach. Returns the carry.
#[inline(always)]
fn add_multiple(sum: &mut [u64], factor: u64, x: &[u64]) -> u64 {
    let mut carry: u64 = 0;
    for (word, &x) in sum.iter_mut().zip(x) {
        let (low, high) = x.carrying_mul(factor, *word);
        let overflow: bool;
        (*word, overflow) = low.overflowing_add(carry);
        carry = high + u64::from(overflow);
    }
    carry
}

/// sum −= factor·x, as far as both reach. Returns the borrow.
#[inline(always)]
fn sub_multiple(sum: &mut [u64], factor: u64, x: &[u64]) -> u64 {
    let mut borrow: u64 = 0;
    for (word, &x) in sum.iter_mut().zip(x) {
        let (low, high) = x.carrying_mul(factor, !*word);
        let (low, overflow) = low.overflowing_add(borrow);
        (*word, borrow) = (!low, high + u64::from(overflow));
    }
    borrow
}

/// sum += x·y, modulo the length of `sum`.
#[inline(always)]
pub(super) fn add_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    let (x, y) = if x.len() < y.len() { (y, x) } else { (x, y) };
    let mut pending = false;
    for (i, &factor) in y.iter().enumerate().take(sum.len()) {
        let carry = add_multiple(&mut sum[i..], factor, x);
        if let Some(word) = sum.get_mut(i + x.len()) {
            (*word, pending) = word.carrying_add(carry, pending);
        }
    }
    for word in sum.iter_mut().skip(x.len() + y.len()) {
        (*word, pending) = word.overflowing_add(pending.into());
    }
}

/// Divides by an odd n modulo the length of x, from the low end, as Hensel does. `inverse` is that
/// of n modulo 2⁶⁴.
#[inline(always)]
fn divide_exactly(x: &mut [u64], n: &[u64], inverse: u64) {
    let mut pending = false;
    for i in 0..x.len() {
        let digit = x[i].wrapping_mul(inverse);
        let borrow = sub_multiple(&mut x[i..], digit, n);
        if let Some(word) = x.get_mut(i + n.len()) {
            (*word, pending) = word.borrowing_sub(borrow, pending);
        }
        x[i] = digit;
    }
}

/// Writes (bc ± ad)/n over the zeros in `result`, modulo its length. The factors are a, d, b, c,
/// and n, if there is one, comes with its inverse.
#[inline(always)]
pub(super) fn combination(
    result: &mut [u64],
    [a, d, b, c]: [&[u64]; 4],
    subtract: bool,
    n: Option<(&[u64], u64)>,
) {
    add_product(result, a, d);
    complement(result, if subtract { u64::MAX } else { 0 });
    add_product(result, b, c);
    if let Some((n, inverse)) = n {
        divide_exactly(result, n, inverse);
    }
}

/// [`combination`] in `LEN` words.
#[inline(always)]
pub(super) fn short_combination<const LEN: usize>(
    [a, d, b, c]: [&[u64]; 4],
    subtract: bool,
    n: Option<(&[u64], u64)>,
) -> [u64; LEN] {
    let (mut result, divisor) = ([0; LEN], low_words::<LEN>(n.map_or(&[], |(n, _)| n)));
    let factors: [&[u64]; 4] =
        [&low_words::<LEN>(a), &low_words::<LEN>(d), &low_words::<LEN>(b), &low_words::<LEN>(c)];
    combination(&mut result, factors, subtract, n.map(|(_, inverse)| (&divisor[..], inverse)));
    result
}

/// Word i, or 0 past the end, without a branch.
#[inline(always)]
fn word_at(x: &[u64], i: usize) -> u64 {
    *std::hint::select_unpredictable(i < x.len(), x.get(i), Some(&0)).unwrap_or(&0)
}

#[inline(always)]
fn low_words<const LEN: usize>(x: &[u64]) -> [u64; LEN] {
    let mut words: [u64; LEN] = [0; LEN];
    for (i, word) in words.iter_mut().enumerate() {
        *word = word_at(x, i);
    }
    words
}

/// Long division by n, whose top bit is set and exceeds the top word of x. The remainder takes
/// the place of the low words of x, and the quotient that of the others.
#[inline(always)]
pub(super) fn divide(x: &mut [u64], n: &[u64]) {
    let top = n[n.len() - 1];
    let second = if n.len() > 1 { n[n.len() - 2] } else { 0 };
    for i in (0..x.len() - n.len()).rev() {
        let (rest, [high]) = x[i..=i + n.len()].split_at_mut(n.len()) else { unreachable!() };
        let leading = u128::from(*high) << 64 | u128::from(rest[n.len() - 1]);
        let mut digit = if *high < top { (leading / u128::from(top)) as u64 } else { u64::MAX };
        // The estimate is at most 2 too large, and the second word nearly always shows it.
        let left = leading - u128::from(digit) * u128::from(top);
        let next = if n.len() > 1 { rest[n.len() - 2] } else { 0 };
        digit -= u64::from(
            (left >> 64 == 0)
                & (u128::from(digit) * u128::from(second) > left << 64 | u128::from(next)),
        );
        let mut excess = high.wrapping_sub(sub_multiple(rest, digit, n));
        while excess != 0 {
            excess = excess.wrapping_add(add_multiple(rest, 1, n));
            digit -= 1;
        }
        *high = digit;
    }
}

/// (a, b) ← (pa − qb, sb − ra), where neither is negative.
#[inline(always)]
pub(super) fn step_remainders(a: &mut [u64], b: &mut [u64], Steps { p, q, r, s }: Steps) {
    let product = |x: u64, y: u64| -> i128 { (u128::from(x) * u128::from(y)) as i128 };
    let (mut upper, mut lower): (i128, i128) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        upper = product(p, *a) - product(q, *b) + (upper >> 64);
        lower = product(s, *b) - product(r, *a) + (lower >> 64);
        (*a, *b) = (upper as u64, lower as u64);
    }
}

/// (a, b) ← (pa + qb, sb + ra), where both fit.
#[inline(always)]
pub(super) fn step_cofactors(a: &mut [u64], b: &mut [u64], Steps { p, q, r, s }: Steps) {
    let product = |x: u64, y: u64| -> u128 { u128::from(x) * u128::from(y) };
    let (mut upper, mut lower): (u128, u128) = (0, 0);
    for (a, b) in a.iter_mut().zip(b) {
        upper = product(p, *a) + product(q, *b) + (upper >> 64);
        lower = product(s, *b) + product(r, *a) + (lower >> 64);
        (*a, *b) = (upper as u64, lower as u64);
    }
}
