:- module(setshare_rule_mode, []).
:- use_module(library(setshare/steps)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../../program/project').
:- use_module('../breaches').
:- use_module('../chains').
:- use_module('../context').
:- use_module('../needs').
:- use_module('../views').

/** <module> mode: a call fits none of the callee's PlDoc mode lines

    %!  greet(+Name) is det.
    main :- greet(_).
*/

:- public in_clause/3, confirmed/4.

in_clause(Context, View, later(Clause, Offset, Suspect-at(Clause, Offset, Message, Names))) :-
    get_dict(clause, View, Clause),
    view_site(View, Offset, Site),
    site_call(View, Site, Variant, Callee, Value),
    modes(Context, Callee, Modes),
    breach(View, Site, Variant, Callee, Value, Modes, Faults),
    is_evidence(Context, Variant),
    \+ is_tested_unbound(Site, Faults),
    \+ ( once(exits(View, Offset, Variant)), is_provided_for(Context, Callee, Faults) ),
    \+ is_loosely_documented(Context, Callee, Modes, Faults),
    fault_suspect(View, Site, Variant, Faults, Suspect),
    fault_words(View, Faults, Words, Names),
    Callee = _:Name/_,
    maplist(mode_text(Name), Modes, Texts),
    atomic_list_concat(Texts, ' or ', Documented),
    format(string(Message), "~w, but the documented mode is ~w", [Words, Documented]).

confirmed(Context, later(_, _, Suspect-At), At, Chain) :-
    witness(Context, Suspect, has_broken_mode(Context), Chain).

modes(Context, Callee, Modes) :-
    cached(Context, modes(Callee), callee_modes(Context, Callee), Modes).

callee_modes(Context, Callee, Modes) :-
    context_project(Context, Project),
    findall(Marks,
            ( callee_key(Context, Callee, Key),
              documented_modes(Project, Key, Lines),
              member(mode(Marks, _, _), Lines)
            ),
            Repeated),
    sort(Repeated, Modes).

callee_key(Context, Callee, Key) :-
    callee_meaning(Context, Callee, Meaning),
    ( Meaning = own(Key) -> true ; Meaning = library(Key), \+ needs(Key, _) ).

% A callee that asks whether its argument is unbound means "any term" by `+`.
is_provided_for(Context, Callee, Faults) :-
    callee_key(Context, Callee, Key),
    context_project(Context, Project),
    definition(Project, Key, Items, _),
    member(fault(unbound, Position, _), Faults),
    member(Item, Items),
    arg(1, Item, Head),
    arg(Position, Head, Argument),
    var(Argument),
    sub_term(Test, Item),
    ( Test == var(Argument) ; Test == nonvar(Argument) ),
    !.

% A library's comments are not the user's to mend, and often have `+` for a term that is
% only stored, for what a closure may bind, or in a relation that runs both ways.
is_loosely_documented(Context, Callee, Modes, Faults) :-
    callee_meaning(Context, Callee, library(Key)),
    context_project(Context, Project),
    (   member(Marks, Modes),
        memberchk(:, Marks)
    ;   member(fault(unbound, Position, _), Faults),
        \+ takes_apart(Project, Key, Position, 2)
    ),
    !.

% The argument meets a pattern in a predicate that commits, up to Depth calls down in its module.
takes_apart(Project, Key, Position, Depth) :-
    Key = Module:_,
    definition(Project, Key, Items, Properties),
    \+ memberchk(dynamic, Properties),
    member(Item, Items),
    arg(1, Item, Head),
    arg(Position, Head, Argument),
    (   nonvar(Argument)
    ->  once(( member(Other, Items), commits(Other) ))
    ;   Depth > 0,
        ( Item = clause(_, Body, _, _) ; Item = rule(_, _, Body, _, _) ),
        sub_term(Goal, Body),
        compound(Goal),
        arg(Inner, Goal, Passed),
        Passed == Argument,
        compound_name_arity(Goal, Name, Arity),
        Deeper is Depth-1,
        takes_apart(Project, Module:Name/Arity, Inner, Deeper)
    ).

commits(rule(_, _, _, _, _)).
commits(clause(_, Body, _, _)) :-
    sub_term(Goal, Body),
    ( Goal == ! ; subsumes_term((_ -> _), Goal) ).

% The call that led here broke a mode with the same variable, and is the one to mend.
has_broken_mode(Context, Variant, Positions) :-
    context_variant(Context, Variant, Dict),
    _{key: Key, call: Call} :< Dict,
    modes(Context, Key, Modes),
    Modes \== [],
    forall(member(Marks, Modes),
           ( member(Position, Positions),
             nth1(Position, Marks, Mark),
             memberchk(Mark, [+, ++, !]),
             steps_is_free(Call, Position)
           )).

mode_text(Name, Marks, Text) :-
    atomic_list_concat(Marks, ', ', Joined),
    format(string(Text), "~q(~w)", [Name, Joined]).
