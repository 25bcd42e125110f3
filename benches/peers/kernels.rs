//! The exterior kernels and the Hermite form.

use std::hint::black_box;

use algebra::{
    BigInt, ExteriorPower, Form, Integer, Matrix, Multivector, Shape, adjoint, hermite_form,
};

use crate::common::*;
use crate::ffi::{self, Gen, Minors, gp};
use crate::timing::*;

/// A dependent multiplication takes three cycles on every current x86 core.
fn cycle() -> f64 {
    let chain = &mut || {
        black_box((0..100_000).fold(black_box(3u64), |x, _| x.wrapping_mul(x)));
        300_000
    };
    race([chain])[0]
}

/// The products in Laplace expansion, where each wedge of j rows is made `uses(j)` times.
fn products(n: usize, k: usize, uses: impl Fn(usize) -> usize) -> f64 {
    (2..=k).map(|j| uses(j) * j * Shape::new(n, j).unwrap().coordinate_count()).sum::<usize>()
        as f64
}

/// FLINT on the minors with these rows, for each matrix. Its answers must be `expected`.
pub fn flint<'a, const M: usize, const N: usize, const K: usize>(
    inputs: &'a [[[i64; N]; M]],
    columns: &'a [[usize; K]],
    expected: impl Iterator<Item: Integer>,
) -> impl FnMut() -> usize + 'a {
    let (rows, mut minors, mut answers) =
        (if M == K { &columns[..1] } else { columns }, Minors::<K>::new(), Vec::new());
    for (a, i, j) in inputs
        .iter()
        .flat_map(|a| rows.iter().flat_map(move |i| columns.iter().map(move |j| (a, i, j))))
    {
        minors.compute(a, i, j);
        answers.push(minors.value());
    }
    assert!(expected.map(|minor| minor.to::<i128>().unwrap()).eq(answers));
    each(inputs, move |a| {
        rows.iter().for_each(|i| columns.iter().for_each(|j| minors.compute(a, i, j)))
    })
}

fn row<Z>(case: String, [ours, peer]: [f64; 2], target: f64, limit: f64) {
    println!(
        "| {case} | `{}` | {} | {} | {} | {} |",
        std::any::type_name::<Z>(),
        time(ours),
        time(peer),
        at_least(peer / ours, target),
        at_most(ours / limit, 1.5)
    );
}

fn wedge_row<
    Z: Integer,
    P: ExteriorPower<K, Scalar = Z, Vector = [Z; N]>,
    const N: usize,
    const K: usize,
>(
    count: usize,
    target: f64,
    cycle: f64,
) {
    let (ours, theirs) = (matrices::<Z, K, N>(count), matrices::<i64, K, N>(count));
    let peer = &mut flint(
        &theirs,
        P::SUBSETS,
        ours.iter().flat_map(|x| P::wedge(x).unwrap().to_multivector().into_coordinates()),
    );
    row::<Z>(
        format!("wedge ({N},{K})"),
        race([&mut each(&ours, P::wedge), peer]),
        target,
        cycle * products(N, K, |_| 1),
    );
}

fn adjoint_row<Z: Integer, P, const N: usize, const K: usize, const LEN: usize>(
    count: usize,
    target: f64,
    cycle: f64,
) where
    P: ExteriorPower<K> + Form<[[Z; N]; N], Adjoint = [[Z; LEN]; LEN]>,
{
    let (ours, theirs) = (matrices::<Z, N, N>(count), matrices::<i64, N, N>(count));
    let peer =
        &mut flint(&theirs, P::SUBSETS, ours.iter().flat_map(|a| P::adjoint(a).unwrap().concat()));
    let limit = cycle * products(N, K, |j| Shape::new(N - K + j, j).unwrap().coordinate_count());
    row::<Z>(
        format!("adjoint ({N},{K})"),
        race([&mut each(&ours, P::adjoint), peer]),
        target,
        limit,
    );
}

pub fn against_flint() {
    let cycle = cycle();
    heading(&[
        "Case",
        "Type",
        "Ours",
        "FLINT",
        "Faster by",
        "Target",
        "Cycles a product",
        "Target",
    ]);
    wedge_row::<i32, Four2<i32>, 4, 2>(256, 10.0, cycle);
    wedge_row::<i64, Six3<i64>, 6, 3>(64, 20.0, cycle);
    wedge_row::<i64, Eight4<i64>, 8, 4>(64, 30.0, cycle);
    wedge_row::<i128, Twelve6<i128>, 12, 6>(8, 50.0, cycle);
    adjoint_row::<i32, Four2<i32>, 4, 2, 6>(256, 10.0, cycle);
    adjoint_row::<i64, Six3<i64>, 6, 3, 20>(64, 20.0, cycle);
    adjoint_row::<i64, Eight4<i64>, 8, 4, 70>(8, 30.0, cycle);
    println!("\nA cycle is {}.", time(cycle));
}

fn path_rows<Z: Integer, P, const N: usize, const K: usize>(with_run_time: bool)
where
    P: ExteriorPower<K, Scalar = Z, Vector = [Z; N]> + Form<[[Z; N]; N]> + Clone + PartialEq,
{
    let (systems, squares, name) =
        (matrices::<Z, K, N>(256), matrices::<Z, N, N>(16), std::any::type_name::<Z>());
    let print = |case: &str, [ours, other]: [f64; 2], target: f64| {
        println!(
            "| {case}, ({N},{K}) on `{name}` | {} | {} | {} |",
            time(ours),
            time(other),
            at_least(other / ours, target)
        )
    };
    if with_run_time {
        let (rows, matrices): (Vec<Matrix<Z>>, Vec<Matrix<Z>>) = (
            systems.iter().cloned().map(Matrix::from).collect(),
            squares.iter().cloned().map(Matrix::from).collect(),
        );
        print(
            "generated against run-time wedge",
            race([&mut each(&systems, P::wedge), &mut each(&rows, Multivector::wedge)]),
            2.0,
        );
        print(
            "generated against run-time adjoint",
            race([&mut each(&squares, P::adjoint), &mut each(&matrices, |a| adjoint(a, K))]),
            2.0,
        );
    }
    let (mut lanes, mut singles, all) =
        (vec![P::zero(); 256], vec![P::zero(); 256], [&systems[..]; 16]);
    let one_by_one = |systems: &&[[[Z; N]; K]]| {
        systems
            .iter()
            .zip(black_box(&mut singles))
            .try_for_each(|(x, y)| P::wedge(x).map(|wedge| *y = wedge))
    };
    let times = race([
        &mut each(&all, |systems| P::wedge_slice(systems, black_box(&mut lanes))),
        &mut each(&all, one_by_one),
    ]);
    assert!(lanes == singles);
    print("`wedge_slice` against a loop", times.map(|time| time / 256.0), 2.5);
}

pub fn against_ourselves() {
    heading(&["Case", "First", "Second", "Ratio", "Target"]);
    path_rows::<i32, Four2<i32>, 4, 2>(true);
    path_rows::<i64, Six3<i64>, 6, 3>(true);
    path_rows::<i64, Eight4<i64>, 8, 4>(false);
    let systems = matrices::<i32, 2, 4>(256);
    // A release build does not check this for overflow.
    let plain = |&[[a, b, c, d], [p, q, r, s]]: &[[i32; 4]; 2]| {
        [a * q - b * p, a * r - c * p, a * s - d * p, b * r - c * q, b * s - d * q, c * s - d * r]
    };
    assert!(systems.iter().all(|x| Four2::wedge(x) == Ok(Four2(plain(x)))));
    let [ours, unchecked] = race([&mut each(&systems, Four2::wedge), &mut each(&systems, plain)]);
    println!(
        "| exact against plain unchecked wedge, (4,2) on `i32` | {} | {} | {} |",
        time(ours),
        time(unchecked),
        at_most(ours / unchecked, 1.3)
    );
}

/// PARI's matrix with these rows.
pub fn to_pari<Z: Integer>(rows: &Matrix<Z>) -> Gen {
    gp(format!("matconcat({rows}~)"))
}

/// Section 2.2: the kernel of the dual is in the transform of its Hermite form.
fn inversion_row<
    P: ExteriorPower<K, Scalar = i64, Vector = [i64; N], Coordinates = [i64; N]>,
    const N: usize,
    const K: usize,
>() {
    let wedges: Vec<P> =
        matrices::<i64, 1, N>(1024).into_iter().map(|[y]| P::from_coordinates(y)).collect();
    let duals: Vec<Gen> = wedges.iter().map(|y| to_pari(&[y.dual().unwrap()].into())).collect();
    for (y, &dual) in wedges.iter().zip(&duals) {
        let kernel: Matrix<i64> =
            gp(format!("{}[2][,1..{K}]~", ffi::hermite(dual, true, true).unwrap()))
                .to_string()
                .parse()
                .unwrap();
        assert_eq!(hermite_form(&kernel), algebra::saturate(&y.invert().unwrap()));
    }
    let [ours, peer] = race([
        &mut each(&wedges, P::invert),
        &mut each(&duals, |&dual| ffi::hermite(dual, true, false)),
    ]);
    println!(
        "| invert ({N},{K}) | {} | {} | {} |",
        time(ours),
        time(peer),
        at_least(peer / ours, 10.0)
    );
}

pub fn against_pari() {
    heading(&["Case", "Ours", "PARI's `mathnf`", "Faster by", "Target"]);
    inversion_row::<Four3<i64>, 4, 3>();
    inversion_row::<Eight7<i64>, 8, 7>();
    let mut rng = fastrand::Rng::with_seed(1);
    for (n, count) in [(10, 32), (50, 2)] {
        let inputs: Vec<Matrix<BigInt>> = (0..count)
            .map(|_| Matrix::new(n, n, (0..n * n).map(|_| rng.i16(..).into()).collect()).unwrap())
            .collect();
        // PARI's form is by columns, and starts from the other corner.
        let flipped = |m: &Matrix<BigInt>| {
            Matrix::new(n, n, m.transpose().entries().iter().rev().cloned().collect()).unwrap()
        };
        let theirs: Vec<Gen> = inputs.iter().map(|m| to_pari(&flipped(m))).collect();
        for (m, &x) in inputs.iter().zip(&theirs) {
            assert_eq!(
                ffi::hermite(x, false, true).unwrap().to_string().parse(),
                Ok(flipped(&hermite_form(m).unwrap()))
            );
        }
        let [ours, peer] = race([
            &mut each(&inputs, hermite_form),
            &mut each(&theirs, |&x| ffi::hermite(x, false, false)),
        ]);
        println!(
            "| Hermite form, {n}×{n}, 16 bits | {} | {} | {} |",
            time(ours),
            time(peer),
            at_least(peer / ours, 0.5)
        );
    }
}
