:- module(command_runner,
          [ shell_run/3,                % +Files, +Script, -Run
            json_lines/2,               % +Text, -Objects
            variants/3,                 % +Object, +Name, -Variants
            contains/2                  % +Text, +Fragment
          ]).
:- use_module(library(apply)).
:- use_module(library(lists)).
:- use_module(library(process)).
:- use_module(library(readutil)).
:- use_module(library(http/json)).
:- use_module(scratch).

/** <module> Running the setshare on PATH as a user would */

%!  shell_run(+Files, +Script, -Run) is det.
%
%   Runs Script with sh, in a folder that holds Files (see with_files/3).
%   Run is run(Status, Output, Errors).

shell_run(Files, Script, run(Status, Output, Errors)) :-
    with_files(['.script'-Script|Files], Folder,
               ( process_create(path(sh),
                                ['-c', 'sh .script >.output 2>.errors </dev/null'],
                                [cwd(Folder), process(Process)]),
                 process_wait(Process, exit(Status)),
                 maplist(captured(Folder), ['.output', '.errors'], [Output, Errors])
               )).

captured(Folder, Name, Text) :-
    in_folder(Folder, Name, Path),
    read_file_to_string(Path, Text, [encoding(utf8)]).

%!  json_lines(+Text, -Objects:list(dict)) is semidet.

json_lines(Text, Objects) :-
    split_string(Text, "\n", "", Pieces),
    once(append(Lines, [""], Pieces)),
    maplist(json_line, Lines, Objects).

json_line(Line, Object) :-
    atom_json_dict(Line, Object, [default_tag(json)]).

%!  variants(+Object:dict, +Name:string, -Variants:list(pair)) is semidet.
%
%   Call-Success for the predicate Name. Each is Groups/Free or `null`; a
%   pattern with cliques is Cliques+Groups/Free.

variants(Object, Name, Variants) :-
    member(Predicate, Object.predicates),
    Predicate.name == Name,
    !,
    maplist(variant, Predicate.variants, Variants).

variant(Variant, Call-Success) :-
    pattern(Variant.call, Call),
    pattern(Variant.success, Success).

pattern(null, null) :-
    !.
pattern(Dict, Pattern) :-
    _{cliques: Cliques, groups: Groups, free: Free} :< Dict,
    (   Cliques == []
    ->  Pattern = Groups/Free
    ;   Pattern = Cliques+Groups/Free
    ).

%!  contains(+Text, +Fragment) is semidet.

contains(Text, Fragment) :-
    once(sub_string(Text, _, _, _, Fragment)).
