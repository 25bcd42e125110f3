//! The real binary, as a script would use it.
#![cfg(unix)]

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};

const BINARY: &str = env!("CARGO_BIN_EXE_algebra");

/// Runs a line of shell in a scratch folder, and gives the status and both outputs.
fn shell(line: &str) -> (i32, String, String) {
    let path = format!(
        "{}:{}",
        Path::new(BINARY).parent().unwrap().display(),
        std::env::var("PATH").unwrap()
    );
    let output = Command::new("sh")
        .args(["-c", line])
        .env("PATH", path)
        .current_dir(env!("CARGO_TARGET_TMPDIR"))
        .stdin(Stdio::null())
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[track_caller]
fn answers(line: &str, expected: &str) {
    assert_eq!(shell(line), (0, format!("{expected}\n"), String::new()), "{line}");
}

#[track_caller]
fn fails(line: &str, status: i32, cause: &str) {
    let (code, stdout, stderr) = shell(line);
    assert!(
        code == status && stdout.is_empty() && stderr.contains(cause),
        "{line}: {code} {stdout} {stderr}"
    );
}

#[test]
fn json_shapes() {
    let cases = [
        ("wedge '[[1,0,2,3],[0,1,4,5]]'", "[1,4,5,-2,-3,-2]"),
        ("wedge --colex --columns '[1,0;0,1;2,4;3,5]'", "[1,4,-2,5,-3,-2]"),
        ("invert -k 2 --colex --columns '[1,4,-2,5,-3,-2]'", "[[1,0],[0,1],[2,4],[3,5]]"),
        ("invert -k 2 --all '[2]'", "[[[2,0],[0,1]],[[1,0],[0,2]],[[1,1],[0,2]]]"),
        (
            "invert -k 1 '[100000000000000000000000000000000000000000,-1]'",
            "[[100000000000000000000000000000000000000000,-1]]",
        ),
        ("dual -k 1 '[1,2,3]'", "[-3,2,-1]"),
        ("complement '[[1,0,0]]'", "[[0,-1,0],[0,0,1]]"),
        ("transition '[[1,0,2],[0,1,4]]' '[[1,1,6],[0,2,8]]'", "[[1,0],[1,2]]"),
        ("kernel --columns '[[1,2,3]~,[4,5,6]~]'", "[[1],[-2],[1]]"),
        ("invert -k 2 'Multivector(3,2,[1,0,0])'", "[[1,0,0],[0,1,0]]"),
        ("hnf '[[5,8,12],[0,0,1]]'", "[[5,8,0],[0,0,1]]"),
        ("kernel '[[1,0],[0,1]]'", "[]"),
        ("saturate '[[0,0],[0,0]]'", "[]"),
        ("adjoint -k 2 '[[1,2],[3,4]]'", "[[-2]]"),
        (
            "adjoint -k 2 --colex '[1,0,0,0;0,2,0,0;0,0,3,0;0,0,0,5]'",
            "[[2,0,0,0,0,0],[0,3,0,0,0,0],[0,0,6,0,0,0],[0,0,0,5,0,0],[0,0,0,0,10,0],[0,0,0,0,0,15]]",
        ),
        ("restrict '[[1,2],[3,4]]' '[[1,1]]'", "[[10]]"),
        ("norm -k 2 A3 '[0,1,0]'", "4"),
        ("form reduce '[-225,-743,-743]'", "[-157,-157,-225]"),
        ("form reduce -x^2-y^2", "[-1,0,-1]"),
        ("form compose --raw '[2,1,3]' '[2,1,3]'", "[4,5,3]"),
        ("form pow '[2,1,3]' -1", "[2,-1,3]"),
        ("form equivalent '[2,1,3]' '[2,-1,3]'", "null"),
        ("form class-group -4", r#"{"order":1,"invariants":[],"generators":[],"proven":true}"#),
        ("cube forms '[1,0,0,-2,0,-3,-2,1]'", "[[2,1,6],[2,1,6],[3,1,4]]"),
        ("cubic equivalent '[1,1,2,3]' '[0,1,1,2]'", "null"),
        ("lattice sublattices -k 2 --det 1 Z2", "[[[1,0],[0,1]]]"),
        ("lattice sublattices -k 2 --det 7 Z3", "[]"),
        ("lattice sublattices -k 2 --det 3 --count D4", "16"),
        ("lattice classes -k 2 --det 3 D4", r#"[{"gram":[[2,1],[1,2]],"count":32}]"#),
        ("lattice densest -k 1 '[[5,0],[0,3]]'", r#"{"det":3,"basis":[[0,1]]}"#),
        ("lattice embed --primitive Z4 8", "null"),
    ];
    for (arguments, expected) in cases {
        answers(&format!("algebra {arguments} --json"), expected);
    }
}

#[test]
fn gp_shapes() {
    for (arguments, expected) in [
        ("hnf '[[2,4]]'", "Mat([2,4])"),
        ("hnf --columns '[2;4]'", "[2;4]"),
        ("kernel 1", "matrix(0,1)"),
        ("form reduce '[1,2,2]'", "Qfb(1,0,1)"),
        ("form reduce xy", "[0,1,0]"),
    ] {
        answers(&format!("algebra --gp {arguments}"), expected);
    }
}

#[test]
fn output_for_a_person_reads_back() {
    for options in ["", "--colex", "--columns", "--gp", "--gp --columns"] {
        let order = if options == "--colex" { options } else { "" };
        answers(
            &format!(
                "algebra invert -k 2 {options} '[1,0,0,0,0,0]' | algebra wedge {options} - | algebra dual -k 2 --json {order} -"
            ),
            "[0,0,0,0,0,-1]",
        );
    }
    answers("algebra hnf '[[0,0]]' | algebra kernel --json -", "[[1,0],[0,1]]");
    answers("algebra hnf --columns '[2,3]~' | algebra hnf --columns --json -", "[[2],[3]]");
    answers("algebra cube identity -4 | algebra cube forms --json -", "[[1,0,1],[1,0,1],[1,0,1]]");
    for law in ["form", "cubic", "form-pair", "alternating-pair", "trivector"] {
        answers(&format!("algebra {law} identity -23 | algebra {law} discriminant -"), "-23");
    }
}

#[test]
fn failures_go_to_standard_error_with_their_status() {
    fails("algebra invert -k 2 '[2,3,4,5,6,7]'", 1, "has the value 16");
    fails("algebra form compose '[1,1,1]' '[1,0,1]'", 1, "-3 and -4");
    fails("algebra form class-group -5", 1, "not a discriminant");
    fails("algebra lattice densest -k 1 '[[1,2],[2,1]]'", 1, "2×2 minor is -3");
    fails("algebra invert -k 2 '[1,2,3,4,5]'", 2, "C(n,2) = 5");
    fails("algebra wedge '[[1,2],[3]]'", 2, "line 1, column 8: ragged");
    fails("algebra wedge '[[1],[2]]'", 2, "add --columns");
    fails("algebra wedge missing.txt", 2, "no such file: missing.txt");
    fails("algebra wedge --colex '[1,0,2,3;0,1,4,5]' | algebra invert -k 2 -", 2, "add --colex");
    fails("algebra kernel '[]'", 2, "how long");
    fails("algebra wedge /", 2, "cannot read /");
    fails("algebra wedge --bogus '[1]'", 2, "unknown option `--bogus`");
    fails("algebra transition - -", 2, "only one operand");
    fails("algebra wedge", 2, "VECTORS is missing");
    fails("algebra lattice gram E9", 2, "name of a lattice");
    fails("algebra lattice sublattices -k 1 --det 1 --shard 4/3 Z2", 2, "I/N");
    fails("algebra lattice sublattices -k 4 --det 999 --count --budget 999 E8", 2, "budget");
}

#[cfg(target_os = "linux")]
#[test]
fn limits_come_at_once_under_a_memory_cap() {
    let capped = |line: &str, cause: &str| fails(&format!("ulimit -v 1000000; {line}"), 2, cause);
    capped(
        "algebra lattice gram Z100 --json | sed 's/\\]\\]/]/; s/\\]/'\"$(yes ,0 | head -100 | tr -d '\\n')\"']/g; s/$/]/' | algebra wedge -",
        "C(200,100)",
    );
    capped("algebra form class-group 1e999999999999", "past the limit");
    capped("yes '[' | head -1000000 | algebra wedge -", "nested");
    capped("yes 1 | algebra wedge -", "past the limit");
    capped("algebra adjoint -k 10 Z20", "past the limit");
    capped("algebra invert -k 3 --all 1000000000", "number of preimages");
    capped("algebra form class-group -79228162514264337593543950336", "past the limit");
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_or_a_full_disk_is_no_panic() {
    answers("algebra lattice sublattices -k 2 --max-det 99999 --json E8 | head -c 3; echo", "[[[");
    fails("algebra wedge '[1]' > /dev/full", 2, "cannot write the output");
    fails("algebra --help > /dev/full", 2, "cannot write the output");
    assert_eq!(shell("algebra wedge nothing 2> /dev/full").0, 2);
}

#[test]
fn a_skipped_title_is_reported() {
    let (status, stdout, stderr) =
        shell("printf 'x,y\\r\\n1,2\\r\\n3,4\\r\\n' > titled.csv; algebra det titled.csv");
    assert_eq!(
        (status, &stdout[..], &stderr[..]),
        (0, "-2\n", "algebra: titled.csv: skipped the title or header on line 1: `x,y`\n")
    );
}

#[test]
fn shards_count_from_zero_or_from_one() {
    let part = |index: u32| {
        shell(&format!("algebra lattice sublattices -k 2 --det 3 --count --shard {index}/3 E8"))
            .1
            .trim()
            .parse::<u32>()
            .unwrap()
    };
    assert_eq!([0..3, 1..4].map(|indices| indices.map(part).sum::<u32>()), [1120; 2]);
}

#[test]
fn a_batch_answers_each_line_before_the_next_is_written() {
    let mut child = Command::new(BINARY)
        .args(["form", "pow", "--batch"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (mut stdin, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    let exchange = [
        ("[[2,1,3], 2]", "[2,-1,3]"),
        ("[[2,2,2], 2]", r#"{"error":"the form [2,2,2] is not primitive: its content is 2"}"#),
        ("[\"", r#"{"error":"column 2: this quotation is never closed"}"#),
        ("[[2,1,3]]", r#"{"error":"expected the array [X, E], found one of length 1"}"#),
        ("\r\n[\"2x\\u00b2+xy\\n+3y^2\", \"3\"]\r", "[1,1,6]"),
    ];
    for (question, answer) in exchange {
        writeln!(stdin, "{question}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
    answers(
        r#"echo '["A2"]' | algebra lattice sublattices -k 2 --det 3 --batch"#,
        "[[[1,0],[0,1]]]",
    );
}

#[test]
fn every_help_has_an_example_that_works() {
    fn visit(command: &str) -> usize {
        let (status, help, _) = shell(&format!("{command} --help"));
        let example = help.split_once("Example:\n").unwrap().1.trim();
        let (code, stdout, stderr) = shell(example);
        assert!(
            status == 0 && code == 0 && example.starts_with(command) && !stdout.is_empty(),
            "{example}: {stderr}"
        );
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .map_while(|line| line.split_whitespace().next());
        1 + listed.map(|name| visit(&format!("{command} {name}"))).sum::<usize>()
    }
    assert!(visit("algebra") > 60);
    answers("algebra --version", concat!("algebra ", env!("CARGO_PKG_VERSION")));
}

/// Each `$ ` line in a `console` block is followed by what it writes.
#[test]
fn the_manual_tells_the_truth() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([root.join("README.md")]);
    let mut count = 0;
    for text in pages.map(|page| fs::read_to_string(page).unwrap()) {
        for example in text
            .split("```console")
            .skip(1)
            .flat_map(|block| block.split("\n```").next().unwrap().split("\n$ ").skip(1))
        {
            let (line, expected) = example.split_once('\n').unwrap_or((example, ""));
            let (_, stdout, stderr) = shell(&line.replace("cargo run --release --", "algebra"));
            assert_eq!((stderr + &stdout).trim_end(), expected.trim_end(), "{line}");
            count += 1;
        }
    }
    assert!(count > 20);
}
