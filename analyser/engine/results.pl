:- module(setshare_results,
          [ predicates/4                % +Scope, +Domain, +Points, -Predicates
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(assoc), [gen_assoc/3, get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(points).
:- use_module(procedures).
:- use_module(program).

/** <module> From the solver's variants to plain terms

The variants of a predicate and of its instances that have the same call
pattern are reported as one.
*/

% Past this many sets, a description is abridged.
max_listed_sets(1000).

% A clause with N variables has about N points, and a set up to N members.
max_clause_output(8_000_000).

%!  predicates(+Scope, +Domain, +Points:boolean, -Predicates:list) is det.
%
%   Predicates is as analyse_program/3 gives it.

predicates(Scope, Domain, Points, Predicates) :-
    Scope = scope(Index, _, _),
    findall(Id, definition(Index, Id, _), Ids),
    convlist(predicate(Scope, Domain, Points), Ids, Predicates).

predicate(scope(Index, _, Procedures), Domain, Points, Id,
          predicate(Shown, Arity, Variants)) :-
    definition(Index, Id, definition(Module:Name/Arity, Items, Properties)),
    findall(Call-(Success-States),
            reached(Procedures, Id, Arity, Points, Call, Success, States),
            Pairs),
    once(( Items \== [] ; Pairs \== [] ; memberchk(dynamic, Properties) )),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    (   Points == true
    ->  Annotated = Items
    ;   Annotated = []
    ),
    maplist(variant(Annotated, Domain), Groups, Unordered),
    sort(1, @=<, Unordered, Variants),
    (   program_module(Index, Module)
    ->  Shown = Name
    ;   Shown = Module:Name
    ).

% States holds (Clause-Number)-State for each point that is reached.
reached(Procedures, Id, Arity, Points, Call, Success, States) :-
    instances(Procedures, Id, Instances),
    member(_-Procedure, [[]-Id|Instances]),
    procedure(Procedures, Procedure, procedure(Width, _, _, Variants, _, _, _)),
    gen_assoc(Entered, Variants, variant(_, Left, _, Tasks, _, true, _)),
    first_arguments(Width, Arity, Entered, Call),
    first_arguments(Width, Arity, Left, Success),
    findall((Clause-Number)-State,
            ( Points == true,
              nth1(Clause, Tasks, task(_, _, Uses, _)),
              member(point(Number, State), Uses)
            ),
            States).

first_arguments(Width, Width, Value, Value) :-
    !.
first_arguments(Width, Arity, Value0, Value) :-
    length(Frame, Width),
    length(Arguments, Arity),
    append(Arguments, _, Frame),
    Goal =.. [arguments|Arguments],
    steps_prepare_call(Frame, Goal, [], Step),
    steps_enter(Step, Value0, Value).

variant(Items, Domain, Call-Outcomes, variant(Entered, Left, Clauses)) :-
    foldl(add_outcome, Outcomes, 1-[], Success-Pairs),
    describe(Call, Entered),
    describe(Success, Left),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, States),
    clauses(Items, 1, States, Domain, Clauses).

add_outcome(Exit-States, Success0-Pairs0, Success-Pairs) :-
    steps_lub(Success0, Exit, Success),
    append(States, Pairs0, Pairs).

describe(Value, Description) :-
    max_listed_sets(Limit),
    steps_describe(Value, Limit, Description).

clauses([], _, _, _, []).
clauses([Item|Items], Position, States, Domain, [Clause|Clauses]) :-
    copy_term(Item, Copy),
    annotated_item(Copy, describe_point(States, Domain, Position), Clause),
    succ(Position, Next),
    clauses(Items, Next, States, Domain, Clauses).

describe_point(States, Domain, Clause, Number, Width, Description) :-
    (   get_assoc(Clause-Number, States, Here)
    ->  true
    ;   Here = []
    ),
    foldl(add_state(Domain, Width), Here, 1, Value),
    max_listed_sets(Most),
    max_clause_output(Budget),
    Limit is max(1, min(Most, Budget // max(1, Width*Width))),
    steps_describe(Value, Limit, Description).

add_state(Domain, Width, State, Value0, Value) :-
    (   State = at(Step, Framed)
    ->  steps_enter(Step, Framed, Pattern)
    ;   steps_top(Domain, Width, Pattern)
    ),
    steps_lub(Value0, Pattern, Value).
