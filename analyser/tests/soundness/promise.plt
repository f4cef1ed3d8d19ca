:- module(soundness_promise_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists), [member/2]).
:- use_module(library(setshare/program/project), [with_project/4]).
:- use_module('../support/scratch').
:- use_module(apart).
:- use_module(cases).
:- use_module(effort).
:- use_module(judge).
:- use_module(settings).

settings(Settings) :-
    findall(Options,
            (   setting(default, Options)
            ;   member(Options, [[entry(top, []), entries(exports)], [project(true)], [max_steps(0)]])
            ),
            Settings).

kept(complete, Name, Options-verdict(Complete, _, _, Faults)) :-
    (   Complete == true
    ->  no_faults(Name-Options, Faults)
    ;   Options = [domain(_)]
    ->  format(user_error, "~N~q is not complete~n", [Name-Options]),
        fail
    ;   true                            % other options may reach more code
    ).
kept(incomplete, Name, Options-verdict(Complete, _, Warnings, Faults)) :-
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
    case_trial(Text, Settings, trial(Outcome, Verdicts)),
    assertion(Outcome == true),
    forall(member(Verdict, Verdicts), kept(Expected, Name, Verdict)).

test(a_goal_that_a_directive_hands_to_another_module_is_covered) :-
    with_files([ 'jobs.pl'-":- module(jobs, [add/1, run/0]).\n:- dynamic job/1.\n\c
                            add(G) :- assertz(job(G)).\nrun :- job(G), call(user:G, _).\n",
                 'case.pl'-":- use_module(jobs).\n:- add(work).\ntop :- run.\nwork(_).\n"
               ],
               Folder,
               ( in_folder(Folder, 'case.pl', File),
                 watch_apart(File, [once(top)], limits(100, 100_000), [], run([true], _, Events)),
                 with_project([File], [], Project,
                              judge(Project, Events, [entry(top, []), project(true)],
                                    verdict(true, _, _, Faults)))
               )),
    no_faults(directive, Faults).

:- end_tests(promise).
