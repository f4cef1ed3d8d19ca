:- module(bench_corpus, [corpus_part/1]).
:- use_module(library(aggregate)).
:- use_module(library(apply)).
:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(ordsets)).
:- use_module('../figures').
:- use_module('../measure').
:- use_module(classic, [classic_folder/1]).

/** <module> Other real code: does every file get an exact report? */

%!  corpus_part(+Options:list) is det.

corpus_part(Options) :-
    findall(Tally, ( corpus(Options, Name, Files), tally(Name, Files, Tally) ), Tallies),
    maplist(row, Tallies, Rows),
    print_table([ code, files, 'read whole', 'of these, exact', 'read in part', 'of these, exact',
                  'no report', 'slowest fixpoint (ms)', 'CPU (ms)', 'peak (MiB)' ],
                Rows).

corpus(_, 'SWI-Prolog: the subfolders of `library`', Files) :-
    absolute_file_name(swi('library/*'), Pattern),
    expand_file_name(Pattern, Entries),
    include(exists_directory, Entries, Folders),
    files_below(Folders, Files).
corpus(_, 'SWI-Prolog: `boot`', Files) :-
    absolute_file_name(swi(boot), Folder),
    files_below([Folder], Files).
corpus(_, 'GNU Prolog: `examples`', Files) :-
    classic_folder(Classic),
    file_directory_name(Classic, Folder),
    files_below([Folder], Files).
corpus(Options, ['`', Name, '`'], Files) :-
    member(folder(Folder), Options),
    file_base_name(Folder, Name),
    files_below([Folder], Files).

files_below(Folders, Files) :-
    (   setof(File, below(Folders, File), Files)
    ->  true
    ;   give_up("there is no .pl file in ~w", [Folders])
    ).

below(Folders, File) :-
    member(Folder, Folders),
    directory_member(Folder, File, [recursive(true), extensions([pl]), follow_links(false)]),
    exists_file(File).

% A crash or a hang leaves its file, and those after it, without a report.
tally(Name, Files, tally(Name, Run, Whole, Partial, Lost)) :-
    analyse([--|Files], Run, Reports),
    partition(has_error, Reports, Partial, Whole),
    findall(File, ( member(Report, Reports), atom_string(File, Report.file) ), Reported),
    ord_subtract(Files, Reported, Lost),
    forall(member(File, Lost), format(user_error, "no report: ~w~n", [File])),
    forall(( member(Report, Reports), \+ is_exact(Report) ),
           format(user_error, "widened: ~w~n", [Report.file])).

has_error(Report) :-
    member(Warning, Report.warnings),
    get_dict(kind, Warning, "error"),
    !.

is_exact(Report) :-
    get_dict(widened, Report, false).

counts(Reports, Count, Exact) :-
    length(Reports, Count),
    aggregate_all(count, ( member(Report, Reports), is_exact(Report) ), Exact).

row(tally(Name, Run, Whole, Partial, Lost),
    [ Name, Files, WholeCount, WholeExact, PartialCount, PartialExact, LostCount,
      Slowest, time([Run]), peak([Run]) ]) :-
    counts(Whole, WholeCount, WholeExact),
    counts(Partial, PartialCount, PartialExact),
    length(Lost, LostCount),
    Files is WholeCount+PartialCount+LostCount,
    append(Whole, Partial, Reports),
    maplist(get_dict(time_ms), Reports, Times),
    max_list([0|Times], Slowest).
