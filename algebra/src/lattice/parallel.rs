//! A search on several threads, with the result that one thread would give.
//!
//! The units go to the threads in turn. For a listing, each thread has a short queue, and the
//! caller's thread takes one unit from each queue in that same turn.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use super::job::{Event, Job};
use super::meter::Control;
use crate::error::within_limit;
use crate::{BigInt, Error, Matrix, Result, limits};

pub(super) fn expect_tally(size: usize) -> Result<()> {
    within_limit("the number of different results to tally", size as u128, limits::SEARCH_TALLY)
}

/// Runs `work` on each further thread, and `main` on this one. The first failure stops them all.
fn together<T: Send, U>(
    control: &Control<'_>,
    work: Vec<impl FnOnce() -> Result<T> + Send>,
    main: impl FnOnce() -> Result<U>,
) -> Result<(U, Vec<T>)> {
    /// Stops the other threads unless it is forgotten, and so also on a panic.
    struct Alarm<'a>(&'a Control<'a>);
    impl Drop for Alarm<'_> {
        fn drop(&mut self) {
            self.0.stop.store(true, Relaxed);
        }
    }
    fn watched<T>(control: &Control<'_>, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let alarm = Alarm(control);
        work().inspect(|_| std::mem::forget(alarm))
    }
    let outcome = thread::scope(|scope| {
        let spawned: std::io::Result<Vec<_>> = work
            .into_iter()
            .map(|work| thread::Builder::new().spawn_scoped(scope, || watched(control, work)))
            .collect();
        let refused = |_| {
            Error::domain(
                "the number of threads",
                "one that the system can start",
                control.options.threads,
            )
        };
        let handles = watched(control, || spawned.map_err(refused))?;
        let own = watched(control, main);
        let others: Vec<Result<T>> = handles
            .into_iter()
            .map(|handle| handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect();
        // The threads that were stopped say `Cancelled`, which is not the cause.
        let cause = others
            .iter()
            .filter_map(|other| other.as_ref().err())
            .find(|&error| *error != Error::Cancelled)
            .cloned();
        Ok((
            own.map_err(|own| cause.clone().filter(|_| own == Error::Cancelled).unwrap_or(own))?,
            cause.map_or(others.into_iter().collect(), Err)?,
        ))
    });
    control.stop.store(false, Relaxed);
    outcome
}

/// How many results have each determinant. Unless `separately`, they are all counted under 0.
pub(super) fn tally(
    job: &Job<'_>,
    control: &Control<'_>,
    separately: bool,
) -> Result<BTreeMap<BigInt, u64>> {
    let count = |thread: usize| -> Result<BTreeMap<BigInt, u64>> {
        let counts: RefCell<BTreeMap<BigInt, u64>> = RefCell::default();
        job.run(control, thread, &|event| {
            let (Event::Found(det, _), mut counts) = (event, counts.borrow_mut()) else {
                return Ok(());
            };
            *counts.entry(if separately { det } else { BigInt::default() }).or_default() += 1;
            expect_tally(counts.len())
        })?;
        Ok(counts.into_inner())
    };
    let (mut total, others) = together(
        control,
        (1..control.options.threads).map(|thread| move || count(thread)).collect(),
        || count(0),
    )?;
    others.into_iter().flatten().for_each(|(det, count)| *total.entry(det).or_default() += count);
    expect_tally(total.len()).map(|()| total)
}

type Prepare<'a, T> = &'a (dyn Fn(BigInt, Matrix<BigInt>) -> Result<T> + Sync);

/// Some results of a unit, and whether they are its last.
type Batch<T> = (Vec<T>, bool);

/// Hands each result to `visit` in order, after `prepare` has seen it on some thread.
pub(super) fn list<T: Send>(
    job: &Job<'_>,
    control: &Control<'_>,
    prepare: Prepare<'_, T>,
    visit: &mut dyn FnMut(T) -> Result<ControlFlow<()>>,
) -> Result<()> {
    // The search sees only `Cancelled`. Why the visitor stopped it is kept here.
    let state = RefCell::new((visit, None::<Result<()>>));
    let deliver = |item: T| -> Result<()> {
        let (visit, verdict) = &mut *state.borrow_mut();
        match visit(item) {
            Ok(ControlFlow::Continue(())) => return Ok(()),
            outcome => *verdict = Some(outcome.map(drop)),
        }
        Err(Error::Cancelled)
    };
    let outcome = if control.options.threads == 1 {
        job.run(control, 0, &|event| {
            if let Event::Found(det, basis) = event {
                deliver(prepare(det, basis()?)?)
            } else {
                Ok(())
            }
        })
    } else {
        let (senders, queues): (Vec<_>, Vec<Receiver<Option<Batch<T>>>>) =
            (0..control.options.threads).map(|_| sync_channel(64)).unzip();
        let work = senders
            .into_iter()
            .enumerate()
            .map(|(thread, sender)| move || produce(job, control, thread, prepare, &sender));
        together(control, work.collect(), move || {
            let mut turn: usize = 0;
            // The first thread that has no further unit marks the end.
            while let Some((items, is_last)) = queues[turn].recv().map_err(|_| Error::Cancelled)? {
                items.into_iter().try_for_each(deliver)?;
                turn = (turn + usize::from(is_last)) % queues.len();
            }
            Ok(())
        })
        .map(drop)
    };
    state.into_inner().1.filter(|verdict| *verdict != Err(Error::Cancelled)).unwrap_or(outcome)
}

fn produce<T>(
    job: &Job<'_>,
    control: &Control<'_>,
    thread: usize,
    prepare: Prepare<'_, T>,
    queue: &SyncSender<Option<Batch<T>>>,
) -> Result<()> {
    // The results not yet sent, and how many the unit has had. It is `None` before the first unit.
    let unit: RefCell<Option<(Vec<T>, usize)>> = RefCell::new(None);
    let send = |items: Vec<T>, is_last: bool| {
        queue.send(Some((items, is_last))).map_err(|_| Error::Cancelled)
    };
    job.run(control, thread, &|event| match (event, &mut *unit.borrow_mut()) {
        (Event::Found(det, basis), Some((items, count))) => {
            items.push(prepare(det, basis()?)?);
            *count += 1;
            // The first results go at once, for a caller who wants only those.
            if count.is_power_of_two() || items.len() == 64 {
                send(std::mem::take(items), false)
            } else {
                Ok(())
            }
        }
        (_, unit) => unit.replace((Vec::new(), 0)).map_or(Ok(()), |(items, _)| send(items, true)),
    })?;
    unit.into_inner().map_or(Ok(()), |(items, _)| send(items, true))?;
    // The reader may have seen another thread's end, and left.
    drop(queue.send(None));
    Ok(())
}
