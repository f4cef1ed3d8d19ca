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
%   Effects, steps as in steps.pl, cover every exit of Module:Goal. The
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
builtin(length(L, N), system, [quietly([instantiate_linear(L), ground(N)])]).
builtin(functor(T, N, A, K), system, [system(functor(T, N, A)), ground(K)]).
builtin(compound_name_arity(T, N, A), system, [system(functor(T, N, A))]).
builtin(compound_name_arguments(T, N, As), system, [system(T =.. [N|As])]).
builtin(term_variables(T, Vs, Tail), system, [same_vars(T-Tail, Vs)]).
builtin(nonground(T, V), system, [subterm(T, V)]).
builtin(duplicate_term(A, B), system, [copy(A, B)]).
builtin(copy_term_nat(A, B), system, [copy(A, B)]).
builtin(msort(A, B), system, [system(sort(A, B))]).
builtin(sort(K, O, A, B), system,
        [ground([K, O]), quietly([part(A, B)]), members(A, X), members(B, X)]).
builtin(memberchk(X, L), system, [quietly([instantiate_linear(L), part(L, X)]), members(L, X)]).
builtin(get_dict(K, D, V), system, [ground(K), part(D, V)]).
builtin(put_dict(New, D, E), system, [part(New-D-_Tag, E)]).        % a list gets a new tag
builtin(put_dict(K, D, V, E), system, [ground(K), part(D-V, E)]).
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

% The database
modes(system, [ erase(g), clause(f, f, g), instance(g, f), flag(_, g, g),
                get_flag(_, g), set_flag(_, g), current_predicate(g, f),
                predicate_property(f, f), source_file(f, g), abolish(_, _),
                abolish_all_tables, abolish_table_subgoals(_), undefined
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
modes(gensym, [gensym(g, g)]).
modes(random, [random(g), random_between(g, g, g)]).
modes(read_util, [read_line_to_string(g, g), read_line_to_codes(g, g), read_file_to_codes(_, g, _),
                  read_file_to_string(_, g, _), read_stream_to_codes(g, g)]).
modes(prolog_listing, [portray_clause(_), portray_clause(g, _)]).
