:- module(setshare_text_report,
          [ write_text/3,               % +Summary, +Analysis, +Style
            write_heading/3,            % +Summary, +Margin, +Style
            write_predicate/4,          % +Predicate, +Own, +Margin, +Style
            predicate_name/3,           % +Own, +Predicate, -Name
            file_module/3,              % +Analysis, +File, -Module
            one_line/2                  % +File, -Shown
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../lowering/scope').
:- use_module('../program/project').
:- use_module(facts).
:- use_module(style).
:- use_module(summaries).

/** <module> The report for a person */

%!  write_text(+Summary:dict, +Analysis, +Style) is det.

write_text(Summary, Analysis, Style) :-
    write_heading(Summary, '', Style),
    get_dict(file, Summary, File),
    file_module(Analysis, File, Own),
    forall(summary_predicate(Summary, Predicate),
           ( nl, write_predicate(Predicate, Own, '', Style) )).

%!  file_module(+Analysis, +File, -Module) is det.

file_module(Analysis, File, Module) :-
    get_dict(scope, Analysis, Scope),
    scope_project(Scope, Project),
    once(project_file(Project, File, Module, _)).

%!  write_heading(+Summary:dict, +Margin, +Style) is det.

write_heading(Summary, Margin, Style) :-
    write(Margin),
    _{file: File, domain: Domain, complete: Complete, widened: Widened} :< Summary,
    one_line(File, Shown),
    styled(Style, heading, "~w", [Shown]),
    format(": ~w, ", [Domain]),
    (   Complete == true
    ->  styled(Style, good, "complete", [])
    ;   styled(Style, caution, "incomplete (see the warnings)", [])
    ),
    (   Widened == true
    ->  write(", "),
        styled(Style, caution, "widened", [])
    ;   true
    ),
    nl,
    get_dict(assumptions, Summary, Assumptions),
    forall(member(Assumption, Assumptions), format("~w  assumes ~w~n", [Margin, Assumption])).

%!  one_line(+File, -Shown) is det.
%
%   A name may stand in a comment, which a line end would close.

one_line(File, Shown) :-
    (   sub_atom(File, _, _, _, '\n')
    ->  term_to_atom(File, Shown)
    ;   Shown = File
    ).

%!  write_predicate(+Predicate:dict, +Own, +Margin, +Style) is det.
%
%   Each line starts with Margin. Own is the module that needs no mention.

write_predicate(Predicate, Own, Margin, Style) :-
    _{arity: Arity, variants: Variants} :< Predicate,
    write(Margin),
    predicate_name(Own, Predicate, Name),
    styled(Style, heading, "~w", [Name]),
    (   Variants == []
    ->  styled(Style, quiet, "  not reached", [])
    ;   true
    ),
    nl,
    forall(nth1(Number, Variants, Variant),
           write_variant(Variant, Number, Arity, Margin, Style)).

%!  predicate_name(+Own, +Predicate:dict, -Text:string) is det.

predicate_name(Own, Predicate, Text) :-
    _{module: Module, name: Name, arity: Arity} :< Predicate,
    (   Module == Own
    ->  format(string(Text), "~q/~d", [Name, Arity])
    ;   format(string(Text), "~q:~q/~d", [Module, Name, Arity])
    ).

write_variant(Variant, Number, Arity, Margin, Style) :-
    _{call: Call, success: Success} :< Variant,
    format(string(Label), "#~d", [Number]),
    format(string(First), "  ~w~t~6|call     ", [Label]),
    write_line(Margin, First, Call, Arity, Style),
    write_line(Margin, "      success  ", Success, Arity, Style),
    (   get_dict(via, Variant, Via)
    ->  _{file: File, line: Line} :< Via,
        one_line(File, Shown),
        write(Margin),
        styled(Style, quiet, "      via      ", []),
        styled(Style, caution, "an unknown goal at ~w:~d", [Shown, Line]),
        nl
    ;   true
    ).

write_line(Margin, Label, Pattern, Arity, Style) :-
    write(Margin),
    styled(Style, quiet, "~w", [Label]),
    (   Pattern == null
    ->  styled(Style, caution, "never", [])
    ;   argument_facts(Pattern, Arity, Text),
        write(Text)
    ),
    nl.
