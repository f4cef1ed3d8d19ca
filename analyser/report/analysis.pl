:- module(setshare_analysis,
          [ with_sources/4,             % +Sources, +Options, -Analysis, :Goal
            with_sources/5,             % +Sources, +Options, +Own, -Analysis, :Goal
            warning_dict/2,             % +Warning, -Dict
            warning_text/2              % +Warning, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../lowering/analysis').
:- use_module('../program/project').
:- use_module('../source/files').
:- use_module(settings).
:- use_module(spelling).

/** <module> From sources and a user's options to an analysis */

:- meta_predicate with_sources(+, +, -, 0), with_sources(+, +, +, -, 0).

%!  with_sources(+Sources:list, +Options:list, -Analysis:dict, :Goal) is semidet.
%!  with_sources(+Sources:list, +Options:list, +Own:list, -Analysis:dict, :Goal) is semidet.
%
%   Reads Sources as one program, analyses it as with_analysis/4 does, and calls
%   Goal once. Options are those of settings.pl, and Own go to with_analysis/4 as they are.

with_sources(Sources, Options, Analysis, Goal) :-
    with_sources(Sources, Options, [], Analysis, Goal).

with_sources(Sources, Options, Own, Analysis, Goal) :-
    check_settings(Options),
    maplist(located, Sources, Located),
    findall(Option, reader_option(Options, Option), Reading),
    findall(Option, lowering_option(Options, Option), Lowering, Own),
    with_project(Located, Reading, Project,
                 catch(with_analysis(Project, Lowering, Analysis, Goal),
                       error(existence_error(setshare_entry, Missing), _),
                       undefined_entry(Missing, Project))).

located(Source, Located) :-
    must_be(ground, Source),
    (   Source = stream(_, _)
    ->  Located = Source
    ;   atomic(Source)
    ->  atom_string(Located, Source)
    ;   find_source(Source, '.', Located)
    ->  true
    ;   throw(error(setshare_source(Source, "no such file"), _))
    ).

reader_option(Options, path(Alias, Folder)) :-
    member(path(Alias=Folder), Options).
reader_option(Options, places(true)) :-
    memberchk(project(true), Options).

lowering_option(Options, domain(Domain)) :-
    setting_value(domain, Options, Domain).
lowering_option(Options, kernel(Kernel)) :-
    findall(Option,
            ( setting(Name, kernel, _), functor(Option, Name, 1), memberchk(Option, Options) ),
            Kernel).
lowering_option(Options, Option) :-
    member(Given, Options),
    (   Given = entry(Goal)
    ->  entry_goal(Goal, Option)
    ;   functor(Given, Name, 1),
        memberchk(Name, [assume, entries, project]),
        Option = Given
    ).

undefined_entry(Missing, Project) :-
    findall(Shown/Arity,
            ( ( Missing = (_:Typed)/_ -> true ; Missing = Typed/_ ),
              project_predicate(Project, Module:Name/Arity, _),
              similar(Typed, Name),
              ( Name/Arity == Missing -> Shown = Module:Name ; Shown = Name )
            ),
            Found),
    sort(Found, Similar),
    (   project_warning(Project, warning(at(File, Line), error, Text))
    ->  format(string(Hint), "it may be lost to ~w:~d: ~w", [File, Line, Text])
    ;   Similar == []
    ->  true
    ;   maplist(indicator_text, Similar, Spelled),
        atomic_list_concat(Spelled, ' or ', Choices),
        format(string(Hint), "did you mean ~w?", [Choices])
    ),
    throw(error(existence_error(setshare_entry, Missing), context(_, Hint))).

indicator_text(Name/Arity, Text) :-
    format(atom(Text), "~q/~d", [Name, Arity]).

%!  warning_dict(+Warning, -Dict:dict) is det.

warning_dict(warning(at(File, Line), Kind, Text),
             warning{file: File, line: Line, kind: Kind, message: Message}) :-
    text_to_string(Text, Message).

%!  warning_text(+Warning:dict, -Text:string) is det.

warning_text(Warning, Text) :-
    _{file: File, line: Line, kind: Kind, message: Message} :< Warning,
    kind_prefix(Kind, Prefix),
    format(string(Text), "~w:~w: ~w~w", [File, Line, Prefix, Message]).

kind_prefix(error, "").
kind_prefix(incomplete, "incomplete: ").
kind_prefix(note, "note: ").

:- multifile prolog:message//1, prolog:error_message//1.

prolog:message(setshare_warning(Warning)) -->
    { warning_text(Warning, Text) },
    [ '~w'-[Text] ].

prolog:error_message(existence_error(setshare_entry, Name/Arity)) -->
    [ 'the entry ~q/~d is not defined'-[Name, Arity] ].
