:- module(setshare_builtins,
          [ builtin/3                   % ?Goal, ?Module, ?Effects
          ]).
:- use_module(library(lists), [member/2]).

/** <module> The effects of SWI-Prolog's first-order built-ins and libraries

What the kernel's ISO table lacks. A predicate that is in no table gets the
worst case, so an entry only ever adds precision.
*/

%!  builtin(?Goal, ?Module:atom, ?Effects:list) is nondet.
%
%   Effects, those of setshare_effects/3, cover every exit of Module:Goal. The
%   arguments of Goal are distinct variables.
%
%   Most entries are written with a letter for each argument: `g` is ground on
%   exit, `f` is unified with a new term, and `_` is left as it is.

:- discontiguous builtin/3.

term_expansion(modes(Module, Specs), Entries) :-
    findall(builtin(Goal, Module, Effects),
            ( member(Spec, Specs), spec_effects(Spec, Goal, Effects) ),
            Entries).

spec_effects(Spec, Goal, Effects) :-
    Spec =.. [Name|Modes],
    arguments(Modes, Arguments, Ground, Fresh),
    Goal =.. [Name|Arguments],
    phrase(( effect(fresh, Fresh), effect(ground, Ground) ), Effects).

arguments([], [], [], []).
arguments([Mode|Modes], [Argument|Arguments], Ground0, Fresh0) :-
    (   var(Mode)
    ->  Ground0-Fresh0 = Ground-Fresh
    ;   Mode == g
    ->  Ground0-Fresh0 = [Argument|Ground]-Fresh
    ;   Mode == f,
        Ground0-Fresh0 = Ground-[Argument|Fresh]
    ),
    arguments(Modes, Arguments, Ground, Fresh).

effect(_, []) -->
    !.
effect(Name, Operands) -->
    { Effect =.. [Name, Operands] },
    [Effect].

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
builtin(length(L, N), system, [instantiate(L), ground(N)]).
builtin(functor(T, N, A, K), system, [instantiate(T), ground([N, A, K])]).
builtin(compound_name_arity(T, N, A), system, [instantiate(T), ground([N, A])]).
builtin(compound_name_arguments(T, N, As), system, [ground(N), univ(T, As)]).
builtin(term_variables(T, Vs, Tail), system, [same_vars(T-Tail, Vs)]).
builtin(nonground(T, V), system, [subterm(T, V)]).
builtin(duplicate_term(A, B), system, [copy(A, B)]).
builtin(copy_term_nat(A, B), system, [copy(A, B)]).
builtin(strip_module(T, M, P), system, [ground(M), same_vars(T, P)]).
builtin(msort(A, B), system, [same_vars(A, B)]).
builtin(sort(K, O, A, B), system, [ground([K, O]), subterm(A, B)]).
builtin(memberchk(X, L), system, [instantiate(L), subterm(L, X)]).
builtin(get_dict(K, D, V), system, [ground(K), subterm(D, V)]).
modes(system, [ copy_term(_, f, f), numbervars(g, g, g), variant_sha1(_, g),
                variant_hash(_, g), term_hash(_, f), var_number(_, f)
              ]).

% Numbers
modes(system, [ between(g, g, g), succ(g, g), plus(g, g, g), divmod(g, g, g, g),
                rational(g, g, g), set_random(_)
              ]).

% Text
modes(system, [ atom_number(g, g), atom_string(g, g), number_string(g, g),
                atomic_concat(g, g, g), atomic_list_concat(g, g),
                atomic_list_concat(g, g, g), atomics_to_string(g, g),
                atom_to_term(g, f, f), term_to_atom(f, g), term_string(f, g),
                name(g, g), char_type(g, g), code_type(g, g), upcase_atom(g, g),
                downcase_atom(g, g), split_string(g, g, g, g),
                string_chars(g, g), string_code(g, g, g), string_codes(g, g),
                string_concat(g, g, g), string_length(g, g), string_lower(g, g),
                string_upper(g, g),
                sub_atom_icasechk(g, g, g), text_to_string(g, g),
                wildcard_match(g, g)
              ]).

% Input and output
modes(system, [ print(_), print(g, _), writeln(_), writeln(g, _), tab(g),
                tab(g, g), put(g), put(g, g), get(g), get(g, g), get0(g),
                get0(g, g), skip(g), skip(g, g), see(g), seeing(g), seen,
                tell(g), telling(g), told, ttyflush, get_single_char(g),
                read_string(g, g, g), read_string(g, g, g, g, g),
                peek_string(g, g, g), open_string(g, g), open_null_stream(g),
                set_stream(g, _), seek(g, g, g, g), line_count(g, g),
                line_position(g, g), character_count(g, g), byte_count(g, g),
                copy_stream_data(g, g), copy_stream_data(g, g, g)
              ]).

% Files and the system
modes(system, [ absolute_file_name(_, g), access_file(g, g), exists_file(g),
                exists_directory(g), delete_file(g), rename_file(g, g),
                make_directory(g), directory_files(g, g), expand_file_name(g, g),
                file_base_name(g, g), file_directory_name(g, g),
                file_name_extension(g, g, g), is_absolute_file_name(_),
                same_file(g, g), size_file(g, g), time_file(g, g),
                tmp_file(g, g), getenv(g, g),
                setenv(g, g), get_time(g), sleep(g), statistics(g, g),
                garbage_collect, garbage_collect_atoms, thread_self(g),
                mutex_lock(g), mutex_unlock(g), context_module(g),
                current_module(g), source_location(g, g)
              ]).

% The database; the text is searched for what is asserted. See program.pl.
modes(system, [ assert(_), assert(_, g), asserta(_, g), assertz(_, g), erase(g),
                clause(f, f, g), recorda(_, _), recorda(_, _, g), recordz(_, _),
                recordz(_, _, g), recorded(f, f), recorded(f, f, g),
                instance(g, f), flag(_, g, g), get_flag(_, g), set_flag(_, g),
                current_predicate(g, f), predicate_property(f, f),
                source_file(f, g), abolish(_, _), abolish_all_tables,
                abolish_table_subgoals(_), nb_setval(g, _), b_setval(g, _),
                undefined
              ]).

% Declarations, whose arguments name predicates without calling them
modes(system, [ dynamic(_), discontiguous(_), multifile(_), public(_),
                module_transparent(_), thread_local(_),
                volatile(_), det(_), non_terminal(_), noprofile(_), export(_),
                compile_predicates(_), require(_), '$hide'(_), '$iso'(_),
                '$clausable'(_), create_prolog_flag(g, _, _)
              ]).
modes(predicate_options, [predicate_options(_, _, _)]).

builtin(member(X, L), lists, [instantiate(L), subterm(L, X)]).
builtin(append(A, B, C), lists, [instantiate(A), same_vars(A-B, C)]).
builtin(append(Ls, L), lists, [instantiate(Ls), same_vars(Ls, L)]).
builtin(select(X, L, R), lists, [instantiate(R), same_vars(X-R, L)]).
builtin(selectchk(X, L, R), lists, [instantiate(R), same_vars(X-R, L)]).
builtin(reverse(A, B), lists, [instantiate(A), same_vars(A, B)]).
builtin(permutation(A, B), lists, [instantiate(A), same_vars(A, B)]).
builtin(flatten(A, B), lists, [same_vars(A, B)]).
builtin(list_to_set(A, B), lists, [same_vars(A, B)]).
builtin(last(L, X), lists, [instantiate(L), subterm(L, X)]).
builtin(nth0(I, L, X), lists, [ground(I), instantiate(L), subterm(L, X)]).
builtin(nth1(I, L, X), lists, [ground(I), instantiate(L), subterm(L, X)]).
builtin(nth0(I, L, X, R), lists, [ground(I), instantiate(R), same_vars(X-R, L)]).
builtin(nth1(I, L, X, R), lists, [ground(I), instantiate(R), same_vars(X-R, L)]).
builtin(delete(A, _, B), lists, [instantiate(A), subterm(A, B)]).
builtin(subtract(A, B, C), lists, [any(A-B), subterm(A, C)]).
builtin(intersection(A, B, C), lists, [any(A-B), subterm(A, C)]).
builtin(union(A, B, C), lists, [any(A-B), same_vars(A-B, C)]).
builtin(subset(A, B), lists, [instantiate(A-B), subterm(B, A)]).
builtin(same_length(A, B), lists, [instantiate(A-B)]).
builtin(max_list(L, X), lists, [instantiate(L), subterm(L, X)]).
builtin(min_list(L, X), lists, [instantiate(L), subterm(L, X)]).
modes(lists, [sum_list(g, g), numlist(g, g, g), is_set(_)]).

builtin(pairs_keys_values(P, K, V), pairs, [instantiate(P), same_vars(P, K-V)]).
builtin(group_pairs_by_key(P, G), pairs, [any(P), same_vars(P, G)]).
builtin(pairs_keys(P, K), pairs, [instantiate(P), subterm(P, K)]).
builtin(pairs_values(P, V), pairs, [instantiate(P), subterm(P, V)]).

builtin(list_to_ord_set(A, B), ordsets, [same_vars(A, B)]).
builtin(ord_memberchk(X, S), ordsets, [instantiate(S), subterm(S, X)]).
builtin(ord_union(A, B, C), ordsets, [any(A-B), same_vars(A-B, C)]).
builtin(ord_add_element(A, X, B), ordsets, [any(A-X), same_vars(A-X, B)]).
builtin(ord_del_element(A, X, B), ordsets, [any(A-X), subterm(A, B)]).
builtin(ord_subtract(A, B, C), ordsets, [any(A-B), subterm(A, C)]).
builtin(ord_intersection(A, B, C), ordsets, [any(A-B), subterm(A, C)]).

builtin(get_assoc(_, A, V), assoc, [instantiate(A), subterm(A, V)]).
builtin(put_assoc(K, A, V, B), assoc, [any(K-A-V), subterm(K-A-V, B)]).
builtin(list_to_assoc(L, A), assoc, [instantiate(L), same_vars(L, A)]).
builtin(assoc_to_list(A, L), assoc, [instantiate(A), subterm(A, L)]).
builtin(assoc_to_keys(A, L), assoc, [instantiate(A), subterm(A, L)]).
builtin(assoc_to_values(A, L), assoc, [instantiate(A), subterm(A, L)]).
modes(assoc, [empty_assoc(g)]).

builtin(instantiation_error(_), error, [fail]).
builtin(uninstantiation_error(_), error, [fail]).
builtin(type_error(_, _), error, [fail]).
builtin(domain_error(_, _), error, [fail]).
builtin(existence_error(_, _), error, [fail]).
builtin(existence_error(_, _, _), error, [fail]).
builtin(permission_error(_, _, _), error, [fail]).
builtin(representation_error(_), error, [fail]).
builtin(resource_error(_), error, [fail]).
builtin(syntax_error(_), error, [fail]).

builtin(option(O, Os), swi_option, [any(Os), subterm(Os, O)]).
builtin(sub_term(X, T), occurs, [subterm(T, X)]).
modes(files_ex, [directory_file_path(g, g, g)]).
modes(gensym, [gensym(g, g)]).
modes(random, [random(g), random_between(g, g, g)]).
modes(read_util, [read_line_to_string(g, g), read_line_to_codes(g, g)]).
modes(prolog_listing, [portray_clause(_), portray_clause(g, _)]).
