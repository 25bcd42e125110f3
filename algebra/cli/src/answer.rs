//! A result, and how programs read it.

use std::io::{self, Write};

use algebra::binary::{Composition, QuadraticForm};
use algebra::{BigInt, Matrix, Multivector, Shape};

pub enum Answer {
    None,
    Truth(bool),
    Integer(BigInt),
    Text(String),
    Vector(Vec<BigInt>),
    /// Coordinates, which `--colex` reorders.
    Coordinates(Multivector<BigInt>),
    /// A system of vectors, which `--columns` transposes.
    Vectors(Matrix<BigInt>),
    Matrix(Matrix<BigInt>),
    Form(QuadraticForm<BigInt>),
    Cube([BigInt; 8]),
    List(Vec<Answer>),
    Record(Vec<(&'static str, Answer)>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    Person,
    Json,
    Gp,
}

#[derive(Clone, Copy)]
pub struct Style {
    pub notation: Notation,
    pub columns: bool,
    pub colex: bool,
}

impl Style {
    /// The lexicographic position of each coordinate, in the order of output.
    pub fn positions(self, shape: Shape) -> Vec<usize> {
        let positions = 0..shape.coordinate_count();
        let numbered = || {
            Multivector::new(shape.n(), shape.k(), positions.clone().map(|i| i as i64).collect())
        };
        match self.colex.then(numbered) {
            Some(Ok(numbered)) => numbered.to_colex().into_iter().map(|i| i as usize).collect(),
            _ => positions.collect(),
        }
    }
}

pub fn joined<T>(
    out: &mut dyn Write,
    [open, between, close]: [&str; 3],
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(open.as_bytes())?;
    for (i, item) in items.into_iter().enumerate() {
        out.write_all(if i == 0 { b"" } else { between.as_bytes() })?;
        write(out, item)?;
    }
    out.write_all(close.as_bytes())
}

const LIST: [&str; 3] = ["[", ",", "]"];

fn numbers<'a>(
    out: &mut dyn Write,
    marks: [&str; 3],
    values: impl IntoIterator<Item = &'a BigInt>,
) -> io::Result<()> {
    joined(out, marks, values, |out, value| match i64::try_from(value) {
        Ok(word) => write!(out, "{word}"),
        Err(_) => write!(out, "{value}"),
    })
}

fn matrix(out: &mut dyn Write, m: &Matrix<BigInt>, gp: bool) -> io::Result<()> {
    match (m.row_count(), m.column_count()) {
        (rows, columns) if rows * columns == 0 && gp => write!(out, "matrix({rows},{columns})"),
        (_, 0) => write!(out, "[]"),
        (1, _) if gp => numbers(out, ["Mat([", ",", "])"], m.entries()),
        _ if gp => {
            joined(out, ["[", ";", "]"], m.rows(), |out, row| numbers(out, ["", ",", ""], row))
        }
        _ => joined(out, LIST, m.rows(), |out, row| numbers(out, LIST, row)),
    }
}

/// PARI has no `Qfb` for a negative definite form, or for a square discriminant, where the reduced
/// form has c = 0.
fn suits_qfb(form: &QuadraticForm<BigInt>) -> bool {
    form.discriminant().is_ok_and(|d| {
        if d < 0 { form.a > 0 } else { form.reduce().is_ok_and(|reduced| reduced.c != 0) }
    })
}

impl Answer {
    /// In JSON or for GP, on one line.
    pub fn write(&self, out: &mut dyn Write, style: Style) -> io::Result<()> {
        let gp = style.notation == Notation::Gp;
        match self {
            Answer::None => write!(out, "{}", if gp { "0" } else { "null" }),
            Answer::Truth(truth) if gp => write!(out, "{}", u8::from(*truth)),
            Answer::Truth(truth) => write!(out, "{truth}"),
            Answer::Integer(value) => write!(out, "{value}"),
            Answer::Text(text) => joined(out, ["\"", "", "\""], text.chars(), |out, c| match c {
                '"' | '\\' => write!(out, "\\{c}"),
                _ => write!(out, "{}", if c.is_control() { ' ' } else { c }),
            }),
            Answer::Vector(values) => numbers(out, LIST, values),
            Answer::Coordinates(y) => numbers(
                out,
                LIST,
                style.positions(y.shape()).into_iter().map(|i| &y.coordinates()[i]),
            ),
            Answer::Vectors(x) if style.columns => matrix(out, &x.transpose(), gp),
            Answer::Vectors(m) | Answer::Matrix(m) => matrix(out, m, gp),
            Answer::Form(f) => numbers(
                out,
                if gp && suits_qfb(f) { ["Qfb(", ",", ")"] } else { LIST },
                [&f.a, &f.b, &f.c],
            ),
            Answer::Cube(entries) => numbers(out, LIST, entries),
            Answer::List(items) => joined(out, LIST, items, |out, item| item.write(out, style)),
            Answer::Record(fields) if gp => {
                joined(out, LIST, fields, |out, (_, value)| value.write(out, style))
            }
            Answer::Record(fields) => joined(out, ["{", ",", "}"], fields, |out, (name, value)| {
                write!(out, "\"{name}\":").and_then(|()| value.write(out, style))
            }),
        }
    }
}
