//! What every notation is read into.

use super::source::Source;
use crate::error::within_limit;
use crate::{BigInt, Matrix, Result, limits};

/// A value, and its offset in the text.
#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) at: usize,
    pub(super) value: Value,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Integer(BigInt),
    /// The length of a quoted string that is no number. Its offset is that of its first character.
    Text(usize),
    List(Vec<Node>, Style),
    /// A matrix with no rows, and this many columns.
    NoRows(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Style {
    Plain,
    /// PARI's `[1,2]~`.
    Column,
    /// Numbers divided by spaces, as the row of a matrix is printed.
    Spaced,
    /// The coefficients of a form that was written out.
    Polynomial,
    /// Numbers over several lines with no commas, which may be one vector or the rows of a matrix.
    Wrapped,
}

/// Counts the nodes of one operand.
#[derive(Default)]
pub(super) struct Tally(u64);

impl Tally {
    pub(super) fn add(&mut self, count: usize) -> Result<()> {
        self.0 = self.0.saturating_add(count as u64);
        within_limit(
            "the count of numbers and lists in the input",
            self.0.into(),
            limits::INPUT_ITEMS,
        )
    }
}

impl Node {
    pub(super) fn list(at: usize, items: Vec<Node>) -> Self {
        Node { at, value: Value::List(items, Style::Plain) }
    }

    /// The rows of a matrix, all at one offset.
    pub(super) fn rows(at: usize, matrix: &Matrix<BigInt>) -> Self {
        let row = |row: &[BigInt]| {
            Node::list(
                at,
                row.iter().map(|entry| Node { at, value: Value::Integer(entry.clone()) }).collect(),
            )
        };
        if matrix.row_count() == 0 {
            Node { at, value: Value::NoRows(matrix.column_count()) }
        } else {
            Node::list(at, matrix.rows().map(row).collect())
        }
    }

    pub(super) fn style(&self) -> Style {
        if let Value::List(_, style) = self.value { style } else { Style::Plain }
    }

    /// Whether it is one of PARI's column vectors, or a list of them.
    pub(super) fn has_columns(&self) -> bool {
        matches!(&self.value, Value::List(items, style) if *style == Style::Column || items.first().is_some_and(|first| first.style() == Style::Column))
    }

    /// How many lists enclose its first number.
    pub(super) fn depth(&self) -> usize {
        match &self.value {
            Value::Integer(_) | Value::Text(_) => 0,
            Value::List(items, _) => 1 + items.first().map_or(0, Node::depth),
            Value::NoRows(_) => 2,
        }
    }

    pub(super) fn items(&self, source: &Source) -> Result<&[Node]> {
        match &self.value {
            Value::List(items, _) => Ok(items),
            Value::NoRows(_) => Ok(&[]),
            _ => Err(source.error(self.at, "expected a list here")),
        }
    }

    pub(super) fn integer(&self, source: &Source) -> Result<&BigInt> {
        match &self.value {
            Value::Integer(value) => Ok(value),
            Value::Text(_) => Err(source.error(self.at, "expected an integer here, found text")),
            _ => Err(source.error(self.at, "expected an integer here, found a list")),
        }
    }

    /// A number is a 1×1 matrix, and a list of numbers is one row.
    pub(super) fn matrix(&self, source: &Source) -> Result<Matrix<BigInt>> {
        let rows: &[Node] = match &self.value {
            Value::NoRows(columns) => return Matrix::new(0, *columns, Vec::new()),
            Value::List(_, Style::Polynomial) => {
                return Err(source.error(self.at, "expected numbers here, found a polynomial"));
            }
            Value::List(items, _) if items.is_empty() || self.depth() > 1 => items,
            Value::List(..) => std::slice::from_ref(self),
            _ => return Ok([[self.integer(source)?.clone()]].into()),
        };
        let width = rows.first().map_or(Ok(&[][..]), |row| row.items(source))?.len();
        let mut entries: Vec<BigInt> = Vec::new();
        for (i, row) in (1..).zip(rows) {
            let cells = row.items(source)?;
            if cells.len() != width {
                let at = cells.get(width).map_or(row.at, |extra| extra.at);
                return Err(source.error(
                    at,
                    format!(
                        "ragged rows: row {i} has length {}, but the first row has length {width}",
                        cells.len()
                    ),
                ));
            }
            cells.iter().try_for_each(|cell| {
                cell.integer(source).map(|value| entries.push(value.clone()))
            })?;
        }
        Matrix::new(rows.len(), width, entries)
    }
}
