//! Repeated squaring at 1024 bits, as a verifiable delay function does it. Run it with `--release`.
//!
//! The arithmetic is not constant-time. Here nothing is secret.

use std::time::{Duration, Instant};

use algebra::BigInt;
use algebra::binary::ClassGroup;

fn main() -> algebra::Result<()> {
    // 2¹⁰²⁴ − 105 is a prime that is 7 mod 8, so 2 splits.
    let group = ClassGroup::new(&(BigInt::from(105) - (BigInt::from(1) << 1024u32)))?;
    let mut form = group.prime_form(2)?;
    let (start, mut squarings): (Instant, u32) = (Instant::now(), 0);
    while start.elapsed() < Duration::from_secs(1) {
        (0..1000).for_each(|_| form.square_assign());
        squarings += 1000;
    }
    println!("After {squarings} squarings, a = {}.", form.to_form::<BigInt>()?.a);
    println!(
        "That is {:.0} squarings a second.",
        f64::from(squarings) / start.elapsed().as_secs_f64()
    );
    Ok(())
}
