:- module(setshare_check,
          [ setshare_check/1,           % +Paths
            setshare_check/2            % +Paths, +Options
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(error), [must_be/2]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(check/findings).
:- use_module(check/formats/text).
:- use_module(check/run).
:- use_module(command/inputs).

/** <module> Finding mode errors before they run

The checker behind `setshare check`. It reads a program and runs none of it.

```
?- setshare_check(src, [ignore([mode])]).
```

Once this library is loaded, check/0 also checks the user's loaded files.
*/

%!  setshare_check(+Paths) is det.
%!  setshare_check(+Paths, +Options:list) is det.
%
%   Paths is a file, a folder, an alias such as library(lists), or a list of these:
%   one program. Each finding is printed as the warning setshare_finding(Finding),
%   where Finding is a dict with the keys of the command's JSON. Options are:
%
%     - select(+Rules), ignore(+Rules)
%       Lists of the names of rules, or `all`. The default selection is
%       `instantiation`, `mode` and `'never-succeeds'`.
%     - entry(+Goal), path(+Alias=Folder), assume('named-goals')
%       As for setshare_analyze/3.
%
%   @error setshare_source(Name, Cause) if a path is missing or is not text.

setshare_check(Paths) :-
    setshare_check(Paths, []).

setshare_check(Paths, Options) :-
    must_be(ground, Paths),
    ( is_list(Paths) -> List = Paths ; List = [Paths] ),
    maplist(path_sources, List, Lists),
    append(Lists, Sources),
    (   Sources == []
    ->  true
    ;   check_sources(Sources, Options, no_progress, Report),
        print_report(Report)
    ).

path_sources(Path, Sources) :-
    ( atomic(Path) -> inputs([Path], Sources) ; Sources = [Path] ),
    (   memberchk(refused(Name, Cause), Sources)
    ->  throw(error(setshare_source(Name, Cause), _))
    ;   true
    ).

no_progress(_).

print_report(Report) :-
    _{errors: Errors, findings: Findings, notes: Notes} :< Report,
    forall(member(Error, Errors), print_message(warning, setshare_warning(Error))),
    forall(member(Finding, Findings), print_message(warning, setshare_finding(Finding))),
    forall(member(Rule-Text, Notes), print_message(informational, setshare_note(Rule, Text))).

:- multifile check:checker/2, prolog:message//1.
:- dynamic check:checker/2.
:- public check_loaded/0.

check:checker(setshare_check:check_loaded, 'instantiation and mode errors').

check_loaded :-
    findall(File, is_users_file(File), Files),
    setshare_check(Files).

is_users_file(File) :-
    module_property(setshare_check, file(Own)),
    file_directory_name(Own, Analyser),
    current_prolog_flag(home, Home),
    source_file(File),
    exists_file(File),
    \+ ( member(Folder, [Analyser, Home]), atom_concat(Folder, /, Prefix), atom_concat(Prefix, _, File) ),
    \+ file_name_extension(Analyser, pl, File),
    \+ ( source_file_property(File, module(Module)), \+ module_property(Module, class(user)) ).

prolog:message(setshare_finding(Finding)) -->
    { _{rule: Rule, file: File, line: Line, column: Column, message: Message} :< Finding,
      maplist(printable, [File, Message], [Name, Words]),
      excerpt(Finding, Shown, Marks),
      chain_lines(Finding, Steps),
      maplist(printable, Steps, Chain)
    },
    [ '~w:~d:~d: ~w: ~w'-[Name, Line, Column, Rule, Words] ],
    indented([Shown, Marks|Chain]).
prolog:message(setshare_note(Rule, Text)) -->
    [ '~w: ~w'-[Rule, Text] ].

indented([]) -->
    [].
indented([Line|Lines]) -->
    [ nl, '    ~w'-[Line] ],
    indented(Lines).
