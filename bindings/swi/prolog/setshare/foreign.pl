:- module(setshare_foreign, [install_foreign/1]).

/** <module> Finds and loads the foreign library

It does without library(shlib), which takes longer to load than all of
library(setshare).
*/

%!  install_foreign(+Function:atom) is det.
%
%   Calls the foreign library's Function, which registers predicates.

install_foreign(Function) :-
    foreign_file(File),
    open_shared_object(File, Handle),
    call_shared_object_function(Handle, Function).

% When installed, it lies beside this file. A saved state may have moved since
% it was made, so it looks on the `library` path. A pack uses `foreign`.
foreign_file(File) :-
    current_prolog_flag(shared_object_extension, Extension),
    file_name_extension(setshare4pl, Extension, Name),
    (   \+ current_prolog_flag(saved_program, true),
        module_property(setshare_foreign, file(Source)),
        file_directory_name(Source, Folder),
        atomic_list_concat([Folder, /, Name], File),
        exists_file(File)
    ->  true
    ;   absolute_file_name(library(setshare/Name), File, [access(read), file_errors(fail)])
    ->  true
    ;   absolute_file_name(foreign(Name), File, [access(read)])
    ).
