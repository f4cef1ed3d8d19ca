:- module(setshare_alternatives,
          [ library_alternatives/4      % +Events, +Module, +Items, -Alternatives
          ]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(clauses).
:- use_module(interface).
:- use_module(loads).

/** <module> Where a library may run in place of the program's own definition */

%!  library_alternatives(+Events, +Module, +Items, -Alternatives:list) is det.
%
%   Alternatives has one more clause for each such predicate, which calls the
%   library's predicate of that name.

library_alternatives(Events, Module, Items, Alternatives) :-
    findall(Pair, ( skipped(Events, Module, Pair) ; overruled(Events, Items, Pair) ),
            Pairs),
    sort(1, @<, Pairs, Doubtful),
    findall(clause(Head, Other, At, []),
            ( member(Name/Arity-At, Doubtful),
              functor(Head, Name, Arity),
              other_definition(Head, Items, Other)
            ),
            Alternatives).

% Every clause is in a branch that may be skipped.
skipped(Events, Module, Indicator-At) :-
    defined(Events, Module, unknown, Doubtful),
    Doubtful \== [],
    defined(Events, Module, true, Certain),
    member(Indicator-At, Doubtful),
    \+ memberchk(Indicator-_, Certain).

overruled(Events, Items, Name/Arity-At) :-
    findall(Claim, claim(Events, Items, Claim), Claims),
    Claims \== [],
    findall(Indicator-(Position-Place),
            ( nth1(Position, Items, Item),
              item_predicate(Item, Indicator),
              ( Item = clause(_, _, Place, _) -> true ; arg(4, Item, Place) )
            ),
            Repeated),
    sort(1, @<, Repeated, Firsts),
    member(Name/Arity-Since, Claims),
    memberchk(Name/Arity-(First-At), Firsts),
    Since < First.

% SWI-Prolog refuses clauses for a predicate that was imported by name, or
% autoloaded, and library(apply_macros) expands calls whoever defines them.
claim(Events, _, Indicator-0) :-
    member(load(Path, Imports, How, _), Events),
    (   is_list(Imports),
        How \== autoload,
        module_exports(Path, Exports),
        select_imports(Imports, Exports, Selected),
        member(Indicator-_, Selected)
    ;   file_module(Path, apply_macros),
        (   member(Indicator, [forall/2, ignore/1, call_dcg/3])
        ;   between(2, 8, Arity),
            Indicator = maplist/Arity
        )
    ).
claim(_, Items, Indicator-Position) :-
    nth1(Position, Items, directive(Goal, _, _)),
    findall(Called, calls(Goal, 0, Called), Direct),
    reached(Direct, Items, Position, [], Reached),
    member(Indicator, Reached).

% What the clauses before Position may go on to call.
reached([], _, _, Reached, Reached).
reached([Indicator|Queue0], Items, Position, Seen, Reached) :-
    (   memberchk(Indicator, Seen)
    ->  reached(Queue0, Items, Position, Seen, Reached)
    ;   findall(Called, earlier_call(Items, Position, Indicator, Called), New),
        append(New, Queue0, Queue),
        reached(Queue, Items, Position, [Indicator|Seen], Reached)
    ).

earlier_call(Items, Position, Indicator, Called) :-
    nth1(Place, Items, Item),
    (   Place >= Position
    ->  !,
        fail
    ;   item_predicate(Item, Indicator),
        ( Item = clause(_, Body, _, _) ; Item = rule(_, Guard, Rest, _, _), Body = (Guard, Rest) ),
        calls(Body, 0, Called)
    ).

% Goal, given Extra arguments, at once calls a predicate that is not built in.
calls(Goal, Extra, Called) :-
    callable(Goal),
    functor(Goal, Name, Given, _),
    Arity is Given+Extra,
    (   ( Goal = _:Plain ; Goal = _^Plain )
    ->  calls(Plain, Extra, Called)
    ;   \+ current_predicate(system:Name/Arity)
    ->  Called = Name/Arity
    ;   Name \== (initialization),
        compound(Goal),
        functor(Head, Name, Arity),
        predicate_property(system:Head, meta_predicate(Meta)),
        arg(Place, Goal, Argument),
        arg(Place, Meta, Kind),
        ( integer(Kind) -> More = Kind ; Kind == (^), More = 0 ),
        calls(Argument, More, Called)
    ).

defined(Events, Module, Taken, Defined) :-
    findall(Name/Arity-At,
            ( member(term(Term, At, Names, Taken), Events),
              term_items(Term, At, Names, scope(Module, []), Items, []),
              member(Item, Items),
              item_predicate(Item, Name/Arity),
              atom(Name)
            ),
            Pairs),
    sort(1, @<, Pairs, Defined).

other_definition(Head, Items, Module:Goal) :-
    Head =.. [Name|Arguments],
    length(Arguments, Arity),
    (   (   memberchk(import(Name/Arity, Origin:Original/_, _, _), Items)
        ;   autoloadable(Name/Arity, Origin:Original/_, _)
        )
    ->  arg(1, Origin, Module),
        Goal =.. [Original|Arguments]
    ;   current_predicate(system:Name/Arity),
        Module:Goal = system:Head
    ).
