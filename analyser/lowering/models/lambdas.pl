:- module(setshare_lambdas_models, []).
:- use_module(library(lists), [append/3]).

/** <module> The lambdas of library(yall) */

:- public model/3, expansion/3.
:- dynamic model/3.                     % none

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
