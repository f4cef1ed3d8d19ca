:- module(soundness_judge,
          [ judge/4,                    % +Program, +Events, +Options, -Verdict
            uncovered/3,                % +Predicates, +Events, -Faults
            query_entries/2,            % +Queries, -Entries
            no_faults/2                 % +Subject, +Faults
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(setshare/engine/engine), [analyse_program/3]).
:- use_module(state).

/** <module> Holding the analyser's results against a run */

%!  judge(+Program, +Events:list, +Options:list, -Verdict) is det.
%
%   Analyses Program with the Options of analyse_program/3. Verdict is
%   verdict(Complete, Widened, Warnings, Faults), with Faults from uncovered/3.

judge(Program, Events, Options, verdict(Complete, Widened, Warnings, Faults)) :-
    analyse_program(Program, Options, result(Complete, Widened, _, Warnings, Predicates)),
    uncovered(Predicates, Events, Faults).

%!  uncovered(+Predicates:list, +Events:list, -Faults:list) is det.
%
%   Faults holds fault(Event, Variants) for each of watch/4's Events that no
%   single variant of its predicate covers.

uncovered(Predicates, Events, Faults) :-
    maplist(keyed, Predicates, Pairs),
    list_to_assoc(Pairs, Table),
    maplist(with_variants(Table), Events, Suspects),
    exclude(is_covered, Suspects, Faults).

keyed(predicate(Name, Arity, Variants), Name/Arity-Variants).

with_variants(Table, Event, fault(Event, Variants)) :-
    arg(1, Event, Predicate),
    (   get_assoc(Predicate, Table, Variants)
    ->  true
    ;   Variants = []
    ).

is_covered(fault(Event, Variants)) :-
    member(variant(Call, Success, _), Variants),
    arg(2, Event, RealCall),
    covers(Call, RealCall),
    (   Event = exited(_, _, RealExit)
    ->  covers(Success, RealExit)
    ;   true
    ),
    !.

%!  query_entries(+Queries:list, -Entries:list) is det.
%
%   Entries are the tightest that allow watch/4's Queries.

query_entries(Queries, Entries) :-
    maplist(query_entry, Queries, Repeated),
    sort(Repeated, Entries).

query_entry(Query, entry(Name, Modes)) :-
    arg(1, Query, Goal),
    Goal =.. [Name|Arguments],
    term_singletons(Arguments, Unshared),
    maplist(mode(Unshared), Arguments, Modes).

mode(Unshared, Argument, Mode) :-
    (   ground(Argument)
    ->  Mode = (+)
    ;   member(Variable, Unshared),
        Variable == Argument
    ->  Mode = (-)
    ;   Mode = (?)
    ).

%!  no_faults(+Subject, +Faults:list) is semidet.
%
%   Faults is empty. Otherwise prints the first, and fails.

no_faults(_, []) :-
    !.
no_faults(Subject, [fault(Event, Variants)|Others]) :-
    length(Others, More),
    format(user_error, "~NUNSOUND ~q (and ~d more)~n    real: ~q~n", [Subject, More, Event]),
    forall(member(variant(Call, Success, _), Variants),
           format(user_error, "    said: ~q -> ~q~n", [Call, Success])),
    fail.
