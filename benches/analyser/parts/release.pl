:- module(bench_release, [release_part/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module('../figures').
:- use_module('../measure').
:- use_module(classic, [classic_file/1, fixpoint_run/4]).

/** <module> Against the last release, and linearity against `shfr` */

%!  release_part(+Options:list) is det.

release_part(Options) :-
    option(runs(Runs), Options),
    setshare_command(Ours),
    (   option(released(Released), Options)
    ->  true
    ;   give_up("the released command is not given", [])
    ),
    findall(Times, ( classic_file(File), fixpoint_times(Runs, Ours, Released, File, Times) ), All),
    maplist(mean_time(All), [1, 2, 3], [Now, Before, Linear]),
    Gain is Before/Now,
    Cost is Linear/Now,
    print_table(['`time_ms` on the classic benchmarks', 'geometric mean (ms)', 'ratio to `shfr`'],
                [ ['`shfr`', Now, ''],
                  ['`shfrlin`', Linear, ratio(Cost)],
                  ['`shfr` in the release', Before, ratio(Gain)]
                ]),
    absolute_file_name(library(chr/chr_translate), Large, [file_type(prolog), access(read)]),
    in_turns(1, [annotated(Ours, Large), annotated(Released, Large)], [Current, Earlier]),
    print_table(['`--format annotated` on `chr_translate.pl`', 'CPU (ms)', 'peak (MiB)'],
                [ [now, time(Current), peak(Current)],
                  ['the release', time(Earlier), peak(Earlier)]
                ]).

fixpoint_times(Runs, Ours, Released, File, Times) :-
    in_turns(Runs,
             [ fixpoint_run(Ours, shfr, File), fixpoint_run(Released, shfr, File),
               fixpoint_run(Ours, shfrlin, File)
             ],
             Series),
    maplist(median(time), Series, Times).

mean_time(All, Side, Mean) :-
    maplist(nth1(Side), All, Times),
    geometric_mean(Times, Mean).

annotated(Command, File, Run) :-
    measure(300, [sh, '-c', '"$0" analyze "$1" --format annotated >/dev/null', Command, File], Run),
    must_finish(Run, [0]).
