:- module(setshare_check_guards,
          [ path_holds/1,               % +Path
            is_cut_off/5,               % +Context, +View, +Path, +Variant, +Culprits
            is_any_cut_off/3,           % +Context, +Passed, +Unbound
            assumes_unbound/3,          % +View, +Path, +Variant
            is_instantiation_test/2     % +Goal, -Tested
          ]).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [exclude/3, foldl/5, include/3, maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(context).
:- use_module(views).

/** <module> States that the engine reaches and a run may not

The engine ignores cuts, learns little from a test that fails, and does not tell
one constant from another. These checks put that back, and err towards silence.
They bind the variables of a view to what is known of them.
*/

%!  path_holds(+Path:list) is semidet.
%
%   Runs the unifications on Path, and fails if they or its tests clash.

path_holds([]).
path_holds([Step|Path]) :-
    path_holds(Path),
    ( Step = done(Offset, Goal), Offset > 0, nonvar(Goal) -> may_hold(Goal) ; true ).

may_hold(Goal) :-
    (   ( Goal = (A = B) ; Goal = (A == B) )
    ->  unify_with_occurs_check(A, B)
    ;   is_decided(Goal)
    ->  call(Goal)
    ;   true
    ).

is_decided(Goal) :-
    (   is_instantiation_test(Goal, Tested)
    ->  ( memberchk(Goal, [ground(_), is_list(_)]) -> ground(Tested) ; nonvar(Tested) )
    ;   ground(Goal),
        Goal =.. [Name, A, B],
        (   memberchk(Name, [\=, \==])
        ->  true
        ;   memberchk(Name, [<, >, =<, >=, =:=, =\=]),
            number(A),
            number(B)
        )
    ).

%!  is_instantiation_test(+Goal, -Tested) is semidet.

is_instantiation_test(Goal, Tested) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Tested]),
    memberchk(Name, [ var, nonvar, ground, atom, atomic, number, integer, float, rational,
                      string, compound, callable, is_list, is_dict
                    ]).

%!  assumes_unbound(+View, +Path:list, +Variant) is semidet.
%
%   Path is for a variable that is unbound, and nothing but its own test says that it is.

assumes_unbound(View, Path, Variant) :-
    append(_, [Step|Earlier], Path),
    (   subsumes_term(done(_, var(_)), Step)
    ->  Step = done(_, var(Tested))
    ;   subsumes_term(failed([done(_, nonvar(_))]), Step),
        Step = failed([done(_, nonvar(Tested))])
    ),
    \+ is_free_before(View, Earlier, Variant, Tested),
    !.

%!  is_cut_off(+Context, +View, +Path:list, +Variant, +Culprits:list) is semidet.
%
%   A condition that has to fail on Path, or the guard of an earlier clause, may
%   be there to catch calls that are instantiated as Variant is. Culprits are the
%   variables whose state is at fault.

is_cut_off(_, View, Path, Variant, Culprits) :-
    append(_, [failed(Steps)|Earlier], Path),
    catches(Steps, View, Earlier, Variant, Culprits),
    !.
is_cut_off(Context, View, _, Variant, Culprits) :-
    _{clause: Key-Position, head: Head} :< View,
    Last is Position-1,
    between(1, Last, Earlier),
    view_of(Context, Key-Earlier, Other),
    _{guard: Guard, head: OtherHead} :< Other,
    Guard \== none,
    context_variant(Context, Variant, Dict),
    get_dict(call, Dict, Call),
    Head =.. [_|Arguments],
    OtherHead =.. [_|Patterns],
    foldl(pair_up(Call, Culprits), Arguments, Patterns, pairs(1, [], [], Culprits),
          pairs(_, Given, Wanted, Shared)),
    term_variables(Given, Variables),
    exclude(is_among(Culprits), Variables, Known),
    \+ \+ commits(Guard, Other, Variant, Given-Wanted, Known, Shared),
    !.

is_among(Terms, Variable) :-
    member(Term, Terms),
    Term == Variable,
    !.

%!  is_any_cut_off(+Context, +Passed:list, +Unbound:list) is semidet.
%
%   is_cut_off/5 holds of a passed(View, Path, Variant, Culprits), now that its callers
%   have told more about its head, and that the variables Unbound are unbound too.

is_any_cut_off(Context, Passed, Unbound) :-
    member(passed(View, Path, Variant, Own), Passed),
    term_variables(Own-Unbound, Culprits),
    is_cut_off(Context, View, Path, Variant, Culprits),
    !.

% An unbound argument matches anything, whatever this clause goes on to make of it.
pair_up(Call, Culprits, Argument, Pattern, pairs(Position, Given, Wanted, Shared), Pairs) :-
    Next is Position+1,
    (   \+ steps_is_free(Call, Position)
    ->  Pairs = pairs(Next, [Argument|Given], [Pattern|Wanted], Shared)
    ;   member(Culprit, Culprits), occurs_in(Culprit, Argument)
    ->  Pairs = pairs(Next, Given, Wanted, [Pattern|Shared])
    ;   Pairs = pairs(Next, Given, Wanted, Shared)
    ).

commits(Guard, View, Variant, Given-Wanted, Known, Shared) :-
    may_succeed(Guard, View, Variant),
    unify_with_occurs_check(Wanted, Given),
    ( is_certain(Guard, Known) -> true ; asks_about_modes(Guard, Shared) ).

catches(Steps, View, Earlier, Variant, Culprits) :-
    may_succeed(Steps, View, Variant),
    term_variables(Steps, Variables),
    exclude(is_free_before(View, Earlier, Variant), Variables, Unproved),
    exclude(is_among(Culprits), Unproved, Known),
    \+ \+ ( is_certain(Steps, Known)
          ; asks_about_modes(Steps, Culprits)
          ).

may_succeed(Steps, View, Variant) :-
    memberchk(done(Offset, _), Steps),
    once(exits(View, Offset, Variant)).

% The steps succeed whatever the variables Known stand for.
is_certain(Steps, Known) :-
    maplist(is_plain_step, Steps),
    path_holds(Steps),
    term_variables(Known, After),
    After == Known.

is_plain_step(done(Offset, Goal)) :-
    (   Offset == 0
    ->  true
    ;   nonvar(Goal),
        ( Goal == true ; Goal = (_ = _) ; Goal = (_ == _), ground(Goal) ; is_decided(Goal) )
    ->  true
    ).

asks_about_modes(Steps, Culprits) :-
    path_holds(Steps),
    include(is_goal_step, Steps, Goals),
    member(done(_, Goal), Goals),
    (   member(Culprit, Culprits),
        occurs_in(Culprit, Goal)
    ;   has_instantiation_test(Goal)
    ),
    !.

is_goal_step(done(Offset, _)) :-
    Offset > 0.

has_instantiation_test(Goal) :-
    (   is_instantiation_test(Goal, _)
    ->  true
    ;   compound(Goal),
        compound_name_arguments(Goal, Name, Parts),
        memberchk(Name, [',', ;, ->, *->, \+]),
        member(Part, Parts),
        has_instantiation_test(Part)
    ).
