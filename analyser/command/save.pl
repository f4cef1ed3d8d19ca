:- module(setshare_save,
          [ save_command/1              % +File
          ]).
:- use_module(library(qsave), [qsave_program/2]).
:- use_module(main, []).

/** <module> The command as a saved state, which starts without compiling */

%!  save_command(+File) is det.
%
%   The state expects the library in the folder `swi` beside File.

save_command(File) :-
    once(retract(user:file_search_path(library, _))),      % the build's own, from -p
    asserta((user:file_search_path(library, Folder) :-
                 setshare_save:library_folder(Folder))),
    qsave_program(File, [goal(setshare_main:main), autoload(false)]).

:- public library_folder/1.

library_folder(Folder) :-
    current_prolog_flag(resource_database, State),
    file_directory_name(State, Home),
    atom_concat(Home, '/swi', Folder).
