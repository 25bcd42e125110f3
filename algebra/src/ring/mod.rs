//! Rings, and the mechanism that keeps every result exact.

mod adapter;
mod exactly;
pub(crate) mod machine;
mod malachite;
#[cfg(feature = "num-bigint")]
mod num_bigint;
mod primitive;
#[cfg(feature = "rug")]
mod rug;
mod traits;
mod work;

pub use self::adapter::{Adapter, NumInteger};
pub use self::exactly::Entries;
pub use self::traits::{Euclidean, Integer, Kind, Ring};

pub(crate) use self::exactly::{attempt, exactly, in_words, over_ring, without_entries};
#[cfg(target_arch = "x86_64")]
pub(crate) use self::work::vectorized;
pub(crate) use self::work::{Work, dot, gcd_of, gcd_with, tuned};
pub(crate) use algebra_derive::exact;

/// The integers of any size: `malachite::Integer`.
pub type BigInt = ::malachite::Integer;
