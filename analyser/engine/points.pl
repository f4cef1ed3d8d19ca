:- module(setshare_points,
          [ item_body/2,                % +Item, -Body
            marked_body/2,              % +Item, -Body
            annotated_item/3            % +Item, :Describe, -Annotated
          ]).

/** <module> Program points

A clause has a point after its head and after each goal, also inside control
constructs. They are numbered from 1, left to right.
*/

%!  item_body(+Item, -Body) is det.
%
%   Body is that of a clause, or the guard and body of a rule.

item_body(clause(_, Body, _, _), Body).
item_body(rule(_, Guard, Body, _, _), (Guard, Body)).

%!  marked_body(+Item, -Body) is det.
%
%   Body has setshare_points:point(Number, Variables) at each point.

marked_body(Item, Body) :-
    with_points(Item, Variables, Body, Points),
    mark(Points, 1, Variables).

mark([], _, _).
mark([setshare_points:point(Number, Variables)|Points], Number, Variables) :-
    succ(Number, Next),
    mark(Points, Next, Variables).

:- meta_predicate annotated_item(+, 3, -).

%!  annotated_item(+Item, :Describe, -Annotated) is det.
%
%   Annotated is annotated(Item, Variables, Body), where Body has
%   '$point'(D) at each point, from call(Describe, Number, Width, D).

annotated_item(Item, Describe, annotated(Item, Variables, Body)) :-
    with_points(Item, Variables, Body, Points),
    length(Variables, Width),
    describe(Points, 1, Width, Describe).

describe([], _, _, _).
describe(['$point'(Description)|Points], Number, Width, Describe) :-
    call(Describe, Number, Width, Description),
    succ(Number, Next),
    describe(Points, Next, Width, Describe).

% Points are unbound variables that stand as goals in Body.
with_points(Item, Variables, Body, [First|Points]) :-
    arg(1, Item, Head),
    item_body(Item, Plain),
    term_variables(Head-Plain, Variables),
    (   Item = rule(_, Guard0, Rest0, _, _)
    ->  Body = ((First, Guard), Rest),
        body(Guard0, Guard, Points, More),
        body(Rest0, Rest, More, [])
    ;   Plain == true
    ->  Body = First,
        Points = []
    ;   Body = (First, Rest),
        body(Plain, Rest, Points, [])
    ).

body(Goal, Body) -->
    (   { nonvar(Goal), Goal = (Left0, Right0) }
    ->  { Body = (Left, Right) },
        body(Left0, Left),
        body(Right0, Right)
    ;   { Body = (Inner, Point) },
        construct(Goal, Inner),
        [Point]
    ).

construct(Goal, Body) -->
    (   { var(Goal) }
    ->  { Body = Goal }
    ;   { Goal = (\+ Inner0) }
    ->  { Body = (\+ Inner) },
        body(Inner0, Inner)
    ;   { choice(Goal, Left0, Right0, Body, Left, Right) }
    ->  branch(Left0, Left),
        branch(Right0, Right)
    ;   { condition(Goal, If0, Then0, Body, If, Then) }
    ->  body(If0, If),
        body(Then0, Then)
    ;   { Body = Goal }
    ).

% A point after a branch that is itself a construct would change its meaning.
branch(Goal, Body) -->
    (   { nonvar(Goal),
          ( choice(Goal, _, _, _, _, _) ; condition(Goal, _, _, _, _, _) )
        }
    ->  construct(Goal, Body)
    ;   body(Goal, Body)
    ).

choice((A ; B), A, B, (C ; D), C, D).
choice('|'(A, B), A, B, (C ; D), C, D).

condition((A -> B), A, B, (C -> D), C, D).
condition((A *-> B), A, B, (C *-> D), C, D).
