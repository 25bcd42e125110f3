//! The machine whose integers have any size.
//!
//! Each result is cut from the front of one scratch buffer, and is never freed or changed, so an
//! integer is a reference that can be copied. An exhausted buffer is this machine's [`Overflow`].

use std::cmp::Ordering;
use std::hint::select_unpredictable as select;

use super::euclid::lehmer;
use super::montgomery::word_inverse;
use super::slices::{self, bits, trimmed, window};
use super::{Machine, Step};
use crate::ring::malachite::{from_digits, to_digits};
use crate::ring::tuned;
use crate::{BigInt, Overflow};

/// A sign and a trimmed magnitude. Zero is not negative.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Int<'a> {
    negative: bool,
    limbs: &'a [u64],
}

impl<'a> Int<'a> {
    #[inline(always)]
    fn new(negative: bool, limbs: &'a [u64]) -> Self {
        let limbs = trimmed(limbs);
        Int { negative: negative & !limbs.is_empty(), limbs }
    }

    #[inline(always)]
    fn from_twos_complement(limbs: &'a mut [u64], negate: bool) -> Self {
        Int::new(slices::take_sign(limbs) ^ negate, limbs)
    }

    #[inline(always)]
    pub(crate) fn to_i128(self) -> Step<i128> {
        let magnitude = if self.limbs.len() <= 2 { window(self.limbs, 0) } else { u128::MAX };
        i128::try_from(magnitude)
            .map(|value| if self.negative { -value } else { value })
            .map_err(|_| Overflow)
    }

    pub(crate) fn to_big(self) -> BigInt {
        from_digits(self.negative, self.limbs.iter().copied())
    }
}

/// `N` integers in one allocation, which can be refilled.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Packed<const N: usize> {
    limbs: Vec<u64>,
    /// The sign of each, and where it ends.
    parts: [(bool, usize); N],
}

impl<const N: usize> Packed<N> {
    pub(crate) const ZEROS: Self = Packed { limbs: Vec::new(), parts: [(false, 0); N] };

    pub(crate) fn new(values: [&BigInt; N]) -> Self {
        let (digits, mut packed) = (values.map(to_digits), Self::ZEROS);
        packed.set(std::array::from_fn(|i| Int::new(*values[i] < 0, &digits[i])));
        packed
    }

    #[inline(always)]
    pub(crate) fn get(&self) -> [Int<'_>; N] {
        let start = |i: usize| -> usize { if i == 0 { 0 } else { self.parts[i - 1].1 } };
        std::array::from_fn(|i| Int {
            negative: self.parts[i].0,
            limbs: &self.limbs[start(i)..self.parts[i].1],
        })
    }

    #[inline(always)]
    pub(crate) fn set_words(&mut self, values: [i128; N]) {
        let digits =
            values.map(|value| [0, 64].map(|shift| (value.unsigned_abs() >> shift) as u64));
        self.set(std::array::from_fn(|i| Int::new(values[i] < 0, &digits[i])));
    }

    #[inline(always)]
    pub(crate) fn set(&mut self, values: [Int<'_>; N]) {
        self.limbs.clear();
        // With this much room, no later value of a chain will outgrow it.
        let len: usize = values.iter().map(|value| value.limbs.len()).sum();
        if self.limbs.capacity() < len {
            self.limbs.reserve(2 * len + N);
        }
        for (part, value) in self.parts.iter_mut().zip(values) {
            self.limbs.extend_from_slice(value.limbs);
            *part = (value.negative, self.limbs.len());
        }
    }
}

pub(crate) struct Limbs<'a> {
    pub(crate) free: &'a mut [u64],
}

/// Two remainders of Euclid's algorithm, and the absolute values of their cofactors.
type Remainders<'a> = [&'a [u64]; 4];

impl<'a> Limbs<'a> {
    /// Words with any contents.
    #[inline(always)]
    fn take(&mut self, len: usize) -> Step<&'a mut [u64]> {
        self.free.split_off_mut(..len).ok_or(Overflow)
    }

    /// x, padded with zeros.
    #[inline(always)]
    fn copy(&mut self, x: &[u64], len: usize) -> Step<&'a mut [u64]> {
        let copy = self.take(len)?;
        slices::add(copy, x, false, &[]);
        Ok(copy)
    }

    /// x + y, or its half.
    #[inline(always)]
    fn sum(&mut self, x: Int<'a>, y: Int<'a>, halve: bool) -> Step<Int<'a>> {
        let sum = self.take(x.limbs.len().max(y.limbs.len()) + 1)?;
        slices::add(sum, x.limbs, x.negative != y.negative, y.limbs);
        let negative = slices::take_sign(sum) ^ x.negative;
        if halve {
            slices::shift_right(sum, 1);
        }
        Ok(Int::new(negative, sum))
    }

    /// (ad − bc)/n. Only as many low words as the result has take part.
    #[inline(always)]
    fn det_and_divide(
        &mut self,
        rows: [[Int<'a>; 2]; 2],
        n: Option<(Int<'a>, u64)>,
    ) -> Step<Int<'a>> {
        let size =
            n.map_or(det_bits(rows), |(n, _)| (det_bits(rows) + 1).saturating_sub(bits(n.limbs)));
        let [[a, b], [c, d]] = rows;
        let (factors, divisor) =
            ([a.limbs, d.limbs, b.limbs, c.limbs], n.map(|(n, inverse)| (n.limbs, inverse)));
        let (first, second) = (a.negative != d.negative, b.negative == c.negative);
        // At a constant length the loops unroll, and the lengths of the factors cause no branches.
        let result =
            match size / 64 + 1 {
                ..=2 => self
                    .copy(&slices::short_combination::<2>(factors, first != second, divisor), 2)?,
                3 => self
                    .copy(&slices::short_combination::<3>(factors, first != second, divisor), 3)?,
                len => {
                    let result = self.copy(&[], len as usize)?;
                    slices::combination(result, factors, first != second, divisor);
                    result
                }
            };
        Ok(Int::from_twos_complement(result, second))
    }

    /// The quotient and remainder of trimmed natural numbers.
    #[inline(always)]
    fn divide(&mut self, x: &[u64], y: &[u64]) -> Step<[&'a mut [u64]; 2]> {
        let shift = y.last().ok_or(Overflow)?.leading_zeros();
        let (top, bottom) = (self.copy(x, x.len().max(y.len()) + 1)?, self.copy(y, y.len())?);
        slices::shift_left(top, shift);
        slices::shift_left(bottom, shift);
        slices::divide(top, bottom);
        let (remainder, quotient) = top.split_at_mut(y.len());
        slices::shift_right(remainder, shift);
        Ok([quotient, remainder])
    }

    /// x reduced to 0..n.
    #[inline(always)]
    fn residue(&mut self, x: Int<'a>, n: Int<'a>) -> Step<Int<'a>> {
        let [_, remainder] = self.divide(x.limbs, n.limbs)?;
        let remainder = Int::new(x.negative, remainder);
        self.sum(remainder, Self::select(remainder.negative, n, Self::ZERO), false)
    }

    /// Lehmer's algorithm on n and r, with the cofactors 0 and t, until one has at most `floor` bits.
    fn euclid(&mut self, t: &[u64], r: &[u64], n: &[u64], floor: u64) -> Step<Remainders<'a>> {
        tuned(
            #[inline(always)]
            || self.lehmer_rounds(t, r, n, floor),
        )
    }

    #[inline(always)]
    fn lehmer_rounds(
        &mut self,
        t: &[u64],
        r: &[u64],
        n: &[u64],
        floor: u64,
    ) -> Step<Remainders<'a>> {
        let (mut len, mut reach, room) = (n.len().max(r.len()), t.len(), n.len() + t.len() + 1);
        let (a, b, of_a, of_b) =
            (self.copy(n, len)?, self.copy(r, len)?, self.copy(&[], room)?, self.copy(t, room)?);
        loop {
            let shift = (64 * len as u64 - u64::from((a[len - 1] | b[len - 1]).leading_zeros()))
                .saturating_sub(127);
            let (x, y, stop) =
                (window(a, shift), window(b, shift), 1 << floor.saturating_sub(shift).min(126));
            let steps = if x.min(y) < stop { None } else { lehmer(x, y, stop, shift > 0) };
            if let Some(steps) = steps {
                slices::step_remainders(&mut a[..len], &mut b[..len], steps);
                slices::step_cofactors(&mut of_a[..=reach], &mut of_b[..=reach], steps);
                reach += usize::from(of_a[reach] | of_b[reach] != 0);
            } else if bits(trimmed(&a[..len])).min(bits(trimmed(&b[..len]))) <= floor {
                return Ok([&a[..len], &b[..len], &of_a[..reach], &of_b[..reach]]);
            } else {
                let mut spare = Limbs { free: &mut *self.free };
                match slices::compare(trimmed(a), trimmed(b)) {
                    Ordering::Less => spare.divide_in_place(b, a, of_b, of_a)?,
                    _ => spare.divide_in_place(a, b, of_a, of_b)?,
                }
                reach = trimmed(of_a).len().max(trimmed(of_b).len());
            }
            while a[len - 1] | b[len - 1] == 0 {
                len -= 1;
            }
        }
    }

    /// One step of Euclid's algorithm, with a quotient of any size.
    #[inline(never)]
    fn divide_in_place(
        &mut self,
        x: &mut [u64],
        y: &[u64],
        of_x: &mut [u64],
        of_y: &[u64],
    ) -> Step<()> {
        let [quotient, remainder] = self.divide(trimmed(x), trimmed(y))?;
        slices::add(x, remainder, false, &[]);
        slices::add_product(of_x, trimmed(quotient), trimmed(of_y));
        Ok(())
    }
}

#[inline(always)]
fn det_bits([[a, b], [c, d]]: [[Int<'_>; 2]; 2]) -> u64 {
    (bits(a.limbs) + bits(d.limbs)).max(bits(b.limbs) + bits(c.limbs)) + 1
}

impl<'a> Machine for Limbs<'a> {
    type Int = Int<'a>;
    type Odd = (Int<'a>, u64);
    type Residue = Int<'a>;

    const ZERO: Int<'a> = Int { negative: false, limbs: &[] };
    const ONE: Int<'a> = Int { negative: false, limbs: &[1] };

    #[inline(always)]
    fn is_negative(x: Int<'a>) -> bool {
        x.negative
    }

    #[inline(always)]
    fn is_zero(x: Int<'a>) -> bool {
        x.limbs.is_empty()
    }

    #[inline(always)]
    fn is_one(x: Int<'a>) -> bool {
        matches!(x, Int { negative: false, limbs: [1] })
    }

    #[inline(always)]
    fn is_odd(x: Int<'a>) -> bool {
        x.limbs.first().is_some_and(|low| low % 2 == 1)
    }

    #[inline(always)]
    fn bits(x: Int<'a>) -> u64 {
        bits(x.limbs)
    }

    #[inline(always)]
    fn compare(x: Int<'a>, y: Int<'a>) -> Ordering {
        slices::compare(x.limbs, y.limbs)
    }

    #[inline(always)]
    fn negate_if(condition: bool, x: Int<'a>) -> Step<Int<'a>> {
        Ok(Int { negative: (x.negative ^ condition) & !x.limbs.is_empty(), ..x })
    }

    #[inline(always)]
    fn select(condition: bool, x: Int<'a>, y: Int<'a>) -> Int<'a> {
        Int {
            negative: select(condition, x.negative, y.negative),
            limbs: select(condition, x.limbs, y.limbs),
        }
    }

    #[inline(always)]
    fn add(&mut self, x: Int<'a>, y: Int<'a>) -> Step<Int<'a>> {
        self.sum(x, y, false)
    }

    #[inline(always)]
    fn sub(&mut self, x: Int<'a>, y: Int<'a>) -> Step<Int<'a>> {
        self.add(x, Self::negate_if(true, y)?)
    }

    #[inline(always)]
    fn mean(&mut self, x: Int<'a>, y: Int<'a>) -> Step<Int<'a>> {
        self.sum(x, y, true)
    }

    #[inline(always)]
    fn mul(&mut self, x: Int<'a>, y: Int<'a>) -> Step<Int<'a>> {
        let product = self.copy(&[], x.limbs.len() + y.limbs.len())?;
        slices::add_product(product, x.limbs, y.limbs);
        Ok(Int::new(x.negative != y.negative, product))
    }

    fn det(&mut self, rows: [[Int<'a>; 2]; 2]) -> Step<Int<'a>> {
        tuned(
            #[inline(always)]
            || self.det_and_divide(rows, None),
        )
    }

    fn div_rem(&mut self, x: Int<'a>, y: Int<'a>) -> Step<[Int<'a>; 2]> {
        let [quotient, remainder] = self.divide(x.limbs, y.limbs)?;
        let (quotient, remainder) =
            (Int::new(x.negative, quotient), Int::new(x.negative, remainder));
        if !remainder.negative {
            return Ok([quotient, remainder]);
        }
        Ok([self.add(quotient, Int { negative: true, limbs: &[1] })?, self.add(remainder, y)?])
    }

    #[inline(always)]
    fn odd(n: Int<'a>) -> Self::Odd {
        (n, word_inverse(n.limbs[0]))
    }

    fn det_over(&mut self, rows: [[Int<'a>; 2]; 2], n: Self::Odd) -> Step<Int<'a>> {
        tuned(
            #[inline(always)]
            || self.det_and_divide(rows, Some(n)),
        )
    }

    fn det_mod(&mut self, rows: [[Int<'a>; 2]; 2], (n, _): Self::Odd) -> Step<Int<'a>> {
        let det = self.det(rows)?;
        self.residue(det, n)
    }

    fn gcd(&mut self, x: Int<'a>, (n, _): Self::Odd) -> Step<(Int<'a>, Int<'a>)> {
        let [a, b, of_a, of_b] = self.euclid(&[1], x.limbs, n.limbs, 0)?;
        let (g, cofactor, negative) =
            if trimmed(b).is_empty() { (a, of_a, true) } else { (b, of_b, false) };
        Ok((Int::new(false, g), Int::new(negative ^ x.negative, cofactor)))
    }

    fn times(&mut self, lambda: Int<'a>, x: Int<'a>, (n, _): Self::Odd) -> Step<Int<'a>> {
        let product = self.mul(lambda, x)?;
        self.residue(product, n)
    }

    fn shorten(
        &mut self,
        t: Int<'a>,
        r: Int<'a>,
        n: Int<'a>,
        bits: u64,
    ) -> Step<[[Int<'a>; 2]; 2]> {
        let [a, b, of_a, of_b] = self.euclid(t.limbs, r.limbs, n.limbs, bits)?;
        Ok([
            [Int::new(true, of_b), Int::new(false, b)],
            [Int::new(false, of_a), Int::new(false, a)],
        ])
    }
}
