:- module(bench_generate,
          [ kind/3,                     % ?Kind, ?Size, ?Description
            write_program/2             % +Kind, +Size
          ]).

/** <module> Programs of any size

Each is entered at top(?,?), and all its clauses are reached from there.
*/

%!  kind(?Kind:atom, ?Size:integer, ?Description:atom) is nondet.
%
%   Size makes a program that takes well above the time of start-up.

kind(facts, 5000, 'facts of one predicate, with variables').
kind(rules, 2000, 'rules of one recursive predicate').
kind(tree, 1000, 'list predicates, called as a tree').
kind(chain, 1000, 'predicates in a chain of calls').
kind(cycle, 1000, 'predicates, all mutually recursive').
kind(grammar, 1000, 'non-terminals of a recursive grammar').
kind(closures, 500, 'predicates using maplist and findall').
kind(body, 400, 'variables in one clause, ten goals each').

%!  write_program(+Kind:atom, +Size:integer) is det.

write_program(Kind, Size) :-
    forall(opening(Kind, Text), writeln(Text)),
    forall(between(1, Size, I), unit(Kind, I, Size)),
    forall(closing(Kind, Size, Format, Arguments), format(Format, Arguments)).

opening(Kind, "top(X, Y) :- p1(X, Y).") :- memberchk(Kind, [tree, chain, cycle, closures]).
opening(grammar, "top(X, Y) :- phrase(p1(X), Y).").
opening(body, "top(X1, Y) :-").

unit(facts, I, _) :-
    format("top(k~d(X, Y), [Y, ~d|X]).~n", [I, I]).
unit(rules, I, _) :-
    format("top(k~d(A, B), f(C, D)) :- top(A, C), top(B, D).~n", [I]).
unit(tree, I, Size) :-
    Left is min(2*I, Size+1),
    Right is min(2*I+1, Size+1),
    format("p~d([], []).~n", [I]),
    format("p~d([A-B|T], [f(C, D)|U]) :- p~d(A, C), p~d(B, D), p~d(T, U).~n", [I, Left, Right, I]).
unit(chain, I, _) :-
    Next is I+1,
    format("p~d(f(A, B), g(B, C)) :- p~d(A, C).~n", [I, Next]).
unit(cycle, I, _) :-
    Next is I+1,
    Back is (I+1)//2,
    format("p~d(f(A, B), g(B, C)) :- p~d(A, C).~n", [I, Next]),
    format("p~d([A|B], [A|C]) :- p~d(B, C).~n", [I, Back]).
unit(grammar, I, Size) :-
    Left is min(2*I, Size+1),
    Right is min(2*I+1, Size+1),
    format("p~d(word(W)) --> [w~d, W].~n", [I, I]),
    format("p~d(node(A, B)) --> p~d(A), ( [and] -> p~d(B) ; [that], p1(B) ).~n", [I, Left, Right]).
unit(closures, I, _) :-
    Next is I+1,
    format("p~d(A, B) :- maplist(q~d(_), A, C), findall(D, member(D, C), E), p~d(E, B).~n",
           [I, I, Next]),
    format("q~d(K, X, K-X).~n", [I]).
unit(body, I, _) :-
    Next is I+1,
    forall(between(1, 10, _), format("    step(X~d, X~d),~n", [I, Next])).

closing(rules, _, "top(X, X).~n", []).
closing(Kind, Size, "p~d(X, X).~n", [Last]) :-
    memberchk(Kind, [tree, chain, cycle, closures]),
    Last is Size+1.
closing(grammar, Size, "p~d(end) --> [].~n", [Last]) :-
    Last is Size+1.
closing(body, Size, "    Y = X~d.~nstep(X, f(X, _)).~n", [Last]) :-
    Last is Size+1.
