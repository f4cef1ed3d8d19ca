:- module(setshare_externals,
          [ library_model/4,            % +Goal, +Module, +Meta, -Model
            foreign_model/3             % +Goal, +Meta, -Model
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(escapes).
:- use_module(mentions, [term_names/2]).
:- use_module(models).
:- use_module(resolve, [tabled_effects/3]).

/** <module> Models of calls that leave the program

Meta is the callee's meta_predicate/1 head, or `none`.
*/

%!  library_model(+Goal, +Module, +Meta, -Model:list) is det.
%
%   Model covers Goal, a predicate of SWI-Prolog's Module.

library_model(Goal, Module, Meta, Model) :-
    (   model(Goal, Module, Model)
    ->  true
    ;   tabled_effects(Goal, Module, Model)
    ->  true
    ;   loads_library(Goal)
    ->  Model = []
    ;   findall(Trait, trait(Goal, Module, Trait), Traits),
        worst_case(Goal, Traits, Meta, Model, [])
    ).

%!  foreign_model(+Goal, +Meta, -Model:list) is det.
%
%   Model covers Goal, a predicate in another of the user's files.

foreign_model(Goal, Meta, Model) :-
    worst_case(Goal, [suspends, mentioned], Meta, Model, []).

loads_library(Goal) :-
    Goal =.. [Name, Spec|Imports],
    ( Name == use_module ; Name == ensure_loaded ),
    subsumes_term(library(_), Spec),
    ground(Imports),
    term_names(Imports, Names),
    \+ memberchk(as, Names).

trait(_, Module, Trait) :-
    library_trait(Module, Trait).
trait(Goal, _, unmodelled(Name/Arity, Cause)) :-
    functor(Goal, Name, Arity),
    unmodelled(Name, Arity, Cause).
% A library may call a goal that it finds among its options, or in a format.
trait(Goal, Module, Trait) :-
    Module \== system,
    Goal =.. [_|Arguments],
    term_names(Arguments, Names),
    ( Trait = named(Names) ; Trait = message ).

worst_case(Goal, Traits, Meta) -->
    foldl(trait_steps(Goal), Traits),
    (   { Meta == none }
    ->  []
    ;   { Meta =.. [_|Kinds],
          Goal =.. [_|Arguments]
        },
        foldl(argument_steps(Goal), Kinds, Arguments)
    ),
    [any(Goal)].

trait_steps(Goal, Trait) -->
    (   { Trait == suspends }
    ->  [attribute(_, Goal), pending(Goal)]
    ;   [note(Trait)]
    ).

argument_steps(Goal, Kind, Argument) -->
    (   { callback(Kind, Argument, Extra, Step) }
    ->  [eventually(Goal-Extra, [Step])]
    ;   []
    ).

callback(Count, Closure, Extra, goal(Closure, Extra)) :-
    integer(Count),
    between(0, 9, Count),
    length(Extra, Count).
callback(Kind, Quantified, [], goal(Goal)) :-
    Kind == (^),
    unquantified(Quantified, Goal, _).
callback(Kind, Body, S0-S, phrase(Body, S0, S)) :-
    Kind == (//).
callback(Kind, Term, [], note(Event)) :-
    Kind == (:),
    (   ground(Term)
    ->  term_names(Term, Names),
        Event = named(Names)
    ;   Event = anything
    ).
