:- module(soundness_check,
          [ check_run/0
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module(apart).
:- use_module(judge).
:- use_module(settings).

/** <module> Checking the analyser on any program, by hand */

%!  check_run is semidet.
%
%   The command line holds a file and goals. Runs each goal once, and judges each
%   domain twice: from the goals' own modes, and from the default entries.

check_run :-
    current_prolog_flag(argv, [File|Texts]),
    maplist(query, Texts, Queries),
    watch_apart(File, Queries, limits(200_000, 100_000_000), [], run(Outcomes, Ports, Events)),
    length(Events, Distinct),
    format("goals: ~q; ~d calls and exits, ~d distinct~n", [Outcomes, Ports, Distinct]),
    query_entries(Queries, Own),
    with_project([File], [], Project,
                 forall(( domain(Domain), member(Label-Entries, [goals-Own, defaults-[]]) ),
                        ( judge(Project, Events, [domain(Domain), project(true)|Entries], Verdict),
                          report(Domain-Label, Verdict)
                        ))).

query(Text, once(Goal)) :-
    term_to_atom(Goal, Text).

report(Domain-Label, verdict(Complete, _, _, Faults)) :-
    (   Complete == true
    ->  no_faults(Domain-Label, Faults),
        format("~w, from the ~w: covered~n", [Domain, Label])
    ;   length(Faults, Count),
        format("~w, from the ~w: not complete; ~d not covered~n", [Domain, Label, Count])
    ).
