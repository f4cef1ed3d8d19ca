:- module(setshare_settings,
          [ setting/3,                  % ?Name, ?Reader, ?Type
            check_settings/1,           % +Options
            setting_value/3,            % +Name, +Options, -Value
            entry_goal/2                % +Goal, -Entry
          ]).
:- use_module(library(error), [must_be/2, domain_error/2]).
:- use_module(library(lists), [member/2]).

/** <module> The options of an analysis

One table serves library(setshare/analyze) and the command's flags.
*/

%!  setting(?Name, ?Reader, ?Type) is nondet.
%
%   Name(Value) is an option for the `analyser` or the `kernel`. Type is
%   `entry`, `path`, `switch`, oneof(Atoms), between(Low, High), `count` or `bytes`.

setting(domain, analyser, oneof([shfr, share, shfr_clique, share_clique, shfrlin])).
setting(entry, analyser, entry).
setting(entries, analyser, oneof([exports, documented])).
setting(project, analyser, switch).
setting(path, analyser, path).
setting(assume, analyser, oneof(['named-goals'])).
setting(detail, analyser, switch).
setting(format, analyser, oneof([text, json, annotated])).
setting(call2entry, kernel, oneof([freeness, plain])).
setting(normalize, kernel, oneof([needed, call2entry, always])).
setting(widening, kernel, oneof([none, threshold, groups, components])).
setting(threshold, kernel, between(1, 100)).
setting(max_groups, kernel, count).
setting(budget, kernel, count).
setting(on_budget, kernel, oneof([widen, fail])).
setting(memory, kernel, bytes).

%!  check_settings(+Options:list) is det.
%
%   A mistyped option is an error: ignoring it would answer another question.

check_settings(Options) :-
    must_be(list, Options),
    forall(member(Option, Options), check_setting(Option)).

check_setting(Option) :-
    must_be(ground, Option),
    (   Option =.. [Name, Value],
        setting(Name, _, Type)
    ->  check_value(Type, Name, Value)
    ;   domain_error(setshare_option, Option)
    ).

check_value(entry, _, Goal) :-
    !,
    (   entry_goal(Goal, _)
    ->  true
    ;   domain_error(setshare_entry, Goal)
    ).
check_value(path, _, Path) :-
    !,
    (   Path = (Alias=Folder), atom(Alias), atomic(Folder)
    ->  true
    ;   domain_error(setshare_path, Path)
    ).
check_value(switch, _, Value) :-
    !,
    must_be(boolean, Value).
check_value(oneof(Atoms), _, Value) :-
    !,
    (   memberchk(Value, Atoms)
    ->  true
    ;   domain_error(oneof(Atoms), Value)
    ).
check_value(between(Low, High), _, Value) :-
    !,
    must_be(between(Low, High), Value).
check_value(_, _, Value) :-
    must_be(between(0, 0x7FFFFFFFFFFFFFFF), Value).

%!  setting_value(+Name, +Options:list, -Value) is det.
%
%   The default of an analyser's option is its first choice.

setting_value(Name, Options, Value) :-
    Option =.. [Name, Given],
    (   memberchk(Option, Options)
    ->  Value = Given
    ;   once(setting(Name, analyser, oneof([Value|_])))
    ).

%!  entry_goal(+Goal, -Entry) is semidet.
%
%   Goal is like app(+,+,-), and Entry is entry(Name, Modes).

entry_goal(Module:Goal, entry(Module:Name, Modes)) :-
    atom(Module),
    entry_goal(Goal, entry(Name, Modes)),
    atom(Name),
    !.
entry_goal(Goal, entry(Name, Modes)) :-
    ground(Goal),
    (   atom(Goal)
    ->  Name = Goal,
        Modes = []
    ;   compound(Goal),
        compound_name_arguments(Goal, Name, Modes)
    ),
    forall(member(Mode, Modes), memberchk(Mode, [+, -, ?])).
