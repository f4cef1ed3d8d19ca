:- module(check_swaps, [swaps/0]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex)).
:- use_module(library(http/json), [atom_json_dict/3]).
:- use_module(library(lists), [append/2, append/3, member/2, subtract/3]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(random), [random_permutation/2]).
:- use_module(library(readutil), [read_file_to_string/3, read_file_to_terms/3]).
:- use_module(mutations).

/** <module> How many planted instantiation errors the checker finds

docs/check.md has the method. Unlike the checker, this runs the programs.
*/

%!  swaps is det.
%
%   The arguments are the number of swaps for each program, and files of
%   program(Folder, Main, Goal) terms. With no file, it takes the classic benchmarks.

swaps :-
    current_prolog_flag(argv, [Text|Lists]),
    atom_number(Text, Count),
    findall(Program, program(Lists, Program), Programs),
    ( Programs == [] -> throw(error(existence_error(programs, Lists), _)) ; true ),
    format("| program | swaps | raise | `setshare check` | warnings and `check/0` |~n\c
            | --- | --- | --- | --- | --- |~n"),
    maplist(measure(Count), Programs, Outcomes),
    append(Outcomes, All),
    row(all, All).

program([], program(Folder, Main, benchmark(true))) :-
    expand_file_name('/usr/share/doc/gprolog*/examples/ExamplesPl', [Folder|_]),
    member(Name, [ boyer, browse, cal, chat_parser, crypt, ham, meta_qsort, nand, nrev, poly_10,
                   qsort, queens, queensn, query, reducer, sdda, sendmore, tak, zebra
                 ]),
    file_name_extension(Name, pl, Main).
program(Lists, Program) :-
    member(List, Lists),
    read_file_to_terms(List, Programs, []),
    member(Program, Programs).

row(Name, Outcomes) :-
    length(Outcomes, Count),
    maplist(count(Outcomes), [raised(_, _), raised(true, _), raised(_, true)], Counts),
    Counts = [Raised, Flagged, Warned],
    format("| ~w | ~d | ~d | ~d | ~d |~n", [Name, Count, Raised, Flagged, Warned]),
    flush_output.

count(Outcomes, Pattern, Count) :-
    aggregate_all(count, member(Pattern, Outcomes), Count).

measure(Count, program(Folder, Main, Goal), Outcomes) :-
    tmp_file(swaps, Copy),
    setup_call_cleanup(copy_directory(Folder, Copy),
                       outcomes(Count, program(Copy, Main, Goal), Outcomes),
                       delete_directory_and_contents(Copy)),
    row(Main, Outcomes).

outcomes(Count, Program, Outcomes) :-
    trial(Program, run, Result),
    ( Result == no_error -> true ; throw(error(domain_error(program_that_runs, Program), _)) ),
    trial(Program, swaps, Swaps),
    trial(Program, warnings, Warnings),
    findings(Program, Findings),
    set_random(seed(1)),
    random_permutation(Swaps, Shuffled),
    ( length(Chosen, Count), append(Chosen, _, Shuffled) -> true ; Chosen = Shuffled ),
    maplist(outcome(Program, Findings, Warnings), Chosen, Outcomes).

outcome(Program, Findings, Warnings, File-Swap, Outcome) :-
    read_file_to_string(File, Text, [encoding(utf8)]),
    swapped(Text, Swap, Changed, Description),
    setup_call_cleanup(save(File, Changed), judge(Program, Findings, Warnings, Outcome), save(File, Text)),
    (   Outcome = raised(false, _)
    ->  file_base_name(File, Name),
        format(user_error, "missed: ~w:~w~n", [Name, Description])
    ;   true
    ).

save(File, Text) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]), write(Out, Text), close(Out)).

judge(Program, OldFindings, OldWarnings, Outcome) :-
    (   trial(Program, run, instantiation_error)
    ->  findings(Program, Findings),
        trial(Program, warnings, Warnings),
        ( subtract(Findings, OldFindings, []) -> Flagged = false ; Flagged = true ),
        ( Warnings > OldWarnings -> Warned = true ; Warned = false ),
        Outcome = raised(Flagged, Warned)
    ;   Outcome = quiet
    ).

% Lines may move, so a finding is known by what it says.
findings(program(Folder, Main, _), Findings) :-
    output(Folder, 300, [setshare, check, Main, '-p', 'library=prolog', '--format', json], Output),
    split_string(Output, "\n", "", Lines),
    findall(Predicate-Message,
            ( member(Line, Lines),
              Line \== "",
              atom_json_dict(Line, Finding, []),
              _{predicate: Predicate, message: Message} :< Finding
            ),
            Findings).

trial(program(Folder, Main, Goal), Question, Answer) :-
    module_property(check_swaps, file(Own)),
    file_directory_name(Own, Here),
    directory_file_path(Here, 'trial.pl', Script),
    format(atom(Trial), "check_trial:trial(~q, ~q, ~k)", [Question, Main, Goal]),
    ( Question == run -> Seconds = 6 ; Seconds = 300 ),
    output(Folder, Seconds,
           [swipl, '-f', none, '--no-packs', '-p', 'library=prolog', '-g', Trial, '-t', halt, Script],
           Output),
    ( catch(term_string(answer(Given), Output), error(_, _), fail) -> Answer = Given ; Answer = none ).

% The limit is on CPU time, so that a busy machine gives the same counts.
output(Folder, Seconds, Command, Output) :-
    process_create(path(sh), ['-c', 'ulimit -t "$0" && exec "$@"', Seconds|Command],
                   [cwd(Folder), stdin(null), stdout(pipe(Out)), stderr(null), process(Process)]),
    set_stream(Out, encoding(utf8)),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Process, _).
