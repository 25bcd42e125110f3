//! Why a command gave no answer, and the exit status that says so.

use std::fmt::{self, Display};
use std::io;

use algebra::Error;

#[derive(Debug)]
pub enum Failure {
    /// The mathematics refuses.
    Refusal(String),
    /// Unreadable input, wrong usage, or a limit.
    Usage(String),
    Output(io::Error),
    ClosedPipe,
}

impl Failure {
    pub fn status(&self) -> u8 {
        if matches!(self, Failure::Refusal(_)) { 1 } else { 2 }
    }

    pub fn reworded(self, reword: impl FnOnce(String) -> String) -> Self {
        match self {
            Failure::Refusal(message) => Failure::Refusal(reword(message)),
            Failure::Usage(message) => Failure::Usage(reword(message)),
            other => other,
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::NotDecomposable { .. }
            | Error::Dependent { .. }
            | Error::Imprimitive { .. }
            | Error::NotInSpan { .. }
            | Error::NotADiscriminant { .. }
            | Error::UnequalDiscriminants { .. }
            | Error::NotProjective { .. }
            | Error::NoPrimeForm { .. }
            | Error::NotSymmetric { .. }
            | Error::NotPositiveDefinite { .. }
            | Error::Domain { .. } => Failure::Refusal(error.to_string()),
            _ => Failure::Usage(error.to_string()),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Failure::ClosedPipe
        } else {
            Failure::Output(error)
        }
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Failure::Refusal(message) | Failure::Usage(message) => f.write_str(message),
            Failure::Output(error) => write!(f, "cannot write the output: {error}"),
            Failure::ClosedPipe => f.write_str("the output was closed"),
        }
    }
}
