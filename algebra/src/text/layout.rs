//! Finding where the numbers begin, and in which notation.

use super::number::is_numeric;
use super::source::{Source, quoted};
use super::tree::Node;
use super::{brackets, polynomial, table};
use crate::Result;

/// More lines of text than this above the numbers are no title.
const TITLE_LINES: usize = 100;

/// The line without a leading `A =`, `A :=`, `%4 =`, `Q(x,y) =` or `Out[4]:`.
fn without_name(line: &str) -> &str {
    let Some((name, value)) =
        line.split_once(if line.starts_with("Out[") { &['=', ':'][..] } else { &['='] })
    else {
        return line;
    };
    let name = name.trim_end_matches(':').trim_end();
    let (head, arguments) = name.split_once('(').unwrap_or((name, ""));
    let is_name = head.starts_with(|c: char| c.is_alphabetic() || c == '%')
        && head.chars().all(|c| c.is_alphanumeric() || "%_[]/".contains(c))
        && arguments.chars().all(|c| c.is_alphabetic() || ", )".contains(c));
    if is_name && name != "sep" && !brackets::begins(line) { value.trim_start() } else { line }
}

/// How many of the words of a line are numbers, and how many are not.
fn census(line: &str) -> (usize, usize) {
    let words = line.split([' ', '\t', ',', ';', '"']).filter(|word| !word.is_empty());
    words.fold(
        (0, 0),
        |(numbers, others), word| {
            if is_numeric(word) { (numbers + 1, others) } else { (numbers, others + 1) }
        },
    )
}

/// Whether a line is a prompt, or mostly words. One that starts with a number needs more of them.
fn is_prose(line: &str) -> bool {
    let (numbers, others) = census(line);
    let is_prompt =
        ["? ", "gp >", "sage:", ">>>", "In[", "In ["].iter().any(|prompt| line.starts_with(prompt));
    is_prompt || others >= numbers + usize::from(numbers == 0 || is_numeric(line))
}

/// Whether the first column holds row labels: the header has no name for it, and it counts up.
fn has_row_labels(header: &str, table: &str) -> bool {
    let rows = table.lines().filter(|line| table::has_content(line)).map(str::trim);
    let counts_from = |start: usize| {
        rows.clone().zip(start..).all(|(row, i)| table::cells(row).next() == Some(&i.to_string()))
    };
    let is_short = rows
        .clone()
        .nth(1)
        .is_some_and(|row| table::cells(row).count() == table::cells(header).count() + 1);
    is_short && counts_from(0)
        || table::cells(header).next() == Some("") && (counts_from(0) || counts_from(1))
}

/// The operand, and the titles and headers above it.
pub(super) fn read(source: &Source) -> Result<(Node, Vec<&str>)> {
    if let Some(gram) = table::catalogue(source) {
        return Ok((gram?, Vec::new()));
    }
    let (mut titles, text): (Vec<&str>, &str) = (Vec::new(), &source.0);
    let mut lines = text
        .lines()
        .map(|line| (line.trim(), without_name(line.trim())))
        .filter(|(_, value)| table::has_content(value))
        .peekable();
    while let Some((line, value)) = lines.next() {
        let (rest, next) = (&text[source.offset(value)..], lines.peek());
        let is_setting = line != value && next.is_some();
        if brackets::begins(value) {
            return Ok((brackets::parse(source, rest)?, titles));
        } else if polynomial::begins(value, next.is_none()) {
            return Ok((polynomial::parse(source, rest)?, titles));
        } else if next.is_some()
            && titles.len() < TITLE_LINES
            && (is_prose(line) || is_setting && census(value).0 <= 1)
        {
            titles.push(line);
            continue;
        }
        // A line that could be a row with a word in it, or with a word for a number, is not skipped.
        let width = table::cells(value).count();
        let could_be_row = |title: &&&str| matches!(census(title), (numbers @ 1.., others) if (numbers == width && others == 1 || numbers + others == width && others <= numbers) && !title.contains([':', '=']));
        if let Some(title) = titles.iter().rev().take(1).find(could_be_row) {
            let word = title
                .split([' ', '\t', ',', ';', '"'])
                .find(|word| !word.is_empty() && !is_numeric(word))
                .unwrap_or(title);
            return Err(source.reject(
                word,
                format!(
                    "{} is not a number; if this line is a title, start it with `#`",
                    quoted(word)
                ),
            ));
        }
        if titles.last().is_some_and(|header| has_row_labels(header, rest)) {
            return Err(source.reject(
                value,
                "the first column seems to hold row labels: save the table without them",
            ));
        } else if line != value
            && titles.iter().any(|title| without_name(title) != *title && !title.starts_with("In"))
        {
            return Err(source.reject(line, "several values are named here: give only the operand"));
        }
        return Ok((table::parse(source, rest)?, titles));
    }
    Err(source.error(titles.first().map_or(0, |title| source.offset(title)), "no numbers found"))
}
