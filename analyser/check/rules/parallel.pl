:- module(setshare_rule_parallel, []).
:- use_module(library(setshare/steps)).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../lowering/native', [engine_sharers/3]).
:- use_module('../context').
:- use_module('../purity').
:- use_module('../views').

/** <module> parallel: neighbouring calls that share no variable and have no side effects

    fib(N, F) :- ..., fib(N1, F1), fib(N2, F2), F is F1+F2.

Both call the program's own predicates: a built-in is not worth a thread.
*/

:- public in_clause/3.

in_clause(Context, View, in(Variant, at(Clause, Offset, Message, []))) :-
    get_dict(clause, View, Clause),
    view_site(View, _, Second),
    Second = site(_, Later, _, [done(Offset, Earlier)|Path]),
    view_site(View, Offset, First),
    own_call(Context, View, Second, Variant, SecondKey),
    own_call(Context, View, First, _, FirstKey),
    once(state_before(View, Path, _, _)),
    forall(state_before(View, Path, _, State), are_independent(View, State, Earlier, Later)),
    is_pure(Context, FirstKey),
    is_pure(Context, SecondKey),
    indicator_text(FirstKey, FirstText),
    indicator_text(SecondKey, SecondText),
    format(string(Message), "this call of ~w and the next, of ~w, can run in parallel",
           [FirstText, SecondText]).

own_call(Context, View, Site, Variant, Key) :-
    Site = site(_, Goal, _, _),
    callable(Goal),
    functor(Goal, Name, Arity, _),
    Callee = _:Name/Arity,
    once(site_call(View, Site, Variant, Callee, _)),
    callee_meaning(Context, Callee, own(Key)).

are_independent(View, state(Numbers, Value), First, Second) :-
    \+ ( goal_number(View, First, One),
         goal_number(View, Second, Other),
         (   nth1(Position, Numbers, One)
         ->  \+ steps_is_ground(Value, Position),
             (   One == Other
             ;   nth1(OtherPosition, Numbers, Other),
                 engine_sharers(Value, Position, Sharers),
                 memberchk(OtherPosition, Sharers)
             )
         ;   One == Other
         )
       ).

goal_number(View, Goal, Number) :-
    term_variables(Goal, Variables),
    member(Variable, Variables),
    variable_number(View, Variable, Number).
