//! The commands on binary quadratic forms.

use algebra::binary::{ClassGroup, Composition};
use algebra::{BigInt, Error};

use super::laws::witness;
use super::{Command, Outcome};
use crate::answer::{Answer, Notation};
use crate::arguments::flag;
use crate::call::Call;
use crate::failure::Failure;
use crate::output::Output;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "reduce",
        about: "A reduced form that is properly equivalent to F",
        example: "'33x^2 + 47xy + 17y^2'",
        operands: &["F"],
        options: Vec::new,
        run: |call, out| out.put(Answer::Form(call.form(0)?.reduce()?)),
    },
    Command {
        name: "compose",
        about: "The reduced composite",
        example: "'[2,1,6]' '[3,1,4]'",
        operands: &["F", "G"],
        options: || vec![flag("raw", "Give the composite (3.14) of the paper, not reduced")],
        run: |call, out| {
            let (f, g) = (call.form(0)?, call.form(1)?);
            out.put(Answer::Form(if call.flag("raw") { f.compose_raw(&g) } else { f.compose(&g) }?))
        },
    },
    Command {
        name: "equivalent",
        about: "A matrix of determinant 1 that sends F to G, if there is one",
        example: "'[3,4,-2]' '[-2,4,3]'",
        operands: &["F", "G"],
        options: || vec![flag("improper", "Ask for determinant -1 instead")],
        run: |call, out| {
            let (f, g) = (call.form(0)?, call.form(1)?);
            out.put(witness(if call.flag("improper") {
                f.improper_equivalence(&g)
            } else {
                f.equivalence(&g)
            }?))
        },
    },
    Command {
        name: "cycle",
        about: "Every reduced form in the class of F",
        example: "'[3,4,-2]'",
        operands: &["F"],
        options: Vec::new,
        run: |call, out| {
            out.put(Answer::List(call.form(0)?.cycle()?.into_iter().map(Answer::Form).collect()))
        },
    },
    Command {
        name: "class-group",
        about: "The class group of discriminant D: positive definite for D < 0, narrow for D > 0",
        example: "-3299",
        operands: &["D"],
        options: Vec::new,
        run: class_group,
    },
    Command {
        name: "list",
        about: "The primitive reduced forms of discriminant D",
        example: "-47",
        operands: &["D"],
        options: Vec::new,
        run: |call, out| {
            out.begin_list();
            ClassGroup::new(&call.integer(0)?)?
                .reduced_forms::<i64>()?
                .iter()
                .try_for_each(|form| out.push(Answer::Form(form.to()?)))
        },
    },
    Command {
        name: "prime",
        about: "The reduced prime form of discriminant D over the prime P",
        example: "-47 3",
        operands: &["D", "P"],
        options: Vec::new,
        run: |call, out| {
            let p = u64::try_from(&call.integer(1)?)
                .map_err(|_| Failure::Usage("P must be a prime below 2^64".into()))?;
            out.put(Answer::Form(ClassGroup::new(&call.integer(0)?)?.prime_form(p)?.to_form()?))
        },
    },
    Command {
        name: "order",
        about: "The order of the class of F",
        example: "'[2,1,6]'",
        operands: &["F"],
        options: Vec::new,
        run: |call, out| {
            let f = call.form(0)?;
            out.put(Answer::Integer(
                ClassGroup::new(&f.discriminant()?)?.element(&f)?.order()?.into(),
            ))
        },
    },
];

fn class_group(call: &Call<'_>, out: &mut Output<'_>) -> Outcome {
    let structure = ClassGroup::new(&call.integer(0)?)?.structure()?;
    let generators: Result<Vec<Answer>, Error> =
        structure.generators().iter().map(|f| f.to_form().map(Answer::Form)).collect();
    let proven = match (structure.is_proven(), out.style.notation) {
        (false, Notation::Person) => Answer::Text("only under GRH".into()),
        (proven, _) => Answer::Truth(proven),
    };
    out.put(Answer::Record(vec![
        ("order", Answer::Integer(structure.order().into())),
        (
            "invariants",
            Answer::Vector(structure.invariants().iter().copied().map(BigInt::from).collect()),
        ),
        ("generators", Answer::List(generators?)),
        ("proven", proven),
    ]))
}
