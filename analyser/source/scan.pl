:- module(setshare_scan,
          [ scan_source/3,              % +Source, :OperatorsOf, -Events
            module_header/2             % +Path, -Header
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(conditions).
:- use_module(files).
:- use_module(loads).
:- use_module(syntax).
:- use_module(text).

/** <module> The terms that loading a source would compile

Follows the directives that decide what is read, and how: operators, syntax
flags, conditional compilation, includes and loads. No directive is called.
*/

:- meta_predicate scan_source(+, 2, -).

max_spliced_files(2000).

%!  scan_source(+Source, :OperatorsOf, -Events:list) is det.
%
%   call(OperatorsOf, Path, Operators) gives the op/3 terms that a module
%   exports, and global(Op) for those that it declares for everyone. Events
%   are, in source order:
%
%     - module(Name, Exports, At)
%     - term(Term, At, Names, Taken), where Taken is `true`, or `unknown` in
%       a conditional branch that may be skipped
%     - directive(Goal, At, Names)
%     - load(Path, Imports, How, At), for a module; see load_directive/4
%     - loaded_into(Module, At), before a file that is not a module, if the
%       directive names the module that gets its clauses
%     - warning(At, Kind, Text)
%
%   Included files, and loaded files that are not modules, are spliced in.

scan_source(Source, OperatorsOf, Events) :-
    (   Source = stream(_, File)
    ->  true
    ;   File = Source
    ),
    source_text(Source, Text, GuessedLine),
    absolute_file_name(File, Path),
    Scan = scan(Syntax, OperatorsOf, [Path], seen([Path], [])),
    with_syntax(Syntax,
                text(Text, GuessedLine, File, true, Scan, Events, [])).

% Scan holds the files being read, innermost first, and, in seen/2, all the
% files spliced and the path aliases defined so far.
text(Text, GuessedLine, File, Taken, Scan, Events0, Events) :-
    encoding_note(GuessedLine, File, Events0, Events1),
    setup_call_cleanup(
        open_string(Text, In),
        terms(In, File, file(Taken), Scan, Events1, Events),
        close(In)).

encoding_note(none, _) -->
    !.
encoding_note(Line, File) -->
    warning(at(File, Line), note, "not UTF-8, so read as Latin-1", []).

terms(In, File, Open0, Scan) -->
    { arg(1, Scan, Syntax),
      next_term(In, Syntax, Read, Line),
      At = at(File, Line)
    },
    (   { Read = term(Term, _, _), Term == end_of_file }
    ->  end_of_text(Open0, At)
    ;   step(Read, At, Open0, Open, Scan),
        terms(In, File, Open, Scan)
    ).

end_of_text(file(_), _) -->
    !.
end_of_text(_, At) -->
    warning(At, error, "an `:- if` lacks its `:- endif`", []).

step(term(Term, _, _), At, Open0, Open, _) -->
    { subsumes_term((:- _), Term),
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
    ;   warning(At, incomplete,
                "the parser of a quasi-quotation is not run", [])
    ),
    (   { nonvar(Term), ( Term = (:- Goal) ; Term = (?- Goal) ) }
    ->  directive(Goal, At, Names, Taken, Scan)
    ;   [term(Term, At, Names, Taken)],
        { note_alias(Term, Scan) }
    ).

note_alias(Term, scan(_, _, _, Seen)) :-
    (   alias_fact(Term, Alias)
    ->  arg(2, Seen, Aliases0),
        append(Aliases0, [Alias], Aliases),
        setarg(2, Seen, Aliases)
    ;   true
    ).

find_loaded(Spec, at(From, _), scan(_, _, _, seen(_, Aliases)), Path) :-
    find_aliased(Spec, Aliases, From, Path).

directive(Goal, At, _, _, _) -->
    { \+ callable(Goal) },
    !,
    warning(At, error, "the directive is not a goal", []).
directive(Goal, At, Names, Taken, Scan) -->
    { parts(Goal, Parts),
      once(( member(Part, Parts), steers_reading(Part) ))
    },
    !,
    directives(Parts, At, Names, Taken, Scan).
directive(Goal, At, Names, Taken, Scan) -->
    (   steer(Goal, At, Taken, Scan)
    ->  []
    ;   [directive(Goal, At, Names)],
        { note_alias((:- Goal), Scan) }
    ).

directives([], _, _, _, _) -->
    [].
directives([Goal|Goals], At, Names, Taken, Scan) -->
    directive(Goal, At, Names, Taken, Scan),
    directives(Goals, At, Names, Taken, Scan).

parts((A, B), [A, B]).
parts(catch(Goal, _, Recovery), [Goal, Recovery]).
parts(ignore(Goal), [Goal]).
parts(once(Goal), [Goal]).

steers_reading(Goal) :-
    nonvar(Goal),
    (   parts(Goal, Parts)
    ->  member(Part, Parts),
        steers_reading(Part)
    ;   Goal = op(_, _, _)
    ;   Goal = set_prolog_flag(_, _)
    ;   load_directive(Goal, _, _, _)
    ).

% Fails on a directive that has no bearing on reading.
steer(module(Name, Exports), At, Taken, Scan) -->
    (   { is_list(Exports), ( atom(Name) ; var(Name) ) }
    ->  [module(Name, Exports, At)],
        operators(Exports, At, Taken, Scan)
    ;   warning(At, error, "the module declaration is malformed", [])
    ).
steer(module(Name, Exports, Dialects), At, Taken, Scan) -->
    steer(module(Name, Exports), At, Taken, Scan),
    (   { Dialects == [] }
    ->  []
    ;   warning(At, incomplete, "the dialect ~q is not emulated", [Dialects])
    ).
steer(op(Priority, Type, Names), At, Taken, Scan) -->
    operators([op(Priority, Type, Names)], At, Taken, Scan).
steer(Module:Goal, At, Taken, Scan) -->
    { Module == user, nonvar(Goal) },
    (   { Goal = op(Priority, Type, Names) }
    ->  steer(op(Priority, Type, user:Names), At, Taken, Scan)
    ;   { load_directive(Goal, Specs, Imports, How) }
    ->  { findall(user:Spec, member(Spec, Specs), Qualified) },
        loads(Qualified, Imports, How, At, Taken, Scan)
    ;   { Goal \= module(_, _) },
        steer(Goal, At, Taken, Scan)
    ).
steer(encoding(_), _, _, _) -->
    [].                                 % source_text/3 has seen to it
steer(set_prolog_flag(Flag, Value), At, Taken, Scan) -->
    { atom(Flag),
      arg(1, Scan, Syntax),
      syntax_flag(Syntax, Flag, Old)
    },
    (   { catch(set_syntax_flag(Syntax, Flag, Value), error(_, _), fail) }
    ->  (   { Taken == unknown, Old \== Value }
        ->  warning(At, incomplete,
                    "the flag ~q depends on a condition that is not run",
                    [Flag])
        ;   []
        )
    ;   warning(At, incomplete, "the flag ~q cannot be set to ~q",
                [Flag, Value])
    ).
steer(expects_dialect(Dialect), At, Taken, Scan) -->
    (   { Dialect == swi }
    ->  []
    ;   warning(At, incomplete, "the dialect ~q is not emulated", [Dialect]),
        loads([library(dialect/Dialect)], all, load, At, Taken, Scan)
    ).
steer(include(Spec), At, Taken, Scan) -->
    (   { find_loaded(Spec, At, Scan, Path) }
    ->  include(Path, At, Taken, Scan)
    ;   warning(At, error, "cannot find ~q to include", [Spec])
    ).
steer(Goal, At, Taken, Scan) -->
    { load_directive(Goal, Specs, Imports, How) },
    loads(Specs, Imports, How, At, Taken, Scan).

operators([], _, _, _) -->
    [].
operators([Export|Exports], At, Taken, Scan) -->
    (   { subsumes_term(op(_, _, _), Export) }
    ->  { arg(1, Scan, Syntax) },
        operator(Export, At, Taken, Syntax)
    ;   []
    ),
    operators(Exports, At, Taken, Scan).

operator(Operator, At, Taken, Syntax) -->
    (   { Taken == unknown, changes_operator(Syntax, Operator) }
    ->  warning(At, incomplete, "~q depends on a condition that is not run",
                [Operator])
    ;   []
    ),
    (   { catch(declare_operator(Syntax, Operator), error(_, _), fail) }
    ->  [directive(Operator, At, [])]
    ;   warning(At, incomplete, "cannot declare ~q", [Operator])
    ).

loads([], _, _, _, _, _) -->
    [].
loads([Qualified|Specs], Imports, How, At, Taken, Scan) -->
    { strip_module(Qualified, Module, Spec) },
    (   { find_loaded(Spec, At, Scan, Path) }
    ->  { module_header(Path, Header) },
        (   { Header == none, Qualified \== Spec }
        ->  [loaded_into(Module, At)]
        ;   []
        ),
        load(Header, Path, Imports, How, At, Taken, Scan)
    ;   { Taken == unknown, subsumes_term(library(_), Spec) }
    ->  warning(At, note, "~q is not installed", [Spec])
    ;   warning(At, incomplete, "cannot find ~q to load", [Spec])
    ),
    loads(Specs, Imports, How, At, Taken, Scan).

load(module(_, _), Path, Imports, How, At, Taken, Scan) -->
    [load(Path, Imports, How, At)],
    (   { How == autoload }
    ->  []
    ;   { arg(2, Scan, OperatorsOf),
          call(OperatorsOf, Path, Offered),
          select_imports(Imports, Offered, Selected),
          findall(Op, member(global(Op), Offered), Operators, Selected)
        },
        operators(Operators, At, Taken, Scan)
    ).
load(none, Path, _, _, At, Taken, Scan) -->
    (   { Scan = scan(Syntax, _, _, seen(Paths, _)),
          \+ memberchk(Path, Paths)
        }
    ->  { findall(Flag-Value, syntax_flag(Syntax, Flag, Value), Flags) },
        include(Path, At, Taken, Scan),
        % Unlike an included file's, a loaded file's flags end with it.
        { forall(member(Flag-Value, Flags),
                 set_syntax_flag(Syntax, Flag, Value)) }
    ;   []
    ).

include(Path, At, Taken, scan(Syntax, OperatorsOf, Within, Seen)) -->
    { At = at(From, _),
      display_name(Path, From, File),
      Seen = seen(Paths, _),
      max_spliced_files(Max)
    },
    (   { member(Outer, Within), same_file(Outer, Path) }
    ->  warning(At, error, "include cycle: ~w is already being read", [File])
    ;   { length(Paths, Count), Count > Max }
    ->  warning(At, error, "~w is past the limit of ~D included files",
                [File, Max])
    ;   { setarg(1, Seen, [Path|Paths]),
          catch(source_text(Path, Text, GuessedLine),
                error(setshare_source(_, Cause), _),
                true)
        },
        (   { var(Cause) }
        ->  { Scan = scan(Syntax, OperatorsOf, [Path|Within], Seen) },
            text(Text, GuessedLine, File, Taken, Scan)
        ;   warning(At, error, "~w: ~w", [File, Cause])
        )
    ).

warning(At, Kind, Format, Arguments) -->
    { format(string(Text), Format, Arguments) },
    [warning(At, Kind, Text)].

%!  module_header(+Path, -Header) is det.
%
%   Header is module(Name, Exports) as declared, or `none`.

module_header(Path, Header) :-
    per_file(read_header, Path, Header).

read_header(Path, Header) :-
    catch(source_text(Path, Text, _), error(setshare_source(_, _), _), fail),
    setup_call_cleanup(
        open_string(Text, In),
        with_syntax(Syntax, header(In, Syntax, Header)),
        close(In)),
    !.
read_header(_, none).

header(In, Syntax, Header) :-
    next_term(In, Syntax, term(Term, _, _), _),
    nonvar(Term),
    ( Term = (:- Goal) ; Term = (?- Goal) ),
    nonvar(Goal),
    (   ( Goal = module(Name, Exports) ; Goal = module(Name, Exports, _) )
    ->  is_list(Exports),
        Header = module(Name, Exports)
    ;   header(In, Syntax, Header)
    ).
