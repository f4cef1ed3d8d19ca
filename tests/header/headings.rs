//! Divides the header into sections.

/// Each section's title, and a piece of its first declaration.
const SECTIONS: &[(&str, &str)] = &[
    ("Special numbers", "#define SETSHARE_ABI_VERSION "),
    ("Statuses", "#define SETSHARE_OK "),
    ("Domains", "#define SETSHARE_DOMAIN_"),
    ("Kinds of cell", "#define SETSHARE_CELL_"),
    ("Kinds of effect", "#define SETSHARE_EFFECT_"),
    ("Parts of a value", "#define SETSHARE_PART_"),
    ("Options and their settings", "#define SETSHARE_OPTION_"),
    ("Statistics", "#define SETSHARE_STATISTIC_"),
    ("What a host and the engine say to each other", "#define SETSHARE_SETTING_"),
    ("Types", "typedef "),
    ("Versions and statuses", "setshare_version("),
    ("Contexts", "setshare_context_new("),
    ("Making, combining and rewriting values", "setshare_new("),
    ("Abstract execution: the paper's operations", "setshare_project("),
    ("Built-ins", "setshare_apply("),
    ("Prepared steps: one call for each step of a clause", "setshare_prepare_effects("),
    ("Questions about values", "setshare_domain("),
    ("The engine: giving it a program", "setshare_vocabulary("),
    ("The engine: running it, and its results", "setshare_program_next_request("),
    ("Loading the library at run time", "#ifdef SETSHARE_DYNAMIC\n#include"),
];

pub fn insert(header: &str) -> String {
    let rule = format!("// {}", "=".repeat(97));
    SECTIONS.iter().fold(header.to_owned(), |mut header, (title, first)| {
        let declaration = header.find(first).unwrap_or_else(|| panic!("the header lacks {first}"));
        let paragraph = header[..declaration].rfind("\n\n").unwrap();
        header.insert_str(paragraph, &format!("\n\n{rule}\n// {title}\n{rule}"));
        header
    })
}
