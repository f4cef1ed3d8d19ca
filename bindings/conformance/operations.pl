% Each predicate, on answers that can be checked by eye.

operation_case(props_are_sorted_by_the_order_of_the_variables,
    ( setshare_new(shfr_clique, [Z, Y, X], [free([X]), groups([[X], [X, Z]]), cliques([[Y, Z]])], ASub),
      holds(ASub, [[Z, Y]], [[Z, X], [X]], [X]),
      setshare_vars(ASub, Vars), Vars == [Z, Y, X],
      setshare_domain(ASub, shfr_clique) )).
operation_case(a_variable_in_no_set_is_ground(Domain),
    ( setshare_new(Domain, [X, Y], [], ASub),
      setshare_ground_vars(ASub, Ground), Ground == [X, Y] )) :-
    any_domain(Domain).
operation_case(a_frame_may_be_empty(Domain),
    ( setshare_fresh(Domain, [], ASub),
      \+ setshare_is_bottom(ASub),
      holds(ASub, [], [], []) )) :-
    paper_domain(Domain).
operation_case(top_has_every_group(Domain),
    ( length(Vars, 50),
      setshare_top(Domain, Vars, Top),
      setshare_count(meaning, Top, Count), Count =:= 1 << 50 - 1 )) :-
    any_domain(Domain).
operation_case(fresh_variables_are_free_and_independent,
    ( setshare_fresh(shfr, [X, Y], ASub),
      holds(ASub, [], [[X], [Y]], [X, Y]) )).
operation_case(project_keeps_the_variables_of_a_term,
    ( setshare_new(shfr, [X, Y, Z], [groups([[X, Y], [Y, Z]]), free([X, Y])], Before),
      setshare_project(f(Z, [X, Z]), Before, After),
      holds(After, [], [[Z], [X]], [X]) )).
operation_case(augment_adds_only_new_variables,
    ( setshare_new(shfr, [X], [], Before),
      setshare_augment(f(X, Y), Before, After),
      holds(After, [], [[Y]], [Y]) )).
operation_case(rename_is_simultaneous,
    ( setshare_new(shfr, [X, Y], [groups([[X]]), free([X])], Before),
      setshare_rename([X, Y], [Y, X], Before, After),
      holds(After, [], [[Y]], [Y]) )).
operation_case(sort_keeps_the_meaning,
    ( sort([_, _], [X, Y]),
      setshare_new(share, [Y, X], [groups([[Y]])], Before),
      setshare_sort(Before, After),
      setshare_vars(After, Vars), Vars == [X, Y],
      holds(After, [], [[Y]], []) )).
operation_case(product_joins_disjoint_variables,
    ( setshare_fresh(shfr, [X], Left),
      setshare_top(shfr, [Y], Right),
      setshare_product(Left, Right, Both),
      holds(Both, [], [[X], [Y]], [X]) )).
operation_case(amgu_of_a_free_variable_needs_no_closure,
    ( setshare_fresh(shfr, [X, Y, Z], Before),
      setshare_amgu(X, f(Y, Z), Before, After),
      holds(After, [], [[X, Y], [X, Z]], [Y, Z]) )).
operation_case(amgu_without_freeness_closes_under_union,
    ( setshare_fresh(share, [X, Y, Z], Before),
      setshare_amgu(X, f(Y, Z), Before, After),
      holds(After, [], [[X, Y], [X, Y, Z], [X, Z]], []) )).
operation_case(unify_grounds_by_any_constant,
    ( setshare_fresh(shfr, [X, Y, Z, Rest], Before),
      setshare_unify([X, Y, Z|Rest], [a, -7, 1.5, []], Before, After),
      holds(After, [], [], []) )).
operation_case(a_clash_is_bottom(Left, Right),
    ( setshare_fresh(shfr, [], Before),
      setshare_unify(Left, Right, Before, After),
      setshare_is_bottom(After) )) :-
    member(Left-Right, [a-b, 1-2, 1-a, f(a)-g(a), f(a)-f(a, a), f-f(a), [a]-[]]).
operation_case(a_term_unifies_with_itself(Term),
    ( setshare_fresh(shfr, [], Before),
      setshare_unify(Term, Term, Before, After),
      \+ setshare_is_bottom(After) )) :-
    member(Term, [a, -1, 1.5, [], [a, 2], 'two words']).
operation_case(a_call_goes_through_a_clause(Domain),
    ( Goal = app(A, B, C), Head = app([], L, L),
      setshare_new(Domain, [A, B, C, Other], [groups([[B], [C, Other]])], Call),
      setshare_project(Goal, Call, Proj),
      setshare_call2entry(Proj, Goal, Head, Entry),
      setshare_vars(Entry, Vars), Vars == [L],
      setshare_exit2succ(Entry, Goal, Head, Prime),
      setshare_extend(Call, Goal, Prime, Succ),
      has_group(Succ, [B, C, Other]),
      setshare_is_ground(A, Succ) )) :-
    any_domain(Domain).
operation_case(a_head_counts_as_renamed_apart,
    ( setshare_new(shfr, [X, Y], [groups([[Y]]), free([Y])], Proj),
      setshare_call2entry(Proj, p(X, Y), p(Y, X), Entry),
      holds(Entry, [], [[X]], [X]) )).
operation_case(a_fact_can_alias_free_variables,
    ( setshare_fresh(shfr, [X, Y], Call),
      setshare_fact(Call, same(X, Y), same(Z, Z), Succ),
      holds(Succ, [], [[X, Y]], [X, Y]) )).
operation_case(an_unknown_call_may_do_anything_to_its_variables,
    ( setshare_fresh(shfr, [X, Y, Z], Before),
      setshare_unknown_call(p(X, Y), Before, After),
      holds(After, [], [[X], [X, Y], [Y], [Z]], [Z]) )).
operation_case(builtins_come_from_the_table,
    ( setshare_top(shfr, [X, Y, Z], Before),
      setshare_call_builtin(X is Y + 1, Before, After),
      holds(After, [], [[Z]], []),
      \+ setshare_call_builtin(no_such_builtin(X), Before, _) )).
operation_case(the_table_can_be_listed,
    ( setshare_builtin((=), 2, [unify(1, 2)]),
      findall(Name/Arity, setshare_builtin(Name, Arity, _), All),
      member(functor/3, All),
      member(atom_length/2, All),
      \+ setshare_builtin(atom_length, 3, _) )).
operation_case(effects_apply_in_order,
    ( setshare_fresh(shfr, [X, Y, Z], Before),
      setshare_effects([is_var(X), unify(X, f(Y)), ground(Y)], Before, After),
      holds(After, [], [[Z]], [Z]),
      setshare_effects([ground(X), is_var(X)], Before, Never),
      setshare_is_bottom(Never) )).
operation_case(minimize_and_regularize_drop_what_is_covered,
    ( setshare_new(share_clique, [X, Y, Z], [cliques([[X, Y], [X, Y, Z]]), groups([[Z]])], Before),
      setshare_minimize(Before, Minimal),
      setshare_count(groups, Minimal, 0),
      setshare_regularize(Minimal, Regular),
      holds(Regular, [[X, Y, Z]], [], []) )).
operation_case(widening_makes_a_clique(How),
    ( setshare_new(share_clique, [X, Y, Z], [groups([[X], [X, Y], [X, Y, Z], [Y, Z], [Z]])], Before),
      setshare_widen(How, Before, After),
      setshare_normalize(After, Normal),
      holds(Normal, [[X, Y, Z]], [], []) )) :-
    member(How, [components, threshold(50), groups(1)]).
operation_case(a_summary_says_when_it_is_abridged,
    ( length(Vars, 6), chain(Vars, Groups),
      setshare_new(share, Vars, [groups(Groups)], ASub),
      setshare_summarize(100, ASub, Whole, false),
      holds(Whole, [], Groups, []),
      setshare_summarize(2, ASub, Cover, true),
      always(member(Group, Groups), has_group(Cover, Group)) )).
operation_case(operands_may_order_their_variables_differently,
    ( setshare_new(shfr, [X, Y], [groups([[X], [Y]]), free([X, Y])], Left),
      setshare_new(shfr, [Y, X], [groups([[X], [X, Y]]), free([X])], Right),
      setshare_lub(Left, Right, Lub),
      holds(Lub, [], [[X], [X, Y], [Y]], [X]),
      setshare_leq(Right, Lub),
      \+ setshare_leq(Lub, Right),
      setshare_glb(Lub, Right, Glb),
      setshare_equal(Glb, Right),
      \+ setshare_equal(Left, Right),
      setshare_hash(Glb, Hash),
      setshare_hash(Right, Hash) )).
operation_case(bottom_is_the_least_value(Domain),
    ( setshare_bottom(Bottom),
      setshare_top(Domain, [_, _], Top),
      setshare_leq(Bottom, Top), \+ setshare_leq(Top, Bottom),
      setshare_lub(Bottom, Top, Left), setshare_equal(Left, Top),
      setshare_lub(Top, Bottom, Right), setshare_equal(Right, Top),
      setshare_glb(Top, Bottom, Glb), setshare_is_bottom(Glb) )) :-
    any_domain(Domain).
operation_case(bottom_stays_bottom(Goal),
    ( setshare_new(shfr, [], bottom, In),
      setshare_fresh(shfr, [X], Some),
      Goal,
      setshare_props(Out, bottom) )) :-
    member(Goal, [ setshare_amgu(X, f(Y), In, Out), setshare_unify(X, Y, In, Out),
                   setshare_project(X, In, Out), setshare_augment(X, In, Out),
                   setshare_rename([X], [Y], In, Out), setshare_sort(In, Out),
                   setshare_product(In, Some, Out), setshare_product(Some, In, Out),
                   setshare_call2entry(In, p(X), p(Y), Out), setshare_exit2succ(In, p(X), p(Y), Out),
                   setshare_extend(In, p(X), Some, Out), setshare_extend(Some, p(X), In, Out),
                   setshare_fact(In, p(X), p(Y), Out), setshare_unknown_call(p(X), In, Out),
                   setshare_effects([ground(X)], In, Out), setshare_call_builtin(X = Y, In, Out),
                   setshare_convert(share, In, Out), setshare_normalize(In, Out),
                   setshare_widen(components, In, Out), setshare_summarize(1, In, Out, _) ]).
operation_case(bottom_answers_queries,
    ( setshare_bottom(Bottom),
      setshare_vars(Bottom, []), setshare_free_vars(Bottom, []), setshare_sharers(X, Bottom, []),
      setshare_is_ground(X, Bottom), setshare_independent(X, X, Bottom),
      setshare_count(meaning, Bottom, 0), \+ setshare_domain(Bottom, _),
      setshare_serialize(Bottom, Bytes), setshare_deserialize([X], Bytes, Copy),
      setshare_is_bottom(Copy) )).
operation_case(queries_speak_of_the_callers_variables,
    ( setshare_new(shfr, [G, X, Y, Z], [groups([[X, Y], [Z]]), free([Z])], ASub),
      setshare_is_ground(f(G, a), ASub), \+ setshare_is_ground(f(G, X), ASub),
      setshare_is_free(Z, ASub), \+ setshare_is_free(X, ASub),
      setshare_independent(X-G, Z-G, ASub), \+ setshare_independent(X, Z-Y, ASub),
      setshare_free_vars(ASub, Free), Free == [Z],
      setshare_sharers(Y, ASub, Sharers), Sharers == [X, Y] )).
operation_case(sets_come_in_pages,
    ( setshare_top(share_clique, [_, _, _], Top),
      setshare_count(cliques, Top, 1),
      setshare_sets(meaning, 0, 4, Top, First), length(First, 4),
      setshare_sets(meaning, 4, 4, Top, Second),
      append(First, Second, All), sort(All, Distinct),
      length(All, 7), length(Distinct, 7) )).
operation_case(text_tells_values_apart,
    ( setshare_top(shfr, [X, Y], Top), setshare_text(Top, TopCodes),
      setshare_fresh(shfr, [X, Y], Fresh), setshare_text(Fresh, FreshCodes),
      atom_codes(TopText, TopCodes), atom_codes(FreshText, FreshCodes),
      TopText \== FreshText )).
operation_case(bytes_carry_a_value_to_other_variables,
    ( setshare_new(shfr_clique, [X, Y, Z], [cliques([[X, Y]]), groups([[Z]]), free([Z])], ASub),
      setshare_serialize(ASub, Bytes),
      setshare_deserialize([A, B, C], Bytes, Copy),
      holds(Copy, [[A, B]], [[C]], [C]) )).
operation_case(a_copy_speaks_of_the_copied_variables,
    ( setshare_new(shfr, [X, Y], [groups([[Y]]), free([Y])], ASub),
      findall(f(Y, X)-ASub, true, [f(NewY, _)-Copy]),
      holds(Copy, [], [[NewY]], [NewY]) )).
operation_case(a_thousand_variables(Domain),
    ( length(Vars, 1000), Vars = [First|Rest],
      setshare_fresh(Domain, Vars, Before),
      setshare_amgu(First, Rest, Before, Bound),
      \+ setshare_is_ground(First, Bound),
      setshare_amgu(First, a, Bound, After),
      setshare_ground_vars(After, Ground), Ground == Vars )) :-
    any_domain(Domain).
operation_case(a_list_of_100000_elements,
    ( findall(N, between(1, 100000, N), Numbers),
      append(Numbers, Tail, List),
      setshare_fresh(shfr, [X, Tail], Before),
      setshare_amgu(X, List, Before, After),
      holds(After, [], [[X, Tail]], [Tail]) )).
operation_case(an_option_reads_back(Option),
    ( setshare_set_option(Option),
      setshare_current_option(Option) )) :-
    member(Option, [ call2entry(plain), normalize(always), widening(components), threshold(75),
                     max_groups(12), budget(123456), on_budget(fail), memory(200000000) ]).
operation_case(a_spent_budget_widens_and_says_so,
    ( costly_amgu(Before, X, Term, 21),
      setshare_statistic(widened, Earlier),
      setshare_set_option(budget(1)),
      setshare_amgu(X, Term, Before, After),
      setshare_statistic(widened, Later), Later > Earlier,
      \+ setshare_is_ground(X, After) )).
operation_case(a_spent_budget_can_be_an_error,
    ( costly_amgu(Before, X, Term, 22),
      setshare_set_option(on_budget(fail)),
      setshare_set_option(budget(1)),
      raises(setshare_amgu(X, Term, Before, _), resource_error(setshare_budget)) )).
operation_case(collect_keeps_what_it_is_given,
    ( setshare_new(shfr, [X, Y], [groups([[X, Y]]), free([Y])], Kept),
      setshare_collect([Kept]),
      holds(Kept, [], [[X, Y]], [Y]) )).
operation_case(the_version_has_three_parts,
    ( setshare_version(Version),
      findall(At, sub_atom(Version, At, 1, _, '.'), [_, _]) )).

% Each use takes its own Size, so that no result is remembered.
costly_amgu(ASub, X, Term, Size) :-
    Width is 2 * Size,
    length(Term, Width),
    chain(Term, Groups),
    setshare_new(share, [X|Term], [groups([[X]|Groups])], ASub).
