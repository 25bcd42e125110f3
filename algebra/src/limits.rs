//! The sizes past which an operation refuses, with [`Error::Limit`](crate::Error::Limit).
//!
//! A later release may raise any of them.

/// Coordinates of one element of ∧ᵏRⁿ.
pub const COORDINATES: u64 = 1 << 24;

/// Entries of a matrix that the library builds, Â included.
pub const MATRIX_ENTRIES: u64 = 1 << 24;

/// Content of a Plücker vector whose classes of preimages are to be listed, for k ≥ 2.
pub const PREIMAGE_CONTENT: u64 = 1 << 40;

/// Steps along a cycle of reduced forms, for D < 2⁶⁴. A discriminant of w words gets 1/w of them.
pub const CYCLE_STEPS: u64 = 1 << 24;

/// Forms of a cycle that are listed, for D < 2⁶⁴, and shared out in the same way.
pub const CYCLE_FORMS: u64 = 1 << 22;

/// Classes visited in deciding whether two cubes that are not projective are equivalent.
pub const CUBE_ORBIT: u64 = 1 << 18;

/// Bits of a negative discriminant whose class group structure, or orders, are asked for.
pub const STRUCTURE_BITS: u64 = 96;

/// Bits of a discriminant whose reduced forms are listed. The narrow class group needs that list.
pub const ENUMERATION_BITS: u64 = 40;

/// Dimension of a lattice.
pub const LATTICE_DIMENSION: u64 = 128;

/// A coordinate, in a reduced basis, of a vector that a lattice search visits.
pub const SEARCH_COORDINATE: u64 = (1 << 31) - 1;

/// Distinct determinants or classes that a lattice search tallies.
pub const SEARCH_TALLY: u64 = 1 << 20;

/// Threads of one search.
pub const THREADS: u64 = 1 << 10;

/// Bytes of text in one operand.
pub const INPUT_BYTES: u64 = 1 << 26;

/// Numbers and lists in one operand.
pub const INPUT_ITEMS: u64 = 1 << 22;

/// Brackets open at once in an operand.
pub const INPUT_NESTING: u64 = 32;

/// Digits of one number in an operand, and the size of its exponent.
pub const INPUT_DIGITS: u64 = 1_000_000;
