:- module(setshare_output_models, []).
:- use_module(library(lists), [append/3]).
:- use_module('../format_goals').

/** <module> Formatted output and messages */

:- public model/3, expansion/3.
:- discontiguous model/3, expansion/3.

expansion(format(F), system, Model) :-
    expansion(format(F, []), system, Model).
expansion(format(F, Arguments), system, Model) :-
    (   format_goals(F, Arguments, Goals)
    ->  undone_goals(Goals, Model)
    ;   (   is_list(Arguments)
        ->  undone_goals(Arguments, Calls),
            Unknown = [indirectly(Calls)]
        ;   Unknown = [unknown(Arguments)]
        ),
        ( var(F) -> Step = cases(F, [system(format(F, Arguments))], Unknown) ; Step = undone(Unknown) ),
        Model = [undone([Step])]
    ).
expansion(format(Sink, F, Arguments), system, Model) :-
    expansion(format(F, Arguments), system, Calls),
    append(Calls, [Effect], Model),
    sink(Sink, Effect).
expansion(with_output_to(Sink, G), system, [goal(G), Effect]) :-
    sink(Sink, Effect).
expansion(normalize_space(Sink, Text), system, [is_ground(Text), Effect]) :-
    sink(Sink, Effect).
expansion(format_time(Sink, _, _), system, [Effect]) :-
    sink(Sink, Effect).
expansion(debug(Topic, F, Arguments), prolog_debug, [any(Topic), Hooks|Calls]) :-
    Hooks = if_added([prolog:debug_print_hook(_, _, _), prolog:message(_, _, _)],
                     [any(F-Arguments)], []),
    expansion(format(F, Arguments), system, Calls).
expansion(ansi_format(Style, F, Arguments), ansi_term, [any(Style-Arguments)|Calls]) :-
    expansion(format(F, Arguments), system, Calls).
expansion(print_message(Kind, Term), system, [message, any(Kind-Term)|Calls]) :-
    (   subsumes_term(format(_, _), Term)
    ->  expansion(Term, system, Calls)
    ;   Calls = []
    ).
model(print_message_lines(S, Prefix, Lines), system,
      [message, any(S-Prefix-Lines)]).

undone_goals([], []).
undone_goals([G|Goals], [undone([goal(G)])|Model]) :-
    undone_goals(Goals, Model).

sink(Sink, Effect) :-
    (   compound(Sink),
        compound_name_arity(Sink, _, 1)
    ->  Effect = ground(Sink)
    ;   ( subsumes_term(codes(_, _), Sink) ; subsumes_term(chars(_, _), Sink) )
    ->  Sink =.. [_, List, Tail],
        Effect = permutation(Tail, List)
    ;   Effect = any(Sink)
    ).
