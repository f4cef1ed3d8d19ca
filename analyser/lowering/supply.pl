:- module(setshare_supply,
          [ supply_program/1,           % +Scope
            answer_requests/2,          % +Scope, -Seconds
            item_clause/2               % +Item, -Clause
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2, selectchk/3]).
:- use_module('../program/project').
:- use_module(externals).
:- use_module(libraries).
:- use_module(native).
:- use_module(places, [item_at/2]).
:- use_module(scope).
:- use_module(steps).
:- use_module(unknown).
:- use_module(unwritten).

/** <module> Giving the engine a program: its own predicates at once, and the rest on demand */

%!  supply_program(+Scope) is det.
%
%   The engine's numbers for a predicate's items are recalled as clauses(Key),
%   with `none` for one that is refused.

supply_program(Scope) :-
    scope_project(Scope, Project),
    forall(project_predicate(Project, _:Name/_, _), remember(Scope, own_name(Name), true)),
    forall(project_predicate(Project, Key, _), supply_own(Key, Scope)).

supply_own(Key, Scope) :-
    scope_project(Scope, Project),
    Key = Module:Name/Arity,
    (   is_control(Name, Arity)
    ->  true
    ;   definition(Project, Key, All, Properties),
        (   is_open(Key, Properties, Scope)
        ->  engine_declare(Key, open),
            maplist(own_item(Project), All, Items)
        ;   Items = All
        ),
        meanings(Project, Module, Name, Arity, Meanings),
        ( selectchk(own(Key), Meanings, Others) -> true ; Others = Meanings ),
        supply_clauses(Key, Items, Properties, Scope, Tag, Numbers),
        remember(Scope, clauses(Key), Numbers),
        functor(Head, Name, Arity),
        forall(( member(Other, Others), Other \== undefined ),
               ( Head =.. [_|Arguments],
                 meaning_goal(Other, Scope, Arguments, Goal),
                 engine_add_clause(Module, (Head :- Goal), Tag, _)
               )),
        (   Items == [], \+ is_dynamic(Properties)
        ->  engine_add_clause(Module, (Head :- '$setshare_effect'(fail)), Tag, _)
        ;   true
        )
    ).

% The worst case of an open predicate stands for the clauses that a library has for it.
own_item(Project, Item, Own) :-
    item_at(Item, at(File, _)),
    ( project_file(Project, File, _, _) -> Own = Item ; Own = none ).

% SWI-Prolog runs these, whatever a program defines.
is_control(Name, Arity) :-
    (   Name == call
    ->  Arity > 0
    ;   memberchk(Name/Arity, [ true/0, !/0, (\+)/1, (',')/2, (;)/2, ('|')/2, (->)/2,
                                (*->)/2, (:)/2
                              ])
    ).

is_dynamic(Properties) :-
    ( memberchk(dynamic, Properties) -> true ; memberchk(asserted, Properties) ).

supply_clauses(Key, Items, Properties, Scope, Tag, Numbers) :-
    Key = Module:_,
    new_tag(Scope, Key, Tag),
    ( is_dynamic(Properties) -> engine_declare(Key, dynamic) ; true ),
    (   memberchk(meta(Meta), Properties)
    ->  Meta =.. [_|Declared],
        maplist(argument_kind, Declared, Kinds),
        engine_declare_arguments(Key, Kinds)
    ;   true
    ),
    add_items(Items, Module, Tag, Numbers),
    forall(unwritten(Key, Properties, Scope, Head, Model),
           ( model_body(Model, Scope, Body), engine_add_clause(Module, (Head :- Body), Tag, _) )).

argument_kind(Declared, Kind) :-
    (   integer(Declared), between(0, 9, Declared)
    ->  Kind = Declared
    ;   atom(Declared), memberchk(Declared-Kind, [(^)-0, (//)-grammar, (:)-qualified])
    ->  true
    ;   Kind = data
    ).

% SWI-Prolog refuses a clause that the engine finds malformed.
add_items([], _, _, []).
add_items([Item|Items], Module, Tag0, [Number|Numbers]) :-
    Tag is Tag0+1,
    (   item_clause(Item, Clause),
        engine_add_clause(Module, Clause, Tag, Number)
    ->  true
    ;   Number = none
    ),
    add_items(Items, Module, Tag, Numbers).

%!  item_clause(+Item, -Clause) is det.
%
%   Clause is the term in which the engine counts offsets.

item_clause(clause(Head, Body, _, _), Clause) :-
    (   Body == true, Head \= (_ :- _), Head \= (_ => _)
    ->  Clause = Head
    ;   Clause = (Head :- Body)
    ).
item_clause(rule(Head, Guard, Body, _, _), (Head, Guard => Body)).

%!  answer_requests(+Scope, -Seconds:float) is det.
%
%   Seconds is the CPU time that the engine took between the answers.

answer_requests(Scope, Seconds) :-
    answer_requests(Scope, 0.0, Seconds).

answer_requests(Scope, Seconds0, Seconds) :-
    timed(engine_next_request(Request), Seconds0, Seconds1),
    (   Request == none
    ->  Seconds = Seconds1
    ;   \+ \+ answer(Request, Scope)
    ->  answer_requests(Scope, Seconds1, Seconds)
    ;   throw(error(system_error, context(_, Request)))
    ).

answer(definition(Key), Scope) :-
    (   reserved_definition(Key, Scope)
    ->  true
    ;   key_meanings(Key, Scope, Meanings),
        define(Meanings, Key, Scope)
    ).
answer(model(Key, Goal), Scope) :-
    Key = Module:_,
    Goal =.. [_|Arguments],
    (   reserved_model(Goal, Module, Scope, Model)
    ->  true
    ;   key_meanings(Key, Scope, [Meaning]),
        external_model(Meaning, Arguments, Scope, Model)
    ),
    add_model(Module, Goal, Model, Scope).

key_meanings(Module:Name/Arity, Scope, Meanings) :-
    scope_project(Scope, Project),
    (   \+ atom(Name), Name \== []
    ->  Meanings = [text(Name)]
    ;   recall(Scope, stands_for(Name), Meaning)
    ->  Meanings = [Meaning]
    ;   Module == '$setshare_standard'
    ->  Meanings = [system(Name/Arity)]
    ;   \+ atom(Module)
    ->  Meanings = [text(Module)]
    ;   Module == '$setshare_any_module'
    ->  any_module_meanings(Name, Arity, Scope, Meanings)
    ;   meanings(Project, Module, Name, Arity, Meanings)
    ).

define([Meaning], Key, Scope) :-
    !,
    define_as(Meaning, Key, Scope).
define(Meanings, Module:Name/Arity, Scope) :-
    length(Arguments, Arity),
    Goal =.. [Name|Arguments],
    foldl(alternative(Arguments, Scope), Meanings, '$setshare_effect'(fail), Body),
    engine_add_model(Module, (Goal :- Body)).

alternative(Arguments, Scope, Meaning, Others, (Goal ; Others)) :-
    meaning_goal(Meaning, Scope, Arguments, Goal).

define_as(own(Target), Key, _) :-
    ( Target == Key -> true ; engine_declare_alias(Key, Target) ).
define_as(text(_), Key, _) :-
    engine_declare(Key, expanded).
define_as(unknown, _, _).
define_as(Meaning, Key, Scope) :-
    ( Meaning = library(_) ; Meaning = system(_) ; Meaning == undefined ),
    !,
    treatment(Meaning, Key, Scope, Treatment),
    treat(Treatment, Key, Scope).

treatment(Meaning, Key, Scope, Treatment) :-
    (   external_treatment(Meaning, Key, Scope, Treatment)
    ->  true
    ;   Meaning = library(Target),
        is_plain(Target, Scope)
    ->  Treatment = source(Target)
    ;   Treatment = expanded
    ).

treat(engine(Indicator), Key, _) :-
    (   Key = _:Indicator
    ->  true
    ;   engine_declare_alias(Key, '$setshare_standard':Indicator)
    ).
treat(model(Arguments, Model), Module:Name/_, Scope) :-
    Goal =.. [Name|Arguments],
    add_model(Module, Goal, Model, Scope).
treat(expanded, Key, _) :-
    engine_declare(Key, expanded).
treat(source(Target), Key, Scope) :-
    (   recall(Scope, supplied(Target), _)
    ->  true
    ;   remember(Scope, supplied(Target), true),
        scope_project(Scope, Project),
        definition(Project, Target, Items, Properties),
        engine_declare(Target, library),
        supply_clauses(Target, Items, Properties, Scope, _, _),
        (   ( is_dynamic(Properties) ; memberchk(multifile, Properties) )
        ->  engine_declare(Target, open)
        ;   true
        )
    ),
    ( Target == Key -> true ; engine_declare_alias(Key, Target) ).

add_model(Module, Goal, Model, Scope) :-
    model_body(Model, Scope, Body),
    engine_add_model(Module, (Goal :- Body)).
