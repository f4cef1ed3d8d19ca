:- module(soundness_planted_tests, []).
:- use_module(library(plunit)).
:- use_module(library(filesex), [copy_directory/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../support/scratch').
:- use_module(judge).
:- use_module(planted).
:- use_module(state).

faults(Variants, Events, Count) :-
    uncovered([p/2-Variants], Events, Faults),
    length(Faults, Count).

:- begin_tests(checker).

test(each_variable_gives_a_group, State == state([[1], [1, 2, 4], [4]], [2], [2, 3])) :-
    Cycle = f(Cycle, X, _),
    state([g(X, X, _), X, a, Cycle], State).

test(a_variable_repeats_in_a_shared_subterm_and_in_a_cycle, Linear == [3, 4]) :-
    Shared = f(_),
    Open = f(Open, X),
    Closed = f(Closed),
    freeze(Y, true),
    state([Shared-Shared, Open, Closed-X, f(Y), Y-Y, Closed-X-X], state(_, _, Linear)).

test(a_clique_allows_its_subsets_and_a_group_only_itself) :-
    assertion(covers(pattern([[1, 2]], [], [], none, false), state([[1], [1, 2]], [], []))),
    assertion(\+ covers(pattern([], [[1, 2]], [], none, false), state([[1]], [], []))).

test(free_means_unbound, fail) :-
    covers(pattern([], [[1]], [1], none, false), state([[1]], [], [1])).

test(linear_means_that_no_variable_repeats, fail) :-
    covers(pattern([], [[1]], [], [1], false), state([[1]], [], [])).

test(each_variant_that_a_call_fits_must_cover_its_exit, Count == 1) :-
    Ground = pattern([], [], [], none, false),
    Open = pattern([], [[1]], [], none, false),
    faults([variant(Open, Open), variant(Open, Ground)],
           [exited(p/2, state([[1]], [], []), state([[1]], [], []))], Count).

test(a_call_needs_a_variant_and_an_exit_a_success, Count == 2) :-
    Ground = state([], [], []),
    faults([variant(pattern([], [], [], none, false), bottom)],
           [called(p/2, Ground), called(q/0, Ground), exited(p/2, Ground, Ground)], Count).

:- end_tests(checker).

:- begin_tests(planted).

test(a_fault_in_the_lowering_is_caught, forall(planted(lowering, Name, _, _))) :-
    once(planted(lowering, Name, Patch, Test)),
    absolute_file_name(library(setshare), Main, [file_type(prolog), access(read)]),
    file_directory_name(Main, Staged),
    with_files([], Library,
               ( copy_directory(Staged, Library),
                 in_folder(Library, setshare, Folder),
                 with_patch(Folder, Patch, is_caught(Library, Test))
               )).

% Planting these takes a build each; see planted_kernel.pl.
test(each_patch_of_the_kernel_still_applies, forall(planted(kernel, _, Patch, _))) :-
    Patch = patch(File, _, _),
    repository(Root),
    in_folder(Root, File, Path),
    read_file_to_string(Path, Source, [encoding(utf8)]),
    with_files([File-Source], Copy, with_patch(Copy, Patch, true)).

:- end_tests(planted).
