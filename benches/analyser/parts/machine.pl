:- module(bench_machine, [machine_part/1]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(option)).
:- use_module('../measure').

/** <module> The hardware and software that the figures come from */

%!  machine_part(+Options:list) is det.

machine_part(Options) :-
    option(runs(Runs), Options),
    current_prolog_flag(cpu_count, Cores),
    current_prolog_flag(arch, Platform),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    maplist(first_line,
            [ "sed -n 's/^model name.*: //p' /proc/cpuinfo",
              "rustc --version | cut -d ' ' -f 2",
              "cut -d ' ' -f 1 /proc/loadavg"
            ],
            [Processor, Rust, Load]),
    format("~w, ~d cores, ~w, load average ~w at the start. SWI-Prolog ~d.~d.~d, Rust ~w. \c
            Runs of each side: ~d.~n~n",
           [Processor, Cores, Platform, Load, Major, Minor, Patch, Rust, Runs]).

first_line(Script, Line) :-
    measure(10, [sh, '-c', Script], Run),
    append(Run.output, [unknown], [Line|_]).
