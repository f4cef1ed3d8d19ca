:- module(bench_scaling, [scaling_part/1]).
:- use_module(library(apply)).
:- use_module(library(option)).
:- use_module('../figures').
:- use_module('../generate').
:- use_module('../measure').

/** <module> What ten times the program costs */

%!  scaling_part(+Options:list) is det.

scaling_part(Options) :-
    option(runs(Runs), Options),
    findall(Kind, kind(Kind, _, _), Kinds),
    maplist(row(Runs), Kinds, Rows),
    print_table([ 'program at 1x', '1x (ms)', '10x (ms)', growth,
                  '1x (MiB)', '10x (MiB)', growth ],
                Rows).

row(Runs, Kind,
    [ [Size, ' ', Description], time(Small), time(Large), ratio(Time),
      peak(Small), peak(Large), ratio(Memory) ]) :-
    kind(Kind, Size, Description),
    Tenfold is 10*Size,
    in_turns(Runs, [generated(Kind, 1), generated(Kind, Size), generated(Kind, Tenfold)], Series),
    Series = [_, Small, Large],
    maplist(growth(Series), [time, memory], [Time, Memory]).

% The cost of the least program comes off both sides, or start-up would hide growth.
growth(Series, Key, Growth) :-
    maplist(median(Key), Series, [Least, Small, Large]),
    Growth is (Large-Least)/(Small-Least).

generated(Kind, Size, Run) :-
    with_output_to(string(Text), write_program(Kind, Size)),
    setup_call_cleanup(tmp_file_stream(text, File, Out),
                       ( call_cleanup(write(Out, Text), close(Out)),
                         analyse(['--entry', 'top(?,?)', File], Run, Reports)
                       ),
                       delete_file(File)),
    must_finish(Run, [0]),
    (   Reports = [Report],
        _{complete: true, widened: false} :< Report
    ->  true
    ;   give_up("the analysis of ~w at size ~d is widened or incomplete", [Kind, Size])
    ).
