:- module(setshare_interface,
          [ module_exports/2,           % +Path, -Exports
            module_operators/2,         % +Path, -Operators
            module_hooks/2,             % +Path, -Hooks
            autoloadable/3,             % +Indicator, -Origin, -Meta
            meta_declaration/2          % +Directive, -Meta
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(expansion).
:- use_module(files).
:- use_module(loads).
:- use_module(scan).

/** <module> What an imported module offers, found by reading it

Each file is summarised on its own, once per process. A summary depends on no
other summary, so import cycles and the order of files cannot change it.
*/

%!  module_exports(+Path, -Exports:list) is det.
%
%   Exports holds the module's op/3 terms and, for each predicate,
%   Name/Arity-definition(Origin:Name0/Arity, Meta). Origin is library(Module)
%   or file(Module). Meta is a meta_predicate/1 head, or `none`.

module_exports(Path, Exports) :-
    exports(Path, [], Exports).

exports(Path, Within, []) :-
    memberchk(Path, Within),
    !.
exports(Path, Within, Exports) :-
    summary(Path, summary(Own, Loads, _, _)),
    findall(Export,
            (   member(load(Other, Imports, reexport), Loads),
                imports(Other, Imports, [Path|Within], Export)
            ;   member(Declared, Own),
                resolve(Declared, Loads, [Path|Within], Export)
            ),
            Exports).

imports(Path, Imports, Within, Import) :-
    exists_file(Path),
    exports(Path, Within, Exports),
    select_imports(Imports, Exports, Selected),
    member(Import, Selected).

% A module may export what it has only imported.
resolve(Indicator-undefined(Own), Loads, Within, Indicator-Definition) :-
    !,
    (   member(load(Other, Imports, _), Loads),
        may_offer(Other, Imports, Indicator),
        imports(Other, Imports, Within, Indicator-Definition)
    ->  true
    ;   Definition = Own
    ).
resolve(Export, _, _, Export).

may_offer(Path, Imports, Indicator) :-
    (   is_list(Imports)
    ->  Named = Imports
    ;   exists_file(Path),
        module_header(Path, module(_, Named))
    ),
    select_imports(Named, [Indicator-here], [_|_]).

%!  module_operators(+Path, -Operators:list) is det.
%
%   The operators that the module exports, and global(Op) for those that
%   loading it declares in `user` or `system`.

module_operators(Path, Operators) :-
    module_exports(Path, Exports),
    loaded_with(Path, Paths),
    findall(Operator,
            (   member(Loaded, Paths),
                summary(Loaded, summary(_, _, Globals, _)),
                member(Global, Globals),
                Operator = global(Global)
            ;   Operator = op(_, _, _),
                member(Operator, Exports)
            ),
            Operators).

%!  module_hooks(+Path, -Hooks:list) is det.
%
%   The expansion hooks that loading the module turns on for other modules.
%   Those of SWI-Prolog's own library are known to expansion.pl instead.

module_hooks(Path, Hooks) :-
    loaded_with(Path, Paths),
    findall(Hook,
            (   member(Loaded, Paths),
                \+ is_swi_library(Loaded),
                summary(Loaded, summary(_, _, _, Own)),
                member(Hook, Own)
            ),
            Hooks).

loaded_with(Path, Paths) :-
    reach([Path], [], Paths).

reach([], Paths, Paths).
reach([Path|Queue0], Seen, Paths) :-
    (   ( memberchk(Path, Seen) ; \+ exists_file(Path) )
    ->  reach(Queue0, Seen, Paths)
    ;   summary(Path, summary(_, Loads, _, _)),
        findall(Next,
                ( member(load(Next, _, _), Loads), \+ is_swi_library(Next) ),
                Queue, Queue0),
        reach(Queue, [Path|Seen], Paths)
    ).

%!  autoloadable(+Indicator, -Origin, -Meta) is semidet.
%
%   SWI-Prolog would autoload Name/Arity. Origin and Meta are as in
%   module_exports/2. Nothing is loaded.

autoloadable(Name/Arity, Origin, Meta) :-
    atom(Name),
    functor(Head, Name, Arity),
    predicate_property(setshare_nothing_imported:Head, autoload(Spec)),
    find_source(Spec, '.', Path),
    module_exports(Path, Exports),
    memberchk(Name/Arity-definition(Origin, Meta), Exports),
    !.

:- set_module(setshare_nothing_imported:base(system)).

summary(Path, Summary) :-
    per_file(summarise, Path, Summary).

summarise(Path, summary(Exports, Loads, Globals, Hooks)) :-
    catch(scan_source(Path, declared_operators, Events),
          error(setshare_source(_, _), _),
          Events = []),
    (   memberchk(module(Name, Declared, _), Events)
    ->  ignore(file_module(Path, Name))
    ;   Declared = []
    ),
    (   is_swi_library(Path)
    ->  Origin = library(Name)
    ;   Origin = file(Name)
    ),
    findall(Goal, member(directive(Goal, _, _), Events), Goals),
    findall(Export, export_directive(Goals, Export), Late),
    append(Declared, Late, Named),
    own_exports(Named, Origin, Goals, Events, Exports),
    findall(load(Other, Imports, How),
            member(load(Other, Imports, How, _), Events),
            Loads),
    findall(Op, ( member(Op, Goals), is_global_operator(Op) ), Globals),
    findall(Hook, shared_hook(Events, Exports, Hook), Hooks).

% The header is enough to read another module's directives.
declared_operators(Path, Exports) :-
    module_header(Path, module(_, Declared)),
    findall(Op, ( member(Op, Declared), subsumes_term(op(_, _, _), Op) ),
            Exports).

export_directive(Goals, Export) :-
    member(export(Exports), Goals),
    listed(Exports, Export).

is_global_operator(op(_, _, Module:Names)) :-
    ground(Module:Names),
    memberchk(Module, [user, system]).

shared_hook(Events, Exports, Hook) :-
    member(Event, Events),
    defines_hook(Event, Scope, Hook),
    (   Scope = local(Indicator)
    ->  memberchk(Indicator-_, Exports)
    ;   true
    ).

own_exports(Named, Origin, Goals, Events, Exports) :-
    findall(Meta, ( member(Goal, Goals), meta_declaration(Goal, Meta) ), Metas),
    findall(Indicator,
            ( member(term(Term, _, _, _), Events), defines(Term, Indicator) ),
            Indicators),
    sort(Indicators, Defined),
    findall(Export,
            ( member(Term, Named),
              own_export(Term, Origin, Metas, Defined, Export)
            ),
            Exports).

own_export(Op, _, _, _, Op) :-
    subsumes_term(op(_, _, _), Op),
    !.
own_export(Term, Origin, Metas, Defined, Name/Arity-Export) :-
    indicator(Term, Name/Arity),
    (   member(Meta, Metas),
        functor(Meta, Name, Arity)
    ->  true
    ;   Meta = none
    ),
    Definition = definition(Origin:Name/Arity, Meta),
    (   ( Meta \== none ; memberchk(Name/Arity, Defined) )
    ->  Export = Definition
    ;   Export = undefined(Definition)
    ).

defines(Term, Indicator) :-
    callable(Term),
    (   ( Term = (Head :- _) ; Term = (Head => _) ; Term = (Head, _) )
    ->  defines(Head, Indicator)
    ;   Term = (Head --> _)
    ->  defines(Head, Name/Shown),
        indicator(Name//Shown, Indicator)
    ;   functor(Term, Name, Arity, _),
        Indicator = Name/Arity
    ).

%!  meta_declaration(+Directive, -Meta) is nondet.
%
%   Directive declares a predicate that can see its caller's module. Where it
%   does not say which arguments are goals, Meta has `:` for them.

meta_declaration(meta_predicate(Heads), Meta) :-
    listed(Heads, Meta),
    compound(Meta).
meta_declaration(html_meta(Heads), Meta) :-
    listed(Heads, Head),
    compound(Head),
    Head =.. [Name|Declared],
    findall(Argument,
            ( member(Given, Declared),
              ( Given == html -> Argument = (:) ; Argument = Given )
            ),
            Arguments),
    Meta =.. [Name|Arguments].
meta_declaration(module_transparent(Specs), Meta) :-
    listed(Specs, Spec),
    indicator(Spec, Name/Arity),
    Arity > 0,
    findall(:, between(1, Arity, _), Arguments),
    Meta =.. [Name|Arguments].
