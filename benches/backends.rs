//! Criterion benchmarks of each backend, on generated and on run-time code.

mod common;

use std::hint::black_box;

use algebra::binary::{ClassGroup, Composition, QuadraticForm};
use algebra::{BigInt, ExteriorPower, Form, Integer, Matrix, Multivector, adjoint};
use common::{Six3, generic_forms, matrices};
use criterion::{Criterion, criterion_group, criterion_main};

fn backend<Z: Integer>(criterion: &mut Criterion, name: &str) {
    fn cycle<T, U>(criterion: &mut Criterion, id: String, inputs: &[T], work: impl Fn(&T) -> U) {
        let mut inputs = inputs.iter().cycle();
        criterion.bench_function(&id, |bencher| {
            bencher.iter(|| inputs.next().map(|input| work(black_box(input))))
        });
    }
    let (systems, squares) = (matrices::<Z, 3, 6>(64), matrices::<Z, 6, 6>(64));
    let wedges: Vec<Six3<Z>> = systems.iter().map(|x| Six3::wedge(x).unwrap()).collect();
    cycle(criterion, format!("wedge (6,3)/generated/{name}"), &systems, Six3::wedge);
    cycle(criterion, format!("invert (6,3)/generated/{name}"), &wedges, Six3::invert);
    cycle(criterion, format!("adjoint (6,3)/generated/{name}"), &squares, Six3::adjoint);

    let systems: Vec<Matrix<Z>> = systems.into_iter().map(Matrix::from).collect();
    let squares: Vec<Matrix<Z>> = squares.into_iter().map(Matrix::from).collect();
    let wedges: Vec<Multivector<Z>> = wedges.iter().map(Six3::to_multivector).collect();
    cycle(criterion, format!("wedge (6,3)/run time/{name}"), &systems, Multivector::wedge);
    cycle(criterion, format!("invert (6,3)/run time/{name}"), &wedges, Multivector::invert);
    cycle(criterion, format!("adjoint (6,3)/run time/{name}"), &squares, |a| adjoint(a, 3));

    let [f, g] = generic_forms(&ClassGroup::new(&(1 - (1i64 << 59))).unwrap());
    let forms: Vec<QuadraticForm<Z>> = (1..=64).map(|e| f.pow(&e).to_form().unwrap()).collect();
    let g: QuadraticForm<Z> = g.to_form().unwrap();
    cycle(criterion, format!("compose, 59 bits/{name}"), &forms, |f| f.compose(&g));
}

fn backends(criterion: &mut Criterion) {
    backend::<i64>(criterion, "i64");
    backend::<i128>(criterion, "i128");
    backend::<BigInt>(criterion, "malachite");
    #[cfg(feature = "num-bigint")]
    backend::<num_bigint::BigInt>(criterion, "num-bigint");
    #[cfg(feature = "rug")]
    backend::<rug::Integer>(criterion, "rug");
}

criterion_group!(benches, backends);
criterion_main!(benches);
