:- module(setshare_formats,
          [ write_report/4              % +Source, +Options, +Style, -Warnings
          ]).
:- use_module(analysis).
:- use_module(annotated).
:- use_module(json).
:- use_module(settings).
:- use_module(text).

/** <module> Analyse a source and write it in the chosen format */

%!  write_report(+Source, +Options, +Style, -Warnings:list(dict)) is det.
%
%   Writes to the current output. Style is `plain` or `colour`.

write_report(Source, Options, Style, Warnings) :-
    check_settings(Options),
    setting_value(format, Options, Format),
    (   Format == annotated
    ->  Points = true
    ;   Points = false
    ),
    analyse_source(Source, Options, Points, Analysis),
    Analysis = analysis(Summary, _, _),
    get_dict(warnings, Summary, Warnings),
    (   Format == text
    ->  write_text(Analysis, Style)
    ;   Format == json
    ->  write_json(Summary)
    ;   write_annotated(Analysis, Style)
    ).
