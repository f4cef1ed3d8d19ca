:- module(soundness_effort,
          [ effort/2,                   % +Usual, -Amount
            first_seed/1,               % -Seed
            is_selected/1               % +Name
          ]).

/** <module> How much the tests search, and where */

%!  effort(+Usual:integer, -Amount:integer) is det.
%
%   Amount is Usual times the environment's SOUNDNESS_EFFORT.

effort(Usual, Amount) :-
    from_environment('SOUNDNESS_EFFORT', Factor),
    Amount is Usual*Factor.

%!  first_seed(-Seed:integer) is det.

first_seed(Seed) :-
    from_environment('SOUNDNESS_SEED', Seed).

%!  is_selected(+Name:atom) is semidet.
%
%   The environment's SOUNDNESS_ONLY is Name, or is not set.

is_selected(Name) :-
    (   getenv('SOUNDNESS_ONLY', Only)
    ->  Name == Only
    ;   true
    ).

from_environment(Name, Number) :-
    (   getenv(Name, Text)
    ->  atom_number(Text, Number)
    ;   Number = 1
    ).
