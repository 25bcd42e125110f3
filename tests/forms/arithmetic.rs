//! Theorem 3.3, and NUCOMP against it and against PARI.

use algebra::binary::{ClassGroup, Composition, QuadraticForm};
use algebra::cube::Cube;
use algebra::{BigInt, Error, Euclidean};

use crate::common::*;
use crate::{Form, form, form_of, random_pair, small_forms};

#[test]
fn theorem_3_3_and_the_bilinear_map() {
    let rng = &mut Rng::with_seed(1);
    let mut degenerate = 0;
    for round in 0..2000 {
        let (f, g) = random_pair(rng, [4, 8, 20, 140][round % 4]);
        let (h, cube) = (f.compose_raw(&g).unwrap(), Cube::from_forms(&f, &g).unwrap());
        assert_eq!(
            cube.forms().unwrap(),
            [QuadraticForm::new(h.c.clone(), h.b.clone(), h.a.clone()), f.clone(), g.clone()]
        );
        if f.a != 0 && g.a != 0 {
            let [x1, x2, ..] = &cube.0;
            assert_eq!(*x1, f.a.try_gcd(&g.a).unwrap().try_gcd(&((&f.b + &g.b) / big(2))).unwrap());
            assert_eq!((&h.a, &h.b), (&(&f.a * &g.a / x1 / x1), &(&f.b + big(2) * &f.a * x2 / x1)));
        } else {
            degenerate += 1;
        }
        let [x, y, z, w] = std::array::from_fn(|_| random_big(rng, 10));
        let [u, v] = f
            .bilinear_map(&g)
            .unwrap()
            .map(|m| &m[0] * &x * &z + &m[1] * &x * &w + &m[2] * &y * &z + &m[3] * &y * &w);
        assert_eq!(
            f.evaluate(&x, &y).unwrap() * g.evaluate(&z, &w).unwrap(),
            h.evaluate(&u, &v).unwrap()
        );
    }
    assert!(degenerate > 50);
}

/// For D > 0 the two reduced forms need not be equal, but they are neighbours in their cycle.
fn assert_same_class(fast: &Form, slow: &Form) {
    assert!(fast.is_reduced() && fast.is_equivalent(slow).unwrap(), "{fast} {slow}");
}

#[test]
fn nucomp_is_theorem_3_3_and_reduction() {
    let rng = &mut Rng::with_seed(2);
    for bits in (4..280).chain([384, 512, 1000, 4096, 5000]) {
        for _ in 0..4 {
            let (mut f, mut g) = random_pair(rng, bits);
            for _ in 0..6 {
                let (composite, square) = (f.compose(&g).unwrap(), g.pow(&2).unwrap());
                assert_same_class(
                    &composite,
                    &f.reduce().unwrap().compose_raw(&g.reduce().unwrap()).unwrap(),
                );
                assert_same_class(&square, &g.compose_raw(&g).unwrap());
                (f, g) = (square, composite);
            }
        }
    }
}

#[test]
fn nucomp_on_every_small_pair() {
    let forms: Vec<(BigInt, Form)> = small_forms(6)
        .filter(Form::is_primitive)
        .map(|f| (f.discriminant().unwrap(), f))
        .filter(|(_, f)| f.is_reduced())
        .collect();
    for ((_, f), (_, g)) in
        forms.iter().flat_map(|f| forms.iter().filter(|g| g.0 == f.0).map(move |g| (f, g)))
    {
        assert_same_class(&f.compose(g).unwrap(), &f.compose_raw(g).unwrap());
    }
}

/// Forms with a tiny first coefficient and a huge last one take every unusual branch.
#[test]
fn nucomp_on_lopsided_forms() {
    let rng = &mut Rng::with_seed(3);
    for (bits, sign) in (20..300).step_by(3).flat_map(|bits| [(bits, -1), (bits + 1, 1)]) {
        let d = (BigInt::from(random_big(rng, bits).unsigned_abs_ref()) * big(sign)) * big(4 * 105)
            + big([1, 4][bits as usize % 2]);
        let group = ClassGroup::new(&d).unwrap();
        let primes: Vec<_> =
            [2, 3, 5, 7, 11, 13].into_iter().filter_map(|p| group.prime_form(p).ok()).collect();
        let mut x = group.identity();
        for _ in 0..40 {
            let y = rng.choice(&primes).unwrap().pow(&rng.i8(-4..9));
            let expected =
                x.to_form::<BigInt>().unwrap().compose_raw(&y.to_form().unwrap()).unwrap();
            x = if rng.bool() { x.compose(&y) } else { y.compose(&x) }.unwrap();
            assert_same_class(&x.to_form().unwrap(), &expected);
        }
        assert!(x.compose(&x.inverse()).unwrap().is_equivalent(&group.identity()).unwrap());
    }
}

#[test]
fn agreement_with_pari() {
    for row in vectors(include_str!("../vectors/composition.txt")) {
        let (f, g) = (form_of(&row[..3]), form_of(&row[3..6]));
        assert_eq!(f.compose(&g), Ok(form_of(&row[6..9])));
        assert_eq!(f.pow(&row[9]), Ok(form_of(&row[10..])));
    }
}

#[test]
fn powers_with_every_window_width() {
    let rng = &mut Rng::with_seed(4);
    let f = ClassGroup::new(&-9_999_991).unwrap().prime_form(2).unwrap();
    let order = big(f.order().unwrap().into());
    let mut powers = vec![f.group().identity()];
    (0..f.order().unwrap() as usize).for_each(|i| powers.push(powers[i].compose(&f).unwrap()));
    for bits in (0..400).chain([900, 2400]) {
        let e = entry(rng, bits);
        assert_eq!(
            f.pow(&e),
            powers[usize::try_from(&e.try_div_rem(&order).unwrap().1).unwrap()],
            "{e}"
        );
    }
}

#[test]
fn a_long_chain_allocates_nothing() {
    for (bits, sign) in
        [32u64, 64, 118, 130, 248, 256, 1024].into_iter().flat_map(|bits| [(bits, -1), (bits, 1)])
    {
        let d = (big(1) << bits) * big(sign) + big(8 * 12345 + 1);
        let mut f = ClassGroup::new(&d).unwrap().prime_form(2).unwrap().pow(&i128::MAX);
        let mut g = f.square();
        let mut chain = || {
            for _ in 0..300 {
                f.compose_assign(&g).unwrap();
                g.square_assign();
            }
        };
        chain();
        assert_eq!(allocation_counter::measure(chain).count_total, 0, "{d}");
    }
}

#[test]
fn errors_carry_the_values() {
    let message = |error: Error| error.to_string();
    assert_eq!(
        form(1, 1, 1).compose(&form(1, 0, 1)).map_err(message),
        Err("the discriminants differ: -3 and -4".into())
    );
    assert_eq!(
        form(2, 2, 2).pow(&2).map_err(message),
        Err("the form [2,2,2] is not primitive: its content is 2".into())
    );
    assert_eq!(ClassGroup::new(&-5), Err(Error::NotADiscriminant { value: big(-5) }));
    let (group, other) =
        (ClassGroup::new(&-36).unwrap(), ClassGroup::new(&(big(-36) - (big(1) << 200u8))).unwrap());
    assert!(matches!(
        group.identity().compose(&other.identity()),
        Err(Error::UnequalDiscriminants { .. })
    ));
    assert!(matches!(group.element(&form(-1, 0, -9)), Err(Error::Domain { .. })));
    assert!(matches!(group.prime_form(9), Err(Error::Domain { .. })));
    assert!(
        [3, 7].into_iter().all(|p| matches!(group.prime_form(p), Err(Error::NoPrimeForm { .. })))
    );
}
