//! What the engine must prove, worked out by hand, and how its results point into the source.

use setshare::{Detail, Domain, Moment, Place, Remark, Request, Var};

use crate::support::DOMAINS;
use crate::support::host::{Host, Supply};
use crate::support::source::Source;

const APPEND: &str = "app([], Ys, Ys). app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).";

/// The report of a program that has no notes and meets no limit.
#[track_caller]
fn exact(text: &str) -> Vec<String> {
    let mut host = Host::solved(Domain::Shfr, text);
    assert!(host.analysis.notes().is_empty() && !host.analysis.is_widened());
    host.report()
}

#[test]
fn each_call_pattern_has_a_success_of_its_own() {
    let entries = ":- entry(app(+, +, -)). :- entry(app(-, -, +)). :- entry(app(+, -, -)).";
    let expected = ["app(++-) (+++)", "app(+--) (+-? 23)", "app(--+) (+++)"];
    assert_eq!(exact(&format!("{entries} {APPEND}")), expected);
    for domain in DOMAINS {
        let report = Host::solved(domain, &format!(":- entry(app(+, +, -)). {APPEND}")).report();
        assert!(report.len() == 1 && report[0].ends_with(" (+++)"), "{report:?}");
    }
}

#[test]
fn linearity_keeps_the_parts_of_a_list_apart() {
    let text = "q(X, Y) :- r(L), L = [X, Y]. r([_, _]). :- entry(q(-, -)).";
    assert_eq!(Host::solved(Domain::ShfrLin, text).report()[0], "q(--) (??)");
    assert_eq!(Host::solved(Domain::Shfr, text).report()[0], "q(--) (?? 12)");
}

#[test]
fn a_closure_is_followed_wherever_it_goes() {
    let ways = [
        "call(t(a), X)",
        "apply(t(a), X)",
        "id(t(a), G), call(G, X)",
        "first([t(a), t(b)], G), call(G, X)",
        "id(t, N), call(N, a, X)",
        "G =.. [t, a, X], G",
        "assertz(d(t(a))), d(G), call(G, X)",
        "nb_setval(k, t(a)), nb_getval(k, G), call(G, X)",
        "findall(G, id(t(a), G), L), sort(L, K), first(K, H), call(H, X)",
        "first([user], M), M:t(a, X)",
        "ignore(t(a, X))",
    ];
    for way in ways {
        let report = exact(&format!(
            ":- dynamic(d/1). :- entry(p(-)). p(X) :- {way} . t(X, X). unused(_).
             apply(G, X) :- call(G, X). id(X, X). first([X|_], X)."
        ));
        let own: Vec<_> = report.iter().filter(|line| line.starts_with(['t', 'u'])).collect();
        assert_eq!(own, ["t(+-) (++)"], "{way}");
    }
}

#[test]
fn a_goal_that_is_put_together_calls_only_what_has_its_name() {
    for way in
        ["id(t, N), G =.. [N, a, X]", "id([a, X], L), G =.. [t|L]", "id(2, N), functor(G, t, N)"]
    {
        let text = format!(":- entry(p(-)). p(X) :- {way}, G. t(X, X). unused(_). id(X, X).");
        let names: String = exact(&text).iter().map(|line| &line[..1]).collect();
        assert_eq!(names, "ipt", "{way}");
    }
}

#[test]
fn stores_and_solutions_hold_what_was_put_in() {
    let bodies = [
        ("assertz(d(a)), d(X)", "(+)"),
        ("assertz(d(a)), retract(d(X))", "(+)"),
        ("assertz(d(_)), d(X)", "(-)"),
        ("d(X)", "fails"),
        ("findall(Y, q(Y), X)", "(+)"),
        ("setof(Y, Z^(q(Y), q(Z)), X)", "(+)"),
        ("\\+(\\+(q(X)))", "(-)"),
        ("(var(X) -> q(X) ; true)", "(+)"),
        ("phrase(([a], {q(_)}), X)", "(+)"),
    ];
    for (body, success) in bodies {
        let report = exact(&format!(":- dynamic(d/1). :- entry(p(-)). p(X) :- {body} . q(a)."));
        assert!(report.contains(&format!("p(-) {success}")), "{body}: {report:?}");
    }
}

#[test]
fn notes_and_variants_name_their_goals() {
    let mut host = Host::solved(Domain::Shfr, "p(G) :- q, G, missing. q. r. :- entry(p(?)).");
    let at = |offset| Some(Place { tag: 0, offset });
    let missing = host.predicate(&("user".into(), "missing".into(), 0));
    let notes = host.analysis.notes().iter().map(|note| (note.remark.clone(), note.place));
    let expected = [(Remark::Undefined(missing), at(7)), (Remark::UnknownGoal, at(6))];
    assert_eq!(notes.collect::<Vec<_>>(), expected);

    let variants = host.analysis.variants().iter();
    let ways = variants.map(|it| (host.key(it.predicate).1, it.site, it.caller, it.via));
    let expected = [
        ("p".into(), None, None, None),
        ("q".into(), at(4), Some(0), None),
        ("r".into(), at(6), Some(0), at(6)),
    ];
    assert_eq!(ways.collect::<Vec<_>>(), expected);
}

#[test]
fn a_hidden_goal_counts_only_by_what_it_leaves() {
    let text = ":- dynamic(d/1). :- hidden(fill). :- entry(d(-)). fill :- assertz(d(a)).";
    assert_eq!(exact(text), ["d(-) (+)"]);
}

#[test]
fn points_show_all_variables_or_the_live_ones() {
    let text = "p(X) :- q(Y), X = f(Z), fail, q(Z). q(a). :- entry(p(-)).";
    let mut host = Host::solved(Domain::Shfr, text);
    let mut exits = |detail| {
        let points = host.analysis.points(&mut host.context, host.numbers[&0], detail).unwrap();
        let exits = points.into_iter().filter_map(|point| match point.moment {
            Moment::Exit(vars) => {
                let names: String =
                    vars.iter().map(|&Var(it)| ["X", "Y", "Z"][it as usize]).collect();
                Some(format!("{} {names}{}", point.offset, host.modes(point.value)))
            }
            _ => None,
        });
        exits.collect::<Vec<_>>()
    };
    assert_eq!(exits(Detail::All), ["0 XYZ(---)", "4 XYZ(-+-)", "7 XYZ(?+- 13)"]);
    assert_eq!(exits(Detail::Live), ["0 X(-)", "4 X(-)", "7 XZ(?- 12)"]);
}

#[test]
fn a_program_on_demand_is_asked_only_for_what_is_reached() {
    let text = format!(
        ":- entry(p(-)). :- import(other:app/3, join). p(X) :- ignore(join([a], [b], X)).
         unused(X) :- p(X). :- module(other). {APPEND}"
    );
    let mut host = Host::new(Domain::Shfr);
    host.load(&Source::read(&text), Supply::Nothing).unwrap();
    host.solve().unwrap();
    let asked = host.requests.iter().map(|request| match request {
        Request::Definition(predicate) => host.key(*predicate).1,
        _ => "a model".into(),
    });
    assert_eq!(asked.collect::<Vec<_>>().join(", "), "p, a model, join, app");
    assert_eq!(host.report(), exact(&text));
}

#[test]
fn an_entry_may_be_added_after_solving() {
    let mut host = Host::solved(Domain::Shfr, &format!(":- entry(app(+, +, -)). {APPEND}"));
    let (user, goal) = (host.id("user"), host.read("app(_, _, [a])"));
    host.analysis.add_goal(user, &goal, 9, false).unwrap();
    assert!(host.analysis.variants().is_empty());
    host.solve().unwrap();
    assert_eq!(host.report(), ["app(++-) (+++)", "app(--+) (+++)"]);
}
