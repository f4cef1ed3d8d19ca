:- module(setshare_rule_occurs_check, []).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module('../../lowering/analysis').
:- use_module('../../lowering/native', [engine_sharers/3]).
:- use_module('../context').
:- use_module('../views').

/** <module> occurs-check: a head or a =/2 that may build a cyclic term

    same(X, X).
    main :- same(Y, f(Y)).

Two terms unify without a cycle if one is ground, if both are variables, or if they
share no variable and one is linear.
*/

:- public in_clause/3, summary/3.

in_clause(Context, View, Result) :-
    _{clause: Clause, item: clause(Head, _, _, _)} :< View,
    compound(Head),
    once(exits(View, 0, _)),
    Clause = Key-_,
    analysis_variants(Context, Key, Variants),
    (   member(Variant, Variants),
        _{index: Index, call: Call} :< Variant,
        risky_head(Head, Call, Repeated)
    ->  findall(Name, ( member(Variable, Repeated), variable_name(View, Variable, Name) ), Names),
        (   Names = [Name|_]
        ->  format(string(Message), "this head repeats `~w`, and may build a cyclic term", [Name])
        ;   Message = "this head may build a cyclic term"
        ),
        Result = in(Index, at(Clause, 0, Message, Names))
    ;   Result = proved
    ).
in_clause(Context, View, Result) :-
    get_dict(clause, View, Clause),
    view_site(View, Offset, Site),
    once(( site_call(View, Site, _, Callee, _), callee_meaning(Context, Callee, system((=)/2)) )),
    (   site_call(View, Site, Variant, Callee, Value),
        \+ is_safe(Value)
    ->  site_arguments(Site, Callee, Sides),
        findall(Name, ( member(Side, Sides), variable_name(View, Side, Name) ), Names),
        Result = in(Variant, at(Clause, Offset, "this unification may build a cyclic term", Names))
    ;   Result = proved
    ).

is_safe(Value) :-
    (   ( steps_is_ground(Value, 1) ; steps_is_ground(Value, 2) )
    ;   steps_is_free(Value, 1), steps_is_free(Value, 2)
    ;   ( steps_is_linear(Value, 1) ; steps_is_linear(Value, 2) ), \+ may_share(Value, 1, 2)
    ),
    !.

may_share(Value, First, Second) :-
    engine_sharers(Value, First, Sharers),
    memberchk(Second, Sharers).

% The order of arguments does not change the outcome. So the ground ones go first, then
% those with a repeated variable, and what is left of the head is linear and new.
risky_head(Head, Call, Repeated) :-
    Head =.. [_|Arguments],
    numbered(Arguments, 1, All),
    include(is_ground_at(Call), All, Ground),
    exclude(is_ground_at(Call), All, Open),
    pairs_values(Open, Patterns),
    term_variables(Patterns, Variables),
    include(is_repeated(Patterns, Ground), Variables, Repeated),
    include(holds_any(Repeated), Open, Risky),
    pairs_keys(Risky, Positions),
    \+ is_linear_together(Call, Positions),
    \+ forall(member(Position-Pattern, Risky), ( var(Pattern), steps_is_free(Call, Position) )).

numbered([], _, []).
numbered([Argument|Arguments], Position, [Position-Argument|Pairs]) :-
    Next is Position+1,
    numbered(Arguments, Next, Pairs).

is_ground_at(Call, Position-_) :-
    steps_is_ground(Call, Position).

is_repeated(Patterns, Ground, Variable) :-
    \+ occurs_in(Variable, Ground),
    occurrences_of_var(Variable, Patterns, Count),
    Count > 1.

holds_any(Variables, _-Pattern) :-
    member(Variable, Variables),
    occurs_in(Variable, Pattern),
    !.

is_linear_together(Call, Positions) :-
    forall(nth1(_, Positions, Position),
           ( steps_is_linear(Call, Position),
             \+ ( member(Other, Positions), Other > Position, may_share(Call, Position, Other) )
           )).

summary(Results, Findings, Text) :-
    include(==(proved), Results, Proofs),
    length(Proofs, Proved),
    Total is Proved+Findings,
    format(string(Text), "~D of ~D unifications are proved to build no cyclic term",
           [Proved, Total]).
