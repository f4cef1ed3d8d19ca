//! Times one trace on both sides.

use std::fmt;

use crate::{baseline, family, kernel};

/// Runs alternate between the sides until they have taken this long.
const SECONDS_PER_TRACE: f64 = 0.3;
const MIN_RUNS: usize = 3;
const MAX_RUNS: usize = 101;

/// The CPU time of this thread, which other processes do not disturb.
pub fn cpu_seconds() -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: `time` is a valid place for the result.
    unsafe { libc::clock_gettime(libc::CLOCK_THREAD_CPUTIME_ID, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 / 1e9
}

/// One replay. One that did not finish ran out of time or memory.
#[derive(Clone, Copy)]
pub struct Run {
    pub calls: usize,
    pub seconds: f64,
    pub finished: bool,
    pub digest: u64,
}

pub struct Timing {
    pub median: f64,
    /// Half the distance between the quartiles, as a share of the median.
    spread: f64,
    pub finished: bool,
}

impl Timing {
    fn of(mut runs: Vec<Run>) -> Timing {
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        let quartile = |number: usize| runs[runs.len() * number / 4].seconds;
        let spread = (quartile(3) - quartile(1)) / 2.0 / quartile(2);
        Timing { median: quartile(2), spread, finished: runs.iter().all(|run| run.finished) }
    }
}

/// Three significant digits, or more if they are whole.
pub fn rounded(number: f64) -> String {
    format!("{number:.*}", (2.0 - number.log10().floor()).clamp(0.0, 9.0) as usize)
}

/// In milliseconds.
impl fmt::Display for Timing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.finished {
            true => write!(out, "{} ±{:.0}%", rounded(self.median * 1e3), self.spread * 100.0),
            false => write!(out, "> {}", rounded(self.median * 1e3)),
        }
    }
}

pub struct Comparison {
    pub calls: usize,
    pub kernel: Timing,
    pub baseline: Option<Timing>,
}

/// Stops a side after `limit` seconds. Without `with_baseline`, only the kernel runs.
pub fn compare(text: &str, limit: f64, with_baseline: bool) -> Comparison {
    let (ours, theirs) = (kernel::side::Trace::parse(text), baseline::side::Trace::parse(text));
    let mut kernel_runs = vec![ours.replay(limit, true)];
    let mut baseline_runs = Vec::from_iter(
        with_baseline.then(|| family::with_narrowest_masks(|| theirs.replay(limit, true))),
    );
    if let ([ours], [theirs]) = (&kernel_runs[..], &baseline_runs[..])
        && ours.finished
        && theirs.finished
    {
        assert_eq!(ours.digest, theirs.digest, "the kernel and the baseline disagree");
    }
    let start = cpu_seconds();
    let goes_on = |runs: &[Run]| runs.last().is_some_and(|run| run.finished);
    for round in 1..MAX_RUNS {
        if round >= MIN_RUNS && round % 2 == 1 && cpu_seconds() - start > SECONDS_PER_TRACE {
            break;
        }
        if goes_on(&kernel_runs) {
            kernel_runs.push(ours.replay(limit, false));
        }
        if goes_on(&baseline_runs) {
            baseline_runs.push(theirs.replay(limit, false));
        }
    }
    Comparison {
        calls: kernel_runs[0].calls,
        kernel: Timing::of(kernel_runs),
        baseline: with_baseline.then(|| Timing::of(baseline_runs)),
    }
}
