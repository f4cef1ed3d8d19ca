:- module(setshare_points,
          [ clause_numbers/3,           % +Analysis, +Key, -Numbers
            points_are_widened/0,
            clause_points/3,            % +Number, +Detail, -Points
            annotated_item/6            % +Item, +Number, +Variants, -Variables, -Limit, -Body
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(native).
:- use_module(places).
:- use_module(scope).
:- use_module(supply).

/** <module> Program points

A clause has a point after its head and after each goal, also inside control
constructs. The engine knows each by the offset of its goal.
*/

:- set_prolog_flag(optimise, true).

% Past this many sets, a description is abridged.
max_listed_sets(1000).

% A clause with N variables has about N points, and a set up to N members.
max_clause_output(8_000_000).

% Once points have been widened, long listings are not worth their time.
max_widened_sets(12).

% The states of earlier clauses are freed once the kernel holds this much.
max_garbage_bytes(150_000_000).

%!  clause_numbers(+Analysis, +Key, -Numbers:list) is semidet.
%
%   Numbers has the engine's number, or `none`, for each item of the predicate.

clause_numbers(Analysis, Key, Numbers) :-
    get_dict(scope, Analysis, Scope),
    recall(Scope, clauses(Key), Numbers).

%!  clause_points(+Number, +Detail, -Points:list) is det.
%
%   As engine_points/3. Their values last until the next call.

clause_points(none, _, []) :-
    !.
clause_points(Number, Detail, Points) :-
    max_garbage_bytes(Bytes),
    engine_collect_above(Bytes),
    engine_points(Number, Detail, Points).

%!  points_are_widened is semidet.
%
%   A limit has cost precision, in the fixpoint or in the points so far.

points_are_widened :-
    engine_is_widened.

%!  annotated_item(+Item, +Number, +Variants:list, -Variables:list, -Limit:integer, -Body) is det.
%
%   Body is that of Item, or its guard and body, with '$point'(states(Values)) at each
%   point: a value over Variables for each of Variants. None should be listed with
%   more than Limit sets. They last as those of clause_points/3 do.

annotated_item(Item, Number, Variants, Variables, Limit, Body) :-
    item_clause(Item, Clause),
    term_variables(Clause, Variables),
    length(Variables, Width),
    ( points_are_widened -> max_widened_sets(Most) ; max_listed_sets(Most) ),
    max_clause_output(Budget),
    Limit is max(1, min(Most, Budget // max(1, Width*Width))),
    clause_points(Number, all, All),
    findall((Offset-Index)-Value, member(point(Index, Offset, exit(_), Value), All), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, States),
    with_points(Item, Body, Points),
    maplist(point_states(States, Variants), Points).

point_states(States, Variants, Offset-'$point'(states(Values))) :-
    maplist(state(States, Offset), Variants, Values).

state(States, Offset, Variant, Value) :-
    get_dict(index, Variant, Index),
    (   get_assoc(Offset-Index, States, [First|Others])
    ->  foldl(steps_lub, Others, First, Value)
    ;   Value = 1
    ).

% Points holds Offset-Point for each unbound Point that stands as a goal in Body.
with_points(clause(Head, Plain, _, _), Body, [0-First|Points]) :-
    (   Plain == true
    ->  Body = First,
        Points = []
    ;   Body = (First, Rest),
        term_cells(Head, Cells),
        Start is Cells+1,
        body(Plain, Rest, Start, _, Points, [])
    ).
with_points(rule(Head, Guard0, Rest0, _, _), ((First, Guard), Rest), [0-First|Points]) :-
    term_cells(Head, Cells),
    Start is Cells+2,
    body(Guard0, Guard, Start, Middle, Points, More),
    body(Rest0, Rest, Middle, _, More, []).

body(Goal, Body, Start, End) -->
    (   { nonvar(Goal), Goal = (Left0, Right0) }
    ->  { Body = (Left, Right), Inside is Start+1 },
        body(Left0, Left, Inside, Middle),
        body(Right0, Right, Middle, End)
    ;   { Body = (Inner, Point) },
        construct(Goal, Inner, Start, End),
        [Start-Point]
    ).

construct(Goal, Body, Start, End) -->
    { Inside is Start+1 },
    (   { var(Goal) }
    ->  { Body = Goal, End = Inside }
    ;   { Goal = (\+ Inner0) }
    ->  { Body = (\+ Inner) },
        body(Inner0, Inner, Inside, End)
    ;   { choice(Goal, Left0, Right0, Body, Left, Right) }
    ->  branch(Left0, Left, Inside, Middle),
        branch(Right0, Right, Middle, End)
    ;   { condition(Goal, If0, Then0, Body, If, Then) }
    ->  body(If0, If, Inside, Middle),
        body(Then0, Then, Middle, End)
    ;   { Body = Goal, term_cells(Goal, Cells), End is Start+Cells }
    ).

% A point after a branch that is itself a construct would change its meaning.
branch(Goal, Body, Start, End) -->
    (   { nonvar(Goal),
          ( choice(Goal, _, _, _, _, _) ; condition(Goal, _, _, _, _, _) )
        }
    ->  construct(Goal, Body, Start, End)
    ;   body(Goal, Body, Start, End)
    ).

choice((A ; B), A, B, (C ; D), C, D).
choice('|'(A, B), A, B, (C ; D), C, D).

condition((A -> B), A, B, (C -> D), C, D).
condition((A *-> B), A, B, (C *-> D), C, D).
