:- module(setshare_externals,
          [ external_treatment/4,       % +Meaning, +Key, +Scope, -Treatment
            external_model/4            % +Meaning, +Arguments, +Scope, -Model
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../program/project').
:- use_module(builtins).
:- use_module(escapes).
:- use_module(libraries).
:- use_module(models).
:- use_module(scope).
:- use_module(text).

/** <module> Models of calls that leave the program */

%!  external_treatment(+Meaning, +Key, +Scope, -Treatment) is semidet.
%
%   Meaning is one of meanings/5, for a call to Key. Treatment is
%   engine(Name/Arity) if the engine knows it, model(Arguments, Model) if one model
%   covers all its goals, or `expanded`. Fails if no table has it.

external_treatment(undefined, _:Indicator, Scope, Treatment) :-
    !,
    (   ( is_closed(Scope) ; Indicator == (^)/2 )
    ->  Treatment = engine(Indicator)
    ;   Indicator = _/Arity,                % another file may define it
        length(Arguments, Arity),
        Model = [mentioned, any(Arguments)],
        Treatment = model(Arguments, Model)
    ).
external_treatment(Meaning, _, _, Treatment) :-
    meaning_key(Meaning, Module:Name/Arity),
    length(Arguments, Arity),
    Goal =.. [Name|Arguments],
    (   has_expansion(Module:Name/Arity)
    ->  Treatment = expanded
    ;   ( model(Goal, Module, Model) ; builtin(Goal, Module, Model) )
    ->  Treatment = model(Arguments, Model)
    ;   Module == system,
        is_standard(Name, Arity)
    ->  Treatment = engine(Name/Arity)
    ).

meaning_key(system(Indicator), system:Indicator).
meaning_key(library(Key), Key).

%!  external_model(+Meaning, +Arguments:list, +Scope, -Model:list) is det.
%
%   Model covers the call to Meaning with Arguments, as they are written.

% A string is a terminal in a grammar body, and raises an error as any other goal.
external_model(text(Text), Arguments, _, Model) :-
    !,
    (   string(Text),
        Arguments = [Before, After]
    ->  string_codes(Text, Codes),
        append(Codes, After, Input),
        Model = [unify(Before, Input)]
    ;   Model = [fail]
    ).
external_model(Meaning, Arguments, Scope, Model) :-
    meaning_key(Meaning, Module:Name/_),
    Goal =.. [Name|Arguments],
    scope_project(Scope, Project),
    (   expansion(Goal, Module, Model)
    ->  true
    ;   loads_library(Goal)
    ->  Model = []
    ;   findall(Trait, trait(Goal, Module, Scope, Trait), Traits),
        (   meaning_meta(Project, Meaning, Declared)
        ->  Declared =.. [_|Written],
            maplist(argument_kind(Module, Name), Written, Kinds)
        ;   Kinds = []
        ),
        worst_case(Goal, Traits, Kinds, Model, [])
    ).

argument_kind(Module, Name, Declared, Kind) :-
    ( Declared == (:), only_names(Module, Name) -> Kind = (?) ; Kind = Declared ).

loads_library(Goal) :-
    Goal =.. [Name, Spec|Imports],
    ( Name == use_module ; Name == ensure_loaded ),
    subsumes_term(library(_), Spec),
    ground(Imports),
    term_names(Imports, Names),
    \+ memberchk(as, Names).

trait(_, Module, _, Trait) :-
    library_trait(Module, Trait).
trait(Goal, Module, Scope, Trait) :-
    functor(Goal, Name, Arity),
    (   Module == system
    ->  delaying(Name, Arity),
        Trait = suspends
    ;   source_trait(Module:Name/Arity, Scope, Trait)
    ).
trait(Goal, _, _, note(unmodelled(Name/Arity, Cause))) :-
    functor(Goal, Name, Arity),
    unmodelled(Name, Arity, Cause).
% A library may call a goal that it finds among its options, or in a format.
trait(Goal, Module, _, Trait) :-
    Module \== system,
    Goal =.. [_|Arguments],
    term_names(Arguments, Names),
    ( Trait = named(Names) ; Trait = message ).

worst_case(Goal, Traits, Kinds) -->
    { Goal =.. [_|Arguments] },
    foldl(trait_steps(Arguments), Traits),
    ( { Kinds == [] } -> [] ; foldl(argument_steps(Arguments), Kinds, Arguments) ),
    [any(Arguments)].

trait_steps(Arguments, Trait) -->
    (   { Trait == suspends }
    ->  [attribute([], Arguments), pending(Arguments)]
    ;   { Trait == cleans_up }
    ->  [pending(Arguments)]
    ;   [Trait]
    ).

% The goal may be kept, and called after a directive is over.
argument_steps(Arguments, Kind, Argument) -->
    (   { callback(Kind, Argument, Extra, Step) }
    ->  { Call = eventually(Arguments, [any(Extra), quietly([any(Arguments-Extra)]), Step]) },
        [Call, callback([Call])]
    ;   { Kind == (:) }
    ->  { term_names(Argument, Names) },
        [named(Names)],
        ( { may_hide_goal(Argument) } -> [unknown([])] ; [] )
    ;   []
    ).

may_hide_goal(Term) :-
    \+ ground(Term).

callback(Count, Closure, Extra, goal(Closure, Extra)) :-
    integer(Count),
    between(0, 9, Count),
    length(Extra, Count).
callback(Kind, Quantified, [], goal(Goal)) :-
    Kind == (^),
    unquantified(Quantified, Goal, _).
callback(Kind, Body, S0-S, system(phrase(Body, S0, S))) :-
    Kind == (//).
