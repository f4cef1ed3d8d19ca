:- module(setshare_builtins,
          [ builtin/3,                  % ?Goal, ?Module, ?Effects
            is_standard/2               % +Name, +Arity
          ]).
:- use_module(library(setshare), [setshare_builtin/3]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).

/** <module> The effects of SWI-Prolog's first-order built-ins and libraries

What the kernel's ISO table lacks. A predicate that is in no table gets the
worst case, so an entry only ever adds precision.
*/

%!  is_standard(+Name, +Arity) is semidet.
%
%   The engine knows this built-in.

is_standard(Name, Arity) :-
    (   memberchk(Name/Arity, [ once/1, (^)/2, forall/2, catch/3, findall/3, findall/4,
                                bagof/3, setof/3, phrase/2, phrase/3
                              ])
    ->  true
    ;   atom(Name),
        setshare_builtin(Name, Arity, _)
    ->  true
    ).

%!  builtin(?Goal, ?Module:atom, ?Effects:list) is nondet.
%
%   Effects, steps as in steps.pl, cover every exit of Module:Goal. The
%   arguments of Goal are distinct variables.
%
%   Most entries are written with a letter for each argument: `i` must be ground
%   already, `g` is ground on exit, `n` is a number on exit, `f` is unified with a
%   new term, and `_` is left as it is. Only `g` and `f` make names unknown.

:- discontiguous builtin/3.

term_expansion(modes(Module, Specs), Entries) :-
    findall(builtin(Goal, Module, Effects),
            ( member(Spec, Specs), spec_effects(Spec, Goal, Effects) ),
            Entries).

spec_effects(Spec, Goal, Effects) :-
    Spec =.. [Name|Letters],
    pairs_keys_values(Pairs, Letters, Arguments),
    Goal =.. [Name|Arguments],
    convlist(effect(Pairs), [i, f, g, n], Effects).

effect(Pairs, Letter, Effect) :-
    convlist(marked(Letter), Pairs, Terms),
    Terms \== [],
    letter(Letter, Terms, Effect).

marked(Letter, Mark-Term, Term) :-
    Mark == Letter.

letter(i, Terms, is_ground(Terms)).
letter(f, Terms, fresh(Terms)).
letter(g, Terms, ground(Terms)).
letter(n, Terms, quietly([ground(Terms)])).

% Type tests and comparison
builtin(is_list(A), system, [is_nonvar(A)]).
builtin(is_dict(A), system, [is_nonvar(A)]).
builtin(is_stream(A), system, [is_ground(A)]).
builtin(string(A), system, [is_ground(A)]).
builtin(rational(A), system, [is_ground(A)]).
builtin(blob(A, B), system, [is_ground(A), ground(B)]).
builtin(cyclic_term(A), system, [is_nonvar(A)]).
builtin(same_term(A, B), system, [identical(A, B)]).
builtin(abort, system, [fail]).
modes(system, [attvar(_), _ =@= _, _ \=@= _, ?=(_, _), is_most_general_term(_)]).

% Terms
builtin(length(L, N), system, [quietly([instantiate_linear(L), ground(N)])]).
builtin(functor(T, N, A, K), system, [system(functor(T, N, A)), ground(K)]).
builtin(compound_name_arity(T, N, A), system, [system(functor(T, N, A))]).
builtin(compound_name_arguments(T, N, As), system, [system(T =.. [N|As])]).
builtin(term_variables(T, Vs, Tail), system, [same_vars(T-Tail, Vs)]).
builtin(term_singletons(T, Vs), system, [part(T, Vs)]).
builtin(nonground(T, V), system, [part(T, V)]).
builtin(unifiable(A, B, Equations), system, [subterm(A-B, Equations)]).
builtin(duplicate_term(A, B), system, [copy(A, B)]).
builtin(copy_term_nat(A, B), system, [copy(A, B)]).
builtin(numbervars(T, _, End, _), system, [instantiate_linear(T), quietly([ground(End)])]).
builtin(msort(A, B), system, [system(sort(A, B))]).
builtin(memberchk(X, L), system, [quietly([instantiate_linear(L), part(L, X)]), members(L, X)]).
builtin('$skip_list'(N, L, Tail), system,
        [quietly([ground(N), part(L, Tail)]), flow(Any, L), flow(Any, Tail), members(Any, _)]).
builtin('$seek_list'(_, L, N, Tail), system, Effects) :-
    builtin('$skip_list'(N, L, Tail), system, Effects).
modes(system, [ copy_term(_, f, f), numbervars(g), numbervars(g, i, n), variant_sha1(_, g),
                variant_hash(_, g), term_hash(_, f), var_number(_, f), '$is_char'(i),
                '$is_char_code'(i), '$is_char_list'(i, n), '$is_code_list'(i, n)
              ]).

% Numbers
modes(system, [ between(i, i, n), succ(n, n), plus(n, n, n), divmod(i, i, n, n),
                nth_integer_root_and_remainder(i, i, n, n), rational(i, n, n), set_random(_)
              ]).

% Text
modes(system, [ atom_number(g, n), atom_string(g, g), number_string(n, g),
                atomic_concat(i, i, g), atomic_list_concat(i, g),
                atomic_list_concat(g, i, g), atomics_to_string(i, g), atomics_to_string(g, i, g),
                atom_to_term(i, f, f), read_term_from_atom(i, f, f),
                name(g, g), char_type(g, g), code_type(g, g), upcase_atom(i, g),
                downcase_atom(i, g), split_string(i, i, i, g), string_bytes(g, g, i),
                string_chars(g, g), string_code(n, i, n), get_string_code(i, i, n),
                string_codes(g, g), string_concat(g, g, g), string_length(i, n),
                string_lower(i, g), string_upper(i, g), sub_atom_icasechk(i, n, i),
                text_concat(g, g, g), text_to_string(i, g), wildcard_match(i, i),
                write_length(_, n, _)
              ]).

% Input and output
builtin(read_pending_codes(S, Codes, Tail), system,
        [is_ground(S), permutation(Tail, Codes), or([], [ground(Codes)])]).
builtin(stream_position_data(Field, Position, Value), system,
        [ground(Field), instantiate_linear(Position), part(Position, Value)]).
modes(system, [ print(_), print(i, _), writeln(_), writeln(i, _), tab(i),
                tab(i, i), put(i), put(i, i), get(n), get(i, n), get0(n),
                get0(i, n), skip(i), skip(i, i), see(i), seeing(g), seen,
                tell(i), telling(g), told, ttyflush, get_single_char(n),
                read_string(i, n, g), read_string(i, i, i, n, g),
                peek_string(i, i, g), open_string(i, g), open_null_stream(g),
                set_stream(i, _), seek(i, i, i, n), line_count(i, n),
                line_position(i, n), character_count(i, n), byte_count(i, n),
                copy_stream_data(i, i), copy_stream_data(i, i, i), fill_buffer(i),
                stream_pair(g, f, f)
              ]).

% Files and the system
builtin(prolog_to_os_filename(A, B), system, [univ(A, B)]).
modes(system, [ absolute_file_name(_, g), access_file(i, i), exists_file(i),
                exists_directory(i), delete_file(i), rename_file(i, i),
                make_directory(i), delete_directory(i), directory_files(i, g),
                expand_file_name(i, g), file_base_name(i, g), file_directory_name(i, g),
                file_name_extension(g, g, g), is_absolute_file_name(_),
                exists_source(_), exists_source(_, g),
                same_file(i, i), size_file(i, n), time_file(i, n), working_directory(g, g),
                tmp_file(i, g), getenv(i, g), setenv(i, i), get_time(n), stamp_date_time(i, g, g),
                sleep(i), statistics(i, g), garbage_collect, garbage_collect_atoms,
                context_module(g), current_module(g), module_property(g, g),
                source_location(g, n), source_file(g), source_file_property(g, f),
                prolog_current_frame(n), prolog_current_choice(n)
              ]).

% Threads
modes(system, [ thread_self(g), thread_property(g, f), thread_join(i), thread_join(i, f),
                mutex_create(g), mutex_lock(i), mutex_unlock(i), message_queue_create(g),
                message_queue_create(g, _), message_queue_destroy(i), message_queue_property(g, g)
              ]).

% The database, tries and tables
modes(system, [ erase(i), clause(f, f, g), clause_property(i, g),
                instance(i, f), flag(_, g, g), get_flag(_, g), set_flag(_, i), nb_delete(i),
                current_predicate(g, f), predicate_property(f, f), source_file(f, g),
                abolish(_, _), trie_new(g), trie_destroy(i), trie_insert(i, _),
                trie_insert(i, _, _), trie_update(i, _, _), trie_lookup(i, _, f), trie_gen(i, f),
                trie_gen(i, f, f), abolish_all_tables, abolish_private_tables,
                abolish_module_tables(_), abolish_table_subgoals(_), current_table(f, g), undefined
              ]).

% Declarations, whose arguments name predicates without calling them
modes(system, [ dynamic(_), discontiguous(_), multifile(_), public(_),
                module_transparent(_), thread_local(_),
                volatile(_), det(_), non_terminal(_), noprofile(_), export(_),
                compile_predicates(_), require(_), '$hide'(_), '$iso'(_),
                '$clausable'(_), create_prolog_flag(g, _, _)
              ]).
modes(predicate_options, [predicate_options(_, _, _)]).

% Libraries that are written in C, or that leave the model
modes(gensym, [gensym(i, g)]).
modes(random, [random_between(i, i, n)]).      % its source relies on a cut
modes(read_util, [ read_line_to_string(i, g), read_line_to_codes(i, g),
                   read_file_to_string(_, g, _), read_stream_to_codes(i, g)
                 ]).
builtin(read_stream_to_codes(S, Codes, Tail), read_util,
        [is_ground(S), permutation(Tail, Codes)]).
modes(prolog_listing, [portray_clause(_), portray_clause(i, _)]).
modes(uri, [uri_encoded(i, g, g), uri_is_global(i), uri_normalized(i, g), uri_resolve(i, i, g)]).
