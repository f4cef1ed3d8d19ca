:- module(check_command_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(setshare/check)).
:- use_module(support/checks).
:- use_module(support/command).
:- use_module(support/scratch).

project([ 'src/main.pl'-":- use_module(half).\n:- initialization(main).\nmain :- half(_, _).\n",
          'src/half.pl'-":- module(half, [half/2]).\nhalf(Whole, Half) :-\n\tHalf is Whole / 2, !.\n"
        ]).

run(Script, Run) :-
    project(Files),
    shell_run(Files, Script, Run).

:- begin_tests(check_command).

test(a_folder_needs_no_set_up, Run == run(1, Expected, "")) :-
    run("setshare check src", Run),
    Expected = "src/half.pl:3:2: instantiation: `Whole` is unbound, so is/2 raises an error\n\c
                \s 3 |         Half is Whole / 2, !.\n\c
                \s   |         ^^^^^^^^^^^^^^^^^\n\c
                \s   = from the entry main\n\c
                \s   = src/main.pl:3:9 calls half(-,-)\n\n1 finding\n".

test(the_status_tells_the_outcome,
     [ forall(member(Script-Expected,
                     [ "setshare check src/half.pl"-0, "setshare check src --ignore instantiation"-0,
                       "setshare check src --select mode,parallel"-0,
                       "setshare check src/half.pl --entry 'half(-,-)'"-1,
                       "setshare check src --select mode --select instantiation"-1,
                       "echo 'p :- _ is _.' | setshare check -"-1
                     ])),
       Status-Errors == Expected-""
     ]) :-
    run(Script, run(Status, _, Errors)).

test(bad_input_is_named,
     forall(member(Script-Cause,
                   [ "setshare check"-"no file given", "setshare check src gone.pl"-"gone.pl: no such file",
                     "setshare check src --select mod"-"did you mean 'mode'",
                     "setshare check src --format annotated"-"unknown format",
                     "setshare check src --domain share"-"unknown option",
                     "setshare check src --entry mian"-"did you mean main/0",
                     "mkdir none; setshare check none"-"holds no",
                     "echo 'p(a b).' | setshare check -"-"<stdin>:1: syntax error"
                   ]))) :-
    run(Script, run(2, "", Errors)),
    contains(Errors, Cause).

test(progress_is_wiped_before_the_findings) :-
    run("NO_COLOR=1 TERM=xterm script -qc 'setshare check src' /dev/null", run(_, Output, _)),
    contains(Output, "reading and analysing 2 files"),
    format(string(Wiped), "\r~*c\rsrc/half.pl:3:2", [50, 0'\s]),
    contains(Output, Wiped).

hostile('a,b:%c\n[1].pl'-"p :- 'q\"\\e[2J{0}\\n::x'(_).\n%! 'q\"\\e[2J{0}\\n::x'(+X)\n\c
                          'q\"\\e[2J{0}\\n::x'(É) :- É > 0. % \e[2J\n").

hostile_output(Format, Output) :-
    hostile(File),
    format(string(Script), "setshare check *.pl --format ~w", [Format]),
    shell_run([File], Script, run(1, Output, "")),
    assertion(\+ contains(Output, "\e")).

test(text_holds_no_control_character) :-
    hostile_output(text, Output),
    contains(Output, "2 findings").

test(json_keeps_names_and_lines) :-
    hostile_output(json, Output),
    json_lines(Output, [_, Finding]),
    _{ rule: "instantiation", file: "a,b:%c\n[1].pl", line: 3, column: 25, end_column: 30,
       variables: ["É"], source: Source, entry: "p", chain: [Call]
     } :< Finding,
    contains(Source, "% \e[2J"),
    _{line: 1, column: 6} :< Call.

test(sarif_has_uris_and_plain_messages) :-
    hostile_output(sarif, Output),
    json_lines(Output, [Log]),
    [Run] = Log.runs,
    [Mode, Result] = Run.results,
    contains(Mode.message.text, "\\[2J{{0}}"),
    nth0(Result.ruleIndex, Run.tool.driver.rules, Rule),
    Rule.id == Result.ruleId,
    [Location] = Result.locations,
    Location.physicalLocation.artifactLocation.uri == "a%2Cb%3A%25c%0A%5B1%5D.pl".

test(an_annotation_is_one_line) :-
    hostile_output(github, Output),
    split_string(Output, "\n", "", [First, Second, ""]),
    forall(member(Line, [First, Second]),
           sub_string(Line, 0, _, _, "::warning file=a%2Cb%3A%25c%0A[1].pl,line=")).

test(comments_silence,
     [ forall(member(Lines-Count,
                     [ ["p :- _ is _. % setshare: ignore"]-0,
                       ["p :- _ is _. % setshare: ignore mode, instantiation -- on purpose"]-0,
                       ["p :- _ is _. % setshare: ignore mode"]-1,
                       ["p :-", "  % setshare: ignore instantiation", "  _ is _."]-0,
                       ["q. % setshare: ignore", "p :- _ is _."]-1,
                       ["p :- write('% setshare: ignore '), _ is _."]-1,
                       ["p :- _ is 0'% + _. % setshare: ignore"]-0,
                       ["% setshare: ignore-file instantiation", "", "p :- _ is _."]-0
                     ]))
     ]) :-
    found(Lines, [], Found),
    length(Found, Count).

:- end_tests(check_command).

:- dynamic heard/1.

heard_during(Goal, Findings) :-
    setup_call_cleanup(asserta((user:thread_message_hook(setshare_finding(Finding), warning, _) :-
                                    assertz(check_command_tests:heard(Finding))), Hook),
                       Goal,
                       erase(Hook)),
    findall(Heard, retract(heard(Heard)), Findings).

:- begin_tests(check_top_level).

test(findings_are_messages, Line == 3) :-
    project(Files),
    with_files(Files, Folder, heard_during(setshare_check(Folder), [Finding])),
    get_dict(line, Finding, Line).

test(a_mistyped_rule_is_an_error, error(domain_error(setshare_rule, mod))) :-
    setshare_check('a.pl', [select([mod])]).

test(it_joins_check) :-
    absolute_file_name(library(setshare/check), Checker, [file_type(prolog), access(read)]),
    file_directory_name(Checker, Own),
    file_directory_name(Own, Library),
    format(string(Script),
           "swipl -f none -p library='~w' -g 'use_module(library(setshare/check))' -g check -t halt a.pl",
           [Library]),
    shell_run(['a.pl'-"p(X) :- X is Y+1, Y = 1.\n"], Script, run(_, _, Errors)),
    contains(Errors, "a.pl:1:9: instantiation: `Y` is unbound").

:- end_tests(check_top_level).
