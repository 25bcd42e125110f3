//! One suite for Gauss's law and Bhargava's five.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use algebra::binary::{ClassGroup, Composition, QuadraticForm};
use algebra::cube::{AlternatingPair, BinaryCubic, Cube, FormPair, Trivector};
use algebra::{BigInt, Error, Integer};

use crate::common::*;
use crate::{Form, on_every_backend, special};

const DISCRIMINANTS: [i64; 16] =
    [-3, -4, -12, -23, -31, -84, -108, -3299, 1, 5, 8, 25, 49, 136, 229, 316];

/// Primitive forms of every class, negative definite ones too.
fn forms(d: i64) -> Vec<Form> {
    let forms: Vec<Form> = ClassGroup::new(&d).unwrap().reduced_forms().unwrap();
    forms.iter().flat_map(|f| [f.clone(), QuadraticForm::new(-&f.a, f.b.clone(), -&f.c)]).collect()
}

pub fn cubics(d: i64, bound: i64) -> Vec<BinaryCubic<BigInt>> {
    let range = move || -bound..=bound;
    let all = range().flat_map(|a| {
        range().flat_map(move |b| (0..=bound).flat_map(move |c| range().map(move |e| [a, b, c, e])))
    });
    let wanted = all
        .filter(|[a, b, c, e]| (b * c - a * e).pow(2) - 4 * (b * b - a * c) * (c * c - b * e) == d);
    wanted
        .map(|entries| BinaryCubic(entries.map(BigInt::from)))
        .filter(Composition::is_projective)
        .collect()
}

/// `sample` gives projective objects of a discriminant, and `disguise` applies the group action.
fn check_axioms<L>(
    sample: impl Fn(i64, &mut Rng) -> Vec<L>,
    disguise: impl Fn(&L, &mut Rng) -> L,
    rounds: usize,
) where
    L: Composition<Scalar = BigInt> + Display + Debug + PartialEq + FromStr<Err = Error>,
{
    let rng = &mut Rng::with_seed(1);
    let same = |x: &L, y: &L| assert!(x.is_equivalent(y).unwrap(), "{x} {y}");
    for d in DISCRIMINANTS {
        let (one, mut elements) = (L::identity(&d).unwrap(), sample(d, rng));
        elements.push(L::identity(&d).unwrap());
        for _ in 0..rounds {
            let [x, y, z] =
                std::array::from_fn(|_| disguise(&elements[rng.usize(..elements.len())], rng));
            let xy = x.compose(&y).unwrap();
            assert!(
                x.is_projective() && xy.is_projective() && xy.discriminant().unwrap() == d,
                "{x} {y}"
            );
            same(&x, &disguise(&x, rng));
            same(&xy, &disguise(&y, rng).compose(&x).unwrap());
            same(&xy.compose(&z).unwrap(), &x.compose(&y.compose(&z).unwrap()).unwrap());
            same(&x.compose(&one).unwrap(), &x);
            same(&x.compose(&x.inverse().unwrap()).unwrap(), &one);
            same(
                &x.pow(&-2).unwrap().compose(&xy).unwrap(),
                &y.compose(&x.inverse().unwrap()).unwrap(),
            );
            assert_eq!(xy.is_equivalent(&x), y.is_equivalent(&one));
            assert_eq!(x.to_string().parse(), Ok(x));
        }
        assert_eq!(
            one.compose(&L::identity(&(d - 400)).unwrap()),
            Err(Error::UnequalDiscriminants { left: d.into(), right: (d - 400).into() })
        );
    }
    assert_eq!(L::identity(&7), Err(Error::NotADiscriminant { value: big(7) }));
}

fn cubes(d: i64, rng: &mut Rng) -> Vec<Cube<BigInt>> {
    let forms = forms(d);
    forms.iter().map(|f| Cube::from_forms(f, rng.choice(&forms).unwrap()).unwrap()).collect()
}

#[test]
fn gauss() {
    check_axioms(|d, _| forms(d), |x, rng| x.transform(&special(rng, 2)).unwrap(), 20);
}

#[test]
fn cube() {
    check_axioms(
        cubes,
        |x, rng| x.transform(&std::array::from_fn(|_| special(rng, 2))).unwrap(),
        12,
    );
}

#[test]
fn binary_cubic() {
    check_axioms(|d, _| cubics(d, 12), |x, rng| x.transform(&special(rng, 2)).unwrap(), 8);
}

#[test]
fn form_pair() {
    let pairs = |d, _: &mut Rng| forms(d).iter().map(|f| FormPair::from_form(f).unwrap()).collect();
    check_axioms(pairs, |x, rng| x.transform(&special(rng, 2), &special(rng, 2)).unwrap(), 10);
}

#[test]
fn alternating_pair() {
    let pairs = |d, rng: &mut Rng| cubes(d, rng).iter().map(AlternatingPair::from_cube).collect();
    check_axioms(pairs, |x, rng| x.transform(&special(rng, 2), &special(rng, 1)).unwrap(), 10);
}

#[test]
fn trivector() {
    let images = |d, rng: &mut Rng| cubes(d, rng).iter().map(Trivector::from_cube).collect();
    check_axioms(images, |x, rng| x.transform(&special(rng, 1)).unwrap(), 1);
}

on_every_backend!(a_discriminant_need_not_fit_the_type);

fn a_discriminant_need_not_fit_the_type<Z: Integer>() {
    let cube = Cube([3, -2, 5, 1, 4, 7, -1, 6].map(BigInt::from));
    let narrow = cube.to::<Z>().unwrap();
    assert!(cube.discriminant().unwrap().to::<i8>().is_err());
    assert_eq!(narrow.compose(&narrow), cube.compose(&cube).unwrap().to());
    assert_eq!(
        narrow.compose(&narrow.inverse().unwrap()),
        cube.compose(&cube.inverse().unwrap()).unwrap().to()
    );
    assert_eq!(narrow.discriminant().ok(), cube.discriminant().unwrap().to().ok());
}

#[test]
fn operands_outside_the_group_are_refused() {
    let cube = Cube([2, 0, 0, 2, 0, 1, 1, 1]);
    let message = cube.compose(&cube).unwrap_err().to_string();
    assert_eq!(
        message,
        "the cube [2,0,0,2,0,1,1,1] is not projective: its form Q2 = [-2,2,2] has content 2"
    );
    assert!(matches!(
        AlternatingPair::from_cube(&cube).inverse(),
        Err(Error::NotProjective { .. })
    ));
    assert!(matches!(Trivector::from_cube(&cube).inverse(), Err(Error::NotProjective { .. })));
    assert!(matches!(
        FormPair::from_cube(&cube).unwrap().inverse(),
        Err(Error::NotProjective { .. })
    ));
    assert!(matches!(BinaryCubic([2, 0, 2, 2]).pow(&2), Err(Error::NotProjective { .. })));
    assert!(matches!(Cube::<i64>::identity(&0), Err(Error::Domain { .. })));
    assert!(matches!(
        FormPair([QuadraticForm::new(1, 1, 1); 2]).discriminant(),
        Err(Error::Domain { .. })
    ));
    assert!(matches!(cube.transform(&[[[1, 0], [0, -1]]; 3]), Err(Error::Domain { .. })));
}
