//! Storage for the coefficients of reduced forms, and the choice of a machine to compose them on.

use std::cell::RefCell;
use std::marker::PhantomData;
use std::sync::Arc;

use super::nucomp;
use crate::ring::machine::{Limbs, Machine, Packed, Step, Word, Words};
use crate::ring::{Entries, Work, tuned};
use crate::{BigInt, Overflow, Ring};

/// Up to this many bits of D, all but a few compositions stay within `i64`.
const WORD_BITS: u64 = 78;

/// Up to this many, most stay within `i128`.
const DOUBLE_WORD_BITS: u64 = 250;

/// A discriminant, with ⌊√D⌋ if it is positive, and otherwise 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Discriminant {
    /// |D| < 2¹²⁶, so that every reduced form fits `i128`.
    Small {
        value: i128,
        root: i64,
        is_square: bool,
    },
    Large(Arc<Large>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub(super) struct Large {
    value: BigInt,
    root: Packed<1>,
    is_square: bool,
}

impl Discriminant {
    pub(super) fn new<W: Work>(d: &W) -> Self {
        let root = if d.is_positive() { d.floor_sqrt() } else { W::zero() };
        let is_square = root.try_mul(&root).as_ref() == Ok(d);
        match d.as_i128() {
            Some(value) if d.bits() <= 126 => {
                Discriminant::Small { value, root: root.low_word(), is_square }
            }
            _ => Discriminant::Large(Arc::new(Large {
                root: Packed::new([&root.to_big()]),
                value: d.to_big(),
                is_square,
            })),
        }
    }

    pub(super) fn value(&self) -> BigInt {
        match self {
            Discriminant::Small { value, .. } => (*value).into(),
            Discriminant::Large(large) => large.value.clone(),
        }
    }

    #[inline]
    pub(super) fn is_square(&self) -> bool {
        match self {
            Discriminant::Small { is_square, .. } => *is_square,
            Discriminant::Large(large) => large.is_square,
        }
    }
}

/// The coefficients of a reduced form, in the way that its discriminant calls for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stored {
    Small([i128; 3]),
    Large(Packed<3>),
}

thread_local! {
    /// The buffer of the `Limbs` machine, and a place for its result.
    static SCRATCH: RefCell<(Vec<u64>, Packed<3>)> = const { RefCell::new((Vec::new(), Packed::ZEROS)) };
}

impl Stored {
    pub(super) fn new<W: Work>(d: &Discriminant, coefficients: &[W; 3]) -> Step<Self> {
        Ok(match d {
            Discriminant::Small { .. } => Stored::Small(coefficients.try_cast::<i128>()?),
            Discriminant::Large(_) => {
                Stored::Large(Packed::new(coefficients.try_cast::<BigInt>()?.each_ref()))
            }
        })
    }

    pub(super) fn to<R: Ring>(&self) -> Step<[R; 3]> {
        match self {
            Stored::Small(coefficients) => coefficients.try_cast::<R>(),
            Stored::Large(packed) => packed.get().map(|value| value.to_big()).try_cast::<R>(),
        }
    }

    /// The reduced inverse, unless D is a square.
    pub(super) fn inverse(&self, d: &Discriminant) -> Option<Self> {
        match (self, d) {
            _ if d.is_square() => None,
            (&Stored::Small(f), &Discriminant::Small { root, .. }) => {
                nucomp::inverse::<Words<i128>>(f, root == 0).ok().map(Stored::Small)
            }
            (Stored::Large(f), Discriminant::Large(d)) => {
                let mut inverse = Packed::ZEROS;
                inverse.set(nucomp::inverse::<Limbs<'_>>(f.get(), d.value.is_negative()).ok()?);
                Some(Stored::Large(inverse))
            }
            _ => unreachable!("the discriminant decides the storage"),
        }
    }

    /// Becomes its composite with `other`, or its square. D is not a square.
    #[inline]
    pub(super) fn compose(&mut self, other: Option<&Self>, d: &Discriminant) {
        match (self, other, d) {
            (Stored::Small(f), None, &Discriminant::Small { value, root, .. }) => {
                *f = small(f, None, value, root)
            }
            (
                Stored::Small(f),
                Some(Stored::Small(g)),
                &Discriminant::Small { value, root, .. },
            ) => *f = small(f, Some(g), value, root),
            (Stored::Large(f), None, Discriminant::Large(d)) => large(f, None, d),
            (Stored::Large(f), Some(Stored::Large(g)), Discriminant::Large(d)) => {
                large(f, Some(g), d)
            }
            _ => unreachable!("the discriminant decides the storage"),
        }
    }
}

#[inline(always)]
fn small(f: &[i128; 3], g: Option<&[i128; 3]>, d: i128, root: i64) -> [i128; 3] {
    if d.bits() <= WORD_BITS
        && let Ok(composite) = in_words::<i64>(f, g, root.into())
    {
        return composite;
    }
    in_words::<i128>(f, g, root.into()).unwrap_or_else(|Overflow| small_in_limbs(f, g, root))
}

#[cold]
fn small_in_limbs(f: &[i128; 3], g: Option<&[i128; 3]>, root: i64) -> [i128; 3] {
    let pack = |form: &[i128; 3]| -> Packed<3> { Packed::new(form.map(BigInt::from).each_ref()) };
    let mut composite = pack(f);
    in_limbs(&mut composite, g.map(pack).as_ref(), &Packed::new([&root.into()]));
    composite
        .get()
        .map(|value| value.to_i128().expect("a reduced form is smaller than its discriminant"))
}

#[inline(never)]
fn in_words<W: Word>(f: &[i128; 3], g: Option<&[i128; 3]>, root: i128) -> Step<[i128; 3]> {
    tuned(
        #[inline(always)]
        || {
            let (m, f) = (&mut Words::<W>(PhantomData), f.try_cast::<W>()?);
            let composite = match (g, root) {
                (None, 0) => nucomp::compose(m, f, None, None),
                (Some(g), 0) => nucomp::compose(m, f, Some(g.try_cast::<W>()?), None),
                (g, _) => nucomp::compose(
                    m,
                    f,
                    g.map(Entries::try_cast::<W>).transpose()?,
                    Some(root.try_cast::<W>()?),
                ),
            };
            Ok(composite?.map(W::into))
        },
    )
}

fn large(f: &mut Packed<3>, g: Option<&Packed<3>>, d: &Large) {
    let [root] = d.root.get();
    let narrow = |form: &Packed<3>| -> Step<[i128; 3]> {
        let [a, b, c] = form.get();
        Ok([a.to_i128()?, b.to_i128()?, c.to_i128()?])
    };
    let in_double_words =
        || in_words::<i128>(&narrow(f)?, g.map(narrow).transpose()?.as_ref(), root.to_i128()?);
    if d.value.bits() <= DOUBLE_WORD_BITS
        && let Ok(composite) = in_double_words()
    {
        return f.set_words(composite);
    }
    in_limbs(f, g, &d.root);
}

fn in_limbs(f: &mut Packed<3>, g: Option<&Packed<3>>, root: &Packed<1>) {
    let root = Some(root.get()[0]).filter(|&root| !Limbs::is_zero(root));
    let mut run = |(buffer, result): &mut (Vec<u64>, Packed<3>)| loop {
        match nucomp::compose(&mut Limbs { free: buffer }, f.get(), g.map(Packed::get), root) {
            Ok(composite) => {
                result.set(composite);
                return std::mem::swap(f, result);
            }
            Err(Overflow) => *buffer = vec![0; 4 * buffer.len() + 2048],
        }
    };
    // The scratch space is gone while the thread runs its destructors.
    if SCRATCH.try_with(|scratch| run(&mut scratch.borrow_mut())).is_err() {
        run(&mut (Vec::new(), Packed::ZEROS));
    }
}
