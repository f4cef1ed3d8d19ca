:- module(setshare_meanings,
          [ resolve/4,                  % +Own, +Module, +Indicator, -Meanings
            resolve_early/4,            % +Own, +Module, +Indicator, -Meanings
            module_ancestors/3,         % +Own, +Module, -Ancestors
            meta_head/3,                % +Own, +Meaning, -Head
            is_built_in/2               % +Name, +Arity
          ]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module('../source/library').
:- use_module(declared).
:- use_module(index).
:- use_module(modules).

/** <module> Which predicates a goal may call

Where the answer depends on the order of loading, or on a condition that is not
run, every candidate counts. Own holds contested(Key) for a definition that
SWI-Prolog may refuse, and bypassed(Indicator) for a name that it may compile away.
It holds unloaded(Module, Name) if the program calls into a module that it may not
have loaded: until then, that module is empty and inherits from `user`.
*/

%!  resolve(+Own, +Module, +Indicator, -Meanings:list) is det.
%
%   See meanings/5.

resolve(Own, Module, Indicator, Meanings) :-
    findall(Meaning,
            (   meaning(Own, [], Module, Indicator, Meaning)
            ;   index_fact(Own, bypassed(Indicator), _),
                provided(Own, [], Module, Indicator, Meaning)
            ;   Indicator = Name/_,
                index_fact(Own, unloaded(Module, Name), _),
                meaning(Own, [], user, Indicator, Meaning)
            ),
            Repeated),
    (   Repeated == []
    ->  Meanings = [undefined]
    ;   list_to_set(Repeated, Meanings)
    ).

%!  resolve_early(+Own, +Module, +Indicator, -Meanings:list) is det.
%
%   As resolve/4, remembered from before any definition is contested.

resolve_early(Own, Module, Name/Arity, Meanings) :-
    (   index_fact(Own, early(Name, Arity, Module), Known)
    ->  true
    ;   resolve(Own, Module, Name/Arity, Known),
        trie_insert(Own, early(Name, Arity, Module), Known)
    ),
    Meanings = Known.

meaning(Own, Seen, Module, Name/Arity, Meaning) :-
    (   is_reserved(Name, Arity)
    ->  (   index_fact(Own, defined(Module:Name/Arity), _),
            Meaning = own(Module:Name/Arity)
        ;   Meaning = system(Name/Arity)
        )
    ;   held(Own, Seen, Module, Name/Arity, Held, Settled),
        (   member(Meaning, Held)
        ;   Settled == false,
            unsettled(Own, [Module:Name/Arity|Seen], Module, Name/Arity, Held, Meaning)
        )
    ).

% Held is what Module defines or imports. Settled is true if one of them is there for certain.
held(_, Seen, Module, Indicator, [], true) :-
    memberchk(Module:Indicator, Seen),
    !.
held(Own, Seen, Module, Indicator, Held, Settled) :-
    Key = Module:Indicator,
    findall(Import, module_import(Own, Module, Indicator, Import), Imports),
    (   local(Own, Key, Local, Taken)
    ->  Held = [Local|Imported]
    ;   Taken = false,
        Held = Imported
    ),
    (   index_fact(Own, contested(Key), _)
    ->  Settled = false
    ;   Taken == true
    ->  Settled = true,
        Counted = named
    ;   member(import(Giver, Given, How, true), Imports),
        How \== autoload,
        is_supplied(Own, [Key], Giver, Given)
    ->  Settled = true
    ;   is_foreign_export(Own, Own, Module, Indicator)
    ->  Settled = true
    ;   Settled = false
    ),
    findall(Meaning,
            ( member(import(From, Original, Counted, _), Imports),
              meaning(Own, [Key|Seen], From, Original, Meaning)
            ),
            Imported).

% An import of what nobody defines leaves the name to the importer's bases.
is_supplied(Own, Seen, Module, Indicator) :-
    Key = Module:Indicator,
    \+ memberchk(Key, Seen),
    \+ index_fact(Own, contested(Key), _),
    (   local(Own, Key, _, true)
    ;   module_library(Own, Module, _)
    ;   is_foreign_export(Own, Own, Module, Indicator)
    ;   module_import(Own, Module, Indicator, import(From, Original, How, true)),
        How \== autoload,
        is_supplied(Own, [Key|Seen], From, Original)
    ),
    !.

local(Own, Key, Meaning, Taken) :-
    Key = Module:Indicator,
    (   index_fact(Own, defined(Key), defined(_, _, Taken))
    ->  Meaning = own(Key)
    ;   module_library(Own, Module, Path),
        library_index(Path, Index),
        Meaning = library(Key),
        (   index_fact(Index, defined(Key), defined(_, _, Taken))
        ->  true
        ;   is_foreign_export(Own, Index, Module, Indicator),
            Taken = true
        )
    ).

is_foreign_export(Own, Index, Module, Indicator) :-
    index_fact(Index, foreign(Module), _),
    index_fact(Index, module(Module), Exports),
    memberchk(Indicator, Exports),
    \+ module_import(Own, Module, Indicator, _).

% A definition that a base module gets late does not undo a call that went past it.
unsettled(Own, Seen, Module, Indicator, Held, Meaning) :-
    findall(Found,
            (   inherited(Own, Seen, Module, Indicator, Found)
            ;   Held == [],
                namesake(Own, Module, Indicator, Found)
            ;   \+ ( module_facts(Own, Module, named(Module:Indicator), Loads),
                     memberchk(load(library(_), _, autoload, true), Loads)
                   ),
                provided(Own, Seen, Module, Indicator, Found)
            ),
            Meanings),
    (   Meanings == [],                 % written in C, or made by an expansion
        Held == [],
        module_library(Own, Module, Path),
        library_index(Path, Index),
        once((   index_fact(Index, foreign(Module), _)
             ;   module_exports(Own, Module, Exports),
                 memberchk(Indicator, Exports)
             ;   library_hook(Path, _)
             ))
    ->  Meaning = library(Module:Indicator)
    ;   member(Meaning, Meanings)
    ).

% An export that is left undefined may be linked to whatever its importers get next.
namesake(Own, Module, Indicator, own(Other:Indicator)) :-
    index_facts(Own, module(Module), Exports),
    memberchk(Indicator, Exports),
    trie_gen(Own, defined(Other:Indicator), _).

inherited(Own, Seen, Module, Indicator, Meaning) :-
    module_bases(Own, Module, Bases),
    member(Base, Bases),
    \+ memberchk(Base:Indicator, Seen),
    held(Own, Seen, Base, Indicator, Held, _),
    (   member(Meaning, Held)
    ;   Held = [own(Base:Indicator)|_],                 % before it overrode the import
        module_import(Own, Base, Indicator, import(From, Original, weak, _)),
        meaning(Own, [Base:Indicator|Seen], From, Original, Meaning)
    ;   inherited(Own, [Base:Indicator|Seen], Base, Indicator, Meaning)
    ).

%!  module_ancestors(+Own, +Module, -Ancestors:list) is det.
%
%   Ancestors are Module and all that it may inherit from.

module_ancestors(Own, Module, Ancestors) :-
    ancestors([Module], Own, [], Ancestors).

ancestors([], _, Ancestors, Ancestors).
ancestors([Module|Queue0], Own, Seen, Ancestors) :-
    (   memberchk(Module, Seen)
    ->  ancestors(Queue0, Own, Seen, Ancestors)
    ;   module_bases(Own, Module, Bases),
        append(Bases, Queue0, Queue),
        ancestors(Queue, Own, [Module|Seen], Ancestors)
    ).

module_bases(Own, Module, Bases) :-
    module_facts(Own, Module, bases(Module), Declared),
    findall(Base,
            (   member(base(Base, _), Declared)
            ;   \+ memberchk(base(_, true), Declared),
                default_base(Own, Module, Base)
            ),
            Bases).

default_base(Own, Module, Base) :-
    Module \== system,
    (   (   Module == user
        ;   sub_atom(Module, 0, _, _, $)
        ;   is_installed(Own, Module)
        )
    ->  Base = system
    ;   Base = user
    ).

provided(Own, Seen, Module, Name/Arity, Meaning) :-
    (   (   is_built_in(Name, Arity)
        ;   sub_atom(Module, 0, _, _, $),
            current_module(Module),
            current_predicate(Module:Name/Arity)
        )
    ->  Meaning = system(Name/Arity)
    ;   autoload_library(Name/Arity, Path),
        reach_library(Own, Path, From),
        meaning(Own, Seen, From, Name/Arity, Meaning)
    ).

%!  meta_head(+Own, +Meaning, -Head) is nondet.
%
%   Head is a meta_predicate/1 declaration of Meaning.

meta_head(_, system(Name/Arity), Meta) :-
    !,
    current_predicate(system:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(system:Head, meta_predicate(Meta)).
meta_head(Own, Meaning, Meta) :-
    compound(Meaning),
    arg(1, Meaning, Key),
    Key = Module:_,
    module_facts(Own, Module, properties(Key), Properties),
    member(meta(Meta), Properties).

%!  is_built_in(+Name, +Arity) is semidet.

is_built_in(Name, Arity) :-
    (   Name == call
    ->  Arity > 0
    ;   atom(Name),
        current_predicate(system:Name/Arity),
        functor(Head, Name, Arity),
        predicate_property(system:Head, built_in)
    ).
