:- module(setshare_check_sites,
          [ item_sites/4,               % +Item, +Points, -Sites, -Guard
            without_module/2           % +Goal, -Plain
          ]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../lowering/places', [term_cells/2]).

/** <module> The goals of a clause, each with the path that leads to it

A site is site(Offset, Goal, Role, Path). Role is `tested` if the clause has a
use for the goal's failure, or else `plain`. Path has, from the latest,

  - done(Offset, Goal): Goal has succeeded. At offset 0 it is the head
  - failed(Steps): the condition that these steps make up has failed
  - `hidden`: a predicate that is given the goal has done who knows what
*/

:- set_prolog_flag(optimise, true).

%!  item_sites(+Item, +Points:assoc, -Sites:list, -Guard) is det.
%
%   The keys of Points are the offsets that the engine has reached. Guard is the
%   path on which the clause first cuts off the later ones, or `none`.

item_sites(clause(Head, Body, _, _), Points, Sites, Guard) :-
    (   Body == true
    ->  Sites = []
    ;   term_cells(Head, Cells),
        Start is Cells+1,
        phrase(goal(Body, plain, Points, Start, _, [done(0, Head)], _), Sites)
    ),
    first_cut(Sites, Guard).
item_sites(rule(Head, Test, Body, _, _), Points, Sites, Guard) :-
    term_cells(Head, Cells),
    Start is Cells+2,
    phrase(( goal(Test, tested, Points, Start, Middle, [done(0, Head)], Guard),
             goal(Body, plain, Points, Middle, _, Guard, _)
           ),
           Sites).

first_cut([], none).
first_cut([site(_, Goal, _, Path)|Sites], Guard) :-
    ( Goal == ! -> Guard = Path ; first_cut(Sites, Guard) ).

goal(Goal, Role, Points, Start, End, Path0, Path) -->
    { Inside is Start+1 },
    (   { nonvar(Goal), Goal = (First, Rest) }
    ->  goal(First, Role, Points, Inside, Middle, Path0, Path1),
        goal(Rest, Role, Points, Middle, End, Path1, Path)
    ;   { nonvar(Goal), Goal = (\+ Test) }
    ->  condition(Test, Points, Inside, End, Path0, _, Steps),
        { Path = [done(Start, Goal), failed(Steps)|Path0] }
    ;   { Path = [done(Start, Goal)|Path0] },
        construct(Goal, Role, Points, Start, End, Path0)
    ).

construct(Goal, Role, Points, Start, End, Path) -->
    { Inside is Start+1 },
    (   { \+ compound(Goal) }
    ->  [site(Start, Goal, Role, Path)],
        { End = Inside }
    ;   { Goal = (Left ; Right) ; Goal = '|'(Left, Right) }
    ->  (   { is_conditional(Left) }
        ->  conditional(Left, Role, Points, Inside, Middle, Path, Steps),
            goal(Right, Role, Points, Middle, End, [failed(Steps)|Path], _)
        ;   goal(Left, tested, Points, Inside, Middle, Path, _),
            goal(Right, tested, Points, Middle, End, Path, _)
        )
    ;   { is_conditional(Goal) }
    ->  conditional(Goal, Role, Points, Start, End, Path, _)
    ;   { Goal = Module:Plain, atom(Module) }
    ->  { Next is Inside+1 },
        goal(Plain, Role, Points, Next, End, Path, _)
    ;   [site(Start, Goal, Role, Path)],
        { compound_name_arguments(Goal, Name, Arguments),
          length(Arguments, Arity)
        },
        arguments(Arguments, 1, Name/Arity, Points, Inside, End, Path)
    ).

is_conditional(Goal) :-
    nonvar(Goal),
    ( Goal = (_ -> _) -> true ; Goal = (_ *-> _) ).

conditional(Goal, Role, Points, Start, End, Path0, Steps) -->
    { arg(1, Goal, Test), arg(2, Goal, Then), Inside is Start+1 },
    condition(Test, Points, Inside, Middle, Path0, Path, Steps),
    goal(Then, Role, Points, Middle, End, Path, _).

condition(Test, Points, Start, End, Path0, Path, Steps) -->
    goal(Test, tested, Points, Start, End, Path0, Path),
    { steps_since(Path, Path0, Steps) }.

steps_since(Path, Earlier, Steps) :-
    append(Steps, Rest, Path),
    same_term(Rest, Earlier),
    !.

arguments([], _, _, _, End, End, _) -->
    [].
arguments([Argument|Arguments], Position, Indicator, Points, Start, End, Path0) -->
    (   { runs_at_once(Indicator, Position) }
    ->  goal(Argument, tested, Points, Start, Middle, Path0, After),
        { Indicator == forall/2 -> Path = After ; Path = Path0 }
    ;   { callable(Argument), ( get_assoc(Start, Points, _) ; joins_goals(Argument) ) }
    ->  goal(Argument, tested, Points, Start, Middle, [hidden|Path0], _),
        { Path = Path0 }
    ;   { term_cells(Argument, Cells), Middle is Start+Cells, Path = Path0 }
    ),
    { Next is Position+1 },
    arguments(Arguments, Next, Indicator, Points, Middle, End, Path).

joins_goals((_, _)).
joins_goals(_^_).

% The argument is a goal, and nothing is bound before it is called.
runs_at_once(once/1, 1).
runs_at_once(ignore/1, 1).
runs_at_once(catch/3, 1).
runs_at_once(forall/2, _).
runs_at_once(findall/3, 2).
runs_at_once(findall/4, 2).
runs_at_once(bagof/3, 2).
runs_at_once(setof/3, 2).
runs_at_once((^)/2, 2).

%!  without_module(+Goal, -Plain) is det.

without_module(Goal, Plain) :-
    ( nonvar(Goal), Goal = _:Inner -> without_module(Inner, Plain) ; Plain = Goal ).
