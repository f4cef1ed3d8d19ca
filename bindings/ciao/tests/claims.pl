:- module(claims, [read_annotated/2, point_claims/3, sharing_pairs/2], []).

% Reads what CiaoPP writes with the flag pp_info: a program with a true/1 literal at each point.

:- use_module(engine(runtime_control), [pop_prolog_flag/1, push_prolog_flag/2]).
:- use_module(engine(stream_basic)).
:- use_module(library(aggregates), [findall/3]).
:- use_module(library(between), [between/3]).
:- use_module(library(lists), [length/2, member/2]).
:- use_module(library(operators), [op/3]).
:- use_module(library(read), [read/2]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(terms_vars), [term_variables/2]).

%!  read_annotated(+File:atom, -Terms:list) is det.
read_annotated(File, Terms) :-
    op(1150, fx, [pred, entry, calls, success, data, dynamic, meta_predicate, multifile]),
    op(1150, xfx, [pred, calls, success]),
    op(975, xfx, =>),
    op(1100, xfy, '|'),
    push_prolog_flag(read_hiord, on),
    open(File, read, Stream),
    read_terms(Stream, Terms),
    close(Stream),
    pop_prolog_flag(read_hiord).

read_terms(Stream, Terms) :-
    read(Stream, Term),
    (   Term == end_of_file
    ->  Terms = []
    ;   ( Term = (:- op(Priority, Type, Names)) -> op(Priority, Type, Names) ; true ),
        Terms = [Term|Rest],
        read_terms(Stream, Rest)
    ).

%!  point_claims(+Literal, -Vars:list, -Claims:list) is semidet.
%
%   Literal annotates a program point, where one of Claims is said to hold. A claim is
%   claim(Groups, Cliques, Free, Linear), and each set is a mask with a bit for each of Vars.
point_claims(Literal, Vars, Claims) :-
    nonvar(Literal),
    Literal = true(Variants),
    reachable(Variants, Reachable, []),
    term_variables(Reachable, Vars),
    findall(Claim, ( number_bits(Vars, 1), member(Variant, Reachable), claim(Variant, Claim) ), Claims).

reachable((Left ; Right), Variants, Rest) :- !,
    reachable(Left, Variants, More),
    reachable(Right, More, Rest).
reachable(Variant, Variants, Rest) :-
    ( property(Variant, fails(_)) -> Variants = Rest ; Variants = [Variant|Rest] ).

number_bits([], _).
number_bits([Bit|Vars], Bit) :-
    Next is Bit << 1,
    number_bits(Vars, Next).

claim(Properties, claim(Groups, Cliques, Free, Linear)) :-
    findall(Mask, ( group(Properties, Set), mask(Set, Mask) ), Groups),
    findall(Mask, ( property(Properties, clique(Sets)), member(Set, Sets), mask(Set, Mask) ), Cliques),
    findall(Bit, property(Properties, var(Bit)), FreeBits),
    findall(Bit, property(Properties, linear(Bit)), LinearBits),
    mask(FreeBits, Free),
    mask(LinearBits, Linear).

group(Properties, Group) :-
    ( property(Properties, mshare(Groups)) ; property(Properties, mshare(_, Groups)) ),
    member(Group, Groups).

property((First, Rest), Property) :- !,
    ( property(First, Property) ; property(Rest, Property) ).
property(_:Qualified, Property) :- !,
    property(Qualified, Property).
property(Property, Property).

mask([], 0).
mask([Bit|Bits], Mask) :-
    mask(Bits, Others),
    Mask is Bit \/ Others.

%!  sharing_pairs(+Terms:list, -Count:integer) is det.
%
%   Count is the number of pairs of variables that may share in some variant, summed over the points.
sharing_pairs(Terms, Count) :-
    findall(Pair, ( member((_ :- Body), Terms), property(Body, Literal), pair_at(Literal, Pair) ), All),
    length(All, Count).

pair_at(Literal, I-J) :-
    point_claims(Literal, Vars, Claims),
    findall(Set, claimed_set(Claims, Set), Found),
    sort(Found, Sets),
    length(Vars, Width),
    between(1, Width, I),
    After is I + 1,
    between(After, Width, J),
    Both is (1 << (I - 1)) \/ (1 << (J - 1)),
    \+ \+ ( member(Set, Sets), Set /\ Both =:= Both ).

claimed_set(Claims, Set) :-
    member(claim(Groups, Cliques, _, _), Claims),
    ( member(Set, Groups) ; member(Set, Cliques) ).
