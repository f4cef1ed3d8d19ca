:- module(soundness_templates,
          [ template/3                  % ?Kind, -Parts, -Goal
          ]).
:- use_module(library(lists), [member/2]).

/** <module> The goals of random programs */

%!  template(?Kind:atom, -Parts:list, -Goal) is nondet.
%
%   Parts say what to draw for the holes of Goal: var(V), term(T), goal(G), module(M),
%   closure(Missing, C), or kind(Kind, Given, G): a goal of that kind, whose parts start
%   with the terms Given. The helpers and stores are those of layout.pl.

template(combine, [var(X), var(Y)], X = Y).
template(unify, [var(X), term(T)], X = T).
template(unify, [var(X), var(Y), var(Z)], X = [Y|Z]).
template(unify, [var(X), var(Y)], X = [Y|Y]).
template(unify, [var(X)], X = [_|_]).
template(unify, [term(S), term(T)], S = T).
template(test, [var(X)], Test) :-
    member(Test, [var(X), nonvar(X), \+ var(X), \+ nonvar(X), ground(X), compound(X)]).
template(test, [var(X), term(T)], Test) :-
    member(Test, [X == T, X \== T, X \= T, (X = T, T == X)]).
template(builtin, [var(X), var(Y), term(T)], Goal) :-
    member(Goal, [ copy_term(T, X), X =.. T, T =.. X, X =.. [f, Y, T], arg(_, T, X),
                   arg(1, X, T), functor(X, '[|]', 2), functor(T, X, Y),
                   term_variables(T, X), term_variables(X, T, Y), length(X, 2),
                   sort([X, T], Y), msort([X, Y], T), keysort([X-Y, a-X], T),
                   memberchk(X, [Y, T]), member(T, [X, Y]), append([X], T, Y),
                   limit(2, append(X, Y, T)), limit(2, select(X, T, Y)),
                   limit(2, reverse(X, T)), unify_with_occurs_check(X, T),
                   numbervars(X, 0, _), term_to_atom(X, 'f(A, A, B)')
                 ]).
template(control, [goal(A)], Goal) :-
    member(Goal, [\+ A, \+ \+ A, (A, !), once(A), ignore(A), call(A)]).
template(control, [goal(A), goal(B)], Goal) :-
    member(Goal, [(A ; B), (A ; B), (A -> B), forall(A, B)]).
template(control, [goal(A), goal(B), goal(C)], Goal) :-
    member(Goal, [(A -> B ; C), (A *-> B ; C)]).
template(control, [var(X), goal(A), goal(B)], Goal) :-
    member(Goal, [(var(X) -> A ; B), (nonvar(X) -> A ; B)]).
template(meta, [var(X), var(Y), term(T), goal(G)], Goal) :-
    member(Goal, [ findall(T, G, X), findall(X, G, T, Y), bagof(T, G, X), bagof(X, Y^G, T),
                   setof(X, G, Y), aggregate_all(bag(T), G, X),
                   catch((G, throw(ball(T))), ball(X), true), (Built = G, Built),
                   call([X]>>G, T), call({Y}/[X]>>G, T)
                 ]).
template(meta, [var(X), term(T), closure(1, C)], Goal) :-
    member(Goal, [call(C, T), maplist(C, [X, T]), include(C, [T, T], X)]).
template(meta, [var(X), var(Y), term(T), closure(2, C)], Goal) :-
    member(Goal, [call(C, X, T), maplist(C, [X, T], Y), phrase(C, X, Y)]).
template(meta, [var(X), var(Y), term(T), closure(3, C)], foldl(C, [T, X], X, Y)).
template(database, [var(X), term(T)], Goal) :-
    member(Goal, [ assertz(stored(X, T)), once(stored(X, T)), once(retract(stored(T, X))),
                   once(clause(stored(X, T), true))
                 ]).
template(delay, [var(X), var(Y), goal(G)], Goal) :-
    member(Goal, [freeze(X, G), when(?=(X, Y), G), call_cleanup((true ; true), G)]).
template(delay, [var(X), term(T)], dif(X, T)).
template(aggregate, [var(X), var(Y), term(T), goal(G)], Goal) :-
    member(Goal, [ aggregate_all(count, G, X), aggregate_all(set(T), G, X),
                   aggregate_all(max(X), (G, member(X, [1, 2])), Y), aggregate_all(min(X), G, 1),
                   aggregate_all(max(N, T), (G, member(N, [2, 1])), X),
                   aggregate_all(min(N, X), (N = 1, G), min(_, T)),
                   aggregate_all(r(count, bag(T)), G, X), aggregate_all(bag(X), Y, G, T),
                   aggregate(count, G, X), aggregate(bag(X), Y^G, T), findnsols(2, T, G, X),
                   distinct(X, G), limit(2, G), call_nth(G, X), order_by([asc(X)], G),
                   foreach(member(X, [a, Y]), once(G))
                 ]).
template(library, [var(X), var(Y), term(T)], Goal) :-
    member(Goal, [ sort(0, @>=, [X, T], Y), sort(1, @<, [a-X, a-T], Y), max_member(X, [Y, T]),
                   pairs_keys_values([X-T], Y, _), nth1(_, [X, T], Y), last([X, T], Y),
                   ( list_to_assoc([a-X, b-T], Tree), get_assoc(b, Tree, Y) ),
                   ( dict_pairs(Dict, X, [a-T]), get_dict(a, Dict, Y) ), put_dict(a, [b-X], T, Y),
                   option(k(X), [k(T)], Y), merge_options([k(X)], [k(T), j(T)], Y),
                   select_option(k(X), [j(X), k(T)], Y), must_be(nonvar, X), unifiable(X, T, Y),
                   limit(2, phrase([X|Y], T)), format(codes(X, T), "", []), term_singletons(T, X)
                 ]).
template(store, [var(X), term(T), module(K)], Goal) :-
    member(Goal, [ recordz(K, T), once(recorded(K, X)), once(K:stored(T, X)),
                   assertz(K:stored(X, T)), retractall(stored(X, _)),
                   ( ground(T) -> nb_setval(K, T) ; true ), nb_getval(K, X),
                   ( Box = box([]), ground(T), nb_setarg(1, Box, T), arg(1, Box, X) ),
                   ( message_queue_create(Queue), thread_send_message(Queue, got(X, T)),
                     thread_get_message(Queue, got(T, _), [timeout(0)]) )
                 ]).
template(store, [var(X), term(T), goal(G)], assertz((stored(X, T) :- G))).
template(module, [module(M), goal(G)], Goal) :-
    member(Goal, [M:G, M:G, (pass(M, Home), Home:G), (pass(M:G, Whole), Whole), run(G), run_here(G)]).
template(closure, [kind(carry, [C, V], Carry), kind(use, [V], Use), closure(1, C)], (Carry, Use)).
template(unknown, [kind(hide, [C, V], Hide), kind(use, [V], Use), closure(1, C)], (Hide, Use)).
template(carry, [C, V, module(K)], Goal) :-
    member(Goal, [ V = C, pass(C, V), member(V, [C, ground]), append(_, [V], [nonvar, C]),
                   ( C =.. List, V =.. List ), ( functor(C, Name, Arity), functor(V, Name, Arity) ),
                   arg(_, f(C, var), V), copy_term(C, V), findall(C, true, [V]), msort([C], [V]),
                   bagof(C, true, [V]), keysort([a-C], [_-V]), nth1(1, [C], V), V = K:C,
                   ( assertz(job(C)), once(retract(job(V))) ), limit(2, job(V)),
                   ( recorda(K, job(C)), once(recorded(K, job(V))) ),
                   ( list_to_assoc([a-C, b-var, c-var], Tree), get_assoc(a, Tree, V) ),
                   ( strip_module(K:C, Home, Plain), V = Home:Plain ), qualified(C, V)
                 ]).
template(hide, [C, V], Goal) :-
    member(Goal, [ catch(throw(ball(C)), ball(V), true), option(k(V), [k(C)]),
                   ( format(atom(Text), "~k", [C]), term_to_atom(V, Text) ),
                   ( dict_create(Dict, t, [a-C]), get_dict(a, Dict, V) )
                 ]).
template(use, [V, term(T), var(X), module(M)], Goal) :-
    member(Goal, [ call(V, T), call(V, T), maplist(V, [T, X]), M:call(V, T), give(V, T),
                   give_here(V, T), forall(member(X, [T]), call(V, X)), findall(T, call(V, T), X),
                   ( V =.. Given, append(Given, [T], All), Whole =.. All, Whole ),
                   format(atom(_), "~@", [call(V, T)]), apply(V, [T])
                 ]).
template(directive, [term(S), term(T), closure(1, C), module(K)], Goal) :-
    member(Goal, [ assertz(stored(S, T)), initialization(assertz(stored(S, T))), recordz(K, T),
                   forall(member(X, [S, T]), assertz(K:stored(X, T))), assertz(job(C)),
                   maplist(assertz, [job(C), stored(S, a)]), nb_setval(K, [a]),
                   assertz((stored(S, T) :- call(C, T))), ( Fact =.. [stored, S, T], assertz(Fact) )
                 ]).
