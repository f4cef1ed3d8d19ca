:- module(setshare_resolve,
          [ cached_meaning/5,           % +Scope, +Module, +Name, +Arity, -Meaning
            own_meaning/3,              % +Index, +Id, -Meaning
            tabled_effects/3,           % +Goal, +Module, -Effects
            load_iso_table/0,
            library_reading_time/1      % -Seconds
          ]).
:- use_module(library(setshare), [setshare_builtin/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../source/interface', [autoloadable/3]).
:- use_module(builtins).
:- use_module(declarations, [is_reserved/2]).
:- use_module(models).
:- use_module(program).

/** <module> Which predicate a goal calls */

%!  cached_meaning(+Scope, +Module, +Name, +Arity, -Meaning) is det.
%
%   A call to Name/Arity in Module runs
%
%     - own(Id, Meta): one of the program's predicates;
%     - library(Module, Name, Meta): one of SWI-Prolog's, built in or not;
%     - effects(Goal, Effects): the same, where a table has its effects;
%     - `call`: call/N;
%     - foreign(Meta): one in another of the user's files;
%     - `undefined`: nothing in sight;
%     - `ambiguous`: one of several imports;
%     - either(Meaning1, Meaning2).
%
%   Meta is a meta_predicate/1 head, or `none`.

cached_meaning(scope(Index, Cache, _), Module, Name, Arity, Meaning) :-
    Key = key(Name, Arity, Module),
    (   trie_lookup(Cache, Key, Meaning)
    ->  true
    ;   (   Name == call,
            Arity > 0
        ->  Meaning = call
        ;   meaning(Index, Module, Name, Arity, General),
            shortcut(General, Name, Arity, Meaning)
        ),
        trie_insert(Cache, Key, Meaning)
    ).

% Most goals are in a table of effects, and need not be looked up again.
shortcut(General, Name, Arity, Meaning) :-
    (   General = library(Module, Name, _),
        Arity > 0,
        functor(Goal, Name, Arity),
        \+ model(Goal, Module, _),
        tabled_effects(Goal, Module, Effects)
    ->  Meaning = effects(Goal, Effects)
    ;   Meaning = General
    ).

%!  tabled_effects(+Goal, +Module, -Effects:list) is nondet.

tabled_effects(Goal, system, Effects) :-
    iso_builtin(Goal, Effects).
tabled_effects(Goal, Module, Effects) :-
    builtin(Goal, Module, Effects).

meaning(Index, Module, Name, Arity, Meaning) :-
    (   own(Index, Module:Name/Arity, Own, Written)
    ->  (   Written == true,
            \+ is_reserved(Name, Arity)
        ->  Meaning = Own
        ;   inherited(Index, Module, Name, Arity, Other),
            either(Own, Other, Meaning)
        )
    ;   inherited(Index, Module, Name, Arity, Meaning)
    ).

%!  own_meaning(+Index, +Id, -Meaning) is det.

own_meaning(Index, Id, own(Id, Meta)) :-
    definition(Index, Id, definition(_, _, Properties)),
    (   memberchk(meta(Meta), Properties)
    ->  true
    ;   Meta = none
    ).

% A predicate that only an assert creates does not exist before that assert.
own(Index, Key, Meaning, Written) :-
    defined(Index, Key, Id),
    own_meaning(Index, Id, Meaning),
    definition(Index, Id, definition(_, Clauses, Properties)),
    (   (   Clauses \== []
        ;   memberchk(dynamic, Properties)
        ;   memberchk(multifile, Properties)
        )
    ->  Written = true
    ;   Written = false
    ).

either(Meaning, undefined, Meaning) :-
    !.
either(Meaning1, Meaning2, either(Meaning1, Meaning2)).

inherited(Index, Module, Name, Arity, Meaning) :-
    program_module(Index, Main),
    (   Module == Main,
        imported(Index, Name/Arity, Import)
    ->  import_meaning(Import, Meaning)
    ;   Module == Main
    ->  (   Main \== user,
            own(Index, user:Name/Arity, Own, _)
        ->  provided(Name, Arity, Provided),
            either(Own, Provided, Meaning)
        ;   provided(Name, Arity, Meaning)
        )
    ;   elsewhere(Index, Module, Name, Arity, Meaning)
    ).

import_meaning(ambiguous, ambiguous).
import_meaning(import(library(Module), Name, Meta), library(Module, Name, Meta)).
import_meaning(import(file(_), _, Meta), foreign(Meta)).

% Another module may define the name itself, or inherit it through `user`.
elsewhere(Index, Module, Name, Arity, Meaning) :-
    provided(Name, Arity, Provided),
    program_module(Index, Main),
    (   (   Provided = library(Module, _, _)
        ;   is_reserved(Name, Arity)
        )
    ->  Meaning = Provided
    ;   imported(Index, Name/Arity, Import),
        Import = import(library(Module), Name, _)
    ->  import_meaning(Import, Meaning)
    ;   (   imported(Index, Name/Arity, import(_, _, Meta))
        ->  true
        ;   Meta = none
        ),
        either(foreign(Meta), Provided, Unseen),
        (   (   own(Index, user:Name/Arity, Own, _)
            ;   exported(Index, Name/Arity),
                own(Index, Main:Name/Arity, Own, _)
            )
        ->  Meaning = either(Own, Unseen)
        ;   Meaning = Unseen
        )
    ).

% The tables come first, because autoloadable/3 reads the library's source.
provided(Name, Arity, Meaning) :-
    functor(Head, Name, Arity),
    (   iso_builtin(Head, _)
    ->  Meaning = library(system, Name, none)
    ;   ( builtin(Head, Module, _) ; model(Head, Module, _) )
    ->  Meaning = library(Module, Name, none)
    ;   current_predicate(system:Name/Arity),
        predicate_property(system:Head, built_in)
    ->  (   predicate_property(system:Head, meta_predicate(Meta))
        ->  true
        ;   Meta = none
        ),
        Meaning = library(system, Name, Meta)
    ;   timed(autoloadable(Name/Arity, Origin:Original/_, Meta))
    ->  import_meaning(import(Origin, Original, Meta), Meaning)
    ;   Meaning = undefined
    ).

:- thread_local reading_time/1.
:- meta_predicate timed(0).

timed(Goal) :-
    statistics(cputime, Start),
    call_cleanup(once(Goal), add_reading_time(Start)).

add_reading_time(Start) :-
    statistics(cputime, End),
    library_reading_time(Before),
    After is Before+End-Start,
    retractall(reading_time(_)),
    assertz(reading_time(After)).

%!  library_reading_time(-Seconds:float) is det.
%
%   The CPU time that this thread has spent here on reading libraries.

library_reading_time(Seconds) :-
    (   reading_time(Seconds)
    ->  true
    ;   Seconds = 0.0
    ).

% The kernel's table, over the arguments of a goal.
:- dynamic iso_builtin/2, iso_table_loaded/0.

%!  load_iso_table is det.
%
%   Must be called before anything else here.

load_iso_table :-
    with_mutex(setshare_iso_table,
               (   iso_table_loaded
               ->  true
               ;   forall(kernel_entry(Goal, Effects),
                          assertz(iso_builtin(Goal, Effects))),
                   assertz(iso_table_loaded)
               )).

kernel_entry(Goal, Effects) :-
    setshare_builtin(Name, Arity, Numbered),
    functor(Goal, Name, Arity),
    maplist(effect_over(Goal), Numbered, Effects).

effect_over(Goal, Numbered, Effect) :-
    Numbered =.. [Kind|Numbers],
    maplist(operand(Goal), Numbers, Operands),
    Effect =.. [Kind|Operands].

operand(Goal, Number, Operand) :-
    (   Number == 0
    ->  Operand = Goal
    ;   arg(Number, Goal, Operand)
    ).
