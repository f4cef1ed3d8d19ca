:- module(_, [main/1], []).

% Compares the plug-in with the saved results of Amato and Scozzari's study, and with real runs.
%
%   ciaopp-study FOLDER
%
% FOLDER holds the study's `src` and `save`. The table goes to standard output, as Markdown. The
% status is 1 if a run contradicts a result.

:- use_module(engine(io_basic)).
:- use_module(engine(stream_basic)).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(format), [format/2, format/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pathnames), [path_concat/3]).
:- use_module(library(port_reify), [once_port_reify/2, port_call/1]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(source_tree), [remove_dir/1]).
:- use_module(library(system), [copy_file/2, directory_files/2, file_exists/1, working_directory/2]).
:- use_module(library(system_extra), [mktempdir_in_tmp/2]).
:- use_module(library(terms), [atom_concat/2]).
:- use_module(ciaopp(analyze_driver), [analyze/2]).
:- use_module(ciaopp(frontend_driver), [module/2, output/1]).
:- use_module(ciaopp(preprocess_flags), [set_pp_flag/2]).
:- use_module('../../bindings/ciao/setshare_ciaopp', []).
:- use_module('../../bindings/ciao/setshare/setshare_session', [widened_operations/1]).
:- use_module('../../bindings/ciao/tests/claims').
:- use_module('../../bindings/ciao/tests/real_run').

%!  main(+Arguments:list) is det.
main([Given]) :-
    Given \== '', !,
    working_directory(Start, Start),
    path_concat(Start, Given, Study),
    programs(Study, Names),
    set_pp_flag(pplog, []),
    set_pp_flag(use_libcache, off),
    set_pp_flag(pp_info, on),
    set_pp_flag(collapse_ai_vers, off),
    % CiaoPP writes beside its input, so it works on copies.
    mktempdir_in_tmp('setshare-XXXXXX', Scratch),
    working_directory(_, Scratch),
    once_port_reify(findall(Row, ( member(Name, Names), row(Study, Name, Row) ), Rows), Port),
    working_directory(_, Start),
    remove_dir(Scratch),
    port_call(Port),
    print_table(Rows),
    report_runs(Rows).
main(_) :-
    give_up("usage: ciaopp-study FOLDER; docs/evaluation.md says where to get it", []).

give_up(Format, Arguments) :-
    format(user_error, Format, Arguments),
    nl(user_error),
    halt(2).

% The study has a folder of results for each program that CiaoPP can load.
programs(Study, Names) :-
    path_concat(Study, save, Saved),
    file_exists(Saved),
    directory_files(Saved, Entries),
    findall(Name, ( member(Name, Entries), source(Study, Name, File), file_exists(File) ), Found),
    sort(Found, Names),
    Names \== [], !.
programs(Study, _) :-
    give_up("~w lacks the study's folders src and save; see docs/evaluation.md", [Study]).

source(Study, Name, File) :-
    atom_concat([Study, '/src/', Name, '.pl'], File).

% ---- Measuring ----

row(Study, Name, row(Name, ShLin, ShLin2, Plain, Linear)) :-
    source(Study, Name, Source),
    atom_concat(Name, '.pl', Copy),
    copy_file(Source, Copy),
    saved_pairs(Study, Name, as_shlin_opt, ShLin),
    saved_pairs(Study, Name, as_shlin2_opt, ShLin2),
    our_result(Copy, setshare_shfr, Plain),
    our_result(Copy, setshare_shfrlin, Linear).

saved_pairs(Study, Name, Domain, Pairs) :-
    atom_concat([Study, '/save/', Name, '/', Domain, '.pl'], File),
    (   file_exists(File)
    ->  read_annotated(File, Terms),
        sharing_pairs(Terms, Pairs)
    ;   Pairs = (-)
    ).

our_result(File, Domain, result(Pairs, Milliseconds, Widened, Observations, Faults)) :-
    (   module(File, Loaded), \+ member(error, Loaded),
        analyze(Domain, Info), member(time(Milliseconds, _), Info),
        output('annotated.pl')
    ->  widened_operations(Widened),
        read_annotated('annotated.pl', Terms),
        sharing_pairs(Terms, Pairs),
        run_observed(Terms, top, Port, Observations, Faults),
        ( Port = exception(Ball) -> give_up("~w raises ~q", [File, Ball]) ; true )
    ;   give_up("CiaoPP cannot analyse ~w with ~w", [File, Domain])
    ).

% ---- Printing ----

print_table(Rows) :-
    format("| program | their ShLin | their ShLin2 | setshare_shfr | setshare_shfrlin \c
            | setshare_shfr: ms | setshare_shfrlin: ms |~n", []),
    format("| --- | --- | --- | --- | --- | --- | --- |~n", []),
    (   member(row(Name, ShLin, ShLin2, Plain, Linear), Rows),
        cells(Plain, PlainPairs, PlainTime),
        cells(Linear, LinearPairs, LinearTime),
        format("| ~w | ~w | ~w | ~w | ~w | ~w | ~w |~n",
               [Name, ShLin, ShLin2, PlainPairs, LinearPairs, PlainTime, LinearTime]),
        fail
    ;   true
    ).

cells(result(Pairs, Milliseconds, Widened, _, _), Cell, Time) :-
    ( Widened > 0 -> Cell = widened(Pairs) ; Cell = Pairs ),
    Time is round(Milliseconds).

report_runs(Rows) :-
    findall(Count, run(Rows, _, result(_, _, _, Count, _)), Counts),
    sum(Counts, 0, Observations),
    findall(Name-Fault, ( run(Rows, Name, result(_, _, _, _, Faults)), member(Fault, Faults) ), All),
    (   All == []
    ->  format("~nReal runs contradict none of our results, in ~d observations.~n", [Observations])
    ;   flush_output,
        format(user_error, "real runs contradict these results: ~q~n", [All]),
        halt(1)
    ).

run(Rows, Name, Result) :-
    member(row(Name, _, _, Plain, Linear), Rows),
    member(Result, [Plain, Linear]).

sum([], Sum, Sum).
sum([Number|Numbers], Sum0, Sum) :-
    Sum1 is Sum0 + Number,
    sum(Numbers, Sum1, Sum).
