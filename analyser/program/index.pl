:- module(setshare_index,
          [ index_events/4,             % +Events, :Metas, +Index, -Located
            index_declarations/2,       % +Events, +Index
            index_fact/3,               % +Index, +Key, -Value
            index_facts/3,              % +Index, +Key, -Values
            add_property/4,             % +Index, +Key, +Property, +File
            term_key/3,                 % +Term, +Module, -Key
            item_place/2,               % +Item, -At
            item_goal/2                 % +Item, -Goal
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [is_set/1, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../source/clauses').
:- use_module('../source/loads').
:- use_module(declared).

/** <module> The events of a load, grouped by predicate and by module

An index is a trie, so one entry is fetched without copying the others, and
threads can share it. Its keys and values are:

  - items(Key): the clauses and rules of a predicate, in order
  - properties(Key): what is declared of it, perhaps of one written in C
  - defined(Key): defined(Position, File, Taken), for its first clause or
    declaration. Position counts events. Taken is `true` if it certainly exists.
  - module(Module): the ordered set of Name/Arity that it exports itself
  - loads(Module): its load(Target, Imports, How, Taken), if Imports is not a
    list or How is `reexport`
  - named(Key): the load(Target, Original, How, Taken) that import it by name
  - bases(Module): its base(Base, Replaces), where it declares any
  - foreign(Module): there if it loads code written in C
*/

:- meta_predicate index_events(+, 4, +, -).

%!  index_events(+Events:list, :Metas, +Index, -Located:list) is det.
%
%   Fills the empty trie Index. Located holds item(Module, Item) and the
%   warnings about clauses, in order. call(Metas, Index, Module, Term, Heads)
%   gives the meta_predicate/1 heads that Term may use; only modules and
%   declarations are in Index then.

index_events(Events, Metas, Index, Located) :-
    index_declarations(Events, Index),
    findall(Module, member(module(Module, _, _, unknown), Events), Unsure),
    events(Events, 1, context(Metas, Index, Unsure), Facts, Located),
    keysort(Facts, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ( reads_file_again(Events) -> maplist(distinct_facts, Groups, Kept) ; Kept = Groups ),
    store_predicates(Kept, Index).

reads_file_again(Events) :-
    findall(Path-Module, member(file(_, Path, Module, _), Events), Reads),
    \+ is_set(Reads).

distinct_facts(Key-Facts, Key-Distinct) :-
    findall(Fact,
            distinct(Taken-Items, ( member(Fact, Facts), Fact = fact(_, _, Taken, Items) )),
            Distinct).

%!  index_fact(+Index, +Key, -Value) is semidet.
%!  index_facts(+Index, +Key, -Values:list) is det.

index_fact(Index, Key, Value) :-
    trie_lookup(Index, Key, Found),
    Value = Found.

index_facts(Index, Key, Values) :-
    (   trie_lookup(Index, Key, Found)
    ->  Values = Found
    ;   Values = []
    ).

%!  add_property(+Index, +Key, +Property, +File) is det.
%
%   Code in File may give the predicate Property when it runs.

add_property(Index, Key, Property, File) :-
    index_facts(Index, properties(Key), Old),
    (   member(Known, Old),
        Known =@= Property
    ->  true
    ;   sort([Property|Old], New),
        trie_update(Index, properties(Key), New)
    ),
    (   ( is_remark(Property) ; index_fact(Index, defined(Key), _) )
    ->  true
    ;   trie_insert(Index, defined(Key), defined(last, File, unknown))
    ).

%!  term_key(+Term, +Module, -Key) is nondet.
%
%   The source term Term, read in Module, is a clause of the predicate Key.

term_key(Term, Module, Key) :-
    term_items(Term, _, [], scope(Module, []), Items, []),
    member(Item, Items),
    Item \= warning(_, _, _),
    arg(1, Item, Head),
    head_key(Head, Module, Key, _).

%!  item_place(+Item, -At) is det.
%!  item_goal(+Item, -Goal) is det.
%
%   Goal is the body, after the guard if there is one.

item_place(clause(_, _, At, _), At).
item_place(rule(_, _, _, At, _), At).

item_goal(clause(_, Body, _, _), Body).
item_goal(rule(_, Guard, Body, _, _), (Guard, Body)).

%!  index_declarations(+Events:list, +Index) is det.
%
%   Fills the empty trie Index with what declarations alone give.

index_declarations(Events, Index) :-
    findall(Pair, ( member(Event, Events), module_fact(Event, Pair) ), Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Repeated),
    maplist(without_repeats, Repeated, Groups),
    forall(member(Key-Values, Groups), trie_insert(Index, Key, Values)).

without_repeats(Key-Values, Key-Kept) :-
    (   ( Key = module(_) ; Key = properties(_) )
    ->  sort(Values, Set),
        ( Set = [none|Kept] -> true ; Kept = Set )
    ;   Kept = Values
    ).

module_fact(module(Module, Exports, _, _), module(Module)-Export) :-
    ( Export = none ; listed(Exports, Term), indicator(Term, Export) ).
module_fact(load(Target, Module, Imports, How, _, Taken), Pair) :-
    (   is_list(Imports),
        member(Wanted, Imports),
        renaming(Wanted, Original, Local),
        Pair = named(Module:Local)-load(Target, Original, How, Taken)
    ;   ( is_list(Imports) -> How == reexport ; true ),
        Pair = loads(Module)-load(Target, Imports, How, Taken)
    ).
module_fact(directive(Goal, Module, _, _, Taken), Pair) :-
    (   directive_fact(Goal, Module, Taken, Pair)
    ;   declared(Goal, Module, Key-Property),
        Pair = properties(Key)-Property
    ).

directive_fact(export(Terms), Module, _, module(Module)-Export) :-
    listed(Terms, Term),
    indicator(Term, Export).
directive_fact(import(From:Term), Module, Taken,
               named(Module:Indicator)-load(module(From), Indicator, load, Taken)) :-
    atom(From),
    indicator(Term, Indicator).
directive_fact(set_module(Property), Context, Taken, bases(Module)-base(Base, Taken)) :-
    strip_module(Context:Property, Module, Plain),
    ground(Plain),
    Plain = base(Base).
directive_fact(add_import_module(Module, Base, _), _, _, bases(Module)-base(Base, unknown)) :-
    ground(Module-Base).
directive_fact(Goal, Module, _, foreign(Module)-true) :-
    \+ \+ loads_foreign_code(Goal).

loads_foreign_code(Goal) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    (   memberchk(Name, [use_foreign_library, load_foreign_library])
    ->  true
    ;   member(Argument, Arguments),
        loads_foreign_code(Argument)
    ).

% A fact is Key-fact(Position, File, Taken, Items).
events([], _, _, [], []).
events([Event|Events], Position, Context, Facts0, Located0) :-
    event(Event, Position, Context, Facts0-Located0, Facts-Located),
    Next is Position+1,
    events(Events, Next, Context, Facts, Located).

event(term(Term, Module, At, Names, Taken), Position, Context) -->
    !,
    { Context = context(Metas, Index, Unsure),
      term_items(Term, At, Names, scope(Module, call(Metas, Index, Module)), Items, [])
    },
    foldl(item(Module, Position, Taken, Unsure), Items).
event(directive(Goal, Module, at(File, _), _, Taken), Position, context(_, _, Unsure),
      Facts0-Located, Facts-Located) :-
    !,
    findall(Key-fact(Position, File, Exists, []),
            ( declared(Goal, Module, Key-Property),
              \+ is_remark(Property),
              Key = Owner:_,
              ( Property == asserted -> Exists = unknown ; felt(Owner, Module, Unsure, Taken, Exists) )
            ),
            Facts0, Facts).
event(_, _, _) -->
    [].

% These define nothing: the predicate may be foreign.
is_remark(meta(_)).
is_remark(public).
is_remark(transparent).
is_remark(table(_, _)).

item(_, _, _, _, Warning, Facts-[Warning|Located], Facts-Located) :-
    Warning = warning(_, _, _),
    !.
item(Source, Position, Taken0, Unsure, Read,
     [(Module:Name/Arity)-fact(Position, File, Taken, [Item])|Facts]-[item(Module, Item)|Located],
     Facts-Located) :-
    in_own_module(Read, Source, Module, Item),
    arg(1, Item, Head),
    functor(Head, Name, Arity),
    item_place(Item, at(File, _)),
    felt(Module, Source, Unsure, Taken0, Taken).

% Source may never be loaded.
felt(Module, Source, Unsure, Taken0, Taken) :-
    (   Module \== Source,
        memberchk(Source, Unsure)
    ->  Taken = unknown
    ;   Taken = Taken0
    ).

in_own_module(clause(Module:Head, Body0, At, Names), Source, Module,
              clause(Head, Body, At, Names)) :-
    !,
    running_in(Body0, Source, Module, Body).
in_own_module(rule(Module:Head, Guard0, Body0, At, Names), Source, Module,
              rule(Head, Guard, Body, At, Names)) :-
    !,
    running_in(Guard0, Source, Module, Guard),
    running_in(Body0, Source, Module, Body).
in_own_module(Item, Module, Module, Item).

running_in(Goal0, Source, Module, Goal) :-
    strip_module(Source:Goal0, Context, Plain),
    (   ( Context == Module ; Plain == true )
    ->  Goal = Plain
    ;   Goal = Context:Plain
    ).

store_predicates([], _).
store_predicates([Key-Facts|Groups], Index) :-
    Facts = [fact(Position, File, _, _)|_],
    ( memberchk(fact(_, _, true, _), Facts) -> Taken = true ; Taken = unknown ),
    trie_insert(Index, defined(Key), defined(Position, File, Taken)),
    fact_items(Facts, Items),
    ( Items == [] -> true ; trie_insert(Index, items(Key), Items) ),
    store_predicates(Groups, Index).

fact_items([], []).
fact_items([fact(_, _, _, Own)|Facts], Items0) :-
    ( Own = [Item] -> Items0 = [Item|Items] ; Items0 = Items ),
    fact_items(Facts, Items).
