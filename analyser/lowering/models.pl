:- module(setshare_models,
          [ model/3,                    % ?Goal, ?Module, -Model
            expansion/3,                % +Goal, +Module, -Model
            has_expansion/1,            % +Key
            has_model/1,                % +Key
            model_family/1              % ?Family
          ]).
:- use_module(builtins).
:- use_module(models/control).
:- use_module(models/coroutines).
:- use_module(models/dicts).
:- use_module(models/lambdas).
:- use_module(models/output).
:- reexport(models/solutions).
:- use_module(models/stores).
:- use_module(models/terms).

/** <module> Predicates that call goals, or that no list of effects describes

A model is a list of the steps of steps.pl. The files in models/ hold them.
*/

%!  model_family(?Family:atom) is nondet.
%
%   The module Family has clauses for model/3 and expansion/3.

model_family(setshare_control_models).
model_family(setshare_coroutines_models).
model_family(setshare_dicts_models).
model_family(setshare_lambdas_models).
model_family(setshare_output_models).
model_family(setshare_solutions_models).
model_family(setshare_stores_models).
model_family(setshare_terms_models).

%!  model(?Goal, ?Module:atom, -Model:list) is nondet.
%
%   The first Model covers Module:Goal, whose arguments are distinct variables.

model(Goal, Module, Model) :-
    model_family(Family),
    Family:model(Goal, Module, Model).

%!  expansion(+Goal, +Module:atom, -Model:list) is nondet.
%
%   The same, for a predicate whose model depends on how its goal is written.
%   Goal is never instantiated, and any Goal of such a predicate has a model.

expansion(Goal, Module, Model) :-
    model_family(Family),
    Family:expansion(Goal, Module, Model).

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
