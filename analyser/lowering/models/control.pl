:- module(setshare_control_models, []).
:- use_module('../../program/declared', [is_written_out/1]).

/** <module> Predicates that call goals */

:- public model/3, expansion/3.
:- discontiguous model/3, expansion/3.

model($, system, []).
model($(G), system, [goal(G)]).
model(ignore(G), system, [or([goal(G)], [])]).
model(not(G), system, [goal(\+ G)]).
model(tnot(G), system, [undone([goal(G)])]).
model(not_exists(G), system, [undone([goal(G)])]).
model(tabled_call(G), system, [goal(G)]).
expansion(apply(G, Extra), system, [Step]) :-
    (   is_list(Extra)
    ->  Step = goal(G, Extra)
    ;   Step = unknown(G-Extra)
    ).
model(call_dcg(G, L, R), system, [system(phrase(G, L, R))]).
model(notrace(G), system, [goal(G)]).
model(sig_atomic(G), system, [goal(G)]).
model(snapshot(G), system, [goal(G)]).
model(transaction(G), system, [goal(G)]).
model(transaction(G, _), system, [goal(G)]).
model(with_mutex(_, G), system, [goal(G)]).
model(call_with_depth_limit(G, _, R), system, [or([goal(G)], []), ground(R)]).
model(call_with_inference_limit(G, _, R), system, [or([goal(G)], []), ground(R)]).
model(call_with_time_limit(_, G), time, [goal(G)]).
model(time(G), prolog_statistics, [goal(G)]).
model(limit(_, G), solution_sequences, [goal(G)]).
model(offset(_, G), solution_sequences, [goal(G)]).
model(distinct(G), solution_sequences, [goal(G)]).
model(distinct(_, G), solution_sequences, [goal(G)]).
model(call_nth(G, N), solution_sequences, [goal(G), ground(N)]).
model(assertion(G), prolog_debug, [undone([goal(G)])]).
model(initialization(G), system, [or([goal(G)], [quietly([any(G)])])]).     % if it raises
model(initialization(G, _), system, Model) :-
    model(initialization(G), system, Model).
model(main, prolog_main, [ground(Arguments), goal(main(Arguments))]).
model(@(G, _), system, [unknown(G)]).
model(strip_module(T, M, P), system, [strip(T, M, P)]).
model(break, system, [unknown([])]).
model(prolog, system, [unknown([])]).

model(catch_with_backtrace(G, Ball, R), system, [system(catch(G, Ball, R))]).

% A handler may run as late as a cut in some caller, and keeps its bindings.
model(call_cleanup(G, C), system, Model) :-
    model(setup_call_cleanup(true, G, C), system, Model).
model(call_cleanup(G, Catcher, C), system, Model) :-
    model(setup_call_catcher_cleanup(true, G, Catcher, C), system, Model).
model(setup_call_cleanup(S, G, C), system,
      [goal(S), eventually(C, [goal(C)]), goal(G), pending(C)]).
model(setup_call_catcher_cleanup(S, G, Catcher, C), system,
      [goal(S), eventually(Catcher-C-G, [goal(C)]), goal(G), pending(Catcher-C)]).

% The thread runs a copy, and may outlast a directive.
model(thread_create(G, Id), system, [undone([goal(G)]), callback([goal(G)]), ground(Id)]).
model(thread_create(G, Id, _), system, Model) :-
    model(thread_create(G, Id), system, Model).

% Whatever reads a term may call the parser of a quasi-quotation.
model(quasi_quotation_syntax(Parser), quasi_quotations,
      [callback([any(Arguments), goal(Parser, Arguments)])]) :-
    length(Arguments, 4).

% Declarations at run time. Those that are written out are found in the text.
expansion(table(Specs), system, Model) :-
    declaration((table)/1, Specs, Model).
expansion(meta_predicate(Specs), system, Model) :-
    declaration((meta_predicate)/1, Specs, Model).

declaration(Indicator, Specs, Model) :-
    (   is_written_out(Specs)
    ->  Model = []
    ;   Model = [note(unmodelled(Indicator, declares))]
    ).
