//! Rings, matrices and exterior powers.

#[path = "../common/mod.rs"]
mod common;

mod allocation;
mod backends;
mod derive;
mod identities;
mod matrices;
mod paper;
mod rings;

use algebra::ExteriorPower;

macro_rules! shapes {
    ($($name:ident: $n:literal, $k:literal, $len:literal;)*) => {$(
        #[derive(Clone, Debug, PartialEq, ExteriorPower)]
        #[exterior(n = $n, k = $k)]
        struct $name<R>([R; $len]);
    )*};
}

shapes! {
    Line: 4, 1, 4;
    Cross: 3, 2, 3;
    Plane: 4, 2, 6;
    Hyperplane: 4, 3, 4;
    Volume: 4, 4, 1;
    Six3: 6, 3, 20;
    Eight4: 8, 4, 70;
    Eight7: 8, 7, 8;
    Twelve6: 12, 6, 924;
    Thirty28: 30, 28, 435;
}
