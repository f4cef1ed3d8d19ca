:- module(setshare_annotated,
          [ write_annotated/2           % +Analysis, +Style
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../source/clauses', [item_predicate/2]).
:- use_module('../source/syntax').
:- use_module(layout).
:- use_module(text).

/** <module> The report as source, with the state at every program point

Each clause is written once, whatever the number of its variants, and all that
is added stands in comments. So the report reads back as the same clauses.
*/

%!  write_annotated(+Analysis, +Style) is det.

write_annotated(analysis(Summary, Program, Predicates), Style) :-
    write('% '),
    write_heading(Summary, Style),
    get_dict(predicates, Summary, Dicts),
    with_syntax(Syntax, write_program(Program, Predicates, Dicts, Syntax, Style)).

write_program(program(Own, Exports, Items, _), Predicates, Dicts, Syntax, Style) :-
    syntax_module(Syntax, Operators),
    Pen = pen(Operators, Style),
    (   Exports == none
    ->  true
    ;   write_directive(module(Own, Exports), [], Pen)
    ),
    forall(member(directive(Goal, _, Names), Items),
           ( write_directive(Goal, Names, Pen), declared(Goal, Syntax) )),
    clauses_by_predicate(Items, Clauses),
    maplist(predicate(Own, Clauses, Pen), Predicates, Dicts).

% The reader has already reported an operator that cannot be declared.
declared(Goal, Syntax) :-
    (   Goal = op(_, _, _)
    ->  catch(declare_operator(Syntax, Goal), error(_, _), true)
    ;   true
    ).

clauses_by_predicate(Items, Clauses) :-
    findall(Indicator-Item,
            ( member(Item, Items), item_predicate(Item, Indicator) ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    ord_list_to_assoc(Grouped, Clauses).

predicate(Own, Clauses, Pen, predicate(Name, Arity, Variants), Dict) :-
    Pen = pen(_, Style),
    nl,
    write_predicate(Dict, Own, '% ', Style),
    (   Variants \== []
    ->  maplist(arg(3), Variants, Columns),
        annotated_clauses(Columns, Pen)
    ;   get_assoc(Name/Arity, Clauses, Items)
    ->  forall(member(Item, Items), write_clause(Item, [], [], Pen))
    ;   true
    ).

% Each column holds one variant's annotations, clause by clause.
annotated_clauses([[]|_], _) :-
    !.
annotated_clauses(Columns, Pen) :-
    \+ \+ ( maplist(first_body(Item, Variables), Columns, Bodies),
            write_clause(Item, Variables, Bodies, Pen)
          ),
    maplist(arg(2), Columns, Rest),
    annotated_clauses(Rest, Pen).

first_body(Item, Variables, [annotated(Item, Variables, Body)|_], Body).
