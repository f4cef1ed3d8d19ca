:- module(soundness_random_tests, []).
:- use_module(library(plunit)).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(effort).
:- use_module(judge).
:- use_module(random_runs).
:- use_module(settings).

seed(Seed) :-
    first_seed(First),
    effort(400, Count),
    Last is First+Count-1,
    between(First, Last, Seed).

% The defaults, and one in eight of the other settings.
seed_setting(_, Options) :-
    setting(default, Options).
seed_setting(Seed, Options) :-
    findall(Other, ( setting(Kind, Other), memberchk(Kind, [option, starved]) ), Others),
    nth0(Position, Others, Options),
    (Position+Seed) mod 8 =:= 0.

:- dynamic fell_back/1, aliased/1.

holds(Seed, Options-verdict(Complete, Widened, _, Faults)) :-
    assertion(Complete == true),
    (   Widened == true,
        \+ fell_back(Options)
    ->  assertz(fell_back(Options))
    ;   true
    ),
    (   no_faults(seed(Seed)-Options, Faults)
    ->  true
    ;   random_program_text(Seed, Text),
        write(user_error, Text),
        fail
    ).

:- begin_tests(random).

test(every_setting_covers_the_run) :-
    forall(seed(Seed),
           ( findall(Options, seed_setting(Seed, Options), Settings),
             random_trial(Seed, Settings, trial(Events, Verdicts)),
             forall(member(Verdict, Verdicts), holds(Seed, Verdict)),
             (   member(exited(_, _, state(Groups, _)), Events),
                 memberchk([_, _|_], Groups)
             ->  assertz(aliased(Seed))
             ;   true
             )
           )).

test(most_programs_exit_with_shared_variables, true(2*Aliased > All)) :-
    aggregate_all(count, aliased(_), Aliased),
    aggregate_all(count, seed(_), All).

test(each_low_limit_made_the_analyser_fall_back, forall(setting(starved, Options))) :-
    once(fell_back(Options)).

:- end_tests(random).
