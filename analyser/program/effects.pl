:- module(setshare_effects,
          [ built_in_effect/3,          % +Goal, +Module, -Effect
            is_loading_hook/1           % +Indicator
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module('../source/hooks').
:- use_module('../source/loads').
:- use_module('../source/syntax', [flag_scope/2]).
:- use_module(declared).

/** <module> What a built-in, called while the program loads, may do to it

The lists here name what is harmless. Any other flag of SWI-Prolog, and any
other built-in that is internal or can see its caller's module, is suspect.
*/

%!  built_in_effect(+Goal, +Module, -Effect) is nondet.
%
%   Goal, a built-in called in Module, may have Effect beyond calling its goals:
%
%     - reads: it changes how later text is read;
%     - sets_flag: it sets a flag that it does not write out;
%     - defines: it changes the program's predicates;
%     - internal: it is not documented, and may do anything;
%     - loads_library: it imports from a library, whose operators later text may use;
%     - opens: it makes predicates dynamic that it does not write out;
%     - asserts: it adds a clause that it does not write out;
%     - hook(Hook): it adds a clause to an expansion hook;
%     - assigns: it changes a term in place;
%     - calls: it calls a goal that it does not write out.

built_in_effect(Goal, Module, Effect) :-
    functor(Goal, Name, Arity, _),
    (   known(Goal, Module, Effects)
    ->  member(Effect, Effects)
    ;   effect(Name, Effect0)
    ->  Effect = Effect0
    ;   \+ harmless(Name),
        is_suspect(Name, Arity),
        ( sub_atom(Name, 0, _, _, $) -> Effect = internal ; Effect = defines )
    ).

is_suspect(Name, Arity) :-
    (   sub_atom(Name, 0, _, _, $)
    ->  true
    ;   functor(Head, Name, Arity),
        predicate_property(system:Head, transparent),
        (   predicate_property(system:Head, meta_predicate(Meta))
        ->  once(( arg(_, Meta, Kind), Kind == (:) ))
        ;   true
        )
    ).

known(Goal, _, Effects) :-
    load_directive(Goal, Specs, Imports, _),
    (   ground(Imports),
        \+ ( sub_term(Part, Imports), Part = (_ as _) ),
        forall(member(Spec, Specs), ( strip_module(Spec, _, Plain), subsumes_term(library(_), Plain) ))
    ->  Effects = [loads_library]
    ;   Effects = [defines]
    ).
known(set_prolog_flag(Flag, Value), _, Effects) :-          flag_effects(Flag, Value, Effects).
known(push_prolog_flag(Flag, Value), _, Effects) :-         flag_effects(Flag, Value, Effects).
known(create_prolog_flag(Flag, Value, _), _, Effects) :-    flag_effects(Flag, Value, Effects).
known(pop_prolog_flag(Flag), _, Effects) :-                 flag_effects(Flag, _, Effects).
known(assert(Clause), Module, Effects) :-                   assert_effects(Clause, Module, Effects).
known(assert(Clause, _), Module, Effects) :-                assert_effects(Clause, Module, Effects).
known(asserta(Clause), Module, Effects) :-                  assert_effects(Clause, Module, Effects).
known(asserta(Clause, _), Module, Effects) :-               assert_effects(Clause, Module, Effects).
known(assertz(Clause), Module, Effects) :-                  assert_effects(Clause, Module, Effects).
known(assertz(Clause, _), Module, Effects) :-               assert_effects(Clause, Module, Effects).
known(dynamic(Specs), _, Effects) :-                        unless_written(Specs, opens, Effects).
known(dynamic(Specs, _), _, Effects) :-                     unless_written(Specs, opens, Effects).
known(thread_local(Specs), _, Effects) :-                   unless_written(Specs, opens, Effects).
known(abolish(Specs), _, Effects) :-                        unless_written(Specs, defines, Effects).
known(table(Specs), _, Effects) :-                          unless_written(Specs, defines, Effects).
known(meta_predicate(Specs), _, Effects) :-                 unless_written(Specs, defines, Effects).
known(format(Format, _), _, Effects) :-                     format_effects(Format, Effects).
known(format(_, Format, _), _, Effects) :-                  format_effects(Format, Effects).
known(set_module(Property), _, Effects) :-
    strip_module(Property, _, Plain),
    (   nonvar(Plain),
        ( Plain = class(_) ; Plain = program_space(_) )
    ->  Effects = []
    ;   Effects = [defines]
    ).

unless_written(Specs, Effect, Effects) :-
    ( is_written_out(Specs) -> Effects = [] ; Effects = [Effect] ).

format_effects(Format, Effects) :-
    (   catch(text_to_string(Format, Text), error(_, _), fail),
        sub_string(Text, _, _, _, "~@")
    ->  Effects = [calls]
    ;   Effects = []
    ).

assert_effects(Clause, Module, Effects) :-
    strip_module(Clause, _, Plain),
    ( nonvar(Plain), rule_parts(Plain, Left, _) -> true ; Left = Plain ),
    (   \+ head_key(Left, Module, _, _)
    ->  Effects = [asserts]
    ;   head_key(Left, Module, _:Indicator, Head),
        (   memberchk(Indicator, [ term_expansion/2, term_expansion/4,
                                   goal_expansion/2, goal_expansion/4
                                 ])
        ->  (   clause_hook(Clause, Module, _, Hook)
            ->  vague_hook(Hook, Vague),        % its variables may be bound by now
                Effects = [hook(Vague)]
            ;   Effects = [reads]
            )
        ;   ( is_loading_hook(Indicator) ; Head = library_directory(_) )
        ->  Effects = [reads]
        ;   Head = file_search_path(Alias, _),
            \+ Alias \= library
        ->  Effects = [reads]
        ;   Effects = []
        )
    ).

%!  is_loading_hook(+Indicator) is semidet.
%
%   A clause for this hook may change what a load reads.

is_loading_hook(prolog_load_file/2).
is_loading_hook(prolog_file_type/2).
is_loading_hook(open_source_hook/3).
is_loading_hook(rename_predicate/2).

flag_effects(Qualified, Value, Effects) :-
    strip_module(Qualified, _, Flag),
    (   \+ atom(Flag)
    ->  Effects = [sets_flag]
    ;   flag_scope(Flag, _)
    ->  Effects = [reads]
    ;   current_prolog_flag(Flag, Default),
        Default \== Value,
        \+ harmless_flag(Flag)
    ->  (   ( sub_atom(Flag, _, _, _, table) ; sub_atom(Flag, _, _, _, subgoal) )
        ->  Effects = [defines]
        ;   memberchk(Flag, [char_conversion, iso, quasi_quotations, xref])
        ->  Effects = [reads]
        ;   Effects = [defines]
        )
    ;   Effects = []
    ).

harmless_flag(Flag) :-
    member(Start, [ agc_, answer_, backtrace, ci_, debug, float_, gc, on_, optimise, pldoc_, toplevel_,
                    verbose, warn_
                  ]),
    sub_atom(Flag, 0, _, _, Start).
harmless_flag(Flag) :-
    memberchk(Flag,
              [ access_level, argv, autoload, character_escapes_unicode, color_term,
                compile_meta_arguments, cpu_count, determinism_error, editor, encoding,
                file_name_variables, file_search_cache_time, fileerrors, generate_debug_info,
                halt_grace_time, heartbeat, history, hyperlink_term, last_call_optimisation,
                max_rational_size, max_rational_size_action, message_context, message_language,
                occurs_check, prefer_rationals, print_write_options, prompt_alternatives_on,
                protect_static_code, qcompile, report_error, shared_table_space, stack_limit,
                stream_type_check, table_incremental, table_shared, table_space, test_options,
                tmp_dir, trace_gc, tty_control, unknown, unknown_option, user_flags,
                write_attributes
              ]).

effect(op, reads).
effect(char_conversion, reads).
effect(attach_packs, reads).
effect(pack_attach, reads).
effect(working_directory, reads).
effect(add_import_module, defines).
effect(delete_import_module, defines).
effect(autoload_path, defines).
effect(compile_aux_clauses, defines).
effect(expand_goal, defines).
effect(expand_term, defines).
effect(make_library_index, defines).
effect(reload_library_index, defines).
effect(unload_file, defines).
effect('$set_source_module', defines).
effect('$store_clause', defines).
effect('$wrap_predicate', defines).
effect(apply, calls).
effect(b_set_dict, assigns).
effect(nb_link_dict, assigns).
effect(nb_linkarg, assigns).
effect(nb_set_dict, assigns).
effect(nb_setarg, assigns).
effect(setarg, assigns).

harmless(Name) :-
    memberchk(Name,
              [ $, '$clausable', '$current_source_module', '$current_typein_module',
                '$get_predicate_attribute', '$hide', '$iso', abolish_table_subgoals,
                call_shared_object_function, clause, compile_predicates, context_module,
                current_format_predicate, current_op, current_predicate, current_resource,
                current_signal, current_table, current_transaction, det, discontiguous,
                dwim_predicate, non_terminal, noprofile, nth_clause, on_signal, open_resource,
                predicate_property, prolog_frame_attribute, prolog_listen, prolog_unlisten,
                redefine_system_predicate, require, retract, retractall, rule, sig_block,
                sig_pending, sig_remove, sig_unblock, source_file, strip_module, thread_update,
                thread_wait, untable, use_foreign_library, volatile, write_term
              ]).
