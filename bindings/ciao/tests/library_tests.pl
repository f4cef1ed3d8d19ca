:- module(_, [main/0], []).

% The conformance suite, and what is particular to Ciao.

:- use_module(engine(hiord_rt), [call/1]).
:- use_module(engine(io_basic), [nl/0]).
:- use_module(library(aggregates)).
:- use_module(library(between), [between/3]).
:- use_module(library(iso_misc), [sub_atom/5, unify_with_occurs_check/2]).
:- use_module(library(lists), [append/3, length/2, member/2]).
:- use_module(library(sort), [sort/2]).
:- use_module(library(terms_check), [subsumes_term/2]).
:- use_module(library(terms_vars), [term_variables/2]).
:- use_module(library(write), [write/1, writeq/1]).
:- use_module('../setshare').
:- use_package(hiord).

:- include('../../../build/bindings/ciao/conformance').

ciao_case(collected_values_go_stale,
    ( setshare_top(share, [_, _, _, _, _, _, _], Lost),
      setshare_collect([]),
      raises(setshare_props(Lost, _), existence_error(setshare_value, _)) )).
ciao_case(the_heap_grows_for_a_large_answer,
    ( length(Vars, 17),
      setshare_top(share, Vars, Top),
      setshare_props(Top, [_, groups(Groups), _]),
      length(Groups, 131071),
      term_variables(Groups, Found),
      Found == Vars )).
ciao_case(counts_are_big_integers,
    ( length(Vars, 100),
      setshare_top(share, Vars, Top),
      setshare_count(meaning, Top, Count),
      Count =:= (1 << 100) - 1 )).
ciao_case(cyclic_terms_are_refused,
    ( setshare_fresh(share, [X], ASub),
      Cycle = f(X, Cycle),
      \+ \+ raises(setshare_amgu(X, Cycle, ASub, _), resource_error(setshare_term_size)) )).
ciao_case(a_garbled_spelling_is_refused,
    raises(setshare_props('$setshare'([], 'not a value'), _), domain_error(setshare_bytes, _))).

main :-
    findall(Name-Goal, ciao_case(Name, Goal), Own),
    (   conformance,
        run_cases('Ciao', Own)
    ->  true
    ;   halt(1)
    ).
