:- module(builtins_demo, [sum/2, skeleton/2, part/2, all/1, none/1, open_ended/1, outside/2,
                          name_of/2, partly/2], [assertions, nativeprops]).

:- use_module(library(aggregates), [findall/3]).

sum(X, Y) :- Y is X + 1.

:- entry skeleton(T, S) : (var(S), indep(T, S)).
skeleton(T, S) :- functor(T, Name, Arity), functor(S, Name, Arity).

:- entry part(T, A) : (ground(T), var(A)).
part(T, A) :- arg(1, T, A).

all(L) :- findall(X, colour(X), L).
none(L) :- findall(X, (colour(X), fail), L).
% The inner goal grounds L, but its bindings are undone.
open_ended(L) :- findall(_, L = [], L).

colour(red).
colour(green).

:- impl_defined(lookup/2).
:- trust success lookup(Key, Value) : ground(Key) => ground(Value).
:- entry outside(X, Y) : ground(X).
outside(X, Y) :- lookup(X, Y).

name_of(Name, Copy) :- _ =.. [Name|_], Copy = Name.

% Nothing is said of Y, so it may share with X.
:- entry partly(X, Y) : mshare([X], [[X]]).
partly(_, _).
