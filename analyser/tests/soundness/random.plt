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
    effort(200, Count),
    Last is First+Count-1,
    between(First, Last, Seed).

% Linearity in both scopes, another domain in turn, and one in twelve of the other settings.
seed_setting(_, [domain(shfrlin), project(Project)]) :-
    member(Project, [true, false]).
seed_setting(Seed, Options) :-
    member(Kinds-Period, [[default]-5, [option, starved]-12]),
    findall(Other, ( setting(Kind, Other), memberchk(Kind, Kinds) ), Others),
    nth0(Position, Others, Options),
    (Position + Seed//4) mod Period =:= 0.

:- dynamic fell_back/1, aliased/1, complete/1, points_checked/1.

holds(Seed) :-
    findall(Options, seed_setting(Seed, Options), Settings),
    findall(Domain, domain(Domain), Domains),
    Turn is Seed mod 5,
    nth0(Turn, Domains, Chosen),
    random_trial(Seed, Settings, Chosen, trial(_, Events, Verdicts, Checked-PointFaults)),
    forall(member(Options-verdict(true, Widened, _, Faults), Verdicts),
           ( sound(Seed, Options, Faults),
             note(Widened == true, fell_back(Options))
           )),
    (   Verdicts = [_-verdict(true, _, _, _)|_]
    ->  assertz(complete(Seed)),
        sound(Seed, points, PointFaults)
    ;   true
    ),
    note(Checked > 0, points_checked(Seed)),
    note(( member(exited(_, _, state(Groups, _, _)), Events), memberchk([_, _|_], Groups) ),
         aliased(Seed)).

sound(Seed, Subject, Faults) :-
    (   no_faults(seed(Seed)-Subject, Faults)
    ->  true
    ;   random_program_text(Seed, Text),
        write(user_error, Text),
        fail
    ).

note(Condition, Fact) :-
    (   Condition,
        \+ Fact
    ->  assertz(Fact)
    ;   true
    ).

:- begin_tests(random).

test(every_setting_covers_the_run) :-
    forall(seed(Seed), holds(Seed)).

test(most_programs_show_something,
     [forall(member(Shown, [aliased(_), points_checked(_)])), true(2*Count > All)]) :-
    aggregate_all(count, Shown, Count),
    aggregate_all(count, seed(_), All).

test(nearly_all_are_complete, true(10*Count > 9*All)) :-
    aggregate_all(count, complete(_), Count),
    aggregate_all(count, seed(_), All).

test(each_low_limit_made_the_analyser_fall_back, forall(setting(starved, Options))) :-
    once(fell_back(Options)).

:- end_tests(random).
