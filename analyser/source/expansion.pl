:- module(setshare_expansion,
          [ defines_hook/3,             % +Event, -Scope, -Hook
            hook_applies/2,             % +Hook, +Term
            hook_warning/3,             % +Hook, +At, -Warning
            unseen_effect/2             % +Directive, -Text
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Where the compiled program may differ from the text

Expansion is never run, so the reader must notice where it would matter. A
hook is hook(Kind, Pattern, At): Kind is term_expansion or goal_expansion, and
Pattern is the first argument of one of its clauses.
*/

%!  defines_hook(+Event, -Scope, -Hook) is semidet.
%
%   Event, from scan_source/3, adds a clause to an expansion hook. Scope is
%   `global`, or local(Indicator) if only the defining module is affected.

defines_hook(term(Term, At, _, _), Scope, Hook) :-
    hook_clause(Term, local, At, Scope, Hook).
defines_hook(directive(Goal, At, _), Scope, Hook) :-
    part_of(Goal, Assert),
    compound(Assert),
    compound_name_arguments(Assert, Name, [Clause|_]),
    memberchk(Name, [assert, asserta, assertz]),
    hook_clause(Clause, global, At, Scope, Hook),
    !.

hook_clause(Term, Scope0, At, Scope, Hook) :-
    compound(Term),
    (   ( Term = (Head :- _) ; Term = (Head => _) ; Term = (Head, _) )
    ->  hook_clause(Head, Scope0, At, Scope, Hook)
    ;   Term = (Head --> _)
    ->  nonvar(Head),
        strip_module(Head, _, Name),
        is_hook(Name, 2),
        Scope = global,
        Hook = hook(Name, _, At)
    ;   Term = _:Plain
    ->  hook_clause(Plain, global, At, Scope, Hook)
    ;   compound_name_arity(Term, Name, Arity),
        is_hook(Name, Arity),
        arg(1, Term, Pattern),
        Hook = hook(Name, Pattern, At),
        (   Scope0 == local
        ->  Scope = local(Name/Arity)
        ;   Scope = global
        )
    ).

is_hook(Name, Arity) :-
    ( Name == term_expansion -> true ; Name == goal_expansion ),
    memberchk(Arity, [2, 4]).

%!  hook_applies(+Hook, +Term) is semidet.
%
%   Hook may rewrite the source term Term. Any part of a body may be a goal.

hook_applies(hook(term_expansion, Pattern, _), Term) :-
    \+ Pattern \= Term.
hook_applies(hook(goal_expansion, Pattern, _), Term) :-
    goals(Term, Goals),
    \+ \+ ( part_of(Goals, Part),
            callable(Part),
            may_become(Part, Pattern)
          ).

goals(Term, Goals) :-
    nonvar(Term),
    (   Term = _:Plain
    ->  goals(Plain, Goals)
    ;   ( Term = (_ :- Goals) ; Term = (:- Goals) )
    ->  true
    ;   ( Term = (_ => _) ; Term = (_ --> _) )
    ->  Goals = Term
    ).

% Closures and non-terminals are expanded with their missing arguments.
may_become(Part, Pattern) :-
    (   callable(Pattern)
    ->  functor(Part, Name, Given, _),
        functor(Pattern, Name, Arity, _),
        Given =< Arity,
        forall(between(1, Given, I),
               ( arg(I, Part, Argument), arg(I, Pattern, Argument) ))
    ;   var(Pattern)
    ).

part_of(Term, Term).
part_of(Term, Part) :-
    compound(Term),
    arg(_, Term, Argument),
    part_of(Argument, Part).

%!  hook_warning(+Hook, +At, -Warning) is det.

hook_warning(hook(Kind, _, at(File, Line)), At, warning(At, incomplete, Text)) :-
    format(string(Text),
           "the ~w clause at ~w:~d may rewrite this, and is not run",
           [Kind, File, Line]).

%!  unseen_effect(+Directive, -Text:string) is semidet.
%
%   Directive changes the program in a way that the reader does not follow.

unseen_effect(Directive, Text) :-
    strip_module(Directive, _, Goal),
    callable(Goal),
    functor(Goal, Name, Arity, _),
    expanded_by(Name/Arity, Library),
    !,
    format(string(Text), "~q is expanded by library(~w), which is not run",
           [Name/Arity, Library]).
unseen_effect(Directive, Text) :-
    called_by(Directive, Goal),
    changes_program(Goal),
    !,
    functor(Goal, Name, Arity),
    format(string(Text),
           "the directive is not run, and its ~q may change the program",
           [Name/Arity]).

% The library's other expansions (apply_macros, debug, settings, yall, ...)
% leave the calls and exits of the program's own predicates as they are.
expanded_by(arithmetic_function/1, arithmetic).
expanded_by((block)/1, 'dialect/sicstus/block').
expanded_by(chr_constraint/1, chr).
expanded_by(constraints/1, chr).
expanded_by(coinductive/1, coinduction).
expanded_by(json_object/1, 'http/json_convert').
expanded_by(lazy_list_iterator/4, lazy_lists).
expanded_by(pce_begin_class/2, pce).
expanded_by(pce_begin_class/3, pce).
expanded_by(pce_extend_class/1, pce).
expanded_by(persistent/1, persistency).
expanded_by(rdf_meta/1, 'semweb/rdf_prefixes').
expanded_by(record/1, record).

called_by(Goal, Called) :-
    callable(Goal),
    (   Goal = _:Plain
    ->  called_by(Plain, Called)
    ;   Called = Goal
    ;   compound(Goal),
        compound_name_arity(Goal, Name, _),
        memberchk(Name, [ ',', ;, ->, *->, \+, call, catch, forall, ignore,
                          initialization, once, setup_call_cleanup
                        ]),
        arg(_, Goal, Argument),
        called_by(Argument, Called)
    ;   Goal = maplist(Closure, _),
        atom(Closure),
        Called =.. [Closure, _]
    ).

changes_program(Goal) :-
    (   Goal = set_prolog_flag(Flag, _)
    ->  atom(Flag),
        memberchk(Flag, [ double_quotes, back_quotes, var_prefix, table_subsumptive,
                          max_answers_for_subgoal_action, max_table_answer_size_action,
                          max_table_subgoal_size_action
                        ])
    ;   functor(Goal, Name, Arity, _),
        memberchk(Name/Arity,
                  [ add_import_module/3, char_conversion/2,
                    compile_aux_clauses/1, consult/1, ensure_loaded/1,
                    include/1, load_files/1, load_files/2, qcompile/1,
                    reexport/1, reexport/2, use_module/1, use_module/2,
                    '[|]'/2
                  ])
    ).
