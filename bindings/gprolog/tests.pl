% The conformance suite, and what is particular to GNU Prolog.

:- include('../conformance/suite.pl').

gprolog_case(collected_values_go_stale,
    ( setshare_top(share, [_, _, _, _, _, _, _], Lost),
      setshare_collect([]),
      raises(setshare_props(Lost, _), existence_error(setshare_value, _)) )).
gprolog_case(constrained_variables_are_variables,
    ( fd_domain([X, Y], 1, 5),
      setshare_fresh(share, [X, Y], Before),
      setshare_amgu(X, f(Y), Before, After),
      holds(After, [], [[X, Y]], []),
      fd_size(X, 5) )).
gprolog_case(cyclic_terms_are_refused,
    ( setshare_fresh(share, [X], ASub),
      Cycle = f(X, Cycle),
      raises(setshare_amgu(X, Cycle, ASub, _), resource_error(setshare_term_size)),
      raises(setshare_props(Cycle, _), representation_error(acyclic_term)) )).
gprolog_case(a_culprit_that_c_built_arrives_whole,
    ( setshare_fresh(share, [_], One),
      setshare_fresh(share, [_, _], Two),
      catch(setshare_lub(One, Two, _), error(Formal, context(Where, _)), true),
      Where == setshare_lub/3,
      subsumes_term(domain_error(setshare_matching_operands, [[_], [_, _]]), Formal) )).
gprolog_case(an_answer_larger_than_the_heap_is_an_error,
    ( length(Vars, 18),
      setshare_top(share, Vars, Top),
      raises(setshare_props(Top, _), resource_error(global_stack)) )).

main :-
    findall(Name-Goal, gprolog_case(Name, Goal), Own),
    (   conformance,
        run_cases('GNU Prolog', Own)
    ->  halt
    ;   halt(1)
    ).

:- initialization(main).
