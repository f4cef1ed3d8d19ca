:- module(setshare_modules,
          [ library_index/2,            % +Path, -Index
            module_library/3,           % +Own, +Module, -Path
            is_installed/2,             % +Own, +Module
            reach_library/3,            % +Own, +Path, -Module
            module_index/3,             % +Own, +Module, -Index
            module_facts/4,             % +Own, +Module, +Key, -Values
            module_exports/3,           % +Own, +Module, -Indicators
            offered/4,                  % +Own, +Target, +How, -Indicators
            module_import/4,            % +Own, +Module, +Indicator, -Import
            metas_in_sight/4            % +Index, +Module, +Term, -Heads
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../source/header').
:- use_module('../source/library').
:- use_module('../source/loads').
:- use_module(index).

/** <module> What each module holds, exports and imports

Own is the index of the program's own files. It also remembers which libraries
the program has reached, so that no result depends on what other programs read.
*/

:- dynamic indexed/2.                   % Path, Index
:- volatile indexed/2.

%!  library_index(+Path, -Index) is det.

library_index(Path, Index) :-
    (   indexed(Path, Index)
    ->  true
    ;   with_mutex(setshare_library, index_library(Path, Index))
    ).

index_library(Path, Index) :-
    indexed(Path, Index),
    !.
index_library(Path, Index) :-
    library_events(Path, Events),
    trie_new(Index),
    index_events(Events, metas_in_sight, Index, _),
    assertz(indexed(Path, Index)).

%!  reach_library(+Own, +Path, -Module) is semidet.
%
%   The program may load the library Path, which is Module.

reach_library(Own, Path, Module) :-
    library_module(Path, Module),
    (   index_fact(Own, reached(Path), _)
    ->  true
    ;   trie_insert(Own, reached(Path), true),
        library_closure(Path, Paths),
        forall(( member(Loaded, Paths), library_module(Loaded, Name) ),
               trie_update(Own, library(Name), [Loaded]))
    ).

%!  module_library(+Own, +Module, -Path) is semidet.
%
%   Module is that of the library Path, and not one of the program's.

module_library(Own, Module, Path) :-
    \+ index_fact(Own, module(Module), _),
    (   index_fact(Own, library(Module), Known)
    ->  Known = [Path]
    ;   \+ memberchk(Module, [user, system]),
        indexed_library(Module, Path),
        reach_library(Own, Path, Module)
    ->  true
    ;   trie_update(Own, library(Module), []),
        fail
    ).

%!  is_installed(+Own, +Module) is semidet.
%
%   Module is one of SWI-Prolog's, even if it is given as a source.

is_installed(Own, Module) :-
    (   index_fact(Own, installed(Module), _)
    ->  true
    ;   module_library(Own, Module, _)
    ).

%!  module_index(+Own, +Module, -Index) is multi.
%
%   Index may hold something of Module. Own comes first.

module_index(Own, _, Own).
module_index(Own, Module, Index) :-
    module_library(Own, Module, Path),
    library_index(Path, Index).

%!  module_facts(+Own, +Module, +Key, -Values:list) is det.
%
%   Values are those of Key in all the indexes of Module.

module_facts(Own, Module, Key, Values) :-
    index_facts(Own, Key, Written),
    (   module_library(Own, Module, Path)
    ->  library_index(Path, Index),
        index_facts(Index, Key, Provided),
        append(Provided, Written, Values)
    ;   Values = Written
    ).

%!  module_exports(+Own, +Module, -Indicators:list) is det.
%
%   Indicators is the ordered set of what Module exports or re-exports.

module_exports(Own, Module, Indicators) :-
    offered(Own, module(Module), load, Indicators).

:- dynamic offers/3, interface/2.       % Path, How, Indicators; Path, Index
:- volatile offers/3, interface/2.

%!  offered(+Own, +Target, +How, -Indicators:list) is det.
%
%   Indicators is what a load of Target can import.

offered(Own, module(Module), _, Indicators) :-
    (   index_fact(Own, offers(Module), Indicators)
    ->  true
    ;   all_exports(Own, module(Module), Indicators),
        trie_insert(Own, offers(Module), Indicators)
    ).
offered(Own, library(Path), How, Indicators) :-
    (   offers(Path, How, Indicators)
    ->  true
    ;   (   How == autoload                             % it goes by the header alone
        ->  findall(Indicator,
                    ( file_header(Path, module(_, Exports, _)),
                      member(Export, Exports),
                      indicator(Export, Indicator)
                    ),
                    Indicators)
        ;   all_exports(Own, library(Path), Indicators)
        ),
        assertz(offers(Path, How, Indicators))
    ).

all_exports(Own, Target, Indicators) :-
    findall(Indicator, exports(Own, [], Target, Indicator), Repeated),
    sort(Repeated, Indicators).

exports(Own, Seen, Target, Indicator) :-
    \+ memberchk(Target, Seen),
    target_module(Target, Module),
    (   target_facts(Own, Target, module(Module), Exports),
        member(Indicator, Exports)
    ;   target_facts(Own, Target, loads(Module), Loads),
        member(load(Other, Imports, reexport, _), Loads),
        (   is_list(Imports)                            % even what Other does not export
        ->  member(Wanted, Imports),
            renaming(Wanted, _, Indicator)
        ;   findall(Export-here, exports(Own, [Target|Seen], Other, Export), Offered),
            select_imports(Imports, Offered, Selected),
            member(Indicator-_, Selected)
        )
    ).

target_module(module(Module), Module).
target_module(library(Path), Module) :-
    library_module(Path, Module).

target_facts(Own, module(Module), Key, Values) :-
    module_facts(Own, Module, Key, Values).
target_facts(_, library(Path), Key, Values) :-
    library_interface(Path, Index),
    index_facts(Index, Key, Values).

% A library that is imported and never called needs no index of its clauses.
library_interface(Path, Index) :-
    (   interface(Path, Known)
    ->  Index = Known
    ;   library_declarations(Path, Events),
        trie_new(Index),
        index_declarations(Events, Index),
        assertz(interface(Path, Index))
    ).

%!  module_import(+Own, +Module, +Indicator, -Import) is nondet.
%
%   Import is import(From, Original, How, Taken): Module imports From:Original
%   as Indicator. How is `named`, `autoload`, or `weak` if a definition in
%   Module overrides it.

module_import(Own, Module, Indicator, import(From, Original, How, Taken)) :-
    module_index(Own, Module, Index),
    import(Own, Index, Module:Indicator, load(Target, Original, Load, Taken), Strength),
    (   Target = library(Path)
    ->  reach_library(Own, Path, From)
    ;   Target = module(From)
    ),
    ( Load == autoload -> How = autoload ; How = Strength ).

import(_, Index, Key, Load, named) :-
    index_fact(Index, named(Key), Loads),
    member(Load, Loads).
import(Own, Index, Module:Indicator, load(Target, Original, How, Taken), Strength) :-
    index_fact(Index, loads(Module), Loads),
    member(load(Target, Imports, How, Taken), Loads),
    imported_as(Imports, Indicator, Original),
    offered(Own, Target, How, Indicators),
    memberchk(Original, Indicators),
    ( Original == Indicator -> Strength = weak ; Strength = named ).

%!  metas_in_sight(+Index, +Module, +Term, -Heads:list) is det.
%
%   Heads are the meta_predicate/1 heads that the compiler knows for the goals
%   in Term. It does not see those of what has yet to be autoloaded.

metas_in_sight(Index, Module, Term, Heads) :-
    findall(Name/Arity,
            ( sub_term(Goal, Term), compound(Goal), compound_name_arity(Goal, Name, Arity) ),
            Repeated),
    sort(Repeated, Indicators),
    findall(Head,
            ( member(Name/Arity, Indicators),
              once(meta_in_sight(Index, Index, [], Module:Name/Arity, Declared)),
              Declared =.. [_|Arguments],
              Head =.. [Name|Arguments]
            ),
            Heads).

meta_in_sight(_, Index, _, Key, Head) :-
    index_facts(Index, properties(Key), Properties),
    memberchk(meta(Head), Properties).
meta_in_sight(Own, Index, Seen, Key, Head) :-
    \+ memberchk(Key, Seen),
    import(Own, Index, Key, load(Target, Original, How, _), _),
    How \== autoload,
    target_module(Target, From),
    ( Target = library(Path) -> library_interface(Path, Other) ; Other = Own ),
    meta_in_sight(Own, Other, [Key|Seen], From:Original, Head).
