//! What is read, and as what.

use algebra::binary::QuadraticForm;
use algebra::cube::{AlternatingPair, Cube, FormPair};
use algebra::text::Operand;
use algebra::{BigInt, Matrix, Multivector};

use crate::common::*;

const MATRIX: [[i64; 3]; 2] = [[1, -2, 30], [4, 5, -6]];

pub const MATRICES: &[&str] = &[
    "[[1,-2,30],[4,5,-6]]",
    "[\n  [1, -2, 30],\n  [4, 5, -6],\n]",
    "((1, -2, 30), (4, 5, -6))",
    "[[\"1\", \"-2\", \"30\"], [4, 5, -6]]",
    "[1,-2,30;4,5,-6]",
    "A = [1 -2 30;\n 4 5 -6];",
    "[1,4;-2,5;30,-6]~",
    "Mat([1,-2,30;4,5,-6])",
    "Mat([[1,4]~, [-2,5]~, [30,-6]~])",
    "[[1,-2,30]~, [4,5,-6]~]",
    "%4 = \n[1 -2 30]\n\n[4  5 -6]\n",
    "%12 = [1, -2, 30; 4, 5, -6]",
    "[ 1 -2 30]\n[ 4  5 -6]",
    "(1, -2, 30)\n(4, 5, -6)",
    "matrix(ZZ, 2, 3, [1,-2,30,4,5,-6])",
    "Out[3]= {{1, -2, 30}, (* second *) {4, 5, -6}}",
    "[[1 -2 30]\n[4 5 -6]\n]",
    "[[1 -2 30][4 5 -6]]",
    "array([[ 1, -2, 30],\n       [ 4,  5, -6]], dtype=int64)",
    "np.array([[ 1., -2., 30.], [np.int64(4), 5., -6.]])",
    "1.000e+00 -2.000e+00 3.000e+01\n4.000e+00 5.000e+00 -6.000e+00",
    "1 -2 30\n4 5 -6",
    "1,-2,30\n4, 5, -6\n",
    "\"1\";\"-2\";\"30\"\n4;5;-6",
    "1\t-2\t30\n4\t5\t-6\t\n",
    "\t1\t-2\t30\n\t4\t5\t-6",
    ",,\n1,-2,30\n4,5,-6\n,,\n",
    "1 –2 30\n4 5 –6",
    "```text\n1 -2 3\\\n0\n4 5 -6\n```",
    "Matrix(IntegerRing(), 2, 3, [1,-2,30,4,5,-6])",
    "matrix(QQ, 2, [1,-2,30,4,5,-6])",
    "array([[1,-2,30],[4,5,-6]], shape=(2, 3))",
    "Out[3]//MatrixForm= 1 -2 30\n4 5 -6",
    "# a comment\n\n% another\n+1 \u{2212}2\u{a0}30 // more\n\\\\ and GP's\n4 /* five */ 5 -6 # last",
];

#[test]
fn every_notation_gives_the_same_matrix() {
    for text in MATRICES {
        let operand: Operand = text.parse().unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (operand.matrix(), operand.skipped()),
            (Ok(Matrix::from(MATRIX)), &[][..]),
            "{text}"
        );
    }
}

#[test]
fn every_way_of_saving_gives_the_same_matrix() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for text in MATRICES {
        let (marked, windows) =
            (format!("\u{feff}{text}"), format!("\r\n{}\r\n\r\n", text.replace('\n', "\r\n")));
        let utf32 = marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
        let files = [
            marked.clone().into_bytes(),
            windows.into_bytes(),
            text.replace("\\\n", "").replace('\n', "\r").into_bytes(),
            utf32,
        ];
        for bytes in files.into_iter().chain([
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
        ]) {
            assert_eq!(
                Operand::from_bytes(&bytes).and_then(|operand| operand.matrix()),
                Ok(Matrix::from(MATRIX)),
                "{text}"
            );
        }
    }
    assert_eq!(Operand::from_bytes(b"R\xe9seau\n1\xa02").unwrap().vector(), Ok(vec![1, 2]));
}

#[test]
fn titles_and_headers_are_reported() {
    for title in [
        "Gram matrix of E8",
        "x,y,z",
        "x1 x2 x3",
        "Table 1: a basis",
        "sep=;",
        "sage: A",
        "? m = [1,2;3,4]",
        "2 x 3 matrix of integers",
        "n = 3",
        "-----",
        "2×3 Matrix{Int64}:",
        "? A=[1,2;3,4]",
        "Matrix,,",
    ] {
        for text in ["1 -2 30\n4 5 -6", "[1 -2 30]\n[4 5 -6]"] {
            let operand: Operand = format!("\n{title}\n\n{text}")
                .parse()
                .unwrap_or_else(|error| panic!("{title}: {error}"));
            assert_eq!(
                (operand.matrix(), operand.skipped()),
                (Ok(Matrix::from(MATRIX)), &[(2, title.to_owned())][..])
            );
        }
    }
}

#[test]
fn the_catalogue() {
    for section in ["3 0\n2\n-1 2\n0 -1\n2", "3 3\n2 -1 0\n-1 .200000000000E+01 -1\n0 -1 2"] {
        let text =
            format!("%NAME\nA3\n%DIMENSION\n3\n%BASIS\n3 4\n.5 .5\n%GRAM\n{section}\n%DET\n4\n");
        assert_eq!(text.parse(), Ok(Matrix::from([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])));
    }
}

#[test]
fn vectors_and_single_numbers() {
    for text in [
        "[1,2]",
        "[1,2]~",
        "(1, 2,)",
        "1 2",
        "1\n2",
        "Mat([1,2])",
        "[1;2]",
        "[1\n 2]",
        "Col([1,2])",
        "vector(ZZ, [1,2])",
    ] {
        assert_eq!(text.parse::<Operand>().unwrap().vector(), Ok(vec![1, 2]), "{text}");
    }
    for text in ["-7", " \u{2212}7\n", "%1 = -7", "D = -7", "Mat(-7)", "-7.000", "-70e-1"] {
        assert_eq!(text.parse::<Operand>().unwrap().integer(), Ok(-7), "{text}");
    }
    assert_eq!("Mat([1,2]~)".parse(), Ok(Matrix::from([[1], [2]])));
    assert_eq!("[;]".parse::<Matrix<i64>>().unwrap().row_count(), 0);
}

pub const FORMS: &[&str] = &[
    "[5,-1,27]",
    "(5, -1, 27)",
    "<5,-1,27>",
    "Qfb(5, -1, 27)",
    "%3 = Qfb(5, -1, 27)",
    "5 -1 27",
    "5*x^2 - x*y + 27*y^2",
    "27y^2+5x^2-xy",
    "5 x**2 + -1*y*x + 27 y**2",
    "Q(x,y) = 5x² − xy + 27y²",
    "6*x*x - x^2 - x*y + 27*y^2",
    "5·x² - x·y\n + 27y²",
    "f(x, y) = 5x^2-xy+27y^2",
    "A title\n5X^2-XY+27Y^2",
];

#[test]
fn forms_and_their_relatives() {
    for text in FORMS {
        assert_eq!(text.parse(), Ok(QuadraticForm::new(5, -1, 27)), "{text}");
    }
    assert_eq!(
        ("xy".parse(), "-y^2".parse()),
        (Ok(QuadraticForm::new(0, 1, 0)), Ok(QuadraticForm::new(0, 0, -1)))
    );
    for text in [
        "[1,2,3,4,5,6,7,8]",
        "[1,2,3,4;5,6,7,8]",
        "[[[1,2],[3,4]],[[5,6],[7,8]]]",
        "1 2 3 4 5 6 7 8",
    ] {
        assert_eq!(text.parse(), Ok(Cube([1, 2, 3, 4, 5, 6, 7, 8])), "{text}");
    }
    assert_eq!("[Qfb(1,2,3), \"x^2\"]".parse(), Ok(FormPair([[1, 2, 3].into(), [1, 0, 0].into()])));
    let matrices = "[[0,1,2,3;-1,0,4,5;-2,-4,0,6;-3,-5,-6,0], [0,0,0,0,0,1]]";
    assert_eq!(matrices.parse(), Ok(AlternatingPair([[1, 2, 3, 4, 5, 6], [0, 0, 0, 0, 0, 1]])));
}

#[test]
fn display_reads_back() {
    let rng = &mut Rng::with_seed(1);
    for (rows, columns) in (0..4).flat_map(|rows| (0..4).map(move |columns| (rows, columns))) {
        let x = sized_matrix(rng, rows, columns, 100);
        assert_eq!(x.to_string().parse().as_ref(), Ok(&x));
        if let Ok(y) = Multivector::<BigInt>::wedge(&x) {
            assert_eq!(y.to_string().parse(), Ok(y));
        }
    }
}

/// These strings are the stored format.
#[cfg(feature = "serde")]
#[test]
fn serde_keeps_every_digit() {
    let values = (
        Matrix::from([[i128::MIN]]),
        QuadraticForm::new(1, 2, 3),
        Multivector::new(3, 2, vec![4, 5, 6]).unwrap(),
        Cube([0; 8]),
    );
    let json = r#"["[[-170141183460469231731687303715884105728]]","[1,2,3]","Multivector(3,2,[4,5,6])","[0,0,0,0,0,0,0,0]"]"#;
    assert_eq!(serde_json::to_string(&values).unwrap(), json);
    assert_eq!(serde_json::from_str(json).ok(), Some(values));
    assert!(serde_json::from_str::<Matrix<i8>>("\"[[128]]\"").is_err());
}
