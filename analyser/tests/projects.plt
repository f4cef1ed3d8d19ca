:- module(projects_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(support/command).

:- begin_tests(projects).

% modes(Name, Files, Arguments, Lines): the text on the project is complete, and has these lines.
modes(sibling,
      ['main.pl'-":- module(main, [go/2]). :- use_module(pair). go(X, Y) :- pair(X, Y).",
       'pair.pl'-":- module(pair, [pair/2]). pair(X, [X, X])."],
      "main.pl --entry 'go(+,-)'", ["go/2 (+,-) -> (+,+)", "pair/2 (+,-) -> (+,+)"]).
modes(one_entry_for_a_folder,
      ['p/a.pl'-":- module(a, [id/2]). id(X, X).",
       'p/b.pl'-":- module(b, [go/2]). :- use_module(a). go(X, Y) :- id(X, Y)."],
      "p --entry 'go(+,-)'", ["id/2 (+,-) -> (+,+)"]).
modes(pushback_is_a_list,
      ['a.pl'-"go(L) :- phrase(look, L, _). look, Next --> item(Next). item([X]) --> [X]. idle(_)."],
      "a.pl --entry 'go(+)'", ["go/1 (+) -> (+)", "idle/1 not reached"]).
modes(goal_in_a_variable,
      ['a.pl'-"go(X, Y) :- Goal = id(X, Y), Goal. id(X, X). idle(_)."],
      "a.pl --entry 'go(+,-)'", ["go/2 (+,-) -> (+,+)", "idle/1 not reached"]).
modes(dead_assert,
      ['a.pl'-":- dynamic d/1. go(X) :- d(X). d(1). learn(C) :- assertz(C). idle(_)."],
      "a.pl --entry 'go(+)'", ["learn/1 not reached", "idle/1 not reached"]).
modes(ground_facts,
      ['a.pl'-":- module(a, [go/2]). :- dynamic seen/2. go(K, V) :- assertz(seen(K, [K])), seen(K, V)."],
      "a.pl --entry 'go(+,-)'", ["go/2 (+,-) -> (+,+)"]).
modes(libraries,
      ['a.pl'-":- use_module(library(dcg/basics)).
               scan(Text, N) :- phrase((blanks, number(N)), Text).
               with(Dict, New) :- Some = Dict.put(a, 0), New = Some.put(b, 1).
               whole(File, Codes) :- read_file_to_codes(File, Codes, []).
               glue(Parts, Atom) :- concat_atom(Parts, Atom)."],
      "a.pl --entry 'scan(+,-)' --entry 'with(+,-)' --entry 'whole(+,-)' --entry 'glue(+,-)'",
      ["scan/2 (+,-) -> (+,+)", "with/2 (+,-) -> (+,+)", "whole/2 (+,-) -> (+,+)",
       "glue/2 (+,-) -> (+,+)"]).
modes(fragment_with_an_operator,
      ['p/main.pl'-":- module(main, [law/1]). :- op(700, xfx, <~>). :- ensure_loaded(laws).",
       'p/laws.pl'-"law(x <~> y)."],
      "p", ["law/1 (?) -> (+)"]).
modes(alias_from_a_directive,
      ['main.pl'-":- module(main, [go/1]).
                  :- prolog_load_context(directory, D), asserta(user:file_search_path(here, D)).
                  :- use_module(here(ops)). go(x <~> y).",
       'ops.pl'-":- module(ops, [op(700, xfx, <~>)])."],
      "main.pl", ["go/1 (?) -> (+)"]).
modes(alias_from_the_command_line,
      ['main.pl'-":- module(main, [go/1]). :- use_module(far(one)). go(X) :- one(X).",
       'lib/one.pl'-":- module(one, [one/1]). one(1)."],
      "main.pl -p far=lib", ["go/1 (?) -> (+)"]).
modes(pack_checkout,
      ['pack.pl'-"name(toy).",
       'prolog/toy.pl'-":- module(toy, [go/1]). :- use_module(library(toy/one)). go(X) :- one(X).",
       'prolog/toy/one.pl'-":- module(toy_one, [one/1]). one(1)."],
      "prolog/toy.pl", ["go/1 (?) -> (+)"]).
modes(sibling_calls_back,
      ['main.pl'-":- module(main, [go/1, see/1]). :- use_module(aid). go(X) :- see(X), aid. see(_).",
       'aid.pl'-":- module(aid, [aid/0]). :- use_module(main). aid :- see(_)."],
      "main.pl --entry 'go(+)'", ["see/1 (?) -> (?)"]).
modes(counters,
      ['a.pl'-"size(L, N) :- C = n(0),
                   forall(member(_, L), ( arg(1, C, A), B is A+1, nb_setarg(1, C, B) )), arg(1, C, N).
               tick(N) :- nb_setval(t, 0), nb_getval(t, T), N is T+1."],
      "a.pl --entry 'size(+,-)' --entry 'tick(-)'", ["size/2 (+,-) -> (+,+)", "tick/1 (-) -> (+)"]).
modes(loaded_into_this_module,
      ['main.pl'-":- module(main, [go/1]). :- load_files(rest, [module(main)]). go(X) :- one(X).",
       'rest.pl'-"one(1)."],
      "main.pl", ["go/1 (?) -> (+)", "one/1 (?) -> (+)"]).
modes(record,
      ['a.pl'-":- use_module(library(record)). :- record size(w=1, h=2).
               go(H) :- default_size(S), size_h(S, H)."],
      "a.pl --entry 'go(-)'", ["go/1 (-) -> (+)"]).
modes(documented_entries,
      ['a.pl'-":- module(a, [id/2, any/1]).\n%!  id(+In, -Out) is det.\nid(X, X).\nany(_)."],
      "a.pl --entries documented",
      ["assumes documented entry a:id(+,-)", "id/2 (+,-) -> (+,+)", "any/1 (?) -> (?)"]).
modes(unknown_goal_is_kept_apart,
      ['a.pl'-"go(X) :-\n    id(X, _),\n    read(G),\n    G.\nid(X, X).\nidle(_)."],
      "a.pl --entry 'go(+)'", ["a.pl:4", "id/2 (+,-) -> (+,+) *", "idle/1 *"]).
modes(named_goals,
      ['a.pl'-"go :- read(G), G \\== quit, G. quit. idle(_)."],
      "a.pl --entry go --assume named-goals", ["assumes named-goals", "quit/0 *", "idle/1 not reached"]).

test(text, forall(modes(_, Files, Arguments, Expected))) :-
    format(string(Command), "setshare analyze --project ~w", [Arguments]),
    shell_run(Files, Command, run(Status, Output, _)),
    assertion(Status == 0),
    assertion(contains(Output, "shfr, complete")),
    split_string(Output, "\n", "", Spaced),
    findall(Line, ( member(Text, Spaced), normalize_space(string(Line), Text) ), Lines),
    assertion(subtract(Expected, Lines, [])).

two_files(['main.pl'-":- module(main, [go/1]). :- use_module(aid).\ngo(T) :- T = box(1), aid(T).",
           'aid.pl'-":- module(aid, [aid/1]).\naid(T) :-\n    setarg(1, T, _),\n    read(G),\n    G.\nidle."]).

whole_variants(Object, Name, Variants) :-
    get_dict(predicates, Object, Predicates),
    once(( member(Predicate, Predicates), _{name: Name, variants: Variants} :< Predicate )).

test(json_has_an_object_for_each_file) :-
    two_files(Files),
    shell_run(Files, "setshare analyze --project main.pl --entry 'go(-)' --format json",
              run(0, Output, _)),
    json_lines(Output, [Main, Aid]),
    assertion(_{file: "main.pl", complete: false, assumptions: [], warnings: []} :< Main),
    assertion(_{file: "aid.pl", complete: false} :< Aid),
    whole_variants(Aid, "idle", [Variant]),
    get_dict(via, Variant, Via),
    assertion(_{file: "aid.pl", line: 5} :< Via).

test(a_file_alone_heeds_what_it_loads) :-
    two_files(Files),
    shell_run(Files, "setshare analyze main.pl --entry 'go(-)'", run(0, Output, Errors)),
    assertion(contains(Output, "incomplete")),
    assertion(\+ contains(Output, "aid/1")),
    assertion(contains(Errors, "setarg/3 changes a term in place")).

test(a_variant_is_true_of_every_closure_that_fits_it, Successes == [some, some]) :-
    shell_run(['a.pl'-"run(G, X) :- call(G, X). yes(box(_)). no(_) :- fail.
                       go(Y) :- run(yes, _), \\+ run(no, Y)."],
              "setshare analyze a.pl --entry 'go(?)' --format json", run(0, Output, _)),
    json_lines(Output, [Object]),
    whole_variants(Object, "run", Variants),
    findall(Word,
            ( member(Variant, Variants),
              ( get_dict(success, Variant, null) -> Word = never ; Word = some )
            ),
            Successes).

test(linearity_is_reported, Linear == [1]) :-
    shell_run(['a.pl'-"p(f(_, _), f(X, X))."],
              "setshare analyze a.pl --entry 'p(-,-)' --domain shfrlin --format json", run(0, Output, _)),
    json_lines(Output, [Object]),
    whole_variants(Object, "p", [Variant]),
    get_dict(success, Variant, Success),
    get_dict(linear, Success, Linear).

:- end_tests(projects).
