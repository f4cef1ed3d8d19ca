//! The committed header is what cbindgen makes of `src/ffi`, with headings and a run-time loader.
//!
//! After changing the ABI, run `SETSHARE_BLESS=1 cargo test --test header`.

mod dynamic;
mod headings;

use std::path::Path;

/// The sources of the header, in its order.
const SOURCES: &[&str] = &[
    "constants",
    "types",
    "answers",
    "guard",
    "context",
    "options",
    "values",
    "execute",
    "builtins",
    "steps",
    "queries",
    "program",
    "analysis",
];

fn declarations(root: &Path) -> String {
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let sources = SOURCES.iter().map(|name| root.join(format!("src/ffi/{name}.rs")));
    let builder = sources.fold(cbindgen::Builder::new().with_config(config), |builder, source| {
        builder.with_src(source)
    });
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    String::from_utf8(text).unwrap()
}

#[test]
fn the_committed_header_is_generated() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let generated = headings::insert(&dynamic::insert(&declarations(root)));

    let header = root.join("include/setshare.h");
    if std::env::var_os("SETSHARE_BLESS").is_some() {
        std::fs::write(&header, &generated).unwrap();
    }
    assert!(
        std::fs::read_to_string(header).unwrap() == generated,
        "include/setshare.h is out of date: run `SETSHARE_BLESS=1 cargo test --test header`"
    );
}
