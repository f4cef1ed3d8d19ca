:- module(wide, [tangle/1], [assertions, nativeprops]).

% Forty variables that may share in every way.
:- check success tangle(X) => ground(X).
tangle(X) :-
    X = f(_,_,_,_,_,_,_,_,_,_, _,_,_,_,_,_,_,_,_,_, _,_,_,_,_,_,_,_,_,_, _,_,_,_,_,_,_,_,_,_),
    keep(X).

keep(_).
