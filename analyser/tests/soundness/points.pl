:- module(soundness_points,
          [ point_faults/4              % +Predicates, +Events, -Checked, -Faults
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(judge).

/** <module> Holding program points against the probes of a random program */

%!  point_faults(+Predicates:list, +Events:list, -Checked:integer, -Faults:list) is det.
%
%   A probe binds nothing, so the point after it must cover its calls. Checked
%   counts those calls; a probe inside a goal argument has no point.

point_faults(Predicates, Events, Checked, Faults) :-
    findall(Probe-variant(Seen, Seen, []), probe_point(Predicates, Probe, Seen), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(predicate(Name, Arity, Variants), member(Name/Arity-Variants, Groups), Probes),
    include(calls_one_of(Groups), Events, Calls),
    length(Calls, Checked),
    uncovered(Probes, Calls, Faults).

calls_one_of(Groups, called(Probe, _)) :-
    memberchk(Probe-_, Groups).

probe_point(Predicates, Name/Arity, Seen) :-
    member(predicate(_, _, Variants), Predicates),
    member(variant(_, _, Clauses), Variants),
    member(annotated(_, Variables, Body), Clauses),
    before_point(Body, Probe, Description),
    compound(Probe),
    compound_name_arguments(Probe, Name, Arguments),
    sub_atom(Name, 0, _, _, probe_),
    length(Arguments, Arity),
    maplist(position(Variables), Arguments, Positions),
    projected(Description, Positions, Seen).

before_point(Body, Goal, Description) :-
    compound(Body),
    (   subsumes_term((_, '$point'(_)), Body),
        Body = (Goal, '$point'(Description))
    ;   Body \= '$point'(_),
        arg(_, Body, Part),
        before_point(Part, Goal, Description)
    ).

position(Variables, Variable, Position) :-
    once(( nth1(Position, Variables, Other), Other == Variable )).

projected(bottom, _, bottom).
projected(pattern(Cliques0, Groups0, Free0, Abridged), Positions,
          pattern(Cliques, Groups, Free, Abridged)) :-
    maplist(selected(Positions), Cliques0, Cliques),
    maplist(selected(Positions), Groups0, Groups),
    selected(Positions, Free0, Free).

selected(Positions, Set, Selected) :-
    findall(Number, ( nth1(Number, Positions, Position), memberchk(Position, Set) ), Selected).
