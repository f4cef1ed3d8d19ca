:- module(setshare_checker, [check_with_our_results/0], [datafacts]).

% CiaoPP's assertion checker reads the substitutions of its own domains only, so it is lent a
% translation of ours.

:- use_module(library(aggregates), [findall/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(messages), [note_message/2]).
:- use_module(library(port_reify), [once_port_reify/2, port_call/1]).
:- use_module(library(sort), [sort/2]).
:- use_module(ciaopp(analyze_driver), [acheck/0, acheck/2]).
:- use_module(ciaopp(infer/infer_db), [domain/1]).
:- use_module(ciaopp(plai/plai_db), [complete/7, lub_complete/6, memo_lub/5, memo_table/6]).
:- use_module(setshare_kernel).
:- use_module(setshare_properties).

%!  check_with_our_results is det.
check_with_our_results :-
    domain(AbsInt),
    kernel_domain(AbsInt, _), !,
    native_domain(AbsInt, Native),
    (   domain(Native)
    ->  acheck
    ;   findall(Other, ( domain(Other), \+ kernel_domain(Other, _) ), Others),
        once_port_reify(check_as(AbsInt, Native, Others), Port),
        take_back(Native),
        port_call(Port)
    ).
check_with_our_results :-
    acheck.

native_domain(AbsInt, sharefree_clique) :-
    held(AbsInt, ASub),
    \+ is_listable(ASub), !,
    note_message("some sharing is too large for shfr: independence is left unchecked", []).
native_domain(_, shfr).

held(AbsInt, ASub) :-
    (   complete(_, AbsInt, _, Proj, Primes, _, _),
        member(ASub, [Proj|Primes])
    ;   memo_table(_, AbsInt, _, _, _, Calls),
        member(ASub, Calls)
    ).

check_as(AbsInt, Native, Others) :-
    lend(AbsInt, Native),
    acheck([Native|Others], all).

lend(AbsInt, Native) :-
    complete(Key, AbsInt, Goal, Proj0, Primes0, Id, Parents),
    translate_all([Proj0|Primes0], AbsInt, Native, [Proj|Primes]),
    assertz_fact(complete(Key, Native, Goal, Proj, Primes, Id, Parents)),
    fail.
lend(AbsInt, Native) :-
    memo_table(Key, AbsInt, Id, Child, Vars, Calls0),
    translate_all(Calls0, AbsInt, Native, Calls),
    assertz_fact(memo_table(Key, Native, Id, Child, Vars, Calls)),
    fail.
lend(_, Native) :-
    assertz_fact(domain(Native)).

take_back(Native) :-
    retractall_fact(domain(Native)),
    retractall_fact(complete(_, Native, _, _, _, _, _)),
    retractall_fact(lub_complete(_, Native, _, _, _, _)),
    retractall_fact(memo_table(_, Native, _, _, _, _)),
    retractall_fact(memo_lub(_, Native, _, _, _)).

translate_all([], _, _, []).
translate_all([ASub|ASubs], AbsInt, Native, [Translated|Others]) :-
    translate(ASub, AbsInt, Native, Translated), !,
    translate_all(ASubs, AbsInt, Native, Others).

% Built directly, since sharefree_clique lists a clique's subsets when it reads one as a property.
translate('$bottom', _, _, '$bottom').
translate(ASub, _, shfr, (Groups, Modes)) :-
    listed_properties(ASub, Properties),
    sets(sharing(Groups), Properties),
    modes(ASub, Modes).
translate(ASub, AbsInt, sharefree_clique, ((Cliques, Groups), Modes)) :-
    asub_properties(AbsInt, ASub, Properties),
    sets(clique(Cliques), Properties),
    sets(sharing(Groups), Properties),
    modes(ASub, Modes).

sets(Property, Properties) :-
    ( member(Property, Properties) -> true ; arg(1, Property, []) ).

modes(ASub, Modes) :-
    setshare_vars(ASub, Unsorted),
    sort(Unsorted, Vars),
    modes_of(Vars, ASub, Modes).

modes_of([], _, []).
modes_of([Var|Vars], ASub, [Var/Mode|Modes]) :-
    (   setshare_is_ground(Var, ASub)
    ->  Mode = g
    ;   setshare_is_free(Var, ASub)
    ->  Mode = f
    ;   Mode = nf
    ),
    modes_of(Vars, ASub, Modes).
