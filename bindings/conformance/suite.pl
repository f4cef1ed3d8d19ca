% What every host's binding must do, in ISO Prolog. Include this file where
% the setshare predicates are visible, and call conformance/0.

:- include('run.pl').
:- include('checks.pl').
:- include('paper.pl').
:- include('operations.pl').
:- include('linearity.pl').
:- include('analysis.pl').
:- include('concrete.pl').
:- include('bad_input.pl').

conformance_case(Name, Goal) :- paper_case(Name, Goal).
conformance_case(Name, Goal) :- operation_case(Name, Goal).
conformance_case(Name, Goal) :- linearity_case(Name, Goal).
conformance_case(Name, Goal) :- analysis_case(Name, Goal).
conformance_case(Name, Goal) :- concrete_case(Name, Goal).
conformance_case(Name, Goal) :- bad_input_case(Name, Goal).

% Prints each failure and a summary. Fails if any case does.
conformance :-
    findall(Name-Goal, conformance_case(Name, Goal), Cases),
    run_cases(conformance, Cases).
