//! The commands that every composition law has, and those of cubes and cubics.

use algebra::binary::{Composition, QuadraticForm};
use algebra::cube::{AlternatingPair, BinaryCubic, Cube, FormPair, Trivector};
use algebra::text::Operand;
use algebra::{BigInt, Error, Multivector};

use super::Command;
use crate::answer::Answer;
use crate::call::Call;
use crate::failure::Failure;

pub trait Law: Composition<Scalar = BigInt> + for<'a> TryFrom<&'a Operand, Error = Error> {
    /// A projective operand: alone, twice, and before an exponent.
    const EXAMPLES: [&'static str; 3];

    fn into_answer(self, call: &Call<'_>) -> Result<Answer, Failure>;

    fn read(call: &Call<'_>, i: usize) -> Result<Self, Failure> {
        call.read(i, |operand| Self::try_from(operand))
    }

    const COMPOSE: &'static [Command] = &[Command {
        name: "compose",
        about: "The composite",
        example: Self::EXAMPLES[1],
        operands: &["X", "Y"],
        options: Vec::new,
        run: |call, out| {
            out.put(Self::read(call, 0)?.compose(&Self::read(call, 1)?)?.into_answer(call)?)
        },
    }];

    const SHARED: &'static [Command] = &[
        Command {
            name: "pow",
            about: "The power with any integer exponent",
            example: Self::EXAMPLES[2],
            operands: &["X", "E"],
            options: Vec::new,
            run: |call, out| {
                out.put(Self::read(call, 0)?.pow(&call.integer(1)?)?.into_answer(call)?)
            },
        },
        Command {
            name: "inverse",
            about: "The inverse",
            example: Self::EXAMPLES[0],
            operands: &["X"],
            options: Vec::new,
            run: |call, out| out.put(Self::read(call, 0)?.inverse()?.into_answer(call)?),
        },
        Command {
            name: "identity",
            about: "The identity at discriminant D",
            example: "-23",
            operands: &["D"],
            options: Vec::new,
            run: |call, out| out.put(Self::identity(&call.integer(0)?)?.into_answer(call)?),
        },
        Command {
            name: "discriminant",
            about: "The discriminant",
            example: Self::EXAMPLES[0],
            operands: &["X"],
            options: Vec::new,
            run: |call, out| out.put(Answer::Integer(Self::read(call, 0)?.discriminant()?)),
        },
    ];
}

macro_rules! examples {
    ($operand:literal) => {
        const EXAMPLES: [&'static str; 3] =
            [$operand, concat!($operand, " ", $operand), concat!($operand, " -2")];
    };
}

impl Law for QuadraticForm<BigInt> {
    examples!("'[2,1,6]'");

    fn into_answer(self, _: &Call<'_>) -> Result<Answer, Failure> {
        Ok(Answer::Form(self))
    }
}

impl Law for Cube<BigInt> {
    examples!("'[1,0,0,-2,0,-3,-2,1]'");

    fn into_answer(self, _: &Call<'_>) -> Result<Answer, Failure> {
        Ok(Answer::Cube(self.0))
    }
}

impl Law for BinaryCubic<BigInt> {
    examples!("'[1,1,2,3]'");

    fn into_answer(self, _: &Call<'_>) -> Result<Answer, Failure> {
        Ok(Answer::Vector(self.0.into()))
    }
}

impl Law for FormPair<BigInt> {
    examples!("'[[1,0,-3],[0,-4,1]]'");

    // Either form may be one that PARI's `Qfb` refuses, so both are plain lists.
    fn into_answer(self, _: &Call<'_>) -> Result<Answer, Failure> {
        Ok(Answer::List(
            self.0.map(|QuadraticForm { a, b, c }| Answer::Vector(vec![a, b, c])).into(),
        ))
    }
}

/// Coordinates that were read in the order of the options, in lexicographic order.
fn reordered<const LEN: usize>(
    call: &Call<'_>,
    n: usize,
    k: usize,
    coordinates: &[BigInt; LEN],
) -> Result<[BigInt; LEN], Failure> {
    let y = call.in_lexicographic_order(Multivector::new(n, k, coordinates.to_vec())?)?;
    Ok(std::array::from_fn(|i| y.coordinates()[i].clone()))
}

impl Law for AlternatingPair<BigInt> {
    examples!("'[[0,1,0,0,-2,0],[0,0,-3,-2,1,0]]'");

    // The two orders differ by one exchange here, so reordering is its own inverse.
    fn into_answer(self, call: &Call<'_>) -> Result<Answer, Failure> {
        Ok(Answer::List(
            self.0
                .iter()
                .map(|form| Ok(Answer::Vector(reordered(call, 4, 2, form)?.into())))
                .collect::<Result<_, Failure>>()?,
        ))
    }

    fn read(call: &Call<'_>, i: usize) -> Result<Self, Failure> {
        let (mut pair, members) =
            call.read(i, |operand| Ok((Self::try_from(operand)?, operand.items()?)))?;
        for (form, _) in
            pair.0.iter_mut().zip(members).filter(|(_, member)| member.vector::<BigInt>().is_ok())
        {
            *form = reordered(call, 4, 2, form)?;
        }
        Ok(pair)
    }
}

impl Law for Trivector<BigInt> {
    examples!("'[1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]'");

    fn into_answer(self, _: &Call<'_>) -> Result<Answer, Failure> {
        Ok(Answer::Coordinates(self.to_multivector()))
    }

    fn read(call: &Call<'_>, i: usize) -> Result<Self, Failure> {
        reordered(call, 6, 3, &call.read(i, Operand::array)?).map(Trivector)
    }
}

pub fn witness(matrix: Option<[[BigInt; 2]; 2]>) -> Answer {
    matrix.map_or(Answer::None, |matrix| Answer::Matrix(matrix.into()))
}

pub const CUBE: &[Command] = &[
    Command {
        name: "from-forms",
        about: "A cube with Q2 = F and Q3 = G",
        example: "'[2,1,6]' '[3,1,4]'",
        operands: &["F", "G"],
        options: Vec::new,
        run: |call, out| {
            out.put(Cube::from_forms(&call.form(0)?, &call.form(1)?)?.into_answer(call)?)
        },
    },
    Command {
        name: "forms",
        about: "The three forms Q1, Q2, Q3",
        example: Cube::<BigInt>::EXAMPLES[0],
        operands: &["CUBE"],
        options: Vec::new,
        run: |call, out| {
            out.put(Answer::List(Cube::read(call, 0)?.forms()?.map(Answer::Form).into()))
        },
    },
    Command {
        name: "equivalent",
        about: "Three matrices of determinant 1 that send X to Y, if there are any",
        example: Cube::<BigInt>::EXAMPLES[1],
        operands: &["X", "Y"],
        options: Vec::new,
        run: |call, out| {
            let matrices = Cube::read(call, 0)?.equivalence(&Cube::read(call, 1)?)?;
            out.put(matrices.map_or(Answer::None, |matrices| {
                Answer::List(matrices.map(Some).map(witness).into())
            }))
        },
    },
];

pub const CUBIC: &[Command] = &[
    Command {
        name: "equivalent",
        about: "A matrix of determinant 1 that sends C to C2, if there is one",
        example: "'[1,1,2,3]' '[3,-2,1,-1]'",
        operands: &["C", "C2"],
        options: Vec::new,
        run: |call, out| {
            out.put(witness(BinaryCubic::read(call, 0)?.equivalence(&BinaryCubic::read(call, 1)?)?))
        },
    },
    Command {
        name: "reduce",
        about: "The canonical cubic of the class",
        example: BinaryCubic::<BigInt>::EXAMPLES[0],
        operands: &["C"],
        options: Vec::new,
        run: |call, out| out.put(BinaryCubic::read(call, 0)?.reduce()?.into_answer(call)?),
    },
];
