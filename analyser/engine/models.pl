:- module(setshare_models,
          [ model/3,                    % ?Goal, ?Module, -Model
            lambda_parts/4,             % +Name, +Left, -Shared, -Parameters
            unquantified/3              % +Term, -Goal, -Hidden
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(format_goals).
:- use_module(mentions, [is_written_out/1, term_names/2]).

/** <module> Predicates that call goals, or that no list of effects describes

A model is a list of steps. A step is an effect of setshare_effects/3, or:

  - goal(G), goal(G, Extra): call G, with Extra arguments
  - own(Id, G): call the program's predicate Id
  - or(Model1, Model2)
  - probe(Model, Cases): run Model and undo it, then go on with the first
    Condition-Model in Cases whose condition holds for all its solutions. A
    condition is `true`, `fails`, ground(T) or independent(A, B)
  - clone(From, To): the new variables To become a copy of From
  - loop(Closure, Arguments, Clauses): call a predicate made for this closure.
    A clause is Arguments-Model, in which again(Arguments) is the recursive call
  - note(Event): see events.pl
  - a step of abbreviations.pl
*/

%!  model(?Goal, ?Module:atom, -Model:list) is nondet.
%
%   The first Model covers Module:Goal. Goal is never instantiated, and any
%   Goal of a modelled predicate has a model.

:- discontiguous model/3.

% Control
model($, system, []).
model($(G), system, [goal(G)]).
model(once(G), system, [goal(G)]).
model(ignore(G), system, [or([goal(G)], [])]).
model(not(G), system, [goal(\+ G)]).
model(tnot(G), system, [undone([goal(G)])]).
model(not_exists(G), system, [undone([goal(G)])]).
model(tabled_call(G), system, [goal(G)]).
model(forall(A, B), system, [undone([goal(A), goal(B)])]).
model(apply(G, Extra), system, [Step]) :-
    (   is_list(Extra)
    ->  Step = goal(G, Extra)
    ;   Step = unknown(G-Extra)
    ).
model(phrase(G, L), system, [phrase(G, L, [])]).
model(phrase(G, L, R), system, [phrase(G, L, R)]).
model(call_dcg(G, L, R), system, [phrase(G, L, R)]).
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
model(initialization(G), system, [or([goal(G)], [])]).
model(initialization(G, _), system, [or([goal(G)], [])]).
model(main, prolog_main, [ground(Arguments), goal(main(Arguments))]).
model(@(G, _), system, [unknown(G)]).
model(break, system, [unknown([])]).
model(prolog, system, [unknown([])]).

% Exceptions. The ball is a copy, and the goal's bindings are undone.
model(catch(G, Ball, R), system, [or([goal(G)], [fresh(Ball), goal(R)])]).
model(catch_with_backtrace(G, Ball, R), system, Model) :-
    model(catch(G, Ball, R), system, Model).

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
model(findall(T, G, L), system, [copies(T, G, L)]).
model(findall(T, G, L, Tail), system, [copies(T, G, New), same_vars(New-Tail, L)]).
model(findnsols(_, T, G, L), system, [copies(T, G, L)]).
model(findnsols(_, T, G, L, Tail), system, Model) :-
    model(findall(T, G, L, Tail), system, Model).
model(bagof(T, G, L), system, Model) :-
    bag(T, G, L, Model).
model(setof(T, G, L), system, Model) :-
    bag(T, G, L, Model).
model(aggregate_all(Spec, G, R), aggregate, Model) :-
    aggregation(Spec, G, R, Model).
model(aggregate_all(Spec, _, G, R), aggregate, Model) :-
    aggregation(Spec, G, R, Model).

% The free variables of the goal are bound as in a solution, unless they turn
% out to share with the template or a quantified variable.
bag(Template, Quantified, List, [probe([goal(Goal)], Cases)]) :-
    unquantified(Quantified, Goal, Hidden),
    term_variables(Template-Hidden, Bound),
    term_variables(Bound-Goal, All),
    append(Bound, Free, All),
    Witness = probe([], [ independent(Free, Bound)-[ground(Free)],
                          true-[any(Free)]
                        ]),
    Cases = [ fails-[fail],
              ground(Template-Free)-[Witness, ground(List)],
              ground(Template)-[any(Free), ground(List)],
              ground(Free)-[Witness, fresh(List)],
              true-[any(Free-List)]
            ].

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
    ->  Model = [copies(Spec, Goal, Result)]
    ;   ( subsumes_term(max(_), Spec) ; subsumes_term(min(_), Spec) )
    ->  arg(1, Spec, Expression),       % the answer when there is no solution
        Model = [or([copies(Spec, Goal, Result)],
                    [is_nonvar(Expression), unify(Expression, Result)])]
    ;   nonvar(Spec)                    % an unbound witness is not copied
    ->  Model = [probe([goal(Goal)], [ ground(Spec)-[ground(Result)],
                                       true-[any(Spec-Goal-Result)]
                                     ])]
    ;   Model = [undone([goal(Goal)]), any(Spec-Goal-Result)]
    ).

% library(apply)
model(maplist(G, A), apply, Model) :- map(G, [A], Model).
model(maplist(G, A, B), apply, Model) :- map(G, [A, B], Model).
model(maplist(G, A, B, C), apply, Model) :- map(G, [A, B, C], Model).
model(maplist(G, A, B, C, D), apply, Model) :- map(G, [A, B, C, D], Model).
model(foldl(G, A, V0, V), apply, Model) :- fold(G, [A], V0, V, Model).
model(foldl(G, A, B, V0, V), apply, Model) :- fold(G, [A, B], V0, V, Model).
model(foldl(G, A, B, C, V0, V), apply, Model) :- fold(G, [A, B, C], V0, V, Model).
model(include(G, List, In), apply, Model) :-
    model(partition(G, List, In, _), apply, Model).
model(exclude(G, List, Out), apply, Model) :-
    model(partition(G, List, _, Out), apply, Model).
model(partition(G, List, In, Out), apply,
      [ loop(G, [List, In, Out],
             [ [[], [], []]-[],
               [[X|Xs], Is0, Os0]-
                   [ or([goal(G, [X]), unify(Is0-Os0, [X|Is]-Os)],
                        [unify(Is0-Os0, Is-[X|Os])]),
                     again([Xs, Is, Os])
                   ]
             ])
      ]).
model(convlist(G, List, Results), apply,
      [ loop(G, [List, Results],
             [ [[], []]-[],
               [[X|Xs], Ys0]-
                   [ or([goal(G, [X, Y]), unify(Ys0, [Y|Ys])], [unify(Ys0, Ys)]),
                     again([Xs, Ys])
                   ]
             ])
      ]).

map(G, Lists, [loop(G, Lists, [Ends-[], Cells-[goal(G, Heads), again(Tails)]])]) :-
    list_shapes(Lists, Ends, Cells, Heads, Tails).

fold(G, Lists, First, Last,
     [ loop(G, [First, Last|Lists],
            [ [V, V|Ends]-[],
              [V0, V|Cells]-[goal(G, Extra), again([V1, V|Tails])]
            ])
     ]) :-
    list_shapes(Lists, Ends, Cells, Heads, Tails),
    append(Heads, [V0, V1], Extra).

list_shapes([], [], [], [], []).
list_shapes([_|Lists], [[]|Ends], [[X|Xs]|Cells], [X|Heads], [Xs|Tails]) :-
    list_shapes(Lists, Ends, Cells, Heads, Tails).

% library(yall)
model(Goal, yall, Model) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Left, Body|Arguments]),
    ( Name == (>>) ; Name == (/) ),
    (   lambda_parts(Name, Left, Shared, Parameters),
        is_list(Parameters)
    ->  lambda(Shared, Parameters, Body, Arguments, Model)
    ;   Model = [unknown(Goal)]
    ).

%!  lambda_parts(+Name, +Left, -Shared, -Parameters) is semidet.
%
%   Left is the first argument of a lambda whose functor is Name.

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
model(format(F), system, Model) :-
    model(format(F, []), system, Model).
model(format(F, Arguments), system, Model) :-
    (   format_goals(F, Arguments, Goals)
    ->  undone_goals(Goals, Model)
    ;   Model = [undone([unknown(Arguments)])]
    ).
model(format(Sink, F, Arguments), system, Model) :-
    model(format(F, Arguments), system, Calls),
    append(Calls, [Effect], Model),
    sink(Sink, Effect).
model(with_output_to(Sink, G), system, [goal(G), Effect]) :-
    sink(Sink, Effect).
model(debug(Topic, F, Arguments), prolog_debug, [any(Topic-Arguments)|Calls]) :-
    model(format(F, Arguments), system, Calls).
model(ansi_format(Style, F, Arguments), ansi_term, Model) :-
    model(debug(Style, F, Arguments), prolog_debug, Model).
model(print_message(Kind, Term), system, [note(message), any(Kind-Term)|Calls]) :-
    (   subsumes_term(format(_, _), Term)
    ->  model(Term, system, Calls)
    ;   Calls = []
    ).
model(print_message_lines(S, Prefix, Lines), system,
      [note(message), any(S-Prefix-Lines)]).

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
model(must_be(Type, X), error, [Effect]) :-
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

model(option(Option, Options, Default), swi_option, Model) :-
    (   compound(Option),
        compound_name_arguments(Option, _, [Value])
    ->  Model = [or([any(Options), subterm(Options, Value)], [unify(Value, Default)])]
    ;   Model = [any(Option-Options-Default)]
    ).

% A function on a dict is a predicate of the module that the tag names.
model(Goal, system, Model) :-
    compound(Goal),
    compound_name_arguments(Goal, '.', [Dict, Function, Value]),
    (   atomic(Function)
    ->  Model = [any(Dict), subterm(Dict, Value)]
    ;   var(Function)
    ->  Model = [note(mentioned), any(Goal)]
    ;   term_names(Function, Names),
        Model = [note(named(Names)), any(Goal)]
    ).

% Coroutines. Whatever a delayed goal may bind is taken as bound from now on.
model(freeze(_, G), system,
      [eventually(G, [goal(G)]), attribute(freeze, G), pending(G)]).
model(when(Condition, G), when,
      [eventually(G, [goal(G)]), attribute(when, Condition-G), pending(G)]).
model(dif(A, B), dif, [attribute(dif, A-B)]).
model(put_attr(X, Key, Value), system, [attribute(Key, Value), pending(X-Value)]).
model(put_attrs(X, All), system, [attribute(_, All), pending(X-All)]).
model(del_attr(_, _), system, []).
model(del_attrs(_), system, []).
model(get_attr(X, Key, Value), system, [note(reads_attribute(Key)), any(X-Value)]).
model(get_attrs(X, All), system, [note(reads_attribute(_)), any(X-All)]).
model(frozen(X, G), system, [note(reads_attribute(_)), any(X-G)]).
model(term_attvars(T, Vs), system, [note(reads_attribute(_)), any(T-Vs)]).
model(call_residue_vars(G, Vs), system,
      [goal(G), note(reads_attribute(_)), any(G-Vs)]).

% Declarations at run time. Those that are written out are found in the text.
model(table(Specs), system, Model) :-
    declaration((table)/1, Specs, Model).
model(meta_predicate(Specs), system, Model) :-
    declaration((meta_predicate)/1, Specs, Model).

declaration(Indicator, Specs, Model) :-
    (   is_written_out(Specs)
    ->  Model = []
    ;   Model = [note(unmodelled(Indicator, declares))]
    ).
