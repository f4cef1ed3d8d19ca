:- module(test_library_steps, []).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(random)).
:- use_module(library(setshare)).
:- use_module(library(setshare/steps)).

:- begin_tests(library_steps).

test(effects_add_and_drop_variables, Found == pattern([], [[1, 2]], [2], false)) :-
    steps_begin([]),
    steps_value(shfr, 2, [groups([[1]]), free([1])], Before),
    steps_prepare_effects([X, Ground], [unify(X, f(Ground, New))], [X, New], Step),
    steps_run(Step, Before, After),
    steps_describe(After, 100, Found).

test(keep_may_name_a_variable_that_occurs_nowhere_else) :-
    steps_begin([]),
    steps_value(shfr, 1, [], Before),
    steps_prepare_effects([X], [], [_, X], Step),
    steps_run(Step, Before, After),
    steps_is_free(After, 1), \+ steps_is_ground(After, 1),
    steps_is_ground(After, 2), \+ steps_is_free(After, 2).

test(a_call_is_entered_and_left) :-
    steps_begin([]),
    steps_value(shfr, 2, [groups([[1, 2]])], Before),
    steps_prepare_call([X, Y], p(a, X, Z), [Y, Z], Step),
    steps_enter(Step, Before, Pattern),
    steps_describe(Pattern, 100, pattern([], [[2], [3]], [3], false)),
    steps_value(shfr, 3, [groups([[2, 3]])], Success),
    steps_leave(Step, Before, Success, After),
    steps_describe(After, 100, pattern([], [[1, 2]], [], false)),
    steps_leave(Step, Before, 1, Bottom),
    steps_describe(Bottom, 100, bottom).

test(the_lattice) :-
    steps_begin([]),
    steps_value(share_clique, 3, [groups([[1, 2]])], Left),
    steps_value(share_clique, 3, [groups([[2, 3]])], Right),
    steps_lub(Left, Right, Lub),
    steps_count(meaning, Lub, 2),
    steps_leq(Left, Lub), \+ steps_leq(Lub, Left),
    steps_lub(1, Left, Left),
    steps_widen(components, Lub, Wide),
    steps_top(share_clique, 3, Top),
    steps_leq(Top, Wide).

test(counts_are_unbounded, Count =:= 2^100 - 1) :-
    steps_top(share, 100, Top),
    steps_count(meaning, Top, Count).

test(a_thousand_variables_in_any_order) :-
    set_random(seed(1)),
    length(Vars, 1000),
    random_permutation(Vars, Frame),
    random_permutation(Vars, Keep),
    steps_begin([]),
    steps_value(shfr, 1000, [groups([[7]]), free([7])], Before),
    steps_prepare_effects(Frame, [], Keep, Step),
    steps_run(Step, Before, After),
    steps_describe(After, 100, pattern([], [[Number]], [Number], false)),
    nth1(7, Frame, Var),
    nth1(Number, Keep, Kept),
    Kept == Var.

test(begin_forgets_handles, error(existence_error(setshare_value, _))) :-
    steps_top(shfr, 5, Old),
    steps_begin([]),
    steps_top(shfr, 5, New),
    steps_lub(Old, New, _).

costly_step(Step, Value) :-
    length(Vars, 40),
    findall([N, M], ( between(2, 11, N), M is N + 30 ), Groups),
    steps_value(share, 41, [groups([[1]|Groups])], Value),
    steps_prepare_effects([X|Vars], [unify(X, Vars)], Vars, Step).

test(begin_restores_options_and_statistics) :-
    steps_begin([budget(1)]),
    costly_step(Step1, Value1),
    steps_run(Step1, Value1, _),
    \+ steps_statistic(widened, 0),
    steps_begin([]),
    costly_step(Step2, Value2),
    steps_run(Step2, Value2, _),
    steps_statistic(widened, 0).

test(a_bare_call_reports_the_kernels_error,
     throws(error(resource_error(setshare_budget), context(steps_run/3, _)))) :-
    steps_begin([budget(1000), on_budget(fail)]),
    costly_step(Step, Value),
    steps_run(Step, Value, _).

test(asubs_have_a_context_of_their_own) :-
    setshare_current_option(budget(Budget)),
    steps_begin([budget(123456)]),
    steps_top(share, 2, Top),
    setshare_collect([]),
    steps_count(meaning, Top, 3),
    setshare_current_option(budget(Budget)).

bad_call(_, steps_begin([speed(9)]), domain_error(setshare_option, speed(9))).
bad_call(_, steps_value(shfr, 2, [groups([[3]])], _), existence_error(setshare_variable, 3)).
bad_call(_, steps_prepare_effects([X, X], [], [], _), domain_error(distinct_variables, _)).
bad_call(_, steps_prepare_effects([X], [], [X, X], _), domain_error(distinct_variables, _)).
bad_call(_, steps_prepare_effects([_], [], [a], _), uninstantiation_error(a)).
bad_call(_, steps_prepare_call([], _, [], _), instantiation_error).
bad_call(V, steps_run(step, V, _), type_error(integer, step)).
bad_call(V, steps_run(V, V, _), existence_error(setshare_value, _)).
bad_call(V, steps_lub(-5, V, _), existence_error(setshare_value, _)).
bad_call(V, steps_leq(V, _), instantiation_error).
bad_call(V, steps_is_free(V, 0), existence_error(setshare_variable, 0)).
bad_call(V, steps_is_free(V, 3), domain_error(setshare_arguments, _)).
bad_call(V, ( steps_prepare_call([], p, [], Step), steps_enter(Step, V, _) ),
         domain_error(setshare_matching_operands, _)).

test(an_unknown_variable_is_named_by_its_own_number,
     Message == 'unknown variable 2 in a frame of 1') :-
    steps_begin([]),
    steps_top(shfr, 1, Value),
    catch(steps_is_ground(Value, 2), error(_, context(_, Message)), true).

test(linear_variables_are_numbered_from_one, Linear == [2, 3]) :-
    steps_begin([]),
    steps_value(shfrlin, 4, [groups([[1], [2], [3]]), free([3]), linear([2])], Value),
    steps_is_linear(Value, 4), \+ steps_is_linear(Value, 1),
    steps_linear_vars(Value, Linear).

test(bad_input_is_refused, forall(bad_call(Value, Goal, Expected))) :-
    steps_begin([]),
    steps_top(shfr, 2, Value),
    catch(Goal, error(Formal, _), true),
    assertion(subsumes_term(Expected, Formal)),
    steps_top(shfr, 2, Again),
    steps_count(meaning, Again, 3).

:- end_tests(library_steps).
