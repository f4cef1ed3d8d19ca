//! The Markdown tables.

use crate::curves::{CURVES, WIDTHS};
use crate::measure::{Comparison, Timing, compare, rounded};

const TRACE_LIMIT: f64 = 4.0;
const CURVE_LIMIT: f64 = 1.0;
/// A trace is heavy if the baseline takes this many seconds, and light if it takes under that many.
const HEAVY: f64 = 0.1;
const LIGHT: f64 = 0.001;

struct Row<'t> {
    name: &'t str,
    calls: usize,
    kernel: Timing,
    baseline: Timing,
}

impl Row<'_> {
    fn speed_up(&self) -> f64 {
        self.baseline.median / self.kernel.median
    }

    fn shown_speed_up(&self) -> String {
        match (self.kernel.finished, self.baseline.finished) {
            (true, true) => rounded(self.speed_up()),
            (true, false) => format!("> {}", rounded(self.speed_up())),
            (false, _) => "-".to_owned(),
        }
    }
}

/// Lists the traces that are not light, or all if `in_full`, and then a summary.
pub fn traces(traces: &[(String, String)], in_full: bool) {
    let mut rows = Vec::new();
    for (name, text) in traces {
        eprintln!("replaying {name}");
        let Comparison { calls, kernel, baseline } = compare(text, TRACE_LIMIT, true);
        rows.extend(baseline.map(|baseline| Row { name, calls, kernel, baseline }));
    }
    rows.sort_by(|a, b| b.baseline.median.total_cmp(&a.baseline.median));
    println!("| trace | calls | kernel, ms | baseline, ms | speed-up |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for row in rows.iter().filter(|row| in_full || row.baseline.median >= LIGHT) {
        let Row { name, calls, kernel, baseline } = row;
        println!("| {name} | {calls} | {kernel} | {baseline} | {} |", row.shown_speed_up());
    }
    println!("\n| baseline's time | traces | speed-up, geometric mean | least |");
    println!("| --- | ---: | ---: | ---: |");
    let between = |low, high| {
        rows.iter().filter(|row| (low..high).contains(&row.baseline.median)).collect::<Vec<_>>()
    };
    summary("heavy: 100 ms or more", &between(HEAVY, f64::MAX));
    summary("1 to 100 ms", &between(LIGHT, HEAVY));
    summary("light: under 1 ms", &between(0.0, LIGHT));
    println!();
}

fn summary(class: &str, rows: &[&Row]) {
    let Some(least) = rows.iter().min_by(|a, b| a.speed_up().total_cmp(&b.speed_up())) else {
        return;
    };
    let mean = (rows.iter().map(|row| row.speed_up().ln()).sum::<f64>() / rows.len() as f64).exp();
    let bound = if rows.iter().all(|row| row.baseline.finished) { "" } else { "> " };
    println!(
        "| {class} | {} | {bound}{} | {} |",
        rows.len(),
        rounded(mean),
        least.shown_speed_up()
    );
}

/// The baseline leaves a curve at the first width that it does not finish.
pub fn curves() {
    let titles = CURVES.map(|(name, _)| format!(" {name}, ms | baseline |"));
    println!("| variables |{}\n| ---: |{}", titles.concat(), " ---: | ---: |".repeat(CURVES.len()));
    let mut running = [true; CURVES.len()];
    for width in WIDTHS {
        eprintln!("scaling to {width} variables");
        let mut row = format!("| {width} |");
        for ((_, trace), running) in CURVES.iter().zip(&mut running) {
            let Comparison { kernel, baseline, .. } = compare(&trace(width), CURVE_LIMIT, *running);
            *running = baseline.as_ref().is_some_and(|timing| timing.finished);
            row += &format!(
                " {kernel} | {} |",
                baseline.map_or("-".to_owned(), |timing| timing.to_string())
            );
        }
        println!("{row}");
    }
    println!();
}
