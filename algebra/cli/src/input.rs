//! Where an operand comes from: a literal, a name, a file or standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};

use algebra::limits::INPUT_BYTES;
use algebra::text::Operand;

use crate::failure::Failure;

pub enum Content {
    Numbers(Operand),
    /// A word in the form of a lattice's name, for which there is no file.
    Name(String),
}

pub struct Input {
    /// What to call it in a message.
    pub label: String,
    pub content: Content,
    /// If it is this command's output with labelled coordinates, whether only `--colex` fits them.
    pub is_colex: Option<bool>,
}

fn is_lattice_name(word: &str) -> bool {
    let family = word.trim_end_matches(|c: char| c.is_ascii_digit());
    word.eq_ignore_ascii_case("leech")
        || family.len() < word.len()
            && ["Z", "A", "D", "E", "K", "BW"].iter().any(|name| family.eq_ignore_ascii_case(name))
}

fn from_result(label: String, operand: algebra::Result<Operand>) -> Result<Input, Failure> {
    let operand = operand.map_err(|error| Failure::Usage(format!("{label}: {error}")))?;
    for (line, title) in operand.skipped() {
        let shown: String =
            title.chars().take(60).map(|c| if c.is_control() { ' ' } else { c }).collect();
        crate::note(format_args!("{label}: skipped the title or header on line {line}: `{shown}`"));
    }
    Ok(Input { label, content: Content::Numbers(operand), is_colex: None })
}

fn from_stream(label: String, stream: io::Result<impl Read>) -> Result<Input, Failure> {
    let mut bytes: Vec<u8> = Vec::new();
    stream
        .and_then(|stream| stream.take(INPUT_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Failure::Usage(format!("cannot read {label}: {error}")))?;
    if bytes.len() as u64 > INPUT_BYTES {
        return Err(Failure::Usage(format!("{label} is past the limit of {INPUT_BYTES} bytes")));
    }
    Ok(Input {
        is_colex: order_of_labels(&bytes),
        ..from_result(label, Operand::from_bytes(&bytes))?
    })
}

/// Labels that are sorted in both orders, or in neither, say nothing.
fn order_of_labels(bytes: &[u8]) -> Option<bool> {
    let labels = str::from_utf8(bytes)
        .ok()?
        .lines()
        .filter_map(|line| line.split_once("# Y[")?.1.strip_suffix(']'));
    let subsets = labels.map(|label| {
        label.split(',').map_while(|index| index.parse().ok()).collect::<Vec<usize>>()
    });
    let (lex, colex) = (
        subsets.clone().is_sorted(),
        subsets.map(|subset| subset.into_iter().rev().collect::<Vec<usize>>()).is_sorted(),
    );
    (lex != colex).then_some(colex)
}

/// A literal comes first, then a file, and then a name.
pub fn from_argument(name: &str, word: &OsStr) -> Result<Input, Failure> {
    if word == "-" {
        return from_stream("standard input".into(), Ok(io::stdin().lock()));
    }
    let text = word.to_string_lossy();
    let literal: algebra::Result<Operand> = text.parse();
    if literal.is_ok() {
        return from_result(name.into(), literal);
    }
    let is_path = text.contains(char::is_alphabetic)
        && !text.contains(['[', '(', '{', '<', ',', ';', '^', '*', '\n'])
        && !is_numeric(&text);
    match File::open(word) {
        Err(_) if is_lattice_name(&text) => Ok(Input {
            label: name.into(),
            content: Content::Name(text.into_owned()),
            is_colex: None,
        }),
        Err(error) if error.kind() == io::ErrorKind::NotFound && is_path => {
            Err(Failure::Usage(format!("{name}: no such file: {text}")))
        }
        Err(error) if error.kind() != io::ErrorKind::PermissionDenied && !is_path => {
            from_result(name.into(), literal)
        }
        file => from_stream(text.into_owned(), file),
    }
}

/// Whether the text is more likely numbers with a slip in them than the name of a file.
fn is_numeric(text: &str) -> bool {
    let first = text.split_whitespace().next().unwrap_or_default();
    first.parse::<f64>().is_ok() || first.starts_with(['+', '-'])
}

/// A member of a batch line. A string holds a literal or a name, and never a path.
pub fn from_member(name: &str, member: Operand) -> Result<Input, Failure> {
    match member.text().as_deref() {
        Some(word) if is_lattice_name(word) => {
            Ok(Input { label: name.into(), content: Content::Name(word.into()), is_colex: None })
        }
        Some(text) => from_result(name.into(), text.parse()),
        None => from_result(name.into(), Ok(member)),
    }
}
