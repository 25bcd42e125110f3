//! A result, laid out for a person. Matrices, forms and vectors can be pasted back as operands.

use std::io::{self, Write};

use algebra::{BigInt, Matrix, Multivector};

use crate::answer::{Answer, Style, joined};

fn width(value: &BigInt) -> usize {
    value.to_string().len()
}

/// `{:>width$}` allows no width past 65535.
fn padded(text: String, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.chars().count())) + &text
}

fn matrix(out: &mut dyn Write, m: &Matrix<BigInt>, indent: &str) -> io::Result<()> {
    if m.entries().is_empty() {
        return write!(out, "matrix({},{})", m.row_count(), m.column_count());
    }
    let widths: Vec<usize> = (0..m.column_count())
        .map(|j| m.rows().map(|row| width(&row[j])).max().unwrap_or(0))
        .collect();
    let between = format!("\n{indent}");
    joined(out, ["", &between, ""], m.rows(), |out, row| {
        joined(out, ["[", " ", "]"], row.iter().zip(&widths), |out, (entry, &width)| {
            write!(out, "{}", padded(entry.to_string(), width))
        })
    })
}

/// One coordinate on each line. The label is a comment, so the whole reads back as a column.
fn coordinates(
    out: &mut dyn Write,
    y: &Multivector<BigInt>,
    style: Style,
    indent: &str,
) -> io::Result<()> {
    let (shape, width) = (y.shape(), y.coordinates().iter().map(width).max().unwrap_or(0));
    let mut subset: Vec<usize> = (1..=shape.k()).collect();
    joined(out, ["", &format!("\n{indent}"), ""], style.positions(shape), |out, position| {
        write!(out, "{}  # ", padded(y.coordinates()[position].to_string(), width))?;
        joined(out, ["Y[", ",", "]"], &subset, |out, index| write!(out, "{index}"))?;
        advance(&mut subset, shape.n(), style.colex);
        Ok(())
    })
}

/// Steps to the next subset of 1..=n, in either order.
fn advance(subset: &mut [usize], n: usize, colex: bool) {
    let has_room = |&t: &usize| subset[t] < subset.get(t + 1).map_or(n, |next| next - 1);
    let Some(t) =
        (if colex { (0..subset.len()).find(has_room) } else { (0..subset.len()).rfind(has_room) })
    else {
        return;
    };
    subset[t] += 1;
    if colex {
        (0..t).for_each(|s| subset[s] = s + 1);
    } else {
        (t + 1..subset.len()).for_each(|s| subset[s] = subset[s - 1] + 1);
    }
}

/// The list, and under it, as comments, the front face x at the lower left of the back face y.
fn cube(out: &mut dyn Write, entries: &[BigInt; 8]) -> io::Result<()> {
    let w = entries.iter().map(width).max().unwrap_or(1);
    let edge = |i: usize| {
        format!(
            "{} {} {}",
            padded(entries[i].to_string(), w),
            "-".repeat(w + 5),
            padded(entries[i + 1].to_string(), w)
        )
    };
    // The right ends of the four corners in a row of the drawing.
    let (front, back, span) = (w, 2 * w + 3, 2 * w + 7);
    let marks = |marks: &[(usize, char)]| {
        marks.iter().fold(String::new(), |line, &(end, mark)| {
            format!("{line}{}", padded(mark.into(), end - line.len()))
        })
    };
    let slant = (front + back).div_ceil(2);
    let lines = [
        padded(edge(4), back + span),
        marks(&[(slant, '/'), (back, '|'), (slant + span, '/'), (back + span, '|')]),
        edge(0) + &padded("|".into(), back - front),
        marks(&[(front, '|'), (back, '|'), (front + span, '|'), (back + span, '|')]),
        marks(&[(front, '|')]) + &padded(edge(6), back + span - front),
        marks(&[(front, '|'), (slant, '/'), (front + span, '|'), (slant + span, '/')]),
        edge(2),
    ];
    joined(out, ["[", ", ", "]"], entries, |out, entry| write!(out, "{entry}"))?;
    lines.iter().try_for_each(|line| write!(out, "\n#  {line}"))
}

impl Answer {
    /// Whether it takes several lines, so that a list of them needs blank lines between.
    pub fn is_tall(&self) -> bool {
        match self {
            Answer::Vectors(m) | Answer::Matrix(m) => m.row_count() > 1,

            other => matches!(
                other,
                Answer::Coordinates(_) | Answer::Cube(_) | Answer::List(_) | Answer::Record(_)
            ),
        }
    }

    /// Each line after the first begins with `indent`.
    pub fn lay_out(&self, out: &mut dyn Write, style: Style, indent: &str) -> io::Result<()> {
        let list = |out: &mut dyn Write, values: &[&BigInt]| {
            joined(out, ["[", ", ", "]"], values, |out, value| write!(out, "{value}"))
        };
        match self {
            Answer::None => write!(out, "none"),
            Answer::Truth(truth) => write!(out, "{}", if *truth { "yes" } else { "no" }),
            Answer::Integer(value) => write!(out, "{value}"),
            Answer::Text(text) => write!(out, "{text}"),
            Answer::Vector(values) => list(out, &values.iter().collect::<Vec<_>>()),
            Answer::Form(f) => list(out, &[&f.a, &f.b, &f.c]),
            Answer::Coordinates(y) => coordinates(out, y, style, indent),
            Answer::Vectors(x) if style.columns => matrix(out, &x.transpose(), indent),
            Answer::Vectors(m) | Answer::Matrix(m) => matrix(out, m, indent),
            Answer::Cube(entries) => cube(out, entries),
            Answer::List(items) if items.is_empty() => write!(out, "none"),
            Answer::List(items) => {
                let between = format!("{}\n{indent}", if items[0].is_tall() { "\n" } else { "" });
                joined(out, ["", &between, ""], items, |out, item| item.lay_out(out, style, indent))
            }
            Answer::Record(fields) => {
                let width = fields.iter().map(|(name, _)| name.len() + 2).max().unwrap_or(0);
                joined(out, ["", &format!("\n{indent}"), ""], fields, |out, (name, value)| {
                    write!(out, "{:width$}", format!("{name}:"))?;
                    value.lay_out(out, style, &format!("{indent}{:width$}", ""))
                })
            }
        }
    }
}
