:- module(setshare_load,
          [ load_source/5,              % +Source, +State, :Library, -Events, ?Tail
            load_library/3              % +Path, :Library, -Events
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(record)).
:- use_module(conditions).
:- use_module(files).
:- use_module(header).
:- use_module(history).
:- use_module(loads).
:- use_module(records).
:- use_module(state).
:- use_module(syntax).
:- use_module(text).
:- use_module(unfold).

/** <module> The terms that loading a source would compile

Follows the directives that decide what is read, and how: operators, syntax
flags, conditional compilation, includes and loads. No directive is called.
The result is a list of events, in the order of a real load:

  - file(File, Path, Module, Role), where Role is `root`, `loaded` or part_of(Outer)
  - module(Module, Exports, At, Sure); Sure is `unknown` if it may never be loaded
  - term(Term, Module, At, Names, Taken)
  - directive(Goal, Module, At, Names, Taken), with an op/3 for each operator in sight
  - load(Target, Module, Imports, How, At, Taken); see load_directive/4. Target
    is library(Path), for a module of SWI-Prolog, or module(Name)
  - text(Term, Module, At): a directive as written, begin_of_file or end_of_file
  - unfolded(Goal, Module, At, Names): a directive that calls the program, and
    whose every effect is among the events
  - assumes(Meaning, At): a directive was read as if provided(Key) were
    SWI-Prolog's, or as if own(Key) had just the clauses written so far
  - unit(Module, At) and end_unit(Module), around a test unit, which is a module
  - warning(At, Kind, Text)

Taken is `true`, or `unknown` where a condition that is not run may skip the
term. At is at(File, Line), and Names is a list of Name=Variable.
*/

:- meta_predicate
    load_source(+, +, 3, -, ?),
    load_library(+, 3, -).

% `within` holds the paths being read, innermost first. `outer` is the source
% or module file that the text is part of. `history` is for written_clauses/4.
:- record scan(state, library, history, module, syntax, within = [], outer, sure = true).

max_spliced_files(2000).

%!  load_source(+Source, +State, :Library, -Events:list, ?Tail) is det.
%
%   Reads Source, a file name or text(Text, GuessedLine, Name), and the files
%   outside SWI-Prolog that it loads. State, from with_load_state/2, may hold
%   those of alias_fact/2 and name(Path, File). It gains read(Path) and
%   loads(Path, Other). call(Library, Path, Exported, Global) gives the
%   operators that a library exports and that it declares for everyone, and
%   fails if it is not a module.
%
%   @error setshare_source(Name, Cause) if Source holds no text to read.

load_source(Source, State, Library, Events, Tail) :-
    (   Source = text(Text, GuessedLine, File)
    ->  true
    ;   File = Source,
        source_text(File, Text, GuessedLine)
    ),
    absolute_file_name(File, Path),
    new_history(Events, History),
    make_scan([state(State), library(Library), history(History), outer(File)], Scan),
    text_header(Text, File, Header),
    Read = text(Text, GuessedLine, File, Path),
    (   Header = module(Module, _)
    ->  module_file(Module, user, Read, root, Scan, Events, Tail)
    ;   note(State, spliced(Path, user)),
        Events = [file(File, Path, user, root)|Rest],
        whole_file(user, user, Read, true, Scan, Rest, Tail)
    ).

%!  load_library(+Path, :Library, -Events:list) is det.
%
%   As load_source/5 for a file of SWI-Prolog, which reads the same in every program.

load_library(Path, Library, Events) :-
    with_load_state(State, load_source(Path, State, Library, Events, [])).

module_file(Module, Loader, Read, Role, Scan0) -->
    { Read = text(_, _, File, Path),
      set_outer_of_scan(File, Scan0, Scan),
      scan_state(Scan, State)
    },
    [file(File, Path, Module, Role)],
    (   { noted(State, module(_, Module)) }
    ->  warning(at(File, 1), incomplete, "another file also declares the module ~q", [Module])
    ;   []
    ),
    { note(State, module(Path, Module)) },
    whole_file(Module, Loader, Read, true, Scan).

whole_file(Module, Loader, Read, Taken, Scan) -->
    { Read = text(_, _, File, _) },
    [text(begin_of_file, Loader, at(File, 1))],
    in_module(Module, Scan, text(Read, Taken, End)),
    [text(end_of_file, Module, End)].

:- meta_predicate in_module(+, +, 3, ?, ?).

in_module(Module, Scan0, Reader, Events0, Events) :-
    set_scan_fields([module(Module), syntax(Syntax)], Scan0, Scan),
    scan_state(Scan, State),
    with_module_syntax(State, Module, Syntax, call(Reader, Scan, Events0, Events)).

text(text(Text, GuessedLine, File, Path), Taken, End, Scan0, Events0, Events) :-
    scan_within(Scan0, Within),
    set_within_of_scan([Path|Within], Scan0, Scan),
    scan_state(Scan, State),
    note(State, read(Path)),
    encoding_note(GuessedLine, File, Events0, Events1),
    setup_call_cleanup(
        open_string(Text, In),
        terms(In, File, file, file(Taken), Open, End, Scan, Events1, Events2),
        close(In)),
    end_of_text(Open, End, Events2, Events).

encoding_note(none, _) -->
    !.
encoding_note(Line, File) -->
    warning(at(File, Line), note, "not UTF-8, so read as Latin-1", []).

% Reads to the end of Extent, which is `file` or `unit`.
terms(In, File, Extent, Open0, Open, End, Scan) -->
    { scan_syntax(Scan, Syntax),
      next_term(In, Syntax, Read, Line),
      At = at(File, Line)
    },
    (   { Read = term(Term, _, _), Term == end_of_file }
    ->  { Open-End = Open0-At }
    ;   { Read = term(Term, _, _),
          nonvar(Term),
          Term = (:- Goal),
          unit_bound(Goal, Extent, Bound),
          \+ branch_taken(Open0, false)
        }
    ->  (   { Bound = begin(Unit) }
        ->  test_unit(Unit, At, Scan, terms(In, File, unit, Open0, Open1, _)),
            terms(In, File, Extent, Open1, Open, End, Scan)
        ;   { Open-End = Open0-At }
        )
    ;   step(Read, At, Open0, Open1, Scan),
        terms(In, File, Extent, Open1, Open, End, Scan)
    ).

unit_bound(Goal, Extent, Bound) :-
    compound(Goal),
    (   ( Goal = begin_tests(Unit) ; Goal = begin_tests(Unit, _) )
    ->  atom(Unit),
        Bound = begin(Unit)
    ;   Goal = end_tests(_),
        Extent == unit,
        Bound = end
    ).

:- meta_predicate test_unit(+, +, +, 3, ?, ?).

test_unit(Unit, At, Scan, Reader) -->
    { atom_concat(plunit_, Unit, Module),
      scan_module(Scan, Parent),
      scan_state(Scan, State),
      module_base(State, Module, Parent)
    },
    [ assumes(provided(Parent:begin_tests/1), At),
      unit(Module, At),
      directive(set_module(base(Parent)), Module, At, [], true)
    ],
    in_module(Module, Scan, Reader),
    [end_unit(Module)].

end_of_text(file(_), _) -->
    !.
end_of_text(_, At) -->
    warning(At, error, "an `:- if` lacks its `:- endif`", []).

step(term(Term, _, _), At, Open0, Open, _) -->
    { nonvar(Term),
      Term = (:- Goal),
      nonvar(Goal),
      At = at(File, _),
      conditional(Goal, File, Open0, Open1)
    },
    !,
    (   { Open1 == unmatched }
    ->  { Open = Open0, functor(Goal, Name, _) },
        warning(At, error, "`:- ~w` without an `:- if`", [Name])
    ;   { Open = Open1 }
    ).
step(Read, At, Open, Open, Scan) -->
    { branch_taken(Open, Taken) },
    (   { Taken == false }
    ->  []
    ;   compiled(Read, At, Taken, Scan)
    ).

compiled(error(Message), At, _, _) -->
    [warning(At, error, Message)].
compiled(term(Term, Names, Quotations), At, Taken, Scan) -->
    (   { Quotations == [] }
    ->  []
    ;   warning(At, incomplete, "the parser of a quasi-quotation is not run", [])
    ),
    (   { nonvar(Term), ( Term = (:- Goal) ; Term = (?- Goal) ) }
    ->  directive(Goal, At, Names, Taken, Scan)
    ;   { scan_module(Scan, Module), note_alias(Term, Scan) },
        [term(Term, Module, At, Names, Taken)]
    ).

note_alias(Term, Scan) :-
    (   alias_fact(Term, Alias)
    ->  scan_state(Scan, State),
        note(State, Alias)
    ;   true
    ).

directive(Goal, At, _, _, _) -->
    { \+ callable(Goal) },
    !,
    warning(At, error, "the directive is not a goal", []).
directive(Goal, At, Names, Taken, Scan) -->
    { scan_module(Scan, Module),
      At = at(File, _),
      scan_state(Scan, State),
      scan_history(Scan, History),
      (   is_declaration(Goal)
      ->  Steps = [goal(Module, Goal, true)]
      ;   catch_up(History, State),
          directive_steps(Goal, place(Module, File, setshare_history:written_clauses(State)), Steps)
      )
    },
    [text((:- Goal), Module, At)],
    foldl(directive_step(At, Names, Taken, Scan), Steps).

directive_step(At, Names, Outer, Scan, Step) -->
    (   { Step = goal(Module, Goal, Inner) }
    ->  { Inner == true -> Taken = Outer ; Taken = unknown },
        (   steer(Goal, Module, At, Taken, Scan)
        ->  { functor(Goal, Name, Arity),
              scan_state(Scan, State),
              scan_module(Scan, Current),
              scan_syntax(Scan, Syntax),
              refresh_flags(State, Current, Syntax)
            },
            [assumes(provided(Module:Name/Arity), At)]
        ;   { note_alias((:- Goal), Scan) },
            [directive(Goal, Module, At, Names, Taken)]
        )
    ;   { Step = residue(Goal) }
    ->  { scan_module(Scan, Module) },
        [directive(Goal, Module, At, Names, Outer)]
    ;   { Step = unfolded(Goal) }
    ->  { scan_module(Scan, Module) },
        [unfolded(Goal, Module, At, Names)]
    ;   { Step = assumes(Meaning) },
        [assumes(Meaning, At)]
    ).

% Fails on a goal that has no bearing on reading.
steer(module(Name, Exports), Module, At, Taken, Scan) -->
    { scan_state(Scan, State) },
    (   { \+ ( is_list(Exports), ( atom(Name) ; var(Name) ) ) }
    ->  warning(At, error, "the module declaration is malformed", [])
    ;   { Name = Module, noted(State, module(_, Module)) }
    ->  { scan_sure(Scan, Sure),
          findall(Op, ( member(Op, Exports), subsumes_term(op(_, _, _), Op) ), Operators)
        },
        [module(Module, Exports, At, Sure)],
        exported_operators(Operators, Module, At, Taken, Scan)
    ;   warning(At, incomplete, "a module must be declared once, and first", [])
    ).
steer(module(Name, Exports, Dialects), Module, At, Taken, Scan) -->
    steer(module(Name, Exports), Module, At, Taken, Scan),
    (   { Dialects == [] }
    ->  []
    ;   warning(At, incomplete, "the dialect ~q is not emulated", [Dialects])
    ).
% An operator or a flag is for the module being read, whichever module calls.
steer(op(Priority, Type, Names), _, At, Taken, Scan) -->
    { scan_module(Scan, Module) },
    operator(Module, At, Taken, Scan, op(Priority, Type, Names)).
steer(encoding(_), _, _, _, _) -->
    [].                                 % source_text/3 has seen to it
steer(set_prolog_flag(Qualified, Value), _, At, Taken, Scan) -->
    { reading_flag(Qualified, Scan, Module, Flag) },
    flag(Module, Flag, Value, At, Taken, Scan).
steer(push_prolog_flag(Qualified, Value), _, At, Taken, Scan) -->
    { current_predicate(system:push_prolog_flag/2),
      reading_flag(Qualified, Scan, Module, Flag),
      scan_state(Scan, State),
      module_flag(State, Module, Flag, Old),
      ( noted(State, pushed(Flag, Stack)) -> true ; Stack = [] ),
      forget(State, pushed(Flag, _)),
      note(State, pushed(Flag, [Old-Taken|Stack]))
    },
    flag(Module, Flag, Value, At, Taken, Scan).
steer(pop_prolog_flag(Qualified), _, At, Taken, Scan) -->
    { reading_flag(Qualified, Scan, Module, Flag),
      scan_state(Scan, State),
      noted(State, pushed(Flag, [Old-Pushed|Stack])),
      forget(State, pushed(Flag, _)),
      note(State, pushed(Flag, Stack)),
      ( Pushed == true -> Popped = Taken ; Popped = unknown )
    },
    flag(Module, Flag, Old, At, Popped, Scan).
steer(set_module(Qualified), Context, At, Taken, Scan) -->
    { ground(Qualified), strip_module(Context:Qualified, Module, base(Base)), atom(Base) },
    (   { Taken == true }
    ->  { scan_state(Scan, State), module_base(State, Module, Base) }
    ;   other_base(Base, At, Scan)
    ),
    [directive(set_module(base(Base)), Module, At, [], Taken)].
steer(add_import_module(Module, Base, Where), Context, At, Taken, Scan) -->
    { atom(Module), atom(Base) },
    other_base(Base, At, Scan),
    [directive(add_import_module(Module, Base, Where), Context, At, [], Taken)].
steer(record(Specs), Module, At, Taken, _) -->
    (   { record_clauses(Specs, Module, Clauses) }
    ->  foldl(generated(Module, At, Taken), Clauses)
    ;   warning(At, incomplete, "library(record) cannot expand this declaration", [])
    ).
steer(expects_dialect(Dialect), Module, At, Taken, Scan) -->
    (   { Dialect == swi }
    ->  []
    ;   warning(At, incomplete, "the dialect ~q is not emulated", [Dialect]),
        load(all, load, Module, At, Taken, Scan, library(dialect/Dialect))
    ).
steer(include(Spec), _, At, Taken, Scan) -->
    (   { find_loaded(Spec, At, Scan, Path) }
    ->  include(Path, At, Taken, Scan)
    ;   warning(At, error, "cannot find ~q to include", [Spec])
    ).
steer(Goal, Module, At, Taken, Scan) -->
    { load_directive(Goal, Specs, Imports, How) },
    foldl(load(Imports, How, Module, At, Taken, Scan), Specs).

generated(Module, At, Taken, Clause) -->
    [term(Clause, Module, At, [], Taken)].

other_base(Base, At, Scan) -->
    (   { scan_state(Scan, State), noted(State, operator(Base, _)) }
    ->  warning(At, incomplete, "the operators of ~q may be inherited, and are not", [Base])
    ;   []
    ).

reading_flag(Qualified, Scan, Module, Flag) :-
    ground(Qualified),
    scan_module(Scan, Current),
    strip_module(Current:Qualified, Module, Flag),
    once(flag_scope(Flag, _)).

flag(Module, Flag, Value, At, Taken, Scan) -->
    { scan_state(Scan, State),
      module_flag(State, Module, Flag, Old)
    },
    (   { catch(set_module_flag(State, Module, Flag, Value), error(_, _), fail) }
    ->  (   { Old \== Value, may_be_skipped(Module, Taken, Scan) }
        ->  warning(At, incomplete, "the flag ~q depends on a condition that is not run", [Flag])
        ;   []
        )
    ;   warning(At, incomplete, "the flag ~q cannot be set to ~q", [Flag, Value])
    ).

% A module that is never loaded does no harm to itself, but others may tell.
may_be_skipped(Module, Taken, Scan) :-
    (   Taken == unknown
    ->  true
    ;   scan_sure(Scan, unknown),
        \+ scan_module(Scan, Module)
    ).

exported_operators(Operators, Module, At, Taken, Scan) -->
    { scan_state(Scan, State),
      forall(member(Operator, Operators), note(State, exports(Module, Operator)))
    },
    foldl(operator(Module, At, Taken, Scan), Operators).

operator(_, At, _, _, op(Priority, Type, Names)) -->
    { is_list(Names), member(Name, Names), subsumes_term(_:_, Name) },
    !,
    warning(At, incomplete, "cannot declare ~q", [op(Priority, Type, Names)]).
operator(Context, At, Taken, Scan, op(Priority, Type, Qualified)) -->
    { strip_module(Context:Qualified, Module, Names),
      Operator = op(Priority, Type, Names),
      scan_state(Scan, State),
      scan_syntax(Scan, Syntax)
    },
    (   { may_be_skipped(Module, Taken, Scan), changes_operator(Syntax, Operator) }
    ->  warning(At, incomplete, "~q depends on a condition that is not run", [Operator])
    ;   []
    ),
    (   { catch(module_operator(State, Module, Operator), error(_, _), fail) }
    ->  [directive(Operator, Module, At, [], Taken)]
    ;   warning(At, incomplete, "cannot declare ~q", [Operator])
    ).

find_loaded(Spec, at(From, _), Scan, Path) :-
    scan_state(Scan, State),
    findall(Alias, ( Alias = alias(_, _, _), noted(State, Alias) ), Aliases),
    find_aliased(Spec, Aliases, From, Path),
    scan_within(Scan, [Loader|_]),
    note(State, loads(Loader, Path)).

load(Imports, How, Context, At, Taken, Scan, Qualified) -->
    { strip_module(Context:Qualified, Module, Spec) },
    (   { is_list(Spec) }
    ->  foldl(load(Imports, How, Module, At, Taken, Scan), Spec)
    ;   { find_loaded(Spec, At, Scan, Path) }
    ->  load_file(Path, Module, Imports, How, At, Taken, Scan)
    ;   { Taken == unknown, subsumes_term(library(_), Spec) }
    ->  warning(At, note, "~q is not installed", [Spec])
    ;   warning(At, incomplete, "cannot find ~q to load", [Spec])
    ).

load_file(Path, Module, Imports, autoload, At, Taken, _) -->
    { is_swi_library(Path) },
    !,
    [load(library(Path), Module, Imports, autoload, At, Taken)].
load_file(Path, Module, Imports, How, At, Taken, Scan) -->
    { is_swi_library(Path),
      scan_library(Scan, Library),
      call(Library, Path, Exported, Global)
    },
    !,
    [load(library(Path), Module, Imports, How, At, Taken)],
    foldl(operator(user, At, Taken, Scan), Global),
    imported_operators(Exported, Module, Imports, How, At, Taken, Scan).
load_file(Path, Module, Imports, How, At, Taken, Scan) -->
    { scan_state(Scan, State) },
    (   { noted(State, module(Path, _)) ; noted(State, spliced(Path, Module)) }
    ->  []
    ;   with_text(Path, At, Scan, first_load(Module, How, Taken, Scan))
    ),
    (   { noted(State, module(Path, Loaded)) }
    ->  [load(module(Loaded), Module, Imports, How, At, Taken)],
        { findall(Operator, noted(State, exports(Loaded, Operator)), Exported) },
        imported_operators(Exported, Module, Imports, How, At, Taken, Scan)
    ;   []
    ).

imported_operators(Exported, Module, Imports, How, At, Taken, Scan) -->
    { select_imports(Imports, Exported, Operators) },
    (   { How == autoload }
    ->  []
    ;   { How == reexport }
    ->  exported_operators(Operators, Module, At, Taken, Scan)
    ;   foldl(operator(Module, At, Taken, Scan), Operators)
    ).

first_load(Module, How, Taken, Scan, Read) -->
    { Read = text(Text, _, File, _),
      text_header(Text, File, Header)
    },
    (   { Header = module(Loaded, _) }
    ->  { (   ( Taken == unknown ; How == autoload )
          ->  set_sure_of_scan(unknown, Scan, Inner)
          ;   Inner = Scan
          )
        },
        module_file(Loaded, Module, Read, loaded, Inner)
    ;   plain_file(Module, Taken, Scan, Read)
    ).

% SWI-Prolog refuses to load a plain file into a second module.
plain_file(Module, Taken0, Scan, Read) -->
    { Read = text(_, _, _, Path),
      scan_state(Scan, State),
      ( noted(State, spliced(Path, _)) -> Taken = unknown ; Taken = Taken0 ),
      note(State, spliced(Path, Module))
    },
    part_event(Read, Module, Scan),
    whole_file(Module, Module, Read, Taken, Scan).

include(Path, At, Taken, Scan) -->
    { scan_state(Scan, State),
      scan_within(Scan, Within),
      shown(Path, At, Scan, File),
      max_spliced_files(Max),
      ( noted(State, included(Count)) -> true ; Count = 0 )
    },
    (   { member(Outer, Within), same_file(Outer, Path) }
    ->  warning(At, error, "include cycle: ~w is already being read", [File])
    ;   { Count >= Max }
    ->  warning(At, error, "~w is past the limit of ~D included files", [File, Max])
    ;   { Next is Count+1,
          forget(State, included(_)),
          note(State, included(Next))
        },
        with_text(Path, At, Scan, part(Taken, Scan))
    ).

part(Taken, Scan, Read) -->
    { scan_module(Scan, Module) },
    part_event(Read, Module, Scan),
    text(Read, Taken, _, Scan).

part_event(text(_, _, File, Path), Module, Scan) -->
    { scan_outer(Scan, Outer) },
    [file(File, Path, Module, part_of(Outer))].

:- meta_predicate with_text(+, +, +, 3, ?, ?).

with_text(Path, At, Scan, Reader) -->
    { shown(Path, At, Scan, File),
      catch(source_text(Path, Text, GuessedLine), error(setshare_source(_, Cause), _), true)
    },
    (   { var(Cause) }
    ->  call(Reader, text(Text, GuessedLine, File, Path))
    ;   warning(At, error, "~w: ~w", [File, Cause])
    ).

shown(Path, at(From, _), Scan, File) :-
    scan_state(Scan, State),
    (   noted(State, name(Path, File))
    ->  true
    ;   display_name(Path, From, File),
        note(State, name(Path, File))
    ).

warning(At, Kind, Format, Arguments) -->
    { format(string(Text), Format, Arguments) },
    [warning(At, Kind, Text)].
