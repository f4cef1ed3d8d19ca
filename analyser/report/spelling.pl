:- module(setshare_spelling,
          [ similar/2                   % +Typed, +Known
          ]).

/** <module> Guessing the name that was meant */

%!  similar(+Typed, +Known) is semidet.
%
%   Case aside, Typed is at most one slip of the hand away from Known.
%   dwim_match/2 will not do: it gives up on short names.

similar(Typed, Known) :-
    letters(Typed, Letters),
    letters(Known, Expected),
    once(one_slip(Letters, Expected)).

letters(Name, Letters) :-
    atom(Name),
    downcase_atom(Name, Lower),
    atom_codes(Lower, Letters).

one_slip(Same, Same).
one_slip([_|Rest], Rest).
one_slip(Rest, [_|Rest]).
one_slip([_|Rest], [_|Rest]).
one_slip([A, B|Rest], [B, A|Rest]).
one_slip([Letter|Typed], [Letter|Known]) :-
    one_slip(Typed, Known).
