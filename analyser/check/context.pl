:- module(setshare_check_context,
          [ with_context/3,             % +Analysis, -Context, :Goal
            context_scope/2,            % +Context, -Scope
            context_project/2,          % +Context, -Project
            context_variant/3,          % +Context, +Index, -Variant
            is_evidence/2,              % +Context, +Index
            cached/4,                   % +Context, +Key, :Goal, -Value
            note_fact/2,                % +Context, +Fact
            noted_fact/2,               % +Context, ?Fact
            callee_meaning/3,           % +Context, +Callee, -Meaning
            called_variant/4,           % +Context, +Callee, +Value, -Index
            indicator_text/2            % +Key, -Text
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../lowering/scope').
:- use_module('../program/project').

/** <module> What all rules of one check share */

:- meta_predicate
    with_context(+, -, 0),
    cached(+, +, 1, -).

%!  with_context(+Analysis:dict, -Context:dict, :Goal) is semidet.
%
%   Context is Analysis with a memory, which lasts while Goal runs once.

with_context(Analysis, Context, Goal) :-
    setup_call_cleanup(trie_new(Memory),
                       ( put_dict(memory, Analysis, Memory, Context),
                         index_variants(Context),
                         once(Goal)
                       ),
                       trie_destroy(Memory)).

index_variants(Context) :-
    _{variants: Variants, memory: Memory} :< Context,
    forall(( arg(Index, Variants, Variant), _{key: Key, call: Call} :< Variant ),
           trie_update(Memory, variant(Key, Call), Index)).

%!  context_scope(+Context, -Scope) is det.
%!  context_project(+Context, -Project) is det.
%!  context_variant(+Context, +Index:integer, -Variant:dict) is det.

context_scope(Context, Scope) :-
    get_dict(scope, Context, Scope).

context_project(Context, Project) :-
    context_scope(Context, Scope),
    scope_project(Scope, Project).

context_variant(Context, Index, Variant) :-
    get_dict(variants, Context, Variants),
    arg(Index, Variants, Variant).

%!  is_evidence(+Context, +Index:integer) is semidet.
%
%   The variant is reached without the help of an unknown goal.

is_evidence(Context, Index) :-
    context_variant(Context, Index, Variant),
    get_dict(via, Variant, none).

%!  cached(+Context, +Key, :Goal, -Value) is det.
%
%   Value is a copy of the answer of call(Goal, Value), which runs once for Key.

cached(Context, Key, Goal, Value) :-
    get_dict(memory, Context, Memory),
    (   trie_lookup(Memory, Key, Known)
    ->  true
    ;   once(call(Goal, Known)),
        trie_update(Memory, Key, Known)
    ),
    Value = Known.

%!  note_fact(+Context, +Fact) is det.
%!  noted_fact(+Context, ?Fact) is nondet.
%
%   Facts are indexed on their leading arguments, and come in no order.

note_fact(Context, Fact) :-
    get_dict(memory, Context, Memory),
    trie_update(Memory, Fact, true).

noted_fact(Context, Fact) :-
    get_dict(memory, Context, Memory),
    trie_gen(Memory, Fact, _).

%!  callee_meaning(+Context, +Callee, -Meaning) is semidet.
%
%   Callee is a key as a clause sees it, and has just that one of meanings/5.

callee_meaning(Context, Callee, Meaning) :-
    callee_meanings(Context, Callee, [Meaning]).

callee_meanings(Context, Module:Name/Arity, Meanings) :-
    atom(Module),
    atom(Name),
    context_project(Context, Project),
    meanings(Project, Module, Name, Arity, Meanings).

%!  called_variant(+Context, +Callee, +Value, -Index:integer) is semidet.
%
%   A call to Callee with the pattern Value runs that variant of the program's own.

called_variant(Context, Callee, Value, Index) :-
    callee_meanings(Context, Callee, Meanings),
    get_dict(memory, Context, Memory),
    member(own(Key), Meanings),
    trie_lookup(Memory, variant(Key, Value), Index),
    !.

%!  indicator_text(+Key, -Text:string) is det.

indicator_text(_:Name/Arity, Text) :-
    format(string(Text), "~q/~d", [Name, Arity]).
