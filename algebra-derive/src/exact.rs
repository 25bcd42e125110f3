//! `exact!(a * d - b * c)`: a formula as it stands on paper, evaluated in checked ring operations.
//!
//! Its value is a `Result<R, Overflow>`, and an overflow inside it returns from the enclosing
//! function. Operands are borrowed, `/` is exact division, and integer literals are mapped into R.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{BinOp, Expr, UnOp};

pub(crate) fn expand(formula: &Expr) -> TokenStream {
    let result = operation(formula)
        .unwrap_or_else(|| quote!(::core::compile_error!("`exact!` needs an operator")));
    quote!(({
        #[allow(unused_imports)]
        use crate::Ring as _;
        #result
    }))
}

/// The fallible call that an expression stands for, unless it is a plain operand.
fn operation(expression: &Expr) -> Option<TokenStream> {
    match expression {
        Expr::Paren(inner) => operation(&inner.expr),
        Expr::Group(inner) => operation(&inner.expr),
        Expr::Lit(literal) => Some(quote!(crate::Ring::from_integer(#literal))),
        Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
            let value = operand(&unary.expr);
            Some(quote!(crate::Ring::try_neg(#value)))
        }
        Expr::Binary(binary) => {
            let function = match binary.op {
                BinOp::Add(_) => quote!(Ring::try_add),
                BinOp::Sub(_) => quote!(Ring::try_sub),
                BinOp::Mul(_) => quote!(Ring::try_mul),
                BinOp::Div(_) => quote!(Euclidean::try_div_exact),
                _ => return None,
            };
            let (left, right) = (operand(&binary.left), operand(&binary.right));
            Some(quote!(crate::#function(#left, #right)))
        }
        _ => None,
    }
}

fn operand(expression: &Expr) -> TokenStream {
    operation(expression)
        .map_or_else(|| quote!((#expression).operand()), |result| quote!(&#result?))
}
