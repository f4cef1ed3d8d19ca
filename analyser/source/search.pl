:- module(setshare_search,
          [ note_alias/5,               % +Term, +Module, +At, +Taken, +Cursor
            found//4,                   % +Spec, +At, +Cursor, -Path
            shown/4                     % +Path, +At, +Cursor, -File
          ]).
:- use_module(library(lists), [select/3]).
:- use_module(cursor).
:- use_module(files).
:- use_module(state).

/** <module> The search paths that a load has declared so far, and the files that they find */

%!  note_alias(+Term, +Module, +At, +Taken, +Cursor) is det.
%
%   Remembers the search path, if any, that the source term Term adds to `user`.

note_alias(Term, Module, At, Taken, Cursor) :-
    (   alias_fact(Term, Alias)
    ->  (   fact_owner(Term, Module, user)
        ->  cursor_state(Cursor, State),
            note(State, Alias),
            ( taken_for(user, Cursor, Taken, unknown) -> note(State, doubtful(Alias)) ; true )
        ;   true
        )
    ;   alias_rule(Term, Module, Name)
    ->  cursor_state(Cursor, State),
        note(State, computed_alias(Name, At))
    ;   true
    ).

fact_owner(Term, Module, Owner) :-
    strip_module(Module:Term, Inner, Plain),
    (   compound_name_arguments(Plain, Name, [Fact]),
        Name \== library_directory
    ->  fact_owner(Fact, Inner, Owner)
    ;   Owner = Inner
    ).

alias_rule(Term, Module, Name) :-
    nonvar(Term),
    (   Term = Inner:Plain
    ->  alias_rule(Plain, Inner, Name)
    ;   Term = (Head :- _)
    ->  alias_rule(Head, Module, Name)
    ;   Term = file_search_path(Name, _),
        Module == user
    ).

%!  found(+Spec, +At, +Cursor, -Path)// is semidet.
%
%   Path is the file that Spec names. There is a warning if it may be another.

found(Spec, At, Cursor, Path) -->
    { At = at(From, _),
      cursor_state(Cursor, State),
      findall(Alias, ( Alias = alias(_, _, _), noted(State, Alias) ), Aliases),
      ( find_aliased(Spec, Aliases, From, Path) -> true ; in_working_folder(Spec, Path) ),
      cursor_within(Cursor, [Loader|_]),
      note(State, loads(Loader, Path))
    },
    (   { noted(State, doubtful(Doubtful)),
          select(Doubtful, Aliases, Others),
          find_aliased(Spec, Others, From, Other),
          Other \== Path
        }
    ->  warning(At, incomplete, "which file ~q is depends on a condition that is not run", [Spec])
    ;   { compound(Spec),
          compound_name_arity(Spec, Name, 1),
          noted(State, computed_alias(Name, Rule)),
          \+ is_swi_library(Path)
        }
    ->  warning(Rule, incomplete, "this file_search_path/2 is not run, and may find ~q", [Spec])
    ;   []
    ).

in_working_folder(Spec, Path) :-
    \+ current_prolog_flag(source_search_working_directory, false),
    find_source(Spec, '.', Path).

%!  shown(+Path, +At, +Cursor, -File) is det.
%
%   File is the one name by which all messages know Path.

shown(Path, at(From, _), Cursor, File) :-
    cursor_state(Cursor, State),
    (   noted(State, name(Path, File))
    ->  true
    ;   display_name(Path, From, File),
        note(State, name(Path, File))
    ).
