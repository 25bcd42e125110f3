//! Threads, shards, budgets, stopping, and bad input.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use algebra::Error;
use algebra::lattice::Lattice;

use crate::{listed, named};

#[test]
fn threads_keep_the_order_and_shards_divide_the_results() {
    for (name, k, bound) in [
        ("E8", 1, 6),
        ("E8", 2, 3),
        ("D6", 3, 6),
        ("Z3", 2, 200),
        ("A2", 1, 300),
        ("Z1", 1, 5),
        ("A3", 3, 9),
        ("A3", 0, 1),
    ] {
        let lattice = named(name);
        let all = listed(&lattice.search(), k, 1..=bound);
        assert!(!all.is_empty());
        assert_eq!(listed(&lattice.search().threads(3), k, 1..=bound), all, "{name}");
        let mut parts = Vec::new();
        for index in 0..3 {
            let search = lattice.search().shard(index, 3);
            let part = listed(&search, k, 1..=bound);
            assert_eq!(listed(&search.threads(2), k, 1..=bound), part);
            assert_eq!(search.threads(2).count_sublattices(k, ..=bound), Ok(part.len() as u64));
            assert!(all.len() < 10 || part.len() < all.len());
            parts.extend(part.iter().map(|found| found.basis().clone()));
        }
        let mut bases: Vec<_> = all.iter().map(|found| found.basis().clone()).collect();
        bases.sort();
        parts.sort();
        assert_eq!(parts, bases);
    }
}

#[test]
fn an_endless_search_can_be_stopped() {
    let e8 = named("E8");
    for threads in [1, 2] {
        let (search, mut seen) = (e8.search().threads(threads), 0);
        let stop_at_ten = |_| {
            seen += 1;
            if seen == 10 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        assert_eq!((search.sublattices(3, ..=1_000_000, stop_at_ten), seen), (Ok(()), 10));
        assert_eq!(
            search.budget(50_000).count_sublattices(3, ..=1_000_000),
            Err(Error::BudgetExhausted { budget: 50_000 })
        );
        assert_eq!(
            search.budget(50_000).classes(3, ..=1_000_000),
            Err(Error::BudgetExhausted { budget: 50_000 })
        );
        let flag = AtomicBool::new(false);
        let raise = |_| flag.store(true, Ordering::Relaxed);
        assert_eq!(
            search.cancel_on(&flag).progress(&raise).count_sublattices(2, ..=1_000_000),
            Err(Error::Cancelled)
        );
    }
    let leech = named("Leech");
    assert_eq!(
        leech.search().budget(1000).count_embeddings(&leech),
        Err(Error::BudgetExhausted { budget: 1000 })
    );
}

#[test]
fn bad_input_is_named() {
    let message = |gram: &[[i64; 2]; 2]| Lattice::new(gram).unwrap_err().to_string();
    assert_eq!(
        message(&[[2, 1], [0, 2]]),
        "the Gram matrix is not symmetric: entry (1,2) is 1, but entry (2,1) is 0"
    );
    assert_eq!(
        message(&[[9, 7], [7, 5]]),
        "the Gram matrix is not positive definite: its leading 2×2 minor is -4"
    );
    assert_eq!(
        Lattice::new(&[[5, 7, 0], [7, 10, 9], [0, 9, 1]]).unwrap_err(),
        Error::NotPositiveDefinite { order: 3, minor: (-404).into() }
    );
    assert_eq!(
        Lattice::from_basis(&[[1, 2], [2, 4]]).unwrap_err(),
        Error::Dependent { count: 2, rank: 1 }
    );
    let z3 = named("Z3");
    assert_eq!(z3.search().count_sublattices(4, ..=1), Err(Error::DegreeTooLarge { n: 3, k: 4 }));
    assert_eq!(z3.search().count_sublattices(2, -5..0), Ok(0));
    assert!(matches!(z3.search().count_sublattices(1, ..=i64::MAX), Err(Error::Limit { .. })));
    for search in [z3.search().threads(0), z3.search().shard(2, 2), z3.search().shard(0, 2)] {
        assert!(matches!(search.densest(2), Err(Error::Domain { .. })));
    }
    assert!(matches!(z3.search().count_sublattices(1, 1..), Err(Error::Domain { .. })));
}

#[test]
fn a_result_that_does_not_fit_is_not_skipped() {
    let line = Lattice::new(&[[1i8, 11], [11, 122]]).unwrap();
    assert_eq!(line.search().sublattices(1, ..=127, |_| ControlFlow::Continue(())), Ok(()));
    let steep = Lattice::from_basis(&[[1i8, 0, 0], [9, 1, 0], [0, 9, 1]]).unwrap();
    assert_eq!(
        steep.search().sublattices(1, ..=5, |_| ControlFlow::Continue(())),
        Err(Error::Overflow)
    );
}
