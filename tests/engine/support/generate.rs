//! Random programs, as text. Low choices give short ones, so a failing program shrinks.

use super::dice::Dice;

/// What every program may use. The module `other` imports the same.
const LIBRARY: &str = "
:- module(lib).
:- meta(map(2, ?, ?)). :- meta(within(:, ?, ?)). :- meta(parse(//, ?)).
member(X, [X|_]). member(X, [_|Xs]) :- member(X, Xs).
append([], Ys, Ys). append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
map(_, [], []). map(G, [X|Xs], [Y|Ys]) :- call(G, X, Y), map(G, Xs, Ys).
within(M:G, M, G).
either(X, _, X). either(_, Y, Z) :- Y = Z.
parse(G, Xs) :- phrase(G, Xs, _).
";
const IMPORTS: &str = ":- import(lib:member/2, member). :- import(lib:append/3, append). \
:- import(lib:map/3, map). :- import(lib:within/3, within). :- import(lib:parse/2, parse). \
:- import(lib:either/3, either).
";

/// Each module defines the first four, or imports them.
const PREDICATES: [(&str, usize); 8] =
    [("p", 2), ("pq", 3), ("r", 1), ("s", 2), ("d", 2), ("e", 1), ("o", 2), ("new", 1)];
const VARIABLES: [&str; 6] = ["A", "B", "C", "D", "E", "_"];

/// Goals. `%t` is a term, `%v` a variable, `%l` a list, `%g` a goal, `%p` a call of a predicate,
/// `%d` one of a dynamic predicate, `%0` to `%2` a closure that lacks so many arguments, `%n` the
/// name of a predicate with two, `%m` a module and `%b` a grammar body.
const SIMPLE: &[&str] = &["%v = %t", "%p", "%p", "%v = f(%v, %t)", "%t = %t"];
#[rustfmt::skip]
const FIRST_ORDER: &[&str] = &[
    "!", "var(%v)", "nonvar(%v)",
    "%v \\= %t", "%v == %t", "ground(%v)", "%v is 1", "member(%v, %l)", "append(%l, %v, %v)",
    "copy_term(%t, %v)", "term_variables(%t, %v)", "sort(%l, %v)", "arg(_, f(%t, %t), %v)",
    "arg(1, %v, %v)", "functor(%v, f, 2)", "functor(%v, %v, %v)", "%v =.. %v", "%v =.. [f|%l]",
    "f(%t) =.. [%v|%v]", "%m:(%p)",
];
#[rustfmt::skip]
const CONTROL: &[&str] = &[
    "(%g ; %g)", "(%g, %g)", "(%g -> %g ; %g)", "(%g *-> %g ; %g)", "(%g ; %g ; %g)", "(%g -> %g)",
    "(var(%v) -> %g ; %g)", "(nonvar(%v) -> %g ; %g)", "\\+(\\+(%g))", "(\\+(%g) ; %g)", "\\+(var(%v))",
    "once(%g)", "ignore(%g)", "forall(%g, %g)", "catch(%g, %v, %g)", "catch((%g, throw(%t)), %t, %g)",
    "findall(%t, %g, %v)", "findall(%t, %g, %t)", "findall(%t, (%g ; %g), %v, %t)", "bagof(%t, %g, %v)",
    "bagof(%t, (%g ; %g), %t)", "setof(%t, %v^(%g), %v)", "bagof(%v, %m:(%v^(%g)), %v)",
    "phrase(%b, %v, %v)", "phrase(%b, %v)",
];
#[rustfmt::skip]
const STORES: &[&str] = &[
    "assertz(%d)", "%d", "(assertz(%d), %d)", "retract(%d)", "clause(%d, true)", "clause(%d, %v)",
    "asserta((%d :- %g))", "assertz(%m:(%d))", "assertz((%m:(%d) :- %g))", "retract((%d :- %v))",
    "(F = %d, assertz(F))", "(F = (%d :- %g), assertz(F))", "(F = %d, retract(F))",
    "nb_setval(%m, %t)", "nb_getval(%m, %t)", "(K = %m, nb_setval(K, %t))",
    "(member(K, [user, other]), nb_getval(K, %v))",
];
#[rustfmt::skip]
const HIGHER_ORDER: &[&str] = &[
    "call(%1, %t)", "call(%2, %t, %t)", "map(%2, %l, %v)", "pq(%2, %t, %t)", "s(%1, %t)", "r(%0)",
    "call(A, %t)", "call(A, %t, %t)", "(nonvar(A) -> A ; true)", "(G = (%g), G)",
    "((G = %1 ; G = %1), call(G, %t))", "(member(G, [%2, %2]), call(G, %t, %t))",
    "(member(G, [%0, (%g)]), findall(%t, G, %v))", "(member(G, [%v^(%g), %0]), bagof(%t, G, %v))",
    "(member(N, [%n, %n]), G =.. [N, %t, %t], G)", "(append([%t], [%t], L), G =.. [%n|L], G)",
    "(%1 =.. L, append(L, [%t], K), G =.. K, G)", "(functor(G, %n, 2), arg(1, G, %t), G)",
    "(arg(_, f(%1, %1), G), call(G, %t))", "(assertz(e(%1)), e(G), call(G, %t))",
    "(nb_setval(user, %1), nb_getval(user, G), call(G, %t))", "catch(throw(%1), G, call(G, %t))",
    "(findall(G, (G = %1 ; G = %1), L), sort(L, K), member(H, K), call(H, %t))",
    "(copy_term(%1, G), call(G, %t))", "(member(M, [user, other]), M:(%p))",
    "(within(%1, M, G), call(M:G, %t))", "within(%t, %v, %v)", "twice(%2, %t, %t)", "parse(%b, %v)",
    "(member(G, [%b, %b]), phrase(G, %v, %v))", "(atom_concat(p, q, N), call(N, %t, %t, %t))",
    "(member(G, [%d, (%d :- %g)]), assertz(G))", "A = %v:(%v)", "%v = %1",
];

/// Goals whose terms something takes apart, so that only the order of goals tells what they are.
#[rustfmt::skip]
const TAKEN_APART: &[&str] = &[
    "(either(%1, %1, G), term_variables(G, _), call(G, %t))", "either(%1, %1, %v)", "either(%v, %1, %v)",
    "(either(%v, %1, G), %g, term_variables(G, _), call(G, %t))", "call(%v, %t)", "%v = %1",
    "((G = %1 ; %g, G = %v), term_variables(G, _), call(G, %t))", "term_variables(%v, _)",
    "(either((%0, %v), (%0 ; %0), G), term_variables(G, _), %g, G)", "f(%v) = f(%1)", "%v = %0",
    "(either(f(%v, %1), f(%1, %1), H), H = f(G, _), term_variables(H, _), call(G, %t))",
    "((\\+(\\+(G = %1)) ; G = %1), term_variables(G, _), either(%1, %v, G), call(G, %t))",
];

struct Writer<'a> {
    dice: &'a mut Dice,
    /// Each program has only a few forms of goal, so that they meet often, and so that no
    /// unknown goal hides most faults.
    forms: Vec<&'static str>,
    depth: usize,
    goals: usize,
}

pub fn program(dice: &mut Dice) -> String {
    let mut forms = SIMPLE.to_vec();
    for kind in [FIRST_ORDER, CONTROL, STORES, HIGHER_ORDER, TAKEN_APART] {
        forms.extend(dice.several(0..=3, |dice| dice.pick(kind)));
    }
    let has_entries = dice.one_in(3);
    let mut writer = Writer { dice, forms, depth: 0, goals: 0 };
    let mut text = String::from(":- dynamic(d/2). :- dynamic(e/1). :- open(o/2).\n");
    for _ in 0..writer.dice.within(1..=4) {
        text += &if has_entries { writer.entry() } else { writer.root() };
    }
    for (name, arity) in &PREDICATES[..4] {
        text += &writer.definition(name, *arity);
    }
    text += &writer.fill("d(%t, %t). o(%t, %t). t(%t, %t). t(%t, %t, %t).\n");
    text += IMPORTS;
    text += ":- module(other).\n:- import(user:d/2, d). :- dynamic(e/1). t(A, f(A)).\n";
    for (name, arity) in &PREDICATES[..4] {
        text += &match writer.dice.below(6) {
            5 => writer.definition(name, *arity),
            4 if *name == "p" => ":- import(user:s/2, p).\n".into(),
            _ => format!(":- import(user:{name}/{arity}, {name}).\n"),
        };
    }
    text + IMPORTS + LIBRARY
}

impl Writer<'_> {
    fn root(&mut self) -> String {
        let forms = ["goal(%p)", "goal(((%g ; true), %p))", "goal((%g, %g))", "hidden(%g)"];
        let form = self.dice.pick(&forms);
        format!(":- {}.\n", self.fill(form))
    }

    fn entry(&mut self) -> String {
        let (name, arity) = self.dice.pick(&PREDICATES[..4]);
        let samples = [("-", "_"), ("?", "%t"), ("+", "f(a, 1)"), ("+", "[r, p(a)]"), ("?", "%1")];
        let (modes, sample): (Vec<_>, Vec<_>) =
            (0..arity).map(|_| self.dice.pick(&samples)).unzip();
        format!(
            ":- entry({name}({}), {name}({})).\n",
            modes.join(", "),
            self.fill(&sample.join(", "))
        )
    }

    fn definition(&mut self, name: &str, arity: usize) -> String {
        let mut text = String::new();
        if self.dice.one_in(6) {
            let kind = self.dice.pick(&["0", "1", "2", ":"]);
            text += &format!(":- meta({name}({kind}{})).\n", ", ?".repeat(arity - 1));
        }
        for longest in [4, 4, 2].into_iter().skip(2 - self.dice.below(3)) {
            let own = VARIABLES[..arity].iter();
            let arguments: Vec<_> =
                own.map(|&it| if self.dice.one_in(3) { "%t" } else { it }).collect();
            let body = vec!["%g"; self.dice.below(longest)].join(", ");
            let neck = match self.dice.below(16) {
                _ if body.is_empty() => "",
                15 => " => ",
                14 => ", %g => ",
                _ => " :- ",
            };
            text += &self.fill(&format!("{name}({}){neck}{body} .\n", arguments.join(", ")));
        }
        text
    }

    fn fill(&mut self, form: &str) -> String {
        self.depth += 1;
        let mut pieces = form.split('%');
        let mut text = pieces.next().unwrap().to_string();
        for piece in pieces {
            let form = self.form(piece.as_bytes()[0]);
            text += &(self.fill(&form) + &piece[1..]);
        }
        self.depth -= 1;
        text
    }

    fn form(&mut self, kind: u8) -> String {
        let is_deep = self.depth > 3;
        let forms: &[&str] = match kind {
            b'v' => &VARIABLES,
            b't' if self.depth > 5 || !self.dice.one_in(3) => &VARIABLES,
            b't' => &[
                "a",
                "f(%t)",
                "f(%t, %t)",
                "f(%v, %v)",
                "f(%v, %v)",
                "[%t|%v]",
                "[]",
                "1",
                "%m:(%v)",
            ],
            b'l' => &["[%t]", "[%t, %t]", "[]", "[%t|%v]"],
            b'g' if is_deep => SIMPLE,
            b'g' => return self.goal(),
            b'm' => &["user", "other"],
            b'n' => &["p", "t", "s", "d", "=", "member", "copy_term", "call", "parse"],
            b'd' => &["d(%t, %t)", "e(%t)", "d(%t, %t)", "e(%t)", "new(%t)"],
            b'b' if is_deep => &["p", "[%t]", "[]", "pq(%t)"],
            b'b' => {
                &["%2", "(%b, %b)", "(%b ; %b)", "{%g}", "\\+(%b)", "(%b -> %b)", "[%t, %t]", "!"]
            }
            b'p' => return self.closure(0),
            // Only closures name `t`, so nothing else covers its calls.
            b'0' if self.dice.one_in(2) => &["t(%t, %t)", "map(t, %l, %v)"],
            b'1' if self.dice.one_in(2) => &["t(%t)", "t(%t, %t)", "map(t, %l)"],
            b'2' if self.dice.one_in(2) => &["t", "t(%t)", "map(t)"],
            lacking if self.dice.one_in(6) => return format!("%m:(%{})", lacking as char),
            lacking => return self.closure(usize::from(lacking - b'0')),
        };
        self.dice.pick(forms).into()
    }

    /// Its variables from `F` on are its own.
    fn goal(&mut self) -> String {
        self.goals += 1;
        let own =
            |c| if ('F'..='Z').contains(&c) { format!("{c}{}", self.goals) } else { c.into() };
        self.dice.pick(&self.forms).chars().map(own).collect()
    }

    fn closure(&mut self, lacking: usize) -> String {
        let count = if self.dice.one_in(5) { 7 } else { 4 };
        let (name, arity) = self.dice.pick(&PREDICATES[..count]);
        match arity.saturating_sub(lacking) {
            0 => name.into(),
            given => format!("{name}({})", vec!["%t"; given].join(", ")),
        }
    }
}
