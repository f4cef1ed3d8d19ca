:- module(runs, [measure_program/5, time_limit/1]).

/** <module> Runs ciaopp-measure under limits of time and memory */

:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).

%!  time_limit(-Milliseconds:integer) is det.
time_limit(30_000).

%!  measure_program(+Tool, +Source, +Entry, +Settings:list, -Outcomes:list) is det.
%
%   Outcomes has Setting-Outcome for each setting. Outcome is
%   done(Milliseconds, Widened, Size, Facts), timeout, or failed(Status).
%   One process serves all settings until it dies. A setting is only blamed
%   if it dies with a process to itself.
measure_program(_, _, _, [], []) :- !.
measure_program(Tool, Source, Entry, Settings, Outcomes) :-
    run(Tool, Source, Entry, Settings, Results, Status),
    (   Results == []
    ->  Settings = [Setting|Left],
        ( Status == killed(24) -> Outcome = timeout ; Outcome = failed(Status) ),
        Done = [Setting-Outcome]
    ;   maplist(outcome, Results, Done),
        same_length(Done, Served),
        append(Served, Left, Settings)
    ),
    append(Done, Rest, Outcomes),
    measure_program(Tool, Source, Entry, Left, Rest).

outcome(result(Setting, Milliseconds, Widened, Size, Facts), Setting-Outcome) :-
    time_limit(Limit),
    (   Milliseconds > Limit
    ->  Outcome = timeout
    ;   Outcome = done(Milliseconds, Widened, Size, Facts)
    ).

% The process gets two more seconds to start and load the program. Signal 24 then ends it.
run(Tool, Source, Entry, Settings, Results, Status) :-
    time_limit(Limit),
    Seconds is Limit // 1000 + 2,
    format(atom(Script), 'ulimit -c 0; ulimit -v 6000000; ulimit -S -t ~d; exec "$@"', [Seconds]),
    maplist(term_to_atom, [Entry|Settings], Texts),
    process_create(path(sh), ['-c', Script, sh, Tool, all, Source|Texts],
                   [stdout(pipe(Out)), stderr(null), process(Process)]),
    call_cleanup(read_results(Out, Results), close(Out)),
    process_wait(Process, Status).

read_results(Stream, Results) :-
    (   read_term(Stream, Result, [syntax_errors(quiet)]),
        Result = result(_, _, _, _, _)
    ->  Results = [Result|Rest],
        read_results(Stream, Rest)
    ;   Results = []
    ).
