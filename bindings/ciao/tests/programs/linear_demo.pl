:- module(linear_demo, [top/0, apart/3, tangled/3, trusting/2], [assertions, nativeprops]).

:- use_module(library(lists), [length/2]).
:- use_module(library(sort), [sort/2]).

top :-
    Linear = f(_, _), apart(Linear, _, _), tangled(f(X, X), _, _), cells(_, _), arguments(_, _),
    sorted(_, _), copied(_, _), listed(_, _), compared(_, _, _).

:- entry apart(T, A, B) : (linear(T), var(A), var(B), mshare([[T], [A], [B]])).
apart(T, A, B) :- T = f(A, B).

:- entry tangled(T, A, B) : (var(A), var(B), mshare([[T], [A], [B]])).
tangled(T, A, B) :- T = f(A, B).

cells(A, B) :- length(List, 2), List = [A, B].
arguments(A, B) :- functor(T, f, 1), arg(1, T, g(A, B)).
sorted(A, B) :- sort([_, _], [A, B]).
copied(A, B) :- copy_term(f(_, _), f(A, B)).
listed(A, B) :- T = f(_, _), T =.. [_, A, B].
compared(Order, A, B) :- compare(Order, A, B).

% A trust assertion applies only where its condition is known to hold.
:- impl_defined([if_linear/2, if_free/2]).
:- trust success if_linear(T, X) : linear(T) => ground(X).
:- trust success if_linear(T, X) => term(X).
:- trust success if_free(T, X) => term(X).
:- trust success if_free(T, X) : var(T) => ground(X).
trusting(X, Y) :- T = f(A, A), if_linear(T, X), U = f(_), if_free(U, Y).
