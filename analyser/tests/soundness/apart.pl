:- module(soundness_apart,
          [ watch_apart/5,              % +File, +Queries, +Limits, +Flags, -Run
            swipl/4                     % +Arguments, +Options, -Status, -Output
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(library(process)).
:- use_module(library(readutil), [read_file_to_terms/3]).
:- use_module('../support/scratch').

/** <module> Running a program in a process and a folder of its own */

%!  watch_apart(+File, +Queries:list, +Limits, +Flags:list, -Run) is det.
%
%   As watch/5, in a new `swipl` with the command-line Flags.
%
%   @error no_run(File, Status, Output) if that process dies.

watch_apart(File, Queries, Limits, Flags, Run) :-
    absolute_file_name(File, Path),
    module_property(soundness_apart, file(Here)),
    absolute_file_name('watch.pl', Watcher, [relative_to(Here)]),
    append(Flags, ['-g', watch_command, '-t', halt, Watcher], Arguments),
    format(string(Job), "~k.~n", [job(Path, Queries, Limits)]),
    with_files([job-Job], Folder,
               ( swipl(Arguments, [cwd(Folder)], Status, Output),
                 in_folder(Folder, run, Saved),
                 (   exists_file(Saved)
                 ->  read_file_to_terms(Saved, [Run], [encoding(utf8)])
                 ;   throw(error(no_run(File, Status, Output), _))
                 )
               )).

%!  swipl(+Arguments:list, +Options:list, -Status, -Output:string) is det.
%
%   Runs this Prolog again, with no input and with Options for process_create/3.
%   Output has both its streams.

swipl(Arguments, Options, Status, Output) :-
    current_prolog_flag(executable, Prolog),
    process_create(Prolog, ['-f', none, '--no-packs'|Arguments],
                   [ stdin(null), stdout(pipe(Out)), stderr(pipe(Out)), process(Process)
                   | Options
                   ]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, Status).
