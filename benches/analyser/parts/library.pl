:- module(bench_library, [library_part/1]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module('../figures').
:- use_module('../measure').

/** <module> SWI-Prolog's library, against its cross-referencer */

%!  library_part(+Options:list) is det.

library_part(Options) :-
    option(runs(Runs), Options),
    absolute_file_name(swi('library/*.pl'), Pattern),
    expand_file_name(Pattern, Files),
    length(Files, Count),
    in_turns(Runs,
             [ setshare(Files),
               xref("xref_source(F)", Files),
               xref("xref_source(F, [comments(ignore)])", Files)
             ],
             [Ours, Xref, Bare]),
    maplist(median(time), [Ours, Xref], [Time, XrefTime]),
    Ratio is Time/XrefTime,
    print_table([[Count, ' files'], 'CPU (ms)', 'ratio to `xref_source/1`', 'peak (MiB)'],
                [ ['`setshare analyze`', time(Ours), ratio(Ratio), peak(Ours)],
                  ['`xref_source/1`', time(Xref), '', peak(Xref)],
                  ['`xref_source/2`, ignoring comments', time(Bare), '', peak(Bare)]
                ]),
    Ours = [Run|_],
    format("~d of the reports are complete, and ~d are widened.~n~n", [Run.complete, Run.widened]).

setshare(Files, Counted) :-
    analyse(Files, Run, Reports),
    must_finish(Run, [0, 1]),
    (   same_length(Files, Reports)
    ->  true
    ;   give_up("some file of the library got no report", [])
    ),
    maplist(marked(Reports), [complete, widened], [Complete, Widened]),
    Counted = Run.put(_{complete: Complete, widened: Widened}).

marked(Reports, Mark, Count) :-
    aggregate_all(count, ( member(Report, Reports), get_dict(Mark, Report, true) ), Count).

xref(Call, Files, Run) :-
    swipl_command(Swipl),
    format(atom(Goal), "current_prolog_flag(argv, [_|Fs]), forall(member(F, Fs), ~w)", [Call]),
    measure(300, [Swipl, '-f', none, '--no-packs', '-g', Goal, '-g', 'halt(0)', --|Files], Run),
    must_finish(Run, [0]).
