:- module(setshare_program, [has_clauses/1, is_negation/1, has_quantifier/1, written_goal/2,
                             detached_variables/2, body_goal/2, open_predicate/2, subterm/2],
          [datafacts]).

% Questions about the program that CiaoPP has loaded.

:- use_module(engine(runtime_control), [module_split/3]).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(compiler/p_unit/p_unit_basic), [meta_to_list/2]).
:- use_module(library(compiler/p_unit/p_unit_db), [curr_file/2, current_itf/3, source_clause/3]).
:- use_module(library(iso_misc), [sub_atom/5]).
:- use_module(library(lists), [member/2, nth/3]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(terms_vars), [varset/2]).

%!  has_clauses(+Goal:callable) is semidet.
has_clauses(Goal) :-
    \+ \+ defining_body(Goal, _).

defining_body(Goal, Body) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    current_fact(source_clause(_, clause(Head, Body), _)).

% CiaoPP makes a predicate of each control construct, and of a conjunction in a meta-argument.
is_auxiliary(Goal) :-
    functor(Goal, Name, _),
    member(Mark, ['/$disj/', '/$meta/']),
    sub_atom(Name, _, _, _, Mark), !.

%!  is_negation(+Goal:callable) is semidet.
%
%   Goal calls the predicate that CiaoPP has made of `\+ G`.
is_negation(Goal) :-
    is_auxiliary(Goal),
    findall(Body, defining_body(Goal, Body), [First, true:_]),
    last_literal(First, fail:_).

last_literal((_, Rest), Last) :- !,
    last_literal(Rest, Last).
last_literal(Last, Last).

%!  has_quantifier(+Goal) is semidet.
%
%   Goal was written with a `^`, bagof/3 or setof/3 somewhere in it.
has_quantifier(Goal) :-
    subterm(Goal, Term),
    (   member(Term, [^(_, _), 'aggregates:^'(_, _), 'aggregates:bagof'(_, _, _),
                      'aggregates:setof'(_, _, _)])
    ;   \+ number(Term), is_auxiliary(Term),
        defining_body(Term, Body),
        body_goal(Body, Inner),
        has_quantifier(Inner)
    ), !.

%!  detached_variables(+Goal, -Variables:list) is det.
%
%   Variables are those of Goal's closures, such as `p(X)` in `maplist(p(X), L)`. CiaoPP's reader
%   has put them in the place of variables of the clause, and does not record which.
detached_variables(Goal, Variables) :-
    varset(Goal, All),
    findall(Index, ( closure_in(Goal, Closure), varset(Closure, Own), member(Variable, Own),
                     nth(Index, All, Same), Same == Variable ),
            Found),
    sort(Found, Indices),
    elements(Indices, All, Variables).

elements([], _, []).
elements([Index|Indices], List, [Element|Elements]) :-
    nth(Index, List, Element), !,
    elements(Indices, List, Elements).

closure_in(Goal, Closure) :-
    subterm(Goal, Marked),
    \+ number(Marked),
    written_goal(Marked, Call),
    (   Call = 'hiord_rt:call'(Closure, _)
    ;   current_itf(meta, Call, Declaration),
        meta_to_list(Declaration, Kinds),
        nth(Position, Kinds, Kind),
        nonvar(Kind), Kind = pred(Missing), Missing > 0,
        arg(Position, Call, Closure)
    ),
    nonvar(Closure),
    Closure \= 'PAEnv'(_, _).

%!  subterm(+Term, -Subterm) is nondet.
%
%   Subterm is not a variable.
subterm(Term, Subterm) :-
    nonvar(Term),
    (   Subterm = Term
    ;   Term =.. [_|Arguments], member(Argument, Arguments), subterm(Argument, Subterm)
    ).

%!  body_goal(+Body, -Goal) is nondet.
%
%   Goal is a literal of Body, as written_goal/2 gives it.
body_goal((First, Rest), Goal) :- !,
    ( body_goal(First, Goal) ; body_goal(Rest, Goal) ).
body_goal(Literal:_, Goal) :-
    written_goal(Literal, Goal).

%!  written_goal(?Literal, -Goal) is det.
%
%   Goal is Literal without the second reading that CiaoPP adds to each meta-argument.
written_goal(Literal, Goal) :-
    var(Literal), !,
    Goal = Literal.
written_goal(Literal, Goal) :-
    Literal =.. [Name|Marked],
    written_arguments(Marked, Arguments),
    Goal =.. [Name|Arguments].

written_arguments([], []).
written_arguments([Marked|Others], [Argument|Arguments]) :-
    (   nonvar(Marked), Marked = '$'(Term, _, Type), Type == goal
    ->  Argument = Term
    ;   Argument = Marked
    ),
    written_arguments(Others, Arguments).

%!  open_predicate(-Head:callable, -Gains:atom) is nondet.
%
%   Head's predicate may have more clauses than the program shows. Gains is `facts` or `rules`.
open_predicate(Head, Gains) :-
    findall(Name/Arity, ( is_open(Goal), functor(Goal, Name, Arity) ), Found),
    sort(Found, Predicates),
    Predicates \== [],
    findall(Clause, asserted(Clause), Asserted),
    member(Name/Arity, Predicates),
    functor(Head, Name, Arity),
    ( gains_rules(Head, Asserted) -> Gains = rules ; Gains = facts ).

is_open(Goal) :-
    current_itf(dynamic, Goal, _),
    functor(Goal, Name, _),
    module_split(Name, Module, _),
    curr_file(_, Module).
is_open(Goal) :-
    current_itf(multifile, Goal, _),
    has_clauses(Goal).

gains_rules(Head, _) :-
    ( current_itf(multifile, Head, _) ; current_itf(exports, Head, _) ).
gains_rules(Head, Asserted) :-
    member(Clause, Asserted),
    \+ Clause \= (Head :- _).

% The predicates of library(datafacts) have other names, and add only facts.
asserted(Clause) :-
    current_fact(source_clause(_, clause(_, Body), _)),
    subterm(Body, Goal),
    Goal =.. [Name, Clause|_],
    module_split(Name, _, Plain),
    member(Plain, [assert, asserta, assertz]).
