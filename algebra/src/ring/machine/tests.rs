//! Every machine against malachite, on operands built to hit carries, huge quotients and equal
//! leading words.

use std::marker::PhantomData;

use fastrand::Rng;

use super::{Limbs, Machine, Packed, Words};
use crate::ring::Work;
use crate::{BigInt, Euclidean, Integer};

/// Long runs of ones and of zeros, or random words.
fn operand(rng: &mut Rng, most: u64) -> BigInt {
    let bits = if rng.bool() { rng.u64(..=most) } else { most - rng.u64(..3) };
    let (mut value, runs) = (BigInt::from(0), rng.bool());
    while value.bits() < bits {
        let run = if runs { rng.u64(1..100) } else { 64 };
        let fill = if !runs {
            rng.u64(..).into()
        } else {
            ((BigInt::from(1) << run) - BigInt::from(1)) * BigInt::from(rng.u8(..2))
        };
        value = (value << run) + fill;
    }
    let value = &value >> (value.bits() - bits);
    if rng.bool() { value } else { -value }
}

/// a, b, c, d, then an odd n > 0, a multiple of n, and a residue modulo n.
fn operands(rng: &mut Rng, most: u64) -> [BigInt; 7] {
    let [mut a, b, c, d] = [most, most / 2, most / 2, most].map(|most| operand(rng, most));
    let n = operand(rng, most - 3).try_abs().unwrap() | BigInt::from(1);
    let multiple = &n * operand(rng, (most - n.bits()).max(3) - 1);
    match rng.u8(..4) {
        0 => a = &n + operand(rng, most / 4),
        1 => a = &multiple + operand(rng, 5),
        _ => {}
    }
    let residue = a.modulo(&n).unwrap();
    [a, b, c, d, n, multiple, residue]
}

/// Returns how many operations gave an answer.
fn check<M: Machine>(
    m: &mut M,
    exact: &[BigInt; 7],
    loaded: [M::Int; 7],
    big: impl Fn(M::Int) -> BigInt,
    rng: &mut Rng,
) -> usize {
    let ([a, b, c, d, n, multiple, r], [ma, mb, mc, md, mn, m_multiple, mr]) = (exact, loaded);
    let (odd, rows, det) = (M::odd(mn), [[ma, mb], [mc, md]], a * d - b * c);
    let (g, lambda) = m.gcd(ma, odd).unwrap();
    assert_eq!(big(g), a.try_gcd(n).unwrap());
    assert_eq!(
        (M::bits(ma), M::compare(ma, md)),
        (a.bits(), a.unsigned_abs_ref().cmp(d.unsigned_abs_ref()))
    );
    let results = [
        (m.add(ma, md), a + d),
        (m.sub(ma, md), a - d),
        (m.mean(ma, ma), a.clone()),
        (m.mul(mb, mc), b * c),
        (m.det(rows), det.clone()),
        (m.div_rem(ma, mn).map(|[q, _]| q), a.floor_over(n).unwrap()),
        (m.div_rem(ma, mn).map(|[_, r]| r), r.clone()),
        (m.det_mod(rows, odd), det.modulo(n).unwrap()),
        (m.det_over([[m_multiple, mn], [mc, mb]], odd), multiple / n * b - c),
        (m.times(lambda, ma, odd), big(g).modulo(n).unwrap()),
    ];
    let floor = rng.u64(..=n.bits());
    let [[p, q], [s, t]] = m.shorten(M::select(true, g, mn), mr, mn, floor).map_or_else(
        |_| [[-big(g), 0.into()], [0.into(), n.clone()]],
        |rows| {
            let rows = rows.map(|row| row.map(&big));
            // Each row is a combination of the first two.
            assert!(rows.iter().all(|[x, y]| (x / big(g) * r + y) % n == 0), "{exact:?}");
            rows
        },
    );
    assert_eq!(p * &t - s * &q, -big(g) * n, "{exact:?}");
    assert!(q.bits().min(t.bits()) <= floor, "{exact:?}");
    let answered =
        results.into_iter().filter_map(|(found, expected)| Some((big(found.ok()?), expected)));
    answered.inspect(|(found, expected)| assert_eq!(found, expected, "{exact:?}")).count()
}

#[test]
fn words_agree_with_malachite() {
    let rng = &mut Rng::with_seed(1);
    let mut answered = 0;
    for _ in 0..10_000 {
        let exact = operands(rng, 62);
        answered += check(
            &mut Words::<i64>(PhantomData),
            &exact,
            exact.each_ref().map(|x| x.to().unwrap()),
            BigInt::from,
            rng,
        );
        let most = *rng.choice(&[66, 68, 100, 126]).unwrap();
        let exact = operands(rng, most);
        answered += check(
            &mut Words::<i128>(PhantomData),
            &exact,
            exact.each_ref().map(|x| x.to().unwrap()),
            BigInt::from,
            rng,
        );
    }
    assert!(answered > 170_000, "{answered}");
}

#[test]
fn limbs_agree_with_malachite() {
    let rng = &mut Rng::with_seed(2);
    let mut scratch = vec![u64::MAX; 4000];
    for _ in 0..20_000 {
        let most = 64 * rng.u64(1..10) + rng.u64(..5);
        let exact = operands(rng, most);
        let packed = Packed::new(exact.each_ref());
        assert_eq!(
            check(&mut Limbs { free: &mut scratch }, &exact, packed.get(), |x| x.to_big(), rng),
            10
        );
    }
}
