:- module(setshare_check_needs,
          [ needs/2,                    % ?Key, -Modes
            type_needs/2                % +Type, -Mark
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

/** <module> What built-ins and libraries need of their arguments */

%!  needs(?Key, -Modes:list) is nondet.
%
%   A call that fits none of Modes, as in breaches.pl, raises an error.

term_expansion(modes(Module, Heads), Entries) :-
    maplist(head_mode(Module), Heads, Pairs),
    group_pairs_by_key(Pairs, Groups),
    findall(needs(Key, Modes), member(Key-Modes, Groups), Entries).

head_mode(Module, Head, (Module:Name/Arity)-Marks) :-
    Head =.. [Name|Marks],
    length(Marks, Arity).

% Arithmetic
modes(system, [ is(?, ++), <(++, ++), >(++, ++), =<(++, ++), >=(++, ++), =:=(++, ++),
                =\=(++, ++), succ(+, ?), succ(?, +), plus(+, +, ?), plus(+, ?, +),
                plus(?, +, +), between(+, +, ?), divmod(+, +, ?, ?)
              ]).

% Terms
modes(system, [ functor(+, ?, ?), functor(?, +, +), arg(?, +, ?), =..(+, ?), =..(?, named),
                compound_name_arity(+, ?, ?), compound_name_arity(?, +, +),
                compound_name_arguments(+, ?, ?), compound_name_arguments(?, +, list),
                setarg(+, +, ?), nb_setarg(+, +, ?), sort(list, ?), msort(list, ?),
                keysort(list, ?), sort(+, +, list, ?)
              ]).

% Text
modes(system, [ atom_length(+, ?), string_length(+, ?), upcase_atom(+, ?), downcase_atom(+, ?),
                string_upper(+, ?), string_lower(+, ?), text_to_string(++, ?),
                atom_codes(+, ?), atom_codes(?, ++), atom_chars(+, ?), atom_chars(?, ++),
                number_codes(+, ?), number_codes(?, ++), number_chars(+, ?), number_chars(?, ++),
                string_codes(+, ?), string_codes(?, ++), string_chars(+, ?), string_chars(?, ++),
                name(+, ?), name(?, ++), char_code(+, ?), char_code(?, +),
                atom_number(+, ?), atom_number(?, +), atom_string(+, ?), atom_string(?, +),
                number_string(+, ?), number_string(?, +), atom_to_term(+, ?, ?),
                atom_concat(+, +, ?), atom_concat(?, ?, +),
                string_concat(+, +, ?), string_concat(?, ?, +),
                atomic_list_concat(++, ?), atomic_list_concat(++, +, ?),
                atomic_list_concat(?, +, +), sub_atom(+, ?, ?, ?, ?), sub_string(+, ?, ?, ?, ?),
                split_string(+, +, +, ?)
              ]).

% Input and output
modes(system, [ open(+, +, --), open(+, +, --, list), close(+), close(+, list), see(+), tell(+),
                set_input(+), set_output(+), flush_output(+), nl(+), tab(++), tab(+, ++),
                put(+), put_char(+), put_char(+, +), put_code(+), put_code(+, +), put_byte(+, +),
                get_char(+, ?), get_code(+, ?), get_byte(+, ?), peek_char(+, ?), peek_code(+, ?),
                read(+, ?), read_term(+, ?, list), write(+, ?), writeln(+, ?), writeq(+, ?),
                write_canonical(+, ?), write_term(?, list), write_term(+, ?, list),
                format(+), format(+, ?), format(+, +, ?), with_output_to(+, +),
                exists_file(+), exists_directory(+), file_base_name(+, ?),
                file_directory_name(+, ?)
              ]).

% The database, and control
modes(system, [ assert(+), asserta(+), assertz(+), assert(+, --), asserta(+, --), assertz(+, --),
                retract(+), retractall(+), clause(+, ?), erase(+), recorda(+, ?), recordz(+, ?),
                nb_getval(+, ?), b_getval(+, ?), nb_setval(+, ?), b_setval(+, ?),
                set_prolog_flag(+, +), op(+, +, +), throw(+), phrase(+, ?), phrase(+, ?, ?)
              ]).

modes(lists, [sum_list(++, ?), sumlist(++, ?), numlist(+, +, ?), list_to_set(list, ?),
              append(list, ?)]).
modes(assoc, [get_assoc(?, +, ?), put_assoc(?, +, ?, ?), list_to_assoc(list, ?)]).
modes(random, [random_between(+, +, ?)]).
modes(read_util, [read_line_to_string(+, ?), read_line_to_codes(+, ?)]).

%!  type_needs(+Type, -Mark) is semidet.
%
%   must_be(Type, X) raises an instantiation error, or its opposite, unless X fits Mark.

type_needs(Type, Mark) :-
    nonvar(Type),
    (   Type == var
    ->  Mark = (--)
    ;   Type == ground
    ->  Mark = (++)
    ;   memberchk(Type, [list, list(_), proper_list])
    ->  Mark = list
    ;   memberchk(Type, [ atom, atomic, between(_, _), boolean, callable, compound, float, integer,
                          nonneg, nonvar, number, oneof(_), pair, positive_integer, string, text
                        ])
    ->  Mark = (+)
    ).
