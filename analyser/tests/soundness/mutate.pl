:- module(soundness_mutate,
          [ mutated/2                   % +Call0, -Call
          ]).
:- use_module(library(lists), [nth1/4]).
:- use_module(library(random)).

/** <module> Random changes to the arguments of a goal

A call is call(Before, Goal). Before lists the goals that run first; among them
are the equations that make arguments cyclic. No change brings in text that
could name a file outside the current folder, or a command.
*/

%!  mutated(+Call0, -Call) is det.
%
%   Call is a copy of Call0, which has arguments, with one subterm of them replaced.

mutated(Call0, call(Before, Goal)) :-
    copy_term(Call0, call(Before0, Goal0)),
    replacement(Goal0, Old, New, Before0, Before),
    replaced_below(Goal0, Old, New, Goal).

replaced_below(Term0, Old, New, Term) :-
    compound_name_arguments(Term0, Name, Arguments0),
    length(Arguments0, Arity),
    random_between(1, Arity, Position),
    nth1(Position, Arguments0, Argument0, Others),
    (   compound(Argument0),
        \+ compound_name_arity(Argument0, _, 0),
        \+ is_dict(Argument0),
        maybe(0.65)
    ->  replaced_below(Argument0, Old, New, Argument)
    ;   Old-Argument = Argument0-New
    ),
    nth1(Position, Arguments, Argument, Others),
    compound_name_arguments(Term, Name, Arguments).

replacement(Goal, Old, New, Before0, Before) :-
    term_variables(Goal, Variables),
    random_member(X, [_|Variables]),
    random_member(Y, [_|Variables]),
    replaced_below(Goal, Part, _, _),
    random_member(Kind, [variable, variable, variable, part, open, open, constant, cyclic]),
    (   Kind == cyclic
    ->  random_member(Cycle, [f(New, X), [X|New], [a|New], [X-Y|New], f(New)]),
        Before = [New = Cycle|Before0]
    ;   Before = Before0,
        choices(Kind, X, Y, Part, Old, Choices),
        random_member(New, Choices)
    ).

choices(variable, X, _, _, _, [_, X]).
choices(part, _, _, Part, _, [Part]).
choices(open, X, Y, _, Old, [ f(X), f(X, X), f(X, Y), [X], [X, X], [X, Y], [X|Y], X-Y, X:Y,
                              X:Old, [Old], [Old|X]
                            ]).
choices(constant, _, _, _, _, [a, [], 0, 1, 2, "s", f(a)]).
