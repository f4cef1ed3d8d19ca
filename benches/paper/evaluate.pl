/** <module> Repeats the paper's evaluation, and compares with CiaoPP's own domains

    swipl evaluate.pl TOOL PROGRAMS RESULTS [--keep=native|--keep=all]

TOOL is ciaopp-measure, PROGRAMS the folder of the paper's programs, and
RESULTS a folder for the raw figures. --keep reuses those of an earlier run.
The tables go to standard output, as Markdown.
*/

:- use_module(library(filesex)).
:- use_module(library(lists)).
:- use_module(library(main)).
:- use_module(library(readutil)).
:- use_module(programs).
:- use_module(runs).
:- use_module(configurations).
:- use_module(tables).

:- initialization(main, main).

main([Tool, Programs, Results|Flags]) :-
    sides(Flags, Sides),
    !,
    forall(program(_, _, Place, _), source_exists(Place, Programs)),
    make_directory_path(Results),
    forall(member(Side, Sides), ( results_file(Results, Side, File), write_terms(File, write, []) )),
    forall(( program(Set, Name, Place, Entry), member(Side, Sides) ),
           ( source(Place, Programs, Source),
             results_file(Results, Side, File),
             measure(Tool, Side, Set-Name, Source, Entry, File) )),
    findall(Result, stored(Results, Result), All),
    print_tables(All).
main(_) :-
    give_up("usage: evaluate.pl TOOL PROGRAMS RESULTS [--keep=native|--keep=all]", []).

sides([], [native, ours]).
sides(['--keep=native'], [ours]).
sides(['--keep=all'], []).

give_up(Format, Arguments) :-
    format(user_error, Format, Arguments),
    nl(user_error),
    halt(2).

source(folder(File), Programs, Source) :-
    directory_file_path(Programs, File, Source).
source(classic(File), _, Source) :-
    directory_file_path('/usr/share/doc/gprolog-doc/examples/ExamplesPl', File, Source).
source(repository(File), _, Source) :-
    module_property(programs, file(Listing)),
    file_directory_name(Listing, Here),
    atomic_list_concat([Here, '/../../', File], Source).

source_exists(Place, Programs) :-
    source(Place, Programs, Source),
    (   access_file(Source, exist)
    ->  true
    ;   give_up("~w is missing; docs/evaluation.md lists the programs", [Source])
    ).

results_file(Results, Side, File) :-
    format(atom(File), '~w/~w.pl', [Results, Side]).

measure(Tool, Side, Set-Name, Source, Entry, File) :-
    format(user_error, "measuring ~w (~w), ~w~n", [Name, Set, Side]),
    settings(Side, Set, Settings),
    measure_program(Tool, Source, Entry, Settings, Outcomes),
    findall(result(Set-Name, Setting, Outcome), member(Setting-Outcome, Outcomes), Terms),
    write_terms(File, append, Terms).

write_terms(File, Mode, Terms) :-
    setup_call_cleanup(open(File, Mode, Stream),
                       forall(member(Term, Terms), format(Stream, "~q.~n", [Term])),
                       close(Stream)).

stored(Results, Result) :-
    member(Side, [native, ours]),
    results_file(Results, Side, File),
    read_file_to_terms(File, Terms, []),
    member(Result, Terms).
