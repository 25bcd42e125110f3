//! From vectors to their Plücker coordinates and back.

use algebra::ExteriorPower;

#[derive(Debug, PartialEq, ExteriorPower)]
#[exterior(n = 4, k = 2)]
struct Plane<R>([R; 6]);

fn main() -> algebra::Result<()> {
    let y: Plane<i64> = Plane::wedge(&[[3, 1, 10, 14], [2, 2, 12, 16]])?;
    println!("The wedge is {y:?}, of content {}.", y.content()?);

    let x = y.invert()?;
    println!("Its canonical preimage is {x:?}.");
    assert_eq!(Plane::wedge(&x)?, y);

    println!(
        "It has {} classes of preimages, one for each sublattice of that index:",
        y.preimages()?.total()
    );
    for system in y.preimages()? {
        println!("  {}", system?);
    }

    // Most vectors are no wedge, and the error says why.
    if let Err(error) = Plane([2, 3, 4, 5, 6, 7]).invert() {
        println!("[2,3,4,5,6,7] is {error}.");
    }
    Ok(())
}
