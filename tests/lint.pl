:- module(setshare_lint, [lint/0]).
:- use_module(library(apply)).
:- use_module(library(check)).

%!  lint is det.
%
%   Loads the modules and test files named on the command line and runs
%   check/0. Other files are checked through those that include them.

lint :-
    current_prolog_flag(argv, Files),
    maplist(load, Files),
    retractall(check:checker(setshare_check:_, _)),     % it would analyse all that is loaded
    check.

load(File) :-
    (   file_name_extension(_, plt, File)
    ->  load_files(File:File, [imports([])])
    ;   is_module(File)
    ->  use_module(File, [])
    ;   true
    ).

is_module(File) :-
    setup_call_cleanup(open(File, read, Stream), starts_module(Stream), close(Stream)).

starts_module(Stream) :-
    read_term(Stream, (:- Directive), [syntax_errors(quiet)]),
    (   Directive = encoding(_)
    ->  starts_module(Stream)
    ;   Directive = module(_, _)
    ).
