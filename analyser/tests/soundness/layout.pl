:- module(soundness_layout,
          [ layout/5                    % +Modules, +Rules, +Directives, +Probes, -Files
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(library(random), [maybe/1, random_member/2]).

/** <module> Spreading a random program over modules

Each predicate has a home. Any other module imports it, or has a fact of the same
name, so every goal means something in every module, but not the same thing.
*/

%!  layout(+Modules:list, +Rules:list, +Directives:list, +Probes:list, -Files:list(pair)) is det.
%
%   Files holds Module-Clauses. The first module is the home of the first predicate,
%   and the last that of the probes and helpers.

layout(Modules, Rules, Directives, Probes, Files) :-
    setof(Indicator, Rule^( member(Rule, Rules), rule_indicator(Rule, Indicator) ), [First|Others]),
    Modules = [Main|_],
    maplist(placed(Modules), Others, Homes),
    maplist(placed(Modules), Directives, Placed),
    Program = program(Modules, [Main-First|Homes], Rules, Placed, Probes),
    findall(Module-Clauses,
            ( member(Module, Modules), findall(Clause, clause_of(Module, Program, Clause), Clauses) ),
            Files).

rule_indicator(Rule, Name/Arity) :-
    ( Rule = (Head :- _) -> true ; Head = Rule ),
    functor(Head, Name, Arity).

placed(Modules, Item, Module-Item) :-
    random_member(Module, Modules).

clause_of(Module, Program, (:- module(Module, Exports))) :-
    findall(Indicator, export(Module, Program, Indicator), Exports).
% With optimise_unify, SWI-Prolog 9.0.4 loses the second goal of `p(A, B) :- A = [B|_], B = [A|A], ...`.
clause_of(_, _, (:- set_prolog_flag(optimise_unify, false))).
clause_of(_, _, (:- style_check([-singleton, -no_effect, -var_branches, -discontiguous]))).
clause_of(_, _, (:- Declaration)) :-
    random_member(Declaration, [ dynamic((stored/2, job/1)), dynamic([stored/2, job/1]),
                                 forall(member(Each, [stored/2, job/1]), dynamic(Each))
                               ]).
clause_of(Module, program(Modules, _, _, _, Probes), Clause) :-
    last(Modules, Module),
    ( helper(Clause) ; member(Clause, Probes) ).
clause_of(Module, program(Modules, Homes, _, _, _), Clause) :-
    member(Other, Modules),
    Other \== Module,
    findall(Indicator, ( member(Other-Indicator, Homes), maybe(0.15) ), Shadowed),
    (   Clause = (:- use_module(Other, except(Shadowed)))
    ;   member(Name/Arity, Shadowed),
        functor(Clause, Name, Arity)
    ).
clause_of(Module, program(_, Homes, Rules, _, _), Clause) :-
    member(Rule, Rules),
    rule_indicator(Rule, Indicator),
    memberchk(Module-Indicator, Homes),
    (   maybe(0.05)
    ->  random_member(Condition, [true, current_prolog_flag(bounded, false), \+ getenv('', _)]),
        member(Clause, [(:- if(Condition)), Rule, (:- endif)])
    ;   Clause = Rule
    ).
clause_of(Module, program(_, _, _, Directives, _), (:- Directive)) :-
    member(Module-Directive, Directives).

export(Module, program(_, Homes, _, _, _), Indicator) :-
    member(Module-Indicator, Homes).
export(Module, program(Modules, _, _, _, Probes), Indicator) :-
    last(Modules, Module),
    ( helper(Clause), Clause \= (:- _) ; member(Clause, Probes) ),
    rule_indicator(Clause, Indicator).

helper((:- meta_predicate((run(0), give(1, ?), qualified(:, -))))).
helper(pass(X, X)).
helper((run(Goal) :- Goal)).
helper((run_here(Goal) :- Goal)).
helper((give(Closure, X) :- call(Closure, X))).
helper((give_here(Closure, X) :- call(Closure, X))).
helper(qualified(X, X)).
