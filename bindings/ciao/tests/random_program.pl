:- module(random_program, [write_random_program/2], [datafacts]).

% Seeded programs that mix aliasing, non-linear terms, built-ins, control and meta-calls. Every
% predicate counts down its first argument, so they all end.

:- use_module(library(aggregates), [findall/3]).
:- use_module(library(lists), [length/2, member/2, nth/3]).
:- use_module(library(terms_vars), [varset/2]).
:- use_module(real_run, [write_clauses/2]).

:- data state/1.

%!  write_random_program(+Seed:integer, +File:atom) is det.
%
%   The program's entry is top/0.
write_random_program(Seed, File) :-
    set_fact(state(Seed)),
    findall(Term, program_term(Term), Terms),
    write_clauses(Terms, File).

program_term((:- Directive)) :-
    member(Directive,
           [module(_, [top/0], [assertions, nativeprops, hiord, dynamic]),
            set_prolog_flag(single_var_warnings, off),
            use_module(library(aggregates)),
            use_module(library(cyclic_terms), [acyclic_term/1]),
            use_module(library(hiordlib), [maplist/3]),
            use_module(library(iso_misc), [forall/2, once/1]),
            use_module(library(sort), [sort/2]),
            use_module(library(terms_vars), [term_variables/2]),
            dynamic(stored/2)]).
program_term((top :- catch(Start, _, fail), fail)) :-
    start(Start).
program_term(top).
program_term((Start :- Body)) :-
    start(Start),
    length(Vars, 5),
    conjunction(4, 2, Vars, s(0), Body).
program_term(Clause) :-
    predicates(Names),
    member(Name, Names),
    member(Count-Less, [_-none, s(Less)-Less]),
    length(Vars, 4),
    term(Vars, First),
    term(Vars, Second),
    Head =.. [Name, Count, First, Second],
    % A fact has no program point at which a run could be watched.
    (   Less == none
    ->  Clause = (Head :- atom(a))
    ;   conjunction(2, 1, Vars, Less, Body),
        Clause = (Head :- Body)
    ).

start(Name) :-
    member(Name, [start1, start2, start3, start4, start5, start6]).

predicates([p, q, r]).

conjunction(1, Depth, Vars, Count, Goal) :- !,
    goal(Depth, Vars, Count, Goal).
conjunction(Length, Depth, Vars, Count, (First, Rest)) :-
    goal(Depth, Vars, Count, First),
    Shorter is Length - 1,
    conjunction(Shorter, Depth, Vars, Count, Rest).

goal(Depth, Vars, Count, Goal) :-
    terms([T, U], Vars),
    pick(Vars, X),
    pick(Vars, Y),
    predicates(Names),
    pick(Names, Name),
    Closure =.. [Name, 0],      % CiaoPP's output loses the variables of a closure
    Call =.. [Name, Count, T, U],
    pick([call, builtin, control], Kind),
    (   Kind == builtin
    ->  pick([X = T, X = T, var(X), nonvar(X), X == Y, copy_term(T, X), functor(X, g, 2),
              (nonvar(X), arg(1, X, U)), g(T, U) =.. [g|X], sort([T, U], X), term_variables(T, X),
              (asserta(stored(T, U)), once(stored(X, Y))), (retract(stored(X, T)) ; true)],
             Goal)
    ;   Kind == control, Depth > 0
    ->  Inner is Depth - 1,
        inner_goal(Inner, Vars, Count, A),
        inner_goal(Inner, Vars, Count, B),
        pick([(A ; B), (A -> B ; Call), if(A, B, Call), \+ A, \+ \+ A, once(A), forall(A, B),
              findall(T, (A, B), X), findall(T, Call, X, Y), bagof(X, Call, Y),
              bagof(T, (A, Call), X), setof(X, ^(T, Call), Y), bagof(X, (Call ; A), Y),
              catch((Call, throw(ball(T))), ball(Ball), X = Ball), catch(Call, _, fail),
              maplist(Closure, [T, U], X), maplist(Closure, [X, Y], [T, U]),
              (Goal0 = Call, call(Goal0))],
             Goal)
    ;   Goal = Call
    ).

% Ciao crashes when it copies a cyclic solution.
inner_goal(Depth, Vars, Count, (Goal, acyclic_term(Own))) :-
    goal(Depth, Vars, Count, Goal),
    varset(Goal, Own).

terms([], _).
terms([Term|Terms], Vars) :-
    term(Vars, Term),
    terms(Terms, Vars).

term(Vars, Term) :-
    pick(Vars, X),
    pick(Vars, Y),
    pick([X, X, X, X, _, a, f(X), g(X, Y), g(X, _), g(X, X)], Term).

pick(Items, Item) :-
    current_fact(state(Old)), !,
    New is (Old * 1103515245 + 12345) mod 2147483648,
    set_fact(state(New)),
    length(Items, Count),
    Index is (New >> 12) mod Count + 1,
    nth(Index, Items, Item).
