:- module(setshare_heads,
          [ head//4                     % +Terms, +Match, -Arguments, -Order
          ]).

/** <module> A clause's head, as effects on its arguments */

%!  head(+Terms:list, +Match, -Arguments:list, -Order:list)// is det.
%
%   The nodes that match the distinct variables Arguments with Terms. Match is
%   `unify`, or `subsume` for a `=>` rule. A term that is a variable of its
%   own serves as the argument. Order has each argument before its term.

head(Terms, Match, Arguments, Order, Nodes0, Nodes) :-
    head_arguments(Terms, Match, [], Arguments, Order, Effects),
    (   Effects == []
    ->  Nodes0 = Nodes
    ;   Nodes0 = [effects(Effects)|Nodes]
    ).

head_arguments([], _, _, [], [], []).
head_arguments([Term|Terms], Match, Plain0, [Argument|Arguments],
               [Argument, Term|Order], Effects0) :-
    (   var(Term),
        \+ is_among(Plain0, Term)
    ->  Argument = Term,
        Plain = [Term|Plain0],
        Effects0 = Effects
    ;   Plain = Plain0,
        match(Match, Argument, Term, Effects0, Effects)
    ),
    head_arguments(Terms, Match, Plain, Arguments, Order, Effects).

is_among([Other|Others], Variable) :-
    (   Other == Variable
    ->  true
    ;   is_among(Others, Variable)
    ).

% Constants are dropped, so that the facts of a table compile to the same code.
match(unify, Argument, Term) -->
    (   { ground(Term) }
    ->  [ground(Argument)]
    ;   [unify(Argument, Term)]
    ).
match(subsume, Argument, Term) -->
    (   { ground(Term) }
    ->  [is_ground(Argument)]
    ;   { var(Term) }
    ->  [identical(Argument, Term)]
    ;   [is_nonvar(Argument), unify(Argument, Term)]
    ).
