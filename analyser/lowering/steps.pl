:- module(setshare_model_steps,
          [ model_body/3,               % +Model, +Scope, -Body
            meaning_goal/4              % +Meaning, +Scope, +Arguments, -Goal
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../program/project').
:- use_module(scope).
:- use_module(text).

/** <module> The steps of models, as goals of the engine

A model is a list of steps. A step is an effect of setshare_effects/3, or:

  - goal(G), goal(G, Extra): call G, with Extra arguments
  - system(G): call SWI-Prolog's own G, whatever the program defines
  - or(Model1, Model2)
  - probe(Model, Cases), cases(X, Known, Unknown), clone(From, To), flow(A, B),
    quietly(Model), put(Family, Key, Value), get(Family, Key, Value), open(Family),
    assigns(Term, Value, Event), strip(Term, Module, Plain), unknown(Term),
    indirectly(Model), callback(Model) and `delays`: as the engine's goals of these names, in docs/engine.md
  - note(Event): see warnings.pl
  - an abbreviation, from below
*/

%!  model_body(+Model:list, +Scope, -Body) is det.

model_body([], _, true).
model_body([Step|Model], Scope, Body) :-
    (   step(Step, Scope, Goal)
    ->  true
    ;   abbreviation(Step, Scope, Steps)
    ->  model_body(Steps, Scope, Goal)
    ;   Goal = '$setshare_effect'(Step)
    ),
    (   Model == []
    ->  Body = Goal
    ;   Body = (Goal, Rest),
        model_body(Model, Scope, Rest)
    ).

step(goal(G), _, call(G)).
step(goal(G, Extra), _, Goal) :-
    compound_name_arguments(Goal, call, [G|Extra]).
step(system(G), Scope, Goal) :-
    G =.. [Name|Arguments],
    functor(G, _, Arity),
    meaning_goal(system(Name/Arity), Scope, Arguments, Goal).
step(or(First, Second), Scope, (A ; B)) :-
    model_body(First, Scope, A),
    model_body(Second, Scope, B).
step(probe(Model, Cases), Scope, '$setshare_probe'(Body, Bodies)) :-
    model_body(Model, Scope, Body),
    maplist(case_body(Scope), Cases, Bodies).
step(cases(X, Known, Unknown), Scope, '$setshare_cases'(X, A, B)) :-
    model_body(Known, Scope, A),
    model_body(Unknown, Scope, B).
step(quietly(Model), Scope, '$setshare_quietly'(Body)) :-
    model_body(Model, Scope, Body).
step(indirectly(Model), Scope, '$setshare_indirectly'(Body)) :-
    model_body(Model, Scope, Body).
step(callback(Model), Scope, '$setshare_callback'(Body)) :-
    model_body(Model, Scope, Body).
step(clone(From, To), _, '$setshare_clone'(From, To)).
step(flow(A, B), _, '$setshare_flow'(A, B)).
step(put(Family, Key, Value), _, '$setshare_put'(Family, Key, Value)).
step(get(Family, Key, Value), _, '$setshare_get'(Family, Key, Value)).
step(strip(Term, Module, Plain), _, '$setshare_strip'(Term, Module, Plain)).
step(open(Family), _, '$setshare_open'(Family)).
step(assigns(Term, Value, Event), _, '$setshare_assigns'(Term, Value, Event)).
step(unknown(Term), _, '$setshare_unknown'(Term)).
step(delays, _, '$setshare_delays').
step(note(Event), _, '$setshare_note'(Event)).

case_body(Scope, Condition-Model, Condition-Body) :-
    model_body(Model, Scope, Body).

% undone(Model): Model runs, and its bindings are undone.
abbreviation(undone(Model), _, [probe(Model, [true-[]])]).
% eventually(Term, Model): Model runs when Term may have been bound further.
abbreviation(eventually(Term, Model), _, [undone([quietly([any(Term)])|Model])]).
% delayed(Goal): the same of Goal, which may outlast a directive.
abbreviation(delayed(Goal), _, [Call, callback([Call])]) :-
    Call = eventually(Goal, [goal(Goal)]).
% pending(Term): Term may be bound behind the back of any later goal.
abbreviation(pending(Term), _,
             [probe([], [ground(Term)-[], true-[delays, quietly([any(Term)])]])]).
% attribute(Key, Value): Value is stored in an attribute.
abbreviation(attribute(Key, Value), _,
             [probe([], [ground(Value)-[], true-[note(open_attribute(Key))]])]).
% if_closed(Then, Else): Then if the project is the whole program.
abbreviation(if_closed(Then, Else), Scope, Model) :-
    ( is_closed(Scope) -> Model = Then ; Model = Else ).
% if_added(Heads, Then, Else): Then if the program may add a clause for one of these hooks.
abbreviation(if_added(Heads, Then, Else), Scope, Model) :-
    scope_project(Scope, Project),
    ( member(Head, Heads), may_add_clause(Project, Head) -> Model = Then ; Model = Else ).
% members(List, X): the names in List are those of a list of Xs.
abbreviation(members(List, X), _, [flow(Any, List), flow(Any, [X|Any]), flow(Any, [])]).
% named(Names): unseen code may call the program's predicates of these names.
abbreviation(named(Names), Scope, Model) :-
    findall(callback([goal('$setshare_own':'$setshare_named'(Name))]),
            ( member(Name, Names), is_own_name(Scope, Name) ),
            Model).
% mentioned: unseen code may call any predicate that the text names as data.
abbreviation(mentioned, _, [indirectly([goal('$setshare_own':'$setshare_mentioned')])]).
% message: a message or the like is printed, which may hold a goal for `~@`.
abbreviation(message, Scope, Model) :-
    ( mentions_format_goal(Scope) -> Model = [unknown([])] ; Model = [] ).

may_add_clause(Project, Module:Head) :-
    functor(Head, Name, Arity),
    project_predicate(Project, Module:Name/Arity, _),
    (   predicate_properties(Project, Module:Name/Arity, Properties),
        memberchk(asserted, Properties)
    ;   project_item(Project, Module, Item),
        arg(1, Item, Written),
        \+ Written \= Head
    ).

%!  meaning_goal(+Meaning, +Scope, +Arguments:list, -Goal) is det.
%
%   Goal runs Meaning, one of meanings/5, in any module, and keeps that module
%   as its context. Its name is recalled as stands_for(Name).

meaning_goal(Meaning, Scope, Arguments, Goal) :-
    format(atom(Name), "$setshare ~k", [Meaning]),
    remember(Scope, stands_for(Name), Meaning),
    Goal =.. [Name|Arguments].
