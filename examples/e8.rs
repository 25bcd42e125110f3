//! E8 as a type. The compiler works out the form that it induces on planes.

use algebra::lattice::Lattice;
use algebra::{ConstantForm, ExteriorPower, Form, Gram};

#[derive(Gram)]
#[gram([
    [ 2,  0, -1,  0,  0,  0,  0,  0],
    [ 0,  2,  0, -1,  0,  0,  0,  0],
    [-1,  0,  2, -1,  0,  0,  0,  0],
    [ 0, -1, -1,  2, -1,  0,  0,  0],
    [ 0,  0,  0, -1,  2, -1,  0,  0],
    [ 0,  0,  0,  0, -1,  2, -1,  0],
    [ 0,  0,  0,  0,  0, -1,  2, -1],
    [ 0,  0,  0,  0,  0,  0, -1,  2],
])]
struct E8;

#[derive(ExteriorPower)]
#[exterior(n = 8, k = 2)]
struct Plane<R>([R; 28]);

const A_HAT: [[i64; 28]; 28] = <Plane<i64> as ConstantForm<E8>>::ADJOINT;

// The first two simple roots are orthogonal, and the first and third span A2.
const _: () = assert!(A_HAT[0][0] == 4 && A_HAT[1][1] == 3);

fn main() -> algebra::Result<()> {
    let e8: Lattice<i64> = Lattice::from_constant(&E8)?;
    let densest = e8.search().densest(2)?;
    let y = Plane::from_multivector(&densest.plucker()?)?;
    println!(
        "The densest plane of E8 is {}, and its norm under the constant Â is {}.",
        densest.basis(),
        y.norm(&E8)?
    );
    for (det, count) in e8.search().tally_sublattices(2, ..=8)? {
        println!("{count} primitive planes have determinant {det}.");
    }
    Ok(())
}
