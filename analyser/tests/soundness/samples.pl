:- module(soundness_samples,
          [ sample/3,                   % ?Indicator, -Needs, -Call
            never_succeeds/1,           % ?Indicator
            skipped/2                   % ?Indicator, ?Reason
          ]).
:- use_module(library(lists), [member/2]).

/** <module> A first call for each entry of the built-in tables

Only what is listed here is ever called. A sample must be harmless whatever
mutate.pl makes of it. It may call the facts and use the streams of sandbox.pl.
*/

:- style_check(-singleton).
:- discontiguous samples/2.

%!  sample(?Indicator, -Needs:atom, -Call) is nondet.
%
%   Call is as in mutate.pl. Needs is `nothing`, `streams`, or `unchanged` if
%   the call must not be mutated. `Before -> Goal` below runs Before first.

sample(Name/Arity, Needs, call(Before, Goal)) :-
    samples(Group, Samples),
    member(Sample, Samples),
    (   Sample = (First -> Goal)
    ->  Before = [First]
    ;   Before-Goal = []-Sample
    ),
    functor(Goal, Name, Arity),
    (   Group == raises
    ->  Needs = nothing
    ;   Needs = Group
    ).

%!  never_succeeds(?Indicator) is nondet.
%
%   The predicate is called all the same, and must have no exit.

never_succeeds(Name/Arity) :-
    samples(raises, Goals),
    member(Goal, Goals),
    functor(Goal, Name, Arity).

%!  skipped(?Indicator, ?Reason:string) is nondet.

skipped(halt/0, "ends the process").
skipped(halt/1, "ends the process").
skipped(abort/0, "ends the test").
skipped(break/0, "starts a top level").
skipped(prolog/0, "starts a top level").
skipped(main/0, "installs a signal handler, and may halt").
skipped(predicate_options/3, "only a directive; raises an error when called").
skipped(compile_aux_clauses/1, "works only while a file is being loaded").
skipped(prolog_frame_attribute/3, "needs a live frame; see programs/models.cases").
skipped(get_single_char/1, "reads the terminal").

samples(raises,
  [ fail, false, throw(X), instantiation_error(X), uninstantiation_error(X), type_error(a, X),
    domain_error(a, X), existence_error(a, X), existence_error(a, X, Y),
    permission_error(a, b, X), representation_error(X), resource_error(X), syntax_error(X)
  ]).

% Unification, comparison and type tests
samples(nothing,
  [ true, !, repeat, f(X, Y) = f(Y, Z), unify_with_occurs_check(f(X, Y), f(Y, Z)),
    f(X, Y) == f(X, Y), f(X, a) \= f(Y, b), X \== Y, X @< f(Y), X @=< f(Y), f(X) @> Y,
    f(X) @>= Y, subsumes_term(f(X, Y), f(Z, Z)), compare(O, X, Y), var(X), nonvar(f(X)),
    compound(f(X)), callable(f(X)), atom(a), number(1), atomic(a), integer(1), float(1.5),
    ground(f(a)), acyclic_term(f(X)), is_list([X]), is_dict(T{a:X}), is_stream(user_input),
    string("s"), rational(1r3), blob(a, T), (X = f(X, Y) -> cyclic_term(X)), same_term(X, X),
    (freeze(X, true) -> attvar(X)), f(X) =@= f(Y), f(X, X) \=@= f(X, Y), ?=(f(X), f(X)),
    is_most_general_term(f(X, Y))
  ]).

% Terms
samples(nothing,
  [ sort([X, Y, X], L), keysort([X-Y, a-Z], L), functor(f(X), N, A), functor(T, f, 2),
    arg(N, f(X, Y), Z), f(X, Y) =.. L, T =.. [f, X, X], copy_term(f(X, X, Y), Z),
    term_variables(f(X, Y), L), length([X|T], N), functor(T, f, 2, K), functor(f(X), N, A, K),
    compound_name_arity(T, f, 2), compound_name_arity(f(X), N, A),
    compound_name_arguments(T, f, [X, Y]), compound_name_arguments(f(X, Y), N, L),
    term_variables(f(X, Y), L, T), nonground(f(X, Y), Z), duplicate_term(f(X, X), Y),
    copy_term_nat(f(X, X), Y), strip_module(a:f(X), M, P), strip_module(X:Y, M, P),
    msort([X, Y, X], L), sort(1, @<, [f(a, X), f(a, Y)], L), sort(0, @>=, [X, Y], L),
    memberchk(f(X), [Y|T]),
    copy_term(f(X, X), Y, L), (freeze(X, f(Y)) -> copy_term(X-Y, Z, L)),
    numbervars(f(X, Y), 0, N), variant_sha1(f(X), H), variant_hash(f(X), H), term_hash(f(a), H),
    term_hash(f(X), H), var_number('$VAR'(1), N), var_number('$VAR'(X), N)
  ]).

% Numbers and text
samples(nothing,
  [ X is 1+1, 1 =:= 1, 1 =\= 2, 1 < 2, 1 =< 2, 2 > 1, 2 >= 1, between(1, 2, X), succ(X, 2),
    plus(1, X, 2), divmod(3, 2, X, Y), rational(1r3, X, Y), atom_length(a, N),
    atom_concat(X, Y, ab), sub_atom(ab, B, L, A, S), char_code(a, X), atom_chars(a, L),
    atom_codes(a, L), number_chars(1, L), number_codes(1, L), atom_number('1', N),
    atom_string(a, S), number_string(N, "1"), atomic_concat(a, b, X),
    atomic_list_concat([a, b], X), atomic_list_concat(L, b, aba), atomic_list_concat([a, b], c, X),
    atomics_to_string([a, b], S), atom_to_term('f(A, A, B)', T, L), term_to_atom(f(X, X), A),
    term_to_atom(T, 'f(A, A)'), term_string(f(X, X), S), term_string(T, "f(A, A)"), name(a, L),
    char_type(a, T), char_type(C, to_lower(a)), char_type(a, upper(U)), code_type(0'a, T),
    code_type(0'1, digit(W)), upcase_atom(a, X), downcase_atom(a, X),
    split_string("a b", " ", "", L), string_chars("s", L), string_code(1, "s", C),
    string_codes("s", L), string_concat(X, Y, "s"), string_length("s", N), string_lower("s", S),
    string_upper("s", S), sub_string("s", B, L, A, S), sub_atom_icasechk(ab, S, a),
    text_to_string(a, S), wildcard_match(a, a)
  ]).

% The database, flags and declarations
samples(nothing,
  [ clause(f(X, Y), B), (assertz(kept(Z, Z)) -> retract(kept(X, Y))), asserta(kept(X)),
    assertz(kept(X)), assert(kept(X)), assert(kept(X), R), asserta(kept(X), R), assertz(kept(X), R),
    retractall(kept(X)), abolish(gone/1), abolish(gone, 1), current_predicate(same/N),
    current_predicate(M:same/N), current_predicate(same, H), (assertz(kept(a), R) -> erase(R)),
    clause(f(X, Y), B, R), recorda(k, f(X)), recorda(k, f(X), R), recordz(k, f(X)),
    recordz(k, f(X), R), (recorda(f(a), f(Z, Z)) -> recorded(f(K), X)),
    (recorda(f(a), f(Z, Z)) -> recorded(f(K), X, R)), (recorda(k, f(Z, Z), R) -> instance(R, X)),
    flag(f(X), O, O+1), get_flag(f(X), V), set_flag(f(X), 1), predicate_property(same(X, Y), P),
    predicate_property(forall(X, Y), meta_predicate(M)), source_file(lists:append(X, Y), F),
    abolish_all_tables, abolish_table_subgoals(f(X)), nb_setval(k, f(X)), b_setval(k, f(X)),
    nb_linkval(k, f(X)), (nb_setval(k, f(a)) -> nb_getval(k, X)),
    (b_setval(k, f(a)) -> b_getval(k, X)), (nb_setval(k, f(a)) -> nb_current(k, X)),
    setarg(1, f(a), b), nb_setarg(1, f(a), b),
    undefined, char_conversion(a, a), current_op(P, T, mod),
    current_char_conversion(a, X), set_prolog_flag(a_flag, a), current_prolog_flag(bounded, V),
    current_prolog_flag(F, V), create_prolog_flag(a_term, f(a), [type(term)]),
    dynamic(d/1), discontiguous(d/1), multifile(m/1), public(d/1), table(t/1),
    meta_predicate(p(0)), module_transparent(p/1), thread_local(l/1), volatile(v/1), det(v/1),
    non_terminal(n/2), noprofile(v/1), export(same/2), (assertz(c(a)) -> compile_predicates([c/1])),
    require([]), '$hide'(v/1), '$iso'(v/1), '$clausable'(v/1)
  ]).

% Streams and files
samples(streams,
  [ open(text, read, S), open(text, read, S, [type(text)]), close(in), close(in, [force(true)]),
    set_input(in), set_output(out), flush_output, flush_output(out),
    (stream_property(In, alias(bytes_in)), stream_property(In, position(P)) ->
        set_stream_position(bytes_in, P)),
    (read_string(in, N, Y) -> at_end_of_stream), (read_string(in, N, Y) -> at_end_of_stream(in)),
    current_input(S), current_output(S), stream_property(S, alias(in)), stream_property(S, P),
    get_char(C), get_code(C), (set_input(bytes_in) -> get_byte(C)), peek_char(C), peek_code(C),
    (set_input(bytes_in) -> peek_byte(C)), get_char(in, C), get_code(in, C), get_byte(bytes_in, C),
    peek_char(in, C), peek_code(in, C), peek_byte(bytes_in, C), put_char(a), put_code(1),
    (set_output(bytes_out) -> put_byte(1)), nl, nl(out), put_char(out, a), put_code(out, 1),
    put_byte(bytes_out, 1), read(T), read(in, T), read_term(T, [variables(L)]),
    read_term(in, T, [variable_names(L)]), write(f(X)), writeq(f(X)), write_canonical(f(X)),
    write_term(f(X), [variable_names(['X' = X])]), write(out, f(X)), writeq(out, f(X)),
    write_canonical(out, f(X)), write_term(out, f(X), [cycles(true), quoted(true)]),
    print(f(X)), print(out, f(X)), writeln(f(X)), writeln(out, f(X)), tab(1), tab(out, 1), put(1),
    put(out, 1), get(C), get(in, C), get0(C), get0(in, C), skip(1), skip(in, 1), see(text),
    seeing(S), (see(text) -> seen), tell(written), telling(S), (tell(written) -> told), ttyflush,
    read_string(in, N, S),
    read_string(in, ".", "", C, S), peek_string(in, 1, S), open_string("s", S), open_null_stream(S),
    set_stream(in, eof_action(eof_code)), seek(bytes_in, 1, bof, N), line_count(in, N),
    line_position(in, N), character_count(in, N), byte_count(bytes_in, N),
    copy_stream_data(in, out), copy_stream_data(in, out, 1), read_line_to_string(in, S),
    read_file_to_codes(text, L, []), read_file_to_string(text, S, []), read_stream_to_codes(in, L),
    read_line_to_codes(in, L), portray_clause(f(X, X)), portray_clause(out, f(X, X)),
    absolute_file_name(text, F), absolute_file_name(library(lists), F), access_file(text, read),
    exists_file(text), exists_directory('.'), delete_file(text), rename_file(text, renamed),
    make_directory(made), directory_files('.', L), expand_file_name(text, L), file_base_name(a, B),
    file_directory_name(a, D), file_name_extension(B, E, 'a.b'), is_absolute_file_name('/'),
    same_file(text, text), size_file(text, N), time_file(text, T), tmp_file(a, F),
    (open(text, read, S), read(S, T) -> source_location(F, L)),
    prolog_to_os_filename(a, F), directory_file_path(a, b, F),
    format("s"), format("~w~@", [X, same(X, Y)]), format("~p~W", [X, Y, [max_depth(2)]]),
    format(out, "~w~@", [X, same(X, Y)]), format(atom(A), "~w", [X]),
    format(codes(C, T), "~w", [X]),
    with_output_to(string(S), same(X, Y)), with_output_to(codes(C, T), write(X)),
    ansi_format([], "~w~@", [X, X = Y]), print_message(silent, f(X)),
    print_message_lines(out, a, ['~w'-[X]]),
    debug(f(X), "~w", [Y]), (debug(on(a)) -> debug(on(X), "~w~@", [Y, same(Y, Z)]))
  ]).

% The system
samples(nothing,
  [ getenv('PATH', V), get_time(T), statistics(runtime, V), garbage_collect, garbage_collect_atoms,
    thread_self(T), mutex_lock(m), (mutex_lock(m) -> mutex_unlock(m)), context_module(M),
    current_module(user), gensym(a, X), random(X), random_between(1, 2, X)
  ]).
% Mutations would wait, change the test itself, or crash or hang SWI-Prolog 9.0.4.
samples(unchanged,
  [ sleep(0), setenv('SETSHARE_SAMPLE', a), set_random(seed(1)), put_attrs(X, att(a, Y, [])),
    put_attrs(X, []), op(200, xfy, an_operator), call_with_time_limit(60, same(X, Y)),
    assertion(same(X, Y)), initialization(same(X, Y)),
    initialization(same(X, Y), now), initialization(f(X, a), now)
  ]).

% Dicts and options. A list may stand for a dict.
samples(nothing,
  [ is_dict(T{a:X}, U), get_dict(K, T{a:X, b:Y}, V),
    put_dict(a, T{a:X, b:Y}, V, D), put_dict(c, T{a:X}, V, D),
    put_dict(a, [b-1], 1, D), put_dict([a-X], T{a:Y, b:Z}, D), put_dict(U{c:X}, T{a:Y}, D),
    put_dict([a-1], [b-1], D), del_dict(K, T{a:X, b:Y}, V, D), del_dict(a, [a-1, b-1], V, D),
    dict_create(D, T, [a-X, b = Y, f(X)]), dict_pairs(D, T, [a-X, b-Y]), dict_pairs(T{a:X, b:Y}, U, L),
    dict_pairs([a-X], T, L), U{a:X} :< T{a:Y, b:Z}, U{a:X, b:Z} :< [a-f(Y), b-Y], [a-X] :< T{a:Y},
    U{a:X} >:< T{a:Y, b:Z}, select_dict(U{a:X}, T{a:Y, b:Z}, D), b_set_dict(a, t{a:1}, 2),
    nb_set_dict(a, t{a:1}, 2), merge_options([f(X), a = Z], [f(Y), g(Z)], L),
    merge_options(t{a:X}, [f(Y)], L), merge_options([f(a)], t{a:1}, L), merge_options(t{a:1}, t{b:1}, L),
    merge_options([], [f = Y], L), select_option(f(X), [g(Z), f(Y)], L), select_option(f(X), T{f:Y}, L),
    select_option(f(X), [g(Y)], L, Z), dict_options(T{a:X}, L), dict_options(D, [f(X)]),
    option(f(X), T{f:Y}, Z)
  ]).
samples(nothing, [Goal]) :-
    member(Dict, [T{a:X, b:U{k:Y}}, t{a:1, b:t{k:1}}, [a-X]]),
    member(Function, [a, K, get(a), get(b/K), get(K, Z), get(k, Z), put(a, Z), put(f/g, 1), put([k-Z])]),
    compound_name_arguments(Goal, '.', [Dict, Function, V]).

% More terms, text and the system
samples(nothing,
  [ term_singletons(f(X, X, Y), L), unifiable(f(X, Y), f(Y, g(Z)), L), numbervars(f(X, Y)),
    numbervars(f(X, X, Y), 0, N, [singletons(true)]), '$skip_list'(N, [X, Y|T], L),
    '$skip_list'(N, [X|f(a)], L), '$seek_list'(2, [X, Y], N, L), '$seek_list'(0, [f(X), Y], N, L),
    '$is_char'(a), '$is_char_code'(1), '$is_char_list'([a], N), '$is_code_list'([1], N),
    '$btree_find_node'(b, t(a, X, >, t, t(b, f(Y), <, t, t)), 0x010405, Z, O),
    nth_integer_root_and_remainder(2, 5, X, Y), atomics_to_string([a, b], "s", S),
    atomics_to_string(L, "s", "asb"), absolute_file_name([], F, [access(X)]),
    read_term_from_atom('f(A, A, B)', T, [variable_names(L)]), string_bytes("s", L, utf8),
    string_bytes(S, [97], utf8), get_string_code(1, "s", C), text_concat(a, b, X),
    text_concat(X, [b], [a, b]), text_concat("a", X, "ab"),
    normalize_space(atom(A), ' a'), normalize_space(codes(L, T), ' a'), format_time(atom(A), '%Y', 0),
    stamp_date_time(0, D, 0), stamp_date_time(0, D, Z), module_property(lists, P),
    source_file(F), source_file_property(F, P), prolog_current_frame(F), prolog_current_choice(C),
    prolog_load_context(module, M), prolog_load_context(dialect, D), thread_property(main, P),
    mutex_create(M), (clause(f(X), B, R) -> clause_property(R, P)),
    nb_delete(k), trie_new(T), (trie_new(T) -> trie_destroy(T)), (trie_new(T) -> trie_insert(T, f(X))),
    (trie_new(T) -> trie_insert(T, f(X), f(Y))), (trie_new(T) -> trie_update(T, f(X), f(Y))),
    (trie_new(T), trie_insert(T, f(Z), f(Y, Y)) -> trie_lookup(T, f(X), V)),
    (trie_new(T), trie_insert(T, f(Z, Z)) -> trie_gen(T, X)),
    (trie_new(T), trie_insert(T, f(Z, Z), f(Y, Y)) -> trie_gen(T, X, V)),
    abolish_private_tables, abolish_module_tables(a),
    (table(seen/1), assertz(seen(a)), seen(Z) -> current_table(seen(X), T)),
    is_of_type(list(atom), [a]), is_of_type(list(var), [X]), is_of_type(pair, X-Y),
    is_of_type(between(0, 2), 1), is_of_type(oneof([X]), a), is_of_type(list_or_partial_list, [X|Y]),
    is_of_type(acyclic, X), is_of_type(any, X), is_of_type(text, [a]), is_of_type(chars, [a]),
    is_of_type(codes, [97]), is_of_type(dict, T{a:X}), (empty_assoc(A) -> is_of_type(assoc, A)),
    (X = f(X, Y) -> is_of_type(cyclic, X)), is_of_type(stream, user_input),
    uri_encoded(path, 'a b', X), uri_is_global('a:b'), uri_is_global('ab://b'), uri_normalized('A/../b', X),
    uri_resolve(a, b, X), quasi_quotation_syntax(same)
  ]).
samples(streams,
  [ (fill_buffer(in) -> read_pending_codes(in, L, T)), fill_buffer(in), stream_pair(P, in, out),
    stream_pair(in, X, Y), (stream_property(In, alias(in)), stream_property(In, position(P)) ->
        stream_position_data(F, P, V)),
    read_stream_to_codes(in, L, T), read_file_to_codes(text, L, [tail(T)]),
    (make_directory(gone) -> delete_directory(gone)), exists_source(text), exists_source(text, F),
    absolute_file_name(text, F, [access(read)]), absolute_file_name(text, [access(read)], F),
    directory_file_path(f(X), '/', F), directory_file_path(D, F, 'a/b'), read_line_to_codes(in, L, T)
  ]).
samples(unchanged,
  [ write_length(f(X), N, []), working_directory(D, D),
    message_queue_create(Q), message_queue_create(Q, [max_size(1)]),
    (message_queue_create(Q) -> message_queue_destroy(Q)),
    (message_queue_create(Q) -> message_queue_property(Q, P)),
    (message_queue_create(Q) -> thread_send_message(Q, f(X))),
    (message_queue_create(Q) -> thread_send_message(Q, f(X), [timeout(1)])),
    (message_queue_create(Q), thread_send_message(Q, f(Z, Z)) -> thread_get_message(Q, f(X, Y))),
    (message_queue_create(Q), thread_send_message(Q, f(Z, Z)) -> thread_get_message(Q, X, [])),
    (message_queue_create(Q), thread_send_message(Q, f(Z, Z)) -> thread_peek_message(Q, f(X, Y))),
    (thread_send_message(main, f(Z, Z)) -> thread_get_message(f(X, Y))),
    (thread_send_message(main, g(Z, Z)) -> thread_peek_message(g(X, Y))),
    thread_create(same(X, Y), T), thread_create(same(X, Y), T, [detached(true)]),
    (thread_create(true, T) -> thread_join(T)),
    (thread_create(thread_exit(f(Z, Z)), T) -> thread_join(T, S))
  ]).

% Lists, pairs, sets and trees
samples(nothing,
  [ max_member(X, [f(Y), Z]), min_member(X, [f(Y), Z]), predsort(f_order, [X, f(Y), X], L),
    sumlist([1], N), nextto(X, Y, [f(Z), Z]), pairs_keys_values(P, K, [X]), sum_list([1], N),
    transpose_pairs([X-Y, Z-a], L), map_list_to_pairs(same, [X, Y], L), proper_length([X], N),
    ord_subset([X], [X, f(Y)]), ord_union([[X], [f(Y)]], L), gen_assoc(K, t(f(Y), X, <, t, t), V),
    del_assoc(a, t(a, X, <, t, t), V, A), get_assoc(b, t(a, X, >, t, t(b, f(Y), <, t, t)), V),
    map_assoc(same, t(a, X, <, t, t), A), list_to_rbtree([a-X, b-Y], T),
    (list_to_rbtree([a-f(X), b-g(Y)], T) -> rb_lookup(b, V, T)), (rb_new(T) -> rb_insert(T, f(X), Y, U)),
    list_to_heap([1-X, 2-Y], H), vertices_edges_to_ugraph([X], [f(Y)-Z], G), subsumes_chk(f(X), f(Y)),
    term_factorized(f(g(X), g(X)), T, L), mapargs(same, f(X, Y), T), mapsubterms(f, g(f(X), Y), T),
    occurrences_of_term(f(X), g(f(Y)), N), varnumbers(f('$VAR'(0), '$VAR'(0)), T),
    comma_list((f(X), Y), L), comma_list(T, [f(X), Y]), concat_atom([a, b], X), pi_head(f/2, H),
    random_member(X, [f(Y), Z]), random_permutation([X, f(Y)], L), foreach(f(X, Y), same(Z, Z)),
    aggregate(count, f(X, Y), N), aggregate(bag(X), f(X, Y), L), aggregate(max(1, X), f(X, Y), M),
    order_by([asc(X)], f(X, Y)), group_by(X, Y, f(X, Y), L), partition(f_order(a), [X, a, f(Y)], L, M, Z),
    setup_and_call_cleanup(same(X, T), f(X, Y), same(Y, Z)), with_output_to_chars(same(X, Y), L),
    format_to_codes("~w", [X], L), aggregate_all(max(X), member(X, []), 0),
    aggregate_all(min(X), same(X, 1), M), aggregate_all(max(X, Y), same(X-Y-Z, 1-T-T), Z)
  ]).
samples(nothing,
  [ member(f(X), [Y|T]), append([X|T], Y, Z), append(X, Y, [Z, Z]), append([[X], Y], L),
    select(X, [Y, Z], L), select(X, L, [Y]), selectchk(f(X), [Y, Z], L), reverse([X, Y|T], L),
    permutation([X, Y], L), permutation(L, [X, Y]), flatten([X, [Y|T]], L),
    list_to_set([X, Y, X], L), last([X, Y|T], Z), nth0(I, [X, Y], Z), nth1(I, [X, Y], Z),
    nth0(1, L, X), nth1(2, L, X), nth0(I, [X, Y], Z, L), nth1(I, [X, Y], Z, L), nth0(1, L, X, R),
    nth1(2, L, X, R), delete([f(X), a|T], a, L), subtract([f(X), a], [f(Y)], L),
    intersection([f(X), a], [f(Y)], L), union([f(X), a], [f(Y)], L), subset([X, f(Y)], [Z|T]),
    same_length([X, Y], L), max_list([1, 2], X), max_list([X], Y), min_list([1, 2], X),
    min_list([X], Y), sum_list([1, 2], X), numlist(1, 2, L), is_set([X, Y]),
    pairs_keys_values([X-Y, Z], K, V), pairs_keys_values(P, [X, Y], [Z, Z]),
    group_pairs_by_key([X-Y, X-Z], G), pairs_keys([X-Y, Z], K), pairs_keys(P, [X, X]),
    pairs_values([X-Y, Z], V), pairs_values(P, [X, X]), list_to_ord_set([X, Y, X], S),
    ord_memberchk(f(X), [Y, f(X)]), ord_union([X, f(Y)], [f(Z)], S), ord_add_element([f(X)], Y, S),
    ord_del_element([X, f(Y)], X, S), ord_subtract([X, f(Y)], [X], S),
    ord_intersection([X, f(Y)], [X], S), ord_intersection([X], [f(Y)], []),
    get_assoc(f(K), t(f(K), X, <, t, t), V), put_assoc(f(K), t(a, X, <, t, t), V, A),
    put_assoc(K, t(K, X, <, t, t), V, A), list_to_assoc([a-X, f(Y)-Z], A),
    assoc_to_list(t(K, X, <, t, t), L), assoc_to_keys(t(K, X, <, t, t), L),
    assoc_to_values(t(K, X, <, t, t), L), empty_assoc(A), option(f(X), [a, f(Y)]),
    option(f(X), [f = Y]), option(f(X), T{f:Y}), option(f(X), [f(Y)], Z), option(f(X), [a], Z),
    sub_term(X, f(Y, Z)), must_be(list, [X]), must_be(var, X), must_be(atom, a),
    must_be(nonvar, f(X)), must_be(callable, f(X)), must_be(boolean, true), must_be(ground, a),
    must_be(list(any), [X]), must_be(oneof([f(X)]), f(Y))
  ]).

% Predicates that call goals
samples(nothing,
  [ $, $(same(X, Y)), once(same(X, Y)), ignore(same(X, Y)), not(same(f(X), a)),
    (dynamic(t/1), table(t/1) -> tnot(t(a))), not_exists(same(f(X), a)), tabled_call(same(X, Y)),
    forall(same(X, Y), f(X)), apply(same(X), [Y]), phrase(same, X), phrase([X], Y),
    phrase((same(X), [Y]), Z, T), call_dcg(same(X), Y, Z), notrace(same(X, Y)),
    sig_atomic(same(X, Y)), @(X = Y, user),
    snapshot(same(X, Y)), transaction(same(X, Y)),
    transaction(X = Y, []), with_mutex(m, same(X, Y)), call_with_depth_limit(same(X, Y), 9, R),
    call_with_inference_limit(same(X, Y), 99, R), time(same(X, Y)), limit(1, same(X, Y)),
    offset(1, f(X, Y)), distinct(same(X, Y)), distinct(X, f(X, Y)), call_nth(f(X, Y), N),
    catch(throw(f(X, X)), f(Y, Z), same(X, T)), catch(same(X, Y), Z, true),
    catch_with_backtrace(throw(f(X, X)), f(Y, Z), same(X, T)), call_cleanup(f(X, Y), same(Y, Z)),
    call_cleanup(f(X, Y), C, same(Y, Z)), setup_call_cleanup(same(X, T), f(X, Y), same(Y, Z)),
    setup_call_catcher_cleanup(same(X, T), f(X, Y), C, same(Y, Z)), findall(X-Y, f(X, Y), L),
    findall(X-Y, f(X, Y), L, T), findnsols(1, X-Y, f(X, Y), L), findnsols(1, X-Y, f(X, Y), L, T),
    bagof(X, f(X, Y), L), bagof(X, Y^same(X, Y, Z), L), setof(X, f(X, Y), L),
    setof(X, Y^same(X-Y, a-a), L), aggregate_all(count, f(X, Y), N),
    aggregate_all(bag(X), f(X, Y), L), aggregate_all(max(X), f(X, Y), M),
    aggregate_all(min(1, X), f(X, Y), M), aggregate_all(max(X, Y), fail, M),
    aggregate_all(sum(1), f(X), N), aggregate_all(set(X), Y, f(X, Y), L),
    aggregate_all(max(X), Y, f(X, Y), L), maplist(same(X), [Y, Z]), maplist(f, [X, Y], L),
    maplist(same, [X], L, M), maplist(same, [X], L, [Y], M), foldl(same, [X], Y, Z),
    foldl(same, [X], L, Y, Z), foldl(same, [X], L, M, Y, Z), include(f, [X, a], L),
    exclude(f, [X, a, f(Y)], L), partition(f, [X, a, f(Y)], L, M), convlist(f, [X, Y], L)
  ]).

% Coroutines and attributes
samples(nothing,
  [ freeze(X, same(X, Y)), freeze(a, same(X, Y)), when(?=(X, Y), same(Y, Z)),
    when(nonvar(a), same(X, Y)), dif(f(X), f(Y)), put_attr(X, a, f(Y)),
    del_attr(X, a), del_attrs(X),
    (put_attr(X, a, f(a)) -> get_attr(X, a, Y)), (put_attr(X, a, f(a)) -> get_attrs(X, Y)),
    frozen(X, G), term_attvars(f(X), L), call_residue_vars(same(X, Y), L)
  ]).
