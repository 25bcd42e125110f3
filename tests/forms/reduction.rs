//! Reduction and equivalence, for every kind of form.

use std::collections::HashMap;

use algebra::binary::{Composition, QuadraticForm};
use algebra::{Error, Integer, det};

use crate::common::*;
use crate::{Form, form, on_every_backend, random_pair, small_forms, special};

on_every_backend!(forms_keep_the_exactness_promise);

fn forms_keep_the_exactness_promise<Z: Integer>() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..200 {
        let f: Form = array::<_, 1, 3>(&matrix::<Z>(rng, 1, 3, 1))[0].clone().into();
        let narrow: QuadraticForm<Z> = f.to().unwrap();
        assert_eq!(narrow.reduce(), f.reduce().unwrap().to());
        assert_eq!(narrow.is_reduced(), f.is_reduced());
        assert_exact(
            narrow.discriminant().map(|d| vec![d]),
            &[&f.b * &f.b - big(4) * &f.a * &f.c],
            &f,
        );
        let point = [1, -1].map(|x| Z::from_integer(x).unwrap());
        assert_exact(
            narrow.evaluate(&point[0], &point[1]).map(|v| vec![v]),
            &[&f.a - &f.b + &f.c],
            &f,
        );
        assert_eq!(narrow.pow(&-3), f.pow(&-3).and_then(|power| power.to()));
        let (g, h) = random_pair(rng, 2 * width::<Z>() - 2);
        if let (Ok(narrow_g), Ok(narrow_h)) = (g.to::<Z>(), h.to::<Z>()) {
            assert_eq!(narrow_g.compose(&narrow_h), g.compose(&h).unwrap().to());
            assert_eq!(narrow_g.compose_raw(&narrow_h), g.compose_raw(&h).unwrap().to());
        }
    }
}

#[test]
fn reduction_picks_one_cycle_from_each_class() {
    let rng = &mut Rng::with_seed(2);
    for f in small_forms(7) {
        let g = f.transform(&special(rng, 3)).unwrap();
        let (reduced, matrix) = g.reduce_with_transform().unwrap();
        assert!(reduced.is_reduced() && det(&matrix).unwrap() == 1, "{g}");
        assert_eq!(
            (g.transform(&matrix).unwrap(), g.reduce().unwrap()),
            (reduced.clone(), reduced.clone())
        );
        let cycle = f.cycle().unwrap();
        assert!(cycle.contains(&reduced) && cycle.iter().all(Form::is_reduced), "{f}");
        assert_eq!(f.is_reduced(), cycle.contains(&f));
        assert_eq!(f.transform(&f.equivalence(&g).unwrap().unwrap()).unwrap(), g);

        let mirror = g.transform(&[[big(0), big(1)], [big(1), big(0)]]).unwrap();
        let improper = f.improper_equivalence(&mirror).unwrap().unwrap();
        assert_eq!((f.transform(&improper).unwrap(), det(&improper).unwrap()), (mirror, big(-1)));
    }
}

#[test]
fn equivalence_agrees_with_a_search_for_matrices() {
    let entries = || -9i64..=9;
    let rows = entries().flat_map(|p| entries().map(move |q| [p, q])).collect::<Vec<_>>();
    let matrices: Vec<[[i64; 2]; 2]> = rows
        .iter()
        .flat_map(|&u| rows.iter().map(move |&v| [u, v]))
        .filter(|[[p, q], [r, s]]| p * s - q * r == 1)
        .collect();
    let mut by_discriminant: HashMap<i64, Vec<QuadraticForm<i64>>> = HashMap::new();
    small_forms(2)
        .map(|f| f.to::<i64>().unwrap())
        .for_each(|f| by_discriminant.entry(f.discriminant().unwrap()).or_default().push(f));
    for forms in by_discriminant.values() {
        for f in forms {
            let orbit: Vec<_> =
                matrices.iter().map(|matrix| f.transform(matrix).unwrap()).collect();
            forms
                .iter()
                .for_each(|g| assert_eq!(f.is_equivalent(g), Ok(orbit.contains(g)), "{f} {g}"));
        }
    }
}

#[test]
fn inputs_that_tripped_other_systems() {
    assert!(form(1, 0, -12803670798473145526212263673856).reduce().unwrap().is_reduced());
    assert_eq!(form(-225, -743, -743).reduce(), Ok(form(-157, -157, -225)));
    for (f, g) in [
        (form(3, 4, -2), form(-2, 4, 3)),
        (form(-2, 4, 3), form(3, 4, -2)),
        (form(0, 2, 0), form(0, 2, 0)),
    ] {
        assert_eq!(f.transform(&f.equivalence(&g).unwrap().unwrap()), Ok(g));
    }
    assert!(!form(0, 3, 2).is_reduced() && !form(3, 3, 0).is_reduced());
}

#[test]
fn a_long_cycle_gives_a_witness_or_a_refusal() {
    // The fundamental unit at this discriminant has norm −1, and over a thousand digits.
    let f = form(1, 1, -2_500_030);
    let g = form(-1, 1, 2_500_030);
    assert_eq!(f.transform(&f.equivalence(&g).unwrap().unwrap()), Ok(g));
    let huge = QuadraticForm::new(big(3), big(1), -parse(&"1234567891".repeat(60)));
    assert!(matches!(huge.cycle(), Err(Error::CycleTooLong { .. })));
}
