:- module(models_tests, []).
:- use_module(library(plunit)).
:- use_module(library(lists)).
:- use_module(support/analysis).

% What the models must prove. That they are true is shown in soundness/builtins.plt.

% proves(Body, Outcome): after Body, with G and H ground, see/1 gets X as Outcome says.
proves("term_to_atom(X, _)", f).
proves("term_string(G, X)", g).
proves("max_member(X, G)", g).
proves("sort(1, @>=, G, X)", g).
proves("sort(0, @>=, [X], G)", g).
proves("predsort(compare, G, X)", g).
proves("get_dict(_, G, X)", g).
proves("dict_pairs(G, _, X)", g).
proves("dict_pairs(X, t, G)", g).
proves("del_dict(a, G, X, _)", g).
proves("_{a: X} :< G", g).
proves("X = G.a", g).
proves("X = G.get(a, H)", g).
proves("X = G.put(a, H)", g).
proves("X = G.put(H)", g).
proves("merge_options(G, H, X)", g).
proves("option(a(X), G)", g).
proves("option(a(X), G, H)", g).
proves("select_option(a(X), G, _)", g).
proves("select_option(a(X), G, _, H)", g).
proves("get_assoc(H, G, X)", g).
proves("put_assoc(H, G, H, X)", g).
proves("nth1(_, G, X)", g).
proves("list_to_set(G, X)", g).
proves("aggregate_all(max(Y), member(Y, G), X)", g).
proves("aggregate_all(count, member(_, G), X)", g).
proves("format(codes(X, []), '~w', [_])", g).
proves("debug(topic, '~w', [X])", f).
proves("absolute_file_name(G, X, [access(read)])", g).
proves("directory_file_path(G, H, X)", g).
proves("read_file_to_codes(G, X, H)", g).
proves("random_between(1, 9, X)", g).
proves("( X = G ; true ), must_be(list(atom), X)", g).
proves("( X = G ; true ), is_of_type(between(1, 9), X)", g).
proves("must_be(list_or_partial_list, X)", f).
proves("prolog_load_context(directory, X)", g).
proves("thread_create(see(G), X, [])", g).
proves("thread_send_message(G, job(H)), thread_get_message(job(X))", g).
proves("phrase([a|X], G)", g).

% No goal is unknown here, so nothing else is called.
knows("Y = see, write(user_error, Y), upcase_atom(Y, _), call(Y, G)").
knows("sort(0, @>=, [see(G)], [Y]), Y").
knows("list_to_assoc([a-see(G)], T), get_assoc(a, T, Y), Y").
knows("nth1(_, [see(G)], Y), Y").
knows("thread_send_message(G, job(see(H))), thread_get_message(job(Y)), Y").
knows("argv_options(G, _, _), setting(H, _), listing(H), see(G)").
knows("thread_create(see(G), _, H)").

analysed(Body, Result) :-
    format(string(Text), "top(G, H) :- ~w.~nsee(_).~nidle(_).~n", [Body]),
    analyse_text(Text, [entry(top, [+, +]), project(true)], Result).

:- begin_tests(models).

test(precision, [forall(proves(Goals, Letter)), true(Complete-Found == true-[Letter-Letter])]) :-
    string_concat(Goals, ", see(X)", Body),
    analysed(Body, Result),
    arg(1, Result, Complete),
    outcomes(Result, see/1, Found).

test(names_flow, [forall(knows(Body)), true(Complete-Seen-Idle == true-[g-g]-[])]) :-
    analysed(Body, Result),
    arg(1, Result, Complete),
    outcomes(Result, see/1, Seen),
    outcomes(Result, idle/1, Idle).

:- end_tests(models).
