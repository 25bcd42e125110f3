//! From the bytes of a file to plain text without comments, with every character in its column.

use crate::error::within_limit;
use crate::{Error, Result, limits};

pub(super) fn expect_size(bytes: usize) -> Result<()> {
    within_limit("the size of the input in bytes", bytes as u128, limits::INPUT_BYTES)
}

/// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Bytes that are none of these are
/// read as Latin-1, with the dash of Windows: numbers are the same in every such code page.
pub(super) fn decode(bytes: &[u8]) -> String {
    let (width, big_endian) = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => (4, true),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => (2, false),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => (2, true),
        _ => {
            return std::str::from_utf8(bytes).map_or_else(
                |_| {
                    bytes.iter().map(|&byte| if byte == 0x96 { '–' } else { byte.into() }).collect()
                },
                str::to_owned,
            );
        }
    };
    let unit = |bytes: &[u8]| -> u32 {
        let append = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
        match (bytes.len() == width, big_endian) {
            (false, _) => char::REPLACEMENT_CHARACTER.into(),
            (true, true) => bytes.iter().fold(0, append),
            (true, false) => bytes.iter().rev().fold(0, append),
        }
    };
    let units = bytes.chunks(width).map(unit);
    if width == 2 {
        char::decode_utf16(units.map(|unit| unit as u16))
            .map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect()
    } else {
        units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    }
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// If a comment begins between these two parts of the text, what ends it.
fn comment_end(before: &str, rest: &str) -> Option<&'static str> {
    let kinds =
        [("#", "\n"), ("//", "\n"), ("\\\\", "\n"), ("```", "\n"), ("/*", "*/"), ("(*", "*)")];
    let (start, end) = kinds.into_iter().find(|(start, _)| rest.starts_with(start))?;
    let after = &rest[start.len()..];
    let is_data = match start {
        // A spreadsheet writes `#DIV/0!`, `#N/A` or `####` in the place of a number.
        "#" => {
            let name = after.trim_start_matches(|c: char| c.is_uppercase() || "/0_".contains(c));
            let filled = after.strip_prefix('#').map(|after| after.trim_start_matches('#'));
            name.len() < after.len() && name.starts_with(['!', '?'])
                || after.starts_with("N/A")
                || filled.is_some_and(|next| {
                    next.starts_with([',', ';', '\t'])
                        || before.ends_with('\t') && !next.starts_with(' ')
                })
        }
        // Julia's `1//2`, and Mathematica's `Out[1]//MatrixForm`.
        "//" => {
            before.ends_with(is_digit) && after.starts_with(is_digit)
                || after.starts_with("MatrixForm")
        }
        _ => false,
    };
    (!is_data).then_some(end)
}

/// Text in which lines end in `\n`, and the only other blanks are the space and the tab.
#[derive(Debug)]
pub(super) struct Source(pub(super) String);

impl Source {
    pub(super) fn new(text: &str) -> Result<Self> {
        let (mut plain, mut rest) = (Source(String::with_capacity(text.len())), text);
        // What ends the comment that is open, and where that began.
        let mut comment: Option<(&str, usize)> = None;
        while let Some(c) = rest.chars().next() {
            let (mut len, ends_line) = (c.len_utf8(), matches!(c, '\n' | '\r' | '\u{2028}'));
            match comment {
                Some(("\n", _)) if ends_line => comment = None,
                Some((end, _)) if rest.starts_with(end) => {
                    plain.0.push_str("  ");
                    (comment, rest) = (None, &rest[end.len()..]);
                    continue;
                }
                None if matches!(c, '#' | '/' | '\\' | '(' | '`') => {
                    // Magma breaks a long integer with a backslash.
                    let continued =
                        ["\\\n", "\\\r\n"].into_iter().find_map(|mark| rest.strip_prefix(mark));
                    if let Some(after) = continued
                        .filter(|after| plain.0.ends_with(is_digit) && after.starts_with(is_digit))
                    {
                        rest = after;
                        continue;
                    }
                    comment = comment_end(&plain.0, rest).map(|end| (end, plain.0.len()));
                }
                _ => {}
            }
            match c {
                _ if ends_line => {
                    len += usize::from(rest.starts_with("\r\n"));
                    plain.0.push('\n');
                }
                _ if comment.is_some() => plain.0.push(' '),
                '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' => {}
                '\u{2212}' | '\u{2010}'..='\u{2013}' | '\u{fe63}' | '\u{ff0d}' => plain.0.push('-'),
                _ if c != '\t' && c.is_whitespace() => plain.0.push(' '),
                _ => plain.0.push(c),
            }
            rest = &rest[len..];
        }
        match comment {
            Some((end, at)) if end != "\n" => {
                Err(plain.error(at, format!("this comment is never closed by `{end}`")))
            }
            _ => Ok(plain),
        }
    }

    /// The offset of a part of the text.
    pub(super) fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.0.as_ptr().addr()
    }

    pub(super) fn line_of(&self, at: usize) -> usize {
        self.0[..at].matches('\n').count() + 1
    }

    pub(super) fn error(&self, at: usize, message: impl Into<String>) -> Error {
        let column = self.0[..at].chars().rev().take_while(|&c| c != '\n').count() + 1;
        Error::Syntax { line: self.line_of(at), column, message: message.into() }
    }

    /// An error at the start of a part of the text.
    pub(super) fn reject(&self, part: &str, message: impl Into<String>) -> Error {
        self.error(self.offset(part), message)
    }
}

/// Text from the input, made short and safe enough for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown = text.chars().take(40).map(|c| {
        if c.is_control() && c != '\t' { c.escape_default().to_string() } else { c.to_string() }
    });
    format!(
        "`{}{}`",
        shown.collect::<String>(),
        if text.chars().nth(40).is_some() { "…" } else { "" }
    )
}
