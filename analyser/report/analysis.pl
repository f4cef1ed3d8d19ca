:- module(setshare_analysis,
          [ analyse_source/4,           % +Source, +Options, +Points, -Analysis
            warning_text/2              % +Warning, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../engine/engine').
:- use_module('../source/clauses', [item_predicate/2]).
:- use_module('../source/files').
:- use_module('../source/read').
:- use_module(settings).
:- use_module(spelling).

/** <module> From a source to what the reports show */

%!  analyse_source(+Source, +Options, +Points:boolean, -Analysis) is det.
%
%   Analysis is analysis(Summary, Program, Predicates): the dict that
%   setshare_analyze/3 documents, the reader's program and the engine's
%   predicates. These hold every program point if Points is `true`.

analyse_source(Source, Options, Points, Analysis) :-
    check_settings(Options),
    located(Source, Located, File),
    read_program(Located, Program),
    Program = program(Module, _, _, ReaderWarnings),
    setting_value(domain, Options, Domain),
    findall(Option, kernel_option(Options, Option), Kernel),
    entry_options(Options, Module, Entries),
    catch(analyse_program(Program,
                          [domain(Domain), points(Points), kernel(Kernel)|Entries],
                          result(Complete, Widened, Time, EngineWarnings, Predicates)),
          error(existence_error(setshare_entry, Missing), _),
          undefined_entry(Missing, Program)),
    append(ReaderWarnings, EngineWarnings, Warnings),
    maplist(warning_dict, Warnings, WarningDicts),
    maplist(predicate_dict(Module), Predicates, PredicateDicts),
    Summary = analysis{file: File, domain: Domain, complete: Complete,
                       widened: Widened, time_ms: Time, warnings: WarningDicts,
                       predicates: PredicateDicts},
    Analysis = analysis(Summary, Program, Predicates).

located(Source, Located, File) :-
    must_be(ground, Source),
    (   Source = stream(_, File)
    ->  Located = Source
    ;   atomic(Source)
    ->  atom_string(File, Source),
        Located = File
    ;   find_source(Source, '.', File)
    ->  Located = File
    ;   throw(error(setshare_source(Source, "no such file"), _))
    ).

kernel_option(Options, Option) :-
    setting(Name, kernel, _),
    functor(Option, Name, 1),
    memberchk(Option, Options).

entry_options(Options, Module, EntryOptions) :-
    findall(entry(Name, Modes),
            ( member(entry(Goal), Options),
              entry_goal(Goal, entry(Qualified, Modes)),
              ( Qualified = Module:Name -> true ; Name = Qualified )
            ),
            Entries),
    (   Entries == []
    ->  EntryOptions = []
    ;   EntryOptions = [entries(Entries)]
    ).

undefined_entry(Missing, program(_, _, Items, Warnings)) :-
    findall(Name/Arity,
            ( Missing = Typed/_,
              member(Item, Items),
              item_predicate(Item, Name/Arity),
              similar(Typed, Name)
            ),
            Found),
    sort(Found, Similar),
    (   memberchk(warning(at(File, Line), error, Text), Warnings)
    ->  format(string(Hint), "it may be lost to ~w:~d: ~w", [File, Line, Text])
    ;   Similar == []
    ->  true
    ;   maplist(term_to_atom, Similar, Spelled),
        atomic_list_concat(Spelled, ' or ', Choices),
        format(string(Hint), "did you mean ~w?", [Choices])
    ),
    throw(error(existence_error(setshare_entry, Missing), context(_, Hint))).

warning_dict(warning(at(File, Line), Kind, Text),
             warning{file: File, line: Line, kind: Kind, message: Message}) :-
    text_to_string(Text, Message).

predicate_dict(Own, predicate(Qualified, Arity, Variants),
               predicate{module: Module, name: Name, arity: Arity,
                         variants: Dicts}) :-
    (   Qualified = Module:Name
    ->  true
    ;   Module:Name = Own:Qualified
    ),
    maplist(variant_dict, Variants, Dicts).

variant_dict(variant(Call, Success, _),
             variant{call: CallDict, success: SuccessDict}) :-
    pattern_dict(Call, CallDict),
    pattern_dict(Success, SuccessDict).

pattern_dict(bottom, null).
pattern_dict(pattern(Cliques, Groups, Free, Abridged),
             pattern{cliques: Cliques, groups: Groups, free: Free,
                     abridged: Abridged}).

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
