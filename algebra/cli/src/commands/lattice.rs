//! The commands on lattices.

use std::io::IsTerminal;
use std::ops::{ControlFlow, RangeInclusive};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use algebra::BigInt;
use algebra::lattice::Search;
use algebra::text::Operand;
use clap::{Arg, value_parser};
use indicatif::{ProgressBar, ProgressStyle};

use super::{Command, Outcome};
use crate::answer::Answer;
use crate::arguments::{degree, flag};
use crate::call::Call;
use crate::failure::Failure;
use crate::output::Output;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "sublattices",
        about: "The primitive sublattices of rank K, one basis for each",
        example: "-k 3 --det 4 --count E8",
        operands: &["A"],
        options: || [vec![degree()], range_options("det", "max-det"), count_options()].concat(),
        run: sublattices,
    },
    Command {
        name: "classes",
        about: "The SL_k classes of the primitive sublattices of rank K, with their oriented counts",
        example: "-k 2 --det 14 Z3",
        operands: &["A"],
        options: || [vec![degree()], range_options("det", "max-det")].concat(),
        run: |call, out| {
            let classes =
                searching(call, true, |search| Ok(search.classes(call.k(), range(call))?))?;
            out.put(Answer::List(
                classes
                    .into_iter()
                    .map(|class| {
                        Answer::Record(vec![
                            ("gram", Answer::Matrix(class.gram)),
                            ("count", Answer::Integer(class.count.into())),
                        ])
                    })
                    .collect(),
            ))
        },
    },
    Command {
        name: "densest",
        about: "A sublattice of rank K with the least determinant",
        example: "-k 4 E8",
        operands: &["A"],
        options: || vec![degree(), budget()],
        run: |call, out| {
            let densest = searching(call, true, |search| Ok(search.densest(call.k())?))?;
            out.put(Answer::Record(vec![
                ("det", Answer::Integer(densest.det().clone())),
                ("basis", Answer::Vectors(densest.basis().clone())),
            ]))
        },
    },
    Command {
        name: "rankin",
        about: "Rankin's invariant at rank K, as (numerator/denominator)^(1/root)",
        example: "-k 2 D4",
        operands: &["A"],
        options: || vec![degree(), budget()],
        run: |call, out| {
            let rankin = searching(call, true, |search| Ok(search.rankin(call.k())?))?;
            let fields = [
                ("numerator", rankin.numerator),
                ("denominator", rankin.denominator),
                ("root", rankin.root.into()),
            ];
            out.put(Answer::Record(
                fields.map(|(name, value)| (name, Answer::Integer(value))).into(),
            ))
        },
    },
    Command {
        name: "embed",
        about: "Vectors X with X^T A X = G, if there are any",
        example: "Z4 '[[2,1],[1,5]]'",
        operands: &["A", "G"],
        options: || {
            vec![
                flag("primitive", "Ask for a primitive system"),
                flag("count", "Give the number of such X"),
                budget(),
            ]
        },
        run: embed,
    },
    Command {
        name: "isometry",
        about: "A basis of A that has the Gram matrix G, if they are isometric",
        example: "A3 D3",
        operands: &["A", "G"],
        options: || vec![budget()],
        run: |call, out| {
            out.put(
                searching(call, true, |search| Ok(search.isometry(&call.lattice(1)?)?))?
                    .map_or(Answer::None, Answer::Vectors),
            )
        },
    },
    Command {
        name: "vectors",
        about: "The vectors of a norm: one of x and -x is listed, and both are counted",
        example: "--max-norm 6 --tally E8",
        operands: &["A"],
        options: || [range_options("norm", "max-norm"), count_options()].concat(),
        run: vectors,
    },
    Command {
        name: "lll",
        about: "An LLL-reduced basis, and its Gram matrix",
        example: "'[[2,199],[199,19802]]'",
        operands: &["A"],
        options: Vec::new,
        run: |call, out| {
            let (gram, basis) = call.lattice(0)?.lll()?;
            out.put(Answer::Record(vec![
                ("gram", Answer::Matrix(gram)),
                ("basis", Answer::Vectors(basis)),
            ]))
        },
    },
    Command {
        name: "gram",
        about: "The Gram matrix, in whose basis every vector is given",
        example: "E8",
        operands: &["A"],
        options: Vec::new,
        run: |call, out| out.put(Answer::Matrix(call.lattice(0)?.gram().clone())),
    },
];

fn budget() -> Arg {
    Arg::new("budget")
        .long("budget")
        .value_name("STEPS")
        .value_parser(value_parser!(u64))
        .help("Give up after about this many steps")
}

/// I counts from 0 or from 1, as the scheduler likes: part N is part 0.
fn parse_shard(text: &str) -> Result<(u64, u64), &'static str> {
    match text.split_once('/').map(|(index, count)| (index.parse::<u64>(), count.parse::<u64>())) {
        Some((Ok(index), Ok(count @ 1..))) if index <= count => Ok((index % count, count)),
        _ => Err("expected I/N, with I from 1 to N, or from 0 to N-1"),
    }
}

fn range_options(exactly: &'static str, at_most: &'static str) -> Vec<Arg> {
    let bound = |id: &'static str, long: &'static str| {
        Arg::new(id)
            .long(long)
            .value_name("M")
            .allow_negative_numbers(true)
            .value_parser(|text: &str| text.parse::<Operand>()?.integer::<BigInt>())
    };
    vec![
        bound("exactly", exactly)
            .required_unless_present("at-most")
            .conflicts_with("at-most")
            .help("Exactly M"),
        bound("at-most", at_most).help("At most M"),
        Arg::new("shard")
            .long("shard")
            .value_name("I/N")
            .value_parser(parse_shard)
            .help("Do only part I of N disjoint parts; I runs from 1 to N, or from 0 to N-1"),
        budget(),
    ]
}

fn count_options() -> Vec<Arg> {
    vec![
        flag("count", "Give only their number"),
        flag("tally", "Give their number for each value that occurs").conflicts_with("count"),
    ]
}

fn range(call: &Call<'_>) -> RangeInclusive<BigInt> {
    let [exactly, at_most] =
        ["exactly", "at-most"].map(|id| call.matches.get_one::<BigInt>(id).cloned());
    exactly.clone().unwrap_or_default()..=exactly.or(at_most).unwrap_or_default()
}

/// Runs a search in the first operand. A long one shows its progress, if `may_draw` and there is a
/// terminal to draw on.
fn searching<T>(
    call: &Call<'_>,
    may_draw: bool,
    question: impl FnOnce(Search<'_, BigInt>) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let (lattice, start, bar) = (call.lattice(0)?, Instant::now(), OnceLock::<ProgressBar>::new());
    let progress = |fraction: f64| {
        if start.elapsed() > Duration::from_millis(300) {
            let style = || {
                ProgressStyle::with_template("{wide_bar} {percent:>3}% {elapsed}")
                    .unwrap_or_else(|_| ProgressStyle::default_bar())
            };
            bar.get_or_init(|| {
                ProgressBar::new(1000).with_style(style()).with_elapsed(start.elapsed())
            })
            .set_position((1000.0 * fraction) as u64);
        }
    };
    static CORES: OnceLock<usize> = OnceLock::new();
    let cores = || {
        *CORES.get_or_init(|| {
            std::thread::available_parallelism()
                .map_or(1, usize::from)
                .min(algebra::limits::THREADS as usize)
        })
    };
    let (index, count) =
        call.matches.try_get_one("shard").ok().flatten().copied().unwrap_or((0, 1));
    let search = lattice
        .search()
        .threads(call.matches.get_one("threads").copied().unwrap_or_else(cores))
        .shard(index, count);
    let search = search.budget(call.matches.get_one("budget").copied().unwrap_or(u64::MAX));
    let answer = question(if may_draw && std::io::stderr().is_terminal() {
        search.progress(&progress)
    } else {
        search
    });
    bar.get().inspect(|bar| bar.finish_and_clear());
    answer
}

/// Streams what `search` hands to its argument.
fn listing(
    call: &Call<'_>,
    out: &mut Output<'_>,
    list: impl FnOnce(
        Search<'_, BigInt>,
        &mut dyn FnMut(Answer) -> ControlFlow<()>,
    ) -> algebra::Result<()>,
) -> Outcome {
    out.begin_list();
    let mut written: Outcome = Ok(());
    let mut push = |item: Answer| {
        written = out.push(item);
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    searching(call, !std::io::stdout().is_terminal(), |search| Ok(list(search, &mut push)?))
        .and(written)
}

fn tally(counts: Vec<(BigInt, u64)>) -> Answer {
    Answer::List(
        counts
            .into_iter()
            .map(|(value, count)| Answer::Vector(vec![value, count.into()]))
            .collect(),
    )
}

fn sublattices(call: &Call<'_>, out: &mut Output<'_>) -> Outcome {
    let (k, dets) = (call.k(), range(call));
    if call.flag("count") {
        out.put(Answer::Integer(
            searching(call, true, |search| Ok(search.count_sublattices(k, dets)?))?.into(),
        ))
    } else if call.flag("tally") {
        out.put(tally(searching(call, true, |search| Ok(search.tally_sublattices(k, dets)?))?))
    } else {
        listing(call, out, |search, push| {
            search.sublattices(k, dets, |found| push(Answer::Vectors(found.basis().clone())))
        })
    }
}

fn vectors(call: &Call<'_>, out: &mut Output<'_>) -> Outcome {
    if call.flag("count") {
        out.put(Answer::Integer(
            searching(call, true, |search| Ok(search.count_vectors(range(call))?))?.into(),
        ))
    } else if call.flag("tally") {
        out.put(tally(searching(call, true, |search| Ok(search.tally_vectors(range(call))?))?))
    } else {
        listing(call, out, |search, push| {
            search.vectors(range(call), |x, _| push(Answer::Vector(x.to_vec())))
        })
    }
}

fn embed(call: &Call<'_>, out: &mut Output<'_>) -> Outcome {
    let system = |x: Option<algebra::Matrix<BigInt>>| x.map_or(Answer::None, Answer::Vectors);
    out.put(searching(call, true, |search| {
        let target = &call.lattice(1)?;
        Ok(match (call.flag("count"), call.flag("primitive")) {
            (true, true) => Answer::Integer(search.count_primitive_embeddings(target)?),
            (true, false) => Answer::Integer(search.count_embeddings(target)?),
            (false, true) => system(search.primitive_embedding(target)?),
            (false, false) => system(search.embedding(target)?),
        })
    })?)
}
