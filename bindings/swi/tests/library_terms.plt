:- module(test_library_terms, []).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(plunit)).
:- use_module(library(setshare)).
:- use_module(library(setshare/steps)).

/** <module> The terms that only SWI-Prolog has, and very large ones */

:- begin_tests(library_terms).

% Together these call every predicate that is given a variable.
use_everywhere(X, Y) :-
    setshare_new(shfr_clique, [X, Y], [cliques([[X, Y]]), free([X])], A),
    setshare_top(shfr, [X, Y], _),
    setshare_fresh(shfr_clique, [Y, X], B),
    maplist(call,
            [ setshare_amgu(X, f(Y), A), setshare_unify(f(X), f(a), A), setshare_project(X, A),
              setshare_augment(X-_, A), setshare_rename([X, Y], [Y, X], A), setshare_sort(B),
              setshare_call2entry(A, p(X, Y), p(a, X)), setshare_exit2succ(A, p(X, Y), p(Y, X)),
              setshare_extend(A, p(X, Y), B), setshare_fact(A, p(X), p(a)),
              setshare_unknown_call(p(X), A), setshare_call_builtin(X = Y, A),
              setshare_effects([ground(X)], A), setshare_lub(A, B), setshare_glb(A, B),
              setshare_props(A), setshare_vars(A), setshare_free_vars(A), setshare_ground_vars(A),
              setshare_sharers(X, A), setshare_sets(meaning, 0, 9, A), setshare_hash(A),
              steps_prepare_effects([X], [unify(X, Y)], [Y]), steps_prepare_call([X], p(X, Y), [Y])
            ], _),
    setshare_is_free(X, A),
    setshare_independent(X, Y, B),
    \+ setshare_is_ground(X, A).

test(variables_stay_unbound_and_distinct) :-
    use_everywhere(X, Y),
    assertion(X-Y =@= _-_).

test(frozen_variables_do_not_wake) :-
    freeze(X, throw(woken)),
    when(?=(X, Y), throw(woken)),
    use_everywhere(X, Y),
    assertion((attvar(X), attvar(Y))).

test(a_variable_may_gain_attributes_later, Props == [cliques([]), groups([[X]]), free([X])]) :-
    setshare_new(shfr, [X, Y], [groups([[X]]), free([X])], ASub),
    freeze(X, true),
    setshare_is_ground(Y, ASub),
    setshare_props(ASub, Props).

constant(Constant) :-
    Big is 1 << 200,
    Ratio is 1 rdiv 3,
    current_output(Stream),
    atom_codes(Wide, [0x3bb]),
    atom_codes(Nul, [0'a, 0, 0'b]),
    member(Constant, ["text", Big, Ratio, 1.0, -0x8000000000000000, Stream, Wide, Nul, f(), t{k:1}]).

test(any_constant_grounds, forall(constant(Constant))) :-
    setshare_fresh(shfr, [X], Before),
    setshare_unify(X-Constant, Constant-Constant, Before, After),
    \+ setshare_is_bottom(After),
    setshare_is_ground(X, After).

test(a_name_does_not_end_at_a_nul, error(domain_error(setshare_domain, _))) :-
    setshare_top('share\0\d', [], _).

test(counts_are_unbounded, Count =:= 2^200 - 1) :-
    length(Vars, 200),
    setshare_top(share, Vars, Top),
    setshare_count(meaning, Top, Count).

test(a_cyclic_term_is_refused, error(resource_error(setshare_term_size))) :-
    setshare_fresh(shfr, [X], ASub),
    Cycle = f(Cycle, X),
    setshare_amgu(X, Cycle, ASub, _).

test(a_cyclic_list_is_refused, error(resource_error(setshare_term_size))) :-
    Props = [free([])|Props],
    setshare_new(shfr, [], Props, _).

test(a_cyclic_step_is_refused, error(resource_error(setshare_term_size))) :-
    Cycle = f(X, Cycle),
    steps_prepare_call([X], p(Cycle), [X], _).

test(an_answer_larger_than_the_stacks_is_an_error) :-
    length(Vars, 17),
    setshare_top(share, Vars, Top),
    thread_create(( catch(setshare_props(Top, _), error(resource_error(Resource), _), true),
                    nonvar(Resource),
                    setshare_count(groups, Top, 131071) ),
                  Thread, [stack_limit(2000000)]),
    thread_join(Thread).

after_binding(Term, Keep, Description) :-
    steps_begin([]),
    steps_value(shfr, 0, [], Empty),
    steps_prepare_effects([], [unify(X, Term)], [X|Keep], Step),
    steps_run(Step, Empty, Value),
    steps_describe(Value, 100, Description).

doubled(_, Term, f(Term, Term)).
nested(_, Term, f(Term, a)).

large_ground_term(Cycle) :- Cycle = f(Cycle).
large_ground_term(List) :- numlist(1, 100000, List).
large_ground_term(Wide) :- numlist(1, 100000, List), Wide =.. [f|List].
large_ground_term(Tree) :- numlist(1, 100, Levels), foldl(doubled, Levels, a, Tree).

test(steps_take_ground_terms_of_any_size) :-
    forall(large_ground_term(Term), after_binding(Term, [], pattern([], [], [], false))).

test(steps_find_the_variable_that_ends_a_long_list, Found == pattern([], [[1, 2]], [2], false)) :-
    numlist(1, 100000, Numbers),
    append(Numbers, Tail, List),
    after_binding(List, [Tail], Found).

test(steps_find_a_variable_200000_deep, Found == pattern([], [[1, 2]], [2], false)) :-
    numlist(1, 200000, Levels),
    foldl(nested, Levels, Leaf, Term),
    after_binding(Term, [Leaf], Found).

test(an_analysis_gives_back_any_name, forall(member(Name, ['caf\u00e9', '\u03bb', 'a\u0000b', [], -]))) :-
    Head =.. [Name, "text", 1.5, f(), _],
    Entry =.. [Name, -, -, -, -],
    setshare_analyze_clauses([Head], [entry(Entry)], [predicate(Key, [variant(_, Success)])], []),
    assertion(Key-Success == Name/4-[cliques([]), groups([[4]]), free([4])]).

:- end_tests(library_terms).
