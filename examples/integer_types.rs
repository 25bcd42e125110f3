//! One function on several integer types. Each gives the exact answer if that fits.

use algebra::{Adapter, BigInt, Integer, Matrix, det};

/// The determinants of [[m, m−1], [m−1, m−2]], which is −1, and of [[m, 0], [0, m]].
fn determinants<Z: Integer>(name: &str, m: i128) -> algebra::Result<()> {
    let show = |a: [[i128; 2]; 2]| -> algebra::Result<String> {
        let a: Matrix<Z> = Matrix::from(a).to()?;
        Ok(det(&a).map_or_else(|error| error.to_string(), |det| det.to_string()))
    };
    println!(
        "{name}, m = {m}\n  {}\n  {}",
        show([[m, m - 1], [m - 1, m - 2]])?,
        show([[m, 0], [0, m]])?
    );
    Ok(())
}

fn main() -> algebra::Result<()> {
    determinants::<i8>("i8", 127)?;
    determinants::<i64>("i64", 127)?;
    determinants::<i128>("i128", i128::MAX)?;
    // Another crate's type needs only this wrapper.
    determinants::<Adapter<bnum::types::I256>>("bnum's I256", i128::MAX)?;
    determinants::<BigInt>("malachite", i128::MAX)
}
