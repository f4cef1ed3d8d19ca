:- module(bench_observe, [observe/0]).
:- set_module(base(system)).
:- use_module('../../analyser/tests/soundness/watch', [watch/5]).

/** <module> Runs a project's queries, in a process of its own */

%!  observe is det.
%
%   The arguments are a project's setshare_bench.pl and a file, which gets
%   observed(Main, Entry, Events), with the events of watch/5.

observe :-
    current_prolog_flag(argv, [Description, Result]),
    file_directory_name(Description, Folder),
    working_directory(_, Folder),
    atom_concat(Folder, '/prolog', Library),
    asserta(user:file_search_path(library, Library)),
    load_files(user:Description, []),
    described(program(Main, Entry)),
    findall(once(Goal), described(query(Goal)), Queries),
    watch(Description, [], Queries, limits(10_000_000, 1_000_000_000), run(_, _, Events)),
    setup_call_cleanup(open(Result, write, Out, [encoding(utf8)]),
                       format(Out, "~k.~n", [observed(Main, Entry, Events)]),
                       close(Out)).

described(Fact) :-
    Goal =.. [setshare_bench, Fact],
    user:Goal.
