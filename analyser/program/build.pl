:- module(setshare_build,
          [ build_project/2             % +Events, +Own
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_values/2]).
:- use_module('../source/dicts', [expand_dict_body/3]).
:- use_module('../source/files').
:- use_module('../source/hooks').
:- use_module('../source/library', [library_closure/2]).
:- use_module('../source/units').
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
    without_places(Read, Own, Placeless),
    without_tests(Placeless, Written),
    store_events(Written, Own, Faults),
    settled_doubts(Written, Own, Doubts),
    expanded_events(Written, Doubts, Events),
    (   Events == Written
    ->  Further = []
    ;   start_again(Own),
        store_events(Events, Own, _),
        further_doubts(Doubts, Events, Own, Further)
    ),
    forall(( member(Some, [Doubts, Further]), member(contested(Key), Some) ),
           trie_update(Own, contested(Key), true)),
    note_unloaded(Events, Own),
    findall(Warning,
            (   Warning = warning(_, _, _),
                ( member(Warning, Written) ; member(Warning, Faults) )
            ;   doubt_warning(Doubts, Written, Warning)
            ;   doubt_warning(Further, Events, Warning)
            ;   program_warning(Events, Own, Warning)
            ),
            Repeated),
    list_to_set(Repeated, Warnings),
    trie_insert(Own, warnings, Warnings).

without_places([], _, []).
without_places([Event|Events], Own, Kept0) :-
    (   Event = places(Term, Names, Place, At)
    ->  index_facts(Own, places(At), Earlier),
        append(Earlier, [read(Term, Names, Place)], All),
        trie_update(Own, places(At), All),
        Kept0 = Kept
    ;   Kept0 = [Event|Kept]
    ),
    without_places(Events, Own, Kept).

store_events(Events, Own, Faults) :-
    index_events(Events, metas_in_sight, Own, Located),
    store_files(Events, Own),
    forall(( member(load(library(Path), _, _, How, _, _), Events), How \== autoload ),
           ignore(reach_library(Own, Path, _))),
    findall(directive(Goal, Module, At, Names),
            (   member(Event, Events),
                ( Event = directive(Read, Module, At, Names, _) ; Event = unfolded(Read, Module, At, Names) ),
                expand_dict_body(Read, [], Goal)
            ),
            Directives),
    trie_insert(Own, directives, Directives),
    foldl(located_mentions, Located, Mentions, Late),
    foldl(located_mentions, Directives, Late, []),
    store_mentions(Mentions, Own),
    store_predicates(Own),
    findall(Fault, ( Fault = warning(_, _, _), member(Fault, Located) ), Faults).

start_again(Own) :-
    findall(Key, ( trie_gen(Own, Key), \+ is_lasting(Key) ), Keys),
    forall(member(Key, Keys), trie_delete(Own, Key, _)).

is_lasting(bypassed(_)).
is_lasting(expanded(_)).
is_lasting(places(_)).
is_lasting(system_hooks).
is_lasting(text(_)).

% A directive or a hook may call a rule that a hook has made, and a hook may rewrite its goals.
further_doubts(Doubts, Events, Own, Further) :-
    (   memberchk(rewritten(_, _, adds(_:(_ :- _))), Doubts)
    ->  doubts(Events, Own, Found),
        exclude(is_term_rewrite, Found, Further)
    ;   Further = []
    ).

is_term_rewrite(rewritten(_, _, Rewrite)) :-
    Rewrite \== body.

note_unloaded(Events, Own) :-
    index_facts(Own, mentions(qualifies), Mentions),
    findall(Module-Name, ( member(mention(_, _, Module:Goal, _), Mentions), functor(Goal, Name, _, _) ),
            Repeated),
    sort(Repeated, Pairs),
    group_pairs_by_key(Pairs, Groups),
    forall(( member(Module-Names, Groups), may_be_unloaded(Module, Events, Own), member(Name, Names) ),
           trie_update(Own, unloaded(Module, Name), true)).

may_be_unloaded(Module, Events, Own) :-
    (   module_library(Own, Module, Path)
    ->  \+ ( member(load(library(Loaded), _, _, How, _, true), Events),
             How \== autoload,
             library_closure(Loaded, Paths),
             memberchk(Path, Paths)
           )
    ;   index_fact(Own, unsure(Module), _)
    ).

% A hook may call a predicate that another hook rewrites.
settled_doubts(Events, Own, Doubts) :-
    doubts(Events, Own, Found),
    compound_name_arguments(Table, events, Events),
    findall(Key,
            ( member(rewritten(Position, _, Rewrite), Found),
              (   Rewrite = adds(Module:Term)
              ;   Rewrite == drops,
                  arg(Position, Table, term(Term, Module, _, _, _))
              ),
              term_key(Term, Module, Key),
              \+ index_fact(Own, expanded(Key), _),
              trie_insert(Own, expanded(Key), true)
            ),
            New),
    (   New == []
    ->  Doubts = Found
    ;   settled_doubts(Events, Own, Doubts)
    ).

expanded_events(Written, Doubts, Events) :-
    findall(Position-Rewrite,
            ( member(rewritten(Position, _, Rewrite), Doubts), \+ memberchk(Rewrite, [body, unknown]) ),
            Pairs),
    keysort(Pairs, Sorted),
    expanded(Sorted, 1, Written, Events).

expanded([], _, Events, Events).
expanded([Position-Rewrite|Rewrites], Here, [Event|Written], Events) :-
    (   Position > Here
    ->  Next is Here+1,
        Events = [Event|Rest],
        expanded([Position-Rewrite|Rewrites], Next, Written, Rest)
    ;   Rewrite = adds(Module:Made)
    ->  event_place(Event, At),
        (   Made = (:- Goal)
        ->  Events = [directive(Goal, Module, At, [], unknown)|Rest]
        ;   instances(Made, Clause),
            Events = [term(Clause, Module, At, [], unknown)|Rest]
        ),
        expanded(Rewrites, Here, [Event|Written], Rest)
    ;   Event = term(Term, Module, At, Names, _)
    ->  expanded(Rewrites, Here, [term(Term, Module, At, Names, unknown)|Written], Events)
    ;   expanded(Rewrites, Here, [Event|Written], Events)
    ).

% What is read may be any term, and shares with nothing.
instances(Made, Clause) :-
    term_variables(Made, Unknown),
    (   Unknown == []
    ->  Clause = Made
    ;   Made = (Head :- Body)
    ->  Clause = (Head :- read(Unknown), Body)
    ;   Clause = (Made :- read(Unknown))
    ).

event_place(term(_, _, At, _, _), At).
event_place(text(_, _, At), At).

% Each hook is reported once, at the first term that it may rewrite.
doubt_warning(Doubts, _, warning(At, incomplete, Text)) :-
    member(program(At, Text), Doubts).
doubt_warning(Doubts, Events, warning(At, incomplete, Text)) :-
    findall(Place-(Position-Kind),
            ( member(rewritten(Position, Hook, Rewrite), Doubts),
              memberchk(Rewrite, [body, unknown]),
              hook_at(Hook, Place),
              hook_kind(Hook, Kind)
            ),
            Pairs),
    sort(1, @<, Pairs, Firsts),
    member(at(File, Line)-(Position-Kind), Firsts),
    nth1(Position, Events, Event),
    event_place(Event, At),
    ( Event = text(Mark, _, _), atom(Mark) -> What = Mark ; What = this ),
    format(string(Text), "the ~w clause at ~w:~d may rewrite ~w, and is not run",
           [Kind, File, Line, What]).

program_warning(Events, Own, warning(At, incomplete, "the tests that this runs are not analysed")) :-
    ( memberchk(unit(_, _), Events) -> true ; index_fact(Own, mentions(loads_tests), _) ),
    index_facts(Own, mentions(runs_tests), Mentions),
    member(mention(_, _, _, At), Mentions).
program_warning(Events, Own, warning(at(File, 1), note, "the file has no clauses")) :-
    index_facts(Own, files, Files),
    member(file(File, _, _, source(_)), Files),
    \+ ( ( Part = File ; member(file(Part, _, _, part_of(File)), Files) ),
         memberchk(term(_, _, at(Part, _), _, _), Events)
       ),
    \+ memberchk(unit(_, at(File, _)), Events),
    \+ memberchk(warning(at(File, _), error, _), Events).

store_files(Events, Own) :-
    findall(File, ( File = file(_, _, _, _), member(File, Events) ), Repeated),
    list_to_set(Repeated, Files),
    trie_insert(Own, files, Files),
    findall(Module, member(module(Module, _, _, _), Events), Declared),
    list_to_set(Declared, Modules),
    trie_insert(Own, modules, Modules),
    forall(member(module(Module, _, _, unknown), Events), trie_update(Own, unsure(Module), true)),
    findall(Path, member(file(_, Path, _, _), Files), Paths),
    trie_insert(Own, subject, Paths),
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
    (   { Context \== Module, callable(Body) }
    ->  [mention(qualifies, Module, Context:Body, At)]
    ;   []
    ),
    mentions(Body, Context, At).

store_mentions(Mentions, Own) :-
    exclude(is_own_call(Own), Mentions, BuiltIn),
    forall(( member(Mention, Mentions), run_time_fact(Mention, Key-Property) ),
           ( Mention = mention(_, _, _, at(File, _)), add_late(Own, Key, Property, File) )),
    forall(( member(Mention, BuiltIn), Mention = mention(opens, _, abolish(_), _),
             run_time_fact(Mention, Key-_)
           ),
           trie_update(Own, contested(Key), true)),
    findall(Kind-Mention, ( member(Mention, BuiltIn), arg(1, Mention, Kind) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    pairs_keys(Groups, Kinds),
    trie_insert(Own, mention_kinds, Kinds),
    forall(member(Kind-Group, Groups), trie_insert(Own, mentions(Kind), Group)).

is_own_call(Own, mention(_, Module, Term, _)) :-
    Term \= _:_,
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
            memberchk(own(_), Meanings),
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
