//! The calls into PARI and FLINT. They are C libraries, so this module is `unsafe`.
//!
//! PARI is linked statically, because its shared library is slower and would flatter us. It is
//! used from the main thread only, after `start`.

use std::ffi::{CStr, CString, c_char, c_int, c_long, c_void};
use std::fmt::{self, Display};
use std::ptr::null_mut;

/// A value on PARI's heap, where it stays.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Gen(*mut c_long);

#[link(name = "pari", kind = "static")]
#[link(name = "gmp")]
unsafe extern "C" {
    fn pari_init(stack: usize, primes: usize);
    fn get_avma() -> usize;
    fn set_avma(top: usize);
    fn gerepileall(top: usize, count: c_int, ...);
    fn gclone(x: Gen) -> Gen;
    fn gunclone(x: Gen);
    fn gp_read_str(text: *const c_char) -> Gen;
    fn GENtostr(x: Gen) -> *mut c_char;
    fn pari_free(text: *mut c_void);
    fn mathnf0(x: Gen, flag: c_long) -> Gen;
    fn qfbcomp_i(x: Gen, y: Gen) -> Gen;
    fn qfbsqr_i(x: Gen) -> Gen;
    fn nucomp(x: Gen, y: Gen, bound: Gen) -> Gen;
    fn nudupl(x: Gen, bound: Gen) -> Gen;
    fn quadclassunit0(d: Gen, flag: c_long, data: *mut c_long, precision: c_long) -> Gen;
    fn qfminim0(a: Gen, bound: *mut c_long, stored: Gen, flag: c_long, precision: c_long) -> Gen;
}

pub fn start() {
    unsafe { pari_init(1 << 29, 500_000) }
}

/// Runs a call, and frees PARI's stack. The result is kept only if `keep`.
fn scoped(keep: bool, call: impl FnOnce() -> Gen) -> Option<Gen> {
    unsafe {
        let (top, result) = (get_avma(), call());
        let kept = keep.then(|| gclone(result));
        set_avma(top);
        kept
    }
}

pub fn gp(expression: impl Display) -> Gen {
    let text = CString::new(expression.to_string()).unwrap();
    scoped(true, || unsafe { gp_read_str(text.as_ptr()) }).unwrap()
}

impl Display for Gen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        unsafe {
            let text = GENtostr(*self);
            let written = f.write_str(&CStr::from_ptr(text).to_string_lossy());
            pari_free(text.cast());
            written
        }
    }
}

pub fn hermite(x: Gen, with_transform: bool, keep: bool) -> Option<Gen> {
    scoped(keep, || unsafe { mathnf0(x, with_transform.into()) })
}

pub fn class_group(d: Gen, keep: bool) -> Option<Gen> {
    scoped(keep, || unsafe { quadclassunit0(d, 0, null_mut(), 4) })
}

/// `qfminim(a, , 0)`, which stores no vector. `zero` is 0.
pub fn count_minimal(a: Gen, zero: Gen, keep: bool) -> Option<Gen> {
    scoped(keep, || unsafe { qfminim0(a, null_mut(), zero, 0, 4) })
}

/// The chain f, g ← g, f·g, or g ← g². With a bound, it goes through `nucomp` and `nudupl`.
pub struct Chain {
    pub f: Gen,
    pub g: Gen,
    bound: Option<Gen>,
}

impl Chain {
    pub fn new(forms: [impl Display; 2], bound: Option<Gen>) -> Self {
        let [f, g] =
            forms.map(|form| gp(format!("Qfb({})", form.to_string().trim_matches(['[', ']']))));
        Chain { f, g, bound }
    }

    /// The stack is compacted every 64 steps, so that it stays in the cache.
    pub fn advance(&mut self, square: bool, steps: usize) -> usize {
        unsafe {
            let (top, mut f, mut g) = (get_avma(), self.f, self.g);
            for step in 1..=steps {
                (f, g) = match (square, self.bound) {
                    (false, None) => (g, qfbcomp_i(f, g)),
                    (false, Some(bound)) => (g, nucomp(f, g, bound)),
                    (true, None) => (g, qfbsqr_i(g)),
                    (true, Some(bound)) => (g, nudupl(g, bound)),
                };
                if step % 64 == 0 {
                    gerepileall(top, 2, &raw mut f, &raw mut g);
                }
            }
            let old = [
                std::mem::replace(&mut self.f, gclone(f)),
                std::mem::replace(&mut self.g, gclone(g)),
            ];
            old.into_iter().for_each(|form| gunclone(form));
            set_avma(top);
        }
        steps
    }
}

/// FLINT 2's `fmpz_mat_struct`. An `fmpz` below 2⁶² is its own value.
#[repr(C)]
struct FmpzMatrix {
    entries: *mut c_long,
    rows: c_long,
    columns: c_long,
    row_pointers: *mut *mut c_long,
}

#[link(name = "flint")]
unsafe extern "C" {
    fn fmpz_mat_init(matrix: *mut FmpzMatrix, rows: c_long, columns: c_long);
    fn fmpz_mat_det(det: *mut c_long, matrix: *const FmpzMatrix);
    fn fmpz_get_signed_uiui(high: *mut u64, low: *mut u64, value: *const c_long);
}

/// `fmpz_mat_det` on minors of order `K`, in one matrix that is used again and again.
pub struct Minors<const K: usize> {
    matrix: FmpzMatrix,
    det: c_long,
}

impl<const K: usize> Minors<K> {
    pub fn new() -> Self {
        let mut matrix =
            FmpzMatrix { entries: null_mut(), rows: 0, columns: 0, row_pointers: null_mut() };
        unsafe { fmpz_mat_init(&mut matrix, K as c_long, K as c_long) };
        Minors { matrix, det: 0 }
    }

    /// The entries must be below 2⁶².
    #[inline]
    pub fn compute<const N: usize>(
        &mut self,
        a: &[[i64; N]],
        rows: &[usize; K],
        columns: &[usize; K],
    ) {
        for (i, &row) in rows.iter().enumerate() {
            for (j, &column) in columns.iter().enumerate() {
                unsafe { *self.matrix.entries.add(i * K + j) = a[row][column] };
            }
        }
        unsafe { fmpz_mat_det(&mut self.det, &self.matrix) }
    }

    pub fn value(&self) -> i128 {
        let (mut high, mut low) = (0, 0);
        unsafe { fmpz_get_signed_uiui(&mut high, &mut low, &self.det) };
        i128::from(high) << 64 | i128::from(low)
    }
}
