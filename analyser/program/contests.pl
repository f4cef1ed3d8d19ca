:- module(setshare_contests,
          [ contests/5,                 % +Event, +Position, +Numbered, +Own, -Key
            is_bound_early/4,           % +Own, +Key, +Position, +Numbered
            faulty_import/6             % +Event, +Position, +Numbered, +Own, -At, -Indicator
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../source/library', [autoload_library/2]).
:- use_module('../source/loads').
:- use_module(declared, [is_reserved/2]).
:- use_module(index).
:- use_module(modules).

/** <module> The declarations after which a call may get past a definition

SWI-Prolog binds a name in a module for good, as soon as it must know what the
name means. What the module defines or imports later may then be refused.

Numbered holds Position-Event for the files, the loads and the ends of files.
*/

%!  contests(+Event, +Position, +Numbered:list(pair), +Own, -Key) is nondet.
%
%   Event, at Position, is such a declaration for Key.

contests(directive(require(Specs), Module, _, _, _), _, _, _, Module:Indicator) :-
    listed(Specs, Spec),
    indicator(Spec, Indicator).
% If the export is skipped, an importer gets what the name means without the definition.
contests(directive(export(Specs), Module, _, _, unknown), _, _, _, Module:Indicator) :-
    listed(Specs, Spec),
    indicator(Spec, Indicator).
contests(load(Target, Module, Imports, reexport, _, unknown), _, _, Own, Module:Indicator) :-
    imported(Own, Target, Imports, Indicator).
% A module's declaration wipes what other files have given it, and its end binds its exports.
contests(module(Module, _, at(File, _), _), Position, Numbered, Own, Module:Indicator) :-
    trie_gen(Own, defined(Module:Indicator), defined(First, Where, _)),
    (   First @< Position
    ->  true
    ;   Where \== File,
        index_facts(Own, module(Module), Exports),
        memberchk(Indicator, Exports),
        \+ memberchk(_-file(Where, _, Module, _), Numbered)
    ).
contests(module(Module, _, _, _), Position, Numbered, Own, Module:Indicator) :-
    member(Before-load(Target, Module, Imports, _, _, _), Numbered),
    Before < Position,
    imported(Own, Target, Imports, Indicator).
% An undefined export is looked up in the bases, which binds it there.
contests(module(Module, _, _, _), _, _, Own, Base:Indicator) :-
    index_facts(Own, bases(Module), Bases),
    member(base(Base, _), Bases),
    index_facts(Own, module(Module), Exports),
    member(Indicator, Exports),
    \+ index_fact(Own, defined(Module:Indicator), _).
% An import binds what has yet to be defined, as it is in a cycle.
contests(load(module(From), Into, Imports, _, _, _), Position, Numbered, Own, Module:Indicator) :-
    is_being_loaded(From, Position, Numbered),
    (   is_list(Imports),
        Module = From,
        member(Wanted, Imports),
        renaming(Wanted, Indicator, _)
    ;   member(Module, [From, Into]),
        module_exports(Own, Module, Exports),
        member(Indicator, Exports)
    ),
    is_undefined_at(Own, Module:Indicator, Position).
% A definition may not take the place of what is to be autoloaded.
contests(load(module(_), Module, Imports, autoload, _, _), _, _, Own, Module:Indicator) :-
    is_list(Imports),
    member(Wanted, Imports),
    renaming(Wanted, _, Indicator),
    index_fact(Own, defined(Module:Indicator), _).
contests(directive(import(From:Spec), _, _, _, _), Position, _, Own, From:Indicator) :-
    atom(From),
    indicator(Spec, Indicator),
    is_undefined_at(Own, From:Indicator, Position).

%!  is_bound_early(+Own, +Key, +Position, +Numbered:list(pair)) is semidet.
%
%   A call to Key at Position comes before the program defines or imports it.

is_bound_early(Own, Key, Position, Numbered) :-
    (   index_fact(Own, defined(Key), defined(First, _, _))
    ->  First @> Position
    ;   Key = Module:Indicator,
        autoload_library(Indicator, _),
        \+ module_library(Own, Module, _),
        member(Later-load(Target, Module, Imports, _, _, _), Numbered),
        Later > Position,
        imported(Own, Target, Imports, Indicator)
    ->  true
    ).

imported(Own, Target, Imports, Indicator) :-
    (   is_list(Imports)
    ->  member(Wanted, Imports),
        renaming(Wanted, _, Indicator)
    ;   offered(Own, Target, load, Offered),
        member(Indicator, Offered)
    ).

%!  faulty_import(+Event, +Position, +Numbered:list(pair), +Own, -At, -Indicator) is nondet.
%
%   Event asks a module for a predicate that it does not have. SWI-Prolog then gives
%   up an import with exceptions, or links the name to whichever module defines it next.

faulty_import(load(Target, _, Imports, How, At, _), Position, Numbered, Own, At, Indicator) :-
    (   subsumes_term(except(_), Imports)
    ->  Imports = except(Exceptions),
        (   Target = module(From),
            is_being_loaded(From, Position, Numbered)
        ->  index_facts(Own, module(From), Offered)
        ;   offered(Own, Target, How, Offered)
        ),
        listed(Exceptions, Exception),
        renaming(Exception, Indicator, _),
        \+ ( memberchk(Indicator, Offered), is_there(Own, Target, Indicator) )
    ;   is_list(Imports),
        Target = module(From),
        member(Wanted, Imports),
        renaming(Wanted, Indicator, _),
        is_defined_elsewhere(Own, From, Indicator)
    ).
faulty_import(directive(import(From:Spec), _, At, _, _), _, _, Own, At, Indicator) :-
    atom(From),
    \+ module_library(Own, From, _),
    indicator(Spec, Indicator),
    is_defined_elsewhere(Own, From, Indicator).

is_there(_, library(_), _).
is_there(Own, module(Module), Indicator) :-
    Indicator = Name/Arity,
    \+ is_reserved(Name, Arity),
    (   index_fact(Own, defined(Module:Indicator), _)
    ;   index_fact(Own, foreign(Module), _)
    ;   module_import(Own, Module, Indicator, _)
    ).

is_defined_elsewhere(Own, Module, Indicator) :-
    \+ index_fact(Own, defined(Module:Indicator), _),
    module_exports(Own, Module, Exports),
    \+ memberchk(Indicator, Exports),
    once(trie_gen(Own, defined(_:Indicator), _)).

is_being_loaded(Module, Position, Numbered) :-
    member(End-text(end_of_file, Module, _), Numbered),
    End > Position,
    !.

is_undefined_at(Own, Key, Position) :-
    \+ ( index_fact(Own, defined(Key), defined(First, _, _)), First @< Position ).
