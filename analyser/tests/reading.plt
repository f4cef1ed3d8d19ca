:- module(reading_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(support/cases).
:- use_module(support/random_modules).

:- begin_tests(against_a_real_load).

runnable(Name) :-
    reading_case(Name, case(_, Needs, _, _)),
    (   call(Needs)
    ->  true
    ;   format(user_error, "skipped: ~w, which needs ~q~n", [Name, Needs]),
        fail
    ).

test(a_program_is_read_as_it_loads_or_is_doubted, [forall(runnable(Name)), Outcome == right]) :-
    once(reading_case(Name, Case)),
    case_outcome(Case, Outcome).

test(random_modules_are_read_as_they_load_or_are_doubted, Wrong == []) :-
    findall(Seed-Missed,
            ( between(1, 100, Seed), random_files(Seed, Files), missed_answers(Files, Missed) ),
            Trials),
    findall(Seed, member(Seed-[], Trials), Covered),
    assertion(( length(Covered, Count), Count >= 20 )),
    findall(Seed-Missed, ( member(Seed-Missed, Trials), Missed = [_|_] ), Wrong).

:- end_tests(against_a_real_load).
