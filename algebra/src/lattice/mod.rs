//! Positive definite lattices and their sublattices: section 4 of the paper.
//!
//! Lemma 4.1 matches the primitive sublattices of rank k and determinant m with the decomposable
//! primitive vectors of norm m under Â. A [`Search`] finds them in the [`Lattice`] itself, which is
//! far faster than a search in Â.
//!
//! ```
//! use algebra::lattice::Lattice;
//!
//! let e8 = Lattice::<i64>::named("E8")?;
//! assert_eq!(e8.search().count_sublattices(3, 4..=4)?, 7560);
//! assert_eq!(*e8.search().densest(2)?.det(), 3);
//! # Ok::<(), algebra::Error>(())
//! ```

mod classes;
mod densest;
mod descent;
mod embed;
mod enumerate;
mod gram;
mod job;
mod least;
mod lll;
mod meter;
mod named;
mod pairs;
mod parallel;
mod roots;
mod scan;
mod search;
mod sublattice;

pub use self::classes::GramClass;
pub use self::densest::Rankin;
pub use self::gram::Lattice;
pub use self::search::Search;
pub use self::sublattice::Sublattice;
