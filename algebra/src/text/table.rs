//! Notations without brackets: tables, and the Nebe–Sloane catalogue.

use super::number::integer;
use super::source::{Source, quoted};
use super::tree::{Node, Tally, Value};
use crate::{BigInt, Matrix, Result};

/// Whether a line holds anything but separators, and is no comment.
pub(super) fn has_content(line: &str) -> bool {
    !line.trim_start().starts_with('%') && line.contains(|c: char| !" \t,;".contains(c))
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

/// Whether a cell, with the one before it, may be a number whose thousands are marked.
fn may_mark_thousands(has_semicolons: bool, before: Option<&str>, cell: &str) -> bool {
    let is_group = |text: &str| text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_digit());
    let can_lead =
        |text: &str| text.parse::<i16>().is_ok() && !text.trim_start_matches('-').starts_with('0');
    is_group(cell) && cell.starts_with('0') && before.is_some_and(can_lead)
        || cell
            .split_once('.')
            .is_some_and(|(head, tail)| can_lead(head) && is_group(tail) && has_semicolons)
}

pub(super) fn parse(source: &Source, text: &str) -> Result<Node> {
    let (mut rows, mut tally): (Vec<Node>, _) = (Vec::new(), Tally::default());
    // A spreadsheet may pad the table with empty rows below it.
    let end = text
        .lines()
        .rfind(|line| has_content(line))
        .map_or(0, |last| source.offset(last) + last.len() - source.offset(text));
    let lines =
        text[..end].lines().filter(|line| has_content(line) || line.trim().starts_with([',', ';']));
    // Tabs that indent every row alike are no cells. The first row may have lost its own to a name.
    let indent = |line: &str| -> usize {
        line[..line.len() - line.trim_start().len()].matches('\t').count()
    };
    let first = source.0[..source.offset(text)].rsplit('\n').next().map_or(0, indent);
    for (i, line) in lines.enumerate() {
        tally.add(1)?;
        if i > 0 && indent(line) != first && line.trim().contains('\t') {
            return Err(source
                .reject(line, "empty cell: this row and the first start in different columns"));
        }
        let (line, mut row, mut before) = (line.trim(), Vec::new(), None);
        let has_semicolons = line.contains(';');
        for cell in cells(line) {
            if may_mark_thousands(has_semicolons, before.replace(cell), cell) {
                return Err(source.reject(
                    cell,
                    format!("{} may belong to a number with a thousands separator", quoted(cell)),
                ));
            }
            row.push(number(source, cell, &mut tally)?);
        }
        row.shrink_to_fit();
        rows.push(Node::list(source.offset(line), row));
    }
    Ok(Node::list(source.offset(text), rows))
}

/// If the text is from the catalogue, the matrix in its section `%GRAM`: `n 0` and the lower
/// triangle, or `n n` and every entry.
pub(super) fn catalogue(source: &Source) -> Option<Result<Node>> {
    let lines = source.0.lines().map(str::trim);
    let named = |name: &'static str| {
        lines.clone().filter(move |line| {
            line.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(" ("))
        })
    };
    let Some(heading) = named("%GRAM").min_by_key(|line| line.len()) else {
        let other = ["%NAME", "%BASIS"]
            .into_iter()
            .flat_map(named)
            .chain(lines.clone().filter(|line| line.starts_with("%%MatrixMarket")))
            .next()?;
        return Some(Err(source.reject(
            other,
            "of a file in sections, only the section `%GRAM` is read, and there is none",
        )));
    };
    if let Some(second) = named("%GRAM").filter(|line| *line == heading).nth(1) {
        return Some(Err(source.reject(second, "a second section `%GRAM`")));
    }
    let (at, mut tally) = (source.offset(heading), Tally::default());
    let section =
        source.0[at..].lines().skip(1).take_while(|line| !line.trim_start().starts_with('%'));
    let numbers: Result<Vec<Node>> = section
        .flat_map(str::split_whitespace)
        .map(|word| number(source, word, &mut tally))
        .collect();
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
