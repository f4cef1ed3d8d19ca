:- module(setshare_solutions_models,
          [ unquantified/3              % +Term, -Goal, -Hidden
          ]).

/** <module> All solutions of a goal */

:- public model/3, expansion/3.
:- discontiguous model/3, expansion/3.

model(findnsols(_, T, G, L), system, [system(findall(T, G, L))]).
model(findnsols(_, T, G, L, Tail), system, [system(findall(T, G, L, Tail))]).

% Without solutions, the expression itself is the answer.
expansion(aggregate_all(Spec, G, R), aggregate, Model) :-
    (   ( subsumes_term(max(_), Spec) ; subsumes_term(min(_), Spec) )
    ->  arg(1, Spec, Expression),
        Model = [ undone([goal(G)]),
                  or([quietly([ground(R)])], [unify(Expression, R), is_nonvar(R)])
                ]
    ;   aggregation(Spec, G, R, Model)
    ).
expansion(aggregate_all(Spec, _, G, R), aggregate, Model) :-
    aggregation(Spec, G, R, Model).

aggregation(Spec, Quantified, Result, Model) :-
    unquantified(Quantified, Goal, _),
    (   ( Spec == count ; subsumes_term(sum(_), Spec) )
    ->  Model = [undone([goal(Goal)]), quietly([ground(Result)])]
    ;   ( subsumes_term(bag(_), Spec) ; subsumes_term(set(_), Spec) )
    ->  arg(1, Spec, Template),
        Model = [system(findall(Template, Goal, Result))]
    ;   nonvar(Spec)                    % Result may be bound first; a witness is not always copied
    ->  Model = [probe([or([], [instantiate(Result)]), goal(Goal)],
                       [ground(Spec)-[ground(Result)], true-[any(Spec-Goal-Result)]])]
    ;   Model = [eventually(Spec-Goal-Result, [goal(Goal)]), any(Spec-Goal-Result)]
    ).

%!  unquantified(+Term, -Goal, -Hidden:list) is det.
%
%   Term is Goal behind `^` signs, and Hidden lists their left sides.

unquantified(Term, Goal, Hidden) :-
    (   nonvar(Term),
        Term = Variables^Inner
    ->  Hidden = [Variables|More],
        unquantified(Inner, Goal, More)
    ;   nonvar(Term),
        Term = Module:Inner
    ->  Goal = Module:Plain,
        unquantified(Inner, Plain, Hidden)
    ;   Goal = Term,
        Hidden = []
    ).
