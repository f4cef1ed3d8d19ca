:- module(check_rule_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(setshare/check/needs)).
:- use_module(support/checks).

% Each program is also run: main/0 raises an error for its instantiation just if it is flagged.
flagged(new_variable, ["main :- X is Y+1, Y = 2, write(X)."], 1).
flagged(through_calls, ["main :- p(_).", "p(X) :- q(X).", "q(X) :- atom_length(X, _)."], 3).
flagged(left_unbound_by_a_call, ["main :- p(X), X > 0.", "p(_)."], 1).
flagged(one_caller_of_two, ["main :- p(1), p(_).", "p(X) :- X > 0."], 2).
flagged(below_a_cut, ["main :- p([a], _).", "p([], 0) :- !.", "p([_|T], N) :- N is M+1, p(T, M)."], 3).
flagged(guard_on_data, ["main :- p(1, _).", "p(N, _) :- N < 0, !.", "p(_, X) :- X > 0."], 3).
flagged(else_branch, ["main :- p(1, _).", "p(N, X) :- ( N < 0 -> true ; X > 0 )."], 2).
flagged(condition_on_a_result,
        ["main :- p(_).", "p(X) :- atom_length(a, N), ( N = 0 -> true ; X > 0 )."], 2).
flagged(guard_builds_the_output,
        ["main :- p(1, _).", "p(N, f(N)) :- N < 0, !.", "p(N, X) :- N is X."], 3).
flagged(unbound_closure, ["main :- foldl(_, [a], 0, _)."], 1).
flagged(inside_a_term, ["main :- p(box(_)).", "p(B) :- q(B).", "q(box(X)) :- X > 0."], 3).
flagged(further_down_a_list, ["main :- p([1, 2, _]).", "p([X|Xs]) :- X > 0, p(Xs)."], 2).
flagged(chosen_by_a_constant, ["main :- do(put, _).", "do(get, 1).", "do(put, X) :- X > 0."], 3).
flagged(all_modes_broken, ["main :- functor(_, foo, _)."], 1).
flagged(open_list, ["main :- msort([b,a|_], _)."], 1).
flagged(unbound_name, ["main :- _ =.. [_, a]."], 1).
flagged(unbound_goal, ["main :- p(_).", "p(G) :- call(G, 1)."], 2).
flagged(in_findall, ["main :- findall(X, X is _+1, _)."], 1).
flagged(in_forall, ["main :- forall(member(X, [1]), X < _)."], 1).
flagged(in_a_closure, ["main :- maplist(p(_), [1]).", "p(X, Y) :- X < Y."], 2).
flagged(in_a_grammar, ["main :- phrase(n(_), [1]).", "n(X) --> [Y], { X < Y }."], 2).
flagged(in_a_rule, ["main :- p(a, _).", "p(a, X) => X > 0."], 2).
flagged(must_be, ["main :- p(_).", "p(X) :- must_be(integer, X)."], 2).
flagged(own_check, ["main :- p(_).", "p(X) :- var(X), !, instantiation_error(X).", "p(_)."], 2).
flagged(bound_stream, ["main :- S = out, open('/dev/null', read, S)."], 1).

clean(var_guard, ["main :- p(_, 1).", "p(X, Y) :- var(X), !, X is Y.", "p(X, Y) :- Y is X."]).
clean(nonvar_guard, ["main :- p(1, _).", "p(X, Y) :- nonvar(X), !, Y = X.", "p(X, Y) :- X is Y."]).
clean(type_test, ["main :- p(1, _).", "p(X, Y) :- ( integer(X) -> Y = X ; X is Y )."]).
clean(own_test, ["main :- p(_).", "p(X) :- open(X), !.", "p(X) :- X > 0.", "open(X) :- var(X)."]).
clean(head_commits, ["main :- p(_).", "p([]) :- !.", "p([X|_]) :- X > 0."]).
clean(condition_binds, ["main :- p(_).", "p(X) :- ( X = 0 -> true ; X > 0 )."]).
clean(condition_binds_another,
      ["main :- p(_, _).", "p(How, X) :- ( How = out -> true ; X > 0 )."]).
clean(constant_commits, ["main :- p(a, _).", "p(a, _) :- !.", "p(_, X) :- X > 0."]).
clean(constant_decides, ["main :- p(0, _).", "p(N, X) :- ( N < 1 -> true ; X > 0 )."]).
clean(term_binds_itself, ["main :- p(f(X, X)).", "p(f(1, Y)) :- Y > 0."]).
clean(term_bound_by_an_alias, ["main :- p(f(X, X)).", "p(f(Y, Z)) :- Y is 1, Z > 0."]).
clean(term_bound_by_another_argument, ["main :- A is 1, p(f(_), A).", "p(f(X), X) :- X > 0."]).
clean(term_meets_a_cut, ["main :- p(f(_, _)).", "p(f(a, _)) :- !.", "p(f(_, X)) :- X > 0."]).
clean(term_meets_a_guard, ["main :- p([_]).", "p([X]) :- var(X), !.", "p([X]) :- X > 0."]).
clean(term_meets_a_rule, ["main :- p(f(_)).", "p(f(g(X))) => X > 0.", "p(_) => true."]).
clean(checked_on_request,
      ["main :- p(_).", "p(X) :- var(X), ( getenv('NO SUCH', _) -> instantiation_error(X) ; true )."]).
clean(guard_above_a_model,
      [ "main :- p(1, _).", "p(X, _) :- nonvar(X), !.", "p(X, Y) :- with_output_to(atom(X), q(Y)).",
        "q(Y) :- Y > 0."
      ]).
clean(rule_guard, ["main :- p(_).", "p(X), var(X) => true.", "p(X) => X > 0."]).
clean(guard_two_calls_up,
      ["main :- p(_).", "p(X) :- var(X), !.", "p(X) :- q(X).", "q(X) :- X > 0."]).
clean(other_constant, ["main :- do(get, _), do(put, 1).", "do(get, 1).", "do(put, X) :- X > 0."]).
clean(constant_passed_on,
      ["main :- p(get, _).", "p(How, X) :- do(How, X).", "do(get, 1).", "do(put, X) :- X > 0."]).
clean(another_mode, ["main :- atom_codes(A, `a`), succ(_, 1), atom_length(A, _)."]).
clean(not_proved_ground, ["main :- copy_term(f(1), f(X)), p([X|_]).", "p([X|_]) :- X > 0."]).
clean(bound_goal, ["main :- G = true, call(G), p(G).", ":- meta_predicate p(0).", "p(G) :- G."]).
clean(bound_by_forall, ["main :- forall(member(X, [1]), X > 0)."]).
clean(bound_by_catch, ["main :- catch(throw(1), E, E > 0)."]).
clean(delayed, ["main :- freeze(X, X > 0), freeze(Y, Z = 1), Y = 1, Z > 0, X = 1."]).
clean(other_argument_unbound, ["main :- term_to_atom(X, '1'), p(X, _).",
                               "p(X, Y) :- ( var(X) -> X is Y ; Y is X )."]).
clean(checked_and_returned, ["main :- term_to_atom(X, a), p(X, _).",
                             "p(X, X) :- ( var(X) -> instantiation_error(X) ; true )."]).
clean(deliberate_error, ["main :- ( atom(a) -> true ; instantiation_error(_) )."]).
clean(unused_check, ["main :- read_term_from_atom(a, X, []), p(X).",
                     "p(X) :- ( var(X) -> instantiation_error(X) ; true )."]).

raises(Lines) :-
    with_loaded(Lines, Module,
                catch(( with_output_to(string(_), ignore(Module:main)), fail ), error(Formal, _), true)),
    memberchk(Formal, [instantiation_error, uninstantiation_error(_)]).

:- begin_tests(instantiation).

test(an_error_of_a_run_is_found, [forall(flagged(_, Lines, Line)), Found == [instantiation-Line]]) :-
    assertion(raises(Lines)),
    found(Lines, [entry(main)], Found).

test(a_state_that_no_run_reaches_is_no_evidence, [forall(clean(_, Lines)), Found == []]) :-
    assertion(\+ raises(Lines)),
    found(Lines, [entry(main)], Found).

test(an_unknown_goal_is_no_evidence, Found == []) :-
    found(["main :- read(G), G.", "p :- _ is _+1."], [entry(main)], Found).

test(a_documented_output_is_unbound_but_an_input_need_not_be_ground, Found == [instantiation-3]) :-
    found([ ":- module(m, [p/1, q/1]).", "%! p(-X)", "p(X) :- X > 0.",
            "%! q(+X)", "q(f(X)) :- open(a, read, X)."
          ], [], Found).

% With one argument of each mode wrong, SWI-Prolog raises an error, and never succeeds.
test(the_table_is_true, Untrue == []) :-
    findall(Goal, ( wrong_call(Goal, Others), \+ is_refused(Goal, Others) ), Untrue).

wrong_call(Module:Goal, Others) :-
    needs(Module:Name/Arity, Modes),
    functor(Goal, Name, Arity),
    once(predicate_property(Goal, defined)),
    maplist(wrong_argument(Goal), Modes, Wrong),
    term_variables(Wrong, Kept),
    term_variables(Kept-Goal, All),
    append(Kept, Others, All).

wrong_argument(Goal, Mode, Term) :-
    nth1(Position, Mode, Mark),
    member(Mark-Term, [(+)-_, (++)-_, (++)-[_], list-_, list-[_|_], named-_, named-[_], (--)-a]),
    arg(Position, Goal, Term).

is_refused(Goal, Others) :-
    findall(Outcome, ( maplist(sample, Others), outcome(Goal, Outcome) ), Outcomes),
    \+ memberchk(succeeded, Outcomes),
    memberchk(raised, Outcomes).

sample(Term) :-
    member(Term, [_, 1, a, [], f(a), user_output, read, '/dev/null']).

outcome(Goal, Outcome) :-
    catch(( Goal -> Outcome = succeeded ; Outcome = failed ), error(_, _), Outcome = raised).

:- end_tests(instantiation).

:- begin_tests(mode).

mode_case(["%! p(+X)", "p(_).", "main :- p(_)."], [3]).
mode_case(["%! p(+X)", "p(_).", "main :- p(f(_))."], []).
mode_case(["%! p(++X)", "p(_).", "main :- p(f(_))."], [3]).
mode_case(["%! p(-X)", "p(_).", "main :- p(a)."], []).
mode_case(["%! p(--X)", "p(_).", "main :- p(f(_))."], [3]).
mode_case(["%! p(--X)", "p(_).", "main :- X = a, p(X)."], [3]).
mode_case(["%! p(+X, -Y)", "%! p(-X, +Y)", "p(X, X).", "main :- p(_, a), p(a, _)."], []).
mode_case(["%! p(+X, -Y)", "%! p(-X, +Y)", "p(X, X).", "main :- p(_, _)."], [4]).
mode_case(["%! n(+X)//", "n(a) --> [].", "main :- phrase(n(_), [])."], [3]).
mode_case(["%! p(+X)", "p(X) :- var(X), !.", "p(_).", "main :- p(_)."], []).
mode_case(["%! p(+X)", "p(X) :- q(X).", "%! q(+X)", "q(_).", "main :- p(_)."], [5]).
mode_case(["main :- subtract(_, [a], _)."], [1]).
mode_case(["main :- pairs_keys(_, [a])."], []).
mode_case(["main :- option(a(_), [], _), foldl(p, [], _, 0, _).", "p(_, _, _, _)."], []).

test(calls_are_held_to_the_mode_lines, [forall(mode_case(Lines, Expected)), Numbers == Expected]) :-
    found(Lines, [entry(main), select([mode])], Found),
    pairs_values(Found, Numbers).

:- end_tests(mode).

:- begin_tests(never_succeeds).

failing_case(["main :- p(X), write(X).", "p(X) :- integer(X)."], [1]).
failing_case(["main :- p(_).", "p(X) :- q(X).", "q(X) :- atom(X).", "q(X) :- compound(X), q(X)."], [1]).
failing_case(["main :- p(a).", "p(X) :- var(X)."], [1]).
failing_case(["main :- p(_).", "p(a) => true."], [1]).
failing_case(["main :- atom(X), write(X)."], [1]).
failing_case(["main :- p(_).", "p(X) :- write(X), fail."], []).
failing_case(["main :- p(_).", "p(X) :- integer(X).", "p(X) :- throw(no(X))."], []).
failing_case(["main :- p(_).", "p(X) :- p(X)."], []).
failing_case(["main :- \\+ p(_).", "p(X) :- integer(X)."], []).
failing_case(["main :- p(_).", "p(X) :- q(X).", "p(_).", "q(X) :- integer(X)."], []).

test(only_failure_for_instantiation_is_found,
     [forall(failing_case(Lines, Expected)), Numbers == Expected]) :-
    found(Lines, [entry(main), select(['never-succeeds'])], Found),
    pairs_values(Found, Numbers).

:- end_tests(never_succeeds).

:- begin_tests(proofs).

proof_case('occurs-check', ["main :- p(X, f(X)).", "p(Y, Y)."], [2]).
proof_case('occurs-check', ["main :- p(X, X).", "p(Y, f(Y))."], [2]).
proof_case('occurs-check', ["main :- p(f(X, X), f(Y, g(Y))).", "p(A, B) :- A = B."], [2]).
proof_case('occurs-check', ["main :- p(X, X), p(_, f(_)), p(a, _).", "p(Y, Y)."], []).
proof_case('occurs-check', ["main :- p(f(X, X), f(_, _)).", "p(A, B) :- A = B."], []).
proof_case(parallel, ["main :- p(_), p(_).", "p(1)."], [1]).
proof_case(parallel, ["main :- X = 1, p(X), p(X).", "p(1)."], [1]).
proof_case(parallel, ["main :- p(X), p(X).", "p(1)."], []).
proof_case(parallel, ["main :- X = f(Y), p(X), p(Y).", "p(_)."], []).
proof_case(parallel, ["main :- q(_, _), !, q(X, X).", "q(X, Y) :- p(X), p(Y).", "p(1)."], []).
proof_case(parallel, ["main :- p(_), p(_).", "p(X) :- q(X).", "q(X) :- p(X) ; write(X)."], []).
proof_case(parallel, ["main :- p(_), p(_).", "p(X) :- X is random(9)."], []).
proof_case(unreachable, ["main :- p.", "p.", "q :- r.", "r."], [3, 4]).
proof_case(unreachable, ["main.", ":- initialization(p).", "p.", ":- dynamic d/1.", "d(1)."], []).

test(proofs_hold_in_every_variant, [forall(proof_case(Rule, Lines, Expected)), Numbers == Expected]) :-
    found(Lines, [entry(main), select([Rule])], Found),
    pairs_values(Found, Numbers).

test(proofs_are_counted) :-
    checked(["main :- p(X, f(X)), _ = a.", "p(Y, Y)."], [entry(main), select(['occurs-check'])], Report),
    get_dict(notes, Report, ['occurs-check'-Text]),
    sub_string(Text, 0, _, _, "1 of 2 ").

test(an_incomplete_analysis_proves_nothing, Rules == ['occurs-check', parallel, unreachable]) :-
    checked([":- use_module(missing).", "main :- p(_), p(_).", "p(1).", "q."],
            [entry(main), select([all])], Report),
    _{findings: [], notes: Notes} :< Report,
    findall(Rule, ( member(Rule-Text, Notes), sub_string(Text, 0, _, _, "nothing is proved") ), Rules).

test(an_unknown_goal_may_reach_anything) :-
    checked(["main :- read(G), G.", "q."], [entry(main), select([unreachable])], Report),
    _{findings: [], notes: [unreachable-_]} :< Report.

:- end_tests(proofs).
