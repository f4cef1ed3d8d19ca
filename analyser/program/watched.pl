:- module(setshare_watched,
          [ mentions//3                 % +Term, +Module, +At
          ]).

/** <module> What the text mentions, reachable or not

A directive, an earlier run or a goal built at run time can change the program
before any entry is called. Such changes are found in the text, wherever the
term stands, rather than by the fixpoint.
*/

:- set_prolog_flag(optimise, true).

%!  mentions(+Term, +Module, +At)// is det.
%
%   A mention(Kind, Module, Subterm, At) for each subterm whose name is that
%   of a built-in of this Kind. One that may change the module around it, as
%   in `user:assertz(Clause)`, also comes as `assertz(user:Clause)`. A goal or
%   closure in another module is of the kind `qualifies`.

mentions(Term, Module, At) -->
    watch(Term, Module-At).

watch(Term, Place, Found0, Found) :-
    (   compound(Term)
    ->  (   Term = [First|Rest]
        ->  watch(First, Place, Found0, Found1),
            watch(Rest, Place, Found1, Found)
        ;   Term = Other:Plain,
            atom(Other)
        ->  watch(Plain, Place, Inside, []),
            qualified(Term, Place, Found0, Found1),
            in_module(Inside, Other, Found1, Found)
        ;   compound_name_arguments(Term, Name, Arguments),
            found(Name, Term, Place, Found0, Found1),
            watch_all(Arguments, Place, Found1, Found)
        )
    ;   atom(Term)
    ->  found(Term, Term, Place, Found0, Found)
    ;   Found0 = Found
    ).

found(Name, Term, Module-At, Found0, Found) :-
    (   watched(Name, Kind)
    ->  Found0 = [mention(Kind, Module, Term, At)|Found]
    ;   Found0 = Found
    ).

qualified(Term, Module-At) -->
    (   { Term = Other:Plain, Other \== Module, callable(Plain) }
    ->  [mention(qualifies, Module, Term, At)]
    ;   []
    ).

watch_all([], _, Found, Found).
watch_all([Term|Terms], Place, Found0, Found) :-
    (   var(Term)
    ->  watch_all(Terms, Place, Found0, Found)
    ;   Terms == []
    ->  watch(Term, Place, Found0, Found)
    ;   watch(Term, Place, Found0, Found1),
        watch_all(Terms, Place, Found1, Found)
    ).

in_module([], _) -->
    [].
in_module([Mention|Mentions], Other) -->
    [Mention],
    (   { Mention = mention(Kind, Module, Term, At),
          memberchk(Kind, [asserts, opens, rules]),
          compound(Term),
          compound_name_arguments(Term, Name, [Subject|Others]),
          \+ subsumes_term(_:_, Subject)
        }
    ->  { compound_name_arguments(Qualified, Name, [Other:Subject|Others]) },
        [mention(Kind, Module, Qualified, At)]
    ;   []
    ),
    in_module(Mentions, Other).

watched(assert, asserts).
watched(asserta, asserts).
watched(assertz, asserts).
watched(abolish, opens).
watched(dynamic, opens).
watched(thread_local, opens).
watched(at_exit, registers).
watched(at_halt, registers).
watched(http_handler, registers).
watched(http_request_expansion, registers).
watched(listen, registers).
watched(on_signal, registers).
watched(portray_goal, registers).
watched(prolog_listen, registers).
watched(register_iri_scheme, registers).
watched(residual_goals, registers).
watched(thread_initialization, registers).
watched(format_predicate, redefines).
watched(wrap_predicate, redefines).
watched(import, imports).
watched(meta_predicate, declares).
watched(table, declares).
watched(term_expansion, expands).
watched(goal_expansion, expands).
watched(compile_aux_clauses, compiles).
watched(copy_predicate_clauses, compiles).
watched(load_test_files, loads_tests).
watched(run_tests, runs_tests).
watched(freeze, suspends).
watched(put_attr, suspends).
watched(put_attrs, suspends).
watched(when, suspends).
watched((:-), rules).
watched((=>), rules).
watched(consult, escapes).
watched(load_files, escapes).
watched(setarg, escapes).
watched(nb_setarg, escapes).
watched(nb_linkarg, escapes).
watched(b_set_dict, escapes).
watched(nb_set_dict, escapes).
watched(nb_link_dict, escapes).
watched(add_nb_set, escapes).
watched(nb_rb_insert, escapes).
watched(nb_rb_set_node_value, escapes).
watched(ht_del, escapes).
watched(ht_put, escapes).
watched(ht_put_new, escapes).
watched(ht_update, escapes).
watched(update_mutable, escapes).
watched(b_getval, escapes).
watched(nb_getval, escapes).
watched(nb_current, escapes).
watched(get_global, escapes).
watched(get_store, escapes).
watched(prolog_frame_attribute, escapes).
watched(send_signal, escapes).
watched(send_silent_signal, escapes).
