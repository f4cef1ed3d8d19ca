:- module(setshare_modules,
          [ library_index/2,            % +Path, -Index
            module_library/3,           % +Own, +Module, -Path
            reach_library/3,            % +Own, +Path, -Module
            module_index/3,             % +Own, +Module, -Index
            module_facts/4,             % +Own, +Module, +Key, -Values
            module_export/3,            % +Own, +Module, ?Indicator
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

%!  module_export(+Own, +Module, ?Indicator) is nondet.
%
%   Module exports or re-exports Indicator, perhaps in several ways.

module_export(Own, Module, Indicator) :-
    exports(Own, [], module(Module), load, Indicator).

% The autoloader goes by the header alone.
exports(_, _, library(Path), autoload, Indicator) :-
    !,
    file_header(Path, module(_, Exports)),
    member(Export, Exports),
    indicator(Export, Indicator).
exports(Own, Seen, Target, _, Indicator) :-
    target_module(Own, Target, Module),
    \+ memberchk(Module, Seen),
    (   target_facts(Own, Target, module(Module), Exports),
        ( ground(Indicator) -> memberchk(Indicator, Exports) ; member(Indicator, Exports) )
    ;   target_facts(Own, Target, loads(Module), Loads),
        member(load(Other, Imports, reexport, _), Loads),
        findall(Export-here, exports(Own, [Module|Seen], Other, load, Export), Offered),
        select_imports(Imports, Offered, Selected),
        member(Indicator-_, Selected)
    ).

target_module(_, module(Module), Module).
target_module(Own, library(Path), Module) :-
    reach_library(Own, Path, Module).

target_facts(Own, module(Module), Key, Values) :-
    module_facts(Own, Module, Key, Values).
target_facts(_, library(Path), Key, Values) :-
    library_interface(Path, Facts),
    ( memberchk(Key-Found, Facts) -> Values = Found ; Values = [] ).

:- dynamic interface/2.                 % Path, Facts
:- volatile interface/2.

% A library that is imported and never called needs no index.
library_interface(Path, Facts) :-
    (   interface(Path, Known)
    ->  Facts = Known
    ;   library_declarations(Path, Events),
        module_groups(Events, Facts),
        assertz(interface(Path, Facts))
    ).

%!  module_import(+Own, +Module, +Indicator, -Import) is nondet.
%
%   Import is import(From, Original, How, Taken): Module imports From:Original
%   as Indicator. How is `named`, `autoload`, or `weak` if a definition in
%   Module overrides it.

module_import(Own, Module, Indicator, import(From, Original, How, Taken)) :-
    module_facts(Own, Module, loads(Module), Loads),
    member(load(Target, Imports, Load, Taken), Loads),
    imported_as(Imports, Indicator, Original, Named),
    (   Named == true
    ->  true
    ;   once(exports(Own, [], Target, Load, Original))
    ),
    target_module(Own, Target, From),
    (   Load == autoload
    ->  How = autoload
    ;   ( Named == true ; Original \== Indicator )
    ->  How = named
    ;   How = weak
    ).

%!  metas_in_sight(+Index, +Module, +Term, -Heads:list) is det.
%
%   Heads are the meta_predicate/1 heads that the compiler knows for the goals
%   in Term. It does not see those of what has yet to be autoloaded.

metas_in_sight(Index, Module, Term, Heads) :-
    findall(Name/Arity,
            ( sub_term(Goal, Term), compound(Goal), compound_name_arity(Goal, Name, Arity) ),
            Repeated),
    sort(Repeated, Indicators),
    index_facts(Index, loads(Module), Loads),
    findall(Head,
            ( member(Name/Arity, Indicators),
              once(meta_in_sight(Index, Module, Loads, Name/Arity, Declared)),
              Declared =.. [_|Arguments],
              Head =.. [Name|Arguments]
            ),
            Heads).

meta_in_sight(Index, Module, _, Indicator, Head) :-
    index_facts(Index, properties(Module:Indicator), Properties),
    memberchk(meta(Head), Properties).
meta_in_sight(Index, _, Loads, Indicator, Head) :-
    member(load(Target, Imports, How, _), Loads),
    How \== autoload,
    imported_as(Imports, Indicator, Original, _),
    (   Target = module(From)
    ->  index_facts(Index, module(From), Exports),
        index_facts(Index, properties(From:Original), Properties)
    ;   Target = library(Path),
        library_module(Path, From),
        library_interface(Path, Facts),
        memberchk(module(From)-Exports, Facts),
        memberchk(properties(From:Original)-Properties, Facts)
    ),
    memberchk(Original, Exports),
    memberchk(meta(Head), Properties).
