//! Makes `cargo test` run the Rust examples in the manual. The README's are the library's own.

#[cfg(doctest)]
#[doc = include_str!("../../docs/guide.md")]
#[doc = include_str!("../../docs/composition.md")]
#[doc = include_str!("../../docs/lattices.md")]
#[doc = include_str!("../../docs/input.md")]
struct Manual;
