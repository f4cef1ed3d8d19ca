:- module(server, [double/2], [assertions, nativeprops]).

double([], []).
double([X|Xs], [X, X|Ys]) :- double(Xs, Ys).
