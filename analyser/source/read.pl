:- module(setshare_read,
          [ read_program/2              % +Source, -Program
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(alternatives).
:- use_module(clauses).
:- use_module(expansion).
:- use_module(interface).
:- use_module(loads).
:- use_module(scan).

/** <module> Read a program without running any of it

A program is program(Module, Exports, Items, Warnings).

  - Module is the module's name, or `user`.
  - Exports lists Name/Arity, or is `none` if the file is not a module.
  - Items are in source order, with those of included files and of loaded
    files that are not modules spliced in:
      - clause(Head, Body, At, Names)
      - rule(Head, Guard, Body, At, Names), for `=>`
      - directive(Goal, At, Names), with an op/3 for each operator in sight
      - import(Name/Arity, Origin:Name0/Arity, Meta, At); see module_exports/2
  - Warnings are warning(At, Kind, Text). Kind is `error` (some text could not
    be read), `incomplete` (the program may differ from Items) or `note`.

At is at(File, Line), and Names is a list of Name=Variable. Grammar rules and
calls on dicts are translated. A head is qualified only if it belongs to another
module; its body still runs in Module.

Items hold both branches of a condition that cannot be decided, so no clause
may be assumed to cut off the clauses after it.
*/

%!  read_program(+Source, -Program) is det.
%
%   Source is a file name, or stream(Stream, Name).
%
%   @error setshare_source(Name, Cause) if Source holds no text to read.

read_program(Source, program(Module, Exports, Items, Warnings)) :-
    scan_source(Source, module_operators, Scanned),
    without_test_units(Scanned, Events),
    module_declaration(Events, Module, Exports),
    events(Events, scope(Module, []), Mixed, Rest),
    expansion_warnings(Events, [], at(none, 0), Rest, []),
    separate(Mixed, Written, Warnings),
    library_alternatives(Events, Module, Written, Alternatives),
    append(Written, Alternatives, Items).

% library(plunit) compiles a unit into a module of its own.
without_test_units([], []).
without_test_units([Event|Events0], [Kept|Events]) :-
    (   Event = directive(Begin, At, _),
        functor(Begin, begin_tests, _, _),
        append(Unit, [directive(end_tests(_), _, _)|Rest], Events0)
    ->  Kept = warning(At, note, "the test unit is not analysed"),
        findall(Warning,
                ( Warning = warning(_, error, _), member(Warning, Unit) ),
                Events1, Rest)
    ;   Kept = Event,
        Events1 = Events0
    ),
    without_test_units(Events1, Events).

module_declaration(Events, Module, Exports) :-
    member(Event, Events),
    (   Event = term(_, _, _, true)
    ;   Event = module(_, _, _)
    ),
    !,
    (   Event = module(Module, _, at(File, _))
    ->  ignore(file_module(File, Module)),
        findall(Export, exported(Events, Export), Exports)
    ;   Module = user,
        Exports = none
    ).
module_declaration(_, user, none).

exported(Events, Indicator) :-
    member(Event, Events),
    (   Event = module(_, Terms, _)
    ;   Event = directive(export(Terms), _, _)
    ),
    listed(Terms, Term),
    indicator(Term, Indicator).

events([], _) -->
    [].
events([Event|Events], Scope0) -->
    event(Event, Scope0, Scope),
    events(Events, Scope).

event(term(Term, At, Names, _), Scope, Scope) -->
    term_items(Term, At, Names, Scope).
event(directive(Goal, At, Names), scope(Module, Metas0), scope(Module, Metas)) -->
    [directive(Goal, At, Names)],
    { findall(Meta, meta_declaration(Goal, Meta), Metas, Metas0) },
    (   { unseen_effect(Goal, Text) }
    ->  [warning(At, incomplete, Text)]
    ;   []
    ).
% The compiler does not see the declarations of what has yet to be autoloaded.
event(load(Path, Imports, How, At), scope(Module, Metas0), scope(Module, Metas)) -->
    { module_exports(Path, Exports),
      select_imports(Imports, Exports, Selected)
    },
    imports(Selected, At, Metas0, Loaded),
    { How == autoload -> Metas = Metas0 ; Metas = Loaded }.
event(module(Name, _, At), Scope, Scope) -->
    (   { Scope = scope(Name, _) }
    ->  []
    ;   [warning(At, incomplete, "a module must be declared once, and first")]
    ).
event(loaded_into(Module, At), Scope, Scope) -->
    (   { Scope = scope(Module, _) }
    ->  []
    ;   [warning(At, incomplete, "loading clauses into another module is not modelled")]
    ).
event(warning(At, Kind, Text), Scope, Scope) -->
    [warning(At, Kind, Text)].

imports([], _, Metas, Metas) -->
    [].
imports([Import|Imports], At, Metas0, Metas) -->
    (   { Import = Indicator-definition(Origin, Meta) }
    ->  [import(Indicator, Origin, Meta, At)],
        { Meta == none -> Metas1 = Metas0 ; Metas1 = [Meta|Metas0] }
    ;   { Metas1 = Metas0 }
    ),
    imports(Imports, At, Metas1, Metas).

% Each hook is reported once, at the first later term that it may rewrite.
expansion_warnings([], Hooks, Last) -->
    rewritten(Hooks, end_of_file, Last, _).
expansion_warnings([Event|Events], Hooks0, Last) -->
    (   { source_term(Event, Term, At) }
    ->  rewritten(Hooks0, Term, At, Hooks1),
        { defines_hook(Event, _, Hook) -> Hooks = [Hook|Hooks1] ; Hooks = Hooks1 }
    ;   { Event = load(Path, _, _, At) }
    ->  { module_hooks(Path, New),
          append(New, Hooks0, Repeated),
          sort(3, @<, Repeated, Hooks)
        }
    ;   { Hooks = Hooks0, At = Last }
    ),
    expansion_warnings(Events, Hooks, At).

source_term(term(Term, At, _, _), Term, At).
source_term(directive(Goal, At, _), (:- Goal), At).

rewritten([], _, _, []) -->
    [].
rewritten([Hook|Hooks], Term, At, Unused) -->
    (   { hook_applies(Hook, Term) }
    ->  { hook_warning(Hook, At, Warning), Unused = Unused1 },
        [Warning]
    ;   { Unused = [Hook|Unused1] }
    ),
    rewritten(Hooks, Term, At, Unused1).

separate([], [], []).
separate([Element|Mixed], Items0, Warnings0) :-
    (   Element = warning(_, _, _)
    ->  Warnings0 = [Element|Warnings],
        Items0 = Items
    ;   Items0 = [Element|Items],
        Warnings0 = Warnings
    ),
    separate(Mixed, Items, Warnings).
