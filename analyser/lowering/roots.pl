:- module(setshare_roots,
          [ supply_roots/3              % +Scope, +Options, -Assumptions
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [domain_error/2, existence_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../program/project').
:- use_module(native).
:- use_module(scope).
:- use_module(steps).
:- use_module(text).
:- use_module(unwritten).
:- use_module(warnings, [asserts_unknown_clause/1]).

/** <module> Where runs start */

%!  supply_roots(+Scope, +Options:list, -Assumptions:list(string)) is det.
%
%   Gives the engine the entries that Options ask for, the directives and the hooks.
%
%   @error existence_error(setshare_entry, Name/Arity)

supply_roots(Scope, Options, Assumptions) :-
    findall(Key-Modes,
            ( member(entry(Name, Modes), Options), given_entry(Name, Modes, Scope, Key) ),
            Given),
    ( memberchk(entries(Default), Options) -> true ; Given == [] -> Default = exports ; Default = none ),
    findall(Entry,
            ( ( member(entries(Which), Options) *-> true ; Which = Default ),
              default_entry(Which, Scope, Entry)
            ),
            Defaults),
    forall(( member(Key-Modes, Given) ; member(entry(Key, Modes, _), Defaults) ),
           engine_add_entry(Key, Modes)),
    findall(Text,
            ( member(entry(Module:Name/_, Modes, documented), Defaults),
              Goal =.. [Name|Modes],
              format(string(Text), "documented entry ~q:~W",
                     [Module, Goal, [quoted(true), ignore_ops(true)]])
            ),
            Assumptions),
    supply_directives(Scope, Default),
    supply_hooks(Scope).

% An entry that the first file does not see may be in just one other module.
given_entry(Qualified, Modes, Scope, Key) :-
    forall(member(Mode, Modes),
           ( memberchk(Mode, [+, -, ?]) -> true ; domain_error(setshare_mode, Mode) )),
    length(Modes, Arity),
    scope_project(Scope, Project),
    (   Qualified = Module:Name
    ->  true
    ;   Name = Qualified,
        ( first_module(Project, Module) -> true ; Module = user )
    ),
    (   meanings(Project, Module, Name, Arity, Meanings),
        memberchk(own(Own), Meanings)
    ->  Key = Own
    ;   Name == Qualified,
        findall(Other:Name/Arity, project_predicate(Project, Other:Name/Arity, _), [Only]),
        is_closed(Scope)
    ->  Key = Only
    ;   existence_error(setshare_entry, Qualified/Arity)
    ).

first_module(Project, Module) :-
    findall(Number-Named, project_file(Project, _, Named, source(Number)), Pairs),
    keysort(Pairs, [_-Module|_]).

default_entry(Default, Scope, entry(Key, Modes, Origin)) :-
    memberchk(Default, [exports, documented, outputs]),
    findall(Visible, visible(Scope, Visible), Repeated),
    sort(Repeated, Keys),
    member(Key, Keys),
    scope_project(Scope, Project),
    (   Default \== exports,
        documented_modes(Project, Key, Lines),
        Lines \== []
    ->  Origin = documented,
        findall(Some, ( member(mode(Marks, _, _), Lines), maplist(entry_mode(Default), Marks, Some) ), All),
        sort(All, Distinct),
        member(Modes, Distinct)
    ;   Origin = default,
        any_modes(Key, Modes)
    ).

entry_mode(outputs, +, ?) :-
    !.
entry_mode(_, Mark, Mode) :-
    ( memberchk(Mark-Mode, [(+)-(+), (++)-(+), (-)-(-), (--)-(-)]) -> true ; Mode = (?) ).

any_modes(_:_/Arity, Modes) :-
    findall(?, between(1, Arity, _), Modes).

visible(Scope, Key) :-
    scope_project(Scope, Project),
    findall(Module, is_source_module(Scope, Module), Repeated),
    sort(Repeated, Modules),
    (   member(Module, Modules),
        project_export(Project, Module, Name/Arity),
        meanings(Project, Module, Name, Arity, Meanings),
        member(own(Key), Meanings)
    ;   project_predicate(Project, Key, _),
        Key = Module:_,
        ( memberchk(user, Modules) -> true ; memberchk(Module, Modules) ),
        predicate_properties(Project, Key, Properties),
        (   memberchk(public, Properties)
        ->  true
        ;   Module == user,
            memberchk(user, Modules),
            has_clauses_or(dynamic, Project, Key, Properties)
        )
    ).

has_clauses_or(Property, Project, Key, Properties) :-
    (   \+ \+ memberchk(Property, Properties)
    ->  true
    ;   definition(Project, Key, [_|_], _)
    ).

% With given entries, a directive counts for what it leaves behind.
supply_directives(Scope, Default) :-
    scope_project(Scope, Project),
    forall(( project_directive(Project, Module, Goal, At, Names), \+ is_inert(Goal) ),
           (   new_tag(Scope, directive(Goal, At, Names), Tag),
               (   Default \== none,
                   ( is_closed(Scope) ; is_source_module(Scope, Module) )
               ->  Visibility = shown
               ;   Visibility = hidden
               ),
               ignore(engine_add_goal(Module, Goal, Tag, Visibility))
           )).

is_inert(Goal) :-
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    memberchk(Name/Arity, [op/3, (dynamic)/1, (discontiguous)/1, (multifile)/1, (public)/1]).

supply_hooks(Scope) :-
    scope_project(Scope, Project),
    forall(( project_predicate(Project, Key, _), is_hook(Key, Scope) ),
           ( any_modes(Key, Modes), engine_add_entry(Key, Modes) )),
    forall(handed_over(Scope, Module, At, Model),
           ( model_body(Model, Scope, Body),
             new_tag(Scope, At, Tag),
             engine_add_goal(Module, Body, Tag, hidden)
           )).

% The text gives SWI-Prolog something to call later. An option may be built from its name.
handed_over(Scope, Module, At, Model) :-
    scope_project(Scope, Project),
    project_mention(Project, registers, Module, Term, At),
    (   compound(Term)
    ->  compound_name_arguments(Term, _, Arguments),
        term_names(Arguments, Names),
        (   member(Argument, Arguments), var(Argument)
        ->  Model = [callback([mentioned]), named(Names)]
        ;   Model = [named(Names)]
        )
    ;   memberchk(Term, [at_exit, portray_goal]),
        Model = [callback([mentioned])]
    ).
% A clause that is not written out may be a rule for a hook that the text has as data.
handed_over(Scope, Module, At, [callback([mentioned])]) :-
    scope_project(Scope, Project),
    once(( project_mention(Project, asserts, Module, Assert, At), asserts_unknown_clause(Assert) )),
    data_names(Scope, Names),
    once(( member(Neck, [(:-), (=>)]), memberchk(Neck, Names) )),
    once(( hook(Name/_, user), memberchk(Name, Names) )).

% SWI-Prolog or a library may call the predicate of its own accord.
is_hook(Key, Scope) :-
    Key = Module:Indicator,
    scope_project(Scope, Project),
    predicate_properties(Project, Key, Properties),
    (   is_shared(Key, Properties, Scope)
    ->  true
    ;   hook(Indicator, Where),
        ( Where == any ; Where == Module )
    ->  true
    ),
    (   memberchk(asserted(_, _, _, _), Properties)
    ->  true
    ;   has_clauses_or(dynamic, Project, Key, Properties)
    ).

hook(attr_portray_hook/2, any).
hook(attr_unify_hook/2, any).
hook(attribute_goals/3, any).
hook(project_attributes/2, any).
hook(goal_expansion/2, any).
hook(goal_expansion/4, any).
hook(term_expansion/2, any).
hook(term_expansion/4, any).
hook(exception/3, user).
hook(expand_answer/2, user).
hook(expand_query/4, user).
hook(file_search_path/2, user).
hook(library_directory/1, user).
hook(message_hook/3, user).
hook(message_property/2, user).
hook(portray/1, user).
hook(prolog_exception_hook/4, user).
hook(prolog_file_type/2, user).
hook(prolog_list_goal/1, user).
hook(prolog_load_file/2, user).
hook(prolog_trace_interception/4, user).
hook(resource/2, user).
hook(resource/3, user).
hook(thread_message_hook/3, user).
