:- module(test_library_conformance, []).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(setshare)).

:- include('../../conformance/suite.pl').

:- begin_tests(library_conformance).

test(every_case_passes) :-
    conformance.

:- end_tests(library_conformance).
