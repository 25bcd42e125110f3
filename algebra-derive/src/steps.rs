//! The tables and the code of Laplace expansion, one step for each degree.

use std::collections::HashMap;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The most terms in a step that is written out.
const STRAIGHT_LINE_TERMS: usize = 600;

/// The most terms in all the steps of a shape.
const TERMS: u128 = 70_000;

/// C(n,k), for k ≤ n ≤ 64.
pub(crate) fn binomial(n: usize, k: usize) -> u128 {
    (0..k as u128).fold(1, |count, i| count * (n as u128 - i) / (i + 1))
}

/// The k-subsets of `start..n`, in lexicographic order.
pub(crate) fn subsets(start: usize, n: usize, k: usize) -> Vec<Vec<usize>> {
    if k == 0 {
        return vec![Vec::new()];
    }
    let beginning_with = |first: usize| {
        subsets(first + 1, n, k - 1).into_iter().map(move |rest| [vec![first], rest].concat())
    };
    (start..=n - k).flat_map(beginning_with).collect()
}

/// For each minor of degree j, its terms w[position]·v[index]. Their signs alternate from +.
fn expansions(n: usize, j: usize) -> Vec<Vec<(usize, usize)>> {
    let below: HashMap<Vec<usize>, usize> = subsets(0, n, j - 1).into_iter().zip(0..).collect();
    let term =
        |subset: &[usize], t: usize| (below[&[&subset[..t], &subset[t + 1..]].concat()], subset[t]);
    subsets(0, n, j).iter().map(|subset| (0..j).rev().map(|t| term(subset, t)).collect()).collect()
}

/// A type `__Kernel` with the steps of the shape, or with none if they would be too many.
pub(crate) fn kernel(private: &TokenStream, n: usize, k: usize, len: usize) -> TokenStream {
    let terms: u128 = (2..=k).map(|j| j as u128 * binomial(n, j)).sum();
    let mut top = quote!(#private::Vectors);
    let (mut items, mut tables) = (Vec::new(), Vec::new());
    for j in (2..=k).filter(|_| terms <= TERMS) {
        let (step, table) = (format_ident!("__Degree{j}"), format_ident!("__TABLE{j}"));
        let expansions = expansions(n, j);
        let (count, below) = (expansions.len(), binomial(n, j - 1) as usize);
        let bytes: Vec<u8> = expansions
            .iter()
            .flatten()
            .flat_map(|&(w, v)| [w as u8, (w >> 8) as u8, 0, v as u8])
            .collect();
        let bytes = Literal::byte_string(&bytes);
        let body = if j * count <= STRAIGHT_LINE_TERMS {
            let minors = expansions.iter().map(|terms| written_out(terms));
            quote!([#(#minors),*])
        } else {
            quote!(#private::step_by_table::<W, V, #j, #count>(#table, w, v))
        };
        items.push(quote! {
            const #table: &[u8] = #bytes;
            struct #step;
            impl #private::Step<#n> for #step {
                type Below = #top;
                type Minors<W: ::core::marker::Copy> = [W; #count];

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn step<W: ::core::marker::Copy, V: #private::Sum<W>>(w: &[W; #below], v: &[W; #n]) -> [V; #count] {
                    #body
                }
            }
        });
        top = quote!(#step);
        tables.push(table);
    }
    quote! {
        #(#items)*
        struct __Kernel;
        impl #private::Kernel<#n, #k, #len> for __Kernel {
            type Top = #top;
            const TABLES: &'static [&'static [u8]] = &[#(#tables),*];
        }
    }
}

fn written_out(terms: &[(usize, usize)]) -> TokenStream {
    let calls = terms.iter().enumerate().map(|(t, (w, v))| match t {
        0 => quote!(V::product(w[#w], v[#v])),
        _ if t % 2 == 0 => quote!(.plus(w[#w], v[#v])),
        _ => quote!(.minus(w[#w], v[#v])),
    });
    quote!(#(#calls)*)
}
