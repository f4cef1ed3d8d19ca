:- module(setshare_gaps, [report_gaps/2, warn_if_unexpanded/0], [datafacts]).

% Tells the user where a program leaves what the analysis can follow.

:- use_module(engine(runtime_control), [module_split/3]).
:- use_module(library(aggregates), [setof/3]).
:- use_module(library(compiler/p_unit), [program/2]).
:- use_module(library(compiler/p_unit/program_keys), [make_atom/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(messages), [note_message/2, warning_message/2]).
:- use_module(ciaopp(plai/plai_db), [complete/7, memo_table/6]).
:- use_module(ciaopp(preprocess_flags), [current_pp_flag/2]).
:- use_module(setshare_expansion, [expand_program/2, unknown_goal_key/1]).
:- use_module(setshare_program, [body_goal/2, detached_variables/2]).

%!  report_gaps(+AbsInt:atom, +Source:list) is det.
%
%   Reports those that the latest analysis of the clauses Source has reached.
report_gaps(AbsInt, Source) :-
    note_unknown_goals(AbsInt),
    warn_of_hidden_bindings(AbsInt),
    warn_of_detached_variables(AbsInt, Source).

note_unknown_goals(AbsInt) :-
    unknown_goal_key(Key),
    (   current_fact(complete(Key, AbsInt, _, _, _, _, _))
    ->  note_message("some goals are only known at run time: predicates that the program names \c
                      as data are taken to be called in any way, and others need an entry", [])
    ;   true
    ).

warn_of_hidden_bindings(AbsInt) :-
    (   setof(Key, reached_and_hiding(AbsInt, Key), Keys)
    ->  warning_message("calls of ~w can change terms in place or bind them later, \c
                         so a run may contradict the results", [Keys])
    ;   true
    ).

reached_and_hiding(AbsInt, Key) :-
    current_fact(complete(Key, AbsInt, _, _, _, _, _)),
    atom(Key),
    module_split(Key, Module, _),
    hides_bindings(Module).

hides_bindings(attr_rt).
hides_bindings(attributes).
hides_bindings(block_rt).
hides_bindings(freeze).
hides_bindings(global_vars).
hides_bindings(mutables).
hides_bindings(odd).
hides_bindings(when).

% Within a control construct, CiaoPP may have left the original variable out of the clause.
warn_of_detached_variables(AbsInt, Source) :-
    (   setof(Key, reached_and_detached(AbsInt, Source, Key), Keys)
    ->  warning_message("CiaoPP loses the variables of closures at ~w, so a run may contradict \c
                         the results: write a predicate abstraction instead", [Keys])
    ;   true
    ).

reached_and_detached(AbsInt, Source, Key) :-
    member(clause(_, Body):Key, Source),
    \+ \+ ( body_goal(Body, Goal), detached_variables(Goal, [_|_]) ),
    make_atom([Key, 1], FirstLiteral),
    \+ \+ current_fact(memo_table(FirstLiteral, AbsInt, _, _, _, _)).

%!  warn_if_unexpanded is det.
%
%   CiaoPP's incremental analysis does not pass through the hook analysis/4.
warn_if_unexpanded :-
    (   current_pp_flag(incremental, on),
        program(Source, _),
        expand_program(Source, Clauses),
        Clauses \== Source
    ->  warning_message("incremental analysis leaves meta-calls and dynamic predicates to CiaoPP: \c
                         the results are less precise, and may miss calls", [])
    ;   true
    ).
