//! `--batch`: one call for each line of standard input.

use std::io::{self, BufRead, BufReader, Read};

use algebra::limits::INPUT_BYTES;
use algebra::text::Operand;
use clap::ArgMatches;

use crate::call::Call;
use crate::commands::Command;
use crate::failure::Failure;
use crate::input;
use crate::output::Output;

pub fn run(
    command: &Command,
    matches: &ArgMatches,
    output: &mut Output<'_>,
) -> Result<(), Failure> {
    let unreadable =
        |error: io::Error| Failure::Usage(format!("cannot read standard input: {error}"));
    let mut stdin = BufReader::with_capacity(1 << 16, io::stdin().lock());
    let (mut line, mut lines, mut failed): (Vec<u8>, u64, u64) = (Vec::new(), 0, 0);
    // In little-endian UTF-16 a zero byte follows each newline.
    let is_little_endian =
        matches!(stdin.fill_buf().map_err(unreadable)?, [0xff, 0xfe, ..] | [b'[', 0, ..]);
    loop {
        // The writer of the next line may be waiting for this answer.
        if !stdin.buffer().contains(&b'\n') {
            output.flush()?;
        }
        line.clear();
        if (&mut stdin).take(INPUT_BYTES + 1).read_until(b'\n', &mut line).map_err(unreadable)? == 0
        {
            break;
        } else if !line.ends_with(b"\n") {
            stdin.skip_until(b'\n').map_err(unreadable)?;
        } else if is_little_endian {
            (&mut stdin).take(1).read_to_end(&mut line).map_err(unreadable)?;
        }
        // Blanks and byte-order marks, in any of the encodings.
        let first = line.iter().find(|byte| !b" \t\r\n\0\xef\xbb\xbf\xfe\xff".contains(byte));
        if first.is_none_or(|&byte| byte == b'#') {
            continue;
        }
        lines += 1;
        match answer(command, matches, &line, output) {
            Err(Failure::Refusal(message) | Failure::Usage(message)) => {
                failed += 1;
                output.finish_with_error(message.replacen("line 1, column", "column", 1))?;
            }
            other => other?,
        }
    }
    output.flush()?;
    if failed == 0 {
        Ok(())
    } else {
        Err(Failure::Refusal(format!("{failed} of {lines} lines failed")))
    }
}

fn answer(
    command: &Command,
    matches: &ArgMatches,
    line: &[u8],
    output: &mut Output<'_>,
) -> Result<(), Failure> {
    let members = Operand::from_bytes(line)?.items()?;
    if members.len() != command.operands.len() {
        return Err(Failure::Usage(format!(
            "expected the array [{}], found one of length {}",
            command.operands.join(", "),
            members.len()
        )));
    }
    let operands = command
        .operands
        .iter()
        .zip(members)
        .map(|(name, member)| input::from_member(name, member))
        .collect::<Result<_, _>>()?;
    Call::new(matches, operands).answer(command, output)
}
