:- module(setshare_warnings,
          [ warnings/3                  % +Index, +Notes, -Warnings
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(escapes).
:- use_module(events, [asserts_unknown_clause/1]).
:- use_module(mentions).
:- use_module(program).

/** <module> Where the program steps outside the model */

%!  warnings(+Index, +Notes:list, -Warnings:list) is det.
%
%   Notes come from explore/4, and Warnings have the form of the reader's.

warnings(Index, Notes, Warnings) :-
    findall(warning(At, incomplete, Text),
            ( outside(Index, Notes, At, Subject, Cause),
              cause_text(Cause, Words),
              format(string(Text), "~q ~w, which is not modelled", [Subject, Words])
            ),
            Repeated),
    sort(Repeated, Warnings).

outside(_, Notes, At, Indicator, Cause) :-
    member(note(unmodelled(Indicator, Cause), At), Notes).
outside(_, Notes, At, get_attr/3, attribute) :-
    findall(Key, member(note(open_attribute(Key), _), Notes), Repeated),
    sort(Repeated, Open),
    Open \== [],
    member(note(reads_attribute(Read), At), Notes),
    once(( Read == [] ; ord_memberchk(Read, Open) ; ord_memberchk([], Open) )).
outside(Index, Notes, At, Name/Arity, Cause) :-
    memberchk(note(anything, _), Notes),
    built_in_mention(Index, escapes, Term, At),
    functor(Term, Name, Given, _),
    unmodelled(Name, Arity, Cause),
    Given =< Arity.
outside(Index, _, At, Name/Arity, redefines) :-
    built_in_mention(Index, redefines, Term, At),
    functor(Term, Name, Arity, _),
    memberchk(Name/Arity, [format_predicate/2, wrap_predicate/4]).
outside(Index, _, At, Name/1, declares) :-
    asserts_unknown_clause(Index),
    built_in_mention(Index, opens, Term, At),
    ( compound(Term) -> true ; in_directive(Index, At) ),
    has_unwritten_subject(Term, Name).
% Directives shape the program even when they are not entries.
outside(Index, _, At, Name/1, Cause) :-
    program_items(Index, Items),
    member(Item, Items),
    Item = directive(_, _, _),
    mentions([Item], Mentions),
    member(mention(Kind, Term, At), Mentions),
    (   Kind == declares,
        has_unwritten_subject(Term, Name),
        Cause = declares
    ;   subsumes_term(import(_:_), Term),
        Name-Cause = import-loads
    ).

in_directive(Index, At) :-
    program_items(Index, Items),
    memberchk(directive(_, At, _), Items).

has_unwritten_subject(Term, Name) :-
    functor(Term, Name, Arity, _),
    (   Arity == 0
    ->  true
    ;   arg(1, Term, Specs),
        \+ is_written_out(Specs)
    ).
