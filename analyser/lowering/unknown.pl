:- module(setshare_unknown,
          [ reserved_definition/2,      % +Key, +Scope
            reserved_model/4,           % +Goal, +Module, +Scope, -Model
            any_module_meanings/4       % +Name, +Arity, +Scope, -Meanings
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../program/declared', [is_reserved/2]).
:- use_module('../program/project').
:- use_module(escapes).
:- use_module(native).
:- use_module(scope).
:- use_module(steps).
:- use_module(text).

/** <module> What a goal may do that is not known until run time

In the module '$setshare_own', the engine's own definitions stand: they call
the program's predicates, or those of one name, with any arguments.
*/

%!  reserved_definition(+Key, +Scope) is semidet.
%
%   Defines Key, if it is one of the engine's hooks or of ours.

reserved_definition('$setshare_any_module':'$setshare_anything'/0, Scope) :-
    !,
    define('$setshare_any_module':'$setshare_anything'/0, anything(Scope), Scope).
reserved_definition('$setshare_own':'$setshare_mentioned'/0, Scope) :-
    !,
    define('$setshare_own':'$setshare_mentioned'/0, mentioned(Scope), Scope).
reserved_definition('$setshare_own':_, _) :-
    !.
reserved_definition(Module:'$setshare_named'/1, _) :-
    engine_declare(Module:'$setshare_named'/1, expanded).

:- meta_predicate define(+, 1, +).

define(Key, Step, Scope) :-
    Key = Module:Name/0,
    engine_declare(Key, library),
    engine_add_clause(Module, Name, 0, _),
    forall(call(Step, One),
           ( model_body([One], Scope, Body), engine_add_clause(Module, (Name :- Body), 0, _) )).

anything(Scope, Step) :-
    (   assumes_named_goals(Scope)
    ->  Step = goal('$setshare_own':'$setshare_mentioned')
    ;   ( Step = goal('$setshare_own':'$setshare_anything') ; Step = open(records) )
    ).
anything(Scope, Step) :-
    data_names(Scope, Names),
    member(Name, Names),
    named_effect(Name, Step),
    \+ is_own_name(Scope, Name).

mentioned(Scope, goal('$setshare_own':'$setshare_named'(Name))) :-
    data_names(Scope, Names),
    member(Name, Names),
    is_own_name(Scope, Name).

% Longer goals of a library's are not looked for.
max_library_arity(12).

%!  reserved_model(+Goal, +Module, +Scope, -Model:list) is semidet.
%
%   Of a goal of which only the name is known.

reserved_model('$setshare_named'(Name), Module, Scope, [named([Name])|Calls]) :-
    scope_project(Scope, Project),
    max_library_arity(Max),
    findall(undone([any(Goal), goal(Goal)]),
            (   atom(Name),
                between(0, Max, Arity),
                (   Module == '$setshare_any_module'
                ->  meanings(Project, user, Name, Arity, Meanings)
                ;   meanings(Project, Module, Name, Arity, Meanings)
                ),
                Meanings \== [undefined],
                functor(Goal, Name, Arity)
            ),
            Calls).

%!  any_module_meanings(+Name, +Arity, +Scope, -Meanings:list) is det.
%
%   As meanings/5, in a module that is not known. Meanings may be `[unknown]`.

any_module_meanings(Name, Arity, Scope, Meanings) :-
    scope_project(Scope, Project),
    (   is_reserved(Name, Arity)
    ->  Meanings = [system(Name/Arity)]
    ;   is_closed(Scope)
    ->  findall(Meaning,
                (   project_file(Project, _, Module, _),
                    meanings(Project, Module, Name, Arity, Some),
                    member(Meaning, Some),
                    Meaning \== undefined
                ;   is_own_name(Scope, Name),
                    project_predicate(Project, Module:Name/Arity, _),
                    Meaning = own(Module:Name/Arity)
                ),
                Repeated),
        sort(Repeated, Found),
        ( Found == [] -> Meanings = [unknown] ; Meanings = Found )
    ;   Meanings = [unknown]
    ).
