:- module(scratch,
          [ with_files/3,               % +Files, -Folder, :Goal
            in_folder/3                 % +Folder, +Name, -Path
          ]).
:- use_module(library(filesex)).
:- use_module(library(lists)).

/** <module> Files that last as long as a test */

:- meta_predicate with_files(+, -, 0).

%!  with_files(+Files:list(pair), -Folder, :Goal) is semidet.
%
%   Calls Goal once, with each Name-Content written below a new Folder. Content
%   is text (saved as UTF-8), lines(Texts), encoded(Encoding, Text) or
%   written(Goal), for what Goal writes.

with_files(Files, Folder, Goal) :-
    tmp_file(setshare, Folder),
    setup_call_cleanup(
        make_directory(Folder),
        ( forall(member(Name-Content, Files), save(Folder, Name, Content)),
          once(Goal)
        ),
        delete_directory_and_contents(Folder)).

%!  in_folder(+Folder, +Name, -Path) is det.

in_folder(Folder, Name, Path) :-
    directory_file_path(Folder, Name, Path).

save(Folder, Name, Content) :-
    in_folder(Folder, Name, Path),
    file_directory_name(Path, Parent),
    make_directory_path(Parent),
    setup_call_cleanup(open(Path, write, Out, [encoding(utf8)]),
                       put_content(Content, Out),
                       close(Out)).

put_content(lines(Lines), Out) :-
    !,
    forall(member(Line, Lines), writeln(Out, Line)).
put_content(encoded(Encoding, Text), Out) :-
    !,
    set_stream(Out, encoding(Encoding)),
    write(Out, Text).
put_content(written(Goal), Out) :-
    !,
    with_output_to(string(Text), Goal),
    write(Out, Text).
put_content(Text, Out) :-
    write(Out, Text).
