//! Notations without brackets: tables, and the Nebe–Sloane catalogue.

use super::number::integer;
use super::source::Source;
use super::tree::{Node, Tally, Value};
use crate::{BigInt, Matrix, Result};

/// The lines that hold anything, trimmed. One that starts with `%` is a comment.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('%'))
}

/// The cells of a line, without quotation marks. The strongest separator that it holds divides them.
pub(super) fn cells(line: &str) -> impl Iterator<Item = &str> {
    let separator = [';', '\t', ',']
        .into_iter()
        .find(|&c| line.contains(c) && (c != '\t' || !line.contains(",\t")))
        .unwrap_or(' ');
    let cells = line
        .split(separator)
        .filter(move |cell| separator != ' ' || !cell.is_empty())
        .map(str::trim);
    cells.map(|cell| {
        cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"')).map_or(cell, str::trim)
    })
}

fn number(source: &Source, cell: &str, tally: &mut Tally) -> Result<Node> {
    tally.add(1)?;
    if cell.is_empty() {
        return Err(source.reject(cell, "empty cell"));
    }
    Ok(Node { at: source.offset(cell), value: Value::Integer(integer(source, cell)?) })
}

pub(super) fn parse(source: &Source, text: &str) -> Result<Node> {
    let (mut rows, mut tally): (Vec<Node>, _) = (Vec::new(), Tally::default());
    for line in lines(text) {
        tally.add(1)?;
        rows.push(Node::list(
            source.offset(line),
            cells(line).map(|cell| number(source, cell, &mut tally)).collect::<Result<_>>()?,
        ));
    }
    Ok(Node::list(source.offset(text), rows))
}

/// The matrix in the section `%GRAM`, if the text has one: `n 0` and the lower triangle, or `n n`
/// and every entry.
pub(super) fn catalogue(source: &Source) -> Option<Result<Node>> {
    let mut lines = source.0.lines().map(str::trim);
    let heading = lines.find(|line| *line == "%GRAM")?;
    let (at, mut tally) = (source.offset(heading), Tally::default());
    let words = lines.take_while(|line| !line.starts_with('%')).flat_map(str::split_whitespace);
    let numbers: Result<Vec<Node>> = words.map(|word| number(source, word, &mut tally)).collect();
    Some(numbers.and_then(|numbers| {
        let size = |i: usize| {
            numbers.get(i).and_then(|node| usize::try_from(node.integer(source).ok()?).ok())
        };
        let (n, is_triangle) = match (size(0), size(1)) {
            (Some(n), Some(columns)) if columns == 0 || columns == n => (n, columns == 0),
            _ => return Err(source.error(at, "`%GRAM` must be followed by `n 0` or `n n`")),
        };
        let (entries, side) = (&numbers[2..], n as u128);
        let expected = if is_triangle { side * (side + 1) / 2 } else { side * side };
        if entries.len() as u128 != expected {
            return Err(source.error(
                at,
                format!("`%GRAM` of order {n} needs {expected} entries, but has {}", entries.len()),
            ));
        }
        let entries: Vec<&BigInt> =
            entries.iter().map(|node| node.integer(source)).collect::<Result<_>>()?;
        let place = |i: usize, j: usize| {
            if is_triangle { i.max(j) * (i.max(j) + 1) / 2 + i.min(j) } else { i * n + j }
        };
        Ok(Node::rows(at, &Matrix::from_fn(n, n, |i, j| entries[place(i, j)].clone())))
    }))
}
