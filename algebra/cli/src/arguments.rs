//! The command line, built from the table of commands.

use std::ffi::OsString;

use clap::builder::RangedU64ValueParser;
use clap::{Arg, ArgAction, ArgMatches, value_parser};
use clap_complete::Shell;

use crate::commands::{Command, GROUPS, TOP};
use crate::failure::Failure;

const OPERANDS: &str = "\
An operand is a literal, the path of a file, or - for standard input. Integers have any size.
Notations: JSON, Python, PARI/GP, Sage, Magma, Mathematica, fplll, NTL, NumPy, tables, the
Nebe-Sloane catalogue, and for forms a polynomial in x and y. A row is a vector.

Exit status: 0 for an answer; 1 if the mathematics refuses, or a batch line failed; 2 for
unreadable input, wrong usage or a limit.";

/// An operand may start with `-`, so an unknown option is taken for one. These places catch the
/// operands that it displaces, and the error can then name the option.
const SURPLUS: [&str; 2] = ["SURPLUS", "SURPLUS2"];

pub fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).action(ArgAction::SetTrue).help(help)
}

pub fn degree() -> Arg {
    Arg::new("k")
        .short('k')
        .value_name("K")
        .required(true)
        .value_parser(value_parser!(usize))
        .help("The number of vectors")
}

fn shared_options() -> [Arg; 6] {
    let threads = Arg::new("threads")
        .long("threads")
        .value_name("N")
        .value_parser(RangedU64ValueParser::<usize>::new().range(1..=algebra::limits::THREADS));
    [
        flag("json", "Write one JSON value on one line").conflicts_with("gp"),
        flag("gp", "Write what PARI/GP reads back"),
        flag("columns", "Read and write systems of vectors with the vectors as columns"),
        flag("colex", "Read and write coordinates in colexicographic order"),
        flag("batch", "Answer each line of standard input, a JSON array of the operands"),
        threads.help("Threads for lattice searches [default: all cores]"),
    ]
    .map(|option| option.global(true).help_heading("Options of every command"))
}

fn example(prefix: &str, command: &Command) -> String {
    format!("Example:\n  algebra {prefix}{} {}", command.name, command.example)
}

fn subcommand(prefix: &str, command: &Command) -> clap::Command {
    let operand = |name: &&'static str| {
        Arg::new(*name).allow_hyphen_values(true).value_parser(value_parser!(OsString)).hide(true)
    };
    let options = (command.options)();
    let required: String =
        options.iter().filter(|option| option.is_required_set()).map(|_| "-k <K> ").collect();
    clap::Command::new(command.name)
        .about(command.about)
        .override_usage(format!(
            "algebra {prefix}{} [OPTIONS] {required}<{}>",
            command.name,
            command.operands.join("> <")
        ))
        .args(options)
        .args(command.operands.iter().chain(&SURPLUS).map(operand))
        .after_help(example(prefix, command))
}

pub fn parser() -> clap::Command {
    let groups = GROUPS.iter().map(|group| {
        let prefix = format!("{} ", group.name);
        let commands = group.commands().map(|command| subcommand(&prefix, command));
        let first = group.commands().next().map(|command| example(&prefix, command));
        clap::Command::new(group.name)
            .about(group.about)
            .subcommands(commands)
            .subcommand_required(true)
            .arg_required_else_help(true)
            .after_help(first.unwrap_or_default())
    });
    let completions = clap::Command::new("completions")
        .about("Write a completion script for a shell")
        .arg(Arg::new("SHELL").required(true).value_parser(value_parser!(Shell)))
        .after_help("Example:\n  algebra completions bash");
    clap::Command::new("algebra")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Exact integer exterior algebra, Gauss composition and sublattices")
        .subcommands(
            TOP.iter().map(|command| subcommand("", command)).chain(groups).chain([completions]),
        )
        .subcommand_required(true)
        .arg_required_else_help(true)
        .disable_help_subcommand(true)
        .args(shared_options())
        .after_help(format!("{OPERANDS}\n\n{}", example("", &TOP[1])))
}

/// The command that was chosen, or `None` for `completions`.
pub fn selected(matches: &ArgMatches) -> (Option<&'static Command>, &ArgMatches) {
    let Some((name, matches)) = matches.subcommand() else { return (None, matches) };
    match (GROUPS.iter().find(|group| group.name == name), matches.subcommand()) {
        (Some(group), Some((name, matches))) => {
            (group.commands().find(|command| command.name == name), matches)
        }
        _ => (TOP.iter().find(|command| command.name == name), matches),
    }
}

pub fn completions(matches: &ArgMatches) -> Vec<u8> {
    let mut script: Vec<u8> = Vec::new();
    if let Some(&shell) = matches.get_one::<Shell>("SHELL") {
        clap_complete::generate(shell, &mut parser(), "algebra", &mut script);
    }
    script
}

/// `-x^2` and `-xy` are forms.
fn is_option(word: &OsString) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', b'-', ..] | [b'-', b'a'..=b'w' | b'z' | b'A'..=b'W' | b'Z', ..])
}

/// The operands on the command line: all of them, or with `--batch` none.
pub fn operands<'a>(
    command: &Command,
    matches: &'a ArgMatches,
) -> Result<Vec<&'a OsString>, Failure> {
    let words: Vec<&OsString> =
        command.operands.iter().chain(&SURPLUS).filter_map(|name| matches.get_one(name)).collect();
    let problem = if let Some(option) = words.iter().find(|word| is_option(word)) {
        format!("unknown option `{}`", option.display())
    } else if matches.get_flag("json") && matches.get_flag("gp") {
        "give --json or --gp, not both".to_owned()
    } else if matches.get_flag("batch") {
        return if words.is_empty() {
            Ok(words)
        } else {
            Err(Failure::Usage(
                "with --batch the operands come from standard input, not from the command line"
                    .into(),
            ))
        };
    } else if let Some(name) = command.operands.get(words.len()) {
        format!("the operand {name} is missing")
    } else if let Some(surplus) = words.get(command.operands.len()) {
        format!("one operand too many: `{}`", surplus.display())
    } else if words.iter().filter(|word| **word == "-").count() > 1 {
        "only one operand can come from standard input".to_owned()
    } else {
        return Ok(words);
    };
    Err(Failure::Usage(format!("{problem}; see --help")))
}
