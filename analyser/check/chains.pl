:- module(setshare_check_chains,
          [ note_calls/2,               % +Context, +View
            witness/3,                  % +Context, +Suspect, -Chain
            witness/4,                  % +Context, +Suspect, :Excuse, -Chain
            callers/3,                  % +Context, +Variant, -Callers
            shortest_chain/3            % +Context, +Variant, -Chain
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../lowering/scope').
:- use_module(context).
:- use_module(guards).
:- use_module(views).

/** <module> The calls that lead to a fault

A suspect is suspect(Variant, Clause, Offset, Culprits): in that variant, the
clause's variables with the numbers Culprits are wrongly instantiated at that goal.
A culprit that came in through the head is followed back, call by call, to where it
got its state. It is a finding only if guards.pl objects to none of these calls.

A chain is chain(Root, Calls): the first variant, and then call(Place, Callee) for
each variant that is called. A Place is goal(Clause, Offset), or one of the engine.
*/

%!  note_calls(+Context, +View) is det.

note_calls(Context, View) :-
    get_dict(clause, View, Clause),
    forall(( view_site(View, Offset, Site),
             site_call(View, Site, Caller, Callee, Value),
             called_variant(Context, Callee, Value, Variant),
             is_evidence(Context, Caller)
           ),
           note_fact(Context, calls(Variant, Caller, Clause, Offset))).

%!  callers(+Context, +Variant, -Callers:list) is det.
%
%   Each is Caller-Clause-Offset. Those nearest to an entry come first.

callers(Context, Variant, Callers) :-
    findall(Caller-Clause-Offset, noted_fact(Context, calls(Variant, Caller, Clause, Offset)), All),
    sort(All, Callers).

:- meta_predicate witness(+, +, 2, -).

%!  witness(+Context, +Suspect, -Chain) is semidet.
%!  witness(+Context, +Suspect, :Excuse, -Chain) is semidet.
%
%   No culprit comes through arguments for which call(Excuse, Variant, Positions) holds.

witness(Context, Suspect, Chain) :-
    witness(Context, Suspect, no_excuse, Chain).

no_excuse(_, _) :-
    fail.

witness(Context, suspect(Variant, Clause, Offset, Numbers), Excuse, Chain) :-
    view_of(Context, Clause, View),
    view_site(View, Offset, Site),
    get_dict(variables, View, Variables),
    maplist(numbered(Variables), Numbers, Culprits),
    empty_nb_set(Seen),
    reached(Context, search(Seen, Excuse, []), View, Site, Variant, Culprits, true, Chain),
    !.

numbered(Variables, Number, Variable) :-
    nth1(Number, Variables, Variable).

% Match unifies the goal at Site with what the clauses below it have asked for.
reached(Context, Search, View, Site, Variant, Culprits, Match, Chain) :-
    Site = site(_, _, _, Path),
    context_variant(Context, Variant, Dict),
    _{call: Call, key: Key} :< Dict,
    get_dict(head, View, Head),
    Head =.. [_|Arguments],
    origin(Culprits, View, Path, Variant, Call, Arguments, Origin),
    ( Origin == here -> true ; \+ assumes_unbound(View, Path, Variant) ),
    call(Match),
    path_holds(Path),
    Search = search(Seen, Excuse, Below),
    \+ is_any_cut_off(Context, Below, []),
    (   Origin == here
    ->  shortest_chain(Context, Variant, Chain)
    ;   Origin = arguments(Positions),
        \+ call(Excuse, Variant, Positions),
        term_variables(Culprits, Unbound),
        \+ is_cut_off(Context, View, Path, Variant, Unbound),
        without_unbound(Arguments, 1, Call, Asked),
        Further = search(Seen, Excuse, [passed(View, Path, Variant, Unbound)|Below]),
        called(Context, Further, Variant, Key, Asked, Positions, Chain)
    ).

% Origin is `here` if the fault does not depend on the call, or else arguments(Positions).
origin(Culprits, View, Path, Variant, Call, Arguments, Origin) :-
    findall(Position,
            ( nth1(Position, Arguments, Argument),
              once(( member(Culprit, Culprits), occurs_in(Culprit, Argument) )),
              ( steps_is_free(Call, Position) -> true ; steps_is_ground(Call, Position) )
            ),
            Positions),
    (   Positions \== []
    ->  Origin = arguments(Positions)
    ;   member(Culprit, Culprits),
        is_free_before(View, Path, Variant, Culprit),
        state_before(View, Path, Other, _),
        \+ is_free_before(View, Path, Other, Culprit)
    ->  findall(Position, ( nth1(Position, Arguments, _), steps_is_free(Call, Position) ), Free),
        Origin = arguments(Free)
    ;   Origin = here
    ).

without_unbound([], _, _, []).
without_unbound([Argument|Arguments], Position, Call, [Asked|More]) :-
    ( steps_is_free(Call, Position) -> true ; Asked = Argument ),
    Next is Position+1,
    without_unbound(Arguments, Next, Call, More).

called(Context, _, Variant, _, _, _, Chain) :-
    context_variant(Context, Variant, Dict),
    (   get_dict(caller, Dict, 0)
    ->  true
    ;   is_written_closure(Context, Dict)
    ),
    shortest_chain(Context, Variant, Chain).
called(Context, Search, Variant, Key, Asked, Positions, chain(Root, Calls)) :-
    Search = search(Seen, _, _),
    callers(Context, Variant, Callers),
    member(Caller-Clause-Offset, Callers),
    add_nb_set(Variant-Caller-Clause-Offset-Positions, Seen, true),
    view_of(Context, Clause, View),
    view_site(View, Offset, Site),
    site_arguments(Site, Key, Arguments),
    maplist(numbered(Arguments), Positions, Passed),
    written_variables(View, Site, Passed, Culprits),
    reached(Context, Search, View, Site, Caller, Culprits,
            unify_with_occurs_check(Arguments, Asked), chain(Root, Earlier)),
    append(Earlier, [call(goal(Clause, Offset), Variant)], Calls).

% maplist/2 or the like calls it. Other libraries have modes of their own, and cuts.
is_written_closure(Context, Dict) :-
    _{index: Variant, caller: Caller, key: _:Name/Arity, site: place(Tag, Offset)} :< Dict,
    context_scope(Context, Scope),
    tag_subject(Scope, Tag, Key, Position),
    Key = _:_,
    Position > 0,
    \+ noted_fact(Context, calls(Variant, Caller, Key-Position, Offset)),
    view_of(Context, Key-Position, View),
    view_site(View, Offset, Site),
    site_call(View, Site, Caller, Callee, _),
    callee_meaning(Context, Callee, library(apply:_)),
    Site = site(_, Goal, _, Path),
    sub_term(Closure, Goal),
    callable(Closure),
    functor(Closure, Name, Given, _),
    Given < Arity,
    !,
    \+ is_cut_off(Context, View, Path, Caller, []).

%!  shortest_chain(+Context, +Variant, -Chain) is det.

shortest_chain(Context, Variant, Chain) :-
    shortest_chain(Context, Variant, [], Chain).

shortest_chain(Context, Variant, Later, Chain) :-
    context_variant(Context, Variant, Dict),
    _{caller: Caller, site: Place} :< Dict,
    (   Caller > 0
    ->  shortest_chain(Context, Caller, [call(Place, Variant)|Later], Chain)
    ;   Place = place(_, _)
    ->  Chain = chain(directive, [call(Place, Variant)|Later])
    ;   Chain = chain(Variant, Later)
    ).
