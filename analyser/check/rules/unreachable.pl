:- module(setshare_rule_unreachable, []).
:- use_module('../../lowering/analysis').
:- use_module('../../program/project').
:- use_module('../context').

/** <module> unreachable: a predicate that no entry, directive or hook leads to

A dynamic or multifile one is data, or another program's to call.
*/

:- public in_predicate/3.

in_predicate(Context, Key, in(none, at(Key-1, 0, Message, []))) :-
    analysis_variants(Context, Key, []),
    context_project(Context, Project),
    definition(Project, Key, [_|_], Properties),
    \+ memberchk(dynamic, Properties),
    \+ memberchk(multifile, Properties),
    indicator_text(Key, Text),
    format(string(Message), "no entry reaches ~w", [Text]).
