:- module(setshare_escapes,
          [ unmodelled/3,               % ?Name, ?Arity, ?Cause
            library_trait/2,            % ?Module, ?Trait
            named_effect/2,             % ?Name, ?Step
            delaying/2,                 % ?Name, ?Arity
            only_names/2,               % ?Module, ?Name
            cause_text/2                % ?Cause, ?Text
          ]).
:- use_module(library(lists), [member/2]).

/** <module> What SWI-Prolog's predicates may do beyond their worst case */

%!  unmodelled(?Name:atom, ?Arity:integer, ?Cause:atom) is nondet.
%
%   The built-in or library predicate steps outside the model.

unmodelled('$factorize_term', 3, assigns).
unmodelled(setarg, 3, assigns).
unmodelled(nb_setarg, 3, assigns).
unmodelled(nb_linkarg, 3, assigns).
unmodelled(b_set_dict, 3, assigns).
unmodelled(nb_set_dict, 3, assigns).
unmodelled(nb_link_dict, 3, assigns).
unmodelled(add_nb_set, 2, assigns).
unmodelled(add_nb_set, 3, assigns).
unmodelled(nb_rb_insert, 3, assigns).
unmodelled(nb_rb_set_node_value, 2, assigns).
unmodelled(ht_del, 3, assigns).
unmodelled(ht_put, 3, assigns).
unmodelled(ht_put, 5, assigns).
unmodelled(ht_put_new, 3, assigns).
unmodelled(ht_update, 4, assigns).
unmodelled(update_mutable, 2, assigns).
unmodelled(b_getval, 2, global).
unmodelled(nb_getval, 2, global).
unmodelled(nb_current, 2, global).
unmodelled(get_global, 2, global).
unmodelled(get_store, 2, global).
unmodelled(prolog_load_context, 2, global).
unmodelled(prolog_frame_attribute, 3, frames).
unmodelled(send_signal, 1, frames).
unmodelled(send_silent_signal, 1, frames).
unmodelled(reset, 3, continuation).
unmodelled(shift, 1, continuation).
unmodelled(shift_for_copy, 1, continuation).
unmodelled(call_continuation, 1, continuation).
unmodelled('[|]', 2, loads).
unmodelled(add_import_module, 3, loads).
unmodelled(autoload, 1, loads).
unmodelled(autoload, 2, loads).
unmodelled(consult, 1, loads).
unmodelled(copy_predicate_clauses, 2, loads).
unmodelled(ensure_loaded, 1, loads).
unmodelled(import, 1, loads).
unmodelled(load_files, 1, loads).
unmodelled(load_files, 2, loads).
unmodelled(load_test_files, 1, loads).
unmodelled(make, 0, loads).
unmodelled(qcompile, 1, loads).
unmodelled(qcompile, 2, loads).
unmodelled(reconsult, 1, loads).
unmodelled(reexport, 1, loads).
unmodelled(reexport, 2, loads).
unmodelled(unload_file, 1, loads).
unmodelled(use_module, 1, loads).
unmodelled(use_module, 2, loads).

%!  delaying(?Name:atom, ?Arity:integer) is nondet.
%
%   The predicate makes a goal wait for a variable.

delaying('$freeze', 2).
delaying('$suspend', 3).
delaying(freeze, 2).
delaying(put_attr, 3).
delaying(put_attrs, 2).
delaying(when, 2).

%!  named_effect(+Name, -Step) is nondet.
%
%   An unknown goal may do Step, if the program writes Name as data.

named_effect(Name, note(unmodelled(Name/Arity, Cause))) :-
    once(unmodelled(Name, Arity, Cause)),
    ( memberchk(Cause, [assigns, frames, global]) -> true ; memberchk(Name, [consult, load_files]) ).
named_effect(Name, delays) :-
    (   delaying(Name, _)
    ->  true
    ;   memberchk(Name, [call_cleanup, setup_call_cleanup, setup_call_catcher_cleanup])
    ).
named_effect(Name, open(Family)) :-
    member(Family-Names, [ database-[assert, asserta, assertz], records-[recorda, recordz],
                           globals-[b_setval, nb_setval, nb_linkval], messages-[thread_send_message]
                         ]),
    memberchk(Name, Names).

%!  only_names(?Module:atom, ?Name:atom) is nondet.
%
%   The `:` arguments of the predicates Name hold no goal: they name a file, an
%   operator or a predicate, or are results.

only_names(Module, Name) :-
    passive(Module, Names),
    member(Name, Names).

passive(system, [ call_delays, call_residual_program, current_resource, current_signal, dwim_predicate,
                  dynamic, open_resource, prolog_unlisten, rule, sig_block, sig_unblock, thread_update,
                  thread_wait, untable, unwrap_predicate, use_foreign_library
                ]).
passive(prolog_clause, [predicate_name]).
passive(prolog_listing, [listing]).
passive(prolog_main, [argv_options, argv_usage]).
passive(settings, [current_setting, restore_setting, set_setting, set_setting_default, setting]).
passive(shlib, [load_foreign_library, use_foreign_library]).

%!  cause_text(?Cause:atom, ?Text:string) is nondet.
%
%   Text follows the name of a predicate in a warning.

cause_text(assigns, "changes a term in place").
cause_text(attribute, "or the like reads an attribute that holds variables").
cause_text(continuation, "captures or runs a continuation").
cause_text(declares, "is given predicates that are not written out").
cause_text(frames, "reaches the arguments of other calls").
cause_text(global, "reads a global variable that may hold variables").
cause_text(loads, "adds code at run time").
cause_text(redefines, "changes what a predicate does").

%!  library_trait(?Module:atom, ?Trait) is nondet.
%
%   The predicates of the library Module may delay goals (`suspends`), or
%   call back without declaring it: Trait is then the step for that.

library_trait(block_directive, suspends).
library_trait(bounds, suspends).
library_trait(chr_runtime, suspends).
library_trait(clp_distinct, suspends).
library_trait(clp_events, suspends).
library_trait(clpb, suspends).
library_trait(clpfd, suspends).
library_trait(clpq, suspends).
library_trait(clpr, suspends).
library_trait(nf_q, suspends).
library_trait(nf_r, suspends).
library_trait(inclpr, suspends).
library_trait(lazy_lists, suspends).
library_trait(prolog_format, suspends).
library_trait(protobufs, suspends).
library_trait(pure_input, suspends).
library_trait(rdf11, suspends).
library_trait(prolog_main, named([opt_help, opt_meta, opt_type])).
library_trait(prolog_stream, named([stream_close, stream_read, stream_write])).
library_trait(sgml, callback([mentioned])).
