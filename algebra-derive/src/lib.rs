//! The derive macros of `wedge-algebra`. Use them through that crate, which re-exports them.

mod exact;
mod exterior;
mod gram;
mod input;
mod steps;

use proc_macro::TokenStream;
use syn::{DeriveInput, Error, Expr, parse_macro_input};

/// Implements `ExteriorPower<K>`, `Form<A>` and `ConstantForm<G>` for a struct whose one field is
/// an array of C(n,k) coordinates.
///
/// `#[exterior(n = 4, k = 2)]` gives the shape, with n ≤ 64 and at most 4096 coordinates. The
/// library is found under whatever name `Cargo.toml` gives it; where it is only re-exported, add
/// `crate = path::to::algebra`.
///
/// Up to (8,4) the wedge is straight-line code, and up to (14,7) it loops over constant tables. A
/// shape such as (30,28), whose lower degrees are far larger than itself, takes the wedge, adjoint
/// and norm from `Multivector`, which allocates, and has no constant adjoint.
#[proc_macro_derive(ExteriorPower, attributes(exterior))]
pub fn derive_exterior_power(input: TokenStream) -> TokenStream {
    exterior::expand(&parse_macro_input!(input as DeriveInput))
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

/// Implements `Gram<N>` for a type that stands for a constant matrix.
///
/// `#[gram([[2, -1], [-1, 2]])]` gives the rows, whose entries are constants of type `i64`. As
/// with `ExteriorPower`, `crate = path::to::algebra` may follow.
#[proc_macro_derive(Gram, attributes(gram))]
pub fn derive_gram(input: TokenStream) -> TokenStream {
    gram::expand(&parse_macro_input!(input as DeriveInput))
        .unwrap_or_else(Error::into_compile_error)
        .into()
}

/// For the library's own use: a formula in checked ring operations.
#[doc(hidden)]
#[proc_macro]
pub fn exact(input: TokenStream) -> TokenStream {
    exact::expand(&parse_macro_input!(input as Expr)).into()
}
