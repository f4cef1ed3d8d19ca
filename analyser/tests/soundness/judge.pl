:- module(soundness_judge,
          [ judge/4,                    % +Project, +Events, +Options, -Verdict
            described/3,                % +Analysis, +Key, -Variants
            uncovered/3,                % +Predicates, +Events, -Faults
            query_entries/2,            % +Queries, -Entries
            no_faults/2                 % +Subject, +Faults
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(setshare/lowering/analysis)).
:- use_module(state).

/** <module> Holding the analyser's results against a run */

%!  judge(+Project, +Events:list, +Options:list, -Verdict) is det.
%
%   Analyses Project with the Options of with_analysis/4. Verdict is
%   verdict(Complete, Widened, Warnings, Faults), with Faults from uncovered/3.

judge(Project, Events, Options, verdict(Complete, Widened, Warnings, Faults)) :-
    findall(Key, member(called(Key, _), Events), Repeated),
    sort(Repeated, Keys),
    with_analysis(Project, Options, Analysis,
                  findall(Key-Variants,
                          ( member(Key, Keys), described(Analysis, Key, Variants) ),
                          Predicates)),
    _{complete: Complete, widened: Widened, warnings: Warnings} :< Analysis,
    uncovered(Predicates, Events, Faults).

%!  described(+Analysis, +Key, -Variants:list) is det.
%
%   Each is variant(Call, Success), with descriptions as from describe/4.

described(Analysis, Key, Variants) :-
    analysis_variants(Analysis, Key, Dicts),
    maplist(described_variant(Analysis), Dicts, Variants).

described_variant(Analysis, Dict, variant(Call, Success)) :-
    _{call: Entered, success: Left} :< Dict,
    describe(Analysis, Entered, 1000, Call),
    describe(Analysis, Left, 1000, Success).

%!  uncovered(+Predicates:list(pair), +Events:list, -Faults:list) is det.
%
%   Predicates holds Key-Variants. Faults holds fault(Event, Variants) for each of
%   watch/5's Events whose call fits no variant, or whose exit contradicts one that it fits.

uncovered(Predicates, Events, Faults) :-
    list_to_assoc(Predicates, Table),
    findall(fault(Event, Blamed),
            ( member(Event, Events),
              arg(1, Event, Key),
              ( get_assoc(Key, Table, Variants) -> true ; Variants = [] ),
              once(contradicted(Event, Variants, Blamed))
            ),
            Faults).

contradicted(Event, Variants, Variants) :-
    arg(2, Event, RealCall),
    \+ ( member(variant(Call, _), Variants), covers(Call, RealCall) ).
contradicted(exited(_, RealCall, RealExit), Variants, [variant(Call, Success)]) :-
    member(variant(Call, Success), Variants),
    covers(Call, RealCall),
    \+ covers(Success, RealExit).

%!  query_entries(+Queries:list, -Entries:list) is det.
%
%   Entries are the tightest options entry/2 that allow watch/5's Queries.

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
    forall(member(variant(Call, Success), Variants),
           format(user_error, "    said: ~q -> ~q~n", [Call, Success])),
    fail.
