:- module(setshare_places,
          [ aligned_place/3,            % +Item, +Read, -Place
            argument_place/3            % +N, +Place, -Inner
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../source/dicts', [has_dict_call/1]).

/** <module> Where the parts of an item were written

Translation adds goals to a clause and arguments to its goals, but keeps their
order. So the goals of an item are matched, in order, with those of its text.
*/

%!  argument_place(+N, +Place, -Inner) is det.
%
%   Inner is the place of the Nth argument of the term at Place. An argument that
%   the text does not have is where the term is.

argument_place(N, place(Line, Column, Arguments), Inner) :-
    (   nth1(N, Arguments, Found)
    ->  Inner = Found
    ;   Inner = place(Line, Column, [])
    ).

%!  aligned_place(+Item, +Read:list, -Place) is det.
%
%   Read holds read(Term, Names, Place) for each term that starts on Item's line.

aligned_place(Item, Read, Place) :-
    findall(Missed-Found,
            ( member(Candidate, Read), aligned(Item, Candidate, Found, Missed) ),
            Pairs),
    keysort(Pairs, [_-Place|_]).

aligned(Item, read(Term, Names, Whole), place(Line, Column, Places), Missed) :-
    Item =.. [_|Arguments],
    append(Parts, [_, ItemNames], Arguments),
    !,
    maplist(same_variable(ItemNames), Names),
    Whole = place(Line, Column, _),
    phrase(leaves(Term, Whole), Leaves),
    parts(Parts, Places, left(Leaves, Whole, 0), left(Unused, _, Unmatched)),
    length(Unused, Count),
    Missed is Unmatched+Count.

same_variable(Names, Name = Variable) :-
    ignore(memberchk(Name = Variable, Names)).

leaves(Term, Place) -->
    (   { connective(Term, Positions) }
    ->  argument_leaves(Positions, Term, Place)
    ;   [Term-Place]
    ).

argument_leaves([], _, _) -->
    [].
argument_leaves([N|Positions], Term, Place) -->
    { arg(N, Term, Argument), argument_place(N, Place, Inner) },
    leaves(Argument, Inner),
    argument_leaves(Positions, Term, Place).

connective(Term, Positions) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    (   Name/Arity == (:)/2
    ->  Positions = [2]
    ;   Arity == 2
    ->  memberchk(Name, [',', ;, '|', ->, *->, :-, -->, =>, ==>, ?=>]),
        Positions = [1, 2]
    ;   Arity == 1,
        memberchk(Name, [\+, {}, :-, ?-]),
        Positions = [1]
    ).

% The state is left(Leaves, Last, Unmatched): the leaves of the text that are still
% ahead, the place of the latest goal, and a count of the goals that matched none.
parts([], []) -->
    [].
parts([Part|Parts], [Place|Places]) -->
    part(Part, Place),
    parts(Parts, Places).

part(Term, Place, State0, State) :-
    (   connective(Term, Positions)
    ->  maplist(argument(Term), Positions, Inner),
        parts(Inner, Places, State0, State),
        Places = [First|_],
        First = place(Line, Column, _),
        ( Positions == [2] -> Arguments = [place(Line, Column, []), First] ; Arguments = Places ),
        Place = place(Line, Column, Arguments)
    ;   leaf(Term, Place, State0, State)
    ).

argument(Term, N, Argument) :-
    arg(N, Term, Argument).

leaf(Goal, Place, left(Leaves0, Last, Unmatched0), left(Leaves, Place, Unmatched)) :-
    (   append(_, [Written-Found|Rest], Leaves0),
        is_translation(Written, Goal)
    ->  Place-Leaves-Unmatched = Found-Rest-Unmatched0
    ;   ( Leaves0 = [_-Near|_] -> true ; Near = Last ),
        Near = place(Line, Column, _),
        Place-Leaves = place(Line, Column, [])-Leaves0,
        Unmatched is Unmatched0+1
    ).

is_translation(Written, Goal) :-
    (   var(Written)
    ->  ( Goal == Written -> true ; subsumes_term(phrase(Written, _, _), Goal) )
    ;   var(Goal)
    ->  fail
    ;   ( Written = [_|_] ; string(Written) )
    ->  Goal = (_ = Terminals),
        nonvar(Terminals)
    ;   callable(Written),
        callable(Goal),
        functor(Written, Name, Given, _),
        functor(Goal, Name, Arity, _),
        ( Arity =:= Given -> true ; Arity =:= Given+2 ),
        (   has_dict_call(Written)
        ->  true
        ;   forall(between(1, Given, N),
                   ( arg(N, Written, Before), arg(N, Goal, After), subsumes_term(Before, After) ))
        )
    ).
