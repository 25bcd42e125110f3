//! A basis of an abelian p-group, grown one generator at a time.

use std::collections::HashMap;

use super::ReducedForm;
use super::structure::Classes;

/// Independent elements, each with the e of its order pᵉ.
pub(super) struct Sylow {
    pub(super) p: u64,
    pub(super) basis: Vec<(ReducedForm, u32)>,
}

impl Sylow {
    pub(super) fn order(&self) -> u64 {
        self.basis.iter().map(|&(_, e)| self.p.pow(e)).product()
    }

    /// Extends the basis to the group that it generates with x, whose order is a power of p.
    ///
    /// Elements are independent exactly when their powers of order p are. If that of x depends on
    /// the others, then either x can be changed by the basis to an element of lower order, or it
    /// displaces such an element from the basis.
    pub(super) fn insert(&mut self, classes: &Classes, mut x: ReducedForm) {
        while let (e @ 1.., socle) = classes.last_power(&x, self.p) {
            let Some(digits) = self.socle_logarithm(classes, &socle) else {
                return self.basis.push((x, e));
            };
            let involved = (0..self.basis.len()).filter(|&i| digits[i] != 0);
            match involved.clone().min_by_key(|&i| self.basis[i].1) {
                Some(i) if self.basis[i].1 < e => {
                    x = std::mem::replace(&mut self.basis[i], (x, e)).0
                }
                _ => {
                    for i in involved {
                        let (generator, order) = &self.basis[i];
                        x.multiply(Some(
                            &generator.pow(&-i128::from(digits[i] * self.p.pow(order - e))),
                        ));
                    }
                }
            }
        }
    }

    /// The exponents that give y from the powers of order p of the basis, by baby and giant steps.
    fn socle_logarithm(&self, classes: &Classes, y: &ReducedForm) -> Option<Vec<u64>> {
        let (p, rank) = (self.p, self.basis.len());
        let socle: Vec<ReducedForm> =
            self.basis.iter().map(|(x, e)| x.pow(&i128::from(p.pow(e - 1)))).collect();
        // Each side takes half of the generators. They share the middle one of an odd number.
        let stride = p.isqrt();
        let mut baby: Vec<Range> =
            (0..rank / 2).map(|i| Range { index: i, stride: 1, count: p }).collect();
        let mut giant: Vec<Range> =
            (rank.div_ceil(2)..rank).map(|i| Range { index: i, stride: 1, count: p }).collect();
        if rank % 2 == 1 {
            baby.push(Range { index: rank / 2, stride: 1, count: stride });
            giant.push(Range { index: rank / 2, stride, count: p.div_ceil(stride) });
        }
        let table: HashMap<_, u64> = products(classes.identity.clone(), &socle, &baby)
            .iter()
            .map(|x| classes.key(x))
            .zip(0..)
            .collect();
        let giants = products(y.inverse(), &socle, &giant);
        let (i, j) = giants
            .iter()
            .zip(0..)
            .find_map(|(x, j)| Some((*table.get(&classes.key(&x.inverse()))?, j)))?;
        let mut digits: Vec<u64> = vec![0; rank];
        for (mut position, ranges) in [(i, &baby), (j, &giant)] {
            for range in ranges {
                digits[range.index] =
                    (digits[range.index] + position % range.count * range.stride) % p;
                position /= range.count;
            }
        }
        Some(digits)
    }
}

/// The exponents 0, `stride`, 2·`stride`, … of one generator.
struct Range {
    index: usize,
    stride: u64,
    count: u64,
}

/// `start` times every choice from the ranges, with the first range varying fastest.
fn products(start: ReducedForm, generators: &[ReducedForm], ranges: &[Range]) -> Vec<ReducedForm> {
    let mut products: Vec<ReducedForm> = vec![start];
    for range in ranges {
        let factor = generators[range.index].pow(&i128::from(range.stride));
        for i in 0..products.len() * (range.count as usize - 1) {
            let mut next = products[i].clone();
            next.multiply(Some(&factor));
            products.push(next);
        }
    }
    products
}
