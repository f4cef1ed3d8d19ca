:- module(setshare_notation,
          [ notation//5,                % +Goal, +Context, +At, +Taken, +Cursor
            operator//5,                % +Context, +At, +Taken, +Cursor, +Operator
            other_reading//3            % +Term, +At, +Cursor
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(cursor).
:- use_module(state).
:- use_module(syntax).

/** <module> The directives that change how text is read

They declare operators, set flags, or give a module another base. An operator
that may not be declared is declared, and doubted if the text can be read without it.
*/

%!  notation(+Goal, +Context, +At, +Taken, +Cursor)// is semidet.
%
%   Follows Goal, which is called in Context, if it is such a directive.

% An operator or a flag is for the module being read, whichever module calls.
notation(op(Priority, Type, Names), _, At, Taken, Cursor) -->
    { cursor_module(Cursor, Module) },
    operator(Module, At, Taken, Cursor, op(Priority, Type, Names)).
notation(set_prolog_flag(Qualified, Value), _, At, Taken, Cursor) -->
    { reading_flag(Qualified, Cursor, Module, Flag) },
    flag(Module, Flag, Value, At, Taken, Cursor).
notation(push_prolog_flag(Qualified, Value), _, At, Taken, Cursor) -->
    { current_predicate(system:push_prolog_flag/2),
      reading_flag(Qualified, Cursor, Module, Flag),
      cursor_state(Cursor, State),
      module_flag(State, Module, Flag, Old),
      ( noted(State, pushed(Flag, Stack)) -> true ; Stack = [] ),
      forget(State, pushed(Flag, _)),
      note(State, pushed(Flag, [Old-Taken|Stack]))
    },
    flag(Module, Flag, Value, At, Taken, Cursor).
notation(pop_prolog_flag(Qualified), _, At, Taken, Cursor) -->
    { reading_flag(Qualified, Cursor, Module, Flag),
      cursor_state(Cursor, State),
      noted(State, pushed(Flag, [Old-Pushed|Stack])),
      forget(State, pushed(Flag, _)),
      note(State, pushed(Flag, Stack)),
      ( Pushed == true -> Popped = Taken ; Popped = unknown )
    },
    flag(Module, Flag, Old, At, Popped, Cursor).
notation(set_module(Qualified), Context, At, Taken0, Cursor) -->
    { ground(Qualified),
      strip_module(Context:Qualified, Module, base(Base)),
      atom(Base),
      cursor_state(Cursor, State),
      ( may_inherit(State, Base, Module) -> Taken = unknown ; taken_for(Module, Cursor, Taken0, Taken) )
    },
    (   { Taken == true }
    ->  { module_base(State, Module, Base) }
    ;   lost_operators(Module, Base, At, Cursor),
        other_base(Module, Base, At, Cursor)
    ),
    [directive(set_module(base(Base)), Module, At, [], Taken)].
notation(add_import_module(Module, Base, Where), Context, At, Taken, Cursor) -->
    { atom(Module), atom(Base) },
    other_base(Module, Base, At, Cursor),
    [directive(add_import_module(Module, Base, Where), Context, At, [], Taken)].

% SWI-Prolog refuses a cycle of bases.
may_inherit(State, Heir, Module) :-
    module_lineage(State, Heir, Lineage),
    member(Ancestor, Lineage),
    ( Ancestor == Module ; noted(State, other_base(Ancestor, _)) ),
    !.

other_base(Heir, Base, At, Cursor) -->
    { cursor_state(Cursor, State),
      note(State, other_base(Heir, Base)),
      findall(Heir-Operator, noted(State, operator(Base, Operator)), Inherited)
    },
    foldl(inherited(At, Cursor), Inherited).

inherited(At, Cursor, Heir-Operator) -->
    doubtful(Heir, Operator, "may be inherited, or may not", At, Cursor),
    { cursor_state(Cursor, State), module_operator(State, Heir, Operator) }.

lost_operators(Module, Base, At, Cursor) -->
    { cursor_state(Cursor, State),
      findall(Operator, ( Base \== user, noted(State, operator(user, Operator)) ), Lost)
    },
    foldl(lost_operator(Module, At, Cursor), Lost).

lost_operator(Module, At, Cursor, Operator) -->
    (   { with_syntax(Plain, changes_operator(Plain, Operator)) }
    ->  warning(At, incomplete, "~q may be inherited by ~q, or may not", [Operator, Module])
    ;   { note_prefix(Operator, Cursor) }
    ).

reading_flag(Qualified, Cursor, Module, Flag) :-
    ground(Qualified),
    cursor_module(Cursor, Current),
    strip_module(Current:Qualified, Module, Flag),
    once(flag_scope(Flag, _)).

flag(Module, Flag, Value, At, Taken, Cursor) -->
    { cursor_state(Cursor, State),
      module_flag(State, Module, Flag, Old),
      ( flag_scope(Flag, module) -> Affected = Module ; Affected = user )
    },
    (   { catch(set_module_flag(State, Module, Flag, Value), error(_, _), fail) }
    ->  (   { Old \== Value, taken_for(Affected, Cursor, Taken, unknown) }
        ->  warning(At, incomplete, "the flag ~q depends on a condition that is not run", [Flag])
        ;   []
        )
    ;   warning(At, incomplete, "the flag ~q cannot be set to ~q", [Flag, Value])
    ).

%!  operator(+Context, +At, +Taken, +Cursor, +Operator)// is det.
%
%   Declares the op/3 term Operator in Context, unless it names another module.

operator(_, At, _, _, op(Priority, Type, Names)) -->
    { is_list(Names), member(Name, Names), subsumes_term(_:_, Name) },
    !,
    warning(At, incomplete, "cannot declare ~q", [op(Priority, Type, Names)]).
operator(Context, At, Taken0, Cursor, op(Priority, Type, Qualified)) -->
    { strip_module(Context:Qualified, Module, Names),
      Operator = op(Priority, Type, Names),
      cursor_state(Cursor, State),
      taken_for(Module, Cursor, Taken0, Taken)
    },
    (   { Taken == unknown }
    ->  doubtful(Module, Operator, "depends on a condition that is not run", At, Cursor)
    ;   { noted(State, unsure(Late)), memberchk(Module, [user, Late]), \+ cursor_module(Cursor, Late) }
    ->  { format(string(Reason), "may or may not come before ~q is loaded", [Late]) },
        changing(Module, Operator, Reason, At, Cursor, _)
    ;   []
    ),
    (   { catch(module_operator(State, Module, Operator), error(_, _), fail) }
    ->  [directive(Operator, Module, At, [], Taken)],
        { findall(Heir-Operator, noted(State, other_base(Heir, Module)), Inherited) },
        foldl(inherited(At, Cursor), Inherited)
    ;   warning(At, incomplete, "cannot declare ~q", [Operator])
    ).

doubtful(Module, Operator, Reason, At, Cursor) -->
    changing(Module, Operator, Reason, At, Cursor, Changes),
    { Changes == true -> true ; note_prefix(Operator, Cursor) }.

changing(Module, Operator, Reason, At, Cursor, Changes) -->
    { cursor_state(Cursor, State),
      with_module_syntax(State, Module, Syntax,
                         ( changes_operator(Syntax, Operator) -> Changes = true ; Changes = false ))
    },
    (   { Changes == true }
    ->  warning(At, incomplete, "~q ~w", [Operator, Reason])
    ;   []
    ).

note_prefix(op(_, Type, Names), Cursor) :-
    cursor_state(Cursor, State),
    forall(( ( Type == fx ; Type == fy ),
             operator_name(Names, Name),
             atom(Name),
             \+ ( current_op(_, Default, system:Name), memberchk(Default, [fx, fy]) )
           ),
           note(State, doubtful_prefix(Name))).

%!  other_reading(+Term, +At, +Cursor)// is det.
%
%   Warns if Term may have been `name - 1`, and the prefix operator `name` is in doubt.

other_reading(Term, At, Cursor) -->
    (   { cursor_state(Cursor, State),
          \+ \+ noted(State, doubtful_prefix(_)),
          sub_term(Part, Term),
          compound(Part),
          compound_name_arguments(Part, Name, [Operand]),
          noted(State, doubtful_prefix(Name)),
          cursor_syntax(Cursor, Syntax),
          starts_with_infix(Syntax, Operand)
        }
    ->  warning(At, incomplete,
                "whether ~q is a prefix operator here depends on a condition that is not run", [Name])
    ;   []
    ).
