:- module(setshare_mentions,
          [ mentions/2,                 % +Items, -Mentions
            is_written_out/1,           % +Specs
            data_names/2,               % +Items, -Names
            term_names/2,               % +Term, -Names
            mentions_format_goal/1      % +Items
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(escapes, [unmodelled/3]).

/** <module> What the text mentions, reachable or not

A directive, an earlier run or a goal built at run time can change the program
before any entry is called. Such changes are found in the text, wherever the
term stands, rather than by the fixpoint.
*/

%!  mentions(+Items:list, -Mentions:list) is det.
%
%   Mentions holds mention(Kind, Term, At) for each subterm whose name is
%   that of a built-in of this Kind. One that may change the module around it,
%   as in `user:assertz(Clause)`, also comes as `assertz(user:Clause)`.

mentions(Items, Mentions) :-
    item_mentions(Items, Mentions, []).

item_mentions([]) -->
    [].
item_mentions([Item|Items]) -->
    (   { item_parts(Item, Head, Body, At) }
    ->  watch(Head, At),
        watch(Body, At)
    ;   []
    ),
    item_mentions(Items).

item_parts(clause(Head, Body, At, _), Head, Body, At).
item_parts(rule(Head, Guard, Body, At, _), Head, (Guard, Body), At).
item_parts(directive(Body, At, _), [], Body, At).

:- set_prolog_flag(optimise, true).

watch(Term, At, Found0, Found) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Arguments),
        (   watched(Name, Kind)
        ->  Found0 = [mention(Kind, Term, At)|Found1],
            watch_all(Arguments, At, Found1, Found)
        ;   Term = Module:Plain,
            atom(Module)
        ->  watch(Plain, At, Inside, []),
            in_module(Inside, Module, Found0, Found)
        ;   watch_all(Arguments, At, Found0, Found)
        )
    ;   atom(Term),
        watched(Term, Kind)
    ->  Found0 = [mention(Kind, Term, At)|Found]
    ;   Found0 = Found
    ).

watch_all([], _, Found, Found).
watch_all([Term|Terms], At, Found0, Found) :-
    (   var(Term)
    ->  watch_all(Terms, At, Found0, Found)
    ;   Terms == []
    ->  watch(Term, At, Found0, Found)
    ;   watch(Term, At, Found0, Found1),
        watch_all(Terms, At, Found1, Found)
    ).

in_module([], _) -->
    [].
in_module([Mention|Mentions], Module) -->
    [Mention],
    (   { Mention = mention(Kind, Term, At),
          memberchk(Kind, [asserts, opens, rules]),
          compound(Term),
          compound_name_arguments(Term, Name, [Subject|Others]),
          \+ subsumes_term(_:_, Subject)
        }
    ->  { compound_name_arguments(Qualified, Name, [Module:Subject|Others]) },
        [mention(Kind, Qualified, At)]
    ;   []
    ),
    in_module(Mentions, Module).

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
watched(thread_initialization, registers).
watched(format_predicate, redefines).
watched(wrap_predicate, redefines).
watched(import, imports).
watched(meta_predicate, declares).
watched(table, declares).
watched(freeze, suspends).
watched(put_attr, suspends).
watched(put_attrs, suspends).
watched(when, suspends).
watched((:-), rules).
watched((=>), rules).
watched(consult, escapes).
watched(load_files, escapes).
watched(Name, escapes) :-
    unmodelled(Name, _, Cause),
    memberchk(Cause, [assigns, frames, global]).

%!  is_written_out(+Specs) is semidet.
%
%   The argument of a declaration names its predicates in the text.

is_written_out(Specs) :-
    nonvar(Specs),
    (   ( Specs = (A, B) ; Specs = [A|B] ; Specs = A/B ; Specs = A//B )
    ->  is_written_out(A),
        is_written_out(B)
    ;   ( Specs = _:Plain ; Specs = (Plain as _) )
    ->  is_written_out(Plain)
    ;   true
    ).

%!  data_names(+Items:list, -Names:list) is det.
%
%   The names that occur in the arguments of heads and goals: those that
%   could be handed to other code as goals.

data_names(Items, Names) :-
    item_data(Items, All, []),
    sort(All, Names).

item_data([]) -->
    [].
item_data([Item|Items]) -->
    (   { \+ is_declaration(Item), item_parts(Item, Head, Body, _) }
    ->  goal_data((Head, Body))
    ;   []
    ),
    item_data(Items).

% Its arguments name predicates without handing them on.
is_declaration(directive(Goal, _, _)) :-
    functor(Goal, Name, _, _),
    memberchk(Name, [ det, discontiguous, dynamic, export, initialization,
                      meta_predicate, module_transparent, multifile, op,
                      predicate_options, public, table, thread_local, volatile
                    ]).

goal_data(Goal) -->
    (   { \+ compound(Goal) }
    ->  []
    ;   { compound_name_arguments(Goal, Name, Arguments) },
        (   { memberchk(Name, [',', ;, ->, *->, \+, :]) }
        ->  goals_data(Arguments)
        ;   all_names(Arguments)
        )
    ).

goals_data([]) -->
    [].
goals_data([Goal|Goals]) -->
    goal_data(Goal),
    goals_data(Goals).

%!  mentions_format_goal(+Items:list) is semidet.
%
%   Some text in Items holds the directive of format/2 that calls a goal.

mentions_format_goal(Items) :-
    data_names(Items, Names),
    member(Name, Names),
    ( atom(Name) ; string(Name) ),
    sub_string(Name, _, _, _, "~@"),
    !.

%!  term_names(+Term, -Names:list) is det.
%
%   The atoms, the strings and the names of the compounds in Term.

term_names(Term, Names) :-
    all_names([Term], All, []),
    sort(All, Names).

all_names([]) -->
    [].
all_names([Term|Terms]) -->
    (   { compound(Term) }
    ->  { compound_name_arguments(Term, Name, Arguments) },
        [Name],
        all_names(Arguments)
    ;   { atom(Term) ; string(Term) }
    ->  [Term]
    ;   []
    ),
    all_names(Terms).
