:- module(setshare_terms_models, []).
:- use_module(library(lists), [member/2]).

/** <module> Text, sorting, search trees and type checks */

:- public model/3, expansion/3.
:- discontiguous model/3, expansion/3.

% SWI-Prolog may leave a position unbound if two of the three are aliased.
model(sub_atom(Text, Before, Length, After, Part), system,
      [ is_ground(Text), ground(Part),
        quietly([probe([], [independent(Before, Length-After)-[Others], true-[Loose]])])
      ]) :-
    Loose = any([Before, Length, After]),
    Others = probe([], [ independent(Length, After)-[ground([Before, Length, After])],
                         true-[Loose]
                       ]).
model(sub_string(Text, Before, Length, After, Part), system, Model) :-
    model(sub_atom(Text, Before, Length, After, Part), system, Model).

model(term_to_atom(Term, Text), system,
      [or([is_var(Text)], [is_nonvar(Text), fresh(Term)]), ground(Text)]).
model(term_string(Term, Text), system, Model) :-
    model(term_to_atom(Term, Text), system, Model).

% An old form has the options before the result.
model(absolute_file_name(_, Path, Options), system,
      [or([ground(Path), instantiate(Options)], [is_nonvar(Path), instantiate(Path), ground(Options)])]).

% Only an order without `=` drops members, and those differ only if there is a key.
expansion(sort(Key, Order, List, Sorted), system,
          [is_ground(Key-Order), is_nonvar(List), quietly([Effect]), members(List, X), members(Sorted, X)]) :-
    (   ( Key == 0 ; Order == (@=<) ; Order == (@>=) )
    ->  Effect = permutation(List, Sorted)
    ;   Effect = part(List, Sorted)
    ).

% Its source relies on an error that must_be/2 raises.
model(predsort(Compare, List, Sorted), sort,
      [ eventually(Compare-List, [quietly([part(List, A), part(List, B)]), goal(Compare, [_, A, B])]),
        quietly([any(Compare-List), part(List, Sorted)]), members(List, A), members(Sorted, A), flow(A, B)
      ]).

% The last two bytes of Layout say which arguments of a node are its children.
expansion('$btree_find_node'(_, Tree, Layout, Node, Order), system, [ground(Order)|Model]) :-
    (   integer(Layout)
    ->  Left is (Layout >> 8) /\ 0xff,
        Right is Layout /\ 0xff,
        Model = [ quietly([part(Tree, Node)]), flow(Tree, Node),
                  undone([system(arg(Left, Tree, Node)), system(arg(Right, Tree, Node))])
                ]
    ;   Model = [part(Tree, Node)]
    ).

% A program may add a clause to any type, and that may bind.
expansion(must_be(Type, X), error, Model) :-
    (   type_test(Type, X, Test, Clauses)
    ->  Model = [if_added(Clauses, [any(Type-X)], Test)]
    ;   Model = [any(Type-X)]
    ).
expansion(is_of_type(Type, X), error, Model) :-
    expansion(must_be(Type, X), error, Model).

type_test(Type, X, Test, [error:has_type(Type, _)|Others]) :-
    nonvar(Type),
    (   ( Type = list(Inner) ; Type = list_of(Inner) )
    ->  type_test(Inner, Member, Each, Others),
        ( Each == [is_ground(Member)] -> Test = [is_ground(X)] ; Test = [is_nonvar(X)] )
    ;   types(X, Test, Types),
        member(Type, Types)
    ->  Others = []
    ).

types(_, [], [acyclic, any, list_or_partial_list]).
types(X, [is_var(X)], [var]).
types(X, [is_nonvar(X)], [assoc, callable, compound, cyclic, dict, list, nonvar, pair, proper_list]).
types(X, [is_ground(X)],
      [ atom, atomic, between(_, _), boolean, char, chars, code, codes, constant, float, ground,
        integer, negative_integer, nonneg, number, oneof(_), positive_integer, rational, stream,
        string, symbol, text
      ]).

% The option tail/1 leaves the list open.
model(read_file_to_codes(_, Codes, Options), read_util,
      [probe([], [ground(Options)-[ground(Codes)], true-[any(Codes-Options)]])]).
