//! Notations with brackets: lists, PARI's matrices, rows one after another, and calls such as `array(…)`.

use super::number::{integer, is_numeric};
use super::source::{Source, quoted};
use super::tree::{Node, Style, Tally, Value};
use crate::{Matrix, Result, limits};

const OPENERS: [char; 5] = ['[', '(', '{', '<', '⟨'];
const CLOSERS: [char; 5] = [']', ')', '}', '>', '⟩'];

/// Functions whose value is their argument, or the list of their arguments.
const CALLS: [&str; 13] = [
    "list",
    "array",
    "matrix",
    "mat",
    "vector",
    "vec",
    "vecsmall",
    "col",
    "qfb",
    "binaryqf",
    "multivector",
    "int64",
    "int32",
];

fn is_delimiter(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, ',' | ';' | '~' | '=')
        || OPENERS.contains(&c)
        || CLOSERS.contains(&c)
}

fn first_word(text: &str) -> &str {
    text.split(is_delimiter).next().unwrap_or(text)
}

/// The name of the function that the text calls, in lower case and without `np.`.
fn call(text: &str) -> Option<&'static str> {
    let word = first_word(text);
    let name = word.trim_start_matches("numpy.").trim_start_matches("np.");
    CALLS
        .into_iter()
        .find(|call| text[word.len()..].starts_with('(') && call.eq_ignore_ascii_case(name))
}

pub(super) fn begins(text: &str) -> bool {
    text.starts_with(OPENERS) || call(text).is_some()
}

pub(super) fn parse(source: &Source, text: &str) -> Result<Node> {
    let mut parser = Parser {
        source,
        rest: text.trim_end().trim_end_matches(';'),
        depth: 0,
        tally: Tally::default(),
    };
    let mut rows: Vec<Node> = vec![parser.value()?];
    while parser.peek().is_some() {
        if parser.eat(',') && parser.peek().is_none() {
            break;
        } else if !begins(parser.rest) {
            return Err(parser.unexpected("after the closing bracket"));
        }
        rows.push(parser.value()?);
    }
    Ok(if rows.len() == 1 { rows.remove(0) } else { Node::list(rows[0].at, rows) })
}

struct Parser<'a> {
    source: &'a Source,
    rest: &'a str,
    depth: u64,
    tally: Tally,
}

impl<'a> Parser<'a> {
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn take(&mut self, len: usize) -> &'a str {
        let taken: &str;
        (taken, self.rest) = self.rest.split_at(len);
        taken
    }

    fn eat(&mut self, c: char) -> bool {
        self.peek() == Some(c) && !self.take(c.len_utf8()).is_empty()
    }

    fn unexpected(&self, place: &str) -> crate::Error {
        let len =
            first_word(self.rest).len().max(self.rest.chars().next().map_or(0, char::len_utf8));
        self.source.reject(self.rest, format!("unexpected {} {place}", quoted(&self.rest[..len])))
    }

    fn value(&mut self) -> Result<Node> {
        self.tally.add(1)?;
        let (first, at) = (self.peek(), self.source.offset(self.rest));
        let node = match first {
            Some(quote @ ('"' | '\'')) => {
                let len = self.rest[1..]
                    .find(quote)
                    .ok_or_else(|| self.source.error(at, "this quotation is never closed"))?;
                let text = &self.take(len + 2)[1..=len];
                let number = is_numeric(text).then(|| integer(self.source, text).ok()).flatten();
                Node { at: at + 1, value: number.map_or(Value::Text(len), Value::Integer) }
            }
            Some(',' | ';') => return Err(self.source.error(at, "empty cell")),
            Some(c) if OPENERS.contains(&c) => self.list(false)?,
            Some(c) if !is_delimiter(c) => {
                let (name, word) = (call(self.rest), self.take(first_word(self.rest).len()));
                match name {
                    Some(name) => {
                        self.list(true).and_then(|arguments| self.apply(name, arguments))?
                    }
                    None => Node { at, value: Value::Integer(integer(self.source, word)?) },
                }
            }
            _ => return Err(self.unexpected("where a number should be")),
        };
        if self.rest.starts_with('~') && self.eat('~') { self.transposed(node) } else { Ok(node) }
    }

    /// From an opening bracket to its partner. Semicolons make it a list of rows.
    fn list(&mut self, is_call: bool) -> Result<Node> {
        let (at, kind) = (
            self.source.offset(self.rest),
            OPENERS.iter().position(|&c| self.rest.starts_with(c)).unwrap_or(0),
        );
        self.take(OPENERS[kind].len_utf8());
        self.depth += 1;
        if self.depth > limits::INPUT_NESTING {
            return Err(self.source.error(
                at,
                format!("brackets are nested past the limit of {}", limits::INPUT_NESTING),
            ));
        }
        let (mut rows, mut items, mut style): (Vec<Node>, Vec<Node>, Style) =
            (Vec::new(), Vec::new(), Style::Plain);
        let mut commas: Option<bool> = None;
        while !self.eat(CLOSERS[kind]) {
            if self.peek().is_none() {
                return Err(self
                    .source
                    .error(at, format!("this bracket is never closed by `{}`", CLOSERS[kind])));
            } else if self.rest.starts_with(";]") && rows.is_empty() && items.is_empty() {
                self.take(1);
                continue;
            } else if is_call && self.skip_annotation() {
                continue;
            }
            items.push(self.value()?);
            let breaks_line = self.rest.trim_start_matches([' ', '\t']).starts_with('\n');
            if self.eat(';') {
                self.tally.add(1)?;
                rows.push(Node::list(items[0].at, std::mem::take(&mut items)));
            } else if self.peek().is_some_and(|c| !CLOSERS.contains(&c)) {
                let (place, comma) = (self.rest, self.eat(','));
                if *commas.get_or_insert(comma) != comma {
                    return Err(self
                        .source
                        .reject(place, "this list mixes commas and spaces as separators"));
                } else if comma && !rows.is_empty() && self.peek() == Some(CLOSERS[kind]) {
                    return Err(self.source.reject(self.rest, "empty cell"));
                }
                if !comma && style != Style::Wrapped {
                    style = if breaks_line { Style::Wrapped } else { Style::Spaced };
                }
            }
        }
        self.depth -= 1;
        items.shrink_to_fit();
        if rows.is_empty() {
            return Ok(Node { at, value: Value::List(items, style) });
        }
        rows.extend(items.first().map(|first| first.at).map(|at| Node::list(at, items)));
        Ok(Node::list(at, rows))
    }

    /// Passes over the name of a ring, and NumPy's keywords, which say nothing about the entries.
    fn skip_annotation(&mut self) -> bool {
        let starts = ["ZZ,", "QQ,", "IntegerRing(),", "Integers(),", "dtype=", "shape=("];
        let Some(start) = starts.into_iter().find(|start| self.rest.starts_with(start)) else {
            return false;
        };
        let end = match start {
            "dtype=" => self.rest.find([',', ')']),
            "shape=(" => self.rest.find(')').map(|at| at + 1),
            _ => Some(start.len() - 1),
        };
        self.take(end.unwrap_or(self.rest.len()));
        self.eat(',');
        true
    }

    fn transposed(&self, node: Node) -> Result<Node> {
        let is_flat = node.depth() == 1;
        Ok(match node.value {
            Value::List(items, style) if is_flat => Node {
                value: Value::List(
                    items,
                    if style == Style::Column { Style::Plain } else { Style::Column },
                ),
                ..node
            },
            _ => Node::rows(node.at, &node.matrix(self.source)?.transpose()),
        })
    }

    fn apply(&mut self, name: &str, arguments: Node) -> Result<Node> {
        let (source, at) = (self.source, arguments.at);

        let size = |node: &Node| {
            usize::try_from(node.integer(source)?)
                .map_err(|_| source.error(node.at, "this is no size of a matrix"))
        };
        match (name, arguments.items(source)?) {
            // In PARI, `Mat` of column vectors has them as its columns.
            ("mat", [only]) if only.has_columns() => {
                Ok(Node::rows(at, &only.matrix(source)?.transpose()))
            }
            ("mat", [only]) => Ok(Node::rows(at, &only.matrix(source)?)),
            ("col", [only]) => self.transposed(only.clone()),
            ("matrix", [rows, rest @ ..]) if matches!(rest, [_] | [_, _]) => {
                let (list, rows) = (rest.last().filter(|last| last.depth() > 0), size(rows)?);
                let entries = list
                    .map_or(Ok(Vec::new()), |list| list.matrix(source).map(Matrix::into_entries))?;
                let columns = if rest.len() == 1 && list.is_some() {
                    entries.len() / rows.max(1)
                } else {
                    size(&rest[0])?
                };
                self.tally.add(rows.saturating_add(columns))?;
                Ok(Node::rows(
                    at,
                    &Matrix::new(rows, columns, entries)
                        .map_err(|error| source.error(at, error.to_string()))?,
                ))
            }
            (_, [only]) => Ok(only.clone()),
            ("qfb" | "binaryqf" | "multivector", _) => Ok(arguments),
            _ => Err(source.error(at, "expected one argument here")),
        }
    }
}
