:- module(projects,
          [ in_project/3,               % +Files, -Project, :Goal
            in_project/5                % +Files, +Sources, +Options, -Project, :Goal
          ]).
:- use_module(library(apply)).
:- use_module(library(setshare/program/project)).
:- use_module(scratch).

/** <module> Projects that last as long as a test */

:- meta_predicate
    in_project(+, -, 0),
    in_project(+, +, +, -, 0).

%!  in_project(+Files:list(pair), -Project, :Goal) is semidet.
%!  in_project(+Files:list(pair), +Sources:list, +Options:list, -Project, :Goal) is semidet.
%
%   Files are as for with_files/3. Sources name some of them, by default the first.

in_project(Files, Project, Goal) :-
    Files = [First-_|_],
    in_project(Files, [First], [], Project, Goal).

in_project(Files, Sources, Options, Project, Goal) :-
    with_files(Files, Folder,
               ( maplist(in_folder(Folder), Sources, Paths),
                 with_project(Paths, Options, Project, Goal)
               )).
