//! Gauss's correspondence: a way to write m as a sum of three squares is a plane of Z³ with
//! determinant m, and φ sends that plane to a class of binary forms.

use algebra::binary::ClassGroup;
use algebra::lattice::Lattice;

fn main() -> algebra::Result<()> {
    let z3: Lattice<i64> = Lattice::named("Z3")?;
    for m in [5, 11, 14, 26, 35, 41, 59] {
        let (d, factor): (i64, u64) = if m % 8 == 3 { (-m, 24) } else { (-4 * m, 12) };
        let h = ClassGroup::new(&d)?.structure()?.order();
        let classes = z3.search().classes(2, m..=m)?;
        let planes: u64 = classes.iter().map(|class| class.count).sum();
        println!("m = {m}: {planes} oriented planes, and {factor}·h({d}) = {}", factor * h);
        assert_eq!(planes, factor * h);
        for class in classes {
            println!("  {} of them have the Gram matrix {}", class.count, class.gram);
        }
    }
    Ok(())
}
