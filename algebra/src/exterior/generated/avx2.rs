//! Several wedges at a time, one in each lane of an AVX2 register.
//!
//! `i32` gets eight integer lanes. AVX2 cannot multiply `i64`, so that gets four lanes of `f64`,
//! which hold integers below 2⁵¹ exactly. Tiles of four entries are transposed on the way in and out.

use std::arch::x86_64::{__m256d, __m256i};

use pulp::cast;
use pulp::x86::V3;

use super::kernel::entry_bits;
use super::level::{Level, Sum};
use crate::Ring;
use crate::ring::Kind;

pub(super) const fn suits<R: Ring>(entries: usize, coordinates: usize) -> bool {
    matches!(R::KIND, Kind::Bounded(32 | 64)) && entries >= 4 && coordinates <= 256
}

/// Wedges systems from the front until too few remain or one is too large. Returns their number.
#[inline]
pub(super) fn wedge_prefix<
    R: Ring,
    P,
    L: Level<N>,
    const N: usize,
    const K: usize,
    const LEN: usize,
>(
    systems: &[[[R; N]; K]],
    wedges: &mut [P],
    coordinates: &impl Fn(&mut P) -> &mut [R; LEN],
) -> usize {
    let Some(simd) = V3::try_new() else { return 0 };
    simd.vectorize(
        #[inline(always)]
        || {
            if const { R::KIND.is_within(32) } {
                in_lanes::<Integers, R, P, L, N, K, LEN>(simd, systems, wedges, coordinates)
            } else {
                in_lanes::<Doubles, R, P, L, N, K, LEN>(simd, systems, wedges, coordinates)
            }
        },
    )
}

#[inline(always)]
fn in_lanes<W: Lanes, R: Ring, P, L: Level<N>, const N: usize, const K: usize, const LEN: usize>(
    simd: V3,
    systems: &[[[R; N]; K]],
    wedges: &mut [P],
    coordinates: &impl Fn(&mut P) -> &mut [R; LEN],
) -> usize {
    let b = const { entry_bits(K, W::ROOM) };
    let mut done: usize = 0;
    for (systems, wedges) in systems.chunks_exact(W::COUNT).zip(wedges.chunks_exact_mut(W::COUNT)) {
        let mut x: [[W; N]; K] = [[W::zero(simd); N]; K];
        let mut excess = simd.avx._mm256_setzero_si256();
        for tile in 0..(N * K).div_ceil(4) {
            // The last tile overlaps the one before it.
            let at = (4 * tile).min(N * K - 4);
            let row = |lane: usize| -> &[R] { &systems[lane].as_flattened()[at..at + 4] };
            x.as_flattened_mut()[at..at + 4].copy_from_slice(&W::load(simd, row, b, &mut excess));
        }
        if simd.avx._mm256_testz_si256(excess, W::above(simd, b)) == 0 {
            break;
        }
        let minors = L::wedge::<W, W>(&x);
        let (minors, width) = (minors.as_ref(), LEN.min(4));
        for tile in 0..LEN.div_ceil(4) {
            let at = (4 * tile).min(LEN - width);
            let columns = [
                minors[at],
                minors[at + 1 % width],
                minors[at + 2 % width],
                minors[at + 3 % width],
            ];
            W::store(
                columns,
                #[inline(always)]
                |lane, row| {
                    for (entry, word) in
                        coordinates(&mut wedges[lane])[at..at + width].iter_mut().zip(row)
                    {
                        *entry = R::from_integer(word.into()).unwrap_or(R::zero());
                    }
                },
            );
        }
        done += W::COUNT;
    }
    done
}

trait Lanes: Sum<Self> {
    const COUNT: usize;
    /// Results below 2^`ROOM` are exact.
    const ROOM: u32;

    fn zero(simd: V3) -> Self;

    /// The bits that are clear in x + 2ᵇ when x is in −2ᵇ..2ᵇ.
    fn above(simd: V3, b: u32) -> __m256i;

    /// Four entries from the row of each lane. Ors each of them, plus 2ᵇ, into `excess`.
    fn load<'a, R: Ring + 'a>(
        simd: V3,
        row: impl Fn(usize) -> &'a [R],
        b: u32,
        excess: &mut __m256i,
    ) -> [Self; 4];

    /// Hands each lane its four entries.
    fn store(columns: [Self; 4], write: impl FnMut(usize, [i64; 4]));
}

#[derive(Clone, Copy)]
struct Integers(V3, __m256i);

impl Sum<Self> for Integers {
    #[inline(always)]
    fn of(a: Self) -> Self {
        a
    }

    #[inline(always)]
    fn product(a: Self, b: Self) -> Self {
        Integers(a.0, a.0.avx2._mm256_mullo_epi32(a.1, b.1))
    }

    #[inline(always)]
    fn plus(self, a: Self, b: Self) -> Self {
        Integers(a.0, a.0.avx2._mm256_add_epi32(self.1, Self::product(a, b).1))
    }

    #[inline(always)]
    fn minus(self, a: Self, b: Self) -> Self {
        Integers(a.0, a.0.avx2._mm256_sub_epi32(self.1, Self::product(a, b).1))
    }
}

impl Integers {
    /// Transposes the 4×4 tile in each half of the registers.
    #[inline(always)]
    fn transpose(V3 { avx2, .. }: V3, [a, b, c, d]: [__m256i; 4]) -> [__m256i; 4] {
        let (p, q) = (avx2._mm256_unpacklo_epi32(a, b), avx2._mm256_unpackhi_epi32(a, b));
        let (r, s) = (avx2._mm256_unpacklo_epi32(c, d), avx2._mm256_unpackhi_epi32(c, d));
        [
            avx2._mm256_unpacklo_epi64(p, r),
            avx2._mm256_unpackhi_epi64(p, r),
            avx2._mm256_unpacklo_epi64(q, s),
            avx2._mm256_unpackhi_epi64(q, s),
        ]
    }
}

impl Lanes for Integers {
    const COUNT: usize = 8;
    const ROOM: u32 = 31;

    #[inline(always)]
    fn zero(simd: V3) -> Self {
        Integers(simd, cast([0i32; 8]))
    }

    #[inline(always)]
    fn above(_: V3, b: u32) -> __m256i {
        cast([-2i32 << b; 8])
    }

    #[inline(always)]
    fn load<'a, R: Ring + 'a>(
        simd: V3,
        row: impl Fn(usize) -> &'a [R],
        b: u32,
        excess: &mut __m256i,
    ) -> [Self; 4] {
        let mut rows: [__m256i; 4] = [*excess; 4];
        for (lane, register) in rows.iter_mut().enumerate() {
            let half =
                |row: &[R]| -> [i32; 4] { std::array::from_fn(|i| row[i].low_word() as i32) };
            *register = simd.avx._mm256_set_m128i(cast(half(row(lane + 4))), cast(half(row(lane))));
            *excess = simd.avx2._mm256_or_si256(
                *excess,
                simd.avx2._mm256_add_epi32(*register, cast([1i32 << b; 8])),
            );
        }
        Self::transpose(simd, rows).map(|column| Integers(simd, column))
    }

    #[inline(always)]
    fn store(columns: [Self; 4], mut write: impl FnMut(usize, [i64; 4])) {
        for (lane, register) in
            Self::transpose(columns[0].0, columns.map(|column| column.1)).into_iter().enumerate()
        {
            let [low, high]: [[i32; 4]; 2] = cast(register);
            write(lane, low.map(i64::from));
            write(lane + 4, high.map(i64::from));
        }
    }
}

#[derive(Clone, Copy)]
struct Doubles(V3, __m256d);

impl Sum<Self> for Doubles {
    #[inline(always)]
    fn of(a: Self) -> Self {
        a
    }

    #[inline(always)]
    fn product(a: Self, b: Self) -> Self {
        Doubles(a.0, a.0.avx._mm256_mul_pd(a.1, b.1))
    }

    #[inline(always)]
    fn plus(self, a: Self, b: Self) -> Self {
        Doubles(a.0, a.0.fma._mm256_fmadd_pd(a.1, b.1, self.1))
    }

    #[inline(always)]
    fn minus(self, a: Self, b: Self) -> Self {
        Doubles(a.0, a.0.fma._mm256_fnmadd_pd(a.1, b.1, self.1))
    }
}

impl Doubles {
    /// Near 1.5·2⁵², adding an integer to a double adds it to the double's bits.
    const SHIFT: [f64; 4] = [(3u64 << 51) as f64; 4];

    #[inline(always)]
    fn transpose(V3 { avx2, .. }: V3, [a, b, c, d]: [__m256i; 4]) -> [__m256i; 4] {
        let (p, q) = (avx2._mm256_unpacklo_epi64(a, b), avx2._mm256_unpackhi_epi64(a, b));
        let (r, s) = (avx2._mm256_unpacklo_epi64(c, d), avx2._mm256_unpackhi_epi64(c, d));
        [
            avx2._mm256_permute2x128_si256::<0x20>(p, r),
            avx2._mm256_permute2x128_si256::<0x20>(q, s),
            avx2._mm256_permute2x128_si256::<0x31>(p, r),
            avx2._mm256_permute2x128_si256::<0x31>(q, s),
        ]
    }
}

impl Lanes for Doubles {
    const COUNT: usize = 4;
    const ROOM: u32 = 51;

    #[inline(always)]
    fn zero(simd: V3) -> Self {
        Doubles(simd, cast([0f64; 4]))
    }

    #[inline(always)]
    fn above(_: V3, b: u32) -> __m256i {
        cast([-2i64 << b; 4])
    }

    #[inline(always)]
    fn load<'a, R: Ring + 'a>(
        simd: V3,
        row: impl Fn(usize) -> &'a [R],
        b: u32,
        excess: &mut __m256i,
    ) -> [Self; 4] {
        let mut rows: [__m256i; 4] = [*excess; 4];
        for (lane, register) in rows.iter_mut().enumerate() {
            *register = cast(std::array::from_fn::<i64, 4, _>(|i| row(lane)[i].low_word()));
            *excess = simd.avx2._mm256_or_si256(
                *excess,
                simd.avx2._mm256_add_epi64(*register, cast([1i64 << b; 4])),
            );
        }
        let mut columns: [Self; 4] = [Self::zero(simd); 4];
        for (column, integers) in columns.iter_mut().zip(Self::transpose(simd, rows)) {
            column.1 = simd.avx._mm256_sub_pd(
                cast(simd.avx2._mm256_add_epi64(integers, cast(Self::SHIFT))),
                cast(Self::SHIFT),
            );
        }
        columns
    }

    #[inline(always)]
    fn store(columns: [Self; 4], mut write: impl FnMut(usize, [i64; 4])) {
        let simd = columns[0].0;
        let mut integers: [__m256i; 4] = [cast(Self::SHIFT); 4];
        for (target, column) in integers.iter_mut().zip(columns) {
            *target = simd.avx2._mm256_sub_epi64(
                cast(simd.avx._mm256_add_pd(column.1, cast(Self::SHIFT))),
                *target,
            );
        }
        for (lane, register) in Self::transpose(simd, integers).into_iter().enumerate() {
            write(lane, cast(register));
        }
    }
}
