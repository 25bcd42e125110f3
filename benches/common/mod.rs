//! Shapes and inputs that both benchmarks use.
#![allow(dead_code)]

use algebra::binary::{ClassGroup, ReducedForm};
use algebra::{ExteriorPower, Ring};
use fastrand::Rng;

macro_rules! shapes {
    ($($name:ident: $n:literal, $k:literal, $len:literal;)*) => {$(
        #[derive(Clone, Debug, PartialEq, ExteriorPower)]
        #[exterior(n = $n, k = $k)]
        pub struct $name<R>(pub [R; $len]);
    )*};
}

shapes! {
    Four2: 4, 2, 6;
    Four3: 4, 3, 4;
    Six3: 6, 3, 20;
    Eight4: 8, 4, 70;
    Eight7: 8, 7, 8;
    Twelve6: 12, 6, 924;
}

/// This many matrices with |x| < 1000, the same ones for every type.
pub fn matrices<R: Ring, const M: usize, const N: usize>(count: usize) -> Vec<[[R; N]; M]> {
    let mut rng = Rng::with_seed(1);
    let mut entry = || R::from_integer(rng.i128(-999..1000)).unwrap();
    (0..count).map(|_| std::array::from_fn(|_| std::array::from_fn(|_| entry()))).collect()
}

/// Two forms of full size, from the first two odd primes that have one.
pub fn generic_forms(group: &ClassGroup) -> [ReducedForm; 2] {
    let mut forms = (3..)
        .filter_map(|p| group.prime_form(p).ok())
        .filter(|form| form.square() != group.identity());
    [0, 1].map(|i| (0..20).fold(forms.next().unwrap(), |form, j| form.pow(&(1000 + 2 * j + i + 1))))
}
