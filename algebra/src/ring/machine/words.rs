//! The machine whose integers are `i64` or `i128`.

use std::cmp::Ordering;
use std::hint::select_unpredictable as select;
use std::marker::PhantomData;

use super::euclid::{Steps, euclid, lehmer};
use super::montgomery::{Modulus, Unsigned, word_inverse};
use super::{Machine, Step};
use crate::Overflow;
use crate::ring::{Work, exact};

pub(crate) trait Word: Work + Copy + Into<i128> {
    const ZERO_AND_ONE: [Self; 2];
    const IS_DOUBLE: bool;

    fn truncate(value: i128) -> Self;

    #[inline(always)]
    fn wide(self) -> i128 {
        self.into()
    }

    fn magnitude(self) -> u128;
}

macro_rules! word {
    ($($type:ty),*) => {$(
        impl Word for $type {
            const ZERO_AND_ONE: [Self; 2] = [0, 1];
            const IS_DOUBLE: bool = <$type>::BITS > 64;

            #[inline(always)]
            fn truncate(value: i128) -> Self {
                value as Self
            }

            #[inline(always)]
            fn magnitude(self) -> u128 {
                self.unsigned_abs() as u128
            }
        }
    )*};
}

word!(i64, i128);

/// In `i128`, the gcds still run on single words whenever their operands allow.
pub(crate) struct Words<W>(pub(crate) PhantomData<W>);

#[derive(Clone, Copy)]
pub(crate) struct Odd(Modulus<u128>);

impl Odd {
    #[inline(always)]
    fn cast<U: Unsigned>(self) -> Modulus<U> {
        Modulus { n: U::truncate(self.0.n), inverse: U::truncate(self.0.inverse) }
    }

    #[inline(always)]
    fn is_word(self) -> bool {
        self.0.n >> 64 == 0
    }

    /// The same residue of x, in a single word if n is one.
    #[inline(always)]
    fn shrink(self, x: u128) -> u128 {
        if self.is_word() && x >> 64 != 0 { x % self.0.n } else { x }
    }

    #[inline(always)]
    fn product(self, x: u128, y: u128) -> u128 {
        if self.is_word() {
            self.cast::<u64>().product(x as u64, self.shrink(y) as u64).into()
        } else {
            self.0.product(x, y)
        }
    }
}

/// ±λ in Montgomery's form, for single words if the modulus is one.
#[derive(Clone, Copy)]
pub(crate) struct Residue {
    magnitude: u128,
    negative: bool,
}

impl<W: Word> Machine for Words<W> {
    type Int = W;
    type Odd = Odd;
    type Residue = Residue;

    const ZERO: W = W::ZERO_AND_ONE[0];
    const ONE: W = W::ZERO_AND_ONE[1];

    #[inline(always)]
    fn is_negative(x: W) -> bool {
        x.is_negative()
    }

    #[inline(always)]
    fn is_zero(x: W) -> bool {
        x.is_zero()
    }

    #[inline(always)]
    fn is_one(x: W) -> bool {
        x.is_one()
    }

    #[inline(always)]
    fn is_odd(x: W) -> bool {
        x.wide() & 1 == 1
    }

    #[inline(always)]
    fn bits(x: W) -> u64 {
        x.bits()
    }

    #[inline(always)]
    fn compare(x: W, y: W) -> Ordering {
        x.magnitude().cmp(&y.magnitude())
    }

    #[inline(always)]
    fn negate_if(condition: bool, x: W) -> Step<W> {
        Ok(select(condition, x.try_neg()?, x))
    }

    #[inline(always)]
    fn select(condition: bool, x: W, y: W) -> W {
        select(condition, x, y)
    }

    #[inline(always)]
    fn add(&mut self, x: W, y: W) -> Step<W> {
        x.try_add(&y)
    }

    #[inline(always)]
    fn sub(&mut self, x: W, y: W) -> Step<W> {
        x.try_sub(&y)
    }

    #[inline(always)]
    fn mean(&mut self, x: W, y: W) -> Step<W> {
        Ok(W::truncate(x.try_add(&y)?.wide() >> 1))
    }

    #[inline(always)]
    fn mul(&mut self, x: W, y: W) -> Step<W> {
        x.try_mul(&y)
    }

    #[inline(always)]
    fn det(&mut self, [[a, b], [c, d]]: [[W; 2]; 2]) -> Step<W> {
        exact!(a * d - b * c)
    }

    #[inline(always)]
    fn div_rem(&mut self, x: W, y: W) -> Step<[W; 2]> {
        if y.is_positive() { x.try_div_rem(&y).map(<[W; 2]>::from) } else { Err(Overflow) }
    }

    #[inline(always)]
    fn odd(n: W) -> Odd {
        let (n, low) = (n.magnitude(), u128::from(word_inverse(n.magnitude() as u64)));
        Odd(Modulus { n, inverse: low.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(low))) })
    }

    /// The quotient is the product with the inverse of n, modulo the word, if it fits the word.
    #[inline(always)]
    fn det_over(&mut self, rows: [[W; 2]; 2], n: Odd) -> Step<W> {
        let [[a, b], [c, d]] = rows;
        let numerator: i128 = if !W::IS_DOUBLE {
            self.det(rows)?.wide()
        } else if (a.bits() + d.bits()).max(b.bits() + c.bits()) <= 125 + (n.0.n as i128).bits() {
            a.wide().wrapping_mul(d.wide()).wrapping_sub(b.wide().wrapping_mul(c.wide()))
        } else {
            return Err(Overflow);
        };
        Ok(W::truncate(numerator.wrapping_mul(n.0.inverse as i128)))
    }

    #[inline(always)]
    fn det_mod(&mut self, rows: [[W; 2]; 2], n: Odd) -> Step<W> {
        let modulus = W::truncate(n.0.n as i128);
        let congruent = match self.det(rows) {
            Ok(det) if det.bits() < 64 => det,
            _ => {
                let square = if n.is_word() {
                    n.cast::<u64>().square_of_radix().into()
                } else {
                    n.0.square_of_radix()
                };
                let residue = |x: W| Residue {
                    magnitude: n.product(square, x.magnitude()),
                    negative: x.is_negative(),
                };
                let [[a, b], [c, d]] = rows;
                exact!(self.times(residue(a), d, n)? - self.times(residue(b), c, n)?)?
            }
        };
        Ok(self.div_rem(congruent, modulus)?[1])
    }

    #[inline(always)]
    fn gcd(&mut self, x: W, n: Odd) -> Step<(W, Residue)> {
        let (g, magnitude, negative): (u128, u128, bool) = if n.is_word() {
            let (g, magnitude, negative) = n.cast::<u64>().gcd(n.shrink(x.magnitude()) as u64);
            (g.into(), magnitude.into(), negative)
        } else {
            n.0.gcd(x.magnitude())
        };
        Ok((W::truncate(g as i128), Residue { magnitude, negative: negative ^ x.is_negative() }))
    }

    #[inline(always)]
    fn times(&mut self, lambda: Residue, x: W, n: Odd) -> Step<W> {
        let product = n.product(lambda.magnitude, x.magnitude());
        let negative = (lambda.negative ^ x.is_negative()) & (product != 0);
        Ok(W::truncate(select(negative, n.0.n - product, product) as i128))
    }

    #[inline(always)]
    fn shorten(&mut self, t: W, r: W, n: W, bits: u64) -> Step<[[W; 2]; 2]> {
        // No cofactor exceeds tn.
        let rows: [[i128; 2]; 2] = if exact!(t * n)?.wide() >> 63 == 0 {
            let (x, y) = euclid(
                (n.wide() as u64, 0),
                (r.wide() as u64, -t.wide() as i64),
                1 << bits.min(63),
            );
            let (x, y) = select(y.1 < 0, (y, x), (x, y));
            [x, y].map(|(remainder, cofactor)| [cofactor.into(), (remainder as i64).into()])
        } else {
            shorten_double_words(t.magnitude(), r.magnitude(), n.magnitude(), 1 << bits.min(126))
        };
        Ok(rows.map(|row| row.map(W::truncate)))
    }
}

#[inline(always)]
fn shorten_double_words(t: u128, r: u128, n: u128, floor: u128) -> [[i128; 2]; 2] {
    let (mut a, mut b, mut of_a, mut of_b) = (n, r, 0, t);
    while a.min(b) >= floor {
        let [p, q, r, s]: [u128; 4] = match lehmer(a, b, floor, false) {
            Some(Steps { p, q, r, s }) => [p, q, r, s].map(u128::from),
            None if a < b => [1, 0, b / a, 1],
            None => [1, a / b, 0, 1],
        };
        (a, b) = (
            p.wrapping_mul(a).wrapping_sub(q.wrapping_mul(b)),
            s.wrapping_mul(b).wrapping_sub(r.wrapping_mul(a)),
        );
        (of_a, of_b) = (p * of_a + q * of_b, r * of_a + s * of_b);
    }
    [[-(of_b as i128), b as i128], [of_a as i128, a as i128]]
}
