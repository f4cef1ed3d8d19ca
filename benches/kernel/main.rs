//! The kernel against a baseline: the same formulas over sorted vectors of bit masks.
//!
//! ```text
//! make swi && cargo bench --bench kernel -- [traces] [curves] [all] [FILE.pl]... [TEXT]...
//! ```
//!
//! `traces` and `curves` choose a table, and `all` lists the light traces too. Files
//! replace the classic benchmarks, and any other text picks the traces whose names have it.

mod curves;
mod measure;
mod report;
mod traces;

// The baseline is the library's own source, compiled over another `family`.
#[path = "baseline/mod.rs"]
mod family;
#[allow(dead_code, unused_imports)]
#[path = "../../src"]
mod library {
    pub mod context;
    pub mod domain;
    pub mod error;
    pub mod term;
}
use library::{context, domain, error, term};

#[path = "."]
mod kernel {
    use setshare as api;
    pub mod side;
}

#[path = "."]
mod baseline {
    mod api {
        pub use crate::context::{Context, Part, Step, Value};
        pub use crate::domain::Domain;
        pub use crate::domain::builtins::{Effect, EffectKind};
        pub use crate::domain::options::OnBudget;
        pub use crate::error::Result;
        pub use crate::family::Var;
        pub use crate::term::Cell;
    }
    #[allow(clippy::duplicate_mod)]
    pub mod side;
}

use std::path::PathBuf;

fn main() -> Result<(), String> {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    let mut take = |word: &str| words.extract_if(.., |given| given == word).count() > 0;
    let [_, only_traces, only_curves, in_full] =
        ["--bench", "traces", "curves", "all"].map(&mut take);
    let only_traces = only_traces || !words.is_empty();
    let files: Vec<_> =
        words.extract_if(.., |word| word.ends_with(".pl")).map(PathBuf::from).collect();
    if only_traces || !only_curves {
        let programs = if files.is_empty() { traces::classic_programs()? } else { files };
        let mut traces = traces::record(&programs)?;
        traces.retain(|(name, _)| words.is_empty() || words.iter().any(|word| name.contains(word)));
        report::traces(&traces, in_full || !words.is_empty());
    }
    if only_curves || !only_traces {
        report::curves();
    }
    Ok(())
}
