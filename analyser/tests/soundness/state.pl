:- module(soundness_state,
          [ state/2,                    % +Terms, -State
            covers/2                    % +Description, +State
          ]).
:- set_module(base(system)).

/** <module> The real sharing of terms, and what covers it

Only built-ins are used here, so that any library can be the program watched.
*/

%!  state(+Terms:list, -State) is det.
%
%   State is state(Groups, Free). Each variable gives a group: the positions of
%   the terms that it occurs in. Free has the positions of the unbound terms.
%   Terms may be cyclic, and no variable is bound or woken.

state(Terms, state(Groups, Free)) :-
    occurrences(Terms, 1, Occurrences, Free),
    keysort(Occurrences, ByVariable),
    groups(ByVariable, Repeated),
    sort(Repeated, Groups).

occurrences([], _, [], []).
occurrences([Term|Terms], Position, Occurrences0, Free0) :-
    (   var(Term)
    ->  Free0 = [Position|Free]
    ;   Free0 = Free
    ),
    term_variables(Term, Variables),
    placed(Variables, Position, Occurrences0, Occurrences),
    succ(Position, Next),
    occurrences(Terms, Next, Occurrences, Free).

placed([], _, Rest, Rest).
placed([Variable|Variables], Position, [Variable-Position|Occurrences], Rest) :-
    placed(Variables, Position, Occurrences, Rest).

groups([], []).
groups([Variable-Position|Occurrences], [[Position|Positions]|Groups]) :-
    positions(Occurrences, Variable, Positions, Rest),
    groups(Rest, Groups).

positions([Other-Position|Occurrences], Variable, [Position|Positions], Rest) :-
    Other == Variable,
    !,
    positions(Occurrences, Variable, Positions, Rest).
positions(Rest, _, [], Rest).

%!  covers(+Description, +State) is semidet.
%
%   The analyser's Description allows State. `bottom` allows nothing.

covers(pattern(Cliques, Groups, Free, _), state(RealGroups, RealFree)) :-
    within(Free, RealFree),
    allowed(RealGroups, Cliques, Groups).

allowed([], _, _).
allowed([Real|Others], Cliques, Groups) :-
    (   memberchk(Real, Groups)
    ->  true
    ;   within_one(Cliques, Real)
    ),
    allowed(Others, Cliques, Groups).

within_one([Clique|Cliques], Group) :-
    (   within(Group, Clique)
    ->  true
    ;   within_one(Cliques, Group)
    ).

within([], _).
within([Position|Positions], Set) :-
    memberchk(Position, Set),
    within(Positions, Set).
