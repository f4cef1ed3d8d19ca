//! The committed header is what cbindgen makes of `src/ffi`.
//!
//! After changing the ABI, run `SETSHARE_BLESS=1 cargo test --test header`.

use std::path::Path;

/// The sources of the header, in the order of its sections.
const SECTIONS: &[&str] = &[
    "constants",
    "types",
    "guard",
    "context",
    "options",
    "values",
    "execute",
    "builtins",
    "steps",
    "queries",
];

#[test]
fn the_committed_header_is_generated() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    let sources = SECTIONS.iter().map(|name| root.join(format!("src/ffi/{name}.rs")));
    let builder = sources.fold(cbindgen::Builder::new().with_config(config), |builder, source| {
        builder.with_src(source)
    });
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);

    let header = root.join("include/setshare.h");
    if std::env::var_os("SETSHARE_BLESS").is_some() {
        std::fs::write(&header, &generated).unwrap();
    }
    assert!(std::fs::read(header).unwrap() == generated, "include/setshare.h is out of date");
}
