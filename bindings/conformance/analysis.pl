% setshare_analyze_clauses/3,4.

append_clauses([app([], Ys, Ys), (app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs))]).

% The only variant of the first predicate, if there are no warnings.
only_variant(Clauses, Options, Variant) :-
    setshare_analyze_clauses(Clauses, Options, [predicate(_, [Variant])|_], []).

analysis_case(each_entry_has_a_variant,
    ( append_clauses(Clauses),
      setshare_analyze_clauses(Clauses, [entry(app(+, +, -)), entry(app(+, -, -))], Predicates),
      Predicates ==
          [predicate(app/3,
                     [variant([cliques([]), groups([[3]]), free([3])],
                              [cliques([]), groups([]), free([])]),
                      variant([cliques([]), groups([[2], [3]]), free([2, 3])],
                              [cliques([]), groups([[2, 3]]), free([2])])])] )).
analysis_case(analyses_in(Domain),
    ( only_variant([p(a, b, _)], [entry(p(?, ?, +)), domain(Domain)], variant(Call, Success)),
      Call = [cliques(Cliques)|_],
      ( sub_atom(Domain, _, _, 0, clique) -> Cliques == [[1, 2]] ; Cliques == [] ),
      Success = [cliques([]), groups([]), free([])|Rest],
      ( Domain == shfrlin -> Rest == [linear([])] ; Rest == [] ) )) :-
    any_domain(Domain).
analysis_case(callers_come_first_and_failure_is_bottom,
    ( setshare_analyze_clauses([(a :- fail), unused, (b(X) :- X = 1.5, a), (b :- b(_))], [entry(b)],
                               Predicates),
      Predicates = [predicate(b/0, _), predicate(b/1, _), predicate(a/0, [variant(_, Success)])],
      Success == bottom )).
analysis_case(control_and_closures_need_no_help,
    only_variant([(p(L) :- findall(X, ( G = q, call(G, X) ; \+ \+ q(X), X is 1 ), L)), q(a)],
                 [entry(p(-))], variant(_, [_, groups([]), _]))).
analysis_case(a_dynamic_predicate_holds_what_is_asserted,
    only_variant([(p(X, Y) :- assertz(d(a, _)), d(X, Y))], [entry(p(-, -)), dynamic(d/2)],
                 variant(_, [_, groups([[2]]), free([2])]))).
analysis_case(a_model_describes_a_built_in,
    only_variant([(p(X) :- now(X))], [entry(p(-)), model((now(T) :- '$setshare_effect'(ground(T))))],
                 variant(_, [_, groups([]), _]))).
analysis_case(without_entries_anything_is_called,
    ( only_variant([p(a, _)], [], variant([_, Call, free([])], [_, Success, _])),
      Call-Success == groups([[1], [1, 2], [2]])-groups([[2]]) )).
analysis_case(warnings_name_their_clauses,
    ( setshare_analyze_clauses([(p(G) :- q(G), missing(_)), (q(G) :- G)], [entry(p(?))], _, Warnings),
      sort(Warnings, Sorted),
      Sorted == [unknown_goal(2), undefined(missing/1, 1)] )).
analysis_case(a_wide_pattern_is_given_by_its_cliques,
    ( functor(Head, p, 30),
      findall(?, between(1, 30, _), Modes),
      Entry =.. [p|Modes],
      only_variant([Head], [entry(Entry)], variant([cliques([Clique]), groups([]), _], _)),
      length(Clique, 30) )).
analysis_case(the_callers_options_apply,
    ( append_clauses(Clauses),
      setshare_set_option(budget(1)),
      setshare_analyze_clauses(Clauses, [entry(app(?, ?, ?))], _, [widened]),
      setshare_set_option(on_budget(fail)),
      raises(setshare_analyze_clauses(Clauses, [], _), resource_error(setshare_budget)),
      setshare_current_option(budget(1)) )).
analysis_case(the_callers_values_and_terms_stay_as_they_are,
    ( setshare_fresh(shfr, [X, Y], ASub),
      setshare_statistic(steps, Steps),
      only_variant([(p(X) :- X = a), p(f(Y, Y))], [entry(p(+))], _),
      raises(setshare_analyze_clauses([p(X), 1], [], _), _),
      setshare_statistic(steps, Steps),
      holds(ASub, [], [[X], [Y]], [X, Y]) )).
analysis_case(an_error_names_the_clause,
    ( catch(setshare_analyze_clauses([p, (q :- p, 1)], [], _), error(Formal, context(_, Why)), true),
      Formal == domain_error(setshare_clause, (q :- p, 1)),
      sub_atom(Why, 0, _, _, 'clause 2,') )).
analysis_case(refuses(Formal), raises(setshare_analyze_clauses(Clauses, Options, _), Formal)) :-
    bad_program(Clauses, Options, Formal).

bad_program([p|_], [], instantiation_error).
bad_program([_], [], instantiation_error).
bad_program([p], entry(p), type_error(list, entry(p))).
bad_program([(p, q)], [], domain_error(setshare_clause, (p, q))).
bad_program([(:- p)], [], domain_error(setshare_clause, (:- p))).
bad_program(['-->'(p, q)], [], domain_error(setshare_clause, '-->'(p, q))).
bad_program([p], [verbose], domain_error(setshare_option, verbose)).
bad_program([p], [domain(sh)], domain_error(setshare_domain, sh)).
bad_program([p], [entry(1)], type_error(callable, 1)).
bad_program([p], [entry(q)], existence_error(procedure, q/0)).
bad_program([p(_)], [entry(p(in))], domain_error(setshare_mode, in)).
bad_program([p], [dynamic(p)], type_error(predicate_indicator, p)).
bad_program([p], [model((p :- q))], domain_error(setshare_option, model(_))).
