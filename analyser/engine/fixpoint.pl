:- module(setshare_fixpoint,
          [ new_solver/5,               % +Scope, +Target, +Points, +Limits, -Solver
            solve_top/3,                % +Solver, +Id, -Variant
            solve_clause/3              % +Solver, +Clause, -Variant
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(assoc), [get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(compile).
:- use_module(definitions).
:- use_module(limits).
:- use_module(procedures).

/** <module> The multivariant top-down fixpoint

A variant is a procedure with a call pattern, and a task is one clause of one
variant. Both are mutable:

    variant(Call, Success, Readers, Tasks, Updates, Reached, Procedure)
    task(Variant, Code, Uses, Queued)

Readers are the tasks that have read Success since it last grew. Uses lists what
the task met when it last ran: variants, notes and points.

A new variant is solved at once, before its caller goes on. Only variants made
since can change meanwhile, and only their tasks can have read them, so each
solve has a worklist of its own, and the clauses that wait for it stay valid.
*/

:- set_prolog_flag(optimise, true).

%!  new_solver(+Scope, +Target, +Points:boolean, +Limits, -Solver) is det.
%
%   Target is as for compile_clause/3.

new_solver(Scope, Target, Points, Limits,
           solver(Procedures, Target, Scope, Points, Limits)) :-
    Scope = scope(_, _, Procedures).

%!  solve_top(+Solver, +Id, -Variant) is det.
%
%   Variant is the solved call to the procedure Id with any arguments.

solve_top(Solver, Id, Variant) :-
    Solver = solver(Procedures, target(Domain, _), _, _, _),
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
    Solver = solver(Procedures, Target, _, _, Limits),
    procedure(Procedures, Id, Procedure),
    Procedure = procedure(Arity, _, _, Variants, Count, _, _),
    (   get_assoc(Pattern, Variants, Known)
    ->  Variant = Known
    ;   max_variants(Limits, Max),
        (   Count < Max
        ->  new_variant(Procedure, Pattern, Solver, Variant)
        ;   give_up(Limits),
            (   Count < 2*Max
            ->  Target = target(Domain, _),
                loosened(Domain, Arity, Pattern, Loose),
                known_or_new(Procedure, Loose, Solver, Variant)
            ;   solve_top(Solver, Id, Variant)
            )
        )
    ).

known_or_new(Procedure, Pattern, Solver, Variant) :-
    arg(4, Procedure, Variants),
    (   get_assoc(Pattern, Variants, Known)
    ->  Variant = Known
    ;   new_variant(Procedure, Pattern, Solver, Variant)
    ).

new_variant(Procedure, Pattern, Solver, Variant) :-
    Procedure = procedure(_, _, _, Variants0, Count0, _, _),
    codes(Procedure, Solver, Codes),
    Variant = variant(Pattern, 1, [], Tasks, 0, false, Procedure),
    Count is Count0+1,
    put_assoc(Pattern, Variants0, Variant, Variants),
    setarg(4, Procedure, Variants),
    setarg(5, Procedure, Count),
    first_pass(Codes, Variant, Solver, Tasks, [], Queue),
    drain(Queue, [], Solver).

codes(Procedure, Solver, Codes) :-
    Procedure = procedure(_, Source, Known, _, _, _, _),
    (   Known \== none
    ->  Codes = Known
    ;   Solver = solver(_, Target, Scope, Points, _),
        (   Source = clauses(Clauses)
        ->  true
        ;   Source = definition(Id, Closures),
            definition_clauses(Scope, Points, Id, Closures, Clauses)
        ),
        findall(Code,                   % undoes attributes, and frees garbage
                ( member(Clause, Clauses), compile_clause(Target, Clause, Code) ),
                All),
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
    Variant = variant(Call, _, _, _, _, _, Procedure),
    arg(5, Solver, Limits),
    (   ( is_exhausted(Limits, Procedure) ; Code = [give_up|_] )
    ->  sketch_task(Task, Solver, Exit)
    ;   run(Code, Call, Exit0, Task, Solver, [], Uses),
        length(Uses, Calls),
        charge(Limits, Procedure, Calls),
        (   is_exhausted(Limits, Procedure)     % so a check may have cut it short
        ->  sketch_task(Task, Solver, Exit)
        ;   setarg(3, Task, Uses),
            Exit = Exit0
        )
    ),
    add_exit(Exit, Variant, Solver, Queue0, Queue).

add_exit(Exit, Variant, Solver, Queue0, Queue) :-
    Variant = variant(_, Old, Readers, _, Updates0, _, _),
    (   ( Exit == 1 ; Exit == Old ; Old \== 1, steps_leq(Exit, Old) )
    ->  Queue = Queue0
    ;   (   Old == 1
        ->  Joined = Exit
        ;   steps_lub(Old, Exit, Joined)
        ),
        (   Readers == []
        ->  nb_setarg(2, Variant, Joined),
            Queue = Queue0
        ;   Updates is Updates0+1,
            bounded(Updates, Variant, Solver, Joined, New),
            nb_setarg(2, Variant, New),
            nb_setarg(5, Variant, Updates),
            setarg(3, Variant, []),
            enqueue(Readers, Queue0, Queue)
        )
    ).

bounded(Updates, Variant, Solver, Success0, Success) :-
    arg(5, Solver, Limits),
    max_updates(Limits, Max),
    (   Updates =< Max
    ->  Success = Success0
    ;   any_exit(Variant, Solver, Exit),
        steps_lub(Success0, Exit, Success)
    ).

any_exit(variant(Call, _, _, _, _, _, Procedure),
         solver(_, target(Domain, _), _, _, Limits), Exit) :-
    give_up(Limits),
    arg(1, Procedure, Arity),
    loosened(Domain, Arity, Call, Exit).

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
instruction(call(Step, Id), Value0, Value, Task, Solver, Uses0, Uses) :-
    steps_enter(Step, Value0, Pattern),
    (   Pattern == 1
    ->  Value-Uses = 1-Uses0
    ;   variant(Id, Pattern, Solver, Variant),
        Uses = [Variant|Uses0],
        Variant = variant(_, Success, Readers, _, _, _, _),
        setarg(3, Variant, [Task|Readers]),
        (   Success == 1
        ->  Value = 1
        ;   steps_leave(Step, Value0, Success, Value)
        )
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
instruction(check, Value0, Value, task(Variant, _, _, _), Solver, Uses, Uses) :-
    arg(7, Variant, Procedure),
    arg(5, Solver, Limits),
    charge(Limits, Procedure, 0),
    (   is_exhausted(Limits, Procedure)
    ->  Value = 1
    ;   Value = Value0
    ).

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

% The fall-back, which runs no step: every goal may be reached, and with any
% arguments.
sketch_task(Task, Solver, Exit) :-
    Task = task(Variant, Code, _, _),
    sketch(Code, Solver, [], Uses),
    setarg(3, Task, Uses),
    any_exit(Variant, Solver, Exit).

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
