:- module(setshare_cursor,
          [ make_cursor/2,              % +Fields, -Cursor
            set_cursor_fields/3,        % +Fields, +Cursor0, -Cursor
            cursor_state/2,             % +Cursor, -State
            cursor_library/2,           % +Cursor, -Library
            cursor_history/2,           % +Cursor, -History
            cursor_module/2,            % +Cursor, -Module
            cursor_syntax/2,            % +Cursor, -Syntax
            cursor_within/2,            % +Cursor, -Paths
            cursor_source/2,            % +Cursor, -Path
            cursor_outer/2,             % +Cursor, -File
            cursor_sure/2,              % +Cursor, -Sure
            cursor_lines/2,             % +Cursor, -Lines
            taken_for/4,                % +Module, +Cursor, +Taken0, -Taken
            warning//4                  % +At, +Kind, +Format, +Arguments
          ]).
:- use_module(library(record)).

/** <module> Where a load stands

  - state, library: as given to load_source/5
  - history: the clauses read so far; see history.pl
  - module, syntax: the module being read, and its operators and flags
  - within: the paths being read, innermost first
  - source: the path being loaded, which may include the one being read
  - outer: the source or module file that the text is part of
  - sure: `unknown` if the module may never be loaded, else `true`
  - lines: those of the text, from text_lines/2, or `none` if no places are kept
*/

:- record cursor(state, library, history, module, syntax, within = [], source, outer, sure = true,
                 lines = none).

%!  taken_for(+Module, +Cursor, +Taken0, -Taken) is det.
%
%   Taken says whether Module is certain to feel what is done at Cursor. A module
%   that is never loaded does no harm to itself, but others may tell.

taken_for(Module, Cursor, Taken0, Taken) :-
    (   cursor_sure(Cursor, unknown),
        \+ cursor_module(Cursor, Module)
    ->  Taken = unknown
    ;   Taken = Taken0
    ).

%!  warning(+At, +Kind, +Format, +Arguments:list)// is det.

warning(At, Kind, Format, Arguments) -->
    { format(string(Text), Format, Arguments) },
    [warning(At, Kind, Text)].
