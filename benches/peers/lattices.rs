//! Lattice searches, in units of the time that PARI takes to count the Leech lattice's minimal vectors.

use algebra::lattice::Lattice;
use algebra::{Matrix, restrict};

use crate::ffi::{self, gp};
use crate::kernels::to_pari;
use crate::timing::*;

/// The Gram matrix of a named lattice in a random basis.
fn disguised(name: &str) -> Matrix<i64> {
    let (lattice, mut rng) = (Lattice::<i64>::named(name).unwrap(), fastrand::Rng::with_seed(1));
    let n = lattice.dimension();
    let mut basis = Matrix::<i64>::identity(n).unwrap();
    for _ in 0..4 * n {
        let (i, step, sign) = (rng.usize(..n), rng.usize(1..n), if rng.bool() { 1 } else { -1 });
        (0..n).for_each(|j| basis[i][j] += sign * basis[(i + step) % n][j]);
    }
    restrict(lattice.gram(), &basis).unwrap()
}

/// Each time includes the reduction of the basis.
pub fn searches() {
    let (leech, e8) = (disguised("Leech"), disguised("E8"));
    let (gram, zero, new) =
        (to_pari(&leech), gp(0), |gram: &Matrix<i64>| Lattice::new(gram).unwrap());
    assert_eq!(
        gp(format!("{}[1..2]", ffi::count_minimal(gram, zero, true).unwrap())).to_string(),
        "[196560, 4]"
    );
    heading(&["Search", "Ours", "The unit", "Units", "Target"]);
    let row = |case: &str, target: f64, search: &dyn Fn()| {
        let [ours, unit] =
            race([&mut once(search), &mut once(|| ffi::count_minimal(gram, zero, false))]);
        println!(
            "| {case} | {} | {} | {} |",
            time(ours),
            time(unit),
            at_most(ours / unit, target).replace('×', "")
        );
    };
    row("count Leech's minimal vectors", 1.0, &|| {
        assert_eq!(new(&leech).search().tally_vectors(..=4), Ok(vec![(4, 196_560)]))
    });
    row("count E8, k = 3, det 4", 1.0, &|| {
        assert_eq!(new(&e8).search().count_sublattices(3, 4..=4), Ok(7560))
    });
    for (k, det) in [(2, 12), (3, 32), (4, 64)] {
        row(&format!("densest in Leech, k = {k}"), 10.0, &|| {
            assert_eq!(*new(&leech).search().densest(k).unwrap().det(), det)
        });
    }
    // Each minimal vector has product 2 with 4600 others, and a plane holds 12 such pairs.
    let planes = || {
        assert_eq!(
            new(&leech).search().threads(2).count_sublattices(2, 12..=12),
            Ok(196_560 * 4600 / 12)
        )
    };
    row("count Leech's planes of det 12, two threads", 150.0, &planes);
}

pub fn threads() {
    heading(&["Search", "One thread", "Two threads", "Faster by", "Target"]);
    for (name, k, det) in [("BW16", 2, 16), ("E8", 3, 12), ("BW16", 1, 12)] {
        let lattice = Lattice::new(&disguised(name)).unwrap();
        let (mut counts, search) = ([0; 2], lattice.search());
        let [first, second] = &mut counts;
        let [one, two] = race([
            &mut once(|| *first = search.count_sublattices(k, ..=det).unwrap()),
            &mut once(|| *second = search.threads(2).count_sublattices(k, ..=det).unwrap()),
        ]);
        assert_eq!(counts[0], counts[1]);
        println!(
            "| count {name}, k = {k}, det ≤ {det} | {} | {} | {} |",
            time(one),
            time(two),
            at_least(one / two, 1.7)
        );
    }
}
