:- module(setshare_build,
          [ build_project/2             % +Events, +Own
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).
:- use_module('../source/files').
:- use_module(declared).
:- use_module(index).
:- use_module(meanings).
:- use_module(modules).
:- use_module(trust).
:- use_module(watched).

/** <module> From the events of a load to the index that project.pl reads */

%!  build_project(+Events:list, +Own) is det.
%
%   Fills the empty trie Own.

build_project(Read, Own) :-
    without_test_units(Read, Events),
    index_events(Events, metas_in_sight, Own, Located),
    store_files(Events, Own),
    forall(( member(load(library(Path), _, _, How, _, _), Events), How \== autoload ),
           ignore(reach_library(Own, Path, _))),
    findall(directive(Goal, Module, At, Names),
            member(directive(Goal, Module, At, Names, _), Events),
            Directives),
    trie_insert(Own, directives, Directives),
    foldl(located_mentions, Located, Mentions, Late),
    foldl(located_mentions, Directives, Late, []),
    store_mentions(Mentions, Own),
    store_predicates(Own),
    doubts(Events, Own, Doubts),
    findall(Warning,
            ( Warning = warning(_, _, _),
              member(List, [Events, Located, Doubts]),
              member(Warning, List)
            ),
            Warnings),
    store_warnings(Warnings, Own).

% library(plunit) compiles a unit into a module of its own.
without_test_units([], []).
without_test_units([Event|Events0], [Kept|Events]) :-
    (   Event = directive(Begin, _, At, _, _),
        functor(Begin, begin_tests, _, _),
        append(Unit, [directive(end_tests(_), _, _, _, _)|Rest], Events0)
    ->  Kept = warning(At, note, "the test unit is not analysed"),
        findall(Warning, ( Warning = warning(_, error, _), member(Warning, Unit) ), Events1, Rest)
    ;   Kept = Event,
        Events1 = Events0
    ),
    without_test_units(Events1, Events).

store_files(Events, Own) :-
    findall(File, ( File = file(_, _, _, _), member(File, Events) ), Repeated),
    list_to_set(Repeated, Files),
    trie_insert(Own, files, Files),
    findall(Module, member(module(Module, _, _, _), Events), Declared),
    list_to_set(Declared, Modules),
    trie_insert(Own, modules, Modules),
    forall(( member(file(_, Path, Module, _), Files), is_swi_library(Path), Module \== user ),
           trie_update(Own, installed(Module), true)),
    % Whoever loads a source may import it into `user`, where every module sees it.
    index_facts(Own, loads(user), Written),
    findall(load(module(Module), all, load, unknown),
            ( member(file(_, _, Module, source(_)), Files), Module \== user ),
            Loads, Written),
    trie_update(Own, loads(user), Loads).

located_mentions(warning(_, _, _)) -->
    [].
located_mentions(directive(Goal, Module, At, _)) -->
    mentions(Goal, Module, At).
located_mentions(item(Module, Item)) -->
    { arg(1, Item, Head),
      item_goal(Item, Goal),
      item_place(Item, At),
      strip_module(Module:Goal, Context, Body)
    },
    mentions(Head, Context, At),
    mentions(Body, Context, At).

store_mentions(Mentions, Own) :-
    exclude(is_own_call(Own), Mentions, BuiltIn),
    forall(( member(Mention, Mentions), run_time_fact(Mention, Key-Property) ),
           ( Mention = mention(_, _, _, at(File, _)), add_late(Own, Key, Property, File) )),
    findall(Kind-Mention, ( member(Mention, BuiltIn), arg(1, Mention, Kind) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_keys(Groups, Kinds),
    trie_insert(Own, mention_kinds, Kinds),
    forall(member(Kind-Group, Groups), trie_insert(Own, mentions(Kind), Group)).

is_own_call(Own, mention(_, Module, Term, _)) :-
    functor(Term, Name, Arity, _),
    resolve(Own, Module, Name/Arity, [own(Key)]),
    index_fact(Own, items(Key), _).

% An assert goes to the predicate that the module imports, or else makes a new one.
add_late(Own, Key, Property, File) :-
    Key = Module:Indicator,
    resolve(Own, Module, Indicator, Meanings),
    forall(member(own(Other), Meanings), add_property(Own, Other, Property, File)),
    (   (   module_import(Own, Module, Indicator, import(_, _, How, true)),
            How \== autoload,
            \+ memberchk(library(_), Meanings)
        ;   Meanings == [library(Key)],
            Property == asserted
        )
    ->  true
    ;   add_property(Own, Key, Property, File)
    ).

store_predicates(Own) :-
    findall(Position-Key, trie_gen(Own, defined(Key), defined(Position, _, _)), Pairs),
    msort(Pairs, Sorted),
    pairs_values(Sorted, Keys),
    trie_insert(Own, predicates, Keys).

store_warnings(Repeated, Own) :-
    list_to_set(Repeated, Warnings),
    trie_insert(Own, warnings, Warnings).
