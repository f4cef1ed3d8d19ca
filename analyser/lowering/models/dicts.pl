:- module(setshare_dicts_models, []).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../text', [term_names/2]).

/** <module> Dicts and option lists

Most of these also take a list of pairs for a dict. Its tag is then a new variable, so
ground arguments need not give a ground dict.
*/

:- public model/3, expansion/3.
:- discontiguous model/3, expansion/3.

model(is_dict(Dict, Tag), system, [is_nonvar(Dict), part(Dict, Tag)]).
model(get_dict(Key, Dict, Value), system, [is_nonvar(Dict), ground(Key), part(Dict, Value)]).
model(put_dict(New, Dict, Changed), system, [part(New-Dict-_Tag, Changed)]).
model(put_dict(Key, Dict, Value, Changed), system,
      [is_ground(Key), part(Dict-Value-_Tag, Changed)]).
model(del_dict(Key, Dict, Value, Rest), system,
      [ground(Key), part(Dict, Value), part(Dict-_Tag, Rest)]).
model(dict_create(Dict, Tag, Pairs), system, [permutation(Tag-Pairs, Dict)]).
model(dict_pairs(Dict, Tag, Pairs), system,
      [or([univ(Dict, Tag-Pairs)], [is_nonvar(Dict), permutation(Dict, Pairs)])]).

expansion(Select :< Dict, system, Model) :-
    (   is_dict(Select)
    ->  dict_pairs(Select, Tag, Pairs),
        pairs_values(Pairs, Values),
        Model = [is_nonvar(Dict), or([part(Dict, Tag-Values)], [part(Dict, Values)])]
    ;   Model = [any(Select-Dict)]
    ).

expansion(Goal, system, Model) :-
    compound(Goal),
    compound_name_arguments(Goal, '.', [Dict, Function, Value]),
    (   var(Function)
    ->  Bound = cases(Function, [system(Goal)], [mentioned, any(Goal)]),
        Model = [or([ground(Function), part(Dict, Value)], [Bound])]
    ;   function(Function, Dict, Value, Model)
    ).

% One that is not built in is a predicate of the module that the tag names.
function(Function, Dict, Value, Model) :-
    (   atomic(Function)
    ->  Model = [is_nonvar(Dict), part(Dict, Value)]
    ;   Function = get(Key)
    ->  Model = [ground(Key), part(Dict, Value)]
    ;   Function = get(Key, Default)
    ->  Model = [or([ground(Key), part(Dict, Value)], [unify(Value, Default)])]
    ;   Function = put(New)
    ->  Model = [part(Dict-New, Value)]
    ;   Function = put(Key, New)
    ->  ( atomic(Key) -> Model = [part(Dict-New, Value)] ; Model = [any(Dict-Function-Value)] )
    ;   term_names(Function, Names),
        Model = [named(Names), any(Dict-Function-Value)]
    ).

% Its source calls put_dict/3 only on true dicts, which it cannot show.
model(merge_options(New, Old, Merged), swi_option,
      [instantiate_linear(New-Old), part(New-Old, Merged)]).

% Their source takes an option apart with arg/3, which cannot ground it.
expansion(option(Option, Options), swi_option, Model) :-
    (   option_value(Option, Value)
    ->  Model = [instantiate_linear(Options), part(Options, Value)]
    ;   Model = [any(Option-Options)]
    ).
expansion(option(Option, Options, Default), swi_option, Model) :-
    (   option_value(Option, Value)
    ->  Model = [or([instantiate_linear(Options), part(Options, Value)], [unify(Value, Default)])]
    ;   Model = [any(Option-Options-Default)]
    ).
expansion(select_option(Option, Options, Rest), swi_option, Model) :-
    (   option_value(Option, Value)
    ->  Model = [instantiate_linear(Options), part(Options, Value-Rest)]
    ;   Model = [any(Option-Options-Rest)]
    ).
expansion(select_option(Option, Options, Rest, Default), swi_option, Model) :-
    expansion(select_option(Option, Options, Rest), swi_option, Found),
    (   option_value(Option, Value)
    ->  Model = [or(Found, [unify(Value-Rest, Default-Options)])]
    ;   Model = [any(Option-Options-Rest-Default)]
    ).

option_value(Option, Value) :-
    compound(Option),
    compound_name_arguments(Option, _, [Value]).
