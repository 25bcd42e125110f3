//! Standard output, which a failed command leaves untouched as far as it can.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use clap::ArgMatches;

use crate::answer::{Answer, Notation, Style};
use crate::failure::Failure;

/// Holds text back until there is much of it.
struct Buffer<'a> {
    sink: &'a mut dyn Write,
    held: Vec<u8>,
    /// Where the current answer starts in what is held, unless some of it has gone out.
    start: Option<usize>,
}

impl Write for Buffer<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.held.extend_from_slice(bytes);
        if self.held.len() > 1 << 17 {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.start = self.start.filter(|&start| start == self.held.len()).map(|_| 0);
        self.sink.write_all(&self.held)?;
        self.held.clear();
        self.sink.flush()
    }
}

pub struct Output<'a> {
    buffer: Buffer<'a>,
    pub style: Style,
    /// If the answer is a list that is being streamed: its length so far, and the last flush.
    list: Option<(u64, Instant)>,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a mut dyn Write, matches: &ArgMatches) -> Self {
        let notation = match ["gp", "json", "batch"].map(|name| matches.get_flag(name)) {
            [true, ..] => Notation::Gp,
            [false, false, false] => Notation::Person,
            _ => Notation::Json,
        };
        let style = Style {
            notation,
            columns: matches.get_flag("columns"),
            colex: matches.get_flag("colex"),
        };
        Output { buffer: Buffer { sink, held: Vec::new(), start: Some(0) }, style, list: None }
    }

    pub fn put(&mut self, answer: Answer) -> Result<(), Failure> {
        Ok(if self.style.notation == Notation::Person {
            answer.lay_out(&mut self.buffer, self.style, "")
        } else {
            answer.write(&mut self.buffer, self.style)
        }?)
    }

    /// The answer is a list, whose members will come through [`push`](Self::push).
    pub fn begin_list(&mut self) {
        self.list = Some((0, Instant::now()));
    }

    pub fn push(&mut self, item: Answer) -> Result<(), Failure> {
        let (count, flushed) = self.list.unwrap_or((0, Instant::now()));
        self.buffer.write_all(match (self.style.notation, count) {
            (Notation::Person, 0) => b"",
            (Notation::Person, _) if item.is_tall() || self.style.columns => b"\n\n",
            (Notation::Person, _) => b"\n",
            (_, 0) => b"[",
            _ => b",",
        })?;
        self.put(item)?;
        let is_due = flushed.elapsed() > Duration::from_millis(250);
        self.list = Some((count + 1, if is_due { Instant::now() } else { flushed }));
        if is_due { self.flush() } else { Ok(()) }
    }

    /// Ends the answer.
    pub fn finish(&mut self) -> Result<(), Failure> {
        match self.list.take() {
            Some((0, _)) => self.put(Answer::List(Vec::new()))?,
            Some(_) if self.style.notation != Notation::Person => self.buffer.write_all(b"]")?,
            _ => {}
        }
        self.buffer.write_all(b"\n")?;
        self.buffer.start = Some(self.buffer.held.len());
        Ok(())
    }

    /// Puts the error in the place of the answer. If a list has begun to go out, it ends with it.
    pub fn finish_with_error(&mut self, message: String) -> Result<(), Failure> {
        let error = Answer::Record(vec![("error", Answer::Text(message))]);
        if let Some(start) = self.buffer.start {
            self.buffer.held.truncate(start);
            self.list = None;
            self.put(error)?;
        } else {
            self.push(error)?;
        }
        self.finish()
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        Ok(self.buffer.flush()?)
    }
}
