:- module(setshare_project,
          [ with_project/4,             % +Sources, +Options, -Project, :Goal
            project_file/4,             % +Project, ?File, ?Module, ?Role
            project_text/3,             % +Project, +File, -Text
            project_warning/2,          % +Project, -Warning
            project_predicate/3,        % +Project, ?Key, -File
            project_export/3,           % +Project, ?Module, ?Indicator
            project_directive/5,        % +Project, -Module, -Goal, -At, -Names
            project_item/3,             % +Project, -Module, -Item
            project_mention/5,          % +Project, ?Kind, -Module, -Term, -At
            meanings/5,                 % +Project, +Module, +Name, +Arity, -Meanings
            meaning_meta/3,             % +Project, +Meaning, -Head
            predicate_properties/3,     % +Project, +Key, -Properties
            definition/4,               % +Project, +Key, -Items, -Properties
            item_places/3,              % +Project, +Item, -Place
            documented_modes/3          % +Project, +Key, -Modes
          ]).
:- reexport(places, [argument_place/3]).
:- use_module(library(error), [existence_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../source/files', [per_file/3]).
:- use_module('../source/sources').
:- use_module('../source/text', [source_text/3]).
:- use_module(build).
:- use_module(index).
:- use_module(meanings).
:- use_module(modes).
:- use_module(modules).
:- use_module(places, [aligned_place/3]).
:- use_module(untrusted).

/** <module> A program of many files, read without running any of it

A Key is Module:Name/Arity, At is at(File, Line), and Names is a list of
Name=Variable. An Item is clause(Head, Body, At, Names) or, for `=>`,
rule(Head, Guard, Body, At, Names). Head has no module. Body and Guard have one
only if they run in another than the predicate's. Grammar rules and calls on
dicts are translated.

Items hold both branches of a condition that cannot be decided, so no clause
may be assumed to cut off the clauses after it. Where a hook or a quasi-quotation
makes a term that is not known, the item gets it from read/1 or read_string/3.
See docs/reading.md for what is followed, and what gives a warning.

A Project is a small handle, for the thread that made it.
*/

:- meta_predicate with_project(+, +, -, 0).

%!  with_project(+Sources:list, +Options:list, -Project, :Goal) is semidet.
%
%   Reads Sources, each a file name or stream(Stream, Name), and all that they
%   load, and calls Goal once. A source that another file loads or includes is
%   not read alone. The option path(Alias, Folder) is as `swipl -p`, and
%   places(true) keeps what item_places/3 needs.
%
%   @error setshare_source(Name, Cause) if a source holds no text to read.

with_project(Sources, Options, project(Own), Goal) :-
    setup_call_cleanup(trie_new(Own),
                       ( \+ \+ read_project(Sources, Options, Own), once(Goal) ),
                       trie_destroy(Own)).

read_project(Sources, Options, Own) :-
    sources_events(Sources, Options, Events, Texts),
    forall(member(File-Text, Texts), trie_update(Own, text(File), Text)),
    build_project(Events, Own),
    ( memberchk(places(true), Options) -> trie_insert(Own, has_places, true) ; true ).

stored(project(Own), Key, Value) :-
    index_facts(Own, Key, Values),
    member(Value, Values).

%!  project_file(+Project, ?File, ?Module, ?Role) is nondet.
%
%   The program's own files, in load order. Role is source(N), for the Nth
%   source; `loaded`, for any other module; or part_of(Outer), for a file whose
%   text is spliced into the source or module Outer, even if it is a source too.

project_file(Project, File, Module, Role) :-
    stored(Project, files, file(File, _, Module, Role)).

%!  project_text(+Project, +File, -Text:string) is det.
%
%   Text is that of one of the program's files, or empty if it can no longer be read.

project_text(Project, File, Text) :-
    Project = project(Own),
    (   index_fact(Own, text(File), Kept)
    ->  Text = Kept
    ;   ( stored(Project, files, file(File, Path, _, _)) -> true ; Path = File ),
        catch(source_text(Path, Text, _), error(setshare_source(_, _), _), Text = "")
    ).

%!  project_warning(+Project, -Warning) is nondet.
%
%   Warning is warning(At, Kind, Text). Kind is `error` (some text could not
%   be read), `incomplete` (the program may differ from its items) or `note`.

project_warning(Project, Warning) :-
    stored(Project, warnings, Warning).

%!  project_predicate(+Project, ?Key, -File) is nondet.
%
%   The program's own predicates, in source order. File holds the first clause
%   or declaration.

project_predicate(Project, Key, File) :-
    Project = project(Own),
    (   ground(Key)
    ->  true
    ;   stored(Project, predicates, Key)
    ),
    index_fact(Own, defined(Key), defined(_, File, _)).

%!  project_export(+Project, ?Module, ?Indicator) is nondet.
%
%   One of the program's modules exports, or re-exports, Name/Arity.

project_export(Project, Module, Indicator) :-
    Project = project(Own),
    stored(Project, modules, Module),
    module_exports(Own, Module, Indicators),
    member(Indicator, Indicators).

%!  project_directive(+Project, -Module, -Goal, -At, -Names:list) is nondet.
%
%   The directives, in order, with an op/3 for each operator that Module gets.
%   The loads and flags that the reader has followed are left out, and the
%   conditions of `:- if` that it has not are among them.

project_directive(Project, Module, Goal, At, Names) :-
    stored(Project, directives, directive(Goal, Module, At, Names)).

%!  project_item(+Project, -Module, -Item) is nondet.
%
%   The program's own clauses and rules, predicate by predicate.

project_item(Project, Module, Item) :-
    Key = Module:_,
    stored(Project, predicates, Key),
    stored(Project, items(Key), Item).

%!  project_mention(+Project, ?Kind, -Module, -Term, -At) is nondet.
%
%   Term is one of mentions//3, and not a call to a predicate of the program.

project_mention(Project, Kind, Module, Term, At) :-
    stored(Project, mention_kinds, Kind),
    stored(Project, mentions(Kind), mention(Kind, Module, Term, At)).

%!  meanings(+Project, +Module, +Name, +Arity, -Meanings:list) is det.
%
%   A call to Name/Arity in Module runs one of Meanings: own(Key), library(Key)
%   or system(Name/Arity), whose name may differ after a renaming import. If nothing
%   is in sight, Meanings is `[undefined]`: the predicate may still be written in C,
%   or be one of SWI-Prolog's hooks, such as user:file_search_path/2.

meanings(project(Own), Module, Name, Arity, Meanings) :-
    Key = meanings(Module, Name, Arity),
    (   index_fact(Own, Key, Known)
    ->  true
    ;   resolve(Own, Module, Name/Arity, Known),
        trie_insert(Own, Key, Known)
    ),
    Meanings = Known.

%!  meaning_meta(+Project, +Meaning, -Head) is semidet.
%
%   Head is the meta_predicate/1 declaration of one of meanings/5.

meaning_meta(project(Own), Meaning, Head) :-
    once(meta_head(Own, Meaning, Head)).

%!  predicate_properties(+Project, +Key, -Properties:list) is det.
%
%   Those of definition/4, without the cost of the items.

predicate_properties(project(Own), Key, Properties) :-
    Key = Module:_,
    module_facts(Own, Module, properties(Key), Declared),
    findall(Property, implied(Own, Key, Property), Implied),
    append(Implied, Declared, Repeated),
    sort(Repeated, Properties).

%!  definition(+Project, +Key, -Items:list, -Properties:list) is semidet.
%
%   Key is a predicate of the program, or one of a library that is written in
%   Prolog. Items come from the program's files and from the library of Key's
%   module; other libraries may add to a multifile predicate. A property is
%
%     - dynamic, multifile, public, transparent or exported, as declared;
%     - meta(Head) or table(Head, Options), as declared;
%     - asserted: the program's text adds clauses to it, or opens it, at run time;
%     - asserted(Head, Body, Module, At): one such clause that has a body;
%     - untrusted: it is a library's, and Items may not be what runs.

definition(project(Own), Key, Items, Properties) :-
    Key = Module:_,
    once(( module_index(Own, Module, Index), index_fact(Index, defined(Key), _) )),
    module_facts(Own, Module, items(Key), Written),
    with_optimised_form(Key, Written, Items),
    predicate_properties(project(Own), Key, Properties).

% Under the flag optimise, these calls are compiled to `true`.
with_optimised_form(Key, Written, Items) :-
    (   Key = prolog_debug:Name/Arity,
        memberchk(Name/Arity, [debug/3, assertion/1]),
        Written = [First|_]
    ->  functor(Head, Name, Arity),
        item_place(First, At),
        append(Written, [clause(Head, true, At, [])], Items)
    ;   Items = Written
    ).

implied(Own, Module:Indicator, exported) :-
    module_facts(Own, Module, module(Module), Exports),
    memberchk(Indicator, Exports).
implied(Own, Key, untrusted) :-
    Key = Module:_,
    module_library(Own, Module, Path),
    is_untrusted(Own, Path, Key).
% SWI-Prolog declares its own hooks, and has clauses for some.
implied(_, Module:Name/Arity, Property) :-
    memberchk(Module, [user, system, prolog]),
    atom(Name),
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, multifile),
    member(Property, [dynamic, multifile]),
    predicate_property(Module:Head, Property).

%!  item_places(+Project, +Item, -Place) is det.
%
%   Place is place(Line, Column, Arguments), in the file of Item, which is one of the
%   program's own or directive(Goal, At, Names). Columns count characters from 1.
%   Walk Place beside Item with argument_place/3: the body of a clause is its
%   second argument. A goal that a translation adds is at the next one written.
%
%   @error existence_error(setshare_places, At) without the option places(true).

item_places(project(Own), Item, Place) :-
    ( Item = directive(_, At, _) -> true ; item_place(Item, At) ),
    (   index_fact(Own, places(At), Read)
    ->  aligned_place(Item, Read, Place)
    ;   index_fact(Own, has_places, _)               % a hook made it, where no term is
    ->  At = at(_, Line),
        Place = place(Line, 1, [])
    ;   existence_error(setshare_places, At)
    ).

%!  documented_modes(+Project, +Key, -Modes:list) is det.
%
%   Modes holds mode(Arguments, Determinism, At) for each PlDoc mode line of the
%   predicate. Arguments are mode indicators, `?` where the line has none.

documented_modes(Project, Module:Name/Arity, Modes) :-
    findall(Mode,
            ( module_modes(Project, Module, Documented),
              member(Named/Arity-Mode, Documented),
              ( Named == Name -> true ; Named == Module:Name )
            ),
            Modes).

module_modes(Project, Module, Modes) :-
    Project = project(Own),
    stored(Project, files, file(File, Path, Module, _)),
    (   index_fact(Own, modes(File), Modes)
    ->  true
    ;   ( index_fact(Own, text(File), Text) -> Source = text(Text) ; Source = Path ),
        file_modes(Source, File, Modes),
        trie_insert(Own, modes(File), Modes)
    ).
module_modes(project(Own), Module, Modes) :-
    module_library(Own, Module, Path),
    per_file(library_modes, Path, Modes).

library_modes(Path, Modes) :-
    file_modes(Path, Path, Modes).
