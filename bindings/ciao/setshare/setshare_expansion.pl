:- module(setshare_expansion, [expand_program/2, helper_success/4, is_helper_key/1,
                               unknown_goal_key/1], [dcg]).

% Compiles the models of setshare_models.pl to helper predicates, which CiaoPP analyses along with
% the program. A modelled literal keeps its key and its variables, so CiaoPP's tables still fit the
% source. A helper takes all the variables of its caller's clause, so that nothing is lost on the
% way back, and a second argument that tells helper_success/4 how to go on.

:- use_module(engine(runtime_control), [module_split/3]).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(compiler/p_unit/program_keys), [make_atom/2]).
:- use_module(library(iso_misc), [sub_atom/5]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(sets), [ord_member/2, ord_subtract/3]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(terms_vars), [varset/2]).
:- use_module(setshare_kernel).
:- use_module(setshare_models).
:- use_module(setshare_program).

%!  expand_program(+Clauses0:list, -Clauses:list) is det.
%
%   Clauses are Clauses0, in order and with their meta-calls replaced, and then further clauses.
expand_program(Clauses0, Clauses) :-
    findall(Head-Gains, open_predicate(Head, Gains), Open),
    expand_clauses(Clauses0, Expanded, Items, Gained),
    gained_clauses(Open, Gained, []),
    unknown_goal_clauses(Clauses0, Items, More, []),
    append(Items, More, All),
    clauses_among(All, Added),
    append(Expanded, Added, Clauses).

% The grammar rules below describe a list of new clauses, data(Terms) for terms that may become
% goals, and `unknown` for each call of such a goal.
clauses_among([], []).
clauses_among([Item|Items], Clauses) :-
    ( Item = _:_ -> Clauses = [Item|Others] ; Clauses = Others ),
    clauses_among(Items, Others).

% ---- The program's own clauses ----

expand_clauses([], []) --> [].
expand_clauses([clause(Head, Body0):Key|Clauses0], [clause(Head, Body):Key|Clauses]) --> !,
    arguments_are_data(Head),
    expand_body(Body0, Head-Body0, Body),
    expand_clauses(Clauses0, Clauses).
expand_clauses([Directive|Clauses0], [Directive|Clauses]) -->
    expand_clauses(Clauses0, Clauses).

expand_body((First0, Rest0), Clause, (First, Rest)) --> !,
    expand_body(First0, Clause, First),
    expand_body(Rest0, Clause, Rest).
expand_body(Literal:Key, Clause, Expanded:Key) --> !,
    { written_goal(Literal, Goal) },
    (   { nonvar(Goal), Goal == Literal, \+ model(Goal, _) }
    ->  { Expanded = Literal },
        arguments_are_data(Goal)
    ;   { varset(Clause, Scope),
          reattached(Goal, Scope, Model) },
        step(or([Model]), place(Key, Scope, no_loop), Expanded)
    ).
expand_body(Other, _, Other) --> [].

% A detached variable may have been any other of the clause, or one of its own.
reattached(Goal, Scope, Model) :-
    detached_variables(Goal, Detached),
    (   Detached == []
    ->  Model = [goal(Goal)]
    ;   ord_subtract(Scope, Detached, Others),
        Model = [subterm(Others-_, Detached), goal(Goal)]
    ).

arguments_are_data(Term) -->
    { Term =.. [_|Arguments] },
    [data(Arguments)].

% ---- Models ----

% step(+Step, +Place, -Literal): Place has the literal's key, the variables of its clause, and the
% call that again/1 stands for.
step(or(Models), place(Key, Scope, Loop), Helper) --> !,
    { helper(Key, Scope, '$setshare'(kept), Helper),
      same_head(Models, Helper, Clauses) },
    define(Clauses, 1, Loop).
step(probe(Model, Cases), place(Key, Scope, Loop), Helper) --> !,
    { helper(Key, Scope, '$setshare'(undone(Cases)), Helper) },
    cases_are_data(Cases),
    define([Helper-Model], 1, Loop).
step(loop(Closure, Arguments, Clauses0), place(Key, _, _), Helper) --> !,
    { varset(Closure, Kept),
      helper(Key, Kept, Arguments, Helper),
      loop_heads(Clauses0, Key-Kept, Clauses) },
    [data(Arguments)],
    define(Clauses, 1, Key-Kept).
step(again(Arguments), place(_, _, Key-Kept), Helper) --> !,
    { helper(Key, Kept, Arguments, Helper) }.
step(unknown_goal, _, Helper) --> !,
    { unknown_goal(Helper) },
    [unknown].
step(plain(Goal), _, Goal) --> !,
    arguments_are_data(Goal).
step(Effect, _, 'setshare:effect'(Effect)) -->
    arguments_are_data(Effect).

helper(Key, Variables, More, Helper) :-
    atom_concat(Key, '/$setshare', Name),
    Helper =.. [Name, Variables, More].

%!  is_helper_key(+Key:atom) is semidet.
%
%   Key is of a helper, or of one of its clauses or literals.
is_helper_key(Key) :-
    sub_atom(Key, _, _, _, '/$setshare/'), !.

same_head([], _, []).
same_head([Model|Models], Head, [Head-Model|Clauses]) :-
    same_head(Models, Head, Clauses).

loop_heads([], _, []).
loop_heads([Arguments-Model|Others], Key-Kept, [Head-Model|Clauses]) :-
    helper(Key, Kept, Arguments, Head),
    loop_heads(Others, Key-Kept, Clauses).

cases_are_data([]) --> [].
cases_are_data([_-Effects|Cases]) -->
    effects_are_data(Effects),
    cases_are_data(Cases).

effects_are_data([]) --> [].
effects_are_data([Effect|Effects]) -->
    arguments_are_data(Effect),
    effects_are_data(Effects).

define([], _, _) --> [].
define([Head-Model|Clauses], Number, Loop) -->
    { functor(Head, Name, Arity),
      make_atom([Name, Arity, Number], Key),
      resolve_goals(Model, Steps, []),
      varset(Head-Steps, Scope),
      Next is Number + 1 },
    [clause(Head, Body):Key],
    body(Steps, 1, place(Key, Scope, Loop), Body),
    define(Clauses, Next, Loop).

body([], Number, Place, Body) -->
    body([plain(true)], Number, Place, Body).
body([Step|Steps], Number, place(ClauseKey, Scope, Loop), Body) -->
    { make_atom([ClauseKey, Number], Key),
      Next is Number + 1 },
    step(Step, place(Key, Scope, Loop), Literal),
    (   { Steps == [] }
    ->  { Body = Literal:Key }
    ;   { Body = (Literal:Key, Rest) },
        body(Steps, Next, place(ClauseKey, Scope, Loop), Rest)
    ).

resolve_goals([]) --> [].
resolve_goals([Step|Steps]) -->
    resolve(Step),
    resolve_goals(Steps).

resolve(goal(Goal)) --> !,
    resolve(goal(Goal, [])).
resolve(goal(Closure, Extra)) --> !,
    (   { applied(Closure, Extra, Model) }
    ->  resolve_goals(Model)
    ;   resolve(unknown(Closure-Extra))
    ).
resolve(unknown(Term)) --> !,
    [unknown_goal, any(Term)].
resolve(Step) -->
    [Step].

% The compiler has renamed an abstraction apart from its clause, unless it shares by exclusion.
applied(Closure, _, _) :-
    ( var(Closure) ; number(Closure) ), !,
    fail.
applied('PAEnv'(Shared, Abstraction), Extra, [unify(Own-Parameters, Shared-Extra), goal(Body)]) :- !,
    copy_term(Abstraction, 'PA'(Own, Head, Body)),
    \+ ( nonvar(Own), Own = -(_) ),
    nonvar(Head),
    Head =.. [_|Parameters].
applied(Closure, Extra, Model) :-
    Closure =.. [Name|First],
    Name \== (:),
    append(First, Extra, Arguments),
    Goal =.. [Name|Arguments],
    ( model(Goal, Model0) -> Model = Model0 ; Model = [plain(Goal)] ).

% ---- What the program does not show ----

% CiaoPP takes the clauses in the source for all that a dynamic predicate has.
gained_clauses([]) --> [].
gained_clauses([Head-Gains|Open]) -->
    { ( Gains == facts -> Model = [fresh(Head)] ; Model = [unknown(Head)] ),
      define([Head-Model], 0, no_loop, [Clause|_], []) },
    [Clause],
    ( { Gains == rules } -> [unknown] ; [] ),
    gained_clauses(Open).

unknown_goal('setshare:unknown/$setshare').

%!  unknown_goal_key(-Key:atom) is det.
%
%   Key is of the helper that is called wherever a goal is not known.
unknown_goal_key(Key) :-
    unknown_goal(Name),
    make_atom([Name, 0], Key).

% An unknown goal may call any predicate that the program names as data, with any arguments.
unknown_goal_clauses(Program, Items) -->
    (   { member(unknown, Items) }
    ->  { findall(Name, ( member(data(Terms), Items), named(Terms, Name) ), Found),
          sort(Found, Names),
          findall(Predicate, named_predicate(Program, Names, Predicate), Repeated),
          sort(Repeated, Predicates),
          unknown_goal(Helper),
          findall(Helper-[any(Goal), plain(Goal)],
                  ( member(Name/Arity, Predicates), functor(Goal, Name, Arity) ),
                  Clauses) },
        define([Helper-[]|Clauses], 1, no_loop)
    ;   []
    ).

named(Terms, Name) :-
    member(Term, Terms),
    subterm(Term, Subterm),
    functor(Subterm, Name, _).

named_predicate(Program, Names, Name/Arity) :-
    member(clause(Head, _):_, Program),
    functor(Head, Name, Arity),
    (   ord_member(Name, Names)
    ->  true
    ;   module_split(Name, _, Plain),
        ord_member(Plain, Names)
    ).

% ---- Back from a helper ----

%!  helper_success(+Goal:callable, +Prime, +Call, -Succ) is semidet.
%
%   Fails unless Goal calls a helper that takes the whole clause.
helper_success(Goal, Prime, Call, Succ) :-
    functor(Goal, _, 2),
    arg(2, Goal, Mark),
    nonvar(Mark),
    Mark = '$setshare'(Bindings),
    functor(Goal, Name, _),
    atom_concat(_, '/$setshare', Name), !,
    (   Bindings == kept
    ->  Succ = Prime
    ;   Bindings = undone(Cases),
        member(Condition-Effects, Cases),
        holds(Condition, Call, Prime)
    ->  setshare_effects(Effects, Call, Succ)
    ).

holds(true, _, _).
holds(fails, _, '$bottom').
holds(ground(Term), _, Prime) :- setshare_is_ground(Term, Prime).
holds(linear(Var), _, Prime) :- setshare_is_linear(Var, Prime).
holds(apart(Left, Right), Call, _) :- setshare_independent(Left, Right, Call).
holds((First, Second), Call, Prime) :- holds(First, Call, Prime), holds(Second, Call, Prime).
