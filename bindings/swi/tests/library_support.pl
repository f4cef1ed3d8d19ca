:- module(library_support,
          [ random_analysis/2,          % +Seed, -ASub
            random_steps/2,             % +Seed, -Description
            swipl/3,                    % +Arguments, -Process, -Output
            swipl_prints/2              % +Arguments, -Text
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(setshare)).
:- use_module(library(setshare/steps)).

/** <module> Workloads and child processes for the library's tests */

equations(Seed, Vars, Equations) :-
    length(Vars, 14),
    numlist(1, 4, Numbers),
    maplist(equation(Seed, Vars), Numbers, Equations).

equation(Seed, Vars, Number, unify(X, f(Y, Z))) :-
    maplist(pick(Seed-Number, Vars), [x, y, z], [X, Y, Z]).

pick(Key, Vars, Role, Var) :-
    term_hash(Key-Role, Hash),
    Index is Hash mod 14,
    nth0(Index, Vars, Var).

%!  random_analysis(+Seed, -ASub) is det.

random_analysis(Seed, ASub) :-
    equations(Seed, Vars, Equations),
    setshare_fresh(share, Vars, Fresh),
    foldl(solve, Equations, Fresh, ASub).

solve(unify(X, Term), Before, After) :-
    setshare_amgu(X, Term, Before, After).

%!  random_steps(+Seed, -Description) is det.

random_steps(Seed, Description) :-
    equations(Seed, Vars, Equations),
    steps_begin([]),
    steps_value(shfr, 0, [], Empty),
    steps_prepare_effects([], Equations, Vars, Step),
    steps_run(Step, Empty, Value),
    steps_describe(Value, 1000, Description).

%!  swipl(+Arguments:list, -Process, -Output:stream) is det.

swipl(Arguments, Process, Output) :-
    current_prolog_flag(executable, Swipl),
    process_create(Swipl, Arguments, [stdin(null), stdout(pipe(Output)), process(Process)]).

%!  swipl_prints(+Arguments:list, -Text:string) is semidet.
%
%   Fails unless the process exits with status 0.

swipl_prints(Arguments, Text) :-
    swipl(Arguments, Process, Output),
    call_cleanup(read_string(Output, _, Text), close(Output)),
    process_wait(Process, exit(0)).
