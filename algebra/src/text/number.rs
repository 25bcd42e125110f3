//! One integer, which may be written as a float.

use super::source::{Source, quoted};
use crate::ring::Work;
use crate::{BigInt, Result, limits};

fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a word was meant as a number, be it a bad one or a missing one.
pub(super) fn is_numeric(word: &str) -> bool {
    let word = split_sign(word).1;
    let is_missing = word.starts_with('#')
        || ["nan", "inf", "na", "n/a", "null", "none"]
            .iter()
            .any(|name| word.eq_ignore_ascii_case(name));
    let is_size = word.split_once(['x', '×']).is_some_and(|(rows, columns)| {
        !columns.is_empty() && is_digits(rows) && is_digits(columns)
    });
    is_missing
        || !is_size
            && word.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(char::is_numeric)
}

/// A float is read only if it shows every digit of an integer that a double can hold.
pub(super) fn integer(source: &Source, word: &str) -> Result<BigInt> {
    if let Ok(small) = word.parse::<i64>() {
        return Ok(small.into());
    }
    let fail = |problem: &str| Err(source.reject(word, format!("{} {problem}", quoted(word))));
    let (negative, unsigned) = split_sign(word);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let ((shrinks, exponent), len) = (split_sign(exponent), whole.len() + decimals.len());
    if unsigned
        .split_once('/')
        .is_some_and(|(top, bottom)| top.ends_with(char::is_numeric) && is_numeric(bottom))
    {
        return fail("is a fraction, not an integer");
    } else if len == 0
        || exponent.is_empty()
        || ![whole, decimals, exponent].into_iter().all(is_digits)
    {
        return fail(match word {
            "..." => "is not a number: the array was shortened when it was printed",
            _ if word.contains([',', ' ']) => {
                "is not a number: a table takes one kind of separator, and a number none; write `[1,2;3,4]` with its brackets"
            }
            _ if word.contains(['^', '*']) => {
                "is not a number: expressions are not evaluated, and a form is written in x and y"
            }
            _ => "is not a number",
        });
    }
    let Some(exponent) =
        exponent.parse::<u64>().ok().filter(|&size| size.max(len as u64) <= limits::INPUT_DIGITS)
    else {
        return fail(&format!("is past the limit of {} digits", limits::INPUT_DIGITS));
    };
    let digits = [whole, decimals].concat();
    let point = if shrinks {
        whole.len().saturating_sub(exponent as usize)
    } else {
        whole.len() + exponent as usize
    };
    let value = match digits.split_at_checked(point) {
        Some((_, rest)) if rest.bytes().any(|digit| digit != b'0') => {
            return fail("is not an integer");
        }
        Some(("", _)) => Some(BigInt::default()),
        Some((integer, _)) => {
            integer.parse::<BigInt>().ok().filter(|value| whole == unsigned || value.bits() <= 53)
        }
        None => None,
    };
    value.map_or_else(
        || fail("is a float whose digits may have been rounded away: write the integer in full"),
        |value| Ok(if negative { -value } else { value }),
    )
}
