:- module(setshare_limits,
          [ new_limits/3,               % +Options, +Items, -Limits
            charge/3,                   % +Limits, +Procedure, +Calls
            is_exhausted/2,             % +Limits, +Procedure
            max_variants/2,             % +Limits, -Count
            max_updates/2,              % +Limits, -Count
            give_up/1,                  % +Limits
            gave_up/1,                  % +Limits
            loosened/4                  % +Domain, +Arity, +Pattern, -Loose
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(option), [option/3]).

/** <module> The bounds on the fixpoint's work

Limits is the mutable limits(Variants, Updates, ProcedureSteps, Steps, Spent,
GaveUp, Charged). Each procedure has a share of the kernel's steps, so that a hard one
costs the others little precision.
*/

:- set_prolog_flag(optimise, true).

%!  new_limits(+Options, +Items:list, -Limits) is det.

new_limits(Options, Items, limits(Variants, Updates, Share, Steps, 0, false, 0)) :-
    option(max_variants(Variants), Options, 1000),
    option(max_updates(Updates), Options, 200),
    count_rules(Items, 0, Rules),
    Default is 16_000_000 + 1000*Rules,
    option(max_steps(Steps), Options, Default),
    Share is min(Steps, 6_000_000).

count_rules([], Count, Count).
count_rules([Item|Items], Count0, Count) :-
    (   ( Item = rule(_, _, _, _, _) ; Item = clause(_, Body, _, _), Body \== true )
    ->  Count1 is Count0+1
    ;   Count1 = Count0
    ),
    count_rules(Items, Count1, Count).

%!  charge(+Limits, +Procedure, +Calls:integer) is det.
%
%   Procedure pays for the kernel's steps since the last charge. It also pays
%   for the Calls that it made, since remembered results take no steps.

charge(Limits, Procedure, Calls) :-
    steps_statistic(steps, Kernel),
    Limits = limits(_, _, _, _, Spent0, _, Charged),
    Cost is Kernel-Charged + 4*Calls,
    Spent is Spent0+Cost,
    arg(7, Procedure, Paid0),
    Paid is Paid0+Cost,
    setarg(7, Procedure, Paid),
    nb_setarg(5, Limits, Spent),
    nb_setarg(7, Limits, Kernel).

%!  is_exhausted(+Limits, +Procedure) is semidet.

is_exhausted(limits(_, _, Share, Steps, Spent, _, _), Procedure) :-
    (   Spent > Steps
    ->  true
    ;   arg(7, Procedure, Paid),
        Paid > Share
    ).

%!  max_variants(+Limits, -Count:integer) is det.
%!  max_updates(+Limits, -Count:integer) is det.

max_variants(limits(Count, _, _, _, _, _, _), Count).
max_updates(limits(_, Count, _, _, _, _, _), Count).

%!  give_up(+Limits) is det.
%!  gave_up(+Limits) is semidet.
%
%   A limit has cost precision.

give_up(Limits) :-
    setarg(6, Limits, true).

gave_up(limits(_, _, _, _, _, true, _)).

%!  loosened(+Domain, +Arity, +Pattern, -Loose) is det.
%
%   Loose knows only which arguments of Pattern are ground. So it covers
%   Pattern, and every exit from a call that Pattern covers.

loosened(Domain, Arity, Pattern, Loose) :-
    findall(N, ( between(1, Arity, N), \+ steps_is_ground(Pattern, N) ), Open),
    (   Open = [_, _|_]
    ->  Props = [cliques([Open])]
    ;   Open = [_]
    ->  Props = [groups([Open])]
    ;   Props = []
    ),
    steps_value(Domain, Arity, Props, Loose).
