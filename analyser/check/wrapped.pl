:- module(setshare_check_wrapped,
          [ note_wrappers/2,            % +Context, +View
            is_untouched/3,             % +View, +Path, +Variable
            wrapped_witness/3           % +Context, +Suspect, -Chain
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(chains).
:- use_module(context).
:- use_module(guards).
:- use_module(views).

/** <module> New variables that are passed inside a term

    main :- positive(box(_)).
    positive(box(X)) :- X > 0.

The domain knows only that the argument is not ground. So heads are unified with the
goals that call them, backwards, until the variable turns out to be one that no goal
on the way has been given.
*/

max_calls(6).
max_tries(40).

%!  note_wrappers(+Context, +View) is det.
%
%   Remembers the goals that pass a new variable inside a term.

note_wrappers(Context, View) :-
    _{clause: Clause, head: Head} :< View,
    forall(( view_site(View, Offset, site(_, Goal, _, Path)), wraps_new(Goal, Head, Path) ),
           note_fact(Context, wraps(Clause, Offset))).

wraps_new(Goal, Head, Path) :-
    compound(Goal),
    arg(_, Goal, Argument),
    compound(Argument),
    term_variables(Argument, Variables),
    member(Variable, Variables),
    \+ occurs_in(Variable, Head),
    \+ occurs_in(Variable, Path),
    !.

%!  is_untouched(+View, +Path:list, +Variable) is semidet.
%
%   Variable comes in through the head, and no goal on Path can have bound it.

is_untouched(View, Path, Variable) :-
    get_dict(head, View, Head),
    occurs_in(Variable, Head),
    foldl(binder, Path, [], Binders),
    \+ occurs_in(Variable, Binders).

binder(failed(_), Binders, Binders).
binder(done(Offset, Goal), Binders, More) :-
    ( ( Offset == 0 ; subsumes_term(_ = _, Goal) ) -> More = Binders ; More = [Goal|Binders] ).

%!  wrapped_witness(+Context, +Suspect, -Chain) is semidet.
%
%   As witness/3, for one culprit that is not known to be unbound.

wrapped_witness(Context, suspect(Variant, Clause, Offset, [Number]), Chain) :-
    max_calls(Calls),
    is_near_wrapper(Context, Variant, Calls),
    view_of(Context, Clause, View),
    view_site(View, Offset, Site),
    get_dict(variables, View, Variables),
    nth1(Number, Variables, Culprit),
    max_tries(Tries),
    traced(search(Context, Culprit, Tries), View, Site, Variant, Calls, [], [], Chain),
    !.

is_near_wrapper(Context, Variant, Calls) :-
    Calls > 0,
    cached(Context, near(Variant, Calls), near(Context, Variant, Calls), true).

near(Context, Variant, Calls, Truth) :-
    (   caller(Context, Variant, Calls, _, _, _)
    ->  Truth = true
    ;   Truth = false
    ).

caller(Context, Variant, Calls, Caller, Clause, Offset) :-
    callers(Context, Variant, Callers),
    member(Caller-Clause-Offset, Callers),
    (   noted_fact(Context, wraps(Clause, Offset))
    ->  true
    ;   Fewer is Calls-1,
        is_near_wrapper(Context, Caller, Fewer)
    ).

traced(Search, View, site(_, Goal, _, Path), Variant, Calls, Binders0, Below, Chain) :-
    Search = search(Context, Culprit, _),
    path_holds(Path),
    var(Culprit),
    foldl(binder, Path, Binders0, Binders),
    \+ occurs_in(Culprit, Binders),
    get_dict(head, View, Head),
    (   occurs_in(Culprit, Head)
    ->  \+ assumes_unbound(View, Path, Variant),
        \+ is_cut_off(Context, View, Path, Variant, [Culprit]),
        from_caller(Search, View, Variant, Calls, Binders, [passed(View, Path, Variant, [])|Below], Chain)
    ;   term_variables(Head-Path, Old),
        term_variables(Old-Goal, All),
        append(Old, New, All),
        \+ is_any_cut_off(Context, Below, New),
        shortest_chain(Context, Variant, Chain)
    ).

from_caller(Search, View, Variant, Calls, Binders, Below, chain(Root, Steps)) :-
    Calls > 0,
    arg(1, Search, Context),
    caller(Context, Variant, Calls, Caller, Clause, Offset),
    arg(3, Search, Tries),
    succ(Left, Tries),
    nb_setarg(3, Search, Left),
    view_of(Context, Clause, Above),
    view_site(Above, Offset, Site),
    arg(2, Site, Goal),
    callable(Goal),
    _{head: Head, item: Item} :< View,
    ( functor(Item, rule, _) -> subsumes_term(Head, Goal) ; true ),
    unify_with_occurs_check(Head, Goal),
    Fewer is Calls-1,
    traced(Search, Above, Site, Caller, Fewer, Binders, Below, chain(Root, Earlier)),
    append(Earlier, [call(goal(Clause, Offset), Variant)], Steps).
