//! Keeps a second thread from falling asleep between the short parallel steps of one job.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{hint, thread};

/// After this long without work the thread takes naps, so that a sequential job does not keep two cores busy.
const PATIENCE: Duration = Duration::from_millis(5);
const NAP: Duration = Duration::from_micros(200);

struct Ending<'a>(&'a AtomicBool);

impl Drop for Ending<'_> {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Waking a thread takes longer than many steps of a reduction do. This is for the outermost job only: within
/// another, the waiting thread could be one that has work of its own to return to.
pub fn during<T: Send>(job: impl FnOnce() -> T + Send) -> T {
    let is_done = AtomicBool::new(false);
    let wait = || {
        let mut last = Instant::now();
        while !is_done.load(Ordering::Relaxed) {
            match rayon::yield_now() {
                Some(rayon::Yield::Executed) => last = Instant::now(),
                _ if last.elapsed() > PATIENCE => thread::sleep(NAP),
                _ => (0..8).for_each(|_| hint::spin_loop()),
            }
        }
    };
    let work = || {
        let _ending = Ending(&is_done);
        job()
    };
    rayon::join(work, wait).0
}
