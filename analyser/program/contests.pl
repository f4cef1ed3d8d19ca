:- module(setshare_contests,
          [ contests/5,                 % +Event, +Position, +Numbered, +Own, -Key
            is_being_loaded/3           % +Module, +Position, +Numbered
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../source/loads').
:- use_module(index).

/** <module> The declarations after which a call may get past a definition

SWI-Prolog binds a name in a module for good, as soon as it must know what the
name means. What the module defines or imports later may then be refused.
*/

%!  contests(+Event, +Position, +Numbered:list(pair), +Own, -Key) is nondet.
%
%   Event, at Position among the Numbered events, is such a declaration for Key.

contests(directive(require(Specs), Module, _, _, _), _, _, _, Module:Indicator) :-
    listed(Specs, Spec),
    indicator(Spec, Indicator).
% If the export is skipped, an importer gets what the name means without the definition.
contests(directive(export(Specs), Module, _, _, unknown), _, _, _, Module:Indicator) :-
    listed(Specs, Spec),
    indicator(Spec, Indicator).
% A module's declaration wipes what other files have given it, and its end binds its exports.
contests(module(Module, _, at(File, _), _), Position, Numbered, Own, Module:Indicator) :-
    trie_gen(Own, defined(Module:Indicator), defined(First, Where, _)),
    (   First @< Position
    ->  true
    ;   Where \== File,
        index_facts(Own, module(Module), Exports),
        memberchk(Indicator, Exports),
        \+ memberchk(First-term(_, Module, _, _, _), Numbered)
    ).
% So does an import, in a cycle, of what has yet to be defined.
contests(load(module(From), Into, Imports, _, _, _), Position, Numbered, Own, Module:Indicator) :-
    is_being_loaded(From, Position, Numbered),
    (   is_list(Imports),
        Module = From,
        member(Wanted, Imports),
        renaming(Wanted, Indicator, _),
        is_undefined_at(Own, From:Indicator, Position)
    ;   member(Module, [From, Into]),
        index_facts(Own, module(Module), Exports),
        member(Indicator, Exports),
        \+ index_fact(Own, defined(Module:Indicator), _)
    ).
contests(directive(import(From:Spec), _, _, _, _), Position, _, Own, From:Indicator) :-
    atom(From),
    indicator(Spec, Indicator),
    is_undefined_at(Own, From:Indicator, Position).

%!  is_being_loaded(+Module, +Position, +Numbered:list(pair)) is semidet.

is_being_loaded(Module, Position, Numbered) :-
    member(End-text(end_of_file, Module, _), Numbered),
    End > Position,
    !.

is_undefined_at(Own, Key, Position) :-
    \+ ( index_fact(Own, defined(Key), defined(First, _, _)), First @< Position ).
