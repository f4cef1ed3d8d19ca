:- module(setshare_text_report,
          [ write_text/2,               % +Analysis, +Style
            write_heading/2,            % +Summary, +Style
            write_predicate/4           % +Predicate, +Own, +Margin, +Style
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(facts).
:- use_module(style).

/** <module> The report for a person */

%!  write_text(+Analysis, +Style) is det.

write_text(analysis(Summary, program(Own, _, _, _), _), Style) :-
    write_heading(Summary, Style),
    get_dict(predicates, Summary, Predicates),
    forall(member(Predicate, Predicates),
           ( nl, write_predicate(Predicate, Own, '', Style) )).

%!  write_heading(+Summary:dict, +Style) is det.

write_heading(Summary, Style) :-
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
    nl.

% A heading may stand in a comment, which a line end would close.
one_line(File, Shown) :-
    (   sub_atom(File, _, _, _, '\n')
    ->  term_to_atom(File, Shown)
    ;   Shown = File
    ).

%!  write_predicate(+Predicate:dict, +Own, +Margin, +Style) is det.
%
%   Each line starts with Margin. Own is the module that needs no mention.

write_predicate(Predicate, Own, Margin, Style) :-
    _{module: Module, name: Name, arity: Arity, variants: Variants} :< Predicate,
    write(Margin),
    (   Module == Own
    ->  styled(Style, heading, "~q/~d", [Name, Arity])
    ;   styled(Style, heading, "~q:~q/~d", [Module, Name, Arity])
    ),
    (   Variants == []
    ->  styled(Style, quiet, "  not reached", [])
    ;   true
    ),
    nl,
    forall(nth1(Number, Variants, Variant),
           write_variant(Variant, Number, Arity, Margin, Style)).

write_variant(Variant, Number, Arity, Margin, Style) :-
    _{call: Call, success: Success} :< Variant,
    format(string(Label), "#~d", [Number]),
    format(string(First), "  ~w~t~6|call     ", [Label]),
    write_line(Margin, First, Call, Arity, Style),
    write_line(Margin, "      success  ", Success, Arity, Style).

write_line(Margin, Label, Pattern, Arity, Style) :-
    write(Margin),
    styled(Style, quiet, "~w", [Label]),
    (   Pattern == null
    ->  styled(Style, caution, "never", [])
    ;   argument_facts(Pattern, Arity, Text),
        write(Text)
    ),
    nl.
