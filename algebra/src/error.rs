//! What can go wrong.

use crate::exterior::Relation;
use crate::ring::BigInt;

/// The result of every fallible operation in the library.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The value does not fit the type: the one way in which a [`Ring`](crate::Ring) operation fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the result does not fit the integer type; use a wider one")]
pub struct Overflow;

/// Why an operation gave no answer. Indices of rows and vectors count from 0 in fields, and from 1
/// in messages.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The exact answer does not fit the integer type.
    #[error("{}", Overflow)]
    Overflow,

    /// A length or dimension is not the one that the other operands call for.
    #[error("{what}: expected {expected}, found {found}")]
    Mismatch {
        /// What was counted.
        what: &'static str,
        /// The count that was needed.
        expected: usize,
        /// The count that was given.
        found: usize,
    },

    /// The rows of a matrix differ in length.
    #[error("row {} has length {found}, but the first row has length {expected}", row + 1)]
    Ragged {
        /// The first row that differs.
        row: usize,
        /// The length of the first row.
        expected: usize,
        /// The length of this row.
        found: usize,
    },

    /// A matrix is not square.
    #[error("the matrix must be square, but is {rows}×{columns}")]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        columns: usize,
    },

    /// k exceeds n.
    #[error("k = {k} exceeds the dimension n = {n}")]
    DegreeTooLarge {
        /// The dimension.
        n: usize,
        /// The degree, or number of vectors.
        k: usize,
    },

    /// The number of coordinates determines no dimension.
    #[error("no single n has C(n,{k}) = {len}, the number of coordinates given")]
    NoDimension {
        /// The degree.
        k: usize,
        /// The number of coordinates.
        len: usize,
    },

    /// The job is past one of the [`limits`](crate::limits).
    #[error("{what} is {found}, past the limit of {limit}")]
    Limit {
        /// What was measured.
        what: &'static str,
        /// Its size, in decimal or as a formula.
        found: String,
        /// The largest size allowed.
        limit: u64,
    },

    /// An argument is outside the domain of the operation.
    #[error("{what} must be {expected}, but is {found}")]
    Domain {
        /// The argument.
        what: &'static str,
        /// What it has to be.
        expected: &'static str,
        /// What it is.
        found: String,
    },

    /// The coordinates are not those of a wedge of vectors.
    #[error("not decomposable: the Plücker relation {relation} has the value {value}, not 0")]
    NotDecomposable {
        /// A relation that the coordinates violate.
        relation: Box<Relation>,
        /// Its exact value, as text, since it need not fit the ring's type.
        value: String,
    },

    /// The vectors are linearly dependent.
    #[error("the {count} vectors are linearly dependent: their rank is {rank}")]
    Dependent {
        /// The number of vectors.
        count: usize,
        /// Their rank.
        rank: usize,
    },

    /// A system of vectors, or a form, has a common factor where the operation allows none.
    #[error("{what} is not primitive: its content is {content}")]
    Imprimitive {
        /// The operand.
        what: String,
        /// The common factor.
        content: String,
    },

    /// A vector lies outside the lattice in which it had to be expressed.
    #[error("vector {} of the target is not an integral combination of the source", index + 1)]
    NotInSpan {
        /// The first such vector.
        index: usize,
    },

    /// The integer is 2 or 3 mod 4.
    #[error("{value} is not a discriminant: it is neither 0 nor 1 mod 4")]
    NotADiscriminant {
        /// The integer.
        value: BigInt,
    },

    /// The operands of a composition have different discriminants.
    #[error("the discriminants differ: {left} and {right}")]
    UnequalDiscriminants {
        /// The discriminant of the first operand, or of the class group.
        left: BigInt,
        /// The discriminant of the second operand.
        right: BigInt,
    },

    /// The operand of a composition law is not in its group.
    #[error("{what} is not projective: {reason}")]
    NotProjective {
        /// The operand.
        what: String,
        /// The condition that it fails.
        reason: String,
    },

    /// No primitive form of this discriminant has the prime as its first coefficient.
    #[error("no primitive form of discriminant {discriminant} represents the prime {prime}")]
    NoPrimeForm {
        /// The discriminant.
        discriminant: BigInt,
        /// The prime.
        prime: u64,
    },

    /// A cycle of reduced indefinite forms was abandoned.
    #[error("the cycle of {form} is too long to walk: it has more than {limit} forms")]
    CycleTooLong {
        /// The form where the walk began.
        form: String,
        /// The number of steps allowed at this size.
        limit: u64,
    },

    /// A Gram matrix differs from its transpose.
    #[error(
        "the Gram matrix is not symmetric: entry ({i},{j}) is {upper}, but entry ({j},{i}) is {lower}",
        i = row + 1,
        j = column + 1
    )]
    NotSymmetric {
        /// The row of the first entry that differs from its mirror image.
        row: usize,
        /// Its column.
        column: usize,
        /// The entry.
        upper: BigInt,
        /// Its mirror image.
        lower: BigInt,
    },

    /// A Gram matrix has a leading principal minor that is not positive.
    #[error(
        "the Gram matrix is not positive definite: its leading {order}×{order} minor is {minor}"
    )]
    NotPositiveDefinite {
        /// The order of the first such minor.
        order: usize,
        /// Its value.
        minor: BigInt,
    },

    /// Text could not be read as the operand that was wanted.
    #[error("line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// The line, counted from 1.
        line: usize,
        /// The character in that line, counted from 1.
        column: usize,
        /// What is wrong there.
        message: String,
    },

    /// The caller cancelled a search.
    #[error("the search was cancelled")]
    Cancelled,

    /// A search used up the budget that its caller gave it.
    #[error("the search used up its budget of {budget} steps")]
    BudgetExhausted {
        /// The budget.
        budget: u64,
    },
}

impl From<Overflow> for Error {
    #[inline]
    fn from(_: Overflow) -> Self {
        Error::Overflow
    }
}

impl Error {
    pub(crate) fn domain(what: &'static str, expected: &'static str, found: impl ToString) -> Self {
        Error::Domain { what, expected, found: found.to_string() }
    }

    pub(crate) fn limit(what: &'static str, found: impl ToString, limit: u64) -> Self {
        Error::Limit { what, found: found.to_string(), limit }
    }
}

/// Fails with [`Error::Mismatch`] unless the two counts agree.
pub(crate) fn expect_count(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::Mismatch { what, expected, found }) }
}

/// Fails with [`Error::Limit`] if `found` exceeds `limit`.
pub(crate) fn within_limit(what: &'static str, found: u128, limit: u64) -> Result<()> {
    if found <= u128::from(limit) { Ok(()) } else { Err(Error::limit(what, found, limit)) }
}
