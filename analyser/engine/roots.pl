:- module(setshare_roots,
          [ roots/4                     % +Index, +Exports, +Entries, -Roots
          ]).
:- use_module(library(error), [domain_error/2, existence_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(declarations, [head_key/4, rule_parts/3]).
:- use_module(definitions, [is_hook/2, may_be_hook/2]).
:- use_module(events, [asserts_unknown_clause/1]).
:- use_module(mentions, [term_names/2]).
:- use_module(program).

/** <module> Where runs start */

%!  roots(+Index, +Exports, +Entries, -Roots:list) is det.
%
%   Roots, as explore/4 takes them, are Entries and the hooks. Entries is a
%   list of entry(Name, Modes), or `default`.
%
%   @error existence_error(setshare_entry, Name/Arity)

roots(Index, Exports, Entries, Roots) :-
    findall(Root,
            (   Entries == default
            ->  default_root(Exports, Index, Root)
            ;   member(Entry, Entries),
                entry_root(Entry, Index, Root)
            ),
            Roots, Hooks),
    findall(Root, hook_root(Index, Root), Hooks).

default_root(none, Index, top(Id)) :-
    !,
    definition(Index, Id, definition(_, Clauses, Properties)),
    ( Clauses = [_|_] -> true ; memberchk(dynamic, Properties) ).
default_root(Exports, Index, top(Id)) :-
    program_module(Index, Module),
    member(Indicator, Exports),
    defined(Index, Module:Indicator, Id).
default_root(_, Index, top(Id)) :-
    definition(Index, Id, definition(_, _, Properties)),
    memberchk(public, Properties).
default_root(_, Index, model([goal(Goal)], At)) :-
    program_items(Index, Items),
    member(directive(Goal, At, _), Items),
    Goal \= op(_, _, _).

entry_root(entry(Qualified, Modes), Index, model(Model, none)) :-
    (   Qualified = Module:Name
    ->  true
    ;   Name = Qualified,
        program_module(Index, Module)
    ),
    length(Modes, Arity),
    (   defined(Index, Module:Name/Arity, Id)
    ->  true
    ;   existence_error(setshare_entry, Qualified/Arity)
    ),
    arguments(Modes, Arguments, Ground, Unknown),
    Goal =.. [Name|Arguments],
    Model = [ground(Ground), any(Unknown), own(Id, Goal)].

arguments([], [], [], []).
arguments([Mode|Modes], [Argument|Arguments], Ground0, Unknown0) :-
    (   Mode == (+)
    ->  Ground0-Unknown0 = [Argument|Ground]-Unknown
    ;   Mode == (?)
    ->  Ground0-Unknown0 = Ground-[Argument|Unknown]
    ;   Mode == (-)
    ->  Ground0-Unknown0 = Ground-Unknown
    ;   domain_error(setshare_mode, Mode)
    ),
    arguments(Modes, Arguments, Ground, Unknown).

hook_root(Index, top(Id)) :-
    definition(Index, Id, Definition),
    is_hook(Index, Definition).
hook_root(Index, event(anything)) :-
    program_module(Index, Module),
    once(( built_in_mention(Index, rules, Rule, _),
           rule_parts(Rule, Head, _),
           head_key(Head, Module, Key, _),
           may_be_hook(Index, Key)
         )),
    asserts_unknown_clause(Index).
hook_root(Index, event(Event)) :-
    built_in_mention(Index, registers, Term, _),
    compound(Term),
    (   compound_name_arguments(Term, _, Arguments),
        term_names(Arguments, Names),
        Event = named(Names)
    ;   arg(_, Term, Argument),
        var(Argument),
        Event = mentioned
    ).
