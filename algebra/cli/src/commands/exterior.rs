//! The commands on vectors, matrices and exterior powers.

use algebra::{Matrix, Shape};

use super::{Command, Outcome, generated};
use crate::answer::Answer;
use crate::arguments::{degree, flag};
use crate::call::Call;
use crate::failure::Failure;
use crate::output::Output;

/// The most preimages that `invert --all` lists.
const PREIMAGES: u64 = 1 << 22;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "wedge",
        about: "The Plücker coordinates of a system of vectors",
        example: "'[[1,0,2,3],[0,1,4,5]]'",
        operands: &["VECTORS"],
        options: Vec::new,
        run: |call, out| out.put(Answer::Coordinates(generated::wedge(&call.vectors(0)?)?)),
    },
    Command {
        name: "invert",
        about: "The canonical system of vectors with these Plücker coordinates",
        example: "-k 2 '[1,4,5,-2,-3,-2]'",
        operands: &["Y"],
        options: || {
            vec![degree(), flag("all", "List one system from each SL_k class of preimages")]
        },
        run: invert,
    },
    Command {
        name: "dual",
        about: "The dual of degree n-k, with the paper's sign",
        example: "-k 2 '[1,4,5,-2,-3,-2]'",
        operands: &["Y"],
        options: || vec![degree(), flag("hodge", "Give the Hodge star instead")],
        run: |call, out| {
            let y = call.multivector(0)?;
            out.put(Answer::Coordinates(if call.flag("hodge") {
                y.hodge_star()
            } else {
                y.dual()
            }?))
        },
    },
    Command {
        name: "complement",
        about: "n-k vectors whose wedge is the dual of that of the given k",
        example: "'[[1,2,3]]'",
        operands: &["VECTORS"],
        options: Vec::new,
        run: |call, out| {
            out.put(Answer::Vectors(algebra::complement(&call.vectors_of_known_length(0)?)?))
        },
    },
    Command {
        name: "transition",
        about: "The matrix H with TO[j] = sum of FROM[i] H[i][j]",
        example: "'[[1,0,2],[0,1,4]]' '[[1,1,6],[0,2,8]]'",
        operands: &["FROM", "TO"],
        options: Vec::new,
        run: |call, out| {
            out.put(Answer::Matrix(algebra::transition(&call.vectors(0)?, &call.vectors(1)?)?))
        },
    },
    Command {
        name: "hnf",
        about: "The basis in Hermite form of what the vectors span",
        example: "'[[5,8,12],[0,0,1]]'",
        operands: &["VECTORS"],
        options: Vec::new,
        run: |call, out| out.put(Answer::Vectors(algebra::hermite_form(&call.vectors(0)?)?)),
    },
    Command {
        name: "kernel",
        about: "The basis in Hermite form of what is orthogonal to all the vectors",
        example: "'[[1,2,3]]'",
        operands: &["VECTORS"],
        options: Vec::new,
        run: |call, out| {
            out.put(Answer::Vectors(algebra::kernel(&call.vectors_of_known_length(0)?)?))
        },
    },
    Command {
        name: "saturate",
        about: "The basis in Hermite form of the integer points in the rational span",
        example: "'[[1,1,0],[1,-1,0]]'",
        operands: &["VECTORS"],
        options: Vec::new,
        run: |call, out| out.put(Answer::Vectors(algebra::saturate(&call.vectors(0)?)?)),
    },
    Command {
        name: "det",
        about: "The determinant of a square matrix",
        example: "'[[2,-1],[-1,2]]'",
        operands: &["A"],
        options: Vec::new,
        run: |call, out| out.put(Answer::Integer(algebra::det(&call.matrix(0)?)?)),
    },
    Command {
        name: "adjoint",
        about: "The matrix of the k by k minors of a square matrix",
        example: "-k 2 '[[2,-1,0],[-1,2,-1],[0,-1,2]]'",
        operands: &["A"],
        options: || vec![degree()],
        run: adjoint,
    },
    Command {
        name: "restrict",
        about: "The matrix X^T A X of the form A on a system of vectors",
        example: "'[[2,-1],[-1,2]]' '[[1,1],[1,-1]]'",
        operands: &["A", "VECTORS"],
        options: Vec::new,
        run: |call, out| {
            out.put(Answer::Matrix(algebra::restrict(&call.matrix(0)?, &call.vectors(1)?)?))
        },
    },
    Command {
        name: "norm",
        about: "The norm of Y under the k-adjoint of A",
        example: "-k 2 '[[2,-1,0],[-1,2,-1],[0,-1,2]]' '[1,1,0]'",
        operands: &["A", "Y"],
        options: || vec![degree()],
        run: |call, out| out.put(Answer::Integer(call.multivector(1)?.norm(&call.matrix(0)?)?)),
    },
];

fn invert(call: &Call<'_>, out: &mut Output<'_>) -> Outcome {
    let y = call.multivector(0)?;
    if !call.flag("all") {
        return out.put(Answer::Vectors(generated::invert(&y)?));
    }
    let mut preimages = y.preimages()?;
    if preimages.total() > PREIMAGES {
        return Err(Failure::Usage(format!(
            "the number of preimages is {}, past the limit of {PREIMAGES}",
            preimages.total()
        )));
    }
    out.begin_list();
    preimages.try_for_each(|x| out.push(Answer::Vectors(x?)))
}

fn adjoint(call: &Call<'_>, out: &mut Output<'_>) -> Outcome {
    let a = call.matrix(0)?;
    let mut a_hat = algebra::adjoint(&a, call.k())?;
    if out.style.colex {
        let (order, len) =
            (out.style.positions(Shape::new(a.row_count(), call.k())?), a_hat.row_count());
        a_hat = Matrix::new(
            len,
            len,
            (0..len * len).map(|at| a_hat[order[at / len]][order[at % len]].clone()).collect(),
        )?;
    }
    out.put(Answer::Matrix(a_hat))
}
