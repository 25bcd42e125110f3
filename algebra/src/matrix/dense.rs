//! The matrix type.

use std::borrow::{Borrow, Cow};
use std::fmt::{self, Debug, Display};
use std::ops::{Index, IndexMut};

use crate::error::{expect_count, within_limit};
use crate::ring::{Entries, over_ring};
use crate::{Error, Integer, Overflow, Result, Ring, limits};

/// A matrix whose size is known at run time. As a system of vectors, its rows are the vectors.
///
/// `m[i]` is row i, so `m[i][j]` is an entry; like a slice, it panics out of range.
///
/// ```
/// use algebra::Matrix;
///
/// let m = Matrix::from([[1, 2, 3], [4, 5, 6]]);
/// assert_eq!((m.row_count(), m.column_count(), m[1][0]), (2, 3, 4));
/// assert_eq!(m.product(&m.transpose())?.to_string(), "[[14,32],[32,77]]");
/// # Ok::<(), algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Matrix<R> {
    rows: usize,
    columns: usize,
    entries: Vec<R>,
}

impl<R> Matrix<R> {
    /// The matrix with these entries, row after row.
    ///
    /// # Errors
    /// [`Error::Mismatch`] unless there are `rows`·`columns` of them.
    pub fn new(rows: usize, columns: usize, entries: Vec<R>) -> Result<Self> {
        expect_count("entries of the matrix", rows.saturating_mul(columns), entries.len())?;
        Ok(Matrix { rows, columns, entries })
    }

    /// The number of rows.
    pub fn row_count(&self) -> usize {
        self.rows
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.columns
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[R]> + DoubleEndedIterator + Clone {
        (0..self.rows).map(|i| &self[i])
    }

    /// All the entries, row after row.
    pub fn entries(&self) -> &[R] {
        &self.entries
    }

    /// All the entries, by value.
    pub fn into_entries(self) -> Vec<R> {
        self.entries
    }

    /// The matrix of the images of the entries.
    pub fn map<S>(&self, f: impl FnMut(&R) -> S) -> Matrix<S> {
        Matrix {
            rows: self.rows,
            columns: self.columns,
            entries: self.entries.iter().map(f).collect(),
        }
    }

    pub(crate) fn from_fn(
        rows: usize,
        columns: usize,
        mut f: impl FnMut(usize, usize) -> R,
    ) -> Self {
        let mut entries: Vec<R> = Vec::with_capacity(rows * columns);
        for i in 0..rows {
            entries.extend((0..columns).map(|j| f(i, j)));
        }
        Matrix { rows, columns, entries }
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [R] {
        &mut self.entries
    }

    /// The order of a square matrix.
    pub(crate) fn order(&self) -> Result<usize> {
        if self.rows == self.columns {
            Ok(self.rows)
        } else {
            Err(Error::NotSquare { rows: self.rows, columns: self.columns })
        }
    }

    /// Two different rows at once.
    pub(crate) fn row_pair(&mut self, i: usize, j: usize) -> (&mut [R], &mut [R]) {
        let n = self.columns;
        let (top, bottom) = self.entries.split_at_mut(i.max(j) * n);
        let (upper, lower) = (&mut top[i.min(j) * n..][..n], &mut bottom[..n]);
        if i < j { (upper, lower) } else { (lower, upper) }
    }

    pub(crate) fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (a, b) = self.row_pair(i, j);
            a.swap_with_slice(b);
        }
    }

    pub(crate) fn truncate(&mut self, rows: usize) {
        self.rows = rows;
        self.entries.truncate(rows * self.columns);
    }
}

impl<R: Clone> Matrix<R> {
    /// The matrix with these rows.
    ///
    /// # Errors
    /// [`Error::Ragged`] if their lengths differ.
    pub fn from_rows<V: AsRef<[R]>>(rows: impl IntoIterator<Item = V>) -> Result<Self> {
        let mut matrix = Matrix { rows: 0, columns: 0, entries: Vec::new() };
        for row in rows {
            let row: &[R] = row.as_ref();
            if matrix.rows == 0 {
                matrix.columns = row.len();
            } else if row.len() != matrix.columns {
                return Err(Error::Ragged {
                    row: matrix.rows,
                    expected: matrix.columns,
                    found: row.len(),
                });
            }
            matrix.push_row(row);
        }
        Ok(matrix)
    }

    /// The transpose.
    pub fn transpose(&self) -> Self {
        Self::from_fn(self.columns, self.rows, |i, j| self[j][i].clone())
    }

    pub(crate) fn push_row(&mut self, row: &[R]) {
        debug_assert_eq!(row.len(), self.columns);
        self.entries.extend_from_slice(row);
        self.rows += 1;
    }

    /// The submatrix on a range of rows and a range of columns.
    pub(crate) fn block(
        &self,
        rows: std::ops::Range<usize>,
        columns: std::ops::Range<usize>,
    ) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| {
            self[rows.start + i][columns.start + j].clone()
        })
    }
}

impl<R: Ring> Matrix<R> {
    /// The n×n identity.
    ///
    /// # Errors
    /// [`Error::Limit`] past [`limits::MATRIX_ENTRIES`].
    pub fn identity(n: usize) -> Result<Self> {
        Self::zeros(n, 0)?.beside_identity()
    }

    /// The matrix product, in O(n³) ring operations.
    ///
    /// # Errors
    /// [`Error::Mismatch`] if the sizes do not match; [`Error::Limit`]; [`Error::Overflow`].
    pub fn product(&self, other: &Self) -> Result<Self> {
        expect_count("rows of the right factor", self.columns, other.rows)?;
        let left = self;
        over_ring!(R, |left, other| left.times(other))
    }

    pub(crate) fn expect_size(rows: usize, columns: usize) -> Result<()> {
        let size = rows as u128 * columns as u128;
        within_limit("the number of entries of the matrix", size, limits::MATRIX_ENTRIES)
    }

    /// The matrix of zeros.
    ///
    /// # Errors
    /// [`Error::Limit`] past [`limits::MATRIX_ENTRIES`].
    pub fn zeros(rows: usize, columns: usize) -> Result<Self> {
        Self::expect_size(rows, columns)?;
        Ok(Matrix { rows, columns, entries: vec![R::zero(); rows * columns] })
    }

    /// The product in this ring's own arithmetic.
    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let mut product = Self::zeros(self.rows, other.columns)?;
        for i in 0..self.rows {
            other.add_combination(&self[i], &mut product[i])?;
        }
        Ok(product)
    }

    /// Adds to `target` each row times its factor.
    #[inline]
    pub(crate) fn add_combination(
        &self,
        factors: impl IntoIterator<Item: Borrow<R>>,
        target: &mut [R],
    ) -> Result<(), Overflow> {
        factors
            .into_iter()
            .zip(self.rows())
            .try_for_each(|(factor, row)| add_multiple(target, false, factor.borrow(), row))
    }

    /// The block matrix [self | I].
    pub(crate) fn beside_identity(&self) -> Result<Self> {
        let mut both = Self::zeros(self.rows, self.columns.saturating_add(self.rows))?;
        for i in 0..self.rows {
            both[i][..self.columns].clone_from_slice(&self[i]);
            both[i][self.columns + i] = R::one();
        }
        Ok(both)
    }

    /// Row i −= q · row j.
    pub(crate) fn subtract_row(&mut self, i: usize, q: &R, j: usize) -> Result<(), Overflow> {
        let (target, source) = self.row_pair(i, j);
        add_multiple(target, true, q, source)
    }

    pub(crate) fn scale_row(&mut self, i: usize, factor: &R) -> Result<(), Overflow> {
        self[i]
            .iter_mut()
            .try_for_each(|entry| entry.try_mul(factor).map(|product| *entry = product))
    }
}

impl<Z: Integer> Matrix<Z> {
    /// The same matrix over another integer type, or [`Error::Overflow`].
    pub fn to<W: Integer>(&self) -> Result<Matrix<W>> {
        Ok(self.try_cast::<W>()?)
    }
}

/// `target ± factor·source`, in place.
#[inline]
pub(crate) fn add_multiple<R: Ring>(
    target: &mut [R],
    subtract: bool,
    factor: &R,
    source: &[R],
) -> Result<(), Overflow> {
    if !factor.is_zero() {
        for (target, source) in target.iter_mut().zip(source) {
            if R::KIND.is_bounded() || !source.is_zero() {
                target.accumulate(subtract, factor, source)?;
            }
        }
    }
    Ok(())
}

impl<R> Index<usize> for Matrix<R> {
    type Output = [R];

    #[inline]
    fn index(&self, row: usize) -> &[R] {
        &self.entries[row * self.columns..][..self.columns]
    }
}

impl<R> IndexMut<usize> for Matrix<R> {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [R] {
        &mut self.entries[row * self.columns..][..self.columns]
    }
}

impl<R, const M: usize, const N: usize> From<[[R; N]; M]> for Matrix<R> {
    fn from(rows: [[R; N]; M]) -> Self {
        Matrix { rows: M, columns: N, entries: rows.into_iter().flatten().collect() }
    }
}

impl<R: PartialEq, const M: usize, const N: usize> PartialEq<[[R; N]; M]> for Matrix<R> {
    fn eq(&self, other: &[[R; N]; M]) -> bool {
        (self.rows, self.columns) == (M, N) && self.entries == other.as_flattened()
    }
}

impl<R: Debug> Debug for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.rows()).finish()
    }
}

/// Writes `[[1,2],[3,4]]`, or `matrix(0,3)` for three columns and no rows.
impl<R: Display> Display for Matrix<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.rows == 0 && self.columns > 0 {
            write!(f, "matrix(0,{})", self.columns)
        } else {
            write_list(f, self.rows().map(List))
        }
    }
}

/// Displays a slice as `[1,2,3]`.
pub(crate) struct List<'a, T>(pub(crate) &'a [T]);

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(f, self.0.iter())
    }
}

fn write_list(f: &mut fmt::Formatter<'_>, items: impl Iterator<Item: Display>) -> fmt::Result {
    f.write_str("[")?;
    for (i, item) in items.enumerate() {
        write!(f, "{}{item}", if i == 0 { "" } else { "," })?;
    }
    f.write_str("]")
}

impl<R: Ring> Entries for Matrix<R> {
    type With<W: Ring> = Matrix<W>;

    fn convert<W: Ring>(&self, fits: &mut bool) -> Matrix<W> {
        self.map(|entry| entry.convert::<W>(fits))
    }
}

/// Whatever can stand for a matrix: a [`Matrix`], or an array, slice or `Vec` of rows.
pub trait Rows<R: Clone> {
    /// The rows as a matrix.
    ///
    /// # Errors
    /// [`Error::Ragged`] if their lengths differ.
    fn as_matrix(&self) -> Result<Cow<'_, Matrix<R>>>;
}

impl<R: Clone> Rows<R> for Matrix<R> {
    fn as_matrix(&self) -> Result<Cow<'_, Matrix<R>>> {
        Ok(Cow::Borrowed(self))
    }
}

impl<R: Clone, V: AsRef<[R]>> Rows<R> for [V] {
    fn as_matrix(&self) -> Result<Cow<'_, Matrix<R>>> {
        Matrix::from_rows(self).map(Cow::Owned)
    }
}

impl<R: Clone, V: AsRef<[R]>, const M: usize> Rows<R> for [V; M] {
    fn as_matrix(&self) -> Result<Cow<'_, Matrix<R>>> {
        self.as_slice().as_matrix()
    }
}

impl<R: Clone, V: AsRef<[R]>> Rows<R> for Vec<V> {
    fn as_matrix(&self) -> Result<Cow<'_, Matrix<R>>> {
        self.as_slice().as_matrix()
    }
}
