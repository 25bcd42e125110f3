//! The reader.

use std::str::FromStr;
use std::sync::Arc;

use super::layout;
use super::source::{Source, decode, expect_size};
use super::tree::{Node, Style, Value};
use crate::binary::QuadraticForm;
use crate::ring::Entries;
use crate::{BigInt, Error, Integer, Matrix, Result};

/// Text that has been read, and can be taken as an integer, a vector or a matrix. Forms,
/// cubes and the other types implement `TryFrom<&Operand>`.
///
/// Byte-order marks, UTF-16, any line ending, blank lines, comments, `+7`, the Unicode minus and
/// no-break spaces make no difference. A title or header above the numbers is
/// [`skipped`](Self::skipped). Nothing is guessed. Time and memory are linear in the text.
///
/// # Errors
/// [`Error::Syntax`], with the line and column, for a fraction, an empty cell, a ragged row, a stray
/// word, a float that may have been rounded, or an operand of another kind than the one asked for.
/// [`Error::Limit`] or [`Error::Syntax`] past the `INPUT_` [`limits`](crate::limits).
/// [`Error::Overflow`] if a number does not fit the type.
///
/// ```
/// use algebra::text::Operand;
///
/// let operand = Operand::from_bytes(b"\xef\xbb\xbfx;y\r\n+1;2\r\n3;4.0\r\n")?;
/// assert_eq!(operand.matrix::<i8>()?, [[1, 2], [3, 4]]);
/// assert_eq!(operand.skipped(), [(1, "x;y".to_owned())]);
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Operand {
    source: Arc<Source>,
    node: Node,
    skipped: Vec<(usize, String)>,
}

impl FromStr for Operand {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        expect_size(text.len())?;
        let source = Source::new(text)?;
        let (node, titles) = layout::read(&source)?;
        let skipped = titles
            .iter()
            .map(|title| (source.line_of(source.offset(title)), (*title).to_owned()))
            .collect();
        Ok(Operand { source: Arc::new(source), node, skipped })
    }
}

impl Operand {
    /// Reads the contents of a file.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        expect_size(bytes.len())?;
        decode(bytes).parse()
    }

    /// Each title or header that was passed over, after the number of its line.
    pub fn skipped(&self) -> &[(usize, String)] {
        &self.skipped
    }

    /// The members of a list, each as an operand.
    pub fn items(&self) -> Result<Vec<Operand>> {
        let member = |node: &Node| Operand {
            source: self.source.clone(),
            node: node.clone(),
            skipped: Vec::new(),
        };
        Ok(self.node.items(&self.source)?.iter().map(member).collect())
    }

    /// The contents of a member that is a quoted string and not a number, with JSON's escapes decoded.
    pub fn text(&self) -> Option<String> {
        let Value::Text(len) = self.node.value else { return None };
        let mut pieces = self.source.0[self.node.at..][..len].split('\\');
        let start = pieces.next().map(str::to_owned)?;
        Some(pieces.fold(start, |text, piece| {
            let coded = piece
                .strip_prefix('u')
                .and_then(|hex| char::from_u32(u32::from_str_radix(hex.get(..4)?, 16).ok()?));
            let named = [('n', '\n'), ('r', '\r'), ('t', '\t')]
                .into_iter()
                .find(|&(name, _)| piece.starts_with(name));
            let (c, len) =
                coded.map(|c| (c, 5)).or(named.map(|(_, c)| (c, 1))).unwrap_or(('\\', 0));
            text + c.encode_utf8(&mut [0; 4]) + &piece[len..]
        }))
    }

    /// How many lists enclose the first number. The numbers of a table are in two.
    pub(super) fn depth(&self) -> usize {
        self.node.depth()
    }

    fn expected(&self, wanted: &str, found: &Matrix<BigInt>) -> Error {
        let found = match (found.row_count(), found.column_count()) {
            (1, 1) => "one number".to_owned(),
            (1, count) | (count, 1) => format!("{count} numbers"),
            (rows, columns) => format!("a {rows}×{columns} matrix"),
        };
        self.source.error(self.node.at, format!("expected {wanted}, found {found}"))
    }

    /// One number.
    pub fn integer<Z: Integer>(&self) -> Result<Z> {
        let matrix = self.node.matrix(&self.source)?;
        if let [only] = matrix.entries() {
            Ok(only.to()?)
        } else {
            Err(self.expected("an integer", &matrix))
        }
    }

    /// One row or one column of numbers.
    pub fn vector<Z: Integer>(&self) -> Result<Vec<Z>> {
        let matrix = self.node.matrix(&self.source)?;
        if matrix.row_count().min(matrix.column_count()) <= 1 {
            Ok(matrix.entries().try_cast::<Z>()?)
        } else {
            Err(self.expected("a vector", &matrix))
        }
    }

    /// Exactly `N` numbers, in one row or one column.
    pub fn array<Z: Integer, const N: usize>(&self) -> Result<[Z; N]> {
        let matrix = self.node.matrix(&self.source)?;
        self.vector::<Z>()?.try_into().map_err(|_| self.expected(&format!("{N} numbers"), &matrix))
    }

    /// The rows. A list of numbers is one row.
    pub fn matrix<Z: Integer>(&self) -> Result<Matrix<Z>> {
        if self.node.style() == Style::Wrapped && self.depth() == 1 {
            return Err(self.source.error(self.node.at, "these lines may be one row or several: end each row with `;`, or divide one row by commas"));
        }
        self.node.matrix(&self.source)?.to()
    }

    /// The columns of a matrix, as the rows of the result. What is written as a vector stays one:
    /// `[1,2]`, `[1,2]~`, and each member of `[[1,2]~,[3,4]~]`.
    pub fn columns<Z: Integer>(&self) -> Result<Matrix<Z>> {
        let holds_vectors =
            self.node.has_columns() || self.depth() == 1 && self.node.style() == Style::Plain;
        self.matrix().map(|rows| if holds_vectors { rows } else { rows.transpose() })
    }

    pub(super) fn form<Z: Integer>(&self) -> Result<QuadraticForm<Z>> {
        let coefficients = match (self.text(), &self.node.value) {
            (Some(text), _) => return text.parse(),
            (_, Value::List(items, Style::Polynomial)) => {
                &Operand { node: Node::list(self.node.at, items.clone()), ..self.clone() }
            }
            _ => self,
        };
        coefficients.array().map(QuadraticForm::from)
    }
}
