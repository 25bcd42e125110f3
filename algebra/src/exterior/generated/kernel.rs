//! The exact operations of a derived type.
//!
//! Hadamard's bound on the inputs picks the narrowest words in which nothing can wrap. Inputs that
//! no bound admits, and rings other than the integers, take the run-time path.

use super::level::{Level, Sum};
use super::{constant, fallback};
use crate::error::expect_count;
use crate::exterior::invert::{invert_into, zeros};
use crate::exterior::relation::{pair_position, violation};
use crate::exterior::{Shape, SquareMatrix, invert_array};
use crate::ring::{Entries, Kind, in_words, over_ring};
use crate::{Euclidean, Matrix, Overflow, Result, Ring};

/// The shape (N,K), with `LEN` coordinates.
pub trait Kernel<const N: usize, const K: usize, const LEN: usize>: Sized {
    /// The step into degree K. Where the steps would be too many, it is of another degree.
    type Top: Level<N>;
    /// The table of each step, from degree 2 up.
    const TABLES: &'static [&'static [u8]];
    const HAS_STEPS: bool = Self::Top::DEGREE == K;

    #[inline(always)]
    fn wedge<R: Ring>(x: &[[R; N]; K]) -> Result<[R; LEN]> {
        if const { Self::HAS_STEPS && R::KIND.is_integer() }
            && admits(x, const { narrow_bits::<R>(K) })
        {
            return Ok(Self::wedge_narrowly(x)?);
        }
        Ok(Self::wedge_widely(x)?)
    }

    #[inline(always)]
    fn wedge_narrowly<R: Ring>(x: &[[R; N]; K]) -> Result<[R; LEN], Overflow> {
        if const { R::KIND.is_within(32) } {
            Self::wedge_in::<R, i32, i32>(x)
        } else {
            Self::wedge_in::<R, i64, i64>(x)
        }
    }

    #[inline(never)]
    fn wedge_widely<R: Ring>(x: &[[R; N]; K]) -> Result<[R; LEN], Overflow> {
        if const { Self::HAS_STEPS && R::KIND.is_integer() } {
            if const { R::KIND.is_within(32) } && admits(x, const { entry_bits(K, 63) }) {
                return Self::wedge_in::<R, i64, i64>(x);
            } else if admits(x, const { entry_bits_for_last_step(K) }) {
                return Self::wedge_in::<R, i64, i128>(x);
            } else if admits(x, const { entry_bits(K, 127) }) {
                return Self::wedge_in::<R, i128, i128>(x);
            }
        }
        let y = fallback::wedge(const { Shape::of(N, K) }, &Matrix::from(x.clone()))
            .map_err(|_| Overflow)?;
        y.try_into().map_err(|_| Overflow)
    }

    #[inline(always)]
    fn wedge_in<R: Ring, W: Word, V: Sum<W> + Ring>(x: &[[R; N]; K]) -> Result<[R; LEN], Overflow> {
        let minors = Self::Top::wedge::<W, V>(&words(x));
        let mut fits = true;
        let y: [R; LEN] = std::array::from_fn(|i| minors.as_ref()[i].convert::<R>(&mut fits));
        if fits { Ok(y) } else { Err(Overflow) }
    }

    #[inline]
    fn wedge_slice<R: Ring, P>(
        systems: &[[[R; N]; K]],
        wedges: &mut [P],
        coordinates: impl Fn(&mut P) -> &mut [R; LEN],
    ) -> Result<()> {
        expect_count("places for the wedges", systems.len(), wedges.len())?;
        let mut done: usize = 0;
        while done < systems.len() {
            #[cfg(target_arch = "x86_64")]
            if const { Self::HAS_STEPS && super::avx2::suits::<R>(N * K, LEN) } {
                done += super::avx2::wedge_prefix::<R, P, Self::Top, N, K, LEN>(
                    &systems[done..],
                    &mut wedges[done..],
                    &coordinates,
                );
            }
            for (x, y) in systems[done..].iter().zip(&mut wedges[done..]).take(8) {
                *coordinates(y) = Self::wedge(x)?;
                done += 1;
            }
        }
        Ok(())
    }

    #[inline]
    fn invert<R: Euclidean>(y: &[R; LEN]) -> Result<[[R; N]; K]> {
        // On `i64` the first attempt needs no conversion.
        if const { matches!(R::KIND, Kind::Bounded(64)) } {
            let mut x: [[R; N]; K] = zeros();
            if invert_into(
                const { Shape::of(N, K) },
                y,
                x.as_flattened_mut(),
                &mut zeros::<R, N, 1>()[0],
            )
            .is_ok()
            {
                return Ok(x);
            }
        }
        Self::invert_widely(y)
    }

    #[inline(never)]
    fn invert_widely<R: Euclidean>(y: &[R; LEN]) -> Result<[[R; N]; K]> {
        if const { !R::KIND.is_integer() } {
            invert_array(y)
        } else {
            'done: {
                in_words!('done, R, |y| invert_array::<_, N, K>(y));
                let x = fallback::invert(const { Shape::of(N, K) }, y)?;
                Ok(std::array::from_fn(|i| std::array::from_fn(|j| x[i][j].clone())))
            }
        }
    }

    #[inline]
    fn is_decomposable<R: Euclidean>(y: &[R; LEN]) -> Result<bool> {
        over_ring!(R, |y| violation(const { Shape::of(N, K) }, y, |_, _| ())
            .map(|found| found.is_none()))
    }

    #[inline]
    fn adjoint_array<R: Ring, A: SquareMatrix<R, N>>(a: &A) -> Result<[[R; LEN]; LEN]> {
        // With every index constant, a small result stays in registers until it is returned.
        if const { K == 2 && N <= 4 && R::KIND.is_within(64) }
            && let Ok(a) = a.as_array()
            && admits(&a, const { narrow_bits::<R>(K) })
        {
            let mut a_hat: [[R; LEN]; LEN] = zeros();
            macro_rules! rows {
                ($($i:literal $j:literal),*) => {$(
                    if $j < N {
                        let x: &[[R; N]; K] = &std::array::from_fn(|t| a[[$i, $j][t]].clone());
                        a_hat[pair_position(N, $i, $j)] = Self::wedge_narrowly(x)?;
                    }
                )*};
            }
            rows!(0 1, 0 2, 0 3, 1 2, 1 3, 2 3);
            return Ok(a_hat);
        }
        let mut a_hat: [[R; LEN]; LEN] = zeros();
        Self::adjoint_into(a, &mut a_hat).map(|()| a_hat)
    }

    fn adjoint_matrix<R: Ring, A: SquareMatrix<R, N>>(a: &A) -> Result<Matrix<R>> {
        let mut a_hat: Matrix<R> = Matrix::zeros(LEN, LEN)?;
        Self::adjoint_into(a, a_hat.entries_mut().as_chunks_mut().0)?;
        Ok(a_hat)
    }

    #[inline(never)]
    fn adjoint_into<R: Ring, A: SquareMatrix<R, N>>(a: &A, a_hat: &mut [[R; LEN]]) -> Result<()> {
        if const { Self::HAS_STEPS && R::KIND.is_integer() }
            && let Ok(a) = a.as_array()
        {
            if admits(&a, const { entry_bits(K, 63) }) {
                return Self::adjoint_in::<R, i64, i64>(&a, a_hat);
            } else if admits(&a, const { entry_bits_for_last_step(K) }) {
                return Self::adjoint_in::<R, i64, i128>(&a, a_hat);
            } else if admits(&a, const { entry_bits(K, 127) }) {
                return Self::adjoint_in::<R, i128, i128>(&a, a_hat);
            }
        }
        a_hat.as_flattened_mut().clone_from_slice(fallback::adjoint(a, K)?.entries());
        Ok(())
    }

    #[inline(always)]
    fn adjoint_in<R: Ring, W: Word, V: Sum<W> + Ring>(
        a: &[[R; N]; N],
        a_hat: &mut [[R; LEN]],
    ) -> Result<()> {
        let (mut next, mut fits) = (0, true);
        Self::Top::each_wedge::<W, V>(
            &words(a),
            #[inline(always)]
            |_, minors| {
                for (entry, minor) in a_hat[next].iter_mut().zip(minors.as_ref()) {
                    *entry = minor.convert::<R>(&mut fits);
                }
                next += 1;
            },
        );
        if fits { Ok(()) } else { Err(Overflow.into()) }
    }

    #[inline]
    fn pairing<R: Ring, A: SquareMatrix<R, N>>(a: &A, x: &[R; LEN], y: &[R; LEN]) -> Result<R> {
        if const { Self::HAS_STEPS && R::KIND.is_integer() }
            && let Ok(array) = a.as_array()
        {
            let terms = const { 2 * LEN.next_power_of_two().ilog2() + hadamard_bits(K) };
            match K as u32 * bits(array.as_flattened()) + bits(x) + bits(y) + terms {
                ..=63 => return Ok(Self::pairing_in::<R, A, i64>(&array, x, y)?),
                64..=127 => return Ok(Self::pairing_in::<R, A, i128>(&array, x, y)?),
                _ => {}
            }
        }
        fallback::pairing(const { Shape::of(N, K) }, a, x, y)
    }

    #[inline(always)]
    fn pairing_in<R: Ring, A: SquareMatrix<R, N>, W: Word>(
        a: &[[R; N]; N],
        x: &[R; LEN],
        y: &[R; LEN],
    ) -> Result<R, Overflow> {
        let [x, y]: [[W; LEN]; 2] =
            [x, y].map(|z| std::array::from_fn(|i| W::wrap(z[i].low_word())));
        let dot = |u: &[W], v: &[W]| -> W {
            u.iter().zip(v).fold(W::zero(), |sum, (&u, &v)| sum.plus(u, v))
        };
        if let Some(a_hat) = const { &constant::small_adjoint::<N, K>(&A::CONSTANT, Self::TABLES) }
        {
            let row = |i: usize| -> W {
                (0..LEN).fold(W::zero(), |sum, j| sum.plus(W::wrap(a_hat[i * LEN + j]), y[j]))
            };
            return (0..LEN).fold(W::zero(), |sum, i| sum.plus(x[i], row(i))).try_cast::<R>();
        }
        let reversed = dot(Self::Top::combination::<W>(&words(a), &mut &x[..]).as_ref(), &y);
        reversed.negated_if(K % 4 >= 2)?.try_cast::<R>()
    }
}

pub trait Word: Sum<Self> + Ring + From<i8> {
    fn wrap(word: i64) -> Self;
}

macro_rules! word {
    ($($type:ty),*) => {$(
        impl Word for $type {
            #[inline(always)]
            fn wrap(word: i64) -> Self {
                word as Self
            }
        }
    )*};
}

word!(i32, i64, i128);

#[inline(always)]
fn words<R: Ring, W: Word, const N: usize, const M: usize>(x: &[[R; N]; M]) -> [[W; N]; M] {
    let mut words: [[W; N]; M] = [[W::zero(); N]; M];
    for (word, entry) in words.as_flattened_mut().iter_mut().zip(x.as_flattened()) {
        *word = W::wrap(entry.low_word());
    }
    words
}

#[inline(always)]
fn admits<R: Ring, const N: usize, const M: usize>(x: &[[R; N]; M], b: u32) -> bool {
    x.as_flattened().iter().fold(true, |all, entry| all & entry.has_bits(b))
}

/// The least b with every entry in −2ᵇ..2ᵇ, or more than any word has.
#[inline(always)]
fn bits<R: Ring>(entries: &[R]) -> u32 {
    let fold = |mask: i64, entry: &R| -> i64 {
        mask | if entry.has_bits(62) { entry.low_word() ^ entry.low_word() >> 63 } else { -1 }
    };
    let mask = entries.iter().fold(0, fold);
    if mask < 0 { 128 } else { i64::BITS - mask.leading_zeros() }
}

/// An h with kᵏ < 4ʰ. A minor of order k with entries in −2ᵇ..2ᵇ is then below 2ᵏᵇ⁺ʰ, and so is each
/// partial sum of its Laplace expansion, which is such a minor too.
const fn hadamard_bits(k: usize) -> u32 {
    match (k as u128).checked_pow(k as u32) {
        Some(power) => power.ilog2() / 2 + 1,
        None => u16::MAX as u32,
    }
}

/// The largest b for which those minors stay below 2^`room`. Every shape with steps has one.
pub(super) const fn entry_bits(k: usize, room: u32) -> u32 {
    match room.saturating_sub(hadamard_bits(k)).checked_div(k as u32) {
        Some(b @ ..62) => b,
        _ => 62,
    }
}

/// The largest b for the first choice of words: `i32` if R is no wider, and otherwise `i64`.
const fn narrow_bits<R: Ring>(k: usize) -> u32 {
    entry_bits(k, if R::KIND.is_within(32) { 31 } else { 63 })
}

/// The largest b for which only the last step needs double words.
const fn entry_bits_for_last_step(k: usize) -> u32 {
    let (below, last) = (entry_bits(k.saturating_sub(1), 63), entry_bits(k, 127));
    if below < last { below } else { last }
}
