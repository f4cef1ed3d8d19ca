% The domain shfrlin.

linearity_case(linear_is_the_last_property,
    ( setshare_new(shfrlin, [W, X, Y, Z], [linear([W, Y]), groups([[X], [Y], [Z]]), free([Z])], A),
      holds(A, [], [[X], [Y], [Z]], [Z], [Y, Z]),
      setshare_domain(A, shfrlin),
      setshare_linear_vars(A, Linear), Linear == [Y, Z],
      setshare_is_linear(W, A), setshare_is_linear(Y, A), \+ setshare_is_linear(X, A) )).
linearity_case(without_linearity_only_free_variables_are_linear,
    ( setshare_new(shfr, [X, Y], [groups([[X], [Y]]), free([Y]), linear([X])], ASub),
      holds(ASub, [], [[X], [Y]], [Y]),
      setshare_linear_vars(ASub, Linear), Linear == [Y] )).
linearity_case(the_parts_of_a_linear_term_are_independent,
    ( setshare_new(shfrlin, [X, Y, Z], [groups([[X], [Y], [Z]]), linear([X, Y, Z])], Before),
      setshare_unify(X, f(Y, Z), Before, After),
      holds(After, [], [[X, Y], [X, Z]], [], [X, Y, Z]) )).
linearity_case(a_repeated_variable_is_not_linear,
    ( setshare_fresh(shfrlin, [X, Y], Before),
      setshare_unify(X, f(Y, Y), Before, After),
      holds(After, [], [[X, Y]], [Y], [Y]) )).
linearity_case(ground_joined_with_linear_is_linear,
    ( setshare_new(shfrlin, [X], [], Ground),
      setshare_fresh(shfrlin, [X], Free),
      setshare_lub(Ground, Free, Either),
      holds(Either, [], [[X]], [], [X]) )).
linearity_case(keeps_linearity(Name),
    ( setshare_fresh(shfrlin, [X, Y], Before),
      setshare_effects([instantiate_linear(X), Effect], Before, After),
      setshare_linear_vars(After, Linear), Linear == [X, Y],
      setshare_free_vars(After, []) )) :-
    member(Name, [part, permutation, variables, copies, copy, univ]),
    Effect =.. [Name, X, Y].
linearity_case(functor_makes_a_linear_term,
    ( setshare_fresh(shfrlin, [X], Before),
      setshare_call_builtin(functor(X, f, 2), Before, After),
      holds(After, [], [[X]], [], [X]) )).
linearity_case(exit2succ_matches,
    ( setshare_new(shfrlin, [U, V, W], [groups([[U, V], [V, W]])], Exit),
      setshare_exit2succ(Exit, p(X, f(X, Z), Z), p(U, V, W), Prime),
      holds(Prime, [], [[X], [Z]], [], []) )).
linearity_case(a_summary_and_its_bytes_keep_linearity,
    ( setshare_new(shfrlin, [X, Y], [cliques([[X, Y]]), linear([Y])], ASub),
      setshare_summarize(10, ASub, Summary, false),
      setshare_serialize(Summary, Bytes),
      setshare_deserialize([X, Y], Bytes, Copy),
      holds(Copy, [[X, Y]], [], [], [Y]),
      setshare_equal(Copy, ASub) )).
