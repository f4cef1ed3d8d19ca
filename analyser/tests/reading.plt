:- module(reading_tests, []).
:- use_module(library(plunit)).
:- use_module(support/cases).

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

:- end_tests(against_a_real_load).
