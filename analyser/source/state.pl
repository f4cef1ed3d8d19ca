:- module(setshare_load_state,
          [ with_load_state/2,          % -State, :Goal
            note/2,                     % +State, +Fact
            noted/2,                    % +State, ?Fact
            forget/2,                   % +State, ?Fact
            with_module_syntax/4,       % +State, +Module, -Syntax, :Goal
            module_operator/3,          % +State, +Module, +Operator
            module_base/3               % +State, +Module, +Base
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(syntax).

/** <module> What a load has done so far, and the operators that it gives each module */

:- meta_predicate
    with_load_state(-, 0),
    with_module_syntax(+, +, -, 0).

:- thread_local fact/2.                 % Fact, State

%!  with_load_state(-State, :Goal) is semidet.

with_load_state(State, Goal) :-
    flag(setshare_load_state, State, State+1),
    call_cleanup(once(Goal), retractall(fact(_, State))).

%!  note(+State, +Fact) is det.
%!  noted(+State, ?Fact) is nondet.
%!  forget(+State, ?Fact) is det.
%
%   Facts come back oldest first. To forget is to drop the oldest that matches.

note(State, Fact) :-
    assertz(fact(Fact, State)).

noted(State, Fact) :-
    fact(Fact, State).

forget(State, Fact) :-
    ignore(retract(fact(Fact, State))).

%!  with_module_syntax(+State, +Module, -Syntax, :Goal) is semidet.
%
%   While Goal runs, Syntax has the operators that Module declares or inherits.

with_module_syntax(State, Module, Syntax, Goal) :-
    with_syntax(Syntax, reading(State, Module, Syntax, Goal)).

:- meta_predicate reading(+, +, +, 0).

reading(State, Module, Syntax, Goal) :-
    replay(State, Module, Syntax),
    note(State, reading(Module, Syntax)),
    syntax_module(Syntax, Holder),
    once(Goal),
    forall(( noted(State, reading(Module, Open)), syntax_module(Open, Holder) ),
           forget(State, reading(Module, Open))).

replay(State, Module, Syntax) :-
    ancestors(State, Module, [], Modules),
    forall(( member(Ancestor, Modules), noted(State, operator(Ancestor, Operator)) ),
           declare_operator(Syntax, Operator)).

% The most distant comes first.
ancestors(State, Module, Below, Modules) :-
    (   memberchk(Module, Below)
    ->  Modules = Below
    ;   (   noted(State, base(Module, Base))
        ->  true
        ;   memberchk(Module, [user, system])
        ->  Base = system
        ;   Base = user
        ),
        ancestors(State, Base, [Module|Below], Modules)
    ).

%!  module_operator(+State, +Module, +Operator) is det.
%
%   Declares the op/3 term Operator in Module.
%
%   @error as for op/3.

module_operator(State, Module, Operator) :-
    (   noted(State, reading(Module, _))
    ->  forall(noted(State, reading(Module, Syntax)), declare_operator(Syntax, Operator))
    ;   with_syntax(Trial, declare_operator(Trial, Operator))
    ),
    note(State, operator(Module, Operator)),
    forall(( noted(State, reading(Heir, Syntax)),
             Heir \== Module,
             ancestors(State, Heir, [], Ancestors),
             memberchk(Module, Ancestors)
           ),
           replay(State, Heir, Syntax)).

%!  module_base(+State, +Module, +Base) is det.
%
%   Module now inherits from Base.

module_base(State, Module, Base) :-
    forall(noted(State, reading(Module, Syntax)),
           forall(noted(State, operator(_, Operator)), restore_operator(Syntax, Operator))),
    forget(State, base(Module, _)),
    note(State, base(Module, Base)),
    forall(noted(State, reading(Module, Syntax)), replay(State, Module, Syntax)).
