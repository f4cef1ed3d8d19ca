:- module(soundness_promise_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(cases).
:- use_module(effort).
:- use_module(judge).
:- use_module(settings).

settings(Settings) :-
    findall(Options,
            (   setting(default, Options)
            ;   member(Options, [[entries(default)], [max_steps(0)]])
            ),
            Settings).

kept(complete, Name, _, Options-verdict(Complete, _, _, Faults)) :-
    (   Complete == true
    ->  no_faults(Name-Options, Faults)
    ;   Options = [domain(_)]
    ->  format(user_error, "~N~q is not complete~n", [Name-Options]),
        fail
    ;   true                            % other options may reach more code
    ).
kept(incomplete, Name, Read, Options-verdict(Complete, _, Own, Faults)) :-
    append(Read, Own, Warnings),
    (   Complete == false,
        member(warning(at(File, Line), incomplete, _), Warnings),
        file_base_name(File, 'case.pl'),
        Line > 0
    ->  true
    ;   format(user_error, "~N~q needs a located warning~n", [Name-Options]),
        no_faults(Name-Options, Faults),
        fail
    ).

:- begin_tests(promise).

test(complete_covers_the_run_or_a_warning_says_why_not,
     forall(( case(Name, Expected, _), is_selected(Name) ))) :-
    once(case(Name, Expected, Text)),
    settings(Settings),
    case_trial(Text, Settings, trial(Outcome, Read, Verdicts)),
    assertion(Outcome == true),
    forall(member(Verdict, Verdicts), kept(Expected, Name, Read, Verdict)).

:- end_tests(promise).
