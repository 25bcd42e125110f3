//! Integer arithmetic for composition, without the heap.
//!
//! NUCOMP is written once, against [`Machine`]. [`Words`] runs it in `i64` or `i128`, and [`Limbs`]
//! at any size. Like every other algorithm here, it moves to the next machine on [`Overflow`].

mod euclid;
mod limbs;
mod montgomery;
mod slices;
#[cfg(test)]
mod tests;
mod words;

use std::cmp::Ordering;

pub(crate) use self::limbs::{Limbs, Packed};
pub(crate) use self::words::{Word, Words};
use crate::Overflow;

pub(crate) type Step<T> = Result<T, Overflow>;

/// The integer operations that composition needs.
pub(crate) trait Machine {
    type Int: Copy;
    /// A positive odd integer, prepared for dividing by it.
    type Odd: Copy;
    /// A residue modulo an `Odd`, prepared for multiplying by it.
    type Residue: Copy;

    const ZERO: Self::Int;
    const ONE: Self::Int;

    fn is_negative(x: Self::Int) -> bool;
    fn is_zero(x: Self::Int) -> bool;
    fn is_one(x: Self::Int) -> bool;
    fn is_odd(x: Self::Int) -> bool;
    /// The number of bits of |x|.
    fn bits(x: Self::Int) -> u64;
    /// How |x| compares with |y|.
    fn compare(x: Self::Int, y: Self::Int) -> Ordering;
    fn negate_if(condition: bool, x: Self::Int) -> Step<Self::Int>;
    /// x or y, where no branch predictor could guess which.
    fn select(condition: bool, x: Self::Int, y: Self::Int) -> Self::Int;

    fn add(&mut self, x: Self::Int, y: Self::Int) -> Step<Self::Int>;
    fn sub(&mut self, x: Self::Int, y: Self::Int) -> Step<Self::Int>;
    /// (x + y)/2, where the sum is even.
    fn mean(&mut self, x: Self::Int, y: Self::Int) -> Step<Self::Int>;
    fn mul(&mut self, x: Self::Int, y: Self::Int) -> Step<Self::Int>;
    /// ad − bc.
    fn det(&mut self, rows: [[Self::Int; 2]; 2]) -> Step<Self::Int>;
    /// ⌊x/y⌋ and the remainder, for y > 0.
    fn div_rem(&mut self, x: Self::Int, y: Self::Int) -> Step<[Self::Int; 2]>;

    fn odd(n: Self::Int) -> Self::Odd;
    /// (ad − bc)/n, where n divides.
    fn det_over(&mut self, rows: [[Self::Int; 2]; 2], n: Self::Odd) -> Step<Self::Int>;
    /// ad − bc, reduced to 0..n.
    fn det_mod(&mut self, rows: [[Self::Int; 2]; 2], n: Self::Odd) -> Step<Self::Int>;
    /// g = gcd(x, n), and λ with λx ≡ g mod n.
    fn gcd(&mut self, x: Self::Int, n: Self::Odd) -> Step<(Self::Int, Self::Residue)>;
    /// λx, reduced to 0..n.
    fn times(&mut self, lambda: Self::Residue, x: Self::Int, n: Self::Odd) -> Step<Self::Int>;

    /// Runs Euclid's algorithm on the second column of [[−t, r], [0, n]], where t > 0 and
    /// 0 ≤ r < n, until an entry there has at most this many bits. The determinant stays −tn.
    fn shorten(
        &mut self,
        t: Self::Int,
        r: Self::Int,
        n: Self::Int,
        bits: u64,
    ) -> Step<[[Self::Int; 2]; 2]>;
}
