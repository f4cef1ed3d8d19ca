:- module(results, [load_results/1, outcome/3, milliseconds/3, fact_counts/3, lost_fact/4,
                    geometric_mean/2]).

/** <module> Questions about the measured figures. A Program is Set-Name. */

:- use_module(library(aggregate)).
:- use_module(library(lists)).
:- use_module(runs).

%!  outcome(?Program, ?Setting, ?Outcome) is nondet.
%
%   Outcome is as in measure_program/5.
:- dynamic outcome/3.

%!  load_results(+Results:list) is det.
load_results(Results) :-
    retractall(outcome(_, _, _)),
    forall(member(result(Program, Setting, Outcome), Results),
           assertz(outcome(Program, Setting, Outcome))).

%!  milliseconds(?Program, +Setting, -Milliseconds:number) is nondet.
%
%   A time-out counts as the limit. An analysis that died has no time.
milliseconds(Program, Setting, Milliseconds) :-
    outcome(Program, Setting, Outcome),
    (   Outcome == timeout
    ->  time_limit(Milliseconds)
    ;   Outcome = done(Milliseconds, _, _, _)
    ).

%!  fact_counts(?Program, +Setting, -Counts) is nondet.
%
%   Counts is counts(Ground, Free, Independent), over all calls and successes.
%   Independent counts the pairs in which neither argument is ground.
fact_counts(Program, Setting, counts(Ground, Free, Independent)) :-
    outcome(Program, Setting, done(_, _, _, Facts)),
    aggregate_all(count, fact(Facts, _, ground(_)), Ground),
    aggregate_all(count, fact(Facts, _, free(_)), Free),
    aggregate_all(count, fact(Facts, _, indep(_, _)), Independent).

fact(Facts, Place, Fact) :-
    member(Place-Holding, Facts),
    member(Fact, Holding),
    \+ ( Fact = indep(I, J), member(K, [I, J]), memberchk(ground(K), Holding) ).

%!  lost_fact(?Program, +Reference, +Setting, -Lost) is nondet.
%
%   Lost is Place-Fact, which Reference finds and Setting does not, or
%   Place-unreached. Everything holds at a place that Setting never reaches.
lost_fact(Program, Reference, Setting, Place-Fact) :-
    outcome(Program, Reference, done(_, _, _, Found)),
    outcome(Program, Setting, done(_, _, _, Own)),
    member(Place-Holding, Own),
    (   memberchk(Place-Theirs, Found)
    ->  fact([Place-Theirs], _, Fact),
        \+ memberchk(Fact, Holding)
    ;   Fact = unreached
    ).

%!  geometric_mean(+Numbers:list, -Mean:float) is semidet.
geometric_mean(Numbers, Mean) :-
    length(Numbers, Count),
    Count > 0,
    aggregate_all(sum(log(Number)), member(Number, Numbers), Sum),
    Mean is exp(Sum / Count).
