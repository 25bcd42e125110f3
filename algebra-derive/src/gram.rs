//! `#[derive(Gram)]`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::ParseStream;
use syn::{DeriveInput, Error, Expr, ExprArray, Path, Result, Token};

use crate::input::{attribute, library};

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let (matrix, path) =
        attribute(input, "gram", "#[gram([[2, -1], [-1, 2]])]")?.parse_args_with(arguments)?;
    let n = matrix.elems.len();
    for (i, row) in (1..).zip(&matrix.elems) {
        let Expr::Array(entries) = row else {
            return Err(Error::new_spanned(row, "expected a row in brackets, such as `[2, -1]`"));
        };
        if entries.elems.len() != n {
            let message = format!(
                "row {i} has length {}, but the matrix has {n} rows: give every row {n} entries",
                entries.elems.len()
            );
            return Err(Error::new_spanned(row, message));
        }
    }
    let (algebra, name) = (library(path), &input.ident);
    let (parameters, arguments, bounds) = input.generics.split_for_impl();
    Ok(quote! {
        #[automatically_derived]
        impl #parameters #algebra::Gram<#n> for #name #arguments #bounds {
            const MATRIX: [[i64; #n]; #n] = #matrix;
        }
    })
}

fn arguments(input: ParseStream<'_>) -> Result<(ExprArray, Option<Path>)> {
    let matrix: ExprArray = input.parse()?;
    let mut path: Option<Path> = None;
    if input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        input.parse::<Token![crate]>()?;
        input.parse::<Token![=]>()?;
        path = Some(input.parse()?);
    }
    Ok((matrix, path))
}
