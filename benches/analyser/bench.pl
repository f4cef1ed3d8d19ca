:- module(bench, [bench/0]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(main), [argv_options/3]).
:- use_module(library(option)).
:- use_module(measure, [give_up/2]).
:- use_module(page).
:- use_module(parts/classic).
:- use_module(parts/corpus).
:- use_module(parts/kernel).
:- use_module(parts/library).
:- use_module(parts/machine).
:- use_module(parts/precision).
:- use_module(parts/release).
:- use_module(parts/scaling).
:- use_module(parts/startup).

/** <module> The benchmarks behind `make bench`

Each part writes Markdown to the current output. docs/performance.md gives
the methods.
*/

part(machine, machine_part).
part(precision, precision_part).
part(library, library_part).
part(corpus, corpus_part).
part(classic, classic_part).
part(release, release_part).
part(scaling, scaling_part).
part(startup, startup_part).
part(kernel, kernel_part).

% What argv_options/3 looks up.
opt_type(runs, runs, natural).
opt_type(folder, folder, atom).
opt_type(project, project, atom).
opt_type(released, released, file).
opt_type(ciaopp, ciaopp, file).
opt_type(chart, chart, file).
opt_type(page, page, file).

opt_meta(folder, 'FOLDER').
opt_meta(project, 'FOLDER').

%!  bench is det.
%
%   Runs the parts that the command line names, or else all of them.

bench :-
    set_stream(user_output, encoding(utf8)),
    current_prolog_flag(argv, Arguments),
    argv_options(Arguments, Named, Options),
    findall(Part, part(Part, _), All),
    forall(( member(Part, Named), \+ memberchk(Part, All) ),
           give_up("there is no part ~w; the parts are ~w", [Part, All])),
    forall(( member(folder(Folder), Options), \+ exists_directory(Folder) ),
           give_up("there is no folder ~w", [Folder])),
    ( Named == [] -> Parts = All ; Parts = Named ),
    maplist(run_part(Options), Parts).

run_part(Options, Part) :-
    format("## ~w~n~n", [Part]),
    flush_output,
    part(Part, Goal),
    with_output_to(string(Markdown), call(Goal, Options)),
    write(Markdown),
    (   option(page(Page), Options)
    ->  replace_part(Page, Part, Markdown)
    ;   true
    ).
