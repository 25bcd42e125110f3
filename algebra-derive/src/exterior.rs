//! `#[derive(ExteriorPower)]`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{
    Data, DeriveInput, Error, Expr, ExprLit, Generics, Lit, LitInt, Member, Path, Result, Type,
    parse_quote,
};

use crate::input::{attribute, library};
use crate::steps::{binomial, kernel, subsets};

const EXAMPLE: &str = "#[exterior(n = 4, k = 2)]";
const MAX_DIMENSION: usize = 64;
const MAX_COORDINATES: u128 = 4096;
/// The most coordinates for which Â is returned as an array.
const MAX_ARRAY_ADJOINT: usize = 70;

struct Shape {
    n: usize,
    k: usize,
    len: usize,
    algebra: TokenStream,
}

fn shape(input: &DeriveInput) -> Result<Shape> {
    let attribute = attribute(input, "exterior", EXAMPLE)?;
    let (mut n, mut k, mut path): (Option<LitInt>, Option<LitInt>, Option<Path>) =
        (None, None, None);
    attribute.parse_nested_meta(|meta| {
        let repeated = match meta.path.to_token_stream().to_string().as_str() {
            "n" => n.replace(meta.value()?.parse()?).is_some(),
            "k" => k.replace(meta.value()?.parse()?).is_some(),
            "crate" => path.replace(meta.value()?.parse()?).is_some(),
            _ => return Err(meta.error("unknown key: use `n`, `k` or `crate`")),
        };
        if repeated { Err(meta.error("this key is given twice: keep only one")) } else { Ok(()) }
    })?;
    let (Some(n_literal), Some(k_literal)) = (n, k) else {
        return Err(Error::new_spanned(attribute, format!("give both n and k, as in `{EXAMPLE}`")));
    };
    let (n, k): (usize, usize) = (n_literal.base10_parse()?, k_literal.base10_parse()?);
    let instead = "use `algebra::Multivector`, whose shape is given at run time";
    if k > n {
        return Err(Error::new_spanned(
            k_literal,
            format!("k = {k} exceeds n = {n}: choose k ≤ {n}"),
        ));
    } else if !(1..=MAX_DIMENSION).contains(&n) {
        return Err(Error::new_spanned(
            n_literal,
            format!("the derive takes n from 1 to {MAX_DIMENSION}: {instead}"),
        ));
    }
    let len = binomial(n, k);
    if len > MAX_COORDINATES {
        let message = format!(
            "C({n},{k}) = {len} coordinates is past the derive's limit of {MAX_COORDINATES}: {instead}"
        );
        return Err(Error::new_spanned(attribute, message));
    }
    Ok(Shape { n, k, len: len as usize, algebra: library(path) })
}

/// The one field, and the type of its entries.
fn field<'a>(
    input: &'a DeriveInput,
    &Shape { n, k, len, .. }: &Shape,
) -> Result<(Member, &'a Type)> {
    let mend = format!("expected a struct with one field of type `[R; {len}]`");
    let Data::Struct(data) = &input.data else { return Err(Error::new(input.ident.span(), mend)) };
    let (Some(field), Some(member), 1) =
        (data.fields.iter().next(), data.fields.members().next(), data.fields.len())
    else {
        return Err(Error::new(input.ident.span(), mend));
    };
    let Type::Array(array) = &field.ty else { return Err(Error::new_spanned(&field.ty, mend)) };
    // The compiler checks a length that is not a literal.
    if let Expr::Lit(ExprLit { lit: Lit::Int(given), .. }) = &array.len
        && given.base10_parse::<usize>()? != len
    {
        return Err(Error::new_spanned(
            given,
            format!("n = {n} and k = {k} give {len} coordinates: write {len} here"),
        ));
    }
    Ok((member, &array.elem))
}

pub(crate) fn expand(input: &DeriveInput) -> Result<TokenStream> {
    let shape = shape(input)?;
    let (member, scalar) = field(input, &shape)?;
    let Shape { n, k, len, ref algebra } = shape;
    let private = quote!(#algebra::__private);
    let steps = kernel(&private, n, k, len);
    let kernel = quote!(<__Kernel as #private::Kernel<#n, #k, #len>>);

    let subsets = subsets(0, n, k);
    let signs = subsets
        .iter()
        .map(|subset| if (subset.iter().sum::<usize>() + k) % 2 == 0 { 1i8 } else { -1 });
    let (adjoint_type, adjoint) = if len <= MAX_ARRAY_ADJOINT {
        (quote!([[#scalar; #len]; #len]), quote!(adjoint_array))
    } else {
        (quote!(#algebra::Matrix<#scalar>), quote!(adjoint_matrix))
    };

    let mut generics = input.generics.clone();
    generics.make_where_clause().predicates.push(parse_quote!(#scalar: #algebra::Ring));
    let with_matrix = |bound: TokenStream| -> Generics {
        let mut generics = generics.clone();
        generics.params.push(parse_quote!(__A: #bound));
        generics
    };
    let (square, gram) = (
        with_matrix(quote!(#algebra::SquareMatrix<#scalar, #n>)),
        with_matrix(quote!(#algebra::Gram<#n>)),
    );
    let (square, gram) = (square.split_for_impl().0, gram.split_for_impl().0);
    let (parameters, arguments, bounds) = generics.split_for_impl();
    let name = &input.ident;

    // The `for<…>` keeps an unmet bound on a concrete ring from being an error by itself.

    Ok(quote! {
        const _: () = {
            #steps

            #[automatically_derived]
            impl #parameters #algebra::ExteriorPower<#k> for #name #arguments #bounds {
                type Scalar = #scalar;
                type Vector = [#scalar; #n];
                type Coordinates = [#scalar; #len];

                const N: usize = #n;
                const SUBSETS: &'static [[usize; #k]] = &[#([#(#subsets),*]),*];
                const SIGNS: &'static [i8] = &[#(#signs),*];

                #[inline(always)]
                fn from_coordinates(coordinates: Self::Coordinates) -> Self {
                    Self { #member: coordinates }
                }

                #[inline(always)]
                fn coordinates(&self) -> &Self::Coordinates {
                    &self.#member
                }

                #[inline]
                fn wedge(vectors: &[Self::Vector; #k]) -> #algebra::Result<Self> {
                    #kernel::wedge(vectors).map(|coordinates| Self { #member: coordinates })
                }

                fn wedge_slice(systems: &[[Self::Vector; #k]], wedges: &mut [Self]) -> #algebra::Result<()> {
                    #kernel::wedge_slice(systems, wedges, |wedge| &mut wedge.#member)
                }

                #[inline]
                fn invert(&self) -> #algebra::Result<[Self::Vector; #k]>
                where
                    for<'__any> #scalar: #algebra::Euclidean,
                {
                    #kernel::invert(&self.#member)
                }

                #[inline]
                fn is_decomposable(&self) -> #algebra::Result<bool>
                where
                    for<'__any> #scalar: #algebra::Euclidean,
                {
                    #kernel::is_decomposable(&self.#member)
                }
            }

            #[automatically_derived]
            impl #square #algebra::Form<__A> for #name #arguments #bounds {
                type Value = #scalar;
                type Adjoint = #adjoint_type;

                #[inline]
                fn adjoint(a: &__A) -> #algebra::Result<Self::Adjoint> {
                    #kernel::#adjoint(a)
                }

                #[inline]
                fn pairing(&self, a: &__A, other: &Self) -> #algebra::Result<#scalar> {
                    #kernel::pairing(a, &self.#member, &other.#member)
                }
            }

            #[automatically_derived]
            #[allow(long_running_const_eval)]
            impl #gram #algebra::ConstantForm<__A> for #name #arguments #bounds {
                type Table = [[i64; #len]; #len];

                const ADJOINT: Self::Table = #private::constant_adjoint::<#n, #k, #len>(&__A::MATRIX, #kernel::TABLES);
            }
        };
    })
}
