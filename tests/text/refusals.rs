//! What is refused, and where.

use algebra::binary::QuadraticForm;
use algebra::cube::{AlternatingPair, Cube};
use algebra::text::Operand;
use algebra::{BigInt, Error, Matrix, Multivector, limits};

use crate::common::*;
use crate::notations::{FORMS, MATRICES};

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(
    result: Result<T, Error>,
    place: (usize, usize),
    cause: &str,
) {
    match result {
        Err(Error::Syntax { line, column, message, .. }) => assert!(
            (line, column) == place && message.contains(cause),
            "{line}:{column} {message}, not {place:?} {cause}"
        ),
        other => panic!("{other:?}, not {cause}"),
    }
}

#[test]
fn nothing_is_guessed() {
    let cases = [
        ("[[1,2],[3,1/2]]", (1, 11), "fraction"),
        ("1 2\n3 2.5", (2, 3), "not an integer"),
        ("1,2,3\n4,,6", (2, 3), "empty cell"),
        ("1,2,\n4,5,", (1, 5), "empty cell"),
        ("1,2\n,\n3,4", (2, 1), "empty cell"),
        ("1\t2\t\n\t3\t4", (2, 1), "empty cell"),
        ("1,2\n#DIV/0!,5\n3,4", (2, 1), "not a number"),
        ("#N/A,1\n3,4", (1, 1), "not a number"),
        ("1\t###\n3\t###", (1, 3), "not a number"),
        ("1//2 3", (1, 1), "fraction"),
        ("1,000\n2,000", (1, 3), "thousands"),
        ("4;5.000", (1, 3), "thousands"),
        ("$1,$2\n3,4", (1, 1), "not a number"),
        ("a = 1\nb = 2", (2, 1), "several values"),
        ("   a  b\n0  5  6\n1  7  8", (2, 1), "row labels"),
        ("\"\",\"V1\"\n\"1\",5", (2, 1), "row labels"),
        ("xy", (1, 1), "polynomial"),
        ("%BASIS\n2 2\n1 0\n0 1", (1, 1), "%GRAM"),
        ("%GRAM\n1 0\n2\n%GRAM\n1 0\n4", (4, 1), "second section"),
        ("1\t\t3\n4\t\t6", (1, 3), "empty cell"),
        ("[1,,2]", (1, 4), "empty cell"),
        ("[1,2,;3,4]", (1, 6), "empty cell"),
        ("1 2 3\r\n4 5", (2, 1), "ragged"),
        ("[[1,2],\n [3,4,5]]", (2, 7), "ragged"),
        ("1 2\n3 four", (2, 3), "`four` is not a number"),
        ("1 two 3\n4 5 6", (1, 3), "`two` is not a number"),
        ("one 2\n3 4", (1, 1), "`one` is not a number"),
        ("NaN,NaN\n3,4", (1, 1), "not a number"),
        ("1 2\ntotal\n3 4", (2, 1), "not a number"),
        ("[1 2]\nend", (2, 1), "unexpected `end`"),
        ("1.235e+05", (1, 1), "rounded"),
        ("9007199254740993.0", (1, 1), "rounded"),
        ("1.000000000000000000e+18", (1, 1), "rounded"),
        ("1,5;2,5", (1, 1), "not a number"),
        ("[1 000, 2 000]", (1, 7), "mixes"),
        ("[1 - 2]", (1, 4), "not a number"),
        ("[1 2\n 3 4]", (1, 1), "one row or several"),
        ("[[1, 2, ..., 9]]", (1, 9), "not a number"),
        ("[[1,2],[3,4]", (1, 1), "never closed"),
        ("[1,2)", (1, 5), "unexpected `)`"),
        ("1 /* 2", (1, 3), "never closed"),
        ("[[[1]]]", (1, 3), "found a list"),
        ("%GRAM\n2 0\n1 2", (1, 1), "needs 3 entries"),
        ("", (1, 1), "no numbers"),
        ("1e999999999999", (1, 1), "past the limit"),
    ];
    for (text, place, cause) in cases {
        assert_refused(text.parse::<Matrix<BigInt>>(), place, cause);
    }
    for (text, place, cause) in [
        ("x^2 + y", (1, 5), "degree 2"),
        ("x^2 + z^2", (1, 7), "x or y"),
        ("x^2/2", (1, 1), "exponent"),
        ("x^2 3y^2", (1, 5), "expected `+`"),
        ("[1,2]", (1, 1), "3 numbers"),
        ("x^2+y^2\n-x^2", (2, 1), "several forms"),
    ] {
        assert_refused(text.parse::<QuadraticForm<i64>>(), place, cause);
    }
    assert_eq!("[128]".parse::<Matrix<i8>>(), Err(Error::Overflow));
}

#[test]
fn limits_come_before_large_allocations() {
    assert_refused("[".repeat(1_000_000).parse::<Operand>(), (1, 33), "nested");
    assert_refused("7".repeat(1_000_001).parse::<Operand>(), (1, 1), "past the limit");
    assert!(matches!(
        Operand::from_bytes(&vec![b' '; limits::INPUT_BYTES as usize + 1]),
        Err(Error::Limit { .. })
    ));
    for text in [
        "matrix(99999999999,0)",
        "matrix(0,99999999999)~",
        "Multivector(200,100,[1])",
        "%GRAM\n4000000000 0\n1",
    ] {
        let heap =
            allocation_counter::measure(|| assert!(text.parse::<Multivector<i64>>().is_err()));
        assert!(heap.bytes_max < 10_000, "{text}");
    }
}

#[test]
fn memory_grows_as_the_text_does() {
    let peak = |rows: usize| {
        let text = "[12, -345, 6789]\n".repeat(rows);
        allocation_counter::measure(|| {
            assert_eq!(text.parse::<Matrix<i64>>().unwrap().row_count(), rows)
        })
        .bytes_max
    };
    assert!(peak(40_000) < 12 * peak(4_000));
}

/// A short seeded run of what `tests/fuzz` does at length.
#[test]
fn damaged_text_never_panics() {
    let rng = &mut Rng::with_seed(1);
    let samples = [MATRICES, FORMS].concat();
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut bytes = rng.choice(&samples).unwrap().as_bytes().to_vec();
        for _ in 0..rng.usize(1..4) {
            let (donor, at) = (rng.choice(&samples).unwrap().as_bytes(), rng.usize(..=bytes.len()));
            let from = rng.usize(..donor.len());
            bytes.splice(
                at..(at + rng.usize(..3)).min(bytes.len()),
                donor[from..].iter().copied().take(rng.usize(..6)),
            );
        }
        let Ok(operand) = Operand::from_bytes(&bytes) else { continue };
        drop((
            Cube::<i64>::try_from(&operand),
            AlternatingPair::<i64>::try_from(&operand),
            QuadraticForm::<i8>::try_from(&operand),
        ));
        if let Ok(matrix) = operand.matrix::<BigInt>() {
            assert_eq!(matrix.to_string().parse(), Ok(matrix));
            accepted += 1;
        }
    }
    assert!(accepted > 1000);
}
