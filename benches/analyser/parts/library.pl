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
    print_table([[Count, ' files'], 'CPU (ms)', 'peak (MiB)'],
                [ ['`setshare analyze`', time(Ours), peak(Ours)],
                  ['`xref_source/1`', time(Xref), peak(Xref)],
                  ['`xref_source/2`, ignoring comments', time(Bare), peak(Bare)]
                ]),
    maplist(median(time), [Ours, Xref], [Time, XrefTime]),
    Ratio is Time/XrefTime,
    peak(Ours, Peak),
    Ours = [Run|_],
    Widened = Run.widened,
    print_targets([ target('at most 3x the time of `xref_source/1`', ratio(Ratio), Ratio =< 3),
                    target('at most 2 files widened', Widened, Widened =< 2),
                    target('under 1 GiB', [peak(Ours), ' MiB'], Peak < 1024)
                  ]).

setshare(Files, Counted) :-
    analyse(Files, Run, Reports),
    must_finish(Run, [0, 1]),
    (   same_length(Files, Reports)
    ->  true
    ;   give_up("some file of the library got no report", [])
    ),
    aggregate_all(count, ( member(Report, Reports), get_dict(widened, Report, true) ), Widened),
    Counted = Run.put(widened, Widened).

xref(Call, Files, Run) :-
    swipl_command(Swipl),
    format(atom(Goal), "current_prolog_flag(argv, [_|Fs]), forall(member(F, Fs), ~w)", [Call]),
    measure(300, [Swipl, '-f', none, '--no-packs', '-g', Goal, '-g', 'halt(0)', --|Files], Run),
    must_finish(Run, [0]).
