//! The paper's worked example of `extend`.

use setshare::{Context, Domain, Part, Value, Var};

const NAMES: &str = "xyzuv";

fn vars(names: &str) -> Vec<Var> {
    names.chars().map(|name| Var(NAMES.find(name).unwrap() as u32)).collect()
}

fn names(context: &mut Context, value: Value, part: Part) -> Vec<String> {
    let spell = |set: &Vec<Var>| set.iter().map(|var| &NAMES[var.0 as usize..][..1]).collect();
    context.sets(value, part, 0, 100).unwrap().iter().map(spell).collect()
}

/// `extend(({xyz}, {u, v}), {x, u, v}, ({x}, {uv}))`
fn extend_example(context: &mut Context, domain: Domain) -> Value {
    let call = context.value(domain, 5, &[vars("xyz")], &[vars("u"), vars("v")], &[]).unwrap();
    let prime = context.value(domain, 3, &[vec![Var(0)]], &[vec![Var(1), Var(2)]], &[]).unwrap();
    context.extend(call, &vars("xuv"), prime).unwrap()
}

#[test]
fn cliques_give_the_papers_answer() {
    let mut context = Context::new();
    let success = extend_example(&mut context, Domain::ShareClique);
    assert_eq!(names(&mut context, success, Part::Cliques), ["xyz"]);
    assert_eq!(names(&mut context, success, Part::Groups), ["uv", "yuv", "zuv", "yzuv"]);
}

#[test]
fn sharing_gives_the_exact_answer() {
    let mut context = Context::new();
    let success = extend_example(&mut context, Domain::Share);
    let exact = ["x", "y", "xy", "z", "xz", "yz", "xyz", "uv"];
    assert_eq!(names(&mut context, success, Part::Groups), exact);
}
