:- module(lists_demo, [app/3, twice/2, same/2, never/1], [assertions, nativeprops]).

:- entry app(X, Y, Z) : (ground(X), var(Y), var(Z), indep(Y, Z)).
app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

:- entry twice(X, Y) : (list(int, X), var(Y)).
twice(X, Y) :- app(X, X, Y).

:- entry same(X, Y) : (mshare([[X], [Y]]), var(X), var(Y)).
same(X, X).

never(X) :- X = a, fail.
