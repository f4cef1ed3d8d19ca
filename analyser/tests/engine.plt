:- module(engine_tests, []).
:- use_module(library(plunit)).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(support/analysis).

% case(Name, Text, Expected): Text is entered at top/0, with the predicates of
% common/1. Expected lists Name/Arity=Outcomes, worked out by hand.
common("see(_). see(_, _). unused(_). one(a). same(X, X). wrap(X, f(X)).
        two(f(_)). never :- fail.").

analysed(Text, Options, Result) :-
    common(Common),
    atomics_to_string([Text, "\n", Common], Whole),
    analyse_text(Whole, [entry(top, [])|Options], Result).

:- discontiguous case/3.

case(conjunction, "top :- one(X), wrap(Y, Z), see(X), see(Y, Z).",
     [see/1=[g-g], see/2=['fa 12'-'fa 12'], unused/1=[]]).
case(variants, "top :- see(a), see(_), see(b).", [see/1=[f-f, g-g]]).
case(failure_stops_the_clause, "top :- never, see(a).", [see/1=[], top/0=[''-none]]).
case(recursion, "top :- app([a], [b], L), see(L), app([a], _, _).
                 app([], L, L). app([X|A], B, [X|C]) :- app(A, B, C).",
     [see/1=[g-g], app/3=[gff-'gfa 23', ggf-ggg]]).
case(mutual_recursion, "top :- even(X), see(X).
                        even(z). even(s(X)) :- odd(X).
                        odd(s(X)) :- even(X). odd(_).",
     [even/1=[f-a], odd/1=[f-a], see/1=[a-a]]).
case(disjunction, "top :- ( X = a ; X = b ), ( Y = a ; true ), see(X, Y).",
     [see/2=[ga-ga]]).
case(if_then_else, "top :- ( one(X) -> see(X) ; see(X, X) ).",
     [see/1=[g-g], see/2=['ff 12'-'ff 12']]).
case(else_knows_the_test_failed, "top :- two(X), ( nonvar(X) -> true ; see(X) ).",
     [see/1=[f-f]]).
case(negation, "top :- \\+ one(X), see(X).", [one/1=[f-g], see/1=[f-f]]).
case(cut_hides_no_clause, "top :- p(X), see(X). p(a) :- !. p(_).", [see/1=[a-a]]).
case(rule_binds_nothing_by_matching, "top :- p(X), see(X). p(f(_)) => unused(a). p(_) => true.",
     [see/1=[f-f], unused/1=[]]).
case(odd_goals, ":- table top(). :- meta_predicate top().
                 top :- ( [](a) ; see() ; call(1) ; call(\"s\", a) ; _:see(a) ; true ).", [top/0=[''-'']]).
case(grammar, "top :- phrase((w(X), [b]), [a, b]), see(X). w(X) --> [X].", [see/1=[g-g]]).

case(closure, "top :- call(wrap(a), X), see(X).", [see/1=[g-g], unused/1=[]]).
case(run_time_goal, "top :- G =.. [one, X], call(G), see(X).", [see/1=[g-g], unused/1=[]]).
case(goal_that_is_read, "top :- read(G), call(G).", [unused/1=[a-a]]).
case(name_that_is_built, "top :- atom_concat(s, ee, N), G =.. [N, a], G.", [unused/1=[a-a]]).
case(goals_in_a_list, "top :- run([one(X), see(a)]), X = b. run([]). run([G|Gs]) :- G, run(Gs).",
     [see/1=[a-a], unused/1=[]]).
case(goal_that_is_compiled,
     "top :- read(Query), phrase(compile(Query, Goal), _), Goal, arg(_, Goal, Query).
      compile((A, B), (C, D)) --> compile(A, C), { phrase(compile(B, D), Seen) }, Seen.
      compile(X, see(X)) --> [X].",
     [see/1=[a-a], unused/1=[]]).
case(goal_that_is_partly_compiled, "top :- read(Query), compile(Query, Goal), Goal. compile(Q, (see(a), Q)).",
     [unused/1=[a-a]]).
case(goal_in_a_table, "top :- handler(a, H), call(H, X), see(X). handler(a, one).",
     [see/1=[g-g], unused/1=[]]).
case(goal_in_a_store, ":- module(m, []). :- dynamic h/1. top :- assertz(h(one)), h(H), call(H, X), see(X).",
     [see/1=[g-g], unused/1=[]]).
case(format_in_a_variable, "top :- say('~w', [unused(a)]). say(F, A) :- format(F, A).", [unused/1=[]]).
case(own_higher_order,
     "top :- map(one, L), see(L), map(two, M), see(M, a).
      map(G, L) :- each(L, G). each([], _). each([X|Xs], G) :- call(G, X), each(Xs, G).",
     [see/1=[g-g], see/2=[ag-ag], map/2=[gf-ga], unused/1=[]]).
case(growing_closure, "top :- p(true). p(G) :- G, p(w(G)). w(G) :- G.", [w/1=[g-g], unused/1=[]]).
case(meta_argument_is_qualified, ":- meta_predicate p(0, ?). top :- p(_, _). p(_, _).",
     [p/2=[af-af]]).
case(maplist, "top :- maplist(wrap, [a], L), see(L).",
     [wrap/2=[gf-gg], see/1=[g-g], unused/1=[]]).
case(foldl, "top :- foldl(p, [a], b, R), see(R). p(X, Y, X-Y).",
     [p/3=[ggf-ggg], see/1=[g-g]]).
case(include, "top :- include(one, [_], L), see(L).", [see/1=[g-g]]).
case(lambda_copies_its_variables, "top :- call([X]>>same(X, Y), a), see(Y).",
     [same/2=[gf-gg], see/1=[f-f]]).
case(lambda_shares_declared_variables, "top :- call({Y}/[X]>>same(X, Y), a), see(Y).",
     [see/1=[g-g]]).
case(lambda_may_be_compiled, "top :- N = 1, call([_]>>see(N), a).", [see/1=[a-a]]).
case(library_meta_predicate, "top :- predsort(p, [a], _). p(_, _, _).",
     [p/3=[fgg-fgg], unused/1=[]]).
case(built_in_meta_predicate, "top :- thread_create(see(a), _, []).", [see/1=[g-g]]).
case(format_goal, "top :- format('~w ~@', [_, see(a)]).", [see/1=[g-g], unused/1=[]]).
case(unknown_format, "top :- read(F), read(A), format(F, A).", [unused/1=[a-a]]).

case(findall, "top :- findall(X, one(X), L), see(X, L), findall(Y, two(Y), M), see(M).",
     [see/2=[fg-fg], see/1=[a-a]]).
case(bagof_binds_free_variables, "top :- bagof(X, p(X, Y), L), see(Y, L). p(a, b).",
     [see/2=[gg-gg]]).
case(bagof_quantified, "top :- setof(X, Y^p(X, Y), L), see(Y, L). p(a, b).",
     [see/2=[fg-fg]]).
case(bagof_template_aliased_at_run_time, "top :- same(X, Y), bagof(X, one(Y), _), see(Y).",
     [see/1=[a-a]]).
case(bagof_shares_with_witness, "top :- bagof(X, same(X, Y), L), see(Y, L).",
     [see/2=['aa 12*'-'aa 12*']]).
case(bagof_fails_without_solutions, "top :- bagof(a, never, _).", [top/0=[''-none]]).
case(aggregate_all, "top :- aggregate_all(count, two(X), N), see(X, N).", [see/2=[fg-fg]]).
case(forall, "top :- forall(one(X), see(X)), see(X, _).", [see/1=[g-g], see/2=[ff-ff]]).

case(catch, "top :- catch((one(X), throw(b)), E, see(X, E)).", [see/2=[fa-fa]]).
case(cleanup, "top :- setup_call_cleanup(one(S), true, see(S)), see(S, _).",
     [see/1=[g-g], see/2=[gf-gf]]).
case(cleanup_may_bind_later, "top :- call_cleanup(member(_, [a, b]), one(X)), var(X), !, see(X).",
     [see/1=[a-a]]).
case(freeze, "top :- freeze(X, same(Y, Z)), var(Y), X = a, see(Y, Z).",
     [see/2=['aa 12*'-'aa 12*']]).
case(dif_binds_nothing, "top :- dif(X, Y), see(X, Y).", [see/2=[ff-ff]]).
case(ground_attribute, "top :- put_attr(X, user, 1), get_attr(X, user, _), X = a.
                        attr_unify_hook(_, _).",
     [attr_unify_hook/2=['aa 12*'-'aa 12*']]).

case(dynamic, ":- dynamic d/2. d(a, b). top :- d(X, Y), see(X, Y).",
     [see/2=['aa 12*'-'aa 12*'], unused/1=[]]).
case(private_facts, ":- module(m, []). :- dynamic d/2. top :- assertz(d(a, _)), d(X, Y), see(X, Y).",
     [see/2=[gf-gf]]).
case(exported_facts, ":- module(m, [d/1]). :- dynamic d/1. top :- assertz(d(a)), d(X), see(X).",
     [see/1=[a-a]]).
case(facts_of_a_directive, ":- module(m, []). :- dynamic d/1. :- assertz(d(_)). top :- d(X), see(X).",
     [see/1=[f-f]]).
case(a_directive_delays_nothing_for_the_entries, ":- freeze(X, one(X)). top :- two(X), var(X), see(X).",
     [see/1=[f-f]]).
case(a_directive_records_a_delayed_goal, ":- freeze(X, see(a)), recorda(k, X). top :- recorded(k, a).",
     [see/1=[g-g]]).
case(record, "top :- recorda(k, a), recorded(k, X), see(X).", [see/1=[g-g]]).
case(counter, "top :- C = c(0), nb_setarg(1, C, 1), arg(1, C, N), see(N).", [see/1=[g-g]]).
case(global_variable, "top :- nb_setval(k, 0), nb_getval(k, N), see(N).", [see/1=[g-g]]).
case(asserted_rule, ":- assertz((d(X) :- see(X))). top :- d(a).", [see/1=[g-g], unused/1=[]]).
case(asserted_unknown_clause, ":- dynamic d/0. top :- read(C), assertz(C), d.", [unused/1=[a-a]]).
case(multifile, ":- multifile m/1. m(a). top :- m(X), see(X, a).", [see/2=[ag-ag]]).
case(tabling, ":- table t/1. t(X) :- t(X). t(a). top :- t(X), see(X).", [see/1=[g-g]]).
case(moded_tabling, ":- table t(_, lattice(j/3)). t(a, 1). j(A, B, A-B). top :- t(a, 1).",
     [t/2=[gf-gg, gg-gg], j/3=[ggf-ggg]]).
case(hook, "portray(X) :- see(X). top.", [see/1=[a-a]]).
case(registered_callback, ":- at_halt(see(a)). top.", [see/1=[a-a, g-g]]).

case(unknown_predicate, "top :- mystery(X, Y, a), see(X, Y).",
     [see/2=['aa 12*'-'aa 12*'], unused/1=[]]).
case(unknown_predicate_may_call_what_it_is_given, "top :- mystery(unused).", [unused/1=[a-a]]).
case(own_definition_wins, "top :- append(a, b, X), succ(1, Y), see(X, Y).
                           append(_, _, _). succ(_, _).",
     [see/2=[ff-ff]]).
case(qualified_library_call, ":- use_module(library(lists), []).
                              top :- lists:append([a], [b], X), see(X). append(_, _, _).",
     [see/1=[g-g], append/3=[]]).
case(other_module, ":- module(m, [top/0]). top :- m:one(X), n:p(X). n:p(X) :- see(X).",
     [see/1=[a-a, g-g]]).

outside("top :- T = f(_),\n setarg(1, T, a).", 1, "setarg/3").
outside("top :- p.\np :- nb_getval(k, _).", 2, "global").
outside("top :- G =.. [nb_setarg, 1, f(a), _], G.", 1, "nb_setarg/3").
outside("top :- put_attr(X, k, _), p(X).\np(X) :- get_attr(X, k, _).", 2, "attribute").
outside("top :- G = once(one(a)), setarg(1, G, see(a)), G.", 1, "setarg/3").
outside("top :- b_setval(k, _),\n b_getval(k, _).", 1, "global").
outside("top :- reset(true, _, _).", 1, "continuation").
outside("top :- consult(more).", 1, "consult/1").
outside("top :- empty_nb_set(S), add_nb_set(_, S).", 1, "add_nb_set/2").

:- begin_tests(constructs).

test(outcomes, [ forall(( case(_, Text, Expected), member(Points, [false, true]) )),
                 true(Complete-Widened-Found == true-false-Expected)
               ]) :-
    analysed(Text, [points(Points)], Result),
    Result = result(Complete, Widened, _, _, _),
    findall(Indicator=Outcomes,
            ( member(Indicator=_, Expected), outcomes(Result, Indicator, Outcomes) ),
            Found).

test(leaving_the_model_is_located, forall(outside(Text, Line, Fragment))) :-
    analysed(Text, [], result(Complete, _, _, Warnings, _)),
    assertion(Complete == false),
    assertion(( member(warning(at('text.pl', Line), incomplete, Message), Warnings),
                sub_string(Message, _, _, _, Fragment)
              )).

test(unreachable_code_leaves_it_complete, Complete-Warnings == true-[]) :-
    analysed("top :- never, setarg(1, f(a), b). top.", [], result(Complete, _, _, Warnings, _)).

test(only_the_final_fixpoint_is_reported, Outcomes == [a-a]) :-
    analysed("top :- p(_). p(a). p(f(X, _)) :- p(X), see(X).", [], Result),
    outcomes(Result, see/1, Outcomes).

:- end_tests(constructs).

:- begin_tests(entries).

test(modes, Outcomes == ['gfaa 34*'-'gfaa 34*']) :-
    analyse_text("p(_, _, _, _).", [entry(p, [+, -, ?, ?])], Result),
    outcomes(Result, p/4, Outcomes).

test(a_module_starts_at_exports_and_directives, Found == [[a-a], [g-g], []]) :-
    analyse_text(":- module(m, [p/1]). :- initialization(q(a)). p(_). q(_). r(_).", [], Result),
    findall(Outcomes, ( member(Name, [p, q, r]), outcomes(Result, Name/1, Outcomes) ), Found).

test(given_entries_replace_directives, Outcomes == []) :-
    analysed(":- initialization(see(a)). top.", [], Result),
    outcomes(Result, see/1, Outcomes).

test(unknown_entry, error(existence_error(setshare_entry, top/0))) :-
    analysed("", [], _).

:- end_tests(entries).

:- begin_tests(points).

test(every_goal_is_followed_by_its_state, Clauses =@= Expected) :-
    analysed("top :- ( one(X) -> fail ; wrap(X, Y) ), \\+ see(a).", [points(true)],
             result(_, _, _, _, [predicate(top, 0, [variant(_, _, Clauses)])|_])),
    Start = '$point'([pattern([], [[1], [2]], [1, 2], none, false)]),
    Bound = '$point'([pattern([], [[2]], [2], none, false)]),
    Shared = '$point'([pattern([], [[1, 2]], [1], none, false)]),
    Choice = ( one(X), Bound -> fail, '$point'([bottom]) ; wrap(X, Y), Shared ),
    Expected = [ [X, Y]-( Start,
                          ( Choice, Shared ),
                          \+ ( see(a), Shared ),
                          Shared
                        )
               ].

:- end_tests(points).

:- begin_tests(limits).

rotation("top :- p(a, _, _, _, _, _).
          p(A, B, C, D, E, F) :- p(B, C, D, E, F, A).
          p(A, A, _, _, _, _). p(A, _, A, _, _, _).").

shuffled(Elements, Stride, Shuffled) :-
    length(Elements, Count),
    findall(Place, ( between(1, Count, N), Place is (N*Stride+1) mod Count ), Places),
    maplist(element_at(Elements), Places, Shuffled).

element_at(Elements, Place, Element) :-
    nth0(Place, Elements, Element).

covers(pattern(Cliques, Groups, Free, _, _), pattern(InnerCliques, InnerGroups, InnerFree, _, _)) :-
    subset(Free, InnerFree),
    forall(member(Group, InnerGroups),
           ( memberchk(Group, Groups) ; member(Clique, Cliques), subset(Group, Clique) )),
    forall(member(Inner, InnerCliques), ( member(Clique, Cliques), subset(Inner, Clique) )).

test(widened_results_cover_exact_ones,
     forall(member(Limit, [max_variants(1), max_variants(2), max_updates(0), max_steps(0)]))) :-
    rotation(Text),
    analysed(Text, [], result(true, false, _, _, Exact)),
    analysed(Text, [Limit], result(Complete, Widened, _, _, Loose)),
    assertion(Complete-Widened == true-true),
    memberchk(predicate(p, 6, Variants), Exact),
    memberchk(predicate(p, 6, Covers), Loose),
    assertion(Variants \== []),
    forall(member(variant(Call, Success, _), Variants),
           assertion(( member(variant(WiderCall, WiderSuccess, _), Covers),
                       covers(WiderCall, Call),
                       covers(WiderSuccess, Success)
                     ))).

test(a_hard_predicate_leaves_the_others_exact, Widened-Outcomes == true-[ff-'ff 12']) :-
    length(Arguments, 40),
    Arguments = [A, B, C|_],
    findall(Text,
            ( member(Stride-Goal, [3-true, 7-(A = f(B, C)), 11-(A = C)]),
              shuffled(Arguments, Stride, Shuffled),
              Head =.. [p|Arguments],
              Call =.. [p|Shuffled],
              format(string(Text), "~k.~n~k.~n", [Head, (Head :- Goal, Call)])
            ),
            Texts),
    Start =.. [p|Arguments],
    format(string(Top), "top :- ~k. top :- same(_, _).~n", [Start]),
    atomics_to_string([Top|Texts], Whole),
    analysed(Whole, [], Result),
    arg(2, Result, Widened),
    outcomes(Result, same/2, Outcomes).

test(a_huge_clause_is_outlined, Widened-Outcomes == true-[a-a]) :-
    length(Variables, 5000),
    format(string(Text), "top :- see(a), ~k = _.", [Variables]),
    analysed(Text, [], Result),
    arg(2, Result, Widened),
    outcomes(Result, see/1, Outcomes).

chain(Length, Inferences) :-
    findall(Line,
            ( between(1, Length, N),
              Next is N mod Length+1,
              format(string(Line), "p~d([], _). p~d([X|A], f(X, B)) :- p~d(A, B), p1(A, _).~n",
                     [N, N, Next])
            ),
            Lines),
    atomics_to_string(["top :- p1([a], _).\n"|Lines], Text),
    statistics(inferences, Start),
    analysed(Text, [], result(true, false, _, _, _)),
    statistics(inferences, End),
    Inferences is End-Start.

test(work_grows_linearly_in_one_big_cycle) :-
    chain(200, _),
    chain(200, Small),
    chain(2000, Large),
    assertion(Large =< 11*Small).

:- end_tests(limits).
