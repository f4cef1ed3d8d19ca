:- module(checks,
          [ checked/3,                  % +Lines, +Options, -Report
            found/3,                    % +Lines, +Options, -Found
            with_loaded/3               % +Lines, -Module, :Goal
          ]).
:- use_module(library(lists)).
:- use_module(library(modules)).
:- use_module(library(setshare/check/run)).

/** <module> Checking, and running, a program that is given as lines */

%!  checked(+Lines:list, +Options:list, -Report:dict) is det.
%!  found(+Lines:list, +Options:list, -Found:list(pair)) is det.
%
%   Found has Rule-Line for each finding.

checked(Lines, Options, Report) :-
    with_stream(Lines, In, check_sources([stream(In, 'a.pl')], Options, quiet, Report)).

quiet(_).

found(Lines, Options, Found) :-
    checked(Lines, Options, Report),
    _{errors: [], findings: Findings} :< Report,
    findall(Rule-Line, ( member(Finding, Findings), _{rule: Rule, line: Line} :< Finding ), Found).

:- meta_predicate with_loaded(+, -, 0), with_stream(+, -, 0).

%!  with_loaded(+Lines:list, -Module:atom, :Goal) is semidet.

with_loaded(Lines, Module, Goal) :-
    in_temporary_module(Module, checks:load(Lines, Module), Goal).

load(Lines, Module) :-
    with_stream([":- style_check(-singleton), style_check(-no_effect)."|Lines], In,
                load_files(Module:Module, [stream(In)])).

with_stream(Lines, In, Goal) :-
    atomic_list_concat(Lines, '\n', Text),
    setup_call_cleanup(open_string(Text, In), once(Goal), close(In)).
