:- module(setshare_dicts,
          [ has_dict_call/1,            % +Term
            dict_call/3,                % +Term, -Dict, -Function
            dict_method/2,              % +Term, -Clause
            expand_dict_head/4,         % +Head0, +Body0, -Head, -Body
            expand_dict_body/3          % +Body0, +Metas, -Body
          ]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Functional notation on dicts

Turns `Dict.Key` into a call to ./3, placed where the compiler places it.
*/

%!  has_dict_call(+Term) is semidet.

has_dict_call(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    (   Name == '.',
        Arity == 2
    ->  true
    ;   arg(_, Term, Argument),
        compound(Argument),
        has_dict_call(Argument)
    ->  true
    ).

%!  dict_call(+Term, -Dict, -Function) is semidet.

dict_call(Term, Dict, Function) :-
    compound(Term),
    compound_name_arguments(Term, '.', [Dict, Function]).

%!  dict_method(+Term, -Clause) is semidet.
%
%   Term has the form `Dict.method(...) := Value`, with or without a body.

dict_method((Left :- Body), (Head :- Body, Result = Value)) :-
    !,
    nonvar(Left),
    dict_method(Left, (Head :- Result = Value)).
dict_method(Left := Value, (Head :- Result = Value)) :-
    nonvar(Left),
    (   Left = Module:Call
    ->  Head = Module:Plain
    ;   Call = Left,
        Head = Plain
    ),
    dict_call(Call, Dict, Method),
    compound(Method),
    compound_name_arguments(Method, Name, Given),
    (   has_dict_call(Value)
    ->  true
    ;   Result = Value
    ),
    append(Given, [Dict, Result], Arguments),
    compound_name_arguments(Plain, Name, Arguments).

%!  expand_dict_head(+Head0, +Body0, -Head, -Body) is det.

expand_dict_head(Head0, Body0, Head, Body) :-
    evaluate(Head0, Head, Body, Body0).

%!  expand_dict_body(+Body0, +Metas:list, -Body) is det.
%
%   Metas holds the meta_predicate/1 heads in sight. A call in a goal
%   argument is evaluated inside that argument; any other, before the goal.

expand_dict_body(Goal, _, Goal) :-
    \+ has_dict_call(Goal),
    !.
expand_dict_body(Module:Goal0, Metas, Module:Goal) :-
    atom(Module),
    !,
    expand_dict_body(Goal0, Metas, Goal).
expand_dict_body(Goal0, Metas, Body) :-
    meta_head(Goal0, Metas, Meta),
    !,
    Goal0 =.. [Name|Arguments0],
    Meta =.. [_|Kinds],
    meta_arguments(Kinds, Arguments0, Metas, Arguments, Body, Goal),
    Goal =.. [Name|Arguments].
expand_dict_body(Goal0, _, Body) :-
    evaluate(Goal0, Goal, Body, Goal).

meta_head('|'(_, _), _, '|'(0, 0)) :-
    !.
meta_head(Goal, Metas, Meta) :-
    compound_name_arity(Goal, Name, Arity),
    (   member(Meta, Metas),
        functor(Meta, Name, Arity)
    ->  true
    ;   current_predicate(system:Name/Arity),
        predicate_property(system:Goal, meta_predicate(Meta))
    ).

meta_arguments([], [], _, []) -->
    [].
meta_arguments([Kind|Kinds], [Argument0|Arguments0], Metas,
               [Argument|Arguments]) -->
    (   { Kind == 0 }
    ->  { expand_dict_body(Argument0, Metas, Argument) }
    ;   { Kind == (^) }
    ->  { quantified(Argument0, Metas, Argument) }
    ;   evaluate(Argument0, Argument)
    ),
    meta_arguments(Kinds, Arguments0, Metas, Arguments).

% The variables that hold the values must not become free in bagof/3.
quantified(Goal0, Metas, Goal) :-
    (   nonvar(Goal0),
        Goal0 = Variables^Inner0
    ->  Goal = Variables^Inner,
        quantified(Inner0, Metas, Inner)
    ;   expand_dict_body(Goal0, Metas, Inner),
        term_variables(Goal0, Old),
        term_variables(Old-Inner, All),
        append(Old, New, All),
        (   New == []
        ->  Goal = Inner
        ;   Goal = New^Inner
        )
    ).

% The two last arguments are a conjunction and its open end.
evaluate(Term, Term, Goals, Goals) :-
    \+ compound(Term),
    !.
evaluate(Term, Value, Goals0, Goals) :-
    dict_call(Term, Dict0, Function0),
    !,
    compound_name_arguments(Call, '.', [Dict, Function, Value]),
    evaluate_all([Dict0, Function0], [Dict, Function], Goals0, (Call, Goals)).
evaluate(Term0, Term, Goals0, Goals) :-
    compound_name_arguments(Term0, Name, Arguments0),
    evaluate_all(Arguments0, Arguments, Goals0, Goals),
    compound_name_arguments(Term, Name, Arguments).

evaluate_all([], []) -->
    [].
evaluate_all([Term0|Terms0], [Term|Terms]) -->
    evaluate(Term0, Term),
    evaluate_all(Terms0, Terms).
