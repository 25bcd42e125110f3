//! The named lattices, and what is known of them.

use algebra::lattice::Lattice;
use algebra::{Error, Gram, Integer};

use crate::{named, on_every_backend};

#[test]
fn determinants_and_kissing_numbers() {
    let known = [
        ("Z1", 1, 1, 2),
        ("Z5", 1, 1, 10),
        ("A1", 2, 2, 2),
        ("A7", 8, 2, 56),
        ("D2", 4, 2, 4),
        ("D3", 4, 2, 12),
        ("D9", 4, 2, 144),
        ("E6", 3, 2, 72),
        ("E7", 2, 2, 126),
        ("e8", 1, 2, 240),
        ("K12", 729, 4, 756),
        ("BW16", 256, 4, 4320),
        ("Leech", 1, 4, 196_560),
    ];
    for (name, det, minimum, kissing) in known {
        let lattice = named(name);
        assert_eq!(
            (lattice.det(), lattice.search().tally_vectors(..=minimum)),
            (Ok(det), Ok(vec![(minimum, kissing)])),
            "{name}"
        );
    }
    for name in ["E9", "D1", "Z0", "Z129", "A99999999999999999999999", "", "Leech24"] {
        assert!(
            matches!(Lattice::<i64>::named(name), Err(Error::Domain { .. } | Error::Limit { .. })),
            "{name}"
        );
    }
}

#[test]
fn least_determinants_and_their_counts() {
    for (name, k, det, count) in [
        ("D4", 2, 3, 16),
        ("E6", 2, 3, 120),
        ("E8", 2, 3, 1120),
        ("E8", 3, 4, 7560),
        ("E8", 4, 4, 3150),
        ("E8", 6, 3, 1120),
    ] {
        let lattice = named(name);
        assert_eq!(
            lattice.search().tally_sublattices(k, ..=det),
            Ok(vec![(det, count)]),
            "{name} {k}"
        );
        assert_eq!(*lattice.search().densest(k).unwrap().det(), det);
    }
}

#[test]
fn densest_sublattices_of_the_leech_lattice() {
    let leech = named("Leech");
    for (k, det) in [(2, 12), (3, 32), (4, 64)] {
        assert_eq!(algebra::det(&leech.search().densest(k).unwrap().gram().unwrap()), Ok(det));
    }
}

#[test]
fn rankin_invariants() {
    for (name, k, invariant) in [
        ("D4", 2, "3/2"),
        ("E8", 4, "4"),
        ("E6", 2, "9^(1/3)"),
        ("A2", 1, "(4/3)^(1/2)"),
        ("E7", 7, "1"),
        ("BW16", 2, "6"),
    ] {
        assert_eq!(named(name).search().rankin(k).unwrap().to_string(), invariant);
    }
}

#[derive(Gram)]
#[gram([[2, -1, 0], [-1, 2, -1], [0, -1, 2]])]
struct A3;

on_every_backend!(searches_run);

fn searches_run<Z: Integer>() {
    let [three, four] = [3, 4].map(|m| Z::from_integer(m).unwrap());
    let lattice = Lattice::<Z>::from_constant(&A3).unwrap();
    assert_eq!(
        lattice.search().threads(2).tally_sublattices(2, ..=&four),
        Ok(vec![(three.clone(), 4), (four, 3)])
    );
    assert_eq!(*lattice.search().densest(2).unwrap().det(), three);
}
