:- module(meta_demo, [top/0], [assertions, nativeprops, hiord, dynamic, datafacts, dcg]).

% Each case is entered with free and independent arguments.

:- use_package(library(dcg/dcg_phrase)).
:- use_module(library(aggregates)).
:- use_module(library(hiordlib), [filter/3, foldl/4, foldr/4, maplist/3, minimum/3, partition/4]).
:- use_module(library(iso_misc), [call_det/2, forall/2, once/1]).
:- use_module(library(port_reify), [once_port_reify/2]).

top :-
    all(_, _, _), none(_), undone(_), skeletons(_), twins(_), with_tail(_, _), first_two(_),
    recursive(_), witness(_, _), hidden(_, _), shared_witness(_, _), aliased_witness(_, _),
    deep_quantifier(_, _), \+ no_bag(_), negated(_, _, _), every(_, _), one(_, _), determinate(_, _),
    caught(_, _, _), uncaught(_), control_in_catch(_, _), soft(_, _), called(_, _), mapped(_, _),
    closure_first(_, _), abstraction(_, _), folded(_, _), split(_, _, _), variable_goal(_, _),
    own_meta(_), library_meta(_, _), parsed(_), stored_fact(_), stored_rule(_, _),
    bag_of_skeletons(_), own_template(_), signalled(_, _), data_fact(_, _), defined(_).

colour(red).
colour(green).
shade(red, dark).
shade(green, light).
same(X, X).
box(X, box(X, _)).
pair(Tag, X, Tag-X).
add(X, Sum0, Sum) :- Sum is Sum0 + X.
small(X) :- X < 2.

all(X, List, Other) :- findall(X, colour(X), List), same(Other, _).
none(List) :- findall(X, (colour(X), fail), List).
undone(List) :- findall(_, List = [], List).
skeletons(List) :- findall(Box, (colour(X), box(X, Box)), List).
twins(List) :- findall(X-Y, same(X, Y), List).
with_tail(List, Tail) :- findall(X, colour(X), List, Tail).
first_two(List) :- findnsols(2, X, colour(X), List).
recursive(Tree) :- tree(2, Tree).

tree(0, leaf(X, X)).
tree(N, node(Trees)) :- N > 0, M is N - 1, findall(Tree, tree(M, Tree), Trees).

witness(Shade, List) :- bagof(X, shade(X, Shade), List).
hidden(Shade, List) :- setof(X, Shade^shade(X, Shade), List).
shared_witness(Key, List) :- bagof(X, (same(X, Key) ; same(X, Key)), List).
aliased_witness(Alias, List) :- same(X, Alias), bagof(X, colour(Alias), List).
deep_quantifier(Shade, List) :- bagof(X, (colour(X), Shade^shade(X, Shade)), List).
own_template(Set) :- bagof(X, (colour(X), setof(Set, colour(Set), Set)), _).
bag_of_skeletons(List) :- bagof(Box, X^(colour(X), box(X, Box)), List).
no_bag(List) :- bagof(X, (colour(X), fail), List).

negated(Whole, Left, Right) :- Whole = f(Left, Right), \+ \+ Whole = f(X, X).
every(X, Shade) :- forall(colour(X), shade(X, Shade)).
one(X, Other) :- once(colour(X)), same(Other, _).
determinate(X, Flag) :- call_det(colour(X), Flag).

caught(X, Ball, Other) :- catch(thrower(X), Ball, recover(X)), same(Other, _).
thrower(X) :- colour(X), throw(ball(Y, Y)).
recover(X) :- X = recovered.
signalled(X, Y) :- intercept((colour(X), send_signal(sent(_))), sent(Z), same(Z, Y)).
uncaught(X) :- catch(colour(X), _, fail).
control_in_catch(X, Y) :- catch(( \+ colour(Y) -> X = a, ! ; findall(Z, colour(Z), X) ), _, fail).
soft(X, Y) :- if(colour(X), shade(X, Y), (X = none, Y = none)).
called(X, Y) :- call(colour, X), call(shade(X), Y).

mapped(Shades, Boxes) :- maplist(shade, [red, green], Shades), maplist(box, Shades, Boxes).
closure_first(Tag, Pairs) :- maplist(pair(Tag), [a, b], Pairs).
abstraction(Tag, Pairs) :- maplist(([Tag] -> ''(X, Y) :- Y = Tag-X), [a, b], Pairs).
folded(Left, Right) :- foldl(add, [1, 2], 0, Left), foldr(add, [1, 2], 0, Right).
split(Kept, In, Out) :- filter(small, [1, 2], Kept), partition(small, [1, 2], In, Out).

variable_goal(X, Other) :- Goal = named_as_data(X), call(Goal), same(Other, _).
named_as_data(f(X, X)) :- same(X, _).

own_meta(X) :- apply_to(passed(_), X).
:- meta_predicate apply_to(pred(1), ?).
apply_to(Closure, X) :- Closure(X).
passed(X, Y) :- same(X, Y).

library_meta(X, Least) :- once_port_reify(reified(X), _), minimum([2, 1], before, Least).
reified(X) :- colour(X).
before(X, Y) :- X < Y.

parsed(List) :- Body = word, phrase(Body, List).
word --> [X, X].

:- dynamic fact/1, rule/2.
fact(ground).
rule(a, b).
stored_fact(X) :- asserta(fact(f(Y, Y))), fact(X).
stored_rule(X, Y) :- Rule = (rule(A, B) :- from_rule(A, B)), asserta(Rule), rule(X, Y).
from_rule(X, Y) :- same(X, Y).
defined(Arity) :- current_predicate(fact/Arity).

:- data datum/1.
data_fact(Kept, Found) :- asserta_fact(datum(Kept)), current_fact(datum(Found)).
