:- module(described_points,
          [ described_item/6            % +Analysis, +Item, +Number, +Variants, -Variables, -Body
          ]).
:- use_module(library(apply)).
:- use_module(library(setshare/lowering/analysis)).
:- use_module(library(setshare/lowering/points)).

/** <module> Program points that outlast their analysis */

%!  described_item(+Analysis, +Item, +Number, +Variants, -Variables, -Body) is det.
%
%   As annotated_item/6, with '$point'(Descriptions) from describe/4.

described_item(Analysis, Item, Number, Variants, Variables, Body) :-
    annotated_item(Item, Number, Variants, Variables, Limit, Valued),
    described(Analysis, Limit, Valued, Body).

described(Analysis, Limit, Term, Described) :-
    (   subsumes_term('$point'(states(_)), Term)
    ->  Term = '$point'(states(Values)),
        maplist(description(Analysis, Limit), Values, Descriptions),
        Described = '$point'(Descriptions)
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        maplist(described(Analysis, Limit), Arguments, Parts),
        compound_name_arguments(Described, Name, Parts)
    ;   Described = Term
    ).

description(Analysis, Limit, Value, Description) :-
    describe(Analysis, Value, Limit, Description).
