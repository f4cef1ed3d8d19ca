:- module(setshare_load_state,
          [ with_load_state/2,          % -State, :Goal
            note/2,                     % +State, +Fact
            noted/2,                    % +State, ?Fact
            note_keyed/3,               % +State, +Key, +Fact
            noted_keyed/3,              % +State, +Key, ?Fact
            forget/2,                   % +State, ?Fact
            with_module_syntax/4,       % +State, +Module, -Syntax, :Goal
            module_operator/3,          % +State, +Module, +Operator
            module_base/3,              % +State, +Module, +Base
            module_lineage/3,           % +State, +Module, -Modules
            module_flag/4,              % +State, +Module, +Flag, -Value
            set_module_flag/4,          % +State, +Module, +Flag, +Value
            refresh_flags/3             % +State, +Module, +Syntax
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(syntax).

/** <module> What a load has done so far, and the syntax that it gives each module */

:- meta_predicate
    with_load_state(-, 0),
    with_module_syntax(+, +, -, 0).

:- thread_local
    fact/2,                             % Fact, State
    keyed/3.                            % Key, State, Fact

%!  with_load_state(-State, :Goal) is semidet.

with_load_state(State, Goal) :-
    flag(setshare_load_state, State, State+1),
    call_cleanup(once(Goal), ( retractall(fact(_, State)), retractall(keyed(_, State, _)) )).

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

%!  note_keyed(+State, +Key:atomic, +Fact) is det.
%!  noted_keyed(+State, +Key:atomic, ?Fact) is nondet.
%
%   The same, for facts that are many.

note_keyed(State, Key, Fact) :-
    assertz(keyed(Key, State, Fact)).

noted_keyed(State, Key, Fact) :-
    keyed(Key, State, Fact).

%!  with_module_syntax(+State, +Module, -Syntax, :Goal) is semidet.
%
%   While Goal runs, Syntax has Module's flags, and the operators that it
%   declares or inherits.

with_module_syntax(State, Module, Syntax, Goal) :-
    with_syntax(Syntax, reading(State, Module, Syntax, Goal)).

:- meta_predicate reading(+, +, +, 0).

reading(State, Module, Syntax, Goal) :-
    replay(State, Module, Syntax),
    refresh_flags(State, Module, Syntax),
    note(State, reading(Module, Syntax)),
    syntax_module(Syntax, Holder),
    once(Goal),
    forall(( noted(State, reading(Module, Open)), syntax_module(Open, Holder) ),
           forget(State, reading(Module, Open))).

replay(State, Module, Syntax) :-
    module_lineage(State, Module, Modules),
    forall(( member(Ancestor, Modules), noted(State, operator(Ancestor, Operator)) ),
           declare_operator(Syntax, Operator)).

%!  module_lineage(+State, +Module, -Modules:list) is det.
%
%   Modules are Module and all that it inherits from, the most distant first.

module_lineage(State, Module, Modules) :-
    ancestors(State, Module, [], Modules).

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
             module_lineage(State, Heir, Ancestors),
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

%!  module_flag(+State, +Module, +Flag, -Value) is det.
%!  set_module_flag(+State, +Module, +Flag, +Value) is det.
%
%   Flag is one of flag_scope/2. A setting outlasts the file that makes it, and
%   no module inherits one.
%
%   @error as for set_prolog_flag/2.

module_flag(State, Module, Flag, Value) :-
    holder(Flag, Module, Holder),
    (   noted(State, flag(Holder, Flag, Set))
    ->  Value = Set
    ;   with_syntax(Syntax, syntax_flag(Syntax, Flag, Value))
    ).

set_module_flag(State, Module, Flag, Value) :-
    with_syntax(Trial, set_syntax_flag(Trial, Flag, Value)),
    holder(Flag, Module, Holder),
    forget(State, flag(Holder, Flag, _)),
    note(State, flag(Holder, Flag, Value)).

holder(Flag, Module, Holder) :-
    (   flag_scope(Flag, module)
    ->  Holder = module(Module)
    ;   Holder = thread
    ).

%!  refresh_flags(+State, +Module, +Syntax) is det.
%
%   Gives Syntax the flags that have been set for Module.

refresh_flags(State, Module, Syntax) :-
    forall(( noted(State, flag(Holder, Flag, Value)), memberchk(Holder, [thread, module(Module)]) ),
           set_syntax_flag(Syntax, Flag, Value)).
