:- module(bench_startup, [startup_part/1]).
:- use_module(library(apply)).
:- use_module(library(option)).
:- use_module('../figures').
:- use_module('../measure').

/** <module> The whole command on a tiny program, against a bare SWI-Prolog */

%!  startup_part(+Options:list) is det.

startup_part(Options) :-
    option(runs(Runs), Options),
    setshare_command(Setshare),
    swipl_command(Swipl),
    in_turns(Runs,
             [ mean_run([Setshare, analyze, 'examples/append.pl']),
               mean_run([Swipl, '-f', none, '--no-packs', '-g', halt])
             ],
             [Ours, Bare]),
    maplist(median(time), [Ours, Bare], [Time, BareTime]),
    Ratio is Time/BareTime,
    print_table([command, 'CPU (ms)', ratio, 'peak (MiB)'],
                [ ['`setshare analyze examples/append.pl`', time(Ours), ratio(Ratio), peak(Ours)],
                  ['`swipl -g halt`', time(Bare), '', peak(Bare)]
                ]).

% One start is too short to time, so a run is the mean of many.
mean_run(Command, Mean) :-
    Starts = 40,
    measure(60, [sh, '-c', 'for _ in $(seq "$0"); do "$@" || exit; done', Starts|Command], Run),
    must_finish(Run, [0]),
    Time is Run.time/Starts,
    Mean = Run.put(time, Time).
