:- module(setshare_abbreviations,
          [ abbreviation/2              % +Step, -Model
          ]).
:- use_module('../source/clauses', [grammar_clause/2]).

/** <module> The steps that many models share */

%!  abbreviation(+Step, -Model:list) is semidet.
%
%   Step stands for Model; see models.pl.

% unknown(Term): a goal made from Term at run time.
abbreviation(unknown(Term), [note(anything), any(Term)]).
% undone(Model): Model runs, and its bindings are undone.
abbreviation(undone(Model), [probe(Model, [true-[]])]).
% eventually(Term, Model): Model runs when Term may have been bound further.
abbreviation(eventually(Term, Model), [undone([any(Term)|Model])]).
% pending(Term): Term may be bound behind the back of any later goal.
abbreviation(pending(Term),
             [probe([], [ground(Term)-[], true-[note(suspends), any(Term)]])]).
% attribute(Key, Value): Value is stored in an attribute.
abbreviation(attribute(Key, Value),
             [probe([], [ground(Value)-[], true-[note(open_attribute(Key))]])]).
% copies(Template, Goal, Result): Result is made of copies of the solutions.
abbreviation(copies(Template, Goal, Result),
             [probe([goal(Goal)], [ ground(Template)-[ground(Result)],
                                    true-[fresh(Result)]
                                  ])]).
% phrase(Body, S0, S): the grammar body is called.
abbreviation(phrase(Body, S0, S), Model) :-
    (   grammar_goal(Body, Start, End, Goal)
    ->  Model = [unify(Start-End, S0-S), goal(Goal)]
    ;   Model = [unknown(Body-S0-S)]
    ).

grammar_goal(Body, Start, End, Goal) :-
    nonvar(Body),
    (   Body = Module:Plain
    ->  Goal = Module:Inner,
        grammar_goal(Plain, Start, End, Inner)
    ;   catch(grammar_clause((body --> Body), (body(Start, End) :- Goal)),
              error(_, _),
              fail)
    ).
