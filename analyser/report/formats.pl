:- module(setshare_formats,
          [ write_report/4              % +Sources, +Options, +Style, -Warnings
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(analysis).
:- use_module(annotated).
:- use_module(json).
:- use_module(overview).
:- use_module(settings).
:- use_module(summaries).
:- use_module(text).

/** <module> Analyse a program and write it in the chosen format */

%!  write_report(+Sources:list, +Options, +Style, -Warnings:list(dict)) is det.
%
%   Writes to the current output. Style is `plain` or `colour`.

write_report(Sources, Options, Style, Warnings) :-
    with_sources(Sources, Options, Analysis,
                 ( setting_value(format, Options, Format),
                   file_summaries(Analysis, Options, Summaries),
                   write_summaries(Format, Summaries, Analysis, Options, Style),
                   get_dict(warnings, Analysis, All),
                   maplist(warning_dict, All, Warnings)
                 )).

write_summaries(json, Summaries, _, _, _) :-
    !,
    forall(member(Summary, Summaries), write_json(Summary)).
write_summaries(text, Summaries, Analysis, Options, Style) :-
    memberchk(project(true), Options),
    !,
    maplist(whole_summary, Summaries, Wholes),
    write_overview(Wholes, Analysis, Options, Style).
write_summaries(Format, Summaries, Analysis, Options, Style) :-
    foldl(write_file(Format, Analysis, Options, Style), Summaries, "", _).

write_file(Format, Analysis, Options, Style, Summary, Gap, "\n") :-
    write(Gap),
    (   Format == text
    ->  write_text(Summary, Analysis, Style)
    ;   write_annotated(Summary, Analysis, Options, Style)
    ).
