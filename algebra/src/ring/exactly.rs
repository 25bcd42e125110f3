//! The exactness mechanism: run one algorithm in ever wider types until nothing overflows.
//!
//! An algorithm is written once, in checked ring operations. [`exactly!`] converts its inputs to
//! `i64`, then to `i128`, then to [`BigInt`](super::BigInt), and converts the first result that it
//! gets to the caller's type. Only that last conversion can report `Overflow`, so intermediate
//! values never cause it, and small values run on machine words whatever type holds them.

use super::Ring;
use crate::Overflow;

/// A value made of ring elements, which can be carried over to another integer type.
pub trait Entries {
    /// The same shape with entries in `W`.
    type With<W: Ring>;

    /// Converts every entry. One that does not fit becomes 0, and clears `fits`.
    fn convert<W: Ring>(&self, fits: &mut bool) -> Self::With<W>;

    /// Converts every entry, or fails if one does not fit.
    #[inline(always)]
    fn try_cast<W: Ring>(&self) -> Result<Self::With<W>, Overflow> {
        let mut fits = true;
        let converted = self.convert::<W>(&mut fits);
        if fits { Ok(converted) } else { Err(Overflow) }
    }
}

impl<R: Ring> Entries for R {
    type With<W: Ring> = W;

    #[inline(always)]
    fn convert<W: Ring>(&self, fits: &mut bool) -> W {
        let converted = match self.as_i128() {
            Some(value) => W::from_integer(value),
            None if W::KIND.is_within(128) => Err(Overflow),
            None => self.as_big().ok_or(Overflow).and_then(|value| W::from_big(&value)),
        };
        *fits &= converted.is_ok();
        converted.unwrap_or_else(|_| W::zero())
    }
}

impl<T: Entries, const N: usize> Entries for [T; N] {
    type With<W: Ring> = [T::With<W>; N];

    #[inline(always)]
    fn convert<W: Ring>(&self, fits: &mut bool) -> Self::With<W> {
        std::array::from_fn(|i| self[i].convert(fits))
    }
}

impl<T: Entries> Entries for [T] {
    type With<W: Ring> = Vec<T::With<W>>;

    fn convert<W: Ring>(&self, fits: &mut bool) -> Self::With<W> {
        self.iter().map(|item| item.convert(fits)).collect()
    }
}

impl<T: Entries> Entries for Vec<T> {
    type With<W: Ring> = Vec<T::With<W>>;

    fn convert<W: Ring>(&self, fits: &mut bool) -> Self::With<W> {
        self.as_slice().convert(fits)
    }
}

impl<T: Entries> Entries for Option<T> {
    type With<W: Ring> = Option<T::With<W>>;

    #[inline(always)]
    fn convert<W: Ring>(&self, fits: &mut bool) -> Self::With<W> {
        self.as_ref().map(|item| item.convert(fits))
    }
}

impl<A: Entries, B: Entries> Entries for (A, B) {
    type With<W: Ring> = (A::With<W>, B::With<W>);

    #[inline(always)]
    fn convert<W: Ring>(&self, fits: &mut bool) -> Self::With<W> {
        (self.0.convert(fits), self.1.convert(fits))
    }
}

/// Results that hold no ring element pass through unchanged.
macro_rules! without_entries {
    ($($type:ty),*) => {$(
        impl $crate::ring::Entries for $type {
            type With<W: $crate::Ring> = Self;

            #[inline(always)]
            fn convert<W: $crate::Ring>(&self, _: &mut bool) -> Self {
                Clone::clone(self)
            }
        }
    )*};
}

without_entries!((), bool, usize, u64);

/// Keeps a `?` in the body of [`exactly!`] from leaving more than that one attempt.
#[inline(always)]
pub(crate) fn attempt<T>(body: impl FnOnce() -> crate::Result<T>) -> crate::Result<T> {
    body()
}

/// Evaluates the body on machine words, and leaves the labelled block unless they overflow.
macro_rules! in_words {
    ($done:lifetime, $ring:ty, |$($input:ident),+| $body:expr) => {
        $crate::ring::in_words!(@ i64, $done, $ring, |$($input),+| $body);
        $crate::ring::in_words!(@ i128, $done, $ring, |$($input),+| $body);
    };
    (@ $work:ty, $done:lifetime, $ring:ty, |$($input:ident),+| $body:expr) => {
        if let ($(Ok($input),)+) = &($($crate::ring::Entries::try_cast::<$work>($input),)+) {
            match &$crate::ring::attempt(|| Ok($body?)) {
                Ok(value) => break $done $crate::ring::Entries::try_cast::<$ring>(value).map_err($crate::Error::from),
                Err($crate::Error::Overflow) => {}
                Err(error) => break $done Err(error.clone()),
            }
        }
    };
}

/// `exactly!(Z, |x, y| algorithm(x, y))` is the result of the algorithm in the integer type `Z`.
/// The inputs are references, and the body sees them in each of the [`Work`](super::Work) types.
macro_rules! exactly {
    ($ring:ty, |$($input:ident),+| $body:expr) => {
        'done: {
            $crate::ring::in_words!('done, $ring, |$($input),+| $body);
            $crate::ring::in_words!(@ $crate::BigInt, 'done, $ring, |$($input),+| $body);
            Err($crate::Error::Overflow)
        }
    };
}

/// [`exactly!`] for an algorithm that works over rings other than the integers. Such a ring, and
/// an unbounded integer type whose values outgrow machine words, computes in its own arithmetic.
macro_rules! over_ring {
    ($ring:ty, |$($input:ident),+| $body:expr) => {
        'done: {
            if const { <$ring as $crate::Ring>::KIND.is_integer() } {
                $crate::ring::in_words!('done, $ring, |$($input),+| $body);
            }
            if const { <$ring as $crate::Ring>::KIND.is_bounded() } {
                $crate::ring::in_words!(@ $crate::BigInt, 'done, $ring, |$($input),+| $body);
                Err($crate::Error::Overflow)
            } else {
                $body.map_err($crate::Error::from)
            }
        }
    };
}

pub(crate) use {exactly, in_words, over_ring, without_entries};
