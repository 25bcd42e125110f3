//! The `algebra` command.

mod answer;
mod arguments;
mod batch;
mod call;
mod commands;
mod failure;
mod input;
mod output;
mod person;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::ArgMatches;

use crate::call::Call;
use crate::commands::Command;
use crate::failure::Failure;
use crate::output::Output;

/// Writes a line to standard error. If that fails there is nobody left to tell.
fn note(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "algebra: {message}");
}

fn run(command: &Command, matches: &ArgMatches, output: &mut Output<'_>) -> Result<(), Failure> {
    let words = arguments::operands(command, matches)?;
    if matches.get_flag("batch") {
        return batch::run(command, matches, output);
    }
    let operands = words
        .iter()
        .zip(command.operands)
        .map(|(word, name)| input::from_argument(name, word))
        .collect::<Result<_, _>>()?;
    Call::new(matches, operands).answer(command, output)
}

fn dispatch(stdout: &mut dyn Write) -> Result<(), Failure> {
    let matches = match arguments::parser().try_get_matches() {
        Ok(matches) => matches,
        Err(error) if error.use_stderr() => error.exit(),
        Err(help) => return Ok(write!(stdout, "{help}")?),
    };
    match arguments::selected(&matches) {
        (Some(command), matches) => {
            let mut output = Output::new(stdout, matches);
            run(command, matches, &mut output).and_then(|()| output.flush())
        }
        (None, matches) => Ok(stdout.write_all(&arguments::completions(matches))?),
    }
}

fn main() -> ExitCode {
    let mut stdout = io::stdout().lock();
    match dispatch(&mut stdout).and_then(|()| Ok(stdout.flush()?)) {
        // A reader that has left has had all that it wanted.
        Ok(()) | Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(failure) => {
            note(&failure);
            ExitCode::from(failure.status())
        }
    }
}
