//! Rings defined outside the library: residues, polynomials and Gaussian integers.

use std::collections::BTreeMap;

use algebra::{
    Euclidean, ExteriorPower, Form, Matrix, Multivector, Overflow, Ring, adjoint, complement, det,
    restrict,
};

use crate::common::*;
use crate::{Plane, Six3};

/// A ring from its constants and three total operations.
macro_rules! ring {
    ($type:ty, $zero:expr, $one:expr, $add:expr, $negate:expr, $multiply:expr) => {
        impl Ring for $type {
            fn zero() -> Self {
                $zero
            }
            fn one() -> Self {
                $one
            }
            fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
                Ok($add(self, other))
            }
            fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
                self.try_add(&$negate(other))
            }
            fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
                Ok($multiply(self, other))
            }
        }
    };
}

#[derive(Clone, Debug, PartialEq)]
struct Mod12(u8);

ring!(
    Mod12,
    Mod12(0),
    Mod12(1),
    |a: &Self, b: &Self| Mod12((a.0 + b.0) % 12),
    |a: &Self| Mod12((12 - a.0) % 12),
    |a: &Self, b: &Self| Mod12(a.0 * b.0 % 12)
);

/// Maps each sorted list of variables to its coefficient.
#[derive(Clone, Debug, PartialEq)]
struct Polynomial(BTreeMap<Vec<usize>, i64>);

impl Polynomial {
    fn sum(terms: impl IntoIterator<Item = (Vec<usize>, i64)>) -> Self {
        let mut sum = BTreeMap::new();
        for (mut monomial, coefficient) in terms {
            monomial.sort();
            *sum.entry(monomial).or_insert(0) += coefficient;
        }
        sum.retain(|_, coefficient| *coefficient != 0);
        Polynomial(sum)
    }
}

ring!(
    Polynomial,
    Polynomial::sum([]),
    Polynomial::sum([(vec![], 1)]),
    |a: &Self, b: &Self| Polynomial::sum(a.0.clone().into_iter().chain(b.0.clone())),
    |a: &Self| Polynomial::sum(a.0.iter().map(|(m, c)| (m.clone(), -c))),
    |a: &Self, b: &Self| Polynomial::sum(
        a.0.iter().flat_map(|(m, c)| b.0.iter().map(move |(n, d)| ([&m[..], n].concat(), c * d)))
    )
);

#[derive(Clone, Debug, PartialEq)]
struct Gaussian(i128, i128);

ring!(
    Gaussian,
    Gaussian(0, 0),
    Gaussian(1, 0),
    |a: &Self, b: &Self| Gaussian(a.0 + b.0, a.1 + b.1),
    |a: &Self| Gaussian(-a.0, -a.1),
    |a: &Self, b: &Self| Gaussian(a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0)
);

impl Euclidean for Gaussian {
    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
        let (top, norm) = (
            self.try_mul(&Gaussian(divisor.0, -divisor.1))?,
            divisor.0 * divisor.0 + divisor.1 * divisor.1,
        );
        let nearest = |x: i128| (2 * x + norm).div_euclid(2 * norm);
        let quotient = Gaussian(nearest(top.0), nearest(top.1));
        Ok((quotient.clone(), self.try_sub(&quotient.try_mul(divisor)?)?))
    }

    fn unit_part(&self) -> Self {
        match *self {
            Gaussian(..=0, 1..) => Gaussian(0, 1),
            Gaussian(..=-1, ..=0) => Gaussian(-1, 0),
            Gaussian(0.., ..=-1) => Gaussian(0, -1),
            _ => Gaussian(1, 0),
        }
    }
}

#[test]
fn residues_are_the_integer_results_reduced() {
    let rng = &mut Rng::with_seed(1);
    let reduce =
        |x: &algebra::BigInt| Mod12(u8::try_from(&x.try_div_rem(&big(12)).unwrap().1).unwrap());
    for (n, k) in [(1, 1), (4, 2), (6, 3), (7, 7), (16, 14), (16, 15), (16, 16)] {
        let (x, a) = (sized_matrix(rng, k, n, 4), sized_matrix(rng, n, n, 4));
        let (y, residues) =
            (Multivector::wedge(&x).unwrap(), Multivector::wedge(&x.map(reduce)).unwrap());
        assert_eq!(residues.coordinates(), y.coordinates().iter().map(reduce).collect::<Vec<_>>());
        assert_eq!(det(&a.map(reduce)).unwrap(), reduce(&det(&a).unwrap()));
        assert_eq!(adjoint(&a.map(reduce), k).unwrap(), adjoint(&a, k).unwrap().map(reduce));
        assert_eq!(residues.norm(&a.map(reduce)).unwrap(), reduce(&y.norm(&a).unwrap()));
    }
}

#[test]
fn cauchy_binet_holds_symbolically() {
    let mut variables = (0..).map(|i| Polynomial::sum([(vec![i], 1)]));
    let mut unknown =
        |rows: usize| Matrix::new(rows, 4, variables.by_ref().take(4 * rows).collect()).unwrap();
    let (x, z, a) = (unknown(2), unknown(2), unknown(4));
    let (wedge_x, wedge_z) = (Plane::wedge(&array(&x)).unwrap(), Plane::wedge(&array(&z)).unwrap());
    assert_eq!(wedge_x.dot(&wedge_z), det(&x.product(&z.transpose()).unwrap()));
    assert_eq!(wedge_x.dot(&wedge_z).unwrap().0.len(), 24);
    assert_eq!(wedge_x.norm(&a), det(&restrict(&a, &x).unwrap()));
    assert_eq!(Matrix::from(Plane::adjoint(&a).unwrap()), naive_adjoint(&a, 2));
    assert!(
        Plane::<Polynomial>::SHAPE
            .relations()
            .all(|relation| relation.evaluate(&wedge_x.0).unwrap().is_zero())
    );
}

#[test]
fn a_concrete_ring_need_not_be_euclidean() {
    #[derive(Debug, PartialEq, ExteriorPower)]
    #[exterior(n = 2, k = 2)]
    struct Area([Mod12; 1]);
    assert_eq!(Area::wedge(&[[Mod12(3), Mod12(1)], [Mod12(1), Mod12(4)]]), Ok(Area([Mod12(11)])));
}

#[test]
fn gaussian_integers_invert_canonically() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..500 {
        let n = rng.usize(2..7);
        let k = rng.usize(1..n.min(5));
        let mut x = Matrix::new(
            k,
            n,
            (0..k * n).map(|_| Gaussian(rng.i128(-1..3), rng.i128(-1..2))).collect(),
        )
        .unwrap();
        x[0].iter_mut().for_each(|entry| *entry = entry.try_mul(&Gaussian(1, -1)).unwrap());
        let y = Multivector::wedge(&x).unwrap();
        let preimage = y.invert().unwrap();
        assert_eq!(naive_wedge(&preimage), y.coordinates());
        assert_eq!(complement(&x), y.dual().unwrap().invert());
        if (n, k) == (6, 3) {
            assert_eq!(Matrix::from(Six3::wedge(&array(&x)).unwrap().invert().unwrap()), preimage);
        }
    }
}
