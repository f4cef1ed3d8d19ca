:- module(bench_measure,
          [ measure/3,                  % +Seconds, +Command, -Run
            must_finish/2,              % +Run, +Statuses
            analyse/3,                  % +Arguments, -Run, -Reports
            analyse/4,                  % +Command, +Arguments, -Run, -Reports
            setshare_command/1,         % -File
            swipl_command/1,            % -File
            in_turns/3,                 % +Count, :Sides, -Series
            give_up/2                   % +Format, +Arguments
          ]).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(http/json)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).

/** <module> Measures whole processes

A _run_ is a dict with the `command`, its `status` (an exit code, or `timeout`),
CPU `time` in ms, peak `memory` in MiB, and the lines of its `output` and
`errors`. A _series_ is a list of runs of one thing.
*/

%!  measure(+Seconds:integer, +Command:list, -Run:dict) is det.

measure(Seconds, Command, Run) :-
    tmp_file(bench, Folder),
    setup_call_cleanup(make_directory(Folder),
                       measure(Seconds, Folder, Command, Run),
                       delete_directory_and_contents(Folder)).

measure(Seconds, Folder, Command,
        run{command: Command, status: Status, time: Time, memory: Memory,
            output: Output, errors: Errors}) :-
    module_property(bench_measure, file(Here)),
    absolute_file_name('measure.sh', Script, [relative_to(Here)]),
    process_create(Script, [Seconds, Folder|Command], [process(Process)]),
    process_wait(Process, exit(Code)),
    maplist(lines(Folder), [out, err, memory, time], [Output, Errors, [Peak], [Times]]),
    split_string(Times, " ", "", Parts),
    maplist(number_string, [KiB, User, System], [Peak|Parts]),
    Memory is KiB/1024,
    Time is (User+System)*1000,
    status(Code, Time, Seconds, Status).

% 137 is a kill, which near the CPU limit is the limit's. 124 is timeout(1)'s.
status(137, Time, Seconds, timeout) :- Time > 900*Seconds, !.
status(124, _, _, timeout) :- !.
status(Code, _, _, Code).

lines(Folder, Name, Lines) :-
    directory_file_path(Folder, Name, File),
    read_file_to_string(File, Text, [encoding(utf8)]),
    string_lines(Text, Lines).

%!  must_finish(+Run:dict, +Statuses:list) is det.
%
%   Gives up unless Run ended with one of Statuses.

must_finish(Run, Statuses) :-
    (   memberchk(Run.status, Statuses)
    ->  true
    ;   Run.command = [Program|_],
        ( last(Run.errors, Cause) -> true ; Cause = "no message" ),
        give_up("~w ended with status ~w: ~w", [Program, Run.status, Cause])
    ).

%!  analyse(+Arguments:list, -Run:dict, -Reports:list(dict)) is det.
%!  analyse(+Command, +Arguments:list, -Run:dict, -Reports:list(dict)) is det.
%
%   Runs `setshare analyze` in one job. Reports are its JSON objects, without
%   their `predicates`, which would take longer to parse than to find.

analyse(Arguments, Run, Reports) :-
    setshare_command(Setshare),
    analyse(Setshare, Arguments, Run, Reports).

analyse(Setshare, Arguments, Run, Reports) :-
    measure(300, [Setshare, analyze, '--jobs', 1, '--format', json|Arguments], Full),
    convlist(report, Full.output, Reports),
    Run = Full.put(output, []).

report(Line, Report) :-
    once(sub_string(Line, Length, _, _, ", \"predicates\": ")),
    sub_string(Line, 0, Length, _, Start),
    string_concat(Start, "}", Object),
    atom_json_dict(Object, Report, []).

%!  setshare_command(-File:atom) is det.
%!  swipl_command(-File:atom) is det.

setshare_command(File) :-
    absolute_file_name(path(setshare), File, [access(execute)]).

swipl_command(File) :-
    current_prolog_flag(executable, File).

%!  in_turns(+Count:integer, :Sides:list, -Series:list) is det.
%
%   Series has, for each side, Count runs from call(Side, Run). The sides take
%   turns, so that a change in the machine's load falls on all. A side that
%   timed out is not run again.

:- meta_predicate in_turns(+, :, -).

in_turns(0, _:Sides, Series) :-
    !,
    findall([], member(_, Sides), Series).
in_turns(Count, Module:Sides, Series) :-
    Fewer is Count-1,
    in_turns(Fewer, Module:Sides, Earlier),
    maplist(turn(Module), Sides, Earlier, Series).

turn(_, _, [Run|Runs], [Run|Runs]) :-
    get_dict(status, Run, timeout),
    !.
turn(Module, Side, Runs, [Run|Runs]) :-
    once(call(Module:Side, Run)).

%!  give_up(+Format, +Arguments:list) is det.

give_up(Format, Arguments) :-
    throw(error(bench(Format, Arguments), _)).

:- multifile prolog:error_message//1.

prolog:error_message(bench(Format, Arguments)) -->
    [ Format-Arguments ].
