:- module(setshare_link, [locate_library/3], []).

% Runs in the compiler: finds the C part, since a module cannot tell at run time where its source is.

:- use_module(library(compiler/c_itf), [defines_module/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pathnames), [path_concat/3, path_dirname/2, path_norm/2]).
:- use_module(library(system), [file_exists/1]).

%!  locate_library(+Sentence, -Translated, +Module:atom) is semidet.
locate_library(library_file(_), library_file(File), Module) :-
    defines_module(Base, Module), !,
    path_dirname(Base, Here),
    library_near(Here, File).

% Beside this file once installed; in the build tree for a checkout.
library_near(Here, File) :-
    member(Relative, ['.', '../../../build/stage/lib/setshare/ciao/setshare']),
    path_concat(Here, Relative, Folder),
    path_concat(Folder, 'libsetshare_ciao.so', Path),
    path_norm(Path, File),
    file_exists(File), !.
library_near(_, _) :-
    throw(error(existence_error(file, 'libsetshare_ciao.so'), 'run `make ciao` first')).
