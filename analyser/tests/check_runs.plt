:- module(check_run_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(aggregate)).
:- use_module(library(random)).
:- use_module(support/checks).

% The checker's proofs, against runs of random programs. A clause is Line-Head-Goals and a
% goal Line-Goal, so that a line names one unification or call.

program(Seed, Clauses) :-
    set_random(seed(Seed)),
    foldl(random_clause, [main/0, main/0, p/2, p/2, q/3, q/3, r/2, r/2], Clauses, 1, _).

random_clause(Name/Arity, Line-Head-Goals, Line, Next) :-
    length(Variables, 5),
    random_goal(Variables, Name/Arity, Head),
    ( Name == main -> Count = 3 ; random_member(Count, [0, 0, 1, 2, 3]) ),
    length(Goals, Count),
    First is Line+1,
    foldl(body_goal(Variables), Goals, First, Last),
    Next is Last+1.

body_goal(Variables, Line-Goal, Line, Next) :-
    random_member(Indicator, [(=)/2, (=)/2, p/2, q/3, r/2]),
    random_goal(Variables, Indicator, Goal),
    Next is Line+1.

random_goal(Variables, Name/Arity, Goal) :-
    length(Arguments, Arity),
    maplist(random_term(Variables), Arguments),
    Goal =.. [Name|Arguments].

random_term(Variables, Term) :-
    maplist(random_member, [X, Y], [Variables, Variables]),
    random_member(Term, [X, X, X, X, X, _, f(X, Y), f(X, Y), f(X, a), a]).

program_lines(Clauses, Lines) :-
    copy_term(Clauses, Copy),
    numbervars(Copy, 0, _),
    findall(Line,
            ( member(_-Head-Goals, Copy),
              (   format(string(Line), "~p :-", [Head])
              ;   member(_-Goal, Goals), format(string(Line), "~p,", [Goal])
              ;   Line = "true."
              )
            ),
            Lines).

:- thread_local seen/2.

record(What, Line) :-
    ( seen(What, Line) -> true ; assertz(seen(What, Line)) ).

solve([], _, _).
solve([Line-Goal|Goals], Clauses, Depth) :-
    (   Goals = [_-Next|_],
        term_variables(Goal, Variables),
        term_variables(Next, Others),
        member(Variable, Variables), member(Other, Others), Variable == Other
    ->  record(sharing, Line)
    ;   true
    ),
    (   Goal = (Left = Right)
    ->  unify(Left, Right, Line)
    ;   succ(Less, Depth),
        member(Clause, Clauses),
        copy_term(Clause, HeadLine-Head-Body),
        unify(Goal, Head, HeadLine),
        solve(Body, Clauses, Less)
    ),
    solve(Goals, Clauses, Depth).

unify(Left, Right, Line) :-
    ( \+ unify_with_occurs_check(Left, Right), \+ Left \= Right -> record(cycle, Line) ; true ),
    Left = Right.

verdict(Seed, verdict(Seed, Cycles, Parallel, Wrong)) :-
    program(Seed, Clauses),
    call_with_inference_limit(forall(solve([0-main], Clauses, 4), true), 30_000, _),
    findall(Line, retract(seen(cycle, Line)), Cycles),
    findall(Line, retract(seen(sharing, Line)), Sharing),
    program_lines(Clauses, Lines),
    found(Lines, [entry(main), select(['occurs-check', parallel])], Found),
    findall(Line, member(parallel-Line, Found), Parallel),
    findall(Fault,
            (   member(Line, Cycles), \+ memberchk('occurs-check'-Line, Found), Fault = cycle(Line)
            ;   member(Line, Parallel), memberchk(Line, Sharing), Fault = sharing(Line)
            ),
            Wrong).

program_count(Count) :-
    ( getenv('CHECK_PROGRAMS', Text) -> atom_number(Text, Count) ; Count = 200 ).

:- begin_tests(proofs_against_runs).

test(no_run_contradicts_a_proof, Faults == []) :-
    program_count(Count),
    findall(Verdict, ( between(1, Count, Seed), verdict(Seed, Verdict) ), Verdicts),
    aggregate_all(count, ( member(verdict(_, Lines, _, _), Verdicts), member(_, Lines) ), Cycles),
    aggregate_all(count, ( member(verdict(_, _, Lines, _), Verdicts), member(_, Lines) ), Pairs),
    format("~D programs: ~D unifications built a cycle, ~D pairs of calls were parallel~n",
           [Count, Cycles, Pairs]),
    assertion(( Cycles > 50, Pairs > 10 )),
    findall(Seed-Wrong, ( member(verdict(Seed, _, _, Wrong), Verdicts), Wrong \== [] ), Faults).

:- end_tests(proofs_against_runs).
