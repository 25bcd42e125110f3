//! Composition, and the structure of class groups.

use algebra::binary::{ClassGroup, Composition, QuadraticForm, ReducedForm};
use algebra::{BigInt, text::Operand};

use crate::common::generic_forms;
use crate::ffi::{self, Chain, gp};
use crate::timing::*;

/// A discriminant of this many bits: ±p, or ±4p if `even`. Past 4096 bits p is only odd.
pub fn discriminant(bits: u32, sign: i8, even: bool, seed: u32) -> BigInt {
    let (size, residue) = (bits - 2 * u32::from(even), if (sign < 0) ^ even { 3 } else { 1 });
    let search = format!(
        "setrand({seed}); until({size} > 4096 || ispseudoprime(p), p = 2^{} + 4 * random(2^{}) + {residue}); {sign} * p",
        size - 1,
        size - 3
    );
    gp(search).to_string().parse::<BigInt>().unwrap() << (2 * u8::from(even))
}

pub fn advance(square: bool, [f, g]: &mut [ReducedForm; 2], steps: usize) -> usize {
    if square {
        (0..steps).for_each(|_| g.square_assign());
    } else {
        // The two take turns, which is f, g ← g, f·g without a move.
        (0..steps / 2)
            .for_each(|_| f.compose_assign(g).and_then(|()| g.compose_assign(f)).unwrap());
    }
    steps
}

/// Our time and PARI's best, for composing and for squaring, averaged over several discriminants.
fn chains(bits: u32, sign: i8, even: bool) -> [[f64; 2]; 2] {
    let (steps, seeds) =
        ((32_768 / bits as usize).next_multiple_of(2).max(2), if bits <= 1024 { 3 } else { 1 });
    let mut total = [[0.0; 2]; 2];
    for seed in 1..=seeds {
        let d = discriminant(bits, sign, even, seed);
        let mut start = generic_forms(&ClassGroup::new(&d).unwrap());
        // Each squaring doubles the length of a, until that is half the length of D.
        start.iter_mut().for_each(|form| (0..16).for_each(|_| form.square_assign()));
        for (square, total) in [false, true].into_iter().zip(&mut total) {
            let bound = (sign < 0).then(|| gp(format!("sqrtnint(-({d}) \\ 4, 4)")));
            let (mut ours, mut plain, mut shanks) = (
                start.clone(),
                Chain::new(start.each_ref(), None),
                Chain::new(start.each_ref(), bound),
            );
            // Indefinite results may lie a few places apart in their cycle, and that gap doubles.
            let checked = if sign < 0 { steps } else { 2 };
            advance(square, &mut ours, checked);
            for chain in [&mut plain, &mut shanks] {
                chain.advance(square, checked);
                let theirs: QuadraticForm<BigInt> = chain.g.to_string().parse().unwrap();
                assert!(theirs.is_equivalent(&ours[1].to_form().unwrap()).unwrap());
            }
            let times = race([
                &mut || advance(square, &mut ours, steps),
                &mut || plain.advance(square, steps),
                &mut || shanks.advance(square, steps),
            ]);
            *total = [
                total[0] + times[0] / f64::from(seeds),
                total[1] + times[1].min(times[2]) / f64::from(seeds),
            ];
        }
    }
    total
}

fn table(rows: impl Iterator<Item = (u32, i8, bool, f64)>) {
    heading(&[
        "Bits of D",
        "Compose",
        "PARI",
        "Faster by",
        "Target",
        "Square",
        "PARI",
        "Faster by",
        "Target",
    ]);
    for (bits, sign, even, target) in rows {
        let [compose, square] = chains(bits, sign, even).map(|[ours, peer]| {
            format!("{} | {} | {}", time(ours), time(peer), at_least(peer / ours, target))
        });
        println!("| {bits}{} | {compose} | {square} |", if even { ", even" } else { "" });
    }
}

pub fn definite() {
    let targets = [
        (32, 2.8),
        (59, 2.5),
        (118, 3.3),
        (256, 3.0),
        (512, 3.3),
        (1024, 3.3),
        (2048, 3.2),
        (4096, 3.0),
        (40_960, 1.0),
    ];
    table(targets.into_iter().map(|(bits, target)| (bits, -1, false, target)));
}

/// The target is the lesser of those on either side.
pub fn boundaries() {
    let odd = [60, 62, 64, 66, 78, 80, 122, 126, 128, 130, 192, 248]
        .map(|bits| (bits, -1, false, if bits < 118 { 2.5 } else { 3.0 }));
    table(
        odd.into_iter().chain(
            [(32, 2.8), (59, 2.5), (118, 3.3), (1024, 3.3)]
                .map(|(bits, target)| (bits, -1, true, target)),
        ),
    );
}

pub fn indefinite() {
    table([32, 59, 118, 256, 1024].into_iter().map(|bits| (bits, 1, false, 1.0)));
}

pub fn structure() {
    heading(&["Bits of D", "Ours", "PARI's `quadclassunit`", "Faster by", "Target"]);
    for bits in [16, 24, 32, 40, 48, 56, 64, 80, 96] {
        let ds: Vec<BigInt> = (1..=if bits > 64 { 2 } else { 16 })
            .map(|seed| discriminant(bits, -1, seed % 2 == 0, seed))
            .collect();
        let (theirs, ours) = (ds.iter().map(gp).collect::<Vec<_>>(), |d: &BigInt| {
            ClassGroup::new(d).unwrap().structure().unwrap()
        });
        for (d, &same) in ds.iter().zip(&theirs) {
            let invariants: Operand = gp(format!("{}[2]", ffi::class_group(same, true).unwrap()))
                .to_string()
                .parse()
                .unwrap();
            assert!(
                invariants
                    .vector::<i64>()
                    .unwrap()
                    .into_iter()
                    .eq(ours(d).invariants().iter().map(|&n| n as i64))
            );
        }
        let [ours, peer] =
            race([&mut each(&ds, ours), &mut each(&theirs, |&d| ffi::class_group(d, false))]);
        println!(
            "| {bits} | {} | {} | {} |",
            time(ours),
            time(peer),
            if bits <= 64 {
                at_least(peer / ours, 1.0)
            } else {
                format!("{}× | none", figure(peer / ours))
            }
        );
    }
}
