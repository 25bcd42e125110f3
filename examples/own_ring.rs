//! A ring of your own: the integers modulo M, which has zero divisors unless M is prime.

use std::ops::{Add, Mul, Sub};

use algebra::{ExteriorPower, Form, det, restrict};
use num_traits::{One, Zero};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Residue<const M: u64>(u64);

macro_rules! operator {
    ($trait:ident, $method:ident, |$a:ident, $b:ident| $value:expr) => {
        impl<const M: u64> $trait for Residue<M> {
            type Output = Self;

            fn $method(self, Residue($b): Self) -> Self {
                let Residue($a) = self;
                Residue($value % M)
            }
        }
    };
}

operator!(Add, add, |a, b| a + b);
operator!(Sub, sub, |a, b| a + M - b);
operator!(Mul, mul, |a, b| a * b);

impl<const M: u64> Zero for Residue<M> {
    fn zero() -> Self {
        Residue(0)
    }

    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const M: u64> One for Residue<M> {
    fn one() -> Self {
        Residue(1)
    }
}

algebra::impl_ring!([const M: u64] Residue<M>);

#[derive(Debug, ExteriorPower)]
#[exterior(n = 3, k = 2)]
struct Plane<R>([R; 3]);

fn main() -> algebra::Result<()> {
    let x = [[1, 2, 3], [4, 6, 11]].map(|row| row.map(Residue::<12>));
    let a = [[2, 1, 0], [7, 3, 5], [0, 9, 4]].map(|row| row.map(Residue::<12>));
    let y = Plane::wedge(&x)?;
    println!("Modulo 12 the wedge is {y:?}, of norm {:?}.", y.norm(&a)?);
    assert_eq!(y.norm(&a)?, det(&restrict(&a, &x)?)?);
    Ok(())
}
