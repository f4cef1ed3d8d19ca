% Navas, Bueno and Hermenegildo, "A study of set-sharing analysis via cliques":
% its example of extend, and the places where it must not be followed literally.

extend_example(Domain, [X, Y, Z, U, V], Succ) :-
    setshare_new(share_clique, [X, Y, Z, U, V], [cliques([[X, Y, Z]]), groups([[U], [V]])], Call0),
    setshare_new(share_clique, [X, U, V], [cliques([[X]]), groups([[U, V]])], Prime0),
    setshare_convert(Domain, Call0, Call),
    setshare_convert(Domain, Prime0, Prime),
    setshare_extend(Call, g(X, U, V), Prime, Succ).

one_variable_clique_example(Domain, [A, D, E], Succ) :-
    setshare_new(Domain, [A, D, E], [cliques([[D]]), groups([[A, D, E]])], Call),
    setshare_new(Domain, [D], [groups([[D]])], Prime),
    setshare_extend(Call, g(D), Prime, Succ).

paper_case(extend_example_with_cliques,
    ( extend_example(share_clique, [X, Y, Z, U, V], Succ),
      holds(Succ, [[X, Y, Z]], [[Y, Z, U, V], [Y, U, V], [Z, U, V], [U, V]], []) )).
paper_case(extend_example_is_exact_in_share,
    ( extend_example(share, [X, Y, Z, U, V], Succ),
      holds(Succ, [], [[X], [X, Y], [X, Y, Z], [X, Z], [Y], [Y, Z], [Z], [U, V]], []) )).
paper_case(a_variable_may_be_bound_to_a_nonlinear_term(Domain),
    ( setshare_new(Domain, [W, X, Y, Z],
                   [cliques([[X, Z]]), groups([[W], [X, Y]]), free([Z])], Before),
      setshare_amgu(X, W, Before, After),
      has_group(After, [W, X, Y, Z]) )) :-
    member(Domain, [shfr, shfr_clique]).
paper_case(normalize_counts_the_subsets_that_cliques_supply,
    ( setshare_new(share_clique, [A, B], [cliques([[A], [B]]), groups([[A, B]])], Before),
      setshare_normalize(Before, After),
      holds(After, [[A, B]], [], []) )).
paper_case(normalize_invents_no_group,
    ( setshare_new(share_clique, [A, B, C, D, E],
                   [ cliques([[A, B, E], [B, C], [B, D, E]]),
                     groups([[A, B, C], [A, B, C, D], [A, B, C, E], [A, B, D], [A, B, D, E],
                             [A, C], [A, C, D], [A, C, D, E], [A, D], [A, D, E],
                             [B, C, D, E], [B, C, E], [C, D], [C, D, E], [C, E]])
                   ], Before),
      setshare_normalize(Before, After),
      \+ has_group(After, [A, C, E]),
      always(group_of(Before, Group), has_group(After, Group)),
      always(group_of(After, Group), has_group(Before, Group)) )).
paper_case(extend_loses_precision_on_a_one_variable_clique,
    ( one_variable_clique_example(share_clique, [A, D, E], Succ),
      setshare_convert(share, Succ, Listed),
      holds(Listed, [], [[A, D], [A, D, E], [D], [D, E]], []) )).
paper_case(share_does_not_lose_it,
    ( one_variable_clique_example(share, [A, D, E], Succ),
      holds(Succ, [], [[A, D, E], [D]], []) )).
paper_case(extend_drops_the_empty_clique,
    ( setshare_new(share_clique, [X, Y], [cliques([[X]])], Call),
      setshare_new(share_clique, [X, Y], [cliques([[Y]])], Prime),
      setshare_extend(Call, g(X, Y), Prime, Succ),
      holds(Succ, [], [], []) )).
paper_case(a_one_variable_clique_normalizes_to_a_group,
    ( setshare_new(share_clique, [X], [cliques([[X]])], Before),
      setshare_normalize(Before, After),
      holds(After, [], [[X]], []) )).
paper_case(order_and_equality_go_by_meaning,
    ( setshare_new(share_clique, [X, Y], [cliques([[X, Y]])], Clique),
      setshare_new(share_clique, [X, Y], [groups([[X], [Y], [X, Y]])], Groups),
      setshare_equal(Clique, Groups),
      setshare_leq(Clique, Groups),
      setshare_leq(Groups, Clique),
      setshare_hash(Clique, Hash),
      setshare_hash(Groups, Hash) )).
