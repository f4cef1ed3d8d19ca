:- module(setshare_library,
          [ library_module/2,           % +Path, -Module
            library_events/2,           % +Path, -Events
            library_declarations/2,     % +Path, -Events
            library_closure/2,          % +Path, -Paths
            library_hook/2,             % +Path, -Hook
            library_operators/3,        % +Path, -Exported, -Global
            autoload_library/2,         % +Indicator, -Path
            indexed_library/2           % +Module, -Path
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2]).
:- use_module(files).
:- use_module(header).
:- use_module(hooks).
:- use_module(load).
:- use_module(loads).

/** <module> SWI-Prolog's own library, each file read once in a process */

:- dynamic
    outline/5,                          % Path, Module, Exported, Global, Loads
    hook/2,                             % Path, Hook
    events/3,                           % Path, Declarations, All (both recorded)
    closure/2,                          % Path, Paths
    autoloads/3.                        % Name, Arity, Paths
:- volatile outline/5, hook/2, events/3, closure/2, autoloads/3.
:- thread_local being_read/1.

%!  library_module(+Path, -Module) is semidet.
%
%   Fails if the file is not a module.

library_module(Path, Module) :-
    read_once(Path),
    outline(Path, module(Module), _, _, _).

%!  library_events(+Path, -Events:list) is det.
%!  library_declarations(+Path, -Events:list) is det.
%
%   Events are as for load_source/5. The declarations leave out the clauses.

library_events(Path, Events) :-
    read_once(Path),
    events(Path, _, Record),
    instance(Record, Events).

library_declarations(Path, Events) :-
    read_once(Path),
    events(Path, Record, _),
    instance(Record, Events).

%!  library_hook(+Path, -Hook) is nondet.
%
%   The file defines Hook; see event_hook/2.

library_hook(Path, Hook) :-
    read_once(Path),
    hook(Path, Hook).

%!  library_closure(+Path, -Paths:list) is det.
%
%   Paths are the libraries that loading Path loads, itself included.

library_closure(Path, Paths) :-
    (   closure(Path, Known)
    ->  Paths = Known
    ;   reach([Path], [], Paths),
        assertz(closure(Path, Paths))
    ).

reach([], Paths, Paths).
reach([Path|Queue0], Seen, Paths) :-
    (   memberchk(Path, Seen)
    ->  reach(Queue0, Seen, Paths)
    ;   read_once(Path),
        findall(Next, ( outline(Path, _, _, _, Loads), member(Next, Loads) ), Queue, Queue0),
        reach(Queue, [Path|Seen], Paths)
    ).

%!  library_operators(+Path, -Exported:list, -Global:list) is semidet.
%
%   The operators that the module exports, and those that loading it declares in `user`.

library_operators(Path, Exported, Global) :-
    read_once(Path),
    outline(Path, module(_), Exported, _, _),
    library_closure(Path, Paths),
    findall(Operator,
            ( member(Loaded, Paths), outline(Loaded, _, _, Own, _), member(Operator, Own) ),
            Global).

% One library does not see the operators of `user`. In a cycle, it sees those of the header.
exported_operators(Path, Exported, []) :-
    (   being_read(Path)
    ->  file_header(Path, module(_, Exports, _)),
        findall(Operator, ( Operator = op(_, _, _), member(Operator, Exports) ), Exported)
    ;   read_once(Path),
        outline(Path, module(_), Exported, _, _)
    ).

read_once(Path) :-
    (   outline(Path, _, _, _, _)
    ->  true
    ;   with_mutex(setshare_library, read_library(Path))
    ).

read_library(Path) :-
    outline(Path, _, _, _, _),
    !.
read_library(Path) :-
    setup_call_cleanup(
        asserta(being_read(Path)),
        catch(load_library(Path, exported_operators, Events),
              error(setshare_source(_, _), _),
              Events = []),
        retractall(being_read(Path))),
    (   Events = [file(_, _, Module, _)|_],
        memberchk(module(Module, _, _, _), Events)
    ->  Header = module(Module)
    ;   Header = none
    ),
    findall(Operator, exported_operator(Events, Operator), Exported),
    findall(Operator,
            ( Operator = op(_, _, _),
              member(directive(Operator, Owner, _, _, _), Events),
              memberchk(Owner, [user, system])
            ),
            Global),
    findall(Other,
            ( member(load(library(Other), _, _, How, _, _), Events), How \== autoload ),
            Loads),
    forall(( member(Event, Events), event_hook(Event, Hook) ), assertz(hook(Path, Hook))),
    exclude(is_term, Events, Declarations),
    recordz(setshare_library, Declarations, Few),
    recordz(setshare_library, Events, All),
    assertz(events(Path, Few, All)),
    assertz(outline(Path, Header, Exported, Global, Loads)).

is_term(term(_, _, _, _, _)).
is_term(text(_, _, _)).
is_term(assumes(_, _)).

exported_operator(Events, Operator) :-
    Operator = op(_, _, _),
    member(Event, Events),
    (   Event = module(_, Operators, _, _)
    ;   Event = load(library(Path), _, Imports, reexport, _, _),
        exported_operators(Path, Offered, _),
        select_imports(Imports, Offered, Operators)
    ),
    member(Operator, Operators).

%!  autoload_library(+Indicator, -Path) is semidet.
%
%   SWI-Prolog would autoload Name/Arity from Path. Nothing is loaded.

autoload_library(Name/Arity, Path) :-
    (   autoloads(Name, Arity, Known)
    ->  true
    ;   findall(Found, once(in_index(Name, Arity, Found)), Known),
        assertz(autoloads(Name, Arity, Known))
    ),
    Known = [Path].

in_index(Name, Arity, Path) :-
    atom(Name),
    '$in_library'(Name, Arity, Spec),
    find_source(Spec, '.', Path),
    is_swi_library(Path).

%!  indexed_library(+Module, -Path) is semidet.
%
%   The autoloader's index has the library Path for Module.

indexed_library(Module, Path) :-
    ignore(autoload_library(append/3, _)),              % reads the index
    '$autoload':library_index(_, Module, Spec),
    find_source(Spec, '.', Path),
    is_swi_library(Path),
    !.
