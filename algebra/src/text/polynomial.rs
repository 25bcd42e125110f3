//! A binary quadratic form, written as a polynomial in x and y.

use super::number::integer;
use super::source::{Source, quoted};
use super::tree::{Node, Style, Value};
use crate::{BigInt, Result, Ring};

/// Whether a line looks like algebra: operators, and letters that stand alone or are x and y.
pub(super) fn begins(line: &str, is_last: bool) -> bool {
    let is_variable = |c: char| "xyXY".contains(c);
    let has_words = line
        .split(|c: char| !c.is_alphabetic())
        .any(|word| word.len() > 1 && !word.chars().all(is_variable));
    let is_plain =
        line.chars().all(|c| is_variable(c) || c.is_ascii_digit() || " \t+-*·^²".contains(c));
    let is_product = is_plain && line.contains(is_variable) && line.contains(['*', '^', '²']);
    is_product || is_last && line.contains(is_variable) && !has_words && !line.contains([',', '\t'])
}

/// The list `[a,b,c]`.
pub(super) fn parse(source: &Source, text: &str) -> Result<Node> {
    let mut coefficients: [BigInt; 3] = Default::default();
    let mut rest = text.trim().trim_end_matches(';');
    let (mut is_first, is_one_line) = (true, !rest.contains('\n'));
    while !rest.is_empty() {
        let (start, mut coefficient) = (rest, BigInt::one());
        // A sign may follow the operator, as in `x^2 + -3*x*y`.
        for _ in 0..2 {
            if let Some(after) = rest.strip_prefix(['+', '-']) {
                (coefficient, rest) =
                    (coefficient.negated_if(rest.starts_with('-'))?, after.trim_start());
            }
        }
        if !std::mem::take(&mut is_first) && start.len() == rest.len() {
            return Err(source.reject(
                rest,
                format!(
                    "expected `+` or `-` before {}: a form is a polynomial in x and y",
                    quoted(rest)
                ),
            ));
        }
        let degrees = term(source, &mut rest, &mut coefficient)?;
        match degrees {
            _ if coefficient.is_zero() => {}
            [x, y] if x + y == 2 && !is_one_line && !coefficients[y].is_zero() => {
                return Err(source.reject(start, "this term repeats an earlier one, so these lines may be several forms"));
            }
            [x, y] if x + y == 2 => coefficients[y] += coefficient,
            _ => return Err(source.reject(start, "this term is not of degree 2 in x and y: only quadratic forms are read as polynomials")),
        }
    }
    let at = source.offset(text);
    Ok(Node {
        at,
        value: Value::List(
            coefficients.map(|value| Node { at, value: Value::Integer(value) }).into(),
            Style::Polynomial,
        ),
    })
}

/// Reads a product, multiplies its number into the coefficient, and returns its degrees in x and y.
fn term(source: &Source, rest: &mut &str, coefficient: &mut BigInt) -> Result<[usize; 2]> {
    let digits = |text: &str| {
        text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != '/').unwrap_or(text.len())
    };
    let (mut degrees, mut has_number, mut needs_factor) = ([0, 0], false, true);
    loop {
        if let Some(after) = rest.strip_prefix(['x', 'y', 'X', 'Y']) {
            let variable = usize::from(rest.starts_with(['y', 'Y']));
            let power = after
                .trim_start()
                .strip_prefix('^')
                .or(after.trim_start().strip_prefix("**"))
                .map(str::trim_start);
            let (exponent, after) = match (power, after.strip_prefix('²')) {
                (Some(power), _) => power.split_at(digits(power)),
                (None, Some(after)) => ("2", after),
                (None, None) => ("1", after),
            };
            degrees[variable] += usize::from(
                exponent
                    .parse::<u8>()
                    .map_err(|_| source.reject(rest, "expected the exponent 1 or 2 here"))?,
            );
            *rest = after;
        } else if needs_factor && !has_number && digits(rest) > 0 {
            let (number, after) = rest.split_at(digits(rest));
            *coefficient *= integer(source, number)?;
            (*rest, has_number) = (after, true);
        } else if needs_factor {
            return Err(source.reject(rest, "expected a number, x or y here"));
        } else {
            return Ok(degrees);
        }
        let after_star = rest.trim_start().strip_prefix(['*', '·']);
        (*rest, needs_factor) = (after_star.unwrap_or(rest).trim_start(), after_star.is_some());
    }
}
