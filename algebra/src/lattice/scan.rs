//! The products of one vector with a long list, modulo 2¹⁶.

use std::ops::{Range, RangeInclusive};

pub(super) const LANES: usize = 64;

/// One coordinate of `LANES` vectors. The n blocks of those vectors follow each other.
pub(super) type Block = [i16; LANES];

/// Lists the places whose vectors have a product b with `image` with |b| in `sizes`, and that b.
pub(super) fn scan(
    blocks: &[Block],
    image: &[i16],
    places: Range<usize>,
    sizes: RangeInclusive<u16>,
    hits: &mut Vec<(u32, i16)>,
) {
    let (least, spread) = (*sizes.start(), sizes.end() - sizes.start());
    hits.clear();
    #[cfg(target_arch = "x86_64")]
    if let Some(simd) = pulp::x86::V3::try_new() {
        return crate::ring::vectorized(
            simd,
            #[inline(always)]
            || {
                gather(
                    blocks,
                    image.len(),
                    places,
                    hits,
                    #[inline(always)]
                    |group| with_avx2(simd, group, image, least, spread),
                )
            },
        );
    }
    gather(blocks, image.len(), places, hits, |group| portably(group, image, least, spread));
}

/// `test` gives the products of a group of vectors, and a bit for each that is wanted.
#[inline(always)]
fn gather(
    blocks: &[Block],
    n: usize,
    places: Range<usize>,
    hits: &mut Vec<(u32, i16)>,
    test: impl Fn(&[Block]) -> (Block, u64),
) {
    for group in places.start / LANES..places.end.div_ceil(LANES) {
        let (products, mut wanted) = test(&blocks[group * n..][..n]);
        wanted &= u64::MAX << places.start.saturating_sub(group * LANES)
            & u64::MAX >> ((group + 1) * LANES).saturating_sub(places.end);
        while wanted != 0 {
            let lane = wanted.trailing_zeros() as usize;
            hits.push(((group * LANES + lane) as u32, products[lane]));
            wanted &= wanted - 1;
        }
    }
}

fn portably(group: &[Block], image: &[i16], least: u16, spread: u16) -> (Block, u64) {
    let mut products: Block = [0; LANES];
    for (block, &factor) in group.iter().zip(image) {
        products = std::array::from_fn(|lane| {
            products[lane].wrapping_add(block[lane].wrapping_mul(factor))
        });
    }
    (
        products,
        (0..LANES)
            .map(|lane| {
                u64::from(products[lane].unsigned_abs().wrapping_sub(least) <= spread) << lane
            })
            .sum(),
    )
}

#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn with_avx2(
    simd: pulp::x86::V3,
    group: &[Block],
    image: &[i16],
    least: u16,
    spread: u16,
) -> (Block, u64) {
    use pulp::cast;
    type Registers = [std::arch::x86_64::__m256i; LANES / 16];
    let avx2 = simd.avx2;
    let mut products: Registers = cast([0i16; LANES]);
    for (&block, &factor) in group.iter().zip(image) {
        let (block, factor): (Registers, _) = (cast(block), simd.avx._mm256_set1_epi16(factor));
        for i in 0..LANES / 16 {
            products[i] =
                avx2._mm256_add_epi16(products[i], avx2._mm256_mullo_epi16(block[i], factor));
        }
    }
    let mut tests: Registers = products;
    for test in &mut tests {
        let excess = avx2._mm256_sub_epi16(avx2._mm256_abs_epi16(*test), cast([least; 16]));
        *test = avx2._mm256_cmpeq_epi16(excess, avx2._mm256_min_epu16(excess, cast([spread; 16])));
    }
    let mut wanted: u64 = 0;
    for half in 0..2 {
        // Packing interleaves the halves of its two registers, and the permutation undoes that.
        let bytes = avx2._mm256_permute4x64_epi64::<0b11_01_10_00>(
            avx2._mm256_packs_epi16(tests[2 * half], tests[2 * half + 1]),
        );
        wanted |= u64::from(avx2._mm256_movemask_epi8(bytes) as u32) << (32 * half);
    }
    (cast(products), wanted)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_path_agrees_with_the_chosen_one() {
        let mut rng = fastrand::Rng::with_seed(1);
        let blocks: Vec<Block> = (0..30).map(|_| std::array::from_fn(|_| rng.i16(..))).collect();
        let (image, mut chosen, mut portable) = ([7, -300, i16::MIN], Vec::new(), Vec::new());
        scan(&blocks, &image, 5..600, 9000..=20_000, &mut chosen);
        gather(&blocks, 3, 5..600, &mut portable, |group| portably(group, &image, 9000, 11_000));
        assert!(chosen == portable && (100..400).contains(&chosen.len()));
    }
}
