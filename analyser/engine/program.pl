:- module(setshare_program,
          [ index_program/2,            % +Program, -Index
            release_index/1,            % +Index
            program_module/2,           % +Index, -Module
            program_items/2,            % +Index, -Items
            built_in_mention/4,         % +Index, +Kind, -Term, -At
            definition_count/2,         % +Index, -Count
            definition/3,               % +Index, ?Id, -Definition
            defined/3,                  % +Index, +Key, -Id
            imported/3,                 % +Index, +Indicator, -Import
            exported/2                  % +Index, +Indicator
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module(declarations).
:- use_module(mentions, [mentions/2]).

/** <module> The reader's items, grouped by predicate

A predicate's key is Module:Name/Arity, and its Id is its place in source order.
Its definition is definition(Key, Clauses, Properties). Clauses are the reader's
items. A property is one of

  - dynamic, multifile, public or transparent, as declared;
  - meta(Head) or table(Head, Options), as declared;
  - asserted: the text adds clauses to it, or opens it, at run time;
  - asserted(Head, Body, Module, At): one such clause that has a body.
*/

%!  index_program(+Program, -Index) is det.
%
%   Index must be given to release_index/1.

index_program(program(Module, Exports, Items, _),
              index(Module, Items, Mentions, Table, Trie)) :-
    trie_new(Trie),
    item_facts(Items, Module, Trie, Facts, Late),
    mentions(Items, Mentions),
    findall(Fact, run_time_fact(Mentions, Module, Fact), Late),
    numbered(Facts, Trie, 0, Numbered, Remarks),
    findall(Id-Remark,
            ( member(Remark, Remarks), Remark = Key-_, trie_lookup(Trie, Key, Id) ),
            All, Numbered),
    keysort(All, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    pairs_values(Grouped, Groups),
    definitions(Groups, Definitions),
    compound_name_arguments(Table, definitions, Definitions),
    forall(( is_list(Exports), member(Export, Exports) ),
           trie_update(Trie, export(Export), true)).

%!  release_index(+Index) is det.

release_index(index(_, _, _, _, Trie)) :-
    trie_destroy(Trie).

%!  program_module(+Index, -Module:atom) is det.
%!  program_items(+Index, -Items:list) is det.

program_module(index(Module, _, _, _, _), Module).
program_items(index(_, Items, _, _, _), Items).

%!  built_in_mention(+Index, +Kind, -Term, -At) is nondet.
%
%   Term is one of mentions/2, and not a call to a predicate of the program.

built_in_mention(Index, Kind, Term, At) :-
    Index = index(Module, _, Mentions, _, _),
    member(mention(Kind, Term, At), Mentions),
    \+ ( head_key(Term, Module, Key, _),
         Key = _:Name/Arity,
         \+ is_reserved(Name, Arity),
         defined(Index, Key, Id),
         definition(Index, Id, definition(_, [_|_], _))
       ).

%!  definition_count(+Index, -Count:integer) is det.

definition_count(index(_, _, _, Table, _), Count) :-
    compound_name_arity(Table, _, Count).

%!  definition(+Index, ?Id:integer, -Definition) is nondet.

definition(index(_, _, _, Table, _), Id, Definition) :-
    arg(Id, Table, Definition).

%!  defined(+Index, +Key, -Id:integer) is semidet.

defined(index(_, _, _, _, Trie), Key, Id) :-
    trie_lookup(Trie, Key, Id).

%!  imported(+Index, +Indicator, -Import) is semidet.
%
%   Import is import(Origin, Name, Meta), as in the reader's items, or
%   `ambiguous` if conditional branches import different predicates.

imported(index(_, _, _, _, Trie), Indicator, Import) :-
    trie_lookup(Trie, import(Indicator), Import).

%!  exported(+Index, +Indicator) is semidet.

exported(index(_, _, _, _, Trie), Indicator) :-
    trie_lookup(Trie, export(Indicator), _).

item_facts([], _, _) -->
    [].
item_facts([Item|Items], Module, Trie) -->
    item_fact(Item, Module, Trie),
    item_facts(Items, Module, Trie).

item_fact(directive(Goal, _, _), Module, _, Facts0, Facts) :-
    !,
    findall(Fact, declared(Goal, Module, Fact), Facts0, Facts).
item_fact(import(Indicator, Origin:Name/_, Meta, _), _, Trie, Facts, Facts) :-
    !,
    (   trie_lookup(Trie, import(Indicator), Earlier)
    ->  (   Earlier = import(Origin, Name, _)
        ->  true
        ;   trie_update(Trie, import(Indicator), ambiguous)
        )
    ;   trie_insert(Trie, import(Indicator), import(Origin, Name, Meta))
    ).
item_fact(Item, Module, _, [Key-item(Item)|Facts], Facts) :-
    arg(1, Item, Head),
    head_key(Head, Module, Key, _).

numbered([], _, _, [], []).
numbered([Key-Fact|Facts], Trie, Count0, Numbered0, Remarks0) :-
    (   is_remark(Fact)
    ->  Remarks0 = [Key-Fact|Remarks],
        numbered(Facts, Trie, Count0, Numbered0, Remarks)
    ;   (   trie_lookup(Trie, Key, Id)
        ->  Count = Count0
        ;   succ(Count0, Count),
            Id = Count,
            trie_insert(Trie, Key, Id)
        ),
        Numbered0 = [Id-(Key-Fact)|Numbered],
        numbered(Facts, Trie, Count, Numbered, Remarks0)
    ).

% These define nothing: the predicate may be foreign.
is_remark(meta(_)).
is_remark(public).
is_remark(transparent).
is_remark(table(_, _)).

definitions([], []).
definitions([Group|Groups], [definition(Key, Clauses, Properties)|Definitions]) :-
    Group = [Key-_|_],
    separate(Group, Clauses, Repeated),
    sort(Repeated, Properties),
    definitions(Groups, Definitions).

separate([], [], []).
separate([_-Fact|Facts], Clauses0, Properties0) :-
    (   Fact = item(Clause)
    ->  Clauses0 = [Clause|Clauses],
        separate(Facts, Clauses, Properties0)
    ;   Properties0 = [Fact|Properties],
        separate(Facts, Clauses0, Properties)
    ).
