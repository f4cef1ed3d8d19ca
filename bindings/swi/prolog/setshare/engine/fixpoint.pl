:- module(setshare_fixpoint,
          [ new_solver/4,               % +Scope, +Domain, +Options, -Solver
            solve_top/3,                % +Solver, +Id, -Variant
            solve_clause/3,             % +Solver, +Clause, -Variant
            solver_gave_up/1,           % +Solver
            solver_tested_var/1         % +Solver
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(option), [option/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(compile).
:- use_module(definitions).
:- use_module(procedures).

/** <module> The multivariant top-down fixpoint

A variant is a procedure with a call pattern, and a task is one clause of one
variant. Both are mutable:

    variant(Call, Success, Readers, Tasks, Updates, Reached, Arity)
    task(Variant, Code, Uses, Queued)

Readers are the tasks that have read Success since it last grew. Uses lists what
the task met when it last ran: variants, notes and points.

A new variant is solved at once, before its caller goes on. Only variants made
since can change meanwhile, and only their tasks can have read them, so each
solve has a worklist of its own, and the clauses that wait for it stay valid.
*/

:- set_prolog_flag(optimise, true).

%!  new_solver(+Scope, +Domain, +Options, -Solver) is det.
%
%   Options must hold points(Bool), var_tests(State) as for compile_clause/3,
%   and limits(Variants, Updates, Steps); see engine.pl.

new_solver(Scope, Domain, Options,
           solver(Procedures, Target, Scope, Points, Limits, exact)) :-
    option(points(Points), Options),
    option(var_tests(VarTests), Options),
    Limits = limits(_, _, _),
    option(Limits, Options),
    Scope = scope(_, _, Procedures),
    Target = target(Domain, VarTests).

%!  solver_gave_up(+Solver) is semidet.
%
%   A limit has cost precision.

solver_gave_up(Solver) :-
    \+ arg(6, Solver, exact).

%!  solver_tested_var(+Solver) is semidet.
%
%   Some result may rest on an is_var/1 effect.

solver_tested_var(Solver) :-
    arg(2, Solver, target(_, used)).

%!  solve_top(+Solver, +Id, -Variant) is det.
%
%   Variant is the solved call to the procedure Id with any arguments.

solve_top(Solver, Id, Variant) :-
    Solver = solver(Procedures, target(Domain, _), _, _, _, _),
    procedure(Procedures, Id, Procedure),
    arg(1, Procedure, Arity),
    steps_top(Domain, Arity, Top),
    known_or_new(Procedure, Top, Solver, Variant).

%!  solve_clause(+Solver, +Clause, -Variant) is det.
%
%   Variant is the solved call to Clause, which has no arguments.

solve_clause(Solver, Clause, Variant) :-
    arg(1, Solver, Procedures),
    add_procedure(Procedures, 0, clauses([Clause]), Id),
    solve_top(Solver, Id, Variant).

variant(Id, Pattern, Solver, Variant) :-
    Solver = solver(Procedures, _, _, _, limits(Max, _, _), _),
    procedure(Procedures, Id, Procedure),
    Procedure = procedure(Arity, _, _, Variants, Count, _),
    (   memberchk(Pattern-Known, Variants)
    ->  Variant = Known
    ;   Count < Max
    ->  new_variant(Procedure, Pattern, Solver, Variant)
    ;   give_up(Solver),
        (   Count < 2*Max
        ->  loosened(Arity, Pattern, Loose),
            known_or_new(Procedure, Loose, Solver, Variant)
        ;   solve_top(Solver, Id, Variant)
        )
    ).

known_or_new(Procedure, Pattern, Solver, Variant) :-
    arg(4, Procedure, Variants),
    (   memberchk(Pattern-Known, Variants)
    ->  Variant = Known
    ;   new_variant(Procedure, Pattern, Solver, Variant)
    ).

% Loose keeps only the ground arguments, so it covers every exit from Pattern.
loosened(Arity, Pattern, Loose) :-
    length(Arguments, Arity),
    Goal =.. [arguments|Arguments],
    steps_prepare_effects(Arguments, [any(Goal)], Arguments, Loosen),
    steps_prepare_call(Arguments, Goal, [], Normalise),
    steps_run(Loosen, Pattern, Value),
    steps_enter(Normalise, Value, Loose).

give_up(Solver) :-
    (   arg(6, Solver, exact)
    ->  nb_setarg(6, Solver, widened)
    ;   true
    ).

new_variant(Procedure, Pattern, Solver, Variant) :-
    Procedure = procedure(Arity, _, _, Variants, Count0, _),
    codes(Procedure, Solver, Codes),
    Variant = variant(Pattern, 1, [], Tasks, 0, false, Arity),
    Count is Count0+1,
    setarg(4, Procedure, [Pattern-Variant|Variants]),
    setarg(5, Procedure, Count),
    first_pass(Codes, Variant, Solver, Tasks, [], Queue),
    drain(Queue, [], Solver).

codes(Procedure, Solver, Codes) :-
    Procedure = procedure(_, Source, Known, _, _, _),
    (   Known \== none
    ->  Codes = Known
    ;   Solver = solver(_, Target, Scope, Points, _, _),
        (   Source = clauses(Clauses)
        ->  true
        ;   Source = definition(Id, Closures),
            definition_clauses(Scope, Points, Id, Closures, Clauses)
        ),
        maplist(compile_clause(Target), Clauses, All),
        (   Points == true
        ->  Codes = All
        ;   distinct_codes(All, Codes)
        ),
        setarg(3, Procedure, Codes)
    ).

% Short clauses go first: they are the likely base cases, so that the others
% find a success to work on.
distinct_codes(All, Codes) :-
    (   All = [_]
    ->  Codes = All
    ;   sort(All, Distinct),
        by_length(Distinct, Keyed),
        keysort(Keyed, Sorted),
        pairs_values(Sorted, Codes)
    ).

by_length([], []).
by_length([Code|Codes], [Length-Code|Keyed]) :-
    length(Code, Length),
    by_length(Codes, Keyed).

first_pass([], _, _, [], Queue, Queue).
first_pass([Code|Codes], Variant, Solver, [Task|Tasks], Queue0, Queue) :-
    Task = task(Variant, Code, [], false),
    perform(Task, Solver, Queue0, Queue1),
    first_pass(Codes, Variant, Solver, Tasks, Queue1, Queue).

drain([], Next, Solver) :-
    (   Next == []
    ->  true
    ;   drain(Next, [], Solver)
    ).
drain([Task|Tasks], Next0, Solver) :-
    nb_setarg(4, Task, false),
    perform(Task, Solver, Next0, Next),
    drain(Tasks, Next, Solver).

perform(Task, Solver, Queue0, Queue) :-
    Task = task(Variant, Code, _, _),
    arg(1, Variant, Call),
    (   within_budget(Solver)
    ->  run(Code, Call, Exit0, Task, Solver, [], Uses0)
    ;   Exit0 = 1
    ),
    (   ( arg(6, Solver, spent) ; Code = [give_up|_] )
    ->  give_up(Solver),
        sketch(Code, Solver, [], Uses),
        arg(7, Variant, Arity),
        arg(2, Solver, target(Domain, _)),
        steps_top(Domain, Arity, Exit)
    ;   Exit-Uses = Exit0-Uses0
    ),
    setarg(3, Task, Uses),
    add_exit(Exit, Variant, Solver, Queue0, Queue).

within_budget(Solver) :-
    Solver = solver(_, _, _, _, limits(_, _, Max), State),
    State \== spent,
    steps_statistic(steps, Steps),
    (   Steps =< Max
    ->  true
    ;   nb_setarg(6, Solver, spent),
        fail
    ).

add_exit(Exit, Variant, Solver, Queue0, Queue) :-
    Variant = variant(Call, Old, Readers, _, Updates0, _, Arity),
    (   ( Exit == 1 ; Exit == Old ; Old \== 1, steps_leq(Exit, Old) )
    ->  Queue = Queue0
    ;   arg(5, Solver, limits(_, Max, _)),
        (   Updates0 < Max
        ->  steps_lub(Old, Exit, New)
        ;   give_up(Solver),
            loosened(Arity, Call, Loose),
            steps_lub(Old, Exit, Joined),
            steps_lub(Joined, Loose, New)
        ),
        nb_setarg(2, Variant, New),
        (   Readers == []
        ->  Queue = Queue0
        ;   Updates is Updates0+1,
            nb_setarg(5, Variant, Updates),
            setarg(3, Variant, []),
            enqueue(Readers, Queue0, Queue)
        )
    ).

enqueue([], Queue, Queue).
enqueue([Task|Tasks], Queue0, Queue) :-
    (   arg(4, Task, false)
    ->  nb_setarg(4, Task, true),
        enqueue(Tasks, [Task|Queue0], Queue)
    ;   enqueue(Tasks, Queue0, Queue)
    ).

run([], Value, Value, _, _, Uses, Uses).
run([Instruction|Code], Value0, Value, Task, Solver, Uses0, Uses) :-
    instruction(Instruction, Value0, Value1, Task, Solver, Uses0, Uses1),
    (   Value1 == 1
    ->  Value = 1,
        Uses = Uses1
    ;   run(Code, Value1, Value, Task, Solver, Uses1, Uses)
    ).

instruction(run(Step), Value0, Value, _, _, Uses, Uses) :-
    steps_run(Step, Value0, Value).
instruction(call(Step, Id), Value0, Value, Task, Solver, Uses, [Variant|Uses]) :-
    steps_enter(Step, Value0, Pattern),
    variant(Id, Pattern, Solver, Variant),
    Variant = variant(_, Success, Readers, _, _, _, _),
    setarg(3, Variant, [Task|Readers]),
    (   ( Success == 1 ; arg(6, Solver, spent) )
    ->  Value = 1
    ;   steps_leave(Step, Value0, Success, Value)
    ).
instruction(clone(Enter, Leave), Value0, Value, _, _, Uses, Uses) :-
    steps_enter(Enter, Value0, Pattern),
    steps_leave(Leave, Value0, Pattern, Value).
instruction(or(First, Second), Value0, Value, Task, Solver, Uses0, Uses) :-
    run(First, Value0, Value1, Task, Solver, Uses0, Uses1),
    run(Second, Value0, Value2, Task, Solver, Uses1, Uses),
    steps_lub(Value1, Value2, Value).
instruction(probe(Body, Cases), Value0, Value, Task, Solver, Uses0, Uses) :-
    run(Body, Value0, Seen, Task, Solver, Uses0, Uses1),
    choose(Cases, Seen, Code),
    run(Code, Value0, Value, Task, Solver, Uses1, Uses).
instruction(note(Event, At), Value, Value, _, _, Uses, [note(Event, At)|Uses]).
instruction(point(Number, Step), Value, Value, _, _, Uses,
            [point(Number, at(Step, Value))|Uses]).
instruction(check, Value0, Value, _, Solver, Uses, Uses) :-
    (   within_budget(Solver)
    ->  Value = Value0
    ;   Value = 1
    ).
instruction(give_up, _, 1, _, _, Uses, Uses).

choose([Test-Code|Cases], Value, Chosen) :-
    (   holds(Test, Value)
    ->  Chosen = Code
    ;   choose(Cases, Value, Chosen)
    ).

holds(true, _).
holds(fails, 1).
holds(below(Step, Bound), Value) :-
    steps_enter(Step, Value, Pattern),
    steps_leq(Pattern, Bound).

% The fall-back, which asks nothing of the kernel: every goal may be reached,
% and with any arguments.
sketch([], _, Uses, Uses).
sketch([Instruction|Code], Solver, Uses0, Uses) :-
    (   Instruction = call(_, Id)
    ->  solve_top(Solver, Id, Variant),
        Uses1 = [Variant|Uses0]
    ;   Instruction = note(_, _)
    ->  Uses1 = [Instruction|Uses0]
    ;   Instruction = point(Number, _)
    ->  Uses1 = [point(Number, top)|Uses0]
    ;   Instruction = or(First, Second)
    ->  sketch_all([First, Second], Solver, Uses0, Uses1)
    ;   Instruction = probe(Body, Cases)
    ->  pairs_values(Cases, Codes),
        sketch_all([Body|Codes], Solver, Uses0, Uses1)
    ;   Uses1 = Uses0
    ),
    sketch(Code, Solver, Uses1, Uses).

sketch_all([], _, Uses, Uses).
sketch_all([Code|Codes], Solver, Uses0, Uses) :-
    sketch(Code, Solver, Uses0, Uses1),
    sketch_all(Codes, Solver, Uses1, Uses).
