:- module(setshare_trust,
          [ doubts/3,                   % +Events, +Own, -Warnings
            is_untrusted/2              % +Path, +Key
          ]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../source/expansion').
:- use_module('../source/hooks').
:- use_module('../source/library').
:- use_module(index).
:- use_module(meanings).

/** <module> Where the loaded program may differ from its text */

%!  doubts(+Events:list, +Own, -Warnings:list) is det.
%
%   Also marks the definitions in Own that are contested.

doubts(Events, Own, Warnings) :-
    forall(contested(Events, Own, Key), trie_update(Own, contested(Key), true)),
    findall(Warning, doubt(Events, Warning), Warnings).

doubt(Events, warning(At, incomplete, Text)) :-
    member(directive(Goal, _, At, _, _), Events),
    unseen_effect(Goal, Text).
doubt(Events, Warning) :-
    append(_, [Event|Later], Events),
    (   event_hook(Event, hook(Kind, Owner, Pattern, _, Place))
    ->  Hook = hook(Kind, Pattern, Place)
    ;   Event = directive(Goal, _, Place, _, _),
        defines_hook(directive(Goal, Place, []), _, Hook),
        Owner = user
    ),
    once((   (   member(term(Term, Module, At, _, _), Later)
             ;   member(directive(Called, Module, At, _, _), Later),
                 Term = (:- Called)
             ;   Term-Module-At = end_of_file-Owner-Place
             ),
             memberchk(Owner, [Module, user, system]),
             hook_applies(Hook, Term)
         )),
    hook_warning(Hook, At, Warning).

contested(_, Own, Key) :-
    index_fact(Own, library(apply_macros), [_]),
    (   member(Indicator, [forall/2, ignore/1, call_dcg/3])
    ;   between(2, 8, Arity),
        Indicator = maplist/Arity
    ),
    Key = _:Indicator,
    index_fact(Own, predicates, Keys),
    member(Key, Keys).
contested(Events, Own, Key) :-
    nth1(Position, Events, directive(Goal, Module, _, _, _)),
    findall(Called, calls(Goal, Module, 0, Called), Direct),
    reached(Direct, Own, Position, [], Reached),
    member(Key, Reached),
    index_fact(Own, defined(Key), defined(First, _, _)),
    First @> Position.

reached([], _, _, Reached, Reached).
reached([Key|Queue0], Own, Position, Seen, Reached) :-
    (   memberchk(Key, Seen)
    ->  reached(Queue0, Own, Position, Seen, Reached)
    ;   findall(Called, earlier_call(Own, Position, Key, Called), Queue, Queue0),
        reached(Queue, Own, Position, [Key|Seen], Reached)
    ).

earlier_call(Own, Position, Context:Indicator, Called) :-
    resolve(Own, Context, Indicator, Meanings),
    member(own(Module:Defined), Meanings),
    index_fact(Own, defined(Module:Defined), defined(First, _, _)),
    First @< Position,
    index_fact(Own, items(Module:Defined), Items),
    member(Item, Items),
    item_goal(Item, Goal),
    calls(Goal, Module, 0, Called).

calls(Goal, Module, Extra, Called) :-
    callable(Goal),
    functor(Goal, Name, Given, _),
    Arity is Given+Extra,
    (   Goal = Other:Plain
    ->  atom(Other),
        calls(Plain, Other, Extra, Called)
    ;   Goal = _^Plain
    ->  calls(Plain, Module, Extra, Called)
    ;   \+ is_built_in(Name, Arity)
    ->  Called = Module:Name/Arity
    ;   Name \== (initialization),
        compound(Goal),
        functor(Head, Name, Arity),
        predicate_property(system:Head, meta_predicate(Meta)),
        arg(Place, Goal, Argument),
        arg(Place, Meta, Kind),
        ( integer(Kind) -> More = Kind ; Kind == (^), More = 0 ),
        calls(Argument, Module, More, Called)
    ).

%!  is_untrusted(+Path, +Key) is semidet.
%
%   The clauses of Key in the library Path may not be those that run.

is_untrusted(Path, _:Name/Arity) :-
    library_declarations(Path, Events),
    (   member(warning(_, Kind, _), Events),
        Kind \== note
    ;   member(directive(Goal, _, _, _, _), Events),
        unseen_effect(Goal, _)
    ;   library_module(Path, Module),
        library_hook(Path, hook(Kind, Module, Pattern, _, _)),
        functor(Head, Name, Arity),
        ( Kind == goal_expansion ; member(Pattern, [Head, (_ :- _), (_ --> _), (_ => _)]) )
    ),
    !.
