//! The table of commands.

mod exterior;
mod form;
mod generated;
mod lattice;
mod laws;

use algebra::BigInt;
use algebra::binary::QuadraticForm;
use algebra::cube::{AlternatingPair, BinaryCubic, Cube, FormPair, Trivector};
use clap::Arg;

use self::laws::Law;
use crate::call::Call;
use crate::failure::Failure;
use crate::output::Output;

pub type Outcome = Result<(), Failure>;

pub struct Command {
    pub name: &'static str,
    pub about: &'static str,
    /// What follows the name in a command line that works.
    pub example: &'static str,
    pub operands: &'static [&'static str],
    pub options: fn() -> Vec<Arg>,
    pub run: fn(&Call<'_>, &mut Output<'_>) -> Outcome,
}

pub struct Group {
    pub name: &'static str,
    pub about: &'static str,
    tables: &'static [&'static [Command]],
}

impl Group {
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> {
        self.tables.iter().copied().flatten()
    }
}

pub const TOP: &[Command] = exterior::COMMANDS;

pub const GROUPS: &[Group] = &[
    Group {
        name: "form",
        about: "Binary quadratic forms [a,b,c] and class groups",
        tables: &[form::COMMANDS, QuadraticForm::<BigInt>::SHARED],
    },
    Group {
        name: "cube",
        about: "Bhargava cubes [x1,x2,x3,x4,y1,y2,y3,y4]",
        tables: &[laws::CUBE, Cube::<BigInt>::COMPOSE, Cube::<BigInt>::SHARED],
    },
    Group {
        name: "cubic",
        about: "Binary cubics a0 x^3 + 3 a1 x^2 y + 3 a2 x y^2 + a3 y^3, as [a0,a1,a2,a3]",
        tables: &[BinaryCubic::<BigInt>::COMPOSE, laws::CUBIC, BinaryCubic::<BigInt>::SHARED],
    },
    Group {
        name: "form-pair",
        about: "Pairs of binary quadratic forms [[a,2b,c],[d,2e,f]]",
        tables: &[FormPair::<BigInt>::COMPOSE, FormPair::<BigInt>::SHARED],
    },
    Group {
        name: "alternating-pair",
        about: "Pairs of alternating forms on Z^4, each as six entries or as a matrix",
        tables: &[AlternatingPair::<BigInt>::COMPOSE, AlternatingPair::<BigInt>::SHARED],
    },
    Group {
        name: "trivector",
        about: "Alternating 3-forms on Z^6, as 20 coordinates. Their group is trivial",
        tables: &[Trivector::<BigInt>::COMPOSE, Trivector::<BigInt>::SHARED],
    },
    Group {
        name: "lattice",
        about: "Positive definite lattices: a Gram matrix, or Zn, An, Dn, E6, E7, E8, K12, BW16, Leech",
        tables: &[lattice::COMMANDS],
    },
];
