:- module(setshare_native,
          [ with_engine/1,              % :Goal
            timed/3,                    % :Goal, +Seconds0, -Seconds
            engine_begin_program/1,     % +Domain
            engine_set/2,               % +Setting, +Number
            engine_add_clause/4,        % +Module, +Clause, +Tag, -Number
            engine_add_goal/4,          % +Module, +Goal, +Tag, +Visibility
            engine_add_model/2,         % +Module, +Model
            engine_add_entry/2,         % +Key, +Modes
            engine_declare/2,           % +Key, +Property
            engine_declare_arguments/2, % +Key, +Kinds
            engine_declare_alias/2,     % +Key, +Target
            engine_next_request/1,      % -Request
            engine_solve/0,
            engine_is_widened/0,
            engine_variants/1,          % -Variants
            engine_notes/1,             % -Notes
            engine_points/3,            % +Number, +Detail, -Points
            engine_collect_above/1,     % +Bytes
            engine_spelled/4,           % +Value, +Limit, +Names, -Spelled
            engine_sharers/3            % +Value, +Number, -Numbers
          ]).
:- use_module(library(setshare/foreign)).

/** <module> The library's engine, as setshare.h describes it

A Key is Module:Name/Arity. A Place is place(Tag, Offset), `none` or `nowhere`.
Values are those of library(setshare/steps).
*/

:- initialization(install_foreign(install_setshare_engine), now).

:- meta_predicate with_engine(0), timed(0, +, -).

%!  with_engine(:Goal) is semidet.
%
%   Calls Goal once, with a context of its own for these predicates and for
%   library(setshare/steps). The caller's values are valid again afterwards.

with_engine(Goal) :-
    setup_call_cleanup(engine_enter_analysis, once(Goal), engine_leave_analysis).

%!  timed(:Goal, +Seconds0:float, -Seconds:float) is semidet.
%
%   Calls Goal once, and adds its CPU time.

timed(Goal, Seconds0, Seconds) :-
    statistics(cputime, Start),
    once(Goal),
    statistics(cputime, End),
    Seconds is Seconds0+End-Start.

%!  engine_begin_program(+Domain:atom) is det.

%!  engine_set(+Setting:atom, +Number:integer) is det.
%
%   Setting is `max_variants`, `max_updates`, `max_steps` or `closed`.

%!  engine_add_clause(+Module, +Clause, +Tag:integer, -Number:integer) is semidet.
%!  engine_add_goal(+Module, +Goal, +Tag:integer, +Visibility) is semidet.
%
%   Visibility is `shown` or `hidden`. Both fail on what is malformed.

%!  engine_add_model(+Module, +Model) is det.
%!  engine_add_entry(+Key, +Modes:list) is det.
%!  engine_declare_alias(+Key, +Target) is det.

%!  engine_declare(+Key, +Property:atom) is det.
%
%   Property is `dynamic`, `open`, `library` or `expanded`.

%!  engine_declare_arguments(+Key, +Kinds:list) is det.
%
%   A kind is `data`, `qualified`, `grammar` or a number.

%!  engine_next_request(-Request) is det.
%
%   Request is definition(Key), model(Key, Goal) or `none`.

%!  engine_solve is det.
%!  engine_is_widened is semidet.

%!  engine_variants(-Variants:list) is det.
%
%   Each is variant(Index, Key, Call, Success, Site, Caller, Via). Indices count
%   from 1, and Caller is 0 if there is none.

%!  engine_notes(-Notes:list) is det.
%
%   Each is note(Event, Place), with `unknown_goal`, undefined(Key) or a model's event.

%!  engine_points(+Number:integer, +Detail, -Points:list) is det.
%
%   Detail is `all` or `live`. Each point is point(Variant, Offset, Moment, Value),
%   and Moment is call(Key), exit(all) or exit(Numbers), with those of variables.

%!  engine_collect_above(+Bytes:integer) is det.
%
%   If the context holds more than Bytes, frees the values of program points.

%!  engine_spelled(+Value:integer, +Limit:integer, +Names:list, -Spelled) is det.
%
%   Spelled is spelled(Ground, Free, Linear, Groups, Cliques, Abridged): the parts of
%   steps_describe/3 as strings such as "X Y" and "{X} {X,Y}". Value is not bottom.

%!  engine_sharers(+Value:integer, +Number:integer, -Numbers:list) is det.
