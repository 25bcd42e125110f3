//! One use of a command: its options, and its operands as the library's types.

use std::cell::Cell;

use algebra::binary::QuadraticForm;
use algebra::lattice::Lattice;
use algebra::text::Operand;
use algebra::{BigInt, Matrix, Multivector};
use clap::ArgMatches;

use crate::commands::Command;
use crate::failure::Failure;
use crate::input::{Content, Input};
use crate::output::Output;

pub struct Call<'a> {
    pub matches: &'a ArgMatches,
    operands: Vec<Input>,
    columns: bool,
    /// Whether a system of vectors was read that could be meant the other way round.
    read_vectors: Cell<bool>,
}

impl<'a> Call<'a> {
    pub fn new(matches: &'a ArgMatches, operands: Vec<Input>) -> Self {
        Call {
            matches,
            operands,
            columns: matches.get_flag("columns"),
            read_vectors: Cell::new(false),
        }
    }

    /// Runs the command, and ends its line of output.
    pub fn answer(mut self, command: &Command, output: &mut Output<'_>) -> Result<(), Failure> {
        let failure = match (command.run)(&self, output) {
            Ok(()) => return output.finish(),
            Err(failure @ (Failure::Output(_) | Failure::ClosedPipe)) => return Err(failure),
            Err(failure) => failure,
        };
        self.columns = !self.columns;
        if !self.read_vectors.get()
            || (command.run)(&self, &mut Output::new(&mut std::io::sink(), self.matches)).is_err()
        {
            return Err(failure);
        }
        let hint = if self.columns {
            "if the vectors are the columns, add --columns"
        } else {
            "if the vectors are the rows, leave out --columns"
        };
        Err(failure.reworded(|message| format!("{message}; {hint}")))
    }

    pub fn flag(&self, name: &str) -> bool {
        self.matches.get_flag(name)
    }

    pub fn k(&self) -> usize {
        self.matches.get_one("k").copied().unwrap_or_default()
    }

    pub fn read<T>(
        &self,
        i: usize,
        read: impl FnOnce(&Operand) -> algebra::Result<T>,
    ) -> Result<T, Failure> {
        let Input { label, content, .. } = &self.operands[i];
        match content {
            Content::Numbers(operand) => {
                read(operand).map_err(|error| Failure::Usage(format!("{label}: {error}")))
            }
            Content::Name(name) => Err(Failure::Usage(format!("{label}: no such file: {name}"))),
        }
    }

    pub fn integer(&self, i: usize) -> Result<BigInt, Failure> {
        self.read(i, Operand::integer)
    }

    pub fn form(&self, i: usize) -> Result<QuadraticForm<BigInt>, Failure> {
        self.read(i, |operand| operand.try_into())
    }

    pub fn vectors(&self, i: usize) -> Result<Matrix<BigInt>, Failure> {
        self.read_vectors.set(true);
        self.read(i, if self.columns { Operand::columns } else { Operand::matrix })
    }

    /// Vectors whose length matters even if there are none.
    pub fn vectors_of_known_length(&self, i: usize) -> Result<Matrix<BigInt>, Failure> {
        let unknown = || {
            Failure::Usage("`[]` does not say how long the vectors are: write `matrix(0,3)` for none of length 3".into())
        };
        Some(self.vectors(i)?).filter(|x| x.row_count() + x.column_count() > 0).ok_or_else(unknown)
    }

    /// Coordinates of degree k, in the order that the options give.
    pub fn multivector(&self, i: usize) -> Result<Multivector<BigInt>, Failure> {
        let Input { label, is_colex, .. } = &self.operands[i];
        if let Some(is_colex) = is_colex.filter(|&is_colex| is_colex != self.flag("colex")) {
            return Err(Failure::Usage(format!(
                "{label}: the labels are in the other order: {} --colex",
                if is_colex { "add" } else { "leave out" }
            )));
        }
        match self.read(i, Operand::vector) {
            Ok(coordinates) => {
                self.in_lexicographic_order(Multivector::infer(self.k(), coordinates)?)
            }
            // The library writes `Multivector(n,k,[…])`.
            Err(failure) => self
                .read(i, |operand| Multivector::try_from(operand))
                .ok()
                .filter(|y| y.shape().k() == self.k())
                .ok_or(failure),
        }
    }

    pub fn in_lexicographic_order(
        &self,
        y: Multivector<BigInt>,
    ) -> Result<Multivector<BigInt>, Failure> {
        Ok(if self.flag("colex") {
            Multivector::from_colex(y.shape(), y.coordinates())?
        } else {
            y
        })
    }

    pub fn lattice(&self, i: usize) -> Result<Lattice<BigInt>, Failure> {
        let Input { label, content, .. } = &self.operands[i];
        match content {
            Content::Name(name) => {
                Lattice::named(name).map_err(|error| Failure::Usage(format!("{label}: {error}")))
            }
            Content::Numbers(_) => Lattice::new(&self.matrix(i)?).map_err(|error| {
                Failure::from(error).reworded(|message| format!("{label}: {message}"))
            }),
        }
    }

    /// A matrix, or the Gram matrix of a named lattice.
    pub fn matrix(&self, i: usize) -> Result<Matrix<BigInt>, Failure> {
        if let Content::Name(_) = self.operands[i].content {
            Ok(self.lattice(i)?.gram().clone())
        } else {
            self.read(i, Operand::matrix)
        }
    }
}
