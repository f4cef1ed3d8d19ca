:- module(soundness_points,
          [ point_faults/5              % +Project, +Events, +Options, -Checked, -Faults
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(setshare/lowering/analysis)).
:- use_module(library(setshare/lowering/points)).
:- use_module(library(setshare/program/project)).
:- use_module(judge).
:- use_module('../support/points').

/** <module> Holding program points against the probes of a random program */

%!  point_faults(+Project, +Events:list, +Options:list, -Checked:integer, -Faults:list) is det.
%
%   A probe binds nothing, so the point after it must cover its calls. Checked
%   counts those calls; a probe inside a goal argument has no point.

point_faults(Project, Events, Options, Checked, Faults) :-
    with_analysis(Project, Options, Analysis,
                  findall(Probe-variant(Seen, Seen),
                          probe_point(Project, Analysis, Probe, Seen),
                          Pairs)),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Probes),
    include(calls_one_of(Probes), Events, Calls),
    length(Calls, Checked),
    uncovered(Probes, Calls, Faults).

calls_one_of(Probes, called(Probe, _)) :-
    memberchk(Probe-_, Probes).

probe_point(Project, Analysis, Home:Name/Arity, Seen) :-
    project_predicate(Project, Key, _),
    Key = Module:_,
    analysis_variants(Analysis, Key, Variants),
    Variants \== [],
    definition(Project, Key, Items, _),
    clause_numbers(Analysis, Key, Numbers),
    nth1(Place, Items, Item),
    \+ arg(2, Item, true),
    nth1(Place, Numbers, Number),
    described_item(Analysis, Item, Number, Variants, Variables, Body),
    before_point(Body, Probe, Descriptions),
    compound(Probe),
    compound_name_arguments(Probe, Name, Arguments),
    sub_atom(Name, 0, _, _, probe_),
    length(Arguments, Arity),
    meanings(Project, Module, Name, Arity, [own(Home:_)]),
    maplist(position(Variables), Arguments, Positions),
    member(Description, Descriptions),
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
projected(pattern(Cliques0, Groups0, Free0, Linear0, Abridged), Positions,
          pattern(Cliques, Groups, Free, Linear, Abridged)) :-
    maplist(selected(Positions), Cliques0, Cliques),
    maplist(selected(Positions), Groups0, Groups),
    selected(Positions, Free0, Free),
    ( Linear0 == none -> Linear = none ; selected(Positions, Linear0, Linear) ).

selected(Positions, Set, Selected) :-
    findall(Number, ( nth1(Number, Positions, Position), memberchk(Position, Set) ), Selected).
