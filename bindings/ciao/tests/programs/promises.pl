:- module(promises, [main/2], [assertions, nativeprops]).

:- entry main(X, Y) : (var(X), var(Y), indep(X, Y)).
main(X, Y) :- apart(X, Y), fill(X), leave(Y).

:- check calls apart(X, Y) : indep(X, Y).
apart(_, _).

:- check success fill(X) => ground(X).
fill(a).

:- check success leave(X) => ground(X).
leave(_).
