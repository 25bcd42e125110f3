//! One thread's share of a search, in the narrowest integers that serve.

use std::cell::Cell;
use std::ops::RangeInclusive;
use std::sync::OnceLock;

use super::descent::{Descent, Found, rescaled, vectors};
use super::enumerate::Which;
use super::gram::Core;
use super::lll::Reduced;
use super::meter::{Claim, Control, Meter};
use super::pairs::ShortVectors;
use crate::matrix::kernel_basis;
use crate::ring::{Work, exactly};
use crate::{BigInt, Error, Matrix, Result, Ring};

/// What a thread tells its listener. An error from the listener must not be `Overflow`.
pub(super) enum Event<'a> {
    /// One of its units begins.
    Unit,
    /// A determinant, and the means to get the basis in the reduced basis of the lattice.
    Found(BigInt, &'a dyn Fn() -> Result<Matrix<BigInt>>),
}

pub(super) struct Job<'a> {
    lattice: &'a Reduced<BigInt>,
    /// The rank, or `None` for vectors, primitive or not.
    k: Option<usize>,
    dets: RangeInclusive<BigInt>,
    /// When searching the dual: the fraction that takes a determinant there to the one asked for.
    dual: Option<(BigInt, BigInt)>,
    list: OnceLock<Result<Option<ShortVectors>>>,
}

impl<'a> Job<'a> {
    pub(super) fn new(
        core: &'a Core,
        k: Option<usize>,
        dets: RangeInclusive<BigInt>,
    ) -> Result<Self> {
        let (lattice, n) = (&core.reduced, core.reduced.dimension());
        let dets = dets.start().clone().max(BigInt::one())..=dets.end().clone();
        match k {
            Some(k) if k > n => Err(Error::DegreeTooLarge { n, k }),
            // The orthogonal complement of S in the dual has the determinant det S / det A.
            Some(k) if 2 * k > n => {
                let (dual, content) = core.dual()?;
                let (top, bottom) =
                    (content.try_pow(n - k)? * lattice.det(), lattice.det().try_pow(n - k)?);
                Ok(Job {
                    lattice: dual,
                    k: Some(n - k),
                    dets: rescaled(&dets, &top, &bottom)?,
                    dual: Some((top, bottom)),
                    list: OnceLock::new(),
                })
            }
            None | Some(1) => {
                let step = lattice.norm_divisor()?;
                let norms = dets.start().ceiling_over(&step)? * &step
                    ..=dets.end().floor_over(&step)? * &step;
                Ok(Job { lattice, k, dets: norms, dual: None, list: OnceLock::new() })
            }
            _ => Ok(Job { lattice, k, dets, dual: None, list: OnceLock::new() }),
        }
    }

    /// Does the units that fall to this thread: every so many of those in the shard.
    pub(super) fn run(
        &self,
        control: &Control<'_>,
        thread: usize,
        listen: &dyn Fn(Event<'_>) -> Result<()>,
    ) -> Result<()> {
        let (options, meter) = (control.options, control.meter());
        let (shard, shards) = (u128::from(options.shard.0), u128::from(options.shard.1));
        // A run in wider integers repeats the events of the run that overflowed. They are skipped.
        let (told, events, countdown): (Cell<u64>, Cell<u64>, Cell<u128>) = Default::default();
        let tell = |event: Event<'_>| -> Result<()> {
            events.set(events.get() + 1);
            if events.get() > told.get() {
                listen(event).map(|()| told.set(events.get()))
            } else {
                Ok(())
            }
        };
        let claim = |fraction: &dyn Fn() -> f64| -> Result<bool> {
            let is_mine = countdown.get() == 0;
            countdown
                .set(if is_mine { shards * options.threads as u128 } else { countdown.get() } - 1);
            if is_mine {
                options.progress.filter(|_| thread == 0).inspect(|progress| progress(fraction()));
                tell(Event::Unit)?;
            }
            Ok(is_mine)
        };
        let (lattice, dets) = (self.lattice, &[self.dets.start().clone(), self.dets.end().clone()]);
        exactly!(BigInt, |lattice, dets| {
            events.set(0);
            countdown.set(shard + shards * thread as u128);
            self.run_in(lattice, dets, &meter, &claim, &tell)
        })
    }

    fn run_in<W: Work>(
        &self,
        lattice: &Reduced<W>,
        [low, high]: &[W; 2],
        meter: &Meter<'_>,
        claim: Claim<'_>,
        tell: &dyn Fn(Event<'_>) -> Result<()>,
    ) -> Result<()> {
        let (n, dets) = (lattice.dimension(), low.clone()..=high.clone());
        let report = &mut |Found { det, basis, .. }: Found<'_, W>| -> Result<()> {
            let basis = || Matrix::new(basis.len() / n, n, basis.iter().map(W::to_big).collect());
            match &self.dual {
                None => tell(Event::Found(det.to_big(), &basis)),
                Some((top, bottom)) => tell(Event::Found(det.to_big() * top / bottom, &|| {
                    let complement = &basis()?.product(&self.lattice.basis)?;
                    exactly!(BigInt, |complement| kernel_basis(complement))
                })),
            }
        };
        match self.k {
            None => vectors(lattice, dets, Which::All, meter, Some(claim), report),
            Some(0) if claim(&|| 0.0)? && dets.contains(&W::one()) => {
                report(Found { det: &W::one(), minimum: &W::one(), basis: &[] })
            }
            Some(0) => Ok(()),
            Some(k) => Descent {
                lattice,
                k,
                dets,
                minimum: W::one(),
                meter,
                claim: Some(claim),
                allows: None,
            }
            .run(&self.list, report),
        }
    }
}
