//! The nine classes of binary cubics at D = 229. Their Hessians lie in only three classes: the
//! fundamental unit accounts for the rest.

use std::collections::BTreeSet;

use algebra::binary::Composition;
use algebra::cube::BinaryCubic;

fn main() -> algebra::Result<()> {
    let small =
        (0..17i64.pow(4)).map(|i| BinaryCubic([1, 17, 289, 4913].map(|place| i / place % 17 - 8)));
    let mut classes: BTreeSet<BinaryCubic<i64>> =
        BTreeSet::from([BinaryCubic::identity(&229)?.reduce()?]);
    for generator in small.filter(|cubic| cubic.discriminant() == Ok(229)) {
        for class in classes.clone() {
            classes.extend([class.compose(&generator)?, class.compose(&generator.inverse()?)?]);
        }
    }
    for class in &classes {
        println!("{:>16} has the Hessian {}", class.to_string(), class.hessian()?);
    }
    assert_eq!(classes.len(), 9);
    Ok(())
}
