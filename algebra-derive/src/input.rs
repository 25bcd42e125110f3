//! What both derives need from their input.

use proc_macro_crate::{FoundCrate, crate_name};
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, DeriveInput, Error, Ident, Path, Result};

/// The one attribute with this name. `example` shows how to write it.
pub(crate) fn attribute<'a>(
    input: &'a DeriveInput,
    name: &str,
    example: &str,
) -> Result<&'a Attribute> {
    let mut found = input.attrs.iter().filter(|attribute| attribute.path().is_ident(name));
    match (found.next(), found.next()) {
        (None, _) => {
            Err(Error::new(input.ident.span(), format!("missing attribute: add `{example}`")))
        }
        (Some(attribute), None) => Ok(attribute),
        (_, Some(second)) => {
            Err(Error::new_spanned(second, format!("a second `{name}` attribute: keep only one")))
        }
    }
}

/// The path of the library in the crate that is being compiled.
pub(crate) fn library(given: Option<Path>) -> TokenStream {
    match (given, crate_name("wedge-algebra")) {
        (Some(path), _) => path.into_token_stream(),
        // A dependency that is not renamed goes by the name of its library, not of its package.
        (None, Ok(FoundCrate::Name(name))) if name != "wedge_algebra" => {
            let name = Ident::new(&name, Span::call_site());
            quote!(::#name)
        }
        _ => quote!(::algebra),
    }
}
