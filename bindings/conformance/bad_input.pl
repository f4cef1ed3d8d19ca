% Bad input gets an ISO error, and the library works afterwards.

bad_input_case(refuses(Name),
    ( setshare_fresh(shfr, [X, Y], ASub),
      raises(Goal, Formal),
      setshare_amgu(X, Y, ASub, After),
      holds(After, [], [[X, Y]], [X, Y]) )) :-
    bad_call(Name, [X, Y], ASub, Goal, Formal).
bad_input_case(an_error_names_the_predicate_and_the_cause,
    ( catch(setshare_top(sharing, [], _), error(_, Context), true),
      Context == context(setshare_top/3,
                         'expected one of share, shfr, share_clique, shfr_clique, shfrlin') )).
bad_input_case(refuses(a_variable_bound_since),
    ( setshare_fresh(shfr, [X], ASub),
      X = a,
      raises(setshare_props(ASub, _), uninstantiation_error(a)) )).
bad_input_case(refuses(variables_aliased_since),
    ( setshare_fresh(shfr, [X, Y], ASub),
      X = Y,
      raises(setshare_props(ASub, _), domain_error(distinct_variables, _)) )).

bad_call(unbound_domain, _, _, setshare_new(_, [], [], _), instantiation_error).
bad_call(unknown_domain, _, _, setshare_new(sh, [], [], _), domain_error(setshare_domain, sh)).
bad_call(no_list, _, _, setshare_top(share, foo, _), type_error(list, foo)).
bad_call(partial_list, _, _, setshare_top(share, [_|_], _), instantiation_error).
bad_call(no_variable, _, _, setshare_top(share, [a], _), uninstantiation_error(a)).
bad_call(repeated_variable, _, _, setshare_top(share, [X, X], _),
         domain_error(distinct_variables, _)).
bad_call(unknown_property, _, _, setshare_new(share, [], [acyclic([])], _),
         domain_error(setshare_property, acyclic([]))).
bad_call(stranger_in_a_group, _, _, setshare_new(share, [_], [groups([[_]])], _),
         existence_error(setshare_variable, _)).
bad_call(unbound_asub, _, _, setshare_props(_, _), instantiation_error).
bad_call(no_asub, _, _, setshare_normalize(f(1, 2), _), type_error(setshare_asub, f(1, 2))).
bad_call(amgu_of_no_variable, [X, _], ASub, setshare_amgu(f(a), X, ASub, _),
         uninstantiation_error(f(a))).
bad_call(stranger_in_a_term, [X, _], ASub, setshare_amgu(X, f(_), ASub, _),
         existence_error(setshare_variable, _)).
bad_call(projection_onto_a_stranger, _, ASub, setshare_project(_, ASub, _),
         existence_error(setshare_variable, _)).
bad_call(two_domains, Vars, ASub, ( setshare_top(share, Vars, Top), setshare_lub(ASub, Top, _) ),
         domain_error(setshare_matching_operands, _)).
bad_call(two_frames, [X, _], ASub, ( setshare_top(shfr, [X], Top), setshare_leq(ASub, Top) ),
         domain_error(setshare_matching_operands, _)).
bad_call(prime_over_other_variables, [X, _], ASub, setshare_extend(ASub, p(X), ASub, _),
         domain_error(setshare_matching_operands, _)).
bad_call(overlapping_product, _, ASub, setshare_product(ASub, ASub, _),
         domain_error(distinct_variables, _)).
bad_call(renaming_onto_a_kept_variable, [X, Y], ASub, setshare_rename([X], [Y], ASub, _),
         domain_error(distinct_variables, _)).
bad_call(uneven_renaming, [X, _], ASub, setshare_rename([X], [], ASub, _),
         domain_error(setshare_matching_operands, _)).
bad_call(unknown_effect, _, ASub, setshare_effects([melt(a)], ASub, _),
         domain_error(setshare_effect, melt(a))).
bad_call(no_goal, _, ASub, setshare_call_builtin(3, ASub, _), type_error(callable, 3)).
bad_call(unknown_widening, _, ASub, setshare_widen(more, ASub, _),
         domain_error(setshare_widening, more)).
bad_call(unknown_part, _, ASub, setshare_count(pairs, ASub, _), domain_error(setshare_part, pairs)).
bad_call(negative_number, _, ASub, setshare_sets(groups, -1, 1, ASub, _),
         domain_error(not_less_than_zero, -1)).
bad_call(no_integer, _, _, setshare_set_option(budget(1.0)), type_error(integer, 1.0)).
bad_call(unknown_option, _, _, setshare_set_option(speed(9)),
         domain_error(setshare_option, speed(9))).
bad_call(unknown_setting, _, _, setshare_set_option(normalize(never)),
         domain_error(setshare_normalize, never)).
bad_call(percentage_over_100, _, _, setshare_set_option(threshold(101)),
         domain_error(setshare_arguments, _)).
bad_call(unknown_statistic, _, _, setshare_statistic(luck, _),
         domain_error(setshare_statistic, luck)).
bad_call(no_byte, _, _, setshare_deserialize([], [256], _), domain_error(setshare_range, 256)).
bad_call(truncated_bytes, Vars, ASub,
         ( setshare_serialize(ASub, Bytes), append(Short, [_], Bytes),
           setshare_deserialize(Vars, Short, _) ),
         domain_error(setshare_bytes, _)).
bad_call(bytes_of_another_width, _, ASub,
         ( setshare_serialize(ASub, Bytes), setshare_deserialize([_], Bytes, _) ),
         domain_error(setshare_matching_operands, _)).
bad_call(too_many_sets_to_list, _, _,
         ( length(Vars, 100), setshare_top(share, Vars, Top), setshare_props(Top, _) ),
         resource_error(setshare_listing)).
