:- module(setshare_units,
          [ without_tests/2             % +Events, -Kept
          ]).
:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(unfold, [is_declaration/1]).

/** <module> What test units add to a program whose tests are not run */

%!  without_tests(+Events:list, -Kept:list) is det.
%
%   Leaves out the tests, and all of a unit that loading cannot tell from outside.

without_tests(Events, Kept) :-
    (   memberchk(unit(_, _), Events)
    ->  findall(Module, ( member(Event, Events), names_unit(Event, Module) ), Named),
        without_tests(Events, Named, Kept)
    ;   Kept = Events
    ).

names_unit(Event, Module) :-
    ( Event = term(Term, _, _, _, _) ; Event = text(Term, _, _) ),
    sub_term(Module, Term),
    atom(Module),
    sub_atom(Module, 0, _, _, plunit_).

without_tests([], _, []).
without_tests([Event|Events0], Named, [Event|Kept]) :-
    (   Event = unit(Module, At),
        append(Unit, [end_unit(Module)|Rest], Events0)
    ->  (   ( memberchk(Module, Named) ; member(Inner, Unit), is_seen_outside(Inner, Module) )
        ->  exclude(is_test(Module), Unit, Left)
        ;   include(is_lasting, Unit, Left)
        ),
        append([warning(At, note, "the test unit is not analysed")|Left], Rest, Events)
    ;   Events = Events0
    ),
    without_tests(Events, Named, Kept).

is_seen_outside(file(_, _, _, _), _).
is_seen_outside(unfolded(_, _, _, _), _).
is_seen_outside(term(Term, _, _, _, _), _) :-
    ( subsumes_term(_:_, Term) ; term_head(Term, Head), subsumes_term(_:_, Head) ).
is_seen_outside(directive(Goal, Module, _, _, _), Unit) :-
    (   Module \== Unit
    ;   \+ is_declaration(Goal)
    ;   sub_term(Part, Goal),
        subsumes_term(_:_, Part)
    ).

term_head(Term, Head) :-
    (   compound(Term),
        ( Term = (Head :- _) ; Term = (Head => _) ; Term = (Head --> _) )
    ->  true
    ;   Head = Term
    ).

is_test(Module, term(Term, Module, _, _, _)) :-
    term_head(Term, Head),
    ( subsumes_term(test(_), Head) -> true ; subsumes_term(test(_, _), Head) ).

is_lasting(warning(_, error, _)).
is_lasting(load(_, _, _, _, _, _)).
is_lasting(directive(set_prolog_flag(_, _), _, _, _, _)).
