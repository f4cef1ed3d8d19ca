:- module(soundness_generate,
          [ random_program/4            % +Seed, +Modules, -Files, -Queries
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(random)).
:- use_module(layout).
:- use_module(templates).

/** <module> Seeded random programs

Terms have few functors, so that most unifications succeed, and nothing avoids
cycles. A clause calls later predicates freely and earlier ones on the toss of a
coin. Between its goals stand probes: facts that are called from one place only,
so that no variant made for another place can hide a fault.
*/

%!  random_program(+Seed:integer, +Modules:list, -Files:list(pair), -Queries:list) is det.
%
%   Files holds Module-Clauses for some of the three new names Modules, and for the
%   first. Queries are for watch/5. The seed also fixes the tosses of the run that follows.

random_program(Seed, Modules, Files, Queries) :-
    set_random(seed(Seed)),
    flag(soundness_probes, _, 0),
    Modules = [Main|_],
    (   Seed mod 4 =:= 0
    ->  staged(Rules, Queries),
        Used-Directives = [Main]-[]
    ;   Seed mod 4 =:= 1
    ->  Used-Directives = [Main]-[],
        tangled(plain, Used, Rules, Queries, _)
    ;   Modules = [_, Second|_],
        random_member(Used, [[Main], [Main, Second], Modules, Modules]),
        tangled(spread, Used, Rules, Queries, Directives)
    ),
    findall(Fact, probe_fact(Rules, Fact), Probes),
    layout(Used, Rules, Directives, Probes, Files).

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
    In = in(Variables, Signatures-Signatures, [combine, combine, call, call, builtin, unify]-[]),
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
tangled(Style, Modules, Rules, Queries, Directives) :-
    findall(Some, kinds(Style, Some), Choices),
    random_member(Kinds, Choices),
    random_between(2, 4, Count),
    numlist(1, Count, Numbers),
    maplist(signature, Numbers, Signatures),
    phrase(predicates(Signatures, Signatures, Kinds-Modules), Rules),
    Signatures = [First|_],
    query(First, Query),
    query(First, Other),
    Queries = [Query, Other, Query],
    findall(Directive,
            ( between(1, 3, _),
              maybe,
              goal(directive, 0, in([_, _, a], Signatures-Signatures, []-Modules), Directive)
            ),
            Directives).

kinds(plain, [unify, unify, call]).
kinds(plain, [unify, unify, call, call, test, control]).
kinds(plain, [unify, unify, call, test, builtin, builtin]).
kinds(plain, [unify, unify, unify, call, call, test, builtin, control, meta]).
kinds(plain, [unify, unify, call, test, control, meta, meta, database]).
kinds(plain, [unify, unify, unify, call, test, control, meta, delay]).
kinds(spread, [unify, call, closure, closure, module]).
kinds(spread, [unify, unify, call, closure, module, meta, database]).
kinds(spread, [unify, call, store, store, database, module, closure]).
kinds(spread, [unify, unify, call, aggregate, aggregate, test, module]).
kinds(spread, [unify, unify, call, library, library, builtin, test]).
kinds(spread, [unify, unify, call, closure, unknown, store, control, delay]).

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
    ;   In = in(_, _, Kinds-_),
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
    drawn(Kind, Parts, Template),
    (   Depth =:= 0,
        memberchk(goal(_), Parts)
    ->  goal(unify, Depth, In, Goal)
    ;   maplist(part(Depth, In), Parts),
        guarded(Kind, Template, Goal)
    ).

drawn(Kind, Parts, Template) :-
    findall(Some-One, template(Kind, Some, One), Templates),
    random_member(Parts-Template, Templates).

part(Depth, In, Part) :-
    In = in(Variables, Later-_, _-Modules),
    (   Part = var(Variable)
    ->  random_member(Variable, Variables)
    ;   Part = module(Module)
    ->  random_member(Module, Modules)
    ;   Part = kind(Kind, Given, Goal)
    ->  drawn(Kind, Parts, Goal),
        append(Given, Open, Parts),
        maplist(part(Depth, In), Open)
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
    (   memberchk(Kind, [combine, control, directive, test, unify])
    ->  Tried = Template
    ;   Tried = catch(Template, error(_, _), fail)
    ),
    (   \+ memberchk(Kind, [directive, unify]),
        maybe(0.5)
    ->  Goal = (Tried *-> true ; true)
    ;   Goal = Tried
    ).
