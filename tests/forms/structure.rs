//! Class group structures, against enumeration and against PARI.

use std::collections::HashSet;

use algebra::binary::{ClassGroup, QuadraticForm, ReducedForm, Structure};
use algebra::{BigInt, Error};

use crate::common::*;

/// By trying every a and b.
fn naive_reduced_forms(d: i64) -> Vec<QuadraticForm<i64>> {
    let root = d.abs().isqrt();
    let mut forms: Vec<_> =
        (0..root).map(|a| QuadraticForm::new(a, root, 0)).filter(|_| root * root == d).collect();
    for b in (if d < 0 { -root } else { 1 }..=root).filter(|b| (b - d) % 2 == 0 && root * root != d)
    {
        let product = (b * b - d) / 4;
        let divisors = (if d < 0 { b.abs().max(1) } else { ((root - b) / 2).max(1) }..=if d < 0 {
            product.isqrt()
        } else {
            (root + b) / 2
        })
            .filter(|a| product % a == 0);
        forms.extend(
            divisors
                .flat_map(|a| [a, -a])
                .filter(|&a| d > 0 || a > 0)
                .map(|a| QuadraticForm::new(a, b, product / a)),
        );
    }
    forms.retain(|form| form.is_reduced() && form.is_primitive());
    forms.sort();
    forms
}

/// Every product of powers of the generators.
fn elements(group: &ClassGroup, structure: &Structure) -> Vec<ReducedForm> {
    let mut elements = vec![group.identity()];
    for (generator, &order) in structure.generators().iter().zip(structure.invariants()) {
        (0..elements.len() * (order as usize - 1))
            .for_each(|i| elements.push(elements[i].compose(generator).unwrap()));
        assert!(generator.pow(&i128::from(order)).is_equivalent(&elements[0]).unwrap());
    }
    elements
}

fn check_against_enumeration(discriminants: impl Iterator<Item = i64>) {
    for d in discriminants.filter(|d| d.rem_euclid(4) < 2) {
        let (group, forms) = (ClassGroup::new(&d).unwrap(), naive_reduced_forms(d));
        assert_eq!(group.reduced_forms().unwrap(), forms, "{d}");
        let structure = group.structure().unwrap();
        let invariants = structure.invariants();
        assert!(
            structure.is_proven()
                && !invariants.contains(&1)
                && invariants.is_sorted_by(|a, b| a % b == 0),
            "{d}"
        );
        let mut reached: Vec<QuadraticForm<i64>> = elements(&group, &structure)
            .iter()
            .flat_map(|x| x.to_form().unwrap().cycle().unwrap())
            .collect();
        reached.sort();
        assert_eq!(reached, forms, "{d}");
    }
}

#[test]
fn every_negative_discriminant_to_20_000() {
    check_against_enumeration(-20_000..0);
}

#[test]
fn every_positive_discriminant_to_20_000() {
    check_against_enumeration(1..=20_000);
}

#[test]
fn agreement_with_pari() {
    for row in [include_str!("../vectors/structure.txt"), include_str!("../vectors/narrow.txt")]
        .into_iter()
        .flat_map(vectors)
    {
        let group = ClassGroup::new(&row[0]).unwrap();
        let structure = group.structure().unwrap();
        assert_eq!(
            structure.invariants().iter().map(|&n| BigInt::from(n)).collect::<Vec<_>>(),
            row[1..],
            "{}",
            row[0]
        );
        assert_eq!(structure.is_proven(), row[0] > -(1i64 << 32));
        if structure.order() < 3000 && row[0] < 0 {
            assert_eq!(
                elements(&group, &structure).iter().collect::<HashSet<_>>().len() as u64,
                structure.order()
            );
        }
        if let (Some(last), true) = (structure.generators().last(), row[0] < 1 << 24) {
            assert_eq!(last.order().ok().as_ref(), structure.invariants().last());
        }
    }
}

#[test]
fn the_group_of_forms_is_the_narrow_one() {
    assert_eq!(ClassGroup::new(&136).unwrap().structure().unwrap().invariants(), [4]);
}

#[test]
fn limits_are_refused() {
    for d in [-(big(1) << 96u8), big(1) << 40u8] {
        let group = ClassGroup::new(&d).unwrap();
        assert!(matches!(group.structure(), Err(Error::Limit { .. })));
        assert!(matches!(group.identity().order(), Err(Error::Limit { .. })));
        assert!(matches!(group.reduced_forms::<i64>(), Err(Error::Limit { .. })));
    }
}
