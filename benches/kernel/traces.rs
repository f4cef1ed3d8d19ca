//! Traces of real analyses. They are recorded on each run, from programs that are not ours to keep.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const CLASSIC: &str = "boyer browse cal chat_parser crypt ham meta_qsort nand nrev poly_10 qsort \
                       queens queensn query reducer sdda sendmore tak zebra";

/// The classic benchmarks, from Debian's gprolog-doc.
pub fn classic_programs() -> Result<Vec<PathBuf>, String> {
    let packages = fs::read_dir("/usr/share/doc").into_iter().flatten().flatten();
    let folder = packages
        .map(|package| package.path().join("examples/ExamplesPl"))
        .find(|folder| folder.join("zebra.pl").exists())
        .ok_or("the classic benchmarks are missing: install gprolog-doc, or name Prolog files")?;
    Ok(CLASSIC.split(' ').map(|name| folder.join(name).with_extension("pl")).collect())
}

/// The name and the text of each trace.
pub fn record(programs: &[PathBuf]) -> Result<Vec<(String, String)>, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let library = root.join("build/released/build/stage/lib/setshare/swi");
    if !library.exists() {
        return Err("recording needs the released analyser: run `make released` first".into());
    }
    let output = Command::new("swipl")
        .args(["-f", "none", "--no-packs", "--on-error=status", "-g", "record", "-t", "halt", "-p"])
        .arg(format!("library={}", library.display()))
        .arg(root.join("benches/kernel/record.pl"))
        .arg("--")
        .args(programs)
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("cannot run swipl: {error}"))?;
    if !output.status.success() {
        return Err("recording failed".into());
    }
    let text = format!("\n{}", String::from_utf8_lossy(&output.stdout));
    let trace = |text: &str| {
        // The engine may start again, and only its last attempt counts.
        let (name, calls) = (text.lines().next()?, text.rsplit_once("\nbegin\n")?.1);
        Some((name.to_owned(), calls.to_owned()))
    };
    Ok(text.split("\ntrace ").filter_map(trace).collect())
}
