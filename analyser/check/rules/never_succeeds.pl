:- module(setshare_rule_never_succeeds, []).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../../lowering/points', [clause_numbers/3]).
:- use_module('../breaches').
:- use_module('../chains').
:- use_module('../context').
:- use_module('../guards').
:- use_module('../views').

/** <module> never-succeeds: a call whose every way ends at a test of how an argument is instantiated

    main :- small(N), write(N).
    small(N) :- integer(N), N < 10.

A call that may end in fail/0, an error or a loop instead is left alone. So is one
whose failure only chooses a clause: it is the caller's call that has to succeed.
*/

:- public in_clause/3, confirmed/4.

in_clause(Context, View, later(Clause, Offset, Variant)) :-
    get_dict(clause, View, Clause),
    view_site(View, Offset, Site),
    dead_call(View, Site, Variant, Callee, Value),
    is_evidence(Context, Variant),
    (   called_variant(Context, Callee, Value, _)
    ->  true
    ;   Site = site(_, Goal, _, _),
        is_instantiation_test(Goal, _)
    ).

dead_call(View, Site, Variant, Callee, Value) :-
    Site = site(Offset, _, _, _),
    site_call(View, Site, Variant, Callee, Value),
    \+ exits(View, Offset, Variant).

confirmed(Context, later(Clause, Offset, Variant), at(Clause, Offset, Message, Names), Chain) :-
    view_of(Context, Clause, View),
    view_site(View, Offset, Site),
    once(site_call(View, Site, Variant, Callee, Value)),
    call_faults(Context, Site, Callee, Value, [], _, Faults),
    Faults \== [],
    is_to_blame(Context, View, Site, Variant, Faults),
    fault_suspect(View, Site, Variant, Faults, Suspect),
    witness(Context, Suspect, Chain),
    fault_words(View, Faults, Words, Names),
    indicator_text(Callee, Who),
    format(string(Message), "~w, so ~w cannot succeed", [Words, Who]).

is_to_blame(Context, View, Site, Variant, Faults) :-
    Site = site(Offset, _, plain, _),
    \+ is_tested_unbound(Site, Faults),
    _{head: Head, guard: Guard} :< View,
    (   member(fault(_, _, Term), Faults), var(Term), occurs_in(Term, Head)
    ->  context_variant(Context, Variant, Dict),
        _{caller: 0, success: 1} :< Dict
    ;   \+ ( Guard \== none, memberchk(done(Offset, _), Guard) ),
        \+ exits(View, Offset, _)
    ).

% Fails if the call may end in some other way. Seen holds the variants already looked into.
call_faults(Context, Site, Callee, Value, Seen0, Seen, Faults) :-
    site_arguments(Site, Callee, Arguments),
    (   called_variant(Context, Callee, Value, Variant)
    ->  variant_faults(Context, Variant, Seen0-[], Seen-Positions)
    ;   Site = site(_, Goal, _, _),
        is_instantiation_test(Goal, _),
        callee_meaning(Context, Callee, system(_)),
        Seen-Positions = Seen0-[1]
    ),
    maplist(fault(Arguments, Value), Positions, Faults).

fault(Arguments, Value, Position, fault(State, Position, Argument)) :-
    nth1(Position, Arguments, Argument),
    (   steps_is_free(Value, Position)
    ->  State = unbound
    ;   ( nonvar(Argument) ; steps_is_ground(Value, Position) )
    ->  State = bound
    ).

variant_faults(Context, Variant, Seen0-Positions0, Found) :-
    (   memberchk(Variant, Seen0)
    ->  Found = Seen0-Positions0
    ;   context_variant(Context, Variant, Dict),
        _{key: Key, call: Call, success: 1} :< Dict,
        clause_numbers(Context, Key, Numbers),
        findall(Key-Position, nth1(Position, Numbers, _), Clauses),
        foldl(clause_faults(Context, Variant, Call), Clauses, [Variant|Seen0]-Positions0, Seen-All),
        sort(All, Positions),
        Found = Seen-Positions
    ).

clause_faults(Context, Variant, Call, Clause, Found0, Found) :-
    view_of(Context, Clause, View),
    _{sites: Sites, head: Head} :< View,
    (   exits(View, 0, Variant)
    ->  foldl(site_faults(Context, View, Variant), Sites, Found0, Found)
    ;   findall(Position,                   % a rule whose head asks for more than there is
                ( compound(Head), arg(Position, Head, Argument),
                  nonvar(Argument), steps_is_free(Call, Position)
                ),
                Positions),
        Found0 = Seen-Earlier,
        append(Positions, Earlier, All),
        Found = Seen-All
    ).

site_faults(Context, View, Variant, Site, Seen0-Positions0, Seen-Positions) :-
    (   dead_call(View, Site, Variant, Callee, Value)
    ->  call_faults(Context, Site, Callee, Value, Seen0, Seen, Faults),
        get_dict(head, View, Head),
        foldl(head_position(Head), Faults, Positions0, Positions)
    ;   Seen-Positions = Seen0-Positions0
    ).

head_position(Head, fault(_, _, Term), Positions, [Position|Positions]) :-
    var(Term),
    compound(Head),
    arg(Position, Head, Argument),
    occurs_in(Term, Argument),
    !.
