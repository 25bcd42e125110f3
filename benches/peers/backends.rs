//! The backends beside each other and the peers, as a table and as `docs/backends.svg`.

use std::fmt::Write;

use algebra::binary::{ClassGroup, Composition, QuadraticForm, ReducedForm};
use algebra::{BigInt, ExteriorPower, Form, Integer, Matrix, Multivector, adjoint};

use crate::common::*;
use crate::ffi::{self, Chain};
use crate::forms::{advance, discriminant};
use crate::kernels::{flint, to_pari};
use crate::timing::*;

const CASES: [&str; 8] = [
    "wedge (6,3), generated",
    "wedge (6,3), run time",
    "invert (4,3), generated",
    "invert (4,3), run time",
    "adjoint (6,3), generated",
    "adjoint (6,3), run time",
    "compose 59 bits, ReducedForm",
    "compose 59 bits, QuadraticForm",
];

fn start() -> [ReducedForm; 2] {
    generic_forms(&ClassGroup::new(&discriminant(59, -1, false, 1)).unwrap())
}

fn backend<Z: Integer>() -> [f64; 8] {
    let (systems, squares) = (matrices::<Z, 3, 6>(64), matrices::<Z, 6, 6>(16));
    let wedges: Vec<Four3<Z>> = matrices::<Z, 1, 4>(1024).into_iter().map(|[y]| Four3(y)).collect();
    let run_time_systems: Vec<Matrix<Z>> = systems.iter().cloned().map(Matrix::from).collect();
    let run_time_squares: Vec<Matrix<Z>> = squares.iter().cloned().map(Matrix::from).collect();
    let run_time_wedges: Vec<Multivector<Z>> = wedges.iter().map(Four3::to_multivector).collect();
    let mut forms: [QuadraticForm<Z>; 2] = start().map(|form| form.to_form().unwrap());
    let mut elements = forms.each_ref().map(|form| start()[0].group().element(form).unwrap());
    race([
        &mut each(&systems, Six3::wedge),
        &mut each(&run_time_systems, Multivector::wedge),
        &mut each(&wedges, Four3::invert),
        &mut each(&run_time_wedges, Multivector::invert),
        &mut each(&squares, Six3::adjoint),
        &mut each(&run_time_squares, |a| adjoint(a, 3)),
        &mut || advance(false, &mut elements, 256),
        &mut each(&[(); 64], |()| forms = [forms[1].clone(), forms[0].compose(&forms[1]).unwrap()]),
    ])
}

/// FLINT for the wedge and the adjoint, and PARI for the rest.
fn peers() -> [f64; 8] {
    let (systems, squares, subsets) =
        (matrices::<i64, 3, 6>(64), matrices::<i64, 6, 6>(16), Six3::<i64>::SUBSETS);
    let duals: Vec<_> = matrices::<i64, 1, 4>(1024)
        .into_iter()
        .map(|[y]| to_pari(&[Four3(y).dual().unwrap()].into()))
        .collect();
    let mut chain = Chain::new(start(), None);
    let times = race([
        &mut flint(&systems, subsets, systems.iter().flat_map(|x| Six3::wedge(x).unwrap().0)),
        &mut each(&duals, |&dual| ffi::hermite(dual, true, false)),
        &mut flint(
            &squares,
            subsets,
            squares.iter().flat_map(|a| Six3::adjoint(a).unwrap().concat()),
        ),
        &mut || chain.advance(false, 256),
    ]);
    std::array::from_fn(|case| times[case / 2])
}

pub fn compare() {
    let columns = [
        ("i64", backend::<i64>()),
        ("i128", backend::<i128>()),
        ("malachite", backend::<BigInt>()),
        #[cfg(feature = "num-bigint")]
        ("num-bigint", backend::<num_bigint::BigInt>()),
        #[cfg(feature = "rug")]
        ("rug", backend::<rug::Integer>()),
        ("FLINT or PARI", peers()),
    ];
    heading(&[&["Case"], &columns.map(|(name, _)| name)[..]].concat());
    for (i, case) in CASES.iter().enumerate() {
        println!("| {case} | {} |", columns.map(|(_, times)| time(times[i])).join(" | "));
    }
    if cfg!(all(feature = "num-bigint", feature = "rug")) {
        std::fs::write(
            concat!(env!("CARGO_MANIFEST_DIR"), "/docs/backends.svg"),
            chart(&columns).unwrap(),
        )
        .unwrap();
    }
}

/// One panel of bars for each case. Each has its own linear scale.
fn chart(columns: &[(&str, [f64; 8])]) -> Result<String, std::fmt::Error> {
    let panel = 18 * columns.len() + 44;
    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 840 {}" font-family="sans-serif" font-size="12">"#,
        4 * panel + 40
    )?;
    writeln!(svg, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    writeln!(
        svg,
        r#"<text x="16" y="24" font-size="15">Time for one operation on small values. Shorter is faster; each panel has its own scale.</text>"#
    )?;
    for (case, title) in CASES.iter().enumerate() {
        let longest = columns.iter().map(|(_, times)| times[case]).fold(0.0, f64::max);
        writeln!(
            svg,
            r#"<g transform="translate({},{})"><text font-weight="bold">{title}</text>"#,
            16 + 420 * (case % 2),
            58 + panel * (case / 2)
        )?;
        for (i, (name, times)) in columns.iter().enumerate() {
            let (y, width, colour) = (
                18 * i + 10,
                230.0 * times[case] / longest,
                if i + 1 == columns.len() { "#999" } else { "#2166ac" },
            );
            write!(
                svg,
                r#"<text x="92" y="{}" text-anchor="end">{name}</text><rect x="98" y="{y}" width="{width:.1}" height="13" fill="{colour}"/>"#,
                y + 11
            )?;
            writeln!(
                svg,
                r#"<text x="{:.1}" y="{}">{}</text>"#,
                width + 103.0,
                y + 11,
                time(times[case])
            )?;
        }
        writeln!(svg, "</g>")?;
    }
    Ok(svg + "</svg>\n")
}
