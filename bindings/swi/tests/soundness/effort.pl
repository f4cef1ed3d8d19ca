:- module(soundness_effort,
          [ effort/2,                   % +Usual, -Amount
            first_seed/1                % -Seed
          ]).

/** <module> How long the random tests search, and where */

%!  effort(+Usual:integer, -Amount:integer) is det.
%
%   Amount is Usual times the environment's SOUNDNESS_EFFORT.

effort(Usual, Amount) :-
    from_environment('SOUNDNESS_EFFORT', Factor),
    Amount is Usual*Factor.

%!  first_seed(-Seed:integer) is det.

first_seed(Seed) :-
    from_environment('SOUNDNESS_SEED', Seed).

from_environment(Name, Number) :-
    (   getenv(Name, Text)
    ->  atom_to_term(Text, Number, _)
    ;   Number = 1
    ).
