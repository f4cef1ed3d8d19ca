:- module(setshare_models,
          [ model/3,                    % ?Goal, ?Module, -Model
            expansion/3,                % +Goal, +Module, -Model
            has_expansion/1,            % +Key
            has_model/1,                % +Key
            unquantified/3              % +Term, -Goal, -Hidden
          ]).
:- use_module(library(lists), [append/3]).
:- use_module('../program/declared', [is_written_out/1]).
:- use_module(builtins).
:- use_module(format_goals).
:- use_module(text, [term_names/2]).

/** <module> Predicates that call goals, or that no list of effects describes

A model is a list of the steps of steps.pl.
*/

%!  model(?Goal, ?Module:atom, -Model:list) is nondet.
%
%   The first Model covers Module:Goal, whose arguments are distinct variables.

%!  expansion(+Goal, +Module:atom, -Model:list) is nondet.
%
%   The same, for a predicate whose model depends on how its goal is written.
%   Goal is never instantiated, and any Goal of such a predicate has a model.

:- discontiguous model/3, expansion/3.

%!  has_expansion(+Key) is semidet.
%!  has_model(+Key) is semidet.
%
%   has_model/1 holds of a predicate that is in any table.

has_expansion(Module:Name/Arity) :-
    functor(Goal, Name, Arity),
    \+ \+ expansion(Goal, Module, _).

has_model(Module:Name/Arity) :-
    functor(Goal, Name, Arity),
    \+ \+ ( expansion(Goal, Module, _) ; model(Goal, Module, _) ; builtin(Goal, Module, _) ).

% Control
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

% All solutions
model(findnsols(_, T, G, L), system, [system(findall(T, G, L))]).
model(findnsols(_, T, G, L, Tail), system, [system(findall(T, G, L, Tail))]).
expansion(aggregate_all(Spec, G, R), aggregate, Model) :-
    aggregation(Spec, G, R, Model).
expansion(aggregate_all(Spec, _, G, R), aggregate, Model) :-
    aggregation(Spec, G, R, Model).

%!  unquantified(+Term, -Goal, -Hidden:list) is det.
%
%   Term is Goal behind `^` signs, and Hidden lists their left sides.

unquantified(Term, Goal, Hidden) :-
    (   nonvar(Term),
        Term = Variables^Inner
    ->  Hidden = [Variables|More],
        unquantified(Inner, Goal, More)
    ;   nonvar(Term),
        Term = Module:Inner
    ->  Goal = Module:Plain,
        unquantified(Inner, Plain, Hidden)
    ;   Goal = Term,
        Hidden = []
    ).

aggregation(Spec, Quantified, Result, Model) :-
    unquantified(Quantified, Goal, _),
    (   ( Spec == count ; subsumes_term(sum(_), Spec) )
    ->  Model = [undone([goal(Goal)]), ground(Result)]
    ;   ( subsumes_term(bag(_), Spec) ; subsumes_term(set(_), Spec) )
    ->  arg(1, Spec, Template),
        Model = [system(findall(Template, Goal, Result))]
    ;   ( subsumes_term(max(_), Spec) ; subsumes_term(min(_), Spec) )
    ->  arg(1, Spec, Expression),       % the answer when there is no solution
        Model = [or([copies(Spec, Goal, Result)], [unify(Expression, Result), is_nonvar(Result)])]
    ;   nonvar(Spec)                    % Result may be bound first; a witness is not always copied
    ->  Model = [probe([or([], [instantiate(Result)]), goal(Goal)],
                       [ground(Spec)-[ground(Result)], true-[any(Spec-Goal-Result)]])]
    ;   Model = [eventually(Spec-Goal-Result, [goal(Goal)]), any(Spec-Goal-Result)]
    ).

% Stores. A global variable is not copied when it is read, so it must be ground.
model(assert(C), system, [system(assertz(C))]).
model(assert(C, Ref), system, [system(assertz(C)), quietly([ground(Ref)])]).
model(asserta(C, Ref), system, [system(assertz(C)), quietly([ground(Ref)])]).
model(assertz(C, Ref), system, [system(assertz(C)), quietly([ground(Ref)])]).
model(recorda(Key, Value), system, [put(records, Key, Value)]).
model(recordz(Key, Value), system, [put(records, Key, Value)]).
model(recorda(Key, Value, Ref), system, [put(records, Key, Value), ground(Ref)]).
model(recordz(Key, Value, Ref), system, [put(records, Key, Value), ground(Ref)]).
model(recorded(Key, Value), system, [get(records, Key, Value), instantiate(Key)]).
model(recorded(Key, Value, Ref), system, [system(recorded(Key, Value)), ground(Ref)]).
model(nb_setval(Key, Value), system, [is_ground(Key), cases(Key, [Put], [Put])]) :-
    Put = put(globals, Key, Value).
model(b_setval(Key, Value), system, Model) :-
    model(nb_setval(Key, Value), system, Model).
model(nb_linkval(Key, _), system, Model) :-     % backtracking may undo the value's bindings
    model(nb_setval(Key, _), system, Model).
model(nb_getval(Key, Value), system, [is_ground(Key), cases(Key, Read, Read)]) :-
    global(nb_getval/2, Key, Value, Read).
model(b_getval(Key, Value), system, [is_ground(Key), cases(Key, Read, Read)]) :-
    global(b_getval/2, Key, Value, Read).
model(nb_current(Key, Value), system, [ground(Key)|Read]) :-
    global(nb_current/2, Key, Value, Read).
model(setarg(N, Term, Value), system, Model) :-
    assignment(setarg/3, N, Term, Value, Model).
model(nb_setarg(N, Term, Value), system, Model) :-
    assignment(nb_setarg/3, N, Term, Value, Model).

global(Indicator, Key, Value,
       [ get(globals, Key, Held),
         probe([], [ ground(Held)-[unify(Held, Value)],
                     true-[note(unmodelled(Indicator, global)), quietly([any(Value)])]
                   ])
       ]).

% A ground value inside a ground term changes no sharing.
assignment(Indicator, N, Term, Value,
           [ is_ground(N),
             probe([], [ ground(Term-Value)-[assigns(Term, Value, Event)],
                         true-[note(Event), open(globals), quietly([any(Term-Value)])]
                       ])
           ]) :-
    Event = unmodelled(Indicator, assigns).

% library(yall)
expansion(Goal, yall, Model) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Left, Body|Arguments]),
    ( Name == (>>) ; Name == (/) ),
    (   lambda_parts(Name, Left, Shared, Parameters),
        is_list(Parameters)
    ->  lambda(Shared, Parameters, Body, Arguments, Model)
    ;   Model = [unknown(Goal)]
    ).

% Left is the first argument of a lambda whose functor is Name.

lambda_parts(/, Shared, Shared, []).
lambda_parts(>>, Left, Shared, Parameters) :-
    (   nonvar(Left),
        Left = Shared/Parameters
    ->  true
    ;   Left-[] = Parameters-Shared
    ).

% A variable that is not declared shared is copied at each call, or is new if
% the lambda was compiled. Which of the two depends on what has been loaded.
lambda(Shared, Parameters0, Body0, Arguments, Model) :-
    term_variables(Shared, Kept),
    term_variables(Kept-Parameters0-Body0, All),
    append(Kept, Own0, All),
    copy_term(Kept-Own0-Parameters0-Body0, Kept-Own-Parameters-Body),
    (   bind_parameters(Parameters, Arguments, Bindings, Extra)
    ->  Copy = probe([], [ independent(Kept, Own0)-[clone(Own0, Own)],
                           true-[any(Kept-Own)]
                         ]),
        append([or([Copy], [])|Bindings], [goal(Body, Extra)], Model)
    ;   Model = [fail]
    ).

bind_parameters([], Extra, [], Extra).
bind_parameters([P|Ps], [A|As], [unify(P, A)|Bindings], Extra) :-
    bind_parameters(Ps, As, Bindings, Extra).

% Output
expansion(format(F), system, Model) :-
    expansion(format(F, []), system, Model).
expansion(format(F, Arguments), system, Model) :-
    (   format_goals(F, Arguments, Goals)
    ->  undone_goals(Goals, Model)
    ;   (   is_list(Arguments)
        ->  undone_goals(Arguments, Calls),
            Unknown = [indirectly(Calls)]
        ;   Unknown = [unknown(Arguments)]
        ),
        ( var(F) -> Step = cases(F, [system(format(F, Arguments))], Unknown) ; Step = undone(Unknown) ),
        Model = [undone([Step])]
    ).
expansion(format(Sink, F, Arguments), system, Model) :-
    expansion(format(F, Arguments), system, Calls),
    append(Calls, [Effect], Model),
    sink(Sink, Effect).
expansion(with_output_to(Sink, G), system, [goal(G), Effect]) :-
    sink(Sink, Effect).
expansion(debug(Topic, F, Arguments), prolog_debug, [any(Topic-Arguments)|Calls]) :-
    expansion(format(F, Arguments), system, Calls).
expansion(ansi_format(Style, F, Arguments), ansi_term, Model) :-
    expansion(debug(Style, F, Arguments), prolog_debug, Model).
expansion(print_message(Kind, Term), system, [message, any(Kind-Term)|Calls]) :-
    (   subsumes_term(format(_, _), Term)
    ->  expansion(Term, system, Calls)
    ;   Calls = []
    ).
model(print_message_lines(S, Prefix, Lines), system,
      [message, any(S-Prefix-Lines)]).

undone_goals([], []).
undone_goals([G|Goals], [undone([goal(G)])|Model]) :-
    undone_goals(Goals, Model).

sink(Sink, Effect) :-
    (   compound(Sink),
        compound_name_arity(Sink, _, 1)
    ->  Effect = ground(Sink)
    ;   Effect = any(Sink)
    ).

% SWI-Prolog may leave a position unbound if two of the three are aliased.
model(sub_atom(Text, Before, Length, After, Part), system,
      [ ground(Text-Part),
        probe([], [ independent(Before, Length-After)-[Others], true-[Loose] ])
      ]) :-
    Loose = any([Before, Length, After]),
    Others = probe([], [ independent(Length, After)-[ground([Before, Length, After])],
                         true-[Loose]
                       ]).
model(sub_string(Text, Before, Length, After, Part), system, Model) :-
    model(sub_atom(Text, Before, Length, After, Part), system, Model).

% Checks and options
expansion(must_be(Type, X), error, [Effect]) :-
    (   atom(Type),
        type_test(Type, X, Test)
    ->  Effect = Test
    ;   Effect = any(Type-X)
    ).

type_test(var, X, is_var(X)).
type_test(Type, X, is_nonvar(X)) :-
    memberchk(Type, [callable, compound, list, nonvar]).
type_test(Type, X, is_ground(X)) :-
    memberchk(Type, [ atom, atomic, boolean, float, ground, integer, nonneg,
                      number, positive_integer, string
                    ]).

expansion(option(Option, Options, Default), swi_option, Model) :-
    (   compound(Option),
        compound_name_arguments(Option, _, [Value])
    ->  Model = [or([any(Options), subterm(Options, Value)], [unify(Value, Default)])]
    ;   Model = [any(Option-Options-Default)]
    ).

% A function on a dict is a predicate of the module that the tag names.
expansion(Goal, system, Model) :-
    compound(Goal),
    compound_name_arguments(Goal, '.', [Dict, Function, Value]),
    (   atomic(Function)
    ->  Model = [any(Dict), subterm(Dict, Value)]
    ;   var(Function)
    ->  Model = [mentioned, any(Goal)]
    ;   ( subsumes_term(get(_), Function) ; subsumes_term(get(_, _), Function) )
    ->  Model = [any(Dict-Function), subterm(Dict-Function, Value)]
    ;   ( subsumes_term(put(_), Function) ; subsumes_term(put(_, _), Function) )
    ->  Model = [any(Dict-Function), subterm(Dict-Function, Value)]
    ;   term_names(Function, Names),
        Model = [named(Names), any(Goal)]
    ).

% Coroutines. Whatever a delayed goal may bind is taken as bound from now on.
model(freeze(_, G), system,
      [eventually(G, [goal(G)]), attribute(freeze, G), pending(G)]).
model(when(Condition, G), when,
      [eventually(G, [goal(G)]), attribute(when, Condition-G), pending(G)]).
model(dif(A, B), dif, [attribute(dif, A-B)]).
model(put_attr(X, Key, Value), system, [attribute(Key, Value), pending(X-Value)]).
model(put_attrs(X, All), system, [attribute([], All), pending(X-All)]).
model(del_attr(_, _), system, []).
model(del_attrs(_), system, []).
model(get_attr(X, Key, Value), system, [note(reads_attribute(Key)), any(X-Value)]).
model(get_attrs(X, All), system, [note(reads_attribute(_)), any(X-All)]).
model(frozen(X, G), system, [note(reads_attribute(_)), any(X-G)]).
model(term_attvars(T, Vs), system, [note(reads_attribute(_)), any(T-Vs)]).
model(call_residue_vars(G, Vs), system,
      [goal(G), note(reads_attribute(_)), any(G-Vs)]).

% It works only while a file is being loaded, and adds to that file.
model(compile_aux_clauses(_), system, [open(database), callback([mentioned])]).

expansion(prolog_frame_attribute(Frame, Key, Value), system, Model) :-
    (   atom(Key),
        memberchk(Key, [ alternative, clause, context_module, has_alternatives, hidden, level,
                         parent, pc, predicate_indicator, skipped, top
                       ])
    ->  Model = [ground(Frame-Value)]
    ;   Model = [note(unmodelled(prolog_frame_attribute/3, frames)), any(Frame-Key-Value)]
    ).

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
