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
%   State is state(Groups, Free, Linear). Each variable gives a group: the positions of
%   the terms that it occurs in. Free has the positions of the unbound terms, and
%   Linear of those in which no variable occurs twice. Terms may be cyclic, and no variable is bound or woken.

state(Terms, state(Groups, Free, Linear)) :-
    linear_positions(Terms, 1, Linear),
    occurrences(Terms, 1, Occurrences, Free),
    keysort(Occurrences, ByVariable),
    groups(ByVariable, Repeated),
    sort(Repeated, Groups).

linear_positions([], _, []).
linear_positions([Term|Terms], Position, Linear0) :-
    ( is_linear(Term) -> Linear0 = [Position|Linear] ; Linear0 = Linear ),
    succ(Position, Next),
    linear_positions(Terms, Next, Linear).

is_linear(Term) :-
    (   acyclic_term(Term)
    ->  term_variables(Term, Variables),
        term_singletons(Term, Singletons),
        length(Variables, Count),
        length(Singletons, Count)
    ;   copy_term_nat(Term, Copy),
        meets_each_once([Copy|End], End, _)
    ).

% Breadth first, so that a cycle cannot hide the second occurrence. Each variable that
% is met is bound to met(Mark), which is not ground.
meets_each_once(Queue, End, _) :-
    Queue == End,
    !.
meets_each_once([Term|Queue], End0, Mark) :-
    (   var(Term)
    ->  Term \== Mark,
        Term = met(Mark),
        End0 = End
    ;   ground(Term)
    ->  End0 = End
    ;   compound_name_arguments(Term, _, Arguments),
        '$append'(Arguments, End, End0)
    ),
    meets_each_once(Queue, End, Mark).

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

covers(pattern(Cliques, Groups, Free, Linear, _), state(RealGroups, RealFree, RealLinear)) :-
    ( Linear == none -> true ; within(Linear, RealLinear) ),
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
