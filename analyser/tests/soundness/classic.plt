:- module(soundness_classic_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(setshare/analyze), [setshare_analyze/3]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module(apart).
:- use_module(effort).
:- use_module(judge).
:- use_module(settings).

% Three runs are cut short, since watching them takes quadratic time or millions of calls.
program(Name, 10_000_000, true) :-
    member(Name, [ boyer, browse, chat_parser, crypt, ham, meta_qsort, nand, poly_10, qsort,
                   queens, query, reducer, sdda, sendmore, tak, zebra
                 ]).
program(Name, 20_000, stopped) :-
    member(Name, [cal, nrev, queensn]).

folder(Folder) :-
    expand_file_name('/usr/share/doc/gprolog*/examples/ExamplesPl', [Folder|_]).

is_installed :-
    (   folder(_)
    ->  true
    ;   format(user_error, "skipped: the classic benchmarks need gprolog-doc~n", []),
        fail
    ).

:- dynamic fell_back/2.

holds(Name, Project, Events, Kind, Options) :-
    judge(Project, Events, [entry(benchmark, [+])|Options],
          verdict(Complete, Widened, _, Faults)),
    assertion(Complete == true),
    (   Kind-Widened == starved-true
    ->  assertz(fell_back(Options, Name))
    ;   true
    ),
    no_faults(Name-Options, Faults).

% What users get, in the form of the command's JSON.
reported(File, Predicates) :-
    setshare_analyze(File, Analysis, [entry(benchmark(+))]),
    get_dict(predicates, Analysis, Dicts),
    maplist(predicate, Dicts, Predicates).

predicate(Dict, (Module:Name/Arity)-Variants) :-
    _{module: Module, name: Name, arity: Arity, variants: Dicts} :< Dict,
    maplist(variant, Dicts, Variants).

variant(Dict, variant(Call, Success)) :-
    _{call: Entered, success: Left} :< Dict,
    maplist(description, [Entered, Left], [Call, Success]).

description(Dict, Description) :-
    (   Dict == null
    ->  Description = bottom
    ;   _{cliques: Cliques, groups: Groups, free: Free} :< Dict,
        Description = pattern(Cliques, Groups, Free, none, _)
    ).

:- begin_tests(classic, [condition(is_installed)]).

% The programs take lists apart with '.'/2, hence --traditional.
test(every_setting_covers_the_run,
     forall(( program(Name, Ports, Expected), is_selected(Name) ))) :-
    folder(Folder),
    format(atom(File), "~w/~w.pl", [Folder, Name]),
    watch_apart(File, [once(benchmark(true))], limits(Ports, 1_000_000_000), ['--traditional'],
                run(Outcomes, _, Events)),
    assertion(Outcomes == [Expected]),
    assertion(memberchk(exited(_, _, _), Events)),
    reported(File, Predicates),
    uncovered(Predicates, Events, Faults),
    no_faults(Name, Faults),
    with_project([File], [], Project,
                 forall(setting(Kind, Options),
                        catch(holds(Name, Project, Events, Kind, Options),
                              error(resource_error(_), _),
                              Kind == refusing))).

test(each_low_limit_made_the_analyser_fall_back,
     [ condition(forall(program(Name, _, _), is_selected(Name))),
       forall(setting(starved, Options))
     ]) :-
    once(fell_back(Options, _)).

:- end_tests(classic).
