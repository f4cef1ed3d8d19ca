//! The `SETSHARE_DYNAMIC` part of the header: `loader.h`, with a forwarder for each declaration.

const LOADER: &str = include_str!("loader.h");
const END_OF_FUNCTIONS: &str = "#ifdef __cplusplus\n}";
const LINE_LENGTH: usize = 100;

pub fn insert(header: &str) -> String {
    let (declarations, end) = header.split_once(END_OF_FUNCTIONS).unwrap();
    let functions = declarations.split("\nSETSHARE_API").skip(1);
    let forwarders: String =
        functions.map(|text| forwarder(text.split_once(';').unwrap().0)).collect();
    let loader = LOADER.replace("// FORWARDERS\n", &forwarders);
    format!("{declarations}{loader}\n{END_OF_FUNCTIONS}{end}")
}

/// Splits `const char *name` into its type and its name.
fn typed_name(text: &str) -> (&str, &str) {
    let (kind, name) = text.split_at(text.rfind([' ', '*']).map_or(0, |before| before + 1));
    (kind.trim(), name)
}

fn forwarder(declaration: &str) -> String {
    let (front, parameters) = declaration.trim_end_matches(')').split_once('(').unwrap();
    let (result, name) = typed_name(front);
    let parameters = parameters.replace("struct ", "");
    let parameters: Vec<_> = parameters.split(',').map(str::trim).collect();
    let arguments: Vec<_> =
        parameters.iter().filter(|&&text| text != "void").map(|text| typed_name(text).1).collect();
    let kind = match result {
        "setshare_status" => "STATUS",
        "const char *" => "TEXT",
        "uint32_t" => "NUMBER",
        "void" => "NOTHING",
        _ => panic!("loader.h cannot forward a function that returns {result}"),
    };
    let (parameters, arguments) = (parameters.join(", "), arguments.join(", "));
    wrap(&format!("SETSHARE_{kind}_({name}, ({parameters}), ({arguments}))"))
}

fn wrap(text: &str) -> String {
    let mut lines = vec![String::new()];
    for piece in text.split_inclusive(',') {
        match lines.last_mut() {
            Some(line) if line.len() + piece.len() <= LINE_LENGTH => line.push_str(piece),
            _ => lines.push(format!("   {piece}")),
        }
    }
    lines.join("\n") + "\n"
}
