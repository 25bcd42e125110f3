//! Timing on a noisy machine: the rivals take turns, and each keeps its best round.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// Does some work, and says how many items that was.
pub type Rival<'a> = &'a mut dyn FnMut() -> usize;

/// Nanoseconds for each item, from at least three turns each.
pub fn race<const N: usize>(mut rivals: [Rival<'_>; N]) -> [f64; N] {
    let (mut best, start) = ([f64::INFINITY; N], Instant::now());
    for _ in (0..)
        .take_while(|&round| round < 3 || start.elapsed() < Duration::from_millis(200) * N as u32)
    {
        for (rival, best) in rivals.iter_mut().zip(&mut best) {
            let (turn, mut items) = (Instant::now(), 0);
            while turn.elapsed() < Duration::from_millis(4) {
                items += rival();
            }
            *best = best.min(turn.elapsed().as_nanos() as f64 / items as f64);
        }
    }
    best
}

/// Goes through the inputs, often enough for the clock not to count. Each result is written out.
pub fn each<T, U>(inputs: &[T], mut work: impl FnMut(&T) -> U) -> impl FnMut() -> usize {
    let passes = if inputs.len() >= 256 { 16 } else { 1 };
    move || {
        for _ in 0..passes {
            for input in black_box(inputs) {
                black_box(&work(input));
            }
        }
        passes * inputs.len()
    }
}

pub fn once<U>(mut work: impl FnMut() -> U) -> impl FnMut() -> usize {
    move || {
        black_box(work());
        1
    }
}

/// Three significant digits, and a unit.
pub fn time(nanoseconds: f64) -> String {
    let (value, unit) = [(1e9, "s"), (1e6, "ms"), (1e3, "µs")]
        .into_iter()
        .find(|&(size, _)| nanoseconds >= size)
        .map_or((nanoseconds, "ns"), |(size, unit)| (nanoseconds / size, unit));
    format!("{} {unit}", figure(value))
}

pub fn figure(value: f64) -> String {
    format!("{value:.*}", usize::from(value < 99.95) + usize::from(value < 9.995))
}

/// A ratio beside the least that is aimed for.
pub fn at_least(ratio: f64, target: f64) -> String {
    format!("{}× | {target}×{}", figure(ratio), if ratio < target { " **missed**" } else { "" })
}

/// A ratio beside the most that is aimed for.
pub fn at_most(ratio: f64, target: f64) -> String {
    format!("{}× | ≤ {target}×{}", figure(ratio), if ratio > target { " **missed**" } else { "" })
}

pub fn heading(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}
