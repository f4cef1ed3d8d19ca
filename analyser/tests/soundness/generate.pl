:- module(soundness_generate,
          [ random_program/3            % +Seed, -Clauses, -Queries
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(random)).

/** <module> Seeded random programs

Terms have few functors, so that most unifications succeed, and nothing avoids
cycles. A clause calls later predicates freely and earlier ones on the toss of a
coin. Between its goals stand probes: facts that are called from one place only,
so that no variant made for another place can hide a fault.
*/

%!  random_program(+Seed:integer, -Clauses:list, -Queries:list) is det.
%
%   Queries are for watch/4. The seed also fixes the tosses of the run that follows.

random_program(Seed, Clauses, Queries) :-
    set_random(seed(Seed)),
    flag(soundness_probes, _, 0),
    (   Seed mod 2 =:= 0
    ->  tangled(Rules, Queries)
    ;   staged(Rules, Queries)
    ),
    findall(Fact, probe_fact(Rules, Fact), Facts),
    append([(:- dynamic(stored/2))|Rules], Facts, Clauses).

% Many short clauses. Each builds terms over free variables, perhaps in one branch
% only, and then combines them. The analyser stays precise here, so a small fault shows.
staged(Rules, [all(top)]) :-
    numlist(1, 6, Numbers),
    maplist(signature, Numbers, Signatures),
    maplist(fact, Signatures, Facts),
    length(Clauses, 10),
    maplist(staged_clause(Signatures), Clauses),
    append(Clauses, Facts, Rules).

fact(Signature, Fact) :-
    random_member(Variables, [[_, _], [_, _, _], [_, a], [_, _, a]]),
    call_to(Signature, in(Variables, _, _), Fact).

staged_clause(Signatures, (top :- First, Second, Third, Between, Combine, Probe)) :-
    length(Leaves, 4),
    Built = [_, _, _],
    maplist(build(Leaves), Built, [First, Second, Third]),
    append(Leaves, Built, Variables),
    In = in(Variables, Signatures-Signatures, [combine, combine, call, call, builtin, unify]),
    probe(In, Between),
    random_between(1, 2, Length),
    (   maybe
    ->  body(Length, 0, In, Combine)
    ;   random_member(Kind, [combine, call]),
        goal(Kind, 0, in(Built, Signatures-Signatures, _), Combine)
    ),
    probe_of(Variables, Probe).

build(Leaves, Variable, Goal) :-
    random_member(X, Leaves),
    random_member(Y, Leaves),
    random_member(Goal, [ Variable = [X|Y], Variable = [X|Y], Variable = [X|X], Variable = X,
                          ( Variable = X ; Variable = Y ), ( Variable = [X|Y] ; true )
                        ]).

% A few predicates that call each other, with goals of every kind.
tangled(Rules, [Query, Query]) :-
    random_member(Kinds, [ [unify, unify, call],
                           [unify, unify, call, call, test, control],
                           [unify, unify, call, test, builtin, builtin],
                           [unify, unify, unify, call, call, test, builtin, control, meta],
                           [unify, unify, call, test, control, meta, meta, database],
                           [unify, unify, unify, call, test, control, meta, delay]
                         ]),
    random_between(2, 4, Count),
    numlist(1, Count, Numbers),
    maplist(signature, Numbers, Signatures),
    phrase(predicates(Signatures, Signatures, Kinds), Rules),
    Signatures = [First|_],
    query(First, Query).

signature(Number, Name/Arity) :-
    atom_concat(p, Number, Name),
    random_between(1, 4, Arity).

query(Name/Arity, all(Goal)) :-
    length(Arguments, Arity),
    length(Shared, 2),
    maplist(query_argument(Shared), Arguments),
    Goal =.. [Name|Arguments].

query_argument(Shared, Argument) :-
    term(Shared, 2, Any),
    random_member(Argument, [_, _, _, _, _, a, Any]).

predicates([], _, _) -->
    [].
predicates([Signature|Later], All, Kinds) -->
    { random_between(1, 3, Count) },
    clauses(Count, Signature, Later-All, Kinds),
    predicates(Later, All, Kinds).

clauses(0, _, _, _) -->
    !.
clauses(Count, Signature, Callees, Kinds) -->
    { random_member(Width, [2, 3, 4, 4, 5, 5, 6, 8, 12]),
      length(Variables, Width),
      In = in(Variables, Callees, Kinds),
      call_to(Signature, In, Head),
      random_between(0, 6, Length),
      body(Length, 2, In, Body),
      Left is Count-1
    },
    [(Head :- Body)],
    clauses(Left, Signature, Callees, Kinds).

term(Variables, Depth, Term) :-
    random_between(1, 20, Roll),
    (   ( Depth =:= 0 ; Roll =< 12 )
    ->  random_member(Term, Variables)
    ;   Roll =:= 13
    ->  random_member(Term, [a, [], []])
    ;   Roll =:= 14
    ->  true
    ;   Inner is Depth-1,
        term(Variables, Inner, A),
        term(Variables, Inner, B),
        random_member(Term, [[A|B], [A|B], [A|B], [A|B], [A, B], [A], A-B])
    ).

call_to(Name/Arity, in(Variables, _, _), Goal) :-
    length(Arguments, Arity),
    maplist(term(Variables, 1), Arguments),
    Goal =.. [Name|Arguments].

body(Length, Depth, In, Body) :-
    (   Length =:= 0
    ->  probe(In, Body)
    ;   In = in(_, _, Kinds),
        random_member(Kind, Kinds),
        goal(Kind, Depth, In, Goal),
        Left is Length-1,
        body(Left, Depth, In, Rest),
        (   maybe(0.3)
        ->  probe(In, Probe),
            Body = (Goal, Probe, Rest)
        ;   Body = (Goal, Rest)
        )
    ).

% A probe takes some variables only, so that others can die early.
probe(in(Variables, _, _), Probe) :-
    random_permutation(Variables, Shuffled),
    length(Variables, Width),
    random_between(1, Width, Count),
    length(Arguments, Count),
    append(Arguments, _, Shuffled),
    probe_of(Arguments, Probe).

probe_of(Arguments, Probe) :-
    flag(soundness_probes, Number, Number+1),
    atom_concat(probe_, Number, Name),
    Probe =.. [Name|Arguments].

probe_fact(Rules, Fact) :-
    sub_term(Probe, Rules),
    compound(Probe),
    functor(Probe, Name, Arity),
    sub_atom(Name, 0, _, _, probe_),
    functor(Fact, Name, Arity).

goal(call, Depth, In, Goal) :-
    !,
    In = in(_, Later-All, _),
    (   Later \== [],
        maybe(0.75)
    ->  random_member(Signature, Later),
        call_to(Signature, In, Goal)
    ;   maybe
    ->  random_member(Signature, All),
        call_to(Signature, In, Call),
        Goal = (random_between(0, 2, 0), Call ; true)
    ;   goal(unify, Depth, In, Goal)
    ).
goal(Kind, Depth, In, Goal) :-
    findall(Parts-Template, template(Kind, Parts, Template), Templates),
    random_member(Parts-Template, Templates),
    (   Depth =:= 0,
        memberchk(goal(_), Parts)
    ->  goal(unify, Depth, In, Goal)
    ;   maplist(part(Depth, In), Parts),
        guarded(Kind, Template, Goal)
    ).

part(Depth, In, Part) :-
    In = in(Variables, Later-_, _),
    (   Part = var(Variable)
    ->  random_member(Variable, Variables)
    ;   Part = term(Term)
    ->  term(Variables, 2, Term)
    ;   Part = goal(Goal)
    ->  Inner is Depth-1,
        random_between(1, 2, Length),
        body(Length, Inner, In, Goal)
    ;   Part = closure(Missing, Closure),
        findall(Name/Given,
                ( member(Name/Arity, Later), Given is Arity-Missing, Given >= 0 ),
                Own),
        (   Own == []
        ->  length(Parameters, Missing),
            append(Parameters, Variables, Visible),
            term(Visible, 1, A),
            term(Visible, 1, B),
            Closure = (Parameters>>(A = B))
        ;   random_member(Signature, Own),
            call_to(Signature, In, Closure)
        )
    ).

% An error or a failure would end most runs early.
guarded(Kind, Template, Goal) :-
    (   memberchk(Kind, [builtin, meta, database, delay])
    ->  Tried = catch(Template, error(_, _), fail)
    ;   Tried = Template
    ),
    (   Kind \== unify,
        maybe(0.4)
    ->  Goal = (Tried *-> true ; true)
    ;   Goal = Tried
    ).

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
