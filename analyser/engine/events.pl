:- module(setshare_events,
          [ explore/4,                  % +Solver, +Scope, +Roots, -Notes
            may_suspend/2,              % +Index, +Notes
            asserts_unknown_clause/1    % +Index
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module(fixpoint).
:- use_module(mentions).
:- use_module(program).
:- use_module(translate, [translate_model/5]).

/** <module> What reachable code sets off

Code notes an event where it does more than its steps say:

  - `anything`: it calls a goal that is not known until run time
  - `mentioned`: unseen code may call any predicate that the text names as data
  - named(Names): unseen code may call the predicates with these names
  - `database`: it may run an asserted clause
  - `message`: it prints a message or the like, which may hold a goal for `~@`
  - `suspends`: it delays a goal that may bind variables
  - open_attribute(Key), reads_attribute(Key): it stores a term with variables in
    an attribute, or reads one; Key is `[]` if unknown
  - unmodelled(Name/Arity, Cause)
*/

%!  explore(+Solver, +Scope, +Roots:list, -Notes:list) is det.
%
%   Solves Roots and all that they set off, and marks the variants that the
%   final fixpoint reaches. Notes is the ordered set of their note(Event, At).
%   A root is top(Id), model(Model, At) or event(Event).

explore(Solver, Scope, Roots, Notes) :-
    explore(Roots, Solver, Scope, [], Found, []),
    sort(Found, Notes).

explore([], _, _, _, Notes, Notes) :-
    !.
explore(Roots, Solver, Scope, Done0, Notes0, Notes) :-
    foldl(solve_root(Solver, Scope), Roots, Uses, []),
    reach(Uses, [], Found, []),
    findall(Event, member(note(Event, _), Found), Repeated),
    sort(Repeated, Events),
    ord_subtract(Events, Done0, New),
    ord_union(Done0, New, Done),
    Scope = scope(Index, _, _),
    findall(Root, set_off(New, Index, Root), More),
    sort(More, Next),
    append(Found, Notes1, Notes0),
    explore(Next, Solver, Scope, Done, Notes1, Notes).

solve_root(Solver, Scope, Root, [Use|Uses], Uses) :-
    (   Root = top(Id)
    ->  solve_top(Solver, Id, Use)
    ;   Root = model(Model, At)
    ->  translate_model(Scope, [], Model, At, Clause),
        solve_clause(Solver, Clause, Use)
    ;   Root = event(Event),
        Use = note(Event, none)
    ).

reach([], Tasks, Notes0, Notes) :-
    reach_tasks(Tasks, Notes0, Notes).
reach([Use|Uses], Tasks, Notes0, Notes) :-
    (   Use = variant(_, _, _, Own, _, false, _)
    ->  nb_setarg(6, Use, true),
        reach(Uses, [Own|Tasks], Notes0, Notes)
    ;   Use = note(_, _)
    ->  Notes0 = [Use|Notes1],
        reach(Uses, Tasks, Notes1, Notes)
    ;   reach(Uses, Tasks, Notes0, Notes)
    ).

reach_tasks([], Notes, Notes).
reach_tasks([First|Others], Notes0, Notes) :-
    (   First = [task(_, _, Uses, _)|Rest]
    ->  reach(Uses, [Rest|Others], Notes0, Notes)
    ;   reach_tasks(Others, Notes0, Notes)
    ).

set_off(Events, Index, top(Id)) :-
    (   memberchk(anything, Events)
    ->  definition(Index, Id, _)
    ;   findall(Name, called_name(Events, Index, Name), Repeated),
        Repeated \== [],
        sort(Repeated, Names),
        named_definition(Index, Names, Id)
    ).
set_off(Events, Index, event(anything)) :-
    (   memberchk(database, Events),
        asserts_unknown_clause(Index)
    ->  true
    ;   memberchk(message, Events),
        program_items(Index, Items),
        mentions_format_goal(Items)
    ).

called_name(Events, Index, Name) :-
    member(Event, Events),
    (   Event = named(Names)
    ;   Event == mentioned,
        program_items(Index, Items),
        data_names(Items, Names)
    ),
    member(Name, Names).

named_definition(Index, Names, Id) :-
    findall(Name-Id0, definition(Index, Id0, definition(_:Name/_, _, _)), Pairs),
    keysort(Pairs, Sorted),
    among(Sorted, Names, Ids),
    member(Id, Ids).

among([], _, []).
among([Name-Id|Pairs], Names0, Ids0) :-
    (   Names0 = [Next|Names]
    ->  compare(Order, Name, Next),
        (   Order == (=)
        ->  Ids0 = [Id|Ids],
            among(Pairs, Names0, Ids)
        ;   Order == (<)
        ->  among(Pairs, Names0, Ids0)
        ;   among([Name-Id|Pairs], Names, Ids0)
        )
    ;   Ids0 = []
    ).

%!  asserts_unknown_clause(+Index) is semidet.
%
%   The text may assert a rule whose head it does not write out.

asserts_unknown_clause(Index) :-
    built_in_mention(Index, asserts, Term, _),
    (   compound(Term),
        arg(1, Term, Clause)
    ->  is_unknown_clause(Clause)
    ;   true
    ),
    !.

is_unknown_clause(Clause) :-
    (   var(Clause)
    ->  true
    ;   Clause = _:Plain
    ->  is_unknown_clause(Plain)
    ;   ( Clause = (Head :- Body) ; Clause = (Head => Body) )
    ->  Body \== true,
        (   is_unknown_clause(Head)
        ->  true
        ;   Head = (Left, _),
            is_unknown_clause(Left)
        )
    ).

%!  may_suspend(+Index, +Notes:list) is semidet.
%
%   A run may delay a goal that binds variables when it wakes.

may_suspend(Index, Notes) :-
    (   memberchk(note(suspends, _), Notes)
    ->  true
    ;   memberchk(note(anything, _), Notes),
        ( built_in_mention(Index, suspends, _, _) ; has_cleanup_as_data(Index) )
    ->  true
    ).

has_cleanup_as_data(Index) :-
    program_items(Index, Items),
    data_names(Items, Names),
    member(Name, [call_cleanup, setup_call_cleanup, setup_call_catcher_cleanup]),
    memberchk(Name, Names).
