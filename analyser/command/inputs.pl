:- module(setshare_inputs,
          [ inputs/2                    % +Paths, -Inputs
          ]).
:- use_module(library(lists), [member/2]).

/** <module> From the paths on the command line to sources */

%!  inputs(+Paths:list, -Inputs:list) is det.
%
%   Each input is a source for the reader, or refused(Name, Cause). A folder
%   stands for the Prolog files below it, in the order of their names.

inputs(Paths, Inputs) :-
    findall(Input, ( member(Path, Paths), input(Path, Input) ), Inputs).

input(-, stream(user_input, '<stdin>')) :-
    !.
input(Path, Input) :-
    is_folder(Path),
    !,
    (   below(Path, Input)
    *-> true
    ;   Input = refused(Path, "the folder holds no .pl or .prolog file")
    ).
input(Path, Path).

is_folder(Path) :-
    catch(exists_directory(Path), error(_, _), fail).

below(Folder, Input) :-
    catch(directory_files(Folder, Entries), error(Formal, _), true),
    (   nonvar(Formal)
    ->  unlisted(Formal, Cause),
        Input = refused(Folder, Cause)
    ;   sort(Entries, Names),
        member(Name, Names),
        \+ sub_atom(Name, 0, _, _, '.'),
        joined(Folder, Name, Path),
        entry(Path, Input)
    ).

% A link to a folder is not followed, since it may lead back up.
entry(Path, Input) :-
    (   is_folder(Path)
    ->  \+ read_link(Path, _, _),
        below(Path, Input)
    ;   file_name_extension(_, Extension, Path),
        downcase_atom(Extension, Lower),
        memberchk(Lower, [pl, prolog]),
        Input = Path
    ).

joined(Folder, Name, Path) :-
    (   sub_atom(Folder, _, _, 0, /)
    ->  atom_concat(Folder, Name, Path)
    ;   atomic_list_concat([Folder, Name], /, Path)
    ).

unlisted(permission_error(_, _, _), "permission denied") :-
    !.
unlisted(syntax_error(_), "the folder holds a name that is not UTF-8") :-
    !.
unlisted(Formal, Cause) :-
    format(string(Cause), "the folder cannot be listed: ~q", [Formal]).
