//! Several wedges at a time, one in each lane of an AVX2 register.
//!
//! `i32` gets eight integer lanes. AVX2 cannot multiply `i64`, so that gets four lanes of `f64`,
//! which hold integers below 2⁵¹ exactly. Tiles of four entries are transposed on the way in and out.

use std::arch::x86_64::{__m256d, __m256i};

use pulp::bytemuck::{bytes_of, pod_read_unaligned};
use pulp::cast;
use pulp::x86::V3;

use super::kernel::entry_bits;
use super::level::{Level, Sum};
use crate::Ring;
use crate::ring::{Kind, vectorized};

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
    vectorized(
        simd,
        #[inline(always)]
        || {
            if const { R::KIND.is_within(32) } {
                in_lanes::<Integers<K>, R, P, L, N, K, LEN>(simd, systems, wedges, coordinates)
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
            let mut rows: [__m256i; 4] = [excess; 4];
            for (i, row) in rows.iter_mut().enumerate() {
                *row = W::read(
                    simd,
                    R::bytes(&systems[i].as_flattened()[at..at + 4]),
                    R::bytes(&systems[(i + 4) % W::COUNT].as_flattened()[at..at + 4]),
                );
                excess = simd.avx2._mm256_or_si256(excess, W::offset(simd, *row, b));
            }
            x.as_flattened_mut()[at..at + 4].copy_from_slice(&W::columns(simd, rows));
        }
        if simd.avx._mm256_testz_si256(excess, W::above(b)) == 0 {
            break;
        }
        let minors = L::wedge::<W, W>(&x);
        let (minors, width) = (minors.as_ref(), LEN.min(4));
        for tile in 0..LEN.div_ceil(4) {
            let at = (4 * tile).min(LEN - width);
            let rows = W::rows([
                minors[at],
                minors[at + 1 % width],
                minors[at + 2 % width],
                minors[at + 3 % width],
            ]);
            for (lane, wedge) in wedges.iter_mut().enumerate() {
                W::write(
                    simd,
                    rows[lane % 4],
                    lane >= 4,
                    R::bytes_mut(&mut coordinates(wedge)[at..at + width]),
                );
            }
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

    /// Adds 2ᵇ to each entry.
    fn offset(simd: V3, row: __m256i, b: u32) -> __m256i;

    /// The bits that are then clear in an entry from −2ᵇ..2ᵇ.
    fn above(b: u32) -> __m256i;

    /// Four entries of one system, and if there are eight lanes, four of another.
    fn read(simd: V3, first: &[u8], second: &[u8]) -> __m256i;

    /// Up to four entries of the first system in the row, or of the second.
    fn write(simd: V3, row: __m256i, second: bool, target: &mut [u8]);

    fn columns(simd: V3, rows: [__m256i; 4]) -> [Self; 4];

    fn rows(columns: [Self; 4]) -> [__m256i; 4];
}

/// For degree `K`.
#[derive(Clone, Copy)]
struct Integers<const K: usize>(V3, __m256i);

impl<const K: usize> Sum<Self> for Integers<K> {
    #[inline(always)]
    fn of(a: Self) -> Self {
        a
    }

    #[inline(always)]
    fn product(a: Self, b: Self) -> Self {
        let avx2 = a.0.avx2;
        // In degree 2 both factors fit 16 bits, where the multiplier is twice as fast.
        Integers(
            a.0,
            if K == 2 {
                avx2._mm256_madd_epi16(a.1, avx2._mm256_and_si256(b.1, cast([0xffff; 8])))
            } else {
                avx2._mm256_mullo_epi32(a.1, b.1)
            },
        )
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

impl<const K: usize> Integers<K> {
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

impl<const K: usize> Lanes for Integers<K> {
    const COUNT: usize = 8;
    const ROOM: u32 = 31;

    #[inline(always)]
    fn zero(simd: V3) -> Self {
        Integers(simd, cast([0i32; 8]))
    }

    #[inline(always)]
    fn offset(simd: V3, row: __m256i, b: u32) -> __m256i {
        simd.avx2._mm256_add_epi32(row, cast([1i32 << b; 8]))
    }

    #[inline(always)]
    fn above(b: u32) -> __m256i {
        cast([-2i32 << b; 8])
    }

    #[inline(always)]
    fn read(simd: V3, first: &[u8], second: &[u8]) -> __m256i {
        simd.avx._mm256_set_m128i(pod_read_unaligned(second), pod_read_unaligned(first))
    }

    #[inline(always)]
    fn write(simd: V3, row: __m256i, second: bool, target: &mut [u8]) {
        let half = if second {
            simd.avx2._mm256_extracti128_si256::<1>(row)
        } else {
            simd.avx._mm256_castsi256_si128(row)
        };
        target.copy_from_slice(&bytes_of(&half)[..target.len()]);
    }

    #[inline(always)]
    fn columns(simd: V3, rows: [__m256i; 4]) -> [Self; 4] {
        let [a, b, c, d] = Self::transpose(simd, rows);
        [Integers(simd, a), Integers(simd, b), Integers(simd, c), Integers(simd, d)]
    }

    #[inline(always)]
    fn rows([a, b, c, d]: [Self; 4]) -> [__m256i; 4] {
        Self::transpose(a.0, [a.1, b.1, c.1, d.1])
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
    fn of_integers(simd: V3, integers: __m256i) -> Self {
        Doubles(
            simd,
            simd.avx._mm256_sub_pd(
                cast(simd.avx2._mm256_add_epi64(integers, cast(Self::SHIFT))),
                cast(Self::SHIFT),
            ),
        )
    }

    #[inline(always)]
    fn integers(self) -> __m256i {
        self.0.avx2._mm256_sub_epi64(
            cast(self.0.avx._mm256_add_pd(self.1, cast(Self::SHIFT))),
            cast(Self::SHIFT),
        )
    }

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
    fn offset(simd: V3, row: __m256i, b: u32) -> __m256i {
        simd.avx2._mm256_add_epi64(row, cast([1i64 << b; 4]))
    }

    #[inline(always)]
    fn above(b: u32) -> __m256i {
        cast([-2i64 << b; 4])
    }

    #[inline(always)]
    fn read(_: V3, first: &[u8], _: &[u8]) -> __m256i {
        pod_read_unaligned(first)
    }

    #[inline(always)]
    fn write(_: V3, row: __m256i, _: bool, target: &mut [u8]) {
        target.copy_from_slice(&bytes_of(&row)[..target.len()]);
    }

    #[inline(always)]
    fn columns(simd: V3, rows: [__m256i; 4]) -> [Self; 4] {
        let [a, b, c, d] = Self::transpose(simd, rows);
        [
            Self::of_integers(simd, a),
            Self::of_integers(simd, b),
            Self::of_integers(simd, c),
            Self::of_integers(simd, d),
        ]
    }

    #[inline(always)]
    fn rows([a, b, c, d]: [Self; 4]) -> [__m256i; 4] {
        Self::transpose(a.0, [a.integers(), b.integers(), c.integers(), d.integers()])
    }
}
