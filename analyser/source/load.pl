:- module(setshare_load,
          [ load_source/5,              % +Source, +State, :Library, -Events, ?Tail
            load_library/3              % +Path, :Library, -Events
          ]).
:- use_module(library(apply), [foldl/4, include/3]).
:- use_module(library(lists), [member/2]).
:- use_module(conditions).
:- use_module(cursor).
:- use_module(files).
:- use_module(header).
:- use_module(history).
:- use_module(layout).
:- use_module(loads).
:- use_module(notation).
:- use_module(quotations).
:- use_module(records).
:- use_module(search).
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
  - directive(Goal, Module, At, Names, Taken), with an op/3 for each operator in sight;
    the condition of an `:- if` is one too
  - load(Target, Module, Imports, How, At, Taken); see load_directive/4. Target
    is library(Path), for a module of SWI-Prolog, or module(Name)
  - text(Term, Module, At): a term as written, where the other events do not show
    it so: a directive, a clause with quasi-quotations, begin_of_file or end_of_file
  - places(Term, Names, Place, At): see term_place/3
  - unfolded(Goal, Module, At, Names): a directive that calls the program, and
    whose every effect is among the events
  - assumes(Meaning, At): the text was read as if provided(Key) were SWI-Prolog's,
    or as if own(Key, Owner) had just the clauses that Owner has been given so far
  - unit(Module, At) and end_unit(Module), around a test unit, which is a module
  - warning(At, Kind, Text)

Taken is `true`, or `unknown` where a condition that is not run may skip the
term. At is at(File, Line), and Names is a list of Name=Variable.
*/

:- meta_predicate
    load_source(+, +, 3, -, ?),
    load_library(+, 3, -).

max_repeated_files(2000).

%!  load_source(+Source, +State, :Library, -Events:list, ?Tail) is det.
%
%   Reads Source, a file name or text(Text, GuessedLine, Name), and the files
%   outside SWI-Prolog that it loads. State, from with_load_state/2, may hold
%   those of alias_fact/2, name(Path, File) and, to ask for places/4 events,
%   `places`. It gains read(Path) and loads(Path, Other). call(Library, Path, Exported, Global) gives the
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
    make_cursor([state(State), library(Library), history(History), outer(File)], Cursor),
    text_header(Text, File, Header),
    Read = text(Text, GuessedLine, File, Path),
    (   Header \== none
    ->  module_file(Header, user, Read, root, Cursor, Events, Tail)
    ;   note(State, spliced(Path, user, true)),
        Events = [file(File, Path, user, root)|Rest],
        whole_file(user, user, Read, true, Cursor, Rest, Tail)
    ).

%!  load_library(+Path, :Library, -Events:list) is det.
%
%   As load_source/5 for a file of SWI-Prolog, which reads the same in every program.

load_library(Path, Library, Events) :-
    with_load_state(State, load_source(Path, State, Library, Events, [])).

module_file(module(Module, _, Doubt), Loader, Read, Role, Cursor0) -->
    { Read = text(_, _, File, Path),
      set_cursor_fields([outer(File)], Cursor0, Cursor),
      cursor_state(Cursor, State)
    },
    [file(File, Path, Module, Role)],
    (   { noted(State, module(_, Module)) }
    ->  warning(at(File, 1), incomplete, "another file also declares the module ~q", [Module])
    ;   { Doubt \== none }
    ->  warning(at(File, Doubt), incomplete,
                "whether this is a module depends on a condition that is not run", [])
    ;   []
    ),
    { note(State, module(Path, Module)) },
    whole_file(Module, Loader, Read, true, Cursor).

whole_file(Module, Loader, Read, Taken, Cursor0) -->
    { Read = text(_, _, File, Path),
      set_cursor_fields([source(Path)], Cursor0, Cursor)
    },
    [text(begin_of_file, Loader, at(File, 1))],
    in_module(Module, Cursor, text(Read, Taken, End)),
    [text(end_of_file, Module, End)].

:- meta_predicate in_module(+, +, 3, ?, ?).

in_module(Module, Cursor0, Reader, Events0, Events) :-
    set_cursor_fields([module(Module), syntax(Syntax)], Cursor0, Cursor),
    cursor_state(Cursor, State),
    with_module_syntax(State, Module, Syntax, call(Reader, Cursor, Events0, Events)).

text(text(Text, GuessedLine, File, Path), Taken, End, Cursor0, Events0, Events) :-
    cursor_within(Cursor0, Within),
    cursor_state(Cursor0, State),
    ( noted(State, places) -> text_lines(Text, Lines) ; Lines = none ),
    set_cursor_fields([within([Path|Within]), lines(Lines)], Cursor0, Cursor),
    note(State, read(Path)),
    encoding_note(GuessedLine, File, Events0, Events1),
    setup_call_cleanup(
        open_string(Text, In),
        terms(In, File, file, file(Taken), Open, End, Cursor, Events1, Events2),
        close(In)),
    end_of_text(Open, End, Events2, Events).

encoding_note(none, _) -->
    !.
encoding_note(Line, File) -->
    warning(at(File, Line), note, "not UTF-8, so read as Latin-1", []).

% Reads to the end of Extent, which is `file` or `unit`.
terms(In, File, Extent, Open0, Open, End, Cursor) -->
    next_read(In, File, Cursor, Read, At),
    (   { Read = term(Term, _, _), Term == end_of_file }
    ->  { Open-End = Open0-At }
    ;   { Read = term(Term, _, _),
          nonvar(Term),
          Term = (:- Goal),
          unit_bound(Goal, Extent, Bound),
          \+ branch_taken(Open0, false)
        }
    ->  (   { Bound = begin(Unit) }
        ->  test_unit(Unit, At, Cursor, terms(In, File, unit, Open0, Open1, _)),
            terms(In, File, Extent, Open1, Open, End, Cursor)
        ;   { Open-End = Open0-At }
        )
    ;   step(Read, At, Open0, Open1, Cursor),
        terms(In, File, Extent, Open1, Open, End, Cursor)
    ).

next_read(In, File, Cursor, Read, at(File, Line)) -->
    { cursor_syntax(Cursor, Syntax),
      cursor_lines(Cursor, Lines)
    },
    (   { Lines == none }
    ->  { next_term(In, Syntax, [], Read, Line) }
    ;   { next_term(In, Syntax, [subterm_positions(Positions)], Read, Line) },
        (   { Read = term(Term, Names, _), Term \== end_of_file }
        ->  { term_place(Positions, Lines, Place) },
            [places(Term, Names, Place, at(File, Line))]
        ;   []
        )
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

test_unit(Unit, At, Cursor, Reader) -->
    { atom_concat(plunit_, Unit, Module),
      cursor_module(Cursor, Parent),
      cursor_state(Cursor, State),
      module_base(State, Module, Parent)
    },
    [ assumes(provided(Parent:begin_tests/1), At),
      unit(Module, At),
      directive(set_module(base(Parent)), Module, At, [], true)
    ],
    in_module(Module, Cursor, Reader),
    [end_unit(Module)].

end_of_text(file(_), _) -->
    !.
end_of_text(_, At) -->
    warning(At, error, "an `:- if` lacks its `:- endif`", []).

step(term(Term, Names, _), At, Open0, Open, Cursor) -->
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
    ;   { Open = Open1 },
        (   { condition_run(Goal, Open0, Condition, Taken), Taken \== false, callable(Condition) }
        ->  called(Condition, At, Names, Taken, Cursor)
        ;   []
        )
    ).
step(Read, At, Open, Open, Cursor) -->
    { branch_taken(Open, Taken) },
    (   { Taken == false }
    ->  []
    ;   compiled(Read, At, Taken, Cursor)
    ).

compiled(error(Message), At, _, _) -->
    [warning(At, error, Message)].
compiled(term(Term, Names, Quotations), At, Taken, Cursor) -->
    other_reading(Term, At, Cursor),
    (   { Quotations == [] }
    ->  source_term(Term, At, Names, Taken, Cursor)
    ;   { unquoted(Quotations, Term, Plain, Parsers) }
    ->  { cursor_module(Cursor, Module) },
        [text(Term, Module, At)],
        foldl(parser(Module, At), Parsers),
        source_term(Plain, At, Names, unknown, Cursor)
    ;   warning(At, incomplete, "the parser of a quasi-quotation is not run", []),
        source_term(Term, At, Names, Taken, Cursor)
    ).

parser(Module, At, Indicator) -->
    [assumes(provided(Module:Indicator), At)].

source_term(Term, At, Names, Taken, Cursor) -->
    { cursor_module(Cursor, Module) },
    (   { nonvar(Term), ( Term = (:- Goal) ; Term = (?- Goal) ) }
    ->  (   { callable(Goal) }
        ->  [text((:- Goal), Module, At)],
            called(Goal, At, Names, Taken, Cursor)
        ;   warning(At, error, "the directive is not a goal", [])
        )
    ;   { note_alias(Term, Module, At, Taken, Cursor) },
        [term(Term, Module, At, Names, Taken)]
    ).

called(Written, At, WrittenNames, Taken, Cursor) -->
    { copy_term(Written-WrittenNames, Goal-Bindings),
      cursor_module(Cursor, Module),
      (   is_declaration(Goal)
      ->  Steps = [goal(Module, Goal, true)]
      ;   At = at(File, _),
          cursor_state(Cursor, State),
          cursor_history(Cursor, History),
          cursor_source(Cursor, Source),
          catch_up(History, State),
          directive_steps(Goal, place(Module, File, Source, State), Steps)
      ),
      include(names_variable, Bindings, Names)
    },
    foldl(directive_step(At, Names, Taken, Cursor), Steps).

names_variable(_ = Value) :-
    var(Value).

directive_step(At, Names, Outer, Cursor, Step) -->
    { cursor_module(Cursor, Current) },
    (   { Step = goal(Module, Goal, Inner) }
    ->  { Inner == true -> Here = Outer ; Here = unknown },
        (   steer(Goal, Module, At, Here, Cursor)
        ->  { functor(Goal, Name, Arity),
              cursor_state(Cursor, State),
              cursor_syntax(Cursor, Syntax),
              refresh_flags(State, Current, Syntax)
            },
            [assumes(provided(Module:Name/Arity), At)]
        ;   { note_alias((:- Goal), Module, At, Here, Cursor),
              taken_for(Module, Cursor, Here, Taken)
            },
            [directive(Goal, Module, At, Names, Taken)]
        )
    ;   { Step = residue(Goal) }
    ->  [directive(Goal, Current, At, Names, Outer)]
    ;   { Step = unfolded(Goal) }
    ->  [unfolded(Goal, Current, At, Names)]
    ;   { Step = assumes(Meaning) },
        [assumes(Meaning, At)]
    ).

% Fails on a goal that has no bearing on reading.
steer(module(Name, Exports), Module, At, Taken, Cursor) -->
    { cursor_state(Cursor, State) },
    (   { \+ ( is_list(Exports), ( atom(Name) ; var(Name) ) ) }
    ->  warning(At, error, "the module declaration is malformed", [])
    ;   { Name = Module, noted(State, module(_, Module)) }
    ->  { cursor_sure(Cursor, Sure),
          findall(Op, ( member(Op, Exports), subsumes_term(op(_, _, _), Op) ), Operators)
        },
        [module(Module, Exports, At, Sure)],
        { Sure == unknown -> note(State, unsure(Module)) ; true },
        exported_operators(Operators, Module, At, Taken, Cursor)
    ;   warning(At, incomplete, "a module must be declared once, and first", [])
    ).
steer(module(Name, Exports, Dialects), Module, At, Taken, Cursor) -->
    steer(module(Name, Exports), Module, At, Taken, Cursor),
    (   { Dialects == [] }
    ->  []
    ;   warning(At, incomplete, "the dialect ~q is not emulated", [Dialects])
    ).
steer(encoding(_), _, _, _, _) -->
    [].                                 % source_text/3 has seen to it
steer(Goal, Module, At, Taken, Cursor) -->
    notation(Goal, Module, At, Taken, Cursor).
steer(record(Specs), Module, At, Taken, _) -->
    (   { record_clauses(Specs, Module, Clauses) }
    ->  foldl(generated(Module, At, Taken), Clauses)
    ;   warning(At, incomplete, "library(record) cannot expand this declaration", [])
    ).
steer(expects_dialect(Dialect), Module, At, Taken, Cursor) -->
    (   { Dialect == swi }
    ->  []
    ;   warning(At, incomplete, "the dialect ~q is not emulated", [Dialect]),
        steer(use_module(library(dialect/Dialect)), Module, At, Taken, Cursor)
    ).
steer(include(Spec), _, At, Taken, Cursor) -->
    (   found(Spec, At, Cursor, Path)
    ->  include(Path, At, Taken, Cursor)
    ;   warning(At, error, "cannot find ~q to include", [Spec])
    ).
steer(Goal, Module, At, Taken, Cursor) -->
    { load_directive(Goal, Specs, Imports, How),
      findall(Demand, load_demand(Goal, Demand), Demands)
    },
    foldl(load(request(Imports, How, Demands), Module, At, Taken, Cursor), Specs).

generated(Module, At, Taken, Clause) -->
    [term(Clause, Module, At, [], Taken)].

exported_operators(Operators, Module, At, Taken, Cursor) -->
    { cursor_state(Cursor, State),
      forall(member(Operator, Operators), note(State, exports(Module, Operator)))
    },
    foldl(operator(Module, At, Taken, Cursor), Operators).

load(Request, Context, At, Taken0, Cursor, Qualified) -->
    { strip_module(Context:Qualified, Module, Spec),
      taken_for(Module, Cursor, Taken0, Taken)
    },
    (   { is_list(Spec) }
    ->  foldl(load(Request, Module, At, Taken, Cursor), Spec)
    ;   found(Spec, At, Cursor, Path)
    ->  load_file(Path, Module, Request, At, Taken, Cursor)
    ;   { Taken == unknown, subsumes_term(library(_), Spec) }
    ->  warning(At, note, "~q is not installed", [Spec])
    ;   warning(At, incomplete, "cannot find ~q to load", [Spec])
    ).

load_file(Path, Module, request(Imports, autoload, _), At, Taken, _) -->
    { is_swi_library(Path) },
    !,
    [load(library(Path), Module, Imports, autoload, At, Taken)].
load_file(Path, Module, request(Imports, How, _), At, Taken, Cursor) -->
    { is_swi_library(Path),
      cursor_library(Cursor, Library),
      call(Library, Path, Exported, Global)
    },
    !,
    [load(library(Path), Module, Imports, How, At, Taken)],
    foldl(operator(user, At, Taken, Cursor), Global),
    imported_operators(Exported, Module, Imports, How, At, Taken, Cursor).
load_file(Path, Module, Request, At, Taken, Cursor) -->
    { Request = request(Imports, How, Demands),
      cursor_state(Cursor, State)
    },
    (   { is_loaded(Path, Module, Demands, Cursor) }
    ->  []
    ;   with_text(Path, At, Cursor, loaded_text(Module, Request, At, Taken, Cursor))
    ),
    (   { noted(State, module(Path, Loaded)) }
    ->  (   { memberchk(name, Demands), Loaded \== Module }
        ->  warning(At, incomplete, "the module ~q is loaded under another name", [Loaded])
        ;   []
        ),
        [load(module(Loaded), Module, Imports, How, At, Taken)],
        { findall(Operator, noted(State, exports(Loaded, Operator)), Exported) },
        imported_operators(Exported, Module, Imports, How, At, Taken, Cursor)
    ;   []
    ).

% A plain file that is read again may meet other operators and hooks.
is_loaded(Path, Module, Demands, Cursor) :-
    cursor_state(Cursor, State),
    (   noted(State, module(Path, _))
    ;   noted(State, spliced(Path, Module, Taken)),
        (   Taken == true,
            \+ memberchk(again, Demands)
        ;   cursor_within(Cursor, Within),
            memberchk(Path, Within)
        )
    ).

imported_operators(Exported, Module, Imports, How, At, Taken, Cursor) -->
    { select_imports(Imports, Exported, Operators) },
    (   { How == autoload }
    ->  []
    ;   { How == reexport }
    ->  exported_operators(Operators, Module, At, Taken, Cursor)
    ;   foldl(operator(Module, At, Taken, Cursor), Operators)
    ).

loaded_text(Module, request(_, How, Demands), At, Taken, Cursor, Read) -->
    { Read = text(Text, _, File, _),
      text_header(Text, File, Header)
    },
    (   { Header \== none }
    ->  { (   ( Taken == unknown ; How == autoload )
          ->  set_cursor_fields([sure(unknown)], Cursor, Inner)
          ;   Inner = Cursor
          )
        },
        module_file(Header, Module, Read, loaded, Inner)
    ;   { memberchk(module, Demands) }
    ->  warning(At, incomplete, "~w is not a module, and SWI-Prolog may refuse it", [File]),
        spliced(Read, At, Cursor, plain_file(Module, unknown, Cursor))
    ;   spliced(Read, At, Cursor, plain_file(Module, Taken, Cursor))
    ).

% SWI-Prolog refuses to load a plain file into a second module.
plain_file(Module, Taken0, Cursor, Read) -->
    { Read = text(_, _, _, Path),
      cursor_state(Cursor, State),
      ( noted(State, spliced(Path, Other, _)), Other \== Module -> Taken = unknown ; Taken = Taken0 ),
      note(State, spliced(Path, Module, Taken))
    },
    part_event(Read, Module, Cursor),
    whole_file(Module, Module, Read, Taken, Cursor).

include(Path, At, Taken, Cursor) -->
    { cursor_within(Cursor, Within) },
    (   { member(Outer, Within), same_file(Outer, Path) }
    ->  { shown(Path, At, Cursor, File) },
        warning(At, error, "include cycle: ~w is already being read", [File])
    ;   with_text(Path, At, Cursor, included(At, Taken, Cursor))
    ).

included(At, Taken, Cursor, Read) -->
    spliced(Read, At, Cursor, part(Taken, Cursor)).

:- meta_predicate spliced(+, +, +, 3, ?, ?).

spliced(Read, At, Cursor, Reader) -->
    { Read = text(_, _, File, Path),
      cursor_state(Cursor, State),
      max_repeated_files(Max),
      ( noted(State, repeats(Count)) -> true ; Count = 0 )
    },
    (   { \+ noted(State, read(Path)) }
    ->  call(Reader, Read)
    ;   { Count >= Max }
    ->  warning(At, error, "~w is past the limit of ~D files that are read again", [File, Max])
    ;   { Next is Count+1,
          forget(State, repeats(_)),
          note(State, repeats(Next))
        },
        call(Reader, Read)
    ).

part(Taken, Cursor, Read) -->
    { cursor_module(Cursor, Module) },
    part_event(Read, Module, Cursor),
    text(Read, Taken, _, Cursor).

part_event(text(_, _, File, Path), Module, Cursor) -->
    { cursor_outer(Cursor, Outer) },
    [file(File, Path, Module, part_of(Outer))].

:- meta_predicate with_text(+, +, +, 3, ?, ?).

with_text(Path, At, Cursor, Reader) -->
    { shown(Path, At, Cursor, File),
      catch(source_text(Path, Text, GuessedLine), error(setshare_source(_, Cause), _), true)
    },
    (   { var(Cause) }
    ->  call(Reader, text(Text, GuessedLine, File, Path))
    ;   warning(At, error, "~w: ~w", [File, Cause])
    ).
