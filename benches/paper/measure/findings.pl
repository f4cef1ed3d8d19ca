:- module(findings, [widened/2, sharing_size/2, predicate_facts/2], []).

% What the latest analysis found, read from CiaoPP's tables.

:- use_module(library(aggregates), [findall/3]).
:- use_module(library(between), [between/3]).
:- use_module(library(lists), [length/2, member/2]).
:- use_module(library(sets), [ord_intersect/2, ord_intersection/3, ord_member/2]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(terms_vars), [varset/2]).
:- use_module(ciaopp(plai/domains), [abs_sort/3, asub_to_native/6]).
:- use_module(ciaopp(plai/plai_db), [complete/7, memo_table/6]).
:- use_module('../../../bindings/ciao/setshare/setshare_expansion', [is_helper_key/1]).
:- use_module('../../../bindings/ciao/setshare/setshare_kernel').
:- use_module('../../../bindings/ciao/setshare/setshare_session', [widened_operations/1]).

%!  widened(+Domain:atom, -Operations:integer) is det.
widened(Domain, Operations) :-
    ( kernel_domain(Domain, _) -> widened_operations(Operations) ; Operations = 0 ).

%!  sharing_size(+Domain:atom, -Size) is det.
%
%   Size is size(Groups, WorstCase, Cliques), summed over all variants of all program points, or
%   `none` for CiaoPP's own domains. A clique counts as all the groups that it stands for.
sharing_size(Domain, Size) :-
    kernel_domain(Domain, _), !,
    findall(Point, point_size(Domain, Point), Points),
    add_sizes(Points, size(0, 0, 0), Size).
sharing_size(_, none).

point_size(Domain, size(Groups, Worst, Cliques)) :-
    memo_table(Key, Domain, _, _, Vars, ASubs),
    \+ is_helper_key(Key),
    member(ASub, ASubs),
    length(Vars, Width),
    Worst is (1 << Width) - 1,
    setshare_count(meaning, ASub, Groups),
    setshare_count(cliques, ASub, Cliques).

add_sizes([], Sum, Sum).
add_sizes([size(G1, W1, C1)|Sizes], size(G2, W2, C2), Sum) :-
    G is G1 + G2, W is W1 + W2, C is C1 + C2,
    add_sizes(Sizes, size(G, W, C), Sum).

%!  predicate_facts(+Domain:atom, -Facts:list) is det.
%
%   Facts has Predicate-Port-Holding for each call and success of the program's own predicates
%   that is reached. Holding lists the ground(I), free(I) and indep(I,J) over argument positions
%   that hold in every variant.
predicate_facts(Domain, Facts) :-
    findall(Found, variant_facts(Domain, Found), All),
    sort(All, Sorted),
    common_facts(Sorted, Facts).

common_facts([], []).
common_facts([Place-Facts1, Place-Facts2|Others], Common) :- !,
    ord_intersection(Facts1, Facts2, Facts),
    common_facts([Place-Facts|Others], Common).
common_facts([Last|Others], [Last|Common]) :-
    common_facts(Others, Common).

variant_facts(Domain, Key-Port-Facts) :-
    complete(Key, Domain, Goal, Proj, Primes, _, _),
    atom_concat('program:', _, Key),
    \+ is_helper_key(Key),
    ( Port = call, ASub = Proj ; Port = success, member(ASub, Primes) ),
    ASub \== '$bottom',
    view(Domain, Goal, ASub, View),
    findall(Fact, holds(Goal, View, Fact), Unsorted),
    sort(Unsorted, Facts).

holds(Goal, View, Fact) :-
    functor(Goal, _, Arity),
    between(1, Arity, I),
    arg(I, Goal, Argument),
    (   is_ground(View, Argument),
        Fact = ground(I)
    ;   var(Argument), is_free(View, Argument),
        Fact = free(I)
    ;   After is I + 1,
        between(After, Arity, J),
        arg(J, Goal, Other),
        independent(View, Argument, Other),
        Fact = indep(I, J)
    ).

view(Domain, _, ASub, kernel(ASub)) :-
    kernel_domain(Domain, _), !.
view(gr, _, _, _) :- !,
    fail.
view(Domain, Goal, Unsorted, listed(Groups, Free)) :-
    abs_sort(Domain, Unsorted, ASub),
    varset(Goal, Vars),
    asub_to_native(Domain, ASub, Vars, no, Properties, _), !,
    ( member(sharing(Groups), Properties) -> true ; Groups = [] ),
    ( member(free(Free), Properties) -> true ; Free = [] ).

is_ground(View, Term) :-
    independent(View, Term, Term).

is_free(kernel(ASub), Var) :- setshare_is_free(Var, ASub).
is_free(listed(_, Free), Var) :- ord_member(Var, Free).

independent(kernel(ASub), Left, Right) :-
    setshare_independent(Left, Right, ASub).
independent(listed(Groups, _), Left, Right) :-
    varset(Left, LeftVars),
    varset(Right, RightVars),
    \+ ( member(Group, Groups), ord_intersect(Group, LeftVars), ord_intersect(Group, RightVars) ).
