:- module(setshare_translate,
          [ translate_item/5,           % +Scope, +Closures, +Item, +Body, -Clause
            translate_model/5           % +Scope, +Arguments, +Model, +At, -Clause
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(abbreviations).
:- use_module(closures).
:- use_module(declarations, [head_key/4]).
:- use_module(externals).
:- use_module(heads).
:- use_module(procedures).
:- use_module(program).
:- use_module(resolve).

/** <module> From clauses to the intermediate form

A clause becomes clause(Arguments, Order, Nodes). Arguments are distinct
variables, and Order is a term whose variables should be neighbours in that
order. A node is one of

  - effects(List)
  - call(Id, Goal), to a procedure
  - or(Nodes, Nodes), probe(Nodes, Cases) and clone(From, To), as in models.pl
  - note(Event, At), with a ground Event
  - point(Number, Terms), from the goal that points.pl puts in

Scope is scope(Index, Cache, Procedures), where Cache is a trie.
*/

:- set_prolog_flag(optimise, true).

%!  translate_item(+Scope, +Closures, +Item, +Body, -Clause) is det.
%
%   Clause is the reader's clause or rule Item, with Body for its own, in the
%   instance for Closures. None of their variables is bound.

translate_item(Scope, Closures, Item, Body0, clause(Arguments, Order, Nodes)) :-
    (   Item = clause(Qualified, _, At, _)
    ->  Match = unify
    ;   Item = rule(Qualified, _, _, At, _),
        Match = subsume
    ),
    head_key(Qualified, user, _, Head),
    Head =.. [_|Written],
    (   Closures == []
    ->  Terms-Body = Written-Body0
    ;   copy_term(Written-Body0, Copy-Body),
        instance_head(Closures, Copy, Body, Terms)
    ),
    head(Terms, Match, Arguments, Order, Nodes, Rest),
    Scope = scope(Index, _, _),
    program_module(Index, Module),
    goal(Body, in(Module, At, Scope, none), Rest, []).

%!  translate_model(+Scope, +Terms:list, +Model:list, +At, -Clause) is det.
%
%   Clause has Terms for the arguments of its head, and Model for its body.

translate_model(Scope, Terms, Model, At, Clause) :-
    Scope = scope(Index, _, _),
    program_module(Index, Module),
    model_clause(none, [], Terms-Model, in(Module, At, Scope, none), Clause).

model_clause(Id, Fixed0, Terms0-Model0, in(Module, At, Scope, _),
             clause(Arguments, Order, Nodes)) :-
    copy_term(Fixed0-Terms0-Model0, Fixed-Terms-Model),
    append(Fixed, Terms, All),
    head(All, unify, Arguments, Order, Nodes, Rest),
    steps(Model, in(Module, At, Scope, loop(Id, Fixed)), Rest, []).

% In is in(Module, At, Scope, Loop), and Loop is `none` or loop(Id, Fixed).
goal(Goal, In) -->
    (   { var(Goal) }
    ->  step(unknown(Goal), In)
    ;   control(Goal, In)
    ->  []
    ;   { callable(Goal) }
    ->  { functor(Goal, Name, Arity, _),
          In = in(Module, _, Scope, _),
          cached_meaning(Scope, Module, Name, Arity, Meaning)
        },
        call_to(Meaning, Goal, In)
    ;   [effects([fail])]
    ).

control((A, B), In) -->
    goal(A, In),
    goal(B, In).
control(true, _) -->
    [].
control(!, _) -->
    [].
control([], _) -->
    [].
control((Left ; Right), In) -->
    { (   nonvar(Left),
          ( Left = (If -> Then) ; Left = (If *-> Then) )
      ->  goal(If, In, First, Rest),
          goal(Then, In, Rest, []),
          otherwise(If, Second, Else)
      ;   goal(Left, In, First, []),
          Second = Else
      ),
      goal(Right, In, Else, [])
    },
    [or(First, Second)].
control('|'(Left, Right), In) -->
    control((Left ; Right), In).
control((If -> Then), In) -->
    control((If, Then), In).
control((If *-> Then), In) -->
    control((If, Then), In).
control(\+ Goal, In) -->
    { goal(Goal, In, Test, []) },
    [probe(Test, [true-[]])],
    otherwise(Goal).
control(Module:Goal, in(_, At, Scope, Loop)) -->
    (   { Module == setshare_points, subsumes_term(point(_, _), Goal) }
    ->  [Goal]
    ;   { atom(Module) }
    ->  goal(Goal, in(Module, At, Scope, Loop))
    ;   step(unknown(Module:Goal), in(none, At, Scope, Loop))
    ).

% What is known once Test has failed.
otherwise(Test) -->
    (   { nonvar(Test), opposite(Test, Effect) }
    ->  [effects([Effect])]
    ;   []
    ).

opposite(var(Term), is_nonvar(Term)).
opposite(nonvar(Term), is_var(Term)).
opposite((Test, Point), Effect) :-
    subsumes_term(setshare_points:point(_, _), Point),
    nonvar(Test),
    opposite(Test, Effect).

call_to(own(Id, Meta), Goal0, in(Module, _, Scope, _)) -->
    { arguments(Goal0, Name, Given),
      (   Meta == none
      ->  Arguments = Given,
          Goal = Goal0
      ;   Meta =.. [_|Kinds],
          qualified(Kinds, Module, Given, Arguments),
          Goal =.. [Name|Arguments]
      )
    },
    (   { specialised(Scope, Id, Arguments, Instance, Extended) }
    ->  [call(Instance, Extended)]
    ;   [call(Id, Goal)]
    ).
call_to(effects(Goal, Effects), Goal, _) -->
    [effects(Effects)].
call_to(call, Goal, In) -->
    { Goal =.. [_, Closure|Extra] },
    step(goal(Closure, Extra), In).
call_to(library(Module, Name, Meta), Goal0, In) -->
    { arguments(Goal0, _, Arguments),
      Goal =.. [Name|Arguments],
      library_model(Goal, Module, Meta, Model)
    },
    steps(Model, In).
call_to(foreign(Meta), Goal0, In) -->
    { arguments(Goal0, Name, Arguments),
      Goal =.. [Name|Arguments],
      foreign_model(Goal, Meta, Model)
    },
    steps(Model, In).
call_to(undefined, Goal, In) -->
    steps([note(mentioned), note(database), any(Goal)], In).
call_to(ambiguous, Goal, In) -->
    step(unknown(Goal), In).
call_to(either(Meaning1, Meaning2), Goal, In) -->
    { call_to(Meaning1, Goal, In, First, []),
      call_to(Meaning2, Goal, In, Second, [])
    },
    [or(First, Second)].

arguments(Goal, Name, Arguments) :-
    (   compound(Goal)
    ->  compound_name_arguments(Goal, Name, Arguments)
    ;   Name-Arguments = Goal-[]
    ).

% A meta-argument arrives with its module, so it is never an unbound variable.
qualified([], _, [], []).
qualified([Kind|Kinds], Module, [Argument0|Arguments0], [Argument|Arguments]) :-
    (   ( integer(Kind) ; Kind == (:) ; Kind == (^) ; Kind == (//) )
    ->  with_module(Argument0, Module, Argument)
    ;   Argument = Argument0
    ),
    qualified(Kinds, Module, Arguments0, Arguments).

with_module(Term, Module, Qualified) :-
    (   nonvar(Term),
        Term = Inner:Plain,
        atom(Inner)
    ->  with_module(Plain, Inner, Qualified)
    ;   Qualified = Module:Term
    ).

steps([], _) -->
    [].
steps([Step|Steps], In) -->
    step(Step, In),
    steps(Steps, In).

step(Step, In) -->
    (   construct(Step, In)
    ->  []
    ;   { abbreviation(Step, Model) }
    ->  steps(Model, In)
    ;   [effects([Step])]
    ).

construct(goal(Goal), In) -->
    goal(Goal, In).
construct(goal(Closure, Extra), In) -->
    (   { extended(Closure, Extra, Goal) }
    ->  goal(Goal, In)
    ;   step(unknown(Closure-Extra), In)
    ).
construct(own(Id, Goal), In) -->
    { In = in(_, _, scope(Index, _, _), _),
      own_meaning(Index, Id, Meaning)
    },
    call_to(Meaning, Goal, In).
construct(or(Model1, Model2), In) -->
    { steps(Model1, In, First, []),
      steps(Model2, In, Second, [])
    },
    [or(First, Second)].
construct(probe(Model, Cases0), In) -->
    { steps(Model, In, Nodes, []),
      cases(Cases0, In, Cases)
    },
    [probe(Nodes, Cases)].
construct(clone(From, To), _) -->
    [clone(From, To)].
construct(loop(Closure, Arguments, Models), In) -->
    { term_variables(Closure, Fixed),
      loop_goal(Fixed, Arguments, Goal),
      functor(Goal, _, Arity),
      In = in(_, _, scope(_, _, Procedures), _),
      add_procedure(Procedures, Arity, clauses(Clauses), Id),
      maplist(loop_clause(Id, Fixed, In), Models, Clauses)
    },
    [call(Id, Goal)].
construct(again(Arguments), in(_, _, _, loop(Id, Fixed))) -->
    { loop_goal(Fixed, Arguments, Goal) },
    [call(Id, Goal)].
construct(note(Event0), in(_, At, _, _)) -->
    { attribute_key(Event0, Event) },
    [note(Event, At)].

% A key that is not written out stands for any key.
attribute_key(Event0, Event) :-
    (   ground(Event0)
    ->  Event = Event0
    ;   functor(Event0, Name, 1),
        Event =.. [Name, []]
    ).

cases([], _, []).
cases([Condition-Model|Cases0], In, [Condition-Nodes|Cases]) :-
    steps(Model, In, Nodes, []),
    cases(Cases0, In, Cases).

loop_goal(Fixed, Arguments, Goal) :-
    append(Fixed, Arguments, All),
    Goal =.. [loop|All].

loop_clause(Id, Fixed, In, Model, Clause) :-
    model_clause(Id, Fixed, Model, In, Clause).

% Fails if the goal is not known until run time.
extended(Closure, Extra, Goal) :-
    nonvar(Closure),
    (   Closure = Module:Plain
    ->  Goal = Module:Inner,
        extended(Plain, Extra, Inner)
    ;   callable(Closure),
        Extra \== []
    ->  arguments(Closure, Name, Given),
        append(Given, Extra, Arguments),
        compound_name_arguments(Goal, Name, Arguments)
    ;   Goal = Closure
    ).
