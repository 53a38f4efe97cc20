//! Independent jobs on all threads, with their results in order and in bounded memory.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Results that may wait for an earlier one, for each thread.
const WAITING: usize = 32;

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives `sink` the result of `work` on each job. Only `work` may use the thread pool: the other two run under locks.
pub fn for_each<J, R: Send>(
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J) -> R + Sync,
    sink: impl FnMut(R) + Send,
) {
    let (jobs, threads) = (Mutex::new(jobs.fuse().enumerate()), rayon::current_num_threads());
    let queue = Mutex::new((0, BTreeMap::new(), sink));
    let (finished, paused) = (AtomicBool::new(false), AtomicBool::new(false));
    // Threads that are too far ahead do not block. They return to the pool, help with the slow job, and
    // start again when it is done.
    let run = || {
        while !paused.load(Ordering::Relaxed) {
            let Some((index, job)) = lock(&jobs).next() else {
                return finished.store(true, Ordering::Relaxed);
            };
            let result = work(job);
            let (next, waiting, sink) = &mut *lock(&queue);
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(next) {
                sink(result);
                *next += 1;
            }
            paused.fetch_or(waiting.len() > WAITING * threads, Ordering::Relaxed);
        }
    };
    while !finished.load(Ordering::Relaxed) {
        paused.store(false, Ordering::Relaxed);
        on_threads(threads, &run);
    }
}

fn on_threads(threads: usize, run: &(impl Fn() + Sync)) {
    if threads == 1 {
        return run();
    }
    rayon::join(|| on_threads(threads / 2, run), || on_threads(threads - threads / 2, run));
}
