//! Bad input gets an error that names it, and costs nothing that was given before.

use setshare::{Argument, Cell, Declaration, Detail, Domain, Effect, EffectKind, Error, Mode, Var};

use crate::support::host::{Host, Supply};
use crate::support::source::Source;

#[test]
fn a_malformed_clause_is_named_and_left_out() {
    let mut host = Host::new(Domain::Shfr);
    let (user, good) = (host.id("user"), host.read("p(a)"));
    let written =
        ["X", "1", "X :- a", "1 => a", "p(_) :- a, (b ; 1)", "p(_), 1 => a", "a ; b", "call(_)"];
    let mut malformed: Vec<_> = written.iter().map(|text| host.read(text)).collect();
    let endless = Cell::Functor { id: user, arity: u32::MAX };
    malformed.extend([
        vec![],
        good[..1].to_vec(),
        good.repeat(2),
        vec![Cell::Opaque],
        vec![endless; 3],
    ]);

    for (index, cells) in (0..).zip(&malformed) {
        assert_eq!(host.analysis.add_clause(user, &good, 0), Ok(index as u32));
        let error = host.analysis.add_clause(user, cells, 100 + index).unwrap_err();
        let name = format!("clause {}, tagged {},", 2 * index + 2, 100 + index);
        assert!(
            matches!(error, Error::Clause { .. }) && error.to_string().contains(&name),
            "{error}"
        );
    }
    let goal = host.read("p(_), 1");
    assert!(matches!(
        host.analysis.add_goal(user, &goal, 7, false),
        Err(Error::Clause { tag: 7, .. })
    ));

    let p = host.predicate(&("user".into(), "p".into(), 1));
    host.analysis.add_entry(p, &[Mode::Free]).unwrap();
    host.solve().unwrap();
    assert_eq!(host.report(), ["p(-) (+)"]);
}

#[test]
fn what_contradicts_the_program_is_refused() {
    let mut host = Host::solved(Domain::Shfr, "p(a). q(a). :- entry(p(-)).");
    let [p, q, r, wider] = [("p", 1), ("q", 1), ("r", 1), ("r", 2)]
        .map(|(name, arity)| host.predicate(&("user".into(), name.into(), arity)));
    let [late, fact, narrow] = ["p(_)", "r(_)", "r(a) :- true"].map(|text| host.read(text));
    let second = [Effect { kind: EffectKind::Ground, first: 2, second: 0 }];
    let analysis = &mut host.analysis;
    let outcomes = [
        analysis.add_clause(p.module, &late, 0).map(drop),
        analysis.declare(p, Declaration::Dynamic),
        analysis.declare(q, Declaration::Alias(r)),
        analysis.declare(r, Declaration::Alias(wider)),
        analysis.declare(r, Declaration::Builtin(&second)),
        analysis.declare(r, Declaration::Arguments(&[])),
        analysis.add_model(p.module, &fact),
        analysis.add_model(p.module, &narrow),
        analysis.add_entry(p, &[]),
        analysis.name_symbol(p.name, "findall"),
        analysis.points(&mut host.context, 2, Detail::All).map(drop),
    ];
    assert!(outcomes.iter().all(Result::is_err), "{outcomes:?}");
    host.solve().unwrap();
    assert_eq!(host.report(), ["p(-) (+)"]);
}

#[test]
fn a_cycle_of_aliases_is_undefined() {
    let text = ":- import(user:b/1, a). :- import(user:a/1, b). p(X) :- a(X). :- entry(p(-)).";
    let mut host = Host::solved(Domain::Shfr, text);
    assert_eq!(host.report(), ["p(-) (?)"]);
    assert_eq!(host.analysis.notes().len(), 1);
}

#[test]
fn variables_may_have_any_numbers() {
    let mut host = Host::new(Domain::Shfr);
    let p = host.predicate(&("user".into(), "p".into(), 3));
    let [a, b] = [u32::MAX, 1 << 30].map(|number| Cell::Variable(Var(number)));
    let clause = [host.functor("p", 3), a, b, a];
    host.analysis.add_clause(p.module, &clause, 0).unwrap();
    host.analysis.add_entry(p, &[Mode::Free; 3]).unwrap();
    host.solve().unwrap();
    assert_eq!(host.report(), ["p(---) (--- 13)"]);
}

#[test]
fn a_model_that_leads_back_to_itself_ends_as_an_unknown_goal() {
    let models = [
        ("user", "again :- again, again"),
        ("$setshare_any_module", "$setshare_anything :- $setshare_unknown(_)"),
        ("$setshare_any_module", "$setshare_anything :- $setshare_anything"),
    ];
    for (module, model) in models {
        let mut host = Host::new(Domain::Shfr);
        let (module, cells) = (host.id(module), host.read(model));
        host.analysis.add_model(module, &cells).unwrap();
        let goal = if model.starts_with("again") { "again" } else { "$setshare_unknown(_)" };
        host.load(&Source::read(&format!("p(a). :- goal({goal}).")), Supply::All).unwrap();
        host.solve().unwrap();
        assert_eq!(host.report(), ["p(?) (+)"], "{model}");
    }
}

#[test]
fn so_does_a_built_in_that_is_said_to_call_itself() {
    let mut host = Host::new(Domain::Shfr);
    let phrase = host.predicate(&("user".into(), "phrase".into(), 3));
    let kinds = [Argument::Grammar, Argument::Data, Argument::Data];
    host.analysis.declare(phrase, Declaration::Builtin(&[])).unwrap();
    host.analysis.declare(phrase, Declaration::Arguments(&kinds)).unwrap();
    host.load(&Source::read("p(a, b). :- goal(phrase(p, _, _))."), Supply::All).unwrap();
    host.solve().unwrap();
    assert_eq!(host.report(), ["p(?? 12) (++)"]);
}
