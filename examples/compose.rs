//! Two forms, their cube, and their composite.

use algebra::binary::{ClassGroup, Composition, QuadraticForm};
use algebra::cube::Cube;

fn main() -> algebra::Result<()> {
    let (f, g) = (QuadraticForm::new(2, 1, 6), QuadraticForm::new(3, 1, 4));
    let cube: Cube<i64> = Cube::from_forms(&f, &g)?;
    let [q1, q2, q3] = cube.forms()?;
    println!("The cube {cube} has the forms {q1}, {q2} and {q3}.");

    let h = f.compose_raw(&g)?;
    println!("The composite is {h}, which reduces to {}.", f.compose(&g)?);

    // Gauss's identity, at one point.
    let (x, y, z, w) = (5, -7, 11, 4);
    let [u, v] =
        f.bilinear_map(&g)?.map(|m| m[0] * x * z + m[1] * x * w + m[2] * y * z + m[3] * y * w);
    println!("F({x},{y}) G({z},{w}) = H({u},{v}) = {}.", h.evaluate(&u, &v)?);
    assert_eq!(f.evaluate(&x, &y)? * g.evaluate(&z, &w)?, h.evaluate(&u, &v)?);

    let structure = ClassGroup::new(&f.discriminant()?)?.structure()?;
    println!(
        "The class group has the invariants {:?}, and the generators {:?}.",
        structure.invariants(),
        structure.generators()
    );
    Ok(())
}
