:- module(setshare_check_purity,
          [ is_pure/2                   % +Context, +Key
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(nb_set), [add_nb_set/3, empty_nb_set/1, gen_nb_set/2]).
:- use_module('../program/project').
:- use_module(context).

/** <module> Which predicates have no side effects */

%!  is_pure(+Context, +Key) is semidet.
%
%   All that Key can call is written out, is static, and only computes with its arguments.

is_pure(Context, Key) :-
    empty_nb_set(Seen),
    (   reaches_effect(Context, Seen, Key)
    ->  note_fact(Context, purity(Key, impure)),
        fail
    ;   forall(gen_nb_set(Seen, Pure), note_fact(Context, purity(Pure, pure)))
    ).

reaches_effect(Context, Seen, Key) :-
    (   noted_fact(Context, purity(Key, Known))
    ->  Known == impure
    ;   add_nb_set(Key, Seen, true),
        context_project(Context, Project),
        cached(Context, callees(Key), callees(Project, Key), Callees),
        (   memberchk(effect, Callees)
        ->  true
        ;   member(Callee, Callees),
            reaches_effect(Context, Seen, Callee)
        )
    ).

callees(Project, Key, Callees) :-
    (   definition(Project, Key, Items, Properties),
        Items \== [],
        \+ ( member(Open, [dynamic, multifile, asserted, untrusted, table(_, _)]),
             memberchk(Open, Properties)
           )
    ->  Key = Module:_,
        findall(Callee,
                ( member(Item, Items), item_goal(Item, Goal), callee(Goal, Module, Project, Callee) ),
                Repeated),
        sort(Repeated, Callees)
    ;   Callees = [effect]
    ).

item_goal(clause(_, Body, _, _), Body).
item_goal(rule(_, Guard, Body, _, _), (Guard, Body)).

% Callee is a key, or `effect`.
callee(Goal, Module, Project, Callee) :-
    (   \+ callable(Goal)
    ->  Callee = effect
    ;   Goal = Other:Plain
    ->  ( atom(Other) -> callee(Plain, Other, Project, Callee) ; Callee = effect )
    ;   functor(Goal, Name, Arity, _),
        meanings(Project, Module, Name, Arity, Meanings),
        member(Meaning, Meanings),
        (   ( Meaning = own(Key) ; Meaning = library(Key) )
        ->  Callee = Key
        ;   inner_goals(Goal, Inner)
        ->  member(Part, Inner),
            callee(Part, Module, Project, Callee)
        ;   \+ ( Meaning = system(_), only_computes(Goal, Name, Arity) ),
            Callee = effect
        )
    ).

inner_goals((A, B), [A, B]).
inner_goals((A ; B), [A, B]).
inner_goals((A -> B), [A, B]).
inner_goals((A *-> B), [A, B]).
inner_goals(\+ A, [A]).
inner_goals(_^A, [A]).
inner_goals(once(A), [A]).
inner_goals(ignore(A), [A]).
inner_goals(forall(A, B), [A, B]).
inner_goals(findall(_, A, _), [A]).
inner_goals(findall(_, A, _, _), [A]).
inner_goals(bagof(_, A, _), [A]).
inner_goals(setof(_, A, _), [A]).

only_computes(Goal, Name, Arity) :-
    (   Arity == 2,
        memberchk(Name, [is, <, >, =<, >=, =:=, =\=])
    ->  \+ reads_state(Goal)
    ;   memberchk(Name, [ true, fail, false, !, throw, =, \=, ==, \==, @<, @>, @=<, @>=, =@=, \=@=,
                          compare, var, nonvar, atom, atomic, number, integer, float, string,
                          compound, callable, is_list, ground, functor, arg, =.., copy_term,
                          compound_name_arity, compound_name_arguments, term_variables,
                          unify_with_occurs_check, subsumes_term, succ, plus, between, length,
                          sort, msort, keysort, memberchk, name, atom_codes, atom_chars, char_code,
                          atom_length, atom_number, atom_string, number_codes, number_chars,
                          atom_concat, atomic_list_concat, sub_atom, upcase_atom, downcase_atom,
                          string_codes, string_chars, string_concat, string_length, sub_string,
                          split_string, '$skip_list'
                        ])
    ).

reads_state(Expression) :-
    callable(Expression),
    (   functor(Expression, Name, _, _),
        memberchk(Name, [random, random_float, cputime, realtime])
    ->  true
    ;   compound(Expression),
        arg(_, Expression, Part),
        reads_state(Part)
    ).
