//! Laplace expansion on machine words, one degree at a time.
//!
//! The derive writes a single thing for each degree j: the step (w, v) ↦ w ∧ v from ∧ʲ⁻¹ to ∧ʲ.
//! The wedge, the adjoint and the norm are three ways of chaining those steps.

/// A type that sums products of two `W`, without any check for overflow.
pub trait Sum<W>: Copy {
    fn of(a: W) -> Self;
    fn product(a: W, b: W) -> Self;
    fn plus(self, a: W, b: W) -> Self;
    fn minus(self, a: W, b: W) -> Self;
}

macro_rules! wrapping {
    ($($word:ty => $sum:ty),*) => {$(
        impl Sum<$word> for $sum {
            #[inline(always)]
            fn of(a: $word) -> Self {
                a.into()
            }

            #[inline(always)]
            fn product(a: $word, b: $word) -> Self {
                Self::from(a).wrapping_mul(b.into())
            }

            #[inline(always)]
            fn plus(self, a: $word, b: $word) -> Self {
                self.wrapping_add(Self::product(a, b))
            }

            #[inline(always)]
            fn minus(self, a: $word, b: $word) -> Self {
                self.wrapping_sub(Self::product(a, b))
            }
        }
    )*};
}

wrapping!(i32 => i32, i64 => i64, i64 => i128, i128 => i128);

/// The step into one degree, which the derive writes.
pub trait Step<const N: usize> {
    type Below: Level<N>;
    type Minors<W: Copy>: Copy + AsRef<[W]> + AsMut<[W]>;

    /// w ∧ v.
    fn step<W: Copy, V: Sum<W>>(
        w: &<Self::Below as Level<N>>::Minors<W>,
        v: &[W; N],
    ) -> Self::Minors<V>;
}

/// A step of degree `J` as a loop. Each term of the table is the position in w, in two bytes, a
/// spare byte, and the index in v. The signs of the `J` terms of a minor alternate.
#[inline(always)]
pub fn step_by_table<W: Copy, V: Sum<W>, const J: usize, const LEN: usize>(
    table: &[u8],
    w: &[W],
    v: &[W],
) -> [V; LEN] {
    let mut minors: [V; LEN] = [V::of(v[0]); LEN];
    // With a slot for every byte, the index in v needs no check.
    let mut padded: [W; 256] = [v[0]; 256];
    padded[..v.len()].copy_from_slice(v);
    let factors = |term: [u8; 4]| -> (W, W) {
        let term = u32::from_le_bytes(term);
        (w[term as u16 as usize], padded[term as usize >> 24])
    };
    for (minor, terms) in minors.iter_mut().zip(table.as_chunks::<4>().0.as_chunks::<J>().0) {
        let (a, b) = factors(terms[0]);
        *minor = V::product(a, b);
        for (t, &term) in terms.iter().enumerate().skip(1) {
            let (a, b) = factors(term);
            *minor = if t % 2 == 0 { minor.plus(a, b) } else { minor.minus(a, b) };
        }
    }
    minors
}

/// One degree, with all those below it. Lower degrees are computed in `W`, and this one in `V`.
pub trait Level<const N: usize> {
    const DEGREE: usize;
    type Minors<W: Copy>: Copy + AsRef<[W]> + AsMut<[W]>;

    /// The wedge of the first `DEGREE` rows.
    fn wedge<W: Sum<W>, V: Sum<W>>(rows: &[[W; N]]) -> Self::Minors<V>;

    /// Visits the wedge of each `DEGREE` of the rows in lexicographic order, with the last index.
    fn each_wedge<W: Sum<W>, V: Sum<W>>(
        rows: &[[W; N]],
        visit: impl FnMut(usize, &Self::Minors<V>),
    );

    /// The sum of those wedges, each in reverse order, times the next coefficients from `x`.
    fn combination<W: Sum<W> + From<i8>>(rows: &[[W; N]], x: &mut &[W]) -> Self::Minors<W>;
}

/// Degree 1.
pub struct Vectors;

impl<const N: usize> Level<N> for Vectors {
    const DEGREE: usize = 1;
    type Minors<W: Copy> = [W; N];

    #[inline(always)]
    fn wedge<W: Sum<W>, V: Sum<W>>(rows: &[[W; N]]) -> [V; N] {
        let mut row: [V; N] = [V::of(rows[0][0]); N];
        for (target, &entry) in row.iter_mut().zip(&rows[0]) {
            *target = V::of(entry);
        }
        row
    }

    #[inline(always)]
    fn each_wedge<W: Sum<W>, V: Sum<W>>(rows: &[[W; N]], mut visit: impl FnMut(usize, &[V; N])) {
        for i in 0..rows.len() {
            visit(i, &Self::wedge(&rows[i..]));
        }
    }

    #[inline(always)]
    fn combination<W: Sum<W> + From<i8>>(rows: &[[W; N]], x: &mut &[W]) -> [W; N] {
        let coefficients: &[W];
        (coefficients, *x) = x.split_at(rows.len());
        let mut sum: [W; N] = [0.into(); N];
        for (row, &coefficient) in rows.iter().zip(coefficients) {
            sum = std::array::from_fn(|i| sum[i].plus(coefficient, row[i]));
        }
        sum
    }
}

impl<S: Step<N>, const N: usize> Level<N> for S {
    const DEGREE: usize = S::Below::DEGREE + 1;
    type Minors<W: Copy> = <S as Step<N>>::Minors<W>;

    #[inline(always)]
    fn wedge<W: Sum<W>, V: Sum<W>>(rows: &[[W; N]]) -> Self::Minors<V> {
        S::step(&S::Below::wedge::<W, W>(rows), &rows[Self::DEGREE - 1])
    }

    #[inline(always)]
    fn each_wedge<W: Sum<W>, V: Sum<W>>(
        rows: &[[W; N]],
        mut visit: impl FnMut(usize, &Self::Minors<V>),
    ) {
        S::Below::each_wedge::<W, W>(
            &rows[..rows.len() - 1],
            #[inline(always)]
            |last, w| {
                for (i, row) in (last + 1..).zip(&rows[last + 1..]) {
                    visit(i, &S::step(w, row));
                }
            },
        );
    }

    #[inline]
    fn combination<W: Sum<W> + From<i8>>(rows: &[[W; N]], x: &mut &[W]) -> Self::Minors<W> {
        let mut sum: Option<Self::Minors<W>> = None;
        for i in 0..=rows.len() - Self::DEGREE {
            let term: Self::Minors<W> =
                S::step(&S::Below::combination(&rows[i + 1..], x), &rows[i]);
            match &mut sum {
                None => sum = Some(term),
                Some(sum) => sum
                    .as_mut()
                    .iter_mut()
                    .zip(term.as_ref())
                    .for_each(|(sum, &term)| *sum = sum.plus(term, 1.into())),
            }
        }
        sum.expect("the loop runs at least once")
    }
}
